package recession_test

import (
	"math/big"
	"slices"
	"testing"

	"intplane/core"
	"intplane/core/internal/recession"
	"intplane/core/text"
	"intplane/internal/sample"
)

// solve returns a result whose point and ray it has checked.
func solve(t *testing.T, p *core.Problem, o core.Options) core.Result {
	t.Helper()
	r, err := core.Solve(t.Context(), p, o)
	switch {
	case err != nil:
		t.Fatalf("%s: %v", text.FormatProblem(p), err)
	case r.Point != nil && !sample.Feasible(p, *r.Point):
		t.Fatalf("%s: %v is not feasible", text.FormatProblem(p), r.Point)
	case r.Status == core.Unbounded && !isCertificate(p, *r.Point, *r.Ray):
		t.Fatalf("%s: %v and %v are no certificate", text.FormatProblem(p), r.Point, r.Ray)
	}
	return r
}

// isCertificate asks that each constraint holds term by term along the ray, and that the objective's leading term improves.
func isCertificate(p *core.Problem, z, ray core.Point) bool {
	along := func(g core.Polynomial) core.Polynomial {
		return sample.Compose(g, sample.Linear(ray.X, new(big.Int), z.X), sample.Linear(ray.Y, new(big.Int), z.Y))
	}
	for _, c := range p.Constraints {
		if slices.ContainsFunc(along(c.Left), func(t core.Term) bool { return !c.Relation.Holds(t.Coef.Sign()) }) {
			return false
		}
	}
	f := along(p.Objective)
	return len(f) > 0 && f[0].X > 0 && f[0].Coef.Sign() == 2*int(p.Sense)-1
}

func answer(r core.Result) string {
	if r.Status == core.Optimal {
		return r.Value.RatString()
	}
	return r.Status.String()
}

