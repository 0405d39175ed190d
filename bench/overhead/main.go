// Command overhead prints the nanoseconds that Go takes for the solve of bench/overhead.sh.
package main

import (
	"fmt"
	"log"
	"math"
	"time"

	"intplane/core"
)

const batches, calls = 2000, 500

func main() {
	var s core.Solver
	if err := s.SetObjectiveInt(core.Minimize, []int64{0, -3, -5, 1, 0, 1}); err != nil {
		log.Fatal(err)
	}
	node, outcome := &core.Node[int64]{Upper: [2]int64{2, 2}}, new(core.Outcome[int64])
	least := time.Duration(math.MaxInt64)
	for range batches {
		start := time.Now()
		for range calls {
			if err := s.SolveInt(node, outcome); err != nil || outcome.Value != -8 {
				log.Fatalf("value %d, error %v", outcome.Value, err)
			}
		}
		least = min(least, time.Since(start))
	}
	fmt.Printf("%.1f\n", float64(least)/calls)
}
