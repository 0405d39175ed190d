package core_test

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"
	"strings"
	"testing"

	"intplane/core"
	"intplane/core/text"
	"intplane/internal/sample"
)

// tiny draws a problem within a box of radius 6, often with ties and with constraints "not equal".
func tiny(s sample.Source) *core.Problem {
	polynomial := func(degree int) (p core.Polynomial) {
		for range 1 + s.IntN(4) {
			x := s.IntN(degree + 1)
			p = append(p, core.Term{Coef: big.NewRat(s.Int64N(7)-3, 1+s.Int64N(2)), X: x, Y: s.IntN(degree + 1 - x)})
		}
		return p
	}
	end := func(sign int64) *big.Int { return big.NewInt(sign * s.Int64N(7)) }
	p := &core.Problem{Sense: core.Sense(s.IntN(2)), Objective: polynomial(s.IntN(5)), Constraints: sample.Box(end(-1), end(1), end(-1), end(1))}
	for range s.IntN(3) {
		p.Constraints = append(p.Constraints, core.Constraint{Left: polynomial(1 + s.IntN(2)), Relation: core.Relation(s.IntN(5))})
	}
	for range s.IntN(2) * s.IntN(12) {
		g := polynomial(1 + s.IntN(3))
		if dx, dy := sample.Linear(big.NewInt(1), new(big.Int), end(1)), sample.Linear(new(big.Int), big.NewInt(1+s.Int64N(2)), end(-1)); s.IntN(3) == 0 {
			g = sample.Sum(sample.Product(dx, dx), sample.Product(dy, dy))
		}
		p.Constraints = append(p.Constraints, core.Constraint{Left: g, Relation: core.NotEqual})
	}
	return p
}

// ranked lists the feasible points within a radius that beat a cutoff, if there is one.
func ranked(p *core.Problem, radius int64, cutoff *big.Rat) (all []core.Candidate) {
	for x := -radius; x <= radius; x++ {
		for y := -radius; y <= radius; y++ {
			if z := (core.Point{X: big.NewInt(x), Y: big.NewInt(y)}); sample.Feasible(p, z) {
				all = append(all, core.Candidate{Point: z, Value: p.Objective.At(z)})
			}
		}
	}
	slices.SortStableFunc(all, func(a, b core.Candidate) int { return a.Value.Cmp(b.Value) * (1 - 2*int(p.Sense)) })
	return slices.DeleteFunc(all, func(c core.Candidate) bool { return cutoff != nil && !beats(p.Sense, c.Value, cutoff) })
}

func optimaOf(all []core.Candidate) []core.Candidate {
	return slices.DeleteFunc(slices.Clone(all), func(c core.Candidate) bool { return c.Value.Cmp(all[0].Value) != 0 })
}

func spell(points []core.Candidate) (s string) {
	for _, c := range points {
		s += fmt.Sprintf("%s@%v,%v ", c.Value.RatString(), c.Point.X, c.Point.Y)
	}
	return strings.TrimSpace(s)
}

type listing func(context.Context, *core.Problem, int) (core.List, error)

func checkList(t *testing.T, list listing, p *core.Problem, room int, all []core.Candidate) {
	t.Helper()
	got, err := list(t.Context(), p, room)
	want := spell(all[:min(room, len(all))])
	if err != nil || spell(got.Points) != want || got.More != (len(all) > room) || (got.Status == core.Optimal) != (len(all) > 0) ||
		len(all) > 0 && spell([]core.Candidate{{Point: *got.Point, Value: got.Value}}) != spell(all[:1]) {
		t.Fatalf("%s, with room for %d: %v, %v, more %t\n got %s\nwant %s", text.FormatProblem(p), room, err, got.Status, got.More, spell(got.Points), want)
	}
}

