package cache

import (
	"errors"
	"sync"
	"time"
)

// restTime is how long a file is left alone after it has failed. With stepWait
// it bounds the share of time that a locked file costs.
const restTime = time.Second

// A reader looks entries up in the file, on the solving goroutine.
type reader struct {
	file   *file
	tally  *tally
	frozen bool // see connectToRead

	mu        sync.Mutex
	conn      *conn // nil until it is needed
	restUntil time.Time
	closed    bool
}

func (r *reader) get(key [32]byte) ([]byte, bool) {
	r.mu.Lock()
	defer r.mu.Unlock()
	if r.closed || time.Now().Before(r.restUntil) {
		return nil, false
	}
	found, err := r.find(key)
	if err != nil && !errors.Is(err, errEmpty) {
		r.tally.note(r.file.wrap(err))
	}
	// One damaged page says nothing about the others.
	if err != nil && (r.conn == nil || !isDamaged(err)) {
		r.restUntil = time.Now().Add(restTime)
	}
	return found.entry, found.sound && err == nil
}

func (r *reader) find(key [32]byte) (_ row, err error) {
	if r.conn == nil {
		if r.conn, err = r.file.connectToRead(r.frozen); err != nil {
			return row{}, err
		}
	}
	result, found, err := r.conn.find(key)
	if found && !result.sound {
		err = errChecksum
	}
	return result, err
}

func (r *reader) close() {
	r.mu.Lock()
	defer r.mu.Unlock()
	r.conn.close()
	r.conn, r.closed = nil, true
}
