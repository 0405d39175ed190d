package recession

import (
	"slices"

	"intplane/core/internal/exact"
	"intplane/core/internal/lattice"
	"intplane/core/internal/poly"
	"intplane/core/internal/task"
)

// coverCone tries to grow the box so that it matches or beats every wanted
// point of a surveyed cone without a ray, and reports whether it did.
//
// It cannot fail up to degree 3 without curves, since f grows without end as a
// point leaves both edges behind. With no ray the leading form is not negative,
// so an inner root would be double, hence rational, and the survey left none.
// That settles every direction but the edges. Along an edge, with t = o(s) and
// t → ∞, no ray means that the top coefficient of s is positive for large t. Its
// leading term and the least power of t in the leading form are both positive,
// and in a cubic they outgrow every other term.
func (s *solver) coverCone(c *cone, wanted []task.Curve) bool {
	for _, cover := range []func(*cone, *task.Curve) bool{s.coverByLead, s.coverByCentre} {
		if slices.ContainsFunc(wanted, func(curve task.Curve) bool { return cover(c, &curve) }) {
			return true
		}
	}
	return s.coverByShadow(c, wanted)
}

// coverByLead covers a cone throughout which the leading form of a curve has a sign that the curve forbids.
//
// Put the cone inside s, t ≥ 0, and let u = max(s, t). If 2^k times the leading
// form is over u^d, then 2^k·G > u^d + 2^k·Σ worst(n)·u^n, where worst(n) is the sum of
// the negative coefficients of degree n. That is positive once it has settled.
func (s *solver) coverByLead(c *cone, curve *task.Curve) bool {
	g, form := &curve.G, s.leadOn(c, &curve.G)
	if curve.Equal && form[0].Sign() < 0 && form.Lead().Sign() < 0 {
		g = g.Scaled(s.m, exact.New(-1))
		form.Negate()
	}
	if !s.positive(form) {
		return false
	}
	apex, inward, area := s.enclosingCone(c)
	g = s.compose(g, apex, c.rays[0], c.rays[1])
	worst := make(poly.Line, g.Degree)
	for n := range worst {
		for _, coefficient := range g.Form(n) {
			if coefficient.Sign() < 0 {
				worst[n].Add(&worst[n], &coefficient)
			}
		}
	}
	power := make(poly.Line, g.Degree+1)
	power.Lead().SetInt64(1)
	reach := area.Mul(area, Settled(s.weighted(worst, s.shortfall(form), power)))
	s.include(s.cut(c.region, upTo(inward[0], apex, reach), upTo(inward[1], apex, reach)))
	return true
}

// shortfall returns a k for which 2^k times a positive form of degree d exceeds s^d + t^d wherever s, t ≥ 0.
func (s *solver) shortfall(form poly.Line) int {
	ends := make(poly.Line, len(form))
	ends[0].SetInt64(-1)
	ends.Lead().SetInt64(-1)
	k := 2 - min(form[0].BitLen(), form.Lead().BitLen()) // enough on the two axes
	for step := 1; !s.positive(s.weighted(form, k, ends)); step *= 2 {
		k += step
	}
	return k
}

// weighted returns a positive multiple of 2^k·p + q.
func (s *solver) weighted(p poly.Line, k int, q poly.Line) poly.Line {
	return p.Scaled(s.m, powerOfTwo(max(k, 0))).PlusTimes(s.m, q, powerOfTwo(max(-k, 0)))
}

// enclosingCone returns a lattice point from which every lattice point z of a
// cone is s·a + t·b away, for its rays a and b and real s, t ≥ 0. The products of
// the inward normals with z − apex are area·t and area·s.
func (s *solver) enclosingCone(c *cone) (apex *lattice.Vector, inward [2]*lattice.Vector, area *exact.Int) {
	apex, inward = new(lattice.Vector), [2]*lattice.Vector{c.rays[0].Left(), c.rays[1].Left().Opposite()}
	area = lattice.Cross(new(exact.Int), c.rays[0], c.rays[1])
	for side, normal := range inward {
		least, _ := c.region.Span(s.m, normal)
		apex.AddMul(c.rays[1-side], least.Div(least, area))
	}
	return apex, inward, area
}

