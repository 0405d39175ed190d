// Package recession solves problems whose rows leave a direction open. It finds
// a ray along which the objective falls without end, or a box in which every
// wanted point is matched or beaten, or else it stops and asks for bounds.
//
// A survey cuts the region into strips and cones, and finds a ray if there is
// one. Without a ray, each strip can be cut short, whatever the degree. A cone
// is covered if its far points are all infeasible or worse than the incumbent,
// apart from a strip along each edge. Up to degree 3 and without curves that is
// always so (see [solver.coverCone]). Otherwise growing boxes supply better
// incumbents for as long as a fixed allowance of work lasts.
//
// It imports exact, work, poly, lattice and task.
package recession

import (
	"slices"

	"intplane/core/internal/exact"
	"intplane/core/internal/lattice"
	"intplane/core/internal/poly"
	"intplane/core/internal/task"
	"intplane/core/internal/work"
)

// NoProof is the reason that a solve stops with when it gives up.
const NoProof = "the region is unbounded, and no proof of an optimum was found: add bounds on the variables"

// The work that may go into proofs that can fail, and into growing boxes. Each
// attempt may use half of what is left. Together they last about a second.
const (
	proofAllowance = 1 << 27
	boxAllowance   = 1 << 26
)

// The bits that coordinates may add to one value, and to a copy of the problem.
// They keep each step short and the memory small, and pass what a bounded region is allowed.
const (
	maxValueGrowth = 1 << 20
	maxCopyGrowth  = 1 << 28
)

// fewCurves is the most curves of low degree whose first proof needs no allowance.
const fewCurves = 4

// A solver is the state of one call of [Solve].
type solver struct {
	problem *task.Problem
	run     *task.Run
	m       *work.Meter
	arena   poly.Arena
	bounded func(piece *task.Problem, run *task.Run)

	degree int // the highest in the problem
	room   int // the most bits of a coordinate

	floor  task.Bound
	region *lattice.Polygon
	centre *lattice.Vector // in or beside the region, and near the origin if it can be

	surveyed bool
	ray      *ray
	cones    []*cone      // those that are not covered yet
	box      *lattice.Box // covers the rest of the region; nil if that has no wanted point
	residues []residues

	proofWork, boxWork int64 // what is left of the allowances
}

// A ray is a feasible half-line along which the objective falls without end, from the given value.
type ray struct {
	point, direction *lattice.Vector
	value            *exact.Int
}

// Solve leaves no wanted point of p, and returns nil. Or else the objective falls
// without end along the ray that it returns, from run.Point. If it can prove
// neither, it halts with [NoProof].
//
// It calls bounded for each piece whose rows bound it, and may abandon the call.
// On entry, run.Floor is a bound on all of p.
func Solve(p *task.Problem, run *task.Run, bounded func(piece *task.Problem, run *task.Run)) (ray *lattice.Vector) {
	s := &solver{run: run, m: run.Meter, bounded: bounded, proofWork: proofAllowance, boxWork: boxAllowance}
	s.arena.Meter = s.m
	s.floor.Set(&run.Floor)
	run.Pending.Set(&s.floor)
	if !s.prepare(p) {
		return nil
	}
	s.measure()
	s.checkRoom(&s.centre[0], &s.centre[1])
	run.Offer(s.problem, s.centre)
	if !s.proveFirst() && !s.explore() {
		work.Halt(NoProof)
	}
	if s.ray != nil {
		run.Accept(s.ray.point, s.ray.value)
		return s.ray.direction
	}
	if s.box != nil {
		run.Floor.Set(&s.floor)
		run.Pending.Infinite = 1
		s.solveBox(s.box)
	}
	return nil
}

// prepare finds the region and its centre, and reports whether it has a real point.
func (s *solver) prepare(p *task.Problem) bool {
	s.problem = p.With()
	s.problem.Tighten(s.m)
	s.problem.Curves = s.pinched(p.Curves)
	if s.region = lattice.NewPolygon(s.m, s.problem.Rows); s.region.Empty() {
		return false
	}
	s.centre = new(lattice.Vector)
	lo, hi := s.region.Span(s.m, lattice.Unit(0))
	clamp(&s.centre[0], lo, hi)
	clamp(&s.centre[1], s.entry(s.region, s.centre, lattice.Unit(1)), negated(s.entry(s.region, s.centre, lattice.NewVector(0, -1))))
	for axis := range 2 {
		if s.idle(axis) {
			here := lattice.NewRow(lattice.Unit(axis), &s.centre[axis])
			s.region = s.cut(s.region, here, reversed(here))
		}
	}
	s.problem.Rows = s.region.Rows
	return !s.region.Empty()
}

// idle reports whether a variable is in nothing but its own bounds, so that any value between them will do.
func (s *solver) idle(axis int) bool {
	return !uses(s.m, s.problem.F, axis) &&
		!slices.ContainsFunc(s.problem.Curves, func(c task.Curve) bool { return uses(s.m, &c.G, axis) }) &&
		!slices.ContainsFunc(s.region.Rows, func(r lattice.Row) bool { return !r.Normal[0].IsZero() && !r.Normal[1].IsZero() })
}

func uses(m *work.Meter, p *poly.Plane, axis int) bool {
	m.Spend(len(p.Coefs))
	for n := 1; n <= p.Degree; n++ {
		if len(poly.Line(p.Form(n)[axis:n+axis]).Trim()) > 0 {
			return true
		}
	}
	return false
}

