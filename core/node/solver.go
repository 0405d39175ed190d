package node

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"math/big"
	"slices"

	"intplane/core"
)

// The defaults of [Node].
const (
	// DefaultMaxSolves keeps a node to about a tenth of a second.
	DefaultMaxSolves = 10_000
	// DefaultMinBlockPoints is about where core stops being a faster way to enumerate.
	DefaultMinBlockPoints = 1024
)

const (
	// trivialSolves take about a millisecond, which is less than a host's work at its root.
	trivialSolves = 256
	// steerFactor is about the most nodes that steering may ask of the host's tree.
	steerFactor = 1000
	// relaxedGain is how much cheaper a plan that leaves out rows must be, to be tried before one that does not.
	relaxedGain = 8
	// mostSolves caps any limit on solves, so that counts of combinations stay exact in a float64.
	mostSolves = 1 << 36
)

// A Node is a part of the model that a host's tree search has come to. The zero value is the root.
type Node struct {
	// Lower and Upper have a bound for each variable, or are nil. They are read as a
	// [core.Number], and are infinite from [core.Infinity] on. The model's bounds hold too.
	Lower, Upper []float64
	// Cutoff, if set, asks only for points that are strictly better than it.
	Cutoff *big.Rat
	// MaxSolves declines a node that takes more block solves. Zero means [DefaultMaxSolves].
	MaxSolves int64
	// MinBlockPoints lowers MaxSolves to 256 if no block has this many points, since the
	// host's own search is then likely faster. Zero means [DefaultMinBlockPoints].
	MinBlockPoints int64
}

// A Solver serves one model, one call at a time, and remembers the blocks that it has solved.
//
// A host may leave out of the model any constraint that it cannot state. Bounds, and
// the statuses Infeasible and Cutoff, still hold, but the host must check each point.
type Solver struct {
	// Options apply to every block, and their limits to each call as a whole.
	// Their Cutoff, Start and Trace are not used.
	Options core.Options
	// Solved, if set, is called after each block solve with the solver that did it, whose
	// LastProblem and Result are then the block's. An error from it ends the call.
	Solved func(*core.Solver) error

	form      *form
	followers map[int]follower // by variable
	workshop
}

// NewSolver prepares a model, which must not change while the Solver is in use.
func NewSolver(m *Model) (*Solver, error) {
	f, err := newForm(m, never)
	if err != nil {
		return nil, err
	}
	s := &Solver{form: f, followers: map[int]follower{}}
	for _, t := range f.followers {
		s.followers[t.variable] = t
	}
	return s, nil
}

// Epigraph returns the index of the constraint that an epigraph variable follows,
// and its coefficient there. For any other variable it returns -1 and nil.
func (s *Solver) Epigraph(variable int) (constraint int, coef *big.Rat) {
	t, ok := s.followers[variable]
	if !ok {
		return -1, nil
	}
	return t.constraint, new(big.Rat).Set(t.coef)
}

// Close solves the model within a node, enumerating narrow variables until each
// block has two. If that takes leaving out constraints, and the point then fails
// them, the status is Bounded. If it takes too many solves, or the objective has a
// continuous variable, the status is Declined, in time linear in the model's size.
func (s *Solver) Close(ctx context.Context, n Node) (Result, error) {
	f, b, err := s.enter(n)
	if err != nil {
		return Result{}, err
	}
	r, end := s.start(ctx)
	defer end()
	return r.close(f, b, n)
}

// Steer names the variable to branch on that leads soonest to nodes that close.
// It returns -1 if this node closes already, or if such nodes are too far away.
func (s *Solver) Steer(n Node) (variable int, err error) {
	f, b, err := s.enter(n)
	if err != nil || f.isEmpty(b) || len(f.blocking) > 0 {
		return -1, err
	}
	p, limit := newPlanner(f, b), n.maxSolves()
	found := p.find(f.rows, limit*steerFactor)
	if found == nil {
		found = p.findRelaxed(limit * steerFactor)
	}
	if found == nil || found.cost <= limit || !n.hasWideBlock(found) {
		return -1, nil
	}
	part := slices.MaxFunc(found.root.parts, func(a, b *step) int { return cmp.Compare(a.cost, b.cost) })
	if len(part.parts) == 0 {
		return -1, nil
	}
	return part.variables[0], nil
}

