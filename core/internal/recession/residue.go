package recession

import (
	"math/big"
	"slices"

	"intplane/core/internal/exact"
	"intplane/core/internal/poly"
	"intplane/core/internal/task"
)

// moduli are the prime powers by which equations and values are sieved.
var moduli = []int{64, 81, 25, 49, 121, 169, 17, 19, 23, 29, 31, 37, 41, 43, 47}

// maxSkipped is the most values that the residues may take off the level.
const maxSkipped = 1 << 12

// residues say which values the objective takes, modulo their number, where the equations hold modulo it.
type residues []bool

// sieve finds the residues for each modulus, and returns true.
func (s *solver) sieve() bool {
	var all []residues
	for _, modulus := range slices.Concat(moduli, s.ownPrimes()) {
		excluded := make([]bool, modulus*modulus)
		for i := range s.problem.Curves {
			if c := &s.problem.Curves[i]; c.Equal {
				s.tabulate(&c.G, modulus, func(point, value int) { excluded[point] = excluded[point] || value != 0 })
			}
		}
		taken := make(residues, modulus)
		s.tabulate(s.problem.F, modulus, func(point, value int) { taken[value] = taken[value] || !excluded[point] })
		all = append(all, taken)
	}
	s.residues = all
	return true
}

// ownPrimes returns a few further primes, each of which divides a coefficient. Modulo
// such a prime a term vanishes, and what is left may have no zero, as in x² = 53y + 2.
func (s *solver) ownPrimes() (primes []int) {
	const first, last, most, maxDegree = 53, 1 << 10, 3, 4 // so that the tables fit the allowance
	planes := []*poly.Plane{s.problem.F}
	for i := range s.problem.Curves {
		if c := &s.problem.Curves[i]; c.Equal {
			planes = append(planes, &c.G)
		}
	}
	if s.degree > maxDegree || len(planes) > 1+most {
		return nil
	}
	for p := first; p < last && len(primes) < most; p += 2 {
		divides := func(c exact.Int) bool { return !c.IsZero() && s.residue(&c, p) == 0 }
		if slices.ContainsFunc(planes, func(g *poly.Plane) bool { return slices.ContainsFunc(g.Coefs[1:], divides) }) &&
			big.NewInt(int64(p)).ProbablyPrime(0) {
			primes = append(primes, p)
		}
	}
	return primes
}

// tabulate calls visit with the number of each point of the lattice modulo some number, and p's residue there.
func (s *solver) tabulate(p *poly.Plane, modulus int, visit func(point, value int)) {
	coefs, column := make([]int, len(p.Coefs)), make([]int, p.Degree+1)
	for i := range coefs {
		coefs[i] = s.residue(&p.Coefs[i], modulus)
	}
	for x := range modulus {
		s.m.Spend(len(coefs) + modulus*len(column))
		for j := range column {
			column[j] = 0
			for i := p.Degree - j; i >= 0; i-- {
				column[j] = (column[j]*x + coefs[poly.Index(i, j)]) % modulus
			}
		}
		for y := range modulus {
			value := 0
			for _, c := range slices.Backward(column) {
				value = (value*y + c) % modulus
			}
			visit(x*modulus+y, value)
		}
	}
}

func (s *solver) residue(x *exact.Int, modulus int) int {
	a, k := &s.arena, exact.New(int64(modulus))
	defer a.Release(a.Mark())
	return int(a.SubMul(a.Copy(x), a.Div(x, k), k).Int64())
}

// attainableLevel returns the level, lowered past values that the residues rule
// out, or nil if it is infinite. It returns false if no value is left above the floor.
func (s *solver) attainableLevel() (level *exact.Int, possible bool) {
	if slices.ContainsFunc(s.residues, func(taken residues) bool { return !slices.Contains(taken, true) }) {
		return nil, false
	}
	if s.run.Level.Infinite > 0 {
		return nil, true
	}
	level = s.run.Level.Value.Clone()
	for range maxSkipped {
		if !slices.ContainsFunc(s.residues, func(taken residues) bool { return !taken[s.residue(level, len(taken))] }) {
			break
		}
		level.AddInt64(level, -1)
	}
	return level, !(&task.Bound{Value: *level}).Less(&s.floor)
}
