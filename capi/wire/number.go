package wire

import (
	"math"
	"math/big"
	"strings"

	flatbuffers "github.com/google/flatbuffers/go"

	"intplane/capi/wire/internal/fb"
	"intplane/core"
)

// A number of MaxBits bits has at most this many digits, as log₁₀ 2 < 0.30103.
const maxDigits = core.MaxBits*30103/100_000 + 1

func readString(data []byte) string { return strings.ToValidUTF8(string(data), "\uFFFD") }

// number returns nil for a Number that is absent, and 0 after an error.
func (r *reader) number(n *fb.Number) *big.Rat {
	switch {
	case n == nil:
		return nil
	case r.err != nil:
		return new(big.Rat)
	case n.Text() != nil:
		return r.decimal(string(n.Text()))
	}
	if integer := n.Integer(); integer != nil {
		return new(big.Rat).SetInt64(*integer)
	}
	if real := n.Real(); real != nil {
		x, err := core.Exact(*real)
		if r.err = err; err == nil {
			return x
		}
	}
	return new(big.Rat)
}

// decimal reads "-12", "0.25" or "-59/42". With no exponents, a number is no larger than its text.
func (r *reader) decimal(text string) *big.Rat {
	unsigned, negative := strings.CutPrefix(text, "-")
	top, bottom, fraction := strings.Cut(unsigned, "/")
	if !fraction {
		whole, decimals, _ := strings.Cut(unsigned, ".")
		top, bottom = whole+decimals, "1"+strings.Repeat("0", len(decimals))
	}
	if max(len(top), len(bottom)) > r.maxDigits {
		r.fail(core.ErrLimit, "the number %.20q… passes the limit of %d bits", text, core.MaxBits)
		return new(big.Rat)
	}
	numerator, denominator := digits(top), digits(bottom)
	if numerator == nil || denominator == nil || denominator.Sign() == 0 {
		r.fail(core.ErrInvalid, `%.40q is not a number such as "-12", "0.25" or "-59/42"`, text)
		return new(big.Rat)
	}
	if negative {
		numerator.Neg(numerator)
	}
	return new(big.Rat).SetFrac(numerator, denominator)
}

// digits returns nil unless text is decimal digits and nothing else.
func digits(text string) *big.Int {
	if text == "" || strings.Trim(text, "0123456789") != "" {
		return nil
	}
	n, _ := new(big.Int).SetString(text, 10)
	return n
}

// coordinates returns nil for a Point that is absent. A coordinate that is absent is 0.
func (r *reader) coordinates(p *fb.Point) []*big.Rat {
	if p == nil {
		return nil
	}
	return []*big.Rat{orZero(r.number(p.X(nil))), orZero(r.number(p.Y(nil)))}
}

func orZero(x *big.Rat) *big.Rat {
	if x == nil {
		return new(big.Rat)
	}
	return x
}

func (r *reader) integers(name string, p *fb.Point) (integers []*big.Int) {
	for _, x := range r.coordinates(p) {
		if !x.IsInt() {
			r.fail(core.ErrInvalid, "a coordinate of the %s is not an integer", name)
		}
		integers = append(integers, x.Num())
	}
	return integers
}

type offset = flatbuffers.UOffsetT

// A writer builds a buffer. Each method returns 0, which leaves a field out, for what is absent.
type writer struct {
	*flatbuffers.Builder
	// redundant also writes each number as text and as a double, for the readers of a Result.
	redundant bool
}

func (w writer) string(s string) offset {
	if s == "" {
		return 0
	}
	return w.CreateString(s)
}

func (w writer) number(x *big.Rat) offset { return w.rounded(x, 0) }

// rounded writes x, with a double that is on the given side of it: −1 for below, or 0 for the nearest.
func (w writer) rounded(x *big.Rat, side int) offset {
	if x == nil {
		return 0
	}
	small := x.IsInt() && x.Num().IsInt64()
	var text offset
	if !small || w.redundant {
		text = w.CreateString(x.RatString())
	}
	fb.NumberStart(w.Builder)
	fb.NumberAddText(w.Builder, text)
	if small {
		fb.NumberAddInteger(w.Builder, x.Num().Int64())
	}
	if w.redundant {
		fb.NumberAddReal(w.Builder, toward(x, side))
	}
	return fb.NumberEnd(w.Builder)
}

func toward(x *big.Rat, side int) float64 {
	nearest, exact := x.Float64()
	if exact || side == 0 {
		return nearest
	}
	actual := x.Sign() // the side of x that an infinity is on
	if !math.IsInf(nearest, 0) {
		actual = new(big.Rat).SetFloat64(nearest).Cmp(x)
	}
	if actual == side {
		return nearest
	}
	return math.Nextafter(nearest, math.Inf(side))
}

// point writes 0 for a coordinate that a problem in fewer variables lacks.
func (w writer) point(coordinates []*big.Rat) offset {
	if coordinates == nil {
		return 0
	}
	var both [2]*big.Rat
	copy(both[:], coordinates)
	x, y := w.number(orZero(both[0])), w.number(orZero(both[1]))
	fb.PointStart(w.Builder)
	fb.PointAddX(w.Builder, x)
	fb.PointAddY(w.Builder, y)
	return fb.PointEnd(w.Builder)
}

func (w writer) integers(coordinates []*big.Int) offset {
	if coordinates == nil {
		return 0
	}
	rationals := make([]*big.Rat, len(coordinates))
	for i, n := range coordinates {
		if n != nil {
			rationals[i] = new(big.Rat).SetInt(n)
		}
	}
	return w.point(rationals)
}

func tables[T any](w writer, elements []T, write func(T) offset) offset {
	if elements == nil {
		return 0
	}
	offsets := make([]offset, len(elements))
	for i, element := range elements {
		offsets[i] = write(element)
	}
	return w.CreateVectorOfTables(offsets)
}

func (w writer) names(variables []string) (x, y offset) {
	var both [2]string
	copy(both[:], variables)
	return w.string(both[0]), w.string(both[1])
}

func (w writer) finish(root offset, identifier string) []byte {
	w.FinishWithFileIdentifier(root, []byte(identifier))
	return w.FinishedBytes()
}
