package exact

import (
	"math"
	"math/big"
	"math/bits"
	"slices"
)

var one, minusOne, zero = New(1), New(-1), New(0)

// Add sets z to x + y.
func (z *Int) Add(x, y *Int) *Int {
	lo, carry := bits.Add64(x.lo, y.lo, 0)
	hi := x.hi + y.hi + int64(carry)
	if len(x.mag)|len(y.mag) == 0 && (x.hi^hi)&(y.hi^hi) >= 0 {
		return z.setInline(lo, hi)
	}
	return z.mulAddWide(y, one, x)
}

// Sub sets z to x − y.
func (z *Int) Sub(x, y *Int) *Int {
	lo, borrow := bits.Sub64(x.lo, y.lo, 0)
	hi := x.hi - y.hi - int64(borrow)
	if len(x.mag)|len(y.mag) == 0 && (x.hi^y.hi)&(x.hi^hi) >= 0 {
		return z.setInline(lo, hi)
	}
	return z.mulAddWide(y, minusOne, x)
}

// AddInt64 sets z to x + k.
func (z *Int) AddInt64(x *Int, k int64) *Int { return z.Add(x, New(k)) }

// Neg sets z to −x.
func (z *Int) Neg(x *Int) *Int {
	if len(x.mag) == 0 {
		return z.Sub(zero, x)
	}
	z.Set(x).hi *= -1
	return z
}

// Abs sets z to |x|.
func (z *Int) Abs(x *Int) *Int {
	if x.hi < 0 {
		return z.Neg(x)
	}
	return z.Set(x)
}

// Mul sets z to x·y.
func (z *Int) Mul(x, y *Int) *Int { return z.MulAdd(x, y, zero) }

// MulInt64 sets z to x·k.
func (z *Int) MulInt64(x *Int, k int64) *Int { return z.MulAdd(x, New(k), zero) }

// AddMul adds x·y to z.
func (z *Int) AddMul(x, y *Int) *Int { return z.MulAdd(x, y, z) }

// SubMul takes x·y from z.
func (z *Int) SubMul(x, y *Int) *Int {
	if z == x || z == y {
		return z.Sub(z, new(Int).Mul(x, y))
	}
	return z.Neg(z.Neg(z).AddMul(x, y))
}

// MulAdd sets z to x·y + a. Nearly all exact work passes through here.
func (z *Int) MulAdd(x, y, a *Int) *Int {
	if x.IsInt64() && y.IsInt64() && a.IsInt64() {
		lo, hi := product(x, y)
		lo, carry := bits.Add64(lo, a.lo, 0)
		return z.setInline(lo, hi+a.hi+int64(carry))
	}
	if !y.IsInt64() {
		x, y = y, x
	}
	if !y.IsInt64() || len(x.mag)|len(a.mag) != 0 {
		return z.mulAddWide(x, y, a)
	}
	// The unsigned 128 × 64 bit product, in the words w0, w1, w2. A negative x
	// was read 2^128 too high and a negative y 2^64 too high: take both off.
	w1, w0 := bits.Mul64(x.lo, y.lo)
	w2, middle := bits.Mul64(uint64(x.hi), y.lo)
	w1, carry := bits.Add64(w1, middle, 0)
	w2, _ = bits.Add64(w2, -(y.lo & uint64(x.hi>>63)), carry)
	w1, carry = bits.Sub64(w1, x.lo&uint64(y.hi), 0)
	w2, _ = bits.Sub64(w2, uint64(x.hi&y.hi), carry)

	w0, carry = bits.Add64(w0, a.lo, 0)
	w1, carry = bits.Add64(w1, uint64(a.hi), carry)
	w2, _ = bits.Add64(w2, uint64(a.hi>>63), carry)
	if int64(w2) != int64(w1)>>63 {
		return z.mulAddWide(x, y, a)
	}
	return z.setInline(w0, int64(w1))
}

// product returns x·y for two int64s. Its size is at most 2^126.
func product(x, y *Int) (lo uint64, hi int64) {
	high, lo := bits.Mul64(x.lo, y.lo)
	return lo, int64(high - x.lo&uint64(y.hi) - y.lo&uint64(x.hi))
}

// Dot sets z to a·x + b·y. Neither b nor y may be z.
func (z *Int) Dot(a, x, b, y *Int) *Int {
	if !a.IsInt64() || !x.IsInt64() || !b.IsInt64() || !y.IsInt64() || a.Int64() == math.MinInt64 {
		return z.Mul(a, x).AddMul(b, y)
	}
	lo, hi := product(a, x)
	moreLo, moreHi := product(b, y)
	lo, carry := bits.Add64(lo, moreLo, 0)
	return z.setInline(lo, hi+moreHi+int64(carry))
}

// shortWords is the longest factor that mulAddWide multiplies itself, which
// saves math/big's calls and copies. BenchmarkMulAdd shows the crossover.
const shortWords = 12

