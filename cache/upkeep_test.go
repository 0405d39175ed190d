package cache

import (
	"os"
	"testing"
	"time"
)

func TestInspect(t *testing.T) {
	path := filled(t, 0, 10)
	countIn(t, path, 5, 12)
	s, err := Inspect(path)
	must(t, err)
	want := Summary{
		Format: 1, Entries: 10, Bytes: int64(len(contents(t, path))), MaxBytes: DefaultFileBytes,
		Work: 10 * fileWork, Oldest: s.Oldest, Newest: s.Newest, Hits: 5, Misses: 2,
	}
	if s != want || time.Since(s.Oldest).Abs() > time.Hour {
		t.Errorf("got %+v, want %+v", s, want)
	}
}

func TestUpkeepCreatesNothing(t *testing.T) {
	path := newPath(t)
	if _, err := Prune(t.Context(), path, PruneOptions{}); err == nil {
		t.Error("a missing file was pruned")
	}
	must(t, os.WriteFile(path, nil, 0o644))
	if s, err := Inspect(path); err != nil || s.Entries != 0 || len(contents(t, path)) != 0 {
		t.Errorf("summary %+v, error %v", s, err)
	}
}

func TestPrune(t *testing.T) {
	path := filled(t, 0, 2000)
	sql(t, path, "UPDATE entries SET used = used - 7200 WHERE id <= 100; UPDATE entries SET checksum = 7 WHERE id = 2000")
	report, err := Prune(t.Context(), path, PruneOptions{UnusedFor: time.Hour})
	if err != nil || report.Removed != 101 || report.Damaged != 1 || countIn(t, path, 0, 100) != 0 {
		t.Errorf("report %+v, error %v", report, err)
	}
	report, err = Prune(t.Context(), path, PruneOptions{FileBytes: 200_000})
	size, left := len(contents(t, path)), 1899-int(report.Removed)
	if err != nil || size > 200_000 || left < 400 || countIn(t, path, 1999-left, 1999) != left {
		t.Errorf("%d bytes, report %+v, error %v", size, report, err)
	}
}

func TestMerge(t *testing.T) {
	a, b, both := filled(t, 0, 1500), filled(t, 1000, 2000), newPath(t)
	sql(t, b, "UPDATE entries SET entry = zeroblob(200) WHERE id = 1000")
	report, err := Merge(t.Context(), both, a, b)
	if err != nil || report.Entries != 2500 || report.Added != 1999 || report.Damaged != 1 || countIn(t, both, 0, 2000) != 1999 {
		t.Errorf("report %+v, error %v", report, err)
	}
	if report, err = Merge(t.Context(), both, both, a); err != nil || report.Added != 0 {
		t.Errorf("again: report %+v, error %v", report, err)
	}
}

func TestMergeSavesWhatABrokenFileStillHas(t *testing.T) {
	path := filled(t, 0, 2000)
	sound := contents(t, path)
	holed := append([]byte(nil), sound...)
	clear(holed[20*4096 : 24*4096])
	for name, data := range map[string][]byte{"holed": holed, "truncated": sound[:len(sound)*3/4]} {
		must(t, os.WriteFile(path, data, 0o644))
		if report, err := Prune(t.Context(), path, PruneOptions{}); !report.Broken && !isDamaged(err) {
			t.Errorf("%s: prune's report %+v, error %v", name, report, err)
		}
		saved := newPath(t)
		report, err := Merge(t.Context(), saved, path)
		if err != nil || !report.Broken || report.Added < 1200 || countIn(t, saved, 0, 2000) != int(report.Added) {
			t.Errorf("%s: report %+v, error %v", name, report, err)
		}
	}
}
