package text

import (
	"slices"
	"strings"

	"intplane/core"
)

// A constraint says that left stands in relation to zero.
type constraint struct {
	left     polynomial
	relation core.Relation
	name     string // for messages: its label in a PIP or LP file, or else its text
}

// An operand is a polynomial or an infinity.
type operand struct {
	polynomial
	infinity int  // its sign, or 0
	bare     bool // one variable, with nothing around it
	at       int
}

// A chain is sides[0] relations[0] sides[1] ... A side with several operands,
// as in 0 <= x, y <= 9, stands for each of them.
type chain struct {
	sides     [][]operand
	relations []core.Relation
	ranged    bool // written with "in": only the middle side takes in its neighbours
}

func (c *chain) first() operand { return c.sides[0][0] }
func (c *chain) last() operand  { return c.sides[len(c.sides)-1][0] }

// isName reports whether c is a lone variable, which must belong to a list.
func (c *chain) isName() bool { return len(c.relations) == 0 && c.first().bare }

// constraints reads a source that is any number of constraints, and appends them to rows.
func (p *parser) constraints(rows []constraint, s source) []constraint {
	for p.begin(s); p.kind != kindEnd; {
		if p.accept(kindSemicolon) || p.accept(kindComma) {
			continue
		}
		held, at, before := p.held, p.at, len(rows)
		chains := joinLists(p.chains())
		p.held = held
		for i := range chains {
			rows = p.expand(rows, &chains[i])
		}
		for i := before; i < len(rows); i++ {
			rows[i].name = shorten(strings.TrimRight(s.text[at:p.at], ", \t\n"))
		}
	}
	return rows
}

// chains reads up to a semicolon, or to a comma that cannot be part of a list.
func (p *parser) chains() []chain {
	var chains []chain
	for {
		c := p.chain()
		if chains = append(chains, c); len(chains) > core.MaxRows {
			panic(p.locate(tooManyRows(), p.at))
		}
		if p.kind != kindComma {
			if p.kind != kindSemicolon && p.kind != kindEnd {
				p.unexpected("an operator or a comparison")
			}
			return chains
		}
		p.checkComma(&c)
		if p.next(); p.kind != kindWord {
			return chains
		}
	}
}

// checkComma refuses a comma between digits unless there is a constraint on each side.
func (p *parser) checkComma(before *chain) {
	after := p.peek()
	if p.spaced || !isDigit(rune(p.source.text[p.at-1])) || after.spaced || after.kind != kindNumber {
		return
	}
	l := p.lexer
	for l.next(); l.kind != kindEnd && l.kind != kindComma && l.kind != kindSemicolon && l.kind != kindRelation; {
		l.next()
	}
	padded := after.text[0] == '0' && digitsLength(after.text) > 1
	constant := !slices.ContainsFunc(before.sides, func(side []operand) bool { return !side[0].isConstant() })
	if padded || constant || len(before.relations) == 0 || l.kind != kindRelation {
		p.fail(p.at, commaHint)
	}
}

func (p *parser) chain() chain {
	c := chain{sides: [][]operand{{p.operand()}}}
	if p.accept(kindIn) {
		return p.interval(c.first())
	}
	for direction := 0; p.kind == kindRelation; {
		t := p.next()
		if direction*directionOf(t.relation) < 0 {
			p.fail(t.at, "the comparisons of a chain must point the same way: is a comma missing?")
		}
		if direction == 0 {
			direction = directionOf(t.relation)
		}
		start := p.lexer
		c.relations, c.sides = append(c.relations, t.relation), append(c.sides, []operand{p.operand()})
		if p.kind == kindRelation && !c.first().isConstant() {
			start.checkRunOn()
		}
	}
	return c
}

// checkRunOn refuses the middle of "x <= 5 y <= 7", which starts at l.
func (l lexer) checkRunOn() {
	l.sign()
	if l.accept(kindNumber) && l.kind == kindWord && l.spaced {
		l.fail(l.at, "a comma may be missing before %s; for a product write * there", shorten(l.token.text))
	}
}

// directionOf returns −1 for < and ≤, +1 for > and ≥, and otherwise 0.
func directionOf(r core.Relation) int {
	switch r {
	case core.Less, core.LessEqual:
		return -1
	case core.Greater, core.GreaterEqual:
		return 1
	}
	return 0
}

func (p *parser) operand() operand {
	o := operand{at: p.at}
	ahead := p.lexer
	negative := ahead.sign()
	if ahead.accept(kindInfinity) && endsOperand(ahead.kind) {
		p.lexer, o.infinity = ahead, 1
		if negative {
			o.infinity = -1
		}
		return o
	}
	o.bare = p.kind == kindWord && len(p.meaning[p.token.text]) == 1 && endsOperand(p.peek().kind)
	o.polynomial = p.sum()
	p.hold(o.size())
	return o
}

