package search

import (
	"flag"
	"math"
	"math/rand/v2"
	"testing"

	"intplane/core/internal/exact"
	"intplane/core/internal/lattice"
	"intplane/core/internal/poly"
	"intplane/core/internal/task"
	"intplane/core/internal/work"
)

var (
	plants    = flag.Int("plants", 600, "the number of planted points")
	firstSeed = flag.Uint64("plantseed", 0, "the seed of the first planted point")
)

// A plant is a problem with a point z that has no slack: its value is the level,
// and it is on every curve and most rows. A margin that is too small loses it.
type plant struct {
	*rand.Rand
	meter   work.Meter
	problem task.Problem
	box     lattice.Box
	z       lattice.Vector
	bits    [2]int
}

// number returns an integer of the given size and either sign. Half are next to a power of two.
func (p *plant) number(bits int) *exact.Int {
	x := exact.New(1)
	if p.IntN(2) == 0 {
		x.Lsh(x, bits).AddInt64(x, p.Int64N(3)-1)
	} else {
		for ; bits > 0; bits -= 32 {
			x.Lsh(x, min(bits, 32)).AddInt64(x, p.Int64N(1<<min(bits, 32)))
		}
	}
	return x.MulInt64(x, 2*p.Int64N(2)-1)
}

// size returns a number of bits up to most, often one at which a representation changes.
func (p *plant) size(most int) int {
	if edge := []int{52, 62, 126, 199, 1000, 1328}[p.IntN(6)] + p.IntN(4) - 1; edge <= most && p.IntN(2) == 0 {
		return edge
	}
	return p.IntN(1 + p.IntN(1+most))
}

// polynomial returns one that is zero at the origin. Its terms are of like size on
// the box, or else anything. With even terms alone, the origin is its minimiser.
func (p *plant) polynomial(degree int) *poly.Plane {
	f := poly.NewPlane(degree)
	balanced, even, extra := p.IntN(2) == 0, degree > 1 && p.IntN(2) == 0, p.size(210)
	for n := 1; n <= degree; n++ {
		for j := 0; j <= n; j++ {
			if even && (n|j)&1 != 0 || n > 2 && p.IntN(n) > 1 {
				continue
			}
			bits := p.size(210)
			if balanced {
				bits = extra + degree*max(p.bits[0], p.bits[1]) - (n-j)*p.bits[0] - j*p.bits[1]
			}
			if coef := f.Coef(n-j, j).Set(p.number(bits)); even {
				coef.Abs(coef)
			}
		}
	}
	f.Trim()
	if p.IntN(2) == 0 {
		f.Shear(&p.meter, p.IntN(2), p.number(p.size(max(p.bits[0], p.bits[1]))))
	}
	for axis := range 2 {
		f.Shift(&p.meter, axis, new(exact.Int).Neg(&p.z[axis]))
	}
	return f
}

func (p *plant) addRow(normal *lattice.Vector, slack *exact.Int) {
	limit := lattice.Dot(new(exact.Int), normal, &p.z)
	p.problem.Rows = append(p.problem.Rows, *lattice.NewRow(normal, limit.Add(limit, slack)))
}

// addRows adds a row through z, and at times one nearly opposite, which leaves a sliver.
func (p *plant) addRows() {
	bits := p.size(1400)
	normal := lattice.Vector{*p.number(bits + p.bits[1]), *p.number(bits + p.bits[0])}
	if p.IntN(2) == 0 {
		normal = lattice.Vector{*p.number(p.size(bits)), *p.number(p.size(bits))}
	}
	if p.addRow(&normal, exact.New(0)); p.IntN(2) == 0 {
		p.addRow(normal.Opposite().AddMul(lattice.Unit(p.IntN(2)), exact.New(p.Int64N(3)-1)), exact.New(p.Int64N(2)))
	}
}

