package division

import (
	"sort"

	"intplane/core/internal/exact"
	"intplane/core/internal/poly"
)

// narrowSlab is the width below which solving each column is cheaper than deciding pieces.
const narrowSlab = 16

// crossings are where the arcs of a slab cross one column, from the bottom up.
type crossings struct {
	cells       []poly.Cell // in units of 2^-bits, and with room for a cell between any two
	bits        int
	startsBelow bool // the curve's polynomial is negative at the bottom edge
}

// decideSlab answers the level's question in a slab without a breakpoint. Its
// crossings at either end are passed in if they are known.
//
// Segments from the middle of each gap between arcs at one end to the same gap
// at the other cut it into pieces with one arc each. If one of them meets the
// curve, the slab is halved. That is right for any f.
//
// For a cubic, few halvings are needed. Take arcs a < b, both convex. A chord of
// a that reached b would meet the curve four times, so b stays above every such
// chord, and sags below its own by at most the greatest gap. On each of the
// polynomially many stretches where the gap keeps within a factor of 2, the sag
// over a part of width w at distance t from the ends is therefore O(w/t) gaps.
// So only a few parts at each end of each stretch fail, at each of the O(log) depths.
func (e *engine) decideSlab(l *level, s slab, left, right *crossings) {
	if e.closed() || e.solveIfNarrow(&s) {
		return
	}
	defer e.release(e.mark())
	if left == nil {
		left = e.crossingsAt(l, &s, s.lo)
	}
	if len(left.cells) > 1 && right == nil {
		right = e.crossingsAt(l, &s, s.hi)
	}
	cuts, ok := e.separate(l, &s, left, right)
	if !ok {
		middle := e.Rsh(e.Add(s.lo, s.hi), 1)
		e.decideSlab(l, slab{s.lo, middle, s.edges}, left, nil)
		e.decideSlab(l, slab{e.AddInt64(middle, 1), s.hi, s.edges}, nil, right)
		return
	}
	piece, below := s, left.startsBelow
	for _, cut := range append(cuts, s.edges[top]) {
		piece.edges[top] = cut
		e.trace(region{piece})
		if below {
			e.decidePiece(l, &piece, bottom, len(left.cells) > 0)
		} else if len(left.cells) > 0 {
			e.decidePiece(l, &piece, top, true)
		}
		piece.edges[bottom], below = e.mirror(cut), !below
	}
}

// solveIfNarrow solves s column by column if it has few, and reports whether it did.
func (e *engine) solveIfNarrow(s *slab) bool {
	limit := exact.New(narrowSlab)
	if e.noShortcuts {
		limit = exact.New(2) // a piece needs a middle column
	}
	if e.tmp.Sub(s.hi, s.lo).Cmp(limit) >= 0 {
		return false
	}
	for x := e.Copy(s.lo); x.Cmp(s.hi) <= 0; x.AddInt64(x, 1) {
		e.solveColumn(s, x)
	}
	return true
}

// crossingsAt isolates the arcs over x from the edges and from each other. The
// middle of the space between two cells is then in the middle half of their arcs' gap.
func (e *engine) crossingsAt(l *level, s *slab, x *exact.Int) *crossings {
	low, high := e.heightAt(s.edges[bottom], bottom, x), e.heightAt(s.edges[top], top, x)
	cellsOfEdges := func(bits int) (first, last *exact.Int) {
		return e.CeilDiv(e.Lsh(low, bits), s.edges[bottom].c), e.CeilDiv(e.Lsh(high, bits), s.edges[top].c)
	}
	l.curve.Fix(e.Meter, &e.column, 0, x)
	c := &crossings{startsBelow: e.FormAt(e.column, s.edges[bottom].c, low).Sign() < 0}
	first, last := cellsOfEdges(0)
	e.Isolate(e.column, e.AddInt64(first, -1), last, func(cells []poly.Cell, bits int) bool {
		first, last := cellsOfEdges(bits)
		for len(cells) > 0 && cells[0].Ceiling.Cmp(first) < 0 {
			cells = cells[1:]
		}
		for len(cells) > 0 && cells[len(cells)-1].Ceiling.Cmp(last) > 0 {
			cells = cells[:len(cells)-1]
		}
		for i, cell := range cells {
			if cell.Ceiling.Cmp(first) == 0 || cell.Ceiling.Cmp(last) == 0 ||
				i > 0 && e.Sub(cell.Ceiling, cells[i-1].Ceiling).BitLen() < 2 {
				return false
			}
		}
		c.cells, c.bits = cells, bits
		return true
	})
	return c
}

