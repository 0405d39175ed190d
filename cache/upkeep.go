package cache

import (
	"context"
	"errors"
	"fmt"
	"math"
	"os"
	"time"

	"intplane/core"
)

// A Summary describes a cache file.
type Summary struct {
	Format   int       `json:"format"`
	Entries  int64     `json:"entries"`
	Bytes    int64     `json:"bytes"`
	MaxBytes int64     `json:"max_bytes"`
	Work     int64     `json:"work"`            // that the entries took to find
	Oldest   time.Time `json:"oldest,omitzero"` // the earliest of the entries' last uses
	Newest   time.Time `json:"newest,omitzero"`
	// These are totals of [Stats], over every cache that could write to the file.
	Hits    int64 `json:"hits"`
	Misses  int64 `json:"misses"`
	Evicted int64 `json:"evicted"`
	Damaged int64 `json:"damaged"`
}

// A Report says what [Verify], [Prune] or [Merge] met and did.
type Report struct {
	Entries    int64 `json:"entries"`    // rows read
	Damaged    int64 `json:"damaged"`    // of those, the ones with a wrong checksum
	Wrong      int64 `json:"wrong"`      // the ones that a new solve contradicts
	Unfinished int64 `json:"unfinished"` // the ones whose new solve met a limit
	Added      int64 `json:"added"`      // the ones whose key the destination lacked
	Removed    int64 `json:"removed"`    // rows taken from the file that was written
	// Broken says that the file's structure is damaged, so that rows may be out
	// of reach. Merging it into a new file saves the others.
	Broken bool `json:"broken"`
	// Faults describes the first few things that were wrong.
	Faults []string `json:"faults,omitempty"`
}

func (r *Report) fault(format string, args ...any) {
	if len(r.Faults) < 10 {
		r.Faults = append(r.Faults, fmt.Sprintf(format, args...))
	}
}

// access is what upkeep may do to a file.
type access int

const (
	mayRead access = iota
	mayWrite
	mayCreate
)

// with runs body on a connection to the file at path.
func with(path string, may access, body func(*conn) error) error {
	f, err := openFile(path, may == mayCreate)
	if err != nil {
		return err
	}
	defer f.close()
	var c *conn
	err = persist(lockWait, func() (err error) {
		if may == mayRead {
			c, err = f.connectToRead(false)
		} else {
			c, err = f.connectToWrite()
		}
		return err
	})
	if may == mayRead && errors.Is(err, errEmpty) {
		if c, err = dial("/empty", "mode=memory"); err == nil {
			err = c.create()
		}
	}
	defer c.close()
	if err == nil {
		err = body(c)
	}
	return f.wrap(err)
}

// update runs body in a transaction, waiting its turn.
func (c *conn) update(body func() error) error {
	return persist(lockWait, func() error { return c.transact(body) })
}

// survey shows visit the sound rows of each batch apart from the others, and
// counts them all in the report.
func (c *conn) survey(ctx context.Context, report *Report, visit func(sound, damaged []row) error) error {
	gaps, err := c.scan(func(batch []row) error {
		var sound, damaged []row
		for _, r := range batch {
			if r.sound {
				sound = append(sound, r)
			} else {
				damaged = append(damaged, r)
				report.fault("row %d has the wrong checksum", r.id)
			}
		}
		report.Entries += int64(len(batch))
		report.Damaged += int64(len(damaged))
		if err := ctx.Err(); err != nil {
			return err
		}
		return visit(sound, damaged)
	})
	if gaps > 0 {
		report.Broken = true
		report.fault("some rows cannot be read")
	}
	return err
}

// remove deletes rows, but for those that were replaced since they were read.
func (c *conn) remove(rows []row, report *Report) error {
	if len(rows) == 0 {
		return nil
	}
	var removed int64
	err := c.update(func() error {
		removed = 0
		for _, r := range rows {
			n, err := c.exec("DELETE FROM entries WHERE id = ?", r.id)
			if err != nil {
				return err
			}
			removed += n
		}
		return nil
	})
	if err == nil {
		report.Removed += removed
	}
	return err
}

// Inspect describes the cache file at path.
func Inspect(path string) (Summary, error) {
	s := Summary{Format: format}
	err := with(path, mayRead, func(c *conn) error {
		return persist(lockWait, func() error { return c.summarize(&s) })
	})
	return s, err
}

func (c *conn) summarize(s *Summary) error {
	found, err := c.query("SELECT count(*), CAST(total(work) AS INTEGER), min(used), max(used) FROM entries")
	if err != nil {
		return err
	}
	n := integers(found[0])
	if s.Entries, s.Work = n[0], n[1]; s.Entries > 0 {
		s.Oldest, s.Newest = unixTime(n[2]), unixTime(n[3])
	}
	for name, total := range map[string]*int64{"hits": &s.Hits, "misses": &s.Misses, "evicted": &s.Evicted, "damaged": &s.Damaged} {
		if *total, err = c.number(name); err != nil {
			return err
		}
	}
	if s.MaxBytes, err = c.sizeCap(); err != nil {
		return err
	}
	s.Bytes, err = c.usedBytes()
	return err
}

