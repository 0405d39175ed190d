package lattice

import (
	"intplane/core/internal/exact"
	"intplane/core/internal/work"
)

// NewVector returns (x, y).
func NewVector(x, y int64) *Vector { return &Vector{*exact.New(x), *exact.New(y)} }

// Unit returns the unit vector of an axis.
func Unit(axis int) *Vector { return NewVector(int64(1-axis), int64(axis)) }

// Equal reports whether v is w.
func (v *Vector) Equal(w *Vector) bool { return v[0].Cmp(&w[0]) == 0 && v[1].Cmp(&w[1]) == 0 }

// Opposite returns −v as a new vector.
func (v *Vector) Opposite() *Vector { return new(Vector).AddMul(v, exact.New(-1)) }

// Left returns v turned a quarter counterclockwise, as a new vector.
func (v *Vector) Left() *Vector {
	w := new(Vector)
	w[0].Neg(&v[1])
	w[1].Set(&v[0])
	return w
}

// Primitive returns the shortest lattice vector in the direction of v ≠ 0, as a new vector.
func (v *Vector) Primitive(m *work.Meter) *Vector {
	var r Row
	r.Normal.Set(v)
	r.Tighten(m, new(exact.Int))
	return &r.Normal
}

// Complement returns a w with Cross(v, w) = 1, for a primitive v. The two are a basis of the lattice.
func (v *Vector) Complement(m *work.Meter) *Vector {
	m.Spend(40 + 16*exact.Cost(&v[0], &v[1]))
	w := new(Vector)
	new(exact.Int).ExtendedGCD(&w[1], &w[0], &v[0], &v[1])
	w[0].Neg(&w[0])
	return w
}

// NewRow returns the row normal·z ≤ limit. It copies both.
func NewRow(normal *Vector, limit *exact.Int) *Row {
	r := new(Row)
	r.Normal.Set(normal)
	r.Limit.Set(limit)
	return r
}