// middle returns the middle of the space under cell i, in units of 2^-(bits + 1).
func (e *engine) middle(c *crossings, i, bits int) *exact.Int {
	return e.Lsh(e.AddInt64(e.Add(c.cells[i-1].Ceiling, c.cells[i].Ceiling), -1), bits-c.bits)
}

// separate returns a top edge between each two neighbouring arcs of s, or reports that one meets the curve.
func (e *engine) separate(l *level, s *slab, left, right *crossings) (cuts []edge, ok bool) {
	for i := 1; i < len(left.cells); i++ {
		bits := max(left.bits, right.bits)
		from, to := e.middle(left, i, bits), e.middle(right, i, bits)
		cut := edge{e.Sub(to, from), e.Cross(from, s.hi, to, s.lo), e.Lsh(e.Sub(s.hi, s.lo), bits+1)}
		m := e.mark()
		roots, _ := e.Isolate(e.onEdge(l.curve, cut, top), s.lo, s.hi, nil)
		if e.release(m); len(roots) > 0 {
			return nil, false
		}
		cuts = append(cuts, cut)
	}
	return cuts, true
}

// decidePiece answers the level's question in a slab with one arc at most. The
// set S where f ≤ k reaches from the base to a depth η(x), which is convex or concave.
//
// If η is convex, so is the set beyond S. Should that hold every vertex of the
// hull of the lattice points within the base, it holds them all.
//
// If η is concave, S lies in a band of a few times the depth at the middle
// column. The triangle on the base with its apex there lies in S, and over each
// half it is bounded by one line, so the two hulls show that it has no lattice
// point. Its lattice width is then at most 1 + 2/√3 (Hurkens), and O(1) lines
// cover the band. That count holds for a convex η too, so both steps always run.
func (e *engine) decidePiece(l *level, s *slab, base side, hasArc bool) {
	defer e.release(e.mark())
	middle, found := e.Rsh(e.Add(s.lo, s.hi), 1), false
	for _, half := range [2]slab{{s.lo, middle, s.edges}, {middle, s.hi, s.edges}} {
		e.visitSide(region{half}, base, func(z point) {
			value := e.value(z)
			found = found || value.Cmp(l.k) <= 0
			e.offer(z, value)
		})
	}
	if found {
		l.leaveOpen(s)
		return
	}
	if !hasArc || e.closed() {
		return
	}
	// A concave η ≥ 0 is at most η(middle)·(hi − lo)/(middle − lo).
	depth := e.Div(e.Mul(e.depthAt(l, s, base, middle), e.Sub(s.hi, s.lo)), e.Sub(middle, s.lo))
	g, r := s.edges[base], region{*s}
	normal := point{e.Neg(g.a), e.Mul(g.c, exact.New(base.sign()))}
	e.solvePencil(r, e.cover(r, band{normal, e.Sub(g.b, depth), g.b}))
}

// depthAt returns the least 2^j, with j ≥ 0, that is more than c·η(x), where c
// is the denominator of the base. The depth of a lattice point is a multiple of
// 1/c, so if j = 0, a band of a few such units has few lines anyway.
func (e *engine) depthAt(l *level, s *slab, base side, x *exact.Int) *exact.Int {
	g, far := s.edges[base], s.edges[base.opposite()]
	l.curve.Fix(e.Meter, &e.column, 0, x)
	surface := e.heightAt(g, base, x)
	height := e.Add(e.MulAdd(g.a, x, g.b), e.CeilDiv(e.Mul(e.MulAdd(far.a, x, far.b), g.c), far.c))
	// Every 2^j that is tried is less than c times the height of the piece, so no other arc is met.
	j := sort.Search(e.AddInt64(height, -1).BitLen(), func(j int) bool {
		defer e.release(e.mark())
		return e.FormAt(e.column, g.c, e.Sub(surface, e.Lsh(exact.New(base.sign()), j))).Sign() > 0
	})
	return e.Lsh(exact.New(1), j)
}
