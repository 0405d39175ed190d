package text

import (
	"math/big"
	"slices"
	"strings"

	"intplane/core"
	"intplane/core/node"
)

// DefaultCap is the number of optima that are listed when no cap is given.
const DefaultCap = 1000

// A Request is an instance as it was typed. An empty field is absent.
type Request struct {
	Name        string
	Sense       string // "min" if absent
	Objective   string
	Constraints []string // each may hold several
	// Variables fixes the names and their order. Without it they are found in the text, and sorted.
	Variables []string
	Cutoff    string
	// Start has an integer for each variable: in their order, or each as "name=value".
	Start []string
	// At most one of Best and AllOptima is positive. See [Instance].
	Best, AllOptima int
	// ManyVariables allows more than two variables, which give an [Instance.Model].
	ManyVariables bool
}

// ParseProblem reads a problem in at most two variables, which it sorts by name.
// A variable that is missing has no name, and a constraint holds it at 0.
func ParseProblem(sense, objective string, constraints ...string) (*core.Problem, error) {
	in, err := (&Request{Sense: sense, Objective: objective, Constraints: constraints}).Parse()
	if err != nil {
		return nil, err
	}
	return in.Problem, nil
}

// Parse reads the request.
func (r *Request) Parse() (in *Instance, err error) {
	defer catch(&err)
	parsed := r.draft().parse().instance(r.ManyVariables)
	parsed.Name = r.Name
	return parsed.amend(r), nil
}

// ParseModel reads the request's sense, objective and constraints over the given
// variables, which keep their order, bounds and types.
func (r *Request) ParseModel(variables []node.Variable) (model *node.Model, err error) {
	defer catch(&err)
	declared := *r
	declared.Variables = make([]string, len(variables))
	for i, v := range variables {
		declared.Variables[i] = v.Name
	}
	d := declared.draft()
	d.declared = declared.Variables // even if there are none
	m := d.parse()
	copy(m.variables, variables)
	return m.nodeModel(), nil
}

func (r *Request) draft() *draft {
	if len(r.Constraints) > core.MaxRows {
		panic(tooManyRows())
	}
	d := &draft{sense: parseSense(r.Sense), constraints: make([]source, 0, len(r.Constraints))}
	if objective := whole(r.Objective, "objective", 0); newLexer(objective).kind != kindEnd {
		d.objective = []source{objective}
	}
	for i, text := range r.Constraints {
		if s := whole(text, "constraint", i+1); r.Variables != nil || !d.declaration(newLexer(s)) {
			d.constraints = appendStatements(d.constraints, s)
		}
	}
	for _, name := range r.Variables {
		if !isName(name) {
			panic(invalid("%q cannot be the name of a variable: start with a letter, and use letters, digits and _", shorten(name)))
		}
		d.declared = append(d.declared, name)
	}
	return d
}

func isName(name string) bool {
	t := scan(name)
	return t.kind == kindWord && t.text == name
}

var senses = map[string]core.Sense{
	"min": core.Minimize, "minimize": core.Minimize, "minimise": core.Minimize, "minimum": core.Minimize,
	"max": core.Maximize, "maximize": core.Maximize, "maximise": core.Maximize, "maximum": core.Maximize,
}

func parseSense(word string) core.Sense {
	word = strings.TrimSpace(word)
	sense, ok := senses[strings.ToLower(word)]
	if !ok && word != "" {
		panic(invalid("unknown sense %q: use min or max", shorten(word)))
	}
	return sense
}

// Amend replaces the cutoff, the start and the kind of list by those that r has.
func (in *Instance) Amend(r *Request) (err error) {
	defer catch(&err)
	in.amend(r)
	return nil
}

func (in *Instance) amend(r *Request) *Instance {
	switch {
	case r.Best < 0 || r.AllOptima < 0:
		panic(invalid("the length of a list cannot be negative"))
	case r.Best > 0 && r.AllOptima > 0:
		panic(invalid("ask for the best points or for all optima, not both"))
	case r.Best > 0 || r.AllOptima > 0:
		in.Best, in.AllOptima = r.Best, r.AllOptima
	}
	if strings.TrimSpace(r.Cutoff) != "" {
		in.Cutoff = parseCutoff(whole(r.Cutoff, "cutoff", 0), in.Sense())
	}
	if len(r.Start) > 0 {
		in.Start = parseStart(r.Start, in.Variables)
	}
	return in
}

// ParseNumber reads a number, or an expression without variables, such as "10^30 - 1/3".
func ParseNumber(text string) (value *big.Rat, err error) {
	defer catch(&err)
	return parseNumber(whole(text, "number", 0)), nil
}

func parseNumber(s source) *big.Rat {
	value, _ := newParser(scope{}, s.end-s.start).expression(s).constant()
	return value
}

// parseCutoff returns nil for the infinity that every point beats.
func parseCutoff(s source, sense core.Sense) *big.Rat {
	l := newLexer(s)
	if negative := l.sign(); l.accept(kindInfinity) && l.kind == kindEnd {
		if negative != (sense == core.Maximize) {
			l.fail(s.start, "no point can beat an infinite cutoff of this sign")
		}
		return nil
	}
	return parseNumber(s)
}

func parseStart(entries, names []string) []*big.Int {
	if len(entries) != len(names) {
		panic(invalid("the start has %d values, for %d variables (%s)", len(entries), len(names), listNames(names)))
	}
	if len(names) > 2 {
		panic(invalid("a start is for a problem with at most two variables"))
	}
	start := make([]*big.Int, len(names))
	for i, entry := range entries {
		if name, value, named := strings.Cut(entry, "="); named {
			if i, entry = slices.Index(names, strings.TrimSpace(name)), value; i < 0 {
				panic(invalid("the start names %s, which is not among the variables (%s)", shorten(name), listNames(names)))
			}
		}
		value := parseNumber(whole(entry, "start of "+shorten(names[i]), 0))
		if !value.IsInt() {
			panic(invalid("the start of %s is not an integer", shorten(names[i])))
		}
		if start[i] != nil {
			panic(invalid("the start gives %s twice", shorten(names[i])))
		}
		start[i] = value.Num()
	}
	return start
}
