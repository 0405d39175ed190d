package division_test

import (
	"math/big"
	"slices"

	"intplane/core"
	"intplane/internal/sample"
)

// A shaper draws the polynomials on which a step of the division degenerates.
type shaper struct {
	sample.Source
	radius *big.Int
}

var (
	sum     = sample.Sum
	product = sample.Product
)

func constant(k *big.Int) core.Polynomial { return sample.Linear(new(big.Int), new(big.Int), k) }

func number(k int64) core.Polynomial { return constant(big.NewInt(k)) }

func power(p core.Polynomial, n int) core.Polynomial {
	return product(slices.Repeat([]core.Polynomial{p}, n)...)
}

func (s shaper) small(size int64) *big.Int { return s.Within(big.NewInt(size)) }

// line is zero somewhere in the region, and often along an axis.
func (s shaper) line() core.Polynomial {
	size := []int64{1, 3, 7}[s.IntN(3)]
	return sample.Linear(s.small(size), s.small(size), s.Within(s.radius))
}

// conic is any quadratic, or a parabola, or a pair of lines, each moved a little.
func (s shaper) conic() core.Polynomial {
	rest := []core.Polynomial{product(s.line(), s.line()), product(s.line(), constant(s.Within(s.radius))), nil}[s.IntN(3)]
	a := s.line()
	return sum(product(a, []core.Polynomial{a, s.line()}[s.IntN(2)]), rest, constant(s.small(3)))
}

// cubic is singular or reducible at some level, a function of one linear form, or close to one of these.
func (s shaper) cubic() core.Polynomial {
	a, b, wide := s.line(), s.line(), constant(s.Within(s.radius))
	shapes := []core.Polynomial{
		product(a, b, s.line()),          // a triangle
		product(a, b, sum(a, b)),         // three lines through a point
		product(a, a, b),                 // a double line
		product(a, sum(a, number(1)), b), // close parallel lines
		product(a, sum(a, wide), sum(a, constant(s.Within(s.radius)))), // a ridge
		product(a, s.conic()),                            // a line and a conic
		product(a, sum(product(b, b), product(a, wide))), // a parabola and its tangent
		sum(power(a, 3), product(b, b, wide)),            // a cusp
		sum(power(a, 3), product(sum(product(b, b), product(a, a, constant(s.small(1)))), wide)), // a node or an isolated point
		sum(power(a, 3), product(b, wide, wide)),                                                 // a cubic graph
		product(a, a, b, constant(s.small(9))),
		s.conic(),
	}
	nudge := []core.Polynomial{nil, nil, s.line(), product(s.line(), s.line())}[s.IntN(4)]
	return sum(shapes[s.IntN(len(shapes))], nudge)
}

// form is a product of linear and quadratic forms, some repeated, about a rational centre.
func (s shaper) form(degree int) core.Polynomial {
	zero, h := new(big.Int), number(1)
	linear := func() core.Polynomial { return sample.Linear(s.small(3), s.small(3), zero) }
	for degree > 0 {
		factor, cost := linear(), 1
		if degree > 1 && s.IntN(4) > 0 {
			a := linear()
			factor, cost = sum(power(factor, 2), product(a, a, constant(s.small(7)))), 2
		}
		times := 1 + s.IntN(degree/cost)*s.IntN(2)
		h, degree = product(h, power(factor, times)), degree-cost*times
	}
	den := big.NewInt(1 + s.Int64N(2))
	return sum(sample.Compose(h, sample.Linear(den, zero, s.Within(s.radius)), sample.Linear(zero, den, s.Within(s.radius))), constant(s.small(5)))
}

// needle is a definite form whose level sets are long and thin, about a centre with a large denominator.
func (s shaper) needle(length *big.Int) core.Polynomial {
	a := sample.Linear(s.Within(length), s.Within(length), s.Within(new(big.Int).Mul(length, s.radius)))
	return sum(power(a, 2), product(power(s.line(), 2), number(2*s.Int64N(2)-1)))
}

// rows returns a box, with lines through it that the polynomial may share.
func (s shaper) rows() []core.Constraint {
	low := new(big.Int).Neg(s.radius)
	rows := sample.Box(low, s.radius, low, s.radius)
	for range s.IntN(4) {
		rows = append(rows, core.Constraint{Left: s.line()})
	}
	return rows
}
