package division

import (
	"slices"

	"intplane/core/internal/exact"
	"intplane/core/internal/poly"
)

// reduce takes the remainder of x by m ≠ 0, in place, and sets q to the quotient.
func (e *engine) reduce(q, x, m *exact.Int) *exact.Int {
	e.SubMul(x, e.SetDiv(q, x, m), m)
	return q
}

// staircase visits O(log) of the lattice points within g over lo..hi, among them
// every vertex of their hull. A point is valid during its visit.
//
// This is Euclid's algorithm. Write the points as origin + t·u + h·v, where
// 0 ≤ t ≤ n and h ≤ (a·t + b)/c. A shear and a shift bring a and b into [0, c),
// so that the stairs climb from 0 to some height H, one step at a time. Between
// the two ends, a vertex is the first t to reach a height H − s with 0 ≤ s < H.
// That is −t ≤ (c·s + b − c·H)/a: the same problem with a and c exchanged.
func (e *engine) staircase(g edge, side side, lo, hi *exact.Int, visit func(point)) {
	defer e.release(e.mark())
	a, b, c, n := e.Copy(g.a), e.MulAdd(g.a, lo, g.b), e.Copy(g.c), e.Sub(hi, lo)
	origin, u, v := point{e.Copy(lo), e.Int(0)}, e.newPoint(1, 0), e.newPoint(0, side.sign())
	q, end := e.Int(0), e.newPoint(0, 0)
	for {
		visit(e.step(origin, origin, e.reduce(q, b, c), v))
		if n.IsZero() {
			return
		}
		e.step(u, u, e.reduce(q, a, c), v)
		height := e.SetDiv(q, e.SetMulAdd(q, a, n, b), c)
		visit(e.step(end, e.step(origin, origin, height, v), n, u))
		if height.IsZero() {
			return
		}
		e.SubMul(b, c, height)
		n.AddInt64(height, -1)
		a, c = c, a
		u, v = point{v.x.Neg(v.x), v.y.Neg(v.y)}, point{u.x.Neg(u.x), u.y.Neg(u.y)}
	}
}

// visitHull visits lattice points of the trimmed region r, among them every vertex of their hull.
//
// The upper hull joins lattice points in the first and the last column, so it
// stays in r. It is therefore also the upper hull of all the lattice points
// under r's top, whose vertices are on the staircases. The lower hull is alike.
func (e *engine) visitHull(r region, visit func(point)) {
	e.visitSide(r, bottom, visit)
	e.visitSide(r, top, visit)
}

func (e *engine) visitSide(r region, side side, visit func(point)) {
	for i := 0; i < len(r) && !e.closed(); {
		start := i // the slabs that share an edge make one staircase
		for i < len(r) && r[i].edges[side] == r[start].edges[side] {
			i++
		}
		run := r[start:i]
		e.staircase(run[0].edges[side], side, run.lo(), run.hi(), func(z point) {
			if e.within(run.slabAt(z.x).edges[side.opposite()], side.opposite(), z) {
				visit(z)
			}
		})
	}
}

// slabAt returns the slab of r over x.
func (r region) slabAt(x *exact.Int) *slab {
	for len(r) > 1 {
		if half := len(r) / 2; x.Cmp(r[half].lo) < 0 {
			r = r[:half]
		} else {
			r = r[half:]
		}
	}
	return &r[0]
}

// hull returns the vertices of the integer hull of the trimmed region r,
// counterclockwise. They are valid until the next call.
func (e *engine) hull(r region) []point {
	// The points outlive the marks of the staircases, so they get places of their own.
	e.points = e.points[:0]
	e.kept.Release(poly.Mark{})
	e.kept.Meter = e.Meter
	e.visitHull(r, func(z point) { e.points = append(e.points, point{e.kept.Copy(z.x), e.kept.Copy(z.y)}) })
	slices.SortFunc(e.points, func(z, w point) int {
		if e.Meter.Spend(2); z.x.Cmp(w.x) != 0 {
			return z.x.Cmp(w.x)
		}
		return z.y.Cmp(w.y)
	})
	e.points = slices.CompactFunc(e.points, func(z, w point) bool { return z.x.Cmp(w.x) == 0 && z.y.Cmp(w.y) == 0 })
	if len(e.points) <= 1 {
		return e.points
	}
	e.vertices = e.vertices[:0]
	e.appendChain()
	slices.Reverse(e.points)
	e.appendChain()
	return e.vertices
}

