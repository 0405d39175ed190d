package lattice

import (
	"math/big"
	"slices"

	"intplane/core/internal/exact"
	"intplane/core/internal/work"
)

// A Vertex is the rational point Num/Den, with Den > 0. It need not be in lowest terms.
type Vertex struct {
	Num Vector
	Den exact.Int
}

// Rat returns the coordinates of v.
func (v *Vertex) Rat() [2]*big.Rat {
	den := v.Den.Big()
	return [2]*big.Rat{new(big.Rat).SetFrac(v.Num[0].Big(), den), new(big.Rat).SetFrac(v.Num[1].Big(), den)}
}

// Floor returns v with both coordinates rounded down.
func (v *Vertex) Floor() *Vector {
	z := new(Vector)
	z[0].Div(&v.Num[0], &v.Den)
	z[1].Div(&v.Num[1], &v.Den)
	return z
}

// A Polygon is the set of real points that satisfy some rows. It may be
// unbounded, and may hold no lattice point.
type Polygon struct {
	// Dimension is 2 with an interior, 1 on a line, 0 for a point and -1 if empty.
	Dimension int
	// Rows describe a polygon that is not empty, and none can be left out. They go
	// counterclockwise, from infinity to infinity if it is unbounded. In
	// dimension 2 they are copies of the given rows. Below that, the ends are
	// new rows that bound x, or y where x is fixed.
	Rows []Row
	// Vertices are distinct and go counterclockwise. In dimension 2, vertex i is
	// where row i meets the next. A polygon that contains a line has none.
	Vertices []Vertex
	// Rays are primitive, go counterclockwise, and generate the directions that
	// are left open. With a vertex there are none, one (a strip) or two (a cone).
	Rays []Vector
}

// NewPolygon returns the region of the rows, in O(n log n) products. It rounds
// nothing: tighten the rows first if only lattice points matter.
func NewPolygon(m *work.Meter, rows []Row) *Polygon {
	o := outline{meter: m}
	p := &Polygon{Dimension: -1}
	if !o.build(rows) {
		return p
	}
	var edges []*Row
	p.Dimension, edges = o.edges()
	p.connect(m, edges)
	return p
}

// Empty reports whether p has no real point.
func (p *Polygon) Empty() bool { return p.Dimension < 0 }

// Bounded reports whether p leaves no direction open. An empty polygon leaves none.
func (p *Polygon) Bounded() bool { return len(p.Rays) == 0 }

// connect fills p in from its edges, which are in counterclockwise order. Two
// neighbours meet if their normals are under a half turn apart.
func (p *Polygon) connect(m *work.Meter, edges []*Row) {
	var turn exact.Int
	n, open := len(edges), false
	for i := 0; i < n && !open; i++ {
		before := edges[(i+n-1)%n]
		m.Spend(2 * before.cost(edges[i]))
		if open = Cross(&turn, &before.Normal, &edges[i].Normal).Sign() <= 0; open {
			edges = slices.Concat(edges[i:], edges[:i])
		}
	}
	p.Rows, p.Vertices = make([]Row, n), make([]Vertex, 0, n)
	for i, edge := range edges {
		p.Rows[i].Set(edge)
		var v Vertex
		if v.meet(m, edge, edges[(i+1)%n]) && (p.Dimension == 2 || !p.hasVertex(m, &v)) {
			p.Vertices = append(p.Vertices, v)
		}
	}
	if open || n == 0 {
		p.findRays(m)
	}
}

func (p *Polygon) hasVertex(m *work.Meter, v *Vertex) bool {
	for i := range p.Vertices {
		if w := &p.Vertices[i]; compareAlong(m, 0, v, w) == 0 && compareAlong(m, 1, v, w) == 0 {
			return true
		}
	}
	return false
}

