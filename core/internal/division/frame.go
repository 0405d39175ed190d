package division

import (
	"math/big"

	"intplane/core/internal/exact"
	"intplane/core/internal/lattice"
	"intplane/core/internal/poly"
)

// A point is a point or a direction of the lattice, in the engine's frame.
type point struct{ x, y *exact.Int }

func (e *engine) newPoint(x, y int64) point { return point{e.Int(x), e.Int(y)} }

func (z point) set(w point) {
	z.x.Set(w.x)
	z.y.Set(w.y)
}

func (e *engine) minus(z, w point) point { return point{e.Sub(z.x, w.x), e.Sub(z.y, w.y)} }

func (e *engine) dot(z, w point) *exact.Int { return e.MulAdd(z.x, w.x, e.Mul(z.y, w.y)) }

// cross is positive if w is to the left of z.
func (e *engine) cross(z, w point) *exact.Int { return e.Cross(z.x, w.y, z.y, w.x) }

// step sets z to from + k·direction, and returns it.
func (e *engine) step(z, from point, k *exact.Int, direction point) point {
	e.SetMulAdd(z.x, direction.x, k, from.x)
	e.SetMulAdd(z.y, direction.y, k, from.y)
	return z
}

// A frame is the basis of the lattice in which the engine works: its (x, y) is
// the problem's x·u + y·v. In it either f depends on x alone, or y^d has a
// coefficient that is not zero. Then no level curve has a vertical asymptote,
// and no resultant in y degenerates at any x.
type frame struct {
	u, v  point       // with determinant 1
	f     *poly.Plane // the polynomial to minimise
	ridge bool        // f depends on x alone

	rewritten poly.Plane
	original  lattice.Vector
}

func (e *engine) setFrame(f *poly.Plane) {
	e.u, e.v, e.f = e.newPoint(1, 0), e.newPoint(0, 1), f
	along, ridge := e.constantDirection(f)
	if e.ridge = ridge; ridge {
		e.alignWith(along)
		profile := e.Along(f, [2]*exact.Int{exact.New(0), e.u.x}, [2]*exact.Int{exact.New(0), e.u.y}, exact.New(1))
		e.f = &e.rewritten
		e.f.Reset(f.Degree)
		for i := range profile {
			e.f.Coef(i, 0).Set(&profile[i])
		}
		return
	}
	// The leading form vanishes in d directions at most.
	for e.FormAt(f.Form(f.Degree), e.v.x, e.v.y).IsZero() {
		e.v.x.AddInt64(e.v.x, 1)
	}
	if !e.v.x.IsZero() {
		e.f = e.rewritten.Set(f)
		e.f.Shear(e.Meter, 0, e.v.x)
	}
}

// alignWith turns v parallel to a direction, by Euclid's algorithm on its coordinates in the frame.
func (e *engine) alignWith(direction point) {
	x, y, q := e.Copy(direction.x), e.Copy(direction.y), e.Int(0)
	mirrored := false
	for ; !x.IsZero(); mirrored = !mirrored {
		e.step(e.u, e.u, e.reduce(q, y, x), e.v)
		e.u, e.v, x, y = e.v, e.u, y, x
	}
	if mirrored {
		e.u = point{e.Neg(e.u.x), e.Neg(e.u.y)}
	}
}

// constantDirection returns a direction along which f is constant, if there is one.
//
// The leading form of such an f is a multiple of (p·x + q·y)^d, whose first two
// coefficients are in the ratio p : d·q. That leaves one direction to try.
func (e *engine) constantDirection(f *poly.Plane) (v point, ok bool) {
	d := f.Degree
	if v = e.newPoint(1, 0); d > 0 && !f.Coef(d, 0).IsZero() {
		v = point{e.Neg(f.Coef(d-1, 1)), e.Mul(f.Coef(d, 0), exact.New(int64(d)))}
	}
	for n := d - 1; n >= 0; n-- {
		for j := 0; j <= n; j++ {
			m := e.mark()
			gradient := point{e.Mul(f.Coef(n-j+1, j), exact.New(int64(n-j+1))), e.Mul(f.Coef(n-j, j+1), exact.New(int64(j+1)))}
			if !e.dot(gradient, v).IsZero() {
				return v, false
			}
			e.release(m)
		}
	}
	return v, true
}

// normalInFrame returns the normal that a row has in the frame.
func (e *engine) normalInFrame(x, y *exact.Int) point {
	return point{e.dot(point{x, y}, e.u), e.dot(point{x, y}, e.v)}
}

// inProblem returns the problem's coordinates of z, which are valid until the next call.
func (e *engine) inProblem(z point) *lattice.Vector {
	e.original[0].Mul(e.u.x, z.x).AddMul(e.v.x, z.y)
	e.original[1].Mul(e.u.y, z.x).AddMul(e.v.y, z.y)
	return &e.original
}

// value returns f(z), which is valid until the next call.
func (e *engine) value(z point) *exact.Int { return e.run.Evaluator.At(e.Meter, e.f, z.x, z.y) }

// offer makes z, a point of the region with the given value, the incumbent if it is wanted.
func (e *engine) offer(z point, value *exact.Int) {
	if e.run.Wants(value) {
		e.run.Accept(e.inProblem(z), value)
	}
}

// trace reports the outline of r in the problem's coordinates, counterclockwise.
func (e *engine) trace(r region) {
	if e.run.Trace == nil || len(r) == 0 {
		return
	}
	defer e.release(e.mark())
	var corners [][2]*big.Rat
	for i := range r {
		corners = append(corners, e.corner(&r[i], bottom, r[i].lo), e.corner(&r[i], bottom, r[i].hi))
	}
	for i := len(r) - 1; i >= 0; i-- {
		corners = append(corners, e.corner(&r[i], top, r[i].hi), e.corner(&r[i], top, r[i].lo))
	}
	e.run.Trace(corners)
}

func (e *engine) corner(s *slab, side side, x *exact.Int) (z [2]*big.Rat) {
	g := s.edges[side]
	scaled := e.inProblem(point{e.Mul(x, g.c), e.heightAt(g, side, x)})
	for axis := range z {
		numerator := &scaled[axis]
		e.Meter.Spend(100 + 4*exact.Cost(numerator, g.c))
		z[axis] = new(big.Rat).SetFrac(numerator.Big(), g.c.Big())
	}
	return z
}
