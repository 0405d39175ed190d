package core_test

import (
	"fmt"
	"math/big"
	"strings"
	"testing"

	"intplane/core"
	"intplane/core/text"
	"intplane/internal/sample"
)

func TestExcludingTheOptimumAgainAndAgain(t *testing.T) {
	s := sample.NewSource(4)
	for range 150 {
		p := s.Small(true)
		for range 6 {
			want, r := p.Enumerate(), solved(t, &p.Problem, core.Options{})
			if (want == nil) != (r.Status == core.Infeasible) || want != nil && (r.Status != core.Optimal || r.Value.Cmp(want) != 0) {
				t.Fatalf("%s: %+v, want %v", text.FormatProblem(&p.Problem), r, want)
			}
			if want == nil {
				break
			}
			stopped := solved(t, &p.Problem, core.Options{WorkLimit: 1 + s.Int64N(r.Work+1)})
			if stopped.Bound != nil && beats(p.Sense, want, stopped.Bound) {
				t.Fatalf("%s: stopped with bound %v, optimum %v", text.FormatProblem(&p.Problem), stopped.Bound, want)
			}
			g := sample.Parse([]string{"min x", "min 2x - 3y", "min x*y", "min x^2 - y^2", "min x^2 + y^2"}[s.IntN(5)]).Objective
			if s.IntN(4) == 0 {
				g = p.Objective
			}
			at := g.At(*r.Point)
			p.Constraints = append(p.Constraints, core.Constraint{Left: sample.Sum(g, core.Polynomial{{Coef: at.Neg(at)}}), Relation: core.NotEqual})
		}
	}
}

func TestExclusionsOnOpenRegions(t *testing.T) {
	for line, want := range map[string]string{
		"min x^2 + y^2; x*y != 0; x^2 != y^2":                           "5",
		"min (x - y)^2; x != y; x != y + 1":                             "1",
		"min (x^2 - 2y^2)^2; x^2 + y^2 != 0":                            "1",
		"min (x^2 - y^2)^2; x^2 != y^2":                                 "1",
		"min (y - x^2)^2; y != x^2":                                     "1",
		"min (x^2 - 2y^2)^2; x^2 - 2y^2 != 1; x^2 - 2y^2 != -1; y >= 1": "4",
		"min x^2; 2x != 1; 3 != 0":                                      "0",
		"min x; x - x != 0":                                             "infeasible",
		"max x; y = 0; x*y != 0":                                        "infeasible",
		"max x; 0 <= y <= 1; x*y != 0; x != 7":                          "unbounded",
		"max x; x >= 0; y = 0; x != 0; x^2 != 81":                       "unbounded",
		"max x; y = x^2; y != 4":                                        "limit",
	} {
		p := sample.Parse(line)
		r := solved(t, p, core.Options{})
		got := r.Status.String()
		if r.Status == core.Optimal {
			got = r.Value.RatString()
		}
		if got != want || r.Status == core.Limit && (r.Point == nil || r.Bound != nil) {
			t.Errorf("%s: %+v, want %s", line, r, want)
		}
		for step := 0; r.Ray != nil && step < 100; step++ {
			if !sample.Feasible(p, *r.Point) {
				t.Errorf("%s: the ray passes through %v", line, r.Point)
			}
			r.Point.X.Add(r.Point.X, r.Ray.X)
			r.Point.Y.Add(r.Point.Y, r.Ray.Y)
		}
	}
}

func TestWorkGrowsWithTheExclusionsInProportion(t *testing.T) {
	for _, c := range [][2]string{
		{"min x + y; x >= 0; y >= 0", "; x + y != %d"},
		{"min x; x >= 0; x = 2y", "; x != 2*%d"},
		{"min x + 1e9*y; 0 <= x <= 1e9; 0 <= y <= 1e9", "; (x - %d)^2 + y^2 != 0"},
	} {
		var works [2]int64
		for i, n := range []int64{300, 3000} {
			var line strings.Builder
			for k := range n {
				fmt.Fprintf(&line, c[1], k)
			}
			r := solved(t, sample.Parse(c[0]+line.String()), core.Options{})
			if works[i] = r.Work; r.Status != core.Optimal || new(big.Int).Add(r.Point.X, r.Point.Y).Int64() != n*int64(1+2*strings.Count(c[0], "2y")) {
				t.Fatalf("%d of %s: %+v", n, c[1], r)
			}
		}
		if works[1] > 12*works[0] {
			t.Errorf("ten times as many of %s take the work from %d to %d", c[1], works[0], works[1])
		}
	}
}
