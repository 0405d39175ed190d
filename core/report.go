package core

import (
	"math/big"

	"intplane/core/internal/exact"
	"intplane/core/internal/lattice"
	"intplane/core/internal/poly"
	"intplane/core/internal/task"
)

// Result returns the exact result of the last solve. It is the zero Result if
// that failed, or the problem has been edited since.
func (s *Solver) Result() Result {
	if s.status == 0 {
		return Result{}
	}
	r := Result{
		Status: s.status, Guaranteed: s.guaranteed, Engine: s.engine,
		Cached: s.cached, Message: s.message, Work: s.meter.Used(),
	}
	if s.run.Found {
		r.Point = userPoint(&s.run.Point)
	}
	if s.ray != nil {
		r.Ray = userPoint(s.ray)
	} else if s.run.Found {
		r.Value = s.userRat(&s.run.Value)
	}
	if s.bound.Infinite == 0 {
		r.Bound = s.userRat(&s.bound.Value)
	}
	return r
}

func userPoint(z *lattice.Vector) *Point { return &Point{z[0].Big(), z[1].Big()} }

// userRat returns a value of f as a value of the user's objective.
func (s *Solver) userRat(v *exact.Int) *big.Rat {
	r := ratio(v, &s.objective.scale)
	if s.objective.sense == Maximize {
		r.Neg(r)
	}
	return r
}

// LastProblem returns the problem of the last solve, with a node's bounds and any
// widening, and the options with that solve's cutoff and start. The constraints
// are in integers, so they may be multiples of those given. The problem is nil
// if that solve was stopped before it had been loaded.
func (s *Solver) LastProblem() (*Problem, Options) {
	if s.stale.objective || s.stale.region {
		return nil, s.Options
	}
	p := &Problem{Sense: s.objective.sense, Constraints: userConstraints(s.problem.Rows, s.region.curves), Names: s.names}
	if s.objective.f.Coefs != nil {
		p.Objective = userPolynomial(&s.objective.f, s.userRat)
	}
	for i := range s.region.excluded {
		p.Constraints = append(p.Constraints, Constraint{userPolynomial(&s.region.excluded[i], ratOf), NotEqual})
	}
	o := s.Options
	o.Cutoff, o.Start = nil, nil
	if h := &s.hints; h.hasCutoff && !h.hopeless {
		o.Cutoff = ratio(&h.cutoff, &h.cutoffScale)
	}
	if s.hints.hasStart {
		o.Start = userPoint(&s.hints.start)
	}
	return p, o
}

func ratOf(x *exact.Int) *big.Rat { return ratio(x, exact.New(1)) }

// userConstraints returns rows and curves in the public types.
func userConstraints(rows []lattice.Row, curves []task.Curve) (constraints []Constraint) {
	for i := range rows {
		r := &rows[i]
		left := poly.Affine(&r.Normal[0], &r.Normal[1], new(exact.Int).Neg(&r.Limit))
		constraints = append(constraints, Constraint{Left: userPolynomial(left, ratOf)})
	}
	for i := range curves {
		c := Constraint{Left: userPolynomial(&curves[i].G, ratOf)}
		if curves[i].Equal {
			c.Relation = Equal
		}
		constraints = append(constraints, c)
	}
	return constraints
}

func userPolynomial(g *poly.Plane, convert func(*exact.Int) *big.Rat) Polynomial {
	var p Polynomial
	for n := g.Degree; n >= 0; n-- {
		for j := 0; j <= n; j++ {
			if coef := g.Coef(n-j, j); !coef.IsZero() {
				p = append(p, Term{convert(coef), n - j, j})
			}
		}
	}
	return p
}
