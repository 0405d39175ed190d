package recession

import (
	"slices"

	"intplane/core/internal/exact"
	"intplane/core/internal/lattice"
	"intplane/core/internal/poly"
	"intplane/core/internal/task"
)

// A strip with fewer lines than these is solved line by line: the first where the
// engines have their guarantee, and the second where a long valley can defeat them.
const (
	fewLines  = 4
	manyLines = 256
)

// A strip sees a part of the region as lattice half-lines in one of its open
// directions. The point (s, t) is origin + s·along + t·across, so t numbers the lines.
type strip struct {
	*solver
	part                  *lattice.Polygon
	origin, along, across *lattice.Vector
	sNormal, tNormal      *lattice.Vector // their products with z − origin are s and t
	lo, hi                *exact.Int      // the range of t; nil where it has no end

	f      *poly.Plane // the problem, in s and t
	curves []task.Curve
}

// newStrip returns a strip whose lines are numbered toward the left (side = 1) or the right (side = -1).
func (s *solver) newStrip(part *lattice.Polygon, along *lattice.Vector, side int) *strip {
	e := &strip{solver: s, part: part, origin: part.Vertices[0].Floor(), along: along, across: along.Complement(s.m)}
	e.sNormal, e.tNormal = e.across.Left().Opposite(), along.Left()
	if side < 0 {
		e.across, e.tNormal = e.across.Opposite(), e.tNormal.Opposite()
	}
	e.lo, e.hi = part.Span(s.m, e.tNormal)
	for _, end := range []*exact.Int{e.lo, e.hi} {
		if end != nil {
			end.Sub(end, lattice.Dot(new(exact.Int), e.tNormal, e.origin))
		}
	}
	e.f = e.framed(s.problem.F)
	for i := range s.problem.Curves {
		c := &s.problem.Curves[i]
		e.curves = append(e.curves, task.Curve{G: *e.framed(&c.G), Equal: c.Equal})
	}
	return e
}

// framed returns p in s and t.
func (e *strip) framed(p *poly.Plane) *poly.Plane { return e.compose(p, e.origin, e.along, e.across) }

func (e *strip) point(s, t *exact.Int) *lattice.Vector {
	return e.origin.Clone().AddMul(e.along, s).AddMul(e.across, t)
}

// start returns the s at which line t enters the part.
func (e *strip) start(t *exact.Int) *exact.Int {
	return e.entry(e.part, e.point(exact.New(0), t), e.along)
}

// on returns the polynomial in s that p is on line t.
func (e *strip) on(p *poly.Plane, t *exact.Int) (line poly.Line) {
	e.checkRoom(t)
	p.Fix(e.m, &line, 1, t)
	return line
}

// falls reports whether the far points of line t are feasible, and the objective falls without end along them.
func (e *strip) falls(t *exact.Int) bool {
	if f := e.on(e.f, t); f.Degree() < 1 || trend(f) > 0 {
		return false
	}
	return !slices.ContainsFunc(e.curves, func(c task.Curve) bool { return !admits(&c, trend(e.on(&c.G, t))) })
}

// solveLine makes line t the ray if it falls, and otherwise leaves no wanted point on it.
//
// Once the curves and the slope of the objective have settled, the later points
// are all infeasible, or all feasible and no better than the first of them.
func (e *strip) solveLine(t *exact.Int) {
	start := e.start(t)
	e.checkRoom(t, start)
	restrict := func(out *poly.Line, p *poly.Plane) {
		p.Fix(e.m, out, 1, t)
		out.Shift(e.m, start)
	}
	var line poly.Line
	var steps poly.Interval
	for i := range e.curves {
		restrict(&line, &e.curves[i].G)
		raise(&steps.Hi, Settled(line))
	}
	restrict(&line, e.f)
	if e.checkRoom(&steps.Hi); e.falls(t) {
		e.ray = &ray{e.point(start.Add(start, &steps.Hi), t), e.along, line.At(e.m, new(exact.Int), &steps.Hi)}
		return
	}
	e.checkRoom(raise(&steps.Hi, Settled(line.Derivative(e.m))).AddInt64(&steps.Hi, 1))
	if step, value := e.run.Least(e.f, e.curves, &steps, restrict); step != nil {
		e.run.Accept(e.point(start.Add(start, step), t), value)
	}
}

