package core

import (
	"fmt"

	"intplane/core/internal/division"
	"intplane/core/internal/lattice"
	"intplane/core/internal/poly"
	"intplane/core/internal/task"
)

// A homogeneity says whether the objective is a translate of a homogeneous polynomial, plus a constant.
type homogeneity uint8

const (
	unexamined homogeneity = iota
	homogeneous
	inhomogeneous
)

// examine reports whether the rows bound the prepared problem, and if so leaves
// its box in s.piece. It checks the limit on values, and sets s.guaranteed.
func (s *Solver) examine() (bounded bool, err error) {
	p, box := &s.problem, &s.piece.box
	plain := len(s.region.excluded) == 0
	s.guaranteed = plain && len(p.Curves) == 0 && p.F.Degree <= 3
	if !box.Enclose(&s.meter, p.Rows, &s.scratch) {
		return false, nil
	}
	if !box.Empty() && s.valueBits(box.Bits(0), box.Bits(1)) > MaxBits {
		if err := s.tightenBox(); err != nil {
			return true, err
		}
	}
	s.guaranteed = s.guaranteed || plain && s.isDivisible(p) || box.Empty() || lattice.Flat(&s.meter, p.Rows, &s.scratch)
	return true, nil
}

// tightenBox replaces a box that may be loose by the exact one, and checks the limit on values there.
func (s *Solver) tightenBox() error {
	box := &s.piece.box
	region := lattice.NewPolygon(&s.meter, s.problem.Rows)
	if region.Empty() {
		box[0].Lo.AddInt64(&box[0].Hi, 1)
		return nil
	}
	if *box = *region.Box(&s.meter); !box.Empty() && s.valueBits(box.Bits(0), box.Bits(1)) > MaxBits {
		return fmt.Errorf("%w: a polynomial's value over the region passes the limit of %d bits", ErrLimit, MaxBits)
	}
	return nil
}

// valueBits bounds the bits of the loaded polynomials where x and y fit in the given ones.
func (s *Solver) valueBits(xBits, yBits int) int {
	bits := s.objective.bits + s.objective.f.Degree*max(xBits, yBits)
	if bits > MaxBits { // only then is a closer bound worth its time
		bits = s.objective.f.Bits(xBits, yBits)
	}
	for i := range s.region.curves {
		bits = max(bits, s.region.curves[i].G.Bits(xBits, yBits))
	}
	for i := range s.region.excluded {
		bits = max(bits, s.region.excluded[i].Bits(xBits, yBits))
	}
	return bits
}

// isDivisible reports whether division solves a bounded problem in polynomial time.
func (s *Solver) isDivisible(p *task.Problem) bool {
	if !division.Accepts(p) {
		return false
	}
	f := p.F
	if len(p.Curves) > 0 {
		f = &p.Curves[0].G
	}
	return f.Degree <= 3 || s.isForm(f)
}

// isForm reports whether f is a translate of a homogeneous polynomial, plus a constant.
func (s *Solver) isForm(f *poly.Plane) bool {
	if f != &s.objective.f {
		return s.centre.Find(&s.meter, f)
	}
	if s.homogeneity == unexamined {
		// The answer is kept for later solves, so its work is counted in none.
		s.aside.Reset(0)
		s.aside.Poll = s.meter.Poll
		found := s.centre.Find(&s.aside, f)
		if s.homogeneity = inhomogeneous; found {
			s.homogeneity = homogeneous
		}
	}
	return s.homogeneity == homogeneous
}
