// Package division is the engine that runs in polynomial time.
//
// It imports exact, work, poly, lattice and task.
package division

import (
	"math"

	"intplane/core/internal/lattice"
	"intplane/core/internal/task"
	"intplane/core/internal/work"
)

// Accepts reports whether [Solve] can solve the bounded problem p.
func Accepts(_ *task.Problem) bool { return false }

// Solve leaves no wanted point of p, which is bounded by box and has tight rows.
func Solve(_ *task.Problem, _ *lattice.Box, _ *task.Run) {
	work.Halt("the division engine does not take this problem")
}

// Budget returns the work that the search may spend on p before [Solve] takes over.
func Budget(_ *task.Problem, _ *lattice.Box, _ bool) int64 { return math.MaxInt64 }
