package search

import (
	"math"

	"intplane/core/internal/exact"
	"intplane/core/internal/poly"
)

// sketchCost is the work of sketching, modelling and cutting by a polynomial.
func sketchCost(p *poly.Plane) int { return 40 + len(p.Coefs)*(6+p.Degree/4) }

// gap returns the most that the objective's sketch can be at a wanted point.
func (s *Search) gap(c *cell) float64 {
	if s.run.Level.Infinite > 0 {
		return exact.Huge
	}
	return s.value.Sub(&s.run.Level.Value, &c.f.Coefs[0]).Float(s.f.scale)
}

// clipByObjective looks for a better incumbent, and cuts the cell down to where
// the objective's model can beat it. It returns a lower bound on the sketch, and
// whether anything is left.
func (s *Search) clipByObjective(c *cell) (bound float64, alive bool) {
	q := &s.model
	q.set(&s.f, 1, &c.outline)
	l, t := q.minimiser(&c.outline)
	tangent := q.tangent(l, t)
	bound, gap := tangent.least(&c.outline), s.gap(c)
	if bound > gap {
		return 0, false
	}
	if s.probe(c, q.point(l, t), gap) {
		if gap = s.gap(c); bound > gap || s.run.Closed() {
			return 0, false
		}
	}
	if gap > s.f.size {
		return bound, true
	}
	return bound, tangent.cut(&c.outline, gap) && q.cutStrips(&c.outline, l, t, gap-bound)
}

// clipByEdge is a second try at clipByObjective's job, for a cell that lies against a row.
func (s *Search) clipByEdge(c *cell) (bound float64, alive bool) {
	normal := pressedRow(&s.f, s.rows)
	if normal == (vec{}) {
		return -math.MaxFloat64, true
	}
	s.run.Meter.Spend(sketchCost(&c.f))
	edge := s.model.edgePlane(&s.f, &c.outline, normal)
	return edge.least(&c.outline), edge.cut(&c.outline, s.gap(c))
}

// A curveSketch is a curve whose sketch is at most gap, or for an equation equal to it.
type curveSketch struct {
	sketch
	gap   float64
	equal bool
}

// clipByCurves drops the curves that are well clear of the cell, sketches the
// rest into s.curves, and cuts the cell by them. It reports whether anything is left.
func (s *Search) clipByCurves(c *cell) bool {
	const clear = 2 // times the sketch's size: room for the shears to come
	s.curves = s.curves[:0]
	for i := 0; i < len(c.curves); {
		curve := &c.curves[i]
		s.run.Meter.Spend(2 * sketchCost(&curve.G))
		s.curves = exact.Resize(s.curves, i+1)
		g := &s.curves[i]
		g.set(&curve.G, c)
		g.gap, g.equal = -curve.G.Coefs[0].Float(g.scale), curve.Equal
		if !g.equal && g.gap > clear*g.size {
			last := len(c.curves) - 1
			c.curves[i], c.curves[last] = c.curves[last], c.curves[i]
			c.curves, s.curves = c.curves[:last], s.curves[:i]
			continue
		}
		if !s.clipByCurve(c, g, 1) || g.equal && !s.clipByCurve(c, g, -1) {
			return false
		}
		i++
	}
	return true
}

// clipByCurve cuts the cell by sign·sketch ≤ sign·gap. Besides the cuts about the
// model's minimiser, it takes the tangents at the middle and at the corner that
// the objective likes best, since that is where the cell must fit the curve.
func (s *Search) clipByCurve(c *cell, g *curveSketch, sign float64) bool {
	q, o, gap := &s.model, &c.outline, sign*g.gap
	q.set(&g.sketch, sign, o)
	l, t := q.minimiser(o)
	tangent := q.tangent(l, t)
	bound := tangent.least(o)
	if bound > gap {
		return false
	}
	if gap > g.size {
		return true
	}
	if len(c.corners) >= 2*manyCorners { // more cuts would cost more than they gain
		return true
	}
	if !tangent.cut(o, gap) || !q.cutStrips(o, l, t, gap-bound) {
		return false
	}
	if q.k == 0 && q.m == 0 {
		return true
	}
	if middle := o.middle(); !q.tangent(q.l.dot(middle), q.t.dot(middle)).cut(o, gap) {
		return false
	}
	corner, _ := s.f.lowestCorner(o)
	return q.tangent(q.l.dot(corner), q.t.dot(corner)).cut(o, gap)
}
