package lattice

import (
	"intplane/core/internal/exact"
	"intplane/core/internal/poly"
	"intplane/core/internal/work"
)

// A Box is an interval for each axis.
type Box [2]poly.Interval

// Empty reports whether b holds no point.
func (b *Box) Empty() bool { return b[0].Lo.Cmp(&b[0].Hi) > 0 || b[1].Lo.Cmp(&b[1].Hi) > 0 }

// Bits returns how many bits the coordinates on an axis need.
func (b *Box) Bits(axis int) int { return max(b[axis].Lo.BitLen(), b[axis].Hi.BitLen()) }

// Enclose reports whether the rows leave no direction open, and if so sets b to
// a box that holds all their lattice points. It takes one pass, or three if a
// variable lacks a bound of its own: the box is then loose. It overwrites scratch.
func (b *Box) Enclose(m *work.Meter, rows []Row, scratch *exact.Int) bool {
	var has [2][2]bool // by axis: a lower bound, an upper bound
	for i := range rows {
		r := &rows[i]
		for axis := range 2 {
			if a := &r.Normal[axis]; r.Normal[1-axis].IsZero() && !a.IsZero() {
				m.Spend(exact.Cost(&r.Limit, a))
				b.bound(axis, a, &r.Limit, &has[axis], scratch)
			}
		}
	}
	if has == [2][2]bool{{true, true}, {true, true}} {
		return true
	}
	if !closed(m, rows, scratch) {
		return false
	}
	radius := scratch.Lsh(exact.New(1), vertexBits(rows))
	for axis := range b {
		if !has[axis][0] {
			b[axis].Lo.Neg(radius)
		}
		if !has[axis][1] {
			b[axis].Hi.Set(radius)
		}
	}
	return true
}

// bound applies a·z[axis] ≤ limit.
func (b *Box) bound(axis int, a, limit *exact.Int, has *[2]bool, end *exact.Int) {
	in := &b[axis]
	if a.Sign() > 0 {
		if end.Div(limit, a); !has[1] || end.Cmp(&in.Hi) < 0 {
			in.Hi.Set(end)
		}
		has[1] = true
		return
	}
	if end.CeilDiv(limit, a); !has[0] || end.Cmp(&in.Lo) > 0 {
		in.Lo.Set(end)
	}
	has[0] = true
}

// vertexBits bounds the bits of a coordinate where two rows meet. By Cramer's
// rule it is a difference of two products of a limit and a normal's entry, over
// a whole number.
func vertexBits(rows []Row) int {
	normal, limit := 0, 0
	for i := range rows {
		normal = max(normal, rows[i].Normal[0].BitLen(), rows[i].Normal[1].BitLen())
		limit = max(limit, rows[i].Limit.BitLen())
	}
	return normal + limit + 1
}

// closed reports whether the normals lie in no closed half-plane, which is
// when no direction is allowed by every row.
//
// Take any normal n, the normal furthest from it on its left and that on its
// right. All gaps between neighbouring normals are under a half turn exactly if
// both exist, and either −n is a normal too or the gap behind n is that small.
func closed(m *work.Meter, rows []Row, scratch *exact.Int) bool {
	var first, left, right *Vector
	opposite := false
	for i := range rows {
		n := &rows[i].Normal
		if first == nil && !n.IsZero() {
			first = n
		}
		if first == nil {
			continue
		}
		m.Spend(4 * (exact.Cost(&n[0], &first[1]) + exact.Cost(&n[1], &first[0])))
		switch Cross(scratch, first, n).Sign() {
		case 1:
			if left == nil || Cross(scratch, left, n).Sign() > 0 {
				left = n
			}
		case -1:
			if right == nil || Cross(scratch, right, n).Sign() < 0 {
				right = n
			}
		default:
			opposite = opposite || Dot(scratch, first, n).Sign() < 0
		}
	}
	return left != nil && right != nil && (opposite || Cross(scratch, left, right).Sign() > 0)
}
