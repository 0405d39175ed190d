package division

import (
	"intplane/core/internal/exact"
	"intplane/core/internal/lattice"
)

// A side is the bottom or the top of a slab.
type side int

const (
	bottom side = iota
	top
)

func (s side) opposite() side { return 1 - s }

// sign returns the direction of y that leaves a slab through s.
func (s side) sign() int64 { return 2*int64(s) - 1 }

// An edge is the function (a·x + b)/c, with c > 0. At the top it bounds y from
// above, and at the bottom −y, so one piece of code serves both. The zero edge bounds nothing.
type edge struct{ a, b, c *exact.Int }

// mirror returns the edge on the same line as g, for the opposite side.
func (e *engine) mirror(g edge) edge { return edge{e.Neg(g.a), e.Neg(g.b), g.c} }

// heightAt returns c·y for the point of g over x.
func (e *engine) heightAt(g edge, side side, x *exact.Int) *exact.Int {
	z := e.MulAdd(g.a, x, g.b)
	if side == bottom {
		z.Neg(z)
	}
	return z
}

// within reports whether z is on the inner side of g, or on it.
func (e *engine) within(g edge, side side, z point) bool {
	slack := e.SetMulAdd(&e.tmp, g.a, z.x, g.b)
	if side == top {
		return e.SubMul(slack, g.c, z.y).Sign() >= 0
	}
	return e.SetMulAdd(slack, g.c, z.y, slack).Sign() >= 0
}

// A slab is the trapezoid between two edges over the integers lo ≤ hi. Its top is nowhere below its bottom.
type slab struct {
	lo, hi *exact.Int
	edges  [2]edge
}

// A region is a convex polygon as slabs from left to right. It leaves out what
// lies between neighbouring columns, and so needs no rational vertex.
type region []slab

func (r region) lo() *exact.Int { return r[0].lo }
func (r region) hi() *exact.Int { return r[len(r)-1].hi }

func (e *engine) regionOf(s slab) region {
	if s.lo.Cmp(s.hi) > 0 {
		return nil
	}
	return append(e.slabs.Take(1)[:0], s)
}

// newRegion returns the part of the box that satisfies the rows.
func (e *engine) newRegion(rows []lattice.Row, box *lattice.Box) region {
	// The frame's x is the determinant of a point and v.
	reach := e.Lsh(exact.New(1), max(box.Bits(0), box.Bits(1))+max(e.v.x.BitLen(), e.v.y.BitLen())+1)
	r := e.regionOf(slab{lo: e.Neg(reach), hi: reach})
	for axis := range box {
		n := e.normalInFrame(e.Int(int64(1-axis)), e.Int(int64(axis)))
		r = e.clip(r, n, &box[axis].Hi)
		r = e.clip(r, point{e.Neg(n.x), e.Neg(n.y)}, e.Neg(&box[axis].Lo))
	}
	if len(rows) == 0 || len(r) == 0 {
		return r
	}
	return e.intersect(r, e.intersectRows(rows, r.lo(), r.hi()))
}

// intersectRows merges the two halves of the rows, which takes O(n log n) steps in all.
func (e *engine) intersectRows(rows []lattice.Row, lo, hi *exact.Int) region {
	if len(rows) == 1 {
		return e.halfPlane(e.normalInFrame(&rows[0].Normal[0], &rows[0].Normal[1]), &rows[0].Limit, lo, hi)
	}
	place, half := e.slabs.Top, len(rows)/2
	e.merge(e.intersectRows(rows[:half], lo, hi), e.intersectRows(rows[half:], lo, hi))
	e.slabs.Top = place
	return e.keepMerged()
}

// halfPlane returns the points with normal·z ≤ limit over lo..hi.
func (e *engine) halfPlane(normal point, limit, lo, hi *exact.Int) region {
	s := slab{lo: lo, hi: hi}
	switch normal.y.Sign() {
	case 1:
		s.edges[top] = edge{e.Neg(normal.x), limit, normal.y}
	case -1:
		s.edges[bottom] = edge{e.Neg(normal.x), limit, e.Neg(normal.y)}
	default:
		var ok bool
		if s.lo, s.hi, ok = e.narrow(lo, hi, normal.x, limit); !ok {
			return nil
		}
	}
	return e.regionOf(s)
}

