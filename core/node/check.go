package node

import (
	"fmt"
	"math/big"
	"strings"

	"intplane/core"
)

// validate refuses a model that has no meaning or passes a limit.
func (m *Model) validate() error {
	switch {
	case m == nil:
		return fmt.Errorf("%w: the model is nil", core.ErrInvalid)
	case m.Sense > core.Maximize:
		return fmt.Errorf("%w: unknown sense %d", core.ErrInvalid, m.Sense)
	case len(m.Constraints) > core.MaxRows:
		return fmt.Errorf("%w: more than %d constraints", core.ErrLimit, core.MaxRows)
	}
	bits := make([]int, len(m.Variables))
	for i, v := range m.Variables {
		if bits[i] = max(bitLen(v.Lower), bitLen(v.Upper)); bits[i] > core.MaxBits {
			return fmt.Errorf("%w, in the bounds of %s", errBits, m.variableName(i))
		}
	}
	if err := m.Objective.validate(bits); err != nil {
		return fmt.Errorf("%w, in the objective", err)
	}
	for i, c := range m.Constraints {
		if err := c.validate(bits); err != nil {
			return fmt.Errorf("%w, in %s", err, m.constraintName(i))
		}
	}
	return nil
}

func (c Constraint) validate(bits []int) error {
	switch {
	case c.Relation > core.NotEqual:
		return fmt.Errorf("%w: unknown relation %d", core.ErrInvalid, c.Relation)
	case c.Tolerance != nil && c.Tolerance.Sign() < 0:
		return fmt.Errorf("%w: a negative tolerance", core.ErrInvalid)
	case bitLen(c.Tolerance) > core.MaxBits:
		return errBits
	}
	return c.Left.validate(bits)
}

// validate takes the length in bits of each variable's bounds.
func (p Polynomial) validate(bits []int) error {
	for _, t := range p {
		if t.Coef == nil {
			return fmt.Errorf("%w: a term has no coefficient", core.ErrInvalid)
		}
		size := bitLen(t.Coef)
		for _, f := range t.Factors {
			switch {
			case f.Variable < 0 || f.Variable >= len(bits):
				return fmt.Errorf("%w: there is no variable %d", core.ErrInvalid, f.Variable)
			case f.Power < 0:
				return fmt.Errorf("%w: a negative power", core.ErrInvalid)
			case f.Power > core.MaxDegree:
				return errDegree
			}
			size += f.Power * max(bits[f.Variable]-1, 0)
		}
		if t.degree() > core.MaxDegree {
			return errDegree
		}
		if size > core.MaxBits {
			return errBits
		}
	}
	return nil
}

// miss returns by how much a point misses c: 0 if it holds, and nil if it fails
// a relation that no tolerance helps.
func (c Constraint) miss(point []*big.Rat) *big.Rat {
	left := c.Left.At(point)
	switch {
	case c.Relation.Holds(left.Sign()):
		return left.SetInt64(0)
	case c.Relation > core.Equal:
		return nil
	}
	return left.Abs(left)
}

// tolerates reports whether c may be missed by the given amount.
func (c Constraint) tolerates(miss *big.Rat) bool {
	return miss != nil && (miss.Sign() == 0 || c.Tolerance != nil && miss.Cmp(c.Tolerance) <= 0)
}

// check returns the names of the bounds and constraints that a point fails, and
// whether it needs a tolerance. It reads only the model as it was given, so it
// guards every point against a fault in the folding or the enumeration.
func (m *Model) check(point []*big.Rat) (failed []string, widened bool) {
	for i, v := range m.Variables {
		if v.clamp(point[i]) != point[i] || !v.Continuous && !point[i].IsInt() {
			failed = append(failed, "the bounds of "+m.variableName(i))
		}
	}
	for i, c := range m.Constraints {
		if miss := c.miss(point); !c.tolerates(miss) {
			failed = append(failed, m.constraintName(i))
		} else if miss.Sign() > 0 {
			widened = true
		}
	}
	return failed, widened
}

// clamp returns x itself if it is within the bounds of v, and otherwise the bound that it passes.
func (v Variable) clamp(x *big.Rat) *big.Rat {
	if v.Lower != nil && x.Cmp(v.Lower) < 0 {
		return v.Lower
	}
	if v.Upper != nil && x.Cmp(v.Upper) > 0 {
		return v.Upper
	}
	return x
}

// bound returns the bound of v that is met by moving in the direction of sign.
func (v Variable) bound(sign int) *big.Rat {
	if sign < 0 {
		return v.Lower
	}
	return v.Upper
}

// better reports whether the value a is strictly better than b.
func (m *Model) better(a, b *big.Rat) bool { return a.Cmp(b)*m.sign() < 0 }

// sign is the factor that turns the objective into one to minimise.
func (m *Model) sign() int {
	if m.Sense == core.Maximize {
		return -1
	}
	return 1
}

func (m *Model) variableName(i int) string {
	if name := m.Variables[i].Name; name != "" {
		return name
	}
	return fmt.Sprintf("variable %d", i)
}

func (m *Model) constraintName(i int) string {
	if name := m.Constraints[i].Name; name != "" {
		return "constraint " + name
	}
	return fmt.Sprintf("constraint %d", i)
}

func (m *Model) variableNames(list []int) string {
	return listing(len(list), func(i int) string { return m.variableName(list[i]) })
}

// listing joins the first few of count names.
func listing(count int, name func(int) string) string {
	const shown = 10
	names := make([]string, min(count, shown))
	for i := range names {
		names[i] = name(i)
	}
	if count > shown {
		return fmt.Sprintf("%s and %d more", strings.Join(names, ", "), count-shown)
	}
	return strings.Join(names, ", ")
}