var known = map[string][][2]string{
	"lines and strips": {
		{"min x^3 + y; 1 <= 3y <= 2", "infeasible"},
		{"min x; x >= 1; x <= 0", "infeasible"},
		{"min x^3 + y; 2x - 3y = 1", "unbounded"},
		{"min 2x^3 - 3x^2*y - 400y; 2x - 3y = 1", "-17644"},
		{"min (x^3 - 1000003x + 7)^2 * (x^2 + 2)", "98"},
		{"min (2y - 7)^10; x >= 5", "1"},
		{"min y^9; y <= 3", "unbounded"},
		{"min x*y*(y - 1); x >= 0; 0 <= y <= 1", "0"},
		{"min x^2*y - 2000000x + y; x >= 0; 1 <= y <= 1e6", "-999999999999"},
		{"min x*(y - 123456)^2 - x + y; x >= 0; 0 <= y <= 1e6", "unbounded"},
		{"min x^4*(y - 500)^2 + (x - 1e9)^2; 0 <= y <= 1000", "0"},
		{"max x*y - y; x*y <= 10; x >= 0; 0 <= y <= 1", "9"},
		{"max x; x*(y - 5000) = 77; 0 <= y <= 1e6", "77"},
	},
	"cones up to degree 3": {
		{"min 7", "7"},
		{"min 3x - 5y", "unbounded"},
		{"min 2x + 4y; 3x + 6y >= 1", "2"},
		{"min (x - 1000003)^2 + (2y - x)^2", "1"},
		{"min 10000x^2 - 28300x*y + 20022y^2", "unbounded"},
		{"min (6x - 10y - 3)^2", "1"},
		{"min (2x - 3y)^2 + x", "unbounded"},
		{"min x^3 + y^3 - 3000x*y; x >= 0; y >= 0", "-1000000000"},
		{"min y^3 - x*y; x >= 0; y >= 0", "unbounded"},
		{"min x^2*y - 7x + y; y >= 1", "-11"},
		{"min x^2*y + y^3 - 50x; y >= 1", "-624"},
		{"min x^3 - 2y^3; y >= 1; 50x >= 62y", "unbounded"},
		{"min x^3 - 2y^3; y >= 1; 50x >= 63y", "6"},
	},
	"higher degrees": {
		{"min 100(y - x^2)^2 + (1 - x)^2", "0"},
		{"min (x^2/1e12 + y/1e6 - 11)^2 + (x/1e6 + y^2/1e12 - 7)^2", "0"},
		{"min (1.5 - x + x*y)^2 + (2.25 - x + x*y^2)^2 + (2.625 - x + x*y^3)^2", "45/64"},
		{"min (1 + (x+y+1)^2*(19 - 14x + 3x^2 - 14y + 6x*y + 3y^2)) * (30 + (2x-3y)^2*(18 - 32x + 12x^2 + 48y - 36x*y + 27y^2))", "3"},
		{"min x^4 + y^4 - 4000x*y", "-1998848"},
		{"min x^4*y^2 + x^2*y^4 - 3x^2*y^2 + 1", "0"},
		{"min (x*y - 1)^2 + x^2", "1"},
		{"min (y - x^2 - 3)^2", "0"},
		{"min (x^2 - 2y^2)^2 + x^2 + y^2 - 1000x", "-166631"},
		{"min (x^2 - 13y^2)^2; x >= 1; y >= 1", "1"},
		{"min (x^2 - 3y^2 - 2)^2", "1"},
		{"min (x*y)^2 + x", "unbounded"},
		{"min x^4 - y^4", "unbounded"},
	},
	"curves": {
		{"max y; 10x^2 - 6x + 10y^2 - 14y = 52548", "73"},
		{"min x; x^2 + x*y + y^2 <= -1", "infeasible"},
		{"max y^2; y >= x; x >= y^2", "1"},
		{"max x + y; x^4 + y^4 <= 1e20", "168179"},
		{"max x; 1729 = x^3 + y^3; x >= 0; y >= 0", "12"},
		{"min x; 635318657 = x^4 + y^4", "-158"},
		{"min 3x + 5y; x*y >= 1000000007; x >= 0", "244949"},
		{"min 3x + 5y; x*y >= 1000000007", "unbounded"},
		{"max x + y; x*y = 1022117", "1022118"},
		{"max x; x^3 + y^3 = 1729", "12"},
		{"max y; y >= x^2", "unbounded"},
		{"min y; y = (x - 1e9)^2 + 8", "8"},
		{"min x; x^2 - 13y^2 = 1; x >= 2", "649"},
		{"min x + y; y = x^2; y^3 = x^2 + 60", "2"},
		{"min 0; x^2 + y^3 = 1004", "0"},
		{"min 0; y >= x^2 + 1; y > x^2; y <= -x^2", "infeasible"},
		{"min 0; x^2 = 2y^2; x >= 1", "infeasible"},
		{"min 0; x^2 - 3y^2 = 2", "infeasible"},
		{"min x^2 - 7y^2; x^2 >= 7y^2; y >= 1", "1"},
		{"min (y - x^2)^2; y > x^2", "1"},
		{"min 0; 0 <= x^2 - 3y^2 - 2 <= 0", "infeasible"},
		{"min 0; x^2 = 53y + 2", "infeasible"},
		{"min (101y - x^2 - 2)^2", "1"},
		{"min 0; 202x^2 - 101y = 1", "infeasible"},
	},
}

func TestKnownAnswersInAnyBasis(t *testing.T) {
	for name, cases := range known {
		t.Run(name, func(t *testing.T) {
			s := sample.NewSource(1)
			for _, c := range cases {
				p := sample.Parse(c[0])
				for _, p := range []*core.Problem{p, s.Disguise(p, big.NewInt(3), big.NewInt(9))} {
					if got := answer(solve(t, p, core.Options{WorkLimit: 1e8})); got != c[1] {
						t.Errorf("%s, as %s: got %s, want %s", c[0], text.FormatProblem(p), got, c[1])
					}
				}
			}
		})
	}
}

func TestFirstPointFarBeyondTheScaleOfTheInput(t *testing.T) {
	if got := answer(solve(t, sample.Parse("min x; x^2 - 991y^2 = 1; x >= 2"), core.Options{})); got != "379516400906811930638014896080" {
		t.Errorf("got %s", got)
	}
}

