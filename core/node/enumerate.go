package node

import (
	"math/big"
	"slices"

	"intplane/core"
)

// An answer is the optimum of a step. With status Cutoff it has nothing else, and
// with Limit it may have a feasible choice.
type answer struct {
	status core.Status
	value  *big.Int
	choice *choice
}

// A choice has values for the variables of a step, and of its parts.
type choice struct {
	variables []int
	values    [2]*big.Int
	ray       *core.Point
	parts     []*choice
}

// write copies the values into point, and the first ray into ray. It reports whether there was one.
func (c *choice) write(point, ray []*big.Int) (hasRay bool) {
	for i, v := range c.variables {
		point[v] = c.values[i]
		if c.ray != nil && ray != nil {
			ray[v], hasRay = [2]*big.Int{c.ray.X, c.ray.Y}[i], true
		}
	}
	for _, part := range c.parts {
		if hasRay {
			ray = nil
		}
		hasRay = part.write(point, ray) || hasRay
	}
	return hasRay
}

// An enumeration runs a plan.
type enumeration struct {
	*run
	box    box     // the node's, with each enumerated variable at its value
	offset []int64 // of each enumerated variable from its lower bound at the node
	width  []float64
	// top is the only part of the root, if it has just one. Its values are then those of the whole node.
	top *step
}

// enumerate solves a node by a plan. Only sums below cutoff are wanted, unless that is nil.
func (r *run) enumerate(f *form, p *plan, b box, width []float64, cutoff *big.Int) answer {
	p.distribute(f, b)
	e := enumeration{run: r, box: b.clone(), offset: make([]int64, len(width)), width: width}
	r.best, r.bound, r.base, r.form = nil, nil, sumAt(p.root.terms, b.lower), nil
	if f.isExact(p) {
		r.form = f
	}
	if len(p.root.parts) == 1 {
		e.top = p.root.parts[0]
	}
	if r.form == nil || slices.ContainsFunc(p.root.parts, func(s *step) bool { return len(s.parts) > 0 }) {
		r.result.Guaranteed = false
	}
	return e.sum(p.root, cutoff)
}

// distribute hands each term and row to the deepest step among those of its
// variables. They all lie on one path from the root, because the term connects them.
func (p *plan) distribute(f *form, b box) {
	home := make([]*step, len(b.lower))
	var visit func(s *step)
	visit = func(s *step) {
		for _, v := range s.variables {
			home[v] = s
		}
		for _, part := range s.parts {
			part.depth = s.depth + 1
			visit(part)
		}
	}
	visit(p.root)
	deeper := func(s *step, v int) *step {
		if home[v] != nil && home[v].depth > s.depth {
			return home[v]
		}
		return s
	}
	for _, t := range f.terms {
		if !slices.ContainsFunc(t.factors, func(f Factor) bool { return b.isZero(f.Variable) }) {
			s := p.root
			for _, f := range t.factors {
				s = deeper(s, f.Variable)
			}
			s.terms = append(s.terms, t)
		}
	}
	for _, r := range p.rows {
		s := p.root
		for _, v := range r.variables {
			s = deeper(s, v)
		}
		s.rows = append(s.rows, r)
		for _, v := range r.variables {
			if home[v] != nil && home[v] != s {
				home[v].guides = append(home[v].guides, r)
			}
		}
	}
}

// solve returns the answer of a step for the present values of its context.
func (e *enumeration) solve(s *step, cutoff *big.Int) answer {
	if !s.recurs {
		return e.solveAnew(s, cutoff)
	}
	key := int64(0) // below maxAnswers
	for _, v := range s.context {
		key = key*int64(e.width[v]) + e.offset[v]
	}
	a, ok := s.answers[key]
	if ok {
		e.result.Reuses++
	} else {
		if s.answers == nil {
			s.answers = map[int64]answer{}
		}
		a = e.solveAnew(s, nil)
		s.answers[key] = a
	}
	return a
}

func (e *enumeration) solveAnew(s *step, cutoff *big.Int) answer {
	if len(s.parts) > 0 {
		return e.tryValues(s, cutoff)
	}
	if s.block == nil {
		s.block = newBlock(s.variables, s.terms, s.rows)
	}
	return e.solveBlock(s.block, e.box, cutoff, s == e.top)
}

// tryValues enumerates the variable of s.
func (e *enumeration) tryValues(s *step, cutoff *big.Int) answer {
	v, best := s.variables[0], answer{status: core.Infeasible}
	whole := e.box.of(v)
	defer func() { e.box.lower[v], e.box.upper[v] = whole.lower, whole.upper }()
	for _, r := range s.guides {
		if e.result.Work += int64(len(r.terms)); e.mustStop() {
			return answer{status: core.Limit}
		}
		if _, feasible := e.box.tighten(r, v); !feasible {
			return best
		}
	}
	left := e.box.of(v)
	e.offset[v] = new(big.Int).Sub(left.lower, whole.lower).Int64()
	for x := left.lower; x.Cmp(left.upper) <= 0; x, e.offset[v] = new(big.Int).Add(x, one), e.offset[v]+1 {
		e.box.lower[v], e.box.upper[v] = x, x
		a := e.sum(s, cutoff)
		if a.choice != nil {
			a.choice.values[0] = x
			if best, cutoff = a, a.value; s == e.top {
				e.best = a.value
			}
		}
		switch {
		case a.status == core.Limit || a.status == core.Unbounded:
			best.status = a.status
			return best
		case a.status == core.Cutoff && best.choice == nil:
			best.status = core.Cutoff
		}
	}
	return best
}

// sum adds the terms of s to the optima of its parts, if its rows hold. An answer
// that has a choice is unbounded or below cutoff.
func (e *enumeration) sum(s *step, cutoff *big.Int) answer {
	if e.result.Work += int64(1 + len(s.terms) + len(s.parts)); e.mustStop() {
		return answer{status: core.Limit}
	}
	for _, r := range s.rows {
		if !r.relation.Holds(sumAt(r.terms, e.box.lower).Sign()) {
			return answer{status: core.Infeasible}
		}
	}
	total := answer{core.Optimal, sumAt(s.terms, e.box.lower), nil}
	parts := make([]*choice, len(s.parts))
	for i, part := range s.parts {
		var room *big.Int // known only once the other parts are solved
		last := i == len(parts)-1
		if last && cutoff != nil && total.status == core.Optimal {
			room = new(big.Int).Sub(cutoff, total.value)
		}
		a := e.solve(part, room)
		if a.choice == nil || a.status == core.Limit && !last {
			return answer{status: a.status}
		}
		if a.status != core.Optimal {
			total.status = a.status
		}
		total.value.Add(total.value, a.value)
		parts[i] = a.choice
	}
	if total.status != core.Unbounded && cutoff != nil && total.value.Cmp(cutoff) >= 0 {
		return answer{status: max(total.status, core.Cutoff)} // Limit stays Limit
	}
	total.choice = &choice{variables: s.variables, parts: parts}
	return total
}
