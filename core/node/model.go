// Package node serves a polynomial model in any number of variables by cutting
// it into blocks of two.
//
// It owns the model type, the folding of epigraph variables, and the services
// that a branch-and-bound host asks for at a node: [Solver.Close] solves or
// bounds the node, [Solver.Steer] names a variable to branch on, and
// [Solver.Improve] moves an incumbent. [Solve] solves a whole model. The package
// imports only core, through its public interface.
package node

import (
	"errors"
	"math/big"

	"intplane/core"
)

// ErrDeclined marks a model that lacks the structure that this package solves.
// The error's text names the variables or constraints in the way.
var ErrDeclined = errors.New("the model does not split into blocks of two integer variables")

// A Variable is an integer unless it is Continuous. A nil bound is infinite.
type Variable struct {
	Name         string
	Lower, Upper *big.Rat
	Continuous   bool
}

// A Factor is a power of the variable with index Variable.
type Factor struct {
	Variable, Power int
}

// A Term is Coef times its factors. They may come in any order, and repeat.
type Term struct {
	Coef    *big.Rat
	Factors []Factor
}

// A Polynomial is a sum of terms, in any order. Like terms add up, and the
// empty sum is zero.
type Polynomial []Term

// A Constraint says that Left stands in Relation to zero.
type Constraint struct {
	Name     string
	Left     Polynomial
	Relation core.Relation
	// Tolerance, if set, is how far Left may miss ≤, ≥ or =. It is for data that
	// carry rounding noise, and does not apply to the other relations.
	Tolerance *big.Rat
}

// A Model asks for the best value of Objective subject to Constraints and to the
// bounds of Variables. Solving never changes a Model.
//
// A variable that its bounds fix is a number. A continuous variable that occurs
// only linearly, in the objective and in one constraint, is an epigraph
// variable: it follows from the others, and is folded away.
type Model struct {
	Sense       core.Sense
	Variables   []Variable
	Objective   Polynomial
	Constraints []Constraint
}

// Status is how a service ended. Up to Limit, the values are those of [core.Status].
type Status uint8

// The statuses. The zero value goes with an error.
const (
	Optimal    = Status(core.Optimal)    // Point is proved best
	Infeasible = Status(core.Infeasible) // there is no feasible point
	Unbounded  = Status(core.Unbounded)  // the objective improves without end along Ray
	Cutoff     = Status(core.Cutoff)     // no point is strictly better than the cutoff
	Limit      = Status(core.Limit)      // a limit ended the work; Message says which
	Bounded    = Limit + 1               // Bound holds, but something was left out; Message says what
	Declined   = Limit + 2               // nothing is known; Message says why
	Improved   = Limit + 3               // Point is better than the one given to Improve
)

// String returns the status in lower case, such as "optimal".
func (s Status) String() string {
	switch s {
	case Bounded:
		return "bounded"
	case Declined:
		return "declined"
	case Improved:
		return "improved"
	}
	return core.Status(s).String()
}

// A Result is the answer of a service. Fields that do not apply are nil.
type Result struct {
	Status Status
	// Point has a value for each variable, and is feasible, as checked in exact arithmetic.
	Point []*big.Rat
	// Value is the objective at Point. It is nil when Status is Unbounded.
	Value *big.Rat
	// Ray has a step for each variable. It is nil for an epigraph variable, which follows the others.
	Ray []*big.Int
	// Bound is a value that no feasible point beats.
	Bound *big.Rat
	// Message says why the status is Limit, Bounded or Declined.
	Message string
	// Guaranteed says that nothing was enumerated, and that each block was in a class solved in polynomial time.
	Guaranteed bool
	// Engine is Division if that engine finished any block, and otherwise Search.
	Engine core.Engine
	// Cached says that the options' Store supplied an answer for some block.
	Cached bool
	// Widened says that Point needed a constraint's Tolerance.
	Widened bool
	// Solves counts the blocks that were solved, and Reuses those whose answer was remembered.
	Solves, Reuses int64
	// Work is the sum of [core.Result.Work] over the blocks, plus that of the enumeration.
	Work int64
}
