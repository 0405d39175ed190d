// Package plot draws a problem and its answer as SVG.
//
// It owns the choice of view and the picture. It imports core and core/text.
package plot

import (
	"context"
	"fmt"

	"intplane/core"
)

// Options choose what is drawn.
type Options struct {
	Title string
	// Cells also draws the cells or pieces that the engine visited.
	Cells bool
}

// Solve solves p on s, and draws the region, the level curves, and the optimum or the ray.
func Solve(ctx context.Context, s *core.Solver, p *core.Problem, o Options) (svg []byte, r core.Result, err error) {
	return nil, r, fmt.Errorf("%w: pictures are not built yet", core.ErrInternal)
}
