// Package lattice provides the exact geometry of the integer plane: points,
// rows, and the regions that rows enclose.
//
// It imports exact, work and poly.
package lattice

import (
	"intplane/core/internal/exact"
	"intplane/core/internal/poly"
	"intplane/core/internal/work"
)

// A Vector is a point or a direction of the lattice. It is indexed by axis.
type Vector [2]exact.Int

// Set sets v to w.
func (v *Vector) Set(w *Vector) *Vector {
	v[0].Set(&w[0])
	v[1].Set(&w[1])
	return v
}

// Clone returns a copy of v.
func (v *Vector) Clone() *Vector { return new(Vector).Set(v) }

// IsZero reports whether v is (0, 0).
func (v *Vector) IsZero() bool { return v[0].IsZero() && v[1].IsZero() }

// AddMul adds k·w to v.
func (v *Vector) AddMul(w *Vector, k *exact.Int) *Vector {
	v[0].AddMul(&w[0], k)
	v[1].AddMul(&w[1], k)
	return v
}

// Dot sets z to v·w and returns z.
func Dot(z *exact.Int, v, w *Vector) *exact.Int { return z.Dot(&v[0], &w[0], &v[1], &w[1]) }

// Cross sets z to the determinant of v and w, and returns z. It is positive if w is to the left of v.
func Cross(z *exact.Int, v, w *Vector) *exact.Int { return z.Mul(&v[0], &w[1]).SubMul(&v[1], &w[0]) }

// A Row is the half-plane Normal·z ≤ Limit.
type Row struct {
	Normal Vector
	Limit  exact.Int
}

// Extended returns a longer list of rows. It shares their numbers.
func Extended(rows []Row, more []*Row) []Row {
	all := append(make([]Row, 0, len(rows)+len(more)), rows...)
	for _, r := range more {
		all = append(all, *r)
	}
	return all
}

// Set sets r to s.
func (r *Row) Set(s *Row) {
	r.Normal.Set(&s.Normal)
	r.Limit.Set(&s.Limit)
}

// Negate changes the sign of both sides, which gives the other half-plane on the same line.
func (r *Row) Negate() {
	r.Normal[0].Neg(&r.Normal[0])
	r.Normal[1].Neg(&r.Normal[1])
	r.Limit.Neg(&r.Limit)
}

// Holds reports whether z satisfies r. It overwrites scratch.
func (r *Row) Holds(z *Vector, scratch *exact.Int) bool {
	return Dot(scratch, &r.Normal, z).Cmp(&r.Limit) <= 0
}

// Tighten rounds r inward. With g the gcd of its normal, the left side is a
// multiple of g at every lattice point, so dividing by g and rounding the limit
// down loses none of them. It overwrites scratch.
func (r *Row) Tighten(m *work.Meter, scratch *exact.Int) {
	m.Spend(8 * exact.Cost(&r.Normal[0], &r.Normal[1]))
	if g := scratch.GCD(&r.Normal[0], &r.Normal[1]); g.BitLen() > 1 {
		m.Spend(3 * exact.Cost(&r.Limit, g))
		r.Normal[0].Div(&r.Normal[0], g)
		r.Normal[1].Div(&r.Normal[1], g)
		r.Limit.Div(&r.Limit, g)
	}
}

// Restrict narrows an interval to the t with slope·t ≤ room, and reports
// whether any is left. It overwrites scratch.
func Restrict(in *poly.Interval, slope, room, scratch *exact.Int) bool {
	switch slope.Sign() {
	case 0:
		return room.Sign() >= 0
	case 1:
		if scratch.Mul(slope, &in.Hi).Cmp(room) <= 0 {
			return true
		}
		in.Hi.Div(room, slope)
	default:
		if scratch.Mul(slope, &in.Lo).Cmp(room) <= 0 {
			return true
		}
		in.Lo.CeilDiv(room, slope)
	}
	return in.Lo.Cmp(&in.Hi) <= 0
}
