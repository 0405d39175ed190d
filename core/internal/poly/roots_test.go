package poly

import (
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"intplane/core/internal/exact"
	"intplane/core/internal/work"
)

// withRoots returns a polynomial and its distinct real roots, in order. They
// repeat, cluster and fall on integers, and complex roots lie close beside them.
func withRoots(r *rand.Rand, m *work.Meter) (Line, []*big.Rat) {
	p, roots := Line{*exact.New(r.Int64N(9)*2 - 9)}, []*big.Rat(nil)
	near := new(exact.Int).Lsh(exact.New(r.Int64N(21)-10), r.IntN(3)*40)
	for range 1 + r.IntN(5) {
		den := exact.New([]int64{1, 1, 2, 3, 1000003, prime}[r.IntN(6)])
		num := new(exact.Int).MulAdd(near, den, exact.New(r.Int64N(11)-5))
		factor := Line{*new(exact.Int).Neg(num), *den}
		if r.IntN(4) == 0 {
			p = p.Times(m, factor.Times(m, factor).Plus(m, Line{*exact.New(1)}))
			continue
		}
		for range 1 + r.IntN(2)*r.IntN(3) {
			p = p.Times(m, factor)
		}
		roots = append(roots, new(big.Rat).SetFrac(num.Big(), den.Big()))
	}
	slices.SortFunc(roots, (*big.Rat).Cmp)
	return p, slices.CompactFunc(roots, func(x, y *big.Rat) bool { return x.Cmp(y) == 0 })
}

func ceilingOf(x *big.Rat, bits int) *exact.Int {
	z := new(exact.Int).SetBig(x.Num())
	return z.CeilDiv(z.Lsh(z, bits), new(exact.Int).SetBig(x.Denom()))
}

func TestCellsHoldEveryRoot(t *testing.T) {
	r, a := rand.New(rand.NewPCG(1, 1)), &Arena{Meter: new(work.Meter)}
	for range 3000 {
		a.Release(Mark{})
		p, roots := withRoots(r, a.Meter)
		bound := a.RootBound(p)
		held := 0
		for _, c := range a.Cells(p, a.Neg(bound), bound) {
			inside := 0
			for _, root := range roots {
				if ceilingOf(root, 0).Cmp(c.Ceiling) == 0 {
					inside++
				}
			}
			if held += inside; c.Simple && inside != 1 {
				t.Fatalf("roots %v: the simple cell %v holds %d", roots, c.Ceiling, inside)
			}
		}
		if held != len(roots) {
			t.Fatalf("the cells hold %d of the roots %v", held, roots)
		}
	}
}

func TestIsolateSeparatesTheRoots(t *testing.T) {
	r, a := rand.New(rand.NewPCG(2, 2)), &Arena{Meter: new(work.Meter)}
	for range 1500 {
		a.Release(Mark{})
		p, roots := withRoots(r, a.Meter)
		bound := a.RootBound(p)
		cells, bits := a.Isolate(p, a.Neg(bound), bound, nil)
		if len(cells) != len(roots) {
			t.Fatalf("%d cells for the roots %v", len(cells), roots)
		}
		simple, repeated := a.SquareFree(p)
		if len(a.CrossLines(simple, repeated, p, Line{*exact.New(1)})) != 0 {
			t.Fatalf("roots %v: the square-free split changed the polynomial", roots)
		}
		const more = 70
		fine := a.Magnify(simple, bits+more)
		for i, c := range cells {
			refined := a.Crossing(fine, a.Lsh(a.AddInt64(c.Ceiling, -1), more), a.Lsh(c.Ceiling, more))
			if c.Ceiling.Cmp(ceilingOf(roots[i], bits)) != 0 || refined.Cmp(ceilingOf(roots[i], bits+more)) != 0 {
				t.Fatalf("root %v at %d bits: cell %v, refined to %v", roots[i], bits, c.Ceiling, refined)
			}
		}
	}
}
