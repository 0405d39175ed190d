package cache

import (
	"errors"
	"fmt"
	"os"
	"time"
)

// What marks a file as ours. A change to the schema, the checksum or core's
// entries needs a new format.
const (
	applicationID = 0x69706c6e // "ipln"
	format        = 1
)

// schema is format 1. A row takes a new id when it is used, so ids run in order
// of eviction, and evicting frees whole pages.
var schema = []string{
	`CREATE TABLE entries (
  id       INTEGER PRIMARY KEY,
  key      BLOB NOT NULL UNIQUE,
  work     INTEGER NOT NULL,
  used     INTEGER NOT NULL,
  checksum BLOB NOT NULL,
  entry    BLOB NOT NULL
)`,
	`CREATE TABLE numbers (
  name  TEXT PRIMARY KEY,
  value INTEGER NOT NULL
) WITHOUT ROWID`,
}

const (
	// stepWait is how long one statement waits for a lock, and so the longest
	// that a locked file holds up a solve.
	stepWait = 50 * time.Millisecond
	// lockWait is how long a flush, or upkeep, goes on trying.
	lockWait = 5 * time.Second
)

// errEmpty says that nobody has made the tables yet.
var errEmpty = errors.New("it is empty")

// persist repeats attempt while it finds the file locked, for at most wait.
func persist(wait time.Duration, attempt func() error) error {
	for deadline := time.Now().Add(wait); ; {
		if err := attempt(); !isLocked(err) || !time.Now().Before(deadline) {
			return err
		}
		time.Sleep(time.Millisecond) // SQLite does not wait where that could deadlock
	}
}

// connect opens a connection, and applies ready to it.
func (f *file) connect(mode string, ready func(*conn) error) (*conn, error) {
	c, err := dial(f.path, fmt.Sprintf("%s&_busy_timeout=%d", mode, stepWait.Milliseconds()))
	if err == nil {
		err = ready(c)
	}
	if err != nil {
		c.close()
		return nil, err
	}
	return c, nil
}

// connectToRead opens a connection for reading. Sharing a file takes a log and
// its index beside it. Where they cannot be made, or if frozen is set, the file
// is read as if nobody could change it; if somebody does, the checksums tell.
func (f *file) connectToRead(frozen bool) (*conn, error) {
	mode := "mode=rw" // so that the last to leave removes the log
	if f.readOnly {
		_, err := os.Stat(f.path + "-wal")
		mode, frozen = "mode=ro", frozen || err != nil
	}
	if !frozen {
		c, err := f.connect(mode, (*conn).readyToRead)
		if err == nil || isLocked(err) || isDamaged(err) || errors.Is(err, ErrRefused) || errors.Is(err, errEmpty) {
			return c, err
		}
	}
	return f.connect("mode=ro&immutable=1", (*conn).readyToRead)
}

// readyToRead sets writable_schema for its side effect: SQLite then reads what
// is left of a truncated file.
func (c *conn) readyToRead() error {
	if err := c.script("PRAGMA writable_schema = ON"); err != nil {
		return err
	}
	return c.check()
}

// connectToWrite opens a connection, and makes the tables of an empty file.
func (f *file) connectToWrite() (*conn, error) {
	if f.readOnly {
		return nil, errReadOnly
	}
	return f.connect("mode=rw", func(c *conn) error {
		err := c.check()
		if errors.Is(err, errEmpty) {
			err = c.create()
		}
		if err != nil {
			return err
		}
		return c.script("PRAGMA synchronous = NORMAL; PRAGMA journal_mode = WAL; PRAGMA journal_size_limit = 4194304")
	})
}

// create runs before the log is switched on, so that the file's own header says
// whose it is from the first page written. The pragma, which lets the file
// shrink, must be what takes the write lock: any other way fixes the setting.
func (c *conn) create() error {
	return c.within("BEGIN; PRAGMA auto_vacuum = FULL", func() error {
		if err := c.check(); !errors.Is(err, errEmpty) {
			return err // another process came first
		}
		return c.script(fmt.Sprintf("PRAGMA application_id = %d; PRAGMA user_version = %d; %s; %s",
			applicationID, format, schema[0], schema[1]))
	})
}

// check says whether the database has our identity and our tables.
func (c *conn) check() error {
	found, err := c.query(`SELECT application_id, user_version, (SELECT count(*) FROM sqlite_schema),
		(SELECT count(*) FROM sqlite_schema WHERE sql IN (?, ?))
		FROM pragma_application_id, pragma_user_version`, schema[0], schema[1])
	if err != nil {
		return err
	}
	n := integers(found[0])
	id, version, objects, ours := n[0], n[1], n[2], n[3]
	if id == 0 && objects == 0 {
		return errEmpty
	}
	if err := checkIdentity(id, version); err != nil {
		return err
	}
	if ours != int64(len(schema)) {
		return fmt.Errorf("%w: its tables are not those of format %d", errDamaged, format)
	}
	return nil
}
