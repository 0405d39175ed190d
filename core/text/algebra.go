package text

import (
	"encoding/binary"
	"iter"
	"math/big"
	"slices"

	"intplane/core"
)

// A monomial is a list of factors by rising variable: four bytes for the
// variable's index, then one for its exponent. The empty one is 1.
type monomial string

const factorBytes = 5

func variablePower(variable, exponent int) monomial {
	var factor [factorBytes]byte
	binary.BigEndian.PutUint32(factor[:], uint32(variable))
	factor[4] = byte(exponent)
	return monomial(factor[:])
}

// factors yields each variable with its exponent.
func (m monomial) factors() iter.Seq2[int, int] {
	return func(yield func(int, int) bool) {
		for ; m != "" && yield(int(binary.BigEndian.Uint32([]byte(m[:4]))), int(m[4])); m = m[factorBytes:] {
		}
	}
}

func (m monomial) degree() int {
	sum := 0
	for i := 4; i < len(m); i += factorBytes {
		sum += int(m[i])
	}
	return sum
}

// appendProduct appends the monomial m·n to buffer.
func appendProduct(buffer []byte, m, n monomial) []byte {
	for m != "" && n != "" {
		if n[:4] < m[:4] {
			m, n = n, m
		}
		buffer = append(buffer, m[:factorBytes]...)
		if m[:4] == n[:4] {
			buffer[len(buffer)-1] += n[4]
			n = n[factorBytes:]
		}
		m = m[factorBytes:]
	}
	return append(append(buffer, m...), n...)
}

type term struct {
	monomial
	coef *big.Rat
}

func (t term) size() int64 { return termBytes + int64(len(t.monomial)) + 8*words(t.coef) }

// A polynomial has any number of variables. Its monomials differ, and no
// coefficient is zero. An operation may reuse the coefficients of its operands.
type polynomial []term

func constant(r *big.Rat) polynomial {
	if r.Sign() == 0 {
		return nil
	}
	return polynomial{{"", r}}
}

// constant returns the value of f, if it has no variable.
func (f polynomial) constant() (*big.Rat, bool) {
	if len(f) == 0 {
		return integer(0), true
	}
	return f[0].coef, len(f) == 1 && f[0].monomial == ""
}

func (f polynomial) isConstant() bool { return len(f) == 0 || len(f) == 1 && f[0].monomial == "" }

func (f polynomial) degree() int {
	most := 0
	for _, t := range f {
		most = max(most, t.degree())
	}
	return most
}

func (f polynomial) size() (bytes int64) {
	for _, t := range f {
		bytes += t.size()
	}
	return bytes
}

func (f polynomial) negate() polynomial {
	for _, t := range f {
		t.coef.Neg(t.coef)
	}
	return f
}

func (f polynomial) clone() polynomial {
	g := make(polynomial, len(f))
	for i, t := range f {
		g[i] = term{t.monomial, new(big.Rat).Set(t.coef)}
	}
	return g
}

// A few characters can ask for any amount of arithmetic, so reading has a
// budget. Its unit is one product of machine words, about a nanosecond.
const (
	baseWork    = 3 << 30 // a few times that of (10^450·x + 10^450·y + 10^450)^64, which is at every limit
	workPerByte = 500     // keeps the budget out of reach of text that is merely long
	termWork    = 100     // handling one term
	gcdWork     = 4       // a gcd, as a multiple of a product of the same numbers
	termBytes   = 88      // the memory of a term and its big.Rat, beside the digits
)

// An algebra does exact arithmetic within the limits.
type algebra struct {
	work  int64               // what is left of the budget
	held  int64               // bytes in the polynomials that are being kept
	place func(*Error) *Error // says where the text asked for the operation in hand
}

func newAlgebra(inputBytes int, place func(*Error) *Error) algebra {
	return algebra{work: baseWork + workPerByte*int64(inputBytes), place: place}
}

func (a *algebra) refuse(e *Error) { panic(a.place(e)) }

