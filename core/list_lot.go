package core

import (
	"cmp"

	"intplane/core/internal/exact"
	"intplane/core/internal/lattice"
)

// A lot is an interval of the lattice in the order by x and then y: a range of
// columns, or a range within one column. The zero value is the whole plane.
// Lots share their numbers, and never change them.
type lot struct {
	column *exact.Int // nil for a range of columns
	lo, hi *exact.Int // of x, or of y in a column; nil where there is no end
	floor  *exact.Int // no feasible point of the lot has a lower value
	known  bool       // it is one feasible point, whose value is floor
	// ties counts the points of value floor that were found one after another, each nearer its low end.
	ties int
}

// axis returns the coordinate that lo and hi limit.
func (l *lot) axis() int {
	if l.column == nil {
		return 0
	}
	return 1
}

// compare orders disjoint lots by floor, and then by place.
func (l *lot) compare(k *lot) int {
	if order := l.floor.Cmp(k.floor); order != 0 {
		return order
	}
	return cmp.Or(compareLows(cmp.Or(l.column, l.lo), cmp.Or(k.column, k.lo)), compareLows(l.lo, k.lo))
}

func (l *lot) Before(k *lot) bool { return l.compare(k) < 0 }

// compareLows compares two low ends, where nil is −∞.
func compareLows(a, b *exact.Int) int {
	switch {
	case a == b:
		return 0
	case a == nil:
		return -1
	case b == nil:
		return 1
	}
	return a.Cmp(b)
}

func (l *lot) empty() bool { return l.lo != nil && l.hi != nil && l.lo.Cmp(l.hi) > 0 }

// until returns the part of l below k.
func (l lot) until(k *exact.Int) *lot {
	l.hi = new(exact.Int).AddInt64(k, -1)
	return &l
}

// from returns the part of l from k on.
func (l lot) from(k *exact.Int) *lot {
	l.lo = k
	return &l
}

// around returns the parts of l without its point z, from the low end on. Some may be empty.
func (l *lot) around(z *lattice.Vector) []*lot {
	at := &z[l.axis()]
	parts := []*lot{l.until(at)}
	if l.column == nil {
		parts = append(parts, (&lot{column: at.Clone()}).around(z)...)
	}
	return append(parts, l.from(new(exact.Int).AddInt64(at, 1)))
}

// rows returns the rows of l.
func (l *lot) rows() (rows []*lattice.Row) {
	between := func(axis int, lo, hi *exact.Int) {
		if lo != nil {
			rows = append(rows, lattice.NewRow(lattice.Unit(axis), lo))
			rows[len(rows)-1].Negate()
		}
		if hi != nil {
			rows = append(rows, lattice.NewRow(lattice.Unit(axis), hi))
		}
	}
	between(0, l.column, l.column)
	between(l.axis(), l.lo, l.hi)
	return rows
}

// A queue is a heap for package container/heap.
type queue[T interface{ Before(T) bool }] []T

func (q queue[T]) Len() int           { return len(q) }
func (q queue[T]) Less(i, j int) bool { return q[i].Before(q[j]) }
func (q queue[T]) Swap(i, j int)      { q[i], q[j] = q[j], q[i] }
func (q *queue[T]) Push(x any)        { *q = append(*q, x.(T)) }

func (q *queue[T]) Pop() any {
	last := (*q)[len(*q)-1]
	*q = (*q)[:len(*q)-1]
	return last
}
