package main

// #include "entry.h"
import "C"

import (
	"unsafe"

	"intplane/core"
)

// cNode and cOutcome are the header's int64 and double structs, each pair as one type.
type (
	cNode[T core.Number] struct {
		size, flags         C.uint32_t
		lower, upper, start [2]T
		cutoff              T
	}
	cOutcome[T core.Number] struct {
		size, flags    C.uint32_t
		status, engine C.int32_t
		point, ray     [2]T
		value, bound   T
		work           int64
	}
)

// These fail to compile if the header's structs change size.
var (
	_ [C.sizeof_intplane_node_int64]byte     = [unsafe.Sizeof(cNode[int64]{})]byte{}
	_ [C.sizeof_intplane_node_double]byte    = [unsafe.Sizeof(cNode[float64]{})]byte{}
	_ [C.sizeof_intplane_outcome_int64]byte  = [unsafe.Sizeof(cOutcome[int64]{})]byte{}
	_ [C.sizeof_intplane_outcome_double]byte = [unsafe.Sizeof(cOutcome[float64]{})]byte{}
)

// A nodeState lives in the solver, so that passing its parts to core allocates nothing.
type nodeState[T core.Number] struct {
	node    core.Node[T]
	outcome core.Outcome[T]
}

//export ipSolveNodeInt
func ipSolveNodeInt(id C.uintptr_t, node, outcome unsafe.Pointer) C.int {
	return call(id, func(s *solver) error {
		return s.ints.solve(s, (*core.Solver).SolveInt, (*cNode[int64])(node), (*cOutcome[int64])(outcome))
	})
}

//export ipSolveNodeFloat
func ipSolveNodeFloat(id C.uintptr_t, node, outcome unsafe.Pointer) C.int {
	return call(id, func(s *solver) error {
		return s.floats.solve(s, (*core.Solver).SolveFloat, (*cNode[float64])(node), (*cOutcome[float64])(outcome))
	})
}

func (n *nodeState[T]) solve(s *solver, solve func(*core.Solver, *core.Node[T], *core.Outcome[T]) error,
	in *cNode[T], out *cOutcome[T]) error {
	s.last = last{}
	if err := checkSize("outcome", out); err != nil {
		return err
	}
	*out = cOutcome[T]{size: out.size}
	if err := in.read(&n.node); err != nil {
		return err
	}
	if err := solve(&s.core, &n.node, &n.outcome); err != nil {
		return err
	}
	s.last.node, s.last.widened = true, n.outcome.Widened
	if s.settings.dump != "" {
		if err := s.dump(s.lastInstance()); err != nil {
			return err
		}
	}
	out.write(&n.outcome)
	return nil
}

func (in *cNode[T]) read(node *core.Node[T]) error {
	if err := checkInput("node", in); err != nil {
		return err
	}
	if in.flags&^(C.INTPLANE_HAS_START|C.INTPLANE_HAS_CUTOFF) != 0 {
		return invalid("node->flags is %d, and may hold only INTPLANE_HAS_START and INTPLANE_HAS_CUTOFF", in.flags)
	}
	node.Lower, node.Upper, node.Start, node.Cutoff = in.lower, in.upper, in.start, in.cutoff
	node.HasStart, node.HasCutoff = in.flags&C.INTPLANE_HAS_START != 0, in.flags&C.INTPLANE_HAS_CUTOFF != 0
	return nil
}

func (out *cOutcome[T]) write(o *core.Outcome[T]) {
	out.status, out.engine = C.int32_t(o.Status), C.int32_t(o.Engine)
	out.point, out.ray, out.value, out.bound, out.work = o.Point, o.Ray, o.Value, o.Bound, o.Work
	out.flags = flag(o.HasPoint, C.INTPLANE_HAS_POINT) | flag(o.HasBound, C.INTPLANE_HAS_BOUND) |
		flag(o.Guaranteed, C.INTPLANE_GUARANTEED) | flag(o.Cached, C.INTPLANE_CACHED) |
		flag(o.PointInexact, C.INTPLANE_POINT_INEXACT) | flag(o.ValueInexact, C.INTPLANE_VALUE_INEXACT) |
		flag(o.Widened, C.INTPLANE_WIDENED)
}
