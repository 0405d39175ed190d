package poly

import (
	"intplane/core/internal/exact"
	"intplane/core/internal/work"
)

// An Interval is the integers from Lo to Hi.
type Interval struct{ Lo, Hi exact.Int }

// A Scanner answers questions about a [Line] on the integers of an interval,
// in time polynomial in the number of digits. It reuses its memory, and the
// zero value is ready.
//
// It never computes a root. On the integers, p is monotone wherever its
// difference p(t + 1) − p(t) keeps its sign, so the sign changes of the
// difference, found in the same way, leave at most one of p between them.
type Scanner struct {
	levels                 []scanLevel
	a, b, atA, atB         exact.Int // the bracket that refine narrows
	guess, step, t, value  exact.Int
	least, argument, width exact.Int
}

// A scanLevel is the state of one depth of the recursion.
type scanLevel struct {
	difference Line
	last       exact.Int   // the difference's interval ends one earlier
	flips      []exact.Int // the result
}

// Minimum returns an integer of the non-empty interval at which p is least,
// and p's value there. Both are valid until the next call.
func (s *Scanner) Minimum(m *work.Meter, p Line, in *Interval) (t, value *exact.Int) {
	s.levels = exact.Resize(s.levels, len(p)+1)
	turns := s.turns(m, 0, p, &in.Lo, &in.Hi, true)
	p.At(m, &s.least, s.argument.Set(&in.Lo))
	for i := 0; i <= len(turns); i++ {
		t := &in.Hi
		if i < len(turns) {
			t = &turns[i]
		}
		if p.At(m, &s.value, t).Cmp(&s.least) < 0 {
			s.least.Set(&s.value)
			s.argument.Set(t)
		}
	}
	return &s.argument, &s.least
}

// AppendNonPositive appends to out, in order, the maximal parts of the
// non-empty interval on which p ≤ 0. The interval must not be in out.
func (s *Scanner) AppendNonPositive(m *work.Meter, out []Interval, p Line, in *Interval) []Interval {
	s.levels = exact.Resize(s.levels, len(p)+1)
	flips := s.flips(m, 0, p, &in.Lo, &in.Hi, false)
	inside, from := p.At(m, &s.value, &in.Lo).Sign() <= 0, &in.Lo
	for i := 0; i <= len(flips); i, inside = i+1, !inside {
		if inside {
			out = exact.Resize(out, len(out)+1)
			part := &out[len(out)-1]
			part.Lo.Set(from)
			if part.Hi.Set(&in.Hi); i < len(flips) {
				part.Hi.AddInt64(&flips[i], -1)
			}
		}
		if i < len(flips) {
			from = &flips[i]
		}
	}
	return out
}

// turns returns integers strictly between lo and hi, in order, that split the
// interval into stretches on which p is monotone. With onlyMinima it may leave
// out those at which p turns down.
func (s *Scanner) turns(m *work.Meter, depth int, p Line, lo, hi *exact.Int, onlyMinima bool) []exact.Int {
	if len(p) <= 2 {
		return nil
	}
	level, next := &s.levels[depth], &s.levels[depth+1]
	if width := s.width.Sub(hi, lo); width.IsInt64() && width.Int64() <= int64(len(p)*len(p)) {
		// Listing every integer is cheaper than taking differences.
		next.flips = exact.Resize(next.flips, max(0, int(width.Int64())-1))
		for i := range next.flips {
			next.flips[i].AddInt64(lo, int64(i+1))
		}
		return next.flips
	}
	level.difference.setDifference(m, p)
	return s.flips(m, depth+1, level.difference, lo, level.last.AddInt64(hi, -1), onlyMinima)
}

// flips returns, in order, each t in (lo, hi] at which just one of p(t − 1) and
// p(t) is positive. With onlyRises it leaves out those where that is p(t − 1).
func (s *Scanner) flips(m *work.Meter, depth int, p Line, lo, hi *exact.Int, onlyRises bool) []exact.Int {
	turns := s.turns(m, depth, p, lo, hi, false)
	flips := s.levels[depth].flips[:0]
	from := lo
	p.At(m, &s.least, lo)
	for i := 0; i <= len(turns); i++ {
		to := hi
		if i < len(turns) {
			to = &turns[i]
		}
		s.atA.Set(&s.least)
		was, is := s.atA.Sign() > 0, p.At(m, &s.least, to).Sign() > 0
		if was != is && (is || !onlyRises) {
			s.a.Set(from)
			s.b.Set(to)
			s.atB.Set(&s.least)
			s.refine(m, p)
			flips = exact.Resize(flips, len(flips)+1)
			flips[len(flips)-1].Set(&s.b)
		}
		from = to
	}
	s.levels[depth].flips = flips
	return flips
}

// refine narrows the bracket a < b, over which p is monotone and flips, until b = a + 1.
//
// This is Abbott's quadratic interval refinement. The secant guesses the flip,
// and a window of 2^-trust of the bracket about the guess is tested exactly.
// A hit doubles the trust. A miss halves it and bisects, so each round at least
// halves the bracket. The floats only guide.
func (s *Scanner) refine(m *work.Meter, p Line) {
	const maxTrust = 48 // bits that a float secant can deliver
	trust := 4
	if len(p) == 2 {
		trust = maxTrust
	}
	for s.width.Sub(&s.b, &s.a).BitLen() > 1 {
		scale := 64 * max(0, max(s.atA.Spill(), s.atB.Spill())-2)
		atA, atB := s.atA.Float(scale), s.atB.Float(scale)
		scale = 64 * s.width.Spill()
		s.guess.SetFloat(s.width.Float(scale)*(atA/(atA-atB)), scale).Add(&s.guess, &s.a)
		s.step.Rsh(&s.width, trust)
		below := s.narrow(m, p, s.t.Sub(&s.guess, &s.step))
		if below && !s.narrow(m, p, s.t.Add(&s.guess, &s.step).AddInt64(&s.t, 1)) {
			trust = min(2*trust, maxTrust)
			continue
		}
		trust = max(trust/2, 2)
		s.narrow(m, p, s.t.Add(&s.a, &s.b).Rsh(&s.t, 1))
	}
}

// narrow moves an end of the bracket to t, if t is inside it, and reports whether t is below the flip.
func (s *Scanner) narrow(m *work.Meter, p Line, t *exact.Int) bool {
	switch {
	case t.Cmp(&s.a) <= 0:
		return true
	case t.Cmp(&s.b) >= 0:
		return false
	case p.At(m, &s.value, t).Sign() > 0 == (s.atA.Sign() > 0):
		s.a.Set(t)
		s.atA.Set(&s.value)
		return true
	}
	s.b.Set(t)
	s.atB.Set(&s.value)
	return false
}
