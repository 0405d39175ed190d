package text

import (
	"math/big"
	"strings"

	"intplane/core"
	"intplane/core/node"
)

// An lpReader reads SCIP's PIP and CPLEX's LP, which differ only in how they
// write products. In both, a variable is continuous and at least 0 unless the file says otherwise.
type lpReader struct {
	lpLexer
	algebra
	model
	index map[string]int
}

func readLP(file source) *Instance {
	r := &lpReader{lpLexer: newLPLexer(file), index: map[string]int{}}
	r.algebra = newAlgebra(len(file.text), func(e *Error) *Error { return r.locate(e, r.at) })
	for r.kind == kindWord && strings.HasPrefix(r.token.text, "#") { // a title, as in a model file
		line, _, _ := strings.Cut(file.text[r.at:], "\n")
		r.token.text = line
		r.next()
	}
	if r.section != sectionMinimize && r.section != sectionMaximize {
		r.unexpected("Minimize or Maximize, with which a PIP or LP file begins")
	}
	r.objectiveSection()
	for r.section != sectionEnd {
		r.nextSection()
	}
	return &Instance{Variables: r.names(), Model: r.nodeModel()}
}

func (r *lpReader) unexpected(wanted string) {
	switch {
	case r.kind == kindEnd:
		r.fail(r.at, "expected %s, but the file ends: is it cut short?", wanted)
	case r.token.text == "->":
		r.fail(r.at, "indicator constraints are not supported")
	}
	r.fail(r.at, "expected %s, but found %q", wanted, shorten(r.token.text))
}

func (r *lpReader) objectiveSection() {
	if r.section == sectionMaximize {
		r.sense = core.Maximize
	}
	r.next()
	if strings.HasPrefix(strings.ToLower(r.source.text[r.at:min(r.at+len("multi-obj"), r.end)]), "multi-obj") {
		r.fail(r.at, "several objectives are not supported")
	}
	if r.label(); r.kind != kindSection {
		r.objective = r.sum(true)
		r.hold(r.objective.size())
	}
}

func (r *lpReader) nextSection() {
	if r.kind != kindSection {
		r.unexpected("Subject To, Bounds, General, Binary or End")
	}
	section := r.section
	keyword := r.next()
	if section == sectionMinimize || section == sectionMaximize {
		r.fail(keyword.at, "a second objective: a model has one")
	}
	for r.kind != kindSection && r.kind != kindEnd {
		switch section {
		case sectionRows:
			r.row()
		case sectionBounds:
			r.bound()
		case sectionIntegers, sectionBinaries:
			r.integer(section == sectionBinaries)
		default:
			r.fail(keyword.at, "the section %s is not supported", keyword.text)
		}
	}
}

func (r *lpReader) label() string {
	if r.kind != kindWord && r.kind != kindNumber || r.peek().kind != kindColon {
		return ""
	}
	name := r.next().text
	r.next()
	return name
}

// variable reads a name, and returns its index.
func (r *lpReader) variable() int {
	if r.kind != kindWord {
		r.unexpected("a variable")
	}
	name := r.token.text
	if strings.EqualFold(name, "nan") {
		r.fail(r.at, "%s is not a number", name)
	}
	if strings.HasPrefix(name, ",") || strings.HasPrefix(name, "(") {
		r.fail(r.at, "%q is no name: these formats have no round brackets, and no commas in numbers", shorten(name))
	}
	i, known := r.index[name]
	if !known {
		if i = len(r.variables); i == maxVariables {
			r.refuse(tooManyVariables())
		}
		r.index[name] = i
		r.variables = append(r.variables, node.Variable{Name: name, Lower: integer(0), Continuous: true})
	}
	r.next()
	return i
}

// signs reads any number of signs, and reports whether they amount to a minus.
func (l *lpLexer) signs() (negative bool) {
	for l.kind == kindPlus || l.kind == kindMinus {
		negative = negative != (l.next().kind == kindMinus)
	}
	return negative
}

// sum reads terms, and LP's quadratic parts in square brackets.
func (r *lpReader) sum(objective bool) polynomial {
	return r.terms(func() polynomial {
		if r.kind == kindOpen {
			return r.quadratic(objective)
		}
		return r.term()
	})
}

func (r *lpReader) terms(read func() polynomial) polynomial {
	var s sum
	for more := true; more; more = r.kind == kindPlus || r.kind == kindMinus {
		if r.signs() {
			r.add(&s, read().negate())
		} else {
			r.add(&s, read())
		}
	}
	return r.total(&s)
}

// quadratic reads [ ... ]. In an objective, solvers disagree on what that means without its "/ 2".
func (r *lpReader) quadratic(objective bool) polynomial {
	r.next()
	var f polynomial
	if r.kind != kindClose {
		f = r.terms(r.term)
	}
	if !r.accept(kindClose) {
		r.unexpected(`the bracket "]"`)
	}
	if !r.accept(kindDivide) {
		if objective {
			r.unexpected(`"/ 2", which follows the quadratic part of an objective`)
		}
		return f
	}
	if r.kind != kindNumber || r.decimal(r.token.text).Cmp(integer(2)) != 0 {
		r.unexpected("2")
	}
	r.next()
	return r.divide(f, integer(2))
}

