package node

import (
	"math"
	"slices"
)

// A plan solves a node as a tree of steps. It is costed in block solves.
type plan struct {
	root    *step
	rows    []*row  // those of the form that it keeps
	cost    float64 // an upper bound
	points  float64 // of its largest block
	answers float64 // that its steps keep
}

// A step is the root, enumerates a variable, or solves a block. Once the variables
// above have values, its parts are independent of each other.
type step struct {
	variables []int // the one to enumerate, or those of the block
	parts     []*step
	context   []int // the enumerated variables above that its answer depends on
	recurs    bool  // it is asked for the same context more than once, and keeps its answers
	cost      float64

	// The rest is set when the plan is run.
	depth   int
	terms   []term // the terms, and rows, whose last variables get their values here
	rows    []*row
	guides  []*row // the other rows of the enumerated variable
	block   *block
	answers map[int64]answer // by context, if it recurs
}

const (
	// visitCost is what it costs to try a value or to look up an answer, in block solves.
	visitCost = 1.0 / 16
	// maxAnswers bounds what the steps keep to about 64 MB.
	maxAnswers = 1 << 18
	// maxDepth bounds the recursion.
	maxDepth = 1000
	// A search for a plan may look at each variable of each link and row effortFactor
	// times, and a small model has effortFloor to spend. So declining takes linear time.
	effortFactor, effortFloor = 64, 1 << 18
)

// A planner finds plans for one node.
type planner struct {
	form   *form
	width  []float64
	free   []int   // the variables with more than one value
	links  [][]int // those of the form that no zero cancels, without the fixed variables
	stuck  []int   // the group of variables that the last failure was in
	edges  [][]int // the links and kept rows
	around [][]int // for each variable, its edges

	// The state of one attempt.
	score          func(degree, width float64) float64
	limit          float64
	plan           plan
	effort         int
	enumerated     []bool
	seen, edgeSeen []int // stamps
	stamp          int
}

// scores rank the variables to enumerate. The first finds a hub that joins many
// blocks, even if they hold narrower variables. The second takes the narrowest.
var scores = []func(degree, width float64) float64{
	func(degree, width float64) float64 { return (degree - 1) / math.Log2(width) },
	func(degree, width float64) float64 { return -width - 1/(degree+1) },
}

func newPlanner(f *form, b box) *planner {
	n := len(b.lower)
	p := &planner{form: f, width: make([]float64, n), enumerated: make([]bool, n), seen: make([]int, n)}
	for _, v := range f.free {
		if p.width[v] = b.width(v); p.isOpen(v) {
			p.free = append(p.free, v)
		}
	}
	for _, link := range f.links {
		if !slices.ContainsFunc(link, b.isZero) {
			p.links = p.appendEdge(p.links, link)
		}
	}
	return p
}

func (b box) isZero(v int) bool { return b.lower[v].Sign() == 0 && b.upper[v].Sign() == 0 }

func (p *planner) isOpen(v int) bool { return p.width[v] > 1 }

func (p *planner) appendEdge(edges [][]int, variables []int) [][]int {
	isFixed := func(v int) bool { return !p.isOpen(v) }
	if slices.ContainsFunc(variables, isFixed) {
		variables = slices.DeleteFunc(slices.Clone(variables), isFixed)
	}
	if len(variables) < 2 {
		return edges
	}
	return append(edges, variables)
}

// find returns the cheapest plan that it sees with the given rows, or nil if that costs more than limit.
func (p *planner) find(rows []*row, limit float64) (best *plan) {
	p.edges = slices.Clip(p.links)
	for _, r := range rows {
		p.edges = p.appendEdge(p.edges, r.variables)
	}
	size := p.index()
	for _, score := range scores {
		p.score, p.limit, p.effort = score, limit, effortFloor+effortFactor*size
		p.plan = plan{root: &step{}, rows: rows}
		if p.divide(p.plan.root, p.free, 1, 0) && (best == nil || p.plan.cost < best.cost) {
			found := p.plan
			best, limit = &found, found.cost
		}
	}
	return best
}

// index fills around, in one allocation, and returns its size.
func (p *planner) index() (size int) {
	counts := make([]int, len(p.width))
	for _, edge := range p.edges {
		size += len(edge)
		for _, v := range edge {
			counts[v]++
		}
	}
	p.around, p.edgeSeen = make([][]int, len(counts)), make([]int, len(p.edges))
	space := make([]int, size)
	for v, count := range counts {
		p.around[v], space = space[:0:count], space[count:]
	}
	for e, edge := range p.edges {
		for _, v := range edge {
			p.around[v] = append(p.around[v], e)
		}
	}
	return size
}

