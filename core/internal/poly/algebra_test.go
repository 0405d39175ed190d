package poly

import (
	"math/rand/v2"
	"testing"

	"intplane/core/internal/exact"
	"intplane/core/internal/work"
)

func TestAlgebraCommutesWithEvaluation(t *testing.T) {
	random, m := rand.New(rand.NewPCG(5, 6)), new(work.Meter)
	pick := func() int64 { return random.Int64N(7) - 3 }
	plane := func() *Plane {
		p := NewPlane(random.IntN(5))
		for i := range p.Coefs {
			p.Coefs[i].SetInt64(2 * pick() * random.Int64N(2))
		}
		return p.trimmed()
	}
	at := func(p *Plane, x, y int64) int64 { return new(Evaluator).At(m, p, exact.New(x), exact.New(y)).Int64() }
	on := func(p Line, x int64) int64 { return p.At(m, new(exact.Int), exact.New(x)).Int64() }
	pair := func(x, y int64) *[2]exact.Int { return &[2]exact.Int{*exact.New(x), *exact.New(y)} }
	for range 2000 {
		p, q, x, y, a, b, c, d := plane(), plane(), pick(), pick(), pick(), pick(), pick(), pick()
		var l, k, slope, column Line
		p.Fix(m, &l, 1, exact.New(y))
		q.Fix(m, &k, 1, exact.New(y))
		p.Derivative(m, 0).Fix(m, &slope, 1, exact.New(y))
		p.Fix(m, &column, 0, exact.New(x))
		var byPower int64
		for lines, i := p.ByPower(m, 1), 0; i < len(lines); i++ {
			byPower = byPower*y + on(lines[len(lines)-1-i], x)
		}
		pv, qv := at(p, x, y), at(q, x, y)
		for name, pair := range map[string][2]int64{
			"sum":          {at(p.Plus(m, q).Minus(m, p.Scaled(m, exact.New(a))), x, y), pv + qv - a*pv},
			"product":      {at(p.Times(m, q), x, y), pv * qv},
			"content":      {at(p.Primitive(m), x, y) * p.Content(m).Int64(), pv},
			"by power":     {byPower, pv},
			"compose":      {at(p.Compose(m, pair(d, a), pair(a, b), pair(c, d)), x, y), at(p, d+a*x+c*y, a+b*x+d*y)},
			"dilate":       {at(p.Dilated(m, exact.New(2)), 2*x, 2*y), pv << p.Degree},
			"slope in x":   {on(slope, x), on(l.Derivative(m), x)},
			"slope in y":   {at(p.Derivative(m, 1), x, y), on(column.Derivative(m), y)},
			"line product": {on(l.Times(m, k).Plus(m, l).Minus(m, k), x), pv*qv + pv - qv},
			"line compose": {on(l.Compose(m, exact.New(2*a), exact.New(2*b), exact.New(2)), x), on(l, a+b*x) << max(0, l.Degree())},
		} {
			if pair[0] != pair[1] {
				t.Fatalf("%s of %v and %v: got %d, want %d", name, p, q, pair[0], pair[1])
			}
		}
	}
}
