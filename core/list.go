package core

import (
	"container/heap"
	"context"
	"fmt"
	"slices"

	"intplane/core/internal/exact"
	"intplane/core/internal/lattice"
	"intplane/core/internal/poly"
	"intplane/core/internal/task"
	"intplane/core/internal/work"
)

// Best lists the k best points of p, or all that there are. [List.More] says that another was found.
func (s *Solver) Best(ctx context.Context, p *Problem, k int) (List, error) {
	return s.list(ctx, p, k, false)
}

// AllOptima lists the optimal points of p, at most limit of them.
func (s *Solver) AllOptima(ctx context.Context, p *Problem, limit int) (List, error) {
	return s.list(ctx, p, limit, true)
}

const (
	incomplete = "the region is unbounded, and no proof was found that the list is complete: add bounds on the variables"
	// bisectAfter is how many ties in a row make a lot be halved. From then on
	// the first of any number of ties is a logarithmic number of solves away.
	bisectAfter = 2
)

// maxListBytes ends a list that has no useful cap, before it can harm its host. Only a test changes it.
var maxListBytes = 1 << 30

// A lister lists points in order, by Lawler's method. The lot with the lowest
// floor is solved, and is replaced by its best point and the lots around that.
// A point is next in the list when it comes first among all lots.
type lister struct {
	*Solver
	solvePart func(*task.Problem, *task.Run) *lattice.Vector
	rows      []lattice.Row // those of the problem that matter
	level     task.Bound    // no point above it belongs in the list
	trial     task.Run
	lots      queue[*lot]
	unproved  []*lot // open lots that found no proof; they are tried again under a level

	onlyOptima bool
	room       int
	found      int // points, listed or not
	bytes      int // about the most that they, their lots and their candidates take
	listed     []*lot
	more       bool
}

func (s *Solver) list(ctx context.Context, p *Problem, length int, onlyOptima bool) (List, error) {
	l := &lister{Solver: s, room: length, onlyOptima: onlyOptima}
	err := s.guard(ctx, func() error {
		if length < 1 {
			return fmt.Errorf("%w: a list must have room for at least 1 point, not %d", ErrInvalid, length)
		}
		if err := s.setUp(p); err != nil {
			return err
		}
		if err := s.solve(); err != nil || s.status != Optimal {
			return err
		}
		l.start()
		l.fill()
		return nil
	})
	if err != nil {
		return List{}, err
	}
	return l.result(), nil
}

// start takes the optimum from the run, which from then on holds it with its proof.
func (l *lister) start() {
	run := &l.run
	run.Floor.Infinite, run.Pending.Infinite = 1, 1
	l.trial.Reset(&l.meter)
	l.applyCutoff(&l.trial)
	if l.level.Set(&l.trial.Level); l.onlyOptima {
		l.level.SetInt(&run.Value)
	}
	if l.solvePart = l.solveRegion; len(l.region.excluded) > 0 {
		l.solvePart = l.newExcluder().solve
	}
	l.rows = lattice.NewPolygon(&l.meter, l.problem.Rows).Rows
	l.split(new(lot), run)
}

// fill lists points until there is no room or no point left, and then looks for one more.
func (l *lister) fill() {
	for len(l.lots) > 0 {
		if l.room == 0 && l.found > len(l.listed) {
			l.more = true
			return
		}
		switch first := l.lots[0]; {
		case !first.known:
			l.visit(heap.Pop(&l.lots).(*lot))
		case !l.retryBelow(first.floor):
			l.listed, l.room = append(l.listed, heap.Pop(&l.lots).(*lot)), l.room-1
		}
	}
	if len(l.unproved) > 0 && (l.room > 0 || l.onlyOptima) {
		work.Halt(incomplete)
	}
}

// visit replaces a lot by smaller ones.
func (l *lister) visit(k *lot) {
	if k.lo == nil && k.ties > l.room {
		l.findLowEnd(k)
	} else if !l.solveLot(k, &l.level) {
		l.unproved = append(l.unproved, k)
	}
}

// retryBelow reports whether an unproved lot might hold a point below some value. If so it settles that, or halts.
func (l *lister) retryBelow(value *exact.Int) bool {
	i := slices.IndexFunc(l.unproved, func(k *lot) bool { return k.floor.Cmp(value) < 0 })
	if i < 0 {
		return false
	}
	k := l.unproved[i]
	if !l.solveLot(k, &task.Bound{Value: *value}) {
		work.Halt(incomplete)
	}
	if k.floor = new(exact.Int).AddInt64(value, 1); l.trial.Found || !l.belongs(k.floor) {
		l.unproved = slices.Delete(l.unproved, i, i+1)
	}
	return true
}

