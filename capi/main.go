// Command capi is the C library: the functions of include/intplane.h.
//
// It owns handles, options by name, and the passage of memory, errors and
// callbacks between C and Go. It may import core, its public subpackages, cache
// and capi/wire, and nothing imports it.
package main

/*
#cgo CFLAGS: -I${SRCDIR}/../include
*/
import "C"

func main() {}
