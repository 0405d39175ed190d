package cache

import "sync"

// A queue holds the rows that wait to be written, in order and one to a key. A
// row without an entry asks only that the file's row be touched.
type queue struct {
	mu          sync.Mutex
	rows        []*row
	byKey       map[[32]byte]*row
	bytes, room int64 // bytes includes the batch that is being written
	closed      bool
}

// push reports whether r was taken, and how many bytes now wait.
func (q *queue) push(r row) (ok bool, bytes int64) {
	q.mu.Lock()
	defer q.mu.Unlock()
	older, waits := q.byKey[r.key]
	if waits && r.entry == nil {
		return true, q.bytes
	}
	if waits && older.entry != nil {
		r.absorb(*older)
	}
	growth := footprint(r.entry)
	if waits {
		growth -= footprint(older.entry)
	}
	if q.closed || q.bytes+growth > q.room {
		return false, q.bytes
	}
	q.bytes += growth
	if waits {
		*older = r
	} else {
		q.rows, q.byKey[r.key] = append(q.rows, &r), &r
	}
	return true, q.bytes
}

// pop takes the next batch. Its bytes count until done is called.
func (q *queue) pop() (batch []row) {
	q.mu.Lock()
	defer q.mu.Unlock()
	for size := int64(0); len(q.rows) > 0 && size < batchBytes; {
		r := q.rows[0]
		q.rows[0], q.rows = nil, q.rows[1:]
		delete(q.byKey, r.key)
		batch, size = append(batch, *r), size+footprint(r.entry)
	}
	return batch
}

func (q *queue) done(batch []row) {
	q.mu.Lock()
	defer q.mu.Unlock()
	for _, r := range batch {
		q.bytes -= footprint(r.entry)
	}
}

// waiting counts the rows that have not been popped, and the entries among them.
func (q *queue) waiting() (rows int, entries int64) {
	q.mu.Lock()
	defer q.mu.Unlock()
	for _, r := range q.rows {
		if r.entry != nil {
			entries++
		}
	}
	return len(q.rows), entries
}

func (q *queue) size() int64 {
	q.mu.Lock()
	defer q.mu.Unlock()
	return q.bytes
}

func (q *queue) close() {
	q.mu.Lock()
	defer q.mu.Unlock()
	q.closed = true
}