// top returns the coefficient of the highest power of s in p, which is a polynomial in t.
func (e *strip) top(p *poly.Plane) poly.Line {
	if powers := p.ByPower(e.m, 0); len(powers) > 0 {
		return powers[len(powers)-1]
	}
	return nil
}

// landmarks returns the lines, up to last if that is set, that are on or next to a root of p.
func (e *strip) landmarks(p poly.Line, last *exact.Int) (lines []*exact.Int) {
	a := &e.arena
	defer a.Release(a.Mark())
	for _, cell := range a.Cells(p, a.AddInt64(e.lo, -1), clamp(Settled(p), nil, last)) {
		for step := int64(-1); step <= 1; step++ {
			lines = append(lines, clamp(new(exact.Int).AddInt64(cell.Ceiling, step), e.lo, last))
		}
	}
	return lines
}

// findRay finds a line that falls, if there is one. Where no top coefficient
// vanishes their signs alone decide, so one line tells about a whole run.
func (e *strip) findRay() {
	lines := append([]*exact.Int{e.lo}, e.landmarks(e.top(e.f), e.hi)...)
	for i := range e.curves {
		lines = append(lines, e.landmarks(e.top(&e.curves[i].G), e.hi)...)
	}
	if i := slices.IndexFunc(lines, e.falls); i >= 0 {
		e.solveLine(lines[i])
	}
}

// cover matches or beats every wanted point on the lines up to last, none of
// which may fall. It solves them if they are few. Otherwise it grows the box, by
// solveLine's argument for all of them at once. The start of a line is convex in
// t, so the latest is at an end.
func (e *strip) cover(last *exact.Int) {
	most := exact.New(fewLines)
	if !e.inTheorem() {
		most.SetInt64(manyLines)
	}
	if new(exact.Int).Sub(last, e.lo).Cmp(most) < 0 {
		for t := e.lo.Clone(); t.Cmp(last) <= 0; t.AddInt64(t, 1) {
			e.solveLine(t)
		}
		return
	}
	reach := e.allSettled(e.f.Derivative(e.m, 0), last)
	for i := range e.curves {
		raise(reach, e.allSettled(&e.curves[i].G, last))
	}
	raise(raise(reach.AddInt64(reach, 1), e.start(e.lo)), e.start(last))
	e.include(e.cut(e.part, upTo(e.tNormal, e.origin, last), upTo(e.sNormal, e.origin, reach)))
}

// allSettled returns an s beyond which p has settled on each line up to last.
//
// On one line, that depends on the ratios of the coefficients to the top one.
// Each ratio is monotone in t between its poles and the roots of its slope, so
// it is at its worst on a line next to one of those, or at an end.
func (e *strip) allSettled(p *poly.Plane, last *exact.Int) *exact.Int {
	powers, reach := p.ByPower(e.m, 0), new(exact.Int)
	if len(powers) < 2 {
		return reach
	}
	top := powers[len(powers)-1]
	lines := append(e.landmarks(top, last), e.lo, last)
	for _, c := range powers[:len(powers)-1] {
		slope := c.Derivative(e.m).Times(e.m, top).Minus(e.m, c.Times(e.m, top.Derivative(e.m)))
		lines = append(lines, e.landmarks(slope, last)...)
	}
	slices.SortFunc(lines, (*exact.Int).Cmp)
	for _, t := range slices.CompactFunc(lines, func(t, u *exact.Int) bool { return t.Cmp(u) == 0 }) {
		raise(reach, Settled(e.on(p, t)))
	}
	return reach
}
