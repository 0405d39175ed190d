package recession

import (
	"slices"

	"intplane/core/internal/exact"
	"intplane/core/internal/lattice"
	"intplane/core/internal/poly"
)

// A fraction (den, num) is the positive number num/den. In a cone with the rays
// a and b, it stands for the direction den·a + num·b.
type fraction = lattice.Vector

// trend returns the sign of p(t) for large t.
func trend(p poly.Line) int {
	if len(p) == 0 {
		return 0
	}
	return p.Lead().Sign()
}

// Settled returns an integer, 0 or more, beyond which p and all its derivatives have the sign of p's trend.
//
// Suppose that t is over twice |p[i] / p[d]|^(1/(d−i)) for each coefficient of
// the other sign. Then those terms are under 1/2, 1/4, ... of the leading one.
// Differentiating only lowers these ratios.
func Settled(p poly.Line) *exact.Int {
	bits := -1
	for i := range len(p) - 1 {
		if p[i].Sign() == -trend(p) {
			ratioBits, n := p[i].BitLen()-p.Lead().BitLen()+1, p.Degree()-i
			bits = max(bits, 0, 1+(ratioBits+n-1)/n)
		}
	}
	if bits < 0 {
		return new(exact.Int)
	}
	return powerOfTwo(bits)
}

// changesSign reports whether the coefficients of p differ in sign. If not, it has no positive root.
func changesSign(p poly.Line) bool {
	return slices.ContainsFunc(p, func(c exact.Int) bool { return c.Sign() == -trend(p) })
}

// isolate separates the positive roots of p, as [poly.Arena.Isolate] does.
func (s *solver) isolate(p poly.Line, enough func(cells []poly.Cell, bits int) bool) (cells []poly.Cell, bits int) {
	if !changesSign(p) {
		return nil, 0
	}
	return s.arena.Isolate(p, exact.New(0), Settled(p), enough)
}

// positive reports whether a form is positive at every (x, y) ≥ 0 but the origin.
func (s *solver) positive(form poly.Line) bool {
	defer s.arena.Release(s.arena.Mark())
	if form[0].Sign() <= 0 || form.Lead().Sign() <= 0 {
		return false
	}
	if len(form) == 3 {
		return form[1].Sign() >= 0 || s.arena.Cross(s.arena.Lsh(&form[0], 2), &form[2], &form[1], &form[1]).Sign() > 0
	}
	cells, _ := s.isolate(form, nil)
	return len(cells) == 0
}

// samples returns a fraction in each of the intervals into which the roots of the polynomials cut the positive numbers.
func (s *solver) samples(polynomials ...poly.Line) (samples []*fraction) {
	defer s.arena.Release(s.arena.Mark())
	product := poly.Line{*exact.New(1)}
	for _, p := range polynomials {
		if changesSign(p) {
			simple, _ := s.arena.SquareFree(p)
			product = product.Times(s.m, s.arena.Primitive(simple))
		}
	}
	cells, bits := s.isolate(product, func(cells []poly.Cell, _ int) bool {
		last := exact.New(0)
		for _, c := range cells {
			if s.arena.Sub(c.Ceiling, last).BitLen() < 2 {
				return false
			}
			last = c.Ceiling
		}
		return true
	})
	last := exact.New(0)
	for _, c := range cells {
		samples = append(samples, dyadic(roundest(last, s.arena.AddInt64(c.Ceiling, -1)), bits).Primitive(s.m))
		last = c.Ceiling
	}
	return append(samples, dyadic(powerOfTwo(max(bits, last.BitLen())), bits).Primitive(s.m))
}

func dyadic(num *exact.Int, bits int) *fraction { return &fraction{*powerOfTwo(bits), *num} }

// roundest returns an integer in (lo, hi] that ends in about as many zero bits as any.
func roundest(lo, hi *exact.Int) *exact.Int {
	z := new(exact.Int)
	zeros := z.Sub(hi, lo).BitLen() - 1
	return z.Lsh(z.Rsh(hi, zeros), zeros)
}

// rationalRoots returns the positive rational roots of p, in order.
//
// Each is a multiple of 1/lead, and a cell that is shorter than that holds just one multiple.
func (s *solver) rationalRoots(p poly.Line) (roots []*fraction) {
	if !changesSign(p) {
		return nil
	}
	a := &s.arena
	defer a.Release(a.Mark())
	p, _ = a.SquareFree(p)
	p = a.Primitive(p)
	lead := new(exact.Int).Abs(p.Lead())
	cells, bits := s.isolate(p, func(_ []poly.Cell, bits int) bool { return bits >= lead.BitLen() })
	for _, c := range cells {
		num := a.Rsh(a.Mul(c.Ceiling, lead), bits)
		if num.Sign() <= 0 || !a.FormAt(p, lead, num).IsZero() {
			continue
		}
		if root := (&fraction{*lead, *num}).Primitive(s.m); len(roots) == 0 || !root.Equal(roots[len(roots)-1]) {
			roots = append(roots, root)
		}
	}
	return roots
}

// signAt returns the sign of a form at v, or of a polynomial at the fraction v.
func (s *solver) signAt(form poly.Line, v *lattice.Vector) int {
	defer s.arena.Release(s.arena.Mark())
	return s.arena.FormAt(form, &v[0], &v[1]).Sign()
}
