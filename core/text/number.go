package text

import (
	"math"
	"math/big"
	"strconv"
	"strings"

	"intplane/core"
)

// numberLength returns the length of the unsigned decimal number that begins s, or 0.
func numberLength(s string) int {
	n := digitsLength(s)
	if rest := s[n:]; strings.HasPrefix(rest, ".") && !strings.HasPrefix(rest, "..") {
		if fraction := digitsLength(rest[1:]); n+fraction > 0 {
			n += 1 + fraction
		}
	}
	if n == 0 || n == len(s) || s[n] != 'e' && s[n] != 'E' {
		return n
	}
	exponent := s[n+1:]
	for _, sign := range [...]string{"+", "-", "−", ""} {
		if rest, ok := strings.CutPrefix(exponent, sign); ok && digitsLength(rest) > 0 {
			return n + 1 + len(sign) + digitsLength(rest)
		}
	}
	return n
}

// digitsLength counts the digits that begin s, and the underscores between them.
func digitsLength(s string) int {
	n := 0
	for n < len(s) && (isDigit(rune(s[n])) || n > 0 && s[n] == '_' && n+1 < len(s) && isDigit(rune(s[n+1]))) {
		n++
	}
	return n
}

// decimal returns the value of a number that numberLength has measured.
func (a *algebra) decimal(s string) *big.Rat {
	if n, err := strconv.ParseInt(s, 10, 64); err == nil {
		return integer(n)
	}
	digits, exponent := splitDecimal(s)
	if digits == "" {
		return integer(0)
	}
	if n, err := strconv.ParseInt(digits, 10, 64); err == nil && -18 <= exponent && exponent < 0 {
		return big.NewRat(n, int64(math.Pow10(int(-exponent)))) // up to 10^22 a float is exact
	}
	// The digits end in no zero, so at most the twos or the fives of a power of ten
	// cancel. What is left in lowest terms has at least one bit for each digit, or
	// for each unit of the exponent.
	if len(digits) > 2*core.MaxBits || max(exponent, -exponent) > core.MaxBits {
		a.refuse(tooManyBits())
	}
	value := new(big.Rat)
	value.Num().SetString(digits, 10)
	a.spend(words(value) * words(value))
	return a.product(value, a.raise(integer(10), big.NewInt(exponent)))
}

// splitDecimal writes s as digits·10^exponent, with no zero at either end of digits.
func splitDecimal(s string) (digits string, exponent int64) {
	s = strings.ReplaceAll(s, "_", "")
	if e := strings.IndexAny(s, "eE"); e >= 0 {
		// Out of range, ParseInt saturates, and that is far past the limit too.
		exponent, _ = strconv.ParseInt(strings.Replace(s[e+1:], "−", "-", 1), 10, 32)
		s = s[:e]
	}
	units, fraction, _ := strings.Cut(s, ".")
	padded := strings.TrimLeft(units+fraction, "0")
	digits = strings.TrimRight(padded, "0")
	return digits, exponent + int64(len(padded)-len(digits)-len(fraction))
}

func integer(n int64) *big.Rat {
	r := new(big.Rat)
	r.Num().SetInt64(n)
	return r
}

// bits returns the length of the longer of r's numerator and denominator.
func bits(r *big.Rat) int {
	if r.IsInt() {
		return r.Num().BitLen()
	}
	return max(r.Num().BitLen(), r.Denom().BitLen())
}

func words(r *big.Rat) int64 { return int64(bits(r)/64 + 1) }

// product returns r·s, a new number.
func (a *algebra) product(r, s *big.Rat) *big.Rat {
	z := new(big.Rat)
	if r.IsInt() && s.IsInt() {
		a.spend(termWork + words(r)*words(s))
		z.Num().Mul(r.Num(), s.Num())
	} else {
		a.spendOnFraction(r, s)
		z.Mul(r, s)
	}
	return a.checked(z)
}

// increase adds s to r.
func (a *algebra) increase(r, s *big.Rat) {
	if r.IsInt() && s.IsInt() {
		a.spend(termWork + words(r) + words(s))
		r.Num().Add(r.Num(), s.Num())
	} else {
		a.spendOnFraction(r, s)
		r.Add(r, s)
	}
	a.checked(r)
}

// spendOnFraction pays for the gcd that brings a sum or product of r and s to
// lowest terms. Its cost is the product of the lengths of its operands.
func (a *algebra) spendOnFraction(r, s *big.Rat) {
	denominator := int64((r.Denom().BitLen()+s.Denom().BitLen())/64 + 1)
	a.spend(termWork + words(r)*words(s) + gcdWork*(words(r)+words(s))*denominator)
}

// raise returns r^n, a new number. If r is zero, n must not be negative.
func (a *algebra) raise(r *big.Rat, n *big.Int) *big.Rat {
	count := new(big.Int).Abs(n)
	switch {
	case bits(r) <= 1 && n.Sign() != 0: // of 0, 1 and −1 only the exponent's parity matters
		count.SetUint64(2 - uint64(count.Bit(0)))
	case count.BitLen() > 31 || count.Int64()*int64(bits(r)-1) > core.MaxBits:
		a.refuse(tooManyBits())
	}
	size := count.Int64()*int64(bits(r))/64 + 1
	a.spend(termWork + size*size/4)
	// Powers of coprime integers are coprime, so the parts are raised in place.
	z := new(big.Rat).Set(r)
	z.Num().Exp(z.Num(), count, nil)
	z.Denom().Exp(z.Denom(), count, nil)
	if n.Sign() < 0 {
		z.Inv(z)
	}
	return a.checked(z)
}

func (a *algebra) checked(r *big.Rat) *big.Rat {
	if bits(r) > core.MaxBits {
		a.refuse(tooManyBits())
	}
	return r
}
