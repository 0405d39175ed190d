package main

// #include "entry.h"
import "C"

import (
	"context"
	"math/big"
	"unsafe"

	"intplane/capi/wire"
	"intplane/core"
	"intplane/core/plot"
	"intplane/core/text"
)

// solveOn solves a whole instance on a core solver, under the handle's options.
// The dump comes first, so that it is there even if the solve never ends.
func (s *solver) solveOn(ctx context.Context, on *core.Solver, o core.Options, in *wire.Instance) (*text.Answer, error) {
	on.Options = in.Options(o)
	in.Engine, in.TimeLimit, in.WorkLimit = on.Options.Engine, on.Options.TimeLimit, on.Options.WorkLimit
	if err := s.dump(in); err != nil {
		return nil, err
	}
	answer, err := in.Solve(ctx, on)
	return &answer, err
}

// solve solves the one instance of a call, and remembers it as the last.
func (s *solver) solve(ctx context.Context, in *wire.Instance) error {
	answer, err := s.solveOn(ctx, &s.whole, s.core.Options, in)
	if err == nil {
		s.last = last{instance: in, answer: answer}
	}
	return err
}

//export ipSolve
func ipSolve(id C.uintptr_t, data unsafe.Pointer, size C.size_t, result *C.intplane_buffer) C.int {
	return flatBuffers.solve(id, data, size, result)
}

//export ipSolveJSON
func ipSolveJSON(id C.uintptr_t, data unsafe.Pointer, size C.size_t, result *C.intplane_buffer) C.int {
	return jsonLines.solve(id, data, size, result)
}

func (f format) solve(id C.uintptr_t, data unsafe.Pointer, size C.size_t, result *C.intplane_buffer) C.int {
	return run(id, func(ctx context.Context, s *solver) error {
		s.last = last{}
		return s.handBack(result, func() ([]byte, error) {
			in, _, err := f.readFrom(data, size)
			if err != nil {
				return nil, err
			}
			if err := s.solve(ctx, in); err != nil {
				return nil, err
			}
			return f.write(s.last.answer, in.Sense()), nil
		})
	})
}

// handBack fills the caller's buffer with what produce gives. After an error it is empty.
func (s *solver) handBack(to *C.intplane_buffer, produce func() ([]byte, error)) error {
	if to == nil {
		return errNull("the buffer for the output")
	}
	put(to, C.intplane_buffer{})
	data, err := produce()
	if err == nil {
		put(to, s.output.buffer(data))
	}
	return err
}

var errNoSolve = invalid("there is no last solve: none was made, it failed, or its problem was edited since")

//export ipLastInstance
func ipLastInstance(id C.uintptr_t, encoded *C.intplane_buffer) C.int {
	return call(id, func(s *solver) error {
		return s.handBack(encoded, func() ([]byte, error) {
			if in := s.lastInstance(); in != nil {
				return wire.WriteInstance(in), nil
			}
			return nil, errNoSolve
		})
	})
}

// lastInstance returns nil if there is no last solve.
func (s *solver) lastInstance() *wire.Instance {
	if !s.last.node {
		return s.last.instance
	}
	return instanceOfLast(&s.core, s.names)
}

// instanceOfLast returns the problem that a core solver solved last, with these names, or nil.
func instanceOfLast(on *core.Solver, names [2]string) *wire.Instance {
	p, o := on.LastProblem()
	if p == nil {
		return nil
	}
	p.Names = names
	in := &wire.Instance{Instance: *text.NewInstance(p)}
	in.Cutoff, in.Start = o.Cutoff, integers(o.Start)
	in.Engine, in.TimeLimit, in.WorkLimit = o.Engine, o.TimeLimit, o.WorkLimit
	return in
}

func integers(z *core.Point) []*big.Int {
	if z == nil {
		return nil
	}
	return []*big.Int{z.X, z.Y}
}

//export ipPlot
func ipPlot(id C.uintptr_t, data unsafe.Pointer, size C.size_t, flags C.uint32_t, svg *C.intplane_buffer) C.int {
	return run(id, func(ctx context.Context, s *solver) error {
		return s.handBack(svg, func() ([]byte, error) {
			if flags&^C.INTPLANE_PLOT_CELLS != 0 {
				return nil, invalid("flags is %d, and may hold only INTPLANE_PLOT_CELLS", flags)
			}
			in, err := s.instanceToPlot(data, size)
			if err != nil {
				return nil, err
			}
			return s.plot(ctx, in, flags != 0)
		})
	})
}

func (s *solver) instanceToPlot(data unsafe.Pointer, size C.size_t) (in *wire.Instance, err error) {
	if data != nil {
		in, _, err = jsonLines.readFrom(data, size)
	} else if in = s.lastInstance(); in == nil {
		err = errNoSolve
	}
	return in, err
}

func (s *solver) plot(ctx context.Context, in *wire.Instance, cells bool) ([]byte, error) {
	p, o, err := in.Plane(in.Options(s.core.Options))
	if err != nil {
		return nil, err
	}
	s.whole.Options = o
	svg, _, err := plot.Solve(ctx, &s.whole, p, plot.Options{Title: in.Name, Cells: cells})
	return svg, err
}
