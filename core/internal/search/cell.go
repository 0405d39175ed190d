package search

import (
	"math"

	"intplane/core/internal/exact"
	"intplane/core/internal/lattice"
	"intplane/core/internal/poly"
	"intplane/core/internal/task"
)

// A cell is a part of the region, in a lattice frame of its own: its point
// (u, v) is origin + u·basis[0] + v·basis[1]. All but the outline is exact.
type cell struct {
	origin lattice.Vector
	basis  [2]lattice.Vector
	f      poly.Plane
	// rows and curves are those that seem still to matter. Dropping one can only
	// add points, and each new incumbent is checked against the whole problem.
	rows   []lattice.Row
	curves []task.Curve
	floor  task.Bound // no wanted point of the cell is lower

	outline
	// The outline measures each axis in units of 2^exponent, which is 1 unless the cell is vast.
	exponent [2]int
	loose    bool // the rows may cut the outline further
	bytes    int  // the memory counted for it while it is open
}

// An axis whose radius passes 2^maxRadiusBits gets an exponent that brings it to
// about 2^(3/4 of that), so that products of a few coordinates stay in range.
const maxRadiusBits = 200

// set makes c a copy of from.
func (c *cell) set(from *cell) {
	c.origin.Set(&from.origin)
	c.basis[0].Set(&from.basis[0])
	c.basis[1].Set(&from.basis[1])
	c.floor.Set(&from.floor)
	c.outline.set(&from.outline)
	c.exponent, c.loose = from.exponent, from.loose
	c.setProblem(&from.f, from.rows, from.curves)
}

// setProblem copies a problem into c.
func (c *cell) setProblem(f *poly.Plane, rows []lattice.Row, curves []task.Curve) {
	c.f.Set(f)
	c.rows = exact.Resize(c.rows, len(rows))
	for i := range rows {
		c.rows[i].Set(&rows[i])
	}
	c.curves = exact.Resize(c.curves, len(curves))
	for i := range curves {
		c.curves[i].Equal = curves[i].Equal
		c.curves[i].G.Set(&curves[i].G)
	}
	c.bytes = c.weigh()
}

// weigh returns the memory of the cell's problem.
func (c *cell) weigh() int {
	bytes := c.f.Bytes()
	for i := range c.rows {
		row := &c.rows[i]
		bytes += row.Normal[0].Bytes() + row.Normal[1].Bytes() + row.Limit.Bytes()
	}
	for i := range c.curves {
		bytes += c.curves[i].G.Bytes()
	}
	return bytes
}

// growth bounds the memory that a shift or a shear by step adds. A coefficient
// gains step's length for each degree above its own, which is a third of the degree on average.
func (c *cell) growth(step *exact.Int) int {
	lengths := len(c.rows) + len(c.f.Coefs)*(c.f.Degree+2)/3
	for i := range c.curves {
		lengths += len(c.curves[i].G.Coefs) * (c.curves[i].G.Degree + 2) / 3
	}
	return lengths * 8 * (step.Spill() + 2)
}

// setStep sets s.step to k·2^exponent, once there is memory for a change of frame by it.
func (s *Search) setStep(c *cell, k float64, exponent int) *exact.Int {
	step := s.step.SetFloat(k, exponent)
	if c.bytes > smallBytes || step.Spill() != 0 {
		s.reweigh(c)
		s.reserve(c.growth(step))
	}
	return step
}

// setBox gives c the original frame, and an outline that holds the box.
func (c *cell) setBox(given *lattice.Box) {
	var b box
	for axis := range 2 {
		c.origin[axis].SetInt64(0)
		c.basis[axis][axis].SetInt64(1)
		c.basis[axis][1-axis].SetInt64(0)
		bits := given.Bits(axis)
		if c.exponent[axis] = 0; bits > maxRadiusBits {
			c.exponent[axis] = bits - 3*maxRadiusBits/4
		}
		lo, hi := given[axis].Lo.Float(c.exponent[axis]), given[axis].Hi.Float(c.exponent[axis])
		if bits > 53 { // the conversions were rounded
			pad := 8 * rounding * max(-lo, hi)
			lo, hi = lo-pad, hi+pad
		}
		b.lo[axis], b.hi[axis] = lo, hi
	}
	c.outline.setBox(&b)
	c.loose = true
}

// round makes bounds on the wanted points whole numbers, in the outline's units.
func (c *cell) round(b *box) {
	for axis := range 2 {
		if c.exponent[axis] == 0 {
			b.lo[axis], b.hi[axis] = math.Ceil(b.lo[axis]), math.Floor(b.hi[axis])
		} else {
			b.lo[axis], b.hi[axis] = math.Floor(b.lo[axis]), math.Ceil(b.hi[axis])
		}
	}
}

