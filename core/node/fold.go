package node

import (
	"math/big"
	"slices"

	"intplane/core"
)

// A folding is a model without its fixed and epigraph variables. It is a
// relaxation: each feasible point of the model is feasible here, at a value that
// is no worse. The two are equal unless something is in loose, or a follower has a floor.
type folding struct {
	model       *Model
	objective   Polynomial   // to minimise
	constraints []Constraint // over integer variables
	fixed       []*big.Rat   // the value of each variable that has just one, else nil
	free        []int        // the integer variables that are not fixed
	followers   []follower   // in the order of folding
	loose       []int        // the continuous variables whose constraints were left out
	blocking    []int        // those of them that are in the objective
	noValue     bool         // some variable has no value at all
}

// A follower is an epigraph variable. Its value is the nearest to target within its bounds.
type follower struct {
	variable, constraint int
	coef                 *big.Rat // in the constraint
	target               Polynomial
	// floor is the bound that the objective pushes the variable toward, if the folded
	// objective ignores it. push is the sign of that direction.
	floor *big.Rat
	push  int
}

// A folder holds the state of fold.
type folder struct {
	folding
	rows       []Constraint // as in the model
	taken      []bool       // for each row, whether a follower took it
	sides      []Constraint // what followers' bounds ask of the other variables
	candidates []*candidate // for each variable, or nil
}

// A candidate is a continuous variable that is not fixed or folded, and occurs
// only linearly, and in no strict relation.
type candidate struct {
	cost    big.Rat // its term is not in the objective meanwhile
	entries []entry
	live    int // how many of those are in rows that are not taken
}

// An entry is a candidate's coefficient in a row.
type entry struct {
	row  int
	coef *big.Rat
}

// fold folds a valid model. It returns nil if it must stop.
func fold(m *Model, mustStop func() bool) *folding {
	f := &folder{folding: *newFolding(m)}
	f.objective = m.Objective.normal(f.fixed)
	if m.Sense == core.Maximize {
		f.objective = f.objective.scaled(neg(ratOne))
	}
	f.rows = slices.Clone(m.Constraints)
	for i := range f.rows {
		if mustStop() {
			return nil
		}
		f.rows[i].Left = f.rows[i].Left.normal(f.fixed)
	}
	f.findCandidates()
	f.foldCandidates()
	f.finish()
	return &f.folding
}

// newFolding tells the fixed variables from the free ones.
func newFolding(m *Model) *folding {
	f := &folding{model: m, fixed: make([]*big.Rat, len(m.Variables))}
	for i, v := range m.Variables {
		order := -1
		if v.Lower != nil && v.Upper != nil {
			if !v.Continuous && (!v.Lower.IsInt() || !v.Upper.IsInt()) {
				v.Lower, v.Upper = new(big.Rat).SetInt(ceil(v.Lower)), new(big.Rat).SetInt(floor(v.Upper))
			}
			order = v.Lower.Cmp(v.Upper)
		}
		if order >= 0 {
			f.fixed[i], f.noValue = v.Lower, f.noValue || order > 0
		} else if !v.Continuous {
			f.free = append(f.free, i)
		}
	}
	return f
}

func (f *folder) findCandidates() {
	f.candidates, f.taken = make([]*candidate, len(f.fixed)), make([]bool, len(f.rows))
	for i, v := range f.model.Variables {
		if v.Continuous && f.fixed[i] == nil {
			f.candidates[i] = &candidate{}
		}
	}
	strike := func(t Term) {
		for _, factor := range t.Factors {
			f.candidates[factor.Variable] = nil
		}
	}
	for _, t := range f.objective {
		if !t.isLinear() {
			strike(t)
		}
	}
	for i, row := range f.rows {
		for _, t := range row.Left {
			if !t.isLinear() || row.Relation > core.Equal {
				strike(t)
			} else if c := f.candidateOf(t); c != nil {
				c.entries, c.live = append(c.entries, entry{i, t.Coef}), c.live+1
			}
		}
	}
	terms := f.objective
	f.objective = nil
	f.addToObjective(terms)
}

// candidateOf returns the candidate that t is a multiple of, or nil.
func (f *folder) candidateOf(t Term) *candidate {
	if !t.isLinear() {
		return nil
	}
	return f.candidates[t.Factors[0].Variable]
}

func (f *folder) addToObjective(p Polynomial) {
	for _, t := range p {
		if c := f.candidateOf(t); c != nil {
			c.cost.Add(&c.cost, t.Coef)
		} else {
			f.objective = append(f.objective, t)
		}
	}
}

// foldCandidates folds each candidate that is, or comes to be, in at most one row.
// Where two share a row only the first can take it, so those go first that look
// most like an epigraph variable: with a cost, and with the fewest bounds.
func (f *folder) foldCandidates() {
	var queue []int
	for v, c := range f.candidates {
		if c != nil {
			queue = append(queue, v)
		}
	}
	rank := func(v int) (sum int) {
		variable := f.model.Variables[v]
		for _, unlike := range []bool{f.candidates[v].cost.Sign() == 0, variable.Lower != nil, variable.Upper != nil} {
			if unlike {
				sum++
			}
		}
		return sum
	}
	slices.SortStableFunc(queue, func(a, b int) int { return rank(a) - rank(b) })
	for next := 0; next < len(queue); next++ {
		switch v, c := queue[next], f.candidates[queue[next]]; {
		case c != nil && c.live == 0:
			f.foldAlone(v)
		case c != nil && c.live == 1:
			only := slices.IndexFunc(c.entries, func(e entry) bool { return !f.taken[e.row] })
			c.entries = c.entries[only : only+1]
			queue = append(queue, f.foldInRow(v, c.entries[0])...)
		}
	}
}

