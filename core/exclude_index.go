package core

import (
	"intplane/core/internal/exact"
	"intplane/core/internal/lattice"
	"intplane/core/internal/poly"
	"intplane/core/internal/task"
	"intplane/core/internal/work"
)

// exclusions are the constraints "not equal", arranged so that thousands of
// excluded values or points cost no more to look through than one.
type exclusions struct {
	families []*family
	points   map[string]bool
}

// A family is all the constraints h ≠ value on one polynomial h, which has no constant term or common factor.
type family struct {
	h         *poly.Plane
	values    map[string]bool
	punctures int // how many of its points have been cut out one by one
}

func newExclusions(m *work.Meter, excluded []poly.Plane) *exclusions {
	x := &exclusions{points: map[string]bool{}}
	byPolynomial := map[string]*family{}
	for i := range excluded {
		if z := onlyZero(m, &excluded[i]); z != nil {
			x.points[keyOf(m, z[:]...)] = true
			continue
		}
		h, value := levelSet(m, &excluded[i])
		if h == nil {
			continue
		}
		key := keyOf(m, h.Coefs...)
		if byPolynomial[key] == nil {
			byPolynomial[key] = &family{h: h, values: map[string]bool{}}
			x.families = append(x.families, byPolynomial[key])
		}
		byPolynomial[key].values[keyOf(m, *value)] = true
	}
	return x
}

// keyOf returns a string that stands for a list of integers.
func keyOf(m *work.Meter, numbers ...exact.Int) string {
	var key []byte
	for i := range numbers {
		m.Spend(30 + 8*numbers[i].Spill())
		key = append(numbers[i].Big().Append(key, 16), ',')
	}
	return string(key)
}

// onlyZero returns the lattice point about which g is a definite quadratic form, if there is one. It is g's only zero.
func onlyZero(m *work.Meter, g *poly.Plane) *lattice.Vector {
	if g.Degree != 2 {
		return nil
	}
	var centre poly.Centre
	var d exact.Int
	m.Spend(2 * exact.Cost(g.Coef(2, 0), g.Coef(0, 2)))
	if d.Lsh(d.Mul(g.Coef(2, 0), g.Coef(0, 2)), 2).SubMul(g.Coef(1, 1), g.Coef(1, 1)).Sign() <= 0 || !centre.Find(m, g) {
		return nil
	}
	z := (&lattice.Vertex{Num: lattice.Vector{centre.X, centre.Y}, Den: centre.Den}).Floor()
	if !new(lattice.Vector).AddMul(z, &centre.Den).Equal(&lattice.Vector{centre.X, centre.Y}) ||
		!new(poly.Evaluator).At(m, g, &z[0], &z[1]).IsZero() {
		return nil
	}
	return z
}

// levelSet writes g = 0 as h = value, for the h of a family. It returns nil if no integer value does that.
func levelSet(m *work.Meter, g *poly.Plane) (h *poly.Plane, value *exact.Int) {
	h, value = g.Clone(), new(exact.Int)
	h.Coefs[0].SetInt64(0)
	factor := h.Content(m)
	if h.Degree > 0 {
		if h = h.Primitive(m); poly.Line(h.Coefs).Trim().Lead().Sign() < 0 {
			h.Negate()
		} else {
			factor.Neg(factor)
		}
		value.Div(&g.Coefs[0], factor)
	}
	if factor.Mul(factor, value).Cmp(&g.Coefs[0]) != 0 {
		return nil, nil
	}
	return h, value
}

// find reports whether z is excluded, and by which family unless it is so on its own.
func (x *exclusions) find(run *task.Run, z *lattice.Vector) (f *family, excluded bool) {
	for _, f := range x.families {
		if f.values[keyOf(run.Meter, *run.Evaluator.At(run.Meter, f.h, &z[0], &z[1]))] {
			return f, true
		}
	}
	return nil, len(x.points) > 0 && x.points[keyOf(run.Meter, z[:]...)]
}

// outside returns the g for which g ≤ 0 says that h is below (side = 1) or above
// (side = -1) the run of consecutive excluded values that h(z) is in.
func (f *family) outside(run *task.Run, z *lattice.Vector, side int64) *poly.Plane {
	end := run.Evaluator.At(run.Meter, f.h, &z[0], &z[1]).Clone()
	for f.values[keyOf(run.Meter, *end)] {
		end.AddInt64(end, -side)
	}
	return f.h.Minus(run.Meter, poly.Constant(end)).Scaled(run.Meter, exact.New(side))
}
