package text

import (
	"strings"
	"unicode/utf8"

	"intplane/core"
)

type section uint8

const (
	sectionNone section = iota
	sectionMinimize
	sectionMaximize
	sectionRows
	sectionBounds
	sectionIntegers
	sectionBinaries
	sectionUnsupported
	sectionEnd
)

// sections has each keyword in lower case, with _ for the space in one of two words.
var sections = func() map[string]section {
	table := map[string]section{}
	for s, keywords := range map[section]string{
		sectionMinimize:    "minimize minimise minimum min",
		sectionMaximize:    "maximize maximise maximum max",
		sectionRows:        "subject_to such_that st s.t. st. lazy_constraints user_cuts",
		sectionBounds:      "bounds bound",
		sectionIntegers:    "general generals gen integer integers int",
		sectionBinaries:    "binary binaries bin",
		sectionUnsupported: "semi-continuous semi semis sos pwl pwlobj general_constraints",
		sectionEnd:         "end",
	} {
		for keyword := range strings.FieldsSeq(keywords) {
			table[keyword] = s
		}
	}
	return table
}()

// kindSection is the keyword of a section of a PIP or LP file.
const kindSection = kindColon + 1

// An lpLexer cuts a PIP or LP file into tokens. Its names may hold most
// punctuation, and a comment runs from a backslash. It is a value: a copy looks ahead.
type lpLexer struct {
	source
	token
	section section // of a token of kindSection
}

func newLPLexer(file source) lpLexer {
	l := lpLexer{source: file}
	l.next()
	return l
}

// next moves on by one token, and returns the one that it leaves.
func (l *lpLexer) next() token {
	left, text := l.token, l.source.text
	from := left.at + len(left.text)
	at := from + lpSpaceLength(text[from:])
	l.token, l.section = scanLP(text[at:]), sectionNone
	if l.kind == kindWord && (from == 0 || strings.Contains(text[from:at], "\n")) {
		if s, length := sectionAt(text[at:]); s != sectionNone {
			l.token, l.section = token{kind: kindSection, text: text[at : at+length]}, s
		}
	}
	l.at = at
	return left
}

func (l lpLexer) peek() token {
	l.next()
	return l.token
}

func (l *lpLexer) accept(k kind) bool {
	found := l.kind == k
	if found {
		l.next()
	}
	return found
}

func lpSpaceLength(s string) int {
	n := prefixLength(s, isSpace)
	for strings.HasPrefix(s[n:], `\`) {
		comment, _, _ := strings.Cut(s[n:], "\n")
		n += len(comment)
		n += prefixLength(s[n:], isSpace)
	}
	return n
}

// sectionAt knows the keyword that begins a line. Before a colon or a comparison it is a name.
func sectionAt(s string) (section, int) {
	const longest = len("semi-continuous")
	word := func(s string) (string, string) {
		s = strings.TrimLeft(s, " \t")
		n := prefixLength(s[:min(len(s), longest+1)], func(r rune) bool { return !isSpace(r) && r != '\\' })
		return strings.ToLower(s[:n]), s[n:]
	}
	first, rest := word(s)
	second, after := word(rest)
	if found := sections[first+"_"+second]; found != sectionNone {
		return found, len(s) - len(after)
	}
	if strings.Contains(first, "_") || second == "free" || second != "" && strings.Contains(":<>=", second[:1]) {
		return sectionNone, 0
	}
	return sections[first], len(s) - len(rest)
}

func scanLP(s string) token {
	r, _ := utf8.DecodeRuneInString(s)
	switch {
	case strings.HasPrefix(s, "->"):
		return token{kind: kindUnknown, text: s[:2]}
	case s == "" || numberLength(s) > 0 || strings.ContainsRune("+-*/^[]:<>=−≤≥", r):
		t := scan(s)
		switch t.relation { // these formats have no strict rows
		case core.Less:
			t.relation = core.LessEqual
		case core.Greater:
			t.relation = core.GreaterEqual
		}
		return t
	}
	name := s[:lpNameLength(s)]
	if strings.EqualFold(name, "inf") || strings.EqualFold(name, "infinity") {
		return token{kind: kindInfinity, text: name}
	}
	return token{kind: kindWord, text: name}
}

// lpNameLength measures a name. Square brackets belong to it only as an index, as in x[1,2].
func lpNameLength(s string) int {
	depth := 0
	return prefixLength(s, func(r rune) bool {
		switch r {
		case '[':
			depth++
		case ']':
			depth--
		}
		return depth >= 0 && !isSpace(r) && (depth > 0 || !strings.ContainsRune(`+-*^:<>=\−≤≥`, r))
	})
}

// isLP reports whether a file has a line that only PIP and LP files have: a
// comment of theirs, or a keyword that no model file has on a line of its own.
func isLP(file source) bool {
	for line := range strings.Lines(file.text) {
		if strings.HasPrefix(line, `\ `) || strings.HasPrefix(line, `\*`) {
			return true
		}
		keyword, _, _ := strings.Cut(line, `\`)
		if keyword = strings.TrimSpace(keyword); len(keyword) <= len("generals") && sections[strings.ToLower(keyword)] >= sectionIntegers {
			return true
		}
	}
	return false
}
