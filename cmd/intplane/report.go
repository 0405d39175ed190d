package main

import (
	"fmt"
	"math/big"
	"strings"
	"time"
	"unicode"

	"intplane/core"
	"intplane/core/text"
)

var verdicts = map[core.Status]string{
	core.Infeasible: ": no integer point satisfies the constraints",
	core.Unbounded:  ": the objective improves without end along the ray from the point",
	core.Cutoff:     ": no point is strictly better than the cutoff",
}

// report writes an answer for a person.
func report(a *text.Answer) string {
	var b strings.Builder
	line := func(label, value string) { fmt.Fprintf(&b, "%-7s %s\n", label, printable(value)) }
	if a.Message != "" {
		line("status", a.Status.String()+": "+a.Message)
	} else {
		line("status", a.Status.String()+verdicts[a.Status])
	}
	if a.Value != nil {
		line("value", exactly(a.Value))
	}
	if len(a.Point) > 0 && (len(a.Points) == 0 || a.Status != core.Optimal) {
		line("point", assignment(a.Variables, a.Point))
	}
	if a.Ray != nil {
		line("ray", assignment(a.Variables, fractions(a.Ray)))
	}
	if a.Bound != nil && a.Status == core.Limit {
		line("bound", exactly(a.Bound))
	}
	if len(a.Points) > 0 {
		line("points", fmt.Sprint(len(a.Points))+map[bool]string{true: ", and there are more"}[a.More])
	}
	for _, c := range a.Points {
		if last := a.Points[len(a.Points)-1]; last.Value.Cmp(a.Points[0].Value) == 0 {
			line("", assignment(a.Variables, c.Point))
		} else {
			line("", assignment(a.Variables, c.Point)+"  value "+exactly(c.Value))
		}
	}
	line("time", roughly(a.Elapsed)+" ("+method(a)+")")
	return b.String()
}

func method(a *text.Answer) string {
	notes := a.Engine.String()
	if a.Cached {
		notes += ", cached"
	}
	if a.Guaranteed {
		notes += ", guaranteed polynomial time"
	}
	return notes
}

func fractions(steps []*big.Int) []*big.Rat {
	values := make([]*big.Rat, len(steps))
	for i, step := range steps {
		if step != nil {
			values[i] = new(big.Rat).SetInt(step)
		}
	}
	return values
}

func assignment(names []string, values []*big.Rat) string {
	var parts []string
	for i, value := range values {
		if value != nil {
			parts = append(parts, names[i]+" = "+value.RatString())
		}
	}
	return strings.Join(parts, ", ")
}

// exactly writes r in full, with its size beside it if that is hard to see.
func exactly(r *big.Rat) string {
	if r.IsInt() && r.Num().BitLen() <= 64 {
		return r.RatString()
	}
	return r.RatString() + " (about " + approximately(r) + ")"
}

func approximately(r *big.Rat) string { return new(big.Float).SetPrec(64).SetRat(r).Text('g', 10) }

// roughly writes a time to three digits.
func roughly(d time.Duration) string {
	unit := time.Duration(1)
	for d/unit >= 1000 {
		unit *= 10
	}
	return d.Round(unit).String()
}

// printable keeps text from a file from steering the terminal.
func printable(s string) string {
	return strings.Map(func(r rune) rune {
		switch {
		case unicode.IsSpace(r):
			return ' '
		case !unicode.IsGraphic(r):
			return unicode.ReplacementChar
		}
		return r
	}, s)
}