// findRays follows the last edge out to infinity, and the first one back.
func (p *Polygon) findRays(m *work.Meter) {
	if len(p.Rows) == 0 {
		p.Rays = []Vector{*NewVector(1, 0), *NewVector(0, 1), *NewVector(-1, 0), *NewVector(0, -1)}
		return
	}
	out := p.Rows[len(p.Rows)-1].Normal.Left().Primitive(m)
	back := p.Rows[0].Normal.Left().Primitive(m).Opposite()
	switch {
	case len(p.Rows) == 1:
		p.Rays = []Vector{*out, *out.Left(), *back}
	case len(p.Vertices) == 0:
		p.Rays = []Vector{*out, *out.Opposite()}
	case out.Equal(back):
		p.Rays = []Vector{*out}
	default:
		p.Rays = []Vector{*out, *back}
	}
}

// Span returns the least and the greatest integer in the range of c·z over a
// polygon that is not empty. An end is nil if there is no limit that way, and
// lo > hi if the range holds no integer.
func (p *Polygon) Span(m *work.Meter, c *Vector) (lo, hi *exact.Int) {
	if lo = p.most(m, c.Opposite()); lo != nil {
		lo.Neg(lo)
	}
	return lo, p.most(m, c)
}

// most returns the maximum of c·z rounded down, or nil if there is none.
func (p *Polygon) most(m *work.Meter, c *Vector) *exact.Int {
	var value exact.Int
	for i := range p.Rays {
		if Dot(&value, c, &p.Rays[i]).Sign() > 0 {
			return nil
		}
	}
	most := new(exact.Int)
	for i, v := range p.supports() {
		m.Spend(8 * exact.Cost(Dot(&value, c, &v.Num), &v.Den))
		if value.Div(&value, &v.Den); i == 0 || value.Cmp(most) > 0 {
			most.Set(&value)
		}
	}
	return most
}

// supports returns points among which every linear function that is bounded
// above has its maximum: the vertices, or else a point on each edge.
func (p *Polygon) supports() []Vertex {
	if len(p.Vertices) > 0 {
		return p.Vertices
	}
	points := make([]Vertex, len(p.Rows))
	for i := range points {
		r := &p.Rows[i]
		points[i].Num.AddMul(&r.Normal, &r.Limit)
		Dot(&points[i].Den, &r.Normal, &r.Normal)
	}
	return points
}

// Box returns the integers in the range of each coordinate over a bounded polygon. It may be empty.
func (p *Polygon) Box(m *work.Meter) *Box {
	b := new(Box)
	if p.Empty() {
		b[0].Lo.SetInt64(1)
		return b
	}
	for axis := range b {
		lo, hi := p.Span(m, Unit(axis))
		b[axis].Lo.Set(lo)
		b[axis].Hi.Set(hi)
	}
	return b
}

// meet sets v to the point on both lines, by Cramer's rule, if s turns left from r. It reports whether s does.
func (v *Vertex) meet(m *work.Meter, r, s *Row) bool {
	m.Spend(8 * r.cost(s))
	if Cross(&v.Den, &r.Normal, &s.Normal).Sign() <= 0 {
		return false
	}
	v.Num[0].Mul(&r.Limit, &s.Normal[1]).SubMul(&s.Limit, &r.Normal[1])
	v.Num[1].Mul(&s.Limit, &r.Normal[0]).SubMul(&r.Limit, &s.Normal[0])
	return true
}

// compareAlong compares one coordinate of two points.
func compareAlong(m *work.Meter, axis int, v, w *Vertex) int {
	var a, b exact.Int
	m.Spend(2 + exact.Cost(&v.Num[axis], &w.Den) + exact.Cost(&w.Num[axis], &v.Den))
	return a.Mul(&v.Num[axis], &w.Den).Cmp(b.Mul(&w.Num[axis], &v.Den))
}

// cost bounds the work of multiplying an entry of r by one of s.
func (r *Row) cost(s *Row) int { return exact.Cost(r.widest(), s.widest()) }

func (r *Row) widest() *exact.Int {
	widest := &r.Limit
	for axis := range r.Normal {
		if r.Normal[axis].Spill() > widest.Spill() {
			widest = &r.Normal[axis]
		}
	}
	return widest
}
