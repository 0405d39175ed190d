package core

import (
	"fmt"
	"math"

	"intplane/core/internal/exact"
	"intplane/core/internal/poly"
)

// SetObjectiveInt sets the objective from its coefficients of 1, x, y, x², xy, y², x³, ...
// Those past the end of coefs are 0.
func (s *Solver) SetObjectiveInt(sense Sense, coefs []int64) error {
	return setObjective(s, sense, coefs)
}

// SetObjectiveFloat is [Solver.SetObjectiveInt] for float64.
func (s *Solver) SetObjectiveFloat(sense Sense, coefs []float64) error {
	return setObjective(s, sense, coefs)
}

func setObjective[T Number](s *Solver, sense Sense, coefs []T) error {
	o := &s.draft.objective
	if err := setDense(&o.f, &o.scale, coefs); err != nil {
		return fmt.Errorf("objective: %w", err)
	}
	if err := o.finish(sense); err != nil {
		return err
	}
	s.adoptObjective()
	return nil
}

// AddConstraintInt adds "polynomial relation 0", with coefficients ordered as in [Solver.SetObjectiveInt].
func (s *Solver) AddConstraintInt(coefs []int64, relation Relation) error {
	return addConstraint(s, coefs, relation)
}

// AddConstraintFloat is [Solver.AddConstraintInt] for float64. Nothing is widened.
func (s *Solver) AddConstraintFloat(coefs []float64, relation Relation) error {
	return addConstraint(s, coefs, relation)
}

func addConstraint[T Number](s *Solver, coefs []T, relation Relation) error {
	d := &s.draft
	if err := setDense(&d.g, &d.scale, coefs); err != nil {
		return fmt.Errorf("constraint: %w", err)
	}
	if err := s.region.add(&d.g, relation); err != nil {
		return err
	}
	s.edited()
	return nil
}

// SetRowsInt replaces all constraints by rows a·x + b·y ≤ c, given as triples a, b, c.
func (s *Solver) SetRowsInt(rows []int64) error { return setRows(s, rows, 0) }

// SetRowsFloat is [Solver.SetRowsInt] for float64. A row that may carry rounding
// noise has c raised by tolerance·max(1, |c|). A row is taken as written if each of
// its numbers is an integer, or has at most 4 decimal places and 15 digits.
func (s *Solver) SetRowsFloat(rows []float64, tolerance float64) error {
	if !(tolerance >= 0) || math.IsInf(tolerance, 0) {
		return fmt.Errorf("%w: the row tolerance must be finite and not negative, not %v", ErrInvalid, tolerance)
	}
	return setRows(s, rows, tolerance)
}

func setRows[T Number](s *Solver, rows []T, tolerance float64) error {
	switch {
	case len(rows)%3 != 0:
		return fmt.Errorf("%w: rows come as triples, but there are %d numbers", ErrInvalid, len(rows))
	case len(rows) > 3*MaxRows:
		return errRows
	}
	s.draft.region.clear()
	for i := 0; i < len(rows); i += 3 {
		if err := addRow(&s.draft, rows[i], rows[i+1], rows[i+2], tolerance); err != nil {
			return fmt.Errorf("row %d: %w", i/3+1, err)
		}
	}
	s.adoptRegion()
	return nil
}

// addRow adds a·x + b·y ≤ c to the draft's region.
func addRow[T Number](d *draft, a, b, c T, tolerance float64) error {
	if side := infiniteSide(c); isFloat[T]() && side != 0 {
		if err := setDense(&d.g, &d.scale, []T{0, a, b}); err != nil || side > 0 {
			return err
		}
		a, b, c = 0, 0, -1
	}
	if err := setDense(&d.g, &d.scale, []T{c, a, b}); err != nil {
		return err
	}
	constant := d.g.Coefs[0].Neg(&d.g.Coefs[0])
	if tolerance > 0 && (isNoisy(float64(a)) || isNoisy(float64(b)) || isNoisy(float64(c))) {
		// The left side is whole, so the whole part of the widening is all that counts.
		setRow(grow(&d.region.asGiven), &d.g)
		size := &d.scale
		if constant.CmpAbs(size) > 0 {
			size = d.factor.Abs(constant)
		}
		setFraction(&d.num, &d.den, tolerance)
		constant.Sub(constant, d.num.Div(d.num.Mul(&d.num, size), &d.den))
	}
	return d.region.add(&d.g, LessEqual)
}

// setDense sets scale to a common denominator of coefs, and out to their polynomial times that.
func setDense[T Number](out *poly.Plane, scale *exact.Int, coefs []T) error {
	for len(coefs) > 0 && coefs[len(coefs)-1] == 0 {
		coefs = coefs[:len(coefs)-1]
	}
	if len(coefs) > poly.Size(MaxDegree) {
		return errDegree
	}
	degree, places := 0, 0
	for poly.Size(degree) < len(coefs) {
		degree++
	}
	for _, c := range coefs {
		if err := checkFinite(c); err != nil {
			return err
		}
		places = max(places, decimalPlaces(c))
	}
	out.Reset(degree)
	for i, c := range coefs {
		setScaled(&out.Coefs[i], c, places)
	}
	timesPowerOfTen(scale.SetInt64(1), places)
	return nil
}
