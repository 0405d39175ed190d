package main

// #include "entry.h"
import "C"

import (
	"unsafe"

	"intplane/core"
)

// edit is call for a change to the problem that the node path solves. The result
// of a node lives in the core solver, and so goes with the problem.
func edit(id C.uintptr_t, change func(*solver) error) C.int {
	return call(id, func(s *solver) error {
		s.last.node = false
		return change(s)
	})
}

//export ipLoad
func ipLoad(id C.uintptr_t, data unsafe.Pointer, size C.size_t) C.int {
	return edit(id, func(s *solver) error { return s.load(flatBuffers, data, size) })
}

//export ipLoadJSON
func ipLoadJSON(id C.uintptr_t, data unsafe.Pointer, size C.size_t) C.int {
	return edit(id, func(s *solver) error { return s.load(jsonLines, data, size) })
}

func (s *solver) load(f format, data unsafe.Pointer, size C.size_t) error {
	in, _, err := f.readFrom(data, size)
	if err != nil {
		return err
	}
	if err := s.core.Load(in.Problem); err != nil {
		return err
	}
	s.names = in.Problem.Names
	return nil
}

//export ipSetObjectiveInt
func ipSetObjectiveInt(id C.uintptr_t, sense C.int, coefs unsafe.Pointer, count C.size_t) C.int {
	return edit(id, func(s *solver) error { return setObjective(s.core.SetObjectiveInt, sense, coefs, count) })
}

//export ipSetObjectiveFloat
func ipSetObjectiveFloat(id C.uintptr_t, sense C.int, coefs unsafe.Pointer, count C.size_t) C.int {
	return edit(id, func(s *solver) error { return setObjective(s.core.SetObjectiveFloat, sense, coefs, count) })
}

func setObjective[T core.Number](set func(core.Sense, []T) error, code C.int, first unsafe.Pointer, count C.size_t) error {
	sense, err := senseOf(code)
	if err != nil {
		return err
	}
	coefs, err := array[T]("coefficients", first, count)
	if err != nil {
		return err
	}
	return set(sense, coefs)
}

//export ipSetRowsInt
func ipSetRowsInt(id C.uintptr_t, rows unsafe.Pointer, count C.size_t) C.int {
	return edit(id, func(s *solver) error { return setRows(s.core.SetRowsInt, rows, count) })
}

//export ipSetRowsFloat
func ipSetRowsFloat(id C.uintptr_t, rows unsafe.Pointer, count C.size_t) C.int {
	return edit(id, func(s *solver) error {
		set := func(rows []float64) error { return s.core.SetRowsFloat(rows, s.settings.rowTolerance) }
		return setRows(set, rows, count)
	})
}

func setRows[T core.Number](set func([]T) error, first unsafe.Pointer, count C.size_t) error {
	if err := checkRows(count); err != nil {
		return err
	}
	rows, err := array[T]("rows", first, 3*count)
	if err != nil {
		return err
	}
	return set(rows)
}

//export ipAddConstraintInt
func ipAddConstraintInt(id C.uintptr_t, coefs unsafe.Pointer, count C.size_t, relation C.int) C.int {
	return edit(id, func(s *solver) error { return addConstraint(s.core.AddConstraintInt, coefs, count, relation) })
}

//export ipAddConstraintFloat
func ipAddConstraintFloat(id C.uintptr_t, coefs unsafe.Pointer, count C.size_t, relation C.int) C.int {
	return edit(id, func(s *solver) error { return addConstraint(s.core.AddConstraintFloat, coefs, count, relation) })
}

func addConstraint[T core.Number](add func([]T, core.Relation) error, first unsafe.Pointer, count C.size_t, code C.int) error {
	relation, err := relationOf(code)
	if err != nil {
		return err
	}
	coefs, err := array[T]("coefficients", first, count)
	if err != nil {
		return err
	}
	return add(coefs, relation)
}
