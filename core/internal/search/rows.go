package search

import (
	"math"

	"intplane/core/internal/lattice"
)

// A floatRow is normal·p ≤ limit in an outline's units. Each number is within 4 roundings.
type floatRow struct {
	normal vec
	limit  float64
}

// floatRow converts a row, under one power of two that keeps it in range.
func (c *cell) floatRow(r *lattice.Row) floatRow {
	a, b, shift := &r.Normal[0], &r.Normal[1], 0
	if a.Spill()|b.Spill()|r.Limit.Spill()|c.exponent[0]|c.exponent[1] != 0 {
		shift = r.Limit.BitLen()
		for axis := range 2 {
			if !r.Normal[axis].IsZero() {
				shift = max(shift, r.Normal[axis].BitLen()+c.exponent[axis])
			}
		}
	}
	return floatRow{vec{a.Float(shift - c.exponent[0]), b.Float(shift - c.exponent[1])}, r.Limit.Float(shift)}
}

// applyRows drops the rows that are well clear of the cell, converts the rest
// into s.rows, and cuts a loose outline by them. It reports whether anything is left.
func (s *Search) applyRows(c *cell) bool {
	const clear = 1.5 // radii: room for the shears to come
	cutting := c.loose
	c.loose, s.rows = false, s.rows[:0]
	for i := 0; i < len(c.rows); {
		s.run.Meter.Spend(4)
		r := c.floatRow(&c.rows[i])
		if clear*(math.Abs(r.normal.u)*c.radius[0]+math.Abs(r.normal.v)*c.radius[1]) < r.limit {
			last := len(c.rows) - 1
			c.rows[i], c.rows[last] = c.rows[last], c.rows[i]
			c.rows = c.rows[:last]
			continue
		}
		if cutting && !c.cutByRow(r) {
			return false
		}
		s.rows = append(s.rows, r)
		i++
	}
	return true
}

// manyCorners is the size from which an outline takes only deep cuts, so that
// the time stays linear in the number of rows.
const manyCorners = 16

func (c *cell) cutByRow(r floatRow) bool {
	if len(c.corners) >= manyCorners {
		const deep = 1.0 / 16 // of the cell's width
		if lo, hi := c.span(r.normal); hi-r.limit < deep*(hi-lo) {
			c.loose = true
			return true
		}
	}
	return c.cut(r.normal, r.limit)
}
