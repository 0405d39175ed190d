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
	rows  []Constraint // as in the model; Left is nil once a follower took the row
	sides []Constraint // what followers' bounds ask of the other variables
	cost  []*big.Rat   // of each candidate, which has no other term in objective
	// For each candidate, the rows that it is in. A candidate is a continuous variable
	// that is not fixed or folded, and occurs only linearly and in no strict relation.
	occurs map[int][]int
}

// fold folds a valid model.
func fold(m *Model) *folding {
	f := &folder{folding: folding{model: m}}
	f.fix()
	f.objective = m.Objective.normal(f.fixed)
	if m.Sense == core.Maximize {
		f.objective = f.objective.scaled(neg(ratOne))
	}
	f.rows = slices.Clone(m.Constraints)
	for i := range f.rows {
		f.rows[i].Left = f.rows[i].Left.normal(f.fixed)
	}
	f.findCandidates()
	f.foldCandidates()
	f.finish()
	return &f.folding
}

// fix finds the variables that their bounds leave one value, or none.
func (f *folder) fix() {
	f.fixed = make([]*big.Rat, len(f.model.Variables))
	for i, v := range f.model.Variables {
		if v.Lower == nil || v.Upper == nil {
			continue
		}
		if !v.Continuous && (!v.Lower.IsInt() || !v.Upper.IsInt()) {
			v.Lower, v.Upper = new(big.Rat).SetInt(ceil(v.Lower)), new(big.Rat).SetInt(floor(v.Upper))
		}
		if order := v.Lower.Cmp(v.Upper); order >= 0 {
			f.fixed[i] = v.Lower
			f.noValue = f.noValue || order > 0
		}
	}
}

func (f *folder) findCandidates() {
	f.occurs = map[int][]int{}
	f.cost = make([]*big.Rat, len(f.fixed))
	for i, v := range f.model.Variables {
		if v.Continuous && f.fixed[i] == nil {
			f.occurs[i], f.cost[i] = nil, new(big.Rat)
		}
	}
	strike := func(t Term) {
		for _, factor := range t.Factors {
			delete(f.occurs, factor.Variable)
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
			} else if v := t.Factors[0].Variable; f.isCandidate(v) {
				f.occurs[v] = append(f.occurs[v], i)
			}
		}
	}
	terms := f.objective
	f.objective = nil
	f.addToObjective(terms)
}

func (f *folder) isCandidate(v int) bool {
	_, ok := f.occurs[v]
	return ok
}

func (f *folder) addToObjective(p Polynomial) {
	for _, t := range p {
		if t.isLinear() && f.isCandidate(t.Factors[0].Variable) {
			cost := f.cost[t.Factors[0].Variable]
			cost.Add(cost, t.Coef)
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
	for v := range f.fixed {
		if f.isCandidate(v) {
			queue = append(queue, v)
		}
	}
	rank := func(v int) (sum int) {
		variable := f.model.Variables[v]
		for _, unlike := range []bool{f.cost[v].Sign() == 0, variable.Lower != nil, variable.Upper != nil} {
			if unlike {
				sum++
			}
		}
		return sum
	}
	slices.SortStableFunc(queue, func(a, b int) int { return rank(a) - rank(b) })
	for next := 0; next < len(queue); next++ {
		v := queue[next]
		switch rows, ok := f.occurs[v]; {
		case ok && len(rows) == 0:
			f.foldAlone(v)
		case ok && len(rows) == 1:
			queue = append(queue, f.foldInRow(v, rows[0])...)
		}
	}
}

// foldAlone holds a candidate that is in no row at the bound that its cost favours.
func (f *folder) foldAlone(v int) {
	variable := f.model.Variables[v]
	if sign := f.cost[v].Sign(); sign == 0 {
		f.hold(v, variable.clamp(new(big.Rat)))
	} else if bound := variable.bound(-sign); bound != nil {
		f.hold(v, bound)
	}
}

func (f *folder) hold(v int, value *big.Rat) {
	delete(f.occurs, v)
	f.fixed[v] = value
	f.objective = append(f.objective, Term{Coef: new(big.Rat).Mul(f.cost[v], value)})
}

// foldInRow folds the candidate t, whose only row is a·t + rest ⋈ 0, and returns
// the candidates that thereby lose a row.
//
// An equation gives t = −rest/a. An inequality eases as t moves one way. If the
// cost favours that way too, t goes to its bound there. If the cost pushes t
// against the row, it stops at −rest/a or at its floor, and the first is never the
// costlier. Either way t has a value just if the row can be met within its bounds.
func (f *folder) foldInRow(t, index int) (freed []int) {
	row, variable, push := f.rows[index], f.model.Variables[t], -f.cost[t].Sign()
	a, rest := row.Left.apart(t)
	relations := []core.Relation{row.Relation}
	ease := easing(a, row.Relation)
	taken := follower{variable: t, constraint: index, coef: a}
	switch bound := variable.bound(ease); {
	case row.Relation == core.Equal:
		relations = []core.Relation{core.LessEqual, core.GreaterEqual}
	case push != -ease && bound != nil:
		f.hold(t, bound)
		f.rows[index].Left = rest.plus(new(big.Rat).Mul(a, bound))
		return nil
	case push == ease:
		return nil // the objective has no bound
	case push == -ease:
		taken.floor, taken.push = variable.bound(push), push
	}
	for _, relation := range relations {
		if bound := variable.bound(easing(a, relation)); bound != nil {
			f.sides = append(f.sides, Constraint{row.Name, rest.plus(new(big.Rat).Mul(a, bound)), relation, row.Tolerance})
		}
	}
	taken.target = rest.scaled(neg(new(big.Rat).Inv(a)))
	f.followers = append(f.followers, taken)
	f.rows[index].Left = nil
	delete(f.occurs, t)
	f.addToObjective(taken.target.scaled(f.cost[t]))
	for _, v := range rest.variables() {
		if f.isCandidate(v) {
			f.occurs[v] = slices.DeleteFunc(f.occurs[v], func(i int) bool { return i == index })
			freed = append(freed, v)
		}
	}
	return freed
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
	for v := range f.fixed {
		if f.isCandidate(v) {
			f.objective = append(f.objective, Term{f.cost[v], []Factor{{v, 1}}})
		}
	}
	f.objective = f.objective.normal(nil)
	f.blocking = f.continuous(f.objective)
	f.loose = slices.Clone(f.blocking)
	for _, c := range slices.Concat(f.rows, f.sides) {
		if list := f.continuous(c.Left); len(list) > 0 {
			f.loose = append(f.loose, list...)
		} else if c.Left != nil {
			f.constraints = append(f.constraints, c)
		}
	}
	slices.Sort(f.loose)
	f.loose = slices.Compact(f.loose)
}

func (f *folding) continuous(p Polynomial) []int {
	return slices.DeleteFunc(p.variables(), func(v int) bool { return !f.model.Variables[v].Continuous })
}

// isFree reports whether v is an integer variable of the folded model.
func (f *folding) isFree(v int) bool { return f.fixed[v] == nil && !f.model.Variables[v].Continuous }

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