func TestHighestDegree(t *testing.T) {
	if got := answer(solve(t, sample.Parse("min x^64 + y^64 - 5x*y"), core.Options{})); got != "-3" {
		t.Errorf("got %s, want -3", got)
	}
}

func TestGivesUpWithTheBestPointAndAsksForBounds(t *testing.T) {
	for _, line := range []string{"max x; y >= x^2", "max x; x^2 - 2y^2 = 1", "max x; y^2 = x^3 + 17"} {
		r := solve(t, sample.Parse(line), core.Options{})
		if r.Status != core.Limit || r.Message != recession.NoProof || r.Bound != nil || r.Value.Cmp(big.NewRat(5234, 1)) < 0 || r.Work > 1<<28 {
			t.Errorf("%s: %+v", line, r)
		}
	}
}

func TestLongNumbers(t *testing.T) {
	s := sample.NewSource(4)
	for _, c := range known["cones up to degree 3"] {
		if got := answer(solve(t, s.Disguise(sample.Parse(c[0]), sample.Power(40), sample.Power(200)), core.Options{})); got != c[1] {
			t.Errorf("%s: got %s, want %s", c[0], got, c[1])
		}
	}
	if r := solve(t, sample.Parse("min x^64 + y^63; x + y = 1e20000"), core.Options{}); r.Message != recession.NoProof || r.Work > 1e7 {
		t.Errorf("values of millions of bits: %v, %q after work %d", r.Status, r.Message, r.Work)
	}
}

func TestCutoffHidesNoRayAndClosesARegion(t *testing.T) {
	for line, want := range map[string]string{
		"min x^3 - y; x >= 0":   "unbounded",
		"min x^4 + y^2 - x*y":   "cutoff",
		"min x; y^2 = x^3 + 17": "cutoff",
	} {
		if got := answer(solve(t, sample.Parse(line), core.Options{Cutoff: big.NewRat(-1e9, 1)})); got != want {
			t.Errorf("%s: got %s, want %s", line, got, want)
		}
	}
}

func TestStoppedSolveHasAValidBound(t *testing.T) {
	for _, name := range []string{"lines and strips", "cones up to degree 3", "curves"} {
		for _, c := range known[name] {
			p := sample.Parse(c[0])
			full := solve(t, p, core.Options{})
			for limit := int64(1); limit < full.Work; limit += 1 + limit {
				r := solve(t, p, core.Options{WorkLimit: limit})
				if r.Bound != nil && (full.Status == core.Unbounded || full.Value != nil && better(p, full.Value, r.Bound)) {
					t.Fatalf("%s within %d: bound %v, but the answer is %s", c[0], limit, r.Bound, c[1])
				}
			}
		}
	}
}

func better(p *core.Problem, a, b *big.Rat) bool { return a.Cmp(b) == 2*int(p.Sense)-1 }

// draw returns an open problem made of a few lines, so that leading forms often
// vanish, to any order, along the edges of the region and inside it.
func draw(s sample.Source, degree, curves int) *core.Problem {
	number := func(n int64) *big.Int { return s.Within(big.NewInt(n)) }
	var normals [3][2]*big.Int
	for i := range normals {
		normals[i] = [2]*big.Int{number(2), number(2)}
	}
	line := func() core.Polynomial {
		n := normals[s.IntN(len(normals))]
		return sample.Linear(n[0], n[1], number(6))
	}
	polynomial := func(degree int) (sum core.Polynomial) {
		for n := degree; n >= 0; n -= s.IntN(3) {
			term := sample.Linear(new(big.Int), new(big.Int), big.NewInt(s.Int64N(int64(4+5*(degree-n)))-int64(1+3*(degree-n))))
			for left := n; left > 0; left-- {
				factor := line()
				if term = sample.Product(term, factor); left > 1 && s.IntN(3) > 0 {
					term, left = sample.Product(term, factor), left-1
				}
			}
			sum = sample.Sum(sum, term)
		}
		return sum
	}
	p := &core.Problem{Objective: polynomial(degree)}
	for range s.IntN(4) {
		p.Constraints = append(p.Constraints, core.Constraint{Left: line(), Relation: core.GreaterEqual})
	}
	if s.IntN(4) == 0 {
		side := line()
		p.Constraints = append(p.Constraints, core.Constraint{Left: side, Relation: core.GreaterEqual},
			core.Constraint{Left: sample.Sum(side, sample.Linear(new(big.Int), new(big.Int), big.NewInt(-1<<s.IntN(10))))})
	}
	for range curves {
		p.Constraints = append(p.Constraints, core.Constraint{Left: polynomial(2 + s.IntN(2)), Relation: core.Relation(s.IntN(3))})
	}
	return p
}

