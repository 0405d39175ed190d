package main

// #include <stdlib.h>
// #include "entry.h"
import "C"

import (
	"context"
	"sync/atomic"
	"unsafe"

	"intplane/cache"
	"intplane/capi/internal/handle"
	"intplane/capi/wire"
	"intplane/core"
	"intplane/core/text"
)

// A solver is what a handle names. Only the call that holds the handle touches
// it, but for what interrupt does.
type solver struct {
	core     core.Solver // has the options, and the problem of the node path
	whole    core.Solver // solves whole instances, and so leaves that problem alone
	settings settings
	cache    *cache.Cache
	progress progress
	cancel   atomic.Pointer[context.CancelFunc] // of the last call of run

	output    output
	lastError *C.char
	last      last
	names     [2]string // of the problem that core holds

	ints   nodeState[int64]
	floats nodeState[float64]

	model modelState
}

// last says where the last solve left its result: here for a whole instance, and
// in the core solver for a node. With neither, there is none.
type last struct {
	instance *wire.Instance
	answer   *text.Answer
	node     bool
	widened  bool
}

//export ipCreate
func ipCreate(out *C.uintptr_t) C.int {
	id, err := handle.New(&solver{settings: settings{rowTolerance: core.DefaultRowTolerance}})
	*out = C.uintptr_t(id)
	return codeOf(err)
}

//export ipDestroy
func ipDestroy(id C.uintptr_t) C.int {
	slot, err := handle.Acquire(handle.ID(id))
	if err != nil {
		return codeOf(err)
	}
	s := slot.Value().(*solver)
	slot.Retire()
	return codeOf(guarded((*solver).close, s))
}

func (s *solver) close() error {
	s.output.free()
	C.free(unsafe.Pointer(s.lastError))
	s.closeCache()
	return nil
}

//export ipInterrupt
func ipInterrupt(id C.uintptr_t) C.int {
	s, ok := handle.Peek(handle.ID(id)).(*solver)
	if !ok {
		return C.INTPLANE_ERROR_HANDLE
	}
	return codeOf(guarded((*solver).interrupt, s))
}

func (s *solver) interrupt() error {
	if cancel := s.cancel.Load(); cancel != nil {
		(*cancel)()
	}
	s.core.Interrupt()
	return nil
}
