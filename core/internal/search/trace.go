package search

import "math/big"

// trace gives the run the cell's corners, in the original coordinates.
func (s *Search) trace(c *cell) {
	corners := make([][2]*big.Rat, len(c.corners))
	for n, corner := range c.corners {
		for axis := range 2 {
			sum := new(big.Rat).SetInt(c.origin[axis].Big())
			for i, length := range (pair{corner.u, corner.v}) {
				step := c.basis[i][axis].Big()
				term := new(big.Rat).SetInt(step.Lsh(step, uint(c.exponent[i])))
				sum.Add(sum, term.Mul(term, new(big.Rat).SetFloat64(length)))
			}
			corners[n][axis] = sum
		}
	}
	s.run.Trace(corners)
}