// term reads a number, powers of variables, or both.
func (r *lpReader) term() polynomial {
	t := term{coef: integer(1)}
	if r.kind == kindNumber {
		t.coef = r.number()
	} else if r.kind != kindWord {
		r.unexpected("a number or a variable")
	}
	var buffer [4 * factorBytes]byte
	for r.accept(kindTimes) || r.kind == kindWord && r.peek().kind != kindColon {
		v, n := r.variable(), r.exponent()
		if r.checkDegree(t.degree() + n); n > 0 {
			t.monomial = monomial(appendProduct(buffer[:0], t.monomial, variablePower(v, n)))
		}
	}
	if t.coef.Sign() == 0 {
		return nil
	}
	return polynomial{t}
}

func (r *lpReader) number() *big.Rat {
	if r.kind != kindNumber {
		r.unexpected("a number")
	}
	value := r.decimal(r.token.text)
	r.next()
	return value
}

func (r *lpReader) exponent() int {
	if !r.accept(kindPower) {
		return 1
	}
	at := r.at
	negative, n := r.signs(), r.number()
	if negative || !n.IsInt() {
		r.fail(at, "the exponent is negative or not whole: the result is not a polynomial")
	}
	if n.Cmp(integer(core.MaxDegree)) > 0 {
		return core.MaxDegree + 1
	}
	return int(n.Num().Int64())
}

// atValue reports whether a number or an infinity comes next, with a comparison after it.
func (l lpLexer) atValue() bool {
	l.signs()
	return (l.accept(kindNumber) || l.accept(kindInfinity)) && l.kind == kindRelation
}

// value reads a signed number or infinity.
func (r *lpReader) value() (o operand) {
	sign := 1
	if r.signs() {
		sign = -1
	}
	if r.accept(kindInfinity) {
		return operand{infinity: sign}
	}
	if o.polynomial = constant(r.number()); sign < 0 {
		o.negate()
	}
	return o
}

func (r *lpReader) relationToken() core.Relation {
	if r.kind != kindRelation || r.relation == core.NotEqual {
		r.unexpected("<=, >= or =")
	}
	return r.next().relation
}

// row reads "name: sum <= number", or the range "name: number <= sum <= number".
func (r *lpReader) row() {
	name := r.label()
	var lower operand
	var relation core.Relation
	ranged := r.isRange()
	if ranged {
		lower, relation = r.value(), mirror(r.relationToken())
	}
	var left polynomial
	if r.kind != kindRelation {
		left = r.sum(false)
	}
	if ranged {
		r.addRow(name, left.clone(), relation, lower)
	}
	relation = r.relationToken()
	r.addRow(name, left, relation, r.value())
	sameLine := !strings.HasSuffix(strings.TrimRightFunc(r.source.text[:r.at], isBlank), "\n")
	if sameLine && r.kind != kindEnd && r.kind != kindUnknown && r.peek().kind != kindColon {
		r.fail(r.at, "the right-hand side of a row must be one number")
	}
}

func isBlank(r rune) bool { return r != '\n' && isSpace(r) }

// isRange tells "1 <= x + y <= 5" from a row with no variables, such as "0 <= 5".
func (l lpLexer) isRange() bool {
	if !l.atValue() {
		return false
	}
	l.signs()
	l.next()
	l.next()
	l.signs()
	at := l.at
	if l.accept(kindNumber) || l.accept(kindInfinity) {
		return l.kind != kindEnd && !strings.Contains(l.source.text[at:l.at], "\n")
	}
	return true
}

func (r *lpReader) addRow(name string, left polynomial, relation core.Relation, right operand) {
	row := falsehood()
	if right.infinity == 0 {
		row = constraint{left: r.subtract(left, right.polynomial), relation: relation}
	} else if relation.Holds(-right.infinity) {
		return
	}
	row.name = name
	r.constraints = r.keep(r.constraints, row)
}

// bound reads "x free", or a variable with a comparison on either side.
func (r *lpReader) bound() {
	if r.atValue() {
		value, relation := r.value(), mirror(r.relationToken())
		v := r.variable()
		if r.setBound(v, relation, value); r.kind == kindRelation {
			r.setBound(v, r.relationToken(), r.value())
		}
		return
	}
	v := r.variable()
	if r.kind == kindWord && strings.EqualFold(r.token.text, "free") {
		r.next()
		r.variables[v].Lower, r.variables[v].Upper = nil, nil
		return
	}
	r.setBound(v, r.relationToken(), r.value())
}

var lpInfinity = new(big.Rat).SetFloat64(core.Infinity)

// setBound replaces a bound. One of magnitude 10^20 or more is infinite, as for the solvers that write these files.
func (r *lpReader) setBound(index int, relation core.Relation, to operand) {
	value, _ := to.constant()
	if new(big.Rat).Abs(value).Cmp(lpInfinity) >= 0 {
		to.infinity = value.Sign()
	}
	v := &r.variables[index]
	if to.infinity != 0 {
		if value = nil; !relation.Holds(-to.infinity) {
			r.fail(r.at, "the bound of %s is infinite on the wrong side: in this format 1e20 or more is infinite", shorten(v.Name))
		}
	}
	if relation != core.GreaterEqual {
		v.Upper = value
	}
	if relation != core.LessEqual {
		v.Lower = value
	}
}

func (r *lpReader) integer(binary bool) {
	at := r.at
	if _, known := r.index[r.token.text]; r.kind == kindWord && !known && strings.ContainsAny(r.token.text, ",;") {
		r.fail(at, "%q is not a variable: separate names by spaces", shorten(r.token.text))
	}
	index := r.variable()
	v := &r.variables[index]
	if v.Continuous = false; !binary {
		return
	}
	if v.Lower == nil || v.Lower.Sign() < 0 {
		v.Lower = integer(0)
	}
	if v.Upper == nil || v.Upper.Cmp(integer(1)) > 0 {
		v.Upper = integer(1)
	}
}
