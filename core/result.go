package core

import (
	"errors"
	"math/big"
)

// Every error from this package wraps one of these.
var (
	// ErrInvalid marks input that has no meaning, such as NaN.
	ErrInvalid = errors.New("invalid input")
	// ErrLimit marks input that passes a stated limit.
	ErrLimit = errors.New("input too large")
	// ErrInternal marks a fault in intplane. No answer is given.
	ErrInternal = errors.New("internal error")
)

// Status is how a solve ended.
type Status uint8

// The statuses. The zero value goes with an error.
const (
	Optimal    Status = iota + 1 // Point is proved best
	Infeasible                   // there is no integer point
	Unbounded                    // the objective improves without end along Point + t·Ray
	Cutoff                       // no point is strictly better than the cutoff
	Limit                        // stopped without a proof; Message says why
)

// String returns the status in lower case, such as "optimal".
func (s Status) String() string {
	return nameOf(s, "error", "optimal", "infeasible", "unbounded", "cutoff", "limit")
}

// A Result is the answer to a problem. Fields that do not apply are nil.
type Result struct {
	Status Status
	// Point is feasible, as checked in exact arithmetic.
	Point *Point
	// Value is the objective at Point. It is nil when Status is Unbounded.
	Value *big.Rat
	// Ray is a direction in which Point stays feasible at every whole step.
	Ray *Point
	// Bound is a value that no feasible point beats.
	Bound *big.Rat
	// Guaranteed says that the problem is in a class solved in polynomial time.
	Guaranteed bool
	// Engine is the engine that finished: Search or Division.
	Engine Engine
	// Cached says that Options.Store supplied an answer.
	Cached bool
	// Message says why a solve ended with Limit.
	Message string
	// Work counts arithmetic. A unit is about one product of small integers.
	Work int64
}

// A Candidate is a feasible point with its value.
type Candidate struct {
	Point Point
	Value *big.Rat
}

// A List is the answer of [Solver.Best] or [Solver.AllOptima].
type List struct {
	// Result is that of the problem itself. Its Status is Limit if the listing
	// was stopped, and then Points holds those that were proved so far.
	Result
	// Points go from best to worst, and by x and then y among equal values. A cap
	// keeps the first in that order. If ties run on without end toward smaller x or
	// y, so that none is first, it keeps some of them, the same on every run. So it
	// does where an open region leaves no proof of which is first.
	Points []Candidate
	// More says that the cap left out a point that was found: another optimal
	// one for AllOptima, and another feasible one for Best.
	More bool
}
