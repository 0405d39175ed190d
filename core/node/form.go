package node

import (
	"encoding/binary"
	"errors"
	"math/big"
	"slices"

	"intplane/core"
)

// A form is a folding in integers, ready for the nodes.
type form struct {
	*folding
	terms      []term   // to minimise
	unit       *big.Rat // what 1 in the sum of terms is worth in the model's objective
	links      [][]int  // each set of two or more variables that share a term
	rows       []*row
	root       box  // tightened by the rows; a variable that is not free has [0, 0]
	infeasible bool // as the bounds and rows show
	// plain is the bound on a linear objective that the model's bounds give, or nil.
	plain *big.Rat
}

// A row says that the sum of terms is ≤, = or ≠ 0.
type row struct {
	terms     []term
	relation  core.Relation
	variables []int
}

// tighteningRounds caps the passes over the rows. Bounds can creep for ever, and
// they are wanted only to see which variables are narrow.
const tighteningRounds = 8

// errStopped ends the making of a form, which takes about a second for the largest models.
var errStopped = errors.New("stopped")

func never() bool { return false }

// newForm folds a model, after validating it. It asks mustStop between rows.
func newForm(m *Model, mustStop func() bool) (*form, error) {
	if err := m.validate(); err != nil {
		return nil, err
	}
	f := &form{folding: fold(m, mustStop), plain: plainBound(m)}
	if f.folding == nil {
		return nil, errStopped
	}
	terms, scale, err := f.objective.integral()
	if err != nil {
		return nil, err
	}
	f.terms, f.unit, f.links = terms, new(big.Rat).SetFrac(big.NewInt(int64(m.sign())), scale), linksOf(f.objective)
	for _, c := range f.constraints {
		if mustStop() {
			return nil, errStopped
		}
		if err := f.addRows(c); err != nil {
			return nil, err
		}
	}
	f.setRoot(mustStop)
	return f, f.dropIdleFloors()
}

// plainBound is of use where the objective is one epigraph variable, and stops at its floor.
func plainBound(m *Model) *big.Rat {
	sum := new(big.Rat)
	for _, t := range m.Objective {
		value := ratOne
		if len(t.Factors) > 0 {
			if value = m.Variables[t.Factors[0].Variable].bound(-t.Coef.Sign() * m.sign()); value == nil || !t.isLinear() {
				return nil
			}
		}
		sum.Add(sum, new(big.Rat).Mul(t.Coef, value))
	}
	return sum
}

func linksOf(p Polynomial) (links [][]int) {
	seen := map[string]bool{}
	var key []byte
	for _, t := range p {
		key = key[:0]
		for _, f := range t.Factors {
			key = binary.AppendUvarint(key, uint64(f.Variable))
		}
		if len(t.Factors) > 1 && !seen[string(key)] {
			seen[string(key)] = true
			links = append(links, Polynomial{t}.variables())
		}
	}
	return links
}

// addRows writes c in integers. Without its constant, the left side is then an
// integer, so each limit on it rounds inward. That also takes back any tolerance
// too small to admit a new point, and then an equation stays an equation.
func (f *form) addRows(c Constraint) error {
	limit := new(big.Rat)
	body := slices.DeleteFunc(slices.Clone(c.Left), func(t Term) bool {
		if len(t.Factors) == 0 {
			limit.Neg(t.Coef)
		}
		return len(t.Factors) == 0
	})
	terms, scale, err := body.integral()
	if err != nil {
		return err
	}
	slack, k := new(big.Rat), new(big.Rat).SetInt(scale)
	if c.Tolerance != nil && c.Relation <= core.Equal {
		slack.Mul(c.Tolerance, k)
	}
	limit.Mul(limit, k)
	lower, upper := ceil(new(big.Rat).Sub(limit, slack)), floor(new(big.Rat).Add(limit, slack))
	add := func(sign int64, relation core.Relation, side *big.Int) {
		r := &row{append(slices.Clone(terms), term{coef: new(big.Int).Neg(side)}), relation, body.variables()}
		for i := 0; sign < 0 && i < len(r.terms); i++ {
			r.terms[i].coef = new(big.Int).Neg(r.terms[i].coef)
		}
		f.rows = append(f.rows, r)
	}
	switch single := lower.Cmp(upper) == 0; {
	case c.Relation == core.Less:
		add(1, core.LessEqual, lower.Sub(lower, one))
	case c.Relation == core.Greater:
		add(-1, core.LessEqual, upper.Add(upper, one))
	case c.Relation == core.LessEqual:
		add(1, core.LessEqual, upper)
	case c.Relation == core.GreaterEqual:
		add(-1, core.LessEqual, lower)
	case single:
		add(1, c.Relation, upper)
	case c.Relation == core.Equal:
		add(1, core.LessEqual, upper)
		add(-1, core.LessEqual, lower)
	}
	return nil
}

// setRoot tightens the bounds by the rows, and drops the rows that then always hold.
func (f *form) setRoot(mustStop func() bool) {
	zeros := slices.Repeat([]*big.Int{new(big.Int)}, len(f.fixed))
	f.root = box{zeros, zeros}.clone()
	for _, v := range f.free {
		x := integersOf(f.model.Variables[v])
		f.root.lower[v], f.root.upper[v] = x.lower, x.upper
	}
	if f.infeasible = f.noValue || !f.root.tightenAll(f.rows, tighteningRounds, mustStop); !f.infeasible {
		f.rows = slices.DeleteFunc(f.rows, func(r *row) bool { return !mustStop() && f.root.alwaysHolds(r) })
	}
}

func integersOf(v Variable) interval {
	x := interval{minusInfinity, plusInfinity}
	if v.Lower != nil {
		x.lower = ceil(v.Lower)
	}
	if v.Upper != nil {
		x.upper = floor(v.Upper)
	}
	return x
}

// dropIdleFloors forgets each floor that intervals show its follower never to pass.
func (f *form) dropIdleFloors() error {
	for i, t := range f.followers {
		if t.floor == nil || f.infeasible || len(f.continuous(t.target)) > 0 {
			continue
		}
		terms, _, err := t.target.plus(neg(t.floor)).integral()
		if err != nil {
			return err
		}
		if f.root.leastSum(terms, -t.push).Sign() >= 0 {
			f.followers[i].floor = nil
		}
	}
	return nil
}

// worth converts a sum of the form's terms to the model's objective.
func (f *form) worth(sum *big.Int) *big.Rat {
	value := new(big.Rat).SetInt(sum)
	return value.Mul(value, f.unit)
}