func (n Node) maxSolves() float64 {
	return float64(min(cmp.Or(n.MaxSolves, DefaultMaxSolves), mostSolves))
}

func (n Node) hasWideBlock(p *plan) bool {
	return p.points >= float64(cmp.Or(n.MinBlockPoints, DefaultMinBlockPoints))
}

// enter returns the form and the box of a node. A node that fixes a continuous
// variable makes it a number, and so has a form of its own.
func (s *Solver) enter(n Node) (*form, box, error) {
	f, m := s.form, s.form.model
	if err := n.validate(len(m.Variables)); err != nil {
		return nil, box{}, err
	}
	for i, v := range m.Variables {
		if v.Continuous && n.Lower != nil && n.Upper != nil && n.Lower[i] == n.Upper[i] && !v.isFixed() {
			var err error
			if f, err = newForm(n.restrict(m), never); err != nil {
				return nil, box{}, err
			}
			break
		}
	}
	b := f.root.clone()
	for _, v := range f.free {
		x := interval{minusInfinity, plusInfinity}
		if n.Lower != nil {
			x.lower = endOf(math.Ceil(n.Lower[v]))
		}
		if n.Upper != nil {
			x.upper = endOf(math.Floor(n.Upper[v]))
		}
		b.meet(v, x)
	}
	return f, b, nil
}

func (v Variable) isFixed() bool {
	return v.Lower != nil && v.Upper != nil && v.Lower.Cmp(v.Upper) == 0
}

func (n Node) validate(variables int) error {
	for _, bounds := range [][]float64{n.Lower, n.Upper} {
		if bounds != nil && len(bounds) != variables {
			return fmt.Errorf("%w: a node has %d bounds for %d variables", core.ErrInvalid, len(bounds), variables)
		}
		if i := slices.IndexFunc(bounds, math.IsNaN); i >= 0 {
			return fmt.Errorf("%w: a node's bound on variable %d is NaN", core.ErrInvalid, i)
		}
	}
	if slices.ContainsFunc(n.Lower, func(x float64) bool { return x >= core.Infinity }) ||
		slices.ContainsFunc(n.Upper, func(x float64) bool { return x <= -core.Infinity }) {
		return fmt.Errorf("%w: a node has a lower bound of +infinity, or an upper bound of -infinity", core.ErrInvalid)
	}
	if n.MaxSolves < 0 || n.MinBlockPoints < 0 {
		return fmt.Errorf("%w: a node has a negative limit", core.ErrInvalid)
	}
	if bitLen(n.Cutoff) > core.MaxBits {
		return fmt.Errorf("%w, in the cutoff", errBits)
	}
	return nil
}

// endOf converts a whole or infinite bound.
func endOf(x float64) *big.Int {
	switch {
	case x <= -core.Infinity:
		return minusInfinity
	case x >= core.Infinity:
		return plusInfinity
	case math.Abs(x) < 1<<machineBits:
		return big.NewInt(int64(x))
	}
	z, _ := big.NewFloat(x).Int(nil)
	return z
}

// restrict returns m with the node's bounds on its continuous variables.
func (n Node) restrict(m *Model) *Model {
	part := *m
	part.Variables = slices.Clone(m.Variables)
	for i := range part.Variables {
		v := &part.Variables[i]
		if x := boundOf(n.Lower, i, v.Continuous); x != nil && (v.Lower == nil || x.Cmp(v.Lower) > 0) {
			v.Lower = x
		}
		if x := boundOf(n.Upper, i, v.Continuous); x != nil && (v.Upper == nil || x.Cmp(v.Upper) < 0) {
			v.Upper = x
		}
	}
	return &part
}

// boundOf returns a bound of a valid node, or nil if it is infinite or not wanted.
func boundOf(bounds []float64, i int, wanted bool) *big.Rat {
	if !wanted || bounds == nil || math.Abs(bounds[i]) >= core.Infinity {
		return nil
	}
	x, _ := core.Exact(bounds[i]) // it is finite
	return x
}

func (f *form) isEmpty(b box) bool {
	return f.infeasible || slices.ContainsFunc(f.free, func(v int) bool { return compare(b.lower[v], b.upper[v]) > 0 })
}
