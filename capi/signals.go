package main

// #include "entry.h"
import "C"

import (
	"sync/atomic"
	"time"

	"intplane/capi/internal/handle"
)

// A signal handler without SA_ONSTACK runs on the stack that it interrupts. A
// goroutine's is small, so the handler would write over other memory. Go adds the
// flag to the handlers that exist on loading, but most hosts install theirs later.
// To look takes a system call for each signal, too much for every call. So we look
// at the first call after a pause, and then at this interval while a call is running.
const signalInterval = 20 * time.Millisecond

var watchingSignals atomic.Bool

// watchSignals is for a caller that holds a handle.
func watchSignals() {
	if !watchingSignals.Load() {
		lookAtSignals()
	}
}

func lookAtSignals() {
	if watchingSignals.Swap(true) {
		return
	}
	C.ip_move_handlers_off_stack()
	time.AfterFunc(signalInterval, func() {
		// In this order, a call that begins meanwhile either is seen or sees the flag.
		watchingSignals.Store(false)
		if handle.AnyBusy() {
			lookAtSignals()
		}
	})
}
