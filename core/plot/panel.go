package plot

import (
	"math"
	"math/big"
	"slices"

	"intplane/core"
	"intplane/core/internal/exact"
	"intplane/core/internal/lattice"
	"intplane/core/internal/poly"
)

const (
	maxCurves   = 40 // drawn in one panel
	maxRowLines = 24 // with more rows in sight, only the polygon is drawn
)

// shades go from the best band of values to the worst.
var shades = [...]string{"#fff3b0", "#d9eda3", "#a6dba8", "#76c7b7", "#63abc6", "#6a8cc4", "#7b74b0"}

// A panel draws a scene in one view.
type panel struct {
	*scene
	*canvas
	view
	active  []constraint // those that fail somewhere in the view
	rows    []halfPlane
	polygon []spot
	curves  []curve
	better  [][]spot     // the loops around the values that beat the point
	levels  []*big.Float // between the bands, less the objective at the reference point
}

// A curve is a constraint that is no row, sampled.
type curve struct {
	field
	constraint
}

func (p *panel) draw() {
	p.polygon = surround
	p.layer(p.canvas, p.findRegion)
	p.layer(p.canvas, p.drawLevels)
	p.drawRegion()
	p.drawCells()
	p.shape(p.better, `fill="none" stroke="`+accent+`" stroke-width="1.2"`)
	if p.dotted() {
		p.layer(p.canvas, p.drawLattice)
	}
	p.drawAnswer()
}

func (p *panel) findRegion() {
	for _, c := range p.constraints {
		f := p.local(&p.meter, c.Plane)
		if sign := steadySign(f); sign != 0 && c.relation.Holds(sign) {
			continue
		}
		p.active = append(p.active, c)
		switch {
		case c.isRow():
			coefs, _ := floats(f)
			for _, sign := range c.signs() {
				p.meter.Spend(10 * len(p.polygon))
				p.rows = append(p.rows, halfPlane(field(coefs).times(sign)))
				p.polygon = clip(p.polygon, p.rows[len(p.rows)-1])
			}
		case len(p.curves) < maxCurves:
			values, _ := sample(&p.meter, f)
			p.curves = append(p.curves, curve{values, c})
		default:
			p.partial = true
		}
	}
}

// steadySign returns the sign of f on [−1, 1]² if its constant term outweighs the rest, and otherwise 0.
func steadySign(f *poly.Plane) int {
	var rest, size exact.Int
	for i := 1; i < len(f.Coefs); i++ {
		rest.Add(&rest, size.Abs(&f.Coefs[i]))
	}
	if f.Coefs[0].CmpAbs(&rest) > 0 {
		return f.Coefs[0].Sign()
	}
	return 0
}

// reference returns the point from whose value levels are measured, so that floats keep their differences.
func (p *panel) reference() *lattice.Vector {
	if p.Point != nil {
		return vector(p.Point)
	}
	return &p.centre
}

func (p *panel) referenceValue() *exact.Int {
	z := p.reference()
	return new(poly.Evaluator).At(&p.meter, p.objective, &z[0], &z[1])
}

func (p *panel) drawLevels() {
	if p.objective.Degree == 0 {
		p.shape([][]spot{surround}, `fill="#dbe7f3"`)
		return
	}
	f := p.local(&p.meter, p.objective)
	f.Coefs[0].Sub(&f.Coefs[0], p.referenceValue())
	values, shift := sample(&p.meter, f)
	sign := map[core.Sense]int{core.Minimize: 1, core.Maximize: -1}[p.problem.Sense]
	values = values.times(sign)
	levels := p.chooseLevels(values)
	p.shape([][]spot{surround}, `fill="`+shades[len(levels)]+`"`)
	for i, level := range slices.Backward(levels) {
		p.shape(values.below(level), `fill="`+shades[i]+`" stroke="#fff" stroke-width=".8"`)
	}
	for _, level := range levels {
		value := big.NewFloat(float64(sign) * level)
		p.levels = append(p.levels, value.Quo(value.SetMantExp(value, shift), new(big.Float).SetInt(p.denominator.Big())))
	}
	if p.Value != nil {
		p.better = values.below(0)
	}
}

// chooseLevels cuts the region into bands of growing area. If too few samples fall in the region, it cuts the view.
func (p *panel) chooseLevels(values field) []float64 {
	const enough = 200
	var pool []float64
	for i, value := range values {
		if p.holds(i) {
			pool = append(pool, value)
		}
	}
	if len(pool) < enough {
		pool = slices.Clone(values)
	}
	slices.Sort(pool)
	levels := make([]float64, len(shades)-1)
	for i := range levels {
		levels[i] = pool[int(float64(len(pool))*math.Pow(float64(i+1)/float64(len(shades)), 1.5))]
	}
	return slices.Compact(levels)
}

