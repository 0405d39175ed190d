package search

import (
	"math"

	"intplane/core/internal/poly"
)

// pressedRow returns the inward normal, on the sketch's box, of the row that the
// sketch falls toward most squarely. It is zero if there is none.
func pressedRow(k *sketch, rows []floatRow) (normal vec) {
	best := 0.0
	for i := range rows {
		a, b := -rows[i].normal.u*k.unit[0], -rows[i].normal.v*k.unit[1]
		shrink := 1 / max(math.Abs(a), math.Abs(b))
		a, b = a*shrink, b*shrink
		if rise := a*k.coefs[1] + b*k.coefs[2]; rise > 0 {
			if squarely := rise * rise / (a*a + b*b); squarely > best {
				best, normal = squarely, vec{a, b}
			}
		}
	}
	return normal
}

// edgePlane returns a plane that is nowhere above the sketch at a wanted point,
// and loses least along the side of the cell that has the given inward normal.
// It serves where f climbs away from a row at a rate that varies along the row,
// which a model would count as a loss everywhere.
//
// Let d ≥ 0 be the distance from that side and t the position along it. Then
// f = e(t) + d·r(d, t) ≥ e(t) + d·min r, and nothing is lost at d = 0.
func (w *view) edgePlane(k *sketch, o *outline, normal vec) plane {
	axis, main, other := 0, normal.u, normal.v
	if math.Abs(other) > math.Abs(main) {
		axis, main, other = 1, other, main
	}
	slant := other / math.Abs(main)
	w.set(k, 1, axis, math.Copysign(1, main), slant)
	lo, hi := o.span(w.l)
	blur := o.blur(w.l)
	side, depth := lo-blur, hi-lo+2*blur
	w.apply(poly.PlanFor(w.degree).Shift[0], side)

	rate := 0.0 // Horner's rule in d, with each step at its lowest for 0 ≤ d ≤ depth
	for i := w.degree; i >= 1; i-- {
		rate = w.coefs[poly.Index(i, 0)] + w.lowest(i, true) + min(rate, 0)*depth
	}
	base := w.coefs[0] + w.lowest(0, false) - rate*side - k.drop(max(1, math.Abs(side)+depth+math.Abs(slant)))
	return plane{base, w.form(rate, w.coefs[2])}
}

// lowest bounds below, for |t| ≤ 1, the sum of the terms in l^i·t^j over l^i,
// for j ≥ 2 and, if asked, j = 1. The higher terms join the square.
func (w *view) lowest(i int, withLinear bool) float64 {
	linear, square := 0.0, 0.0
	if withLinear && i < w.degree {
		linear = math.Abs(w.coefs[poly.Index(i, 1)])
	}
	if i+2 <= w.degree {
		square = w.coefs[poly.Index(i, 2)]
	}
	for j := 3; i+j <= w.degree; j++ {
		square -= deficit(w.coefs[poly.Index(i, j)], 0, j)
	}
	if linear < 2*square {
		return -linear * (linear / (4 * square))
	}
	return square - linear
}
