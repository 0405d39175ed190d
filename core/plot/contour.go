package plot

import (
	"math"

	"intplane/core/internal/poly"
	"intplane/core/internal/work"
)

// A field samples a function on a square of gridSize² spots. Its two outer rings
// lie beyond the view, so that contours close out of sight.
type field []float64

const (
	gridSize = 165
	gridStep = 2.0 / (gridSize - 5)
)

func gridSpot(index int) spot {
	return spot{float64(index%gridSize-2)*gridStep - 1, float64(index/gridSize-2)*gridStep - 1}
}

// floats returns the coefficients of f divided by 2^shift, which brings the largest near 1.
func floats(f *poly.Plane) (coefs []float64, shift int) {
	for i := range f.Coefs {
		shift = max(shift, f.Coefs[i].BitLen())
	}
	coefs = make([]float64, max(len(f.Coefs), poly.Size(1)))
	for i := range f.Coefs {
		coefs[i] = f.Coefs[i].Float(shift)
	}
	return coefs, shift
}

// sample returns the field of f/2^shift, for f in a view's coordinates.
func sample(m *work.Meter, f *poly.Plane) (values field, shift int) {
	const contourWork = 40 // a spot, to trace a contour and write it
	m.Spend(gridSize * (len(f.Coefs) + gridSize*(f.Degree+contourWork)))
	coefs, shift := floats(f)
	values, row := make(field, 0, gridSize*gridSize), make([]float64, f.Degree+1)
	for len(values) < cap(values) {
		y := gridSpot(len(values))[1]
		for i := range row {
			row[i] = 0
			for j := f.Degree - i; j >= 0; j-- {
				row[i] = row[i]*y + coefs[poly.Index(i, j)]
			}
		}
		for range gridSize {
			x, value := gridSpot(len(values))[0], 0.0
			for i := f.Degree; i >= 0; i-- {
				value = value*x + row[i]
			}
			values = append(values, value)
		}
	}
	return values, shift
}

func (f field) times(sign int) field {
	g := make(field, len(f))
	for i, value := range f {
		g[i] = float64(sign) * value
	}
	return g
}

// An edge joins two neighbours of the grid: the first is below a level, and the second is not.
type edge [2]int

// below returns the loops around the set where f < level, by marching squares.
// A loop crosses each edge with the set on its left, so it leaves a square by the
// first side, counterclockwise from where it came in, whose far corner is in the set.
func (f field) below(level float64) (loops [][]spot) {
	inside := func(i int) bool {
		x, y := i%gridSize, i/gridSize
		return min(x, y) > 0 && max(x, y) < gridSize-1 && f[i] < level
	}
	crossed := make([]bool, len(f)) // the edge to the right of a spot; each loop has one
	for start := range f {
		if crossed[start] || !inside(start) || inside(start+1) {
			continue
		}
		var loop []spot
		for e := (edge{start, start + 1}); loop == nil || e != (edge{start, start + 1}); e = e.next(inside) {
			crossed[e[0]] = crossed[e[0]] || e[1] == e[0]+1
			loop = append(loop, f.crossing(e, level))
		}
		loops = append(loops, straighten(loop))
	}
	return loops
}

func (e edge) next(inside func(int) bool) edge {
	ahead := (e[1] - e[0]) * gridSize // the edge's direction, turned left
	if d := e[1] - e[0]; d == gridSize || d == -gridSize {
		ahead = -d / gridSize
	}
	switch {
	case inside(e[1] + ahead):
		return edge{e[1] + ahead, e[1]}
	case inside(e[0] + ahead):
		return edge{e[0] + ahead, e[1] + ahead}
	}
	return edge{e[0], e[0] + ahead}
}

func (f field) crossing(e edge, level float64) spot {
	if f[e[1]] < level { // on the outer ring
		return gridSpot(e[1])
	}
	return between(gridSpot(e[0]), gridSpot(e[1]), (level-f[e[0]])/(f[e[1]]-f[e[0]]))
}

func between(a, b spot, t float64) spot { return spot{a[0] + t*(b[0]-a[0]), a[1] + t*(b[1]-a[1])} }

// unseen is a distance that no screen shows: a tenth of a pixel.
const unseen = 0.2 / panelSize

// straighten drops the spots of a path that lie within unseen of the chord that replaces them.
func straighten(path []spot) []spot {
	a, b := path[0], path[len(path)-1]
	length := math.Hypot(b[0]-a[0], b[1]-a[1])
	farthest, distance := 0, unseen
	for i, s := range path {
		d := math.Hypot(s[0]-a[0], s[1]-a[1])
		if length > 0 {
			d = math.Abs((b[0]-a[0])*(s[1]-a[1])-(b[1]-a[1])*(s[0]-a[0])) / length
		}
		if d > distance && 0 < i && i < len(path)-1 {
			farthest, distance = i, d
		}
	}
	if farthest == 0 {
		return []spot{a, b}
	}
	return append(straighten(path[:farthest+1]), straighten(path[farthest:])[1:]...)
}

// A halfPlane is the spots with h[0] + h[1]·x + h[2]·y ≤ 0.
type halfPlane [3]float64

// excess returns how far s lies outside h.
func (h halfPlane) excess(s spot) float64 {
	return (h[0] + h[1]*s[0] + h[2]*s[1]) / max(math.Hypot(h[1], h[2]), math.SmallestNonzeroFloat64)
}

// surround is a little larger than a view.
var surround = []spot{{-1.02, -1.02}, {1.02, -1.02}, {1.02, 1.02}, {-1.02, 1.02}}

// clip cuts a convex polygon by h, unless the cut would be unseen. So the two halves of an equation leave a segment.
func clip(polygon []spot, h halfPlane) []spot {
	var kept []spot
	for i, a := range polygon {
		b := polygon[(i+1)%len(polygon)]
		ea, eb := h.excess(a), h.excess(b)
		if ea <= unseen {
			kept = append(kept, a)
		}
		if (ea <= unseen) != (eb <= unseen) && min(ea, eb) < 0 {
			kept = append(kept, between(a, b, ea/(ea-eb)))
		}
	}
	return kept
}

// clipToView cuts a convex polygon to the surround.
func clipToView(polygon []spot) []spot {
	far := surround[0][0]
	for _, h := range [...]halfPlane{{far, 1, 0}, {far, -1, 0}, {far, 0, 1}, {far, 0, -1}} {
		polygon = clip(polygon, h)
	}
	return polygon
}
