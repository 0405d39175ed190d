package core

import (
	"container/heap"
	"slices"

	"intplane/core/internal/exact"
	"intplane/core/internal/lattice"
	"intplane/core/internal/poly"
	"intplane/core/internal/recession"
	"intplane/core/internal/task"
	"intplane/core/internal/work"
)

const (
	// fewPunctures is how many points of a curved family are cut out by rows
	// before the family is branched on. Rows keep the problem in its class.
	fewPunctures = 2
	// manyPunctures replaces it for the division engine, which takes no such branch.
	manyPunctures = 1 << 12
	// maxUnproved is how many open branches may end without a proof before the solve does.
	maxUnproved = 4
)

// An excluder solves problems under the loaded constraints "not equal". It
// solves without them, and branches on one only when the answer breaks it. The
// branch with the lowest floor goes first.
type excluder struct {
	*Solver
	exclusions *exclusions
	trial      task.Run // of the branch in hand, whose incumbent may be excluded
	open       queue[*branch]
	unproved   []*branch
	made       int // branches
}

// A branch is a part of the problem.
type branch struct {
	rows   []lattice.Row
	fences []fence
	floor  task.Bound
	number int
	tried  task.Bound // the level at which it found no proof
}

// A fence is a curve that keeps a family below (side = 1) or above (side = -1) some value.
type fence struct {
	family *family
	side   int64
	curve  task.Curve
}

// Before puts the newer of two equal branches first, so that ties are searched in depth.
func (b *branch) Before(c *branch) bool {
	return b.floor.Less(&c.floor) || !c.floor.Less(&b.floor) && b.number > c.number
}

// solveExcluding is solveRegion for a problem with constraints "not equal".
func (s *Solver) solveExcluding(p *task.Problem, run *task.Run) *lattice.Vector {
	return s.newExcluder().solve(p, run)
}

func (s *Solver) newExcluder() *excluder {
	return &excluder{Solver: s, exclusions: newExclusions(&s.meter, s.region.excluded)}
}

// solve is solveRegion under the exclusions.
//
// A floor from a list or from an ancestor node holds only for the points that are
// not excluded. That is enough here, but not for a store, whose keys leave exclusions out.
func (e *excluder) solve(p *task.Problem, run *task.Run) *lattice.Vector {
	e.memo.readOnly = run.Floor.Infinite >= 0
	defer func() { e.memo.readOnly = false }()
	root := &branch{rows: p.Rows}
	root.floor.Set(&run.Floor)
	e.open, e.unproved = append(e.open[:0], root), e.unproved[:0]
	for failures := 0; failures < maxUnproved; {
		b := e.next(run)
		if b == nil {
			break
		}
		ray, proved := e.try(p, b, run)
		if !proved {
			failures++
		}
		if ray = e.judge(p, b, run, ray, proved); ray != nil {
			return ray
		}
	}
	if e.floorOfRest(&run.Floor); !run.Level.Less(&run.Floor) && run.Floor.Infinite < 1 {
		work.Halt(recession.NoProof)
	}
	return nil
}

// next returns a branch that may hold a wanted point, or nil. One that found no
// proof has another turn if the level has fallen since.
func (e *excluder) next(run *task.Run) *branch {
	e.floorOfRest(&run.Floor)
	if len(e.open) > 0 && !run.Level.Less(&e.open[0].floor) {
		return heap.Pop(&e.open).(*branch)
	}
	for i, b := range e.unproved {
		if run.Level.Less(&b.tried) {
			e.unproved = slices.Delete(e.unproved, i, i+1)
			return b
		}
	}
	return nil
}

// floorOfRest sets floor to a bound on the branches that wait.
func (e *excluder) floorOfRest(floor *task.Bound) {
	if floor.Infinite = 1; len(e.open) > 0 {
		floor.Set(&e.open[0].floor)
	}
	for _, b := range e.unproved {
		floor.Lower(&b.floor)
	}
}

// try solves a branch without the exclusions. If the solve is stopped, the run takes what the trial has.
func (e *excluder) try(p *task.Problem, b *branch, run *task.Run) (ray *lattice.Vector, proved bool) {
	part := &task.Problem{F: p.F, Rows: b.rows, Curves: slices.Clip(p.Curves)}
	for _, l := range b.fences {
		part.Curves = append(part.Curves, l.curve)
	}
	trial, stopped := &e.trial, true
	trial.Reset(run.Meter)
	trial.Trace = run.Trace
	trial.Level.Set(&run.Level)
	trial.Floor.Set(&b.floor)
	defer func() {
		if stopped {
			e.salvage(run)
		}
	}()
	proved = proves(func() { ray = e.solveRegion(part, trial) })
	stopped = false
	return ray, proved
}

