package text

import (
	"iter"
	"slices"
	"strings"
)

// lines yields each line of s that has a token, as a lexer at its start.
func (s source) lines() iter.Seq[lexer] {
	return func(yield func(lexer) bool) {
		for at := s.start; at < s.end; {
			line, _, _ := strings.Cut(s.text[at:s.end], "\n")
			if l := newLexer(s.slice(at, at+len(line))); l.kind != kindEnd && !isComment(line) && !yield(l) {
				return
			}
			at += len(line) + 1
		}
	}
}

// isComment reports whether a line is a comment, or the fence of a Markdown block.
// Further on in a line, a Python user would mean // and % as operators.
func isComment(line string) bool {
	line = strings.TrimLeftFunc(line, isSpace)
	return slices.ContainsFunc([]string{"#", "//", "%", "```"}, func(mark string) bool { return strings.HasPrefix(line, mark) })
}

// A shape is what a run of tokens shows of where a statement ends.
type shape struct {
	first, last kind
	depth       int // brackets left open
	compares    bool
}

// extend takes in the rest of l's tokens.
func (s shape) extend(l lexer) shape {
	if s.first == kindEnd {
		s.first = l.kind
	}
	for l.kind != kindEnd {
		switch s.last = l.next().kind; s.last {
		case kindOpen:
			s.depth++
		case kindClose:
			s.depth--
		case kindRelation, kindIn:
			s.compares = true
		}
	}
	return s
}

// join returns the shape of s followed by next.
func (s shape) join(next shape) shape {
	return shape{s.first, next.last, s.depth + next.depth, s.compares || next.compares}
}

// continuesWith reports whether the next line belongs to the same statement. A
// sign may start either, so it continues only what still lacks its comparison;
// and it does not bring a comparison into the objective.
func (s shape) continuesWith(next shape, objective bool) bool {
	switch s.last {
	case kindPlus, kindMinus, kindTimes, kindDivide, kindPower, kindRelation, kindIn, kindDots:
		return true
	case kindSemicolon:
		return false
	}
	switch next.first {
	case kindTimes, kindDivide, kindPower, kindRelation, kindIn, kindClose:
		return true
	case kindPlus, kindMinus:
		return s.depth > 0 || !s.compares && (!objective || !next.compares)
	}
	return s.depth > 0
}

// appendStatements cuts the text of constraints at the line ends that separate them.
func appendStatements(statements []source, s source) []source {
	if !strings.Contains(s.String(), "\n") {
		return append(statements, s)
	}
	var open shape
	for l := range s.lines() {
		line := shape{}.extend(l)
		if open.first != kindEnd && open.continuesWith(line, false) {
			statements[len(statements)-1].end, open = l.end, open.join(line)
			continue
		}
		statements, open = appendStatement(statements, l.source), line
	}
	return statements
}
