package node

import (
	"fmt"
	"math/big"
	"slices"

	"intplane/core"
)

// close is [Solver.Close] once the node's form and box are known.
func (r *run) close(f *form, b box, n Node) (Result, error) {
	if f.isEmpty(b) {
		return r.end(Infeasible, ""), nil
	}
	if len(f.blocking) > 0 {
		return r.end(Declined, "the objective depends on the continuous "+f.model.variableNames(f.blocking)), nil
	}
	if r.mustStop() {
		return r.halt(errStopped)
	}
	p := newPlanner(f, b)
	plans, why := p.plansFor(n)
	result := r.end(Declined, why)
	for _, plan := range plans {
		b := b
		if len(plan.rows) < len(f.rows) {
			// The rows that are left out still bound each variable. The plan holds in any smaller box.
			if b = b.clone(); !b.tightenAll(f.rows, 1, r.mustStop) {
				return r.end(Infeasible, ""), nil
			}
		}
		a := r.enumerate(f, plan, b, p.width, f.sumCutoff(n.Cutoff))
		if r.err != nil {
			return Result{}, r.err
		}
		var err error
		if result, err = r.conclude(f, plan, b, n, a); err != nil {
			return Result{}, err
		}
		if result.Status < Limit || r.stopped != "" {
			return result, nil
		}
	}
	if why != "" && result.Message != why && result.Status != Limit {
		result.Message = why + "; and " + result.Message
	}
	return result, nil
}

// plansFor returns the plans worth trying at a node, in order, or why there is none.
func (p *planner) plansFor(n Node) (plans []*plan, why string) {
	limit := n.maxSolves()
	whole := p.find(p.form.rows, limit)
	if whole == nil {
		why = fmt.Sprintf("%s are coupled, and enumerating all but two at a time would take more than %.0f solves",
			p.form.model.variableNames(p.stuck), limit)
		plans = append(plans, p.findRelaxed(limit))
	} else if plans = append(plans, whole); whole.cost > trivialSolves {
		plans = []*plan{p.findRelaxed(whole.cost / relaxedGain), whole}
	}
	plans = slices.DeleteFunc(plans, func(p *plan) bool {
		return p == nil || !n.hasWideBlock(p) && (p != whole || p.cost > trivialSolves)
	})
	if len(plans) == 0 && whole != nil {
		why = "every variable is narrow, so the host's own search is likely faster"
	}
	return plans, why
}

// sumCutoff returns the number that the sum of f's terms is below just if the objective beats cutoff.
func (f *form) sumCutoff(cutoff *big.Rat) *big.Int {
	if cutoff == nil {
		return nil
	}
	return ceil(new(big.Rat).Quo(cutoff, f.unit))
}

// conclude says what the answer to a relaxation of the node proves of the node itself.
func (r *run) conclude(f *form, p *plan, b box, n Node, a answer) (Result, error) {
	m, result := f.model, r.end(Status(a.status), "")
	switch a.status {
	case core.Infeasible:
		return result, nil
	case core.Cutoff:
		result.Bound = new(big.Rat).Set(n.Cutoff)
		return result, nil
	case core.Optimal:
		result.Bound = f.worth(a.value)
	case core.Limit:
		result.Message, result.Bound = r.whyLimit(), r.boundSoFar(f, b)
	}
	if f.plain != nil && (result.Bound == nil || m.better(result.Bound, f.plain)) {
		result.Bound = new(big.Rat).Set(f.plain)
	}
	if a.choice == nil {
		return result, nil
	}
	values, ray := slices.Clone(b.lower), f.stillRay()
	a.choice.write(values, ray)
	point := f.lift(values)
	failed, widened := n.restrict(m).check(point)
	if len(failed) == 0 {
		result.Point, result.Value, result.Widened = point, m.Objective.At(point), widened
	}
	isExact := f.isExact(p) && !n.boundsFollowers(f)
	switch {
	case isExact && (len(failed) > 0 || a.status == core.Optimal && !widened && result.Value.Cmp(result.Bound) != 0):
		return Result{}, fmt.Errorf("%w: the blocks' point does not agree with the model", core.ErrInternal)
	case isExact && a.status == core.Unbounded:
		result.Value, result.Bound, result.Ray = nil, nil, ray
	case result.Bound != nil && n.Cutoff != nil && !m.better(result.Bound, n.Cutoff):
		result = r.end(Cutoff, "")
		result.Bound = new(big.Rat).Set(n.Cutoff)
	case isExact && a.status == core.Optimal,
		result.Bound != nil && result.Point != nil && !m.better(result.Bound, result.Value):
		result.Status, result.Message, result.Bound = Optimal, "", new(big.Rat).Set(result.Value)
	case a.status != core.Limit:
		result.Status, result.Message, result.Guaranteed = Bounded, f.whyOpen(failed), false
		if result.Bound == nil {
			result.Status, result.Point, result.Value = Declined, nil, nil
		}
	}
	return result, nil
}

// isExact reports whether a plan for f leaves out nothing of the model.
func (f *form) isExact(p *plan) bool {
	return len(p.rows) == len(f.rows) && len(f.loose) == 0 && len(f.floored()) == 0
}

// boundsFollowers reports whether the node has a finite bound on a continuous
// variable that is tighter than the model's, which the form does not know of.
func (n Node) boundsFollowers(f *form) bool {
	return !slices.Equal(n.restrict(f.model).Variables, f.model.Variables)
}

// stillRay returns the ray that moves nothing.
func (f *form) stillRay() []*big.Int {
	ray := make([]*big.Int, len(f.fixed))
	for i := range ray {
		ray[i] = new(big.Int)
	}
	for _, t := range f.followers {
		ray[t.variable] = nil
	}
	return ray
}

// boundSoFar bounds the objective after a limit, or returns nil.
func (r *run) boundSoFar(f *form, b box) *big.Rat {
	least := b.leastSum(f.terms, 1)
	if r.bound != nil {
		least = slices.MaxFunc([]*big.Int{least, new(big.Int).Add(r.base, r.bound)}, compare)
	}
	if !isFinite(least) {
		return nil
	}
	return f.worth(least)
}

// whyOpen says why the optimum of a relaxation does not settle the model. failed is what its point fails.
func (f *folding) whyOpen(failed []string) string {
	if len(f.loose) > 0 {
		return "some constraints depend on the continuous " + f.model.variableNames(f.loose)
	}
	if len(failed) > 0 {
		return "the optimum of the blocks fails " + listing(len(failed), func(i int) string { return failed[i] })
	}
	if floored := f.floored(); len(floored) > 0 {
		return "a bound stops the epigraph variable " +
			listing(len(floored), func(i int) string { return f.model.variableName(floored[i].variable) })
	}
	return "the blocks are unbounded without the constraints that join them"
}
