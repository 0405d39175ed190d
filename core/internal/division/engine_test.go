package division

import (
	"math"
	"math/big"
	"testing"

	"intplane/core/internal/exact"
	"intplane/core/internal/lattice"
	"intplane/core/internal/poly"
	"intplane/core/internal/task"
	"intplane/core/internal/work"
)

// plane returns the sum of terms {power of x, power of y, coefficient}, of which the first has the highest degree.
func plane(terms ...[3]int) *poly.Plane {
	f := poly.NewPlane(terms[0][0] + terms[0][1])
	for _, term := range terms {
		f.Coef(term[0], term[1]).SetInt64(int64(term[2]))
	}
	return f
}

func boxOf(x0, x1, y0, y1 int64) *lattice.Box {
	return &lattice.Box{{Lo: *exact.New(x0), Hi: *exact.New(x1)}, {Lo: *exact.New(y0), Hi: *exact.New(y1)}}
}

// routes has an objective for each route. Each needs a frame other than the problem's own.
var routes = map[string]*poly.Plane{
	"ridge":  plane([3]int{2, 0, 9}, [3]int{1, 1, -30}, [3]int{0, 2, 25}, [3]int{1, 0, 3}, [3]int{0, 1, -5}),
	"form":   plane([3]int{4, 0, 1}, [3]int{3, 1, -7}, [3]int{1, 3, 11}),
	"levels": plane([3]int{3, 0, 1}, [3]int{1, 2, -2}, [3]int{0, 2, 900}, [3]int{0, 1, 1}),
}

func TestTraceIsInTheProblemsCoordinates(t *testing.T) {
	for name, f := range routes {
		run, pieces := task.NewRun(new(work.Meter)), 0
		run.Trace = func(corners [][2]*big.Rat) {
			pieces++
			for _, z := range corners {
				x, _ := z[0].Float64()
				y, _ := z[1].Float64()
				if x < 100 || x > 1000 || y < -900 || y > 700 {
					t.Errorf("%s: the corner %v is outside the box", name, z)
				}
			}
		}
		if Solve(&task.Problem{F: f}, boxOf(100, 1000, -900, 700), run); pieces == 0 {
			t.Errorf("%s: nothing was traced", name)
		}
	}
}

func TestFormsAndRidgesReuseTheirMemory(t *testing.T) {
	for _, name := range []string{"form", "ridge"} {
		e, run := new(engine), task.NewRun(new(work.Meter))
		p, box := &task.Problem{F: routes[name]}, boxOf(1, 1e6, -1e6, 1e6)
		solve := func() {
			run.Reset(run.Meter)
			e.solve(p, box, run)
		}
		if solve(); testing.AllocsPerRun(20, solve) != 0 {
			t.Errorf("%s: a warm solve allocates", name)
		}
	}
}

func TestTryGivesUpWithoutEndingTheSolve(t *testing.T) {
	run, box := task.NewRun(new(work.Meter)), boxOf(-1e9, 1e9, -1e9, 1e9)
	p := &task.Problem{F: routes["levels"]}
	if Try(p, box, run, 100) || !Try(p, box, run, math.MaxInt64) {
		t.Error("the budget does not decide whether Try finishes")
	}
	vast := &task.Problem{F: plane([3]int{0, 64, 1 << 40}, [3]int{63, 0, 1}, [3]int{1, 1, 1})}
	if run.Reset(run.Meter); Try(vast, box, run, math.MaxInt64) {
		t.Error("Try finished resultants that cannot fit the memory")
	}
	defer func() {
		if cause := recover(); cause != (work.Stop{Reason: poly.TooLarge}) {
			t.Errorf("Solve ended with %v", cause)
		}
	}()
	Solve(vast, box, run)
}
