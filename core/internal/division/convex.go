package division

import (
	"intplane/core/internal/exact"
	"intplane/core/internal/task"
)

// solveQuasiconvex leaves no wanted point in the trimmed region r, on which the
// form is quasiconvex and has the given sign.
//
// The gradient is not zero there, by Euler's identity, so every point better
// than z is strictly behind the tangent at z. That makes a cut at any point
// that has been offered valid; bracket only chooses the points well. It acts as
// Gauss's reduction does in the norm of the form: one round is the rule, and
// long thin level sets take about one for each step of Euclid's algorithm.
// After as many rounds as the slopes have bits, the levels take over, so the
// time is polynomial whatever happens: they divide a form in few pieces too,
// because no half-line from the centre meets two arcs.
func (e *engine) solveQuasiconvex(r region, sign int) {
	z, neighbour := e.newPoint(0, 0), e.newPoint(0, 0)
	for round := 0; len(r) > 0 && !e.closed(); round++ {
		if e.noCuts || round > e.form.unit.BitLen() {
			e.solvePartByLevels(r)
			return
		}
		hull := e.hull(r)
		if len(hull) <= 2 {
			e.solveSegment(hull[0], hull[len(hull)-1])
			return
		}
		e.bracket(hull, sign, z, neighbour)
		r = e.trim(e.behindTangent(e.behindTangent(r, z), neighbour))
	}
}

// solvePartByLevels keeps the floor that the levels prove for r from the rest of the region.
func (e *engine) solvePartByLevels(r region) {
	whole, part := e.floor, new(task.Bound)
	part.Set(whole)
	e.floor = part
	e.solveByLevels(r)
	e.floor = whole
}

// bracket sets z and neighbour to lattice points of the hull that have been
// offered or beaten, and between which f is least over the real hull.
//
// Along a ray from the centre f is monotone, so that least point is on the
// front: the edges that face the centre if h > 0, and the others if h < 0. The
// sublevel sets are convex, so along the front f falls and then rises.
func (e *engine) bracket(hull []point, sign int, z, neighbour point) {
	defer e.release(e.mark())
	at := func(i int) point { return hull[(i+len(hull))%len(hull)] }
	inFront := func(i int) bool { // the edge from vertex i
		defer e.release(e.mark())
		return e.cross(e.minus(at(i+1), at(i)), e.offset(at(i))).Sign() == sign
	}
	best, least := -1, e.Int(0)
	for i, before := 0, inFront(-1); i < len(hull); i++ {
		after, m := inFront(i), e.mark()
		if before || after {
			if height := e.height(hull[i]); best < 0 || height.Cmp(least) < 0 {
				best = i
				least.Set(height)
			}
		}
		e.release(m)
		before = after
	}
	z.set(hull[best])
	neighbour.set(z)
	e.offerHeight(z, least)
	gradient := e.gradient(z)
	for _, i := range [2]int{best - 1, best} {
		other := at(2*i + 1 - best)
		if inFront(i) && e.dot(gradient, e.minus(other, z)).Sign() < 0 {
			onEdge, step := e.solveSegment(z, other)
			z.set(onEdge)
			e.step(neighbour, z, exact.New(int64(-e.dot(e.gradient(z), step).Sign())), step)
			return
		}
	}
}

// gradient returns a positive multiple of the gradient of f at z.
func (e *engine) gradient(z point) point {
	w := e.offset(z)
	return point{e.FormAt(e.form.hx, w.x, w.y), e.FormAt(e.form.hy, w.x, w.y)}
}

func (e *engine) behindTangent(r region, z point) region {
	if len(r) == 0 {
		return nil
	}
	normal := e.gradient(z)
	return e.clip(r, normal, e.AddInt64(e.dot(normal, z), -1))
}
