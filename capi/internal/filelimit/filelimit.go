// Package filelimit gives a host back its limit on open files.
//
// Package syscall starts by raising the soft limit to one below the hard limit.
// A host that uses select counts on its own, and its children inherit it. Go
// starts on a thread of its own, and meanwhile the host may set the limit. So
// the one to restore is read just before syscall starts. That is why
// this package imports nothing: among packages whose imports have started, Go
// starts the first by path.
package filelimit

// Restore undoes the raise, unless the host has set the limit since.
func Restore() { restore() }