func (a *algebra) spend(work int64) {
	if a.work -= work; a.work < 0 {
		a.refuse(tooLarge("the products are too large to multiply out: they pass the limit on arithmetic while reading"))
	}
}

// hold counts bytes as kept, or as freed if negative.
func (a *algebra) hold(bytes int64) {
	if a.held += bytes; a.held > MaxBytes {
		a.refuse(tooLarge("multiplied out, the instance is larger than the limit of %d MB", MaxBytes>>20))
	}
}

func (a *algebra) checkDegree(degree int) {
	if degree > core.MaxDegree {
		a.refuse(tooLarge("the degree is above the limit of %d", core.MaxDegree))
	}
}

// A sum collects terms, and adds up like ones.
type sum struct {
	terms polynomial
	index map[monomial]int // nil while a scan is quicker
	held  int64
}

// find returns the coefficient of m, or nil.
func (s *sum) find(m []byte) *big.Rat {
	if s.index != nil {
		if i, ok := s.index[monomial(m)]; ok {
			return s.terms[i].coef
		}
		return nil
	}
	for _, t := range s.terms {
		if t.monomial == monomial(m) {
			return t.coef
		}
	}
	return nil
}

// insert adds a term whose monomial is new to s.
func (a *algebra) insert(s *sum, t term) {
	const scanned = 8
	s.terms = append(s.terms, t)
	if s.index == nil && len(s.terms) > scanned {
		s.index = map[monomial]int{}
	}
	for i := len(s.index); s.index != nil && i < len(s.terms); i++ {
		s.index[s.terms[i].monomial] = i
	}
	a.spend(termWork)
	a.grow(s, t.size())
}

func (a *algebra) grow(s *sum, bytes int64) {
	s.held += bytes
	a.hold(bytes)
}

func (a *algebra) add(s *sum, f polynomial) {
	for _, t := range f {
		if coef := s.find([]byte(t.monomial)); coef != nil {
			before := words(coef)
			a.increase(coef, t.coef)
			a.grow(s, 8*(words(coef)-before))
		} else {
			a.insert(s, t)
		}
	}
}

// total ends a sum.
func (a *algebra) total(s *sum) polynomial {
	a.hold(-s.held)
	return slices.DeleteFunc(s.terms, func(t term) bool { return t.coef.Sign() == 0 })
}

func (a *algebra) subtract(f, g polynomial) polynomial {
	s := sum{terms: make(polynomial, 0, len(f)+len(g))}
	a.add(&s, f)
	a.add(&s, g.negate())
	return a.total(&s)
}

func (a *algebra) multiply(f, g polynomial) polynomial {
	if len(f) == 0 || len(g) == 0 {
		return nil
	}
	a.checkDegree(f.degree() + g.degree())
	if len(f) == 1 {
		f, g = g, f
	}
	if len(g) == 1 {
		return a.scale(f, g[0])
	}
	f, df := a.clearDenominators(f)
	g, dg := a.clearDenominators(g)
	return a.divide(a.convolve(f, g), a.product(df, dg))
}

// scale multiplies f by one term, in place.
func (a *algebra) scale(f polynomial, by term) polynomial {
	var buffer [4 * factorBytes]byte
	var size int64
	for i, t := range f {
		f[i].coef = a.product(t.coef, by.coef)
		if by.monomial != "" {
			f[i].monomial = monomial(appendProduct(buffer[:0], t.monomial, by.monomial))
		}
		size += f[i].size()
		a.hold(f[i].size())
	}
	a.hold(-size)
	return f
}

func (a *algebra) divide(f polynomial, by *big.Rat) polynomial {
	if by.IsInt() && bits(by) == 1 && by.Sign() > 0 {
		return f
	}
	return a.scale(f, term{"", new(big.Rat).Inv(by)})
}

