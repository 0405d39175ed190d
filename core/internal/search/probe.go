package search

import (
	"math"

	"intplane/core/internal/lattice"
)

// probe looks for a better incumbent near target or the lowest corner, stepping
// toward the middle, ever faster, until a point is feasible. It reports whether
// it found one. The floats only choose the points.
func (s *Search) probe(c *cell, target vec, gap float64) bool {
	for i := range s.curves {
		if s.curves[i].equal {
			return false
		}
	}
	least := s.f.at(target)
	if corner, value := s.f.lowestCorner(&c.outline); value < least {
		target, least = corner, value
	}
	if least > gap {
		return false
	}
	middle := c.middle()
	// The first step is half a lattice unit, or enough to leave the outline's blur.
	step := max(c.halo[0]*s.f.inverse[0], c.halo[1]*s.f.inverse[1])*4 + 8*slop
	step = max(step, max(s.f.inverse[0], s.f.inverse[1])/2)
	for share := 0.0; share <= 1; share = 2*share + step {
		s.run.Meter.Spend(1 + len(s.rows) + 4*len(s.curves))
		p := vec{math.RoundToEven(target.u + share*(middle.u-target.u)), math.RoundToEven(target.v + share*(middle.v-target.v))}
		if !s.seemsFeasible(p) {
			continue
		}
		if s.f.at(p) > gap {
			return false
		}
		s.at[0].SetFloat(p.u, c.exponent[0])
		s.at[1].SetFloat(p.v, c.exponent[1])
		value := s.run.Evaluator.At(s.run.Meter, &c.f, &s.at[0], &s.at[1])
		if !s.run.Wants(value) {
			return false
		}
		if s.value.Set(value); s.offer(c, &s.at) {
			return true
		}
	}
	return false
}

func (s *Search) seemsFeasible(p vec) bool {
	for i := range s.rows {
		if r := &s.rows[i]; r.normal.dot(p) > r.limit {
			return false
		}
	}
	for i := range s.curves {
		if g := &s.curves[i]; g.at(p) > g.gap {
			return false
		}
	}
	return true
}

// offer makes the cell's point at, whose wanted value is s.value, the incumbent.
// It reports false if the point breaks a constraint of the whole problem.
func (s *Search) offer(c *cell, at *lattice.Vector) bool {
	if !s.run.Feasible(s.problem, c.locate(&s.point, at)) {
		return false
	}
	s.run.Accept(&s.point, &s.value)
	return true
}
