package core

import (
	"bytes"
	"crypto/sha256"
	"slices"

	"intplane/core/internal/exact"
	"intplane/core/internal/lattice"
	"intplane/core/internal/poly"
	"intplane/core/internal/task"
	"intplane/core/internal/work"
)

// A shape is a region, described in a way that does not depend on how its rows were written.
type shape struct {
	*lattice.Polygon
	corner lattice.Vector // the least whole x and y
}

// set describes a bounded set of rows. It returns false if they plainly have no lattice point.
//
// Redundant rows go before any is rounded: the sum of two rows is redundant, but
// rounding it inward can make it cut a corner.
func (s *shape) set(m *work.Meter, rows []lattice.Row) bool {
	if s.Polygon = lattice.NewPolygon(m, rows); tighten(m, s.Rows) {
		s.Polygon = lattice.NewPolygon(m, s.Rows)
	}
	box := s.Box(m)
	s.corner = lattice.Vector{box[0].Lo, box[1].Lo}
	return !box.Empty()
}

// tighten rounds rows inward, and reports whether that changed any.
func tighten(m *work.Meter, rows []lattice.Row) (changed bool) {
	var before lattice.Vector
	var scratch exact.Int
	for i := range rows {
		before.Set(&rows[i].Normal)
		rows[i].Tighten(m, &scratch)
		changed = changed || !before.Equal(&rows[i].Normal)
	}
	return changed
}

// within reports whether the shape's lattice points satisfy a row. The row's left
// side is whole at those points, so it need only be below Limit + 1 at the vertices.
func (s *shape) within(m *work.Meter, r *lattice.Row) bool {
	var left, right exact.Int
	for i := range s.Vertices {
		v := &s.Vertices[i]
		m.Spend(4 * exact.Cost(&r.Normal[0], &v.Num[0]))
		if lattice.Dot(&left, &r.Normal, &v.Num).Cmp(right.MulAdd(&r.Limit, &v.Den, &v.Den)) >= 0 {
			return false
		}
	}
	return true
}

// A form is a piece in normal form, with the way back. The point z of the form
// is origin + z of the piece, with the coordinates of z exchanged if swapped. The
// value v is offset + scale·v.
type form struct {
	swapped       bool
	origin        lattice.Vector
	offset, scale exact.Int
	kind          byte
	head, region  []byte // as in an entry
	key           [32]byte

	plane poly.Plane // scratch
}

// setSingle makes f the form that a piece shares with all its shifts, and with
// what exchanging x and y makes of them.
func (f *form) setSingle(m *work.Meter, p *task.Problem, s *shape) {
	// A shift leaves the terms of highest degree alone, so they can choose the order of the axes.
	top, order := p.F.Form(p.F.Degree), 0
	for i := 0; i < len(top) && order == 0; i++ {
		order = top[i].Cmp(&top[len(top)-1-i])
	}
	f.set(m, p, s, singleEntry, &s.corner, order < 0)
	if order == 0 {
		var other form
		if other.set(m, p, s, singleEntry, &s.corner, true); bytes.Compare(other.key[:], f.key[:]) < 0 {
			*f = other
		}
	}
}

// setFamily makes f the form whose key all regions share that have the piece's objective and curves.
func (f *form) setFamily(m *work.Meter, p *task.Problem, s *shape) {
	f.set(m, p, s, familyEntry, new(lattice.Vector), false)
}

func (f *form) set(m *work.Meter, p *task.Problem, s *shape, kind byte, origin *lattice.Vector, swapped bool) {
	f.kind, f.swapped = kind, swapped
	f.origin.Set(origin)
	f.head = appendSorted(m, f.appendObjective(m, f.head[:0], p.F), len(p.Curves), func(b []byte, i int) []byte {
		return f.appendCurve(m, b, &p.Curves[i])
	})
	f.region = appendSorted(m, f.region[:0], len(s.Rows), func(b []byte, i int) []byte {
		return f.appendRow(m, b, &s.Rows[i])
	})
	f.key = entryKey(kind, f.head, f.region)
}

func entryKey(kind byte, head, region []byte) [32]byte {
	var buffer [512]byte
	prefix := appendChunk(append(buffer[:0], kind), head)
	if kind == singleEntry {
		prefix = appendChunk(prefix, region)
	}
	return sha256.Sum256(prefix)
}

