"""The plugin never loses an optimum, on seeded random models that are small enough to enumerate."""

import collections
import itertools
import math
import os
import random

import pyscipopt
import pytest
from pyscipopt import SCIP_PARAMSETTING, SCIP_RESULT

import intplane.scip

COUNT = int(os.environ.get("INTPLANE_SCIP_MODELS", 500))
FIRST = int(os.environ.get("INTPLANE_SCIP_SEED", 0))


def evaluate(terms, point):
    """A polynomial is a list of (coefficient, indices). The point holds numbers, or SCIP's variables."""
    return sum(math.prod((point[i] for i in indices), start=c) for c, indices in terms)


class Forbid(pyscipopt.Conshdlr):
    """A lazy constraint, of which the problem shows nothing: the sum of two variables is no multiple of 3."""

    def __init__(self, x, y):
        self.pair = x, y

    def holds(self, solution):
        return sum(round(self.model.getSolVal(solution, v)) for v in self.pair) % 3 != 0

    def conscheck(self, constraints, solution, *_):
        return {"result": SCIP_RESULT.FEASIBLE if self.holds(solution) else SCIP_RESULT.INFEASIBLE}

    def consenfolp(self, *_):
        if self.holds(None):
            return {"result": SCIP_RESULT.FEASIBLE}
        candidates = [v for v in map(self.model.getTransformedVar, self.pair) if v.getLbLocal() < v.getUbLocal()]
        if candidates:
            self.model.branchVar(candidates[0])
        return {"result": SCIP_RESULT.BRANCHED if candidates else SCIP_RESULT.CUTOFF}

    consenfops = consenfolp

    def conslock(self, constraint, locktype, up, down):
        for v in self.pair:
            self.model.addVarLocksType(self.model.getTransformedVar(v), locktype, up + down, up + down)


