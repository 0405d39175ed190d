package division

import (
	"slices"

	"intplane/core/internal/exact"
	"intplane/core/internal/poly"
)

// A level is the question "is f ≤ k at a lattice point?".
type level struct {
	k     *exact.Int
	curve *poly.Plane // negative at just those lattice points, and zero at none
	// Every point with f ≤ k has been offered, except perhaps over openLo..openHi if open.
	open           bool
	openLo, openHi *exact.Int
}

// solveByLevels leaves no wanted point in the trimmed region r, by bisection on the level.
//
// Most questions ask for anything better than the incumbent, which ends the run
// if that is optimal. Every third halves the gap to the floor, so there are
// O(bits) in all. Later levels are lower than an open one, so they need only its open columns.
func (e *engine) solveByLevels(r region) {
	e.visitHull(r, func(z point) { e.offer(z, e.value(z)) })
	if e.closed() {
		return
	}
	c := newCurvature(e.Meter, e.f)
	lo, hi := e.Copy(r.lo()), e.Copy(r.hi())
	l := level{openLo: e.Int(0), openHi: e.Int(0)}
	for turn, start := 0, e.mark(); !e.closed(); turn++ {
		e.release(start)
		l.k, l.open = e.nextLevel(turn%3 != 2), false
		if e.divide(&l, c, e.over(r, lo, hi)); l.open {
			lo.Set(l.openLo)
			hi.Set(l.openHi)
		} else {
			e.raiseFloor(e.AddInt64(l.k, 1))
		}
	}
}

// nextLevel returns the highest wanted value, or else the middle between that and the floor.
func (e *engine) nextLevel(highest bool) *exact.Int {
	if highest {
		return e.Copy(&e.run.Level.Value)
	}
	return e.Rsh(e.Add(&e.run.Level.Value, &e.floor.Value), 1)
}

// divide answers the level's question in r.
//
// A breakpoint is the x of a critical point of the curve, or of its crossing
// with an edge. The ceiling of each is a column, which is solved as a line. What
// remains are O(d² + d·rows) slabs without a breakpoint. Over each, the curve is
// at most d disjoint arcs that span it, miss its edges, and are convex or concave.
func (e *engine) divide(l *level, c *curvature, r region) {
	curve, critical := e.levelCurve(c, l.k)
	l.curve = curve
	columns := e.appendColumns(nil, critical[0], r.lo(), r.hi())
	columns = e.appendColumns(columns, critical[1], r.lo(), r.hi())
	for i := 0; i < len(r) && !e.closed(); i++ {
		m, s := e.mark(), &r[i]
		own := slices.DeleteFunc(slices.Clone(columns), func(x *exact.Int) bool { return x.Cmp(s.lo) < 0 || x.Cmp(s.hi) > 0 })
		e.Meter.Spend(len(columns))
		for side := bottom; side <= top; side++ {
			own = e.appendColumns(own, e.onEdge(curve, s.edges[side], side), s.lo, s.hi)
		}
		e.divideSlab(l, s, sortedSet(own))
		e.release(m)
	}
}

func sortedSet(xs []*exact.Int) []*exact.Int {
	slices.SortFunc(xs, (*exact.Int).Cmp)
	return slices.CompactFunc(xs, func(x, y *exact.Int) bool { return x.Cmp(y) == 0 })
}

// appendColumns appends integers of lo..hi that include the ceilings of p's roots there.
func (e *engine) appendColumns(columns []*exact.Int, p poly.Line, lo, hi *exact.Int) []*exact.Int {
	for _, cell := range e.Cells(p, e.AddInt64(lo, -1), hi) {
		columns = append(columns, cell.Ceiling)
	}
	return columns
}

// onEdge returns a positive multiple of p along g, as a polynomial in x.
func (e *engine) onEdge(p *poly.Plane, g edge, side side) poly.Line {
	if side == bottom {
		g = e.mirror(g)
	}
	return e.Along(p, [2]*exact.Int{e.Int(0), g.c}, [2]*exact.Int{g.b, g.a}, g.c)
}

func (e *engine) divideSlab(l *level, s *slab, columns []*exact.Int) {
	lo := s.lo
	for _, x := range columns {
		e.decideSlab(l, slab{lo, e.AddInt64(x, -1), s.edges}, nil, nil)
		e.solveColumn(s, x)
		lo = e.AddInt64(x, 1)
	}
	e.decideSlab(l, slab{lo, s.hi, s.edges}, nil, nil)
}

// leaveOpen records that s may hold more points at the level. Slabs come from left to right.
func (l *level) leaveOpen(s *slab) {
	if !l.open {
		l.openLo.Set(s.lo)
	}
	l.open = true
	l.openHi.Set(s.hi)
}
