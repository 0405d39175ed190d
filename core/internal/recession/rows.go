package recession

import (
	"intplane/core/internal/exact"
	"intplane/core/internal/lattice"
)

// cut returns the part of a region that satisfies more rows.
func (s *solver) cut(region *lattice.Polygon, rows ...*lattice.Row) *lattice.Polygon {
	return lattice.NewPolygon(s.m, lattice.Extended(region.Rows, rows))
}

// entry returns the least integer k at which origin + k·direction has passed
// all the rows that the direction leads into, or nil if there are none.
func (s *solver) entry(region *lattice.Polygon, origin, direction *lattice.Vector) (least *exact.Int) {
	var slope, k exact.Int
	for i := range region.Rows {
		r := &region.Rows[i]
		lattice.Dot(&slope, &r.Normal, direction)
		k.Sub(&r.Limit, lattice.Dot(&k, &r.Normal, origin))
		s.m.Spend(8 * exact.Cost(&k, &slope))
		if slope.Sign() >= 0 {
			continue
		}
		if k.CeilDiv(&k, &slope); least == nil {
			least = k.Clone()
		}
		raise(least, &k)
	}
	return least
}

// upTo returns the row normal·(z − origin) ≤ distance.
func upTo(normal, origin *lattice.Vector, distance *exact.Int) *lattice.Row {
	limit := lattice.Dot(new(exact.Int), normal, origin)
	return lattice.NewRow(normal, limit.Add(limit, distance))
}

// reversed returns the other half-plane on the line of r.
func reversed(r *lattice.Row) *lattice.Row {
	other := lattice.NewRow(&r.Normal, &r.Limit)
	other.Negate()
	return other
}

// sides returns the rows of a box.
func sides(box *lattice.Box) (rows []*lattice.Row) {
	for axis := range box {
		unit := lattice.Unit(axis)
		rows = append(rows, lattice.NewRow(unit, &box[axis].Hi), reversed(lattice.NewRow(unit, &box[axis].Lo)))
	}
	return rows
}

// clamp moves z between two limits, either of which may be nil, and returns it.
func clamp(z, lo, hi *exact.Int) *exact.Int {
	if lo != nil && z.Cmp(lo) < 0 {
		z.Set(lo)
	}
	if hi != nil && z.Cmp(hi) > 0 {
		z.Set(hi)
	}
	return z
}

// raise sets z to x if that is more, and returns z.
func raise(z, x *exact.Int) *exact.Int { return clamp(z, x, nil) }

// negated changes the sign of z unless it is nil, and returns it.
func negated(z *exact.Int) *exact.Int {
	if z != nil {
		z.Neg(z)
	}
	return z
}

func powerOfTwo(bits int) *exact.Int { return new(exact.Int).Lsh(exact.New(1), bits) }