// proveFirst is the first call of prove. No allowance applies where a proof is
// certain, or its cost is low for the size of the input.
func (s *solver) proveFirst() bool {
	p, rays := s.problem, s.region.Rays
	strip := len(rays) < 2 || len(rays) == 2 && len(s.region.Vertices) == 0
	if strip || len(p.Curves) <= fewCurves && s.degree <= 3 {
		return s.prove()
	}
	return s.attempt(&s.proofWork, s.prove)
}

// inTheorem reports whether the problem has degree 3 or less, and no curve.
func (s *solver) inTheorem() bool { return len(s.problem.Curves) == 0 && s.problem.F.Degree <= 3 }

// measure sets the degree and the room.
func (s *solver) measure() {
	f := s.problem.F
	terms := len(f.Coefs)
	s.degree = f.Degree
	for _, c := range s.problem.Curves {
		s.degree, terms = max(s.degree, c.G.Degree), terms+len(c.G.Coefs)
	}
	s.room = min(maxValueGrowth, maxCopyGrowth/terms) / max(1, s.degree)
}

// checkRoom gives up if the polynomials would grow too large at such coordinates.
func (s *solver) checkRoom(coordinates ...*exact.Int) {
	if slices.ContainsFunc(coordinates, func(x *exact.Int) bool { return x.BitLen() > max(s.room, 64) }) {
		work.Halt(NoProof)
	}
}

// attempt reports whether f returns true, or finds a ray, within half of an allowance. It takes the work from that.
func (s *solver) attempt(allowance *int64, f func() bool) (succeeded bool) {
	defer s.arena.Release(s.arena.Mark())
	start := s.m.Used()
	s.m.Within(*allowance/2, func() { succeeded = f() })
	*allowance = max(0, *allowance-(s.m.Used()-start))
	return succeeded || s.ray != nil
}

// prove reports whether it found a ray, or a box that covers the whole region.
func (s *solver) prove() bool {
	wanted, possible := s.wanted()
	if !possible {
		s.box = nil
		return true
	}
	for i := range wanted {
		if s.coverByOval(&wanted[i]) {
			return true
		}
	}
	if !s.surveyed {
		s.cones, s.box = nil, nil
		s.survey(s.region)
		s.surveyed = true
		return s.ray != nil || s.prove() // the survey may have lowered the level
	}
	for len(s.cones) > 0 && s.coverCone(s.cones[0], wanted) {
		s.cones = s.cones[1:]
	}
	return len(s.cones) == 0
}

// wanted returns the curves that a wanted point satisfies, the level among
// them. It returns false if it sees that no point is wanted.
func (s *solver) wanted() (curves []task.Curve, possible bool) {
	level, possible := s.attainableLevel()
	if level != nil {
		curves = append(curves, task.Curve{G: *s.problem.F.Minus(s.m, poly.Constant(level))})
	}
	curves = append(curves, s.problem.Curves...)
	for i := range curves {
		possible = possible && s.round(&curves[i])
	}
	return s.pinched(slices.DeleteFunc(curves, func(c task.Curve) bool { return c.G.Degree == 0 })), possible
}

// pinched returns the curves with G = 0 in place of each pair G ≤ 0 and −G ≤ 0, unless they are
// too many to compare. A level and a bound on the objective make such a pair, as do two exclusions.
func (s *solver) pinched(curves []task.Curve) (fewer []task.Curve) {
	const most = 32
	if len(curves) > most {
		return curves
	}
	for _, c := range curves {
		if i := slices.IndexFunc(fewer, func(d task.Curve) bool { return c.G.Plus(s.m, &d.G).IsZero() }); i >= 0 {
			fewer[i].Equal = true
		} else {
			fewer = append(fewer, c)
		}
	}
	return fewer
}

// round replaces a curve by one that has the same lattice points and may have
// fewer real ones, and reports whether it may have any. If g divides every
// coefficient but the constant, dividing by g and rounding that up loses none.
func (s *solver) round(c *task.Curve) bool {
	if c.G.Degree == 0 {
		return c.Admits(&c.G.Coefs[0])
	}
	g := poly.Line(c.G.Coefs[1:]).Content(s.m)
	if g.BitLen() == 1 {
		return true
	}
	rounded := c.G.Clone()
	for i := range rounded.Coefs {
		s.m.Spend(4 * exact.Cost(&rounded.Coefs[i], g))
		rounded.Coefs[i].CeilDiv(&rounded.Coefs[i], g)
	}
	divides := g.Mul(g, &rounded.Coefs[0]).Cmp(&c.G.Coefs[0]) == 0
	c.G = *rounded
	return divides || !c.Equal
}

// include grows the box to hold a bounded polygon.
func (s *solver) include(piece *lattice.Polygon) {
	box := piece.Box(s.m)
	if box.Empty() {
		return
	}
	if s.box != nil {
		for axis := range box {
			clamp(&box[axis].Lo, nil, &s.box[axis].Lo)
			clamp(&box[axis].Hi, &s.box[axis].Hi, nil)
		}
	}
	s.box = box
}

// solveBox leaves no wanted point in a box.
func (s *solver) solveBox(box *lattice.Box) {
	s.checkRoom(&box[0].Lo, &box[0].Hi, &box[1].Lo, &box[1].Hi)
	s.run.Floor.Set(&s.floor)
	s.bounded(s.problem.With(sides(box)...), s.run)
}
