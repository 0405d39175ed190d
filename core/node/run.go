package node

import (
	"context"
	"math/big"
	"time"

	"intplane/core"
)

// progressInterval is the time between calls of the options' Progress.
const progressInterval = 50 * time.Millisecond

// A workshop is what a Solver keeps from call to call.
type workshop struct {
	core    core.Solver
	memo    memo
	words   []int64
	scratch big.Int
}

// A run is one call of a service: its limits, and its counts.
type run struct {
	*workshop
	ctx              context.Context
	options          core.Options
	solved           func(*core.Solver) error
	began, reported  time.Time
	result           Result // the counts and flags so far
	err              error
	stopped          string // why the run must end, or ""
	undecided        string // why the last block ended with Limit
	blockWork        int64  // if positive, the most work for one block
	isTop            bool   // the block being solved is the whole node
	progressFromCore func(core.Progress) bool

	// For Progress, and for a result after a limit: the best sum and a bound on it,
	// each without base, and how to state them. form is nil if best may be infeasible.
	best, bound, base *big.Int
	form              *form
}

// start begins a run. The function that it returns must be called to end it.
func (s *Solver) start(ctx context.Context) (*run, func()) {
	w, o := &s.workshop, s.Options
	r := &run{workshop: w, solved: s.Solved, ctx: ctx, options: o, began: time.Now(), result: Result{Guaranteed: true, Engine: core.Search}}
	r.reported = r.began
	if ctx.Done() == nil && o.Progress == nil {
		return r, func() {}
	}
	r.progressFromCore = r.hearCore
	interrupted := make(chan struct{})
	cancel := context.AfterFunc(ctx, func() {
		w.core.Interrupt()
		close(interrupted)
	})
	return r, func() {
		if !cancel() {
			<-interrupted // or it could end a block of the next run
		}
	}
}

// mustStop reports whether the run has met a limit, and calls Progress when it is due.
func (r *run) mustStop() bool {
	o := &r.options
	switch {
	case r.stopped != "":
	case r.ctx.Err() != nil:
		r.stopped = "interrupted"
	case o.WorkLimit > 0 && r.result.Work >= o.WorkLimit:
		r.stopped = "the work limit was reached"
	case o.TimeLimit > 0 && time.Since(r.began) >= o.TimeLimit:
		r.stopped = "the time limit was reached"
	case o.Progress != nil && time.Since(r.reported) >= progressInterval:
		r.report(0)
	}
	return r.stopped != "" || r.err != nil
}

// report calls Progress. work is that of the block being solved.
func (r *run) report(work int64) {
	p := core.Progress{Elapsed: time.Since(r.began), Work: r.result.Work + work}
	if r.form != nil && r.best != nil {
		p.Value = r.form.worth(new(big.Int).Add(r.base, r.best))
	}
	if r.form != nil && r.bound != nil {
		p.Bound = r.form.worth(new(big.Int).Add(r.base, r.bound))
	}
	if !r.options.Progress(p) {
		r.stopped = "interrupted"
	}
	r.reported = time.Now()
}

func (r *run) hearCore(p core.Progress) bool {
	r.noteTop(p.Value, p.Bound)
	if r.options.Progress != nil {
		r.report(p.Work)
	}
	return !r.mustStop()
}

// noteLimit records why a block ended without a proof.
func (r *run) noteLimit(result core.Result) {
	r.noteTop(result.Value, result.Bound)
	r.undecided = result.Message
	r.mustStop()
}

// noteTop keeps the value and bound of a block that is the whole node. Such a block has no constant.
func (r *run) noteTop(value, bound *big.Rat) {
	if r.isTop && value != nil {
		r.best = floor(value)
	}
	if r.isTop && bound != nil {
		r.bound = ceil(bound)
	}
}

// limitCore gives core what is left of the run's limits.
func (r *run) limitCore(isTop bool) {
	o := r.options
	o.Cutoff, o.Start, o.Trace, o.Progress = nil, nil, nil, r.progressFromCore
	if o.TimeLimit > 0 {
		o.TimeLimit = max(o.TimeLimit-time.Since(r.began), 1)
	}
	if o.WorkLimit > 0 {
		o.WorkLimit = max(o.WorkLimit-r.result.Work, 1)
	}
	if r.blockWork > 0 && (o.WorkLimit <= 0 || o.WorkLimit > r.blockWork) {
		o.WorkLimit = r.blockWork
	}
	r.core.Options, r.isTop = o, isTop
}

// end returns the run's counts with a status and a message.
func (r *run) end(status Status, message string) Result {
	result := r.result
	result.Status, result.Message = status, message
	result.Guaranteed = result.Guaranteed && status <= Limit
	return result
}

// halt turns errStopped into a result, and passes on any other error.
func (r *run) halt(err error) (Result, error) {
	if err != errStopped {
		return Result{}, err
	}
	r.result.Guaranteed = false
	return r.end(Limit, r.stopped), nil
}

// whyLimit says why the run ended without a proof.
func (r *run) whyLimit() string {
	if r.stopped != "" {
		return r.stopped
	}
	return r.undecided
}