// appendSorted appends the encodings of n items in order, and each only once.
func appendSorted(m *work.Meter, b []byte, n int, appendItem func(b []byte, i int) []byte) []byte {
	items, all := make([][]byte, n), make([]byte, 0, 16*n)
	for i := range items {
		start := len(all)
		all = appendItem(all, i)
		items[i] = all[start:]
	}
	slices.SortFunc(items, func(a, b []byte) int {
		m.Spend(2)
		return bytes.Compare(a, b)
	})
	for _, item := range slices.CompactFunc(items, bytes.Equal) {
		b = append(b, item...)
	}
	return b
}

// move sets f.plane to p in the form's coordinates, and returns its coefficients.
func (f *form) move(m *work.Meter, p *poly.Plane) poly.Line {
	f.plane.Set(p)
	f.plane.Trim()
	for axis := range f.origin {
		f.plane.Shift(m, axis, &f.origin[axis])
	}
	for n := 1; f.swapped && n <= f.plane.Degree; n++ {
		slices.Reverse(f.plane.Form(n))
	}
	return f.plane.Coefs
}

func (f *form) appendObjective(m *work.Meter, b []byte, objective *poly.Plane) []byte {
	coefs := f.move(m, objective)
	f.offset.Set(&coefs[0])
	coefs[0].SetInt64(0)
	f.scale.Set(coefs.DivideByContent(m))
	return appendPlane(b, &f.plane)
}

// appendCurve rounds an inequality inward, as for a row. It gives an equation a positive last term.
func (f *form) appendCurve(m *work.Meter, b []byte, c *task.Curve) []byte {
	coefs := f.move(m, &c.G)
	if !c.Equal {
		coefs[0].CeilDiv(&coefs[0], coefs[1:].DivideByContent(m))
		return appendPlane(append(b, 0), &f.plane)
	}
	coefs.DivideByContent(m)
	if terms := coefs.Trim(); len(terms) > 0 && terms.Lead().Sign() < 0 {
		coefs.Negate()
	}
	return appendPlane(append(b, 1), &f.plane)
}

func (f *form) appendRow(m *work.Meter, b []byte, r *lattice.Row) []byte {
	var limit exact.Int
	m.Spend(8 * exact.Cost(&r.Limit, &r.Normal[0]))
	limit.Sub(&r.Limit, lattice.Dot(&limit, &r.Normal, &f.origin))
	return appendInt(appendInt(appendInt(b, &r.Normal[f.axis(0)]), &r.Normal[f.axis(1)]), &limit)
}

// axis returns the piece's axis for one of the form's, and the other way round.
func (f *form) axis(i int) int {
	if f.swapped {
		return 1 - i
	}
	return i
}

// inPiece returns a point of the form in the piece's coordinates.
func (f *form) inPiece(z *lattice.Vector) *lattice.Vector {
	w := new(lattice.Vector)
	for i := range w {
		w[i].Add(&f.origin[i], &z[f.axis(i)])
	}
	return w
}

// findingOf says what a run has proved about a piece that it has finished.
func (f *form) findingOf(m *work.Meter, p *task.Problem, run *task.Run) (found finding) {
	if run.Level.Infinite > 0 {
		return finding{proof: provedEmpty}
	}
	// No point has offset + scale·v ≤ Level.
	found.proof = provedFloor
	found.floor.Div(found.floor.Sub(&run.Level.Value, &f.offset), &f.scale).AddInt64(&found.floor, 1)
	if run.Found && f.attains(m, p, &run.Point, &found.floor) && feasible(m, p, &run.Point) {
		found.proof = provedOptimal
		for i := range found.point {
			found.point[f.axis(i)].Sub(&run.Point[i], &f.origin[i])
		}
	}
	return found
}

// valueOf returns a value of the form as one of the piece.
func (f *form) valueOf(v *exact.Int) *exact.Int { return new(exact.Int).MulAdd(&f.scale, v, &f.offset) }

// attains reports whether a point of the piece has the form's value v.
func (f *form) attains(m *work.Meter, p *task.Problem, z *lattice.Vector, v *exact.Int) bool {
	return valueAt(m, p, z).Cmp(f.valueOf(v)) == 0
}

func valueAt(m *work.Meter, p *task.Problem, z *lattice.Vector) *exact.Int {
	return new(poly.Evaluator).At(m, p.F, &z[0], &z[1])
}

// feasible checks a point at the cost of m, which need not be the meter of the solve.
func feasible(m *work.Meter, p *task.Problem, z *lattice.Vector) bool {
	return task.NewRun(m).Feasible(p, z)
}

// entry returns the entry that holds one finding about the form.
func (f *form) entry(found *finding) []byte {
	e := entry{kind: f.kind, head: f.head, facts: []fact{{f.region, found.encode()}}}
	return e.encode()
}
