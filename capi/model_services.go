package main

// #include "entry.h"
// #include "intplane_model.h"
import "C"

import (
	"context"
	"math"
	"math/big"
	"unsafe"

	"intplane/core"
	"intplane/core/node"
)

// nodeSolver returns the solver of the model as it stands, with the handle's options.
func (s *solver) nodeSolver() (solver *node.Solver, err error) {
	m := &s.model
	if m.solver == nil {
		if m.solver, err = node.NewSolver(&m.Model); err != nil {
			return nil, err
		}
	}
	m.solver.Options, m.solver.Solved = s.core.Options, nil
	if s.settings.dump != "" {
		m.solver.Solved = func(on *core.Solver) error { return s.dump(instanceOfLast(on, [2]string{})) }
	}
	return m.solver, nil
}

//export ipModelEpigraph
func ipModelEpigraph(id C.uintptr_t, variable C.int32_t, constraint *C.int32_t, coefficient *C.double) C.int {
	return call(id, func(s *solver) error {
		if constraint == nil || coefficient == nil {
			return errNull("constraint or coefficient")
		}
		*constraint, *coefficient = -1, 0
		if variable < 0 || int(variable) >= len(s.model.Variables) {
			return invalid("there is no variable %d", variable)
		}
		solver, err := s.nodeSolver()
		if err != nil {
			return err
		}
		if index, coef := solver.Epigraph(int(variable)); index >= 0 {
			*constraint, *coefficient = C.int32_t(s.model.sources[index]), nearest(coef)
		}
		return nil
	})
}

//export ipModelClose
func ipModelClose(id C.uintptr_t, from *C.intplane_model_node, result *C.intplane_model_result) C.int {
	return serve(id, result, func(ctx context.Context, m *modelState) (node.Result, error) {
		if from == nil {
			return m.solver.Solve(ctx, nil)
		}
		n, err := m.readNode(from)
		if err != nil {
			return node.Result{}, err
		}
		return m.solver.Close(ctx, n)
	})
}

//export ipModelSteer
func ipModelSteer(id C.uintptr_t, from *C.intplane_model_node, variable *C.int32_t) C.int {
	return call(id, func(s *solver) (err error) {
		if variable == nil {
			return errNull("variable")
		}
		*variable = -1
		var n node.Node
		if from != nil {
			if n, err = s.model.readNode(from); err != nil {
				return err
			}
		}
		solver, err := s.nodeSolver()
		if err != nil {
			return err
		}
		index, err := solver.Steer(n)
		*variable = C.int32_t(index)
		return err
	})
}

//export ipModelImprove
func ipModelImprove(id C.uintptr_t, first unsafe.Pointer, maxSolves C.int64_t, result *C.intplane_model_result) C.int {
	return serve(id, result, func(ctx context.Context, m *modelState) (node.Result, error) {
		values, err := array[float64]("point", first, C.size_t(len(m.Variables)))
		point := make([]*big.Rat, len(values))
		for i := 0; err == nil && i < len(values); i++ {
			point[i], err = core.Exact(values[i])
		}
		if err != nil {
			return node.Result{}, err
		}
		return m.solver.Improve(ctx, point, int64(maxSolves))
	})
}

// serve runs a service, and fills in its result.
func serve(id C.uintptr_t, to *C.intplane_model_result, service func(context.Context, *modelState) (node.Result, error)) C.int {
	return run(id, func(ctx context.Context, s *solver) error {
		if err := checkSize("result", to); err != nil {
			return err
		}
		put(to, C.intplane_model_result{size: to.size})
		if _, err := s.nodeSolver(); err != nil {
			return err
		}
		result, err := service(ctx, &s.model)
		if err == nil {
			put(to, s.model.resultOf(&s.output, &result, to.size))
		}
		return err
	})
}