// unixTime keeps a damaged time within the years that can be printed.
func unixTime(seconds int64) time.Time {
	return time.Unix(min(max(seconds, 0), math.MaxUint32), 0).UTC()
}

// VerifyOptions steer [Verify].
type VerifyOptions struct {
	// Solve holds the engine and the limits for each new solve.
	Solve core.Options
	// Remove asks that damaged and wrong rows be removed.
	Remove bool
}

// Verify checks the structure of the cache file at path and each row's
// checksum, and solves each entry again.
func Verify(ctx context.Context, path string, o VerifyOptions) (report Report, err error) {
	may := mayRead
	if o.Remove {
		may = mayWrite
	}
	err = with(path, may, func(c *conn) error {
		if err := c.checkStructure(&report); err != nil {
			return err
		}
		return c.survey(ctx, &report, func(sound, damaged []row) error {
			wrong, err := solveAgain(ctx, sound, o.Solve, &report)
			if err != nil || !o.Remove || report.Broken {
				return err
			}
			return c.remove(append(damaged, wrong...), &report)
		})
	})
	return report, err
}

func (c *conn) checkStructure(report *Report) error {
	return persist(lockWait, func() error {
		found, err := c.query("PRAGMA integrity_check(1)")
		if isDamaged(err) {
			report.Broken = true
			report.fault("%v", err)
			return nil
		}
		if err == nil && found[0][0] != "ok" {
			report.Broken = true
			report.fault("%q", found[0][0])
		}
		return err
	})
}

// solveAgain returns the rows that are wrong.
func solveAgain(ctx context.Context, rows []row, o core.Options, report *Report) (wrong []row, err error) {
	for _, r := range rows {
		finished, err := core.VerifyEntry(ctx, r.key, r.entry, o)
		switch {
		case ctx.Err() != nil:
			return nil, ctx.Err()
		case errors.Is(err, core.ErrInternal):
			return nil, err
		case err != nil:
			wrong = append(wrong, r)
			report.Wrong++
			report.fault("row %d is wrong: %v", r.id, err)
		case !finished:
			report.Unfinished++
		}
	}
	return wrong, nil
}

// PruneOptions say what [Prune] removes, besides damaged rows.
type PruneOptions struct {
	// FileBytes, if not zero, becomes the file's cap.
	FileBytes int64
	// UnusedFor, if positive, removes the entries last used longer ago.
	UnusedFor time.Duration
}

// Prune removes entries from the cache file at path, which then shrinks.
func Prune(ctx context.Context, path string, o PruneOptions) (report Report, err error) {
	if err := checkCap("file", o.FileBytes); err != nil {
		return report, err
	}
	err = with(path, mayWrite, func(c *conn) error {
		if err := c.checkStructure(&report); err != nil || report.Broken {
			return err
		}
		err := c.survey(ctx, &report, func(sound, unwanted []row) error {
			for _, r := range sound {
				if o.UnusedFor > 0 && time.Since(unixTime(r.used)) > o.UnusedFor {
					unwanted = append(unwanted, r)
				}
			}
			return c.remove(unwanted, &report)
		})
		if err != nil {
			return err
		}
		return c.absorbAll(nil, o.FileBytes, &report)
	})
	return report, err
}

// Merge copies the sound entries of the source files into the destination,
// which is created if need be. Where both have a key, it keeps what proves more.
func Merge(ctx context.Context, destination string, sources ...string) (report Report, err error) {
	for _, source := range sources {
		if err := with(source, mayRead, func(*conn) error { return nil }); err != nil {
			return report, err
		}
	}
	for _, source := range sources {
		if sameFile(source, destination) {
			continue
		}
		if err := mergeOne(ctx, destination, source, &report); err != nil {
			return report, err
		}
	}
	return report, nil
}

func mergeOne(ctx context.Context, destination, source string, report *Report) error {
	var readErr error // kept apart, so that each error names its own file
	writeErr := with(destination, mayCreate, func(to *conn) (writeErr error) {
		readErr = with(source, mayRead, func(from *conn) error {
			return from.survey(ctx, report, func(sound, _ []row) error {
				writeErr = to.absorbAll(sound, 0, report)
				return writeErr
			})
		})
		return writeErr
	})
	if writeErr != nil {
		return writeErr
	}
	return readErr
}

// absorbAll saves rows with the times that they have, and keeps the cap, which
// newCap replaces unless it is 0.
func (c *conn) absorbAll(rows []row, newCap int64, report *Report) error {
	var added, evicted int64
	err := c.update(func() (err error) {
		added = 0
		for _, r := range rows {
			isNew, err := c.save(r)
			if err != nil {
				return err
			}
			if isNew {
				added++
			}
		}
		if err := c.setCap(newCap); err != nil {
			return err
		}
		evicted, err = c.evict()
		return err
	})
	if err == nil {
		report.Added += added
		report.Removed += evicted
	}
	return err
}

func sameFile(a, b string) bool {
	infoA, errA := os.Stat(a)
	infoB, errB := os.Stat(b)
	return errA == nil && errB == nil && os.SameFile(infoA, infoB)
}
