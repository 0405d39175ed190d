package poly

import (
	"intplane/core/internal/exact"
	"intplane/core/internal/work"
)

// The methods in this file leave their operands alone, and return new, trimmed polynomials.

// termCost is the work of allocating, copying or adding one coefficient.
func termCost(c *exact.Int) int { return 2 + c.Spill()/2 }

// Clone returns a copy of p.
func (p Line) Clone() Line {
	var q Line
	q.Set(p)
	return q
}

// Lead returns the leading coefficient of p ≠ 0. It is p's own memory.
func (p Line) Lead() *exact.Int { return &p[len(p)-1] }

// PlusTimes returns p + k·q.
func (p Line) PlusTimes(m *work.Meter, q Line, k *exact.Int) Line {
	return combine(m, p, q, k).Trim()
}

// combine returns the coefficients of p + k·q.
func combine(m *work.Meter, p, q Line, k *exact.Int) Line {
	sum := make(Line, max(len(p), len(q)))
	for i := range p {
		m.Spend(termCost(sum[i].Set(&p[i])))
	}
	for i := range q {
		m.Spend(termCost(sum[i].AddMul(&q[i], k)) + exact.Cost(&q[i], k))
	}
	return sum
}

// Plus returns p + q.
func (p Line) Plus(m *work.Meter, q Line) Line { return p.PlusTimes(m, q, exact.New(1)) }

// Minus returns p − q.
func (p Line) Minus(m *work.Meter, q Line) Line { return p.PlusTimes(m, q, exact.New(-1)) }

// Scaled returns k·p.
func (p Line) Scaled(m *work.Meter, k *exact.Int) Line { return Line(nil).PlusTimes(m, p, k) }

// Times returns p·q.
func (p Line) Times(m *work.Meter, q Line) Line {
	product := make(Line, max(0, len(p)+len(q)-1))
	addProduct(m, product, p, q)
	return product.Trim()
}

// addProduct adds the coefficients of p·q to those in sum.
func addProduct(m *work.Meter, sum, p, q Line) {
	for i := range p {
		if m.Spend(1); p[i].IsZero() {
			continue
		}
		for j := range q {
			sum[i+j].AddMul(&p[i], &q[j])
			m.Spend(1 + exact.Cost(&p[i], &q[j]))
		}
	}
}

// Derivative returns p′.
func (p Line) Derivative(m *work.Meter) Line {
	d := make(Line, max(0, len(p)-1))
	for i := range d {
		m.Spend(termCost(d[i].MulInt64(&p[i+1], int64(i+1))))
	}
	return d
}

// Content returns the greatest common divisor of the coefficients, which is 0 only if p is.
func (p Line) Content(m *work.Meter) *exact.Int {
	g := new(exact.Int)
	for i := 0; i < len(p) && g.BitLen() != 1; i++ {
		m.Spend(8 * exact.Cost(g, &p[i]))
		g.GCD(g, &p[i])
	}
	return g
}

// Primitive returns p divided by its content. Its signs are those of p.
func (p Line) Primitive(m *work.Meter) Line {
	q := p.Clone()
	q.DivideByContent(m)
	return q
}

// Compose returns den^d · p((origin + step·t)/den), where d is the degree of p.
func (p Line) Compose(m *work.Meter, origin, step, den *exact.Int) Line {
	q := p.Clone()
	power := exact.New(1)
	for i := len(q) - 2; i >= 0; i-- {
		m.Spend(2 * exact.Cost(&q[i], power.Mul(power, den)))
		q[i].Mul(&q[i], power)
	}
	q.Shift(m, origin)
	power.SetInt64(1)
	for i := 1; i < len(q); i++ {
		m.Spend(2 * exact.Cost(&q[i], power.Mul(power, step)))
		q[i].Mul(&q[i], power)
	}
	return q.Trim()
}

// Constant returns the polynomial k.
func Constant(k *exact.Int) *Plane { return &Plane{Coefs: Line{*k.Clone()}} }

// Affine returns the polynomial a·x + b·y + c.
func Affine(a, b, c *exact.Int) *Plane {
	return (&Plane{Degree: 1, Coefs: Line{*c.Clone(), *a.Clone(), *b.Clone()}}).trimmed()
}

func (p *Plane) trimmed() *Plane {
	p.Trim()
	return p
}

// IsZero reports whether p is the zero polynomial.
func (p *Plane) IsZero() bool { return len(Line(p.Coefs).Trim()) == 0 }

