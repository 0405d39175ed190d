package search

import (
	"math"

	"intplane/core/internal/exact"
	"intplane/core/internal/poly"
	"intplane/core/internal/work"
)

// A bernstein bounds a sketch on its box by its coefficients in the Bernstein
// basis. That gives no cut, but unlike a model it keeps the signs of the high
// terms, so it rules out a wide cell far from the optimum of a high degree.
type bernstein struct {
	degree int
	// table[k·(degree+1) + i] is the k-th Bernstein coefficient of s^i on [−1, 1].
	table []float64
	line  []float64
}

// setDegree fills the table. An entry is the mean of the products of i among k
// ones and degree − k minus ones: the coefficient of z^i in
// (1 + z)^k·(1 − z)^(degree−k), over that in (1 + z)^degree. Those fit an int64,
// so an entry is within 3 roundings. Its size is at most 1.
func (b *bernstein) setDegree(degree int) {
	n := degree + 1
	b.degree, b.table, b.line = degree, exact.Resize(b.table, n*n), exact.Resize(b.line, n)
	var binomials [poly.MaxDegree + 1]int64
	for k := degree; k >= 0; k-- {
		product := [poly.MaxDegree + 1]int64{1}
		for factor := range degree {
			sign := int64(1)
			if factor >= k {
				sign = -1
			}
			for i := factor + 1; i > 0; i-- {
				product[i] += sign * product[i-1]
			}
		}
		if k == degree {
			binomials = product
		}
		for i := range n {
			b.table[k*n+i] = float64(product[i]) / float64(binomials[i])
		}
	}
}

// least returns a lower bound on the sketch. The Bernstein polynomials are not
// negative and add up to 1, so no value is below the least coefficient. Each
// term passes through 2·degree + 8 roundings here, which the drop allows for.
func (b *bernstein) least(m *work.Meter, k *sketch) float64 {
	if b.degree != k.degree {
		b.setDegree(k.degree)
	}
	n, least := k.degree+1, math.MaxFloat64
	m.Spend(n * n * n / 4)
	for row := range n {
		weights := b.table[row*n:][:n]
		clear(b.line)
		for total, at := 1, 1; total < n; total++ {
			for j := 0; j <= total; j, at = j+1, at+1 {
				b.line[j] += weights[total-j] * k.coefs[at]
			}
		}
		for column := range n {
			sum := 0.0
			for j, weight := range b.table[column*n:][:n] {
				sum += weight * b.line[j]
			}
			least = min(least, sum)
		}
	}
	return least - k.drop(1)
}
