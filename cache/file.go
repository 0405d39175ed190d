package cache

import (
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"math/bits"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"syscall"

	"intplane/core"
)

// A file is a path that has been found to hold a cache, or nothing yet.
type file struct {
	name     string // as the user gave it
	path     string // absolute, since a host may change its working directory
	readOnly bool
	handle   *handle
}

// openFile checks a file's header without SQLite, which may write to a database
// merely by opening it.
func openFile(name string, create bool) (*file, error) {
	f := &file{name: name}
	if err := f.open(create); err != nil {
		return nil, f.wrap(err)
	}
	if err := checkHeader(f.handle); err != nil {
		f.close()
		return nil, f.wrap(err)
	}
	return f, nil
}

func (f *file) open(create bool) (err error) {
	if strings.ContainsRune(f.name, 0) {
		return fmt.Errorf("%w: the path has a zero byte", core.ErrInvalid)
	}
	if f.path, err = filepath.Abs(f.name); err != nil {
		return err
	}
	f.handle, err = acquire(f.path, create)
	switch {
	case errors.Is(err, fs.ErrNotExist) && !create:
		return fs.ErrNotExist
	case errors.Is(err, fs.ErrNotExist), errors.Is(err, syscall.ENOTDIR):
		return fmt.Errorf("%w: its folder does not exist", core.ErrInvalid)
	case errors.Is(err, syscall.ENAMETOOLONG):
		return fmt.Errorf("%w: the name is too long", core.ErrInvalid)
	case err != nil:
		return err
	}
	// SQLite keeps its log beside the target of a link.
	if target, err := filepath.EvalSymlinks(f.path); err == nil {
		f.path = target
	}
	f.readOnly = !writable(f.path) || !writable(filepath.Dir(f.path))
	return nil
}

func (f *file) close() { f.handle.release() }

// wrap gives an error the file's name, and its cause in plain words.
func (f *file) wrap(err error) error {
	switch cause := causeOf(err); {
	case err == nil:
		return nil
	case errors.Is(err, ErrRefused), cause != nil && errors.Is(err, cause):
		return fmt.Errorf("cache file %q is %w", f.name, err)
	case cause != nil:
		return fmt.Errorf("cache file %q is %w: %v", f.name, cause, err)
	}
	return fmt.Errorf("cache file %q: %w", f.name, err)
}

var errNotOurs = fmt.Errorf("%w: it is not an intplane cache", ErrRefused)

// checkHeader reads SQLite's header, which has the user version at byte 60 and
// the application id at byte 68.
func checkHeader(r io.ReaderAt) error {
	const magic = "SQLite format 3\x00"
	var header [72]byte
	n, err := r.ReadAt(header[:], 0)
	if err != nil && err != io.EOF {
		return err
	}
	if n == 0 {
		return nil
	}
	isSQLite := string(header[:len(magic)]) == magic
	version, id := binary.BigEndian.Uint32(header[60:]), binary.BigEndian.Uint32(header[68:])
	switch {
	case isSQLite && (n < len(header) || bits.OnesCount32(id^applicationID) == 1), !isSQLite && id == applicationID && header[60] == 0:
		return fmt.Errorf("%w: its header is wrong", errDamaged)
	case !isSQLite:
		return errNotOurs
	}
	return checkIdentity(int64(id), int64(version))
}

func checkIdentity(id, version int64) error {
	switch {
	case id != applicationID:
		return errNotOurs
	case version > format:
		return fmt.Errorf("%w: it has format %d, from a newer release, and intplane %s reads format %d", ErrRefused, version, core.Version, format)
	case version < format:
		return fmt.Errorf("%w: it has no format version", errDamaged)
	}
	return nil
}

// A handle is this process's one descriptor of a file, apart from SQLite's.
// Closing any descriptor drops every POSIX lock that the process has on the
// file, SQLite's too, so a handle stays open until its last user has left.
type handle struct {
	*os.File
	info  fs.FileInfo
	users int
}

var handles struct {
	sync.Mutex
	open []*handle
}

func acquire(path string, create bool) (*handle, error) {
	handles.Lock()
	defer handles.Unlock()
	flag := os.O_RDONLY
	info, err := os.Stat(path)
	switch {
	case errors.Is(err, fs.ErrNotExist) && create:
		flag |= os.O_CREATE
	case err != nil:
		return nil, err
	case !info.Mode().IsRegular():
		return nil, fmt.Errorf("%w: it is a folder or a device, not an intplane cache", ErrRefused)
	}
	for _, h := range handles.open {
		if os.SameFile(h.info, info) {
			h.users++
			return h, nil
		}
	}
	h := &handle{users: 1}
	if h.File, err = os.OpenFile(path, flag, 0o666); err != nil {
		return nil, err
	}
	if h.info, err = h.Stat(); err != nil {
		return nil, errors.Join(err, h.Close())
	}
	handles.open = append(handles.open, h)
	return h, nil
}

func (h *handle) release() {
	handles.Lock()
	defer handles.Unlock()
	if h.users--; h.users == 0 {
		handles.open = slices.DeleteFunc(handles.open, func(other *handle) bool { return other == h })
		_ = h.Close() // it was only read
	}
}
