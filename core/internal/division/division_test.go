package division_test

import (
	"flag"
	"math/big"
	"testing"

	"intplane/core"
	"intplane/core/internal/division"
	"intplane/internal/sample"
)

var (
	seed   = flag.Uint64("seed", 1, "the seed of the property tests")
	factor = flag.Int("factor", 1, "multiplies the number of problems")
)

var modes = []division.Mode{{}, {NoShortcuts: true}, {NoShortcuts: true, NoSectors: true}, {NoShortcuts: true, NoCuts: true}}

func solve(t testing.TB, p *core.Problem, o core.Options) core.Result {
	t.Helper()
	if o.WorkLimit == 0 {
		o.WorkLimit = 5e8 // a step that is not polynomial fails the test, and does not hang it
	}
	r, err := core.Solve(t.Context(), p, o)
	if err != nil {
		t.Fatalf("%v: %v", p, err)
	}
	if r.Point != nil && (!sample.Feasible(p, *r.Point) || p.Objective.At(*r.Point).Cmp(r.Value) != 0) {
		t.Fatalf("%v: the point %v is infeasible or lacks the value %v", p, r.Point, r.Value)
	}
	return r
}

// expect checks that division finds the optimum, which is nil if there is no point. It
// does so again under a cutoff that leaves just the optima, so that no incumbent can lead the way.
func expect(t *testing.T, p *core.Problem, want *big.Rat, modes ...division.Mode) {
	t.Helper()
	defer division.Use(division.Mode{})
	cutoffs := []*big.Rat{nil}
	if want != nil {
		cutoffs = append(cutoffs, new(big.Rat).Add(want, big.NewRat(1-2*int64(p.Sense), 1)))
	}
	for _, mode := range modes {
		division.Use(mode)
		for _, cutoff := range cutoffs {
			r := solve(t, p, core.Options{Engine: core.Division, Cutoff: cutoff})
			if want == nil && r.Status != core.Infeasible || want != nil && (r.Status != core.Optimal || r.Value.Cmp(want) != 0) {
				t.Fatalf("%v in mode %+v, cutoff %v: %v %v, want %v", p, mode, cutoff, r.Status, r.Value, want)
			}
		}
	}
}

func TestAgreesWithEnumeration(t *testing.T) {
	s := sample.NewSource(*seed)
	for range 80 * *factor {
		p := s.Small(false)
		expect(t, &p.Problem, p.Enumerate(), modes...)
	}
}

// degenerate draws the i-th of a cycle of cubics, forms and needles.
func degenerate(s sample.Source, i int, radius *big.Int) core.Problem {
	shape := shaper{s, radius}
	p := core.Problem{Sense: core.Sense(s.IntN(2)), Constraints: shape.rows()}
	switch i % 4 {
	case 0:
		p.Objective = shape.form(2 + s.IntN(4))
	case 1:
		p.Objective = shape.needle(new(big.Int).Mul(radius, big.NewInt(9)))
	default:
		p.Objective = shape.cubic()
	}
	return p
}

func TestDegenerateShapesAgreeWithEnumeration(t *testing.T) {
	s := sample.NewSource(*seed + 1)
	for i := range 600 * *factor {
		p := sample.Small{Radius: 4 + s.Int64N(50)}
		p.Problem = degenerate(s, i, big.NewInt(p.Radius))
		want := p.Enumerate()
		if expect(t, &p.Problem, want, modes...); i%5 == 0 {
			expect(t, s.Disguise(&p.Problem, sample.Power(1+s.IntN(6)), sample.Power(20)), want, modes[:2]...)
		}
	}
}

// expectAsSearch compares the engines, and reports whether the search finished soon enough for that.
func expectAsSearch(t *testing.T, p *core.Problem, modes ...division.Mode) bool {
	t.Helper()
	r := solve(t, p, core.Options{Engine: core.Search, WorkLimit: 2e6})
	if r.Status != core.Limit {
		expect(t, p, r.Value, modes...)
	}
	return r.Status != core.Limit
}

func TestDegenerateShapesAgreeWithTheSearch(t *testing.T) {
	s, compared, total := sample.NewSource(*seed+2), 0, 300**factor
	for i := range total {
		p := degenerate(s, i, sample.Power(2+s.IntN(10)))
		if expectAsSearch(t, &p, modes[0], modes[2]) {
			compared++
		}
	}
	if compared < total*3/4 {
		t.Errorf("the search finished only %d of %d", compared, total)
	}
}

func TestFamiliesAgreeWithTheSearch(t *testing.T) {
	s := sample.NewSource(*seed + 3)
	for _, family := range sample.Families {
		for i := 0; family.Guaranteed && i < *factor; i++ {
			for _, size := range []int{2, 3, 4, 6, 9, 18} {
				if !expectAsSearch(t, family.Draw(s, size), modes[0]) && size == 2 {
					t.Errorf("the search did not finish the smallest %s", family.Name)
				}
			}
		}
	}
}

// The search cannot finish these, so a second basis, where every piece is another, is the check.
func TestLargeOptimumSurvivesAChangeOfBasis(t *testing.T) {
	s := sample.NewSource(*seed + 4)
	for i := range 60 * *factor {
		p := degenerate(s, i, sample.Power(25))
		want := solve(t, &p, core.Options{Engine: core.Division}).Value
		expect(t, s.Disguise(&p, sample.Power(3), sample.Power(30)), want, modes[0])
	}
}

