package core

import (
	"encoding/binary"
	"errors"
	"math/big"
	"math/bits"

	"intplane/core/internal/exact"
	"intplane/core/internal/lattice"
	"intplane/core/internal/poly"
	"intplane/core/internal/task"
)

// This file writes and reads the parts of an entry. They are a stored format,
// which docs/cache.md defines.

var errMalformed = errors.New("the entry is malformed")

// appendChunk appends a length and that many bytes.
func appendChunk(b, chunk []byte) []byte {
	return append(binary.AppendUvarint(b, uint64(len(chunk))), chunk...)
}

// appendInt appends 2·length + (1 if negative), and the magnitude's bytes from the highest.
func appendInt(b []byte, x *exact.Int) []byte {
	length := (x.BitLen() + 7) / 8
	b = binary.AppendUvarint(b, uint64(2*length+max(0, -x.Sign())))
	if !x.IsInt64() {
		b = append(b, make([]byte, length)...)
		x.Big().FillBytes(b[len(b)-length:])
		return b
	}
	magnitude := uint64(x.Int64())
	if x.Sign() < 0 {
		magnitude = -magnitude
	}
	return binary.BigEndian.AppendUint64(b, bits.RotateLeft64(magnitude, 64-8*length))[:len(b)+length]
}

// appendPlane appends the degree, and the coefficients of 1, x, y, x², ...
func appendPlane(b []byte, p *poly.Plane) []byte {
	b = append(b, byte(p.Degree))
	for i := range p.Coefs {
		b = appendInt(b, &p.Coefs[i])
	}
	return b
}

// A decoder reads parts from any bytes. After a fault it has none left, and gives zeros.
type decoder struct {
	rest []byte
	err  error
}

func (d *decoder) more() bool { return len(d.rest) > 0 }

func (d *decoder) fail() { d.rest, d.err = nil, errMalformed }

// count reads a varint that must not exceed most.
func (d *decoder) count(most int) int {
	n, size := binary.Uvarint(d.rest)
	if size <= 0 || n > uint64(most) {
		d.fail()
		return 0
	}
	d.rest = d.rest[size:]
	return int(n)
}

func (d *decoder) take(n int) (b []byte) {
	if n > len(d.rest) {
		d.fail()
		return nil
	}
	b, d.rest = d.rest[:n:n], d.rest[n:]
	return b
}

func (d *decoder) chunk() []byte { return d.take(d.count(len(d.rest))) }

func (d *decoder) int(z *exact.Int) {
	n := d.count(2 * len(d.rest))
	if b := d.take(n / 2); len(b) < 8 {
		var word [8]byte
		copy(word[8-len(b):], b)
		z.SetInt64(int64(binary.BigEndian.Uint64(word[:])))
	} else {
		z.SetBig(new(big.Int).SetBytes(b))
	}
	if n%2 == 1 {
		z.Neg(z)
	}
}

func (d *decoder) vector(v *lattice.Vector) {
	d.int(&v[0])
	d.int(&v[1])
}

func (d *decoder) row(r *lattice.Row) {
	d.vector(&r.Normal)
	d.int(&r.Limit)
}

func (d *decoder) plane() *poly.Plane {
	p := poly.NewPlane(d.count(MaxDegree))
	for i := range p.Coefs {
		d.int(&p.Coefs[i])
	}
	return p
}

// decodePiece reads the problem that a head and a region describe.
func decodePiece(head, region []byte) (*task.Problem, error) {
	h, r := decoder{rest: head}, decoder{rest: region}
	p := &task.Problem{F: h.plane()}
	for h.more() {
		equal := h.count(1) == 1
		p.Curves = append(p.Curves, task.Curve{G: *h.plane(), Equal: equal})
	}
	for r.more() {
		p.Rows = append(p.Rows, lattice.Row{})
		r.row(&p.Rows[len(p.Rows)-1])
	}
	if h.err != nil {
		return nil, h.err
	}
	return p, r.err
}
