package core_test

import (
	"bytes"
	"context"
	"fmt"
	"maps"
	"math/big"
	"slices"
	"testing"

	"intplane/core"
	"intplane/internal/sample"
)

// A mapStore is the least that a Store can be. It serves one goroutine.
type mapStore struct {
	entries               map[[32]byte][]byte
	asked, hits, rejected int
}

func newMapStore() *mapStore { return &mapStore{entries: map[[32]byte][]byte{}} }

func (m *mapStore) Get(key [32]byte, use func([]byte) (bool, error)) {
	m.asked++
	if entry, ok := m.entries[key]; ok {
		if answered, err := use(entry); err != nil {
			m.rejected++
		} else if answered {
			m.hits++
		}
	}
}

func (m *mapStore) Put(key [32]byte, entry []byte, _ int64) {
	m.entries[key] = core.MergeEntries(m.entries[key], entry)
}

// through solves p with a store, and fails unless the answer is that of a solve without one.
func through(t *testing.T, store *mapStore, p *core.Problem, o core.Options) core.Result {
	t.Helper()
	want := solved(t, p, o)
	o.Store = store
	s := core.Solver{Options: o} // a new one, which asks early
	got, err := s.Solve(t.Context(), p)
	if err != nil || fmt.Sprint(got.Status, got.Value, got.Bound) != fmt.Sprint(want.Status, want.Value, want.Bound) {
		t.Fatalf("%v: got %+v and %v, want %+v", p, got, err, want)
	}
	if got.Point != nil && (!sample.Feasible(p, *got.Point) || p.Objective.At(*got.Point).Cmp(got.Value) != 0) {
		t.Fatalf("%v: the point of %+v is wrong", p, got)
	}
	if !got.Cached && got.Work > want.Work {
		t.Fatalf("%v: a miss took %d units of the work limit, not %d", p, got.Work, want.Work)
	}
	return got
}

// costly returns problems that are solved soon, but not before a store is asked.
func costly(t *testing.T, s sample.Source, each int) (problems []*core.Problem) {
	for _, name := range []string{"saddle_cubic", "homogeneous", "pell", "thue", "general", "curved"} {
		for found := 0; found < each; {
			p := sampleFamily(name).Draw(s, 3+s.IntN(16))
			if r := solved(t, p, core.Options{WorkLimit: 200_000}); r.Status == core.Optimal && r.Work > 15_000 {
				problems, found = append(problems, p), found+1
			}
		}
	}
	return problems
}

func scaled(p core.Polynomial, k *big.Rat) core.Polynomial {
	return sample.Product(p, core.Polynomial{{Coef: k}})
}

func rowOf(a, b int64, c *big.Int) core.Constraint {
	return core.Constraint{Left: sample.Linear(big.NewInt(a), big.NewInt(b), c)}
}

// atMostZero returns the left side of an inequality as one that is at most 0.
func atMostZero(c core.Constraint) core.Polynomial {
	if c.Relation == core.GreaterEqual {
		return scaled(c.Left, big.NewRat(-1, 1))
	}
	return c.Left
}

func isRow(c core.Constraint) bool {
	return (c.Relation == core.LessEqual || c.Relation == core.GreaterEqual) &&
		!slices.ContainsFunc(c.Left, func(t core.Term) bool { return t.X+t.Y > 1 })
}

func substitute(p *core.Problem, x, y core.Polynomial) {
	p.Objective = sample.Compose(p.Objective, x, y)
	for i, c := range p.Constraints {
		p.Constraints[i].Left = sample.Compose(c.Left, x, y)
	}
}

