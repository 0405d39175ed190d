package main

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"math"
	"strconv"
	"strings"
	"time"

	"github.com/dustin/go-humanize"
	"github.com/spf13/pflag"

	"intplane/cache"
	"intplane/core"
)

const cacheUsage = `Look after the files that --cache writes. Other processes may be using them.

Usage:
  intplane cache stats FILE                   what the file holds, and how often it has answered
  intplane cache verify FILE                  check the file, and solve each entry again
  intplane cache prune FILE                   remove damaged entries, and those that the flags name
  intplane cache merge DESTINATION SOURCE...  add the entries of the sources to the destination

The exit code is 1 if verify or prune leaves damage or a wrong entry, and 3 if a limit ended a solve.
`

// openCache opens the store of --cache. With no path there is none. Closing it
// flushes it, and warns of any trouble that the file gave.
func openCache(path string, stderr io.Writer) (store core.Store, closeCache func(), err error) {
	if path == "" {
		return nil, func() {}, nil
	}
	c, err := cache.Open(cache.Options{Path: path})
	if err != nil {
		return nil, nil, blameRefusal(err)
	}
	return c, func() {
		_ = c.Close() // the statistics have the same error
		s := c.Stats()
		if s.Trouble != "" {
			_ = write(stderr, "intplane: warning: "+printable(s.Trouble)+"; no answer is affected\n")
		}
		if s.Dropped > 0 {
			_ = write(stderr, fmt.Sprintf("intplane: warning: %d of %d new cache entries were not saved\n", s.Dropped, s.Stored))
		}
	}, nil
}

// blameRefusal makes a file that is not a cache a fault in the arguments.
func blameRefusal(err error) error {
	if errors.Is(err, cache.ErrRefused) {
		return usageError{err}
	}
	return err
}

// An upkeep is a subcommand of intplane cache. It registers its flags, and returns its work.
type upkeep func(flags *pflag.FlagSet) func(ctx context.Context, files []string) (finding, error)

// A finding is what an upkeep has to say, to a program and to a person.
type finding struct {
	data any
	text string
	code int
}

var upkeeps = map[string]upkeep{"stats": cacheStats, "verify": cacheVerify, "prune": cachePrune, "merge": cacheMerge}

func manageCache(c console, args []string) (int, error) {
	switch {
	case len(args) == 0:
		return exitBadInput, write(c.err, cacheUsage)
	case args[0] == "--help" || args[0] == "-h":
		return exitProved, write(c.out, cacheUsage)
	case upkeeps[args[0]] == nil:
		return 0, misuse("unknown cache command %q: use stats, verify, prune or merge", args[0])
	}
	flags := newFlags("cache " + args[0])
	work, asJSON := upkeeps[args[0]](flags), flags.Bool("json", false, "write one JSON object")
	files, err := parseFlags(c, flags, cacheUsage, args[1:])
	switch {
	case err != nil:
		return exitProved, err
	case args[0] == "merge" && len(files) < 2:
		return 0, misuse("cache merge takes a destination, and then at least one source")
	case args[0] != "merge" && len(files) != 1:
		return 0, misuse("cache %s takes one file, and got %d", args[0], len(files))
	}
	ctx, stop := interruptible()
	defer stop()
	f, err := work(ctx, files)
	switch {
	case errors.Is(err, context.Canceled):
		return exitInterrupted, nil
	case err != nil:
		return 0, blameRefusal(err)
	case *asJSON:
		return f.code, json.NewEncoder(c.out).Encode(f.data)
	}
	return f.code, write(c.out, f.text)
}

// table lays out pairs of a name and a value.
func table(pairs ...any) string {
	var b strings.Builder
	for i := 0; i < len(pairs); i += 2 {
		fmt.Fprintf(&b, "%-11s %v\n", pairs[i], pairs[i+1])
	}
	return b.String()
}

