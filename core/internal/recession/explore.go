package recession

import (
	"intplane/core/internal/exact"
	"intplane/core/internal/lattice"
	"intplane/core/internal/task"
)

// The boxes of explore, by the bits of their radius.
const (
	firstBox = 2
	sieveBox = 6  // up to here a box costs less than the residues do
	spareBox = 64 // the last box is this far beyond the scale of the input
	// farBox is the last box while no point is known: the least solution of a Pell equation can be that far out.
	farBox = 512
	// hardBoxes is how many boxes may be abandoned. Each may still have improved the incumbent.
	hardBoxes = 4
)

// explore solves growing boxes about the centre, and tries again for a proof
// whenever it has learned something. It reports whether it found one.
func (s *solver) explore() bool {
	var tried task.Bound
	near := spareBox + s.degree*s.inputBits()
	for bits, abandoned := firstBox, 0; abandoned < hardBoxes; bits += max(2, bits/2) {
		last := near
		if !s.run.Found {
			last = max(near, farBox)
		}
		if bits >= 2*last {
			break
		}
		tried.Set(&s.run.Level)
		if !s.attempt(&s.boxWork, func() bool { s.solveBox(s.around(min(bits, last))); return true }) {
			abandoned++
		}
		sieved := s.residues == nil && bits >= sieveBox && s.attempt(&s.proofWork, s.sieve)
		if (sieved || s.run.Level.Less(&tried)) && s.attempt(&s.proofWork, s.prove) {
			return true
		}
	}
	return false
}

// around returns the box of radius 2^bits about the centre.
func (s *solver) around(bits int) *lattice.Box {
	box, radius := new(lattice.Box), powerOfTwo(bits)
	for axis := range box {
		box[axis].Lo.Sub(&s.centre[axis], radius)
		box[axis].Hi.Add(&s.centre[axis], radius)
	}
	return box
}

// inputBits returns the length of the longest number in the problem.
func (s *solver) inputBits() (bits int) {
	measure := func(numbers ...exact.Int) {
		s.m.Spend(len(numbers))
		for i := range numbers {
			bits = max(bits, numbers[i].BitLen())
		}
	}
	measure(s.problem.F.Coefs...)
	for _, c := range s.problem.Curves {
		measure(c.G.Coefs...)
	}
	for _, r := range s.problem.Rows {
		measure(r.Normal[0], r.Normal[1], r.Limit)
	}
	return bits
}
