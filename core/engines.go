package core

import (
	"fmt"
	"math"

	"intplane/core/internal/division"
	"intplane/core/internal/lattice"
	"intplane/core/internal/recession"
	"intplane/core/internal/task"
)

// A piece is the bounded problem that an engine has in hand.
type piece struct {
	problem   *task.Problem // nil if there is none
	run       *task.Run
	box       lattice.Box
	engine    Engine
	searching bool // the search holds this piece's open cells
}

// solveRegion leaves no wanted point of p, or returns a ray from the run's
// incumbent along which p is unbounded. Constraints "not equal" are not its concern.
// On entry, the run's floor is a bound on all of p.
func (s *Solver) solveRegion(p *task.Problem, run *task.Run) *lattice.Vector {
	if s.piece.box.Enclose(run.Meter, p.Rows, &s.scratch) {
		s.solvePiece(p, run)
		return nil
	}
	return recession.Solve(p, run, s.solveBounded)
}

// solveBounded leaves no wanted point of a problem whose rows bound it.
func (s *Solver) solveBounded(p *task.Problem, run *task.Run) {
	if !s.piece.box.Enclose(run.Meter, p.Rows, &s.scratch) {
		panic("a piece is not bounded")
	}
	s.solvePiece(p, run)
}

// solvePiece is solveBounded once s.piece has the box, and the run a floor.
func (s *Solver) solvePiece(p *task.Problem, run *task.Run) {
	if !s.piece.box.Empty() && !run.Closed() {
		s.piece.problem, s.piece.run, s.piece.searching = p, run, false
		defer s.leavePiece()
		s.runEngines(p, run)
	}
	run.Floor.Infinite = 1
}

// leavePiece keeps the bound of a piece that was stopped.
func (s *Solver) leavePiece() {
	s.raiseFloor()
	s.piece.problem = nil
}

// raiseFloor brings the floor of the piece in hand up to date.
func (s *Solver) raiseFloor() {
	run := s.piece.run
	if s.piece.problem == nil || run.Floor.Infinite > 0 {
		return
	}
	if s.piece.searching {
		s.search.RaiseFloor()
	}
	if run.Floor.Infinite < 0 {
		s.piece.problem.Floor(&run.Floor, &s.piece.box)
	}
}

// glance is the work that every piece gets from the search before anything else
// is considered: most need no more. It is a constant, so the guarantee stands.
const glance = 4000

// turnGrowth is the ratio of an engine's turn to its last.
const turnGrowth = 4

// runEngines solves the piece in hand. Auto gives the search a budget that is
// polynomial in the input's size, and hands division the incumbent and the floor.
// Should division need several times as much, the two take ever longer turns.
// The whole then costs a constant times what the better engine needs.
func (s *Solver) runEngines(p *task.Problem, run *task.Run) {
	began, budget := run.Meter.Used(), int64(0)
	searchUpTo := func(work int64) bool {
		return s.Options.Engine != Division && s.search.Continue(work-(run.Meter.Used()-began))
	}
	if s.Options.Engine != Division {
		s.piece.engine, s.piece.searching = Search, true
		s.search.Start(p, &s.piece.box, run)
		if s.search.Continue(glance) {
			return
		}
		budget = s.searchBudget(p)
	}
	if s.Options.Store != nil {
		if searchUpTo(min(budget, s.memo.patience.budget(p))) {
			s.memo.patience.passed()
			return
		}
		if settled, hit := s.memo.recall(s.Options.Store, s.Options.ReuseNested, p, run); settled {
			s.cached = s.cached || hit
			return
		}
	}
	if s.Options.Engine == Division {
		s.divide(p, run)
	} else if !searchUpTo(budget) {
		for turn := turnGrowth * budget; !s.tryDivision(p, run, turn) && !s.search.Continue(turn); {
			turn *= turnGrowth
		}
	}
	if s.Options.Store != nil {
		s.memo.remember(p, run.Meter.Used()-began)
	}
}

func (s *Solver) searchBudget(p *task.Problem) int64 {
	if s.Options.Engine == Search || !s.isDivisible(p) {
		return math.MaxInt64
	}
	return division.Budget(p, &s.piece.box, s.isForm(p.F))
}

func (s *Solver) divide(p *task.Problem, run *task.Run) {
	if !division.Accepts(p) {
		panic(refusal{fmt.Errorf("%w: the division engine takes no curved constraint, "+
			"but for one inequality under a linear objective: use the engine auto", ErrInvalid)})
	}
	s.piece.engine = Division
	division.Solve(p, &s.piece.box, run)
}

// tryDivision gives division a turn, and reports whether it finished.
func (s *Solver) tryDivision(p *task.Problem, run *task.Run, budget int64) bool {
	s.raiseFloor()
	s.piece.engine = Division
	if !division.Try(p, &s.piece.box, run, budget) {
		s.piece.engine = Search
		return false
	}
	s.engine = Division
	return true
}
