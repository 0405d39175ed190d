package core_test

import (
	"errors"
	"math"
	"math/big"
	"slices"
	"testing"

	"intplane/core"
	"intplane/internal/sample"
)

func noError(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

var wholePlane = core.Node[int64]{Lower: [2]int64{math.MinInt64, math.MinInt64}, Upper: [2]int64{math.MaxInt64, math.MaxInt64}}

// A random walk down and up a tree meets remembered floors, right and wrong ones.
func TestBranchingAgreesWithFreshSolves(t *testing.T) {
	s := sample.NewSource(5)
	var solver core.Solver
	for range 150 {
		p := s.Small(true)
		noError(t, solver.Load(&p.Problem))
		path := []core.Node[int64]{{Lower: [2]int64{-50, -50}, Upper: [2]int64{50, 50}}}
		for range 20 {
			path = path[:1+s.IntN(len(path))]
			node, axis := path[len(path)-1], s.IntN(2)
			if cut := s.Int64N(100) - 50; s.IntN(2) == 0 {
				node.Lower[axis] = max(node.Lower[axis], cut)
			} else {
				node.Upper[axis] = min(node.Upper[axis], cut)
			}
			var out core.Outcome[int64]
			noError(t, solver.SolveInt(&node, &out))
			last, options := solver.LastProblem()
			want := solved(t, last, options)
			if out.Status != want.Status || out.HasPoint && (out.Value != want.Value.Num().Int64() || out.Point != [2]int64{want.Point.X.Int64(), want.Point.Y.Int64()}) {
				t.Fatalf("%v at %+v: %+v, want %+v", p, node, out, want)
			}
			node.Start, node.HasStart = out.Point, out.HasPoint
			node.Cutoff, node.HasCutoff = out.Value+s.Int64N(3)-1, s.IntN(3) == 0
			path = append(path, node)
		}
	}
}

func TestNodePathDoesNotAllocate(t *testing.T) {
	s := sample.NewSource(6)
	var solver core.Solver
	var out core.Outcome[int64]
	for _, family := range sample.Families {
		for _, size := range []int{1, 3, 6} {
			if !family.Everyday {
				continue
			}
			noError(t, solver.Load(family.Draw(s, size)))
			if n := testing.AllocsPerRun(20, func() { noError(t, solver.SolveInt(&wholePlane, &out)) }); n != 0 {
				t.Errorf("%s at 10^%d: %v allocations", family.Name, size, n)
			}
		}
	}
	coefs, rows := []float64{0.1, 1.0 / 3, -2, 0, 0.7, 0, 1e-3}, []float64{1.0 / 3, 0.1, 1e5}
	node, floats := core.Node[float64]{Upper: [2]float64{1e6, 1e6}, Cutoff: 0.3, HasCutoff: true}, core.Outcome[float64]{}
	if n := testing.AllocsPerRun(100, func() {
		noError(t, errors.Join(solver.SetObjectiveFloat(core.Minimize, coefs), solver.SetRowsFloat(rows, 1e-9), solver.SolveFloat(&node, &floats)))
	}); n != 0 {
		t.Errorf("floats: %v allocations", n)
	}
}

func TestFloatsAreReadAsDecimalsAndRoundedSafely(t *testing.T) {
	s := sample.NewSource(7)
	var solver core.Solver
	for range 3000 {
		coefs := make([]float64, 6)
		for i := range coefs {
			coefs[i] = []float64{s.NormFloat64(), float64(s.IntN(99)) / 10, math.Ldexp(s.NormFloat64(), s.IntN(400)-200), 0}[s.IntN(4)]
		}
		sense, x := core.Sense(s.IntN(2)), float64(s.IntN(1000))
		var out core.Outcome[float64]
		noError(t, solver.SetObjectiveFloat(sense, coefs))
		noError(t, solver.SolveFloat(&core.Node[float64]{Lower: [2]float64{x - 0.5, 0.5}, Upper: [2]float64{x + 0.5, 1.5}}, &out))
		want := new(big.Rat)
		for i, weight := range []float64{1, x, 1, x * x, x, 1} {
			c, _ := core.Exact(coefs[i])
			want.Add(want, c.Mul(c, big.NewRat(int64(weight), 1)))
		}
		nearest, same := want.Float64()
		meant, _ := core.Exact(nearest)
		if solver.Result().Value.Cmp(want) != 0 || out.Value != nearest || out.ValueInexact != (!same && meant.Cmp(want) != 0) ||
			beats(sense, want, new(big.Rat).SetFloat64(out.Bound)) {
			t.Fatalf("%v at x = %v: %+v, want %v", coefs, x, out, want)
		}
	}
	if tenth, _ := core.Exact(0.1); tenth.Cmp(big.NewRat(1, 10)) != 0 {
		t.Errorf("0.1 is %v", tenth)
	}
}

func TestNumbersThatDoNotFitAreFlagged(t *testing.T) {
	var solver core.Solver
	var out core.Outcome[int64]
	noError(t, solver.SetObjectiveInt(core.Maximize, []int64{0, 0, 0, 1}))
	noError(t, solver.SolveInt(&core.Node[int64]{Upper: [2]int64{1 << 40}}, &out))
	if out.Value != math.MaxInt64 || !out.ValueInexact || out.HasBound || out.PointInexact {
		t.Errorf("%+v", out)
	}
	var floats core.Outcome[float64]
	noError(t, solver.SetRowsInt([]int64{1, 0, 1<<60 + 1}))
	noError(t, solver.SolveFloat(&core.Node[float64]{Upper: [2]float64{core.Infinity}}, &floats))
	if !floats.PointInexact || floats.Bound <= 0x1p120 {
		t.Errorf("%+v", floats)
	}
}

func TestOnlyNoisyRowsAreWidened(t *testing.T) {
	var solver core.Solver
	noError(t, solver.SetObjectiveInt(core.Maximize, []int64{0, 1}))
	for _, c := range []struct {
		a, c, tolerance, want float64
		widened               bool
	}{
		{0.1, 0.3, 1e-9, 3, false},
		{0.5, 1e12, 1e-9, 2e12, false},
		{0.1, math.Nextafter(0.3, 0), 1e-9, 3, true},
		{0.1, math.Nextafter(0.3, 0), 0, 2, false},
		{1, core.Infinity, 1e-9, 1e15, false},
	} {
		var out core.Outcome[float64]
		noError(t, solver.SetRowsFloat([]float64{c.a, 0, c.c}, c.tolerance))
		noError(t, solver.SolveFloat(&core.Node[float64]{Upper: [2]float64{1e15}}, &out))
		if out.Value != c.want || out.Widened != c.widened {
			t.Errorf("%+v: %+v", c, out)
		}
	}
}

func TestFailedEditChangesNothing(t *testing.T) {
	var solver core.Solver
	noError(t, solver.SetObjectiveInt(core.Maximize, []int64{0, 1, 1}))
	noError(t, solver.SetRowsInt([]int64{1, 1, 5}))
	nan, node := math.NaN(), core.Node[float64]{Upper: [2]float64{9, 9}}
	var out core.Outcome[float64]
	for i, err := range []error{
		solver.SetObjectiveFloat(core.Minimize, []float64{1, nan}),
		solver.SetObjectiveInt(core.Minimize, slices.Repeat([]int64{1}, 3000)),
		solver.SetRowsFloat([]float64{1, 1, 1, math.Inf(1), 1, 1}, 0),
		solver.SetRowsFloat([]float64{1, 1, 1}, nan),
		solver.SetRowsInt([]int64{1, 1}),
		solver.AddConstraintInt([]int64{1}, 9),
		solver.Load(&core.Problem{Sense: 2}),
		solver.SolveFloat(&core.Node[float64]{Lower: [2]float64{nan}}, &out),
	} {
		if err == nil {
			t.Errorf("bad call %d succeeded", i)
		}
	}
	if noError(t, solver.SolveFloat(&node, &out)); out.Value != 5 {
		t.Errorf("%+v", out)
	}
}

func TestSolveStoppedWhileLoadingLeavesNoProblem(t *testing.T) {
	var solver core.Solver
	noError(t, solver.Load(sample.Parse("min x + y + 100; 0 <= x, y <= 9")))
	solver.Options.WorkLimit = 5
	_, err := solver.Solve(t.Context(), sample.Parse("max x*y; 0 <= x, y <= 9"))
	noError(t, err)
	solver.Options.WorkLimit = 0
	node, out := core.Node[int64]{Upper: [2]int64{9, 9}}, core.Outcome[int64]{}
	if last, _ := solver.LastProblem(); last != nil || !errors.Is(solver.SolveInt(&node, &out), core.ErrInvalid) {
		t.Errorf("the problem before it is still there: %v, %+v", last, out)
	}
	noError(t, errors.Join(solver.SetObjectiveInt(core.Maximize, []int64{0, 1}), solver.SetRowsInt(nil), solver.SolveInt(&node, &out)))
}
