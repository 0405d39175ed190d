package plot

import (
	"context"
	"math/big"
	"slices"

	"intplane/core"
	"intplane/core/internal/exact"
	"intplane/core/internal/lattice"
	"intplane/core/internal/poly"
	"intplane/core/internal/work"
)

const (
	closeUpRadius = 6
	dottedRadius  = 24        // the largest at which lattice points are still told apart
	extentWork    = 2_000_000 // for each solve that measures a curved region
)

// A view is a box of the plane. In its own coordinates it is [−1, 1]².
type view struct {
	centre, radius lattice.Vector
	closeUp        bool
}

// A spot is a point in a view's coordinates.
type spot [2]float64

func (v *view) spot(z [2]*big.Rat) (s spot) {
	for axis := range s {
		var offset, den exact.Int
		den.SetBig(z[axis].Denom())
		offset.SetBig(z[axis].Num()).SubMul(&v.centre[axis], &den)
		den.Mul(&den, &v.radius[axis])
		s[axis] = offset.Float(den.BitLen()) / den.Float(den.BitLen())
	}
	return s
}

func rational(z *core.Point) [2]*big.Rat {
	return [2]*big.Rat{new(big.Rat).SetInt(z.X), new(big.Rat).SetInt(z.Y)}
}

func vector(z *core.Point) *lattice.Vector {
	var v lattice.Vector
	v[0].SetBig(z.X)
	v[1].SetBig(z.Y)
	return &v
}

// local returns f in the view's coordinates.
func (v *view) local(m *work.Meter, f *poly.Plane) *poly.Plane {
	var across, up [2]exact.Int
	across[0].Set(&v.radius[0])
	up[1].Set(&v.radius[1])
	return f.Compose(m, (*[2]exact.Int)(&v.centre), &across, &up)
}

func (v *view) dotted() bool {
	return v.radius[0].Cmp(exact.New(dottedRadius)) <= 0 && v.radius[1].Cmp(exact.New(dottedRadius)) <= 0
}

// views returns a view of the whole region, and one of the point if the first shows no lattice.
func (sc *scene) views(ctx context.Context) []view {
	views := []view{sc.overview(ctx)}
	if sc.Point != nil && !views[0].dotted() {
		views = append(views, view{*vector(sc.Point), *lattice.NewVector(closeUpRadius, closeUpRadius), true})
	}
	return views
}

// An extent has the least and the greatest value of each coordinate, or nil.
type extent [2][2]*exact.Int

func (e *extent) include(z *lattice.Vector) {
	for axis := range e {
		for end, sign := range [2]int{-1, 1} {
			if e[axis][end] == nil || z[axis].Cmp(e[axis][end]) == sign {
				e[axis][end] = z[axis].Clone()
			}
		}
	}
}

func (sc *scene) overview(ctx context.Context) view {
	var rows []lattice.Row
	for _, c := range sc.constraints {
		if c.isRow() && c.Degree == 1 {
			rows = append(rows, halfPlanes(c)...)
		}
	}
	region := lattice.NewPolygon(&sc.meter, rows)
	var ends extent
	for axis := 0; axis < 2 && !region.Empty(); axis++ {
		ends[axis][0], ends[axis][1] = region.Span(&sc.meter, lattice.Unit(axis))
	}
	sc.measureCurves(ctx, &ends)
	return fit(ends, sc.landmarks(region, rows))
}

func halfPlanes(c constraint) (rows []lattice.Row) {
	for _, sign := range c.signs() {
		var row lattice.Row
		row.Normal[0].Set(c.Coef(1, 0))
		row.Normal[1].Set(c.Coef(0, 1))
		if row.Limit.Neg(c.Coef(0, 0)); sign < 0 {
			row.Negate()
		}
		rows = append(rows, row)
	}
	return rows
}

