package node

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/big"
	"slices"
	"strings"
	"testing"
	"time"

	"intplane/core"
)

var background = context.Background()

func atMost(terms ...Term) Constraint { return Constraint{Left: terms} }

// plants has narrow variables that a row joins, and for each some blocks of two wide ones. The narrow come first.
func plants(count, blocks int) *Model {
	m := &Model{}
	shared := Polynomial{mono(-3 * count)}
	for z := range count {
		m.Variables = append(m.Variables, integer(fmt.Sprint("z", z), 0, 4))
		m.Objective, shared = append(m.Objective, mono(900+z, z)), append(shared, mono(1, z))
	}
	m.Constraints = append(m.Constraints, atMost(shared...))
	for i := range blocks {
		x, y := len(m.Variables), len(m.Variables)+1
		m.Variables = append(m.Variables, integer(fmt.Sprint("x", i), 0, 1000), integer(fmt.Sprint("y", i), 0, 1000))
		m.Objective = append(m.Objective, mono(1, x, x, x), mono(-30-i%7, x, y), mono(2, y, y), mono(i, x))
		m.Constraints = append(m.Constraints, atMost(mono(1, x), mono(1, y), mono(-100, i%count), mono(-50)))
	}
	return m
}

// clique couples each variable to every other.
func clique(count, upper int) *Model {
	m := &Model{}
	for i := range count {
		m.Variables = append(m.Variables, integer(fmt.Sprint("v", i), 0, upper))
		for j := range i + 1 {
			m.Objective = append(m.Objective, mono((i*7+j*13)%41-20, i, j))
		}
	}
	return m
}

// factoring has one block, which takes very long.
func factoring() *Model {
	n, _ := new(big.Rat).SetString("105312291668557186697918027513529248857806893649219117400977309697")
	v := Variable{Lower: rat(2), Upper: n}
	return &Model{Variables: []Variable{v, v}, Objective: Polynomial{mono(1, 0), mono(1, 1)},
		Constraints: []Constraint{{Left: Polynomial{mono(1, 0, 1), {Coef: neg(n)}}, Relation: core.Equal}}}
}

func solverOf(t testing.TB, m *Model) *Solver {
	t.Helper()
	s, err := NewSolver(m)
	if err != nil {
		t.Fatal(err)
	}
	return s
}

func closed(t testing.TB, s *Solver, n Node) Result {
	t.Helper()
	r, err := s.Close(background, n)
	if err != nil {
		t.Fatal(err)
	}
	return r
}

func TestEachBlockIsSolvedOnceForEachValueThatItSees(t *testing.T) {
	s := solverOf(t, plants(4, 12))
	first, second := closed(t, s, Node{}), closed(t, s, Node{})
	if first.Status != Optimal || first.Solves != 12*5 || second.Solves != 0 || second.Value.Cmp(first.Value) != 0 {
		t.Errorf("%+v\n%+v", first, second)
	}
}

func TestAChainIsSolvedLinkByLink(t *testing.T) {
	const links = 60
	m := &Model{Variables: []Variable{integer("", -2, 2)}}
	best := make([]int, 5) // by the value of the last variable, plus 2
	for i := range links {
		m.Variables = append(m.Variables, integer("", -2, 2))
		m.Objective = append(m.Objective, mono(i%5-2, i, i+1), mono(i%3-1, i+1))
		next := slices.Repeat([]int{math.MaxInt}, 5)
		for a := -2; a <= 2; a++ {
			for b := -2; b <= 2; b++ {
				next[b+2] = min(next[b+2], best[a+2]+(i%5-2)*a*b+(i%3-1)*b)
			}
		}
		best = next
	}
	if r, err := Solve(background, m, core.Options{}); err != nil || r.Value.Cmp(rat(slices.Min(best))) != 0 {
		t.Errorf("got %v, %v; want %d", r.Value, err, slices.Min(best))
	}
}

func TestASharedRow(t *testing.T) {
	for limit, want := range map[int]Status{2000: Optimal, 100: Bounded} {
		m := plants(1, 4)
		m.Constraints = append(m.Constraints, Constraint{Name: "cap", Left: Polynomial{mono(-limit)}})
		for v := 1; v < len(m.Variables); v++ {
			last := &m.Constraints[len(m.Constraints)-1]
			last.Left = append(last.Left, mono(1, v))
		}
		r := closed(t, solverOf(t, m), Node{})
		if r.Status != want || r.Bound == nil || want == Bounded && !strings.Contains(r.Message, "constraint cap") {
			t.Errorf("under %d: %+v", limit, r)
		}
	}
}

func TestSteeringLeadsToNodesThatClose(t *testing.T) {
	m := plants(9, 9)
	s, n := solverOf(t, m), Node{Lower: make([]float64, len(m.Variables)), Upper: slices.Repeat([]float64{1000}, len(m.Variables))}
	depth := 0
	for ; closed(t, s, n).Status == Declined; depth++ {
		v, err := s.Steer(n)
		if err != nil || v < 0 || v >= 9 || n.Lower[v] == n.Upper[v] {
			t.Fatalf("at depth %d: %d, %v", depth, v, err)
		}
		n.Lower[v], n.Upper[v] = 2, 2
	}
	if v, _ := s.Steer(n); v != -1 || depth == 0 {
		t.Errorf("at depth %d, where the node closes: %d", depth, v)
	}
	if v, _ := solverOf(t, clique(20, 1)).Steer(Node{}); v != -1 {
		t.Errorf("steered a model with no wide block by %d", v)
	}
}