// coverByCentre covers a cone by a curve that is a form about some rational
// centre, and that admits no sector of the cone. Seen from the centre, only its
// roots remain inside the cone. They are irrational, so no lattice point is there.
func (s *solver) coverByCentre(c *cone, curve *task.Curve) bool {
	var centre poly.Centre
	if curve.G.Degree < 2 || !centre.Find(s.m, &curve.G) ||
		!s.run.Evaluator.At(s.m, curve.G.Dilated(s.m, &centre.Den), &centre.X, &centre.Y).IsZero() {
		return false
	}
	form := s.leadOn(c, &curve.G).Trim()
	if slices.ContainsFunc(s.samples(form), func(f *fraction) bool { return admits(curve, s.signAt(form, f)) }) {
		return false
	}
	for side := range c.edges {
		e := s.edge(c, side)
		offset := (&lattice.Vector{centre.X, centre.Y}).Clone().AddMul(e.origin.Opposite(), &centre.Den)
		t := lattice.Dot(new(exact.Int), e.tNormal, offset)
		e.cover(t.Div(t, &centre.Den))
	}
	return true
}

// coverByOval covers the whole region by a curve whose leading form is definite. Then there is no ray to look for.
func (s *solver) coverByOval(curve *task.Curve) bool {
	if !s.definite(curve) {
		return false
	}
	s.surveyed, s.box = false, nil
	if curve.G.Degree == 2 {
		s.include(s.cut(s.region, sides(s.aroundEllipse(&curve.G))...))
		return true
	}
	for i, a := 0, lattice.Unit(0); i < 4; i, a = i+1, a.Left() {
		b := a.Left()
		quadrant := s.cut(s.region, upTo(a.Opposite(), s.centre, exact.New(0)), upTo(b.Opposite(), s.centre, exact.New(0)))
		if !quadrant.Empty() && !s.coverByLead(&cone{region: quadrant, rays: [2]*lattice.Vector{a, b}}, curve) {
			panic("a definite form has a root")
		}
	}
	return true
}

// definite reports whether the leading form of a curve has, in every direction, a sign that the curve forbids.
func (s *solver) definite(curve *task.Curve) bool {
	if curve.G.Degree%2 != 0 {
		return false
	}
	form := lead(&curve.G).Clone()
	if curve.Equal && form[0].Sign() < 0 {
		form.Negate()
	}
	if !s.positive(form) {
		return false
	}
	for j := 1; j < len(form); j += 2 {
		form[j].Neg(&form[j])
	}
	return s.positive(form)
}

// aroundEllipse returns a box that holds the lattice points on and inside the ellipse g = 0.
//
// Some real y has a·y² + b·y + c = 0 only if 4ac − b² ≤ 0. Here that is a
// quadratic in x that opens upward, so x lies between its roots.
func (s *solver) aroundEllipse(g *poly.Plane) *lattice.Box {
	a, box := &s.arena, new(lattice.Box)
	defer a.Release(a.Mark())
	for axis := range box {
		c := g.ByPower(s.m, 1-axis)
		q := a.CrossLines(c[2].Scaled(s.m, exact.New(4)), c[0], c[1], c[1])
		twice := a.Lsh(&q[2], 1)
		root := raise(a.Cross(&q[1], &q[1], a.Lsh(twice, 1), &q[0]), exact.New(0))
		s.m.Spend(32 * exact.Cost(root, root))
		root.Sqrt(root) // rounding it down changes neither quotient
		box[axis].Lo.Set(a.CeilDiv(a.Neg(a.Add(&q[1], root)), twice))
		box[axis].Hi.Set(a.Div(a.Sub(root, &q[1]), twice))
	}
	return box
}
