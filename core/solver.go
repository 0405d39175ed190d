package core

import (
	"context"
	"fmt"
	"sync"
	"sync/atomic"

	"intplane/core/internal/exact"
	"intplane/core/internal/lattice"
	"intplane/core/internal/poly"
	"intplane/core/internal/search"
	"intplane/core/internal/task"
	"intplane/core/internal/work"
)

// A Solver solves one problem at a time, and reuses its memory.
//
// The zero value is ready, and holds the problem with no objective and no
// constraints. A Solver must not be copied after its first use. Only
// [Solver.Interrupt] may be called while another method runs.
type Solver struct {
	// Options apply to every solve. On the node path, a Node's cutoff and start replace those here.
	Options Options

	// The loaded problem, and what is known about it.
	objective   objective
	region      region
	names       [2]string
	homogeneity homogeneity
	stale       struct{ objective, region bool } // these are not the ones last given
	ancestors   []ancestor

	// The solve in progress, or the last one.
	problem     task.Problem
	hints       hints
	run         task.Run
	meter       work.Meter
	watch       watch
	piece       piece
	interrupted atomic.Bool
	verdict

	// Scratch.
	search  search.Search
	draft   draft
	memo    memo
	centre  poly.Centre
	aside   work.Meter
	rounder rounder
	scratch exact.Int
}

// hints are the cutoff, as a fraction, and the start point of a solve.
type hints struct {
	cutoff, cutoffScale exact.Int
	start               lattice.Vector
	hasCutoff, hasStart bool
	hopeless            bool // the cutoff is infinite, so nothing beats it
}

// A verdict is what a solve adds to its run's incumbent.
type verdict struct {
	status     Status
	engine     Engine
	bound      task.Bound
	ray        *lattice.Vector
	message    string
	guaranteed bool
	cached     bool
}

var solvers = sync.Pool{New: func() any { return new(Solver) }}

// Solve solves one problem. It is safe for concurrent use. A cancelled ctx gives status [Limit].
func Solve(ctx context.Context, p *Problem, o Options) (Result, error) {
	s := solvers.Get().(*Solver)
	defer solvers.Put(s)
	s.Options = o
	result, err := s.Solve(ctx, p)
	s.Options = Options{}
	return result, err
}

// Solve loads p and solves it. A cancelled ctx gives status [Limit].
func (s *Solver) Solve(ctx context.Context, p *Problem) (Result, error) {
	err := s.guard(ctx, func() error {
		if err := s.setUp(p); err != nil {
			return err
		}
		return s.solve()
	})
	return s.Result(), err
}

// Interrupt ends the solve in progress with status [Limit]. With none in progress it does nothing.
func (s *Solver) Interrupt() { s.interrupted.Store(true) }

// setUp loads p, and takes the hints from the options.
func (s *Solver) setUp(p *Problem) error {
	before := s.stale
	s.stale.objective, s.stale.region = true, true // and so they stay if a limit ends the solve here
	if err := s.load(&s.meter, p); err != nil {
		s.stale = before
		return err
	}
	s.prepare()
	h := &s.hints
	if cutoff := s.Options.Cutoff; cutoff != nil {
		if err := checkBits(cutoff); err != nil {
			return fmt.Errorf("cutoff: %w", err)
		}
		h.hasCutoff = true
		h.cutoff.SetBig(cutoff.Num())
		h.cutoffScale.SetBig(cutoff.Denom())
	}
	if start := s.Options.Start; start != nil {
		if start.X == nil || start.Y == nil {
			return fmt.Errorf("%w: the start point lacks a coordinate", ErrInvalid)
		}
		h.hasStart = true
		h.start[0].SetBig(start.X)
		h.start[1].SetBig(start.Y)
	}
	s.poll() // a solve that was cancelled before it began does not begin
	return nil
}

// prepare makes the loaded problem the one to solve, with no hints.
func (s *Solver) prepare() {
	if s.objective.f.Coefs == nil {
		s.objective.f.Reset(0)
		s.objective.scale.SetInt64(1)
	}
	s.problem = task.Problem{F: &s.objective.f, Rows: s.region.rows, Curves: s.region.curves}
	s.hints.hasCutoff, s.hints.hasStart, s.hints.hopeless = false, false, false
}

// solve solves the prepared problem, and sets the verdict.
func (s *Solver) solve() error {
	s.applyCutoff(&s.run)
	bounded, err := s.examine()
	if err != nil {
		return err
	}
	s.offerStart()
	switch {
	case s.hints.hopeless:
		s.status = Cutoff
		return nil
	case len(s.region.excluded) > 0:
		s.ray = s.solveExcluding(&s.problem, &s.run)
	case bounded:
		s.solvePiece(&s.problem, &s.run)
	default:
		s.ray = s.solveRegion(&s.problem, &s.run)
	}
	s.conclude()
	return nil
}

// applyCutoff sets a run's level. With c the cutoff in f's terms, f < c exactly when f ≤ ⌈c⌉ − 1.
func (s *Solver) applyCutoff(run *task.Run) {
	if h := &s.hints; h.hasCutoff && !h.hopeless {
		c := s.userValue(&h.cutoff)
		run.Level.SetInt(c.CeilDiv(c.Mul(c, &s.objective.scale), &h.cutoffScale).AddInt64(c, -1))
	}
}

// offerStart makes the start point the incumbent, if it is one.
func (s *Solver) offerStart() {
	z := &s.hints.start
	if !s.hints.hasStart || s.hints.hopeless {
		return
	}
	if bits := max(z[0].BitLen(), z[1].BitLen()); bits > 64 && s.valueBits(bits, bits) > MaxBits {
		return
	}
	if !s.isExcluded(&s.run, z) {
		s.run.Offer(&s.problem, z)
	}
}

// isExcluded reports whether z breaks a "not equal" constraint.
func (s *Solver) isExcluded(run *task.Run, z *lattice.Vector) bool {
	for i := range s.region.excluded {
		if run.Evaluator.At(run.Meter, &s.region.excluded[i], &z[0], &z[1]).IsZero() {
			return true
		}
	}
	return false
}

// conclude sets the status and the bound of a solve that was not stopped.
func (s *Solver) conclude() {
	switch {
	case s.ray != nil:
		s.status = Unbounded
	case s.run.Found:
		s.status = Optimal
		s.bound.SetInt(&s.run.Value)
	case s.hints.hasCutoff:
		s.status = Cutoff
		s.bound.SetInt(s.scratch.AddInt64(&s.run.Level.Value, 1))
	default:
		s.status, s.bound.Infinite = Infeasible, 1
	}
}

// userValue returns v with the sign that the user's objective has. It is valid until the scratch is used.
func (s *Solver) userValue(v *exact.Int) *exact.Int {
	if s.objective.sense == Maximize {
		return s.scratch.Neg(v)
	}
	return s.scratch.Set(v)
}
