package core

import (
	"fmt"
	"math/big"

	"intplane/core/internal/exact"
	"intplane/core/internal/lattice"
	"intplane/core/internal/poly"
	"intplane/core/internal/task"
	"intplane/core/internal/work"
)

// maxInstanceBytes limits the memory of a problem's polynomials, once they are dense and in integers.
const maxInstanceBytes = 64 << 20

// An objective is the user's polynomial as f/scale, or −f/scale if it is to be
// maximised. So f has integer coefficients, and is minimised.
type objective struct {
	sense Sense
	f     poly.Plane
	scale exact.Int // positive
	bits  int       // of f where |x|, |y| ≤ 1
}

// finish completes an objective whose f is the user's polynomial times scale.
func (o *objective) finish(sense Sense) error {
	if sense > Maximize {
		return fmt.Errorf("%w: unknown sense %d", ErrInvalid, sense)
	}
	if o.sense = sense; sense == Maximize {
		o.f.Negate()
	}
	o.bits = o.f.Bits(0, 0)
	return nil
}

// A region is the user's constraints in integers.
type region struct {
	rows     []lattice.Row
	curves   []task.Curve
	excluded []poly.Plane  // none of these may be zero
	asGiven  []lattice.Row // the rows that a tolerance widened, before it did
	count    int           // of constraints
	bytes    int
}

func (r *region) clear() {
	r.rows, r.curves, r.excluded, r.asGiven = r.rows[:0], r.curves[:0], r.excluded[:0], r.asGiven[:0]
	r.count, r.bytes = 0, 0
}

// grow lengthens a slice by one element, whose memory is reused, and returns that element.
func grow[T any](xs *[]T) *T {
	*xs = exact.Resize(*xs, len(*xs)+1)
	return &(*xs)[len(*xs)-1]
}

// add adds "g relation 0", and overwrites g. As g is whole at lattice points, g < 0 is g + 1 ≤ 0.
func (r *region) add(g *poly.Plane, relation Relation) error {
	if err := r.admit(g, relation); err != nil {
		return err
	}
	if relation == GreaterEqual || relation == Greater {
		g.Negate()
	}
	if relation == Less || relation == Greater {
		g.Coefs[0].AddInt64(&g.Coefs[0], 1)
	}
	switch {
	case relation == NotEqual:
		grow(&r.excluded).Set(g)
	case g.Degree > 1:
		curve := grow(&r.curves)
		curve.G.Set(g)
		curve.Equal = relation == Equal
	default:
		setRow(grow(&r.rows), g)
		if relation == Equal {
			g.Negate()
			setRow(grow(&r.rows), g)
		}
	}
	return nil
}

// admit counts a new constraint against the limits.
func (r *region) admit(g *poly.Plane, relation Relation) error {
	bytes := r.bytes + g.Bytes()
	switch {
	case relation > NotEqual:
		return fmt.Errorf("%w: unknown relation %d", ErrInvalid, relation)
	case r.count >= MaxRows:
		return errRows
	case bytes > maxInstanceBytes:
		return fmt.Errorf("%w: the constraints pass the limit of %d MB an instance", ErrLimit, maxInstanceBytes>>20)
	}
	r.count, r.bytes = r.count+1, bytes
	return nil
}

var (
	errRows   = fmt.Errorf("%w: more than the limit of %d rows", ErrLimit, MaxRows)
	errDegree = fmt.Errorf("%w: the degree passes the limit of %d", ErrLimit, MaxDegree)
	errBits   = fmt.Errorf("%w: a number passes the limit of %d bits", ErrLimit, MaxBits)
)

// setRow sets row to g ≤ 0, for a g of degree at most 1.
func setRow(row *lattice.Row, g *poly.Plane) {
	row.Limit.Neg(&g.Coefs[0])
	for axis := range row.Normal {
		if row.Normal[axis].SetInt64(0); g.Degree > 0 {
			row.Normal[axis].Set(&g.Coefs[1+axis])
		}
	}
}