// rewritings change how a problem is written, and not what it asks.
var rewritings = map[string]func(s sample.Source, p *core.Problem){
	"reordered rows": func(_ sample.Source, p *core.Problem) { slices.Reverse(p.Constraints) },
	"scaled rows": func(s sample.Source, p *core.Problem) {
		for i, c := range p.Constraints {
			p.Constraints[i].Left = scaled(c.Left, big.NewRat(1+s.Int64N(99), 1+s.Int64N(99)))
		}
	},
	"redundant rows": func(s sample.Source, p *core.Problem) {
		p.Constraints = append(p.Constraints, p.Constraints[len(p.Constraints)-1], rowOf(1, 1, new(big.Int).Neg(sample.Power(90))))
		for range 4 {
			a, b := p.Constraints[s.IntN(len(p.Constraints))], p.Constraints[s.IntN(len(p.Constraints))]
			if isRow(a) && isRow(b) { // its normal may have a common factor
				p.Constraints = append(p.Constraints, core.Constraint{Left: sample.Sum(atMostZero(a), atMostZero(b))})
			}
		}
	},
	"scaled objective": func(s sample.Source, p *core.Problem) {
		p.Objective = scaled(p.Objective, big.NewRat(1+s.Int64N(999), 1+s.Int64N(999)))
	},
	"another constant": func(s sample.Source, p *core.Problem) {
		p.Objective = sample.Sum(p.Objective, core.Polynomial{{Coef: big.NewRat(s.Int64(), 7)}})
	},
	"other sense": func(_ sample.Source, p *core.Problem) {
		p.Sense, p.Objective = 1-p.Sense, scaled(p.Objective, big.NewRat(-1, 1))
	},
	"shift": func(s sample.Source, p *core.Problem) {
		zero, one, far := new(big.Int), big.NewInt(1), sample.Power(s.IntN(50))
		substitute(p, sample.Linear(one, zero, s.Within(far)), sample.Linear(zero, one, s.Within(far)))
	},
	"other names": func(_ sample.Source, p *core.Problem) { // which may sort the other way
		zero, one := new(big.Int), big.NewInt(1)
		p.Names = [2]string{"b", "a"}
		substitute(p, sample.Linear(zero, one, zero), sample.Linear(one, zero, zero))
	},
}

func copyOf(p *core.Problem, more ...core.Constraint) *core.Problem {
	q := *p
	q.Constraints = slices.Concat(p.Constraints, more)
	return &q
}

func TestRewrittenProblemsShareAnEntry(t *testing.T) {
	s, hits := sample.NewSource(51), map[string]int{}
	problems := costly(t, s, 4)
	for _, p := range problems[:4] { // their top terms do not say which axis is which
		symmetric := core.Polynomial{{Coef: big.NewRat(1, 1), X: 2, Y: 2}}
		problems = append(problems, &core.Problem{Objective: sample.Sum(p.Objective, symmetric), Constraints: p.Constraints})
	}
	for _, p := range problems {
		store, all := newMapStore(), copyOf(p)
		if through(t, store, p, core.Options{}); len(store.entries) == 0 {
			continue
		}
		for _, name := range slices.Sorted(maps.Keys(rewritings)) {
			one := copyOf(p)
			for _, q := range []*core.Problem{one, all} {
				rewritings[name](s, q)
				if through(t, store, q, core.Options{}).Cached {
					hits[name]++
				}
				if len(store.entries) != 1 || store.hits != store.asked-1 {
					t.Fatalf("%s: %v and %v have different entries", name, p, q)
				}
			}
		}
	}
	for name := range rewritings {
		if hits[name] < len(problems) {
			t.Errorf("%s: only %d hits", name, hits[name])
		}
	}
}

// Rounded inward, the sum of the first two rows would be x + y ≤ 200, and cut their corner off.
func TestARedundantRowIsNotRounded(t *testing.T) {
	rows := []core.Constraint{rowOf(3, 1, big.NewInt(-401)), rowOf(1, 3, big.NewInt(-402)), rowOf(-1, 0, new(big.Int)), rowOf(0, -1, new(big.Int))}
	p := &core.Problem{Objective: core.Polynomial{{Coef: big.NewRat(-1, 1), X: 1, Y: 1}}, Constraints: rows}
	store, always := newMapStore(), core.Options{Engine: core.Division}
	through(t, store, p, always)
	if !through(t, store, copyOf(p, rowOf(4, 4, big.NewInt(-803))), always).Cached {
		t.Error("a miss")
	}
}

// The division engine always asks, so even problems small enough to enumerate go through the store.
func TestNestedRegionsAgainstEnumeration(t *testing.T) {
	s, hits := sample.NewSource(57), 0
	for range 150 {
		root, store := s.Small(false), newMapStore()
		tree := []*core.Problem{&root.Problem}
		for range 12 {
			row := rowOf(s.Int64N(9)-4, s.Int64N(9)-4, big.NewInt(s.Int64N(2*root.Radius+1)-root.Radius))
			p := copyOf(tree[s.IntN(len(tree))], row)
			o := core.Options{Engine: core.Division, ReuseNested: true, Store: store}
			want := (&sample.Small{Problem: *p, Radius: root.Radius}).Enumerate()
			if want != nil && s.IntN(3) == 0 {
				if o.Cutoff = new(big.Rat).Add(want, big.NewRat(s.Int64N(9)-4, 2)); !beats(p.Sense, want, o.Cutoff) {
					want = nil
				}
			}
			if got := solved(t, p, o); fmt.Sprint(got.Value) != fmt.Sprint(want) {
				t.Fatalf("%v, cutoff %v: got %+v, want %v", p, o.Cutoff, got, want)
			}
			tree = append(tree, p)
		}
		if hits += store.hits; store.rejected > 0 {
			t.Fatalf("%v: a sound entry was rejected", root)
		}
	}
	if hits < 200 {
		t.Errorf("only %d hits", hits)
	}
}

