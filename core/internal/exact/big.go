package exact

import (
	"math/big"
	"sync"
)

// SetBig sets z to x.
func (z *Int) SetBig(x *big.Int) *Int {
	words := x.Bits()
	if len(words) == 1 && words[0]>>63 == 0 {
		return z.SetInt64(x.Int64())
	}
	z.mag = append(z.mag[:0], words...)
	return z.settle(x.Sign() < 0)
}

// Big returns x as a new big.Int.
func (x *Int) Big() *big.Int { return x.CopyTo(new(big.Int)) }

// CopyTo sets z to x and returns z.
func (x *Int) CopyTo(z *big.Int) *big.Int {
	var buf [2]big.Word
	z.SetBits(append(z.Bits()[:0], x.words(&buf)...))
	if x.hi < 0 {
		z.Neg(z)
	}
	return z
}

// String returns x in decimal.
func (x *Int) String() string { return x.Big().String() }

// A scratch holds math/big's operands and results, so that using it does not allocate.
type scratch struct{ x, y, z, r big.Int }

var scratches = sync.Pool{New: func() any { return new(scratch) }}

func borrow(x, y *Int) *scratch {
	s := scratches.Get().(*scratch)
	x.CopyTo(&s.x)
	y.CopyTo(&s.y)
	return s
}

// take sets z to the result in s, and gives s back.
func (z *Int) take(s *scratch) *Int {
	z.SetBig(&s.z)
	scratches.Put(s)
	return z
}

// viaBig sets z to the result of op on x and y.
func (z *Int) viaBig(x, y *Int, op func(z, x, y *big.Int)) *Int {
	s := borrow(x, y)
	op(&s.z, &s.x, &s.y)
	return z.take(s)
}

func (z *Int) mulAddBig(x, y, a *Int) *Int {
	s := borrow(x, y)
	s.z.Add(s.r.Mul(&s.x, &s.y), a.CopyTo(&s.z))
	return z.take(s)
}

// divBig sets z to x/y, rounded down if toward is -1 and up if it is 1.
func (z *Int) divBig(x, y *Int, toward int) *Int {
	s := borrow(x, y)
	s.z.QuoRem(&s.x, &s.y, &s.r)
	lost := s.r.Sign() * s.y.Sign() // the sign of the fraction that truncation dropped
	if z.take(s); lost == toward {
		z.AddInt64(z, int64(toward))
	}
	return z
}

// ExtendedGCD sets z to gcd(x, y), and s and t so that s·x + t·y = z. The three must differ.
func (z *Int) ExtendedGCD(s, t, x, y *Int) *Int {
	var bs, bt big.Int
	z.viaBig(x, y, func(z, x, y *big.Int) { z.GCD(&bs, &bt, x, y) })
	s.SetBig(&bs)
	t.SetBig(&bt)
	return z
}
