package search

import (
	"intplane/core/internal/exact"
	"intplane/core/internal/lattice"
	"intplane/core/internal/poly"
)

// The crossovers at which a cell is finished directly. BenchmarkFamilies in
// package core is flat for a factor of two around each. Tests turn them off.
var (
	maxPoints = 2500.0 // a box with no more points is enumerated
	maxSieved = 1000.0 // or, if its values do not fit an int64, sieved
	maxLines  = 4.0    // a cell that no more lines cross is solved line by line
)

// finish solves a cell directly if it is small or thin, and reports whether it did.
func (s *Search) finish(c *cell) bool {
	b := &s.box
	thin := 0
	if c.exponent[0] != 0 || c.exponent[1] == 0 && b.width(1) < b.width(0) {
		thin = 1
	}
	if c.exponent[thin] != 0 || c.radius[thin] >= 0x1p52 { // floats cannot count its lines
		return false
	}
	if points := b.width(0) * b.width(1); points <= maxPoints && c.exponent[1-thin] == 0 && c.radius[1-thin] < 0x1p52 {
		if s.setSpans(c, thin) && s.enumerate(c, thin) {
			return true
		}
		if points <= maxSieved && b.width(thin) > 1 && len(c.curves) == 0 {
			s.sieve(c, thin)
			return true
		}
	}
	if b.width(thin) > maxLines {
		return false
	}
	for u := b.lo[thin]; u <= b.hi[thin]; u++ {
		s.at[thin].SetFloat(u, 0)
		s.solveLine(c, thin, b.lo[1-thin], b.hi[1-thin])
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
