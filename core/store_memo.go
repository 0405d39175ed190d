package core

import (
	"bytes"
	"errors"

	"intplane/core/internal/lattice"
	"intplane/core/internal/task"
	"intplane/core/internal/work"
)

// What the exact check of an entry can find.
var (
	errOtherProblem = errors.New("the entry is about another problem than its key")
	errFalsePoint   = errors.New("the entry's point is infeasible, or has another value")
	errBeaten       = errors.New("the entry denies a point that exists")
)

// A memo is a solver's dealings with a store, one piece at a time.
type memo struct {
	store  Store
	nested bool
	piece  *task.Problem // nil if there is nothing to remember
	run    *task.Run
	// readOnly is set while the floors that engines get may be false of their pieces.
	// What they prove from such a floor is not a fact about the piece alone.
	readOnly bool
	// The store has a meter of its own, so that using it cannot bring a solve to its work limit.
	meter          work.Meter
	shape          shape
	single, family form
	patience       patience
}

// recall reports whether it has finished a bounded piece, as an engine would,
// and whether an entry did that. A piece with no lattice point needs none.
func (c *memo) recall(store Store, nested bool, piece *task.Problem, run *task.Run) (settled, hit bool) {
	c.store, c.piece, c.run = store, nil, run
	m := &c.meter
	m.Poll = run.Meter.Poll
	m.Reset(0)
	if !c.shape.set(m, piece.Rows) {
		return true, false
	}
	c.single.setSingle(m, piece, &c.shape)
	if len(c.single.head)+len(c.single.region) > entryBytes {
		return false, false
	}
	c.piece, c.nested = piece, nested
	if c.nested {
		c.family.setFamily(m, piece, &c.shape)
		c.nested = len(c.family.head)+len(c.family.region) <= familyBytes
	}
	switch {
	case c.ask(&c.single):
		c.joinFamily(0) // its children may come next; the file need not hear of it again
	case !c.nested || !c.ask(&c.family):
		c.patience.missed()
		return false, false
	}
	c.patience.hit()
	c.piece = nil
	return true, true
}

// remember stores what an engine has proved by finishing the piece that recall could not.
func (c *memo) remember(piece *task.Problem, work int64) {
	if c.piece != piece || c.readOnly {
		return
	}
	found := c.single.findingOf(&c.meter, piece, c.run)
	c.store.Put(c.single.key, c.single.entry(&found), work)
	c.joinFamily(work)
	c.piece = nil
}

func (c *memo) joinFamily(work int64) {
	if c.nested {
		found := c.family.findingOf(&c.meter, c.piece, c.run)
		c.store.Put(c.family.key, c.family.entry(&found), work)
	}
}

// ask reports whether an entry under the form's key has settled the piece.
func (c *memo) ask(f *form) (settled bool) {
	c.store.Get(f.key, func(b []byte) (_ bool, err error) {
		settled, err = c.use(f, b)
		return settled, err
	})
	return settled
}

func (c *memo) use(f *form, b []byte) (settled bool, err error) {
	e, err := decodeEntry(b)
	if err != nil {
		return false, err
	}
	if e.kind != f.kind || !bytes.Equal(e.head, f.head) || e.kind == singleEntry && !bytes.Equal(e.facts[0].region, f.region) {
		return false, errOtherProblem
	}
	var found finding
	for _, fact := range e.facts {
		if err := found.decode(fact.finding); err != nil {
			return false, err
		}
		same := bytes.Equal(fact.region, f.region)
		if same || c.inside(fact.region) {
			if settled, err := c.apply(f, &found, same); settled || err != nil {
				return settled, err
			}
		}
	}
	return false, nil
}

// inside reports whether every lattice point of the piece is in a region of its family.
func (c *memo) inside(region []byte) bool {
	var row lattice.Row
	d := decoder{rest: region}
	for d.more() {
		if d.row(&row); !c.shape.within(&c.meter, &row) {
			return false
		}
	}
	return d.err == nil
}

// apply uses a finding about the piece's own region, if same is set, or about
// one around it. Either way no point of the piece is below its floor. That
// settles the piece if the floor is not wanted, or is attained in the piece.
func (c *memo) apply(f *form, found *finding, same bool) (settled bool, err error) {
	m, p, run := &c.meter, c.piece, c.run
	floor := f.valueOf(&found.floor)
	if run.Found && (found.proof == provedEmpty || valueAt(m, p, &run.Point).Cmp(floor) < 0) && feasible(m, p, &run.Point) {
		return false, errBeaten
	}
	if found.proof != provedOptimal {
		return found.proof == provedEmpty || !run.Wants(floor), nil
	}
	z := f.inPiece(&found.point)
	inPiece := feasible(m, p, z)
	if same && !inPiece || !f.attains(m, p, z, &found.floor) {
		return false, errFalsePoint
	}
	if inPiece && run.Wants(floor) {
		run.Accept(z, floor)
	}
	return !run.Wants(floor), nil
}
