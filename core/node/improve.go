package node

import (
	"cmp"
	"context"
	"fmt"
	"iter"
	"math/big"
	"slices"

	"intplane/core"
)

const (
	// moveWork is the most work for one move. A pair that takes longer gives the best point that it has found.
	moveWork = 20_000_000
	// termsPerSolve is how many terms cost about as much to evaluate as a block does to solve.
	termsPerSolve = 64
)

// Improve moves pairs of integer variables to their exact optimum, while every
// other variable but the epigraph variables keeps its value, until no move helps
// or about maxSolves are made. Zero means [DefaultMaxSolves].
//
// The point has a value for each variable, and those of integers are rounded. It
// may miss constraints, as a host's incumbent does by its tolerance: no move makes
// it miss one by more. The status is Improved, Declined if no move helps, or Limit.
func (s *Solver) Improve(ctx context.Context, point []*big.Rat, maxSolves int64) (Result, error) {
	m := s.form.model
	switch {
	case len(point) != len(m.Variables) || slices.Contains(point, nil):
		return Result{}, fmt.Errorf("%w: the point needs a value for each of %d variables", core.ErrInvalid, len(m.Variables))
	case slices.ContainsFunc(point, func(x *big.Rat) bool { return bitLen(x) > core.MaxBits/core.MaxDegree }):
		return Result{}, fmt.Errorf("%w, at the point", errBits)
	case maxSolves < 0:
		return Result{}, fmt.Errorf("%w: a negative limit", core.ErrInvalid)
	}
	r, end := s.start(ctx)
	defer end()
	r.blockWork, r.result.Guaranteed = moveWork, false
	start := s.form.settle(point)
	budget := cmp.Or(maxSolves, DefaultMaxSolves)
	result, err := r.improve(s.form.around(start, true), start, budget)
	if err == nil && result.Status == Declined && len(s.form.floored()) > 0 {
		// The moves ignored the floors, and may have gained nothing but below one.
		return r.improve(s.form.around(start, false), start, budget)
	}
	return result, err
}

// settle returns a point with its integers rounded into their bounds, and its followers following.
func (f *form) settle(point []*big.Rat) []*big.Rat {
	point = slices.Clone(point)
	for i, v := range f.model.Variables {
		if v.isFixed() {
			point[i] = v.Lower
		} else if !v.Continuous {
			x, z := integersOf(v), floor(new(big.Rat).Add(point[i], big.NewRat(1, 2)))
			z = slices.MinFunc([]*big.Int{slices.MaxFunc([]*big.Int{z, x.lower}, compare), x.upper}, compare)
			point[i] = new(big.Rat).SetInt(z)
		}
	}
	f.follow(point)
	return point
}

// around returns the model of the moves from a point. The point is feasible there, unless it fails a strict relation.
func (f *form) around(point []*big.Rat, floorsFollow bool) *Model {
	m := *f.model
	m.Variables, m.Constraints = slices.Clone(m.Variables), slices.Clone(m.Constraints)
	follows := make([]bool, len(point))
	for _, t := range f.followers {
		follows[t.variable] = floorsFollow || t.floor == nil || t.floor.Cmp(point[t.variable]) != 0
	}
	for i, v := range m.Variables {
		if v.Continuous && !follows[i] {
			m.Variables[i].Lower, m.Variables[i].Upper = point[i], point[i]
		}
	}
	for i, c := range m.Constraints {
		if miss := c.miss(point); miss != nil && !c.tolerates(miss) {
			m.Constraints[i].Tolerance = miss
		}
	}
	return &m
}

func (r *run) improve(m *Model, start []*big.Rat, budget int64) (Result, error) {
	f, err := newForm(m, r.mustStop)
	if err != nil {
		return r.halt(err)
	}
	if failed, _ := m.check(start); len(failed) > 0 {
		return r.end(Declined, "the point fails "+failed[0]), nil
	}
	w := newWalk(r, f, start, budget)
	for again := true; again; {
		again = w.sweep()
	}
	if r.err != nil {
		return Result{}, r.err
	}
	point := f.lift(w.box.lower)
	value := m.Objective.At(point)
	if failed, widened := m.check(point); len(failed) == 0 && m.better(value, m.Objective.At(start)) {
		result := r.end(Improved, "")
		result.Point, result.Value, result.Widened = point, value, widened
		return result, nil
	}
	if r.stopped != "" {
		return r.end(Limit, r.stopped), nil
	}
	return r.end(Declined, "no move of two variables improves the point"), nil
}

