package main

// #include "entry.h"
import "C"

import (
	"slices"

	"intplane/core/node"
)

//export ipModelAddText
func ipModelAddText(id C.uintptr_t, sense C.int, objective *C.char, constraints **C.char, count C.size_t) C.int {
	return editModel(id, func(_ *solver, m *modelState) error {
		request, err := readRequest(&C.intplane_instance{
			sense: C.int32_t(sense), objective: objective, constraints: constraints, constraint_count: count,
		})
		if err != nil {
			return err
		}
		// ParseModel tightens the bounds of integers only. It rounds nothing, so that is as
		// right for the others, and an epigraph variable must be in just one constraint.
		variables := slices.Clone(m.Variables)
		for i := range variables {
			variables[i].Continuous = false
		}
		parsed, err := request.ParseModel(variables)
		if err != nil {
			return err
		}
		for i, v := range m.Variables {
			parsed.Variables[i].Continuous = v.Continuous
		}
		return m.extend(parsed)
	})
}

// extend takes the objective and the variables' bounds from parsed, and adds its constraints.
func (m *modelState) extend(parsed *node.Model) error {
	next := *m
	if err := next.grow(len(parsed.Objective) - len(m.Objective)); err != nil {
		return err
	}
	next.Sense, next.Objective, next.Variables = parsed.Sense, parsed.Objective, parsed.Variables
	for i := range parsed.Constraints {
		if err := next.addSides(parsed.Constraints[i : i+1]); err != nil {
			return err
		}
	}
	*m = next
	return nil
}
