package main

// #include "entry.h"
import "C"

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"math"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"intplane/cache"
	"intplane/capi/wire"
	"intplane/core"
)

// settings are the options that core.Options has no place for.
type settings struct {
	rowTolerance           float64
	threads                int64
	cacheMemory, cacheSize int64
	cache, dump            string // absolute paths, since the host may change directory
}

// An option reads and writes one setting as text. set changes nothing if it fails.
type option struct {
	get func(*solver) string
	set func(*solver, string) error
}

var options = map[string]option{
	"engine": optionOf(func(s *solver) *core.Engine { return &s.core.Options.Engine }, parseEngine),
	"time_limit": {
		func(s *solver) string { return fmt.Sprint(s.core.Options.TimeLimit.Seconds()) },
		(*solver).setTimeLimit,
	},
	"work_limit":    optionOf(func(s *solver) *int64 { return &s.core.Options.WorkLimit }, parseCount),
	"row_tolerance": optionOf(func(s *solver) *float64 { return &s.settings.rowTolerance }, parseTolerance),
	"threads":       optionOf(func(s *solver) *int64 { return &s.settings.threads }, parseCount),
	"cache":         {func(s *solver) string { return s.settings.cache }, (*solver).setCache},
	"cache_memory":  cacheCap(func(s *solver) *int64 { return &s.settings.cacheMemory }),
	"cache_size":    cacheCap(func(s *solver) *int64 { return &s.settings.cacheSize }),
	"reuse_nested":  optionOf(func(s *solver) *bool { return &s.core.Options.ReuseNested }, parseSwitch),
	"dump":          optionOf(func(s *solver) *string { return &s.settings.dump }, dumpDirectory),
}

func optionOf[T any](field func(*solver) *T, parse func(string) (T, error)) option {
	return option{
		get: func(s *solver) string { return fmt.Sprint(*field(s)) },
		set: func(s *solver, text string) error {
			value, err := parse(text)
			if err == nil {
				*field(s) = value
			}
			return err
		},
	}
}

// cacheCap is a cap in bytes. Setting it opens the cache again, so that the order of options does not matter.
func cacheCap(field func(*solver) *int64) option {
	o := optionOf(field, parseCount)
	return option{o.get, func(s *solver, text string) error {
		before := *field(s)
		err := o.set(s, text)
		if bytes := *field(s); err == nil && bytes != 0 && bytes < cache.MinBytes {
			err = invalid("%d bytes is less than the least cap, %d", bytes, cache.MinBytes)
		}
		if err == nil && *field(s) != before {
			err = s.setCache(s.settings.cache)
		}
		if err != nil {
			*field(s) = before
		}
		return err
	}}
}

func parseEngine(text string) (core.Engine, error) { return core.ParseEngine(strings.TrimSpace(text)) }

func parseAmount(text string) (float64, error) {
	x, err := strconv.ParseFloat(strings.TrimSpace(text), 64)
	if err != nil && !errors.Is(err, strconv.ErrRange) || !(x >= 0) {
		return 0, invalid("%.40q is not a number of at least 0", text)
	}
	return x, nil
}

func parseTolerance(text string) (float64, error) {
	x, err := parseAmount(text)
	if math.IsInf(x, 0) {
		return 0, invalid("%.40q is not finite", text)
	}
	return x, err
}

// parseCount also takes a double, such as 1e9. One past the range is as good as the largest.
func parseCount(text string) (int64, error) {
	if n, err := strconv.ParseInt(text, 10, 64); err == nil && n >= 0 {
		return n, nil
	}
	switch x, err := parseAmount(text); {
	case err != nil || x != math.Trunc(x):
		return 0, invalid("%.40q is not a whole number of at least 0", text)
	case x < math.MaxInt64:
		return int64(x), nil
	}
	return math.MaxInt64, nil
}

func parseSwitch(text string) (bool, error) {
	switch strings.ToLower(strings.TrimSpace(text)) {
	case "true", "on", "yes", "1":
		return true, nil
	case "false", "off", "no", "0":
		return false, nil
	}
	return false, invalid("%.40q is not true or false", text)
}

func (s *solver) setTimeLimit(text string) error {
	seconds, err := parseAmount(text)
	if err == nil {
		s.core.Options.TimeLimit = wire.TimeLimit(seconds)
	}
	return err
}

func (s *solver) setCache(path string) error {
	var opened *cache.Cache
	var store core.Store
	var err error
	if path != "" && path != cache.Memory {
		if path, err = filepath.Abs(path); err != nil {
			return fileError(err)
		}
	}
	if path != "" {
		if opened, err = cache.Open(cache.Options{Path: path, MemoryBytes: s.settings.cacheMemory, FileBytes: s.settings.cacheSize}); err != nil {
			return fileError(err)
		}
		store = opened
	}
	s.closeCache()
	s.cache, s.settings.cache, s.core.Options.Store = opened, path, store
	return nil
}

func (s *solver) closeCache() {
	if s.cache != nil {
		_ = s.cache.Close() // Entries that were not written cost time, never an answer.
	}
}

func findOption(name *C.char) (option, error) {
	var r stringReader
	key := r.read(name)
	o, ok := options[key]
	if !ok {
		known := strings.Join(slices.Sorted(maps.Keys(options)), ", ")
		return o, cmp.Or(r.err, invalid("there is no option %.40q: the options are %s", key, known))
	}
	return o, nil
}

func (s *solver) setOption(name *C.char, value string) error {
	o, err := findOption(name)
	if err != nil {
		return err
	}
	if err := o.set(s, value); err != nil {
		return fmt.Errorf("option %s: %w", C.GoString(name), err)
	}
	return nil
}

//export ipSetOption
func ipSetOption(id C.uintptr_t, name, value *C.char) C.int {
	return call(id, func(s *solver) error {
		if value == nil {
			return errNull("value")
		}
		var r stringReader
		if text := r.read(value); r.err == nil {
			return s.setOption(name, text)
		}
		return r.err
	})
}

//export ipSetOptionDouble
func ipSetOptionDouble(id C.uintptr_t, name *C.char, value C.double) C.int {
	return call(id, func(s *solver) error {
		if key := C.GoString(name); key == "cache" || key == "dump" {
			return invalid("option %s takes a path, not a number", key)
		}
		return s.setOption(name, fmt.Sprint(float64(value)))
	})
}

//export ipGetOption
func ipGetOption(id C.uintptr_t, name *C.char, value **C.char) C.int {
	return call(id, func(s *solver) error {
		if value == nil {
			return errNull("value")
		}
		o, err := findOption(name)
		if err == nil {
			put(value, s.output.string(o.get(s)))
		}
		return err
	})
}

//export ipCacheStatistics
func ipCacheStatistics(id C.uintptr_t, out **C.char) C.int {
	return call(id, func(s *solver) error {
		if out == nil {
			return errNull("json")
		}
		var stats any = struct{}{}
		if s.cache != nil {
			stats = s.cache.Stats()
		}
		data, err := json.Marshal(stats)
		put(out, s.output.string(string(data)))
		return err
	})
}
