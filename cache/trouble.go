package cache

import (
	"errors"
	"io/fs"
	"syscall"

	"modernc.org/sqlite"
	sqlite3 "modernc.org/sqlite/lib"
)

// The causes for which a file cannot be used. Each completes "the file is".
var (
	errLocked   = errors.New("locked")
	errFull     = errors.New("out of space")
	errReadOnly = errors.New("read-only")
	errDamaged  = errors.New("damaged")
)

// causeOf returns the cause of err, or nil if it is none of those above.
func causeOf(err error) error {
	for _, cause := range []error{errLocked, errFull, errReadOnly, errDamaged} {
		if errors.Is(err, cause) {
			return cause
		}
	}
	if e, ok := errors.AsType[*sqlite.Error](err); ok {
		return causeOfCode(e.Code())
	}
	switch {
	case errors.Is(err, syscall.ENOSPC), errors.Is(err, syscall.EDQUOT):
		return errFull
	case errors.Is(err, fs.ErrPermission), errors.Is(err, syscall.EROFS):
		return errReadOnly
	}
	return nil
}

// causeOfCode reads one of SQLite's extended result codes, whose low byte is
// the primary code.
func causeOfCode(code int) error {
	switch code {
	case sqlite3.SQLITE_IOERR_WRITE, sqlite3.SQLITE_IOERR_SHMSIZE, sqlite3.SQLITE_IOERR_SHMOPEN:
		return errFull // this is how a quota, or a limit on file sizes, is reported
	case sqlite3.SQLITE_IOERR_IN_PAGE:
		return errDamaged // the index of the log was truncated
	}
	switch code & 0xff {
	case sqlite3.SQLITE_BUSY, sqlite3.SQLITE_LOCKED, sqlite3.SQLITE_PROTOCOL:
		return errLocked
	case sqlite3.SQLITE_FULL:
		return errFull
	case sqlite3.SQLITE_READONLY:
		return errReadOnly
	case sqlite3.SQLITE_CORRUPT, sqlite3.SQLITE_NOTADB, sqlite3.SQLITE_ERROR, sqlite3.SQLITE_CONSTRAINT:
		return errDamaged // our statements are valid for any sound file
	}
	return nil
}

func isLocked(err error) bool  { return causeOf(err) == errLocked }
func isFull(err error) bool    { return causeOf(err) == errFull }
func isDamaged(err error) bool { return causeOf(err) == errDamaged }
