"""The node path, and FlatBuffers."""

import itertools
import json
import math
import random
import subprocess
from fractions import Fraction

import flatbuffers
import numpy as np
import pytest
import sympy as sp

from intplane import Error, InputError, Problem, Solver, minimize

GRADED = [(d - j, j) for d in range(4) for j in range(d + 1)]


def at(coefficients, x, y):
    return sum(c * x**i * y**j for c, (i, j) in zip(coefficients, GRADED, strict=False))


@pytest.mark.parametrize("seed", range(10))
def test_edits_and_nodes_agree_with_enumeration(seed):
    rng, solver = random.Random(seed), Solver()
    coefficients, rows, sign = [], [], 1
    for _ in range(100):
        kind = rng.choice([int, int, float, np.int64, np.float64, np.float32, Fraction])
        step = 1 if kind in (int, np.int64) else Fraction(1, 10)
        if rng.random() < 0.3:
            coefficients, sign = [rng.randint(-30, 30) * step for _ in GRADED], rng.choice([1, -1])
            solver.set_objective(list(map(kind, coefficients)), "min" if sign > 0 else "max")
        elif rng.random() < 0.3:
            rows = [[rng.randint(-9, 12) * step for _ in range(3)] for _ in range(rng.randrange(3))]
            solver.set_constraints([tuple(map(kind, row)) for row in rows])
        lower, upper = [rng.randint(-6, 1) for _ in "xy"], [rng.randint(0, 6) for _ in "xy"]
        cutoff = rng.choice([None, rng.randint(-99, 99), rng.randint(-99, 99) / 2, Fraction(rng.randint(-99, 99), 3)])
        box = itertools.product(range(lower[0], upper[0] + 1), range(lower[1], upper[1] + 1))
        points = [(x, y) for x, y in box if all(a * x + b * y <= c for a, b, c in rows)]
        better = [
            v for z in points if (v := sign * at(coefficients, *z)) < (math.inf if cutoff is None else sign * cutoff)
        ]
        start = rng.choice([None, (kind(0), kind(1))])
        result = solver.solve_node(tuple(map(kind, lower)), tuple(map(kind, upper)), cutoff=cutoff, start=start)
        if better:
            point = result.point["x"], result.point["y"]
            assert (result.status, type(point[0]), point in points) == ("optimal", int, True)
            assert result.value == result.bound == sign * min(better) == at(coefficients, *point)
            assert type(result.value) is (int if result.value % 1 == 0 else Fraction)
        else:
            assert result.status in (["cutoff"] if points else ["infeasible", "cutoff"])
            assert result.value is result.point is None


@pytest.mark.parametrize("edge", [2**53 + 1, 2**63 - 2, 2**63 - 1, 2**63, 10**20, 10**400])
@pytest.mark.parametrize("other", [0, 0.0, None])
def test_bounds_stay_exact_past_machine_numbers(edge, other):
    solver = Solver(Problem("y^2 - x^3"))
    result = solver.solve_node((0, other), (edge, other))
    assert (result.point, result.value) == ({"x": edge, "y": 0}, -(edge**3))
    solver.set_objective([0, 1, 0, 0, 0, 1])
    assert solver.solve_node((-edge - 1, other), (0, other)).value == -edge - 1
    assert solver.solve_node((-edge - 1, other), (0, other), cutoff=-edge).status == "optimal"
    solver.set_constraints([(-1, 0.0 if other is None else 0, edge)])
    assert solver.solve_node().value == -edge
    solver.set_objective([edge, 0.5])
    assert solver.solve_node((1, 0), (1, 0)).value == edge + Fraction(1, 2)


@pytest.mark.parametrize("dtype", [np.int8, np.int64, np.float32, np.float64, object])
def test_arrays(dtype):
    solver = Solver()
    solver.set_objective(np.array([0, 0, 0, 0, 1], dtype=dtype), "max")
    solver.set_constraints(np.array([[-1, 0, 0], [1, 2, 8]], dtype=dtype))
    assert solver.solve_node(np.zeros(2, dtype=dtype)).point == {"x": 4, "y": 2}


def test_an_answer_past_machine_numbers():
    solver = Solver(Problem("(x - 10^30 - 1)^2 + y^2 + 2^53 + 1"))
    for free in (None, math.inf, 1e20):
        result = solver.solve_node((0, 0), (free, free))
        assert (result.point, result.value) == ({"x": 10**30 + 1, "y": 0}, 2**53 + 1)
    assert solver.solve_node((0.0, 0.0), (1.0, 1.0)).value == 10**60 + 2**53 + 1
    solver.set_objective([0, 1e18 + 128, 0.5])
    assert solver.solve_node((1.0, 1.0), (1.0, 1.0)).value == 10**18 + 128 + Fraction(1, 2)
    solver.set_objective("-x")
    assert solver.solve_node((0, 0), (None, 0)).ray == {"x": 1, "y": 0}


