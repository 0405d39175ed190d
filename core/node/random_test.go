package node

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"strings"

	"intplane/core"
)

func rat(n int) *big.Rat { return big.NewRat(int64(n), 1) }

// mono is coef times the variables, which may repeat.
func mono(coef int, variables ...int) Term {
	t := Term{Coef: rat(coef)}
	for _, v := range variables {
		t.Factors = append(t.Factors, Factor{v, 1})
	}
	return t
}

func integer(name string, lower, upper int) Variable {
	return Variable{Name: name, Lower: rat(lower), Upper: rat(upper)}
}

// A maker draws small models: a few narrow variables, blocks of one or two wider ones, and epigraph variables.
type maker struct {
	*rand.Rand
	Model
	integers int // they come first
}

func (g *maker) between(lower, upper int) int { return lower + g.IntN(upper-lower+1) }

func (g *maker) add(width int) int {
	lower := g.between(-width, 1)
	g.Variables = append(g.Variables, integer(fmt.Sprint("v", len(g.Variables)), lower, lower+width-1))
	return len(g.Variables) - 1
}

func (g *maker) polynomial(variables []int, terms, degree int) (p Polynomial) {
	for range terms {
		t := mono(0)
		t.Coef.SetFrac64(int64(g.between(-9, 9)), int64([]int{1, 1, 1, 2, 3, 10}[g.IntN(6)]))
		for range g.between(1, degree) {
			t.Factors = append(t.Factors, Factor{variables[g.IntN(len(variables))], 1})
		}
		p = append(p, t)
	}
	return p
}

// constrain adds a constraint that is tight near a random point.
func (g *maker) constrain(variables []int) {
	c := Constraint{Left: g.polynomial(variables, g.between(2, 4), []int{1, 1, 2}[g.IntN(3)])}
	c.Relation = []core.Relation{0, 0, 0, 1, 1, 1, core.Equal, core.Less, core.Greater, core.NotEqual}[g.IntN(10)]
	point := make([]*big.Rat, len(g.Variables))
	for _, v := range variables {
		point[v] = rat(g.between(int(g.Variables[v].Lower.Num().Int64()), int(g.Variables[v].Upper.Num().Int64())))
	}
	c.Left = append(c.Left, Term{Coef: neg(valueAt(c.Left, point))})
	if g.IntN(6) == 0 {
		c.Tolerance = big.NewRat(int64(g.between(1, 8)), 7)
	}
	g.Constraints = append(g.Constraints, c)
}

// epigraph moves p out of the objective, behind a continuous variable.
func (g *maker) epigraph(p Polynomial) {
	t, a := len(g.Variables), g.between(1, 3)*(1-2*g.IntN(2))
	v := Variable{Name: fmt.Sprint("t", t), Continuous: true}
	if g.IntN(3) == 0 {
		v.Lower = rat(g.between(-60, 0))
	}
	if g.IntN(3) == 0 {
		v.Upper = rat(g.between(0, 60))
	}
	c := Constraint{Left: append(slices.Clone(p), mono(a, t)), Relation: core.Relation(g.IntN(3))}
	cost := g.between(1, 3) * g.sign() * easing(rat(a), c.Relation)
	if v.Lower != nil && v.Upper != nil {
		cost = g.between(-2, 2) // any direction is bounded
	}
	g.Variables, g.Constraints, g.Objective = append(g.Variables, v), append(g.Constraints, c), append(g.Objective, mono(cost, t))
}

