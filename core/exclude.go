package core

import (
	"intplane/core/internal/lattice"
	"intplane/core/internal/task"
	"intplane/core/internal/work"
)

// solveExcluding is solveRegion for a problem with constraints "not equal".
func (s *Solver) solveExcluding(*task.Problem, *task.Run) *lattice.Vector {
	work.Halt("constraints with != are not solved")
	return nil
}