func endsOperand(k kind) bool {
	return slices.Contains([]kind{kindEnd, kindRelation, kindIn, kindComma, kindSemicolon, kindDots, kindColon, kindClose}, k)
}

// interval reads what follows "in": a..b, or [a, b], where a round bracket leaves its end out.
func (p *parser) interval(member operand) chain {
	c := chain{relations: []core.Relation{core.LessEqual, core.LessEqual}, ranged: true}
	var opener token
	if p.startsInterval() {
		opener = p.next()
	}
	low := p.operand()
	listed := p.kind == kindComma && opener.kind == kindOpen && opener.text != "{"
	if !listed && p.kind != kindDots && p.kind != kindColon {
		p.unexpected("a range such as [0, 9] or 0..9")
	}
	p.next()
	c.sides = [][]operand{{low}, {member}, {p.operand()}}
	if opener.kind != kindOpen {
		return c
	}
	if p.kind != kindClose {
		p.unexpected("the bracket that ends the range")
	}
	if closer := p.next(); listed && closer.text == ")" {
		c.relations[1] = core.Less
	}
	if listed && opener.text == "(" {
		c.relations[0] = core.Less
	}
	return c
}

// startsInterval tells the bracket of "[0, 9]" from that of "(2 + 3)..9".
func (l lexer) startsInterval() bool {
	for depth := 0; l.kind != kindEnd; {
		switch l.next().kind {
		case kindOpen:
			depth++
		case kindClose:
			depth--
		case kindComma, kindDots:
			return depth > 0
		}
		if depth <= 0 {
			break
		}
	}
	return false
}

// joinLists puts together the chains that commas have cut out of one: "x, y >= 0",
// "0 <= x, y", and "0 <= x, y <= 9".
func joinLists(pieces []chain) []chain {
	var chains []chain
	for len(pieces) > 0 {
		var names []operand
		for len(pieces) > 0 && pieces[0].isName() {
			names, pieces = append(names, pieces[0].first()), pieces[1:]
		}
		var before, after *chain
		if len(chains) > 0 {
			before = &chains[len(chains)-1]
		}
		if len(pieces) > 0 {
			after, pieces = &pieces[0], pieces[1:]
		}
		chains = append(chains, attach(before, names, after)...)
	}
	return chains
}

// attach gives names to the chain before or after them, and returns what follows before.
func attach(before *chain, names []operand, after *chain) (rest []chain) {
	switch {
	case before != nil && after != nil && sharesBounds(before, after):
		before.sides[1] = slices.Concat(before.sides[1], names, after.sides[0])
		before.sides, before.relations = append(before.sides, after.sides[1]), append(before.relations, after.relations[0])
		return nil
	case len(names) == 0:
	case after != nil && after.ranged && after.sides[1][0].bare:
		after.sides[1] = append(names, after.sides[1]...)
	case after != nil && !after.ranged && after.first().bare:
		after.sides[0] = append(names, after.sides[0]...)
	case before != nil && !before.ranged && before.last().bare:
		before.sides[len(before.sides)-1] = append(before.sides[len(before.sides)-1], names...)
	default:
		rest = []chain{{sides: [][]operand{names}}}
	}
	if after != nil {
		rest = append(rest, *after)
	}
	return rest
}

// sharesBounds reports whether a and b are the ends of "number < x, ..., y < number".
func sharesBounds(a, b *chain) bool {
	return len(a.relations) == 1 && len(b.relations) == 1 &&
		directionOf(a.relations[0])*directionOf(b.relations[0]) > 0 &&
		a.first().isConstant() && a.last().bare && b.first().bare && b.last().isConstant()
}

// expand appends the constraints that c stands for.
func (p *parser) expand(rows []constraint, c *chain) []constraint {
	if len(c.relations) == 0 {
		p.fail(c.first().at, "this constraint has no comparison, such as <=, >= or =")
	}
	for i, relation := range c.relations {
		for _, left := range c.sides[i] {
			for _, right := range c.sides[i+1] {
				p.operation = left.at
				rows = p.compare(rows, left, relation, right)
			}
		}
	}
	return rows
}

func (p *parser) compare(rows []constraint, left operand, relation core.Relation, right operand) []constraint {
	row := constraint{relation: relation}
	switch {
	case left.infinity != 0 && right.infinity != 0:
		p.fail(left.at, "both sides of the comparison are infinite")
	case left.infinity == 0 && right.infinity == 0:
		row.left = p.subtract(left.clone(), right.clone())
	case relation.Holds(left.infinity - right.infinity):
		p.spend(termWork)
		return rows
	default:
		row = falsehood()
	}
	return p.keep(rows, row)
}

// falsehood returns 1 <= 0.
func falsehood() constraint { return constraint{left: constant(integer(1))} }

// keep appends row within the limits.
func (a *algebra) keep(rows []constraint, row constraint) []constraint {
	if len(rows) == core.MaxRows {
		a.refuse(tooManyRows())
	}
	a.hold(row.left.size())
	return append(rows, row)
}