// A walk is a descent by moves of one or two variables.
type walk struct {
	*run
	form    *form
	box     box     // the point
	termsOf [][]int // for each variable, its terms of the objective
	rowsOf  [][]int
	budget  int64 // in terms, each solve counting for termsPerSolve
	moves   int
	changed []int          // for each variable, the count of moves when one last touched its terms or rows
	tried   map[[2]int]int // for each pair, the count of moves when it was last optimal
}

func newWalk(r *run, f *form, start []*big.Rat, solves int64) *walk {
	n := len(start)
	w := &walk{run: r, form: f, box: f.root.clone(), budget: min(solves, mostSolves) * termsPerSolve,
		termsOf: make([][]int, n), rowsOf: make([][]int, n), changed: make([]int, n), tried: map[[2]int]int{}}
	for _, v := range f.free {
		w.box.lower[v], w.box.upper[v] = start[v].Num(), start[v].Num()
	}
	for i, t := range f.terms {
		for _, factor := range t.factors {
			w.termsOf[factor.Variable] = append(w.termsOf[factor.Variable], i)
		}
	}
	for i, row := range f.rows {
		for _, v := range row.variables {
			w.rowsOf[v] = append(w.rowsOf[v], i)
		}
	}
	return w
}

// pairs yields the pairs of variables that share a term or a row, and each variable
// that shares none twice over. Neighbours come first, so that a budget that ends
// early has still reached every variable.
func (w *walk) pairs() iter.Seq[[2]int] {
	return func(yield func([2]int) bool) {
		groups, shared := slices.Clone(w.form.links), make([]bool, len(w.changed))
		for _, r := range w.form.rows {
			groups = append(groups, r.variables)
		}
		for distance := 1; distance == 1 || len(groups) > 0; distance++ {
			groups = slices.DeleteFunc(groups, func(group []int) bool { return len(group) <= distance })
			for _, group := range groups {
				for i, v := range group[distance:] {
					if shared[group[i]], shared[v] = true, true; !yield([2]int{group[i], v}) {
						return
					}
				}
			}
			for _, v := range w.form.free {
				if distance == 1 && !shared[v] && !yield([2]int{v, v}) {
					return
				}
			}
		}
	}
}

// sweep tries each pair whose surroundings have changed, and reports whether another sweep may help.
func (w *walk) sweep() bool {
	before := w.moves
	for pair := range w.pairs() {
		if w.budget--; w.budget < 0 || w.mustStop() {
			return false
		}
		if at, ok := w.tried[pair]; !ok || at < max(w.changed[pair[0]], w.changed[pair[1]]) {
			w.move(slices.Compact([]int{pair[0], pair[1]}))
			w.tried[pair] = w.moves
		}
	}
	return w.moves > before
}

// move takes one or two variables to their optimum. It stays put if there is none.
func (w *walk) move(variables []int) {
	terms, rows := gather(w.form.terms, w.termsOf, variables), gather(w.form.rows, w.rowsOf, variables)
	w.budget -= termsPerSolve + int64(len(terms))
	for _, r := range rows {
		w.budget -= int64(len(r.terms))
	}
	now, here := sumAt(terms, w.box.lower), &choice{variables: variables}
	for i, v := range variables {
		here.values[i] = w.box.lower[v]
		w.box.lower[v], w.box.upper[v] = w.form.root.lower[v], w.form.root.upper[v]
	}
	a := w.solveBlock(newBlock(variables, terms, rows), w.box, now, false)
	if a.choice != nil && a.status != core.Unbounded && a.value.Cmp(now) < 0 {
		here = a.choice
		w.touch(terms, rows)
	}
	here.write(w.box.lower, nil)
	here.write(w.box.upper, nil)
}

// touch counts a move, and marks the variables whose terms or rows it changed.
func (w *walk) touch(terms []term, rows []*row) {
	w.moves++
	for _, t := range terms {
		for _, f := range t.factors {
			w.changed[f.Variable] = w.moves
		}
	}
	for _, r := range rows {
		for _, v := range r.variables {
			w.changed[v] = w.moves
		}
	}
}

// gather returns the items that any of the variables is in, each once.
func gather[T any](items []T, of [][]int, variables []int) (list []T) {
	var indices []int
	for _, v := range variables {
		indices = append(indices, of[v]...)
	}
	slices.Sort(indices)
	for _, i := range slices.Compact(indices) {
		list = append(list, items[i])
	}
	return list
}
