// Package wire reads and writes the FlatBuffers of include/intplane.fbs.
//
// It owns that stored format, and the verifier that runs before any buffer is
// read. It imports core and core/text, and needs no cgo. Every error wraps
// [core.ErrInvalid] or [core.ErrLimit].
package wire

//go:generate flatc --go --gen-onefile --go-namespace fb -o internal/fb ../../include/intplane.fbs
//go:generate gofmt -w internal/fb

import (
	"cmp"
	"fmt"
	"math"
	"time"

	"intplane/core"
	"intplane/core/text"
)

const (
	format             = 1 // the newest that this release reads
	instanceIdentifier = "IPLN"
	resultIdentifier   = "IPLR"
)

// An Instance is a problem in two variables, with what is asked of it and how.
type Instance struct {
	text.Instance
	// These replace the solver's options, unless they are zero.
	Engine    core.Engine
	TimeLimit time.Duration
	WorkLimit int64
}

// Options returns o with the engine and the limits that the instance sets.
func (in *Instance) Options(o core.Options) core.Options {
	o.Engine = cmp.Or(in.Engine, o.Engine)
	o.TimeLimit = cmp.Or(in.TimeLimit, o.TimeLimit)
	o.WorkLimit = cmp.Or(in.WorkLimit, o.WorkLimit)
	return o
}

// IsInstance reports whether data starts as an Instance does. The root's offset
// is less than 2^26, and so its last byte is one that no text holds.
func IsInstance(data []byte) bool { return hasIdentifier(data, instanceIdentifier) && data[word-1] < 4 }

// TimeLimit converts seconds, which are not negative. A tiny limit
// is still a limit, and one longer than a Duration holds is 0: none.
func TimeLimit(seconds float64) time.Duration {
	if nanoseconds := seconds * float64(time.Second); 0 < nanoseconds && nanoseconds < math.MaxInt64 {
		return max(1, time.Duration(math.Round(nanoseconds)))
	}
	return 0
}

// A reader converts a verified buffer. It keeps its first error.
type reader struct {
	maxDigits int // of a numerator or a denominator
	err       error
}

func (r *reader) fail(kind error, format string, args ...any) {
	if r.err == nil {
		r.err = fmt.Errorf("%w: %s", kind, fmt.Sprintf(format, args...))
	}
}

func (r *reader) checkFormat(needed uint16) {
	if needed > format {
		r.fail(core.ErrInvalid, "the buffer needs format %d, and this release reads up to format %d", needed, format)
	}
}

// known returns a value of an enumeration, and fails if it is past the last.
func known[T ~uint8](r *reader, name string, value, last T) T {
	if value > last {
		r.fail(core.ErrInvalid, "unknown %s %d in the buffer", name, uint8(value))
	}
	return value
}
