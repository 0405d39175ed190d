package division

import "intplane/core/internal/exact"

// solveRidge leaves no wanted point in r, for an f that depends on x alone.
//
// Between the roots of f′ it is monotone, so of each such stretch only the
// first and the last column with a lattice point matter. A linear f has one stretch.
func (e *engine) solveRidge(r region) {
	e.f.Fix(e.Meter, &e.column, 1, exact.New(0))
	lo := r.lo()
	for _, turn := range e.Cells(e.Derivative(e.column), lo, r.hi()) {
		e.solveMonotone(r, lo, e.AddInt64(turn.Ceiling, -1))
		lo = turn.Ceiling
	}
	e.solveMonotone(r, lo, r.hi())
}

func (e *engine) solveMonotone(r region, lo, hi *exact.Int) {
	defer e.release(e.mark())
	if r = e.trim(e.over(r, lo, hi)); len(r) > 0 {
		e.trace(r)
		first, last := e.extremes(r)
		e.offer(first, e.value(first))
		e.offer(last, e.value(last))
	}
}
