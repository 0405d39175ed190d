package core

import (
	"fmt"
	"math/big"
	"strings"
	"time"
)

// Engine names a method of solving. Every engine is exact.
type Engine uint8

// The engines.
const (
	// Auto gives Search a budget polynomial in the input's size, then hands
	// Division its incumbent. It is fast, and keeps the guarantee.
	Auto Engine = iota
	// Search is a branch-and-bound that knows the lattice. It has no guarantee.
	Search
	// Division is the method of Del Pia, Hildebrand, Weismantel and Zemmer.
	Division
)

// String returns "auto", "search" or "division".
func (e Engine) String() string { return nameOf(e, "auto", "search", "division") }

// ParseEngine is the inverse of [Engine.String], in any case.
func ParseEngine(name string) (Engine, error) {
	for e := Auto; e <= Division; e++ {
		if strings.EqualFold(name, e.String()) {
			return e, nil
		}
	}
	return Auto, fmt.Errorf("%w: unknown engine %q: use auto, search or division", ErrInvalid, name)
}

// Options steer a solve. The zero value is the default. No option trades
// exactness for speed.
type Options struct {
	Engine Engine
	// Cutoff, if set, asks only for points that are strictly better than it.
	Cutoff *big.Rat
	// Start, if set, is a hint. It is ignored if it is infeasible.
	Start *Point
	// TimeLimit, if positive, ends the solve with status [Limit].
	TimeLimit time.Duration
	// WorkLimit, if positive, is the deterministic counterpart of TimeLimit.
	// Its unit is that of [Result.Work].
	WorkLimit int64
	// Store, if set, keeps the answers to problems that were costly to solve.
	Store Store
	// ReuseNested lets an answer in Store serve a region inside its own.
	ReuseNested bool
	// Progress, if set, is called about every 50 ms on the solving goroutine.
	// Returning false ends the solve with status [Limit].
	Progress func(Progress) bool
	// Trace, if set, is called with the corners of each cell or piece that an
	// engine visits. They are for pictures, and may be rounded.
	Trace func(engine Engine, corners [][2]*big.Rat)
}

// Progress is the state of a solve that has not ended.
type Progress struct {
	Value   *big.Rat // of the best point so far, or nil
	Bound   *big.Rat // no point is better than this; nil if none is known
	Elapsed time.Duration
	Work    int64
}
