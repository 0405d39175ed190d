package text

import (
	"cmp"
	"math/big"
	"slices"
	"strconv"
	"strings"

	"intplane/core"
)

// FormatProblem writes p as a model file, which [ReadFile] reads back. A name
// that the notation cannot spell is replaced by x or y.
func FormatProblem(p *core.Problem) string {
	names := planeNames(p)
	if !isPlainName(names[0]) || !isPlainName(names[1]) {
		names = [2]string{"x", "y"}
	}
	var b strings.Builder
	b.WriteString("variables " + names[0] + ", " + names[1] + "\n")
	b.WriteString(p.Sense.String() + " " + FormatPolynomial(p.Objective, names) + "\n")
	if len(p.Constraints) > 0 {
		b.WriteString("subject to\n")
	}
	for _, c := range p.Constraints {
		b.WriteString("  " + FormatConstraint(c, names) + "\n")
	}
	return b.String()
}

// isPlainName reports whether name is a variable wherever it stands in a model file.
func isPlainName(name string) bool {
	_, heading := headingEnd(newLexer(whole(name, "", 0)))
	_, sense := senses[strings.ToLower(name)]
	return isName(name) && !heading && !sense
}

// FormatPolynomial writes f with its highest terms first, as in "x^3 - 30*x*y + 1/2*y^2".
func FormatPolynomial(f core.Polynomial, names [2]string) string {
	return formatTerms(collect(f), names)
}

// FormatConstraint writes c with its constant on the right, as in "2*x + 3*y <= 700".
func FormatConstraint(c core.Constraint, names [2]string) string {
	left, right := collect(c.Left), new(big.Rat)
	if last := len(left) - 1; last >= 0 && left[last].X+left[last].Y == 0 {
		right.Neg(left[last].Coef)
		left = left[:last]
	}
	relation := c.Relation
	if len(left) > 0 && left[0].Coef.Sign() < 0 {
		for _, t := range left {
			t.Coef.Neg(t.Coef)
		}
		right.Neg(right)
		relation = mirror(relation)
	}
	return formatTerms(left, names) + " " + relation.String() + " " + right.RatString()
}

// mirror returns the relation with its sides exchanged.
func mirror(r core.Relation) core.Relation {
	switch r {
	case core.LessEqual:
		return core.GreaterEqual
	case core.GreaterEqual:
		return core.LessEqual
	case core.Less:
		return core.Greater
	case core.Greater:
		return core.Less
	}
	return r
}

// collect returns a copy of f by falling degree, with like terms added up and zeros left out.
func collect(f core.Polynomial) core.Polynomial {
	order := func(s, t core.Term) int { return cmp.Or(t.X+t.Y-s.X-s.Y, t.X-s.X) }
	var g core.Polynomial
	for _, t := range slices.SortedFunc(slices.Values(f), order) {
		if len(g) == 0 || order(g[len(g)-1], t) != 0 {
			g = append(g, core.Term{Coef: new(big.Rat), X: t.X, Y: t.Y})
		}
		g[len(g)-1].Coef.Add(g[len(g)-1].Coef, t.Coef)
	}
	return slices.DeleteFunc(g, func(t core.Term) bool { return t.Coef.Sign() == 0 })
}

func formatTerms(f core.Polynomial, names [2]string) string {
	var b strings.Builder
	for i, t := range f {
		size, negative := strings.CutPrefix(t.Coef.RatString(), "-")
		switch {
		case negative && i == 0:
			b.WriteString("-")
		case negative:
			b.WriteString(" - ")
		case i > 0:
			b.WriteString(" + ")
		}
		var factors []string
		if size != "1" || t.X+t.Y == 0 {
			factors = append(factors, size)
		}
		for v, n := range [2]int{t.X, t.Y} {
			if n == 1 {
				factors = append(factors, names[v])
			} else if n > 1 {
				factors = append(factors, names[v]+"^"+strconv.Itoa(n))
			}
		}
		b.WriteString(strings.Join(factors, "*"))
	}
	return cmp.Or(b.String(), "0")
}
