package task

import (
	"math/big"

	"intplane/core/internal/exact"
	"intplane/core/internal/lattice"
	"intplane/core/internal/poly"
	"intplane/core/internal/work"
)

// A Bound is an integer, −∞ or +∞.
type Bound struct {
	Value    exact.Int
	Infinite int // -1, 0 or 1
}

// Set sets b to c.
func (b *Bound) Set(c *Bound) {
	b.Value.Set(&c.Value)
	b.Infinite = c.Infinite
}

// SetInt sets b to v.
func (b *Bound) SetInt(v *exact.Int) {
	b.Value.Set(v)
	b.Infinite = 0
}

// Less reports whether b is less than c.
func (b *Bound) Less(c *Bound) bool {
	if b.Infinite != 0 || c.Infinite != 0 {
		return b.Infinite < c.Infinite
	}
	return b.Value.Cmp(&c.Value) < 0
}

// Raise sets b to c if that is higher.
func (b *Bound) Raise(c *Bound) {
	if b.Less(c) {
		b.Set(c)
	}
}

// Lower sets b to c if that is lower.
func (b *Bound) Lower(c *Bound) {
	if c.Less(b) {
		b.Set(c)
	}
}

// A Run is the state of a solve. It passes from piece to piece of the region,
// and from engine to engine.
//
// A feasible point is wanted if its value is at most Level. An engine has
// finished a piece when it has left no wanted point in it.
type Run struct {
	Meter *work.Meter
	// Point and Value are the incumbent, if Found.
	Found bool
	Point lattice.Vector
	Value exact.Int
	// Level is one less than the incumbent's value, or comes from a cutoff, or is +∞.
	Level Bound
	// No wanted point of the piece in hand is below Floor, and none of the
	// pieces still to come is below Pending. A stopped solve reports the lesser.
	Floor, Pending Bound
	// Trace, if set, takes the corners of each cell or piece visited.
	Trace func(corners [][2]*big.Rat)

	// Evaluator and Scanner are scratch. The methods of a Run overwrite them.
	Evaluator poly.Evaluator
	Scanner   poly.Scanner
	scratch   exact.Int
	line      lineScratch
}

// NewRun returns a run that wants every point.
func NewRun(m *work.Meter) *Run {
	r := new(Run)
	r.Reset(m)
	return r
}

// Reset makes r want every point, and know nothing.
func (r *Run) Reset(m *work.Meter) {
	r.Meter, r.Found, r.Trace = m, false, nil
	r.Level.Infinite, r.Floor.Infinite, r.Pending.Infinite = 1, -1, 1
}

// Wants reports whether a feasible point of this value would be the new incumbent.
func (r *Run) Wants(value *exact.Int) bool {
	return r.Level.Infinite > 0 || value.Cmp(&r.Level.Value) <= 0
}

// Closed reports whether Floor shows that the piece in hand has no wanted point.
func (r *Run) Closed() bool { return r.Level.Less(&r.Floor) }

// Accept makes z the incumbent. The caller knows it to be feasible, and its value to be wanted.
func (r *Run) Accept(z *lattice.Vector, value *exact.Int) {
	r.Found = true
	r.Point.Set(z)
	r.Level.Value.AddInt64(r.Value.Set(value), -1)
	r.Level.Infinite = 0
}

// Offer makes z the incumbent if it is feasible and wanted, and reports whether it did.
func (r *Run) Offer(p *Problem, z *lattice.Vector) bool {
	if !r.Feasible(p, z) {
		return false
	}
	value := r.Evaluator.At(r.Meter, p.F, &z[0], &z[1])
	if !r.Wants(value) {
		return false
	}
	r.Accept(z, value)
	return true
}

// Feasible reports whether z satisfies the constraints of p.
func (r *Run) Feasible(p *Problem, z *lattice.Vector) bool {
	words := 1 + (z[0].Spill()+z[1].Spill())/4
	for i := range p.Rows {
		row := &p.Rows[i]
		if !row.Holds(z, &r.scratch) {
			return false
		}
		r.Meter.Spend(words * (1 + row.Normal[0].Spill() + row.Normal[1].Spill()))
	}
	for i := range p.Curves {
		if c := &p.Curves[i]; !c.Admits(r.Evaluator.At(r.Meter, &c.G, &z[0], &z[1])) {
			return false
		}
	}
	return true
}

// Proved sets b to the best lower bound that is known on the whole problem.
func (r *Run) Proved(b *Bound) {
	b.Set(&r.Level)
	b.Value.AddInt64(&b.Value, 1)
	b.Lower(&r.Floor)
	b.Lower(&r.Pending)
}
