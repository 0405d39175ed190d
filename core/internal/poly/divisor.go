package poly

import "intplane/core/internal/exact"

// Quotient returns p/q, which must have integer coefficients and no remainder.
func (a *Arena) Quotient(p, q Line) Line {
	if len(p) == 0 {
		return nil
	}
	d := q.Degree()
	quotient := a.CopyLine(p[d:]) // the lower terms of p never reach it
	for i := len(quotient) - 1; i >= 0; i-- {
		a.SetDiv(&quotient[i], &quotient[i], q.Lead())
		for j := 1; j <= min(i, d); j++ {
			a.SubMul(&quotient[i-j], &quotient[i], &q[d-j])
		}
	}
	return quotient
}

// Primitive returns p ≠ 0 divided by the greatest common divisor of its coefficients. It may return p itself.
func (a *Arena) Primitive(p Line) Line {
	g := a.Copy(p.Lead())
	g.Abs(g)
	for i := len(p) - 2; i >= 0 && g.BitLen() > 1; i-- {
		g = a.GCD(g, &p[i])
	}
	if g.BitLen() == 1 {
		return p
	}
	return a.Quotient(p, a.Constant(g))
}

// SquareFree splits p ≠ 0 into simple·repeated, where simple has each root of p
// once, and repeated is a primitive gcd(p, p′). It may return p itself.
func (a *Arena) SquareFree(p Line) (simple, repeated Line) {
	if len(p) <= 2 || a.squareFreeModPrime(p) {
		return p, a.Constant(exact.New(1))
	}
	// The true divisor's lead divides p's, so with that lead its coefficients are
	// integers no larger than a factor's. The content is then cheap to find.
	g := a.lastSubresultant(p, a.Derivative(p))
	g = a.Primitive(a.Quotient(a.CrossLines(g, p[len(p)-1:], nil, nil), g[len(g)-1:]))
	return a.Quotient(p, g), g
}

// lastSubresultant returns a multiple of gcd(p, q), for a q ≠ 0 of lower degree than p.
//
// This is Collins's remainder sequence. Each pseudo-remainder has the known
// factor g·h^δ, and without it the coefficients grow only linearly.
func (a *Arena) lastSubresultant(p, q Line) Line {
	g, h := a.Int(1), a.Int(1)
	for {
		drop := len(p) - len(q)
		r := a.pseudoRemainder(p, q)
		if len(r) == 0 {
			return q
		}
		p, q = q, a.Quotient(r, a.Constant(a.Mul(g, a.power(h, drop))))
		g = p.Lead()
		h = a.Div(a.power(g, drop), a.power(h, drop-1))
	}
}

// pseudoRemainder returns the remainder by q of lead(q)^(δ+1)·p, where δ is the difference of the degrees.
func (a *Arena) pseudoRemainder(p, q Line) Line {
	r := Line(a.ints.Take(len(p)))
	r.Set(p)
	for top := len(r) - 1; top >= q.Degree(); top-- {
		for i := range top {
			a.SetMulAdd(&r[i], &r[i], q.Lead(), exact.New(0))
			if j := i - top + q.Degree(); j >= 0 {
				a.SubMul(&r[i], &r[top], &q[j])
			}
		}
	}
	return a.holdLine(r[:q.Degree()])
}

func (a *Arena) power(x *exact.Int, n int) *exact.Int {
	z := a.Int(1)
	for range n {
		z = a.Mul(z, x)
	}
	return z
}

// prime is small enough that a sum of two products of residues fits a word.
const prime = 1<<31 - 1

// squareFreeModPrime reports whether p is seen to have no repeated factor. Such
// a factor would survive modulo a prime that does not divide the lead.
func (a *Arena) squareFreeModPrime(p Line) bool {
	defer a.Release(a.Mark())
	var room [2][2 * MaxDegree]uint64
	u, v := room[0][:0], room[1][:0]
	for i := range p {
		c := &p[i]
		residue := uint64(a.SubMul(a.Copy(c), a.Div(c, exact.New(prime)), exact.New(prime)).Int64())
		if u = append(u, residue); i > 0 {
			v = append(v, residue*uint64(i)%prime)
		}
	}
	if u[len(u)-1] == 0 {
		return false
	}
	for len(v) > 0 {
		for len(u) >= len(v) {
			a.Meter.Spend(len(u))
			u = cancelLead(u, v)
		}
		u, v = v, u
	}
	return len(u) == 1
}

// cancelLead returns lead(v)·u − lead(u)·t^k·v modulo the prime, which is shorter than u and overwrites it.
func cancelLead(u, v []uint64) []uint64 {
	scale, minus, k := v[len(v)-1], prime-u[len(u)-1], len(u)-len(v)
	for i := range u {
		if u[i] *= scale; i >= k {
			u[i] += minus * v[i-k]
		}
		u[i] %= prime
	}
	for len(u) > 0 && u[len(u)-1] == 0 {
		u = u[:len(u)-1]
	}
	return u
}
