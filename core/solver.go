package core

import (
	"context"
	"fmt"
	"math/big"
)

// A Solver solves one problem at a time and reuses its memory. The zero value is ready.
// Only Interrupt may be called while another method runs.
type Solver struct {
	// Options apply to every solve. On the node path a Node's cutoff and start replace those here.
	Options Options
}

var errUnbuilt = fmt.Errorf("%w: no engine is built yet", ErrInternal)

// Solve solves one problem. It is safe for concurrent use. A cancelled ctx gives status Limit.
func Solve(ctx context.Context, p *Problem, o Options) (Result, error) { return Result{}, errUnbuilt }

// Solve loads p and solves it.
func (s *Solver) Solve(ctx context.Context, p *Problem) (Result, error) { return Result{}, errUnbuilt }

// Best lists the k best points of p.
func (s *Solver) Best(ctx context.Context, p *Problem, k int) (List, error) {
	return List{}, errUnbuilt
}

// AllOptima lists the optimal points of p, at most limit of them.
func (s *Solver) AllOptima(ctx context.Context, p *Problem, limit int) (List, error) {
	return List{}, errUnbuilt
}

// Interrupt ends the solve in progress with status Limit. With none in progress it does nothing.
func (s *Solver) Interrupt() {}

// Load makes p the problem that SolveInt and SolveFloat solve.
func (s *Solver) Load(p *Problem) error { return errUnbuilt }

// SetObjectiveInt sets the objective from its coefficients of 1, x, y, x², xy, y², x³, ...; missing ones are 0.
func (s *Solver) SetObjectiveInt(sense Sense, coefs []int64) error { return errUnbuilt }

// SetObjectiveFloat is SetObjectiveInt for float64.
func (s *Solver) SetObjectiveFloat(sense Sense, coefs []float64) error { return errUnbuilt }

// SetRowsInt replaces all constraints by rows a·x + b·y ≤ c, given as triples a, b, c.
func (s *Solver) SetRowsInt(rows []int64) error { return errUnbuilt }

// SetRowsFloat is SetRowsInt for float64. A row that is not all integers is widened by tolerance·max(1, |c|).
func (s *Solver) SetRowsFloat(rows []float64, tolerance float64) error { return errUnbuilt }

// AddConstraintInt adds "polynomial relation 0", with coefficients ordered as in SetObjectiveInt.
func (s *Solver) AddConstraintInt(coefs []int64, relation Relation) error { return errUnbuilt }

// AddConstraintFloat is AddConstraintInt for float64. Nothing is widened.
func (s *Solver) AddConstraintFloat(coefs []float64, relation Relation) error { return errUnbuilt }

// SolveInt solves the loaded problem within a node's bounds, without allocating.
func (s *Solver) SolveInt(node *Node[int64], out *Outcome[int64]) error { return errUnbuilt }

// SolveFloat is SolveInt for float64.
func (s *Solver) SolveFloat(node *Node[float64], out *Outcome[float64]) error { return errUnbuilt }

// Result returns the exact result of the last solve.
func (s *Solver) Result() Result { return Result{} }

// LastProblem returns the problem of the last solve, node bounds and widening included, with its cutoff and start.
func (s *Solver) LastProblem() (*Problem, Options) { return nil, Options{} }

// Exact returns the number that a float64 stands for: see Number.
func Exact(x float64) (*big.Rat, error) { return nil, errUnbuilt }
