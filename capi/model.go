package main

// #include "entry.h"
// #include "intplane_model.h"
import "C"

import (
	"fmt"
	"math"
	"math/big"
	"slices"
	"unsafe"

	"intplane/core"
	"intplane/core/node"
	"intplane/core/text"
)

// modelTerms is the most terms and variables that a model may hold, and that one expansion may form.
const modelTerms = 1_000_000

var errModelSize = fmt.Errorf("%w: the model passes %d terms", core.ErrLimit, modelTerms)

// A modelState is the model that a host has built.
type modelState struct {
	node.Model
	defined []expansion  // that with identifier −1 − i
	sources []int32      // for each of Constraints, its number for the host; one with two sides is two here
	count   int32        // of the host's constraints
	size    int          // in terms and variables
	solver  *node.Solver // made by the first service after an edit
}

// An expansion is a host's polynomial, in the variables alone.
type expansion struct {
	node.Polynomial
	noisy bool // some double in it may have been rounded
}

// editModel is call for a function that changes the model.
func editModel(id C.uintptr_t, change func(*solver, *modelState) error) C.int {
	return call(id, func(s *solver) error {
		err := change(s, &s.model)
		if err == nil {
			s.model.solver = nil
		}
		return err
	})
}

// grow makes room for more terms.
func (m *modelState) grow(terms int) error {
	if m.size+terms > modelTerms {
		return errModelSize
	}
	m.size += terms
	return nil
}

//export ipModelClear
func ipModelClear(id C.uintptr_t) C.int {
	return editModel(id, func(_ *solver, m *modelState) error {
		*m = modelState{}
		return nil
	})
}

//export ipModelAddVariable
func ipModelAddVariable(id C.uintptr_t, name *C.char, kind C.int, lower, upper C.double) C.int {
	return editModel(id, func(_ *solver, m *modelState) (err error) {
		if kind != C.INTPLANE_INTEGER && kind != C.INTPLANE_CONTINUOUS {
			return invalid("the type %d is not INTPLANE_INTEGER or INTPLANE_CONTINUOUS", kind)
		}
		var names stringReader
		v := node.Variable{Name: names.read(name), Continuous: kind == C.INTPLANE_CONTINUOUS}
		if names.err != nil {
			return names.err
		}
		if v.Lower, v.Upper, err = rangeOf(lower, upper); err != nil {
			return err
		}
		if err = m.grow(1); err == nil {
			m.Variables = append(m.Variables, v)
		}
		return err
	})
}

// rangeOf converts two bounds. An infinite one is nil.
func rangeOf(lower, upper C.double) (low, high *big.Rat, err error) {
	if lower >= core.Infinity || upper <= -core.Infinity {
		return nil, nil, invalid("a lower bound is +infinity, or an upper bound is -infinity")
	}
	if !(lower <= -core.Infinity) {
		low, err = core.Exact(float64(lower))
	}
	if err == nil && !(upper >= core.Infinity) {
		high, err = core.Exact(float64(upper))
	}
	return low, high, err
}

//export ipModelDefine
func ipModelDefine(id C.uintptr_t, from *C.intplane_polynomial, identifier *C.int32_t) C.int {
	return call(id, func(s *solver) error {
		p, err := s.model.expand(from)
		if err != nil {
			return err
		}
		return s.model.define(p, identifier)
	})
}

//export ipModelDefineNumber
func ipModelDefineNumber(id C.uintptr_t, number *C.char, identifier *C.int32_t) C.int {
	return call(id, func(s *solver) error {
		if number == nil {
			return errNull("the number")
		}
		var reader stringReader
		x, err := text.ParseNumber(reader.read(number))
		if reader.err != nil {
			return reader.err
		} else if err != nil {
			return err
		}
		return s.model.define(expansion{Polynomial: node.Polynomial{{Coef: x}}}, identifier)
	})
}

func (m *modelState) define(p expansion, identifier *C.int32_t) error {
	if identifier == nil {
		return errNull("identifier")
	}
	if err := m.grow(1 + len(p.Polynomial)); err != nil {
		return err
	}
	m.defined = append(m.defined, p)
	*identifier = C.int32_t(-len(m.defined))
	return nil
}

//export ipModelSetObjective
func ipModelSetObjective(id C.uintptr_t, code C.int, from *C.intplane_polynomial) C.int {
	return editModel(id, func(_ *solver, m *modelState) error {
		sense, err := senseOf(code)
		if err != nil {
			return err
		}
		p, err := m.expand(from)
		if err != nil {
			return err
		}
		if err = m.grow(len(p.Polynomial) - len(m.Objective)); err == nil {
			m.Sense, m.Objective = sense, p.Polynomial
		}
		return err
	})
}

//export ipModelAddConstraint
func ipModelAddConstraint(id C.uintptr_t, name *C.char, from *C.intplane_polynomial, lower, upper C.double) C.int {
	return editModel(id, func(s *solver, m *modelState) error {
		var names stringReader
		label := names.read(name)
		if names.err != nil {
			return names.err
		} else if label == "" {
			label = fmt.Sprint(m.count)
		}
		low, high, err := rangeOf(lower, upper)
		if err != nil {
			return err
		}
		p, err := m.expand(from)
		if err != nil {
			return err
		}
		tolerance, err := core.Exact(s.settings.rowTolerance)
		if err != nil {
			return err
		}
		return m.addSides(p.between(label, low, high, tolerance))
	})
}

