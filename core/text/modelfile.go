package text

import (
	"strings"
)

// A modelReader cuts a model file into statements.
type modelReader struct {
	draft
	open  *source // the statement that the next line may continue
	shape shape   // of open
}

func readModel(file source) *Instance {
	var r modelReader
	for l := range file.lines() {
		r.line(l)
	}
	if r.objective == nil && r.constraints == nil {
		panic(invalid("the file has no objective and no constraints"))
	}
	return r.parse().instance(true)
}

func (r *modelReader) line(l lexer) {
	if _, heading := headingEnd(l); !heading && r.open != nil && !isSense(l) {
		if next := (shape{}).extend(l); r.shape.continuesWith(next, r.inObjective()) {
			if r.open.start == r.open.end { // the line before ended with min or a label
				l.skipLabel()
				r.open.start = l.at
			}
			r.open.end, r.shape = l.end, r.shape.join(next)
			return
		}
	}
	for from := l.at; from < l.end; {
		from = r.statement(l.slice(from, l.end))
	}
}

func (r *modelReader) inObjective() bool { return r.objective != nil && r.open == &r.objective[0] }

// statement reads from the start of s, and returns where the line's next statement starts.
func (r *modelReader) statement(s source) int {
	l := newLexer(s)
	if l.accept(kindSemicolon) || l.accept(kindComma) || l.accept(kindColon) || l.kind == kindEnd {
		return l.at
	}
	if end, ok := headingEnd(l); ok {
		r.open = nil
		return end
	}
	switch {
	case isSense(l):
		return r.beginObjective(l)
	case r.declaration(l):
		r.open = nil
		return l.end
	}
	l.skipLabel()
	r.constraints = appendStatement(r.constraints, l.slice(l.at, l.end))
	r.open, r.shape = &r.constraints[len(r.constraints)-1], statementShape(l)
	return l.end
}

// statementShape is that of l's tokens. With none, the statement is still to come.
func statementShape(l lexer) shape { return shape{first: kindWord, last: kindPlus}.extend(l) }

func (l *lexer) skipLabel() {
	if l.kind == kindWord && l.peek().kind == kindColon {
		l.next()
		l.next()
	}
}

// isSense reports whether l is at min or max, other than as the name of a variable.
func isSense(l lexer) bool {
	_, ok := senses[strings.ToLower(l.token.text)]
	after := l.peek().kind
	return ok && after != kindRelation && after != kindIn && after != kindTimes && after != kindPower
}

// beginObjective reads up to the end of the line, a semicolon, or "subject to".
func (r *modelReader) beginObjective(l lexer) int {
	if r.objective != nil {
		l.fail(l.at, "a second objective: a model has one")
	}
	r.sense = parseSense(l.next().text)
	l.accept(kindColon)
	l.skipLabel()
	start := l
	for ; l.kind != kindEnd && l.kind != kindSemicolon; l.next() {
		if _, ok := headingEnd(l); ok && l.spaced && l.at > start.at {
			r.objective, r.open = []source{l.slice(start.at, l.at)}, nil
			return l.at
		}
	}
	r.objective, r.open = []source{l.slice(start.at, l.at)}, nil
	if l.kind == kindEnd {
		r.open, r.shape = &r.objective[0], statementShape(start)
	}
	return l.at
}

// headings may stand before constraints, and mean nothing. Those of one plain
// word must fill the line or have a colon, or they are variables.
var headings = []struct {
	words []string
	plain bool
}{
	{words: []string{"subject", "to"}}, {words: []string{"such", "that"}}, {words: []string{"s", ".", "t", "."}},
	{words: []string{"s", ".", "t"}}, {words: []string{"st", "."}},
	{[]string{"st"}, true}, {[]string{"where"}, true}, {[]string{"constraints"}, true}, {[]string{"bounds"}, true},
}

// headingEnd returns where the heading that starts at l ends.
func headingEnd(start lexer) (end int, ok bool) {
	for _, h := range headings {
		l, matched := start, 0
		for matched < len(h.words) && strings.EqualFold(l.token.text, h.words[matched]) {
			l.next()
			matched++
		}
		if matched == len(h.words) && (!h.plain || l.kind == kindEnd || l.kind == kindColon || startsOperand(l.token)) {
			return l.at, true
		}
	}
	return 0, false
}

// startsOperand reports whether t, after a word and a space, is likelier to start a constraint than to go on with one.
func startsOperand(t token) bool { return t.spaced && (t.kind == kindWord || t.kind == kindNumber) }
