package cache

import "sync"

// Stats counts what one [Cache] has done.
type Stats struct {
	Hits     int64 `json:"hits"`      // lookups that an entry answered
	FileHits int64 `json:"file_hits"` // those of Hits that came from the file
	Misses   int64 `json:"misses"`    // the other lookups
	Stored   int64 `json:"stored"`    // entries put in memory
	Written  int64 `json:"written"`   // entries written to the file
	Evicted  int64 `json:"evicted"`   // entries taken from the file to keep it under its cap
	Dropped  int64 `json:"dropped"`   // entries meant for the file that did not reach it

	Entries     int64 `json:"entries"`      // in memory now
	MemoryBytes int64 `json:"memory_bytes"` // in use now, out of Options.MemoryBytes

	// These count the times that the file could not be used, by cause.
	Locked   int64 `json:"locked"`
	Full     int64 `json:"full"`
	ReadOnly int64 `json:"read_only"`
	Damaged  int64 `json:"damaged"`
	Failed   int64 `json:"failed"` // any other cause
	// Trouble describes the last of those times. It is empty if there was none.
	Trouble string `json:"trouble,omitempty"`
}

// A tally is the Stats that a cache's goroutines share.
type tally struct {
	mu    sync.Mutex
	stats Stats
}

func (t *tally) read() Stats {
	t.mu.Lock()
	defer t.mu.Unlock()
	return t.stats
}

// add adds the counts of ordinary events.
func (t *tally) add(d Stats) {
	t.mu.Lock()
	defer t.mu.Unlock()
	s := &t.stats
	s.Hits += d.Hits
	s.FileHits += d.FileHits
	s.Misses += d.Misses
	s.Stored += d.Stored
	s.Written += d.Written
	s.Evicted += d.Evicted
	s.Dropped += d.Dropped
}

// note counts an error under its cause.
func (t *tally) note(err error) {
	t.mu.Lock()
	defer t.mu.Unlock()
	s := &t.stats
	s.Trouble = err.Error()
	switch causeOf(err) {
	case errLocked:
		s.Locked++
	case errFull:
		s.Full++
	case errReadOnly:
		s.ReadOnly++
	case errDamaged:
		s.Damaged++
	default:
		s.Failed++
	}
}
