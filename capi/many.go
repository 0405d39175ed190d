package main

// #include "entry.h"
import "C"

import (
	"cmp"
	"context"
	"runtime"
	"sync"
	"sync/atomic"
	"time"
	"unsafe"

	"intplane/core"
	"intplane/core/text"
)

const (
	progressInterval = 50 * time.Millisecond
	// threadsPerCore caps the option. Past it, threads only take memory.
	threadsPerCore = 4
)

// A batch is the instances of one call, which workers take in turn.
type batch struct {
	format
	solver     *solver
	instances  []C.intplane_buffer
	results    [][]byte
	next, done atomic.Int64
	work       atomic.Int64
}

//export ipSolveMany
func ipSolveMany(id C.uintptr_t, instances *C.intplane_buffer, count C.size_t, results *C.intplane_buffer) C.int {
	return flatBuffers.solveMany(id, instances, count, results)
}

//export ipSolveJSONMany
func ipSolveJSONMany(id C.uintptr_t, instances *C.intplane_buffer, count C.size_t, results *C.intplane_buffer) C.int {
	return jsonLines.solveMany(id, instances, count, results)
}

func (f format) solveMany(id C.uintptr_t, instances *C.intplane_buffer, count C.size_t, results *C.intplane_buffer) C.int {
	return run(id, func(ctx context.Context, s *solver) error {
		in, inErr := array[C.intplane_buffer]("the array of instances", unsafe.Pointer(instances), count)
		out, outErr := array[C.intplane_buffer]("the array of results", unsafe.Pointer(results), count)
		if err := cmp.Or(inErr, outErr); err != nil {
			return err
		}
		b := &batch{format: f, solver: s, instances: in, results: make([][]byte, len(in))}
		if err := b.solve(ctx); err != nil {
			return err
		}
		for i, result := range b.results {
			put(&out[i], s.output.buffer(result))
		}
		return nil
	})
}

// solve runs the workers, and reports their progress from the caller's thread.
func (b *batch) solve(ctx context.Context) error {
	ctx, stop := context.WithCancel(ctx)
	cores := int64(runtime.GOMAXPROCS(0))
	failures := make([]error, min(cmp.Or(b.solver.settings.threads, cores), threadsPerCore*cores, int64(len(b.instances))))
	var workers sync.WaitGroup
	for i := range failures {
		workers.Go(func() { failures[i] = b.worker(ctx) })
	}
	finished := make(chan struct{})
	go func() { workers.Wait(); close(finished) }()
	defer func() { stop(); <-finished }() // Even after a panic: they read the caller's memory.
	b.watch(finished, stop)
	return cmp.Or(failures...)
}

func (b *batch) watch(finished <-chan struct{}, stop func()) {
	start, ticker := time.Now(), time.NewTicker(progressInterval)
	defer ticker.Stop()
	for host := b.solver.progress; host.callback != nil; {
		select {
		case <-finished:
			return
		case <-ticker.C:
		}
		if !host.report(C.intplane_progress{
			seconds: C.double(time.Since(start).Seconds()),
			work:    C.int64_t(b.work.Load()),
			done:    C.size_t(b.done.Load()),
			total:   C.size_t(len(b.instances)),
		}) {
			stop()
			break
		}
	}
	<-finished
}

// worker solves instances until none is left. A new thread has the floating-point
// mode of the one that made it, which may have been the host's.
func (b *batch) worker(ctx context.Context) (err error) {
	defer catch(&err)
	runtime.LockOSThread()
	defer runtime.UnlockOSThread()
	C.ip_float_reset()
	var on core.Solver
	for i := b.next.Add(1) - 1; i < int64(len(b.instances)); i = b.next.Add(1) - 1 {
		answer, sense := b.answer(ctx, &on, b.instances[i])
		b.results[i] = b.write(answer, sense)
		b.work.Add(answer.Work)
		b.done.Add(1)
	}
	return nil
}

func (b *batch) answer(ctx context.Context, on *core.Solver, instance C.intplane_buffer) (*text.Answer, core.Sense) {
	if ctx.Err() != nil {
		return &text.Answer{Status: core.Limit, Message: "interrupted before this instance was read"}, core.Minimize
	}
	in, name, err := b.readFrom(instance.data, instance.size)
	if err == nil {
		options := b.solver.core.Options
		options.Progress = nil
		var answer *text.Answer
		if answer, err = b.solver.solveOn(ctx, on, options, in); err == nil {
			return answer, in.Sense()
		}
	}
	refusal := text.Refusal(name, err)
	return &refusal, core.Minimize
}
