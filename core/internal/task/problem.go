// Package task holds what the engines share: a problem in integers, the state
// of its solve, and the exact solve on one lattice line.
//
// It imports exact, work, poly and lattice.
package task

import (
	"intplane/core/internal/exact"
	"intplane/core/internal/lattice"
	"intplane/core/internal/poly"
	"intplane/core/internal/work"
)

// A Curve is the constraint G ≤ 0, or G = 0 if Equal, with G of degree 2 or more.
type Curve struct {
	G     poly.Plane
	Equal bool
}

// Admits reports whether a value of G satisfies c.
func (c *Curve) Admits(value *exact.Int) bool {
	return value.IsZero() || !c.Equal && value.Sign() < 0
}

// A Problem asks for the least value of F over the lattice points that satisfy
// all Rows and Curves. An equation is two rows. A row's normal may be zero.
type Problem struct {
	F      *poly.Plane
	Rows   []lattice.Row
	Curves []Curve
}

// With returns a problem that has these rows too. It copies the rows, and shares the polynomials.
func (p *Problem) With(rows ...*lattice.Row) *Problem {
	q := &Problem{F: p.F, Curves: p.Curves, Rows: make([]lattice.Row, len(p.Rows)+len(rows))}
	for i := range p.Rows {
		q.Rows[i].Set(&p.Rows[i])
	}
	for i, r := range rows {
		q.Rows[len(p.Rows)+i].Set(r)
	}
	return q
}

// Tighten rounds every row inward, which keeps the lattice points.
func (p *Problem) Tighten(m *work.Meter) {
	var scratch exact.Int
	for i := range p.Rows {
		p.Rows[i].Tighten(m, &scratch)
	}
}

// Floor sets b to a quick and weak lower bound on F over a box.
func (p *Problem) Floor(b *Bound, box *lattice.Box) {
	b.Infinite = 0
	b.Value.Lsh(exact.New(-1), p.F.Bits(box.Bits(0), box.Bits(1)))
}
