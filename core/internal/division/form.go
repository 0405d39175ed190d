package division

import (
	"intplane/core/internal/exact"
	"intplane/core/internal/poly"
)

// A form is f written about its centre. With w = Den·z − (X, Y), the offset of z,
//
//	scale·f(z) = h(w) + constant.
//
// Where h keeps its sign, |h|^(1/d) is convex if the Hessian determinant of h is
// positive, and concave if it is negative. So the zero lines of the two cut the
// plane into sectors, the same for every level: f is quasiconvex on those where
// their signs agree, and quasiconcave on the others.
type form struct {
	centre          poly.Centre
	h, hx, hy       poly.Line // by rising power of y, which is to say as polynomials in the slope
	scale, constant *exact.Int
	unit            *exact.Int // the denominator of the sectors' slopes
	sectors         []sector
	slopes          []*exact.Int
}

// A sector is the offsets whose slope is in (low, high]. A nil end is infinite.
type sector struct {
	low, high *exact.Int
	// sign and hessian are the signs of h and its Hessian determinant right of the
	// centre. They are 0 on the thin wedges that cover the zero lines.
	sign, hessian int
}

// solveForm leaves no wanted point in the trimmed region r, for an f whose centre has been found.
//
// It takes the sectors where h > 0 last, because the others often make them needless.
func (e *engine) solveForm(r region) {
	f := &e.form
	e.prepareForm()
	e.findSectors(r)
	// The halves are the columns left and right of the centre.
	before, after := e.AddInt64(e.CeilDiv(&f.centre.X, &f.centre.Den), -1), e.AddInt64(e.Div(&f.centre.X, &f.centre.Den), 1)
	halves := [2]region{e.over(r, r.lo(), before), e.over(r, after, r.hi())}
	e.solveSectors(halves, -1)
	e.solveSectors(halves, 0)
	if middle := e.over(r, e.AddInt64(before, 1), e.AddInt64(after, -1)); len(middle) > 0 {
		e.solveColumn(&middle[0], middle.lo())
	}
	e.raiseFloor(e.AddInt64(e.Div(f.constant, f.scale), 1))
	e.solveSectors(halves, 1)
}

func (e *engine) prepareForm() {
	f, c, d := &e.form, &e.form.centre, e.f.Degree
	common := e.GCD(e.GCD(&c.X, &c.Y), &c.Den)
	for _, z := range [3]*exact.Int{&c.X, &c.Y, &c.Den} {
		e.SetDiv(z, z, common)
	}
	f.h = e.f.Form(d)
	f.hx, f.hy = e.CopyLine(f.h)[:d], e.Derivative(f.h)
	f.scale = e.Int(1)
	for j := range f.hx {
		e.SetMulAdd(&f.hx[j], &f.hx[j], exact.New(int64(d-j)), exact.New(0))
		f.scale = e.Mul(f.scale, &c.Den)
	}
	f.constant = e.Sub(e.Mul(f.scale, e.f.Coef(0, 0)), e.FormAt(f.h, e.Neg(&c.X), e.Neg(&c.Y)))
}

// findSectors covers each zero line by a wedge so thin that its area, on either
// side of the centre and as far as r reaches, is under 1/2. Its lattice points
// are then collinear, since three that are not span a triangle of at least that area.
func (e *engine) findSectors(r region) {
	f, d := &e.form, int64(e.f.Degree)
	// With p(t) = h(1, t), the Hessian is a positive multiple of d·p·p″ − (d − 1)·p′².
	// It is not zero since f is no ridge, and it has the square of gcd(p, p′) as a factor.
	simple, repeated := e.SquareFree(f.h)
	hessian := e.CrossLines(e.scaled(f.h, d), e.Derivative(f.hy), e.scaled(f.hy, d-1), f.hy)
	if len(repeated) > 1 {
		hessian = e.Quotient(e.Quotient(hessian, repeated), repeated)
	}
	bends, _ := e.SquareFree(hessian)

	centre := e.Div(&f.centre.X, &f.centre.Den)
	bits := 2 * e.AddInt64(greater(e.Sub(r.hi(), centre), e.Sub(centre, r.lo())), 1).BitLen()
	zeros := [2]isolated{e.isolateAll(simple), e.isolateAll(bends)}
	bits = max(bits, zeros[0].bits, zeros[1].bits)
	f.unit, f.sectors = e.Lsh(exact.New(1), bits), f.sectors[:0]
	f.slopes = sortedSet(e.appendRefined(e.appendRefined(f.slopes[:0], zeros[0], bits), zeros[1], bits))

	var low *exact.Int
	for _, slope := range f.slopes {
		high := e.AddInt64(slope, -1)
		if low == nil || low.Cmp(high) < 0 {
			f.sectors = append(f.sectors, sector{low, high, e.FormAt(f.h, f.unit, high).Sign(), e.FormAt(hessian, f.unit, high).Sign()})
		}
		f.sectors, low = append(f.sectors, sector{low: high, high: slope}), slope
	}
	f.sectors = append(f.sectors, sector{low, nil, f.h.Lead().Sign(), hessian.Lead().Sign()})
}

