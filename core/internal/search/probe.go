package search

import (
	"math"

	"intplane/core/internal/lattice"
)

// probe looks for a better incumbent near (u, v) or the lowest corner, stepping
// toward the middle, ever faster, until a point is feasible. It reports whether
// it found one. The floats only choose the points.
func (s *Search) probe(c *cell, u, v, gap float64) bool {
	for i := range s.curves {
		if s.curves[i].equal {
			return false
		}
	}
	least := s.f.at(u, v)
	if corner, value := s.f.lowestCorner(&c.outline); value < least {
		u, v, least = corner[0], corner[1], value
	}
	if least > gap {
		return false
	}
	mu, mv := c.middle()
	// The first step is half a lattice unit, or enough to leave the outline's blur.
	step := max(c.halo[0]*s.f.inverse[0], c.halo[1]*s.f.inverse[1])*4 + 8*slop
	step = max(step, max(s.f.inverse[0], s.f.inverse[1])/2)
	for share := 0.0; share <= 1; share = 2*share + step {
		s.run.Meter.Spend(1 + len(s.rows) + 4*len(s.curves))
		pu, pv := math.RoundToEven(u+share*(mu-u)), math.RoundToEven(v+share*(mv-v))
		if !s.seemsFeasible(pu, pv) {
			continue
		}
		if s.f.at(pu, pv) > gap {
			return false
		}
		s.at[0].SetFloat(pu, c.exponent[0])
		s.at[1].SetFloat(pv, c.exponent[1])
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

func (s *Search) seemsFeasible(u, v float64) bool {
	for i := range s.rows {
		if r := &s.rows[i]; r.normal[0]*u+r.normal[1]*v > r.limit {
			return false
		}
	}
	for i := range s.curves {
		if g := &s.curves[i]; g.at(u, v) > g.gap {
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