func TestAnEntryUnderACutoffAnswersOnlyWhatItProves(t *testing.T) {
	s, cutOff := sample.NewSource(52), 0
	for _, p := range costly(t, s, 4) {
		p.Objective = scaled(p.Objective, big.NewRat(3, 7))
		best, store := solved(t, p, core.Options{}).Value, newMapStore()
		under := func(worse int64) core.Result { // in steps that do not divide those of the values
			step := big.NewRat(worse*int64(1-2*int(p.Sense)), 5)
			return through(t, store, p, core.Options{Cutoff: step.Add(step, best)})
		}
		if under(-20); len(store.entries) == 0 {
			continue
		}
		if !under(-20).Cached {
			t.Fatalf("%v: the same cutoff was not answered", p)
		}
		for _, worse := range []int64{-21, -10, -1, 0, -3} {
			under(worse)
		}
		if under(1).Cached { // the search found a point on the entry's floor
			continue
		}
		hits, asked := store.hits, store.asked // from here on the optimum is known
		for _, worse := range []int64{0, 2, -9, 1, 1 << 60} {
			under(worse)
		}
		if store.hits-hits != store.asked-asked || !through(t, store, p, core.Options{}).Cached || len(store.entries) != 1 {
			t.Fatalf("%v: the optimum did not answer every cutoff", p)
		}
		verifyAll(t, store)
		cutOff++
	}
	if cutOff < 8 {
		t.Errorf("only %d entries came from a cutoff", cutOff)
	}
}

func verifyAll(t *testing.T, store *mapStore) {
	t.Helper()
	for key, entry := range store.entries {
		if finished, err := core.VerifyEntry(t.Context(), key, entry, core.Options{}); !finished || err != nil {
			t.Fatalf("entry %x: finished %v, error %v", entry, finished, err)
		}
	}
	if store.rejected > 0 {
		t.Fatalf("%d entries were rejected", store.rejected)
	}
}

func TestAStoppedRunIsNotStored(t *testing.T) {
	store := newMapStore()
	s := core.Solver{Options: core.Options{Store: store, ReuseNested: true}}
	for _, p := range costly(t, sample.NewSource(53), 2) {
		s.Options.WorkLimit = solved(t, p, core.Options{}).Work * 3 / 4
		if r, err := s.Solve(t.Context(), p); err != nil || r.Status != core.Limit {
			t.Fatalf("got %+v, %v", r, err)
		}
	}
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	s.Options.WorkLimit, s.Options.Progress = 0, func(core.Progress) bool { cancel(); return true }
	if r, err := s.Solve(ctx, factoring()); err != nil || r.Status != core.Limit {
		t.Fatalf("got %+v, %v", r, err)
	}
	if store.asked == 0 || len(store.entries) > 0 {
		t.Errorf("%d lookups left %d entries", store.asked, len(store.entries))
	}
}

func TestNestedRegions(t *testing.T) {
	s, hits := sample.NewSource(54), map[string]int{}
	// Nothing but a search shows that x·y is never this prime.
	prime := core.Polynomial{{Coef: big.NewRat(1, 1), X: 1, Y: 1}, {Coef: big.NewRat(-1_000_000_007, 1)}}
	barren := &core.Problem{Constraints: append(sample.Box(big.NewInt(2), sample.Power(9), big.NewInt(2), sample.Power(9)),
		core.Constraint{Left: prime, Relation: core.Equal})}
	for i, p := range append(costly(t, s, 2), barren) {
		o, near := core.Options{ReuseNested: i%6 != 5}, core.Point{X: big.NewInt(30_000), Y: big.NewInt(30_000)}
		if best := solved(t, p, core.Options{}); best.Point != nil {
			if near = *best.Point; i%2 == 0 {
				o.Cutoff = best.Value
			}
		}
		store, open := newMapStore(), []*core.Problem{p}
		for n := 0; n < 15; n++ { // branch across a line that passes close to the optimum
			if r := through(t, store, open[n], o); r.Cached {
				hits[fmt.Sprint(r.Status, o.ReuseNested)]++
			}
			a, b := 1+s.Int64N(3), s.Int64N(7)-3
			c := sample.Linear(big.NewInt(a), big.NewInt(b), big.NewInt(s.Int64N(5)-2)).At(near).Num()
			open = append(open, copyOf(open[n], rowOf(a, b, new(big.Int).Neg(c))), copyOf(open[n], rowOf(-a, -b, c.Add(c, big.NewInt(1)))))
		}
		// A region must not be answered by those inside it.
		inner := newMapStore()
		for _, n := range []int{7, 3, 2, 1, 0} {
			through(t, inner, open[n], o)
		}
		verifyAll(t, store)
		if !o.ReuseNested && len(store.entries) != store.asked-store.hits {
			t.Errorf("%v: without the option, %d misses made %d entries", p, store.asked-store.hits, len(store.entries))
		}
	}
	for _, kind := range []string{"optimal true", "cutoff true", "infeasible true"} {
		if hits[kind] < 3 {
			t.Errorf("hits: %v", hits)
		}
	}
}

