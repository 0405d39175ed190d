package core_test

import (
	"context"
	"fmt"
	"math/big"

	"intplane/core"
)

func ExampleSolve() {
	// Maximise x·y over the integer points of the disc x² + y² ≤ 1000.
	one := big.NewRat(1, 1)
	disc := core.Polynomial{{Coef: one, X: 2}, {Coef: one, Y: 2}, {Coef: big.NewRat(-1000, 1)}}
	result, err := core.Solve(context.Background(), &core.Problem{
		Sense:       core.Maximize,
		Objective:   core.Polynomial{{Coef: one, X: 1, Y: 1}},
		Constraints: []core.Constraint{{Left: disc, Relation: core.LessEqual}},
	}, core.Options{})
	if err != nil {
		panic(err)
	}
	fmt.Println(result.Status, result.Value.RatString())
	// Output: optimal 484
}

func ExampleSolver_SolveInt() {
	var solver core.Solver
	// x³ − 30xy + 2y²: the coefficients of 1, x, y, x², xy, y², x³.
	if err := solver.SetObjectiveInt(core.Minimize, []int64{0, 0, 0, 0, -30, 2, 1}); err != nil {
		panic(err)
	}
	node := core.Node[int64]{Lower: [2]int64{0, -200}, Upper: [2]int64{1000, 200}}
	var out core.Outcome[int64]
	for _, limit := range []int64{1000, 20} {
		node.Upper[0] = limit
		if err := solver.SolveInt(&node, &out); err != nil {
			panic(err)
		}
		fmt.Println(out.Status, out.Value, out.Point)
	}
	// Output:
	// optimal -98875 [45 200]
	// optimal -37000 [20 150]
}

func ExampleExact() {
	tenth, _ := core.Exact(0.1)
	fmt.Println(tenth)
	// Output: 1/10
}
