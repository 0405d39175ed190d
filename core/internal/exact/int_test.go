package exact

import (
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"testing"
)

// boundaryValue favours the sizes at which the representation changes.
func boundaryValue(r *rand.Rand) *big.Int {
	sizes := []uint{0, 1, 31, 62, 63, 64, 65, 126, 127, 128, 129, 191, 192, 256, 64 * shortWords, 64*shortWords + 1, 2000}
	x := new(big.Int).Lsh(big.NewInt(1), sizes[r.IntN(len(sizes))])
	if r.IntN(2) == 0 {
		words := make([]big.Word, 33)
		for i := range words {
			words[i] = big.Word(r.Uint64())
		}
		x.Mod(new(big.Int).SetBits(words), x)
	}
	x.Add(x, big.NewInt(r.Int64N(5)-2))
	if r.IntN(2) == 0 {
		x.Neg(x)
	}
	return x
}

func floorDiv(x, y *big.Int) *big.Int {
	q := new(big.Rat).SetFrac(x, y)
	return new(big.Int).Div(q.Num(), q.Denom())
}

func TestArithmeticMatchesBig(t *testing.T) {
	type B = *big.Int
	n := func() B { return new(big.Int) }
	ops := []struct {
		name string
		got  func(z, x, y, a *Int)
		want func(z, x, y, a B) B
	}{
		{"Set", func(z, x, _, _ *Int) { z.Set(x) }, func(_, x, _, _ B) B { return x }},
		{"Add", func(z, x, y, _ *Int) { z.Add(x, y) }, func(_, x, y, _ B) B { return n().Add(x, y) }},
		{"Sub", func(z, x, y, _ *Int) { z.Sub(x, y) }, func(_, x, y, _ B) B { return n().Sub(x, y) }},
		{"Neg", func(z, x, _, _ *Int) { z.Neg(x) }, func(_, x, _, _ B) B { return n().Neg(x) }},
		{"Abs", func(z, x, _, _ *Int) { z.Abs(x) }, func(_, x, _, _ B) B { return n().Abs(x) }},
		{"MulAdd", func(z, x, y, a *Int) { z.MulAdd(x, y, a) }, func(_, x, y, a B) B { return n().Add(a, n().Mul(x, y)) }},
		{"SubMul", func(z, x, y, _ *Int) { z.SubMul(x, y) }, func(z, x, y, _ B) B { return n().Sub(z, n().Mul(x, y)) }},
		{"Dot", func(z, x, y, a *Int) { z.Dot(x, y, a.Clone(), y.Clone()) }, func(_, x, y, a B) B { return n().Mul(n().Add(x, a), y) }},
		{"GCD", func(z, x, y, _ *Int) { z.GCD(x, y) }, func(_, x, y, _ B) B { return n().GCD(nil, nil, x, y) }},
		{"Div", func(z, x, y, _ *Int) { z.Div(x, y) }, func(_, x, y, _ B) B { return floorDiv(x, y) }},
		{"CeilDiv", func(z, x, y, _ *Int) { z.CeilDiv(x, y) }, func(_, x, y, _ B) B { return n().Neg(floorDiv(n().Neg(x), y)) }},
		{"Lsh", func(z, x, y, _ *Int) { z.Lsh(x, y.BitLen()) }, func(_, x, y, _ B) B { return n().Lsh(x, uint(y.BitLen())) }},
		{"Rsh", func(z, x, y, _ *Int) { z.Rsh(x, y.BitLen()) }, func(_, x, y, _ B) B { return n().Rsh(x, uint(y.BitLen())) }},
		{"Cmp", func(z, x, y, _ *Int) { z.SetInt64(int64(x.Cmp(y))) }, func(_, x, y, _ B) B { return big.NewInt(int64(x.Cmp(y))) }},
	}
	r := rand.New(rand.NewPCG(1, 1))
	var ints [4]Int // reused, so that stale memory would show
	for range 300_000 {
		var bigs [4]B
		for i := range ints {
			bigs[i] = boundaryValue(r)
			ints[i].SetBig(bigs[i])
			if r.IntN(2) == 0 { // reaches the inline form of −2^127 too
				ints[i].AddInt64(&ints[i], 1).AddInt64(&ints[i], -1)
			}
		}
		op, x, y, a := ops[r.IntN(len(ops))], r.IntN(4), r.IntN(4), r.IntN(4) // operands may be the receiver
		if bigs[y].Sign() == 0 && (op.name == "Div" || op.name == "CeilDiv") {
			continue
		}
		z, want := &ints[0], op.want(bigs[0], bigs[x], bigs[y], bigs[a])
		op.got(z, &ints[x], &ints[y], &ints[a])
		if z.Big().Cmp(want) != 0 || z.Sign() != want.Sign() || z.BitLen() != want.BitLen() || z.IsInt64() != want.IsInt64() {
			t.Fatalf("%s on operands %d, %d, %d of %v = %v, want %v", op.name, x, y, a, bigs, z, want)
		}
	}
}

func TestFloatKeepsItsErrorBound(t *testing.T) {
	r := rand.New(rand.NewPCG(2, 2))
	for range 20_000 {
		x := boundaryValue(r)
		shift := r.IntN(2) * (x.BitLen() + r.IntN(2400) - 1200)
		got := new(Int).SetBig(x).Float(shift)
		want := new(big.Float).SetInt(x)
		want.SetMantExp(want, -shift)
		nearest, _ := want.Float64()
		miss, _ := want.Sub(want, big.NewFloat(got)).Float64()
		saturated := math.Abs(nearest) >= Huge && got == math.Copysign(Huge, nearest)
		if !saturated && math.Abs(miss) > 0x1p-51*math.Abs(got)+1/Huge {
			t.Fatalf("%v / 2^%d = %g, want %g", x, shift, got, nearest)
		}
	}
}

func TestSetFloatRoundsDown(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 3))
	var z Int
	for range 20_000 {
		f, shift := math.Ldexp(r.NormFloat64(), r.IntN(300)-100), r.IntN(2)*(r.IntN(600)-200)
		want, _ := new(big.Float).SetMantExp(big.NewFloat(f), shift).Rat(nil)
		if z.SetFloat(f, shift).Big().Cmp(floorDiv(want.Num(), want.Denom())) != 0 {
			t.Fatalf("⌊%g·2^%d⌋ = %v", f, shift, &z)
		}
	}
}

func BenchmarkMulAdd(b *testing.B) {
	for _, words := range []int{1, 3, 6, shortWords, shortWords + 1, 24} {
		x, k := new(Int).Lsh(New(12345), 64*words-20), New(-987654321)
		b.Run(fmt.Sprint(words, "words"), func(b *testing.B) {
			var z Int
			for b.Loop() {
				z.MulAdd(x, k, x)
			}
		})
	}
}
