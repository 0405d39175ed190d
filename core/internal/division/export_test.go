package division

import "sync"

// A Mode turns parts of the engine off, so that small problems reach the rest.
type Mode struct{ NoShortcuts, NoSectors, NoCuts bool }

// Use makes later solves run in the given mode.
func Use(m Mode) {
	engines = sync.Pool{New: func() any {
		return &engine{noShortcuts: m.NoShortcuts, noSectors: m.NoSectors, noCuts: m.NoCuts}
	}}
}
