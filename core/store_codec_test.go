package core

import (
	"math/big"
	"testing"

	"intplane/core/internal/exact"
)

func TestStoredIntegers(t *testing.T) {
	for bits := range uint(200) {
		for _, add := range []int64{-1, 0, 1} {
			n := new(big.Int).Lsh(big.NewInt(1), bits)
			for range 2 {
				x := new(exact.Int).SetBig(n.Neg(n))
				x.AddInt64(x, add)
				var back exact.Int
				d := decoder{rest: appendInt(nil, x)}
				if d.int(&back); back.Cmp(x) != 0 || d.more() || d.err != nil {
					t.Fatalf("%v came back as %v", x, &back)
				}
			}
		}
	}
}