// foldAlone holds a candidate that is in no row at the bound that its cost favours.
func (f *folder) foldAlone(v int) {
	variable := f.model.Variables[v]
	if sign := f.candidates[v].cost.Sign(); sign == 0 {
		f.hold(v, variable.clamp(new(big.Rat)))
	} else if bound := variable.bound(-sign); bound != nil {
		f.hold(v, bound)
	}
}

// hold fixes a candidate. Its row gets the value when it is taken or kept.
func (f *folder) hold(v int, value *big.Rat) {
	f.objective = append(f.objective, Term{Coef: new(big.Rat).Mul(&f.candidates[v].cost, value)})
	f.fixed[v], f.candidates[v] = value, nil
}

// foldInRow folds the candidate t, whose only row is a·t + rest ⋈ 0, and returns
// the candidates that thereby lose a row.
//
// An equation gives t = −rest/a. An inequality eases as t moves one way. If the
// cost favours that way too, t goes to its bound there. If the cost pushes t
// against the row, it stops at −rest/a or at its floor, and the first is never the
// costlier. Either way t has a value just if the row can be met within its bounds.
func (f *folder) foldInRow(t int, e entry) (freed []int) {
	row, variable, cost := f.rows[e.row], f.model.Variables[t], &f.candidates[t].cost
	relations := []core.Relation{row.Relation}
	a, ease, push := e.coef, easing(e.coef, row.Relation), -cost.Sign()
	taker := follower{variable: t, constraint: e.row, coef: a}
	switch bound := variable.bound(ease); {
	case row.Relation == core.Equal:
		relations = []core.Relation{core.LessEqual, core.GreaterEqual}
	case push != -ease && bound != nil:
		f.hold(t, bound)
		return nil
	case push == ease:
		return nil // the objective has no bound
	case push == -ease:
		taker.floor, taker.push = variable.bound(push), push
	}
	rest := slices.DeleteFunc(f.withValues(row.Left), func(term Term) bool { return f.candidateOf(term) == f.candidates[t] })
	for _, relation := range relations {
		if bound := variable.bound(easing(a, relation)); bound != nil {
			f.sides = append(f.sides, Constraint{row.Name, rest.plus(new(big.Rat).Mul(a, bound)), relation, row.Tolerance})
		}
	}
	taker.target = rest.scaled(neg(new(big.Rat).Inv(a)))
	f.followers, f.taken[e.row], f.candidates[t] = append(f.followers, taker), true, nil
	f.addToObjective(taker.target.scaled(cost))
	for _, term := range rest {
		if c := f.candidateOf(term); c != nil {
			c.live--
			freed = append(freed, term.Factors[0].Variable)
		}
	}
	return freed
}

// withValues returns a row's normal polynomial, or a copy in which the variables that are held have their values.
func (f *folder) withValues(p Polynomial) Polynomial {
	if slices.ContainsFunc(p, func(t Term) bool { return t.isLinear() && f.fixed[t.Factors[0].Variable] != nil }) {
		return p.normal(f.fixed)
	}
	return p
}

// easing is the sign of the direction in which t makes a·t + rest ≤ 0, or ≥ 0, easier.
func easing(a *big.Rat, relation core.Relation) int {
	if relation == core.GreaterEqual {
		return a.Sign()
	}
	return -a.Sign()
}

// finish keeps the rows and sides that are over integer variables. A side is left
// out even if its continuous variables were folded later, since that ignored the side.
func (f *folder) finish() {
	for v, c := range f.candidates {
		if c != nil {
			f.objective = append(f.objective, Term{&c.cost, []Factor{{v, 1}}})
		}
	}
	f.objective = f.objective.normal(nil)
	f.blocking = f.continuous(f.objective)
	f.loose = slices.Clone(f.blocking)
	keep := func(c Constraint) {
		if list := f.continuous(c.Left); len(list) > 0 {
			f.loose = append(f.loose, list...)
		} else {
			f.constraints = append(f.constraints, c)
		}
	}
	for i, row := range f.rows {
		if !f.taken[i] {
			row.Left = f.withValues(row.Left)
			keep(row)
		}
	}
	for _, side := range f.sides {
		keep(side)
	}
	slices.Sort(f.loose)
	f.loose = slices.Compact(f.loose)
}

// continuous lists the continuous variables of p in ascending order.
func (f *folding) continuous(p Polynomial) (list []int) {
	for _, t := range p {
		for _, factor := range t.Factors {
			if f.model.Variables[factor.Variable].Continuous {
				list = append(list, factor.Variable)
			}
		}
	}
	slices.Sort(list)
	return slices.Compact(list)
}

// floored lists the followers whose floor the objective ignores.
func (f *folding) floored() (list []follower) {
	for _, t := range f.followers {
		if t.floor != nil {
			list = append(list, t)
		}
	}
	return list
}

// lift extends values of the free variables to a point of the model. A continuous
// variable that was not folded gets its nearest value to 0, which may be infeasible.
func (f *folding) lift(values []*big.Int) []*big.Rat {
	point := make([]*big.Rat, len(f.fixed))
	for i, v := range f.model.Variables {
		switch point[i] = new(big.Rat); {
		case f.fixed[i] != nil:
			point[i].Set(f.fixed[i])
		case v.Continuous:
			point[i].Set(v.clamp(point[i]))
		default:
			point[i].SetInt(values[i])
		}
	}
	f.follow(point)
	return point
}

// follow gives each follower its value at a point.
func (f *folding) follow(point []*big.Rat) {
	for _, t := range slices.Backward(f.followers) {
		point[t.variable] = new(big.Rat).Set(f.model.Variables[t.variable].clamp(t.target.At(point)))
	}
}