// holds reports whether a spot of the grid is in the region, leaving aside curved equations.
func (p *panel) holds(index int) bool {
	s := gridSpot(index)
	for i, a := range p.polygon { // counterclockwise
		if b := p.polygon[(i+1)%len(p.polygon)]; (b[0]-a[0])*(s[1]-a[1]) < (b[1]-a[1])*(s[0]-a[0]) {
			return false
		}
	}
	return len(p.polygon) > 2 && !slices.ContainsFunc(p.curves, func(c curve) bool {
		return !c.relation.Holds(int(math.Copysign(1, c.field[index]))) && c.relation != core.Equal
	})
}

// drawRegion pales what is outside the region, and draws its edges.
func (p *panel) drawRegion() {
	p.printf(`<g fill="#fff" opacity=".78">`)
	p.shape([][]spot{surround, p.polygon}, "")
	for _, c := range p.curves {
		if signs := c.signs(); len(signs) == 1 {
			p.shape(c.times(-signs[0]).below(0), "")
		}
	}
	p.printf("</g>\n")
	for i := 0; i < len(p.rows) && len(p.rows) <= maxRowLines; i++ {
		p.shape([][]spot{clip(surround, p.rows[i])}, `fill="none" stroke="#8a919c" stroke-width=".7"`)
	}
	outline := `fill="none" stroke="` + ink + `" stroke-width="1.4" stroke-linejoin="round"`
	p.shape([][]spot{p.polygon}, outline)
	for _, c := range p.curves {
		p.shape(c.below(0), outline+map[bool]string{true: ` stroke-dasharray="3 4"`}[c.relation == core.NotEqual])
	}
}

func (p *panel) drawCells() {
	const tooFar = 1e9 // beyond this, floats misplace an edge that crosses the view
	for _, cell := range p.cells {
		var corners []spot
		for _, z := range cell {
			corners = append(corners, p.spot(z))
		}
		if slices.ContainsFunc(corners, func(s spot) bool { return max(math.Abs(s[0]), math.Abs(s[1])) > tooFar }) {
			continue
		}
		if corners = clipToView(corners); len(corners) > 1 && spread(corners) > 5*unseen {
			p.shape([][]spot{corners}, `fill="none" stroke="`+cellInk+`" stroke-width=".9"`)
		}
	}
}

func spread(spots []spot) (most float64) {
	for _, s := range spots {
		most = max(most, math.Hypot(s[0]-spots[0][0], s[1]-spots[0][1]))
	}
	return most
}

// drawLattice marks each lattice point as feasible or not, in exact arithmetic.
func (p *panel) drawLattice() {
	var x, y exact.Int
	var e poly.Evaluator
	dots := map[bool][]spot{}
	across, up := p.radius[0].Int64(), p.radius[1].Int64()
	for i := -across; i <= across; i++ {
		for j := -up; j <= up; j++ {
			x.AddInt64(&p.centre[0], i)
			y.AddInt64(&p.centre[1], j)
			fails := slices.ContainsFunc(p.active, func(c constraint) bool { return !c.relation.Holds(e.At(&p.meter, c.Plane, &x, &y).Sign()) })
			dots[fails] = append(dots[fails], spot{float64(i) / float64(across), float64(j) / float64(up)})
		}
	}
	size := min(5, 2+30/float64(max(across, up)))
	p.dots(dots[true], "#8a919c", size/2)
	p.dots(dots[false], ink, size)
}

func (p *panel) drawAnswer() {
	if p.Point == nil {
		return
	}
	at := p.spot(rational(p.Point))
	if p.Ray != nil {
		p.arrow(at, p.heading(vector(p.Ray)))
	}
	x, y := at.pixel()
	p.printf(`<circle cx="%.1f" cy="%.1f" r="5.5" fill="%s" stroke="#fff" stroke-width="1.5"/>`+"\n", x, y, accent)
}

// heading returns the unit vector of a direction, in the view's coordinates.
func (p *panel) heading(ray *lattice.Vector) spot {
	var x, y exact.Int
	shift := max(x.Mul(&ray[0], &p.radius[1]).BitLen(), y.Mul(&ray[1], &p.radius[0]).BitLen())
	length := math.Hypot(x.Float(shift), y.Float(shift))
	return spot{x.Float(shift) / length, y.Float(shift) / length}
}