// A Store promises not to alter entries. Even so, no change to one bit of an optimum gets through.
func TestAlteredEntriesAreRejected(t *testing.T) {
	for _, p := range costly(t, sample.NewSource(55), 1)[4:] {
		store := newMapStore()
		through(t, store, p, core.Options{})
		for key, entry := range maps.Clone(store.entries) {
			for i := range entry {
				altered := bytes.Clone(entry)
				altered[i] ^= 1 << (i % 8)
				store.entries[key] = altered
				if _, err := core.VerifyEntry(t.Context(), key, altered, core.Options{}); err == nil {
					t.Errorf("a change to byte %d of %x was verified", i, entry)
				}
				if through(t, store, p, core.Options{}); !bytes.Equal(store.entries[key], entry) || store.rejected != i+1 {
					t.Fatalf("a change to byte %d of %x was not put right", i, entry)
				}
			}
		}
		if store.rejected == 0 {
			t.Error("nothing was stored")
		}
	}
}

func TestRegionsWithManyRowsOrLongNormals(t *testing.T) {
	s := sample.NewSource(56)
	p := sampleFamily("thue").Draw(s, 6)
	many := copyOf(p)
	for i := range int64(3000) { // tangents of a parabola
		many.Constraints = append(many.Constraints, rowOf(2*(i-1500), -1, big.NewInt(-(i-1500)*(i-1500)-1000)))
	}
	for name, q := range map[string]*core.Problem{"many rows": many, "long normals": s.Disguise(p, sample.Power(400), sample.Power(9))} {
		store := newMapStore()
		through(t, store, q, core.Options{Engine: core.Division})
		for _, rewrite := range []string{"reordered rows", "scaled rows", "shift", "other names"} {
			if rewritings[rewrite](s, q); !through(t, store, q, core.Options{Engine: core.Division}).Cached {
				t.Errorf("%s, %s: a miss", name, rewrite)
			}
		}
	}
}

// A list, or an ancestor node, knows a floor that excluded points may be below.
func TestExclusionsLeaveNoFalseEntry(t *testing.T) {
	const plain = "min y; x^2 - 2x*y + y^2 - 6x - 6y >= -17; -7 <= x <= 7; 1 <= y <= 7"
	p := sample.Parse(plain + "; y != 1; y != 2; y != 3")
	for name, fill := range map[string]func(s *core.Solver) error{
		"list": func(s *core.Solver) error { _, err := s.Best(t.Context(), p, 12); return err },
		"nodes": func(s *core.Solver) (err error) {
			var out core.Outcome[int64]
			err = s.Load(p)
			for r := int64(7); r > 0 && err == nil; r-- {
				err = s.SolveInt(&core.Node[int64]{Lower: [2]int64{-7, 1}, Upper: [2]int64{r, 7}}, &out)
			}
			return err
		},
	} {
		t.Run(name, func(t *testing.T) {
			store, o := newMapStore(), core.Options{Engine: core.Division}
			s := core.Solver{Options: o}
			s.Options.Store = store
			if err := fill(&s); err != nil || len(store.entries) == 0 {
				t.Fatalf("%v, with %d entries", err, len(store.entries))
			}
			for key, entry := range store.entries {
				if _, err := core.VerifyEntry(t.Context(), key, entry, core.Options{}); err != nil {
					t.Error(err)
				}
			}
			for lo := -7; lo <= 7; lo++ {
				for hi := lo; hi <= 7; hi++ {
					through(t, store, sample.Parse(fmt.Sprintf("%s; %d <= x <= %d", plain, lo, hi)), o)
				}
			}
		})
	}
}
