package node

import (
	"math"
	"math/big"
	"slices"

	"intplane/core"
)

// The infinite ends of an interval, told by their address. Their signs are right.
var minusInfinity, plusInfinity = big.NewInt(-1), big.NewInt(1)

// intervalBits is the length beyond which an end of a term's interval is taken
// as infinite. Without it, rounds of tightening could square numbers without end.
const intervalBits = 1024

// A box has an interval of integers for each variable. The numbers are shared, and never written to.
type box struct {
	lower, upper []*big.Int
}

func (b box) clone() box { return box{slices.Clone(b.lower), slices.Clone(b.upper)} }

// width returns about how many values v has. It is exact up to 2^53, and only guides choices beyond.
func (b box) width(v int) float64 {
	lower, upper := b.lower[v], b.upper[v]
	if !isFinite(lower) || !isFinite(upper) {
		return math.Inf(1)
	}
	if lower.BitLen() < 62 && upper.BitLen() < 62 {
		return float64(upper.Int64() - lower.Int64() + 1)
	}
	span, _ := new(big.Int).Sub(upper, lower).Float64()
	return span + 1
}

func isFinite(x *big.Int) bool { return x != minusInfinity && x != plusInfinity }

// compare orders two ends.
func compare(a, b *big.Int) int {
	switch {
	case a == b:
		return 0
	case !isFinite(a):
		return a.Sign()
	case !isFinite(b):
		return -b.Sign()
	}
	return a.Cmp(b)
}

// product multiplies two ends. Zero times infinity is zero, as no variable is itself infinite.
func product(a, b *big.Int) *big.Int {
	switch sign := a.Sign() * b.Sign(); {
	case sign == 0 || isFinite(a) && isFinite(b):
		return new(big.Int).Mul(a, b)
	case sign < 0:
		return minusInfinity
	}
	return plusInfinity
}

// An interval is a range of integers.
type interval struct {
	lower, upper *big.Int
}

func (a interval) times(b interval) interval {
	ends := append(make([]*big.Int, 0, 4), product(a.lower, b.lower))
	if a.lower != a.upper || b.lower != b.upper {
		ends = append(ends, product(a.upper, b.upper))
	}
	if a.lower != a.upper && b.lower != b.upper {
		ends = append(ends, product(a.lower, b.upper), product(a.upper, b.lower))
	}
	c := interval{slices.MinFunc(ends, compare), slices.MaxFunc(ends, compare)}
	if c.lower.BitLen() > intervalBits {
		c.lower = minusInfinity
	}
	if c.upper.BitLen() > intervalBits {
		c.upper = plusInfinity
	}
	return c
}

func (a interval) contains(x *big.Int) bool {
	return compare(a.lower, x) <= 0 && compare(x, a.upper) <= 0
}

func (b box) of(v int) interval { return interval{b.lower[v], b.upper[v]} }

// span returns an interval that holds t throughout b.
func (b box) span(t term) interval {
	whole := interval{t.coef, t.coef}
	for _, f := range t.factors {
		x := b.of(f.Variable)
		power := x
		for range f.Power - 1 {
			power = power.times(x)
		}
		if f.Power%2 == 0 && power.lower.Sign() < 0 {
			power.lower = new(big.Int)
		}
		whole = whole.times(power)
	}
	return whole
}

// least returns a lower bound on sign·t throughout b, which may be minusInfinity.
func (b box) least(t term, sign int) *big.Int {
	if sign < 0 {
		return product(b.span(t).upper, big.NewInt(-1))
	}
	return b.span(t).lower
}

// leastSum is least for a sum of terms.
func (b box) leastSum(terms []term, sign int) *big.Int {
	sum := new(big.Int)
	for _, t := range terms {
		least := b.least(t, sign)
		if !isFinite(least) {
			return minusInfinity
		}
		sum.Add(sum, least)
	}
	return sum
}

// alwaysHolds reports whether intervals show that r holds throughout b.
func (b box) alwaysHolds(r *row) bool {
	return r.relation == core.LessEqual && b.leastSum(r.terms, -1).Sign() >= 0
}

// tightenAll makes at most so many passes over rows, and reports whether any point may be left.
func (b box) tightenAll(rows []*row, rounds int, mustStop func() bool) (feasible bool) {
	for again := true; again && rounds > 0; rounds-- {
		again = false
		for _, r := range rows {
			if mustStop() {
				return true
			}
			shrank, feasible := b.tighten(r, anyVariable)
			if !feasible {
				return false
			}
			again = again || shrank
		}
	}
	return true
}

// anyVariable asks tighten for all variables.
const anyVariable = -1

// tighten shrinks the interval of the variable only to what r leaves it, and
// reports whether anything shrank, and whether any point may be left.
func (b box) tighten(r *row, only int) (shrank, feasible bool) {
	if r.relation == core.NotEqual {
		return false, true
	}
	shrank, feasible = b.tightenSide(r.terms, 1, only)
	if feasible && r.relation == core.Equal {
		again, feasible := b.tightenSide(r.terms, -1, only)
		return shrank || again, feasible
	}
	return shrank, feasible
}

// tightenSide uses that where sign·Σ terms ≤ 0, each is at most minus the least sum of the others.
func (b box) tightenSide(terms []term, sign, only int) (shrank, feasible bool) {
	least, sum, open := make([]*big.Int, len(terms)), new(big.Int), 0
	for i, t := range terms {
		if least[i] = b.least(t, sign); isFinite(least[i]) {
			sum.Add(sum, least[i])
		} else {
			open++
		}
	}
	if open == 0 && sum.Sign() > 0 {
		return false, false
	}
	for i, t := range terms {
		if len(t.factors) != 1 || only != anyVariable && t.factors[0].Variable != only {
			continue
		}
		room := new(big.Int).Neg(sum)
		if open == 0 {
			room.Add(room, least[i])
		} else if open > 1 || isFinite(least[i]) {
			continue
		}
		v := t.factors[0].Variable
		shrank = b.meet(v, allowed(t, sign, room)) || shrank
		if compare(b.lower[v], b.upper[v]) > 0 {
			return shrank, false
		}
	}
	return shrank, true
}

// allowed returns an interval that holds each x at which sign·t ≤ room, for t = c·x^p.
func allowed(t term, sign int, room *big.Int) interval {
	x := interval{minusInfinity, plusInfinity}
	power, rising := t.factors[0].Power, t.coef.Sign() == sign
	most := new(big.Int).Div(room, new(big.Int).Abs(t.coef)) // ±x^p ≤ most
	if power > 1 {
		if most.BitLen() > intervalBits {
			return x
		}
		most = rootAbove(most, power)
	}
	if rising {
		x.upper = most
	}
	if rising == (power%2 == 0) {
		x.lower = new(big.Int).Neg(most)
	}
	return x
}

// rootAbove returns the greatest integer whose p-th power is at most max(n, 0).
func rootAbove(n *big.Int, p int) *big.Int {
	root, power, exponent := new(big.Int), new(big.Int), big.NewInt(int64(p))
	for bit := n.BitLen() / p; bit >= 0; bit-- {
		if power.Exp(root.SetBit(root, bit, 1), exponent, nil).Cmp(n) > 0 {
			root.SetBit(root, bit, 0)
		}
	}
	return root
}

// meet intersects the interval of v with x, and reports whether it shrank.
func (b box) meet(v int, x interval) (shrank bool) {
	if compare(x.lower, b.lower[v]) > 0 {
		b.lower[v], shrank = x.lower, true
	}
	if compare(x.upper, b.upper[v]) < 0 {
		b.upper[v], shrank = x.upper, true
	}
	return shrank
}
