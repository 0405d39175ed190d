package handle

import (
	"errors"
	"sync"
	"testing"
)

func acquire(t *testing.T, id ID) *Slot {
	t.Helper()
	s, err := Acquire(id)
	if err != nil {
		t.Fatal(err)
	}
	return s
}

func TestAStaleHandleNeverReachesTheNextValue(t *testing.T) {
	stale, _ := New("first")
	slot := acquire(t, stale)
	if slot.Value() != "first" {
		t.Fatalf("value %v", slot.Value())
	}
	slot.Retire()
	fresh, _ := New("second")
	if _, err := Acquire(stale); !errors.Is(err, ErrUnknown) || Peek(stale) != nil {
		t.Errorf("a stale handle gave %v and %v", err, Peek(stale))
	}
	if again := acquire(t, fresh); again != slot || again.Value() != "second" {
		t.Errorf("the slot was not used again, or holds %v", again.Value())
	}
	if _, err := Acquire(fresh); !errors.Is(err, ErrBusy) || Peek(fresh) != "second" {
		t.Errorf("a busy handle gave %v and %v", err, Peek(fresh))
	}
	slot.Retire()
}

func TestASpentSlotIsNotUsedAgain(t *testing.T) {
	id, _ := New(1)
	spent := acquire(t, id)
	spent.id |= ^ID(generation - 1)
	spent.Retire()
	id, _ = New(2)
	if acquire(t, id) == spent {
		t.Error("the generation wrapped round")
	}
}

func TestOneCallAtATime(t *testing.T) {
	id, _ := New(new(int))
	var callers sync.WaitGroup
	for range 8 {
		callers.Go(func() {
			for done := 0; done < 1000; {
				if s, err := Acquire(id); err == nil {
					*s.Value().(*int)++
					done++
					s.Release()
				}
			}
		})
	}
	callers.Wait()
	if count := *Peek(id).(*int); count != 8000 {
		t.Errorf("%d calls were counted", count)
	}
}
