package sample

import (
	"math"
	"math/big"

	"intplane/core"
)

// A Family is a kind of problem that can be drawn at any radius.
type Family struct {
	Name       string
	Guaranteed bool
	// Everyday marks the quadratics and cubics that have no arithmetic structure to defeat a search.
	Everyday bool
	draw     func(s Source, radius *big.Int) (core.Polynomial, []core.Constraint)
}

// Families are the benchmark's kinds of problem.
var Families = []Family{
	{"quadratic", true, true, generic(2)},
	{"narrow_quadratic", true, true, narrowQuadratic},
	{"cubic", true, true, generic(3)},
	{"bowl_cubic", true, true, bowlCubic},
	{"valley_cubic", true, true, valleyCubic},
	{"saddle_cubic", true, true, saddleCubic},
	{"sliver_cubic", true, true, sliverCubic},
	{"singular_cubic", true, false, singularCubic},
	{"homogeneous", true, false, homogeneous},
	{"pell", true, false, pell},
	{"thue", true, false, thue},
	{"repeated_form", true, false, repeatedForm},
	{"general", false, false, generic(4)},
	{"curved", false, false, curved},
}

// Draw returns a problem of the family with radius 10^size. Half are written as maximisations.
func (f *Family) Draw(s Source, size int) *core.Problem {
	objective, constraints := f.draw(s, Power(size))
	if s.IntN(2) == 0 {
		return &core.Problem{Sense: core.Maximize, Objective: negative(objective), Constraints: constraints}
	}
	return &core.Problem{Objective: objective, Constraints: constraints}
}

func times(k int64, x *big.Int) *big.Int { return new(big.Int).Mul(big.NewInt(k), x) }

func share(x *big.Int, num, den int64) *big.Int {
	return new(big.Int).Quo(times(num, x), big.NewInt(den))
}

func square(radius *big.Int) []core.Constraint {
	return Box(times(-1, radius), radius, times(-1, radius), radius)
}

// polygon is the square with two to six more rows, each between a half and one radius from the origin.
func (s Source) polygon(radius *big.Int) []core.Constraint {
	rows := square(radius)
	for range s.between(2, 6) {
		sin, cos := math.Sincos(2 * math.Pi * s.Float64())
		limit := new(big.Int).Add(times(30, radius), s.Within(times(10, radius)))
		rows = append(rows, core.Constraint{Left: Linear(big.NewInt(int64(40*cos)), big.NewInt(int64(40*sin)), limit.Neg(limit))})
	}
	return rows
}

// line is a linear polynomial with coefficients up to size that is zero somewhere near the origin.
func (s Source) line(size, radius *big.Int) core.Polynomial {
	a := s.Within(size)
	return Linear(a.Add(a.Abs(a), big.NewInt(1)), s.Within(size), s.Within(share(new(big.Int).Mul(a, radius), 1, 3)))
}

// translate moves p to a rational centre near the origin, and clears the denominator.
func (s Source) translate(p core.Polynomial, radius *big.Int) core.Polynomial {
	den, zero := big.NewInt(s.between(1, 5)), new(big.Int)
	return Compose(p, Linear(den, zero, s.Within(share(radius, 1, 2))), Linear(zero, den, s.Within(share(radius, 1, 2))))
}

func generic(degree int) func(Source, *big.Int) (core.Polynomial, []core.Constraint) {
	return func(s Source, radius *big.Int) (core.Polynomial, []core.Constraint) {
		return s.dense(1, degree, 20, radius), s.polygon(radius)
	}
}

// narrowQuadratic has level sets that are needles, at a slope with many digits.
func narrowQuadratic(s Source, radius *big.Int) (core.Polynomial, []core.Constraint) {
	return Sum(power(s.line(times(10, radius), radius), 2), power(s.line(big.NewInt(3), radius), 2)), s.polygon(radius)
}

// bowlCubic has its optimum inside the region.
func bowlCubic(s Source, radius *big.Int) (core.Polynomial, []core.Constraint) {
	bowl := Sum(power(s.line(big.NewInt(9), radius), 2), power(s.line(big.NewInt(9), radius), 2))
	return Sum(scale(bowl, times(2, radius)), s.dense(3, 3, 9, radius)), s.polygon(radius)
}

// valleyCubic is nearly zero along a whole line.
func valleyCubic(s Source, radius *big.Int) (core.Polynomial, []core.Constraint) {
	height := Linear(big.NewInt(s.between(-3, 3)), big.NewInt(s.between(-3, 3)), times(8, radius))
	floor := Product(s.line(big.NewInt(9), radius), s.line(big.NewInt(9), radius))
	return Sum(Product(power(s.line(times(5, radius), radius), 2), height), floor), s.polygon(radius)
}

