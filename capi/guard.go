package main

// #include <stdlib.h>
// #include "entry.h"
import "C"

import (
	"context"
	"errors"
	"fmt"
	"runtime/debug"
	"unsafe"

	"intplane/capi/internal/handle"
	"intplane/core"
)

// errFile marks a cache or a dump that could not be opened or written.
var errFile = errors.New("cannot use a file")

func invalid(format string, args ...any) error {
	return fmt.Errorf("%w: %s", core.ErrInvalid, fmt.Sprintf(format, args...))
}

func codeOf(err error) C.int {
	switch {
	case err == nil:
		return C.INTPLANE_OK
	case errors.Is(err, core.ErrInvalid):
		return C.INTPLANE_ERROR_INVALID
	case errors.Is(err, core.ErrLimit), errors.Is(err, handle.ErrTooMany):
		return C.INTPLANE_ERROR_LIMIT
	case errors.Is(err, handle.ErrUnknown):
		return C.INTPLANE_ERROR_HANDLE
	case errors.Is(err, handle.ErrBusy):
		return C.INTPLANE_ERROR_BUSY
	case errors.Is(err, errFile):
		return C.INTPLANE_ERROR_FILE
	}
	return C.INTPLANE_ERROR_INTERNAL
}

// catch, when deferred, turns a panic into an error. Every goroutine needs one.
func catch(err *error) {
	if cause := recover(); cause != nil {
		*err = fmt.Errorf("%w: %v\n%s", core.ErrInternal, cause, debug.Stack())
	}
}

func guarded(f func(*solver) error, s *solver) (err error) {
	defer catch(&err)
	return f(s)
}

// call runs f with sole use of a solver, and turns its error or panic into a
// code and the solver's last error. It does not allocate.
func call(id C.uintptr_t, f func(*solver) error) C.int {
	slot, err := handle.Acquire(handle.ID(id))
	if err != nil {
		return codeOf(err)
	}
	watchSignals()
	s := slot.Value().(*solver)
	if err = guarded(f, s); err != nil {
		C.free(unsafe.Pointer(s.lastError))
		s.lastError = C.CString(err.Error())
	}
	s.output.turn()
	slot.Release()
	return codeOf(err)
}

// run is call for work that may take long. intplane_interrupt cancels its
// context, and so is not lost if it comes before or between the solves.
func run(id C.uintptr_t, f func(context.Context, *solver) error) C.int {
	return call(id, func(s *solver) error {
		ctx, cancel := context.WithCancel(context.Background())
		defer cancel()
		s.cancel.Store(&cancel)
		return f(ctx, s)
	})
}

//export ipLastError
func ipLastError(id C.uintptr_t, message **C.char) C.int {
	return call(id, func(s *solver) error {
		put(message, s.lastError)
		return nil
	})
}
