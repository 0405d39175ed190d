package lattice

import (
	"intplane/core/internal/exact"
	"intplane/core/internal/work"
)

// fewRows is the most rows that Flat compares pair by pair, which needs no memory.
const fewRows = 32

// Flat reports true if two rows face each other on one line, so that the region
// is part of that line. If it reports true, the region has no interior. It overwrites scratch.
func Flat(m *work.Meter, rows []Row, scratch *exact.Int) bool {
	if len(rows) > fewRows {
		return NewPolygon(m, rows).Dimension < 2
	}
	for i := range rows {
		for j := range i {
			if faces(m, &rows[i], &rows[j], scratch) {
				return true
			}
		}
	}
	return false
}

// faces reports whether r is a negative multiple of s.
func faces(m *work.Meter, r, s *Row, scratch *exact.Int) bool {
	if r.Normal.IsZero() || r.Normal[0].Sign() != -s.Normal[0].Sign() || r.Normal[1].Sign() != -s.Normal[1].Sign() {
		return false
	}
	axis := 0
	if r.Normal[0].IsZero() {
		axis = 1
	}
	m.Spend(2 * (exact.Cost(&r.Normal[0], &s.Normal[1]) + exact.Cost(&r.Limit, &s.Normal[axis])))
	return Cross(scratch, &r.Normal, &s.Normal).IsZero() &&
		scratch.Mul(&r.Limit, &s.Normal[axis]).SubMul(&s.Limit, &r.Normal[axis]).IsZero()
}
