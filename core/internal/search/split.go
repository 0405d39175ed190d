package search

import "math"

// split halves the cell at the top of the queue. The downhill half comes first.
func (s *Search) split(c *cell) {
	axis := s.mostBentAxis(c)
	slant := 0.0
	if len(s.curves) == 0 {
		slant = s.f.valleySlant(axis)
	}
	downhill := math.Copysign(1, s.f.coefs[1+axis]+slant*s.f.coefs[2-axis])
	main, other := along(axis, downhill), along(1-axis, downhill*slant*s.f.unit[axis]*s.f.inverse[1-axis])
	normal := vec{main.u + other.u, main.v + other.v} // out of the downhill half
	lo, hi := c.span(normal)
	last := math.Floor((lo + hi) / 2)
	next := last
	if slant == 0 && c.exponent[axis] == 0 && math.Abs(last) < 0x1p52 { // no lattice point is between
		next++
	} else {
		last, next = (lo+hi)/2, (lo+hi)/2
	}
	s.run.Meter.Spend(c.bytes / 64)
	s.reserve(c.bytes)
	uphill := s.newCell()
	uphill.set(c)
	s.pop()
	s.pushIf(uphill.cut(vec{-normal.u, -normal.v}, -next), uphill)
	s.pushIf(c.cut(normal, last), c)
}

// mostBentAxis returns the axis along which the polynomials bend most, or else the longer one.
func (s *Search) mostBentAxis(c *cell) int {
	bend := s.f.bend()
	for i := range s.curves {
		more := s.curves[i].bend()
		bend[0], bend[1] = bend[0]+more[0], bend[1]+more[1]
	}
	if bend[1] > bend[0] || bend[1] == bend[0] && c.radius[1] > c.radius[0] {
		return 1
	}
	return 0
}

// bend returns, for each axis, the share of the sketch that halving the cell on that axis would straighten.
func (k *sketch) bend() (share pair) {
	for n, at := 2, 3; n <= k.degree; n++ {
		for j := 0; j <= n; j, at = j+1, at+1 {
			weight := math.Abs(k.coefs[at]) / k.size
			if n-j >= 2 {
				share[0] += weight
			}
			if j >= 2 {
				share[1] += weight
			}
		}
	}
	return share
}

// valleySlant returns the slant for which the quadratic part is nearly a multiple
// of (s + slant·t)², with s on the given axis, or 0 if there is none. A valley as
// flat as l⁴ gives a model nothing to cut by, so it must be split along its
// length: splits along the axes would need cells in proportion to that length.
func (k *sketch) valleySlant(axis int) float64 {
	const (
		nearly  = 0.05 // of the square
		askew   = 0.02 // a smaller slant is as good as the axis
		steeper = 2    // a larger one belongs to the other axis
	)
	square, other := k.coefs[3+2*axis], k.coefs[5-2*axis]
	slant := k.coefs[4] / (2 * square)
	if size := math.Abs(slant); k.degree > 3 && size > askew && size < steeper && math.Abs(other-slant*slant*square) < nearly*math.Abs(square) {
		return slant
	}
	return 0
}