// readNode views the caller's node. It must not outlive the call.
func (m *modelState) readNode(from *C.intplane_model_node) (n node.Node, err error) {
	if err := checkInput("node", from); err != nil {
		return n, err
	}
	if from.flags&^C.INTPLANE_HAS_CUTOFF != 0 {
		return n, invalid("node->flags is %d, and may hold only INTPLANE_HAS_CUTOFF", from.flags)
	}
	n.MaxSolves, n.MinBlockPoints = int64(from.max_solves), int64(from.min_block_points)
	if from.lower != nil {
		n.Lower = unsafe.Slice((*float64)(unsafe.Pointer(from.lower)), len(m.Variables))
	}
	if from.upper != nil {
		n.Upper = unsafe.Slice((*float64)(unsafe.Pointer(from.upper)), len(m.Variables))
	}
	switch cutoff := float64(from.cutoff); {
	case from.flags == 0:
	case !(math.Abs(cutoff) >= core.Infinity):
		n.Cutoff, err = core.Exact(cutoff)
	case (cutoff > 0) != (m.Sense == core.Minimize):
		err = invalid("the cutoff is infinite on the side that no point can reach")
	}
	return n, err
}

func (m *modelState) resultOf(o *output, r *node.Result, size C.uint32_t) C.intplane_model_result {
	to := C.intplane_model_result{
		size: size, status: C.int32_t(r.Status), engine: C.int32_t(r.Engine), variable_count: C.size_t(len(m.Variables)),
		exact_value: o.number(r.Value), exact_bound: o.number(r.Bound), message: o.string(r.Message),
		solves: C.int64_t(r.Solves), reuses: C.int64_t(r.Reuses), work: C.int64_t(r.Work),
		flags: flag(r.Point != nil, C.INTPLANE_HAS_POINT) | flag(r.Bound != nil, C.INTPLANE_HAS_BOUND) |
			flag(r.Guaranteed, C.INTPLANE_GUARANTEED) | flag(r.Cached, C.INTPLANE_CACHED) | flag(r.Widened, C.INTPLANE_WIDENED),
	}
	if r.Value != nil {
		to.value = nearest(r.Value)
		to.flags |= flag(!standsFor(to.value, r.Value), C.INTPLANE_VALUE_INEXACT)
	}
	if r.Bound != nil {
		to.bound = safeBound(r.Bound, m.Sense)
	}
	if len(r.Point) > 0 {
		point, exact := outputArray[C.double](o, len(r.Point)), outputArray[*C.char](o, len(r.Point))
		for i, x := range r.Point {
			point[i], exact[i] = nearest(x), o.number(x)
			to.flags |= flag(!m.Variables[i].Continuous && !standsFor(point[i], x), C.INTPLANE_POINT_INEXACT)
		}
		to.point, to.exact_point = &point[0], &exact[0]
	}
	if len(r.Ray) > 0 {
		ray := outputArray[C.double](o, len(r.Ray))
		for i, step := range r.Ray {
			if ray[i] = C.double(math.NaN()); step != nil {
				x := new(big.Rat).SetInt(step)
				ray[i] = nearest(x)
				to.flags |= flag(!standsFor(ray[i], x), C.INTPLANE_POINT_INEXACT)
			}
		}
		to.ray = &ray[0]
	}
	return to
}

// nearest returns the finite double that is nearest to x.
func nearest(x *big.Rat) C.double {
	f, _ := x.Float64()
	return C.double(max(-math.MaxFloat64, min(f, math.MaxFloat64)))
}

// standsFor reports whether a double, read by the header's rule, is x.
func standsFor(f C.double, x *big.Rat) bool {
	y, err := core.Exact(float64(f))
	return err == nil && y.Cmp(x) == 0
}

// safeBound rounds a bound outward, so that it holds whether the double is read in binary or as its shortest decimal.
func safeBound(x *big.Rat, sense core.Sense) C.double {
	outward := -1
	if sense == core.Maximize {
		outward = 1
	}
	f := float64(nearest(x))
	for !math.IsInf(f, 0) {
		decimal, _ := core.Exact(f) // f is finite
		if x.Cmp(decimal) != outward && x.Cmp(new(big.Rat).SetFloat64(f)) != outward {
			break
		}
		f = math.Nextafter(f, math.Inf(outward))
	}
	return C.double(f)
}
