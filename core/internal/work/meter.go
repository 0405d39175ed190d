// Package work counts the arithmetic of a solve, and ends the solve when its
// owner says so.
//
// It imports nothing from this module.
package work

import "math"

// pollEvery is the work between two polls: a fraction of a millisecond.
const pollEvery = 1 << 14

// A Meter counts work. A unit is about one product of small integers, and the
// count depends on the input alone. The zero value never stops a solve.
//
// Every loop whose length depends on the input must spend, since that is the
// only way for a time limit or an interrupt to take effect.
type Meter struct {
	// Poll, if set, is called from Spend now and then. It may call [Halt].
	Poll func()

	used, next int64
	limit      int64 // of the solve
	allowance  int64 // of the innermost call of Within
}

// spent is the panic that ends the function given to Within.
type spent struct{}

// A Stop is the panic that ends a solve early. Only package core recovers it,
// so the state that a result is made from must be valid at every Spend.
type Stop struct{ Reason string }

// Halt ends the solve with status limit.
func Halt(reason string) { panic(Stop{reason}) }

// Reset starts a new count. If limit is positive, passing it halts the solve.
func (m *Meter) Reset(limit int64) {
	m.used, m.limit, m.allowance = 0, math.MaxInt64, math.MaxInt64
	if limit > 0 {
		m.limit = limit
	}
	m.schedule()
}

// Release lets the count go on with no limit and no polls, until the next Reset.
func (m *Meter) Release() { m.next = math.MaxInt64 }

// Used returns the work counted so far.
func (m *Meter) Used() int64 { return m.used }

// Spend counts n units of work.
func (m *Meter) Spend(n int) {
	if m.used += int64(n); m.used > m.next {
		m.check()
	}
}

// Within runs f, but abandons it once it has spent budget. It reports whether f finished.
func (m *Meter) Within(budget int64, f func()) (finished bool) {
	if m.limit == 0 {
		m.check()
	}
	outer := m.allowance
	m.allowance = m.used + min(budget, outer-m.used)
	m.schedule()
	defer func() {
		// A Stop, a fault, or the end of an outer allowance passes through.
		mine := m.used > m.allowance && m.used <= outer
		m.allowance = outer
		if !finished && mine {
			if cause := recover(); cause != (spent{}) {
				panic(cause)
			}
		}
	}()
	f()
	return true
}

func (m *Meter) check() {
	switch {
	case m.limit == 0: // the zero value
		m.limit, m.allowance = math.MaxInt64, math.MaxInt64
	case m.used > m.limit:
		Halt("the work limit was reached")
	case m.used > m.allowance:
		panic(spent{})
	}
	m.schedule()
	if m.Poll != nil {
		m.Poll()
	}
}

func (m *Meter) schedule() { m.next = min(m.used+pollEvery, m.limit, m.allowance) }
