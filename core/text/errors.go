// Package text reads problems as people type and save them, and writes problems
// and answers back as text.
//
// It owns the notation for polynomials and constraints ([ParseProblem]), the
// model file, PIP and LP ([ReadFile]), and the JSON form of an [Instance] and of
// its [Answer]. Every number is read exactly. It imports core and core/node.
package text

import (
	"fmt"
	"strconv"
	"strings"
	"unicode/utf8"

	"intplane/core"
)

// The limits on text, beside those of package core. Passing one is an error
// that wraps [core.ErrLimit].
const (
	MaxNesting = 200      // of brackets and exponents
	MaxBytes   = 64 << 20 // of an instance, as written and with its products multiplied out
)

// An Error says where the input is at fault, and why. It wraps
// [core.ErrInvalid] or [core.ErrLimit].
type Error struct {
	Part         string // such as "objective" or "constraint 3"; may be empty
	Line, Column int    // counted from 1, in characters; 0 if they do not apply
	Cause        string
	// Before and After are the text of the line on either side of the fault, shortened.
	Before, After string

	kind error
}

// Error returns the place and the cause.
func (e *Error) Error() string {
	var place []string
	if e.Part != "" {
		place = append(place, e.Part)
	}
	if e.Line > 0 {
		place = append(place, "line "+strconv.Itoa(e.Line))
	}
	if e.Column > 0 {
		place = append(place, "column "+strconv.Itoa(e.Column))
	}
	if place == nil {
		return e.Cause
	}
	return strings.Join(place, ", ") + ": " + e.Cause
}

// Unwrap returns [core.ErrInvalid] or [core.ErrLimit].
func (e *Error) Unwrap() error { return e.kind }

func invalid(format string, args ...any) *Error {
	return &Error{Cause: fmt.Sprintf(format, args...), kind: core.ErrInvalid}
}

func tooLarge(format string, args ...any) *Error {
	return &Error{Cause: fmt.Sprintf(format, args...), kind: core.ErrLimit}
}

func tooManyBytes() *Error {
	return tooLarge("the instance is larger than the limit of %d MB", MaxBytes>>20)
}

func tooManyRows() *Error {
	return tooLarge("there are more constraints than the limit of %d rows", core.MaxRows)
}

func tooManyBits() *Error {
	return tooLarge("a number is too large: the limit is %d bits", core.MaxBits)
}

// catch ends the panic by which the recursive readers of this package pass an
// *Error up, and stores it in err. Each exported reader defers it.
func catch(err *error) {
	switch fault := recover().(type) {
	case nil:
	case *Error:
		*err = fault
	default:
		*err = fmt.Errorf("%w: reading text: %v", core.ErrInternal, fault)
	}
}

// A source is the stretch text[start:end] of something that the user wrote.
type source struct {
	text       string
	start, end int
	part       string // what the user calls text; empty for a file
	number     int    // of the part among its like, if positive
}

func whole(text, part string, number int) source {
	return source{text: text, end: len(text), part: part, number: number}
}

func (s source) slice(start, end int) source {
	s.start, s.end = start, end
	return s
}

func (s source) String() string { return s.text[s.start:s.end] }

// locate gives e the place of the byte s.text[at].
func (s source) locate(e *Error, at int) *Error {
	const shown = 40
	e.Part = s.part
	if s.number > 0 {
		e.Part += " " + strconv.Itoa(s.number)
	}
	if s.part == "" || strings.Contains(s.text, "\n") {
		e.Line = 1 + strings.Count(s.text[:at], "\n")
	}
	before := s.text[strings.LastIndexByte(s.text[:at], '\n')+1 : at]
	after, _, _ := strings.Cut(s.text[at:], "\n")
	e.Column = 1 + utf8.RuneCountInString(before)
	if len(before) > shown {
		before = "..." + strings.ToValidUTF8(before[len(before)-shown:], "")
	}
	e.Before, e.After = before, shorten(after)
	return e
}

// fail refuses the byte s.text[at].
func (s source) fail(at int, format string, args ...any) {
	panic(s.locate(invalid(format, args...), at))
}

// shorten cuts the user's text to a length that suits a message.
func shorten(s string) string {
	const shown = 40
	if len(s) <= shown {
		return s
	}
	return strings.ToValidUTF8(s[:shown], "") + "..."
}

// listNames joins names for a message, and leaves out all but the first few.
func listNames(names []string) string {
	const shown = 8
	short := make([]string, 0, shown+1)
	for _, name := range names[:min(len(names), shown)] {
		short = append(short, shorten(name))
	}
	if len(names) > shown {
		short = append(short, fmt.Sprintf("and %d more", len(names)-shown))
	}
	return strings.Join(short, ", ")
}
