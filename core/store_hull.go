package core

import (
	"slices"

	"intplane/core/internal/exact"
	"intplane/core/internal/lattice"
	"intplane/core/internal/poly"
	"intplane/core/internal/work"
)

// integerHull returns the vertices, counterclockwise, of the convex hull of the
// lattice points in a bounded polygon. Columns is the range of x.
//
// Let L and R be the first and last columns that hold a lattice point. Over L..R,
// the upper hull of the lattice points under the roof lies on or above the chord
// between its ends. That chord is in the polygon, so the hull's vertices are too.
// The same holds for the floor.
func integerHull(m *work.Meter, p *lattice.Polygon, columns *poly.Interval) []lattice.Vector {
	var in poly.Interval
	in.Lo.Set(&columns.Lo)
	in.Hi.Set(&columns.Hi)
	roof, floor := roofOf(m, p.Rows, 1), roofOf(m, p.Rows, -1)
	for range 2 { // from the left, and then in the mirror from the right
		if !dropEmptyColumns(m, roof, floor, &in) {
			return nil
		}
		roof.mirror()
		floor.mirror()
		in.Lo, in.Hi = in.Hi, in.Lo
		in.Lo.Neg(&in.Lo)
		in.Hi.Neg(&in.Hi)
	}
	lower, upper := floor.hull(m, &in), roof.hull(m, &in)
	for i := range lower {
		lower[i][1].Neg(&lower[i][1])
	}
	slices.Reverse(upper)
	if lower[len(lower)-1].Equal(&upper[0]) {
		upper = upper[1:]
	}
	if n := len(upper); n > 0 && upper[n-1].Equal(&lower[0]) {
		upper = upper[:n-1]
	}
	return append(lower, upper...)
}

// A roof is the rows a·x + b·y ≤ c with b > 0 of a polygon, from left to right.
// A floor is kept as the roof of the polygon turned upside down.
type roof []lattice.Row

func roofOf(m *work.Meter, rows []lattice.Row, up int) roof {
	r := make(roof, 0, len(rows))
	for i := range rows {
		if rows[i].Normal[1].Sign() == up {
			r = r[:len(r)+1]
			row := &r[len(r)-1]
			row.Set(&rows[i])
			row.Normal[1].Abs(&row.Normal[1])
		}
	}
	var cross exact.Int
	slices.SortFunc(r, func(s, t lattice.Row) int {
		m.Spend(4 * exact.Cost(&s.Normal[0], &t.Normal[1]))
		return lattice.Cross(&cross, &s.Normal, &t.Normal).Sign()
	})
	return r
}

// mirror replaces x by −x.
func (r roof) mirror() {
	slices.Reverse(r)
	for i := range r {
		r[i].Normal[0].Neg(&r[i].Normal[0])
	}
}

// end sets x to the last column, up to limit, in which row i is not above the next.
func (r roof) end(m *work.Meter, x *exact.Int, i int, limit *exact.Int) *exact.Int {
	if i+1 == len(r) {
		return x.Set(limit)
	}
	s, t := &r[i], &r[i+1]
	var det exact.Int
	x.Mul(&t.Limit, &s.Normal[1]).SubMul(&s.Limit, &t.Normal[1])
	m.Spend(8 * exact.Cost(x, lattice.Cross(&det, &t.Normal, &s.Normal)))
	if x.Div(x, &det).Cmp(limit) > 0 {
		x.Set(limit)
	}
	return x
}

// dropEmptyColumns raises in.Lo to the first column that holds a lattice point,
// and reports whether there is one. It goes through the trapezoids in turn.
func dropEmptyColumns(m *work.Meter, roof, floor roof, in *poly.Interval) bool {
	var roofEnd, floorEnd exact.Int
	for i, j := 0, 0; in.Lo.Cmp(&in.Hi) <= 0; {
		r, f, end := &roof[i], &floor[j], &roofEnd
		if roof.end(m, &roofEnd, i, &in.Hi).Cmp(floor.end(m, &floorEnd, j, &in.Hi)) <= 0 {
			i++
		} else {
			j, end = j+1, &floorEnd
		}
		if end.Cmp(&in.Lo) >= 0 {
			if firstColumn(m, r, f, &in.Lo, end) {
				return true
			}
			in.Lo.AddInt64(end, 1)
		}
		// A roof has ended only at in.Hi, and then so has the loop.
	}
	return false
}

