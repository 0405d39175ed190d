package search

import (
	"math"

	"intplane/core/internal/exact"
	"intplane/core/internal/poly"
)

// sieve solves a small cell of any degree and magnitude. It evaluates the sketch
// at every point of the spans, then solves exactly, lowest first, only the lines
// whose least value, less the sketch's drop, could beat the incumbent.
func (s *Search) sieve(c *cell, fixed int) {
	s.run.Meter.Spend(sketchCost(&c.f))
	s.f.set(&c.f, c)
	w, first := &s.model.view, s.box.lo[fixed]
	w.set(&s.f, 1, fixed, 1, 0)
	s.lows = exact.Resize(s.lows, len(s.spans))
	for i, line := range s.spans {
		s.run.Meter.Spend(len(w.coefs)/4 + int(max(0, line.to-line.from))*w.degree/8)
		s.lows[i] = w.leastOn((first+float64(i))*s.f.inverse[fixed], line, s.f.inverse[1-fixed])
	}
	drop := s.f.drop(1)
	for {
		best := 0
		for i, low := range s.lows {
			if low < s.lows[best] {
				best = i
			}
		}
		if s.lows[best]-drop > s.gap(c) {
			return
		}
		s.lows[best] = math.MaxFloat64
		s.at[fixed].SetFloat(first+float64(best), 0)
		s.solveLine(c, fixed, float64(s.spans[best].from), float64(s.spans[best].to))
	}
}

// leastOn returns the least value of the view at l, over the t that are step
// times an integer of the span. A coordinate is off by 2 roundings, and Horner's
// rule adds 2 for each degree: 4·degree in all, which the drop allows for.
func (w *view) leastOn(l float64, line span, step float64) float64 {
	w.line = exact.Resize(w.line, w.degree+1)
	for j := range w.line {
		sum := 0.0
		for i := w.degree - j; i >= 0; i-- {
			sum = sum*l + w.coefs[poly.Index(i, j)]
		}
		w.line[w.degree-j] = sum
	}
	// Two points at a time, so that one's multiplications overlap the other's.
	least := math.MaxFloat64
	for from, to := line.from, line.to; from <= to; from, to = from+1, to-1 {
		t, u, atT, atU := float64(from)*step, float64(to)*step, w.line[0], w.line[0]
		for _, coef := range w.line[1:] {
			atT, atU = atT*t+coef, atU*u+coef
		}
		least = min(least, min(atT, atU))
	}
	return least
}
