package cache_test

import (
	"context"
	"fmt"
	"log"
	"os"
	"path/filepath"

	"intplane/cache"
	"intplane/core"
	"intplane/core/text"
)

// solveWith solves a Thue problem through the cache file at path.
func solveWith(path, objective, xRange string) core.Result {
	c, err := cache.Open(cache.Options{Path: path})
	check(err)
	defer func() { check(c.Close()) }()
	p, err := text.ParseProblem("min", objective, xRange, "1 <= y <= 10^30")
	check(err)
	s := core.Solver{Options: core.Options{Store: c}}
	r, err := s.Solve(context.Background(), p)
	check(err)
	return r
}

func check(err error) {
	if err != nil {
		log.Fatal(err)
	}
}

func Example() {
	folder, err := os.MkdirTemp("", "intplane")
	check(err)
	defer func() { check(os.RemoveAll(folder)) }()
	here, all := filepath.Join(folder, "here.db"), filepath.Join(folder, "all.db")

	r := solveWith(here, "(x^3 - 7y^3)^2", "1000 <= x <= 10^30")
	fmt.Println(r.Value.RatString(), r.Cached)
	r = solveWith(here, "2((x + 5)^3 - 7y^3)^2 + 1", "995 <= x <= 10^30 - 5")
	fmt.Println(r.Value.RatString(), r.Cached)

	merged, err := cache.Merge(context.Background(), all, here)
	check(err)
	verified, err := cache.Verify(context.Background(), all, cache.VerifyOptions{})
	check(err)
	_, err = cache.Prune(context.Background(), all, cache.PruneOptions{FileBytes: 1 << 20})
	check(err)
	summary, err := cache.Inspect(all)
	check(err)
	fmt.Println(merged.Added, verified.Wrong, summary.Entries, summary.MaxBytes)
	// Output:
	// 6456681 false
	// 12913363 true
	// 1 0 1 1048576
}