func cacheStats(*pflag.FlagSet) func(context.Context, []string) (finding, error) {
	return func(_ context.Context, files []string) (finding, error) {
		s, err := cache.Inspect(files[0])
		text := table("format", s.Format, "entries", s.Entries,
			"size", humanize.IBytes(uint64(s.Bytes))+" of "+humanize.IBytes(uint64(s.MaxBytes)),
			"hits", s.Hits, "misses", s.Misses, "evicted", s.Evicted, "damaged", s.Damaged, "work", s.Work)
		if s.Entries > 0 {
			text += table("last used", s.Oldest.Format(time.RFC3339)+" to "+s.Newest.Format(time.RFC3339))
		}
		return finding{data: s, text: text}, err
	}
}

func cacheVerify(flags *pflag.FlagSet) func(context.Context, []string) (finding, error) {
	var o cache.VerifyOptions
	var solver solverFlags
	solver.registerLimits(flags)
	flags.BoolVar(&o.Remove, "remove", false, "remove the entries that are damaged or wrong")
	return func(ctx context.Context, files []string) (finding, error) {
		o.Solve = solver.options
		r, err := cache.Verify(ctx, files[0], o)
		f := reportOn(r, "right", r.Entries-r.Damaged-r.Wrong-r.Unfinished, "wrong", r.Wrong, "unfinished", r.Unfinished, "removed", r.Removed)
		if r.Damaged+r.Wrong > 0 && !o.Remove {
			f.code = exitFailed
		} else if r.Unfinished > 0 && !r.Broken {
			f.code = exitLimit
		}
		return f, err
	}
}

func cachePrune(flags *pflag.FlagSet) func(context.Context, []string) (finding, error) {
	var o cache.PruneOptions
	flags.Func("max-size", "make `SIZE`, such as 100MB or 2GiB, the file's cap from now on", func(s string) (err error) {
		o.FileBytes, err = parseSize(s)
		return err
	})
	flags.Func("older-than", "remove the entries that were last used over `AGE` ago, such as 30d or 12h", func(s string) (err error) {
		o.UnusedFor, err = parseAge(s)
		return err
	})
	return func(ctx context.Context, files []string) (finding, error) {
		r, err := cache.Prune(ctx, files[0], o)
		return reportOn(r, "removed", r.Removed), err
	}
}

func cacheMerge(*pflag.FlagSet) func(context.Context, []string) (finding, error) {
	return func(ctx context.Context, files []string) (finding, error) {
		r, err := cache.Merge(ctx, files[0], files[1:]...)
		return finding{data: r, text: counts(r, "added", r.Added, "evicted", r.Removed)}, err
	}
}

// counts lays out a report, with the pairs that only one subcommand shows.
func counts(r cache.Report, pairs ...any) string {
	text := table("entries", r.Entries, "damaged", r.Damaged) + table(pairs...)
	for _, fault := range r.Faults {
		text += table("fault", printable(fault))
	}
	return text
}

// reportOn is counts for a subcommand that fails on a broken file.
func reportOn(r cache.Report, pairs ...any) finding {
	f := finding{data: r, text: counts(r, pairs...)}
	if r.Broken {
		f.code = exitFailed
		f.text += "The file's structure is damaged. Delete it, or save what is left with: intplane cache merge NEW FILE\n"
	}
	return f
}

func parseSize(s string) (int64, error) {
	bytes, err := humanize.ParseBytes(strings.TrimSpace(s))
	if err != nil || bytes < cache.MinBytes || bytes > math.MaxInt64 || strings.Contains(s, ",") { // 1,5GB would be read as 15GB
		return 0, errors.New("give a size of at least 64KiB, such as 100MB or 1.5GiB")
	}
	return int64(bytes), nil
}

// parseAge is time.ParseDuration with days and weeks. A number alone is refused, since its unit would be a guess.
func parseAge(s string) (time.Duration, error) {
	s = strings.ToLower(strings.ReplaceAll(s, " ", ""))
	unit := strings.TrimLeft(s, "0123456789.")
	days := map[string]float64{"d": 1, "day": 1, "days": 1, "w": 7, "week": 7, "weeks": 7}[unit]
	if n, err := strconv.ParseFloat(strings.TrimSuffix(s, unit), 64); err == nil && days > 0 {
		s = fmt.Sprintf("%fh", n*days*24)
	}
	age, err := time.ParseDuration(s)
	if err != nil || age < 0 {
		return 0, errors.New("give an age with its unit, such as 30d or 12h")
	}
	return max(age, time.Nanosecond), nil // 0 removes everything
}
