package search

import "intplane/core/internal/work"

// The queue is best-first while it is short and small. Beyond that it is
// depth-first, which adds only a cell for each split on one path.
const (
	bestFirstCells = 256
	bestFirstBytes = 8 << 20
	smallBytes     = 4 << 10   // a cell of so few numbers cannot grow enough to need watching
	maxBytes       = 256 << 20 // the search gives up rather than harm its host
)

// A queue holds the open cells, with the next one last, and spare cells for reuse.
type queue struct {
	open, free []*cell
	bytes      int  // the memory of the open cells
	large      bool // the spare cells hold too much memory to keep
}

func (q *queue) clear() {
	q.free = append(q.free, q.open...)
	q.open, q.bytes = q.open[:0], 0
	if q.large {
		*q = queue{}
	}
}

func (q *queue) newCell() *cell {
	last := len(q.free) - 1
	if last < 0 {
		return new(cell)
	}
	c := q.free[last]
	q.free = q.free[:last]
	return c
}

func (q *queue) top() *cell { return q.open[len(q.open)-1] }

func (q *queue) pop() *cell {
	c := q.top()
	q.open, q.bytes = q.open[:len(q.open)-1], q.bytes-c.bytes
	return c
}

func (q *queue) push(c *cell) {
	q.open, q.bytes = append(q.open, c), q.bytes+c.bytes
	if q.bytes > bestFirstBytes || len(q.open) > bestFirstCells {
		return
	}
	for i := len(q.open) - 1; i > 0 && q.open[i-1].floor.Less(&c.floor); i-- {
		q.open[i], q.open[i-1] = q.open[i-1], c
	}
}

// pushIf opens c if it is alive, and otherwise keeps it as a spare.
func (q *queue) pushIf(alive bool, c *cell) {
	if alive {
		q.push(c)
	} else {
		q.free = append(q.free, c)
	}
}

// reweigh counts the memory of an open cell again.
func (q *queue) reweigh(c *cell) {
	bytes := c.weigh()
	q.bytes, c.bytes = q.bytes+bytes-c.bytes, bytes
}

// reserve ends the solve unless the open cells may grow by so much.
func (q *queue) reserve(bytes int) {
	q.large = q.large || q.bytes+bytes > bestFirstBytes
	if q.bytes+bytes > maxBytes {
		work.Halt("the search would need more than 256 MiB: narrow the bounds, or use fewer constraints or a lower degree")
	}
}
