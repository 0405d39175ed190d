package cache

import (
	"io"
	"math"
	"math/rand/v2"
	"runtime"
	"slices"
	"testing"
	"time"

	"intplane/core"
	"intplane/internal/sample"
)

// BenchmarkLookup compares lookups in files of a thousand and of a million
// entries, both in the system's page cache. The two take turns and each reports
// its median round, so that other load on the machine cancels.
func BenchmarkLookup(b *testing.B) {
	sizes := [2]int{1000, 1_000_000}
	paths := [2]string{filled(b, 0, sizes[0]), filled(b, 0, sizes[1])}
	for _, name := range []string{"hit", "miss"} {
		b.Run(name, func(b *testing.B) {
			const round = 50
			random := rand.New(rand.NewPCG(1, 2))
			var times [2][]time.Duration
			var readers [2]*reader
			for i, path := range paths {
				readers[i] = open(b, Options{Path: path}).reader
				_, err := io.Copy(io.Discard, io.NewSectionReader(readers[i].file.handle, 0, math.MaxInt64))
				must(b, err)
			}
			for b.Loop() {
				for i, size := range sizes {
					var keys [round][32]byte
					for j := range keys {
						if keys[j] = keyOf(random.IntN(size)); name == "miss" {
							keys[j] = keyOf(-1 - random.Int())
						}
					}
					start := time.Now()
					for _, key := range keys {
						if _, found := readers[i].get(key); found != (name == "hit") {
							b.Fatalf("found is %v", found)
						}
					}
					times[i] = append(times[i], time.Since(start)/round)
				}
			}
			b.ReportMetric(0, "ns/op")
			b.ReportMetric(median(times[0]), "ns/thousand")
			b.ReportMetric(median(times[1]), "ns/million")
			b.ReportMetric(median(times[1])/median(times[0]), "ratio")
		})
	}
}

func median(times []time.Duration) float64 {
	slices.Sort(times)
	return float64(times[len(times)/2])
}

// BenchmarkMemory puts a million entries through a cache, and compares the most
// that it adds to the live heap with its cap.
func BenchmarkMemory(b *testing.B) {
	live := func() uint64 {
		var m runtime.MemStats
		runtime.GC()
		runtime.ReadMemStats(&m)
		return m.HeapAlloc
	}
	for _, name := range []string{"memory", "file"} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				before, most := live(), uint64(0)
				c := open(b, Options{Path: map[string]string{"file": newPath(b)}[name]})
				for from := 0; from < 1_000_000; from += 20_000 {
					put(c, from, from+20_000)
					most = max(most, live()-before)
					must(b, c.Flush())
				}
				must(b, c.Close())
				b.ReportMetric(float64(most)/DefaultMemoryBytes, "of-cap")
			}
		})
	}
}

// BenchmarkStream solves problems that are all different, with no cache and with
// a new file, and then again from that file. Each figure is a ratio of the time
// in the solver, in which each problem counts with its least time.
func BenchmarkStream(b *testing.B) {
	for _, family := range sample.Families {
		if !slices.Contains(costlyFamilies, family.Name) {
			b.Run(family.Name, func(b *testing.B) { stream(b, &family, 1000, core.Auto, 2, 3, 4, 6, 9, 18) })
		}
	}
}

var costlyFamilies = []string{"pell", "thue", "repeated_form"}

// BenchmarkCostly is BenchmarkStream for the families that defeat the search.
func BenchmarkCostly(b *testing.B) {
	for _, family := range sample.Families {
		if slices.Contains(costlyFamilies, family.Name) {
			b.Run(family.Name+"/search/1e6", func(b *testing.B) { stream(b, &family, 20, core.Search, 6) })
			b.Run(family.Name+"/auto/1e6", func(b *testing.B) { stream(b, &family, 20, core.Auto, 6) })
			b.Run(family.Name+"/auto/1e40", func(b *testing.B) { stream(b, &family, 20, core.Auto, 40) })
			b.Run(family.Name+"/auto/1e100", func(b *testing.B) { stream(b, &family, 20, core.Auto, 100) })
		}
	}
}

// stream draws n problems, with radii that are the given powers of ten in turn.
func stream(b *testing.B, family *sample.Family, n int, engine core.Engine, sizes ...int) {
	source, problems := sample.NewSource(1), make([]*core.Problem, n)
	for i := range problems {
		problems[i] = family.Draw(source, sizes[i%len(sizes)])
	}
	never := []time.Duration{time.Hour}
	none, cold, warm := slices.Repeat(never, n), slices.Repeat(never, n), slices.Repeat(never, n)
	pass := func(least []time.Duration, path string) {
		s := core.Solver{Options: core.Options{Engine: engine}}
		if path != "" {
			c := open(b, Options{Path: path})
			defer func() { must(b, c.Close()) }()
			s.Options.Store = c
		}
		for i, p := range problems {
			start := time.Now()
			_, err := s.Solve(b.Context(), p)
			least[i] = min(least[i], time.Since(start))
			must(b, err)
		}
	}
	for b.Loop() {
		path := newPath(b)
		pass(none, "")
		pass(cold, path)
		pass(warm, path)
	}
	b.ReportMetric(sum(none)/float64(n), "ns/op")
	b.ReportMetric(sum(cold)/sum(none), "cold/none")
	b.ReportMetric(sum(cold)/sum(warm), "cold/warm")
}

func sum(times []time.Duration) (total float64) {
	for _, d := range times {
		total += float64(d)
	}
	return total
}
