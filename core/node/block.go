package node

import (
	"math"
	"math/big"
	"slices"

	"intplane/core"
)

// A block is a problem in one or two variables, whose coefficients depend on the others.
type block struct {
	variables []int
	objective dense
	rows      []dense
}

// A dense is a polynomial in a block's variables, with the coefficients of 1, x, y, x², xy, ...
type dense struct {
	relation core.Relation
	coefs    []big.Int
	terms    []term // without the block's variables
	slots    []int  // for each term, the coefficient that it adds to
}

func newBlock(variables []int, terms []term, rows []*row) *block {
	b := &block{variables: variables, objective: newDense(variables, terms), rows: make([]dense, len(rows))}
	for i, r := range rows {
		b.rows[i] = newDense(variables, r.terms)
		b.rows[i].relation = r.relation
	}
	return b
}

func newDense(variables []int, terms []term) dense {
	d := dense{terms: make([]term, len(terms)), slots: make([]int, len(terms))}
	size := 3
	for i, t := range terms {
		var powers [2]int
		d.terms[i].coef = t.coef
		for _, f := range t.factors {
			if k := slices.Index(variables, f.Variable); k >= 0 {
				powers[k] = f.Power
			} else {
				d.terms[i].factors = append(d.terms[i].factors, f)
			}
		}
		degree := powers[0] + powers[1]
		d.slots[i] = degree*(degree+1)/2 + powers[1]
		size = max(size, d.slots[i]+1)
	}
	d.coefs = make([]big.Int, size)
	return d
}

// set computes the coefficients at a point. z is scratch.
func (d *dense) set(point []*big.Int, z *big.Int) {
	for _, slot := range d.slots {
		d.coefs[slot].SetInt64(0)
	}
	for i, t := range d.terms {
		d.coefs[d.slots[i]].Add(&d.coefs[d.slots[i]], t.at(z, point))
	}
}

// A query is a block's bounds and cutoff. The cutoff, which may be nil, leaves out the objective's constant.
type query struct {
	bounds [2]interval
	cutoff *big.Int
}

// solveBlock solves a block within b, where each other variable of it has one value.
// isTop says that the block is the whole node.
func (r *run) solveBlock(k *block, b box, cutoff *big.Int, isTop bool) answer {
	k.objective.set(b.lower, &r.scratch)
	r.result.Work += int64(len(k.objective.terms))
	for i := range k.rows {
		k.rows[i].set(b.lower, &r.scratch)
		r.result.Work += int64(len(k.rows[i].terms))
	}
	// Blocks that differ only in their constant share one answer.
	constant := new(big.Int).Set(&k.objective.coefs[0])
	k.objective.coefs[0].SetInt64(0)
	zero := new(big.Int)
	q := query{bounds: [2]interval{{zero, zero}, {zero, zero}}}
	for i, v := range k.variables {
		q.bounds[i] = b.of(v)
	}
	if cutoff != nil {
		q.cutoff = new(big.Int).Sub(cutoff, constant)
	}
	s, ok := r.memo.recall(k, q)
	if ok {
		r.result.Reuses++
	} else {
		s = r.ask(k, q, isTop)
		r.memo.keep(q, s)
	}
	r.result.Guaranteed = r.result.Guaranteed && s.guaranteed
	r.result.Engine = max(r.result.Engine, s.engine)
	if s.value == nil {
		return answer{status: s.status}
	}
	return answer{s.status, constant.Add(constant, s.value), &choice{variables: k.variables, values: s.point, ray: s.ray}}
}

// A solution is what core says of a block. It has a point just if it has a value, which is 0 on a ray.
type solution struct {
	status     core.Status
	value      *big.Int
	point      [2]*big.Int
	ray        *core.Point
	guaranteed bool
	engine     core.Engine
}

// ask has core solve a block: in machine numbers if they hold it, and otherwise in big ones.
func (r *run) ask(k *block, q query, isTop bool) solution {
	if r.mustStop() {
		return solution{status: core.Limit}
	}
	r.result.Solves++
	r.limitCore(isTop)
	var s solution
	var err error
	if node, fits := q.machine(); fits && k.fitsMachine() {
		s, err = r.askMachine(k, &node)
	} else {
		s, err = r.askBig(k, q)
	}
	if err == nil && r.solved != nil {
		err = r.solved(&r.core)
	}
	if err != nil {
		r.err = err
		return solution{status: core.Limit}
	}
	return s
}

// machineBits is the length of the numbers that go to core as int64, clear of those that mean infinity.
const machineBits = 62

