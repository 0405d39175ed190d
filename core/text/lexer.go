package text

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"intplane/core"
)

type kind uint8

const (
	kindEnd kind = iota
	kindUnknown
	kindNumber
	kindWord
	kindInfinity
	kindPlus
	kindMinus
	kindTimes
	kindDivide
	kindPower
	kindSuperscript
	kindFraction // LaTeX's \frac
	kindOpen
	kindClose
	kindRelation
	kindIn
	kindDots
	kindComma
	kindSemicolon
	kindColon
)

type token struct {
	text     string
	at       int // offset in the source's text
	kind     kind
	relation core.Relation
	spaced   bool // white space precedes it
}

// symbols holds every spelling of an operator. Those that are words are in lower case.
var symbols = func() map[string]token {
	table := map[string]token{}
	for k, spellings := range map[kind]string{
		kindPlus:      `+ ＋`,
		kindMinus:     `- − – — ‐ ‑ ‒ －`,
		kindTimes:     `* · × ⋅ ∙ ∗ • \cdot \times`,
		kindDivide:    `/ ÷ ⁄ ∕ \div`,
		kindPower:     `^ ** ˆ`,
		kindFraction:  `\frac \dfrac \tfrac`,
		kindOpen:      `( [ { （`,
		kindClose:     `) ] } ）`,
		kindInfinity:  `∞ inf infinity \infty`,
		kindIn:        `∈ in \in`,
		kindDots:      `.. ... …`,
		kindComma:     `, ，`,
		kindSemicolon: `; && & ∧ and \\`,
		kindColon:     `:`,
	} {
		for spelling := range strings.FieldsSeq(spellings) {
			table[spelling] = token{kind: k}
		}
	}
	for relation, spellings := range map[core.Relation]string{
		core.LessEqual:    `<= =< ≤ ⩽ ≦ \le \leq \leqslant`,
		core.GreaterEqual: `>= => ≥ ⩾ ≧ \ge \geq \geqslant`,
		core.Equal:        `= == ＝`,
		core.Less:         `< \lt`,
		core.Greater:      `> \gt`,
		core.NotEqual:     `!= <> ≠ \ne \neq`,
	} {
		for spelling := range strings.FieldsSeq(spellings) {
			table[spelling] = token{kind: kindRelation, relation: relation}
		}
	}
	return table
}()

// latexSpacing is the markup that changes only how a formula looks.
var latexSpacing = map[string]bool{`\left`: true, `\right`: true, `\,`: true, `\;`: true, `\!`: true, `\ `: true, `\quad`: true}

// A lexer cuts a source into tokens. It is a value: a copy looks ahead.
type lexer struct {
	source
	token // the current one
}

func newLexer(s source) lexer {
	l := lexer{source: s, token: token{at: s.start}}
	l.next()
	return l
}

// next moves on by one token, and returns the one that it leaves.
func (l *lexer) next() token {
	left := l.token
	from := left.at + len(left.text)
	at := from + spaceLength(l.source.text[from:l.end])
	l.token = scan(l.source.text[at:l.end])
	l.at, l.spaced = at, at > from
	return left
}

// peek returns the token after the current one.
func (l lexer) peek() token {
	l.next()
	return l.token
}

// accept moves past the current token if it is of the given kind.
func (l *lexer) accept(k kind) bool {
	if l.kind != k {
		return false
	}
	l.next()
	return true
}

// spaceLength returns the length of the white space and comments that begin s.
func spaceLength(s string) int {
	n := 0
	for n < len(s) {
		switch r, size := utf8.DecodeRuneInString(s[n:]); {
		case r == '#':
			comment, _, _ := strings.Cut(s[n:], "\n")
			n += len(comment)
		case isSpace(r) || r == '$':
			n += size
		case r == '\\' && latexSpacing[latexCommand(s[n:])]:
			n += len(latexCommand(s[n:]))
		default:
			return n
		}
	}
	return n
}

// isSpace also takes in the invisible characters that come with pasted text.
func isSpace(r rune) bool {
	return unicode.IsSpace(r) || r >= utf8.RuneSelf && unicode.Is(unicode.Cf, r)
}

func latexCommand(s string) string {
	letters := prefixLength(s[1:], func(r rune) bool { return r < utf8.RuneSelf && unicode.IsLetter(r) })
	return s[:min(1+max(letters, 1), len(s))]
}

// scan returns the token that begins s.
func scan(s string) token {
	r, size := utf8.DecodeRuneInString(s)
	switch {
	case s == "":
		return token{}
	case numberLength(s) > 0:
		return token{kind: kindNumber, text: s[:numberLength(s)]}
	case isSuperscript(r):
		return token{kind: kindSuperscript, text: s[:prefixLength(s, isSuperscript)]}
	case isLetter(r):
		word := s[:wordLength(s)]
		if 2 <= len(word) && len(word) <= len("infinity") {
			return lookUp(word, strings.ToLower(word), kindWord)
		}
		return token{kind: kindWord, text: word}
	case r == '\\':
		return lookUp(latexCommand(s), latexCommand(s), kindUnknown)
	}
	for n := min(len("..."), len(s)); n > size; n-- {
		if t := lookUp(s[:n], s[:n], kindUnknown); t.kind != kindUnknown {
			return t
		}
	}
	return lookUp(s[:size], s[:size], kindUnknown)
}

func lookUp(text, key string, otherwise kind) token {
	t, ok := symbols[key]
	if !ok {
		t.kind = otherwise
	}
	t.text = text
	return t
}

func prefixLength(s string, holds func(rune) bool) int {
	for i, r := range s {
		if !holds(r) {
			return i
		}
	}
	return len(s)
}

func isDigit(r rune) bool  { return '0' <= r && r <= '9' }
func isLetter(r rune) bool { return r == '_' || unicode.IsLetter(r) && r != 'ˆ' }

func isSuperscript(r rune) bool {
	return r >= utf8.RuneSelf && strings.ContainsRune("⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻", r)
}

var fromSuperscript = strings.NewReplacer("⁰", "0", "¹", "1", "²", "2", "³", "3", "⁴", "4", "⁵", "5",
	"⁶", "6", "⁷", "7", "⁸", "8", "⁹", "9", "⁺", "+", "⁻", "-")

func isInWord(r rune) bool {
	return isLetter(r) || isDigit(r) || r == '\'' || '₀' <= r && r <= '₉' || r >= utf8.RuneSelf && unicode.IsMark(r)
}

// wordLength returns the length of the name that begins s, with its indices, as in x[1,2] or x_{1}.
func wordLength(s string) int {
	n := prefixLength(s, isInWord)
	for n < len(s) {
		closer := "]"
		if s[n] == '{' && s[n-1] == '_' {
			closer = "}"
		} else if s[n] != '[' {
			break
		}
		end := n + 1 + prefixLength(s[n+1:], func(r rune) bool { return isInWord(r) || r == ',' })
		if end == n+1 || !strings.HasPrefix(s[end:], closer) {
			break
		}
		n = end + 1
	}
	return n
}
