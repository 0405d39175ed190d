package core

import (
	"fmt"
	"math"
	"math/big"
	"strconv"

	"intplane/core/internal/exact"
)

// Exact returns the number that a float64 stands for: see [Number].
func Exact(x float64) (*big.Rat, error) {
	if err := checkFinite(x); err != nil {
		return nil, err
	}
	var num, den exact.Int
	setFraction(&num, &den, x)
	return ratio(&num, &den), nil
}

// ratio returns num/den as a new big.Rat, for den > 0.
func ratio(num, den *exact.Int) *big.Rat {
	if den.BitLen() == 1 {
		r := new(big.Rat)
		num.CopyTo(r.Num())
		return r
	}
	return new(big.Rat).SetFrac(num.Big(), den.Big())
}

func isFloat[T Number]() bool { return T(1)/2 != 0 }

var errNaN = fmt.Errorf("%w: NaN is not a number", ErrInvalid)

func checkFinite[T Number](x T) error {
	switch {
	case math.IsNaN(float64(x)):
		return errNaN
	case math.IsInf(float64(x), 0):
		return fmt.Errorf("%w: an infinite number where a finite one is needed", ErrInvalid)
	}
	return nil
}

// infiniteSide returns 1 or -1 if a bound is infinite, and otherwise 0.
func infiniteSide[T Number](x T) int {
	high, low := int64(x) == math.MaxInt64, int64(x) == math.MinInt64
	if isFloat[T]() {
		high, low = float64(x) >= Infinity, float64(x) <= -Infinity
	}
	switch {
	case high:
		return 1
	case low:
		return -1
	}
	return 0
}

func isWhole[T Number](x T) bool { return !isFloat[T]() || float64(x) == math.Trunc(float64(x)) }

// shortestDecimal writes a finite x that is not whole as digits/10^places.
func shortestDecimal(x float64) (digits int64, places int) {
	var buf [32]byte
	text := strconv.AppendFloat(buf[:0], math.Abs(x), 'e', -1, 64) // d.ddde±dd
	at := 0
	for places = -1; text[at] != 'e'; at++ {
		if text[at] != '.' {
			digits, places = 10*digits+int64(text[at]-'0'), places+1
		}
	}
	exponent := 0
	for _, digit := range text[at+2:] {
		exponent = 10*exponent + int(digit-'0')
	}
	if text[at+1] == '-' {
		exponent = -exponent
	}
	if x < 0 {
		digits = -digits
	}
	return digits, places - exponent
}

func decimalPlaces[T Number](x T) int {
	if isWhole(x) {
		return 0
	}
	_, places := shortestDecimal(float64(x))
	return places
}

// isNoisy reports whether x may be a rounded form of what its author meant.
// Every decimal of 15 digits survives the trip through a float64.
func isNoisy(x float64) bool {
	if isWhole(x) {
		return false
	}
	digits, places := shortestDecimal(x)
	return places > 4 || max(digits, -digits) >= 1e15
}

// setScaled sets z to x·10^places, for a finite x with at most that many decimal places.
func setScaled[T Number](z *exact.Int, x T, places int) {
	switch {
	case !isFloat[T]():
		z.SetInt64(int64(x))
	case isWhole(x):
		z.SetFloat(float64(x), 0)
	default:
		digits, own := shortestDecimal(float64(x))
		z.SetInt64(digits)
		places -= own
	}
	timesPowerOfTen(z, places)
}

func timesPowerOfTen(z *exact.Int, n int) {
	for ; n > 0; n -= 18 {
		z.MulInt64(z, int64(math.Pow10(min(n, 18)))) // exact: powers of ten up to 10^22 are floats
	}
}

// setFraction sets num/den to a finite x.
func setFraction[T Number](num, den *exact.Int, x T) {
	places := decimalPlaces(x)
	setScaled(num, x, places)
	timesPowerOfTen(den.SetInt64(1), places)
}

// A rounder turns exact fractions into machine numbers without allocating.
type rounder struct{ num, den, quotient exact.Int }

// nearest returns the T nearest to num/den, for den > 0, and the sign of its
// excess over num/den. It saturates at the ends of T's range.
func nearest[T Number](r *rounder, num, den *exact.Int) (x T, excess int) {
	if den.BitLen() == 1 && num.BitLen() <= 53 {
		return T(num.Int64()), 0
	}
	if isFloat[T]() {
		f := r.nearestFloat(num, den)
		return T(f), r.excess(f, num, den)
	}
	q := r.quotient.Div(r.num.MulAdd(num, exact.New(2), den), r.den.Lsh(den, 1))
	if !q.IsInt64() {
		q.SetInt64(math.MaxInt64 ^ int64(q.Sign()>>1))
	}
	return T(q.Int64()), r.num.Mul(q, den).Cmp(num)
}

// nearestFloat divides to 61 or 62 bits, and marks a remainder in the last of
// them. The conversion to 53 bits is then the only rounding that shows.
func (r *rounder) nearestFloat(num, den *exact.Int) float64 {
	shift := 61 - num.BitLen() + den.BitLen()
	r.num.Lsh(r.num.Abs(num), max(shift, 0))
	r.den.Lsh(den, max(-shift, 0))
	bits := r.quotient.Div(&r.num, &r.den).Int64()
	if !r.num.SubMul(&r.quotient, &r.den).IsZero() {
		bits |= 1
	}
	return float64(num.Sign()) * min(math.Ldexp(float64(bits), -shift), math.MaxFloat64)
}

// excess returns the sign of f − num/den, with f read in binary.
func (r *rounder) excess(f float64, num, den *exact.Int) int {
	_, exponent := math.Frexp(f)
	shift := max(53-exponent, 0) // f·2^shift is whole
	return r.den.Mul(r.quotient.SetFloat(f, shift), den).Cmp(r.num.Lsh(num, shift))
}

// standsFor reports whether x, read as a [Number], is num/den.
func standsFor[T Number](r *rounder, x T, num, den *exact.Int) bool {
	setFraction(&r.num, &r.den, x)
	return r.num.Mul(&r.num, den).Cmp(r.den.Mul(&r.den, num)) == 0
}

// step returns the next T after x in the given direction, and whether there is one.
func step[T Number](x T, direction int) (T, bool) {
	if isFloat[T]() {
		next := math.Nextafter(float64(x), math.Inf(direction))
		return T(next), !math.IsInf(next, 0)
	}
	return x + T(direction), infiniteSide(x) != direction
}