// divide gives parent a part for each connected group of variables, each to be asked visits times.
func (p *planner) divide(parent *step, variables []int, visits float64, depth int) bool {
	p.stamp++
	for _, v := range variables {
		if !p.enumerated[v] && p.seen[v] != p.stamp {
			parent.parts = append(parent.parts, p.group(v))
		}
	}
	for _, part := range parent.parts {
		before, group := p.plan.cost, part.variables
		if !p.shape(part, visits, depth) {
			p.stuck = group
			return false
		}
		part.cost = p.plan.cost - before
	}
	return true
}

// group returns a step with all the variables that are connected to v, and their context.
func (p *planner) group(v int) *step {
	s := &step{variables: []int{v}}
	p.seen[v] = p.stamp
	for i := 0; i < len(s.variables); i++ {
		for _, e := range p.around[s.variables[i]] {
			if p.edgeSeen[e] == p.stamp {
				continue
			}
			p.edgeSeen[e] = p.stamp
			p.effort -= len(p.edges[e])
			for _, u := range p.edges[e] {
				switch {
				case p.seen[u] == p.stamp:
				case p.enumerated[u]:
					s.context, p.seen[u] = append(s.context, u), p.stamp
				default:
					s.variables, p.seen[u] = append(s.variables, u), p.stamp
				}
			}
		}
	}
	for _, u := range s.context {
		p.seen[u] = 0 // other groups may depend on it too
	}
	slices.Sort(s.variables)
	return s
}

// shape makes a group into a block, or enumerates one of its variables and divides the rest.
func (p *planner) shape(s *step, visits float64, depth int) bool {
	runs := visits
	if contexts := p.combinations(s.context); contexts < visits && p.plan.answers+contexts <= maxAnswers {
		runs, s.recurs = contexts, true
		p.plan.answers += contexts
	}
	p.plan.cost += (visits - runs) * visitCost
	if len(s.variables) <= 2 {
		p.plan.cost += runs
		p.plan.points = max(p.plan.points, p.combinations(s.variables))
		return p.plan.cost <= p.limit
	}
	group, v := s.variables, p.choose(s.variables)
	s.variables = []int{v}
	p.plan.cost += runs * p.width[v] * visitCost
	if p.plan.cost > p.limit || p.effort < 0 || depth == maxDepth {
		return false
	}
	p.enumerated[v] = true
	defer func() { p.enumerated[v] = false }()
	return p.divide(s, group, runs*p.width[v], depth+1)
}

func (p *planner) combinations(variables []int) float64 {
	count := 1.0
	for _, v := range variables {
		count *= p.width[v]
	}
	return count
}

// choose returns the variable of a group with the best score, among those that are not too wide.
func (p *planner) choose(group []int) int {
	best, bestScore := group[0], math.Inf(-1)
	for _, v := range group {
		if p.width[v]*visitCost > p.limit {
			continue
		}
		degree := 0
		for _, e := range p.around[v] {
			degree += min(len(p.edges[e]), len(group)) - 1
		}
		if score := p.score(float64(degree), p.width[v]); score > bestScore {
			best, bestScore = v, score
		}
	}
	return best
}

// findRelaxed returns a plan that leaves out some rows, or nil. It tries ever
// stricter meanings of "wide", each of which leaves out more.
func (p *planner) findRelaxed(limit float64) *plan {
	kept := len(p.form.rows)
	for _, wide := range []float64{1024, 32, 8} {
		rows := p.rowsWithinBlocks(wide)
		if rows != nil && len(rows) != kept {
			if found := p.find(rows, limit); found != nil {
				return found
			}
			kept = len(rows)
		}
	}
	return nil
}

// rowsWithinBlocks pairs up the variables that have more than wide values: first
// as the objective does, then as the rows do. It returns the rows that join no
// others, or nil if the objective itself does.
func (p *planner) rowsWithinBlocks(wide float64) []*row {
	partner := make([]int, len(p.width)) // plus one
	pair := func(variables []int) bool {
		found := make([]int, 0, 3)
		for _, v := range variables {
			if p.width[v] > wide {
				if found = append(found, v); len(found) > 2 {
					return false
				}
			}
		}
		if len(found) < 2 {
			return true
		}
		x, y := found[0], found[1]
		if partner[x] == 0 && partner[y] == 0 {
			partner[x], partner[y] = y+1, x+1
		}
		return partner[x] == y+1
	}
	for _, link := range p.links {
		if !pair(link) {
			return nil
		}
	}
	rows := []*row{}
	for _, r := range p.form.rows {
		if pair(r.variables) {
			rows = append(rows, r)
		}
	}
	return rows
}
