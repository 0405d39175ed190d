package core

// Number is a machine number that a [Solver] takes without allocating.
//
// A float64 that is an integer is that integer, and any other is its shortest
// decimal, so 0.1 is 1/10. NaN is an error.
type Number interface{ int64 | float64 }

// Infinity is the magnitude from which a float64 bound or right-hand side is
// infinite. An int64 bound is infinite at math.MinInt64 and math.MaxInt64. An
// infinite cutoff on the worse side is no cutoff; on the better side it is taken as it is.
const Infinity = 1e20

// DefaultRowTolerance is the usual tolerance for [Solver.SetRowsFloat].
const DefaultRowTolerance = 1e-9

// A Node is what changes between the solves of a tree search.
type Node[T Number] struct {
	Lower, Upper [2]T // bounds on x and y
	Start        [2]T // a hint, if HasStart; it is moved inside the bounds
	Cutoff       T    // only strictly better points are wanted, if HasCutoff
	HasStart     bool
	HasCutoff    bool
}

// An Outcome is a [Result] in machine numbers. [Solver.Result] has the exact one.
type Outcome[T Number] struct {
	Point, Ray [2]T
	Value      T // the nearest T to the value at Point
	Bound      T // rounded so that its binary value is a bound
	Work       int64
	Status     Status
	Engine     Engine
	HasPoint   bool
	HasBound   bool
	Guaranteed bool
	Cached     bool
	// PointInexact says that Point or Ray did not fit T, and must not be used.
	PointInexact bool
	// ValueInexact says that Value was rounded, or saturated at the end of T's range.
	ValueInexact bool
	// Widened says that Point needed the row tolerance.
	Widened bool
}