func (q query) machine() (node core.Node[int64], fits bool) {
	fits = true
	convert := func(x *big.Int) int64 {
		switch x {
		case minusInfinity:
			return math.MinInt64
		case plusInfinity:
			return math.MaxInt64
		}
		fits = fits && x.BitLen() <= machineBits
		return x.Int64()
	}
	for i, x := range q.bounds {
		node.Lower[i], node.Upper[i] = convert(x.lower), convert(x.upper)
	}
	if q.cutoff != nil {
		node.Cutoff, node.HasCutoff = convert(q.cutoff), true
	}
	return node, fits
}

func (k *block) fitsMachine() bool {
	isLong := func(d dense) bool {
		return slices.ContainsFunc(d.slots, func(slot int) bool { return d.coefs[slot].BitLen() > machineBits })
	}
	return !isLong(k.objective) && !slices.ContainsFunc(k.rows, isLong)
}

func (d *dense) isPlainRow() bool { return len(d.coefs) == 3 && d.relation == core.LessEqual }

func (d *dense) machine(space []int64) []int64 {
	space = space[:0]
	for i := range d.coefs {
		space = append(space, d.coefs[i].Int64())
	}
	return space
}

func (r *run) loadMachine(k *block) error {
	r.words = r.words[:0]
	for i := range k.rows {
		if d := &k.rows[i]; d.isPlainRow() {
			r.words = append(r.words, d.coefs[1].Int64(), d.coefs[2].Int64(), -d.coefs[0].Int64())
		}
	}
	if err := r.core.SetRowsInt(r.words); err != nil {
		return err
	}
	for i := range k.rows {
		if d := &k.rows[i]; !d.isPlainRow() {
			r.words = d.machine(r.words)
			if err := r.core.AddConstraintInt(r.words, d.relation); err != nil {
				return err
			}
		}
	}
	r.words = k.objective.machine(r.words)
	return r.core.SetObjectiveInt(core.Minimize, r.words)
}

func (r *run) askMachine(k *block, node *core.Node[int64]) (solution, error) {
	if err := r.loadMachine(k); err != nil {
		return solution{}, err
	}
	var out core.Outcome[int64]
	if err := r.core.SolveInt(node, &out); err != nil {
		return solution{}, err
	}
	if out.PointInexact || out.ValueInexact || out.Status == core.Unbounded || out.Status == core.Limit {
		return r.take(r.core.Result()), nil
	}
	s := r.take(core.Result{Status: out.Status, Guaranteed: out.Guaranteed, Engine: out.Engine, Cached: out.Cached, Work: out.Work})
	if out.Status == core.Optimal {
		s.value, s.point = big.NewInt(out.Value), [2]*big.Int{big.NewInt(out.Point[0]), big.NewInt(out.Point[1])}
	}
	return s, nil
}

func (r *run) askBig(k *block, q query) (solution, error) {
	p := core.Problem{Objective: k.objective.polynomial(), Constraints: boundRows(q.bounds)}
	for i := range k.rows {
		p.Constraints = append(p.Constraints, core.Constraint{Left: k.rows[i].polynomial(), Relation: k.rows[i].relation})
	}
	if q.cutoff != nil {
		r.core.Options.Cutoff = new(big.Rat).SetInt(q.cutoff)
	}
	result, err := r.core.Solve(r.ctx, &p)
	return r.take(result), err
}

func (d *dense) polynomial() (p core.Polynomial) {
	for slot, x, y := 0, 0, 0; slot < len(d.coefs); slot, x, y = slot+1, x-1, y+1 {
		if x < 0 {
			x, y = y, 0
		}
		if d.coefs[slot].Sign() != 0 {
			p = append(p, core.Term{Coef: new(big.Rat).SetInt(&d.coefs[slot]), X: x, Y: y})
		}
	}
	return p
}

// boundRows states the finite bounds on x and y as constraints.
func boundRows(bounds [2]interval) (rows []core.Constraint) {
	for i, x := range bounds {
		add := func(end *big.Int, relation core.Relation) {
			if isFinite(end) {
				left := core.Polynomial{{Coef: big.NewRat(1, 1), X: 1 - i, Y: i}, {Coef: neg(new(big.Rat).SetInt(end))}}
				rows = append(rows, core.Constraint{Left: left, Relation: relation})
			}
		}
		add(x.lower, core.GreaterEqual)
		add(x.upper, core.LessEqual)
	}
	return rows
}

// take counts a result of core, and converts it.
func (r *run) take(result core.Result) solution {
	r.result.Work += result.Work
	r.result.Cached = r.result.Cached || result.Cached
	if result.Status == core.Limit {
		r.noteLimit(result)
	}
	s := solution{status: result.Status, ray: result.Ray, guaranteed: result.Guaranteed, engine: result.Engine}
	if result.Point != nil {
		s.value, s.point = new(big.Int), [2]*big.Int{result.Point.X, result.Point.Y}
		if result.Value != nil {
			s.value = result.Value.Num()
		}
	}
	return s
}
