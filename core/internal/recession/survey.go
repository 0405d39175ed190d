package recession

import (
	"intplane/core/internal/exact"
	"intplane/core/internal/lattice"
	"intplane/core/internal/poly"
	"intplane/core/internal/task"
)

// A cone is a part of the region with a vertex and two rays.
type cone struct {
	region *lattice.Polygon
	rays   [2]*lattice.Vector
	edges  [2]*strip // along each ray, once they are needed
}

// survey finds a ray of a part of the region if it has one. Otherwise it covers
// the part's strips, and keeps its cones for later.
func (s *solver) survey(part *lattice.Polygon) {
	switch {
	case s.ray != nil:
	case part.Bounded():
		s.include(part)
	case len(part.Vertices) == 0 && part.Rays[0][0].IsZero():
		s.split(part, lattice.NewVector(0, -1))
	case len(part.Vertices) == 0:
		s.split(part, lattice.NewVector(-1, 0))
	case len(part.Rays) == 1:
		s.surveyStrip(s.newStrip(part, &part.Rays[0], 1))
	default:
		s.surveyCone(&cone{region: part, rays: [2]*lattice.Vector{&part.Rays[0], &part.Rays[1]}})
	}
}

// split surveys a part on each side of a line through the centre.
func (s *solver) split(part *lattice.Polygon, normal *lattice.Vector) {
	s.survey(s.cut(part, upTo(normal, s.centre, exact.New(0))))
	s.survey(s.cut(part, upTo(normal.Opposite(), s.centre, exact.New(-1))))
}

// surveyStrip finds a ray of a strip, or covers it. The rows are tight, so its sides are lattice lines.
func (s *solver) surveyStrip(e *strip) {
	if e.findRay(); s.ray == nil {
		e.cover(e.hi)
	}
}

// surveyCone cuts a cone until no leading form vanishes in a rational direction inside it.
//
// Along any such inner direction, each polynomial has the trend of its leading
// form, from whatever point. So one line tells about all the directions between
// two roots of the forms. The edges are strips, and are searched as such.
func (s *solver) surveyCone(c *cone) {
	forms := []poly.Line{s.leadOn(c, s.problem.F).Trim()}
	for i := range s.problem.Curves {
		if s.coverByLead(c, &s.problem.Curves[i]) {
			return
		}
		forms = append(forms, s.leadOn(c, &s.problem.Curves[i].G).Trim())
	}
	for _, form := range forms {
		if roots := s.rationalRoots(form); len(roots) > 0 {
			s.split(c.region, s.direction(c, roots[len(roots)/2]).Left())
			return
		}
	}
	for side, ray := range c.rays {
		if s.ray == nil && s.mayFall(ray) {
			s.edge(c, side).findRay()
		}
	}
	for _, sample := range s.samples(forms...) {
		// Such a line is a ray if there is one nearby, and otherwise gives an incumbent.
		if d := s.direction(c, sample); s.ray == nil && (s.mayFall(d) || !s.run.Found && s.mayStay(d)) {
			s.newStrip(c.region, d, 1).solveLine(exact.New(0))
		}
	}
	s.cones = append(s.cones, c)
}

// mayStay reports whether the leading forms let the far points in a direction be feasible.
func (s *solver) mayStay(direction *lattice.Vector) bool {
	for i := range s.problem.Curves {
		if c := &s.problem.Curves[i]; !admits(c, s.signAt(lead(&c.G), direction)) {
			return false
		}
	}
	return true
}

// mayFall reports whether the leading forms let a direction be that of a ray.
func (s *solver) mayFall(direction *lattice.Vector) bool {
	f := s.problem.F
	return f.Degree > 0 && s.signAt(lead(f), direction) <= 0 && s.mayStay(direction)
}

func admits(c *task.Curve, sign int) bool { return c.Admits(exact.New(int64(sign))) }

// lead returns the leading form of p, by rising power of y. It is not trimmed.
func lead(p *poly.Plane) poly.Line { return p.Form(p.Degree) }

// leadOn returns the leading form of p in the coordinates of a cone's rays. It is not trimmed.
func (s *solver) leadOn(c *cone, p *poly.Plane) poly.Line {
	form := poly.NewPlane(p.Degree)
	copy(lead(form), lead(p))
	return lead(s.compose(form, new(lattice.Vector), c.rays[0], c.rays[1]))
}

// compose returns (s, t) ↦ p(origin + s·u + t·v).
func (s *solver) compose(p *poly.Plane, origin, u, v *lattice.Vector) *poly.Plane {
	s.checkRoom(&origin[0], &origin[1], &u[0], &u[1], &v[0], &v[1])
	return p.Compose(s.m, (*[2]exact.Int)(origin), (*[2]exact.Int)(u), (*[2]exact.Int)(v))
}

// direction returns the primitive vector that a fraction stands for.
func (s *solver) direction(c *cone, f *fraction) *lattice.Vector {
	return new(lattice.Vector).AddMul(c.rays[0], &f[0]).AddMul(c.rays[1], &f[1]).Primitive(s.m)
}

// edge returns a cone as a strip along one of its rays, whose lines are numbered inward without end.
func (s *solver) edge(c *cone, side int) *strip {
	if c.edges[side] == nil {
		c.edges[side] = s.newStrip(c.region, c.rays[side], 1-2*side)
	}
	return c.edges[side]
}
