package search

import (
	"math"

	"intplane/core/internal/exact"
	"intplane/core/internal/poly"
)

// A sketch is a polynomial of a cell in floats, on the cell's box scaled to ±1.
//
// With (s, t) the outline's coordinates divided by unit, the polynomial is its
// constant term plus 2^scale·Σ coefs·s^i·t^j. The constant stays exact, so a
// sketch resolves the variation across the cell however large the values are.
// Each coefficient is within degree + 6 roundings, or was below 2^-900 of size.
type sketch struct {
	degree  int
	coefs   []float64 // in the order of poly.Plane, and at least those of a quadratic
	size    float64   // Σ|coefs|
	scale   int
	unit    pair // at least 1, and at least any wanted point's coordinate
	inverse pair // 1/unit
}

// set sketches p over the cell.
func (k *sketch) set(p *poly.Plane, c *cell) {
	k.degree = p.Degree
	for axis := range 2 {
		k.unit[axis] = max(c.radius[axis], 1)
		k.inverse[axis] = 1 / k.unit[axis]
	}
	base, uBits, vBits := k.split(p, c)
	k.coefs = exact.Resize(k.coefs, max(len(p.Coefs), poly.Size(2)))
	coefs := k.coefs
	*(*[6]float64)(coefs) = [6]float64{1}
	// First the powers of base, each from one of the degree before.
	for n, at := 1, 1; n <= p.Degree; n++ {
		for range n {
			coefs[at] = coefs[at-n] * base.u
			at++
		}
		coefs[at] = coefs[at-n-1] * base.v
		at++
	}
	size := 0.0
	for n, at := 1, 1; n <= p.Degree; n++ {
		for j := 0; j <= n; j, at = j+1, at+1 {
			a := coefs[at] * p.Coefs[at].Float(k.scale-(n-j)*uBits-j*vBits)
			coefs[at], size = a, size+math.Abs(a)
		}
	}
	k.coefs[0], k.size = 0, size
}

// split writes the box's radii, in the lattice's units, as base·2^bits, and
// chooses the scale. Either no term can pass 2^430 as it is, or each base is in
// [1/2, 1) and the largest term is scaled to between 2^-65 and 1.
func (k *sketch) split(p *poly.Plane, c *cell) (base vec, uBits, vBits int) {
	spill := c.exponent[0] | c.exponent[1]
	for i := 1; i < len(p.Coefs); i++ {
		spill |= p.Coefs[i].Spill()
	}
	if k.scale = 0; spill == 0 && max(k.unit[0], k.unit[1]) < exact.PowerOfTwo(300/max(1, p.Degree)) {
		return vec{k.unit[0], k.unit[1]}, 0, 0
	}
	base.u, uBits = math.Frexp(k.unit[0])
	base.v, vBits = math.Frexp(k.unit[1])
	uBits, vBits = uBits+c.exponent[0], vBits+c.exponent[1]
	for n, at := 1, 1; n <= p.Degree; n++ {
		for j := 0; j <= n; j, at = j+1, at+1 {
			if !p.Coefs[at].IsZero() {
				k.scale = max(k.scale, p.Coefs[at].BitLen()+(n-j)*uBits+j*vBits)
			}
		}
	}
	return base, uBits, vBits
}

// at returns the sketch's value at a point of the outline, as a guide.
func (k *sketch) at(p vec) float64 {
	s, t, a := p.u*k.inverse[0], p.v*k.inverse[1], k.coefs
	sum := s*(a[1]+s*a[3]+t*a[4]) + t*(a[2]+t*a[5])
	for n, at := 3, 6; n <= k.degree; n, at = n+1, at+n+1 {
		// The form of degree n, by Horner's rule in s with the powers of t beside it.
		form, other := a[at], 1.0
		for _, coef := range a[at+1 : at+n+1] {
			other *= t
			form = form*s + coef*other
		}
		sum += form
	}
	return sum
}

// lowestCorner returns the corner at which the sketch is least, and its value there.
func (k *sketch) lowestCorner(o *outline) (corner vec, least float64) {
	least = math.MaxFloat64
	for _, p := range o.corners {
		if value := k.at(p); value < least {
			corner, least = p, value
		}
	}
	return corner, least
}

// A view is a sketch in slanted coordinates: t is the scaled coordinate of one
// axis, and l = s + slant·t with s that of the other axis, or its negative.
type view struct {
	degree int
	coefs  []float64 // of l^i·t^j, in the order of poly.Plane
	line   []float64 // scratch
	l, t   vec       // as linear forms in the outline's coordinates
}

// set views sign times a sketch, with s = flip·(the scaled coordinate of axis). Both factors are ±1.
func (w *view) set(k *sketch, sign float64, axis int, flip, slant float64) {
	w.degree, w.coefs = max(k.degree, 2), exact.Resize(w.coefs, len(k.coefs))
	for n, at := 0, 0; n <= w.degree; n, at = n+1, at+n+1 {
		factor := sign
		for j := n; j >= 0; j-- {
			w.coefs[at+j] = factor * k.coefs[at+j+axis*(n-2*j)]
			factor *= flip
		}
	}
	w.apply(poly.PlanFor(w.degree).Shear[0], -slant)
	s, t := along(axis, flip*k.inverse[axis]), along(1-axis, k.inverse[1-axis])
	w.l, w.t = vec{s.u + slant*t.u, s.v + slant*t.v}, t
}

func (w *view) apply(steps []poly.Step, k float64) {
	if k == 0 {
		return
	}
	coefs := w.coefs
	for _, step := range steps {
		coefs[step.To] += k * coefs[step.From]
	}
}

// form returns g·l + h·t as a linear form in the outline's coordinates.
func (w *view) form(g, h float64) vec {
	return vec{g*w.l.u + h*w.t.u, g*w.l.v + h*w.t.v}
}

// drop bounds all the rounding errors of a lower bound that is made from a view.
//
// Each number on the way is a sum of products of a sketch's coefficient with
// multipliers: the slant, and values of l and t or bounds on them. Replace every
// factor by its size, and |s| by a stretch ≥ 1 that bounds the sum of all that
// was substituted for it. No such number, as a term of the bound, then exceeds
// 4·S with S = size·stretch^degree. A coefficient passes through degree + 6
// roundings in the sketch, 4·degree in a shear and a shift, and at most
// len(coefs) + 2·degree while terms are folded: that many roundings of S. Fewer
// than 64 operations follow, each costing at most 4 roundings of S. Doubling the
// total covers the rest: second-order terms; underflow; the rounding of inverse,
// and of an edge's rate, which is a derivative and so up to degree·S, together
// under 7·degree; and 4 roundings in a gap of size up to 2·S. A larger gap is
// beyond all the sketch's values, rounded or not.
func (k *sketch) drop(stretch float64) float64 {
	total := k.size
	for range k.degree {
		total *= stretch
	}
	return 2 * rounding * float64(len(k.coefs)+7*k.degree+6+4*64) * total
}
