package cache

import (
	"bytes"
	"errors"
	"math/rand/v2"
	"os"
	"strings"
	"testing"
)

func TestSingleBitFlips(t *testing.T) {
	t.Parallel()
	const entries = 60
	sound, path := contents(t, filled(t, 0, entries)), newPath(t)
	random, noticed := rand.New(rand.NewPCG(2, 2)), 0
	for trial := range 600 {
		data, at := bytes.Clone(sound), random.IntN(len(sound))
		if trial < 100 {
			at = trial // each byte of the header, and then 500 anywhere
		}
		data[at] ^= 1 << random.IntN(8)
		must(t, os.WriteFile(path, data, 0o644))
		c, err := Open(Options{Path: path})
		if errors.Is(err, ErrRefused) && at >= 60 && at < 64 {
			continue // a flipped version cannot be told from a newer one
		}
		must(t, err)
		count(t, c, 0, entries)
		put(c, entries-5, entries+5)
		_ = c.Close() // the Stats tell
		if c.Stats().Damaged > 0 {
			noticed++
		}
	}
	if noticed < 100 {
		t.Errorf("only %d flips were counted as damage", noticed)
	}
}

func TestDamagedRowIsCountedAndReplaced(t *testing.T) {
	path := filled(t, 0, 3)
	sql(t, path, "UPDATE entries SET entry = 'text' WHERE id = 1; UPDATE entries SET work = work + 1 WHERE id = 2")
	c := open(t, Options{Path: path})
	if n, s := count(t, c, 0, 3), c.Stats(); n != 1 || s.Damaged != 2 || !strings.Contains(s.Trouble, "checksum") {
		t.Errorf("found %d, stats %+v", n, s)
	}
	put(c, 0, 2)
	must(t, c.Close())
	if n := countIn(t, path, 0, 3); n != 3 {
		t.Errorf("found %d of 3 afterwards", n)
	}
}

func TestTruncatedFile(t *testing.T) {
	sound, path := contents(t, filled(t, 0, 500)), newPath(t)
	for _, size := range []int{20, 100, 4096, len(sound) / 2} {
		must(t, os.WriteFile(path, sound[:size], 0o644))
		c := open(t, Options{Path: path})
		count(t, c, 0, 500)
		put(c, 500, 510)
		if n := count(t, c, 500, 510); n != 10 {
			t.Errorf("%d bytes: memory has %d of 10", size, n)
		}
		_ = c.Close() // the Stats tell
		if s := c.Stats(); s.Damaged == 0 {
			t.Errorf("%d bytes: stats %+v", size, s)
		}
	}
}

// The index of the log is mapped into memory, so this is a fault, not an error.
func TestTruncatedLogIndexDoesNotCrash(t *testing.T) {
	path := filled(t, 0, 10)
	c := open(t, Options{Path: path})
	count(t, c, 0, 1)
	must(t, os.Truncate(path+"-shm", 0))
	count(t, c, 0, 10)
	put(c, 10, 20)
	_ = c.Close() // the Stats tell
	if s := c.Stats(); s.Damaged == 0 {
		t.Errorf("stats %+v", s)
	}
}

// lock holds the file's write lock, or with exclusive set all of it, until unlock.
func lock(t *testing.T, path string, exclusive bool) (unlock func()) {
	c, err := dial(path, "")
	must(t, err)
	if exclusive {
		must(t, c.script("PRAGMA locking_mode = EXCLUSIVE"))
	}
	must(t, c.script("BEGIN EXCLUSIVE"))
	return c.close
}

func TestEntriesOutwaitALock(t *testing.T) {
	t.Parallel()
	path := filled(t, 0, 10)
	unlock := lock(t, path, true)
	c := open(t, Options{Path: path})
	put(c, 10, 20)
	if n, s := count(t, c, 0, 20), c.Stats(); n != 10 || s.Locked == 0 || !strings.Contains(s.Trouble, "locked") {
		t.Errorf("found %d, stats %+v", n, s)
	}
	unlock()
	must(t, c.Close())
	if n := countIn(t, path, 0, 20); n != 20 {
		t.Errorf("found %d of 20", n)
	}
}

func TestCloseGivesUpOnALock(t *testing.T) {
	t.Parallel()
	path := filled(t, 0, 10)
	defer lock(t, path, false)()
	c := open(t, Options{Path: path, MemoryBytes: MinBytes})
	if n := count(t, c, 0, 10); n != 10 {
		t.Errorf("a writer kept %d of 10 entries from a reader", 10-n)
	}
	put(c, 10, 1010)
	if s := c.Stats(); s.MemoryBytes > MinBytes {
		t.Errorf("stats %+v", s)
	}
	if err, s := c.Close(), c.Stats(); !errors.Is(err, errLocked) || s.Dropped != 1000 {
		t.Errorf("error %v, stats %+v", err, s)
	}
}

func TestFileTakenOverByANewerReleaseIsNotWritten(t *testing.T) {
	path := newPath(t)
	c := open(t, Options{Path: path})
	sql(t, path, "PRAGMA user_version = 2")
	put(c, 0, 1)
	if err := c.Close(); !errors.Is(err, ErrRefused) || c.Stats().Written != 0 {
		t.Errorf("error %v, stats %+v", err, c.Stats())
	}
}
