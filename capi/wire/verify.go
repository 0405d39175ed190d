package wire

import (
	"encoding/binary"
	"fmt"

	"intplane/core"
	"intplane/core/text"
)

// A layout lists the fields of a table, in the order of intplane.fbs.
type layout []field

// A field is a scalar of the given width, or else a table; or a vector of those; or a string.
type field struct {
	name   string
	width  int64
	table  layout
	vector bool
	text   bool
}

func scalar(name string, width int64) field { return field{name: name, width: width} }
func child(name string, t layout) field     { return field{name: name, width: word, table: t} }
func vector(element field) field            { element.vector = true; return element }
func str(name string) field                 { return field{name: name, width: 1, vector: true, text: true} }

var (
	numberLayout     = layout{str("text"), scalar("integer", 8), scalar("real", 8)}
	pointLayout      = layout{child("x", numberLayout), child("y", numberLayout)}
	termLayout       = layout{child("coefficient", numberLayout), scalar("x_power", 4), scalar("y_power", 4)}
	polynomialLayout = layout{vector(child("terms", termLayout)), vector(scalar("dense", 8))}
	constraintLayout = layout{child("left", polynomialLayout), scalar("relation", 1)}
	candidateLayout  = layout{child("point", pointLayout), child("value", numberLayout)}
	instanceLayout   = layout{
		scalar("format", 2), str("name"), scalar("sense", 1), child("objective", polynomialLayout),
		vector(child("constraints", constraintLayout)), child("lower", pointLayout), child("upper", pointLayout),
		str("x_name"), str("y_name"), child("cutoff", numberLayout), child("start", pointLayout),
		scalar("list", 1), scalar("list_cap", 4), scalar("engine", 1), scalar("time_limit", 8), scalar("work_limit", 8),
	}
	resultLayout = layout{
		scalar("format", 2), str("name"), scalar("status", 1), str("message"), str("x_name"), str("y_name"),
		child("point", pointLayout), child("value", numberLayout), child("ray", pointLayout), child("bound", numberLayout),
		vector(child("list", candidateLayout)), scalar("more", 1), scalar("guaranteed", 1), scalar("cached", 1),
		scalar("engine", 1), scalar("work", 8),
	}
)

const (
	word = 4 // the width of an offset, and of a vector's length
	// partCost is the least that a table or a coefficient counts for. What is
	// read from one takes a small multiple of this in memory.
	partCost = 24
)

// A verifier shows that the generated accessors will read only inside a buffer.
// No layout contains itself, so its depth is that of the schema. Offsets may
// share their target, and so a small buffer may stand for a huge message: the
// budget counts a part each time that it is reached.
type verifier struct {
	data   []byte
	budget int64
}

// verify checks a buffer whose root has the given layout and identifier.
func verify(data []byte, root layout, identifier string) error {
	if len(data) > text.MaxBytes {
		return errTooLarge
	}
	if !hasIdentifier(data, identifier) {
		return fmt.Errorf("%w: the buffer lacks the FlatBuffers file identifier %q at byte 4", core.ErrInvalid, identifier)
	}
	v := verifier{data, text.MaxBytes}
	return v.follow(0, child("root", root))
}

var errTooLarge = fmt.Errorf("%w: the buffer passes the limit of %d MB, counting a shared part at each use",
	core.ErrLimit, text.MaxBytes>>20)

func hasIdentifier(data []byte, identifier string) bool {
	return len(data) >= 2*word && string(data[word:2*word]) == identifier
}

func damaged(f field, at int64) error {
	return fmt.Errorf("%w: the buffer is damaged or cut short: field %s, at byte %d", core.ErrInvalid, f.name, at)
}

func (v *verifier) holds(at, size int64) bool { return at >= 0 && at+size <= int64(len(v.data)) }
func (v *verifier) uint16(at int64) int64     { return int64(binary.LittleEndian.Uint16(v.data[at:])) }
func (v *verifier) uint32(at int64) int64     { return int64(binary.LittleEndian.Uint32(v.data[at:])) }

func (v *verifier) spend(cost int64) error {
	if v.budget -= cost; v.budget < 0 {
		return errTooLarge
	}
	return nil
}

// follow checks the vector or table that the offset at a position points to.
// Both start with a word.
func (v *verifier) follow(at int64, f field) error {
	target := at + v.uint32(at)
	switch {
	case f.vector && target == at, !v.holds(target, word):
		return damaged(f, at)
	case f.vector:
		return v.vector(target, f)
	}
	return v.table(target, f)
}

// vector checks a length and the elements after it. A string ends with a NUL.
func (v *verifier) vector(at int64, f field) error {
	count, first := v.uint32(at), at+word
	end := first + count*f.width
	if !v.holds(end, 0) || f.text && (!v.holds(end, 1) || v.data[end] != 0) {
		return damaged(f, at)
	}
	if f.text {
		return v.spend(count)
	}
	if f.table == nil {
		return v.spend(count * partCost)
	}
	f.vector = false
	for element := first; element < end; element += word {
		if err := v.follow(element, f); err != nil {
			return err
		}
	}
	return nil
}

// table checks a table. It starts with the signed distance back to its vtable,
// which holds its own size, the table's size, and each field's place or 0.
func (v *verifier) table(at int64, f field) error {
	vtable := at - int64(int32(v.uint32(at)))
	if !v.holds(vtable, 2) {
		return damaged(f, at)
	}
	size := v.uint16(vtable)
	if size < word {
		return fmt.Errorf("%w: the vtable of field %s, at byte %d of the buffer, is too short", core.ErrInvalid, f.name, vtable)
	}
	if size%2 != 0 || !v.holds(vtable, size) {
		return damaged(f, vtable)
	}
	for i, member := range f.table[:min(int64(len(f.table)), (size-word)/2)] {
		if place := v.uint16(vtable + word + 2*int64(i)); place != 0 {
			if err := v.member(at+place, member); err != nil {
				return err
			}
		}
	}
	return v.spend(partCost)
}

func (v *verifier) member(at int64, f field) error {
	inline := !f.vector && f.table == nil
	switch {
	case inline && v.holds(at, f.width):
		return nil
	case !inline && v.holds(at, word):
		return v.follow(at, f)
	}
	return damaged(f, at)
}
