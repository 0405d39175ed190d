// Package division is the engine that runs in polynomial time. It divides the
// region into pieces on which the objective is simple, and decides each piece
// by its integer hull or by a few lattice lines. docs/algorithm.md tells the whole.
//
// There are three routes. A function of one linear form is monotone between a
// few lines (ridge.go). A translate of a form is quasiconcave or quasiconvex on
// each of a few sectors (form.go). Anything else is divided anew at each level
// of a bisection (level.go), which is right for every degree and polynomial up to 3.
//
// It imports exact, work, poly, lattice and task.
package division

import (
	"sync"

	"intplane/core/internal/exact"
	"intplane/core/internal/lattice"
	"intplane/core/internal/poly"
	"intplane/core/internal/task"
	"intplane/core/internal/work"
)

// Accepts reports whether [Solve] can solve the bounded problem p: it has no
// curve, or one inequality and an objective of degree 1 at most.
func Accepts(p *task.Problem) bool {
	return len(p.Curves) == 0 || len(p.Curves) == 1 && !p.Curves[0].Equal && p.F.Degree <= 1
}

// Solve leaves no wanted point of p, which it must accept and box must enclose.
// It starts from the incumbent and the bounds of run.
func Solve(p *task.Problem, box *lattice.Box, run *task.Run) {
	e := engines.Get().(*engine)
	defer e.retire()
	e.solve(p, box, run)
}

// Try is [Solve], but gives up once it has spent budget or its numbers have
// outgrown the memory. It reports whether it finished. The run keeps what was found.
func Try(p *task.Problem, box *lattice.Box, run *task.Run, budget int64) (finished bool) {
	defer func() {
		if cause := recover(); cause != nil && cause != (work.Stop{Reason: poly.TooLarge}) {
			panic(cause)
		}
	}()
	return run.Meter.Within(budget, func() { Solve(p, box, run) })
}

// Budget returns the work that the search should spend on p before division
// gets a turn: about what division spends on a common problem of that class and
// size, as bench/digits.sh shows. With form, the objective has a centre.
func Budget(p *task.Problem, box *lattice.Box, form bool) int64 {
	const perRow = 300
	d := max(1, p.F.Degree)
	bits := max(box.Bits(0), box.Bits(1), p.F.Bits(0, 0)/d)
	if form && len(p.Curves) == 0 {
		return int64(perRow*len(p.Rows) + (d*d+8)*(350+4*bits))
	}
	return int64(perRow*len(p.Rows) + 14000 + 700*bits)
}

var engines = sync.Pool{New: func() any { return new(engine) }}

// retire keeps the memory of e for another solve, unless it is a lot.
func (e *engine) retire() {
	const maxPooledBytes = 1 << 20
	if e.PeakBytes()+e.kept.PeakBytes() <= maxPooledBytes {
		e.run, e.floor, e.f, e.Meter, e.kept.Meter = nil, nil, nil, nil, nil
		e.inner.Reset(nil)
		engines.Put(e)
	}
}

// An engine is the state of one solve, and memory for the next.
type engine struct {
	poly.Arena
	slabs poly.Stack[slab]

	run   *task.Run
	floor *task.Bound // no wanted point of the region in hand is below it
	frame
	form form

	// Tests set these to reach the general code on problems small enough to enumerate.
	noShortcuts, noSectors, noCuts bool

	weak      task.Bound // on the objective over the box
	inner     task.Run   // asks about the curve
	kept      poly.Arena // the points of a hull
	merged    []slab
	points    []point
	vertices  []point
	column    poly.Line
	span      poly.Interval
	slope     exact.Int
	room, tmp exact.Int
}

func (e *engine) solve(p *task.Problem, box *lattice.Box, run *task.Run) {
	e.Meter, e.run, e.floor = run.Meter, run, &run.Floor
	e.release(mark{})
	p.Floor(&e.weak, box)
	if run.Floor.Raise(&e.weak); e.closed() || box.Empty() {
		return
	}
	if len(p.Curves) == 0 {
		e.setFrame(p.F)
		e.minimise(e.newRegion(p.Rows, box))
		return
	}
	e.setFrame(&p.Curves[0].G)
	e.solveUnderCurve(p.F, e.newRegion(p.Rows, box), e.Neg(&e.weak.Value))
}

// minimise leaves no wanted point in r.
func (e *engine) minimise(r region) {
	r = e.trim(r)
	switch {
	case len(r) == 0:
	case e.ridge:
		e.solveRidge(r)
	case !e.noSectors && e.form.centre.Find(e.Meter, e.f):
		if !e.solveIfThin(r, 2*e.f.Degree) {
			e.solveForm(r)
		}
	default:
		// One level costs more than d⁴ lines, most of it in the resultants.
		if square := e.f.Degree * e.f.Degree; !e.solveIfThin(r, square*square) {
			e.solveByLevels(r)
		}
	}
}

// closed reports whether the region in hand is known to have no wanted point.
func (e *engine) closed() bool { return e.run.Level.Less(e.floor) }

// raiseFloor records that the region in hand has no wanted point below value.
func (e *engine) raiseFloor(value *exact.Int) {
	if e.floor.Infinite < 0 || e.floor.Infinite == 0 && e.floor.Value.Cmp(value) < 0 {
		e.floor.SetInt(value)
	}
}

// A mark is a moment in the life of the engine's numbers and slabs.
type mark struct {
	numbers poly.Mark
	slabs   poly.Place
}

func (e *engine) mark() mark { return mark{e.Mark(), e.slabs.Top} }

// release ends the life of every number and region made since m.
func (e *engine) release(m mark) {
	e.Release(m.numbers)
	e.slabs.Top = m.slabs
}
