package core_test

import (
	"context"
	"errors"
	"math/big"
	"slices"
	"strings"
	"testing"

	"intplane/core"
	"intplane/internal/sample"
)

func sampleFamily(name string) *sample.Family {
	return &sample.Families[slices.IndexFunc(sample.Families, func(f sample.Family) bool { return f.Name == name })]
}

func solved(t *testing.T, p *core.Problem, o core.Options) core.Result {
	t.Helper()
	r, err := core.Solve(t.Context(), p, o)
	if err != nil {
		t.Fatalf("%v: %v", p, err)
	}
	return r
}

// beats reports whether a is strictly better than b.
func beats(sense core.Sense, a, b *big.Rat) bool { return a.Cmp(b) == 2*int(sense)-1 }

// factoring asks for the factors of a product of two large primes, which no engine finds soon.
func factoring() *core.Problem {
	n, _ := new(big.Rat).SetString("-1000000000000000000000000000156000000000000000000000000005643")
	product := core.Polynomial{{Coef: big.NewRat(1, 1), X: 1, Y: 1}, {Coef: n}}
	box := sample.Box(big.NewInt(2), sample.Power(60), big.NewInt(2), sample.Power(60))
	return &core.Problem{Constraints: append(box, core.Constraint{Left: product, Relation: core.Equal})}
}

func TestRationalCoefficientsCutoffsAndStarts(t *testing.T) {
	s := sample.NewSource(1)
	for range 1000 {
		p := s.Small(true)
		want := p.Enumerate()
		fraction := func() core.Polynomial { return core.Polynomial{{Coef: big.NewRat(1+s.Int64N(30), 1+s.Int64N(30))}} }
		factor := fraction()
		p.Objective = sample.Product(p.Objective, factor)
		for i := range p.Constraints {
			p.Constraints[i].Left = sample.Product(p.Constraints[i].Left, fraction())
		}
		o := core.Options{Start: &core.Point{X: s.Within(big.NewInt(9)), Y: s.Within(big.NewInt(9))}}
		if want == nil {
			if r := solved(t, &p.Problem, o); r.Status != core.Infeasible {
				t.Fatalf("%v: %+v, want infeasible", p, r)
			}
			continue
		}
		want.Mul(want, factor[0].Coef)
		o.Cutoff = new(big.Rat).Add(want, big.NewRat(s.Int64N(3)-1, 1+s.Int64N(1000)))
		r := solved(t, &p.Problem, o)
		if beats(p.Sense, want, o.Cutoff) {
			if r.Status != core.Optimal || r.Value.Cmp(want) != 0 || r.Bound.Cmp(want) != 0 {
				t.Fatalf("%v under %v: %+v, want %v", p, o.Cutoff, r, want)
			}
		} else if r.Status != core.Cutoff || r.Point != nil || beats(p.Sense, want, r.Bound) || beats(p.Sense, r.Bound, o.Cutoff) {
			t.Fatalf("%v under %v: %+v, want cutoff", p, o.Cutoff, r)
		}
	}
}

func TestStoppedRunHasAFeasiblePointAndAValidBound(t *testing.T) {
	s := sample.NewSource(2)
	for _, family := range sample.Families {
		for _, engine := range []core.Engine{core.Auto, core.Search, core.Division} {
			if engine == core.Division && !family.Guaranteed {
				continue
			}
			p := family.Draw(s, 2+s.IntN(4))
			full := solved(t, p, core.Options{Engine: engine})
			for limit := int64(1); limit < full.Work && full.Status == core.Optimal; limit += 1 + limit/2 {
				r := solved(t, p, core.Options{Engine: engine, WorkLimit: limit})
				switch {
				case r.Status == core.Optimal && r.Value.Cmp(full.Value) == 0: // only the last check was left
				case r.Status != core.Limit || !strings.Contains(r.Message, "work limit"):
					t.Fatalf("%s by %v within %d: %+v", family.Name, engine, limit, r)
				case r.Bound != nil && beats(p.Sense, full.Value, r.Bound), r.Bound == nil && r.Point != nil:
					t.Fatalf("%s by %v within %d: bound %v, optimum %v", family.Name, engine, limit, r.Bound, full.Value)
				case r.Point != nil && (!sample.Feasible(p, *r.Point) || p.Objective.At(*r.Point).Cmp(r.Value) != 0):
					t.Fatalf("%s by %v within %d: false point %v", family.Name, engine, limit, r.Point)
				}
			}
		}
	}
}

