// Command capi is the C library: the functions of include/intplane.h.
//
// It owns handles, options by name, and the passage of memory, errors and
// callbacks between C and Go. It may import core, its public subpackages, cache
// and its own subpackages, and nothing imports it.
//
// A public function is a C function whose body is ENTER (entry.h). That calls an
// exported Go function, whose name starts with "ip", and whose body is call or run.
package main

/*
#cgo CFLAGS: -I${SRCDIR}/../include
#include "entry.h"
*/
import "C"

import "intplane/capi/internal/filelimit"

func init() { filelimit.Restore() }

func main() {}

//export ipPing
func ipPing() C.int { return C.INTPLANE_OK }