// firstColumn raises x to the first column up to end with a lattice point
// between a roof row and a floor row, if there is one.
func firstColumn(m *work.Meter, r, f *lattice.Row, x, end *exact.Int) bool {
	var in poly.Interval
	var slope, room, scratch exact.Int
	in.Lo.Set(x)
	in.Hi.Set(end)
	slope.Mul(&r.Normal[0], &f.Normal[1]).AddMul(&f.Normal[0], &r.Normal[1])
	room.Mul(&r.Limit, &f.Normal[1]).AddMul(&f.Limit, &r.Normal[1])
	m.Spend(8 * exact.Cost(&room, &slope))
	if !lattice.Restrict(&in, &slope, &room, &scratch) {
		return false
	}
	var low, high slant
	low.rise.Set(&f.Normal[0])
	low.start.Neg(&f.Limit).AddMul(&f.Normal[0], &in.Lo)
	low.den.Set(&f.Normal[1])
	high.rise.Neg(&r.Normal[0])
	high.start.Set(&r.Limit).AddMul(&high.rise, &in.Lo)
	high.den.Set(&r.Normal[1])
	if !firstBetween(m, &scratch, &low, &high) || scratch.Add(&scratch, &in.Lo).Cmp(&in.Hi) > 0 {
		return false
	}
	x.Set(&scratch)
	return true
}

// A slant is the line y = (start + rise·t)/den, with den > 0.
type slant struct{ start, rise, den exact.Int }

// reach sets t to the first whole step at which s has moved to y or past it.
func (s *slant) reach(t, y *exact.Int) *exact.Int {
	return t.CeilDiv(t.Mul(&s.den, y).Sub(t, &s.start), &s.rise)
}

// invert sets s to the line of t as a function of y − y0, for a rising line.
func (s *slant) invert(of *slant, y0 *exact.Int) *slant {
	s.start.Mul(&of.den, y0).Sub(&s.start, &of.start)
	s.rise.Set(&of.den)
	s.den.Set(&of.rise)
	return s
}

// firstBetween sets t to the least t ≥ 0 with an integer y between low and high,
// and reports whether there is one. Lines that draw apart must not be crossed
// at t = 0. It changes both.
//
// This is Euclid's algorithm. A shear brings the slope of low into [0, 1). If
// that of high is in (0, 1) too, the first column holds the point with the least
// y, and finding that y is the same question with the axes exchanged.
func firstBetween(m *work.Meter, t *exact.Int, low, high *slant) bool {
	var above, below, k exact.Int
	m.Spend(16 * exact.Cost(&low.start, &high.den))
	if above.CeilDiv(&low.start, &low.den).Cmp(below.Div(&high.start, &high.den)) <= 0 {
		t.SetInt64(0)
		return true
	}
	k.Div(&low.rise, &low.den)
	low.rise.SubMul(&k, &low.den)
	high.rise.SubMul(&k, &high.den)
	switch {
	case high.rise.Sign() <= 0:
		return false
	case low.rise.IsZero():
		high.reach(t, &above)
	case high.rise.Cmp(&high.den) >= 0:
		// After one more shear low falls and high does not: the first to reach its integer decides.
		low.rise.Sub(&low.rise, &low.den)
		low.reach(t, &below)
		if !high.rise.Sub(&high.rise, &high.den).IsZero() && high.reach(&k, &above).Cmp(t) < 0 {
			t.Set(&k)
		}
	default:
		var left, right slant
		if !firstBetween(m, &k, left.invert(high, &above), right.invert(low, &above)) {
			return false
		}
		high.reach(t, k.Add(&k, &above))
	}
	return true
}

