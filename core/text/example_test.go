package text_test

import (
	"context"
	"fmt"
	"strings"

	"intplane/core"
	"intplane/core/node"
	"intplane/core/text"
)

func ExampleParseProblem() {
	p, _ := text.ParseProblem("min", "x³ − 30xy + 2y²", "0 <= x <= 1000", "y in -200..200")
	r, _ := core.Solve(context.Background(), p, core.Options{})
	fmt.Println(r.Value.RatString(), *r.Point)

	_, err := text.ParseProblem("min", "x + sqrt(y)")
	fmt.Println(err)
	// Output:
	// -98875 {45 200}
	// objective, column 5: sqrt is a function, and only polynomials can be solved
}

func ExampleParseNumber() {
	n, _ := text.ParseNumber("10^3 - 0.1")
	fmt.Println(n)
	// Output: 9999/10
}

func ExampleFormatProblem() {
	p, _ := text.ParseProblem("max", "(w + 1/2)h", "0 <= w <= h <= 9")
	fmt.Print(text.FormatProblem(p))
	// Output:
	// variables h, w
	// max h*w + 1/2*h
	// subject to
	//   w >= 0
	//   h - w >= 0
	//   h <= 9
}

func ExampleReadFile() {
	in, _ := text.ReadFile("area.lp", strings.NewReader(`
Maximize
 [ 2 w * h ] / 2
Subject To
 fence: w + 2 h <= 9
General
 w h
End`))
	a, _ := in.Solve(context.Background(), new(core.Solver))
	fmt.Println(a.Status, a.Value, a.Variables, a.Point)
	// Output: optimal 10/1 [w h] [5/1 2/1]
}

func ExampleRequest_Parse() {
	r := text.Request{Objective: "(n - 2.4)^2", Constraints: []string{"0 <= n <= 9"}, Cutoff: "0.1"}
	in, _ := r.Parse()
	a, _ := in.Solve(context.Background(), new(core.Solver))
	fmt.Println(in.Variables, a.Status)
	// Output: [n] cutoff
}

func ExampleRequest_ParseModel() {
	r := text.Request{Objective: "t", Constraints: []string{"t >= a*b", "1 <= a, b <= 4"}}
	m, _ := r.ParseModel([]node.Variable{{Name: "t", Continuous: true}, {Name: "a"}, {Name: "b"}})
	fmt.Println(len(m.Constraints), m.Variables[2].Upper)
	// Output: 1 4/1
}

func ExampleSolveJSON() {
	a, _ := text.SolveJSON(context.Background(), new(core.Solver), []byte(`{"name": "slip", "objective": "x", "constraint": ["x >= 0"]}`))
	fmt.Println(string(a.AppendJSON(nil)))
	// Output: {"name":"slip","status":"error","message":"unknown key \"constraint\": did you mean \"constraints\"?"}
}

func ExampleStream() {
	stream := text.NewStream(strings.NewReader(`[{"objective": "x^2 - 5x", "constraints": "x in 0..9"}, {"constraints": "2x = 1"}]`))
	var solver core.Solver
	for record, err := stream.Next(); err == nil; record, err = stream.Next() {
		a, _ := record.Solve(context.Background(), &solver)
		fmt.Println(a.Status, a.Value)
	}
	// Output:
	// optimal -6/1
	// infeasible <nil>
}
