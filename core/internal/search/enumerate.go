package search

import (
	"math"

	"intplane/core/internal/exact"
	"intplane/core/internal/lattice"
)

// smallLimit is a quarter of the range of an int64, which leaves ample room for
// the roundings of the float sums that are compared with it.
const smallLimit = 0x1p61

// A span is the range of the free coordinate on one line.
type span struct{ from, to int64 }

// setSpans sets s.spans for the lines of a small cell. It leaves out the rows
// whose terms do not fit an int64, and reports whether it took them all.
func (s *Search) setSpans(c *cell, fixed int) (complete bool) {
	b := &s.box
	whole := span{int64(b.lo[1-fixed]), int64(b.hi[1-fixed])}
	s.spans = exact.Resize(s.spans, int(b.width(fixed)))
	for i := range s.spans {
		s.spans[i] = whole
	}
	complete = true
	for i := range c.rows {
		s.run.Meter.Spend(1 + len(s.spans)/4)
		complete = narrowSpans(s.spans, int64(b.lo[fixed]), whole, &c.rows[i], c, fixed) && complete
	}
	return complete
}

// enumerate solves a cell of degree up to 3 by visiting the points of its spans
// in int64. It reports false if it cannot.
func (s *Search) enumerate(c *cell, fixed int) bool {
	var f smallCubic
	if c.f.Degree > 3 || len(c.curves) != 0 || !f.set(c, fixed) {
		return false
	}
	free, first, spans := 1-fixed, int64(s.box.lo[fixed]), s.spans
	s.run.Meter.Spend(len(spans) * (1 + int(s.box.width(free))/8))
	least, best := int64(math.MaxInt64), 0
	for i, line := range spans {
		if value := f.leastOn(first+int64(i), line); value < least {
			least, best = value, i
		}
	}
	if least == math.MaxInt64 || !s.run.Wants(s.value.AddInt64(&c.f.Coefs[0], least)) {
		return true
	}
	u, v := first+int64(best), spans[best].from
	for f.at(u, v) != least {
		v++
	}
	s.at[fixed].SetInt64(u)
	s.at[free].SetInt64(v)
	return s.offer(c, &s.at)
}

// narrowSpans applies a row to the spans of the lines from first on, which are
// within whole. It reports false if the row's terms do not fit an int64 there.
func narrowSpans(spans []span, first int64, whole span, row *lattice.Row, c *cell, fixed int) bool {
	if !row.Normal[0].IsInt64() || !row.Normal[1].IsInt64() || !row.Limit.IsInt64() {
		return false
	}
	a, b, limit := row.Normal[fixed].Int64(), row.Normal[1-fixed].Int64(), row.Limit.Int64()
	if math.Abs(float64(a))*(c.radius[fixed]+1)+math.Abs(float64(b))*(c.radius[1-fixed]+1)+math.Abs(float64(limit)) >= smallLimit {
		return false
	}
	room := limit - a*first // for b·v on the first line
	if worst := max(b*whole.from, b*whole.to); worst <= min(room, room-a*int64(len(spans)-1)) {
		return true
	}
	if b == 0 {
		for i := range spans {
			if room-a*int64(i) < 0 {
				spans[i].to = whole.from - 1
			}
		}
		return true
	}
	// ⌊room/|b|⌋ goes from line to line without dividing, as in Bresenham's algorithm.
	size := max(b, -b)
	end, step := exact.FloorDiv(room, size), exact.FloorDiv(-a, size)
	rest, restStep := room-end*size, -a-step*size
	for i := range spans {
		if b > 0 {
			spans[i].to = min(spans[i].to, end)
		} else {
			spans[i].from = max(spans[i].from, -end)
		}
		rest += restStep - size
		borrow := rest >> 63
		end, rest = end+step+1+borrow, rest+size&borrow
	}
	return true
}

// A smallCubic holds the coefficients of a cubic, in the order of poly.Plane, but for its constant.
type smallCubic [10]int64

// set takes the cell's objective, with u the fixed coordinate. It reports whether
// every value in the cell's box fits an int64. Steps on the way to a value may
// wrap around without harm, since they are right modulo 2^64.
func (f *smallCubic) set(c *cell, fixed int) bool {
	var size [len(f)]float64
	for n, at := 1, 1; n <= c.f.Degree; n, at = n+1, at+n+1 {
		for j := 0; j <= n; j++ {
			coef := &c.f.Coefs[at+j+fixed*(n-2*j)]
			if !coef.IsInt64() {
				return false
			}
			f[at+j], size[at+j] = coef.Int64(), math.Abs(float64(coef.Int64()))
		}
	}
	u, v := c.radius[fixed], c.radius[1-fixed]
	return u*(size[1]+u*(size[3]+u*size[6]+v*size[7]))+v*(size[2]+u*size[4]+v*(size[5]+u*size[8]+v*size[9])) < smallLimit
}

// onLine returns the coefficients of 1, v, v² and v³ at u.
func (f *smallCubic) onLine(u int64) (constant, linear, square, cube int64) {
	return u * (f[1] + u*(f[3]+u*f[6])), f[2] + u*(f[4]+u*f[7]), f[5] + u*f[8], f[9]
}

func (f *smallCubic) at(u, v int64) int64 {
	constant, linear, square, cube := f.onLine(u)
	return constant + v*(linear+v*(square+v*cube))
}

// leastOn returns the least value on a span of the line u, by finite differences.
func (f *smallCubic) leastOn(u int64, line span) int64 {
	constant, linear, square, cube := f.onLine(u)
	v := line.from
	value := constant + v*(linear+v*(square+v*cube))
	first := linear + square*(2*v+1) + cube*(3*v*(v+1)+1)
	second, third := 2*square+6*cube*(v+1), 6*cube
	least := int64(math.MaxInt64)
	for ; v <= line.to; v++ {
		least = min(least, value)
		value, first, second = value+first, first+second, second+third
	}
	return least
}