func TestDecliningNamesTheVariables(t *testing.T) {
	mixed := clique(2, 9)
	mixed.Variables = append(mixed.Variables, Variable{Name: "flow", Continuous: true})
	mixed.Objective = append(mixed.Objective, mono(1, 2, 2))
	for want, m := range map[string]*Model{"v0, v1, v2 are coupled": clique(3, 1e9), "v9 and 30 more": clique(40, 3), "continuous flow": mixed} {
		if _, err := Solve(background, m, core.Options{}); !errors.Is(err, ErrDeclined) || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
		if r := closed(t, solverOf(t, m), Node{}); r.Status != Declined || r.Solves != 0 {
			t.Errorf("%q: %+v", want, r)
		}
	}
}

func TestWhatANodeFixesSplitsTheModel(t *testing.T) {
	m := clique(3, 1e9)
	m.Variables = append(m.Variables, Variable{Name: "price", Continuous: true})
	m.Objective = append(m.Objective, mono(1, 3, 0))
	r := closed(t, solverOf(t, m), Node{Lower: []float64{0, 7, 0, 0.1}, Upper: []float64{1e9, 7, 1e9, 0.1}})
	if r.Status != Optimal || r.Point[1].Cmp(rat(7)) != 0 || r.Point[3].Cmp(big.NewRat(1, 10)) != 0 {
		t.Errorf("%+v", r)
	}
}

func TestEpigraphVariables(t *testing.T) {
	const x, y, u, v = 0, 1, 2, 3
	free, natural := Variable{Continuous: true}, Variable{Lower: rat(0), Continuous: true}
	cubic := Polynomial{mono(1, x, x, x), mono(-30, x, y), mono(2, y, y)} // −1800 at x = y = 10, and best there
	box := []Variable{integer("x", 0, 10), integer("y", 0, 10)}
	for name, c := range map[string]struct {
		variables []Variable
		rows      []Constraint
		want      int
	}{
		"a chain": {append(box, free, free), []Constraint{
			{Left: Polynomial{mono(1, u), mono(-2, v), mono(-1, x)}, Relation: core.Equal}, atMost(append(cubic, mono(-1, v))...)}, -3590},
		"a floor that binds":     {append(box, natural), []Constraint{atMost(append(cubic, mono(-1, u))...)}, 0},
		"a floor under a ray":    {[]Variable{{}, {}, natural}, []Constraint{atMost(mono(1, x), mono(1, y), mono(-1, u))}, 0},
		"a bounded equation":     {append(box, natural), []Constraint{{Left: Polynomial{mono(2, x), mono(-4, y), mono(7), mono(-1, u)}, Relation: core.Equal}}, 1},
		"a slack in its own row": {append(box, free, natural), []Constraint{atMost(mono(-1, x), mono(-1, u)), {Left: Polynomial{mono(2, x), mono(1, v), mono(-7)}, Relation: core.Equal}}, -3},
	} {
		r, err := Solve(background, &Model{Variables: c.variables, Objective: Polynomial{mono(1, u)}, Constraints: c.rows}, core.Options{})
		if err != nil || r.Status != Optimal || r.Value.Cmp(rat(c.want)) != 0 {
			t.Errorf("%s: %+v, %v", name, r, err)
		}
	}
}

func TestManyContinuousVariables(t *testing.T) {
	const count = 20_000
	m := &Model{Variables: []Variable{integer("x", 0, 9), {Lower: rat(0), Continuous: true}}, Objective: Polynomial{mono(-1, 0)}}
	long := Polynomial{mono(1, 0), mono(-count - 5)}
	for range count {
		w := len(m.Variables)
		m.Variables = append(m.Variables, Variable{Lower: rat(1), Continuous: true}, Variable{Continuous: true})
		m.Constraints, long = append(m.Constraints, atMost(mono(1, 1), mono(-1, w+1))), append(long, mono(1, w))
	}
	m.Constraints = append(m.Constraints, atMost(long...))
	if r, err := Solve(background, m, core.Options{}); err != nil || r.Value.Cmp(rat(-5)) != 0 {
		t.Errorf("%v, %v", r.Value, err)
	}
}

