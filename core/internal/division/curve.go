package division

import (
	"intplane/core/internal/exact"
	"intplane/core/internal/poly"
)

// solveUnderCurve minimises an objective of degree 1 at most, which nowhere
// passes ceiling, over the points of r at which the frame's polynomial g is not positive.
//
// The floor and a level of the objective are two more rows, and whether g ≤ 0
// somewhere between them is a question that the engine answers anyway. So bisect.
func (e *engine) solveUnderCurve(objective *poly.Plane, r region, ceiling *exact.Int) {
	normal, constant := e.newPoint(0, 0), objective.Coef(0, 0)
	if objective.Degree == 1 {
		normal = e.normalInFrame(objective.Coef(1, 0), objective.Coef(0, 1))
	}
	downward := point{e.Neg(normal.x), e.Neg(normal.y)}
	run, start := e.run, e.mark()
	for turn := 0; !e.closed(); turn++ {
		e.release(start)
		k := ceiling
		if run.Level.Infinite == 0 {
			k = e.nextLevel(turn%4 == 0)
		}
		strip := e.clip(e.clip(r, normal, e.Sub(k, constant)), downward, e.Sub(constant, &e.floor.Value))
		switch {
		case e.admits(strip):
			z := &e.inner.Point
			run.Accept(z, run.Evaluator.At(e.Meter, objective, &z[0], &z[1]))
		case k == ceiling:
			return
		default:
			e.raiseFloor(e.AddInt64(k, 1))
		}
	}
}

// admits reports whether g ≤ 0 at a lattice point of r, and if so leaves one in e.inner.
func (e *engine) admits(r region) bool {
	run, floor, inner := e.run, e.floor, &e.inner
	inner.Reset(e.Meter)
	inner.Trace = run.Trace
	// With the floor at the level, the first such point ends the run.
	inner.Level.SetInt(exact.New(0))
	inner.Floor.SetInt(exact.New(0))
	e.run, e.floor = inner, &inner.Floor
	e.minimise(r)
	e.run, e.floor = run, floor
	return inner.Found
}
