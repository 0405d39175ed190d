// Package sample makes seeded problems for the tests and the benchmark, and
// solves small ones by enumeration. Its arithmetic is math/big's alone.
//
// It imports core and text.
package sample

import (
	"cmp"
	"math/big"
	"slices"

	"intplane/core"
)

// Power returns 10^n.
func Power(n int) *big.Int { return new(big.Int).Exp(big.NewInt(10), big.NewInt(int64(n)), nil) }

func term(coef *big.Int, x, y int) core.Polynomial {
	return core.Polynomial{{Coef: new(big.Rat).SetInt(coef), X: x, Y: y}}
}

// Linear returns a·x + b·y + c.
func Linear(a, b, c *big.Int) core.Polynomial {
	return Sum(term(a, 1, 0), term(b, 0, 1), term(c, 0, 0))
}

func small(a, b, c int64) core.Polynomial { return Linear(big.NewInt(a), big.NewInt(b), big.NewInt(c)) }

// Sum adds polynomials, and collects like terms.
func Sum(ps ...core.Polynomial) core.Polynomial {
	terms := slices.Concat(ps...)
	slices.SortFunc(terms, func(s, t core.Term) int { return cmp.Or(t.X+t.Y-s.X-s.Y, t.X-s.X) })
	var sum core.Polynomial
	for _, t := range terms {
		if last := len(sum) - 1; last >= 0 && sum[last].X == t.X && sum[last].Y == t.Y {
			sum[last].Coef = new(big.Rat).Add(sum[last].Coef, t.Coef)
		} else {
			sum = append(sum, t)
		}
	}
	return slices.DeleteFunc(sum, func(t core.Term) bool { return t.Coef.Sign() == 0 })
}

// Product multiplies polynomials.
func Product(ps ...core.Polynomial) core.Polynomial {
	product := small(0, 0, 1)
	for _, p := range ps {
		var terms core.Polynomial
		for _, s := range product {
			for _, t := range p {
				terms = append(terms, core.Term{Coef: new(big.Rat).Mul(s.Coef, t.Coef), X: s.X + t.X, Y: s.Y + t.Y})
			}
		}
		product = Sum(terms)
	}
	return product
}

func scale(p core.Polynomial, k *big.Int) core.Polynomial { return Product(p, term(k, 0, 0)) }

func negative(p core.Polynomial) core.Polynomial { return scale(p, big.NewInt(-1)) }

func power(p core.Polynomial, n int) core.Polynomial {
	return Product(slices.Repeat([]core.Polynomial{p}, n)...)
}

// Compose returns p(x, y), for polynomials x and y.
func Compose(p, x, y core.Polynomial) core.Polynomial {
	var terms []core.Polynomial
	for _, t := range p {
		terms = append(terms, Product(core.Polynomial{{Coef: t.Coef}}, power(x, t.X), power(y, t.Y)))
	}
	return Sum(terms...)
}

// Box returns the constraints x0 ≤ x ≤ x1 and y0 ≤ y ≤ y1.
func Box(x0, x1, y0, y1 *big.Int) []core.Constraint {
	side := func(a, b int64, limit *big.Int, relation core.Relation) core.Constraint {
		return core.Constraint{Left: Linear(big.NewInt(a), big.NewInt(b), new(big.Int).Neg(limit)), Relation: relation}
	}
	return []core.Constraint{
		side(1, 0, x0, core.GreaterEqual), side(1, 0, x1, core.LessEqual),
		side(0, 1, y0, core.GreaterEqual), side(0, 1, y1, core.LessEqual),
	}
}

// Feasible reports whether z satisfies the constraints of p.
func Feasible(p *core.Problem, z core.Point) bool {
	return !slices.ContainsFunc(p.Constraints, func(c core.Constraint) bool { return !c.Relation.Holds(c.Left.At(z).Sign()) })
}
