package division

import "intplane/core/internal/exact"

// leastAlong offers the best point origin + t·direction for t in lo..hi, and returns its t.
func (e *engine) leastAlong(origin, direction point, lo, hi *exact.Int) *exact.Int {
	t := e.Int(0)
	defer e.release(e.mark())
	p := e.Along(e.f, [2]*exact.Int{origin.x, direction.x}, [2]*exact.Int{origin.y, direction.y}, exact.New(1))
	at, value := e.least(p, lo, hi)
	e.offer(e.step(e.newPoint(0, 0), origin, at, direction), value)
	return t.Set(at)
}

func (e *engine) least(p []exact.Int, lo, hi *exact.Int) (t, value *exact.Int) {
	e.span.Lo.Set(lo)
	e.span.Hi.Set(hi)
	return e.run.Scanner.Minimum(e.Meter, p, &e.span)
}

// ends returns the lowest and the highest lattice point of s over x. They have changed places if there is none.
func (e *engine) ends(s *slab, x *exact.Int) (lowest, highest point) {
	low, high := s.edges[bottom], s.edges[top]
	return point{x, e.CeilDiv(e.heightAt(low, bottom, x), low.c)}, point{x, e.Div(e.heightAt(high, top, x), high.c)}
}

// solveColumn leaves no wanted point of s over x.
func (e *engine) solveColumn(s *slab, x *exact.Int) {
	defer e.release(e.mark())
	if lowest, highest := e.ends(s, x); lowest.y.Cmp(highest.y) <= 0 {
		e.f.Fix(e.Meter, &e.column, 0, x)
		y, value := e.least(e.column, lowest.y, highest.y)
		e.offer(point{x, y}, value)
	}
}

// solveSegment leaves no wanted point between the lattice points from and to.
// It returns the best one, and the shortest step toward to.
func (e *engine) solveSegment(from, to point) (best, step point) {
	step = e.minus(to, from)
	n := e.GCD(step.x, step.y)
	if !n.IsZero() {
		step = point{e.Div(step.x, n), e.Div(step.y, n)}
	}
	return e.step(e.newPoint(0, 0), from, e.leastAlong(from, step, e.Int(0), n), step), step
}

// extremes returns the first and the last lattice point of a trimmed region.
func (e *engine) extremes(r region) (first, last point) {
	first, _ = e.ends(&r[0], r.lo())
	_, last = e.ends(&r[len(r)-1], r.hi())
	return first, last
}

// solveLine leaves no wanted point of r on a lattice line whose direction has x ≥ 0.
func (e *engine) solveLine(r region, origin, direction point) {
	if direction.x.IsZero() {
		if origin.x.Cmp(r.lo()) >= 0 && origin.x.Cmp(r.hi()) <= 0 {
			e.solveColumn(r.slabAt(origin.x), origin.x)
		}
		return
	}
	defer e.release(e.mark())
	lo, hi := e.CeilDiv(e.Sub(r.lo(), origin.x), direction.x), e.Div(e.Sub(r.hi(), origin.x), direction.x)
	ok := lo.Cmp(hi) <= 0
	for i := 0; ok && i < 2*len(r); i++ {
		side := side(i % 2)
		g := r[i/2].edges[side]
		normal := point{e.Neg(g.a), e.Mul(g.c, exact.New(side.sign()))}
		lo, hi, ok = e.narrow(lo, hi, e.dot(normal, direction), e.Sub(g.b, e.dot(normal, origin)))
	}
	if ok {
		e.leastAlong(origin, direction, lo, hi)
	}
}