// clearDenominators returns d·f and d, the least common denominator. Products
// are formed in integers, since a sum of fractions costs a gcd.
func (a *algebra) clearDenominators(f polynomial) (polynomial, *big.Rat) {
	d := integer(1)
	for _, t := range f {
		if !t.coef.IsInt() {
			a.spendOnFraction(d, t.coef)
			missing := new(big.Rat).SetFrac(d.Num(), t.coef.Denom()).Denom()
			d = a.product(d, new(big.Rat).SetInt(missing))
		}
	}
	return a.divide(f, new(big.Rat).Inv(d)), d
}

// convolve multiplies polynomials whose coefficients are integers.
func (a *algebra) convolve(f, g polynomial) polynomial {
	var s sum
	a.addProduct(&s, f, g)
	return a.total(&s)
}

// addProduct adds f·g to s. All coefficients are integers.
func (a *algebra) addProduct(s *sum, f, g polynomial) {
	a.spend(termWork*int64(len(f))*int64(len(g)) + f.words()*g.words())
	var m []byte
	var product big.Int
	for _, t := range f {
		for _, u := range g {
			m = appendProduct(m[:0], t.monomial, u.monomial)
			coef := s.find(m)
			if coef == nil {
				coef = new(big.Rat)
				a.insert(s, term{monomial(m), coef})
			}
			before := words(coef)
			coef.Num().Add(coef.Num(), product.Mul(t.coef.Num(), u.coef.Num()))
			a.grow(s, 8*(words(a.checked(coef))-before))
		}
	}
}

func (f polynomial) words() (n int64) {
	for _, t := range f {
		n += words(t.coef)
	}
	return n
}

// power returns f^n for a polynomial that is not constant, and n ≥ 0.
func (a *algebra) power(f polynomial, exponent *big.Int) polynomial {
	n := core.MaxDegree + 1
	if exponent.IsInt64() {
		n = int(min(exponent.Int64(), int64(n)))
	}
	a.checkDegree(n * f.degree())
	if len(f) == 1 || n == 0 {
		return polynomial{a.termPower(f[0], n)}
	}
	f, d := a.clearDenominators(f)
	d = a.raise(d, exponent)
	// By Parseval and Jensen on the torus, ‖fⁿ‖₂ ≥ ‖f‖₂ⁿ. So with fewer than 2^64 terms,
	// fⁿ has a coefficient within 32 bits of the nth power of any coefficient of f.
	for _, t := range f {
		if n*(bits(t.coef)-1) > core.MaxBits+32 {
			a.refuse(tooManyBits())
		}
	}
	if f.degree() == 1 {
		a.checkLinearPower(len(f), n)
	}
	return a.divide(a.binomial(f[0], f[1:], n), d)
}

// checkLinearPower refuses, before any work, a power of a linear polynomial that
// is too large to keep. Nothing cancels in one, so it has C(n + terms − 1, n) terms.
func (a *algebra) checkLinearPower(terms, n int) {
	count := int64(1)
	for k := int64(1); k <= int64(n) && count <= MaxBytes; k++ {
		count = count * (int64(terms) - 1 + k) / k
	}
	a.hold(count * termBytes)
	a.hold(-count * termBytes)
}

func (a *algebra) termPower(t term, n int) term {
	if n == 0 {
		return term{"", integer(1)}
	}
	m := []byte(t.monomial)
	for i := 4; i < len(m); i += factorBytes {
		m[i] *= byte(n)
	}
	return term{monomial(m), a.raise(t.coef, big.NewInt(int64(n)))}
}

// binomial returns (t + rest)^n = Σ C(n, k)·t^(n−k)·rest^k, for integer
// coefficients. For a linear form in the plane, that is three products a term.
func (a *algebra) binomial(t term, rest polynomial, n int) polynomial {
	var s sum
	restPower, choose := constant(integer(1)), integer(1)
	for k := 0; ; k++ {
		factor := a.termPower(t, n-k)
		factor.coef = a.product(factor.coef, choose)
		if a.addProduct(&s, restPower, polynomial{factor}); k == n {
			return a.total(&s)
		}
		restPower = a.convolve(restPower, rest)
		choose.Num().Quo(choose.Num().Mul(choose.Num(), big.NewInt(int64(n-k))), big.NewInt(int64(k+1)))
	}
}
