package sample

import (
	"math/big"
	"math/rand/v2"

	"intplane/core"
)

// A Source draws problems.
type Source struct{ *rand.Rand }

// NewSource returns the source with the given seed.
func NewSource(seed uint64) Source { return Source{rand.New(rand.NewPCG(seed, 0))} }

// between returns an integer in lo..hi.
func (s Source) between(lo, hi int64) int64 { return lo + s.Int64N(hi-lo+1) }

// Within returns an integer in −radius..radius.
func (s Source) Within(radius *big.Int) *big.Int {
	words := make([]big.Word, len(radius.Bits())+1)
	for i := range words {
		words[i] = big.Word(s.Uint64())
	}
	count := new(big.Int).Lsh(radius, 1)
	z := new(big.Int).SetBits(words)
	return z.Sub(z.Mod(z, count.Add(count, big.NewInt(1))), radius)
}

// dense returns terms of every degree from low to high, with coefficients up to
// size·radius^(high − degree), so that all degrees matter within the radius.
func (s Source) dense(low, high int, size int64, radius *big.Int) core.Polynomial {
	var p core.Polynomial
	limit := big.NewInt(size)
	for n := high; n >= low; n-- {
		for j := 0; j <= n; j++ {
			p = append(p, term(s.Within(limit), n-j, j)...)
		}
		limit.Mul(limit, radius)
	}
	return Sum(p)
}

// A Small is a problem within the box of the given radius, with integer coefficients that keep its values in an int64.
type Small struct {
	core.Problem
	Radius int64
}

// Small draws a problem of degree up to 6 that is small enough to enumerate. Its
// region may be thin or empty, and has curved constraints if they are allowed.
func (s Source) Small(curved bool) *Small {
	p := &Small{Radius: s.between(1, 48)}
	end := func(sign int64) *big.Int { return big.NewInt(sign * s.between(p.Radius/2, p.Radius)) }
	p.Sense, p.Objective = core.Sense(s.IntN(2)), s.degenerate(s.IntN(7), p.Radius)
	p.Constraints = Box(end(-1), end(1), end(-1), end(1))
	for range s.IntN(4) {
		row := small(s.between(-40, 40), s.between(-40, 40), s.between(-30*p.Radius, 10*p.Radius))
		p.Constraints = append(p.Constraints, core.Constraint{Left: row, Relation: s.inequality()})
		if s.IntN(6) == 0 { // a sliver, a segment or nothing
			p.Constraints[len(p.Constraints)-1].Relation = core.LessEqual
			p.Constraints = append(p.Constraints, core.Constraint{Left: Sum(row, small(0, 0, s.between(-1, 60))), Relation: core.GreaterEqual})
		}
	}
	for curved && s.IntN(2) == 0 {
		g := s.degenerate(2+s.IntN(3), p.Radius)
		through := g.At(core.Point{X: s.Within(big.NewInt(p.Radius / 2)), Y: s.Within(big.NewInt(p.Radius / 2))})
		c := core.Constraint{Left: Sum(g, core.Polynomial{{Coef: through.Neg(through)}}), Relation: core.Relation(s.IntN(5))}
		p.Constraints = append(p.Constraints, c)
	}
	return p
}

func (s Source) inequality() core.Relation {
	return []core.Relation{core.LessEqual, core.LessEqual, core.Less, core.GreaterEqual}[s.IntN(4)]
}

// degenerate draws a polynomial that is generic, reducible, nearly a square, homogeneous or sparse.
func (s Source) degenerate(degree int, radius int64) core.Polynomial {
	r, half := big.NewInt(radius), degree/2
	switch s.IntN(5) {
	case 0:
		return Product(s.dense(0, half, 4, r), s.dense(0, degree-half, 4, r))
	case 1:
		return Sum(Product(power(s.dense(0, half, 4, r), 2), s.dense(0, degree%2, 3, r)), s.dense(0, min(degree, 1), 1, r))
	case 2:
		return Compose(s.dense(degree, degree, 5, r), small(1, 0, s.between(-radius, radius)), small(0, 1, s.between(-radius, radius)))
	case 3:
		return s.dense(0, degree, 1, big.NewInt(1))
	}
	return s.dense(0, degree, 20, r)
}

// A machine is a polynomial in int64.
type machine []struct {
	coef int64
	x, y int
}

func newMachine(p core.Polynomial) machine {
	m := make(machine, len(p))
	for i, t := range p {
		m[i].coef, m[i].x, m[i].y = t.Coef.Num().Int64(), t.X, t.Y
	}
	return m
}

func (m machine) at(x, y int64) (sum int64) {
	for _, t := range m {
		value := t.coef
		for range t.x {
			value *= x
		}
		for range t.y {
			value *= y
		}
		sum += value
	}
	return sum
}

// Enumerate returns the optimal value of p, or nil if it has no point.
func (p *Small) Enumerate() *big.Rat {
	f, sign := newMachine(p.Objective), 1-2*int64(p.Sense)
	var lefts []machine
	for _, c := range p.Constraints {
		lefts = append(lefts, newMachine(c.Left))
	}
	best, found := int64(0), false
	for x := -p.Radius; x <= p.Radius; x++ {
		for y := -p.Radius; y <= p.Radius; y++ {
			i := 0
			for i < len(lefts) && p.Constraints[i].Relation.Holds(int(lefts[i].at(x, y))) {
				i++
			}
			if i < len(lefts) {
				continue
			}
			if value := f.at(x, y); !found || sign*value < sign*best {
				best, found = value, true
			}
		}
	}
	if !found {
		return nil
	}
	return big.NewRat(best, 1)
}

// Disguise returns p in another lattice basis, made of shears up to the given size, and shifted up to the given distance.
func (s Source) Disguise(p *core.Problem, shear, shift *big.Int) *core.Problem {
	x, y := small(1, 0, 0), small(0, 1, 0)
	for range 1 + s.IntN(3) {
		x, y = y, Sum(x, scale(y, s.Within(shear)))
	}
	x, y = Sum(x, term(s.Within(shift), 0, 0)), Sum(y, term(s.Within(shift), 0, 0))
	q := &core.Problem{Sense: p.Sense, Objective: Compose(p.Objective, x, y)}
	for _, c := range p.Constraints {
		q.Constraints = append(q.Constraints, core.Constraint{Left: Compose(c.Left, x, y), Relation: c.Relation})
	}
	return q
}
