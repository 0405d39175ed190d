package poly

import (
	"intplane/core/internal/exact"
	"intplane/core/internal/work"
)

// A Stack lends slices, and takes them back in the reverse order. It keeps its
// memory, so a slice arrives with stale contents. The zero value is ready.
type Stack[T any] struct {
	chunks [][]T
	// Top is the first free place. Setting it to an earlier value takes back all that was lent since.
	Top Place
}

// A Place is a position in a [Stack].
type Place struct{ chunk, used int }

const chunkLength = 256

// Take lends a slice of length and capacity n.
func (s *Stack[T]) Take(n int) []T {
	if s.Top.chunk >= len(s.chunks) || s.Top.used+n > len(s.chunks[s.Top.chunk]) {
		s.advance(n)
	}
	s.Top.used += n
	return s.chunks[s.Top.chunk][s.Top.used-n : s.Top.used : s.Top.used]
}

// advance moves the top to an unused chunk with room for n.
func (s *Stack[T]) advance(n int) {
	if s.Top.used > 0 {
		s.Top = Place{chunk: s.Top.chunk + 1}
	}
	if s.Top.chunk == len(s.chunks) {
		s.chunks = append(s.chunks, nil)
	}
	if n = max(n, chunkLength); len(s.chunks[s.Top.chunk]) < n {
		s.chunks[s.Top.chunk] = make([]T, n)
	}
}

// An Arena is a calculator whose results live until they are released. Formulas
// read as expressions, yet once it is warm nothing is allocated. It meters every
// operation, and halts the solve before its numbers can exhaust the memory.
//
// Set Meter before use. No method changes an operand unless it says so.
type Arena struct {
	Meter *work.Meter

	ints        Stack[exact.Int]
	cells       Stack[Cell]
	words, peak int // held by live results: now, and at most
	scanner     Scanner
}

const (
	maxHeldWords   = 1 << 25 // 256 MB
	maxNumberWords = 1 << 16 // one product of this size takes about 0.1 s
	wordsPerInt    = 5
)

// TooLarge is the reason with which an [Arena] halts a solve.
const TooLarge = "the exact algebra outgrew its limit of 256 MB, or of 4 million bits for a number"

// A Mark is a moment in the life of an [Arena].
type Mark struct {
	ints, cells Place
	words       int
}

// Mark returns the present moment.
func (a *Arena) Mark() Mark { return Mark{a.ints.Top, a.cells.Top, a.words} }

// Release ends the life of every result since m.
func (a *Arena) Release(m Mark) { a.ints.Top, a.cells.Top, a.words = m.ints, m.cells, m.words }

// PeakBytes returns about the most memory that a has held.
func (a *Arena) PeakBytes() int { return 8 * a.peak }

func (a *Arena) fresh() *exact.Int { return &a.ints.Take(1)[0] }

// hold accounts for a new result.
func (a *Arena) hold(z *exact.Int) *exact.Int {
	a.Meter.Spend(1 + z.Spill()/2)
	if a.words += wordsPerInt + z.Spill(); a.words > a.peak || z.Spill() > maxNumberWords {
		a.checkRoom(z)
	}
	return z
}

func (a *Arena) checkRoom(z *exact.Int) {
	if a.peak = a.words; a.words > maxHeldWords || z.Spill() > maxNumberWords {
		work.Halt(TooLarge)
	}
}

func (a *Arena) holdLine(p Line) Line {
	for i := range p {
		a.hold(&p[i])
	}
	return p.Trim()
}

// Int returns k.
func (a *Arena) Int(k int64) *exact.Int { return a.hold(a.fresh().SetInt64(k)) }

// Copy returns x.
func (a *Arena) Copy(x *exact.Int) *exact.Int { return a.hold(a.fresh().Set(x)) }

// Add returns x + y.
func (a *Arena) Add(x, y *exact.Int) *exact.Int { return a.hold(a.fresh().Add(x, y)) }

// Sub returns x − y.
func (a *Arena) Sub(x, y *exact.Int) *exact.Int { return a.hold(a.fresh().Sub(x, y)) }

// AddInt64 returns x + k.
func (a *Arena) AddInt64(x *exact.Int, k int64) *exact.Int { return a.hold(a.fresh().AddInt64(x, k)) }

// Neg returns −x.
func (a *Arena) Neg(x *exact.Int) *exact.Int { return a.hold(a.fresh().Neg(x)) }

// Lsh returns x·2^n.
func (a *Arena) Lsh(x *exact.Int, n int) *exact.Int { return a.hold(a.fresh().Lsh(x, n)) }

// Rsh returns ⌊x/2^n⌋.
func (a *Arena) Rsh(x *exact.Int, n int) *exact.Int { return a.hold(a.fresh().Rsh(x, n)) }

// Mul returns x·y.
func (a *Arena) Mul(x, y *exact.Int) *exact.Int {
	return a.hold(a.SetMulAdd(a.fresh(), x, y, exact.New(0)))
}

// MulAdd returns x·y + c.
func (a *Arena) MulAdd(x, y, c *exact.Int) *exact.Int { return a.hold(a.SetMulAdd(a.fresh(), x, y, c)) }

// SetMulAdd sets z to x·y + c, and returns z.
func (a *Arena) SetMulAdd(z, x, y, c *exact.Int) *exact.Int {
	a.Meter.Spend(1 + exact.Cost(x, y))
	return z.MulAdd(x, y, c)
}

// SubMul takes x·y from z, and returns z.
func (a *Arena) SubMul(z, x, y *exact.Int) *exact.Int {
	a.Meter.Spend(2 + exact.Cost(x, y))
	return z.SubMul(x, y)
}

