// Digits measures how the division engine's time grows with the digits of the
// radius, and how much auto costs beside the better of the two engines.
package main

import (
	"context"
	"flag"
	"fmt"
	"log"
	"math"
	"slices"
	"strings"
	"syscall"

	"intplane/core"
	"intplane/internal/sample"
)

var (
	draws = flag.Int("draws", 9, "problems of each family and size")
	runs  = flag.Int("runs", 3, "runs of each problem, of which the fastest counts")
	seed  = flag.Uint64("seed", 1, "the seed of the problems")
)

var digits = []int{10, 20, 40, 80, 160}

func main() {
	flag.Parse()
	fmt.Printf("Division alone: median CPU milliseconds of %d problems.\n\n| Family |", *draws)
	for _, size := range digits {
		fmt.Printf(" %d digits |", size)
	}
	fmt.Println(" Exponent | Exponent of the slowest | Auto ÷ better engine, at worst |")
	fmt.Println("|---|" + strings.Repeat("--:|", len(digits)+3))
	for _, family := range sample.Families {
		if family.Guaranteed {
			measure(&family)
		}
	}
}

func measure(family *sample.Family) {
	var medians, slowest []float64
	source, ratio := sample.NewSource(*seed), 0.0
	fmt.Printf("| `%s` |", family.Name)
	for _, size := range digits {
		var times []float64
		for range *draws {
			division, auto := compare(family.Draw(source, size))
			times, ratio = append(times, division), max(ratio, auto)
		}
		slices.Sort(times)
		medians, slowest = append(medians, times[len(times)/2]), append(slowest, times[len(times)-1])
		fmt.Printf(" %.2f |", 1000*times[len(times)/2])
	}
	fmt.Printf(" %.1f | %.1f | %.1f |\n", exponent(medians), exponent(slowest), ratio)
}

// compare returns division's time on p, and auto's as a multiple of the better engine's.
func compare(p *core.Problem) (seconds, ratio float64) {
	seconds, division := solve(p, core.Options{Engine: core.Division})
	autoSeconds, auto := solve(p, core.Options{})
	if division.Status != auto.Status || auto.Value != nil && auto.Value.Cmp(division.Value) != 0 {
		log.Fatalf("the engines disagree on %v", p)
	}
	better := seconds
	// A search that needs ten times division's work is not the better engine.
	if searchSeconds, search := solve(p, core.Options{Engine: core.Search, WorkLimit: 10 * division.Work}); search.Status != core.Limit {
		better = min(better, searchSeconds)
	}
	return seconds, autoSeconds / better
}

func solve(p *core.Problem, o core.Options) (seconds float64, r core.Result) {
	solver, seconds := core.Solver{Options: o}, math.Inf(1)
	for range *runs {
		var err error
		start := cpuSeconds()
		if r, err = solver.Solve(context.Background(), p); err != nil {
			log.Fatal(err)
		}
		seconds = min(seconds, cpuSeconds()-start)
	}
	return seconds, r
}

func cpuSeconds() float64 {
	var usage syscall.Rusage
	if err := syscall.Getrusage(syscall.RUSAGE_SELF, &usage); err != nil {
		log.Fatal(err)
	}
	return float64(usage.Utime.Nano()+usage.Stime.Nano()) / 1e9
}

// exponent returns the least-squares slope of log time against log digits.
func exponent(times []float64) float64 {
	var sx, sy, sxx, sxy float64
	for i, t := range times {
		x, y := math.Log(float64(digits[i])), math.Log(t)
		sx, sy, sxx, sxy = sx+x, sy+y, sxx+x*x, sxy+x*y
	}
	n := float64(len(times))
	return (n*sxy - sx*sy) / (n*sxx - sx*sx)
}
