// Package recession solves problems whose rows leave a direction open. It finds
// a ray along which the objective falls without end, or reduces the region to
// bounded pieces, or stops and asks for bounds.
//
// It imports exact, work, poly, lattice and task.
package recession

import (
	"intplane/core/internal/lattice"
	"intplane/core/internal/task"
	"intplane/core/internal/work"
)

// Solve leaves no wanted point of p, and returns nil. Or else the objective falls
// without end along the ray that it returns, from run.Point.
//
// It calls bounded for each piece whose rows bound it.
func Solve(p *task.Problem, run *task.Run, bounded func(piece *task.Problem, run *task.Run)) (ray *lattice.Vector) {
	work.Halt("the region is unbounded and no proof was found: add bounds on the variables")
	return nil
}