func (e *excluder) salvage(run *task.Run) {
	trial := &e.trial
	var bound task.Bound
	trial.Proved(&bound)
	e.floorOfRest(&run.Floor)
	run.Floor.Lower(&bound)
	if trial.Meter = new(work.Meter); trial.Found && !e.isExcluded(trial, &trial.Point) {
		run.Accept(&trial.Point, &trial.Value)
	}
}

// proves runs a solve, and returns false if that gave up on an open region.
func proves(solve func()) (proved bool) {
	defer func() {
		if proved {
			return
		}
		if cause := recover(); cause != nil && cause != (work.Stop{Reason: recession.NoProof}) {
			panic(cause)
		}
	}()
	solve()
	return true
}

// judge gives the trial's point to the run, or branches to cut it off. It returns the ray if that stands.
func (e *excluder) judge(p *task.Problem, b *branch, run *task.Run, ray *lattice.Vector, proved bool) *lattice.Vector {
	trial := &e.trial
	if ray != nil {
		e.passExclusions(p, ray)
	} else if proved && trial.Found {
		b.floor.SetInt(&trial.Value)
	}
	if trial.Found {
		if f, excluded := e.exclusions.find(trial, &trial.Point); excluded {
			e.cutOff(b, f, ray != nil)
			return nil
		}
		run.Accept(&trial.Point, &trial.Value)
	}
	if !proved {
		b.tried.Set(&run.Level)
		e.unproved = append(e.unproved, b)
	}
	return ray
}

// passExclusions moves the trial's point along a ray until each exclusion is zero at every later step, or at none.
func (e *excluder) passExclusions(p *task.Problem, ray *lattice.Vector) {
	trial, m := &e.trial, e.trial.Meter
	var line poly.Line
	var steps exact.Int
	bits := max(trial.Point[0].BitLen(), trial.Point[1].BitLen(), ray[0].BitLen(), ray[1].BitLen())
	for i := range e.region.excluded {
		if bits*e.region.excluded[i].Degree > 4*MaxBits {
			work.Halt(recession.NoProof)
		}
		trial.Evaluator.Along(m, &line, &e.region.excluded[i], (*[2]exact.Int)(&trial.Point), (*[2]exact.Int)(ray))
		if last := recession.Settled(line); len(line) > 0 && (line[0].IsZero() || !last.IsZero()) && last.Cmp(&steps) >= 0 {
			steps.AddInt64(last, 1)
		}
	}
	z := trial.Point.Clone().AddMul(ray, &steps)
	trial.Accept(z, trial.Evaluator.At(m, p.F, &z[0], &z[1]))
}

// cutOff replaces a branch by parts that leave out the trial's point. If a
// family excludes it, they may leave out all that the family excludes near it.
func (e *excluder) cutOff(b *branch, f *family, wholeRay bool) {
	punctures := fewPunctures
	if e.Options.Engine == Division {
		punctures = manyPunctures
	}
	z := &e.trial.Point
	if f == nil || f.h.Degree > 1 && f.punctures < punctures && !wholeRay {
		if f != nil {
			f.punctures++
		}
		for _, part := range new(lot).around(z) {
			e.add(b, b.fences, part.rows()...)
		}
		return
	}
	for _, side := range []int64{-1, 1} {
		g := f.outside(&e.trial, z, side)
		if g.Degree <= 1 {
			row := new(lattice.Row)
			setRow(row, g)
			e.add(b, b.fences, row)
			continue
		}
		fences := slices.DeleteFunc(slices.Clone(b.fences), func(l fence) bool { return l.family == f && l.side == side })
		e.add(b, append(fences, fence{f, side, task.Curve{G: *g}}))
	}
}

// add queues a part of a branch. It keeps only the rows that matter, so that a long chain of branches stays small.
func (e *excluder) add(parent *branch, fences []fence, rows ...*lattice.Row) {
	b := &branch{rows: parent.rows, fences: fences, number: e.made}
	if len(rows) > 0 {
		region := lattice.NewPolygon(&e.meter, lattice.Extended(parent.rows, rows))
		if b.rows = region.Rows; region.Empty() {
			return
		}
	}
	e.made++
	b.floor.Set(&parent.floor)
	heap.Push(&e.open, b)
}
