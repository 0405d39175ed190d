package division

import "intplane/core/internal/exact"

// A band is the parallelogram of the points of a region's columns with least ≤ normal·z ≤ most. Its normal has y ≠ 0.
type band struct {
	normal      point
	least, most *exact.Int
}

// A pencil is the lattice lines j·across + t·along, for first ≤ j ≤ last.
type pencil struct {
	along, across point
	first, last   *exact.Int
}

// cover returns a pencil that holds every lattice point of b over the columns of
// r. Its lines span at most √2 times the lattice width of that parallelogram.
//
// They run along a shortest lattice vector, in the norm that makes the
// parallelogram a square. Gauss's reduction finds it in O(log) steps.
func (e *engine) cover(r region, b band) pencil {
	width, depth := e.AddInt64(e.Sub(r.hi(), r.lo()), 1), e.AddInt64(e.Sub(b.most, b.least), 1)
	p := pencil{along: e.newPoint(1, 0), across: e.newPoint(0, 1)}
	u, v := point{depth, e.Mul(b.normal.x, width)}, point{e.Int(0), e.Mul(b.normal.y, width)}
	p.along, p.across = e.reduceBasis(p.along, p.across, e.dot(u, u), e.dot(u, v), e.dot(v, v))
	if p.along.x.Sign() < 0 {
		p.along = point{e.Neg(p.along.x), e.Neg(p.along.y)}
	}
	// A point z is on line j when along.x·(normal·z) − (normal·along)·z.x = j·spacing.
	rise := e.dot(b.normal, p.along)
	spacing := e.Cross(p.along.x, e.dot(b.normal, p.across), rise, p.across.x)
	left, right := e.Mul(rise, r.lo()), e.Mul(rise, r.hi())
	low, high := e.Sub(e.Mul(p.along.x, b.least), greater(left, right)), e.Sub(e.Mul(p.along.x, b.most), lesser(left, right))
	if spacing.Sign() < 0 {
		low, high = high, low
	}
	p.first, p.last = e.CeilDiv(low, spacing), e.Div(high, spacing)
	return p
}

// reduceBasis returns a basis whose first vector is shortest, from a basis and
// its inner products. It overwrites them all.
func (e *engine) reduceBasis(u, v point, uu, uv, vv *exact.Int) (short, long point) {
	k, twice := e.Int(0), e.Int(0)
	for {
		// Adding k = −round(uv/uu) times u makes v as short as it can be.
		e.SetDiv(k, k.Sub(k.Sub(uu, uv), uv), twice.Add(uu, uu))
		e.step(v, v, k, u)
		twice.Set(uv)
		e.SetMulAdd(vv, twice.Add(twice, e.SetMulAdd(uv, uu, k, uv)), k, vv)
		if vv.Cmp(uu) >= 0 {
			return u, v
		}
		u, v, uu, vv = v, u, vv, uu
	}
}

// fewerThan reports whether p has fewer than n lines.
func (e *engine) fewerThan(p pencil, n int) bool {
	return e.Sub(p.last, p.first).Cmp(exact.New(int64(n-1))) < 0
}

// solvePencil leaves no wanted point of r on the lines of p.
func (e *engine) solvePencil(r region, p pencil) {
	origin := point{e.Mul(p.across.x, p.first), e.Mul(p.across.y, p.first)}
	for j := e.Copy(p.first); j.Cmp(p.last) <= 0 && !e.closed(); j.AddInt64(j, 1) {
		e.solveLine(r, origin, p.along)
		e.step(origin, origin, exact.New(1), p.across)
	}
}

// solveIfThin solves the trimmed region r line by line, if its lattice points
// are collinear or fewer than limit lines cover them. It reports whether it did.
func (e *engine) solveIfThin(r region, limit int) bool {
	defer e.release(e.mark())
	first, last := e.extremes(r)
	b := band{normal: point{e.Sub(first.y, last.y), e.Sub(last.x, first.x)}}
	b.least = e.dot(b.normal, first)
	b.most = e.Copy(b.least)
	e.visitHull(r, func(z point) {
		m := e.Mark()
		height := e.dot(b.normal, z)
		b.least.Set(lesser(b.least, height))
		b.most.Set(greater(b.most, height))
		e.Release(m)
	})
	if b.least.Cmp(b.most) == 0 {
		e.trace(r)
		e.solveSegment(first, last)
		return true
	}
	p := e.cover(r, b)
	if e.noShortcuts || !e.fewerThan(p, limit) {
		return false
	}
	e.trace(r)
	e.solvePencil(r, p)
	return true
}
