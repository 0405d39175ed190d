package text

import (
	"cmp"
	"context"
	"fmt"
	"math/big"
	"slices"
	"time"

	"intplane/core"
	"intplane/core/node"
)

// An Instance is a problem, with what is asked of it.
type Instance struct {
	Name string
	// Variables are the names that an answer gives values to. With a Problem there are at most two.
	Variables []string
	// One of Problem and Model is set.
	Problem *core.Problem
	Model   *node.Model
	// Cutoff and Start, if set, replace those of the solver. Start has a value for each of Variables.
	Cutoff *big.Rat
	Start  []*big.Int
	// Best, if positive, asks for so many of the best points.
	Best int
	// AllOptima, if positive, asks for the optimal points, and is the cap on their number.
	AllOptima int
}

// NewInstance returns the instance of a problem in two variables. Those without a name are x and y.
func NewInstance(p *core.Problem) *Instance {
	names := planeNames(p)
	return &Instance{Problem: p, Variables: names[:]}
}

func planeNames(p *core.Problem) [2]string {
	names := [2]string{cmp.Or(p.Names[0], "x"), cmp.Or(p.Names[1], "y")}
	switch {
	case names[0] != names[1]:
	case p.Names[0] == "":
		names[0] = "x'"
	default:
		names[1] += "'"
	}
	return names
}

// Sense returns the direction of optimisation.
func (in *Instance) Sense() core.Sense {
	if in.Model != nil {
		return in.Model.Sense
	}
	return in.Problem.Sense
}

// A plane is an instance seen as a problem in two variables.
type plane struct {
	*core.Problem
	index [2]int // of x and y among the instance's variables, or −1
	lift  func(core.Point) []*big.Rat
}

func (in *Instance) plane() (plane, error) {
	if in.Model == nil {
		return plane{in.Problem, [2]int{0, 1}, func(z core.Point) []*big.Rat {
			return []*big.Rat{new(big.Rat).SetInt(z.X), new(big.Rat).SetInt(z.Y)}[:len(in.Variables)]
		}}, nil
	}
	p, lift, err := node.Plane(in.Model)
	if err != nil {
		return plane{}, err
	}
	return plane{p, [2]int{slices.Index(in.Variables, p.Names[0]), slices.Index(in.Variables, p.Names[1])}, lift}, nil
}

func (in *Instance) options(p plane, o core.Options) core.Options {
	if in.Cutoff != nil {
		o.Cutoff = in.Cutoff
	}
	if in.Start != nil {
		start := [2]*big.Int{new(big.Int), new(big.Int)}
		for i, v := range p.index {
			if 0 <= v && v < len(in.Start) {
				start[i] = in.Start[v]
			}
		}
		o.Start = &core.Point{X: start[0], Y: start[1]}
	}
	return o
}

// Plane returns the instance as a problem in two variables, and o with the
// instance's cutoff and start. If a Model has too many, the error wraps [node.ErrDeclined].
func (in *Instance) Plane(o core.Options) (*core.Problem, core.Options, error) {
	p, err := in.plane()
	if err != nil {
		return nil, o, err
	}
	return p.Problem, in.options(p, o), nil
}

// Solve solves the instance under the solver's options. If it fails, the answer is the [Refusal].
func (in *Instance) Solve(ctx context.Context, s *core.Solver) (Answer, error) {
	a, err := in.solve(ctx, s)
	if err != nil {
		return Refusal(in.Name, err), err
	}
	return a, nil
}

func (in *Instance) solve(ctx context.Context, s *core.Solver) (Answer, error) {
	p, err := in.plane()
	switch {
	case err != nil && in.lists():
		return Answer{}, fmt.Errorf("points are listed only for two variables: %w", err)
	case err != nil:
		return in.solveModel(ctx, s.Options)
	}
	defer func(o core.Options) { s.Options = o }(s.Options)
	s.Options = in.options(p, s.Options)
	var list core.List
	start := time.Now()
	switch {
	case in.Best > 0:
		list, err = s.Best(ctx, p.Problem, in.Best)
	case in.AllOptima > 0:
		list, err = s.AllOptima(ctx, p.Problem, in.AllOptima)
	default:
		list.Result, err = s.Solve(ctx, p.Problem)
	}
	elapsed := time.Since(start)
	if err != nil {
		return Answer{}, err
	}
	a := in.answer(p, list)
	a.Elapsed = elapsed
	return a, nil
}

func (in *Instance) lists() bool { return in.Best > 0 || in.AllOptima > 0 }

func (in *Instance) answer(p plane, list core.List) Answer {
	a := Answer{
		Name: in.Name, Variables: in.Variables, Status: list.Status, Value: list.Value, Bound: list.Bound, More: list.More,
		Message: list.Message, Guaranteed: list.Guaranteed, Engine: list.Engine, Cached: list.Cached, Work: list.Work,
	}
	if list.Point != nil {
		a.Point = p.lift(*list.Point)
	}
	if list.Ray != nil {
		a.Ray = make([]*big.Int, len(in.Variables))
		for i, step := range [2]*big.Int{list.Ray.X, list.Ray.Y} {
			if v := p.index[i]; 0 <= v && v < len(a.Ray) {
				a.Ray[v] = step
			}
		}
	}
	if in.lists() {
		a.Points = make([]Candidate, len(list.Points))
		for i, c := range list.Points {
			a.Points[i] = Candidate{p.lift(c.Point), c.Value}
		}
	}
	return a
}

func (in *Instance) solveModel(ctx context.Context, o core.Options) (Answer, error) {
	if in.Cutoff != nil {
		o.Cutoff = in.Cutoff
	}
	start := time.Now()
	r, err := node.Solve(ctx, in.Model, o)
	return Answer{
		Name: in.Name, Variables: in.Variables, Status: core.Status(r.Status), Value: r.Value, Bound: r.Bound,
		Point: r.Point, Ray: r.Ray, Message: r.Message, Guaranteed: r.Guaranteed, Engine: r.Engine, Cached: r.Cached,
		Work: r.Work, Elapsed: time.Since(start),
	}, err
}
