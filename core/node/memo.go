package node

import (
	"encoding/binary"
	"math/big"

	"intplane/core"
)

// A memo remembers blocks by their coefficients, from node to node. It answers
// in a fraction of the time of a solve, which a core.Store cannot.
type memo struct {
	entries map[string]memory
	size    int    // about the bytes held
	key     []byte // of the block last recalled
}

type memory struct {
	query
	solution
}

const (
	memoBytes  = 16 << 20 // a full memo starts again
	entryBytes = 400      // what an entry takes beside its key
)

// recall returns the solution of a block, if one that is remembered proves it.
func (m *memo) recall(k *block, q query) (solution, bool) {
	m.key = k.objective.appendKey(m.key[:0])
	for i := range k.rows {
		m.key = k.rows[i].appendKey(m.key)
	}
	e, ok := m.entries[string(m.key)]
	if !ok || !e.covers(q) {
		return solution{}, false
	}
	// What is known of a region holds in each part of it: that it is empty, that
	// nothing in it is below some level, and that a point which the part has is best.
	level := e.value
	if e.status == core.Cutoff {
		level = e.cutoff
	}
	switch {
	case e.status == core.Infeasible:
		return e.solution, true
	case q.cutoff != nil && level.Cmp(q.cutoff) >= 0:
		return solution{status: core.Cutoff, guaranteed: e.guaranteed, engine: e.engine}, true
	}
	return e.solution, e.status == core.Optimal && q.bounds[0].contains(e.point[0]) && q.bounds[1].contains(e.point[1])
}

// keep remembers the solution of the block last recalled, unless a larger region is known.
func (m *memo) keep(q query, s solution) {
	if s.status == core.Limit || s.status == core.Unbounded {
		return
	}
	old, ok := m.entries[string(m.key)]
	if ok && old.status == core.Optimal && old.covers(q) {
		return
	}
	if !ok {
		if m.size += len(m.key) + entryBytes; m.entries == nil || m.size > memoBytes {
			m.entries, m.size = map[string]memory{}, 0
		}
	}
	m.entries[string(m.key)] = memory{q, s}
}

func (q query) covers(part query) bool {
	for i, x := range part.bounds {
		if !q.bounds[i].contains(x.lower) || !q.bounds[i].contains(x.upper) {
			return false
		}
	}
	return true
}

func (d *dense) appendKey(key []byte) []byte {
	key = binary.AppendUvarint(append(key, byte(d.relation)), uint64(len(d.coefs)))
	for i := range d.coefs {
		key = appendInteger(key, &d.coefs[i])
	}
	return key
}

func appendInteger(key []byte, x *big.Int) []byte {
	words := x.Bits()
	key = binary.AppendVarint(key, int64(x.Sign()*len(words)))
	for _, word := range words {
		key = binary.AppendUvarint(key, uint64(word))
	}
	return key
}
