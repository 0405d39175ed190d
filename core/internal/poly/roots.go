package poly

import "intplane/core/internal/exact"

// A Cell is the real interval (Ceiling − 1, Ceiling], in which a polynomial may have roots.
type Cell struct {
	Ceiling *exact.Int
	// Simple says that there is exactly one. Otherwise there may be none, one or several.
	Simple bool
}

// Cells returns, in order, cells that hold every real root of p ≠ 0 in (lo, hi].
// There are O(d²) of them, and p need not be square-free.
//
// Between the cells of p′, p is monotone, so its signs at the two ends show a
// root and the secant method finds its ceiling. A cell of p′ is kept unless p
// is plainly not zero there. Close roots cost no more than distant ones.
func (a *Arena) Cells(p Line, lo, hi *exact.Int) []Cell {
	if len(p) <= 1 || lo.Cmp(hi) >= 0 {
		return nil
	}
	if len(p) == 2 {
		if c := a.CeilDiv(a.Neg(&p[0]), &p[1]); lo.Cmp(c) < 0 && c.Cmp(hi) <= 0 {
			return append(a.cells.Take(1)[:0], Cell{c, true})
		}
		return nil
	}
	turns := a.Cells(a.Derivative(p), lo, hi)
	cells := a.cells.Take(2*len(turns) + 1)[:0]
	atLo := a.At(p, lo)
	for _, turn := range turns {
		before := a.AddInt64(turn.Ceiling, -1)
		atBefore := a.At(p, before)
		cells = a.appendCrossing(cells, p, lo, before, atLo, atBefore)
		lo, atLo = turn.Ceiling, a.At(p, turn.Ceiling)
		if atLo.Sign() != atBefore.Sign() || a.mayVanishNear(p, lo) {
			cells = append(cells, Cell{Ceiling: lo})
		}
	}
	return a.appendCrossing(cells, p, lo, hi, atLo, a.At(p, hi))
}

// appendCrossing appends the cell of p's root in (lo, hi], if it has one. There p is monotone.
func (a *Arena) appendCrossing(cells []Cell, p Line, lo, hi, atLo, atHi *exact.Int) []Cell {
	if atLo.IsZero() || atLo.Sign() == atHi.Sign() {
		return cells
	}
	return append(cells, Cell{a.crossing(p, lo, hi, atLo, atHi), true})
}

// Crossing returns the ceiling of the only root of p in (lo, hi], which is a simple root.
func (a *Arena) Crossing(p Line, lo, hi *exact.Int) *exact.Int {
	atLo, atHi := a.At(p, lo), a.At(p, hi)
	if atLo.IsZero() { // another root: only the sign just after it matters
		atLo.Neg(atHi)
	}
	return a.crossing(p, lo, hi, atLo, atHi)
}

func (a *Arena) crossing(p Line, lo, hi, atLo, atHi *exact.Int) *exact.Int {
	if atHi.IsZero() {
		return hi
	}
	s := &a.scanner
	s.a.Set(lo)
	s.b.Set(hi)
	s.atA.Set(atLo)
	s.atB.Set(atHi)
	s.refine(a.Meter, p)
	if s.atA.IsZero() { // refine counts a root as negative
		return a.Copy(&s.a)
	}
	return a.Copy(&s.b)
}

// mayVanishNear reports false only if p has no root within 1 of t, because the
// constant term of its Taylor series at t outweighs all the others together.
func (a *Arena) mayVanishNear(p Line, t *exact.Int) bool {
	defer a.Release(a.Mark())
	series := a.CopyLine(p)
	series.Shift(a.Meter, t)
	margin := series[0].Abs(&series[0])
	for i := 1; i < len(series); i++ {
		margin.Sub(margin, series[i].Abs(&series[i]))
	}
	return margin.Sign() <= 0
}

// Isolate separates the distinct real roots of p ≠ 0 in (lo, hi]. It returns
// simple cells in units of 2^-bits, and adds bits until enough, if set, agrees.
//
// Once p is square-free, fine cells part each of its roots from those of p′.
// The bits double, and end within twice what the separation of the roots needs.
func (a *Arena) Isolate(p Line, lo, hi *exact.Int, enough func(cells []Cell, bits int) bool) (cells []Cell, bits int) {
	for reduced := false; ; bits = max(4, 2*bits) {
		cells = a.Cells(a.Magnify(p, bits), a.Lsh(lo, bits), a.Lsh(hi, bits))
		simple := true
		for _, c := range cells {
			simple = simple && c.Simple
		}
		if simple && (enough == nil || enough(cells, bits)) {
			return cells, bits
		}
		if !simple && !reduced {
			p, _ = a.SquareFree(p)
			reduced = true
		}
	}
}

// RootBound returns a power of two that is greater than the size of every root of p ≠ 0.
//
// By Fujiwara's bound, no root passes twice the largest |p[d−i] / p[d]|^(1/i).
func (a *Arena) RootBound(p Line) *exact.Int {
	bits := 0
	for i := 1; i < len(p); i++ {
		bits = max(bits, (p[len(p)-1-i].BitLen()-p.Lead().BitLen()+i)/i)
	}
	return a.Lsh(exact.New(1), bits+1)
}