// hull returns, from left to right, the vertices of the upper hull of the
// lattice points under r in a range of columns.
//
// A vertex under one row has less slack than all points on one side of it,
// since it would otherwise lie on or under a chord.
func (r roof) hull(m *work.Meter, in *poly.Interval) []lattice.Vector {
	points := make([]lattice.Vector, 0, 8*len(r))
	var from, to exact.Int
	from.Set(&in.Lo)
	for i := range r {
		if r.end(m, &to, i, &in.Hi).Cmp(&from) < 0 {
			continue
		}
		points = appendRecords(m, points, &r[i], &from, &to, 1)
		n := len(points)
		points = appendRecords(m, points, &r[i], &to, &from, -1)
		slices.Reverse(points[n:])
		from.AddInt64(&to, 1)
	}
	return keepRightTurns(m, points)
}

// appendRecords goes from column to column under a row, in a direction of ±1,
// and appends the points whose slack is the least so far. Of those that follow
// in equal steps it gives only the last.
//
// The next record is the shortest step that gains no more slack than is left.
// Euclid's algorithm gives the steps that gain ever less, in order of length.
func appendRecords(m *work.Meter, points []lattice.Vector, r *lattice.Row, from, to *exact.Int, direction int64) []lattice.Vector {
	a, b := &r.Normal[0], &r.Normal[1]
	var z, closer, further lattice.Vector // a point, and two steps
	var slack, gain, loss, room, k, most exact.Int
	z[0].Set(from)
	z[1].Div(slack.Set(&r.Limit).SubMul(a, from), b)
	slack.SubMul(b, &z[1])
	closer[0].SetInt64(direction)
	closer[1].Neg(k.Div(gain.MulInt64(a, direction), b))
	gain.SubMul(b, &k)
	further[1].SetInt64(-1)
	loss.Set(b)
	points = append(points, *z.Clone())
	for !slack.IsZero() && !gain.IsZero() && room.Sub(to, &z[0]).CmpAbs(&closer[0]) >= 0 {
		m.Spend(12 * exact.Cost(&room, &closer[0]))
		if gain.Cmp(&slack) <= 0 {
			k.Div(&slack, &gain)
			if most.Mul(&k, &closer[0]).CmpAbs(&room) > 0 {
				k.Div(&room, &closer[0])
			}
			slack.SubMul(&k, &gain)
			points = append(points, *z.AddMul(&closer, &k).Clone())
			continue
		}
		further.AddMul(&closer, k.Div(&loss, &gain))
		if loss.SubMul(&k, &gain).IsZero() {
			break
		}
		// Lengthen the step until it fits the slack, or would gain nothing.
		k.CeilDiv(k.Sub(&gain, &slack), &loss)
		if most.Mul(&k, &loss).Cmp(&gain) >= 0 {
			k.AddInt64(&k, -1)
		}
		closer.AddMul(&further, &k)
		gain.SubMul(&k, &loss)
	}
	return points
}

// keepRightTurns reduces points, in order of x, to their upper hull.
func keepRightTurns(m *work.Meter, points []lattice.Vector) []lattice.Vector {
	var u, v lattice.Vector
	var cross exact.Int
	n := 1
	for i := 1; i < len(points); i++ {
		if points[i].Equal(&points[n-1]) {
			continue
		}
		for ; n >= 2; n-- {
			difference(&u, &points[n-1], &points[n-2])
			difference(&v, &points[i], &points[n-1])
			m.Spend(8 * exact.Cost(&u[0], &v[1]))
			if lattice.Cross(&cross, &u, &v).Sign() < 0 {
				break
			}
		}
		points[n], points[i] = points[i], points[n]
		n++
	}
	return points[:n]
}

// difference sets z to v − w.
func difference(z, v, w *lattice.Vector) *lattice.Vector {
	z[0].Sub(&v[0], &w[0])
	z[1].Sub(&v[1], &w[1])
	return z
}
