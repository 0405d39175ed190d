package wire

import (
	"math"
	"math/big"
	"slices"

	flatbuffers "github.com/google/flatbuffers/go"

	"intplane/capi/wire/internal/fb"
	"intplane/core"
	"intplane/core/text"
)

// ReadInstance verifies and reads an Instance. What it returns does not refer to data.
func ReadInstance(data []byte) (*Instance, error) {
	if err := verify(data, instanceLayout, instanceIdentifier); err != nil {
		return nil, err
	}
	r, root := &reader{maxDigits: maxDigits}, fb.GetRootAsInstance(data, 0)
	r.checkFormat(root.Format())
	in := &Instance{Instance: *text.NewInstance(r.problem(root))}
	if p := in.Problem; p.Names[0] != "" && p.Names[1] == "" && slices.ContainsFunc(p.Constraints, pinsY) {
		in.Variables = in.Variables[:1]
	}
	in.Name = readString(root.Name())
	in.Cutoff = r.number(root.Cutoff(nil))
	in.Start = r.integers("start", root.Start(nil))
	r.listing(root, in)
	r.options(root, in)
	if r.err != nil {
		return nil, r.err
	}
	return in, nil
}

// pinsY reports whether c is "y = 0", which is how a problem in one variable is stated.
func pinsY(c core.Constraint) bool {
	return c.Relation == core.Equal && len(c.Left) == 1 && c.Left[0].X == 0 && c.Left[0].Y == 1
}

func (r *reader) problem(root *fb.Instance) *core.Problem {
	p := &core.Problem{
		Sense:     known(r, "sense", core.Sense(root.Sense()), core.Maximize),
		Objective: r.polynomial(root.Objective(nil)),
		Names:     [2]string{readString(root.XName()), readString(root.YName())},
	}
	count := root.ConstraintsLength()
	if count > core.MaxRows {
		r.fail(core.ErrLimit, "%d constraints pass the limit of %d rows", count, core.MaxRows)
	}
	var c fb.Constraint
	for i := 0; i < count && r.err == nil; i++ {
		root.Constraints(&c, i)
		relation := known(r, "relation", core.Relation(c.Relation()), core.NotEqual)
		p.Constraints = append(p.Constraints, core.Constraint{Left: r.polynomial(c.Left(nil)), Relation: relation})
	}
	p.Constraints = r.appendBounds(p.Constraints, root.Lower(nil), core.GreaterEqual)
	p.Constraints = r.appendBounds(p.Constraints, root.Upper(nil), core.LessEqual)
	return p
}

func (r *reader) polynomial(from *fb.Polynomial) (f core.Polynomial) {
	if from == nil {
		return nil
	}
	var t fb.Term
	for i := range from.TermsLength() {
		from.Terms(&t, i)
		f = r.appendTerm(f, orZero(r.number(t.Coefficient(nil))), t.XPower(), t.YPower())
	}
	var x, y uint32
	for i := range from.DenseLength() {
		f = r.appendTerm(f, new(big.Rat).SetInt64(from.Dense(i)), x, y)
		if x == 0 {
			x, y = y+1, 0
		} else {
			x, y = x-1, y+1
		}
	}
	return f
}

func (r *reader) appendTerm(f core.Polynomial, coef *big.Rat, x, y uint32) core.Polynomial {
	if coef.Sign() == 0 {
		return f
	}
	if degree := uint64(x) + uint64(y); degree > core.MaxDegree {
		r.fail(core.ErrLimit, "a term of degree %d passes the limit of %d", degree, core.MaxDegree)
		return f
	}
	return append(f, core.Term{Coef: coef, X: int(x), Y: int(y)})
}

// appendBounds appends "variable − bound relation 0". For an infinite bound the
// left side is a constant of that sign, so the row holds everywhere or nowhere.
func (r *reader) appendBounds(rows []core.Constraint, bounds *fb.Point, relation core.Relation) []core.Constraint {
	if bounds == nil {
		return rows
	}
	for y, bound := range [2]*fb.Number{bounds.X(nil), bounds.Y(nil)} {
		if bound == nil {
			continue
		}
		left := core.Polynomial{{Coef: big.NewRat(int64(-infinity(bound)), 1)}}
		if infinity(bound) == 0 {
			left = core.Polynomial{{Coef: big.NewRat(1, 1), X: 1 - y, Y: y}, {Coef: new(big.Rat).Neg(r.number(bound))}}
		}
		rows = append(rows, core.Constraint{Left: left, Relation: relation})
	}
	return rows
}