class Draw:
    """A model in which every continuous variable has a closed form, so that enumeration is exact."""

    def __init__(self, seed):
        self.rng = rng = random.Random(seed)
        self.scip = pyscipopt.Model()
        self.scip.hideOutput()
        self.ranges, self.x, self.tests, self.costs, self.cost, self.kinds = [], [], [], [], 0, set()
        self.sign = rng.choice([1, -1])
        # Numbers near 10^11 make SCIP's doubles refuse the exact value of an epigraph variable. They
        # also defeat its LP, with or without the plugin, so such a model must close before the tree.
        self.rounded = rng.random() < 0.1
        narrow = [self.integer(rng.randint(2, 3)) for _ in range(rng.randint(1, 2))]
        self.flag = self.integer(2, lower=0)
        first = [self.integer(rng.randint(3, 8)), self.integer(rng.randint(2, 4))]
        terms = self.polynomial([*first, *narrow, self.flag], 7, 3)
        if rng.random() < 0.25:
            self.add_mirror(first, terms, narrow)
        else:
            second = [self.integer(rng.randint(2, 4)) for _ in range(rng.randint(0, 2))]
            self.add_objective([terms, self.polynomial([*second, narrow[0]], 4, 3)])
            self.add_row([*first, narrow[-1]], rng.choice([1, 1, 2]))
            for add in rng.sample(self.EXTRAS[: 3 if self.rounded else None], rng.randint(0, 3)):
                self.kinds.add(add.__name__)
                add(self)
        self.scip.setObjective(self.sign * (self.cost + 5), "minimize" if self.sign > 0 else "maximize")

    def integer(self, width, lower=None):
        lower = self.rng.randint(-width, 1) if lower is None else lower
        self.ranges.append(range(lower, lower + width))
        self.x.append(self.scip.addVar(vtype="B" if (lower, width) == (0, 2) else "I", lb=lower, ub=lower + width - 1))
        return len(self.x) - 1

    def some(self, count):
        return self.rng.sample([i for i in range(len(self.x)) if i != self.flag], count)

    def anywhere(self):
        return [self.rng.choice(values) for values in self.ranges]

    def polynomial(self, indices, count, degree):
        rng = self.rng
        return [
            (rng.choice([-1, 1]) * rng.randint(1, 9), rng.choices(indices, k=rng.randint(1, degree)))
            for _ in range(count)
        ]

    def require(self, test):
        """Add a test that works on numbers and on SCIP's variables."""
        self.tests.append(test)
        self.scip.addCons(test(self.x))

    def add_objective(self, parts):
        rng = self.rng
        for terms in parts if rng.random() < 0.5 else [sum(parts, [])]:
            t = self.scip.addVar(lb=None)
            floor = rng.choice([None, None, None, -rng.randint(0, 50)])
            style = "rounded" if self.rounded else rng.choice(["below", "below", "equal"])
            if self.rounded:
                large, floor = 10**11, None
                self.scip.addCons(
                    evaluate([(c / 10, i) for c, i in terms], self.x) + large * self.x[self.flag] - t <= large
                )
                self.cost += 10 * t - 10 * large * (self.x[self.flag] - 1)
            else:
                gap = evaluate(terms, self.x) - t
                self.scip.addCons(gap == 0 if style == "equal" else gap <= 0)
                self.cost += t
            if floor is not None:
                self.scip.chgVarLb(t, floor)
                if style == "equal":
                    self.tests.append(lambda p, terms=terms, floor=floor: evaluate(terms, p) >= floor)
            self.kinds.add(style)
            self.costs.append(
                lambda p, terms=terms, floor=floor: max(evaluate(terms, p), -math.inf if floor is None else floor)
            )

    def add_mirror(self, first, terms, narrow):
        """Make the model symmetric in two blocks."""
        self.kinds.add("symmetric")
        twin = {i: self.integer(len(self.ranges[i]), self.ranges[i][0]) for i in first}
        self.add_objective([terms + [(c, [twin.get(i, i) for i in indices]) for c, indices in terms]])
        x, y = first[0], twin[first[0]]
        gap, limit = self.rng.randint(1, 4), self.rng.choice(self.ranges[x]) * 2
        self.require(lambda p: p[x] + p[y] + p[narrow[0]] <= limit + 2)
        if self.rng.random() < 0.5:
            self.require(lambda p: (p[x] - p[y]) * (p[x] - p[y]) >= gap)

    def add_row(self, indices, degree):
        terms = self.polynomial(indices, len(indices) + 1, degree)
        limit = max(evaluate(terms, self.anywhere()) for _ in range(2))
        self.require(lambda p: evaluate(terms, p) <= limit)

    def shared_row(self):
        terms = [(self.rng.choice([-3, -2, -1, 1, 2, 3]), [i]) for i in range(len(self.x))]
        limit = evaluate(terms, self.anywhere())
        self.require(lambda p: evaluate(terms, p) <= limit)

    def noisy_row(self):
        (i, j), at = self.some(2), self.anywhere()
        self.scip.addCons(self.x[i] * (1 / 3) + self.x[j] * (0.1 + 0.2) <= at[i] / 3 + at[j] * 0.3)
        self.tests.append(lambda p: 10 * p[i] + 9 * p[j] <= 10 * at[i] + 9 * at[j])

    def equation(self):
        terms = [(self.rng.choice([-2, -1, 1, 1]), [i]) for i in self.some(self.rng.randint(2, 3))]
        side = evaluate(terms, self.anywhere())
        self.require(lambda p: evaluate(terms, p) == side)

    def continuous(self):
        """A variable in two rows, which pays 3/2 for the larger of their left sides, or 0."""
        w, rows = self.scip.addVar(), [self.polynomial(self.some(2), 2, 1) for _ in range(2)]
        for terms in rows:
            self.scip.addCons(evaluate(terms, self.x) <= 2 * w)
        self.cost += 3 * w
        self.costs.append(lambda p: 1.5 * max(0, *(evaluate(terms, p) for terms in rows)))

    def free_continuous(self):
        """A variable in two rows, with no cost, which only asks that one left side is below the other."""
        w, (i, j) = self.scip.addVar(lb=None), self.some(2)
        self.scip.addCons(self.x[i] * self.x[i] - 4 <= w)
        self.scip.addCons(w <= 2 * self.x[j] + 6)
        self.tests.append(lambda p: p[i] ** 2 - 4 <= 2 * p[j] + 6)

    def indicator(self):
        i, j = self.some(2)
        limit = self.rng.choice(self.ranges[i]) + self.rng.choice(self.ranges[j])
        self.scip.addConsIndicator(self.x[i] + self.x[j] <= limit, self.x[self.flag])
        self.tests.append(lambda p: p[self.flag] == 0 or p[i] + p[j] <= limit)

    def sos(self):
        indices = self.some(2)
        self.scip.addConsSOS1([self.x[i] for i in indices])
        self.tests.append(lambda p: math.prod(p[i] for i in indices) == 0)

    def exponential(self):
        i, j = self.some(2)
        self.scip.addCons(pyscipopt.exp(0.5 * self.x[i]) - self.x[j] <= 2.37)
        self.tests.append(lambda p: math.exp(0.5 * p[i]) - p[j] <= 2.37)

    def hidden_floor(self):
        """An epigraph variable that a constraint which is no polynomial holds up too."""
        t, (i, j) = self.scip.addVar(lb=None), self.some(2)
        self.scip.addCons(3 * self.x[i] * self.x[j] <= t)
        self.scip.addCons(4 * abs(self.x[i] + 1) - t <= 0)
        self.cost += t
        self.costs.append(lambda p: max(3 * p[i] * p[j], 4 * abs(p[i] + 1)))

    def lazy(self):
        i, j = self.some(2)
        self.scip.includeConshdlr(
            Forbid(self.x[i], self.x[j]), "forbid", "", enfopriority=-1, chckpriority=-1, needscons=False
        )
        self.scip.setParams({"presolving/donotaggr": True, "presolving/donotmultaggr": True})
        self.tests.append(lambda p: (p[i] + p[j]) % 3 != 0)

    EXTRAS = [
        shared_row,
        noisy_row,
        equation,
        continuous,
        free_continuous,
        indicator,
        sos,
        exponential,
        hidden_floor,
        lazy,
    ]

    def value(self, point):
        """Return the objective to minimise, or None if the point is infeasible."""
        return sum(cost(point) for cost in self.costs) + 5 if all(test(point) for test in self.tests) else None

    def optimum(self):
        values = (self.value(point) for point in itertools.product(*self.ranges))
        return min((value for value in values if value is not None), default=None)

    def solve(self):
        """Solve under settings that keep most models from closing before the tree."""
        rng, scip = self.rng, self.scip
        intplane.scip.include(scip)
        if "symmetric" not in self.kinds:
            # SCIP 10.0.3's symmetry detection can crash on the other kinds of constraint, without the plugin too.
            scip.setParam("misc/usesymmetry", 0)
        scip.setParam("intplane/minblockpoints", 1)
        scip.setParam("intplane/maxsolves", 10000 if self.rounded else rng.choice([1, 2, 4, 12, 10000]))
        if rng.random() < 0.2 and not self.rounded:
            scip.setPresolve(SCIP_PARAMSETTING.OFF)
        if rng.random() < 0.8:
            scip.setHeuristics(SCIP_PARAMSETTING.OFF)
            scip.setSeparating(SCIP_PARAMSETTING.OFF)
        scip.setParam("heuristics/intplane/freq", rng.choice([1, 1, -1]))
        if rng.random() < 0.3:
            scip.setParams(
                {"limits/autorestartnodes": rng.randint(1, 3), "limits/restarts": -1, "presolving/maxrestarts": 2}
            )
        scip.setParams({"limits/totalnodes": 10000})
        scip.optimize()
        assert scip.getStatus() in ("optimal", "infeasible"), self.kinds
        return [round(scip.getVal(v)) for v in self.x] if scip.getStatus() == "optimal" else None


