package cache

import (
	"bytes"
	"crypto/sha256"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"testing"

	"intplane/core"
)

// The tests of the tiers use entries that are no problems: entry i is 200 bytes
// that anyone can compute again from i.
func keyOf(i int) [32]byte { return sha256.Sum256(fmt.Append(nil, i)) }

func entryOf(i int) []byte {
	key := keyOf(i)
	return bytes.Clone(bytes.Repeat(key[:], 7)[:200])
}

func put(c *Cache, from, to int) {
	for i := from; i < to; i++ {
		c.Put(keyOf(i), entryOf(i), fileWork)
	}
}

// count returns how many of the entries c has, and fails if it offers a wrong one.
func count(t testing.TB, c *Cache, from, to int) (n int) {
	t.Helper()
	for i := from; i < to; i++ {
		c.Get(keyOf(i), func(entry []byte) (bool, error) {
			if !bytes.Equal(entry, entryOf(i)) {
				t.Fatalf("entry %d came back as %x", i, entry)
			}
			n++
			return true, nil
		})
	}
	return n
}

func must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func open(t testing.TB, o Options) *Cache {
	t.Helper()
	c, err := Open(o)
	must(t, err)
	t.Cleanup(func() { _ = c.Close() })
	return c
}

func newPath(t testing.TB) string { return filepath.Join(t.TempDir(), "cache.db") }

// filled returns the path of a new file that has the given entries.
func filled(t testing.TB, from, to int) string {
	t.Helper()
	path := newPath(t)
	c := open(t, Options{Path: path})
	for ; from < to; from += 10_000 {
		put(c, from, min(from+10_000, to))
		must(t, c.Flush())
	}
	must(t, c.Close())
	return path
}

// countIn is count for a cache that is new, and so has nothing in memory.
func countIn(t testing.TB, path string, from, to int) int {
	t.Helper()
	c := open(t, Options{Path: path})
	defer func() { must(t, c.Close()) }()
	return count(t, c, from, to)
}

// sql runs statements on the database at path, as another program would.
func sql(t testing.TB, path, statements string) {
	t.Helper()
	c, err := dial(path, "")
	must(t, err)
	defer c.close()
	must(t, c.script(statements))
}

func contents(t testing.TB, path string) []byte {
	t.Helper()
	data, err := os.ReadFile(path)
	must(t, err)
	return data
}

func filesIn(t testing.TB, folder string) int {
	t.Helper()
	files, err := os.ReadDir(folder)
	must(t, err)
	return len(files)
}

func TestNoPathWritesNoFile(t *testing.T) {
	t.Chdir(t.TempDir())
	for _, path := range []string{"", Memory} {
		c := open(t, Options{Path: path})
		put(c, 0, 10)
		if n := count(t, c, 0, 12); n != 10 {
			t.Errorf("found %d of 10", n)
		}
		must(t, c.Close())
		if s := c.Stats(); s.Hits != 10 || s.Misses != 2 || s.Stored != 10 || s.Entries != 10 || s.Written != 0 {
			t.Errorf("stats %+v", s)
		}
	}
	if n := filesIn(t, "."); n != 0 {
		t.Errorf("%d files were written", n)
	}
}

func TestCloseFlushesAndTidiesUp(t *testing.T) {
	t.Chdir(t.TempDir())
	for _, path := range []string{"plain.db", "a b?mode=ro#é%41.db", "file:x"} {
		c := open(t, Options{Path: path})
		put(c, 0, 100)
		c.Put(keyOf(100), entryOf(100), fileWork-1)
		must(t, c.Close())
		if n := filesIn(t, "."); n != 1 {
			t.Errorf("%q left %d files", path, n)
		}
		c = open(t, Options{Path: path})
		count(t, c, 0, 101)
		count(t, c, 0, 101)
		must(t, c.Close())
		if s := c.Stats(); s.Hits != 200 || s.FileHits != 100 || s.Misses != 2 || s.Trouble != "" {
			t.Errorf("%q: stats %+v", path, s)
		}
		must(t, os.Remove(path))
	}
}

func TestClosedCacheWorksInMemory(t *testing.T) {
	c := open(t, Options{Path: newPath(t)})
	must(t, c.Close())
	put(c, 0, 3)
	if n := count(t, c, 0, 5); n != 3 {
		t.Errorf("found %d of 3", n)
	}
	must(t, errors.Join(c.Flush(), c.Close()))
}

