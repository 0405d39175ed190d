package main

import (
	"fmt"
	"math"
	"os"
	"runtime/debug"
	"syscall"
)

// Under `ulimit -v`, the Go runtime's reservations take some 700 MB of the cap,
// and its collector would let garbage grow past the rest. So it is told what is left.
func init() {
	const arena = 64 << 20 // the heap takes address space in these steps
	var limit syscall.Rlimit
	if syscall.Getrlimit(syscall.RLIMIT_AS, &limit) != nil || limit.Cur > math.MaxInt64 {
		return
	}
	var pages int64
	statm, _ := os.ReadFile("/proc/self/statm") // without it, nothing is scanned
	if _, err := fmt.Sscan(string(statm), &pages); err == nil {
		left := int64(limit.Cur) - pages*int64(os.Getpagesize()) - arena
		debug.SetMemoryLimit(min(max(left, arena), debug.SetMemoryLimit(-1)))
	}
}
