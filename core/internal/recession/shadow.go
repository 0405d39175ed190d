package recession

import (
	"slices"

	"intplane/core/internal/exact"
	"intplane/core/internal/lattice"
	"intplane/core/internal/poly"
	"intplane/core/internal/task"
)

// A sheet is a polynomial in s whose coefficients are polynomials in t. The last is not zero.
type sheet []poly.Line

// coverByShadow covers a cone whose wanted points all lie in two strips along
// its edges. It decides whether that is so over the reals.
//
// A branch that runs beside an edge tends to a root of a top coefficient, so a
// strip that reaches past those roots takes all such branches along one edge.
// What is left must cast a bounded shadow in the direction of the other edge.
func (s *solver) coverByShadow(c *cone, wanted []task.Curve) bool {
	var open [2][]sheet
	var cost [2]int
	for side := range open {
		open[side] = s.edge(c, side).sheets(wanted)
		for _, g := range open[side] {
			cost[side] += len(g) * len(g)
		}
	}
	side := 0
	if cost[1] < cost[0] {
		side = 1
	}
	e, other := c.edges[side], c.edges[1-side]
	width := new(exact.Int)
	for _, g := range open[1-side] {
		raise(width, Settled(g[len(g)-1]))
	}
	last := e.shadow(e.fence(upTo(other.tNormal, other.origin, width)), open[side])
	if last == nil {
		return false
	}
	other.cover(width)
	e.cover(last)
	return true
}

// sheets returns polynomials that are all negative at just the lattice points
// of the curves. An integer G is at most 0 exactly when k·G − 1 < 0, for any k ≥ 2.
// A larger k lets in fewer real points that no curve admits: with k = 2, the band
// 1/2 < h < 1/√2 would pass for h ≥ 1 and h² ≤ 0. With 32, no power of h leaves one.
func (e *strip) sheets(curves []task.Curve) (sheets []sheet) {
	const k = 32
	for i := range curves {
		g, minusOne := e.framed(&curves[i].G), poly.Constant(exact.New(-1))
		sheets = append(sheets, minusOne.PlusTimes(e.m, g, exact.New(k)).ByPower(e.m, 0))
		if curves[i].Equal {
			sheets = append(sheets, minusOne.PlusTimes(e.m, g, exact.New(-k)).ByPower(e.m, 0))
		}
	}
	return sheets
}

// fence returns the sheet of the lattice points that break a row.
func (e *strip) fence(r *lattice.Row) sheet {
	n := r.Normal.Opposite()
	return e.sheets([]task.Curve{{G: *poly.Affine(&n[0], &n[1], new(exact.Int).AddInt64(&r.Limit, 1))}})[0]
}

// shadow returns a t beyond which the sheets are never all negative, or nil if
// there is none. The fence is one of them, and bounds s from below.
//
// This is a cylindrical decomposition, of its last cylinder only. Where no sheet
// changes its degree in s, its number of distinct roots, or the number that it
// shares with another, the real roots are continuous in t and never meet. So
// one line beyond all such changes has the same signs as every later line.
func (e *strip) shadow(fence sheet, sheets []sheet) *exact.Int {
	last, seen := new(exact.Int), []sheet{fence}
	for _, g := range sheets {
		raise(last, Settled(g[len(g)-1]))
		for _, h := range append(slices.Clip(seen), e.slope(g)) {
			raise(last, Settled(e.meeting(g, h)))
		}
		if seen = append(seen, g); !e.allNegative(seen, new(exact.Int).AddInt64(last, 1)) {
			return last
		}
	}
	return nil
}

// allNegative reports whether the sheets, of which the first is a fence, are all negative somewhere on line t.
func (s *solver) allNegative(sheets []sheet, t *exact.Int) bool {
	s.checkRoom(t)
	lines := make([]poly.Line, len(sheets))
	for i, g := range sheets {
		lines[i] = make(poly.Line, len(g))
		for k := range g {
			g[k].At(s.m, &lines[i][k], t)
		}
	}
	start := new(exact.Int).Neg(&lines[0][0])
	start.Div(start, &lines[0][1])
	for _, line := range lines {
		line.Shift(s.m, start)
	}
	return slices.ContainsFunc(s.samples(lines...), func(f *fraction) bool {
		return !slices.ContainsFunc(lines, func(line poly.Line) bool { return s.signAt(line, f) >= 0 })
	})
}

// slope returns the derivative of g by s.
func (s *solver) slope(g sheet) (slope sheet) {
	for k := 1; k < len(g); k++ {
		slope = append(slope, g[k].Scaled(s.m, exact.New(int64(k))))
	}
	return slope
}

// meeting returns a polynomial in t, not zero, that vanishes wherever p and q keep
// their degrees and share more roots than usual.
//
// It is the top coefficient of their last subresultant that is not zero, by
// Collins's remainder sequence: each pseudo-remainder has the factor g·h^δ.
func (s *solver) meeting(p, q sheet) poly.Line {
	if len(p) < len(q) {
		p, q = q, p
	}
	g := poly.Line{*exact.New(1)}
	if len(q) == 0 {
		return g
	}
	for h := g; len(q) > 1; {
		drop, r := len(p)-len(q), s.pseudoRemainder(p, q)
		if len(r) == 0 {
			break
		}
		factor := s.timesPower(g, h, drop)
		for k := range r {
			r[k] = s.quotient(r[k], factor)
		}
		p, q, g = q, r, q[len(q)-1]
		if drop > 0 {
			h = s.quotient(s.timesPower(g, g, drop-1), s.timesPower(poly.Line{*exact.New(1)}, h, drop-1))
		}
	}
	return q[len(q)-1]
}

// pseudoRemainder returns the remainder by q of top(q)^(δ+1)·p, where δ is the difference of their degrees.
func (s *solver) pseudoRemainder(p, q sheet) sheet {
	r := slices.Clone(p)
	for ; len(r) >= len(q); r = r[:len(r)-1] {
		for k := range len(r) - 1 {
			r[k] = r[k].Times(s.m, q[len(q)-1])
			if j := k - len(r) + len(q); j >= 0 {
				r[k] = r[k].Minus(s.m, r[len(r)-1].Times(s.m, q[j]))
			}
		}
	}
	for len(r) > 0 && len(r[len(r)-1]) == 0 {
		r = r[:len(r)-1]
	}
	return r
}

// timesPower returns p·q^n.
func (s *solver) timesPower(p, q poly.Line, n int) poly.Line {
	for range n {
		p = p.Times(s.m, q)
	}
	return p
}

// quotient returns p/q, which must be exact.
func (s *solver) quotient(p, q poly.Line) poly.Line {
	defer s.arena.Release(s.arena.Mark())
	return s.arena.Quotient(p, q).Clone()
}
