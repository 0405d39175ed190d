package core_test

import (
	"fmt"
	"testing"

	"intplane/core"
	"intplane/internal/sample"
)

// BenchmarkFamilies is for profiling. It rotates through problems, since one in a loop teaches the branch predictor.
func BenchmarkFamilies(b *testing.B) {
	for _, family := range sample.Families {
		for _, size := range []int{1, 2, 3, 6, 9, 18, 40} {
			b.Run(fmt.Sprintf("%s/1e%d", family.Name, size), func(b *testing.B) {
				source, solvers := sample.NewSource(1), make([]core.Solver, 64)
				for i := range solvers {
					noError(b, solvers[i].Load(family.Draw(source, size)))
				}
				var out core.Outcome[int64]
				for i := 0; b.Loop(); i++ {
					if err := solvers[i%len(solvers)].SolveInt(&wholePlane, &out); err != nil {
						b.Fatal(err)
					}
				}
			})
		}
	}
}
