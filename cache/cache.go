// Package cache keeps solved subproblems, in memory and optionally in a SQLite
// file that processes may share. A [Cache] is a [core.Store].
//
// The package owns the two tiers, the file's format and its upkeep. What an
// entry means is core's business, and core is all that it imports of intplane.
package cache

import (
	"cmp"
	"errors"
	"fmt"
	"sync"

	"intplane/core"
)

// The size caps, in bytes.
const (
	DefaultMemoryBytes = 32 << 20
	DefaultFileBytes   = 1 << 30
	MinBytes           = 64 << 10 // the least that either cap may be
)

// Memory is the path that asks for no file, for callers to whom the empty path
// means no cache at all.
const Memory = ":memory:"

// ErrRefused marks a file that is not an intplane cache, or is from a newer
// release. Such a file is left untouched.
var ErrRefused = errors.New("refused")

// fileWork is the work that takes about as long as a solve that the file answers:
// a first look, the key and a lookup. A cheaper answer is kept in memory alone.
const fileWork = 8000

// Options say where a cache lives and how large it may grow.
type Options struct {
	// Path names the file, which is created if need be. If it is empty or
	// [Memory], nothing is written.
	Path string
	// MemoryBytes caps the entries in memory, those that wait to be written
	// included. Zero means [DefaultMemoryBytes].
	MemoryBytes int64
	// FileBytes, if not zero, becomes the file's cap. The file remembers it, and
	// a new one starts with [DefaultFileBytes].
	FileBytes int64
}

// A Cache is safe for concurrent use. Any number of them, in any number of
// processes on one machine, may name the same file.
type Cache struct {
	memory  *memory
	reader  *reader // nil without a file
	writer  *writer // nil without a file that can be written
	file    *file
	tally   tally
	closing sync.Once
}

var _ core.Store = (*Cache)(nil)

// Open opens a cache. It fails for bad options, a folder that does not exist,
// and with [ErrRefused]. A file that is locked, full, read-only or damaged is no
// error: the cache does what it still can, and [Cache.Stats] says what happened.
func Open(o Options) (*Cache, error) {
	if err := errors.Join(checkCap("memory", o.MemoryBytes), checkCap("file", o.FileBytes)); err != nil {
		return nil, err
	}
	room := cmp.Or(o.MemoryBytes, DefaultMemoryBytes)
	if o.Path == "" || o.Path == Memory {
		return &Cache{memory: newMemory(room)}, nil
	}
	queueRoom := room / 4
	c := &Cache{memory: newMemory(room - queueRoom)}
	f, err := openFile(o.Path, true)
	if errors.Is(err, ErrRefused) || errors.Is(err, core.ErrInvalid) {
		return nil, err
	}
	if err != nil {
		c.tally.note(err)
		return c, nil
	}
	c.file, c.reader = f, &reader{file: f, tally: &c.tally}
	if f.readOnly {
		c.tally.note(f.wrap(errReadOnly))
	} else if c.writer, err = startWriter(f, o.FileBytes, queueRoom, &c.tally); errors.Is(err, ErrRefused) {
		_ = c.Close() // nothing waits to be written
		return nil, err
	}
	c.reader.frozen = isFull(err)
	c.reader.get([32]byte{}) // so that no solve pays for connecting
	return c, nil
}

func checkCap(name string, bytes int64) error {
	if bytes != 0 && bytes < MinBytes {
		return fmt.Errorf("%w: the cache's %s cap is %d bytes, and must be at least %d", core.ErrInvalid, name, bytes, MinBytes)
	}
	return nil
}

// Get implements [core.Store]. It asks memory, and then the file.
func (c *Cache) Get(key [32]byte, use func(entry []byte) (bool, error)) {
	if entry, ok := c.memory.get(key); ok && c.offer(entry, use) {
		c.tally.add(Stats{Hits: 1})
		return
	}
	if c.reader != nil {
		if entry, ok := c.reader.get(key); ok && c.offer(entry, use) {
			c.memory.put(key, entry)
			c.tally.add(Stats{Hits: 1, FileHits: 1})
			if c.writer != nil {
				c.writer.touch(key)
			}
			return
		}
	}
	c.tally.add(Stats{Misses: 1})
}

// offer reports whether entry answered.
func (c *Cache) offer(entry []byte, use func(entry []byte) (bool, error)) bool {
	answered, err := use(entry)
	if err != nil {
		c.tally.note(fmt.Errorf("the cache is %w: %v", errDamaged, err))
	}
	return answered && err == nil
}

// Put implements [core.Store]. It never waits for the file.
func (c *Cache) Put(key [32]byte, entry []byte, work int64) {
	c.memory.put(key, entry)
	c.tally.add(Stats{Stored: 1})
	if c.writer != nil && work >= fileWork {
		c.writer.put(row{key: key, entry: entry, work: work})
	}
}

// Flush writes the entries that wait, so that they outlive even a killed
// process. It gives a locked file five seconds. An error says that entries were
// not written, which spoils no answer.
func (c *Cache) Flush() error {
	if c.writer == nil {
		return nil
	}
	return c.writer.flush()
}

// Close flushes the cache and lets go of its file. The error is that of
// [Cache.Flush]. A closed cache goes on working in memory.
func (c *Cache) Close() (err error) {
	c.closing.Do(func() {
		if c.file == nil {
			return
		}
		c.reader.close()
		if c.writer != nil {
			err = c.writer.close()
		}
		c.file.close()
	})
	return err
}

// Stats says what has happened since [Open].
func (c *Cache) Stats() Stats {
	s := c.tally.read()
	s.Entries, s.MemoryBytes = c.memory.size()
	if c.writer != nil {
		s.MemoryBytes += c.writer.queue.size()
	}
	return s
}
