package main

import (
	"bufio"
	"cmp"
	"context"
	"errors"
	"io"
	"runtime"
	"sync"
	"sync/atomic"
	"time"

	"intplane/core"
	"intplane/core/text"
)

const batchUsage = `Usage:
  intplane batch [FILE] [flags]

Reads JSON Lines, or a JSON array, from FILE or standard input. Writes a line for each
instance, in order and as soon as it is solved. One that is refused gets the status
"error" and makes the exit code 2; the rest are still solved.

Example:
  echo '{"sense": "max", "objective": "x*y", "constraints": ["x + 2y <= 9", "x, y >= 0"]}' | intplane batch
`

const (
	maxJobs = 1024
	// lookAhead is how many instances a job may get ahead of a slow one that holds up the output.
	lookAhead = 256
)

func batch(c console, args []string) (int, error) {
	var f solverFlags
	flags := newFlags("batch")
	f.register(flags)
	jobs := flags.IntP("jobs", "j", 1, "solve `N` instances at once; 0 is one for each core")
	args, err := parseFlags(c, flags, batchUsage, args)
	switch {
	case err != nil:
		return 0, err
	case len(args) > 1:
		return 0, misuse("batch reads one file, and was given %d", len(args))
	case *jobs < 0 || *jobs > maxJobs:
		return 0, misuse("--jobs takes a number from 0 to %d", maxJobs)
	}
	input, closeInput, err := openInput(c, append(args, "-")[0])
	if err != nil {
		return 0, err
	}
	defer closeInput()
	options, release, err := f.open(c)
	if err != nil {
		return 0, err
	}
	defer release()
	ctx, stop := interruptible()
	defer stop()
	return runBatch(ctx, c, input, options, cmp.Or(*jobs, runtime.GOMAXPROCS(0)))
}

// A job is one instance on its way from the input to the output.
type job struct {
	record text.Record
	size   int
	done   chan struct{} // closed once line and err are set
	line   []byte
	err    error
}

// A pipeline has one reader, several solvers and one writer. Each job goes to
// both queues, so the writer meets them in the order of the input.
type pipeline struct {
	unsolved, unwritten chan *job
	held                atomic.Int64  // bytes of the jobs that are not yet written
	written             chan struct{} // signals that held has fallen
	readErr             error         // set before unwritten is closed
}

func runBatch(ctx context.Context, c console, input io.Reader, o core.Options, jobs int) (int, error) {
	ctx, cancel := context.WithCancel(ctx)
	p := &pipeline{unsolved: make(chan *job, lookAhead*jobs), unwritten: make(chan *job, lookAhead*jobs), written: make(chan struct{}, 1)}
	var solvers sync.WaitGroup
	for range jobs {
		solvers.Go(func() { p.solve(ctx, &core.Solver{Options: o}) })
	}
	go p.read(ctx, text.NewStream(input)) // not waited for: nothing wakes a read from a terminal
	defer solvers.Wait()
	defer cancel()
	w := writer{out: bufio.NewWriter(c.out), meter: newMeter(c, input), shared: isTerminal(c.out)}
	defer w.meter.erase()
	err := p.write(ctx, &w, &solvers)
	if ctx.Err() != nil {
		w.code = exitInterrupted
	}
	return w.code, errors.Join(err, w.flush())
}

func (p *pipeline) read(ctx context.Context, stream *text.Stream) {
	defer close(p.unwritten)
	for p.waitForRoom(ctx) {
		record, err := stream.Next()
		if err != nil {
			if err != io.EOF {
				p.readErr = err
			}
			return
		}
		j := &job{record: record, size: record.Size(), done: make(chan struct{})}
		p.held.Add(int64(j.size))
		for _, queue := range [...]chan *job{p.unwritten, p.unsolved} {
			select {
			case queue <- j:
			case <-ctx.Done():
				return
			}
		}
	}
}

// waitForRoom keeps large instances from piling up.
func (p *pipeline) waitForRoom(ctx context.Context) bool {
	for p.held.Load() > text.MaxBytes/4 {
		select {
		case <-p.written:
		case <-ctx.Done():
			return false
		}
	}
	return true
}

func (p *pipeline) solve(ctx context.Context, solver *core.Solver) {
	for ctx.Err() == nil {
		select {
		case j := <-p.unsolved:
			var answer text.Answer
			answer, j.err = j.record.Solve(ctx, solver)
			j.record, j.line = text.Record{}, append(answer.AppendJSON(nil), '\n')
			close(j.done)
		case <-ctx.Done():
		}
	}
}

// write writes the answers. Once ctx ends, it writes those that were begun, with their best points so far.
func (p *pipeline) write(ctx context.Context, w *writer, solvers *sync.WaitGroup) error {
	for w.err == nil {
		j, open := await(ctx, w, p.unwritten)
		if !open && ctx.Err() == nil {
			return p.readErr
		}
		if !open {
			break
		}
		if await(ctx, w, j.done); ctx.Err() != nil {
			solvers.Wait()
		}
		if j.line == nil {
			break
		}
		w.put(j)
		p.held.Add(-int64(j.size))
		select {
		case p.written <- struct{}{}:
		default:
		}
	}
	return nil
}

// await receives from queue, and brings the output up to date before it waits.
// It reports false if queue is closed, or if it is empty and ctx has ended.
func await[T any](ctx context.Context, w *writer, queue <-chan T) (value T, ok bool) {
	select {
	case value, ok = <-queue:
		return value, ok
	default:
	}
	_ = w.flush() // kept in w.err
	for {
		var tick <-chan time.Time
		if w.meter != nil {
			tick = time.After(patience)
		}
		select {
		case value, ok = <-queue:
			return value, ok
		case <-ctx.Done():
			return value, false
		case <-tick:
			w.meter.draw()
		}
	}
}

// A writer puts out the answers of a batch, and keeps its exit code.
type writer struct {
	out    *bufio.Writer
	meter  *meter
	shared bool // the answers go to the terminal too
	code   int
	err    error
}

func (w *writer) put(j *job) {
	if j.err != nil && w.code != exitFailed {
		w.code = exitCodeOf(j.err)
	}
	if w.shared {
		w.meter.erase()
	}
	if _, w.err = w.out.Write(j.line); w.shared {
		_ = w.flush() // kept in w.err
	}
	w.meter.count(j.size)
	w.meter.draw()
}

// flush returns the first error of any write.
func (w *writer) flush() error {
	w.err = w.out.Flush()
	return w.err
}
