package cache

import (
	"bytes"
	"errors"
	"fmt"
	"math/big"
	"math/rand/v2"
	"os"
	"strings"
	"testing"

	"intplane/core"
	"intplane/core/text"
)

// fixture returns a copy of a file that release 0.1.0 wrote, with
//
//	intplane batch --reuse-nested --cache format1.db format1.jsonl
//
// Every later release must answer from it, so it is never written again.
func fixture(t *testing.T) (path string, requests [][]byte) {
	path = newPath(t)
	must(t, os.WriteFile(path, contents(t, "testdata/format1.db"), 0o644))
	return path, bytes.Split(bytes.TrimSpace(contents(t, "testdata/format1.jsonl")), []byte("\n"))
}

// answer returns the status and the value, and whether the cache supplied them.
func answer(t *testing.T, request []byte, o core.Options) (string, bool) {
	t.Helper()
	s := core.Solver{Options: o}
	_, err := text.SolveJSON(t.Context(), &s, request)
	must(t, err)
	r := s.Result()
	return fmt.Sprint(r.Status, r.Value), r.Cached
}

func TestFormat1StillAnswers(t *testing.T) {
	path, requests := fixture(t)
	c := open(t, Options{Path: path})
	child := bytes.Replace(requests[0], []byte("1 <= y"), []byte("5000 <= y"), 1)
	for _, request := range append(requests, child) {
		want, _ := answer(t, request, core.Options{})
		// Division asks at once, however fast the search becomes.
		got, cached := answer(t, request, core.Options{Engine: core.Division, Store: c, ReuseNested: true})
		if got != want || !cached {
			t.Errorf("%s: got %s, cached %v, want %s", request, got, cached, want)
		}
	}
	must(t, c.Close())
	report, err := Verify(t.Context(), path, VerifyOptions{})
	if err != nil || fmt.Sprint(report) != fmt.Sprint(Report{Entries: 10}) {
		t.Errorf("report %+v, error %v", report, err)
	}
}

func TestFlippedBitsChangeNoAnswer(t *testing.T) {
	t.Parallel()
	path, requests := fixture(t)
	requests = requests[:3] // those that are quick to solve again
	sound, random := contents(t, path), rand.New(rand.NewPCG(3, 3))
	var want []string
	for _, request := range requests {
		w, _ := answer(t, request, core.Options{})
		want = append(want, w)
	}
	for flips := 0; flips < 100; {
		data, at := bytes.Clone(sound), random.IntN(len(sound))
		if data[at] == 0 {
			continue // most of the file is empty
		}
		flips++
		data[at] ^= 1 << random.IntN(8)
		must(t, os.WriteFile(path, data, 0o644))
		c, err := Open(Options{Path: path})
		if errors.Is(err, ErrRefused) {
			continue
		}
		must(t, err)
		for i, request := range requests {
			if got, _ := answer(t, request, core.Options{Store: c}); got != want[i] {
				t.Fatalf("a flip at byte %d gave %s for %s", at, got, request)
			}
		}
		_ = c.Close() // it may well fail
	}
}

// A recorder notes what a solve stores.
type recorder struct{ row }

func (*recorder) Get([32]byte, func([]byte) (bool, error)) {}
func (r *recorder) Put(key [32]byte, entry []byte, work int64) {
	r.row = row{key: key, entry: entry, work: work}
}

// entryUnder returns the entry of one problem, whose least value is -200, under a cutoff.
func entryUnder(t *testing.T, cutoff *big.Rat) row {
	var r recorder
	answer(t, []byte(`{"objective": "-x - y", "constraints": ["0 <= x <= 100", "0 <= y <= 100"]}`),
		core.Options{Engine: core.Division, Store: &r, Cutoff: cutoff})
	return r.row
}

func fileOf(t *testing.T, rows ...row) string {
	path := newPath(t)
	for _, r := range rows {
		c := open(t, Options{Path: path})
		c.Put(r.key, r.entry, fileWork)
		must(t, c.Close())
	}
	return path
}

func TestTheEntryThatProvesMoreIsKept(t *testing.T) {
	weak, middling, strong := entryUnder(t, big.NewRat(-300, 1)), entryUnder(t, big.NewRat(-250, 1)), entryUnder(t, nil)
	for _, pair := range [][3]row{{weak, middling, middling}, {middling, weak, middling}, {weak, strong, strong}, {strong, middling, strong}} {
		merged, inMemory := fileOf(t, pair[0]), open(t, Options{})
		_, err := Merge(t.Context(), merged, fileOf(t, pair[1]))
		must(t, err)
		inMemory.Put(weak.key, pair[0].entry, 0)
		inMemory.Put(weak.key, pair[1].entry, 0)
		for _, c := range []*Cache{inMemory, open(t, Options{Path: merged}), open(t, Options{Path: fileOf(t, pair[:2]...)})} {
			c.Get(weak.key, func(entry []byte) (bool, error) { return bytes.Equal(entry, pair[2].entry), nil })
			if c.Stats().Hits != 1 {
				t.Errorf("%x and %x did not leave %x", pair[0].entry, pair[1].entry, pair[2].entry)
			}
		}
	}
}

// A false claim with the right checksum is what only a new solve can find.
func TestVerifyFindsAFalseClaim(t *testing.T) {
	r := entryUnder(t, big.NewRat(-200, 1))
	r.entry[len(r.entry)-1] -= 50 // no point is below -150
	path := fileOf(t, r, entryUnder(t, big.NewRat(-300, 1)))
	report, err := Verify(t.Context(), path, VerifyOptions{})
	if err != nil || report.Wrong != 1 || report.Removed != 0 || !strings.Contains(report.Faults[0], "a point that exists") {
		t.Errorf("report %+v, error %v", report, err)
	}
	for _, want := range []int64{1, 0} {
		if report, err := Verify(t.Context(), path, VerifyOptions{Remove: true}); err != nil || report.Removed != want {
			t.Errorf("report %+v, error %v", report, err)
		}
	}
}