// checkWindows compares an answer with enumeration in a small window, and with the bounded solve of a large one.
func checkWindows(t *testing.T, p *core.Problem, r core.Result) {
	t.Helper()
	window := func(radius int64) *core.Problem {
		lo, hi := big.NewInt(-radius), big.NewInt(radius)
		return &core.Problem{Objective: p.Objective, Constraints: slices.Concat(p.Constraints, sample.Box(lo, hi, lo, hi))}
	}
	small := &sample.Small{Problem: *window(20), Radius: 20}
	for _, value := range []*big.Rat{small.Enumerate(), solve(t, window(1e5), core.Options{WorkLimit: 1e5}).Value} {
		if value != nil && (r.Status == core.Infeasible || r.Status == core.Optimal && better(p, value, r.Value)) {
			t.Fatalf("%s: got %s, but a window has %v", text.FormatProblem(p), answer(r), value)
		}
	}
}

func TestDegreeThreeIsAlwaysDecided(t *testing.T) {
	s, met := sample.NewSource(2), map[core.Status]int{}
	for i := range 2000 {
		p := draw(s, min(3, s.IntN(6)), 0)
		r := solve(t, p, core.Options{Engine: []core.Engine{core.Auto, core.Auto, core.Division}[i%3]})
		if met[r.Status]++; r.Status == core.Limit || !r.Guaranteed {
			t.Fatalf("%s: %+v", text.FormatProblem(p), r)
		}
		checkWindows(t, p, r)
		if q := s.Disguise(p, big.NewInt(1000), sample.Power(30)); answer(solve(t, q, core.Options{})) != answer(r) {
			t.Fatalf("%s is not %s in another basis: %s", text.FormatProblem(p), answer(r), text.FormatProblem(q))
		}
	}
	if met[core.Optimal] < 400 || met[core.Unbounded] < 400 || met[core.Infeasible] < 20 {
		t.Errorf("the draws are lopsided: %v", met)
	}
}

func TestProofsBeyondDegreeThreeAreRight(t *testing.T) {
	s, met, quick := sample.NewSource(3), map[core.Status]int{}, core.Options{WorkLimit: 1e6}
	const draws = 600
	for range draws {
		p := draw(s, 4+2*s.IntN(2), 0)
		if s.IntN(3) > 0 {
			p = draw(s, s.IntN(5), 1+s.IntN(2))
		}
		r := solve(t, p, quick)
		met[r.Status]++
		checkWindows(t, p, r)
		q := s.Disguise(p, big.NewInt(5), big.NewInt(100))
		if other := solve(t, q, quick); r.Status != core.Limit && other.Status != core.Limit && answer(other) != answer(r) {
			t.Fatalf("%s is not %s in another basis: %s", text.FormatProblem(p), answer(r), text.FormatProblem(q))
		}
	}
	if met[core.Limit] > draws/10 || met[core.Optimal] < draws/4 {
		t.Errorf("too few were proved: %v", met)
	}
}

func BenchmarkKnown(b *testing.B) {
	for name, cases := range known {
		b.Run(name, func(b *testing.B) {
			var solver core.Solver
			var problems []*core.Problem
			for _, c := range cases {
				problems = append(problems, sample.Parse(c[0]))
			}
			for i := 0; b.Loop(); i++ {
				if _, err := solver.Solve(b.Context(), problems[i%len(problems)]); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
