package poly

import (
	"math/rand/v2"
	"testing"

	"intplane/core/internal/exact"
	"intplane/core/internal/work"
)

// rootedLine has its roots near an interval of the given radius, some of them close together or repeated.
func rootedLine(r *rand.Rand, radius int64) Line {
	var m work.Meter
	p, root := Line{*exact.New(r.Int64N(7) - 3)}.Trim(), int64(0)
	for range r.IntN(8) {
		if root += r.Int64N(3); r.IntN(2) == 0 {
			root = r.Int64N(6*radius) - 3*radius
		}
		p = p.Times(&m, Line{*exact.New(-root), *exact.New(2)})
	}
	return p
}

func TestScannerAgreesWithEnumeration(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	var m work.Meter
	var s Scanner
	var value, far exact.Int
	for range 3000 {
		radius := 1 + r.Int64N(150)
		p, lo, hi := rootedLine(r, radius), -r.Int64N(radius), r.Int64N(radius)
		// The scanner sees the same polynomial far from the origin.
		far.Lsh(exact.New(r.Int64N(3)), r.IntN(300))
		var moved Line
		moved.Set(p)
		moved.Shift(&m, new(exact.Int).Neg(&far))
		var in Interval
		in.Lo.AddInt64(&far, lo)
		in.Hi.AddInt64(&far, hi)
		parts := s.AppendNonPositive(&m, nil, moved, &in)
		at, least := s.Minimum(&m, moved, &in)
		if moved.At(&m, &value, at).Cmp(least) != 0 || at.Cmp(&in.Lo) < 0 || at.Cmp(&in.Hi) > 0 {
			t.Fatalf("%v on %d..%d: the minimum %v is not at %v", p, lo, hi, least, at)
		}
		for x := lo; x <= hi; x++ {
			listed, there := false, new(exact.Int).AddInt64(&far, x)
			for i := range parts {
				listed = listed || parts[i].Lo.Cmp(there) <= 0 && there.Cmp(&parts[i].Hi) <= 0
			}
			if p.At(&m, &value, exact.New(x)); value.Cmp(least) < 0 || listed != (value.Sign() <= 0) {
				t.Fatalf("%v on %d..%d: the value %v at %d belies the minimum %v or the parts %v", p, lo, hi, &value, x, least, parts)
			}
		}
	}
}

func TestCentreIsFoundJustForTranslatesOfForms(t *testing.T) {
	r := rand.New(rand.NewPCG(2, 2))
	var m work.Meter
	var c Centre
	for range 500 {
		p := NewPlane(4 + r.IntN(4))
		form := p.Form(p.Degree)
		form[0].SetInt64(1)
		for j := range r.IntN(2) * p.Degree { // or else a power of x
			form[j+1].SetInt64(r.Int64N(9) - 4)
		}
		p.Shear(&m, 0, exact.New(r.Int64N(5)))
		p.Shift(&m, 0, exact.New(r.Int64N(99)))
		p.Shift(&m, 1, exact.New(r.Int64N(99)))
		p.Coefs[0].SetInt64(r.Int64())
		if !c.Find(&m, p) {
			t.Fatalf("no centre of %v", p)
		}
		if p.Coefs[1].AddInt64(&p.Coefs[1], 1); c.Find(&m, p) {
			t.Fatalf("a centre of %v", p)
		}
	}
}
