package node

import (
	"context"
	"errors"
	"flag"
	"math/big"
	"slices"
	"testing"

	"intplane/core"
)

var seeds = flag.Uint64("seeds", 150, "random models for each property")

// verify checks every claim of a result against best, the optimum by enumeration, which is nil if there is no point.
func verify(t *testing.T, g *maker, r Result, best, cutoff *big.Rat) {
	t.Helper()
	ok := true
	if r.Point != nil {
		ok = isFeasible(&g.Model, r.Point) && valueAt(g.Objective, r.Point).Cmp(r.Value) == 0
	}
	if r.Bound != nil && best != nil {
		ok = ok && !g.better(best, r.Bound)
	}
	switch r.Status {
	case Optimal:
		ok = ok && best != nil && r.Value.Cmp(best) == 0 && (cutoff == nil || g.better(best, cutoff))
	case Infeasible:
		ok = ok && best == nil
	case Cutoff:
		ok = ok && (best == nil || !g.better(best, cutoff))
	case Bounded:
		ok = ok && r.Bound != nil && r.Message != ""
	case Declined, Limit:
		ok = ok && r.Message != ""
	default:
		ok = false
	}
	if !ok {
		t.Fatalf("got %+v\nwant %v, with cutoff %v, for\n%v", r, best, cutoff, g)
	}
}

func TestSolveAgreesWithEnumeration(t *testing.T) {
	counts := map[Status]int{}
	for seed := range *seeds {
		g := randomModel(seed)
		r, err := Solve(context.Background(), &g.Model, core.Options{})
		if err != nil {
			t.Fatalf("seed %d: %v\n%v", seed, err, g)
		}
		verify(t, g, r, g.bestOf(g.candidates(), nil), nil)
		counts[r.Status]++
	}
	if counts[Optimal] < int(*seeds)/2 || counts[Infeasible] == 0 || counts[Limit] > 0 {
		t.Errorf("statuses: %v", counts)
	}
}

// randomNode returns a node, and whether a point is in it.
func (g *maker) randomNode(values []sample) (Node, func([]*big.Rat) bool) {
	n := Node{MaxSolves: []int64{2, 4, 10, 1000}[g.IntN(4)], MinBlockPoints: 1}
	for i, v := range g.Variables {
		lower, upper := -core.Infinity, core.Infinity
		if i < g.integers && g.IntN(3) == 0 {
			lower = float64(g.between(int(v.Lower.Num().Int64()), int(v.Upper.Num().Int64())))
			upper = lower + float64(g.IntN(3)*g.IntN(5))/2
		}
		n.Lower, n.Upper = append(n.Lower, lower), append(n.Upper, upper)
	}
	if len(values) > 0 && g.IntN(2) == 0 {
		n.Cutoff = g.bestOf(values, func([]*big.Rat) bool { return g.IntN(8) == 0 })
	}
	return n, func(point []*big.Rat) bool {
		for i, x := range point {
			if f, _ := x.Float64(); f < n.Lower[i] || f > n.Upper[i] {
				return false
			}
		}
		return true
	}
}

// One solver serves all the nodes of a model, so that what it remembers is tested too.
func TestCloseAgreesWithEnumeration(t *testing.T) {
	counts, reuses := map[Status]int{}, int64(0)
	for seed := range *seeds {
		g := randomModel(seed + 1e6)
		s, err := NewSolver(&g.Model)
		if err != nil {
			t.Fatal(err)
		}
		list := g.candidates()
		for range 30 {
			n, contains := g.randomNode(list)
			if g.IntN(10) == 0 {
				s.Options.WorkLimit = int64(g.between(1, 2000))
			}
			r, err := s.Close(context.Background(), n)
			if err != nil || r.Point != nil && !contains(r.Point) {
				t.Fatalf("seed %d: %v, %v at %v\n%v", seed, r, err, n, g)
			}
			verify(t, g, r, g.bestOf(list, contains), n.Cutoff)
			counts[r.Status]++
			reuses, s.Options.WorkLimit = reuses+r.Reuses, 0
		}
	}
	for _, status := range []Status{Optimal, Infeasible, Cutoff, Limit, Bounded, Declined} {
		if counts[status] == 0 || reuses == 0 {
			t.Errorf("no node was %v, or no block was reused: %v, %d", status, counts, reuses)
		}
	}
}

