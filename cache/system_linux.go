package cache

import (
	"runtime"

	"golang.org/x/sys/unix"
)

func writable(path string) bool { return unix.Access(path, unix.W_OK) == nil }

// shieldThread makes a write past the limit on file sizes fail, where SIGXFSZ
// would end a C host. The signal goes to the thread that wrote, so the calling
// goroutine takes a thread for life and blocks the signal there.
func shieldThread() {
	runtime.LockOSThread()
	var set unix.Sigset_t
	set.Val[0] = 1 << (unix.SIGXFSZ - 1)
	_ = unix.PthreadSigmask(unix.SIG_BLOCK, &set, nil) // it fails only for bad arguments
}
