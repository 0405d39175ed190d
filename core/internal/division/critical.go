package division

import (
	"slices"

	"intplane/core/internal/exact"
	"intplane/core/internal/poly"
	"intplane/core/internal/work"
)

// A curvature holds what the inflections of all the level curves of f have in common.
//
// Let D = f_xx·f_y² − 2·f_xy·f_x·f_y + f_yy·f_x² and H = f_xx·f_yy − f_xy². Along
// a level curve y″ = −D/f_y³. On the curve f = k, D is a multiple of
// d·(f − k)·H − (d − 1)·D, in which the terms above degree 3d − 6 cancel.
type curvature struct {
	atZero  *poly.Plane // d·f·H − (d − 1)·D
	perUnit *poly.Plane // −d·H
	fy      []poly.Line // f_y, by power of y
}

// maxResultantBits bounds an estimate of the largest row of the resultant's matrix: 256 MB.
const maxResultantBits = 1 << 31

func newCurvature(m *work.Meter, f *poly.Plane) *curvature {
	d := int64(f.Degree)
	if 12*d*d*d*d*int64(f.Bits(0, 0)) > maxResultantBits { // d entries of degree 3d², with 4d times the bits
		work.Halt(poly.TooLarge)
	}
	fx, fy := f.Derivative(m, 0), f.Derivative(m, 1)
	fxx, fxy, fyy := fx.Derivative(m, 0), fx.Derivative(m, 1), fy.Derivative(m, 1)
	hessian := fxx.Times(m, fyy).Minus(m, fxy.Times(m, fxy))
	bend := fxx.Times(m, fy).PlusTimes(m, fxy.Times(m, fx), exact.New(-2)).Times(m, fy).Plus(m, fyy.Times(m, fx).Times(m, fx))
	perUnit := hessian.Scaled(m, exact.New(-d))
	return &curvature{bend.Scaled(m, exact.New(1-d)).Minus(m, f.Times(m, perUnit)), perUnit, fy.ByPower(m, 1)}
}

// levelCurve returns a polynomial F that is negative at the lattice points with
// f ≤ k and positive at the others. It also returns two polynomials in x, not
// zero, whose roots include the inflections, vertical tangents and singular points of F = 0.
//
// F = q·f − (q·k + 1) serves for any q ≥ 2, unless it shares a factor with D, as
// a line in it or a repeated factor would. Different levels are coprime, and D
// is not zero because f is no ridge, so at most 3d − 4 values of q fail.
func (e *engine) levelCurve(c *curvature, k *exact.Int) (curve *poly.Plane, critical [2]poly.Line) {
	for q, start := int64(2), e.mark(); ; q++ {
		e.release(start)
		scale := e.Int(q)
		shift := e.MulAdd(scale, k, exact.New(1))
		curve = e.f.Scaled(e.Meter, scale)
		curve.Coef(0, 0).Sub(curve.Coef(0, 0), shift)
		byPower := curve.ByPower(e.Meter, 1)
		inflections := c.atZero.Scaled(e.Meter, scale).PlusTimes(e.Meter, c.perUnit, shift)
		if critical[0] = e.resultant(byPower, inflections.ByPower(e.Meter, 1)); len(critical[0]) > 0 {
			critical[1] = e.resultant(byPower, c.fy)
			return curve, critical
		}
	}
}

// resultant returns a constant multiple of the resultant in y of p and q, given
// by power of y. The last coefficient of p must be a constant.
//
// It is the determinant of multiplication by q, modulo p.
func (e *engine) resultant(p, q []poly.Line) poly.Line {
	matrix := make([][]poly.Line, len(p)-1)
	for i := range matrix {
		matrix[i] = e.remainder(slices.Clone(q), p)
		q = append([]poly.Line{nil}, matrix[i]...)
	}
	return e.determinant(matrix)
}

// remainder returns a constant multiple of q modulo p, with one coefficient fewer than p. It overwrites q.
func (e *engine) remainder(q, p []poly.Line) []poly.Line {
	d := len(p) - 1
	for ; len(q) > d; q = q[:len(q)-1] {
		lead := q[len(q)-1]
		for i := 0; len(lead) > 0 && i < len(q)-1; i++ {
			var under poly.Line
			if j := i + len(p) - len(q); j >= 0 {
				under = p[j]
			}
			q[i] = e.CrossLines(q[i], p[d], lead, under)
		}
	}
	return append(q, make([]poly.Line, d-len(q))...)
}

// determinant is Bareiss's elimination, up to sign. It overwrites the matrix.
func (e *engine) determinant(rows [][]poly.Line) poly.Line {
	var previous poly.Line
	for k := range rows {
		pivot := slices.IndexFunc(rows[k:], func(row []poly.Line) bool { return len(row[k]) > 0 })
		if pivot < 0 {
			return nil
		}
		rows[k], rows[k+pivot] = rows[k+pivot], rows[k]
		for _, row := range rows[k+1:] {
			for j := k + 1; j < len(rows); j++ {
				if row[j] = e.CrossLines(row[j], rows[k][k], row[k], rows[k][j]); k > 0 {
					row[j] = e.Quotient(row[j], previous)
				}
			}
		}
		previous = rows[k][k]
	}
	return previous
}
