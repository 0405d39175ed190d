package search

import (
	"math"

	"intplane/core/internal/exact"
	"intplane/core/internal/lattice"
	"intplane/core/internal/poly"
)

// The crossovers at which a cell is finished directly. BenchmarkFamilies in
// package core is flat for a factor of two around each.
var (
	maxPoints = 1500.0 // a box with no more points is enumerated
	maxLines  = 4.0    // a cell that no more lines cross is solved line by line
)

// finish solves a cell directly if it is small or thin, and reports whether it did.
func (s *Search) finish(c *cell, lo, hi vec) bool {
	width := vec{hi[0] - lo[0] + 1, hi[1] - lo[1] + 1}
	thin := 0
	if c.exponent[0] != 0 || c.exponent[1] == 0 && width[1] < width[0] {
		thin = 1
	}
	if c.exponent[thin] != 0 || c.radius[thin] >= 0x1p52 { // floats cannot count its lines
		return false
	}
	if width[0]*width[1] <= maxPoints && c.exponent[1-thin] == 0 && s.enumerate(c, thin, lo, hi) {
		return true
	}
	if width[thin] > maxLines {
		return false
	}
	for u := lo[thin]; u <= hi[thin]; u++ {
		s.at[thin].SetFloat(u, 0)
		s.solveLine(c, thin, lo[1-thin], hi[1-thin])
	}
	return true
}

// solveLine solves the line on which coordinate fixed is s.at[fixed] and the other is in lo..hi.
func (s *Search) solveLine(c *cell, fixed int, lo, hi float64) {
	free, m, in := 1-fixed, s.run.Meter, &s.interval
	in.Lo.SetFloat(lo, c.exponent[free])
	in.Hi.SetFloat(hi, c.exponent[free])
	back := s.step.Neg(&s.at[fixed])
	for i := range c.rows {
		row := &c.rows[i]
		room := s.value.MulAdd(&row.Normal[fixed], back, &row.Limit)
		m.Spend(3 * exact.Cost(room, &in.Hi))
		if !lattice.Restrict(in, &row.Normal[free], room, &s.at[free]) {
			return
		}
	}
	t, value := s.run.Least(&c.f, c.curves, in, func(out *poly.Line, p *poly.Plane) {
		p.Fix(m, out, fixed, &s.at[fixed])
	})
	if t == nil {
		return
	}
	s.at[free].Set(t)
	if s.value.Set(value); !s.offer(c, &s.at) { // a dropped constraint matters after all
		s.at[free].SetInt64(0)
		s.run.SolveLine(s.problem, c.locate(&s.point, &s.at), &c.basis[free], in)
	}
}

// A smallRow is a·u + b·v ≤ c in machine integers.
type smallRow struct{ a, b, c int64 }

// A smallCubic holds the coefficients of a cubic, in the order of poly.Plane, but for its constant.
type smallCubic [10]int64

// enumerate solves a small cell of degree up to 3 by visiting its points in
// int64, line by line. It reports false if it cannot.
func (s *Search) enumerate(c *cell, fixed int, lo, hi vec) bool {
	var f smallCubic
	if c.f.Degree > 3 || len(c.curves) != 0 || !f.set(c, fixed) || !s.setSmallRows(c, fixed) {
		return false
	}
	free := 1 - fixed
	least, bestU, bestV := int64(math.MaxInt64), int64(0), int64(0)
	for u := int64(lo[fixed]); u <= int64(hi[fixed]); u++ {
		from, to := restrictSmall(s.smallRows, u, int64(lo[free]), int64(hi[free]))
		if value, v := f.leastOnLine(u, from, to, least); value < least {
			least, bestU, bestV = value, u, v
		}
	}
	s.run.Meter.Spend(int((hi[fixed] - lo[fixed] + 1) * ((hi[free]-lo[free])/8 + 2 + float64(len(c.rows)/2))))
	if least == math.MaxInt64 || !s.run.Wants(s.value.AddInt64(&c.f.Coefs[0], least)) {
		return true
	}
	s.at[fixed].SetInt64(bestU)
	s.at[free].SetInt64(bestV)
	return s.offer(c, &s.at)
}

// smallLimit is half the range of an int64, which leaves ample room for the
// roundings of the float sums that are compared with it.
const smallLimit = 0x1p62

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
	return v < 0x1p52 &&
		u*(size[1]+u*(size[3]+u*size[6]+v*size[7]))+v*(size[2]+u*size[4]+v*(size[5]+u*size[8]+v*size[9])) < smallLimit
}

// leastOnLine returns the least value below least for v in from..to, and its v. It steps by finite differences.
func (f *smallCubic) leastOnLine(u, from, to, least int64) (value, at int64) {
	linear, square, cube := f[2]+u*(f[4]+u*f[7]), f[5]+u*f[8], f[9]
	value = u*(f[1]+u*(f[3]+u*f[6])) + from*(linear+from*(square+from*cube))
	first := linear + square*(2*from+1) + cube*(3*from*(from+1)+1)
	second, third := 2*square+6*cube*(from+1), 6*cube
	for v := from; v <= to; v++ {
		if value < least {
			least, at = value, v
		}
		value, first, second = value+first, first+second, second+third
	}
	return least, at
}

// setSmallRows takes the cell's rows, and reports whether their terms fit an int64 in its box.
func (s *Search) setSmallRows(c *cell, fixed int) bool {
	s.smallRows = s.smallRows[:0]
	for i := range c.rows {
		a, b, limit := &c.rows[i].Normal[fixed], &c.rows[i].Normal[1-fixed], &c.rows[i].Limit
		if !a.IsInt64() || !b.IsInt64() || !limit.IsInt64() {
			return false
		}
		r := smallRow{a.Int64(), b.Int64(), limit.Int64()}
		reach := vec{float64(r.a), float64(r.b)}.reach(vec{c.radius[fixed] + 1, c.radius[1-fixed] + 1})
		if reach+math.Abs(float64(r.c)) >= smallLimit {
			return false
		}
		s.smallRows = append(s.smallRows, r)
	}
	return true
}

// restrictSmall narrows from..to to the v that the rows allow at u.
func restrictSmall(rows []smallRow, u, from, to int64) (int64, int64) {
	for i := 0; i < len(rows) && from <= to; i++ {
		switch b, room := rows[i].b, rows[i].c-rows[i].a*u; {
		case b > 0 && b*to > room:
			to = exact.FloorDiv(room, b)
		case b < 0 && b*from > room:
			from = -exact.FloorDiv(room, -b)
		case b == 0 && room < 0:
			to = from - 1
		}
	}
	return from, to
}
