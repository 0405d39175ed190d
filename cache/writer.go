package cache

import (
	"errors"
	"fmt"
	"time"
)

const (
	// batchBytes is the footprint of the rows in one transaction. It bounds how
	// long other writers wait, and how far the log grows.
	batchBytes = 256 << 10
	// batchDelay is how long an entry waits for others to join it.
	batchDelay = 200 * time.Millisecond
	// openWait is how long Open waits for a file that another process is making.
	openWait = 250 * time.Millisecond
)

// A writer moves entries to the file, on a goroutine of its own.
type writer struct {
	file   *file
	tally  *tally
	queue  queue
	wake   chan struct{} // a row waits
	urgent chan struct{} // a whole batch waits
	orders chan order
	gone   chan struct{} // closed when the goroutine has ended

	// The rest belongs to the goroutine.
	conn     *conn
	newCap   int64 // a cap that the file has yet to learn, or 0
	batch    []row // popped, and kept while the file is locked
	recorded Stats // the counts that the file's totals include
	lost     error // why entries were dropped since the last flush
	hopeless error // why the file must not be written again
}

// An order asks for a flush, and perhaps for the end.
type order struct {
	last  bool
	reply chan error
}

// startWriter returns a writer, and what its first try at the file came to.
func startWriter(f *file, newCap, room int64, t *tally) (*writer, error) {
	w := &writer{
		file: f, tally: t, newCap: newCap,
		queue: queue{byKey: map[[32]byte]*row{}, room: room},
		wake:  make(chan struct{}, 1), urgent: make(chan struct{}, 1),
		orders: make(chan order), gone: make(chan struct{}),
	}
	opened := make(chan error, 1)
	go w.run(opened)
	return w, <-opened
}

func (w *writer) put(r row) {
	if !w.push(r) {
		w.tally.add(Stats{Dropped: 1})
	}
}

func (w *writer) touch(key [32]byte) { w.push(row{key: key}) }

func (w *writer) push(r row) bool {
	ok, bytes := w.queue.push(r)
	signal(w.wake)
	if bytes >= min(batchBytes, w.queue.room/2) {
		signal(w.urgent)
	}
	return ok
}

func signal(c chan struct{}) {
	select {
	case c <- struct{}{}:
	default:
	}
}

func (w *writer) flush() error { return w.send(false) }

func (w *writer) close() error {
	w.queue.close()
	err := w.send(true)
	<-w.gone
	return err
}

func (w *writer) send(last bool) error {
	o := order{last, make(chan error, 1)}
	select {
	case w.orders <- o:
	case <-w.gone:
		return nil
	}
	select {
	case err := <-o.reply:
		return err
	case <-w.gone:
		return w.lost
	}
}

func (w *writer) run(opened chan<- error) {
	defer close(w.gone)
	defer close(opened)
	defer func() {
		if p := recover(); p != nil {
			w.queue.close()
			w.lost = w.fail(fmt.Errorf("its writer failed: %v", p))
		}
	}()
	defer func() { w.conn.close() }()
	shieldThread()
	opened <- w.fail(persist(openWait, w.connect))
	for {
		o, ordered := w.await()
		if !ordered {
			w.drain(0)
			continue
		}
		w.drain(lockWait)
		if o.last {
			w.finish()
			return
		}
		o.reply <- w.lost
		w.lost = nil
	}
}

// await returns when it is time to write.
func (w *writer) await() (o order, ordered bool) {
	urgent := w.urgent
	if w.batch != nil {
		urgent = nil // the file is locked, and haste will not help
	} else if w.queue.size() == 0 {
		select {
		case o = <-w.orders:
			return o, true
		case <-w.wake:
		}
	}
	select {
	case o = <-w.orders:
		return o, true
	case <-urgent:
	case <-time.After(batchDelay):
	}
	return o, false
}

// drain writes the rows that wait now. If the file stays locked for patience,
// they go on waiting.
func (w *writer) drain(patience time.Duration) {
	rows, entries := w.queue.waiting()
	if entries+countEntries(w.batch) == 0 {
		patience = 0 // touches are not worth a wait
	}
	for rows > 0 || w.batch != nil {
		if w.batch == nil {
			w.batch = w.queue.pop()
			rows -= len(w.batch)
		}
		err := persist(patience, w.write)
		if isLocked(err) {
			if patience > 0 {
				w.lost = w.fail(err)
			}
			return
		}
		if n := countEntries(w.batch); err != nil && n > 0 {
			w.lost = w.fail(err)
			w.tally.add(Stats{Dropped: n})
		}
		w.queue.done(w.batch)
		w.batch = nil
	}
}

// finish gives up on the rows that still wait, or else records the last counts.
func (w *writer) finish() {
	_, entries := w.queue.waiting()
	w.tally.add(Stats{Dropped: entries + countEntries(w.batch)})
	now := w.tally.read()
	if w.batch == nil && (w.newCap != 0 || now.Hits+now.Misses > w.recorded.Hits+w.recorded.Misses) {
		_ = w.write() // no entry depends on it
	}
}

func countEntries(batch []row) (n int64) {
	for _, r := range batch {
		if r.entry != nil {
			n++
		}
	}
	return n
}

// fail notes an error, if there is one, and returns it with the file's name.
func (w *writer) fail(err error) error {
	if err == nil {
		return nil
	}
	if isDamaged(err) || errors.Is(err, ErrRefused) {
		w.hopeless = err
	}
	err = w.file.wrap(err)
	w.tally.note(err)
	return err
}

func (w *writer) connect() (err error) {
	if w.hopeless == nil && w.conn == nil {
		w.conn, err = w.file.connectToWrite()
		return err
	}
	return w.hopeless
}

// write commits the batch, with the counts that the file's totals lack.
func (w *writer) write() error {
	if err := w.connect(); err != nil {
		return err
	}
	now := w.tally.read()
	var outcome Stats
	err := w.conn.transact(func() (err error) {
		// A newer release may have taken the file over since we connected.
		if err := w.conn.check(); err != nil {
			return err
		}
		if err := errors.Join(
			w.conn.setCap(w.newCap),
			w.conn.addNumber("hits", now.Hits-w.recorded.Hits),
			w.conn.addNumber("misses", now.Misses-w.recorded.Misses),
			w.conn.addNumber("damaged", now.Damaged-w.recorded.Damaged),
		); err != nil {
			return err
		}
		outcome, err = w.conn.apply(w.batch, time.Now().Unix())
		return err
	})
	if err == nil {
		w.newCap, w.recorded = 0, now
		w.tally.add(outcome)
	}
	return err
}
