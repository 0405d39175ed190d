// Branching measures the node path in a tree search, and prints Markdown: what a
// node costs when it is given its parent's result, and how often a solve allocates.
package main

import (
	"fmt"
	"log"
	"math"
	"math/big"
	"slices"
	"testing"
	"time"

	"intplane/core"
	"intplane/internal/sample"
)

const (
	size   = 4 // the largest radius at which a cubic's values fit an int64 cutoff
	depth  = 8
	rounds = 15
)

type node = core.Node[int64]

var wholePlane = node{Lower: [2]int64{math.MinInt64, math.MinInt64}, Upper: [2]int64{math.MaxInt64, math.MaxInt64}}

func check(err error) {
	if err != nil {
		log.Fatal(err)
	}
}

// A visit is a node of a tree, and the least times of solving it cold and in its place.
type visit struct {
	node
	holdsOptimum bool
	pruned       bool
	cold, warm   time.Duration
}

// A tree is a dive: each level halves a variable's range, visits the half without
// the optimum, and goes on in the half with it. Each child starts from its
// parent's point, and with cutoffs the other half must beat the parent's value.
type tree struct {
	problem *core.Problem
	visits  []visit
}

func newTree(s *core.Solver, p *core.Problem, cutoffs bool) tree {
	origin := core.Point{X: new(big.Int), Y: new(big.Int)}
	bound := func(i int) int64 { return -p.Constraints[i].Left.At(origin).Num().Int64() } // the first four are the box
	parent := node{Lower: [2]int64{bound(0), bound(2)}, Upper: [2]int64{bound(1), bound(3)}}
	t := tree{p, []visit{{node: parent}}}
	var out core.Outcome[int64]
	check(s.Load(p))
	check(s.SolveInt(&parent, &out))
	for level := 0; level < depth && out.HasPoint && !out.ValueInexact; level++ {
		parent.Start, parent.HasStart = out.Point, true
		axis, other := level%2, parent
		if middle := (parent.Lower[axis] + parent.Upper[axis]) >> 1; out.Point[axis] <= middle {
			parent.Upper[axis], other.Lower[axis] = middle, middle+1
		} else {
			parent.Lower[axis], other.Upper[axis] = middle+1, middle
		}
		other.Cutoff, other.HasCutoff = out.Value, cutoffs
		t.visits = append(t.visits, visit{node: other, pruned: cutoffs}, visit{node: parent, holdsOptimum: true})
	}
	return t
}

func timeSolve(s *core.Solver, n *node, least *time.Duration) {
	var out core.Outcome[int64]
	start := time.Now()
	err := s.SolveInt(n, &out)
	if elapsed := time.Since(start); *least == 0 || elapsed < *least {
		*least = elapsed
	}
	check(err)
}

func (t *tree) measureWarm(s *core.Solver) {
	check(s.Load(t.problem))
	for i := range t.visits {
		timeSolve(s, &t.visits[i].node, &t.visits[i].warm)
	}
}

func (t *tree) measureCold(s *core.Solver) {
	for i := range t.visits {
		v := &t.visits[i]
		check(s.Load(t.problem)) // forgets the ancestors
		timeSolve(s, &node{Lower: v.Lower, Upper: v.Upper}, &v.cold)
	}
}

func printRow(name string, trees []tree, keep func(*visit) bool) {
	var cold, warm, count float64
	for _, t := range trees {
		for i := 1; i < len(t.visits); i++ {
			if v := &t.visits[i]; keep(v) {
				cold, warm, count = cold+float64(v.cold), warm+float64(v.warm), count+1
			}
		}
	}
	fmt.Printf("| %s | %.2f | %.2f | %.2f |\n", name, cold/count/1e3, warm/count/1e3, warm/cold)
}

func printBranching(s *core.Solver, source sample.Source) {
	var plain, cut []tree
	for _, f := range sample.Families {
		for i := 0; f.Everyday && i < 20; i++ {
			p := f.Draw(source, size)
			plain, cut = append(plain, newTree(s, p, false)), append(cut, newTree(s, p, true))
		}
	}
	// Each pass runs over all trees, since a node that was just solved has taught the branch predictor.
	for range rounds {
		for _, measure := range []func(*tree, *core.Solver){(*tree).measureWarm, (*tree).measureCold} {
			for _, t := range slices.Concat(plain, cut) {
				measure(&t, s)
			}
		}
	}
	fmt.Println("| Node | Cold, mean µs | With the parent's result | Ratio |\n|---|--:|--:|--:|")
	printRow("Any child", plain, func(*visit) bool { return true })
	printRow("The child that holds the parent's optimum", plain, func(v *visit) bool { return v.holdsOptimum })
	printRow("The other child", plain, func(v *visit) bool { return !v.holdsOptimum })
	printRow("The other child, pruned by the parent's value", cut, func(v *visit) bool { return v.pruned })
}

func printAllocations(s *core.Solver, source sample.Source) {
	fmt.Println("\n| Family | Solves up to radius 10^6 that allocate, once warm |\n|---|--:|")
	clean := 0
	for _, f := range sample.Families {
		const draws = 60
		allocating := 0
		for i := range draws {
			var out core.Outcome[int64]
			check(s.Load(f.Draw(source, 1+i%6)))
			solve := func() { check(s.SolveInt(&wholePlane, &out)) }
			for range rounds { // the solver's buffers grow at first
				solve()
			}
			if testing.AllocsPerRun(rounds, solve) > 0 {
				allocating++
			}
		}
		if allocating == 0 {
			clean++
			continue
		}
		fmt.Printf("| %s | %d of %d |\n", f.Name, allocating, draws)
	}
	fmt.Printf("| %d others | none |\n", clean)
}

func main() {
	var s core.Solver
	printBranching(&s, sample.NewSource(1))
	printAllocations(&s, sample.NewSource(2))
}
