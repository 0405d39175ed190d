package main

// What C cannot see. The rest is tested from C and C++, in tests/.

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"os"
	"strings"
	"testing"
	"unsafe"

	"intplane/capi/wire"
	"intplane/core"
	"intplane/core/text"
)

// create infers the C type of a handle, which a test cannot name.
func create[ID, Code any](f func(*ID) Code) (id ID) {
	f(&id)
	return id
}

func TestTheNodePathDoesNotAllocate(t *testing.T) {
	id := create(ipCreate)
	defer ipDestroy(id)
	objective, row := []int64{0, 0, 0, 0, -30, 2, 1}, []float64{2, 3, 700}
	ints, intOutcome := &cNode[int64]{size: 64, upper: [2]int64{1000, 200}}, &cOutcome[int64]{size: 72}
	floats, floatOutcome := &cNode[float64]{size: 64, upper: [2]float64{1000, 200}}, &cOutcome[float64]{size: 72}
	allocations := testing.AllocsPerRun(100, func() {
		ipSetObjectiveInt(id, 0, unsafe.Pointer(&objective[0]), 7)
		ipSetRowsFloat(id, unsafe.Pointer(&row[0]), 1)
		ipSolveNodeInt(id, unsafe.Pointer(ints), unsafe.Pointer(intOutcome))
		ipSolveNodeFloat(id, unsafe.Pointer(floats), unsafe.Pointer(floatOutcome))
	})
	if allocations != 0 || intOutcome.value != -98875 || floatOutcome.value != -98875 {
		t.Errorf("%v allocations, and the values %v and %v", allocations, intOutcome.value, floatOutcome.value)
	}
}

func TestAPanicIsAnError(t *testing.T) {
	id := create(ipCreate)
	if code := call(id, func(*solver) error { panic("boom") }); code != codeOf(core.ErrInternal) {
		t.Errorf("code %d", code)
	}
	if code := ipDestroy(id); code != codeOf(nil) {
		t.Errorf("the handle was left with code %d", code)
	}
}

func TestAPanicInAWorkerIsAnError(t *testing.T) {
	b := &batch{solver: new(solver), results: make([][]byte, 5)}
	b.read = func([]byte) (*wire.Instance, string, error) { panic("boom") }
	b.instances = append(b.instances, b.solver.output.buffer(nil))
	defer b.solver.output.free()
	if err := b.solve(context.Background()); !errors.Is(err, core.ErrInternal) || !strings.Contains(err.Error(), "boom") {
		t.Errorf("error %v", err)
	}
}

func TestTheHeaderHasTheVersion(t *testing.T) {
	header, err := os.ReadFile("../include/intplane.h")
	if want := `#define INTPLANE_VERSION "` + core.Version + `"`; err != nil || !bytes.Contains(header, []byte(want)) {
		t.Errorf("the header lacks %s: %v", want, err)
	}
}

func TestTheSharedCasesInGo(t *testing.T) {
	lines, err := os.ReadFile("../testdata/cases.jsonl")
	if err != nil {
		t.Fatal(err)
	}
	var s core.Solver
	for line := range bytes.Lines(lines) {
		var c struct {
			Expect struct{ Status, Value string }
		}
		if err := json.Unmarshal(line, &c); err != nil {
			t.Fatal(err)
		}
		a, _ := text.SolveJSON(t.Context(), &s, line)
		if a.Status.String() != c.Expect.Status || c.Expect.Value != "" && a.Value.RatString() != c.Expect.Value {
			t.Errorf("got %s, want %v", a.AppendJSON(nil), c.Expect)
		}
	}
}
