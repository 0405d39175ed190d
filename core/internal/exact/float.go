package exact

import (
	"math"
	"math/big"
	"math/bits"
)

// Huge is where [Int.Float] saturates.
const Huge = 0x1p1000

// Float returns x/2^shift with a relative error below 4·2^-53, except that a
// result beyond ±Huge is ±Huge, and one below 1/Huge in size may be 0.
//
// The top two words hold all but 2^-64 of the value. Each rounds once, by at
// most 2^-53 of the whole, and so does their sum.
func (x *Int) Float(shift int) float64 {
	if shift == 0 && x.IsInt64() {
		return float64(int64(x.lo))
	}
	return x.floatWide(shift)
}

func (x *Int) floatWide(shift int) float64 {
	if shift|len(x.mag) == 0 {
		// Signed conversions are faster. As |x| ≥ 2^63, and |x| ≥ lo, the last bit
		// of lo is below 2^-63 of x; hi is exact unless it is all but 2^-53 of x.
		return float64(x.hi)*0x1p64 + 2*float64(int64(x.lo>>1))
	}
	lo, hi := x.magnitude()
	if n := len(x.mag); n != 0 {
		lo, hi, shift = uint64(x.mag[n-2]), uint64(x.mag[n-1]), shift-64*(n-2)
	}
	f := float64(hi)*0x1p64 + float64(lo)
	if -870 <= shift && shift <= 1000 {
		f *= PowerOfTwo(-shift)
	} else {
		f = min(Huge, math.Ldexp(f, -shift))
	}
	return math.Float64frombits(math.Float64bits(f) | uint64(x.hi)&(1<<63))
}

// PowerOfTwo returns 2^n, for |n| ≤ 1022.
func PowerOfTwo(n int) float64 { return math.Float64frombits(uint64(1023+n) << 52) }

// SetFloat sets z to ⌊f·2^shift⌋, for a finite f.
func (z *Int) SetFloat(f float64, shift int) *Int {
	if shift == 0 && math.Abs(f) < 0x1p63 {
		return z.SetInt64(int64(math.Floor(f)))
	}
	return z.setFloatWide(f, shift)
}

func (z *Int) setFloatWide(f float64, shift int) *Int {
	fraction, exponent := math.Frexp(f)
	mantissa := int64(fraction * 0x1p53)
	if shift += exponent - 53; shift <= 0 {
		return z.SetInt64(mantissa >> -shift)
	}
	if shift < 63 {
		return z.MulInt64(New(mantissa), 1<<shift)
	}
	hi, lo := bits.Mul64(uint64(max(mantissa, -mantissa)), 1<<(shift%64))
	z.mag = Resize(z.mag, shift/64+2)
	clear(z.mag)
	z.mag[shift/64], z.mag[shift/64+1] = big.Word(lo), big.Word(hi)
	return z.settle(mantissa < 0)
}