func TestListsAgreeWithEnumeration(t *testing.T) {
	s := sample.NewSource(1)
	var solver core.Solver
	for range 400 {
		p := tiny(s)
		solver.Options = core.Options{Start: &core.Point{X: s.Within(big.NewInt(3)), Y: s.Within(big.NewInt(3))}}
		if s.IntN(3) == 0 {
			solver.Options.Cutoff = big.NewRat(s.Int64N(21)-10, 2)
		}
		if !slices.ContainsFunc(p.Constraints[4:], func(c core.Constraint) bool { return c.Relation != core.NotEqual }) && s.IntN(2) == 0 {
			solver.Options.Engine = core.Division
		}
		all, room := ranked(p, 6, solver.Options.Cutoff), 1+s.IntN(1<<s.IntN(9))
		checkList(t, solver.Best, p, room, all)
		checkList(t, solver.AllOptima, p, room, optimaOf(all))
	}
}

func TestListsOnOpenRegions(t *testing.T) {
	var solver core.Solver
	for _, line := range []string{ // the first dozen points of each are within the radius
		"min x^2 + x*y + y^2",
		"min (x^2 + y - 11)^2 + (x + y^2 - 7)^2; x != 3",
		"min x + y; x >= 0; y >= 0; x*y != 0",
		"min 0; x^2 + y^2 <= 400",
		"min 0; x^2 + y^2 = 325",
		"max 0; x*y = 24",
		"min (x^2 + y^2 - 325)^2",
		"min y^2; x >= -3",
		"min x^2; -20 <= y; y != x",
	} {
		p := sample.Parse(line)
		all := ranked(p, 25, nil)
		for _, room := range []int{1, 3, 12} {
			checkList(t, solver.Best, p, room, all)
			checkList(t, solver.AllOptima, p, room, optimaOf(all))
		}
	}
}

func TestListsOfLargeProblems(t *testing.T) {
	var solver core.Solver
	for line, want := range map[string]string{
		"min 0; x^3 + y^3 = 87539319; 1 <= x <= y <= 1000": "0@167,436 0@228,423 0@255,414",
		"min 0; -1e18 <= x <= 1e18; 7 <= y <= 1e18":        "0@-1000000000000000000,7 0@-1000000000000000000,8 0@-1000000000000000000,9",
		"min 0; x^2 + y^2 <= 1e12":                         "0@-1000000,0 0@-999999,-1414 0@-999999,-1413",
		"min x; x^2 - 2y^2 = 1; x >= 2; y >= 0":            "3@3,2 17@17,12 99@99,70",
	} {
		if got, err := solver.Best(t.Context(), sample.Parse(line), 3); err != nil || spell(got.Points) != want || got.Work > 1e7 {
			t.Errorf("%s: %s after work %d, %v", line, spell(got.Points), got.Work, err)
		}
	}
}

func TestTiesWithoutAFirstStillFillTheList(t *testing.T) {
	var solver core.Solver
	for _, line := range []string{"min 0", "min (x - y)^2", "min 0; 3x + 5y = 1", "min x^2; y != 0", "min 0; y = x^2"} {
		p := sample.Parse(line)
		got, err := solver.AllOptima(t.Context(), p, 5)
		if err != nil || got.Status != core.Optimal || len(got.Points) != 5 || !got.More {
			t.Fatalf("%s: %+v, %v", line, got, err)
		}
		for i, c := range got.Points {
			last := got.Points[max(0, i-1)].Point
			if !sample.Feasible(p, c.Point) || p.Objective.At(c.Point).Sign() != 0 || i > 0 && cmp.Or(last.X.Cmp(c.Point.X), last.Y.Cmp(c.Point.Y)) >= 0 {
				t.Errorf("%s: %s", line, spell(got.Points))
			}
		}
	}
}

