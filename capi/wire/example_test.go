package wire_test

import (
	"context"
	"fmt"
	"log"

	"intplane/capi/wire"
	"intplane/core"
	"intplane/core/text"
)

func Example() {
	p, err := text.ParseProblem("max", "x*y", "x >= 0", "y >= 0", "2x + 3y <= 12")
	if err != nil {
		log.Fatal(err)
	}
	request := wire.WriteInstance(&wire.Instance{Instance: *text.NewInstance(p), TimeLimit: wire.TimeLimit(60)})

	in, err := wire.ReadInstance(request)
	if err != nil {
		log.Fatal(err)
	}
	answer, _ := in.Solve(context.Background(), &core.Solver{Options: in.Options(core.Options{})})
	reply := wire.WriteResult(&answer, in.Sense())

	result, err := wire.ReadResult(reply)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(wire.IsInstance(request), result.Status, result.Value.RatString())
	// Output: true optimal 6
}
