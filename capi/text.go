package main

// #include "entry.h"
import "C"

import (
	"context"
	"fmt"
	"math/big"
	"unsafe"

	"intplane/capi/wire"
	"intplane/core"
	"intplane/core/text"
)

//export ipSolveText
func ipSolveText(id C.uintptr_t, instance *C.intplane_instance, result *C.intplane_result) C.int {
	return run(id, func(ctx context.Context, s *solver) error {
		s.last = last{}
		return s.fillResult(result, func() (*text.Answer, error) {
			in, err := readInstance(instance)
			if err == nil {
				err = s.solve(ctx, in)
			}
			return s.last.answer, err
		})
	})
}

//export ipEncode
func ipEncode(id C.uintptr_t, instance *C.intplane_instance, encoded *C.intplane_buffer) C.int {
	return call(id, func(s *solver) error {
		return s.handBack(encoded, func() ([]byte, error) {
			in, err := readInstance(instance)
			if err != nil {
				return nil, err
			}
			return wire.WriteInstance(in), nil
		})
	})
}

//export ipDecode
func ipDecode(id C.uintptr_t, encoded unsafe.Pointer, size C.size_t, result *C.intplane_result) C.int {
	return call(id, func(s *solver) error {
		return s.fillResult(result, func() (*text.Answer, error) {
			data, err := array[byte]("the encoded result", encoded, size)
			if err != nil {
				return nil, err
			}
			return wire.ReadResult(data)
		})
	})
}

//export ipLastResult
func ipLastResult(id C.uintptr_t, result *C.intplane_result) C.int {
	return call(id, func(s *solver) error {
		err := s.fillResult(result, s.lastAnswer)
		if err == nil {
			result.flags |= flag(s.last.widened, C.INTPLANE_WIDENED)
		}
		return err
	})
}

func (s *solver) lastAnswer() (*text.Answer, error) {
	if s.last.answer != nil {
		return s.last.answer, nil
	}
	if !s.last.node {
		return nil, errNoSolve
	}
	r := s.core.Result()
	return &text.Answer{
		Variables: text.NewInstance(&core.Problem{Names: s.names}).Variables,
		Status:    r.Status, Value: r.Value, Bound: r.Bound,
		Point: rationals(integers(r.Point)), Ray: integers(r.Ray), Message: r.Message,
		Guaranteed: r.Guaranteed, Engine: r.Engine, Cached: r.Cached, Work: r.Work,
	}, nil
}

func readInstance(from *C.intplane_instance) (*wire.Instance, error) {
	if err := checkInput("instance", from); err != nil {
		return nil, err
	}
	request, err := readRequest(from)
	if err != nil {
		return nil, err
	}
	in, err := parse(request)
	if err != nil {
		return nil, err
	}
	return in, in.SetList(int(from.list), int(from.list_cap))
}

func readRequest(from *C.intplane_instance) (*text.Request, error) {
	sense, err := senseOf(C.int(from.sense))
	if err != nil {
		return nil, err
	}
	if err := checkRows(from.constraint_count); err != nil {
		return nil, err
	}
	constraints, err := array[*C.char]("instance->constraints", unsafe.Pointer(from.constraints), from.constraint_count)
	if err != nil {
		return nil, err
	}
	var r stringReader
	request := &text.Request{Sense: sense.String(), Objective: r.read(from.objective), Cutoff: r.read(from.cutoff)}
	for i, constraint := range constraints {
		if constraint == nil {
			return nil, errNull(fmt.Sprintf("instance->constraints[%d]", i))
		}
		request.Constraints = append(request.Constraints, r.read(constraint))
	}
	request.Variables, request.Start = r.pair("variables", from.variables), r.pair("start", from.start)
	return request, r.err
}

// pair reads up to two strings.
func (r *stringReader) pair(name string, from [2]*C.char) []string {
	switch {
	case from[0] != nil && from[1] != nil:
		return []string{r.read(from[0]), r.read(from[1])}
	case from[0] != nil:
		return []string{r.read(from[0])}
	case from[1] != nil:
		r.err = invalid("instance->%s has its second entry, but not its first", name)
	}
	return nil
}

// fillResult fills the caller's struct with what produce gives. After an error it is zero.
func (s *solver) fillResult(to *C.intplane_result, produce func() (*text.Answer, error)) error {
	if err := checkSize("result", to); err != nil {
		return err
	}
	put(to, C.intplane_result{size: to.size})
	a, err := produce()
	if err != nil {
		return err
	}
	var names [2]string
	copy(names[:], a.Variables)
	o := &s.output
	put(to, C.intplane_result{
		size: to.size,
		flags: flag(a.Point != nil, C.INTPLANE_HAS_POINT) | flag(a.Bound != nil, C.INTPLANE_HAS_BOUND) |
			flag(a.Guaranteed, C.INTPLANE_GUARANTEED) | flag(a.Cached, C.INTPLANE_CACHED) | flag(a.More, C.INTPLANE_MORE),
		status:     C.int32_t(a.Status),
		engine:     C.int32_t(a.Engine),
		variables:  [2]*C.char{o.string(names[0]), o.string(names[1])},
		point:      o.point(a.Point),
		ray:        o.point(rationals(a.Ray)),
		value:      o.number(a.Value),
		bound:      o.number(a.Bound),
		message:    o.string(a.Message),
		list:       o.list(a.Points),
		list_count: C.size_t(len(a.Points)),
		work:       C.int64_t(a.Work),
	})
	return nil
}

// point gives "0" for a coordinate that a problem in fewer variables lacks.
func (o *output) point(coordinates []*big.Rat) (point [2]*C.char) {
	if coordinates == nil {
		return point
	}
	both := [2]*big.Rat{new(big.Rat), new(big.Rat)}
	copy(both[:], coordinates)
	return [2]*C.char{o.number(both[0]), o.number(both[1])}
}

func (o *output) list(candidates []text.Candidate) *C.intplane_candidate {
	if len(candidates) == 0 {
		return nil
	}
	list := outputArray[C.intplane_candidate](o, len(candidates))
	for i, c := range candidates {
		list[i] = C.intplane_candidate{point: o.point(c.Point), value: o.number(c.Value)}
	}
	return &list[0]
}

func rationals(integers []*big.Int) []*big.Rat {
	if integers == nil {
		return nil
	}
	rationals := make([]*big.Rat, len(integers))
	for i, n := range integers {
		rationals[i] = new(big.Rat).SetInt(n)
	}
	return rationals
}