func (l *lister) belongs(value *exact.Int) bool { return !l.level.Less(&task.Bound{Value: *value}) }

// solveLot splits a lot at its best point, if it has one up to a level. It reports whether that is proved.
func (l *lister) solveLot(k *lot, level *task.Bound) bool {
	l.trial.Reset(&l.meter)
	l.trial.Level.Set(level)
	l.trial.Floor.SetInt(k.floor)
	proved := proves(func() { l.solvePart(l.problemOf(k), &l.trial) })
	if proved && l.trial.Found {
		l.split(k, &l.trial)
	}
	return proved
}

func (l *lister) problemOf(k *lot) *task.Problem {
	l.meter.Spend(100 + 4*len(l.rows))
	return &task.Problem{F: l.problem.F, Rows: lattice.Extended(l.rows, k.rows()), Curves: l.problem.Curves}
}

// split queues the incumbent of a run, which is the best point of a lot, and the lots around it.
func (l *lister) split(k *lot, run *task.Run) {
	z, value := run.Point.Clone(), run.Value.Clone()
	if !run.Feasible(&l.problem, z) || l.isExcluded(run, z) || run.Evaluator.At(run.Meter, l.problem.F, &z[0], &z[1]).Cmp(value) != 0 {
		panic("a point of the list breaks a constraint, or has another value")
	}
	const lotsBytes, copies = 256, 4
	if l.bytes += lotsBytes + copies*(z[0].Bytes()+z[1].Bytes()+value.Bytes()) + l.objective.scale.Bytes(); l.bytes > maxListBytes {
		work.Halt("the list would need more than 1 GiB: ask for fewer points")
	}
	l.found++
	l.push(&lot{column: &z[0], lo: &z[1], hi: &z[1], floor: value, known: true})
	parts := k.around(z)
	for _, part := range parts {
		part.floor, part.ties = value, 0
	}
	if low := parts[0]; k.floor != nil && k.floor.Cmp(value) == 0 {
		if low.ties = k.ties + 1; low.ties >= bisectAfter {
			parts = append(parts[1:], l.halves(low)...)
		}
	}
	l.push(parts...)
}

// halves returns the two halves of a lot, or the lot itself if its rows leave it no low end.
func (l *lister) halves(k *lot) []*lot {
	if k.lo == nil {
		region := lattice.NewPolygon(&l.meter, l.problemOf(k).Rows)
		if region.Empty() {
			return nil
		}
		k.lo, _ = region.Span(&l.meter, lattice.Unit(k.axis()))
	}
	if k.lo == nil || k.empty() {
		return []*lot{k}
	}
	middle := new(exact.Int).Add(k.lo, k.hi)
	middle.Rsh(middle.AddInt64(middle, 1), 1)
	return []*lot{k.until(middle), k.from(middle)}
}

// findLowEnd splits a lot without a low end at its first tie. If there is no
// first, or none is proved, it drops the lot: the ties already found fill the list.
func (l *lister) findLowEnd(k *lot) {
	p, axis := l.problemOf(k), lattice.Unit(k.axis())
	if tie := p.F.Minus(&l.meter, poly.Constant(k.floor)); tie.Degree > 1 {
		p.Curves = append(slices.Clip(p.Curves), task.Curve{G: *tie})
	} else {
		setRow(grow(&p.Rows), tie)
	}
	p.F = poly.Affine(&axis[0], &axis[1], exact.New(0))
	l.trial.Reset(&l.meter)
	var ray *lattice.Vector
	if !proves(func() { ray = l.solvePart(p, &l.trial) }) || ray != nil {
		return
	}
	if l.trial.Found {
		l.push(k.from(l.trial.Value.Clone()))
		k = k.until(&l.trial.Value)
	}
	k.floor, k.ties = new(exact.Int).AddInt64(k.floor, 1), 0
	l.push(k)
}

func (l *lister) push(lots ...*lot) {
	for _, k := range lots {
		if l.meter.Spend(40); !k.empty() && l.belongs(k.floor) {
			heap.Push(&l.lots, k)
		}
	}
}

// result returns the list. Its first point becomes that of the solve.
func (l *lister) result() List {
	// Only a lot that was proved late can have put a tie out of its place.
	slices.SortFunc(l.listed, (*lot).compare)
	list := List{More: l.more}
	for _, k := range l.listed {
		list.Points = append(list.Points, Candidate{Point{k.column.Big(), k.lo.Big()}, l.userRat(k.floor)})
	}
	if len(l.listed) > 0 {
		l.run.Point[0].Set(l.listed[0].column)
		l.run.Point[1].Set(l.listed[0].lo)
	}
	list.Result = l.Result()
	return list
}