// Cross returns p·q − r·s.
func (a *Arena) Cross(p, q, r, s *exact.Int) *exact.Int { return a.SubMul(a.Mul(p, q), r, s) }

// Div returns ⌊x/y⌋.
func (a *Arena) Div(x, y *exact.Int) *exact.Int { return a.hold(a.SetDiv(a.fresh(), x, y)) }

// CeilDiv returns ⌈x/y⌉.
func (a *Arena) CeilDiv(x, y *exact.Int) *exact.Int {
	a.Meter.Spend(divisionCost(x, y))
	return a.hold(a.fresh().CeilDiv(x, y))
}

// SetDiv sets z to ⌊x/y⌋, and returns z.
func (a *Arena) SetDiv(z, x, y *exact.Int) *exact.Int {
	a.Meter.Spend(divisionCost(x, y))
	return z.Div(x, y)
}

func divisionCost(x, y *exact.Int) int {
	if x.IsInt64() && y.IsInt64() {
		return 2
	}
	return 16 + x.Spill() + max(0, x.Spill()-y.Spill())*(y.Spill()+2)/4
}

// GCD returns the greatest common divisor of x and y.
func (a *Arena) GCD(x, y *exact.Int) *exact.Int {
	a.Meter.Spend(4*divisionCost(x, y) + 2*exact.Cost(x, y))
	return a.hold(a.fresh().GCD(x, y))
}

// zeros returns n coefficients, to be filled in and then held.
func (a *Arena) zeros(n int) Line {
	p := a.ints.Take(n)
	for i := range p {
		p[i].SetInt64(0)
	}
	return p
}

// CopyLine returns p.
func (a *Arena) CopyLine(p Line) Line {
	q := Line(a.ints.Take(len(p)))
	q.Set(p)
	return a.holdLine(q)
}

// Derivative returns p′.
func (a *Arena) Derivative(p Line) Line {
	d := a.ints.Take(max(0, len(p)-1))
	for i := range d {
		d[i].MulInt64(&p[i+1], int64(i+1))
	}
	return a.holdLine(d)
}

// CrossLines returns p·q − r·s.
func (a *Arena) CrossLines(p, q, r, s Line) Line {
	sum := a.zeros(max(0, len(p)+len(q)-1, len(r)+len(s)-1))
	addProduct(a.Meter, sum, r, s)
	sum.Negate()
	addProduct(a.Meter, sum, p, q)
	return a.holdLine(sum)
}

// Constant returns the polynomial k.
func (a *Arena) Constant(k *exact.Int) Line {
	p := a.ints.Take(1)
	p[0].Set(k)
	return a.holdLine(p)
}

// Magnify returns 2^(bits·d)·p(t/2^bits), where d is the degree of p. Its roots are those of p times 2^bits.
func (a *Arena) Magnify(p Line, bits int) Line {
	q := a.ints.Take(len(p))
	for i := range q {
		a.hold(q[i].Lsh(&p[i], bits*(len(p)-1-i)))
	}
	return q
}

// At returns p(t).
func (a *Arena) At(p Line, t *exact.Int) *exact.Int { return a.hold(p.At(a.Meter, a.fresh(), t)) }

// FormAt returns the value at (x, y) of the form with the given coefficients, by rising power of y.
// For a polynomial p of degree d, that is x^d·p(y/x).
func (a *Arena) FormAt(form []exact.Int, x, y *exact.Int) *exact.Int {
	if len(form) == 0 {
		return a.Int(0)
	}
	z, power := a.fresh().Set(&form[len(form)-1]), a.fresh().SetInt64(1)
	for j := len(form) - 2; j >= 0; j-- {
		z.Mul(z, y).AddMul(&form[j], power.Mul(power, x))
		a.Meter.Spend(2*exact.Cost(z, y) + exact.Cost(&form[j], power))
	}
	a.hold(power)
	return a.hold(z)
}

// Along returns den^d·p(x(t)/den, y(t)/den), where d is the degree of p, and x
// and y are polynomials of degree 1 given as constant term and slope.
//
// Horner's rule in x runs over the coefficients of each power of y, and Horner's rule in y over those.
func (a *Arena) Along(p *Plane, x, y [2]*exact.Int, den *exact.Int) Line {
	d := p.Degree
	sum, inner, powers := a.zeros(d+1), a.zeros(d+1), a.zeros(d+1)
	powers[0].SetInt64(1)
	for i := range d {
		a.SetMulAdd(&powers[i+1], &powers[i], den, &powers[i+1])
	}
	for j := d; j >= 0; j-- {
		inner[0].Set(p.Coef(d-j, j))
		for n := 1; n <= d-j; n++ {
			a.timesLinear(inner[:n+1], x)
			a.SetMulAdd(&inner[0], p.Coef(d-j-n, j), &powers[n], &inner[0])
		}
		a.timesLinear(sum[:d-j+1], y)
		for i := range inner[:d-j+1] {
			sum[i].Add(&sum[i], &inner[i])
		}
	}
	a.holdLine(inner)
	a.holdLine(powers)
	return a.holdLine(sum)
}

// timesLinear multiplies p by l[0] + l[1]·t, in place. The last place of p is free, and is overwritten.
func (a *Arena) timesLinear(p Line, l [2]*exact.Int) {
	p[len(p)-1].SetInt64(0)
	for i := len(p) - 2; i >= 0; i-- {
		a.SetMulAdd(&p[i+1], &p[i], l[1], &p[i+1])
		a.SetMulAdd(&p[i], &p[i], l[0], exact.New(0))
	}
}