func TestMemoryForgetsTheLeastRecentlyUsed(t *testing.T) {
	c := open(t, Options{MemoryBytes: MinBytes})
	for i := range 2000 {
		put(c, i, i+1)
		if count(t, c, 0, 1) != 1 {
			t.Fatalf("the entry in constant use went at step %d", i)
		}
	}
	c.Put(keyOf(-1), make([]byte, MinBytes), fileWork)
	if s := c.Stats(); s.MemoryBytes > MinBytes || count(t, c, 1, 1000) != 0 || count(t, c, 1900, 2000) != 100 {
		t.Errorf("stats %+v", s)
	}
}

func TestFileKeepsItsCapAndEvictsTheLeastRecentlyUsed(t *testing.T) {
	const limit = 256 << 10
	path := newPath(t)
	must(t, open(t, Options{Path: path, FileBytes: limit}).Close())
	for from := 0; from < 3000; from += 300 {
		c := open(t, Options{Path: path}) // the file remembers its cap
		put(c, from, from+300)
		if count(t, c, 0, 5) != 5 {
			t.Fatalf("entries in use went before %d", from)
		}
		must(t, c.Close())
		if size := len(contents(t, path)); size > limit {
			t.Fatalf("the file has %d bytes", size)
		}
	}
	s, err := Inspect(path)
	must(t, err)
	if s.Entries+s.Evicted != 3000 || s.MaxBytes != limit || countIn(t, path, 5, 2000) != 0 || countIn(t, path, 2500, 3000) != 500 {
		t.Errorf("summary %+v", s)
	}
}

func TestHandlesShareAFile(t *testing.T) {
	path := newPath(t)
	var group sync.WaitGroup
	for i := range 8 {
		group.Go(func() {
			c, err := Open(Options{Path: path})
			if err == nil {
				put(c, 100*i, 100*i+200)
				count(t, c, 0, 900)
				err = c.Close()
			}
			if err != nil {
				t.Error(err)
			}
		})
	}
	group.Wait()
	if n := countIn(t, path, 0, 900); n != 900 {
		t.Errorf("found %d of 900", n)
	}
}

func TestForeignFilesAreRefusedAndUntouched(t *testing.T) {
	text, database, newer := newPath(t), newPath(t), filled(t, 0, 3)
	must(t, os.WriteFile(text, []byte("min x^2 + y^2\n"), 0o644))
	sql(t, database, "PRAGMA journal_mode = WAL; CREATE TABLE entries (x)")
	sql(t, newer, "PRAGMA user_version = 2")
	for path, want := range map[string]string{text: "not an intplane cache", database: "not an intplane cache", newer: "newer release"} {
		before := contents(t, path)
		_, openErr := Open(Options{Path: path})
		_, inspectErr := Inspect(path)
		_, verifyErr := Verify(t.Context(), path, VerifyOptions{Remove: true})
		_, pruneErr := Prune(t.Context(), path, PruneOptions{})
		_, intoErr := Merge(t.Context(), path, filled(t, 0, 1))
		_, fromErr := Merge(t.Context(), filepath.Join(filepath.Dir(path), "new.db"), path)
		for _, err := range []error{openErr, inspectErr, verifyErr, pruneErr, intoErr, fromErr} {
			if !errors.Is(err, ErrRefused) || !strings.Contains(err.Error(), path) || !strings.Contains(err.Error(), want) {
				t.Errorf("got %v, want a refusal with the path and %q", err, want)
			}
		}
		if !bytes.Equal(before, contents(t, path)) || filesIn(t, filepath.Dir(path)) != 1 {
			t.Errorf("the file refused with %q was touched", want)
		}
	}
}

func TestTheManualHasTheSchema(t *testing.T) {
	if want := strings.Join(schema, ";\n"); !strings.Contains(string(contents(t, "../docs/cache.md")), want) {
		t.Errorf("docs/cache.md lacks\n%s", want)
	}
}

func TestBadOptions(t *testing.T) {
	folder := t.TempDir()
	for want, o := range map[string]Options{
		"folder does not exist": {Path: filepath.Join(folder, "no", "cache.db")},
		"is a folder":           {Path: folder},
		"zero byte":             {Path: "a\x00b"},
		"memory cap is 100":     {MemoryBytes: 100},
		"file cap is -1":        {FileBytes: -1},
	} {
		_, err := Open(o)
		if !errors.Is(err, core.ErrInvalid) && !errors.Is(err, ErrRefused) || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}