// measureCurves moves the ends in to where the curves let the lattice points go.
// Equations count only where nothing else gives an end, for they may leave very few points.
func (sc *scene) measureCurves(ctx context.Context, ends *extent) {
	var loose []core.Constraint
	for i, c := range sc.constraints {
		if c.isRow() || len(c.signs()) == 1 {
			loose = append(loose, sc.problem.Constraints[i])
		}
	}
	curved := slices.ContainsFunc(sc.constraints, func(c constraint) bool { return c.Degree > 1 && len(c.signs()) == 1 })
	for axis := range ends {
		for end := range ends[axis] {
			if curved {
				measure(ctx, loose, axis, end, ends)
			}
			if ends[axis][end] == nil && len(loose) < len(sc.constraints) {
				measure(ctx, sc.problem.Constraints, axis, end, ends)
			}
		}
	}
}

func measure(ctx context.Context, constraints []core.Constraint, axis, end int, ends *extent) {
	coordinate := core.Polynomial{{Coef: big.NewRat(1, 1), X: 1 - axis, Y: axis}}
	p := &core.Problem{Sense: [2]core.Sense{core.Minimize, core.Maximize}[end], Objective: coordinate, Constraints: constraints}
	if r, err := core.Solve(ctx, p, core.Options{WorkLimit: extentWork}); err == nil && r.Status == core.Optimal {
		ends[axis][end] = &vector(r.Point)[axis]
	}
}

// landmarks returns the extent of what should be in sight on a side where the region has no end.
func (sc *scene) landmarks(region *lattice.Polygon, rows []lattice.Row) (marks extent) {
	const raySteps, crossed = 3, 12
	if sc.Point != nil {
		marks.include(vector(sc.Point))
	}
	if sc.Ray != nil {
		marks.include(vector(sc.Point).AddMul(vector(sc.Ray), exact.New(raySteps)))
	}
	vertices := region.Vertices
	if len(vertices) == 0 && (region.Empty() || sc.Point == nil) {
		rows = slices.Concat(rows[:min(len(rows), crossed)])
		if vertices = crossings(&sc.meter, rows); vertices == nil {
			vertices = crossings(&sc.meter, append(rows, lattice.Row{Normal: *lattice.Unit(0)}, lattice.Row{Normal: *lattice.Unit(1)}))
		}
	}
	for i := range vertices {
		marks.include(vertices[i].Floor())
	}
	if marks[0][0] == nil {
		marks.include(new(lattice.Vector))
	}
	return marks
}

// crossings returns the points where the lines of two rows meet.
func crossings(m *work.Meter, rows []lattice.Row) (vertices []lattice.Vertex) {
	for i := range rows {
		for j := range i {
			if lattice.Cross(new(exact.Int), &rows[i].Normal, &rows[j].Normal).Sign() != 0 {
				vertices = append(vertices, lattice.NewPolygon(m, []lattice.Row{rows[i], rows[j]}).Vertices...)
			}
		}
	}
	return vertices
}

// fit returns a view of the ends, with a margin. Where one is missing, it goes well past the marks.
func fit(ends, marks extent) (v view) {
	reach := exact.New(4)
	for axis := range marks {
		if half := new(exact.Int).Sub(marks[axis][1], marks[axis][0]); half.Rsh(half, 1).Cmp(reach) > 0 {
			reach = half
		}
	}
	for axis, end := range ends {
		if end[0] == nil {
			end[0] = new(exact.Int).Sub(marks[axis][0], reach)
		}
		if end[1] == nil {
			end[1] = new(exact.Int).Add(marks[axis][1], reach)
		}
		centre, radius := &v.centre[axis], &v.radius[axis]
		centre.Rsh(centre.Add(end[0], end[1]), 1)
		radius.Abs(radius.Sub(end[1], end[0]))
		radius.AddInt64(radius.Div(radius.MulInt64(radius, 9), exact.New(16)), 2)
	}
	for axis := range v.radius { // equal scales keep a disc round, if little room is lost
		short, long := &v.radius[axis], &v.radius[1-axis]
		if short.Cmp(long) < 0 && new(exact.Int).MulInt64(short, 3).Cmp(new(exact.Int).MulInt64(long, 2)) >= 0 {
			short.Set(long)
		}
	}
	return v
}
