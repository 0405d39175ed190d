package poly

import (
	"intplane/core/internal/exact"
	"intplane/core/internal/work"
)

// A Centre is a point (X/Den, Y/Den), with Den > 0, about which a polynomial
// is homogeneous up to a constant. The fraction need not be in lowest terms.
type Centre struct {
	X, Y, Den exact.Int

	pivot, equation [3]exact.Int // a·s + b·t = c
	rest            exact.Int
}

// Find reports whether p is a translate of a homogeneous polynomial plus a
// constant, and if so sets c to a centre.
//
// By Euler's identity and its converse, p − k is homogeneous of degree d about
// (s, t) exactly when s·p_x + t·p_y = x·p_x + y·p_y − d·(p − k). The constant
// terms fix k. Each other monomial of degree n gives a linear equation in s and
// t, whose right side is (n − d) times its coefficient in p.
func (c *Centre) Find(m *work.Meter, p *Plane) bool {
	c.X.SetInt64(0)
	c.Y.SetInt64(0)
	c.Den.SetInt64(1)
	rank, e := 0, &c.equation
	for n := p.Degree - 1; n >= 1; n-- {
		for j := 0; j <= n; j++ {
			e[0].MulInt64(p.Coef(n-j+1, j), int64(n-j+1))
			e[1].MulInt64(p.Coef(n-j, j+1), int64(j+1))
			e[2].MulInt64(p.Coef(n-j, j), int64(n-p.Degree))
			m.Spend(3 + 6*exact.Cost(&e[2], &c.Den) + 2*exact.Cost(&e[0], &e[1]))
			if rank < 2 && c.absorb(rank) {
				rank++
			} else if !c.rest.Mul(&e[0], &c.X).AddMul(&e[1], &c.Y).SubMul(&e[2], &c.Den).IsZero() {
				return false
			}
		}
	}
	if c.Den.Sign() < 0 {
		c.X.Neg(&c.X)
		c.Y.Neg(&c.Y)
		c.Den.Neg(&c.Den)
	}
	return true
}

// absorb reports whether the equation is independent of the rank equations
// before it, and if so moves c to a solution of them all.
func (c *Centre) absorb(rank int) bool {
	p, e := &c.pivot, &c.equation
	if rank == 0 {
		switch {
		case !e[0].IsZero():
			c.X.Set(&e[2])
			c.Den.Set(&e[0])
		case !e[1].IsZero():
			c.Y.Set(&e[2])
			c.Den.Set(&e[1])
		default:
			return false
		}
		*p, *e = *e, *p
		return true
	}
	if c.rest.Mul(&p[0], &e[1]).SubMul(&p[1], &e[0]).IsZero() {
		return false
	}
	c.Den.Set(&c.rest)
	c.X.Mul(&p[2], &e[1]).SubMul(&p[1], &e[2])
	c.Y.Mul(&p[0], &e[2]).SubMul(&p[2], &e[0])
	return true
}
