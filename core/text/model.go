package text

import (
	"math/big"

	"intplane/core"
	"intplane/core/node"
)

// A draft is a problem that is cut into statements, but not yet parsed.
type draft struct {
	sense       core.Sense
	objective   []source // none or one
	constraints []source
	declared    []string
	integers    []string // the names that were said to be integers
}

func appendStatement(statements []source, s source) []source {
	if len(statements) == core.MaxRows {
		panic(s.locate(tooManyRows(), s.start))
	}
	return append(statements, s)
}

// A model is a problem in any number of variables.
type model struct {
	sense       core.Sense
	variables   []node.Variable
	objective   polynomial
	constraints []constraint
}

func (d *draft) parse() *model {
	sources := append(d.objective[:len(d.objective):len(d.objective)], d.constraints...)
	size := 0
	for _, s := range sources {
		size += s.end - s.start
	}
	if size > MaxBytes {
		panic(tooManyBytes())
	}
	p := newParser(newScope(sources, d.declared), size)
	d.checkIntegers(p.scope)
	m := &model{sense: d.sense, variables: make([]node.Variable, len(p.names))}
	for i, name := range p.names {
		m.variables[i].Name = name
	}
	for _, s := range d.objective {
		m.objective = p.expression(s)
		p.hold(m.objective.size())
	}
	for _, s := range d.constraints {
		m.constraints = p.constraints(m.constraints, s)
	}
	return m
}

func (m *model) names() []string {
	names := make([]string, len(m.variables))
	for i, v := range m.variables {
		names[i] = v.Name
	}
	return names
}

// instance returns m as a problem in the plane or, if allowed, as a larger model.
func (m *model) instance(manyVariables bool) *Instance {
	in := &Instance{Variables: m.names()}
	switch {
	case len(m.variables) <= 2:
		in.Problem = m.problem()
	case manyVariables:
		m.checkConstrained()
		in.Model = m.nodeModel()
	default:
		panic(invalid("there are %d variables (%s), and a problem has at most two", len(m.variables), listNames(in.Variables)))
	}
	return in
}

// checkConstrained catches the slip of the hand that makes a third variable.
func (m *model) checkConstrained() {
	constrained := make([]bool, len(m.variables))
	for _, c := range m.constraints {
		for _, t := range c.left {
			for v := range t.factors() {
				constrained[v] = true
			}
		}
	}
	for _, t := range m.objective {
		for v := range t.factors() {
			if !constrained[v] {
				panic(invalid("there are %d variables (%s), and %s is in no constraint: is it misspelt?",
					len(m.variables), listNames(m.names()), shorten(m.variables[v].Name)))
			}
		}
	}
}

// problem converts a model of at most two variables. A missing one has no name, and is held at 0.
func (m *model) problem() *core.Problem {
	p := &core.Problem{Sense: m.sense, Objective: m.objective.inPlane()}
	p.Constraints = make([]core.Constraint, 0, len(m.constraints)+2)
	for _, c := range m.constraints {
		p.Constraints = append(p.Constraints, core.Constraint{Left: c.left.inPlane(), Relation: c.relation})
	}
	copy(p.Names[:], m.names())
	for v := len(m.variables); v < 2; v++ {
		left := core.Polynomial{{Coef: integer(1), X: 1 - v, Y: v}}
		p.Constraints = append(p.Constraints, core.Constraint{Left: left, Relation: core.Equal})
	}
	return p
}

func (f polynomial) inPlane() core.Polynomial {
	g := make(core.Polynomial, len(f))
	for i, t := range f {
		var exponents [2]int
		for v, n := range t.factors() {
			exponents[v] = n
		}
		g[i] = core.Term{Coef: t.coef, X: exponents[0], Y: exponents[1]}
	}
	return g
}

func (m *model) nodeModel() *node.Model {
	out := &node.Model{Sense: m.sense, Variables: m.variables, Objective: m.objective.inSpace()}
	for _, c := range m.constraints {
		if !c.tighten(out.Variables) {
			out.Constraints = append(out.Constraints, node.Constraint{Name: c.name, Left: c.left.inSpace(), Relation: c.relation})
		}
	}
	return out
}

// tighten makes c a bound, if it is a·x + b ≤ 0, ≥ 0 or = 0 for an integer x.
func (c constraint) tighten(variables []node.Variable) bool {
	var v *node.Variable
	slope, bound := new(big.Rat), new(big.Rat)
	for _, t := range c.left {
		if t.monomial == "" {
			bound.Neg(t.coef)
		}
		for index, n := range t.factors() {
			if v != nil || n > 1 {
				return false
			}
			v, slope = &variables[index], t.coef
		}
	}
	if v == nil || v.Continuous || !c.relation.Holds(0) {
		return false
	}
	bound.Quo(bound, slope)
	if !c.relation.Holds(slope.Sign()) && (v.Upper == nil || bound.Cmp(v.Upper) < 0) {
		v.Upper = bound
	}
	if !c.relation.Holds(-slope.Sign()) && (v.Lower == nil || bound.Cmp(v.Lower) > 0) {
		v.Lower = bound
	}
	return true
}

func (f polynomial) inSpace() node.Polynomial {
	g := make(node.Polynomial, len(f))
	for i, t := range f {
		g[i].Coef = t.coef
		for v, n := range t.factors() {
			g[i].Factors = append(g[i].Factors, node.Factor{Variable: v, Power: n})
		}
	}
	return g
}
