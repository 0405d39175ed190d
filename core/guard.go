package core

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"time"

	"intplane/core/internal/task"
	"intplane/core/internal/work"
)

const progressEvery = 50 * time.Millisecond

// A watch is what a solve looks at to know whether to stop.
type watch struct {
	ctx      context.Context
	start    time.Time
	reported time.Duration
}

// guard runs one solve under the limits in the options. It turns a stop into
// status Limit and any other panic into an error, and checks the point found.
func (s *Solver) guard(ctx context.Context, solve func() error) error {
	err := s.begin(ctx)
	if err == nil {
		err = s.catch(solve)
	}
	s.watch.ctx = nil
	if err == nil && s.run.Found {
		err = s.checkPoint()
	}
	if err != nil {
		s.status = 0
	}
	return err
}

func (s *Solver) begin(ctx context.Context) error {
	o := &s.Options
	if o.Engine > Division {
		return fmt.Errorf("%w: unknown engine %d", ErrInvalid, o.Engine)
	}
	if s.interrupted.Load() {
		s.interrupted.Store(false)
	}
	if s.meter.Poll == nil {
		s.meter.Poll = s.poll
	}
	s.watch.ctx, s.watch.reported = ctx, 0
	if o.TimeLimit > 0 || o.Progress != nil {
		s.watch.start = time.Now()
	}
	s.meter.Reset(o.WorkLimit)
	s.run.Reset(&s.meter)
	if o.Trace != nil {
		s.run.Trace = func(corners [][2]*big.Rat) { o.Trace(s.piece.engine, corners) }
	}
	s.status, s.engine, s.bound.Infinite = 0, max(o.Engine, Search), -1
	s.ray, s.message, s.guaranteed, s.cached = nil, "", false, false
	return nil
}

// A refusal is the panic that ends a solve with an error from deep inside it.
type refusal struct{ error }

func (s *Solver) catch(solve func() error) (err error) {
	defer func() {
		switch cause := recover().(type) {
		case nil:
		case work.Stop:
			s.status, s.message, s.ray = Limit, cause.Reason, nil
			s.run.Proved(&s.bound)
		case refusal:
			err = cause.error
		default:
			err = fmt.Errorf("%w: %v", ErrInternal, cause)
		}
	}()
	return solve()
}

// poll stops the solve if it should stop, and reports its progress when that is due.
func (s *Solver) poll() {
	if s.interrupted.Load() {
		work.Halt("the solve was interrupted")
	}
	if ctx := s.watch.ctx; ctx != nil && ctx.Err() != nil {
		if errors.Is(ctx.Err(), context.DeadlineExceeded) {
			work.Halt("the deadline was reached")
		}
		work.Halt("the solve was interrupted")
	}
	o := &s.Options
	if o.TimeLimit <= 0 && o.Progress == nil {
		return
	}
	elapsed := time.Since(s.watch.start)
	if o.TimeLimit > 0 && elapsed >= o.TimeLimit {
		work.Halt("the time limit was reached")
	}
	if o.Progress != nil && elapsed-s.watch.reported >= progressEvery {
		if s.watch.reported = elapsed; !o.Progress(s.progress(elapsed)) {
			work.Halt("the solve was interrupted")
		}
	}
}

// progress describes the solve. It runs in the middle of any step, so it uses no shared scratch.
func (s *Solver) progress(elapsed time.Duration) Progress {
	p := Progress{Elapsed: elapsed, Work: s.meter.Used()}
	if s.run.Found {
		p.Value = s.userRat(&s.run.Value)
	}
	var bound task.Bound
	if run := s.piece.run; s.piece.problem != nil {
		// A floor raised at a time of the clock's choosing would change the count of work.
		var floor task.Bound
		floor.Set(&run.Floor)
		defer run.Floor.Set(&floor)
		s.raiseFloor()
	}
	if s.run.Proved(&bound); bound.Infinite == 0 {
		p.Bound = s.userRat(&bound.Value)
	}
	return p
}

// checkPoint checks the incumbent against the loaded problem, which no engine has touched.
func (s *Solver) checkPoint() error {
	run, z := &s.run, &s.run.Point
	s.meter.Release()
	if !run.Feasible(&s.problem, z) || s.isExcluded(run, z) {
		return fmt.Errorf("%w: the point found breaks a constraint", ErrInternal)
	}
	if s.ray == nil && run.Evaluator.At(run.Meter, s.problem.F, &z[0], &z[1]).Cmp(&run.Value) != 0 {
		return fmt.Errorf("%w: the point found does not have the value found", ErrInternal)
	}
	return nil
}
