// Package plot draws a problem and its answer as SVG.
//
// It owns the choice of view and the picture. Each polynomial is moved to the
// view in exact arithmetic before it becomes floats, so a picture is as sharp at
// 10^18 as at 10. It imports core, core/text and core's arithmetic.
package plot

import (
	"cmp"
	"context"
	"fmt"
	"math/big"

	"intplane/core"
	"intplane/core/internal/exact"
	"intplane/core/internal/poly"
	"intplane/core/internal/work"
	"intplane/core/text"
)

// Options choose what is drawn.
type Options struct {
	// Title stands above the picture. The default is the objective.
	Title string
	// Cells also draws the cells or pieces that the engine visited.
	Cells bool
}

const (
	maxCells = 3000
	// layerWork is the budget, about a second, of each layer of a picture. One that needs more is left out.
	layerWork = 300_000_000
)

// Solve solves p on s, and draws the region, the level curves, and the optimum
// or the ray. A large region also gets a close-up of the lattice at the point.
func Solve(ctx context.Context, s *core.Solver, p *core.Problem, o Options) (svg []byte, r core.Result, err error) {
	sc := &scene{problem: p, names: text.NewInstance(p).Variables}
	defer func(o core.Options) { s.Options = o }(s.Options)
	if o.Cells {
		s.Options.Trace, s.Options.Store = sc.trace, nil
	}
	if sc.Result, err = s.Solve(ctx, p); err != nil {
		return nil, r, err
	}
	var views []view
	if !sc.meter.Within(layerWork, func() { sc.convert(); views = sc.views(ctx) }) {
		return nil, sc.Result, fmt.Errorf("%w: the constraints pass the limit on arithmetic for a picture", core.ErrLimit)
	}
	return sc.draw(cmp.Or(o.Title, sc.title()), views), sc.Result, nil
}

// A scene is all that a picture shows, in the problem's own coordinates.
type scene struct {
	core.Result
	problem     *core.Problem
	names       []string
	objective   *poly.Plane // times denominator
	denominator *exact.Int
	constraints []constraint
	cells       [][][2]*big.Rat
	visited     int  // cells, kept or not
	partial     bool // something was too large to draw
	meter       work.Meter
}

// A constraint says that a polynomial stands in relation to zero.
type constraint struct {
	*poly.Plane
	relation core.Relation
}

// isRow reports whether c is a half-plane or a line.
func (c constraint) isRow() bool { return c.Degree <= 1 && c.relation != core.NotEqual }

// signs returns each s for which c implies s·polynomial ≤ 0.
func (c constraint) signs() (signs []int) {
	for _, s := range [...]int{1, -1} {
		if !c.relation.Holds(s) {
			signs = append(signs, s)
		}
	}
	return signs
}

func (sc *scene) trace(_ core.Engine, corners [][2]*big.Rat) {
	if sc.visited++; len(sc.cells) == maxCells {
		return
	}
	cell := make([][2]*big.Rat, len(corners))
	for i, z := range corners {
		cell[i] = [2]*big.Rat{new(big.Rat).Set(z[0]), new(big.Rat).Set(z[1])}
	}
	sc.cells = append(sc.cells, cell)
}

func (sc *scene) convert() {
	sc.objective, sc.denominator = integral(&sc.meter, sc.problem.Objective)
	for _, c := range sc.problem.Constraints {
		f, _ := integral(&sc.meter, c.Left)
		sc.constraints = append(sc.constraints, constraint{f, c.Relation})
	}
}

// integral returns d·f and d, the least common denominator of f.
func integral(m *work.Meter, f core.Polynomial) (*poly.Plane, *exact.Int) {
	d, degree := exact.New(1), 0
	var num, den, scratch exact.Int
	for _, t := range f {
		m.Spend(exact.Cost(d, den.SetBig(t.Coef.Denom())))
		d.Mul(d, scratch.Div(&den, scratch.GCD(d, &den)))
		degree = max(degree, t.X+t.Y)
	}
	p := poly.NewPlane(degree)
	for _, t := range f {
		p.Coef(t.X, t.Y).AddMul(num.SetBig(t.Coef.Num()), scratch.Div(d, den.SetBig(t.Coef.Denom())))
	}
	m.Spend(len(p.Coefs))
	p.Trim()
	return p, d
}

// layer draws what it can within a budget.
func (sc *scene) layer(c *canvas, draw func()) {
	if before := c.Len(); !sc.meter.Within(layerWork, draw) {
		c.Truncate(before)
		sc.partial = true
	}
}
