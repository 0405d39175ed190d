package text

import "strings"

var (
	variableWords   = wordSet("variables variable vars var")
	integerWords    = wordSet("integers integer int z ℤ")
	continuousWords = wordSet("continuous real reals binary binaries bin")
)

// declaration reads a line such as "variables x, y", "integer x, y" or "x, y integer".
func (d *draft) declaration(l lexer) bool {
	var words []string
	start, member := l, false
	for ; l.kind != kindEnd; l.next() {
		switch l.kind {
		case kindWord:
			if len(words) > maxVariables {
				panic(l.locate(tooManyVariables(), l.at))
			}
			words = append(words, l.token.text)
		case kindIn:
			member = true
		case kindComma, kindColon, kindSemicolon:
		default:
			return false
		}
	}
	return len(words) >= 2 && d.declare(start, words, member)
}

func (d *draft) declare(l lexer, words []string, member bool) bool {
	last := len(words) - 1
	is := func(set map[string]bool, i int) bool {
		word := strings.ToLower(words[i])
		return set[word] && (word != "z" || member && i == last)
	}
	switch {
	case is(variableWords, 0):
		d.declared = append(d.declared, words[1:]...)
	case is(integerWords, 0):
		d.integers = append(d.integers, words[1:]...)
	case is(integerWords, last):
		d.integers = append(d.integers, words[:last]...)
	case is(continuousWords, 0) || is(continuousWords, last):
		l.fail(l.at, "every variable is an integer here: for a binary one write 0 <= x <= 1")
	default:
		return false
	}
	if max(len(d.declared), len(d.integers)) > maxVariables {
		panic(l.locate(tooManyVariables(), l.at))
	}
	return true
}

// checkIntegers refuses a name that was said to be an integer, but is no variable.
func (d *draft) checkIntegers(s scope) {
	for _, name := range d.integers {
		if len(s.meaning[name]) != 1 {
			panic(invalid("%s is declared an integer, but is not among the variables (%s)", shorten(name), listNames(s.names)))
		}
	}
}