@pytest.fixture(scope="module")
def seen():
    """Count what the models exercised, and require at the end that they exercised everything."""
    counts = collections.Counter()
    yield counts
    print(dict(counts))
    if counts["models"] >= 500:
        wanted = ["solved", "closed", "bounded", "declined", "steered", "improved", "rejected", "reuses", "left_out"]
        wanted += ["restarted", "symmetric", "rounded", *(add.__name__ for add in Draw.EXTRAS)]
        assert [name for name in wanted if counts[name] < 5] == []


@pytest.mark.parametrize("seed", range(FIRST, FIRST + COUNT))
def test_the_optimum_is_that_of_enumeration(seed, seen):
    draw = Draw(seed)
    point, optimum = draw.solve(), draw.optimum()
    assert (point is None) == (optimum is None), draw.kinds
    report = intplane.scip.statistics(draw.scip)
    if point is not None:
        assert draw.value(point) == optimum, draw.kinds
        assert draw.sign * draw.scip.getObjVal() == pytest.approx(optimum, abs=0.01)
        assert draw.rounded or report.exact_value in (None, draw.sign * optimum)
    seen.update(["models", *draw.kinds, *(name for name, count in vars(report).items() if count)])
    seen["restarted"] += draw.scip.getNTotalNodes() > draw.scip.getNNodes()
    draw.scip.freeTransform()