// PlusTimes returns p + k·q.
func (p *Plane) PlusTimes(m *work.Meter, q *Plane, k *exact.Int) *Plane {
	return (&Plane{Degree: max(p.Degree, q.Degree), Coefs: combine(m, p.Coefs, q.Coefs, k)}).trimmed()
}

// Plus returns p + q.
func (p *Plane) Plus(m *work.Meter, q *Plane) *Plane { return p.PlusTimes(m, q, exact.New(1)) }

// Minus returns p − q.
func (p *Plane) Minus(m *work.Meter, q *Plane) *Plane { return p.PlusTimes(m, q, exact.New(-1)) }

// Scaled returns k·p.
func (p *Plane) Scaled(m *work.Meter, k *exact.Int) *Plane { return NewPlane(0).PlusTimes(m, p, k) }

// Times returns p·q. Its degree may pass [MaxDegree].
func (p *Plane) Times(m *work.Meter, q *Plane) *Plane {
	product := NewPlane(p.Degree + q.Degree)
	for i := 0; i <= p.Degree; i++ {
		for j := 0; j <= q.Degree; j++ {
			addProduct(m, product.Form(i+j), p.Form(i), q.Form(j))
		}
	}
	return product.trimmed()
}

// Derivative returns the partial derivative of p by variable axis (0 for x).
func (p *Plane) Derivative(m *work.Meter, axis int) *Plane {
	d := NewPlane(max(0, p.Degree-1))
	for n := 1; n <= p.Degree; n++ {
		from, to := p.Form(n), d.Form(n-1)
		for j := range to {
			power := [2]int{n - j, j + 1}[axis]
			m.Spend(termCost(to[j].MulInt64(&from[j+axis], int64(power))))
		}
	}
	return d.trimmed()
}

// Content returns the greatest common divisor of the coefficients, which is 0 only if p is.
func (p *Plane) Content(m *work.Meter) *exact.Int { return Line(p.Coefs).Content(m) }

// Primitive returns p divided by its content. Its signs are those of p.
func (p *Plane) Primitive(m *work.Meter) *Plane {
	return &Plane{Degree: p.Degree, Coefs: Line(p.Coefs).Primitive(m)}
}

// ByPower returns the coefficients of p as a polynomial in variable axis (0 for
// x). Each is a polynomial in the other variable, and the last is not zero.
func (p *Plane) ByPower(m *work.Meter, axis int) []Line {
	lines := make([]Line, p.Degree+1)
	for own := range lines {
		line := make(Line, p.Degree+1-own)
		for other := range line {
			power := [2]int{own, other}
			m.Spend(termCost(line[other].Set(p.Coef(power[axis], power[1-axis]))))
		}
		lines[own] = line.Trim()
	}
	for len(lines) > 0 && len(lines[len(lines)-1]) == 0 {
		lines = lines[:len(lines)-1]
	}
	return lines
}

// Compose returns the polynomial (s, t) ↦ p(origin + s·u + t·v), for p of degree
// at most [MaxDegree]. A nil origin is (0, 0).
func (p *Plane) Compose(m *work.Meter, origin, u, v *[2]exact.Int) *Plane {
	q := p.Clone()
	if origin != nil {
		q.Shift(m, 0, &origin[0])
		q.Shift(m, 1, &origin[1])
	}
	// Each form goes to a form of the same degree, by Horner's rule in y.
	x, y := Line{u[0], v[0]}, Line{u[1], v[1]}
	powers := []Line{{*exact.New(1)}} // of x
	for n := 1; n <= q.Degree; n++ {
		powers = append(powers, powers[n-1].Times(m, x))
		form := Line(q.Form(n))
		var image Line
		for j := len(form.Trim()) - 1; j >= 0; j-- {
			image = image.Times(m, y).PlusTimes(m, powers[n-j], &form[j])
		}
		clear(form)
		copy(form, image)
	}
	return q.trimmed()
}

// Dilated returns den^d · p(x/den, y/den), where d is the degree of p. With
// [Plane.Compose] it gives a substitution whose entries have the denominator den.
func (p *Plane) Dilated(m *work.Meter, den *exact.Int) *Plane {
	q, power := p.Clone(), exact.New(1)
	for n := q.Degree - 1; n >= 0; n-- {
		power.Mul(power, den)
		for form, j := q.Form(n), 0; j <= n; j++ {
			m.Spend(1 + exact.Cost(&form[j], power))
			form[j].Mul(&form[j], power)
		}
	}
	return q
}