func TestAnswerDoesNotDependOnEarlierSolves(t *testing.T) {
	s := sample.NewSource(3)
	var used core.Solver
	for _, family := range sample.Families {
		p := family.Draw(s, 4)
		got, _ := used.Solve(t.Context(), p)
		want, _ := new(core.Solver).Solve(t.Context(), p)
		if got.Work != want.Work || got.Status != want.Status || got.Point != nil && (got.Point.X.Cmp(want.Point.X) != 0 || got.Point.Y.Cmp(want.Point.Y) != 0) {
			t.Errorf("%s: %+v from a used solver, %+v from a new one", family.Name, got, want)
		}
		if got.Guaranteed != family.Guaranteed {
			t.Errorf("%s: guaranteed is %v", family.Name, got.Guaranteed)
		}
	}
}

func TestEveryWayToStopEndsAHardSolve(t *testing.T) {
	var s core.Solver
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	for _, way := range []struct {
		message string
		options core.Options
	}{
		{"time limit", core.Options{TimeLimit: 1e6}},
		{"interrupted", core.Options{Progress: func(core.Progress) bool { return false }}},
		{"interrupted", core.Options{Progress: func(core.Progress) bool { s.Interrupt(); return true }}},
		{"interrupted", core.Options{Progress: func(core.Progress) bool { cancel(); return true }}},
	} {
		s.Options = way.options
		r, err := s.Solve(ctx, factoring())
		if err != nil || r.Status != core.Limit || !strings.Contains(r.Message, way.message) || r.Bound == nil {
			t.Errorf("%+v, %v: want a limit that says %q", r, err, way.message)
		}
	}
	s.Interrupt()
	if r, _ := s.Solve(t.Context(), sampleFamily("cubic").Draw(sample.NewSource(4), 40)); r.Status != core.Optimal {
		t.Errorf("an interrupt of an idle solver gave %v", r.Status)
	}
}

func TestBadInputIsRefusedByName(t *testing.T) {
	one, vast := big.NewRat(1, 1), new(big.Int).Lsh(big.NewInt(1), core.MaxBits)
	wide := new(big.Int).Lsh(big.NewInt(1), 2000)
	high := core.Constraint{Left: core.Polynomial{{Coef: one, X: 64}}}
	for _, c := range []struct {
		problem *core.Problem
		kind    error
		names   string
	}{
		{nil, core.ErrInvalid, "no problem"},
		{&core.Problem{Sense: 7}, core.ErrInvalid, "sense"},
		{&core.Problem{Objective: core.Polynomial{{}}}, core.ErrInvalid, "coefficient"},
		{&core.Problem{Objective: core.Polynomial{{Coef: one, X: -1}}}, core.ErrInvalid, "exponent"},
		{&core.Problem{Constraints: []core.Constraint{{Relation: 9}}}, core.ErrInvalid, "relation"},
		{&core.Problem{Objective: core.Polynomial{{Coef: one, X: 33, Y: 32}}}, core.ErrLimit, "degree"},
		{&core.Problem{Objective: core.Polynomial{{Coef: new(big.Rat).SetInt(vast)}}}, core.ErrLimit, "bits"},
		{&core.Problem{Objective: high.Left, Constraints: sample.Box(big.NewInt(0), wide, big.NewInt(0), wide)}, core.ErrLimit, "value over the region"},
		{&core.Problem{Constraints: make([]core.Constraint, core.MaxRows+1)}, core.ErrLimit, "rows"},
		{&core.Problem{Constraints: slices.Repeat([]core.Constraint{high}, 10_000)}, core.ErrLimit, "MB"},
	} {
		r, err := core.Solve(t.Context(), c.problem, core.Options{})
		if !errors.Is(err, c.kind) || !strings.Contains(err.Error(), c.names) || r.Status != 0 {
			t.Errorf("%v, want %v naming %q", err, c.kind, c.names)
		}
	}
}

func TestPanicInACallbackBecomesAnError(t *testing.T) {
	o := core.Options{Progress: func(core.Progress) bool { panic("in the callback") }}
	if _, err := core.Solve(t.Context(), factoring(), o); !errors.Is(err, core.ErrInternal) {
		t.Errorf("error %v", err)
	}
}

// The rows are the tangents of a parabola, so none is redundant.
func TestManyRows(t *testing.T) {
	const n = 20_000
	p := &core.Problem{Objective: sample.Linear(big.NewInt(-2*777), big.NewInt(1), new(big.Int))}
	for k := int64(-n); k <= n; k++ {
		p.Constraints = append(p.Constraints, core.Constraint{Left: sample.Linear(big.NewInt(2*k), big.NewInt(-1), big.NewInt(-k*k))})
	}
	p.Constraints = append(p.Constraints, core.Constraint{Left: sample.Linear(new(big.Int), big.NewInt(1), big.NewInt(-n*n))})
	if r := solved(t, p, core.Options{}); r.Value.Cmp(big.NewRat(-777*777, 1)) != 0 {
		t.Errorf("%+v", r)
	}
}
