package core

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"intplane/core/internal/exact"
	"intplane/core/internal/lattice"
	"intplane/core/internal/work"
)

// drawRegion returns rows a, b, c within the box ±radius. Many are thin, and many empty.
func drawRegion(random *rand.Rand, radius int64) [][3]int64 {
	rows := [][3]int64{{1, 0, radius}, {-1, 0, radius}, {0, 1, radius}, {0, -1, radius}}
	size := int64(2) << random.IntN(9)
	draw := func(n int64) int64 { return random.Int64N(2*n+1) - n }
	for range random.IntN(4) {
		a, b, c := draw(size), draw(size), draw(size*radius/2)
		rows = append(rows, [3]int64{a, b, c})
		if random.IntN(2) == 0 {
			rows = append(rows, [3]int64{draw(1) - a, draw(1) - b, random.Int64N(size) - c})
		}
	}
	return rows
}

// hullByEnumeration wraps the lattice points, and returns the vertices.
func hullByEnumeration(rows [][3]int64, radius int64) (vertices [][2]int64) {
	var points [][2]int64
	for x := -radius; x <= radius; x++ {
		for y := -radius; y <= radius; y++ {
			if !slices.ContainsFunc(rows, func(r [3]int64) bool { return r[0]*x+r[1]*y > r[2] }) {
				points = append(points, [2]int64{x, y})
			}
		}
	}
	for i := 0; len(points) > 0 && (i != 0 || vertices == nil); {
		p, next := points[i], i
		vertices = append(vertices, p)
		for j, q := range points {
			ux, uy, vx, vy := points[next][0]-p[0], points[next][1]-p[1], q[0]-p[0], q[1]-p[1]
			if cross := ux*vy - uy*vx; cross < 0 || cross == 0 && vx*vx+vy*vy > ux*ux+uy*uy {
				next = j
			}
		}
		i = next
	}
	return vertices
}

// The hull must agree with enumeration, also when seen in a basis with long entries.
func TestIntegerHull(t *testing.T) {
	const radius = 16
	random := rand.New(rand.NewPCG(5, 1))
	for trial := range 12_000 {
		rows := drawRegion(random, radius)
		u, v, origin := lattice.Unit(0), lattice.Unit(1), new(lattice.Vector)
		for range trial % 4 / 3 * random.IntN(100) {
			u, v = v.AddMul(u, exact.New(random.Int64N(9)-2)), u.Opposite()
			origin.AddMul(u, exact.New(random.Int64()))
		}
		// The new point z is the old point (u·(z − origin), v·(z − origin)).
		var m work.Meter
		moved := make([]lattice.Row, len(rows))
		for i, r := range rows {
			normal := moved[i].Normal.AddMul(u, exact.New(r[0])).AddMul(v, exact.New(r[1]))
			moved[i].Limit.AddInt64(lattice.Dot(new(exact.Int), normal, origin), r[2])
		}
		var s shape
		var got, want []string
		if s.set(&m, moved) {
			for i := range s.vertices {
				z := difference(new(lattice.Vector), &s.vertices[i], origin)
				got = append(got, fmt.Sprint(lattice.Dot(new(exact.Int), u, z), lattice.Dot(new(exact.Int), v, z)))
			}
		}
		for _, p := range hullByEnumeration(rows, radius) {
			want = append(want, fmt.Sprint(p[0], p[1]))
		}
		slices.Sort(got)
		if slices.Sort(want); !slices.Equal(got, want) {
			t.Fatalf("trial %d, rows %v: got %q, want %q", trial, rows, got, want)
		}
	}
}

func TestStoredIntegers(t *testing.T) {
	for bits := range uint(200) {
		for _, add := range []int64{-1, 0, 1} {
			n := new(big.Int).Lsh(big.NewInt(1), bits)
			for range 2 {
				x := new(exact.Int).SetBig(n.Neg(n))
				x.AddInt64(x, add)
				var back exact.Int
				d := decoder{rest: appendInt(nil, x)}
				if d.int(&back); back.Cmp(x) != 0 || d.more() || d.err != nil {
					t.Fatalf("%v came back as %v", x, &back)
				}
			}
		}
	}
}