// saddleCubic is x³ − n·y³ against a row that follows its zero line to twice the radius's digits.
func saddleCubic(s Source, radius *big.Int) (core.Polynomial, []core.Constraint) {
	n := []int64{2, 3, 5, 7, 10, 11}[s.IntN(6)]
	den := new(big.Int).Mul(radius, radius)
	den.Add(times(20, den), s.Within(times(19, den)))
	cube := times(n, new(big.Int).Exp(den, big.NewInt(3), nil))
	num := times(3, den)
	for { // Newton's method falls to the floor of the cube root
		next := new(big.Int).Quo(cube, new(big.Int).Mul(num, num))
		if next = share(next.Add(next, times(2, num)), 1, 3); next.Cmp(num) >= 0 {
			break
		}
		num = next
	}
	low := share(radius, 1, 50)
	rows := Box(new(big.Int), times(3, radius), low.Add(low, big.NewInt(1)), radius)
	f := Sum(term(big.NewInt(1), 3, 0), term(big.NewInt(-n), 0, 3), s.dense(1, 1, 1, radius))
	return f, append(rows, core.Constraint{Left: Linear(den.Neg(den), num.Add(num, big.NewInt(1)), new(big.Int))})
}

// sliverCubic has a region so thin that it holds few points, or none.
func sliverCubic(s Source, radius *big.Int) (core.Polynomial, []core.Constraint) {
	side := s.line(times(10, radius), radius)
	return s.dense(1, 3, 20, radius), append(square(radius), core.Constraint{Left: side},
		core.Constraint{Left: Sum(side, small(0, 0, []int64{1, 3, 30, 3000}[s.IntN(4)])), Relation: core.GreaterEqual})
}

// singularCubic is a product of lines, some repeated, in a region where two of them are not negative.
func singularCubic(s Source, radius *big.Int) (core.Polynomial, []core.Constraint) {
	a, b := s.line(big.NewInt(7), radius), s.line(big.NewInt(7), radius)
	third := []core.Polynomial{a, Sum(a, b), s.line(big.NewInt(7), radius)}[s.IntN(3)]
	return Sum(Product(a, b, third), s.dense(0, s.IntN(2), 2, big.NewInt(1))), append(s.polygon(radius),
		core.Constraint{Left: a, Relation: core.GreaterEqual}, core.Constraint{Left: b, Relation: core.GreaterEqual})
}

func homogeneous(s Source, radius *big.Int) (core.Polynomial, []core.Constraint) {
	degree := 4 + s.IntN(5)
	return s.translate(s.dense(degree, degree, 20, radius), radius), s.polygon(radius)
}

func (s Source) pellForm(most int64) core.Polynomial {
	return Sum(term(big.NewInt(1), 2, 0), term(big.NewInt(-s.between(2, most)), 0, 2))
}

func pell(s Source, radius *big.Int) (core.Polynomial, []core.Constraint) {
	return power(s.pellForm(2000), 2), Box(big.NewInt(1), radius, big.NewInt(1), radius)
}

// upperHalf keeps away from the origin, where a form is zero.
func (s Source) upperHalf(radius *big.Int) []core.Constraint {
	low := new(big.Int).Sqrt(radius)
	return Box(times(-1, radius), radius, low, radius)
}

func thue(s Source, radius *big.Int) (core.Polynomial, []core.Constraint) {
	degree := 3 + s.IntN(2)
	return power(s.dense(degree, degree, 9, radius), 2), s.upperHalf(radius)
}

func repeatedForm(s Source, radius *big.Int) (core.Polynomial, []core.Constraint) {
	other := []core.Polynomial{small(0, 1, 0), power(s.pellForm(60), 2), s.pellForm(2)}[s.IntN(3)]
	return s.translate(Product(power(s.pellForm(60), 2), other), big.NewInt(8)), s.upperHalf(radius)
}

// curved has an ellipse and another conic as constraints.
func curved(s Source, radius *big.Int) (core.Polynomial, []core.Constraint) {
	area := new(big.Int).Mul(radius, radius)
	ellipse := Sum(term(big.NewInt(3), 2, 0), term(big.NewInt(1), 0, 2), scale(s.dense(1, 1, 1, radius), share(radius, 1, 2)), term(share(area, -1, 2), 0, 0))
	return s.dense(1, 1+s.IntN(3), 20, radius), append(square(radius), core.Constraint{Left: ellipse}, core.Constraint{Left: s.dense(1, 2, 20, radius)})
}