// clip returns the part of r with normal·z ≤ limit.
func (e *engine) clip(r region, normal point, limit *exact.Int) region {
	if len(r) == 0 {
		return nil
	}
	return e.intersect(r, e.halfPlane(normal, limit, r.lo(), r.hi()))
}

// over returns the part of r over lo..hi.
func (e *engine) over(r region, lo, hi *exact.Int) region {
	return e.intersect(r, e.regionOf(slab{lo: lo, hi: hi}))
}

func (e *engine) intersect(r, s region) region {
	e.merge(r, s)
	return e.keepMerged()
}

func (e *engine) keepMerged() region { return append(e.slabs.Take(len(e.merged))[:0], e.merged...) }

// merge sets e.merged to the intersection of r and s.
func (e *engine) merge(r, s region) {
	e.merged = e.merged[:0]
	for len(r) > 0 && len(s) > 0 {
		e.Meter.Spend(4 + r[0].hi.Spill())
		both := slab{lo: greater(r[0].lo, s[0].lo), hi: lesser(r[0].hi, s[0].hi)}
		if both.lo.Cmp(both.hi) <= 0 {
			e.mergeFrom(bottom, both, &r[0], &s[0])
		}
		if both.hi == r[0].hi {
			r = r[1:]
		} else {
			s = s[1:]
		}
	}
}

func lesser(x, y *exact.Int) *exact.Int {
	if y.Cmp(x) < 0 {
		return y
	}
	return x
}

func greater(x, y *exact.Int) *exact.Int {
	if y.Cmp(x) > 0 {
		return y
	}
	return x
}

// mergeFrom gives part the tighter of the edges of s and t, on this side and the next, splitting it where they cross.
func (e *engine) mergeFrom(side side, part slab, s, t *slab) {
	if side > top {
		e.appendMerged(part)
		return
	}
	with := func(g edge, lo, hi *exact.Int) {
		next := slab{lo, hi, part.edges}
		next.edges[side] = g
		e.mergeFrom(side+1, next, s, t)
	}
	f, g := s.edges[side], t.edges[side]
	if g.c == nil {
		with(f, part.lo, part.hi)
		return
	}
	lo, hi, ok := part.lo, part.hi, f.c != nil
	if ok {
		lo, hi, ok = e.whereAtMost(f, g, false, lo, hi)
	}
	if !ok {
		with(g, part.lo, part.hi)
		return
	}
	if lo != part.lo {
		with(g, part.lo, e.AddInt64(lo, -1))
	}
	if with(f, lo, hi); hi != part.hi {
		with(g, e.AddInt64(hi, 1), part.hi)
	}
}

// appendMerged appends the part of s where the top is not below the bottom.
func (e *engine) appendMerged(s slab) {
	if s.edges[bottom].c != nil && s.edges[top].c != nil {
		var ok bool
		if s.lo, s.hi, ok = e.whereAtMost(s.edges[bottom], s.edges[top], true, s.lo, s.hi); !ok {
			return
		}
	}
	if last := len(e.merged) - 1; last >= 0 && e.merged[last].edges == s.edges {
		e.merged[last].hi = s.hi
		return
	}
	e.merged = append(e.merged, s)
}

// whereAtMost returns the part of lo..hi where f ≤ g, or where −f ≤ g if mirrored.
func (e *engine) whereAtMost(f, g edge, mirrored bool, lo, hi *exact.Int) (from, to *exact.Int, ok bool) {
	var zero exact.Int
	slope, room := e.SetMulAdd(&e.slope, f.a, g.c, &zero), e.SetMulAdd(&e.room, f.b, g.c, &zero)
	if mirrored {
		slope.Neg(slope)
	} else {
		room.Neg(room)
	}
	return e.narrow(lo, hi, e.SubMul(slope, g.a, f.c), e.SetMulAdd(room, g.b, f.c, room))
}

// narrow returns the part of lo..hi where slope·x ≤ room. An end that stays is the same pointer.
func (e *engine) narrow(lo, hi, slope, room *exact.Int) (from, to *exact.Int, ok bool) {
	holds := func(x *exact.Int) bool { return e.SetMulAdd(&e.tmp, slope, x, exact.New(0)).Cmp(room) <= 0 }
	switch atLo, atHi := holds(lo), holds(hi); {
	case atLo == atHi:
		return lo, hi, atLo
	case atLo:
		return lo, e.Div(room, slope), true
	}
	return e.CeilDiv(room, slope), hi, true
}
