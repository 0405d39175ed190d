package core

// A Store keeps entries by key. It must be safe for concurrent use, and may
// forget any entry.
type Store interface {
	Get(key [32]byte) (entry []byte, ok bool)
	Put(key [32]byte, entry []byte, work int64)
}
