package main

// #include "entry.h"
import "C"

import "intplane/core"

// progress is the host's callback. It is called only from the goroutine that a
// call entered on, which Go keeps on the host's thread.
type progress struct {
	callback C.intplane_progress_callback
	data     C.uintptr_t
}

//export ipSetProgress
func ipSetProgress(id C.uintptr_t, callback C.intplane_progress_callback, data C.uintptr_t) C.int {
	return call(id, func(s *solver) error {
		s.progress, s.core.Options.Progress = progress{callback, data}, nil
		if callback != nil {
			s.core.Options.Progress = s.progress.ofSolve
		}
		return nil
	})
}

// report tells the host, and returns whether to go on.
func (p progress) report(state C.intplane_progress) bool {
	state.size = C.sizeof_intplane_progress
	return C.ip_report(p.callback, p.data, &state) == 0
}

func (p progress) ofSolve(state core.Progress) bool {
	var o output
	defer o.free()
	return p.report(C.intplane_progress{
		flags:   flag(state.Value != nil, C.INTPLANE_HAS_POINT) | flag(state.Bound != nil, C.INTPLANE_HAS_BOUND),
		value:   o.number(state.Value),
		bound:   o.number(state.Bound),
		seconds: C.double(state.Elapsed.Seconds()),
		work:    C.int64_t(state.Work),
		total:   1,
	})
}
