package core

import (
	"context"
	"fmt"
	"math"

	"intplane/core/internal/exact"
	"intplane/core/internal/lattice"
)

// SolveInt solves the loaded problem within a node's bounds. Unless the problem
// is unbounded or needs the division engine, it does not allocate.
//
// The solver remembers the bounds that it proved on the nodes above this one.
// That changes no answer, but a node is settled at once if one of them meets its
// cutoff or its start point.
func (s *Solver) SolveInt(node *Node[int64], out *Outcome[int64]) error {
	return solveNode(s, node, out)
}

// SolveFloat is [Solver.SolveInt] for float64.
func (s *Solver) SolveFloat(node *Node[float64], out *Outcome[float64]) error {
	return solveNode(s, node, out)
}

func solveNode[T Number](s *Solver, node *Node[T], out *Outcome[T]) error {
	if node == nil || out == nil {
		return fmt.Errorf("%w: a node and an outcome are needed", ErrInvalid)
	}
	*out = Outcome[T]{}
	if s.stale.objective || s.stale.region {
		return fmt.Errorf("%w: the last solve was stopped before its problem was loaded: load one", ErrInvalid)
	}
	if err := node.check(); err != nil {
		s.status = 0
		return err
	}
	var bounds extent
	err := s.guard(context.Background(), func() error {
		s.prepare()
		bounds = addBounds(s, node)
		setHints(s, node)
		s.inherit(&bounds)
		return s.solve()
	})
	if err != nil {
		return err
	}
	s.bequeath(&bounds)
	setOutcome(s, out)
	return nil
}

func (n *Node[T]) check() error {
	for axis := range 2 {
		if math.IsNaN(float64(n.Lower[axis])) || math.IsNaN(float64(n.Upper[axis])) {
			return fmt.Errorf("bounds: %w", errNaN)
		}
		if n.HasStart && math.IsNaN(float64(n.Start[axis])) {
			return fmt.Errorf("start: %w", errNaN)
		}
	}
	if n.HasCutoff && math.IsNaN(float64(n.Cutoff)) {
		return fmt.Errorf("cutoff: %w", errNaN)
	}
	return nil
}

// addBounds appends the node's bounds to the problem's rows, and returns them.
func addBounds[T Number](s *Solver, node *Node[T]) (e extent) {
	rows := s.region.rows
	for axis := range 2 {
		for side, bound := range [2]T{node.Lower[axis], node.Upper[axis]} {
			outward := int64(2*side - 1)
			infinite := int64(infiniteSide(bound))
			if e[axis][side].infinite = infinite == outward; infinite == outward {
				continue
			}
			row := grow(&rows)
			row.Normal[axis].SetInt64(outward)
			row.Normal[1-axis].SetInt64(0)
			switch {
			case infinite != 0:
				row.Normal[axis].SetInt64(0)
				row.Limit.SetInt64(-1)
			case isFloat[T](): // no integer lies between a float and its shortest decimal
				row.Limit.SetFloat(float64(outward)*float64(bound), 0)
			default:
				row.Limit.SetInt64(outward * int64(bound))
			}
			e[axis][side].set(row)
		}
	}
	s.region.rows, s.problem.Rows = rows[:len(s.region.rows)], rows
	return e
}

// setHints takes the node's cutoff, and its start point moved inside its bounds.
func setHints[T Number](s *Solver, node *Node[T]) {
	if node.HasCutoff {
		worse := 1
		if s.objective.sense == Maximize {
			worse = -1
		}
		switch {
		case infiniteSide(node.Cutoff) == worse:
		case math.IsInf(float64(node.Cutoff), 0):
			s.hints.hasCutoff, s.hints.hopeless = true, true
		default:
			setFraction(&s.hints.cutoff, &s.hints.cutoffScale, node.Cutoff)
			s.hints.hasCutoff = true
		}
	}
	s.hints.hasStart = node.HasStart
	for axis := 0; axis < 2 && s.hints.hasStart; axis++ {
		start := max(node.Lower[axis], min(node.Upper[axis], node.Start[axis]))
		if isFloat[T]() {
			start = T(math.Round(float64(start)))
		}
		if s.hints.hasStart = infiniteSide(start) == 0; s.hints.hasStart {
			setScaled(&s.hints.start[axis], start, 0)
		}
	}
}

// setOutcome converts the last result.
func setOutcome[T Number](s *Solver, out *Outcome[T]) {
	out.Status, out.Engine, out.Work = s.status, s.engine, s.meter.Used()
	out.Guaranteed, out.Cached = s.guaranteed, s.cached
	r, scale := &s.rounder, &s.objective.scale
	if out.HasPoint = s.run.Found; out.HasPoint {
		rayFits := s.ray == nil || setPair(r, &out.Ray, s.ray)
		out.PointInexact = !setPair(r, &out.Point, &s.run.Point) || !rayFits
		out.Widened = s.widened()
	}
	excess := 0
	if out.HasPoint && s.ray == nil {
		value := s.userValue(&s.run.Value)
		out.Value, excess = nearest[T](r, value, scale)
		out.ValueInexact = excess != 0 && !standsFor(r, out.Value, value, scale)
	}
	if out.HasBound = s.bound.Infinite == 0; !out.HasBound {
		return
	}
	if out.Bound = out.Value; s.status != Optimal {
		out.Bound, excess = nearest[T](r, s.userValue(&s.bound.Value), scale)
	}
	if better := 2*int(s.objective.sense) - 1; excess == -better {
		out.Bound, out.HasBound = step(out.Bound, better)
	}
}

// setPair converts a vector, and reports whether it fits.
func setPair[T Number](r *rounder, out *[2]T, v *lattice.Vector) bool {
	var excess [2]int
	for axis := range 2 {
		out[axis], excess[axis] = nearest[T](r, &v[axis], exact.New(1))
	}
	return excess == [2]int{}
}

// widened reports whether the incumbent breaks a row as it was given.
func (s *Solver) widened() bool {
	for i := range s.region.asGiven {
		if !s.region.asGiven[i].Holds(&s.run.Point, &s.scratch) {
			return true
		}
	}
	return false
}
