package search_test

import (
	"flag"
	"math/big"
	"slices"
	"strings"
	"testing"

	"intplane/core"
	"intplane/core/internal/search"
	"intplane/internal/sample"
)

var (
	seed   = flag.Uint64("seed", 1, "the seed of the property tests")
	factor = flag.Int("factor", 1, "multiplies the number of problems")
)

// optimum solves p by the search, checks the point, and returns the value or nil.
func optimum(t *testing.T, p *core.Problem) *big.Rat {
	t.Helper()
	r, err := core.Solve(t.Context(), p, core.Options{Engine: core.Search})
	switch {
	case err == nil && r.Status == core.Infeasible:
	case err != nil || r.Status != core.Optimal:
		t.Fatalf("%v: status %v, error %v", p, r.Status, err)
	case !sample.Feasible(p, *r.Point) || p.Objective.At(*r.Point).Cmp(r.Value) != 0:
		t.Fatalf("%v: the point %v is infeasible or lacks the value %v", p, r.Point, r.Value)
	}
	return r.Value
}

func expect(t *testing.T, p *core.Problem, want *big.Rat) {
	t.Helper()
	if got := optimum(t, p); (got == nil) != (want == nil) || got != nil && got.Cmp(want) != 0 {
		t.Fatalf("%v: optimum %v, want %v", p, got, want)
	}
}

func TestAgreesWithEnumeration(t *testing.T) {
	s := sample.NewSource(*seed)
	for range 4000 * *factor {
		p := s.Small(true)
		want := p.Enumerate()
		expect(t, &p.Problem, want)
		restore := search.WithoutShortcuts()
		expect(t, &p.Problem, want)
		restore()
	}
}

func TestOptimumSurvivesAChangeOfBasisAndAShift(t *testing.T) {
	s := sample.NewSource(*seed + 1)
	for i := range 400 * *factor {
		p := s.Small(true)
		shear, shift := sample.Power([]int{1, 8, 25}[i%3]), sample.Power([]int{30, 30, 30, 90}[i%4])
		expect(t, s.Disguise(&p.Problem, shear, shift), p.Enumerate())
	}
}

// Two bases round differently everywhere, so a margin that is too small shows as a difference.
func TestLargeOptimumSurvivesAChangeOfBasis(t *testing.T) {
	s := sample.NewSource(*seed + 2)
	for _, family := range sample.Families {
		if !family.Everyday && family.Guaranteed {
			continue
		}
		for range 3 * *factor {
			for _, size := range []int{3, 6, 9, 15, 16, 18, 40, 70} {
				p := family.Draw(s, size)
				expect(t, s.Disguise(p, sample.Power(1+s.IntN(12)), sample.Power(30)), optimum(t, p))
			}
		}
	}
}

// The optimum is planted: a sum of two squares that are both zero at one point, at any distance.
func TestFindsAPlantedZero(t *testing.T) {
	s := sample.NewSource(*seed + 3)
	for range 150 * *factor {
		radii := [2]*big.Int{sample.Power(1 + s.IntN(400)), sample.Power(1 + s.IntN(400))}
		x, y := s.Within(radii[0]), s.Within(radii[1])
		square := func() core.Polynomial {
			a, b := s.Within(sample.Power(s.IntN(60))), s.Within(sample.Power(s.IntN(60)))
			c := new(big.Int).Mul(a, x)
			line := sample.Linear(a, b, c.Neg(c.Add(c, new(big.Int).Mul(b, y))))
			return sample.Product(line, line)
		}
		box := sample.Box(new(big.Int).Neg(radii[0]), radii[0], new(big.Int).Neg(radii[1]), radii[1])
		expect(t, &core.Problem{Objective: sample.Sum(square(), square()), Constraints: box}, new(big.Rat))
	}
}

// Splits along the axes alone would need work in proportion to the radius.
func TestFlatValleysAndHighDegreesTakeLittleWork(t *testing.T) {
	for _, problem := range []string{
		"min (3001x - 7919y - 1)^6 + (x - 5)^2; -1e9 <= x, y <= 1e9",
		"min (x - y)^4 + (x + 2y - 7)^2 + x*y; -1e9 <= x, y <= 1e9",
		"min x^20 + y^20 + 3x^7y^11 - 9x^3*y; 0 <= 3x + 7y <= 1e9; -4e9 <= x, y <= 4e9",
	} {
		r, err := core.Solve(t.Context(), sample.Parse(problem), core.Options{Engine: core.Search, WorkLimit: 1e7})
		if err != nil || r.Status != core.Optimal {
			t.Errorf("%s: %v, %v", problem, r.Status, err)
		}
	}
}

// Moving the frame to a far cell would make every row as long as the distance.
func TestGivesUpBeforeItExhaustsMemory(t *testing.T) {
	far := new(big.Int).Lsh(big.NewInt(1), 99_000)
	farther := new(big.Int).Lsh(far, 1)
	p := sample.Parse("min x + y; x + 2y >= -1")
	p.Constraints = append(slices.Repeat(p.Constraints, 40_000), sample.Box(far, farther, far, farther)...)
	r, err := core.Solve(t.Context(), p, core.Options{Engine: core.Search})
	if err != nil || r.Status != core.Limit || !strings.Contains(r.Message, "MiB") {
		t.Errorf("%v: %q, %v", r.Status, r.Message, err)
	}
}