// Load makes p the problem that [Solver.SolveInt] and [Solver.SolveFloat] solve.
// The solver keeps a copy. Like the other edits, it changes nothing if it fails.
func (s *Solver) Load(p *Problem) error {
	var unlimited work.Meter
	return s.load(&unlimited, p)
}

func (s *Solver) load(m *work.Meter, p *Problem) error {
	if p == nil {
		return fmt.Errorf("%w: no problem was given", ErrInvalid)
	}
	if len(p.Constraints) > MaxRows {
		return errRows
	}
	d := &s.draft
	d.region.clear()
	for i, c := range p.Constraints {
		err := d.setPolynomial(m, &d.g, &d.scale, c.Left)
		if err == nil {
			err = d.region.add(&d.g, c.Relation)
		}
		if err != nil {
			return fmt.Errorf("constraint %d: %w", i+1, err)
		}
	}
	if err := d.setPolynomial(m, &d.objective.f, &d.objective.scale, p.Objective); err != nil {
		return fmt.Errorf("objective: %w", err)
	}
	if err := d.objective.finish(p.Sense); err != nil {
		return err
	}
	s.adoptObjective()
	s.adoptRegion()
	s.names = p.Names
	return nil
}

// A draft is where an edit is made, so that one that fails changes nothing.
type draft struct {
	objective        objective
	region           region
	g                poly.Plane
	scale            exact.Int
	num, den, factor exact.Int
}

func (s *Solver) adoptObjective() {
	s.objective, s.draft.objective = s.draft.objective, s.objective
	s.homogeneity, s.stale.objective = unexamined, false
	s.edited()
}

func (s *Solver) adoptRegion() {
	s.region, s.draft.region = s.draft.region, s.region
	s.stale.region = false
	s.edited()
}

// edited forgets what was learnt about the problem as it was.
func (s *Solver) edited() {
	s.ancestors, s.status, s.problem.Rows = s.ancestors[:0], 0, s.region.rows
}

// setPolynomial sets scale to the common denominator of p, and out to p times that.
func (d *draft) setPolynomial(m *work.Meter, out *poly.Plane, scale *exact.Int, p Polynomial) error {
	degree := 0
	scale.SetInt64(1)
	for _, t := range p {
		if err := t.check(); err != nil {
			return err
		}
		degree = max(degree, t.X+t.Y)
		if !t.Coef.IsInt() {
			m.Spend(8 * exact.Cost(scale, d.den.SetBig(t.Coef.Denom())))
			if scale.Mul(scale, d.den.Div(&d.den, d.factor.GCD(scale, &d.den))).BitLen() > MaxBits {
				return fmt.Errorf("%w: the common denominator passes the limit of %d bits", ErrLimit, MaxBits)
			}
		}
	}
	out.Reset(degree)
	for _, t := range p {
		factor := scale
		if !t.Coef.IsInt() {
			factor = d.factor.Div(scale, d.den.SetBig(t.Coef.Denom()))
			m.Spend(exact.Cost(factor, &d.den))
		}
		out.Coef(t.X, t.Y).AddMul(d.num.SetBig(t.Coef.Num()), factor)
		m.Spend(exact.Cost(&d.num, factor))
	}
	m.Spend(len(out.Coefs))
	out.Trim()
	return nil
}

func (t Term) check() error {
	switch {
	case t.Coef == nil:
		return fmt.Errorf("%w: a term has no coefficient", ErrInvalid)
	case t.X < 0 || t.Y < 0:
		return fmt.Errorf("%w: a term has a negative exponent", ErrInvalid)
	case t.X > MaxDegree || t.Y > MaxDegree-t.X:
		return errDegree
	}
	return checkBits(t.Coef)
}

func checkBits(x *big.Rat) error {
	if x.Num().BitLen() > MaxBits || !x.IsInt() && x.Denom().BitLen() > MaxBits {
		return errBits
	}
	return nil
}
