package recession

import (
	"slices"

	"intplane/core/internal/exact"
	"intplane/core/internal/lattice"
	"intplane/core/internal/poly"
	"intplane/core/internal/task"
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
	if e.falls(t) {
		e.ray = &ray{e.point(start.Add(start, &steps.Hi), t), e.along, line.At(e.m, new(exact.Int), &steps.Hi)}
		return
	}
	raise(&steps.Hi, Settled(line.Derivative(e.m))).AddInt64(&steps.Hi, 1)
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

// findRay finds a line that falls, if there is one.
//
// Where no top coefficient vanishes, their signs alone decide. So it is enough
// to try the roots, and the first line of each run between them.
func (e *strip) findRay() {
	tops, lines := []poly.Line{e.top(e.f)}, []*exact.Int{e.lo}
	for i := range e.curves {
		tops = append(tops, e.top(&e.curves[i].G))
	}
	for _, top := range tops {
		for _, t := range e.nearRoots(top, e.lo, clamp(Settled(top), nil, e.hi)) {
			lines = append(lines, t, clamp(new(exact.Int).AddInt64(t, 1), nil, e.hi))
		}
	}
	if i := slices.IndexFunc(lines, e.falls); i >= 0 {
		e.solveLine(lines[i])
	}
}

// cover grows the box to match or beat every wanted point on the lines up to
// last, none of which may fall. It is solveLine's argument for all of them at
// once. The start of a line is convex in t, so the latest is at an end.
func (e *strip) cover(last *exact.Int) {
	if last.Cmp(e.lo) < 0 {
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
// Except on its roots the top coefficient is at least 1 in size, being an integer.
func (e *strip) allSettled(p *poly.Plane, last *exact.Int) *exact.Int {
	powers := p.ByPower(e.m, 0)
	degree, reach := len(powers)-1, new(exact.Int)
	if degree < 1 {
		return reach
	}
	top, topBits, tBits := powers[degree], 1, max(e.lo.BitLen(), last.BitLen())
	if top.Degree() == 0 {
		topBits = top[0].BitLen()
	}
	for i, coefficient := range powers[:degree] {
		raise(reach, powerOfTwo(rootBits(valueBits(coefficient, tBits), topBits, degree-i)))
	}
	for _, t := range e.nearRoots(top, e.lo, last) {
		raise(reach, Settled(e.on(p, t)))
	}
	return reach
}

// valueBits returns a number of bits that |p(t)| fits in wherever |t| fits in tBits.
func valueBits(p poly.Line, tBits int) int {
	most := 0
	for i := range p {
		if !p[i].IsZero() {
			most = max(most, p[i].BitLen()+i*tBits)
		}
	}
	return most + exact.New(int64(len(p))).BitLen()
}
