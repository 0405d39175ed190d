package core

import (
	"intplane/core/internal/exact"
	"intplane/core/internal/task"
)

// A Store keeps entries, which are opaque bytes, by key. It must be safe for
// concurrent use. It may forget any entry, but must never alter one: the solver
// checks an entry's problem, point and value, and trusts that no point is better.
type Store interface {
	// Get offers use each entry that it holds under key, nearest first, until
	// one answers. An error from use says that the entry is damaged.
	Get(key [32]byte, use func(entry []byte) (answered bool, err error))
	// Put keeps an entry that took the given work to find, combining it by
	// [MergeEntries] with any that key has. The store then owns the bytes.
	Put(key [32]byte, entry []byte, work int64)
}

// A patience says how much work a piece gets before the store is asked, in
// multiples of what asking costs.
//
// While the store answers, asking early saves the most. While it does not,
// asking is waste: misses raise the multiple until that is a small share of a
// solve. Pieces that pass without asking lower it slowly, so that about one in
// 33 of them still asks, and finds out when answers have begun to recur.
// BenchmarkStream in package cache shows both ends.
type patience struct {
	extra int64 // the multiple less 1, in units of 1/patienceUnit
}

const (
	patienceUnit = 128
	mostPatience = 9 * patienceUnit
)

func (p *patience) hit()    { p.extra /= 2 }
func (p *patience) missed() { p.extra = min(p.extra+32, mostPatience) }
func (p *patience) passed() { p.extra = max(p.extra-1, 0) }

// budget is the work that a piece gets first.
func (p *patience) budget(piece *task.Problem) int64 {
	cost := max(glance, askingCost(piece))
	return cost + cost/patienceUnit*p.extra
}

// askingCost estimates the work of the normal form, where that is more than a glance: it sorts the rows.
func askingCost(piece *task.Problem) (cost int64) {
	for i := range piece.Rows {
		cost += 100 * int64(exact.Cost(&piece.Rows[i].Normal[0], &piece.Rows[i].Normal[1]))
	}
	return cost
}
