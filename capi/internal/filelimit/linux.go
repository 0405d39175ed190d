//go:build linux && (amd64 || arm64)

package filelimit

import _ "unsafe" // for go:linkname

const openFiles = 7 // RLIMIT_NOFILE

type limit struct{ soft, hard uint64 }

//go:linkname prlimit syscall.prlimit
func prlimit(pid, resource int, set, get *limit) error

var original = current()

func current() (l limit) {
	_ = prlimit(0, openFiles, nil, &l) // A failure gives zero, which restore never matches.
	return l
}

func restore() {
	if current() == (limit{original.hard - 1, original.hard}) {
		_ = prlimit(0, openFiles, &original, nil)
	}
}