func (e *engine) scaled(p poly.Line, k int64) poly.Line {
	return e.CrossLines(p, e.Constant(exact.New(k)), nil, nil)
}

// isolated are the real roots of a square-free polynomial, in cells of 2^-bits.
type isolated struct {
	p     poly.Line
	cells []poly.Cell
	bits  int
}

func (e *engine) isolateAll(p poly.Line) isolated {
	const start = 8 // bits that part the roots of most forms
	bound := e.Lsh(e.RootBound(p), start)
	cells, bits := e.Isolate(e.Magnify(p, start), e.Neg(bound), bound, nil)
	return isolated{p, cells, start + bits}
}

// appendRefined appends the ceilings of the roots, in units of 2^-bits.
func (e *engine) appendRefined(slopes []*exact.Int, roots isolated, bits int) []*exact.Int {
	p, more := e.Magnify(roots.p, bits), bits-roots.bits
	for _, cell := range roots.cells {
		slopes = append(slopes, e.Crossing(p, e.Lsh(e.AddInt64(cell.Ceiling, -1), more), e.Lsh(cell.Ceiling, more)))
	}
	return slopes
}

// solveSectors solves the sectors on which h has the given sign, or the wedges for 0.
func (e *engine) solveSectors(halves [2]region, sign int) {
	for i, half := range halves {
		for _, s := range e.form.sectors {
			if i == 0 && e.f.Degree%2 == 1 {
				s.sign = -s.sign
			}
			if s.sign == sign && len(half) > 0 && !e.closed() {
				m := e.mark()
				e.solveSector(e.trim(e.inSector(half, s, i == 0)), s)
				e.release(m)
			}
		}
	}
}

// inSector returns the part in s of a region that is left of the centre, or right of it.
func (e *engine) inSector(r region, s sector, left bool) region {
	bounds, highSide := slab{lo: r.lo(), hi: r.hi()}, top
	if left {
		highSide = bottom
	}
	if s.high != nil {
		bounds.edges[highSide] = e.spoke(s.high, highSide)
	}
	if s.low != nil {
		g := e.spoke(s.low, highSide.opposite())
		bounds.edges[highSide.opposite()] = edge{g.a, e.AddInt64(g.b, -1), g.c}
	}
	return e.intersect(r, e.regionOf(bounds))
}

// spoke returns the edge through the centre with the given slope.
func (e *engine) spoke(slope *exact.Int, side side) edge {
	c, unit := &e.form.centre, e.form.unit
	g := edge{e.Mul(slope, &c.Den), e.Cross(&c.Y, unit, &c.X, slope), e.Mul(unit, &c.Den)}
	if side == bottom {
		return e.mirror(g)
	}
	return g
}

func (e *engine) solveSector(r region, s sector) {
	if len(r) == 0 {
		return
	}
	e.trace(r)
	switch s.sign {
	case 0:
		e.solveSegment(e.extremes(r))
	case s.hessian:
		e.solveQuasiconvex(r, s.sign)
	default: // a quasiconcave function is least at a vertex
		e.visitHull(r, func(z point) {
			m := e.Mark()
			e.offerHeight(z, e.height(z))
			e.Release(m)
		})
	}
}

func (e *engine) offset(z point) point {
	c := &e.form.centre
	x, y := e.Mul(z.x, &c.Den), e.Mul(z.y, &c.Den)
	return point{x.Sub(x, &c.X), y.Sub(y, &c.Y)}
}

// height returns h at the offset of z, which costs O(d) products where f costs O(d²).
func (e *engine) height(z point) *exact.Int {
	w := e.offset(z)
	return e.FormAt(e.form.h, w.x, w.y)
}

func (e *engine) offerHeight(z point, height *exact.Int) {
	f, level := &e.form, &e.run.Level
	if scaled := e.Add(height, f.constant); level.Infinite > 0 || scaled.Cmp(e.Mul(&level.Value, f.scale)) <= 0 {
		e.offer(z, e.Div(scaled, f.scale))
	}
}