def test_names():
    solver = Solver(Problem("width - n", "n <= 2 width"))
    first = solver.solve_node({"width": 0}, {"width": 4})
    assert first.point == {"n": 8, "width": 4}
    assert solver.solve_node([0, 0], np.array([6, 9]), start=first.point).point == {"n": 6, "width": 3}
    assert Solver(Problem("y")).solve_node((3, 4), (3, 9)).point == {"x": 3, "y": 4}
    with pytest.raises(InputError, match="not among"):
        solver.solve_node({"x": 0})
    with pytest.raises(InputError, match="variables="):
        Solver(Problem("n"))


def test_assumptions_outlast_edits():
    n, m = sp.symbols("n m", positive=True)
    solver = Solver(Problem(n + m))
    solver.set_constraints([(1, 1, 10)])
    solver.set_objective([0, 2, 3])
    assert solver.solve_node().value == 5


@pytest.mark.parametrize(
    "row", [(-1 / 3, 0, -1), (-0.5, 0, -1e12), (-1e-5, 0, -1e7), (-1, 0, -3.0000000001), (-1, 0, -1e14 - 0.5)]
)
def test_rows_of_floats_mean_the_same_on_every_path(row):
    whole = minimize("x", [row, (0, 1, 0), (0, -1, 0)])
    edited = Solver(Problem("x"))
    edited.set_constraints([row])
    for solver, top in itertools.product([edited, Solver(Problem("x", [row]))], [None, 10**30]):
        result = solver.solve_node((0, 0), (top, 0))
        assert (result.value, result.widened) == (whole.value, whole.widened)
    edited.set_options(row_tolerance=0)
    assert edited.solve_node((0, 0), (None, 0)).value == minimize("x", [row, "y = 0"], row_tolerance=0).value


def test_the_problem_held_survives_refusals_and_other_solves():
    solver = Solver(Problem("x + y", "x + y >= 3"))
    for refused in (
        lambda: solver.set_objective("x +"),
        lambda: solver.set_objective([math.nan]),
        lambda: solver.set_objective([1] * 3000),
        lambda: solver.set_constraints([(1, math.nan, 0)]),
        lambda: solver.set_constraints(np.ones((10**6, 3))),
        lambda: solver.load(Problem("x*y*z")),
        lambda: solver.solve_node((math.nan, 0.0), (1.0, 1.0)),
        lambda: solver.solve_node((0, 0, 0), (1, 1)),
        lambda: solver.solve_node(start={"x": 1}),
    ):
        with pytest.raises(InputError):
            refused()
        assert solver.solve(Problem("x^2")).value == 0
        assert solver.solve_node((0, 0), (9, 9)).value == 3


def test_a_closed_solver_says_so():
    with Solver(Problem("x + y")) as solver:
        solver.solve_node((0, 0), (1, 1))
    solver.close()
    solver.interrupt()
    for use in (lambda: solver.solve_node((0, 0), (1, 1)), lambda: solver.solve(Problem("x"))):
        with pytest.raises(Error, match="closed"):
            use()


def instance_of(dense):
    """Build an Instance of intplane.fbs that has only an objective."""
    builder = flatbuffers.Builder()
    vector = builder.CreateNumpyVector(np.array(dense, dtype=np.int64))
    builder.StartObject(2)
    builder.PrependUOffsetTRelativeSlot(1, vector, 0)
    objective = builder.EndObject()
    builder.StartObject(4)
    builder.PrependUOffsetTRelativeSlot(3, objective, 0)
    builder.Finish(builder.EndObject(), b"IPLN")
    return builder.Output()


def value_of(result):
    """Read Result.value.text."""
    table = flatbuffers.Table(result, int.from_bytes(result[:4], "little"))
    number = flatbuffers.Table(result, table.Indirect(table.Pos + table.Offset(4 + 2 * 7)))
    return int(number.String(number.Pos + number.Offset(4)))


def test_flatbuffers_pass_through():
    solver, buffer = Solver(), instance_of([0, -3, -5, 1, 0, 1])
    for form in (buffer, bytes(buffer), memoryview(buffer), np.frombuffer(buffer, dtype=np.uint8)):
        assert value_of(solver.solve_flatbuffer(form)) == -8
    for damaged in (b"", buffer[:20], b"\xff" * 64):
        with pytest.raises(InputError):
            solver.solve_flatbuffer(damaged)


def test_the_command_replays_a_node(root, tmp_path):
    solver = Solver(Problem("x^3 - 7xy"), dump=tmp_path)
    value = solver.solve_node((0, 0), (9, 9)).value
    (dumped,) = tmp_path.iterdir()
    assert dumped.read_bytes() == solver.last_instance()
    assert value_of(Solver().solve_flatbuffer(solver.last_instance())) == value
    replay = subprocess.run([root / "build/intplane", "solve", "--json", dumped], capture_output=True, check=True)
    assert json.loads(replay.stdout)["value"] == str(value)
