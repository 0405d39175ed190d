package poly

import (
	"sync"

	"intplane/core/internal/exact"
	"intplane/core/internal/work"
)

// MaxDegree is the highest degree of a [Plane] that can be shifted or sheared.
const MaxDegree = 64

// A Step adds a multiple of the coefficient at From to that at To.
type Step struct{ To, From uint16 }

// A Plan lists the steps, all with one multiplier k, of a change of variables.
// It serves exact and float coefficients alike. The index is the axis.
type Plan struct {
	// Shift[0] replaces x by x + k, and Shift[1] replaces y by y + k.
	Shift [2][]Step
	// Shear[0] replaces x by x + k·y, and Shear[1] replaces y by y + k·x.
	Shear [2][]Step
}

var plans [MaxDegree + 1]struct {
	once sync.Once
	Plan
}

// PlanFor returns the plan for polynomials of the given degree.
func PlanFor(degree int) *Plan {
	p := &plans[degree]
	p.once.Do(func() { p.build(degree) })
	return &p.Plan
}

// build uses Horner's Taylor shift. A shift applies it to the terms with each
// power of the other variable, and a shear to the terms of each degree.
func (p *Plan) build(degree int) {
	for axis := range 2 {
		index := func(own, other int) uint16 {
			if axis == 0 {
				return uint16(Index(own, other))
			}
			return uint16(Index(other, own))
		}
		for n := 1; n <= degree; n++ {
			for done := range n {
				for i := n - 1; i >= done; i-- {
					p.Shift[axis] = append(p.Shift[axis], Step{index(i, degree-n), index(i+1, degree-n)})
					p.Shear[axis] = append(p.Shear[axis], Step{index(i, n-i), index(i+1, n-i-1)})
				}
			}
		}
	}
}

// Shift replaces variable axis (0 for x) by itself plus k.
func (p *Plane) Shift(m *work.Meter, axis int, k *exact.Int) {
	p.apply(m, PlanFor(p.Degree).Shift[axis], k)
}

// Shear replaces variable axis (0 for x) by itself plus k times the other.
func (p *Plane) Shear(m *work.Meter, axis int, k *exact.Int) {
	p.apply(m, PlanFor(p.Degree).Shear[axis], k)
}

func (p *Plane) apply(m *work.Meter, steps []Step, k *exact.Int) {
	if k.IsZero() {
		return
	}
	for len(steps) > 0 {
		const batch = 64
		some := steps[:min(batch, len(steps))]
		for _, step := range some {
			p.Coefs[step.To].AddMul(&p.Coefs[step.From], k)
		}
		m.Spend(len(some) * exact.Cost(&p.Coefs[some[len(some)/2].To], k))
		steps = steps[len(some):]
	}
}