// appendChain appends to e.vertices the chain of left turns through e.points, without its last point.
func (e *engine) appendChain() {
	chain, start := e.vertices, len(e.vertices)
	for _, z := range e.points {
		for len(chain) >= start+2 && e.turn(chain[len(chain)-2], chain[len(chain)-1], z) <= 0 {
			chain = chain[:len(chain)-1]
		}
		chain = append(chain, z)
	}
	e.vertices = chain[:len(chain)-1]
}

// turn is positive if the path through a, b and c turns left.
func (e *engine) turn(a, b, c point) int {
	m := e.Mark()
	sign := e.cross(e.minus(b, a), e.minus(c, a)).Sign()
	e.Release(m)
	return sign
}

// trim narrows r, in place, until its first and its last column have a lattice point.
func (e *engine) trim(r region) region {
	for ; len(r) > 0; r = r[1:] {
		if x := e.firstColumn(&r[0], r[0].lo, 1); x != nil {
			r[0].lo = x
			break
		}
	}
	for ; len(r) > 0; r = r[:len(r)-1] {
		last := &r[len(r)-1]
		if x := e.firstColumn(last, last.hi, -1); x != nil {
			last.hi = x
			break
		}
	}
	return r
}

// A gap is the lattice points (t, h) with 0 ≤ t ≤ n and low(t) ≤ h ≤ high(t),
// where low ≤ high throughout. Such a point is in the column x + t·u + h·v.
type gap struct {
	low, high  edge
	n, x, u, v *exact.Int
}

// firstColumn returns the first column of s that has a lattice point, going
// from the end start in the given direction. It returns nil if there is none.
func (e *engine) firstColumn(s *slab, start *exact.Int, direction int64) *exact.Int {
	x := e.Copy(start)
	defer e.release(e.mark())
	from := func(side side) edge {
		g := s.edges[side]
		return edge{e.Mul(g.a, exact.New(direction*side.sign())), e.heightAt(g, side, start), e.Copy(g.c)}
	}
	g := gap{from(bottom), from(top), e.Sub(s.hi, s.lo), x, e.Int(direction), e.Int(0)}
	t := e.firstInGap(&g)
	if t == nil {
		return nil
	}
	h := e.CeilDiv(e.MulAdd(g.low.a, t, g.low.b), g.low.c)
	return e.SetMulAdd(x, h, g.v, e.SetMulAdd(x, t, g.u, x))
}

// firstInGap rewrites g until its first point is plain, and returns its t, or nil.
//
// Unless t = 0 has a point, a shift puts both edges in (0, 1) there. If an
// integer lies between their slopes, a shear makes them part or close, and the
// answer is at hand. Otherwise a shear puts both slopes in (0, 1). The first
// point is then the lowest: the same problem with t and h exchanged, and one
// step of Euclid's algorithm on each slope.
func (e *engine) firstInGap(g *gap) *exact.Int {
	low, high, q := &g.low, &g.high, e.Int(0)
	for {
		e.SubMul(low.b, e.reduce(q, high.b, high.c), low.c)
		if e.SetMulAdd(g.x, q, g.v, g.x); low.b.Sign() <= 0 {
			return q.SetInt64(0)
		}
		e.SubMul(low.a, e.reduce(q, high.a, high.c), low.c)
		if e.SetMulAdd(g.u, q, g.v, g.u); low.a.Sign() <= 0 {
			return e.firstInParting(g)
		}
		if high.a.IsZero() || low.a.Cmp(low.c) >= 0 {
			return nil
		}
		if e.SetDiv(q, e.SetMulAdd(q, high.a, g.n, high.b), high.c).IsZero() {
			return nil
		}
		g.n.AddInt64(q, -1) // the new t is h − 1
		g.x.Add(g.x, g.v)
		g.u, g.v = g.v, g.u
		*low, *high = edge{high.c, high.b.Sub(high.c, high.b), high.a}, edge{low.c, low.b.Sub(low.c, low.b), low.a}
	}
}

// firstInParting returns the first t at which the high edge has risen to 1, or the low one fallen to 0.
func (e *engine) firstInParting(g *gap) *exact.Int {
	t := e.AddInt64(g.n, 1)
	if !g.high.a.IsZero() {
		t = lesser(t, e.CeilDiv(e.Sub(g.high.c, g.high.b), g.high.a))
	}
	if !g.low.a.IsZero() {
		t = lesser(t, e.CeilDiv(g.low.b, e.Neg(g.low.a)))
	}
	if t.Cmp(g.n) > 0 {
		return nil
	}
	return t
}
