package cache

import (
	"bytes"
	"crypto/sha256"
	"database/sql/driver"
	"encoding/binary"
	"fmt"
	"math"

	"intplane/core"
)

// A row is an entry as the file has it.
type row struct {
	id    int64
	key   [32]byte
	work  int64
	used  int64 // Unix time
	entry []byte
	sound bool // it was read, and its checksum is right
}

const selectRows = "SELECT id, work, used, key, checksum, entry FROM entries "

var errChecksum = fmt.Errorf("%w: a row has the wrong checksum", errDamaged)

// checksum covers all that matters to an answer. SQLite itself checks no content.
func (r *row) checksum() []byte {
	h := sha256.New()
	h.Write(r.key[:])
	h.Write(binary.BigEndian.AppendUint64(nil, uint64(r.work)))
	h.Write(r.entry)
	return h.Sum(nil)[:8]
}

// parseRow reads the columns of selectRows. Damage can give them any type.
func parseRow(values []driver.Value) row {
	n := integers(values[:3])
	r := row{id: n[0], work: n[1], used: n[2]}
	key, _ := values[3].([]byte)
	checksum, _ := values[4].([]byte)
	r.entry, _ = values[5].([]byte)
	copy(r.key[:], key)
	r.sound = len(key) == len(r.key) && bytes.Equal(checksum, r.checksum())
	return r
}

func integers(values []driver.Value) []int64 {
	n := make([]int64, len(values))
	for i, v := range values {
		n[i], _ = v.(int64)
	}
	return n
}

// absorb adds to r what an older row with its key knows.
func (r *row) absorb(older row) {
	r.entry = core.MergeEntries(older.entry, r.entry)
	r.work, r.used = max(r.work, older.work), max(r.used, older.used)
}

// find returns the row of a key. It is sound only if it has that very key,
// which a damaged index does not promise.
func (c *conn) find(key [32]byte) (r row, found bool, err error) {
	err = c.each(selectRows+"WHERE key = ?", []driver.Value{key[:]}, func(values []driver.Value) bool {
		r, found = parseRow(values), true
		r.sound = r.sound && r.key == key
		return false
	})
	return r, found && err == nil, err
}

// save writes r as the newest row, and reports whether its key was new.
func (c *conn) save(r row) (added bool, err error) {
	older, found, err := c.find(r.key)
	if err != nil {
		return false, err
	}
	if older.sound {
		r.absorb(older)
	}
	_, err = c.exec("REPLACE INTO entries (key, work, used, checksum, entry) VALUES (?, ?, ?, ?, ?)",
		r.key[:], r.work, r.used, r.checksum(), r.entry)
	return !found, err
}

// touch makes the row of a key the newest.
func (c *conn) touch(key [32]byte, now int64) error {
	_, err := c.exec(`REPLACE INTO entries (key, work, used, checksum, entry)
		SELECT key, work, ?, checksum, entry FROM entries WHERE key = ?`, now, key[:])
	return err
}

// scan shows visit all rows, oldest first and a batch at a time. It holds no
// lock while visit runs, so a row that is used meanwhile may come again. It
// steps over what damage makes unreadable, and counts those gaps.
func (c *conn) scan(visit func([]row) error) (gaps int64, err error) {
	for after, stride := int64(0), int64(0); ; {
		var batch []row
		err := persist(lockWait, func() (err error) {
			batch, err = c.rowsAfter(after)
			return err
		})
		if err != nil && !isDamaged(err) || err == nil && len(batch) == 0 {
			return gaps, err
		}
		if len(batch) > 0 {
			if err := visit(batch); err != nil {
				return gaps, err
			}
			after, stride = max(after+1, batch[len(batch)-1].id), 0
		} else if stride == 0 {
			gaps, stride = gaps+1, 1
		} else {
			after, stride = after+stride, stride+stride/8+1
		}
		if after > math.MaxInt64/2 {
			return gaps, nil
		}
	}
}

// rowsAfter returns the next batch of rows, or those before an error.
func (c *conn) rowsAfter(id int64) (batch []row, err error) {
	var size int64
	err = c.each(selectRows+"WHERE id > ? ORDER BY id", []driver.Value{id}, func(values []driver.Value) bool {
		r := parseRow(values)
		batch, size = append(batch, r), size+footprint(r.entry)
		return size < batchBytes
	})
	return batch, err
}

// number returns a value of the table numbers, or 0.
func (c *conn) number(name string) (int64, error) {
	return c.integer("SELECT value FROM numbers WHERE name = ?", name)
}

func (c *conn) addNumber(name string, n int64) (err error) {
	if n != 0 {
		_, err = c.exec("INSERT INTO numbers VALUES (?, ?) ON CONFLICT DO UPDATE SET value = value + excluded.value", name, n)
	}
	return err
}

// setCap records the file's cap, unless bytes is 0.
func (c *conn) setCap(bytes int64) (err error) {
	if bytes != 0 {
		_, err = c.exec("REPLACE INTO numbers VALUES ('max_bytes', ?)", bytes)
	}
	return err
}

func (c *conn) sizeCap() (int64, error) {
	bytes, err := c.number("max_bytes")
	if bytes < MinBytes {
		bytes = DefaultFileBytes
	}
	return bytes, err
}

// usedBytes is the size that the file will have after a commit.
func (c *conn) usedBytes() (int64, error) {
	return c.integer("SELECT (page_count - freelist_count) * page_size FROM pragma_page_count, pragma_freelist_count, pragma_page_size")
}

// apply saves or touches each row of a batch, and then keeps the cap.
func (c *conn) apply(batch []row, now int64) (outcome Stats, err error) {
	limit, err := c.sizeCap()
	if err != nil {
		return outcome, err
	}
	for _, r := range batch {
		switch {
		case r.entry == nil:
			err = c.touch(r.key, now)
		case int64(len(r.entry)) > limit/4: // it would push out too many others
			outcome.Dropped++
		default:
			r.used = now
			_, err = c.save(r)
			outcome.Written++
		}
		if err != nil {
			return Stats{}, err
		}
	}
	outcome.Evicted, err = c.evict()
	return outcome, err
}

// evict removes the oldest rows until the file is within its cap.
func (c *conn) evict() (evicted int64, err error) {
	limit, err := c.sizeCap()
	if err != nil {
		return 0, err
	}
	for {
		used, err := c.usedBytes()
		if err != nil {
			return 0, err
		}
		if used <= limit {
			return evicted, c.addNumber("evicted", evicted)
		}
		// Few rows are larger than a page of 4 KiB, so this seldom takes too many.
		n, err := c.exec("DELETE FROM entries WHERE id IN (SELECT id FROM entries ORDER BY id LIMIT ?)", (used-limit)/4096+1)
		if err != nil || n == 0 {
			return evicted, err
		}
		evicted += n
	}
}