func (m *modelState) addSides(sides []node.Constraint) error {
	if len(m.Constraints)+len(sides) > core.MaxRows {
		return checkRows(C.size_t(len(m.Constraints) + len(sides)))
	}
	terms := 0
	for _, side := range sides {
		terms += len(side.Left)
	}
	if err := m.grow(terms); err != nil {
		return err
	}
	m.Constraints = append(m.Constraints, sides...)
	m.sources = append(m.sources, slices.Repeat([]int32{m.count}, len(sides))...)
	m.count++
	return nil
}

// between returns the constraints that say low ≤ p ≤ high.
func (p expansion) between(name string, low, high, tolerance *big.Rat) (sides []node.Constraint) {
	add := func(side *big.Rat, relation core.Relation) {
		if side == nil {
			return
		}
		c := node.Constraint{Name: name, Relation: relation}
		c.Left = append(slices.Clip(p.Polynomial), node.Term{Coef: new(big.Rat).Neg(side)})
		if p.noisy || isNoisy(side) {
			c.Tolerance = tolerance
			if size := new(big.Rat).Abs(side); p.isLinear() && size.Cmp(big.NewRat(1, 1)) > 0 {
				c.Tolerance = size.Mul(size, tolerance)
			}
		}
		sides = append(sides, c)
	}
	if low != nil && high != nil && low.Cmp(high) == 0 {
		add(low, core.Equal)
	} else {
		add(low, core.GreaterEqual)
		add(high, core.LessEqual)
	}
	return sides
}

func (p expansion) isLinear() bool {
	return !slices.ContainsFunc(p.Polynomial, func(t node.Term) bool {
		return len(t.Factors) > 1 || len(t.Factors) == 1 && t.Factors[0].Power > 1
	})
}

// isNoisy is the rule of the node path: a fraction with more than four decimal places,
// or more than 15 digits, may be a rounded form of what its author meant.
func isNoisy(x *big.Rat) bool {
	if x == nil || x.IsInt() {
		return false
	}
	scale := int64(10)
	for ; x.Denom().IsInt64() && scale <= 10_000; scale *= 10 {
		if den := x.Denom().Int64(); scale%den == 0 {
			return x.Num().CmpAbs(big.NewInt(1e15/(scale/den))) >= 0
		}
	}
	return true
}

// expand reads a host's polynomial.
func (m *modelState) expand(from *C.intplane_polynomial) (p expansion, err error) {
	if from == nil {
		return p, errNull("the polynomial")
	}
	if from.term_count > modelTerms {
		return p, errModelSize
	}
	coefs, err := array[float64]("coefficients", unsafe.Pointer(from.coefficients), from.term_count)
	if err != nil {
		return p, err
	}
	counts, err := array[int32]("factor_counts", unsafe.Pointer(from.factor_counts), from.term_count)
	if err != nil {
		return p, err
	}
	total := 0
	for i, count := range counts {
		if total += int(count); count < 0 {
			return p, invalid("factor_counts[%d] is negative", i)
		}
	}
	factors, err := array[int32]("factors", unsafe.Pointer(from.factors), C.size_t(total))
	formed := 0
	for i := 0; err == nil && i < len(coefs); i++ {
		err = m.addTerm(&p, coefs[i], factors[:counts[i]], &formed)
		factors = factors[counts[i]:]
	}
	return p, err
}

// addTerm adds a term to p, and to formed the count of the terms that its expansion took.
func (m *modelState) addTerm(p *expansion, coef float64, factors []int32, formed *int) (err error) {
	t := node.Term{}
	if math.IsInf(coef, 0) {
		return invalid("a coefficient is infinite")
	} else if t.Coef, err = core.Exact(coef); err != nil {
		return err
	}
	p.noisy = p.noisy || isNoisy(t.Coef)
	for _, f := range factors {
		if int(f) >= len(m.Variables) || int(f) < -len(m.defined) {
			return invalid("the factor %d is no variable and no identifier", f)
		} else if f >= 0 {
			t.Factors = append(t.Factors, node.Factor{Variable: int(f), Power: 1})
			v := m.Variables[f] // its bound may take its place
			p.noisy = p.noisy || v.Continuous && (isNoisy(v.Lower) || isNoisy(v.Upper))
		}
		if len(t.Factors) > core.MaxDegree {
			return fmt.Errorf("%w: a term has a degree above %d", core.ErrLimit, core.MaxDegree)
		}
	}
	product := node.Polynomial{t}
	for _, f := range factors {
		if f >= 0 {
			continue
		}
		factor := m.defined[-1-f]
		if *formed += 1 + len(product)*len(factor.Polynomial); *formed > modelTerms {
			return errModelSize
		}
		if product, err = product.Times(factor.Polynomial); err != nil {
			return err
		}
		p.noisy = p.noisy || factor.noisy
	}
	p.Polynomial = append(p.Polynomial, product...)
	return nil
}
