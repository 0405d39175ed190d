package lattice

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"intplane/core/internal/exact"
	"intplane/core/internal/work"
)

// smallRows are so small that parallel, repeated and concurrent lines are common.
func smallRows(random *rand.Rand) []Row {
	pick := func(n int64) int64 { return random.Int64N(2*n+1) - n }
	var rows []Row
	for range random.IntN(7) {
		r := NewRow(NewVector(pick(2), pick(2)), exact.New(pick(2)+1))
		rows = append(rows, *r)
		if random.IntN(8) == 0 {
			r.Negate()
			rows = append(rows, *r)
		}
	}
	return rows
}

// cornersOf tries every pair of rows, after closing the region by a distant box.
func cornersOf(rows []Row, closed bool) []string {
	rows = slices.Clone(rows)
	for axis := 0; closed && axis < 2; axis++ {
		rows = append(rows, *NewRow(Unit(axis), exact.New(1000)), *NewRow(Unit(axis).Opposite(), exact.New(1000)))
	}
	var corners []string
	for _, r := range rows {
		for _, s := range rows {
			var v Vertex
			if v.meet(new(work.Meter), &r, &s) && !slices.ContainsFunc(rows, func(r Row) bool {
				return Dot(new(exact.Int), &r.Normal, &v.Num).SubMul(&r.Limit, &v.Den).Sign() > 0
			}) {
				corners = append(corners, fmt.Sprint(v.Rat()))
			}
		}
	}
	slices.Sort(corners)
	return slices.Compact(corners)
}

func TestPolygonAgreesWithAllPairsOfRows(t *testing.T) {
	random, m := rand.New(rand.NewPCG(1, 2)), new(work.Meter)
	shapes := map[[3]int]bool{}
	for range 6000 {
		rows := smallRows(random)
		p, want := NewPolygon(m, rows), cornersOf(rows, true)
		if p.Dimension != min(len(want)-1, 2) {
			t.Fatalf("%v: dimension %d, with corners %v", rows, p.Dimension, want)
		}
		if p.Empty() {
			continue
		}
		shapes[[3]int{p.Dimension, min(len(p.Vertices), 1), len(p.Rays)}] = true
		if got := cornersOf(p.Rows, true); !slices.Equal(got, want) {
			t.Fatalf("%v: the rows kept have corners %v, want %v", rows, got, want)
		}
		for i := range p.Rows {
			if slices.Equal(cornersOf(slices.Delete(slices.Clone(p.Rows), i, i+1), true), want) {
				t.Fatalf("%v: row %d is redundant", rows, i)
			}
		}
		var got []string
		for i := range p.Vertices {
			got = append(got, fmt.Sprint(p.Vertices[i].Rat()))
		}
		if slices.Sort(got); !slices.Equal(got, cornersOf(rows, false)) {
			t.Fatalf("%v: vertices %v", rows, got)
		}
		checkRays(t, rows, p)
		checkSpan(t, p, want)
	}
	if len(shapes) != 10 { // point, segment, half-line, line, polygon, half-strip, cone, strip, half-plane, plane
		t.Errorf("met the shapes %v", shapes)
	}
}

func checkRays(t *testing.T, rows []Row, p *Polygon) {
	var s exact.Int
	for i := range int64(25) {
		d := NewVector(i/5-2, i%5-2)
		open := !slices.ContainsFunc(rows, func(r Row) bool { return Dot(&s, &r.Normal, d).Sign() > 0 })
		generated := d.IsZero()
		for j := range p.Rays {
			a, b := &p.Rays[j], &p.Rays[(j+1)%len(p.Rays)]
			generated = generated || a.Equal(d.Primitive(new(work.Meter))) ||
				Cross(&s, a, b).Sign() > 0 && Cross(&s, a, d).Sign() > 0 && Cross(&s, d, b).Sign() > 0
		}
		if open != generated {
			t.Fatalf("%v: direction %v is open: %t, but the rays are %v", rows, d, open, p.Rays)
		}
	}
}

func checkSpan(t *testing.T, p *Polygon, corners []string) {
	most := int64(-1000)
	for _, corner := range corners {
		var x big.Rat
		if _, err := fmt.Sscan(corner[1:], &x); err != nil {
			t.Fatal(err)
		}
		most = max(most, exact.FloorDiv(x.Num().Int64(), x.Denom().Int64()))
	}
	if _, hi := p.Span(new(work.Meter), Unit(0)); (hi == nil) != (most > 100) || hi != nil && hi.Int64() != most {
		t.Fatalf("%v: x is at most %v, want %d", p.Rows, hi, most)
	}
}

func TestPolygonOfManyRows(t *testing.T) {
	const n = 20000
	rows := []Row{*NewRow(Unit(1), exact.New(n*n))}
	for _, i := range rand.New(rand.NewPCG(3, 4)).Perm(2*n + 1) { // tangents of y = x²
		k := int64(i - n)
		rows = append(rows, *NewRow(NewVector(2*k, -1), exact.New(k*k)))
	}
	m := new(work.Meter)
	p := NewPolygon(m, rows)
	if box := p.Box(m); len(p.Vertices) != len(rows) || box[0].Hi.Int64() != n || !box[1].Lo.IsZero() {
		t.Errorf("%d vertices in %v", len(p.Vertices), box)
	}
	if m.Used() > 400*int64(len(rows)) {
		t.Errorf("%d rows cost %d", len(rows), m.Used())
	}
}

func TestComplementCompletesABasis(t *testing.T) {
	for _, v := range []*Vector{NewVector(1, 0), NewVector(0, -1), NewVector(-7, 12), NewVector(-1, -1)} {
		if got := Cross(new(exact.Int), v, v.Complement(new(work.Meter))); got.Int64() != 1 {
			t.Errorf("%v: determinant %v", v, got)
		}
	}
}
