package cache

import (
	"encoding/binary"
	"sync"

	"intplane/core"
)

// overhead bounds the bytes that an entry costs beyond its own: a node or a
// row, and its share of a map. BenchmarkMemory checks it.
const overhead = 224

func footprint(entry []byte) int64 { return int64(cap(entry)) + overhead }

// memory is the first tier. When it is full it forgets the entry that has gone
// unused for longest.
type memory struct {
	mu          sync.Mutex
	nodes       map[uint64]*node // by tag, which keeps the map small
	ring        node             // ring.next is the newest node, and ring.prev the oldest
	bytes, room int64
}

type node struct {
	prev, next *node
	key        [32]byte
	entry      []byte
}

// tag is the start of a key. Two keys that share it take turns.
func tag(key [32]byte) uint64 { return binary.LittleEndian.Uint64(key[:]) }

func newMemory(room int64) *memory {
	m := &memory{nodes: map[uint64]*node{}, room: room}
	m.ring.prev, m.ring.next = &m.ring, &m.ring
	return m
}

func (n *node) unlink() { n.prev.next, n.next.prev = n.next, n.prev }

func (n *node) linkAfter(at *node) {
	n.prev, n.next = at, at.next
	n.prev.next, n.next.prev = n, n
}

func (m *memory) get(key [32]byte) ([]byte, bool) {
	m.mu.Lock()
	defer m.mu.Unlock()
	n, ok := m.nodes[tag(key)]
	if !ok || n.key != key {
		return nil, false
	}
	n.unlink()
	n.linkAfter(&m.ring)
	return n.entry, true
}

func (m *memory) put(key [32]byte, entry []byte) {
	m.mu.Lock()
	defer m.mu.Unlock()
	if old, ok := m.nodes[tag(key)]; ok {
		if old.key == key {
			entry = core.MergeEntries(old.entry, entry)
		}
		m.remove(old)
	}
	if footprint(entry) > m.room {
		return
	}
	for m.bytes+footprint(entry) > m.room {
		m.remove(m.ring.prev)
	}
	n := &node{key: key, entry: entry}
	n.linkAfter(&m.ring)
	m.nodes[tag(key)] = n
	m.bytes += footprint(entry)
}

func (m *memory) remove(n *node) {
	n.unlink()
	delete(m.nodes, tag(n.key))
	m.bytes -= footprint(n.entry)
}

func (m *memory) size() (entries, bytes int64) {
	m.mu.Lock()
	defer m.mu.Unlock()
	return int64(len(m.nodes)), m.bytes
}