func TestListThatCannotBeProvedCompleteKeepsItsPoints(t *testing.T) {
	var solver core.Solver
	mordell := sample.Parse("min x; y^2 = x^3 + 17; y >= 0")
	got, err := solver.Best(t.Context(), mordell, 9)
	if err != nil || got.Status != core.Limit || !strings.Contains(got.Message, "add bounds") || got.Bound.RatString() != "-2" ||
		spell(got.Points) != "-2@-2,3 -1@-1,4 2@2,5 4@4,9 8@8,23 43@43,282 52@52,375 5234@5234,378661" {
		t.Errorf("%+v, %v", got, err)
	}
}

// x² − 34y² = −1 has no solution, but real ones and modular ones: only a level can close that part.
func TestPartWithoutAProofIsClosedByALaterPoint(t *testing.T) {
	const line = "min x^2 + y^2; x*(x^2 - 34y^2 + 1) = 0; x >= 0"
	got, err := new(core.Solver).Best(t.Context(), sample.Parse(line), 4)
	if err != nil || got.Status != core.Optimal || spell(got.Points) != "0@0,0 1@0,-1 1@0,1 4@0,-2" {
		t.Errorf("%+v, %v", got, err)
	}
	if r := solved(t, sample.Parse(line+"; x^2 + y^2 != 0"), core.Options{}); r.Status != core.Optimal || r.Value.RatString() != "1" {
		t.Errorf("%+v", r)
	}
}

func TestStoppedListIsAPrefix(t *testing.T) {
	p := sample.Parse("min x^2 + x*y + 2y^2; x != y; x*y != 2")
	full, _ := new(core.Solver).Best(t.Context(), p, 30)
	for limit := int64(1); limit < full.Work; limit += 1 + limit/8 {
		got, err := (&core.Solver{Options: core.Options{WorkLimit: limit}}).Best(t.Context(), p, 30)
		if err != nil || got.Status != core.Limit || spell(got.Points) != spell(full.Points[:len(got.Points)]) ||
			got.Bound != nil && got.Bound.Cmp(full.Value) > 0 {
			t.Fatalf("within %d: %+v, %v", limit, got, err)
		}
	}
}

func TestListOfAnUnboundedProblemOrWithoutRoom(t *testing.T) {
	var solver core.Solver
	if got, err := solver.Best(t.Context(), sample.Parse("min x"), 3); err != nil || got.Status != core.Unbounded || len(got.Points) > 0 {
		t.Errorf("%+v, %v", got, err)
	}
	if _, err := solver.AllOptima(t.Context(), sample.Parse("min 0"), 0); !errors.Is(err, core.ErrInvalid) {
		t.Errorf("a list without room gives %v", err)
	}
}

func ExampleSolver_AllOptima() {
	p, _ := text.ParseProblem("min", "0", "x^3 + y^3 = 1729", "x <= y")
	list, _ := new(core.Solver).AllOptima(context.Background(), p, 100)
	for _, c := range list.Points {
		fmt.Println(c.Point.X, c.Point.Y)
	}
	// Output:
	// 1 12
	// 9 10
}

func ExampleSolver_Best() {
	p, _ := text.ParseProblem("max", "x*y", "2x + 3y <= 20", "x >= 0", "y >= 0")
	list, _ := new(core.Solver).Best(context.Background(), p, 3)
	for _, c := range list.Points {
		fmt.Println(c.Value.RatString(), c.Point.X, c.Point.Y)
	}
	// Output:
	// 16 4 4
	// 15 5 3
	// 14 7 2
}

func TestListWithoutAUsefulCapEndsBeforeMemoryDoes(t *testing.T) {
	defer func(bytes int) { *core.MaxListBytes = bytes }(*core.MaxListBytes)
	*core.MaxListBytes = 1 << 20
	l, err := new(core.Solver).AllOptima(t.Context(), sample.Parse("min 0; x = 0; y >= 0"), 1<<30)
	if err != nil || l.Status != core.Limit || !strings.Contains(l.Message, "fewer points") || len(l.Points) < 1000 {
		t.Errorf("%v, %v, %q, %d points", err, l.Status, l.Message, len(l.Points))
	}
}
