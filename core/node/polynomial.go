package node

import (
	"encoding/binary"
	"fmt"
	"math/big"
	"slices"

	"intplane/core"
)

// MaxTerms is the most terms that [Polynomial.Times] may form.
const MaxTerms = 100_000

var (
	one    = big.NewInt(1)
	ratOne = big.NewRat(1, 1)

	errDegree = fmt.Errorf("%w: a term has a degree above %d", core.ErrLimit, core.MaxDegree)
	errBits   = fmt.Errorf("%w: a number, or a term's value within the bounds, has more than %d bits", core.ErrLimit, core.MaxBits)
)

// At returns the value of p at a point, which has a value for each variable of p.
func (p Polynomial) At(point []*big.Rat) *big.Rat {
	// The sum stays over a common denominator, since reducing after each term would take most of the time.
	var sum, num, den, rest, gcd big.Int
	common := big.NewInt(1)
	for _, t := range p {
		num.Set(t.Coef.Num())
		den.Set(t.Coef.Denom())
		for _, f := range t.Factors {
			for x, k := point[f.Variable], 0; k < f.Power; k++ {
				num.Mul(&num, x.Num())
				if !x.IsInt() {
					den.Mul(&den, x.Denom())
				}
			}
		}
		if rest.Rem(common, &den).Sign() != 0 {
			rest.Quo(&den, gcd.GCD(nil, nil, common, &den))
			common.Mul(common, &rest)
			sum.Mul(&sum, &rest)
		}
		sum.Add(&sum, num.Mul(&num, rest.Quo(common, &den)))
	}
	return new(big.Rat).SetFrac(&sum, common)
}

// Times returns the product of p and q with like terms added up. One that passes
// [MaxTerms] or a limit of package core gives an error that wraps [core.ErrLimit].
func (p Polynomial) Times(q Polynomial) (Polynomial, error) {
	if len(p)*len(q) > MaxTerms {
		return nil, fmt.Errorf("%w: a product expands to more than %d terms", core.ErrLimit, MaxTerms)
	}
	product := make(Polynomial, 0, len(p)*len(q))
	for _, a := range p {
		for _, b := range q {
			t := Term{new(big.Rat).Mul(a.Coef, b.Coef), slices.Concat(a.Factors, b.Factors)}
			if t.degree() > core.MaxDegree {
				return nil, errDegree
			}
			if bitLen(t.Coef) > core.MaxBits {
				return nil, errBits
			}
			product = append(product, t)
		}
	}
	return product.normal(nil), nil
}

// normal returns p with sorted factors, like terms added up and no zero term.
// A variable that has a value in fixed, which may be nil, is replaced by it.
// The result may share numbers and factors with p, so neither is ever written to.
func (p Polynomial) normal(fixed []*big.Rat) Polynomial {
	sum := make(Polynomial, 0, len(p))
	place := make(map[string]int, len(p))
	var key []byte
	for _, t := range p {
		t = t.normal(fixed)
		key = key[:0]
		for _, f := range t.Factors {
			key = append(binary.AppendUvarint(key, uint64(f.Variable)), byte(f.Power))
		}
		if i, ok := place[string(key)]; ok {
			sum[i].Coef = new(big.Rat).Add(sum[i].Coef, t.Coef)
			continue
		}
		place[string(key)] = len(sum)
		sum = append(sum, t)
	}
	return slices.DeleteFunc(sum, func(t Term) bool { return t.Coef.Sign() == 0 })
}

func (t Term) normal(fixed []*big.Rat) Term {
	sorted := slices.Clone(t.Factors)
	slices.SortFunc(sorted, func(a, b Factor) int { return a.Variable - b.Variable })
	t.Factors = sorted[:0]
	for _, f := range sorted {
		switch last := len(t.Factors) - 1; {
		case f.Power == 0:
		case fixed != nil && fixed[f.Variable] != nil:
			t.Coef = Polynomial{{t.Coef, []Factor{f}}}.At(fixed)
		case last >= 0 && t.Factors[last].Variable == f.Variable:
			t.Factors[last].Power += f.Power
		default:
			t.Factors = append(t.Factors, f)
		}
	}
	return t
}

func (t Term) degree() (sum int) {
	for _, f := range t.Factors {
		sum += f.Power
	}
	return sum
}

// isLinear reports whether the normal term t is a multiple of one variable.
func (t Term) isLinear() bool { return len(t.Factors) == 1 && t.Factors[0].Power == 1 }

// scaled returns k·p.
func (p Polynomial) scaled(k *big.Rat) Polynomial {
	q := make(Polynomial, len(p))
	for i, t := range p {
		q[i] = Term{new(big.Rat).Mul(t.Coef, k), t.Factors}
	}
	return q
}

// plus returns p + k.
func (p Polynomial) plus(k *big.Rat) Polynomial {
	return append(slices.Clip(p), Term{Coef: k}).normal(nil)
}

// variables lists the variables of p in ascending order.
func (p Polynomial) variables() []int {
	var list []int
	for _, t := range p {
		for _, f := range t.Factors {
			list = append(list, f.Variable)
		}
	}
	slices.Sort(list)
	return slices.Compact(list)
}

// A term is a Term with an integer coefficient and sorted factors.
type term struct {
	coef    *big.Int
	factors []Factor
}

// integral returns the terms of scale·p, for the least positive integer scale
// that leaves no fraction.
func (p Polynomial) integral() (terms []term, scale *big.Int, err error) {
	scale = big.NewInt(1)
	var rest, gcd big.Int
	for _, t := range p {
		if den := t.Coef.Denom(); rest.Rem(scale, den).Sign() != 0 {
			scale.Mul(scale, rest.Quo(den, gcd.GCD(nil, nil, scale, den)))
			if scale.BitLen() > core.MaxBits {
				return nil, nil, errBits
			}
		}
	}
	terms = make([]term, len(p))
	for i, t := range p {
		coef := new(big.Int).Quo(scale, t.Coef.Denom())
		terms[i] = term{coef.Mul(coef, t.Coef.Num()), t.Factors}
	}
	return terms, scale, nil
}

// at sets z to the value of t at a point, and returns z.
func (t term) at(z *big.Int, point []*big.Int) *big.Int {
	z.Set(t.coef)
	for _, f := range t.factors {
		for range f.Power {
			z.Mul(z, point[f.Variable])
		}
	}
	return z
}

// sumAt returns the sum of terms at a point.
func sumAt(terms []term, point []*big.Int) *big.Int {
	var z big.Int
	sum := new(big.Int)
	for _, t := range terms {
		sum.Add(sum, t.at(&z, point))
	}
	return sum
}

func bitLen(x *big.Rat) int {
	switch {
	case x == nil:
		return 0
	case x.IsInt():
		return x.Num().BitLen()
	}
	return max(x.Num().BitLen(), x.Denom().BitLen())
}

func floor(x *big.Rat) *big.Int { return new(big.Int).Div(x.Num(), x.Denom()) }

func ceil(x *big.Rat) *big.Int {
	z := floor(x)
	if !x.IsInt() {
		z.Add(z, one)
	}
	return z
}

func neg(x *big.Rat) *big.Rat { return new(big.Rat).Neg(x) }
