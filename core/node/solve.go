package node

import (
	"context"
	"fmt"
	"math/big"
	"slices"

	"intplane/core"
)

const (
	// wholeSolves is the most block solves for a whole model: some tens of seconds.
	wholeSolves = 1 << 21
	// maxFloors is the most epigraph variables whose bounds are settled by cases, each of which doubles the work.
	maxFloors = 8
)

// Solve solves a whole model. The status is at most Limit: a model without the
// structure gives an error that wraps [ErrDeclined]. The options' Start and Trace are not used.
func Solve(ctx context.Context, m *Model, o core.Options) (Result, error) {
	r, end := (&Solver{Options: o}).start(ctx)
	defer end()
	result, err := r.solveModel(m, o.Cutoff)
	if err == nil && result.Status > Limit {
		return Result{}, fmt.Errorf("%w: %s", ErrDeclined, result.Message)
	}
	return result, err
}

// Solve is [Solver.Close] at the root, for a caller with no search of its own to
// fall back on: it allows about two million block solves. cutoff may be nil.
func (s *Solver) Solve(ctx context.Context, cutoff *big.Rat) (Result, error) {
	r, end := s.start(ctx)
	defer end()
	return r.solveWhole(s.form, cutoff)
}

func (r *run) solveModel(m *Model, cutoff *big.Rat) (Result, error) {
	f, err := newForm(m, r.mustStop)
	if err != nil {
		return r.halt(err)
	}
	return r.solveWhole(f, cutoff)
}

// solveWhole settles by cases what the floors of epigraph variables leave open.
// At some optimum, such a variable is at its floor, or its row holds as an equation.
func (r *run) solveWhole(f *form, cutoff *big.Rat) (Result, error) {
	n := Node{Cutoff: cutoff, MaxSolves: wholeSolves, MinBlockPoints: 1}
	if err := n.validate(0); err != nil {
		return Result{}, err
	}
	open, err := r.close(f, f.root, n)
	floored := f.floored()
	if err != nil || open.Status <= Limit || open.Solves+open.Reuses == 0 && open.Status == Declined ||
		len(f.loose) > 0 || len(floored) == 0 || len(floored) > maxFloors {
		return open, err
	}
	r.result.Guaranteed = false
	best := Result{Status: Infeasible}
	for _, m := range floored[0].cases(f.model) {
		result, err := r.solveModel(m, cutoff)
		switch {
		case err != nil || result.Status == Unbounded:
			return result, err
		case result.Status >= Limit:
			if result.Status == Limit {
				open.Status, open.Message = Limit, result.Message
			}
			return r.withCounts(open), nil
		case result.Status == Optimal:
			best, cutoff = result, result.Value
		case result.Status == Cutoff && best.Status == Infeasible:
			best = result
		}
		if best.Status == Optimal && open.Bound != nil && !m.better(open.Bound, best.Value) {
			break
		}
	}
	return r.withCounts(best), nil
}

// withCounts returns result with the counts of the whole run.
func (r *run) withCounts(result Result) Result {
	all := r.end(result.Status, result.Message)
	all.Point, all.Value, all.Bound, all.Widened = result.Point, result.Value, result.Bound, result.Widened
	return all
}

// cases returns m with t at its floor, and m with t's row as an equation.
func (t follower) cases(m *Model) []*Model {
	held, tight := *m, *m
	held.Variables, tight.Constraints = slices.Clone(m.Variables), slices.Clone(m.Constraints)
	held.Variables[t.variable].Lower, held.Variables[t.variable].Upper = t.floor, t.floor
	tight.Constraints[t.constraint].Relation = core.Equal
	return []*Model{&held, &tight}
}

// Plane returns m as a problem in the plane, if at most two integer variables are
// left once fixed and epigraph variables are folded away. Otherwise the error
// wraps [ErrDeclined]. A missing variable has no name and is held at 0. lift
// turns a feasible point of the problem into a value for each variable of m.
func Plane(m *Model) (p *core.Problem, lift func(core.Point) []*big.Rat, err error) {
	f, err := planeFolding(m)
	if err != nil {
		return nil, nil, err
	}
	p = &core.Problem{Sense: m.Sense, Objective: f.objective.scaled(big.NewRat(int64(m.sign()), 1)).inPlane(f.free)}
	zero := new(big.Int)
	bounds := [2]interval{{zero, zero}, {zero, zero}}
	for i, v := range f.free {
		p.Names[i], bounds[i] = m.variableName(v), integersOf(m.Variables[v])
	}
	p.Constraints = boundRows(bounds)
	if f.noValue {
		p.Constraints = append(p.Constraints, core.Constraint{Relation: core.Less})
	}
	for _, c := range f.constraints {
		for _, c := range c.widened() {
			p.Constraints = append(p.Constraints, core.Constraint{Left: c.Left.inPlane(f.free), Relation: c.Relation})
		}
	}
	return p, func(z core.Point) []*big.Rat {
		values := make([]*big.Int, len(m.Variables))
		(&choice{variables: f.free, values: [2]*big.Int{z.X, z.Y}}).write(values, nil)
		return f.lift(values)
	}, nil
}

// planeFolding folds a model that has a problem in the plane. It does no more work than that takes.
func planeFolding(m *Model) (*folding, error) {
	if err := m.validate(); err != nil {
		return nil, err
	}
	f := newFolding(m)
	if len(f.free) > 2 {
		return nil, fmt.Errorf("%w: it has the variables %s", ErrDeclined, m.variableNames(f.free))
	}
	if f = fold(m, never); len(f.floored()) > 0 {
		whole, err := newForm(m, never) // which may show that the floors are idle
		if err != nil {
			return nil, err
		}
		f = whole.folding
	}
	if len(f.loose) > 0 || len(f.floored()) > 0 {
		return nil, fmt.Errorf("%w: %s", ErrDeclined, f.whyOpen(nil))
	}
	return f, nil
}

// widened states c without a tolerance.
func (c Constraint) widened() (list []Constraint) {
	if c.Tolerance == nil || c.Tolerance.Sign() == 0 || c.Relation > core.Equal {
		return []Constraint{c}
	}
	if c.Relation != core.GreaterEqual {
		list = append(list, Constraint{Left: c.Left.plus(neg(c.Tolerance)), Relation: core.LessEqual})
	}
	if c.Relation != core.LessEqual {
		list = append(list, Constraint{Left: c.Left.plus(c.Tolerance), Relation: core.GreaterEqual})
	}
	return list
}

// inPlane converts a normal polynomial in at most two variables.
func (p Polynomial) inPlane(variables []int) core.Polynomial {
	q := make(core.Polynomial, len(p))
	for i, t := range p {
		var powers [2]int
		for _, f := range t.Factors {
			powers[slices.Index(variables, f.Variable)] = f.Power
		}
		q[i] = core.Term{Coef: new(big.Rat).Set(t.Coef), X: powers[0], Y: powers[1]}
	}
	return q
}
