package task

import (
	"intplane/core/internal/exact"
	"intplane/core/internal/lattice"
	"intplane/core/internal/poly"
)

// lineScratch is the memory of the solves on a line.
type lineScratch struct {
	span         poly.Interval
	parts, spare []poly.Interval
	restricted   poly.Line
	slope, room  exact.Int
	t, value     exact.Int
	point        lattice.Vector
}

// A Restriction sets out to the polynomial in one variable that p is on some line.
type Restriction func(out *poly.Line, p *poly.Plane)

// SolveLine leaves no wanted point of p among origin + t·direction, for t in a non-empty interval.
func (r *Run) SolveLine(p *Problem, origin, direction *lattice.Vector, in *poly.Interval) {
	s := &r.line
	s.span.Lo.Set(&in.Lo)
	s.span.Hi.Set(&in.Hi)
	for i := range p.Rows {
		row := &p.Rows[i]
		lattice.Dot(&s.slope, &row.Normal, direction)
		s.room.Sub(&row.Limit, lattice.Dot(&s.room, &row.Normal, origin))
		r.Meter.Spend(6 * exact.Cost(&s.room, &s.slope))
		if !lattice.Restrict(&s.span, &s.slope, &s.room, &r.scratch) {
			return
		}
	}
	t, value := r.Least(p.F, p.Curves, &s.span, func(out *poly.Line, g *poly.Plane) {
		r.Evaluator.Along(r.Meter, out, g, (*[2]exact.Int)(origin), (*[2]exact.Int)(direction))
	})
	if t != nil {
		r.Accept(s.point.Set(origin).AddMul(direction, t), value)
	}
}

// Least returns where, in a non-empty interval of a line, f is least subject to
// the curves, and that value. It returns nil if there is no such point or the
// value is not wanted. The results are valid until the next solve on a line.
func (r *Run) Least(f *poly.Plane, curves []Curve, in *poly.Interval, restrict Restriction) (t, value *exact.Int) {
	s := &r.line
	s.parts = exact.Resize(s.parts, 1)
	s.parts[0].Lo.Set(&in.Lo)
	s.parts[0].Hi.Set(&in.Hi)
	for i := range curves {
		restrict(&s.restricted, &curves[i].G)
		if r.keepNonPositive(); curves[i].Equal {
			s.restricted.Negate()
			r.keepNonPositive()
		}
		if len(s.parts) == 0 {
			return nil, nil
		}
	}
	restrict(&s.restricted, f)
	for i := range s.parts {
		at, least := r.Scanner.Minimum(r.Meter, s.restricted, &s.parts[i])
		if r.Wants(least) && (t == nil || least.Cmp(value) < 0) {
			t, value = s.t.Set(at), s.value.Set(least)
		}
	}
	return t, value
}

// keepNonPositive cuts the parts down to where the restricted polynomial is not positive.
func (r *Run) keepNonPositive() {
	s := &r.line
	s.spare = s.spare[:0]
	for i := range s.parts {
		s.spare = r.Scanner.AppendNonPositive(r.Meter, s.spare, s.restricted, &s.parts[i])
	}
	s.parts, s.spare = s.spare, s.parts
}
