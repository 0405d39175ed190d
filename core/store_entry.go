package core

import (
	"bytes"
	"encoding/binary"
	"slices"

	"intplane/core/internal/exact"
	"intplane/core/internal/lattice"
)

// The kinds of entry.
const (
	singleEntry = 1 // one region, whose key includes it
	familyEntry = 2 // the latest regions that were solved for one head
)

// The most that a family holds, and the largest entry.
const (
	familyFacts = 64
	familyBytes = 64 << 10
	entryBytes  = 4 << 20
)

// An entry is what a [Store] keeps under one key.
type entry struct {
	kind  byte
	head  []byte // the objective and the curves
	facts []fact // newest first
}

// A fact is the rows of a region and a finding about it, both encoded.
type fact struct{ region, finding []byte }

// encode returns a slice whose capacity is all that was allocated, so that a Store can count it.
func (e *entry) encode() []byte {
	size := 1 + binary.MaxVarintLen32 + len(e.head)
	for _, f := range e.facts {
		size += f.size()
	}
	b := appendChunk(append(slices.Grow([]byte(nil), size), e.kind), e.head)
	for _, f := range e.facts {
		b = appendChunk(appendChunk(b, f.region), f.finding)
	}
	return b
}

// size is at least the length of the encoding.
func (f fact) size() int { return len(f.region) + len(f.finding) + 2*binary.MaxVarintLen32 }

// decodeEntry returns an entry that shares the memory of b.
func decodeEntry(b []byte) (e entry, err error) {
	d := decoder{rest: b}
	e.kind, e.head = byte(d.count(familyEntry)), d.chunk()
	for d.more() && len(e.facts) < familyFacts {
		e.facts = append(e.facts, fact{d.chunk(), d.chunk()})
	}
	if d.more() || len(e.facts) == 0 || e.kind != familyEntry && (e.kind != singleEntry || len(e.facts) > 1) {
		d.fail()
	}
	return e, d.err
}

// A proof says what kind of thing a finding proves.
type proof byte

const (
	provedEmpty   proof = iota // there is no feasible point
	provedFloor                // no feasible point has a value below floor
	provedOptimal              // and point is feasible with that value
)

// A finding is what a finished solve has proved about a problem.
type finding struct {
	proof proof
	floor exact.Int
	point lattice.Vector
}

func (f *finding) encode() []byte {
	b := append(make([]byte, 0, 64), byte(f.proof))
	if f.proof != provedEmpty {
		b = appendInt(b, &f.floor)
	}
	if f.proof == provedOptimal {
		b = appendInt(appendInt(b, &f.point[0]), &f.point[1])
	}
	return b
}

func (f *finding) decode(b []byte) error {
	d := decoder{rest: b}
	if f.proof = proof(d.count(int(provedOptimal))); f.proof != provedEmpty {
		d.int(&f.floor)
	}
	if f.proof == provedOptimal {
		d.vector(&f.point)
	}
	if d.more() {
		d.fail()
	}
	return d.err
}

// outdoes reports whether one encoded finding proves more than another about the same problem.
func outdoes(a, b []byte) bool {
	var f, g finding
	if f.decode(a) != nil || g.decode(b) != nil || g.proof != provedFloor {
		return false
	}
	return f.proof != provedFloor || f.floor.Cmp(&g.floor) > 0
}

// MergeEntries combines two entries that have one key, for a [Store]. The result
// is the newer, unless the older proves something more. It changes neither.
func MergeEntries(older, newer []byte) []byte {
	old, oldErr := decodeEntry(older)
	e, err := decodeEntry(newer)
	if oldErr != nil || err != nil || old.kind != e.kind || !bytes.Equal(old.head, e.head) {
		return newer
	}
	size := 0
	for _, f := range e.facts {
		size += f.size()
	}
	fresh := len(e.facts)
	for _, f := range old.facts {
		i := slices.IndexFunc(e.facts[:fresh], func(g fact) bool { return bytes.Equal(f.region, g.region) })
		switch {
		case i >= 0 && outdoes(f.finding, e.facts[i].finding):
			e.facts[i] = f
		case i < 0 && e.kind == familyEntry && len(e.facts) < familyFacts && size+f.size() <= familyBytes:
			e.facts, size = append(e.facts, f), size+f.size()
		}
	}
	return e.encode()
}