// infinity returns the sign of a bound that is an infinite double, and else 0.
func infinity(bound *fb.Number) int {
	real := bound.Real()
	if bound.Text() == nil && bound.Integer() == nil && real != nil && math.Abs(*real) >= core.Infinity {
		return int(math.Copysign(1, *real))
	}
	return 0
}

func (r *reader) listing(root *fb.Instance, in *Instance) {
	kind, size := known(r, "list", root.List(), fb.ListingOptima), int(min(root.ListCap(), math.MaxInt32))
	if r.err == nil {
		r.err = in.SetList(int(kind), size)
	}
}

// SetList asks for a list by its number in the schema and the C header: 0 for
// none, 1 for the best points and 2 for all optima. For those, size 0 is [text.DefaultCap].
func (in *Instance) SetList(kind, size int) error {
	var r reader
	switch {
	case kind == int(fb.ListingOff) && size == 0:
	case kind == int(fb.ListingBest) && size > 0:
		in.Best = size
	case kind == int(fb.ListingOptima) && size == 0:
		in.AllOptima = text.DefaultCap
	case kind == int(fb.ListingOptima) && size > 0:
		in.AllOptima = size
	default:
		r.fail(core.ErrInvalid, "list is %d and list_cap is %d: ask for the best points (1) "+
			"with a positive cap, for all optima (2), or for no list with both 0", kind, size)
	}
	return r.err
}

func (r *reader) options(root *fb.Instance, in *Instance) {
	if !(root.TimeLimit() >= 0) || root.WorkLimit() < 0 {
		r.fail(core.ErrInvalid, "time_limit is %v and work_limit is %d: each must be at least 0", root.TimeLimit(), root.WorkLimit())
	}
	in.Engine = known(r, "engine", core.Engine(root.Engine()), core.Division)
	in.TimeLimit, in.WorkLimit = TimeLimit(root.TimeLimit()), root.WorkLimit()
}

// WriteInstance writes an instance, which has a Problem and no Model.
func WriteInstance(in *Instance) []byte {
	b := flatbuffers.NewBuilder(1024)
	w, p := writer{Builder: b}, in.Problem
	objective, constraints := w.polynomial(p.Objective), tables(w, p.Constraints, w.constraint)
	name, cutoff, start := w.string(in.Name), w.number(in.Cutoff), w.integers(in.Start)
	xName, yName := w.names(in.Variables)
	fb.InstanceStart(b)
	fb.InstanceAddTimeLimit(b, in.TimeLimit.Seconds())
	fb.InstanceAddWorkLimit(b, in.WorkLimit)
	fb.InstanceAddName(b, name)
	fb.InstanceAddObjective(b, objective)
	fb.InstanceAddConstraints(b, constraints)
	fb.InstanceAddXName(b, xName)
	fb.InstanceAddYName(b, yName)
	fb.InstanceAddCutoff(b, cutoff)
	fb.InstanceAddStart(b, start)
	fb.InstanceAddListCap(b, uint32(min(max(in.Best, in.AllOptima), math.MaxInt32)))
	if in.Best > 0 {
		fb.InstanceAddList(b, fb.ListingBest)
	} else if in.AllOptima > 0 {
		fb.InstanceAddList(b, fb.ListingOptima)
	}
	fb.InstanceAddSense(b, fb.Sense(p.Sense))
	fb.InstanceAddEngine(b, fb.Engine(in.Engine))
	return w.finish(fb.InstanceEnd(b), instanceIdentifier)
}

func (w writer) constraint(c core.Constraint) offset {
	left := w.polynomial(c.Left)
	fb.ConstraintStart(w.Builder)
	fb.ConstraintAddLeft(w.Builder, left)
	fb.ConstraintAddRelation(w.Builder, fb.Relation(c.Relation))
	return fb.ConstraintEnd(w.Builder)
}

func (w writer) polynomial(f core.Polynomial) offset {
	terms := tables(w, f, w.term)
	fb.PolynomialStart(w.Builder)
	fb.PolynomialAddTerms(w.Builder, terms)
	return fb.PolynomialEnd(w.Builder)
}

func (w writer) term(t core.Term) offset {
	coefficient := w.number(t.Coef)
	fb.TermStart(w.Builder)
	fb.TermAddCoefficient(w.Builder, coefficient)
	fb.TermAddXPower(w.Builder, uint32(t.X))
	fb.TermAddYPower(w.Builder, uint32(t.Y))
	return fb.TermEnd(w.Builder)
}
