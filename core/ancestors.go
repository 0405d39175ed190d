package core

import (
	"intplane/core/internal/lattice"
	"intplane/core/internal/task"
)

// An extent is a node's bounds, by axis and side.
type extent [2][2]limit

// A limit is how far out a bound lets a variable go.
type limit struct {
	out      int64
	infinite bool
	unknown  bool // it does not fit an int64
}

// set takes a bound's row.
func (l *limit) set(row *lattice.Row) {
	l.out, l.unknown = row.Limit.Int64(), !row.Limit.IsInt64() || row.Normal.IsZero()
}

// surrounds reports whether e is known to hold other, and more.
func (e *extent) surrounds(other *extent) bool {
	for axis := range e {
		for side := range e[axis] {
			outer, inner := &e[axis][side], &other[axis][side]
			if !outer.infinite && (inner.infinite || inner.unknown || outer.unknown || inner.out > outer.out) {
				return false
			}
		}
	}
	return *e != *other
}

// An ancestor is a node that was solved, and the bound proved on it. The solver
// keeps a chain of them, each inside the one before.
type ancestor struct {
	extent extent
	floor  task.Bound
}

const maxAncestors = 64

// inherit gives the run the floor of the nearest ancestor of a node. Under a work
// limit it does not, since where that stops must not depend on earlier solves.
func (s *Solver) inherit(node *extent) {
	n := len(s.ancestors)
	for n > 0 && !s.ancestors[n-1].extent.surrounds(node) {
		n--
	}
	if s.ancestors = s.ancestors[:n]; n > 0 && s.Options.WorkLimit <= 0 {
		s.run.Floor.Set(&s.ancestors[n-1].floor)
	}
}

// bequeath adds the node that was just solved to the chain.
func (s *Solver) bequeath(node *extent) {
	if s.bound.Infinite < 0 || s.status == Limit {
		return
	}
	s.ancestors = s.ancestors[:min(len(s.ancestors), maxAncestors-1)]
	a := grow(&s.ancestors)
	a.extent = *node
	a.floor.Set(&s.bound)
}