// mulAddWide is MulAdd for operands of any size.
func (z *Int) mulAddWide(x, y, a *Int) *Int {
	var xb, yb, ab [2]big.Word
	xs, ys := x.words(&xb), y.words(&yb)
	if len(xs) < len(ys) {
		x, y, xs, ys = y, x, ys, xs
	}
	if len(ys) == 0 {
		return z.Set(a)
	}
	if len(xs) > shortWords || z == y && len(z.mag) != 0 {
		return z.mulAddBig(x, y, a)
	}
	if z == x {
		var saved [shortWords]big.Word
		xs = saved[:copy(saved[:], xs)]
	}
	negative := (x.hi ^ y.hi) < 0
	opposed := negative != (a.hi < 0)

	// The sum is ±(|x|·|y| ± |a|), computed in two's complement with a word to spare.
	as := a.words(&ab)
	n := max(len(as), len(xs)+len(ys)) + 1
	if cap(z.mag) < n {
		z.mag = slices.Grow([]big.Word(nil), n+2)
	}
	z.mag = z.mag[:n]
	sum := z.mag
	var mask big.Word
	if opposed { // start from −|a| − 1
		mask--
	}
	for i, w := range as {
		sum[i] = w ^ mask
	}
	for i := len(as); i < len(sum); i++ {
		sum[i] = mask
	}
	for j, w := range ys {
		if w != 0 {
			addProduct(sum[j:], xs, w)
		}
	}
	switch {
	case !opposed:
	case sum[n-1]>>63 != 0: // |a| − |x|·|y| is the complement
		for i := range sum {
			sum[i] = ^sum[i]
		}
		negative = !negative
	default:
		addCarry(sum, 1)
	}
	return z.settle(negative)
}

// addProduct adds xs·y to sum, which is longer than xs. A carry out of sum is dropped.
func addProduct(sum, xs []big.Word, y big.Word) {
	var carry uint
	low := sum[:len(xs)]
	for i, x := range xs {
		hi, lo := bits.Mul(uint(x), uint(y))
		lo, c := bits.Add(lo, uint(low[i]), 0)
		hi, _ = bits.Add(hi, 0, c)
		lo, c = bits.Add(lo, carry, 0)
		carry, _ = bits.Add(hi, 0, c)
		low[i] = big.Word(lo)
	}
	addCarry(sum[len(xs):], carry)
}

func addCarry(sum []big.Word, carry uint) {
	for i := 0; carry != 0 && i < len(sum); i++ {
		var w uint
		w, carry = bits.Add(uint(sum[i]), carry, 0)
		sum[i] = big.Word(w)
	}
}

// Div sets z to ⌊x/y⌋, for any y but 0.
func (z *Int) Div(x, y *Int) *Int {
	if !x.IsInt64() || !y.IsInt64() || x.Int64() == math.MinInt64 {
		return z.divBig(x, y, -1)
	}
	if y.lo == 1 {
		return z.Set(x)
	}
	return z.SetInt64(FloorDiv(x.Int64(), y.Int64()))
}

// CeilDiv sets z to ⌈x/y⌉, for any y but 0.
func (z *Int) CeilDiv(x, y *Int) *Int {
	if !x.IsInt64() || !y.IsInt64() || x.Int64() == math.MinInt64 {
		return z.divBig(x, y, 1)
	}
	if y.Int64() == -1 {
		return z.SetInt64(-x.Int64())
	}
	return z.SetInt64(-FloorDiv(-x.Int64(), y.Int64()))
}

// FloorDiv returns ⌊a/b⌋, which must fit an int64.
func FloorDiv(a, b int64) int64 {
	q, r := a/b, a%b
	if r != 0 && r^b < 0 {
		q--
	}
	return q
}

// GCD sets z to the greatest common divisor of x and y, which is not negative.
func (z *Int) GCD(x, y *Int) *Int {
	if !x.IsInt64() || !y.IsInt64() {
		return z.viaBig(x, y, func(z, x, y *big.Int) { z.GCD(nil, nil, x, y) })
	}
	a, _ := x.magnitude()
	b, _ := y.magnitude()
	for b != 0 {
		a, b = b, a%b
	}
	return z.setInline(a, 0)
}

// Lsh sets z to x·2^n.
func (z *Int) Lsh(x *Int, n int) *Int {
	if n < 63 {
		return z.MulInt64(x, 1<<n)
	}
	return z.viaBig(x, zero, func(z, x, _ *big.Int) { z.Lsh(x, uint(n)) })
}

// Rsh sets z to ⌊x/2^n⌋.
func (z *Int) Rsh(x *Int, n int) *Int {
	switch {
	case len(x.mag) != 0:
		return z.viaBig(x, zero, func(z, x, _ *big.Int) { z.Rsh(x, uint(n)) })
	case n < 64:
		return z.setInline(x.lo>>n|uint64(x.hi)<<(64-n), x.hi>>n)
	}
	return z.SetInt64(x.hi >> (n - 64))
}

// Sqrt sets z to ⌊√x⌋, for x ≥ 0.
func (z *Int) Sqrt(x *Int) *Int {
	return z.viaBig(x, zero, func(z, x, _ *big.Int) { z.Sqrt(x) })
}
