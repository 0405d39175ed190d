package main

// #include "entry.h"
import "C"

import (
	"unsafe"

	"intplane/capi/wire"
	"intplane/core"
	"intplane/core/text"
)

// A format is a way to send an instance as bytes, and get its answer back.
type format struct {
	// read keeps no reference to data. With an error it may still give the instance's name.
	read  func(data []byte) (in *wire.Instance, name string, err error)
	write func(*text.Answer, core.Sense) []byte
}

var (
	flatBuffers = format{readFlatBuffer, wire.WriteResult}
	jsonLines   = format{readJSON, func(a *text.Answer, _ core.Sense) []byte { return a.AppendJSON(nil) }}
)

func readFlatBuffer(data []byte) (*wire.Instance, string, error) {
	in, err := wire.ReadInstance(data)
	if err != nil {
		return nil, "", err
	}
	return in, in.Name, nil
}

func readJSON(data []byte) (*wire.Instance, string, error) {
	request, err := text.DecodeJSON(append([]byte(nil), data...))
	if err != nil {
		return nil, request.Name, err
	}
	in, err := parse(&request)
	return in, request.Name, err
}

func parse(request *text.Request) (*wire.Instance, error) {
	request.ManyVariables = false
	in, err := request.Parse()
	if err != nil {
		return nil, err
	}
	return &wire.Instance{Instance: *in}, nil
}

func (f format) readFrom(first unsafe.Pointer, size C.size_t) (*wire.Instance, string, error) {
	data, err := array[byte]("the instance", first, size)
	if err != nil {
		return nil, "", err
	}
	return f.read(data)
}
