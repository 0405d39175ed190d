package node_test

import (
	"context"
	"fmt"
	"log"
	"math/big"

	"intplane/core"
	"intplane/core/node"
)

const x, y, z = 0, 1, 2

func term(coef int64, variables ...int) node.Term {
	t := node.Term{Coef: big.NewRat(coef, 1)}
	for _, v := range variables {
		t.Factors = append(t.Factors, node.Factor{Variable: v, Power: 1})
	}
	return t
}

// plant minimises x³ − 30xy + 2y² + 900z, where each of z units of capacity allows 20 more of x + y.
func plant() *node.Model {
	zero := new(big.Rat)
	return &node.Model{
		Variables: []node.Variable{
			{Name: "x", Lower: zero, Upper: big.NewRat(1e6, 1)},
			{Name: "y", Lower: zero, Upper: big.NewRat(1e6, 1)},
			{Name: "z", Lower: zero, Upper: big.NewRat(40, 1)},
		},
		Objective:   node.Polynomial{term(1, x, x, x), term(-30, x, y), term(2, y, y), term(900, z)},
		Constraints: []node.Constraint{{Left: node.Polynomial{term(1, x), term(1, y), term(-20, z)}, Relation: core.LessEqual}},
	}
}

func must[T any](value T, err error) T {
	if err != nil {
		log.Fatal(err)
	}
	return value
}

func ExampleSolve() {
	result := must(node.Solve(context.Background(), plant(), core.Options{}))
	fmt.Println(result.Status, result.Value.RatString(), result.Point)
	// Output: optimal -182764 [74/1 546/1 31/1]
}

func ExampleSolver_Close() {
	solver := must(node.NewSolver(plant()))
	result := must(solver.Close(context.Background(), node.Node{Upper: []float64{core.Infinity, core.Infinity, 5}}))
	fmt.Println(result.Status, result.Value.RatString(), result.Point)
	// Output: optimal -24875 [25/1 75/1 5/1]
}

func ExampleSolver_Steer() {
	solver := must(node.NewSolver(plant()))
	root := node.Node{MaxSolves: 10}
	fmt.Println(must(solver.Close(context.Background(), root)).Status)
	fmt.Println("branch on", plant().Variables[must(solver.Steer(root))].Name)
	// Output:
	// bounded
	// branch on z
}

func ExampleSolver_Improve() {
	solver := must(node.NewSolver(plant()))
	result := must(solver.Improve(context.Background(), []*big.Rat{big.NewRat(1, 1), big.NewRat(1, 1), big.NewRat(1, 1)}, 0))
	fmt.Println(result.Status, result.Value.RatString(), result.Point)
	// Output: improved -182664 [72/1 528/1 30/1]
}

func ExamplePlane() {
	m := plant()
	m.Variables[z].Lower = m.Variables[z].Upper
	problem, lift, err := node.Plane(m)
	if err != nil {
		log.Fatal(err)
	}
	result := must(core.Solve(context.Background(), problem, core.Options{}))
	fmt.Println(problem.Names, lift(*result.Point))
	// Output: [x y] [75/1 562/1 40/1]
}

func ExamplePolynomial_Times() {
	sum := node.Polynomial{term(1, x), term(1, y)}
	square := must(sum.Times(sum))
	fmt.Println(len(square), square.At([]*big.Rat{big.NewRat(1, 2), big.NewRat(1, 1)}))
	// Output: 3 9/4
}
