package node

import (
	"context"
	"fmt"
	"math/big"

	"intplane/core"
)

var errUnbuilt = fmt.Errorf("%w: the model path is not built yet", core.ErrInternal)

// Solve solves a whole model. The status is at most Limit: a model without the
// structure gives an error that wraps [ErrDeclined]. The options' Start is not used.
func Solve(ctx context.Context, m *Model, o core.Options) (Result, error) {
	return Result{}, errUnbuilt
}

// Plane returns m as a problem in the plane, if at most two integer variables are
// left once fixed and epigraph variables are folded away. Otherwise the error
// wraps [ErrDeclined]. A missing variable has no name and is held at 0. lift
// turns a feasible point of the problem into a value for each variable of m.
func Plane(m *Model) (p *core.Problem, lift func(core.Point) []*big.Rat, err error) {
	return nil, nil, errUnbuilt
}
