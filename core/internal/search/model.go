package search

import "math"

// A model is a convex quadratic that is nowhere above a sketch at a wanted point:
//
//	base + g·l + h·t + k·l² + m·t², with k, m ≥ 0.
//
// About any point it equals its tangent plus k·Δl² + m·Δt². So where it is at
// most some gap, the tangent is too, and each square is at most the gap less the
// tangent's minimum. That gives a cut and two strips, which are valid about any
// point and best about the model's minimiser.
type model struct {
	view
	base, g, h, k, m float64
	reach            float64 // bounds |l|
}

// set models sign times a sketch.
//
// The slant removes the mixed term first, so that a valley's direction becomes
// the t axis. Then, as |l| ≤ reach and |t| ≤ 1, each higher term is at least
// minus a multiple of l² or of t², and joins that square.
func (q *model) set(k *sketch, sign float64, o *outline) {
	axis, square, mixed := 0, sign*k.coefs[3], sign*k.coefs[4]
	if other := sign * k.coefs[5]; other > square {
		axis, square = 1, other
	}
	slant := 0.0
	if math.Abs(mixed) < 4*square {
		most := min(1, 8/float64(k.degree)) // keeps the drop small at a high degree
		slant = max(-most, min(most, mixed/(2*square)))
	}
	q.view.set(k, sign, axis, 1, slant)
	lo, hi := o.span(q.l)
	q.reach = min(max(-lo, hi)+o.blur(q.l), 1+math.Abs(slant))

	a := q.coefs
	q.base, q.g, q.h, q.k, q.m = -k.drop(1+2*math.Abs(slant)), a[1], a[2], a[3], a[5]
	if q.degree >= 3 {
		q.flattenCubic()
	}
	for n, at := 3, 6; n <= q.degree; n, at = n+1, at+n+1 {
		q.m -= deficit(a[at+n], 0, n) + math.Abs(a[at+n-1])*q.reach
		folded := 0.0
		for i := n; i >= 2; i-- {
			folded = folded*q.reach + deficit(a[at+n-i], i, n-i)
		}
		q.k -= folded
	}
	q.base += min(q.k, 0)*q.reach*q.reach + min(q.m, 0) - math.Abs(a[4])*q.reach
	q.k, q.m = max(q.k, 0), max(q.m, 0)
}

// flattenCubic replaces the cubic terms that their square cannot absorb by the
// nearest linear ones, which loses a quarter to a half of what folding would.
// For |x| ≤ r, Chebyshev's x³ − 3r²x/4 is within r³/4, and x² − r²/2 within r²/2.
func (q *model) flattenCubic() {
	cubic, r := (*[4]float64)(q.coefs[6:]), q.reach
	if pure, mixed := cubic[0]*r*r, cubic[1]*r*r; q.k*r*r < math.Abs(pure)*r+math.Abs(mixed) {
		q.g, q.h, q.base = q.g+pure*3/4, q.h+mixed/2, q.base-math.Abs(pure)*r/4-math.Abs(mixed)/2
		cubic[0], cubic[1] = 0, 0
	}
	if pure, mixed := cubic[3], cubic[2]; q.m < math.Abs(pure)+math.Abs(mixed)*r {
		q.g, q.h, q.base = q.g+mixed/2, q.h+pure*3/4, q.base-math.Abs(pure)/4-math.Abs(mixed)*r/2
		cubic[2], cubic[3] = 0, 0
	}
}

// deficit returns how far below zero coef·l^i·t^j can be where |l^i·t^j| = 1.
func deficit(coef float64, i, j int) float64 {
	if (i|j)&1 == 0 {
		return max(-coef, 0)
	}
	return math.Abs(coef)
}

// minimiser returns about where the model is least on the outline: inside it, or on an edge.
func (q *model) minimiser(o *outline) (l, t float64) {
	freeL, freeT := -q.g/(2*q.k), -q.h/(2*q.m) // not finite without a square, and then not used
	least, left, right := math.MaxFloat64, false, false
	last := o.corners[len(o.corners)-1]
	fromL, fromT := q.l.dot(last), q.t.dot(last)
	for _, p := range o.corners {
		toL, toT := q.l.dot(p), q.t.dot(p)
		dl, dt, atL, atT := toL-fromL, toT-fromT, fromL, fromT
		slope, bend := (q.g+2*q.k*atL)*dl+(q.h+2*q.m*atT)*dt, 2*(q.k*dl*dl+q.m*dt*dt)
		if slope < 0 && -slope < bend {
			share := -slope / bend
			atL, atT = atL+share*dl, atT+share*dt
		}
		if value := atL*(q.g+q.k*atL) + atT*(q.h+q.m*atT); value < least {
			least, l, t = value, atL, atT
		}
		side := dl*(freeT-fromT) - dt*(freeL-fromL)
		left, right = left || side > 0, right || side < 0
		fromL, fromT = toL, toT
	}
	if left != right && math.Abs(freeL) <= q.reach && math.Abs(freeT) <= 1 {
		return freeL, freeT
	}
	return l, t
}

// point returns the outline's coordinates of (l, t), as a guide.
func (q *model) point(l, t float64) vec {
	inverse := 1 / (q.l.u*q.t.v - q.l.v*q.t.u)
	return vec{(l*q.t.v - t*q.l.v) * inverse, (t*q.l.u - l*q.t.u) * inverse}
}

// A plane is the function base + slope·p of the outline's points.
type plane struct {
	base  float64
	slope vec
}

// least returns a lower bound on p at the wanted points.
func (p plane) least(o *outline) float64 {
	lo, _ := o.span(p.slope)
	return p.base + (lo - o.blur(p.slope))
}

// cut keeps the part of the outline where p is at most gap.
func (p plane) cut(o *outline, gap float64) bool { return o.cut(p.slope, gap-p.base) }

// tangent returns the model's tangent at (l, t), a point within the outline's corners.
func (q *model) tangent(l, t float64) plane {
	return plane{q.base - q.k*l*l - q.m*t*t, q.form(q.g+2*q.k*l, q.h+2*q.m*t)}
}

// cutStrips keeps the part of the outline where each square about (l, t) is at most room.
func (q *model) cutStrips(o *outline, l, t, room float64) bool {
	return cutStrip(o, q.l, l, q.k, room) && cutStrip(o, q.t, t, q.m, room)
}

// cutStrip keeps the p with weight·(form·p − mid)² ≤ room. The half-width and
// its sum with mid cost 4 roundings of their sizes, which slop covers.
func cutStrip(o *outline, form vec, mid, weight, room float64) bool {
	if room >= 4*weight { // too wide to be worth cutting by
		return true
	}
	half := math.Sqrt(room/weight) + underflow
	half += slop * (half + math.Abs(mid))
	return o.cut(form, mid+half) && o.cut(vec{-form.u, -form.v}, half-mid)
}