func (b *box) empty() bool { return b.lo[0] > b.hi[0] || b.lo[1] > b.hi[1] }

// width returns how many whole numbers a rounded box has on an axis.
func (b *box) width(axis int) float64 { return b.hi[axis] - b.lo[axis] + 1 }

// locate sets z to the original coordinates of the cell's point at.
func (c *cell) locate(z, at *lattice.Vector) *lattice.Vector {
	for axis := range 2 {
		z[axis].MulAdd(&c.basis[0][axis], &at[0], &c.origin[axis]).AddMul(&c.basis[1][axis], &at[1])
	}
	return z
}

// shift moves the origin by the whole number k, in the outline's units, along an axis.
func (s *Search) shift(c *cell, axis int, k float64) {
	m, step := s.run.Meter, s.setStep(c, k, c.exponent[axis])
	c.shift(axis, k)
	c.origin.AddMul(&c.basis[axis], step)
	c.f.Shift(m, axis, step)
	for i := range c.curves {
		c.curves[i].G.Shift(m, axis, step)
	}
	step.Neg(step)
	for i := range c.rows {
		row := &c.rows[i]
		m.Spend(1 + row.Limit.AddMul(&row.Normal[axis], step).Spill())
	}
}

// shear takes k times the other coordinate from a coordinate, in the outline's
// units. In the lattice's units k must be a whole number.
func (s *Search) shear(c *cell, axis int, k float64) {
	other := 1 - axis
	m, step := s.run.Meter, s.setStep(c, k, c.exponent[axis]-c.exponent[other])
	c.shear(axis, k)
	c.basis[other].AddMul(&c.basis[axis], step)
	c.f.Shear(m, axis, step)
	for i := range c.curves {
		c.curves[i].G.Shear(m, axis, step)
	}
	for i := range c.rows {
		normal := &c.rows[i].Normal
		m.Spend(1 + normal[other].AddMul(&normal[axis], step).Spill())
	}
}

// reduce changes the basis until the cell is about as narrow along an axis as
// along any lattice direction. It is Gauss reduction of the corners' scatter
// matrix. The halo counts as width, so it stops where the outline's digits end.
// It leaves the cell's rounded bounds in s.box.
func (s *Search) reduce(c *cell) {
	const (
		worthwhile = 0.2  // the least share of an axis's scatter that a shear must remove
		grain      = 1e-3 // keeps a point's scatter from being zero
		maxShears  = 64   // Euclid's algorithm on 53 bits takes fewer
	)
	for shears := 0; ; shears++ {
		moments, n := c.measure(&s.box), float64(len(c.corners))
		long, short, mixed := moments.uu+n*c.halo[0]*c.halo[0]+grain, moments.vv+n*c.halo[1]*c.halo[1]+grain, moments.uv
		axis, finer := 0, c.exponent[0]-c.exponent[1]
		if scaled(long, 2*finer) < short {
			axis, finer, long, short = 1, -finer, short, long
		}
		k := roundAt(mixed/short, finer)
		if k*(2*mixed-k*short) < worthwhile*long || shears == maxShears {
			c.round(&s.box)
			return
		}
		s.shear(c, axis, k)
	}
}

// scaled returns x·2^n.
func scaled(x float64, n int) float64 {
	if n == 0 {
		return x
	}
	return math.Ldexp(x, n)
}

// roundAt returns the multiple of 2^-n nearest to x.
func roundAt(x float64, n int) float64 {
	if y := scaled(x, n); math.Abs(y) < 0x1p53 {
		return scaled(math.RoundToEven(y), -n)
	}
	return x
}

// centre moves the origin to the middle of s.box, unless it is near there, and
// renews the exponents and s.box.
func (s *Search) centre(c *cell) {
	const near = 1.0 / 12 // of the width
	b, moved := &s.box, false
	for axis := range 2 {
		if mid := math.RoundToEven((b.lo[axis] + b.hi[axis]) / 2); math.Abs(mid) > near*b.width(axis) {
			s.shift(c, axis, mid)
			moved = true
		}
	}
	if moved {
		c.measure(b)
	}
	for axis := range 2 {
		if c.exponent[axis] != 0 || c.radius[axis] > 1<<maxRadiusBits {
			_, bits := math.Frexp(c.radius[axis])
			n := min(c.exponent[axis], 3*maxRadiusBits/4-bits)
			c.scale(axis, n)
			c.exponent[axis] -= n
			c.measure(b)
		}
	}
	c.round(b)
}
