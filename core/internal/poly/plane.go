package poly

import (
	"intplane/core/internal/exact"
	"intplane/core/internal/work"
)

// A Plane is a polynomial in two variables. The zero value is not valid: start
// from [Plane.Reset], [Plane.Set] or [NewPlane].
type Plane struct {
	Degree int
	// Coefs are those of 1, x, y, x², xy, y², x³, ...: Size(Degree) of them.
	Coefs []exact.Int
}

// Index returns the place of x^i·y^j among the coefficients.
func Index(i, j int) int { return (i+j)*(i+j+1)/2 + j }

// Size returns the number of coefficients of a polynomial of the given degree.
func Size(degree int) int { return Index(degree+1, 0) }

// NewPlane returns the zero polynomial, with room for the given degree.
func NewPlane(degree int) *Plane {
	p := new(Plane)
	p.Reset(degree)
	return p
}

// Reset sets p to zero, with room for the given degree. Fill it in, then call [Plane.Trim].
func (p *Plane) Reset(degree int) {
	p.Degree, p.Coefs = degree, exact.Resize(p.Coefs, Size(degree))
	for i := range p.Coefs {
		p.Coefs[i].SetInt64(0)
	}
}

// Trim lowers Degree to the true degree. That of a constant is 0.
func (p *Plane) Trim() {
	for p.Degree > 0 && len(Line(p.Form(p.Degree)).Trim()) == 0 {
		p.Degree--
	}
	p.Coefs = p.Coefs[:Size(p.Degree)]
}

// Coef returns the coefficient of x^i·y^j, for i + j ≤ Degree.
func (p *Plane) Coef(i, j int) *exact.Int { return &p.Coefs[Index(i, j)] }

// Form returns the coefficients of the terms of degree n ≤ Degree, by rising power of y.
func (p *Plane) Form(n int) []exact.Int { return p.Coefs[Size(n-1):Size(n)] }

// Set sets p to q.
func (p *Plane) Set(q *Plane) *Plane {
	p.Degree = q.Degree
	(*Line)(&p.Coefs).Set(q.Coefs)
	return p
}

// Clone returns a copy of p.
func (p *Plane) Clone() *Plane { return new(Plane).Set(p) }

// Negate changes the sign of p.
func (p *Plane) Negate() { Line(p.Coefs).Negate() }

// Bytes returns the memory of p's coefficients.
func (p *Plane) Bytes() int {
	bytes := 0
	for i := range p.Coefs {
		bytes += p.Coefs[i].Bytes()
	}
	return bytes
}

// Bits returns a number of bits that |p| fits in wherever |x| and |y| fit in the given ones.
func (p *Plane) Bits(xBits, yBits int) int {
	most := 0
	for n := 0; n <= p.Degree; n++ {
		form := p.Form(n)
		for j := range form {
			if !form[j].IsZero() {
				most = max(most, form[j].BitLen()+(n-j)*xBits+j*yBits)
			}
		}
	}
	return most + exact.New(int64(len(p.Coefs))).BitLen()
}

// Fix sets out to the polynomial in the other variable that p becomes when
// variable axis (0 for x) has the given value.
func (p *Plane) Fix(m *work.Meter, out *Line, axis int, value *exact.Int) {
	q := Line(exact.Resize(*out, p.Degree+1))
	for k := range q {
		// The term of degree n with the other variable to the power k is at
		// Size(n−1) + k if that variable is y, and at Size(n) − 1 − k if it is x.
		at := Size(p.Degree-1) + k + axis*(p.Degree-2*k)
		q[k].Set(&p.Coefs[at])
		for n := p.Degree; n > k; n-- {
			at -= n + axis
			q[k].MulAdd(&q[k], value, &p.Coefs[at])
		}
		m.Spend((len(q) - k) * exact.Cost(&q[k], value))
	}
	*out = q.Trim()
}

// An Evaluator evaluates polynomials, and reuses its memory. The zero value is ready.
type Evaluator struct {
	line  Line
	value exact.Int
	plane Plane
	power exact.Int
}

// At returns p(x, y), which is valid until the next call.
func (e *Evaluator) At(m *work.Meter, p *Plane, x, y *exact.Int) *exact.Int {
	p.Fix(m, &e.line, 0, x)
	return e.line.At(m, &e.value, y)
}

// Along sets out to the polynomial t ↦ p(origin + t·direction).
func (e *Evaluator) Along(m *work.Meter, out *Line, p *Plane, origin, direction *[2]exact.Int) {
	e.plane.Set(p)
	e.plane.Shift(m, 0, &origin[0])
	e.plane.Shift(m, 1, &origin[1])
	q := Line(exact.Resize(*out, p.Degree+1))
	for n := range q { // the coefficient of t^n is the form of degree n at direction
		form := e.plane.Form(n)
		q[n].Set(&form[n])
		e.power.SetInt64(1)
		for j := n - 1; j >= 0; j-- {
			e.power.Mul(&e.power, &direction[0])
			q[n].Mul(&q[n], &direction[1]).AddMul(&form[j], &e.power)
			m.Spend(2 + exact.Cost(&form[j], &e.power) + exact.Cost(&q[n], &direction[1]))
		}
	}
	*out = q.Trim()
}
