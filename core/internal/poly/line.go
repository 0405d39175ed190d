// Package poly provides polynomials with integer coefficients in one variable
// ([Line]) and in two ([Plane]).
//
// Operations that the search runs store into their receiver and reuse its
// memory. It imports exact and work.
package poly

import (
	"intplane/core/internal/exact"
	"intplane/core/internal/work"
)

// A Line is a polynomial in one variable: its coefficients of 1, t, t², ...
// The last is not zero, so the zero polynomial is empty.
type Line []exact.Int

// Degree returns the degree of p, or -1 if p is zero.
func (p Line) Degree() int { return len(p) - 1 }

// Trim returns p without its leading zeros.
func (p Line) Trim() Line {
	for len(p) > 0 && p[len(p)-1].IsZero() {
		p = p[:len(p)-1]
	}
	return p
}

// Set sets p to q.
func (p *Line) Set(q Line) {
	*p = exact.Resize(*p, len(q))
	for i := range q {
		(*p)[i].Set(&q[i])
	}
}

// Negate changes the sign of p.
func (p Line) Negate() {
	for i := range p {
		p[i].Neg(&p[i])
	}
}

// DivideByContent makes p primitive, and returns the positive number that it has divided by.
func (p Line) DivideByContent(m *work.Meter) *exact.Int {
	content := p.Content(m)
	if content.BitLen() <= 1 {
		return content.SetInt64(1)
	}
	for i := range p {
		m.Spend(4 * exact.Cost(&p[i], content))
		p[i].Div(&p[i], content)
	}
	return content
}

// At sets z to p(t) and returns z, which must not be t.
func (p Line) At(m *work.Meter, z, t *exact.Int) *exact.Int {
	if len(p) == 0 {
		return z.SetInt64(0)
	}
	z.Set(&p[len(p)-1])
	for i := len(p) - 2; i >= 0; i-- {
		z.MulAdd(z, t, &p[i])
	}
	m.Spend(len(p) * exact.Cost(z, t))
	return z
}

// Shift replaces p(t) by p(t + k).
func (p Line) Shift(m *work.Meter, k *exact.Int) {
	for done := 0; done < len(p)-1; done++ {
		for i := len(p) - 2; i >= done; i-- {
			p[i].AddMul(&p[i+1], k)
		}
		m.Spend((len(p) - done) * exact.Cost(&p[done], k))
	}
}

// setDifference sets p to q(t + 1) − q(t), for a q that is not constant.
func (p *Line) setDifference(m *work.Meter, q Line) {
	p.Set(q)
	d := *p
	for done := 0; done < len(d)-1; done++ {
		for i := len(d) - 2; i >= done; i-- {
			d[i].Add(&d[i], &d[i+1])
		}
		d[done].Sub(&d[done], &q[done])
		m.Spend((len(d) - done) * (1 + d[done].Spill()/4))
	}
	*p = d[:len(d)-1]
}
