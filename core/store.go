package core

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

// storeBudget is the work that a piece gets from the search before the store is asked.
const storeBudget = 8000