func newPlant(seed uint64) *plant {
	p := &plant{Rand: rand.New(rand.NewPCG(seed, 0))}
	degree, most := 1+p.IntN(3), []int{70, 70, 70, 210, 210, 210, 210, 1400}[p.IntN(8)]
	if p.IntN(5) == 0 {
		degree = 4 + p.IntN(1+p.IntN(1+p.IntN(1+p.IntN(61))))
		if p.IntN(100) == 0 {
			degree = poly.MaxDegree
		}
		most = min(most, 8+4000/(degree*degree))
	}
	for axis := range 2 {
		p.bits[axis] = p.size(most)
		p.z[axis].Set(p.number(p.size(most)))
		for side, end := range []*exact.Int{&p.box[axis].Lo, &p.box[axis].Hi} {
			room, outward := p.number(p.bits[axis]), exact.New(int64(2*side-1))
			room.Abs(room).MulInt64(room, min(1, p.Int64N(6)))
			end.MulAdd(room, outward, &p.z[axis])
			p.addRow(new(lattice.Vector).AddMul(lattice.Unit(axis), outward), room)
		}
	}
	p.problem.F = p.polynomial(degree)
	for range p.IntN(3) {
		p.addRows()
	}
	for range p.IntN(5) - 2 {
		if g := p.polynomial(2 + p.IntN(min(degree+1, 6))); g.Degree > 1 {
			p.problem.Curves = append(p.problem.Curves, task.Curve{G: *g, Equal: p.IntN(3) == 0})
		}
	}
	return p
}

// pinned returns the problem in which z is the only point.
func (p *plant) pinned() *task.Problem {
	var rows []*lattice.Row
	for axis := range 2 {
		unit := lattice.Unit(axis)
		rows = append(rows, lattice.NewRow(unit, &p.z[axis]), lattice.NewRow(unit.Opposite(), new(exact.Int).Neg(&p.z[axis])))
	}
	return p.problem.With(rows...)
}

// near reports whether z is in or about the convex hull of a cell's corners.
func near(c *cell, z *lattice.Vector) bool {
	offset := z.Clone().AddMul(&c.origin, exact.New(-1))
	var u, v exact.Int // every frame has determinant 1
	at := vec{lattice.Cross(&u, offset, &c.basis[1]).Float(c.exponent[0]), lattice.Cross(&v, &c.basis[0], offset).Float(c.exponent[1])}
	forms, from := []vec{{1, 0}, {0, 1}}, c.corners[len(c.corners)-1]
	for _, to := range c.corners {
		forms, from = append(forms, vec{to.v - from.v, from.u - to.u}), to
	}
	for _, form := range forms {
		lo, hi := c.span(form)
		room := math.Abs(form.u)*(2*c.halo[0]+0x1p-45*c.radius[0]) + math.Abs(form.v)*(2*c.halo[1]+0x1p-45*c.radius[1])
		if value := form.dot(at); value < lo-room || value > hi+room {
			return false
		}
	}
	return true
}

// follow runs the search on the cells about z alone, and refuses it every other
// point, so that the level stays at z's value. It reports false if it gave up,
// which it must when splits fan out from z and leave ever more cells about it.
func (p *plant) follow(s *Search, run *task.Run) bool {
	run.Level.SetInt(exact.New(0))
	s.Start(&p.problem, &p.box, run)
	s.problem = p.pinned()
	for range 10 * (20 + p.bits[0] + p.bits[1]) {
		if s.Continue(1) || run.Found {
			return true
		}
		for len(s.open) > 0 && !near(s.top(), &p.z) {
			s.free = append(s.free, s.pop())
		}
	}
	return false
}

func TestNoCutLosesAPointWithoutSlack(t *testing.T) {
	var s Search
	undecided := 0
	for i := range *plants {
		seed := *firstSeed + uint64(i)
		p := newPlant(seed)
		if run := task.NewRun(&p.meter); !p.follow(&s, run) {
			undecided++
		} else if !run.Found || !run.Point.Equal(&p.z) || !run.Value.IsZero() {
			t.Errorf("seed %d: the point was lost", seed)
		}
	}
	if t.Logf("%d of %d undecided", undecided, *plants); undecided > *plants/20 {
		t.Error("too often, the cells about the point do not shrink")
	}
}
