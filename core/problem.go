// Package core finds the exact optimum of a polynomial over the integer points
// of a region in the plane.
//
// It owns the problem and result types, the normal form, and the choice of
// engine. [Solve] is the entry point; a [Solver] is the reusable form, and also
// takes machine numbers without allocating. The package imports only its own
// internal packages, and knows nothing of text, C, SQLite or any host.
package core

import "math/big"

// Version is the release of intplane.
const Version = "0.1.0"

// The limits on input. Passing one is an error that wraps [ErrLimit].
const (
	MaxDegree = 64      // of a polynomial
	MaxBits   = 100_000 // of a number, and of a polynomial's value over the region
	MaxRows   = 100_000 // constraints in a problem
)

// A Term is Coef · x^X · y^Y.
type Term struct {
	Coef *big.Rat
	X, Y int
}

// A Polynomial is a sum of terms, in any order. Like terms add up, and the
// empty sum is zero.
type Polynomial []Term

// A Relation compares a polynomial with zero.
type Relation uint8

// The relations.
const (
	LessEqual Relation = iota
	GreaterEqual
	Equal
	Less
	Greater
	NotEqual
)

// String returns the relation as it is typed, such as "<=".
func (r Relation) String() string {
	return nameOf(r, "<=", ">=", "=", "<", ">", "!=")
}

// Holds reports whether a number with the given sign stands in relation r to zero.
func (r Relation) Holds(sign int) bool {
	switch r {
	case LessEqual:
		return sign <= 0
	case GreaterEqual:
		return sign >= 0
	case Equal:
		return sign == 0
	case Less:
		return sign < 0
	case Greater:
		return sign > 0
	}
	return sign != 0
}

// A Constraint says that Left stands in Relation to zero. One of degree at most
// 1 is a row; any other is a curve.
type Constraint struct {
	Left     Polynomial
	Relation Relation
}

// Sense is the direction of optimisation.
type Sense uint8

// The senses.
const (
	Minimize Sense = iota
	Maximize
)

// String returns "min" or "max".
func (s Sense) String() string { return nameOf(s, "min", "max") }

// A Problem asks for the best value of Objective over the integer points (x, y)
// that satisfy all Constraints. A variable without bounds is free. With no
// objective, any feasible point is optimal. Solving never changes a Problem.
type Problem struct {
	Sense       Sense
	Objective   Polynomial
	Constraints []Constraint
	// Names are what the user calls x and y. The solver does not read them.
	Names [2]string
}

// A Point is a point or a direction of the integer lattice.
type Point struct {
	X, Y *big.Int
}

// At returns the value of p at z.
func (p Polynomial) At(z Point) *big.Rat {
	sum, term := new(big.Rat), new(big.Rat)
	var xs, ys big.Int
	for _, t := range p {
		xs.Exp(z.X, big.NewInt(int64(t.X)), nil)
		ys.Exp(z.Y, big.NewInt(int64(t.Y)), nil)
		sum.Add(sum, term.Mul(t.Coef, term.SetInt(xs.Mul(&xs, &ys))))
	}
	return sum
}

// nameOf returns the name of a value of an enumeration.
func nameOf[T ~uint8](value T, names ...string) string {
	if int(value) < len(names) {
		return names[value]
	}
	return "unknown"
}
