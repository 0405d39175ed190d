package main

// #include <string.h>
// #include "entry.h"
import "C"

import (
	"fmt"
	"slices"
	"unsafe"

	"intplane/core"
	"intplane/core/text"
)

func errNull(name string) error { return invalid("%s is NULL", name) }

func errTooLarge(name string) error {
	return fmt.Errorf("%w: %s passes the limit of %d MB", core.ErrLimit, name, text.MaxBytes>>20)
}

func checkRows(count C.size_t) error {
	if count > core.MaxRows {
		return fmt.Errorf("%w: %d rows pass the limit of %d", core.ErrLimit, count, core.MaxRows)
	}
	return nil
}

// array views the caller's array of count elements. The view must not outlive the call.
func array[T any](name string, first unsafe.Pointer, count C.size_t) ([]T, error) {
	var element T
	switch {
	case count == 0:
		return nil, nil
	case first == nil:
		return nil, errNull(name)
	case uintptr(count) > text.MaxBytes/unsafe.Sizeof(element):
		return nil, errTooLarge(name)
	}
	return unsafe.Slice((*T)(first), count), nil
}

// A stringReader copies the caller's strings, up to the limit on their total size.
type stringReader struct {
	used C.size_t
	err  error
}

// read returns "" for NULL, and after an error.
func (r *stringReader) read(s *C.char) string {
	if s == nil || r.err != nil {
		return ""
	}
	n := C.strnlen(s, text.MaxBytes+1)
	if r.used += n; r.used > text.MaxBytes {
		r.err = errTooLarge("the text")
		return ""
	}
	return C.GoStringN(s, C.int(n))
}

// checkSize checks a struct that starts with its size. A caller built against a
// later header has a larger one, whose further fields are left alone.
func checkSize[T any](name string, p *T) error {
	if p == nil {
		return errNull(name)
	}
	if size := sizeField(p); size < unsafe.Sizeof(*p) {
		return invalid("%s->size is %d, and must be the struct's sizeof, at least %d", name, size, unsafe.Sizeof(*p))
	}
	return nil
}

// checkInput is checkSize for a struct that is read. To ignore a further field
// that is set would be to answer another question.
func checkInput[T any](name string, p *T) error {
	if err := checkSize(name, p); err != nil || sizeField(p) == unsafe.Sizeof(*p) {
		return err
	}
	const largest = 1024 // a size past this was never set, and says nothing of what may be read
	size := sizeField(p)
	if size > largest || slices.Max(unsafe.Slice((*byte)(unsafe.Pointer(p)), size)[unsafe.Sizeof(*p):]) != 0 {
		return invalid("%s->size is %d: it is wrong, or the struct sets a field that this release lacks", name, size)
	}
	return nil
}

func sizeField[T any](p *T) uintptr { return uintptr(*(*uint32)(unsafe.Pointer(p))) }

func senseOf(sense C.int) (core.Sense, error) {
	if sense != C.INTPLANE_MINIMIZE && sense != C.INTPLANE_MAXIMIZE {
		return 0, invalid("the sense %d is not INTPLANE_MINIMIZE or INTPLANE_MAXIMIZE", sense)
	}
	return core.Sense(sense), nil
}

func relationOf(relation C.int) (core.Relation, error) {
	if relation < C.INTPLANE_LESS_EQUAL || relation > C.INTPLANE_NOT_EQUAL {
		return 0, invalid("the relation %d is not one of enum intplane_relation", relation)
	}
	return core.Relation(relation), nil
}