func TestUnbounded(t *testing.T) {
	m := plants(1, 2)
	w := len(m.Variables)
	m.Variables = append(m.Variables, Variable{Lower: rat(3)}, Variable{Continuous: true})
	m.Objective = append(m.Objective, mono(1, w+1))
	m.Constraints = append(m.Constraints, atMost(mono(-1, w, w, 0), mono(-1, w+1)))
	r, err := Solve(background, m, core.Options{})
	if err != nil || r.Status != Unbounded || r.Ray[w].Sign() <= 0 || r.Ray[w+1] != nil || r.Point[0].Sign() == 0 || !isFeasible(m, r.Point) {
		t.Fatalf("%+v, %v", r, err)
	}
	// A ray in one block proves nothing if another block has no point.
	m.Variables = append(m.Variables, integer("", -9, 9), integer("", -9, 9))
	m.Constraints = append(m.Constraints, Constraint{Left: Polynomial{mono(1, w+2, w+2), mono(1, w+3, w+3), mono(-3)}, Relation: core.Equal})
	if r, err := Solve(background, m, core.Options{}); err != nil || r.Status != Infeasible {
		t.Errorf("%+v, %v", r, err)
	}
}

func TestLimits(t *testing.T) {
	for _, m := range []*Model{factoring(), clique(21, 1)} {
		timed, cancel := context.WithTimeout(background, 10*time.Millisecond)
		defer cancel()
		for want, c := range map[string]struct {
			ctx context.Context
			core.Options
		}{
			"interrupted": {timed, core.Options{}},
			"interrupt":   {background, core.Options{Progress: func(core.Progress) bool { return false }}},
			"time limit":  {background, core.Options{TimeLimit: 10 * time.Millisecond}},
			"work limit":  {background, core.Options{WorkLimit: 100_000}},
		} {
			r, err := Solve(c.ctx, m, c.Options)
			if err != nil || r.Status != Limit || !strings.Contains(r.Message, want) || r.Solves > 0 && r.Bound == nil || r.Point != nil && !isFeasible(m, r.Point) {
				t.Errorf("%s: %+v, %v", want, r, err)
			}
		}
	}
}

type mapStore map[[32]byte][]byte

func (s mapStore) Get(key [32]byte, use func([]byte) (bool, error)) {
	if entry, ok := s[key]; ok {
		_, _ = use(entry)
	}
}

func (s mapStore) Put(key [32]byte, entry []byte, _ int64) { s[key] = entry }

func TestCostlyBlocksGoThroughTheStore(t *testing.T) {
	m := &Model{Variables: []Variable{integer("x", 1, 1e5), integer("y", 1, 1e5), integer("z", 0, 2)}}
	pell := Polynomial{mono(1, 0, 0), mono(-991, 1, 1), mono(-1, 2)}
	m.Objective, _ = pell.Times(pell)
	o := core.Options{Store: mapStore{}}
	first, _ := Solve(background, m, o)
	second, _ := Solve(background, m, o)
	if first.Status != Optimal || first.Cached || !second.Cached || second.Value.Cmp(first.Value) != 0 || second.Work >= first.Work {
		t.Errorf("%+v\n%+v", first, second)
	}
}

func TestBadInput(t *testing.T) {
	huge := new(big.Rat).SetInt(new(big.Int).Lsh(one, 50_000))
	for want, edit := range map[string]func(*Model){
		"no variable 9":      func(m *Model) { m.Objective[0] = mono(1, 9) },
		"no coefficient":     func(m *Model) { m.Constraints[0].Left[0].Coef = nil },
		"negative power":     func(m *Model) { m.Objective[0].Factors[0].Power = -1 },
		"degree above 64":    func(m *Model) { m.Objective[0] = mono(1, make([]int, 65)...) },
		"unknown sense":      func(m *Model) { m.Sense = 2 },
		"unknown relation":   func(m *Model) { m.Constraints[0].Relation = 9 },
		"negative tolerance": func(m *Model) { m.Constraints[0].Tolerance = rat(-1) },
		"100000 bits":        func(m *Model) { m.Variables[1].Upper = huge },
	} {
		m := plants(1, 1)
		edit(m)
		if _, err := NewSolver(m); !errors.Is(err, core.ErrInvalid) && !errors.Is(err, core.ErrLimit) || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
	s := solverOf(t, plants(1, 1))
	for _, n := range []Node{{Lower: []float64{0}}, {Upper: []float64{0, math.NaN(), 0}}, {Lower: []float64{0, 1e20, 0}}, {MaxSolves: -1}} {
		if _, err := s.Close(background, n); !errors.Is(err, core.ErrInvalid) {
			t.Errorf("%v: %v", n, err)
		}
	}
	if _, err := s.Improve(background, make([]*big.Rat, 3), 0); !errors.Is(err, core.ErrInvalid) {
		t.Error(err)
	}
}

func BenchmarkClose(b *testing.B) {
	for name, m := range map[string]*Model{"plants": plants(6, 18), "clique": clique(12, 1)} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				closed(b, solverOf(b, m), Node{MinBlockPoints: 1})
			}
		})
	}
}

func BenchmarkDecline(b *testing.B) {
	for _, count := range []int{20, 200} {
		m := clique(count, 3)
		b.Run(fmt.Sprint("prepare/", count), func(b *testing.B) {
			for b.Loop() {
				solverOf(b, m)
			}
		})
		b.Run(fmt.Sprint("node/", count), func(b *testing.B) {
			for s := solverOf(b, m); b.Loop(); {
				closed(b, s, Node{})
			}
		})
	}
}
