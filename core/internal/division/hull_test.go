package division

import (
	"math/rand/v2"
	"testing"

	"intplane/core/internal/exact"
	"intplane/core/internal/lattice"
	"intplane/core/internal/task"
	"intplane/core/internal/work"
)

const radius = 40

// randomRegion returns a polygon that is often a sliver or a thin wedge, and its lattice points in order.
func randomRegion(r *rand.Rand) (e *engine, in region, points [][2]int64) {
	e = &engine{run: task.NewRun(new(work.Meter))}
	e.Meter, e.floor = e.run.Meter, &e.run.Floor
	e.u, e.v = e.newPoint(1, 0), e.newPoint(0, 1)
	var rows []lattice.Row
	within := func(n int64) int64 { return r.Int64N(2*n+1) - n }
	for range r.IntN(4) {
		a, b, c := within(300), within(300)*r.Int64N(4), within(3000)
		rows = append(rows, *lattice.NewRow(lattice.NewVector(a, b), exact.New(c)))
		if r.IntN(2) == 0 {
			rows = append(rows, *lattice.NewRow(lattice.NewVector(within(2)-a, within(2)-b), exact.New(r.Int64N(90)-c)))
		}
	}
	for x := int64(-radius); x <= radius; x++ {
		for y := int64(-radius); y <= radius; y++ {
			inside := true
			for i := range rows {
				inside = inside && rows[i].Normal[0].Int64()*x+rows[i].Normal[1].Int64()*y <= rows[i].Limit.Int64()
			}
			if inside {
				points = append(points, [2]int64{x, y})
			}
		}
	}
	return e, e.trim(e.newRegion(rows, boxOf(-radius, radius, -radius, radius))), points
}

func TestHullHoldsJustTheLatticePoints(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	for i := range 1500 {
		e, in, points := randomRegion(r)
		if (len(in) == 0) != (len(points) == 0) {
			t.Fatalf("region %d has %d slabs and %d points", i, len(in), len(points))
		}
		if len(in) == 0 {
			continue
		}
		if first, last := points[0][0], points[len(points)-1][0]; in.lo().Int64() != first || in.hi().Int64() != last {
			t.Fatalf("region %d is trimmed to %v..%v, want %d..%d", i, in.lo(), in.hi(), first, last)
		}
		hull := e.hull(in)
		for j, from := range hull {
			to, isPoint := hull[(j+1)%len(hull)], false
			x, y := from.x.Int64(), from.y.Int64()
			for _, z := range points {
				isPoint = isPoint || z == [2]int64{x, y}
				if (to.x.Int64()-x)*(z[1]-y) < (to.y.Int64()-y)*(z[0]-x) {
					t.Fatalf("region %d: %v is outside the hull", i, z)
				}
			}
			if !isPoint {
				t.Fatalf("region %d: the vertex (%d, %d) is outside it", i, x, y)
			}
		}
	}
}

// A band of area 1 has lattice width under 2, whatever its slope and length.
func TestFewLinesCoverAThinBand(t *testing.T) {
	r := rand.New(rand.NewPCG(2, 2))
	e := &engine{}
	e.Meter = new(work.Meter)
	for range 2000 {
		e.release(mark{})
		normal, width := e.newPoint(r.Int64N(1<<40), 1<<39+r.Int64N(1<<39)), 1+r.Int64N(1<<30)
		z := e.newPoint(r.Int64N(width+1), r.Int64N(1<<50))
		depth := normal.y.Int64() / width
		least := e.AddInt64(e.dot(normal, z), -r.Int64N(depth+1))
		p := e.cover(region{{lo: e.Int(0), hi: e.Int(width)}}, band{normal, least, e.AddInt64(least, depth)})
		line := e.Mul(e.cross(p.along, z), e.cross(p.along, p.across))
		if line.Cmp(p.first) < 0 || line.Cmp(p.last) > 0 || !e.fewerThan(p, 4) {
			t.Fatalf("lines %v..%v, and a point of the band is on line %v", p.first, p.last, line)
		}
	}
}