// Moving every integer by 10^30 keeps the optimum, and takes each block through big numbers.
func TestShiftKeepsTheOptimum(t *testing.T) {
	shift, _ := new(big.Rat).SetString("1e30")
	for seed := range *seeds / 2 {
		g := randomModel(seed + 2e6)
		want, err := Solve(context.Background(), &g.Model, core.Options{})
		if err != nil {
			t.Fatal(err)
		}
		move := func(p Polynomial) (q Polynomial) {
			for _, term := range p {
				product := Polynomial{{Coef: term.Coef}}
				for _, f := range term.Factors {
					factor := Polynomial{mono(1, f.Variable)}
					if f.Variable < g.integers {
						factor = append(factor, Term{Coef: neg(shift)})
					}
					product, _ = product.Times(factor)
				}
				q = append(q, product...)
			}
			return q
		}
		g.Objective = move(g.Objective)
		for i, c := range g.Constraints {
			g.Constraints[i].Left = move(c.Left)
		}
		for _, v := range g.Variables[:g.integers] {
			v.Lower.Add(v.Lower, shift)
			v.Upper.Add(v.Upper, shift)
		}
		got, err := Solve(context.Background(), &g.Model, core.Options{})
		if err != nil {
			t.Fatalf("seed %d: %v", seed, err)
		}
		verify(t, g, got, want.Value, nil)
	}
}

func TestImproveEndsWhereNoPairHelps(t *testing.T) {
	improved := 0
	for seed := range *seeds {
		g := randomModel(seed + 3e6)
		s, _ := NewSolver(&g.Model)
		list := g.candidates()
		if len(list) == 0 {
			continue
		}
		end := list[g.IntN(len(list))]
		r, err := s.Improve(context.Background(), end.point, 0)
		if err != nil || r.Status != Improved && r.Status != Declined {
			t.Fatalf("seed %d: %v, %v", seed, r, err)
		}
		if r.Status == Improved {
			if !isFeasible(&g.Model, r.Point) || valueAt(g.Objective, r.Point).Cmp(r.Value) != 0 || !g.better(r.Value, end.value) {
				t.Fatalf("seed %d: %v from %v", seed, r, end)
			}
			end, improved = sample{r.Point, r.Value}, improved+1
		}
		differs := func(point []*big.Rat) (count int) {
			for i := range g.integers {
				count += point[i].Cmp(end.point[i]) & 1
			}
			return count
		}
		here := g.bestOf(list, func(point []*big.Rat) bool { return differs(point) == 0 })
		near := g.bestOf(list, func(point []*big.Rat) bool { return differs(point) <= 2 })
		allFollow := len(s.form.floored()) == 0
		for i, v := range g.Variables {
			row, _ := s.Epigraph(i)
			allFollow = allFollow && (!v.Continuous || v.isFixed() || row >= 0)
		}
		if allFollow && g.better(near, here) {
			t.Fatalf("seed %d: a pair moves %v to %v\n%v", seed, end, near, g)
		}
	}
	if improved < int(*seeds)/3 {
		t.Errorf("only %d points were improved", improved)
	}
}

func TestPlaneAgreesWithSolve(t *testing.T) {
	planes := 0
	for seed := range *seeds {
		g := randomModel(seed + 4e6)
		for i := range g.integers - 2 {
			g.Variables[i].Upper = g.Variables[i].Lower
		}
		p, lift, err := Plane(&g.Model)
		if errors.Is(err, ErrDeclined) {
			continue
		}
		found, err := core.Solve(context.Background(), p, core.Options{})
		if err != nil {
			t.Fatal(err)
		}
		r := Result{Status: Status(found.Status), Value: found.Value}
		if found.Point != nil {
			r.Point = lift(*found.Point)
		}
		verify(t, g, r, g.bestOf(g.candidates(), nil), nil)
		planes++
	}
	if planes < int(*seeds)/2 {
		t.Errorf("only %d models were plane", planes)
	}
}

func TestTighteningLosesNoPoint(t *testing.T) {
	for seed := range *seeds {
		g := randomModel(seed + 5e6)
		f, _ := newForm(&g.Model, never)
		g.each(func(point []*big.Rat, _ *big.Rat) {
			if f.infeasible || slices.ContainsFunc(f.free, func(v int) bool { return !f.root.of(v).contains(point[v].Num()) }) {
				t.Fatalf("seed %d: %v is not in %v\n%v", seed, point, f.root, g)
			}
		})
	}
}
