package text

import (
	"math/big"
	"strings"
	"unicode/utf8"
)

// A parser reads the notation of docs/formats.md, and multiplies out as it goes.
//
//	sum     = product { ("+" | "-") product }
//	product = signed { ("*" | "/") signed | power }
//	signed  = { "+" | "-" } power
//	power   = atom [ "^" signed | superscript ]
//	atom    = number | name | "(" sum ")"
type parser struct {
	lexer
	algebra
	scope
	depth     int
	operation int // where the arithmetic in hand was asked for
}

func newParser(s scope, inputBytes int) *parser {
	p := &parser{scope: s}
	p.algebra = newAlgebra(inputBytes, func(e *Error) *Error { return p.locate(e, p.operation) })
	return p
}

func (p *parser) begin(s source) {
	p.lexer, p.operation = newLexer(s), s.start
}

// unexpected refuses the current token, where the text should have had what is wanted.
func (p *parser) unexpected(wanted string) {
	text := p.token.text
	switch {
	case p.kind == kindEnd:
		p.fail(p.at, "expected %s, but the text ends", wanted)
	case p.kind == kindClose && p.depth == 0:
		p.fail(p.at, "the bracket %q closes nothing", text)
	case !utf8.ValidString(text):
		p.fail(p.at, "the byte %#x is not UTF-8: save the text as UTF-8", text[0])
	case strings.Contains("|√%!", text) || functions[strings.TrimPrefix(text, `\`)]:
		p.fail(p.at, "%q has no place in a polynomial", text)
	}
	p.fail(p.at, "expected %s, but found %q", wanted, shorten(text))
}

// keeping reads with f counted as held.
func (p *parser) keeping(f polynomial, read func() polynomial) polynomial {
	size := f.size()
	p.spend(int64(len(f)))
	p.hold(size)
	g := read()
	p.hold(-size)
	return g
}

// nested reads one level deeper.
func (p *parser) nested(read func() polynomial) polynomial {
	if p.depth++; p.depth > MaxNesting {
		panic(p.locate(tooLarge("brackets or exponents are nested deeper than the limit of %d", MaxNesting), p.at))
	}
	f := read()
	p.depth--
	return f
}

func (p *parser) sum() polynomial {
	f := p.product()
	if p.kind != kindPlus && p.kind != kindMinus {
		return f
	}
	var s sum
	p.add(&s, f)
	for p.kind == kindPlus || p.kind == kindMinus {
		p.add(&s, p.product())
	}
	return p.total(&s)
}

func (p *parser) product() polynomial {
	f, divided := p.signed(), false
	for {
		at := p.at
		switch p.kind {
		case kindTimes:
			p.next()
			f, divided = p.times(f, at, p.signed), false
		case kindDivide:
			p.next()
			f = p.quotient(f, at, p.signed)
			divided = !f.isConstant()
		case kindWord, kindOpen, kindFraction:
			if divided && !p.spaced {
				p.fail(at, "it is unclear whether this factor multiplies or divides: write * before it, or use brackets")
			}
			f, divided = p.times(f, at, p.power), false
		case kindNumber, kindInfinity:
			p.fail(at, "an operator or a comma is missing before %s", shorten(p.token.text))
		default:
			return f
		}
	}
}

func (p *parser) times(f polynomial, at int, read func() polynomial) polynomial {
	g := p.keeping(f, read)
	p.operation = at
	return p.multiply(f, g)
}

func (p *parser) quotient(f polynomial, at int, read func() polynomial) polynomial {
	divisor, ok := p.keeping(f, read).constant()
	if !ok {
		p.fail(at, "division by a variable: the result is not a polynomial")
	}
	if divisor.Sign() == 0 {
		p.fail(at, "division by zero")
	}
	p.operation = at
	return p.divide(f, divisor)
}

// sign reads any number of signs, and reports whether they amount to a minus.
func (l *lexer) sign() (negative bool) {
	for l.kind == kindPlus || l.kind == kindMinus {
		negative = negative != (l.next().kind == kindMinus)
	}
	return negative
}

func (p *parser) signed() polynomial {
	if p.sign() {
		return p.power().negate()
	}
	return p.power()
}

func (p *parser) power() polynomial {
	if p.kind != kindWord {
		return p.raised(p.atom())
	}
	// In xy^2 the exponent belongs to y alone.
	at := p.at
	variables := p.variables()
	last := len(variables) - 1
	f := p.raised(polynomial{{variablePower(variables[last], 1), integer(1)}})
	p.operation = at
	for _, v := range variables[:last] {
		f = p.multiply(f, polynomial{{variablePower(v, 1), integer(1)}})
	}
	return f
}

// raised applies to base the exponent that follows it, if any.
func (p *parser) raised(base polynomial) polynomial {
	var exponent polynomial
	at := p.at
	switch p.kind {
	case kindPower:
		p.next()
		exponent = p.keeping(base, func() polynomial { return p.nested(p.signed) })
	case kindSuperscript:
		exponent = p.superscript()
	default:
		return base
	}
	n, ok := exponent.constant()
	if !ok {
		p.fail(at, "a variable in an exponent: the result is not a polynomial")
	}
	if !n.IsInt() {
		p.fail(at, "the exponent %s is not a whole number: the result is not a polynomial", shorten(n.RatString()))
	}
	p.operation = at
	return p.toThe(base, n.Num())
}

func (p *parser) toThe(base polynomial, n *big.Int) polynomial {
	number, isNumber := base.constant()
	switch {
	case !isNumber && n.Sign() < 0:
		p.fail(p.operation, "a negative exponent of a variable: the result is not a polynomial")
	case !isNumber:
		return p.algebra.power(base, n)
	case number.Sign() == 0 && n.Sign() < 0:
		p.fail(p.operation, "division by zero: 0 has a negative exponent")
	}
	return constant(p.raise(number, n))
}

func (p *parser) superscript() polynomial {
	t := p.next()
	digits, negative := strings.CutPrefix(strings.TrimPrefix(fromSuperscript.Replace(t.text), "+"), "-")
	if digits == "" || digitsLength(digits) < len(digits) {
		p.fail(t.at, "the exponent %s is not a whole number", shorten(t.text))
	}
	p.operation = t.at
	if negative {
		return constant(p.decimal(digits)).negate()
	}
	return constant(p.decimal(digits))
}

// variables reads a word, and returns the variables whose product it is.
func (p *parser) variables() []int {
	t := p.next()
	name, variables := shorten(t.text), p.meaning[t.text]
	applied := p.kind == kindOpen || p.kind == kindWord || p.kind == kindNumber
	switch {
	case applied && functions[strings.ToLower(t.text)]:
		p.fail(t.at, "%s is a function, and only polynomials can be solved", name)
	case variables != nil:
	case strings.EqualFold(t.text, "nan"):
		p.fail(t.at, "%s is not a number", name)
	case t.text == "π":
		p.fail(t.at, "%s is not a rational number; to use it as a variable, declare the variables", name)
	case reserved[strings.ToLower(t.text)]:
		p.fail(t.at, "%q is not supported: a point must satisfy every constraint", name)
	case p.kind == kindOpen:
		p.fail(t.at, "%s(...) looks like a function, and only polynomials can be solved; for a product write %[1]s*(...)", name)
	case len(p.names) == 0:
		p.fail(t.at, "expected a number, but found %q", name)
	default:
		p.fail(t.at, "%s is not among the variables (%s)", name, listNames(p.names))
	}
	return variables
}

func (p *parser) atom() polynomial {
	switch p.kind {
	case kindNumber:
		return constant(p.number())
	case kindOpen:
		return p.bracket()
	case kindFraction:
		at := p.next().at
		return p.quotient(p.bracket(), at, p.bracket)
	case kindInfinity:
		p.fail(p.at, "%s is infinite: it may only stand alone, as a bound", p.token.text)
	}
	p.unexpected("a number, a variable or a bracket")
	return nil
}

func (p *parser) number() *big.Rat {
	t := p.next()
	if t.text == "0" && !p.spaced && p.kind == kindWord && isRadixDigits(p.token.text) && p.meaning[p.token.text] != nil {
		p.fail(t.at, "0%s looks like a number in another base: write it in decimal", shorten(p.token.text))
	}
	p.operation = t.at
	return p.decimal(t.text)
}

// isRadixDigits reports whether "0" and word make a literal such as 0xFF or 0b101. With one digit it is a product, as in 0x1.
func isRadixDigits(word string) bool {
	_, ok := new(big.Int).SetString("0"+word[:min(len(word), 20)], 0)
	return ok && len(word) > 2
}

var closers = map[string]string{"(": ")", "[": "]", "{": "}", "（": "）"}

func (p *parser) bracket() polynomial {
	if p.kind != kindOpen {
		p.unexpected("a bracket")
	}
	return p.nested(func() polynomial {
		opener := p.next()
		f := p.sum()
		if p.kind == kindEnd {
			p.fail(opener.at, "the bracket %q is never closed", opener.text)
		}
		if p.token.text != closers[opener.text] {
			p.unexpected(`an operator or the bracket "` + closers[opener.text] + `"`)
		}
		p.next()
		return f
	})
}

// expression reads a source that is one polynomial.
func (p *parser) expression(s source) polynomial {
	p.begin(s)
	f := p.sum()
	p.accept(kindSemicolon)
	switch p.kind {
	case kindEnd:
	case kindRelation, kindIn:
		p.fail(p.at, "the comparison %q belongs in a constraint", p.token.text)
	case kindComma:
		p.fail(p.at, commaHint)
	default:
		p.unexpected("an operator")
	}
	return f
}

const commaHint = "a comma cannot stand in a number: write 1000 or 1_000, and 1.5 for a decimal"
