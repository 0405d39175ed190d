package main

// #include <stdlib.h>
// #include "entry.h"
import "C"

import (
	"math/big"
	"unsafe"
)

// An output is the C memory that a solver hands back. A call's memory is freed
// only when the next call that made any has ended, since that call may be reading it.
type output struct {
	fresh, kept []unsafe.Pointer // the blocks of this call, and of the one before
	room        []byte           // what is left of the newest block
}

const blockSize = 1024 // holds a usual result whole

// alloc returns size zeroed bytes, aligned to 8.
func (o *output) alloc(size int) []byte {
	padded := (size + 7) &^ 7
	if padded > len(o.room) {
		n := max(padded, blockSize)
		block := C.malloc(C.size_t(n))
		o.fresh = append(o.fresh, block)
		o.room = unsafe.Slice((*byte)(block), n)
	}
	bytes := o.room[:size]
	clear(bytes)
	if o.room = o.room[padded:]; len(o.room) == 0 {
		o.room = nil
	}
	return bytes
}

// turn ends a call.
func (o *output) turn() {
	if len(o.fresh) > 0 {
		o.drop()
	}
}

// drop frees what was kept, and keeps what is fresh.
func (o *output) drop() {
	for _, block := range o.kept {
		C.free(block)
	}
	clear(o.kept)
	o.fresh, o.kept, o.room = o.kept[:0], o.fresh, nil
}

func (o *output) free() {
	o.drop()
	o.drop()
}

// terminated copies text, and a NUL after it.
func terminated[T string | []byte](o *output, text T) unsafe.Pointer {
	bytes := o.alloc(len(text) + 1)
	copy(bytes, text)
	return unsafe.Pointer(&bytes[0])
}

func (o *output) string(s string) *C.char { return (*C.char)(terminated(o, s)) }

func (o *output) buffer(data []byte) C.intplane_buffer {
	return C.intplane_buffer{data: terminated(o, data), size: C.size_t(len(data))}
}

// number returns NULL for nil.
func (o *output) number(x *big.Rat) *C.char {
	if x == nil {
		return nil
	}
	return o.string(x.RatString())
}

// outputArray returns count zeroed elements. They may point only to C memory.
func outputArray[T any](o *output, count int) []T {
	var element T
	bytes := o.alloc(count * int(unsafe.Sizeof(element)))
	return unsafe.Slice((*T)(unsafe.Pointer(unsafe.SliceData(bytes))), count)
}

// flag returns bit if it is to be set, and else 0.
func flag(set bool, bit C.uint32_t) C.uint32_t {
	if set {
		return bit
	}
	return 0
}

// put is *to = value, for the caller's memory. An assignment of pointers would
// show the collector what was there before, and if that is uninitialised it may
// look like a bad Go pointer, which ends the process.
func put[T any](to *T, value T) {
	size := unsafe.Sizeof(value)
	copy(unsafe.Slice((*byte)(unsafe.Pointer(to)), size), unsafe.Slice((*byte)(unsafe.Pointer(&value)), size))
}