func TestLinearObjectiveUnderACurve(t *testing.T) {
	s := sample.NewSource(*seed + 5)
	for i := range 240 * *factor {
		radius := big.NewInt(4 + s.Int64N(50))
		if i%5 == 0 {
			radius = sample.Power(3 + s.IntN(4))
		}
		p := sample.Small{Problem: degenerate(s, i, radius), Radius: radius.Int64()}
		through := p.Objective.At(core.Point{X: s.Within(radius), Y: s.Within(radius)}).Num()
		curve := sum(p.Objective, constant(through.Mul(through, big.NewInt(-s.Int64N(2)))))
		p.Constraints = append(p.Constraints, core.Constraint{Left: curve, Relation: []core.Relation{core.LessEqual, core.Greater}[s.IntN(2)]})
		if p.Objective = (shaper{s, radius}).line(); i%5 == 0 {
			expectAsSearch(t, &p.Problem, modes[0])
		} else {
			expect(t, &p.Problem, p.Enumerate(), modes...)
		}
	}
}

// A continued fraction that rounds the wrong way takes time linear in n on these slopes.
func TestAwkwardSlopesTakeLittleWork(t *testing.T) {
	n, zero := sample.Power(20), new(big.Int)
	near := func(times, plus int64) *big.Int {
		return new(big.Int).Add(new(big.Int).Mul(n, big.NewInt(times)), big.NewInt(plus))
	}
	var lines []core.Polynomial
	for _, b := range []*big.Int{near(1, 1), near(1, -1), near(-1, 1), near(-1, -1), near(2, 1), near(0, 1), near(0, -1)} {
		lines = append(lines, sample.Linear(n, b, big.NewInt(1e6)), sample.Linear(b, n, zero))
	}
	box := sample.Box(near(-9, 0), near(9, 0), near(-9, 0), near(9, 0))
	for i, a := range lines {
		for j, b := range lines {
			f := []core.Polynomial{a, power(a, 3), product(a, b), sum(product(a, a, b), b)}[(i+j)%4]
			wedge := []core.Constraint{{Left: sum(a, number(-9))}, {Left: b, Relation: core.Greater}}
			p := &core.Problem{Objective: f, Constraints: append(wedge, box...)}
			if r := solve(t, p, core.Options{Engine: core.Division, WorkLimit: 2e7}); r.Status == core.Limit {
				t.Fatalf("%v: %s", p, r.Message)
			}
		}
	}
}

// leastPellNorm returns the least |x² − n·y²| over 1 ≤ x, y ≤ radius, from the continued
// fraction of √n. By Lagrange, a norm below √n belongs to a convergent, and the first is below 2√n.
func leastPellNorm(n int64, radius *big.Int) int64 {
	root := new(big.Int).Sqrt(big.NewInt(n)).Int64()
	x, before, least := big.NewInt(root), big.NewInt(1), n
	for m, norm, a := int64(0), int64(1), root; x.Cmp(radius) <= 0; {
		m = a*norm - m
		norm = (n - m*m) / norm
		least, a = min(least, norm), (root+m)/norm
		x, before = before.Add(before, new(big.Int).Mul(x, big.NewInt(a))), x
	}
	return least
}

func pell(n int64, radius *big.Int) *core.Problem {
	norm := core.Polynomial{{Coef: big.NewRat(1, 1), X: 2}, {Coef: big.NewRat(-n, 1), Y: 2}}
	return &core.Problem{Objective: power(norm, 2), Constraints: sample.Box(big.NewInt(1), radius, big.NewInt(1), radius)}
}

func TestPellFormsAgreeWithContinuedFractions(t *testing.T) {
	for _, n := range []int64{2, 61, 109, 991, 4729494, 1000099, 123456791} {
		for _, size := range []int{12, 29, 30, 100} {
			least := leastPellNorm(n, sample.Power(size))
			expect(t, pell(n, sample.Power(size)), big.NewRat(least*least, 1), modes[0])
		}
	}
}

func TestBoundOfAStoppedSolveIsValid(t *testing.T) {
	defer division.Use(division.Mode{})
	s, stopped := sample.NewSource(*seed+6), 0
	for i := range 200 * *factor {
		division.Use(modes[s.IntN(len(modes))])
		p := degenerate(s, i, sample.Power(4))
		whole := solve(t, &p, core.Options{Engine: core.Division})
		if whole.Status == core.Limit {
			t.Fatalf("%v: %s", &p, whole.Message)
		}
		r := solve(t, &p, core.Options{Engine: core.Division, WorkLimit: 1 + s.Int64N(whole.Work)})
		if r.Status == core.Limit && r.Bound != nil && whole.Value != nil {
			if stopped++; r.Bound.Cmp(whole.Value) == 1-2*int(p.Sense) {
				t.Fatalf("%v: the bound %v passes the optimum %v", &p, r.Bound, whole.Value)
			}
		}
	}
	if stopped == 0 {
		t.Error("no solve was stopped")
	}
}