func randomModel(seed uint64) *maker {
	g := &maker{Rand: rand.New(rand.NewPCG(seed, 1))}
	g.Sense = core.Sense(g.IntN(2))
	var narrow, all []int
	for range g.IntN(3) {
		narrow = append(narrow, g.add(g.between(1, 3)))
	}
	var parts []Polynomial
	for points := 1; points < 40; {
		block := slices.Clone(narrow[:g.IntN(len(narrow)+1)])
		for range g.between(1, 2) {
			width := []int{2, 3, 5, 10}[g.IntN(4)]
			if points*width <= 200 {
				block = append(block, g.add(width))
			}
			points *= width
		}
		if len(block) > 0 {
			parts = append(parts, g.polynomial(block, g.between(2, 5), 3))
			for range g.IntN(2) {
				g.constrain(block)
			}
		}
	}
	for g.integers = 0; g.integers < len(g.Variables); g.integers++ {
		all = append(all, g.integers)
	}
	if g.IntN(3) == 0 {
		g.constrain(all)
	}
	if g.IntN(3) == 0 {
		parts = []Polynomial{slices.Concat(parts...)}
	}
	for _, p := range parts {
		if g.IntN(3) == 0 {
			g.epigraph(p)
		} else {
			g.Objective = append(g.Objective, p...)
		}
	}
	if g.IntN(4) == 0 {
		half := big.NewRat(1, 2)
		g.Objective = append(g.Objective, mono(7, len(g.Variables), 0), mono(1))
		g.Variables = append(g.Variables, Variable{"half", half, half, true})
	}
	return g
}

// valueAt is Polynomial.At, the plain way.
func valueAt(p Polynomial, point []*big.Rat) *big.Rat {
	sum := new(big.Rat)
	for _, t := range p {
		value := new(big.Rat).Set(t.Coef)
		for _, f := range t.Factors {
			for range f.Power {
				value.Mul(value, point[f.Variable])
			}
		}
		sum.Add(sum, value)
	}
	return sum
}

func isFeasible(m *Model, point []*big.Rat) bool {
	for i, v := range m.Variables {
		if v.Lower != nil && point[i].Cmp(v.Lower) < 0 || v.Upper != nil && point[i].Cmp(v.Upper) > 0 {
			return false
		}
	}
	return !slices.ContainsFunc(m.Constraints, func(c Constraint) bool {
		left := valueAt(c.Left, point)
		near := c.Tolerance != nil && c.Relation <= core.Equal && new(big.Rat).Abs(left).Cmp(c.Tolerance) <= 0
		return !near && !c.Relation.Holds(left.Sign())
	})
}

// each calls visit with every feasible point that can be optimal. Each continuous
// variable is in at most one row, so it is at a bound, or where that row is tight.
func (g *maker) each(visit func(point []*big.Rat, value *big.Rat)) {
	point := make([]*big.Rat, len(g.Variables))
	var assign func(i int)
	assign = func(i int) {
		if i == len(point) {
			if isFeasible(&g.Model, point) {
				visit(point, valueAt(g.Objective, point))
			}
			return
		}
		v := g.Variables[i]
		values := []*big.Rat{v.Lower, v.Upper}
		if !v.Continuous {
			values = nil
			for x := v.Lower; x.Cmp(v.Upper) <= 0; x = new(big.Rat).Add(x, rat(1)) {
				values = append(values, x)
			}
		}
		for _, c := range g.Constraints {
			if last := c.Left[len(c.Left)-1]; v.Continuous && slices.Contains(last.Factors, Factor{i, 1}) {
				rest := valueAt(c.Left[:len(c.Left)-1], point)
				values = append(values, rest.Quo(neg(rest), last.Coef))
			}
		}
		for _, point[i] = range values {
			if point[i] != nil {
				assign(i + 1)
			}
		}
	}
	assign(0)
}

type sample struct {
	point []*big.Rat
	value *big.Rat
}

func (g *maker) candidates() (list []sample) {
	g.each(func(point []*big.Rat, value *big.Rat) { list = append(list, sample{slices.Clone(point), value}) })
	return list
}

// bestOf returns the best value among the candidates that are wanted, or nil.
func (g *maker) bestOf(list []sample, wanted func([]*big.Rat) bool) (best *big.Rat) {
	for _, c := range list {
		if (wanted == nil || wanted(c.point)) && (best == nil || g.better(c.value, best)) {
			best = c.value
		}
	}
	return best
}

func (g *maker) String() string {
	var b strings.Builder
	fmt.Fprintln(&b, g.Sense, g.Objective)
	for _, c := range g.Constraints {
		fmt.Fprintln(&b, c)
	}
	fmt.Fprintln(&b, g.Variables)
	return b.String()
}
