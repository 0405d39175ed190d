// Package handle names Go values for C callers.
//
// It owns the rules of a handle: it is never issued twice, it serves one call at
// a time, and using it writes to no memory that another handle shares. It imports
// nothing of intplane.
//
// go-pointer keeps each value, but its token cannot be the handle: a token is an
// address that malloc gives out again, so a stale one would reach someone else's
// value, and every lookup takes one lock. A handle is instead the index of a slot
// and a count of that slot's uses. The slot has the token, and what it restored.
package handle

import (
	"errors"
	"slices"
	"sync"
	"sync/atomic"
	"unsafe"

	pointer "github.com/mattn/go-pointer"
)

// The ways in which a handle is refused.
var (
	ErrUnknown = errors.New("unknown handle")
	ErrBusy    = errors.New("busy handle")
	ErrTooMany = errors.New("too many handles are alive at once")
)

// An ID is a handle: from the top, a slot's generation, its index, and a zero bit.
// Generations start at 1, so no ID is 0.
type ID uintptr

const (
	busy       = 1
	indexBits  = 22
	generation = 1 << (indexBits + 1)
	cacheLine  = 128 // the longest in use, counting lines that are fetched in pairs
)

// A Slot holds the value of one handle. Its methods are for the caller that acquired it.
type Slot struct {
	state atomic.Uintptr // the ID, plus busy during a call; 0 when free
	value any
	token unsafe.Pointer
	id    ID // the last one issued
	_     [cacheLine]byte
}

var table struct {
	slots atomic.Pointer[[]*Slot] // only ever appended to
	_     [cacheLine]byte
	sync.Mutex
	free []*Slot
}

// New returns a handle for value, which must not be nil.
func New(value any) (ID, error) {
	table.Lock()
	defer table.Unlock()
	s := freeSlot()
	if s == nil {
		return 0, ErrTooMany
	}
	s.id += generation
	s.token = pointer.Save(value)
	s.state.Store(uintptr(s.id))
	return s.id, nil
}

func freeSlot() *Slot {
	if n := len(table.free); n > 0 {
		s := table.free[n-1]
		table.free = table.free[:n-1]
		return s
	}
	slots := allSlots()
	if len(slots) == 1<<indexBits {
		return nil
	}
	s := &Slot{id: ID(len(slots) << 1)}
	slots = append(slots, s)
	table.slots.Store(&slots)
	return s
}

func allSlots() []*Slot {
	if slots := table.slots.Load(); slots != nil {
		return *slots
	}
	return nil
}

// slot returns the slot that id would name, or nil.
func (id ID) slot() *Slot {
	slots, index := allSlots(), int(id%generation>>1)
	if id < generation || id&busy != 0 || index >= len(slots) {
		return nil
	}
	return slots[index]
}

// Acquire gives the caller sole use of a handle, until Release or Retire.
func Acquire(id ID) (*Slot, error) {
	s := id.slot()
	if s == nil {
		return nil, ErrUnknown
	}
	if s.state.CompareAndSwap(uintptr(id), uintptr(id|busy)) {
		return s, nil
	}
	if ID(s.state.Load())&^busy == id {
		return nil, ErrBusy
	}
	return nil, ErrUnknown
}

// Value returns what the handle names.
func (s *Slot) Value() any {
	if s.value == nil {
		s.value = pointer.Restore(s.token)
	}
	return s.value
}

// Release ends the caller's use of the handle.
func (s *Slot) Release() { s.state.Store(uintptr(s.id)) }

// Retire ends the handle for good. A slot whose generations are spent is not used again.
func (s *Slot) Retire() {
	table.Lock()
	defer table.Unlock()
	s.state.Store(0)
	pointer.Unref(s.token)
	s.value, s.token = nil, nil
	if s.id+generation > s.id {
		table.free = append(table.free, s)
	}
}

// Peek returns what a handle names, even while it is busy, or nil.
func Peek(id ID) any {
	table.Lock()
	defer table.Unlock()
	s := id.slot()
	if s == nil || ID(s.state.Load())&^busy != id {
		return nil
	}
	return pointer.Restore(s.token)
}

// AnyBusy reports whether some handle is in a call.
func AnyBusy() bool {
	return slices.ContainsFunc(allSlots(), func(s *Slot) bool { return s.state.Load()&busy != 0 })
}
