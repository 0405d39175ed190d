"""Statuses, lists, pictures, pickles and the cache."""

import dataclasses
import itertools
import json
import pickle
from fractions import Fraction
from xml.etree import ElementTree

import pytest
from problems import BOX, COSTLY, ENDLESS

import intplane
from intplane import Problem, Solver, maximize, minimize, solve, solve_many


def test_a_status_is_its_string():
    status = minimize("x^2").status
    assert status == "optimal" == str(status) == f"{status}" == json.loads(json.dumps(status))
    assert {"optimal": 1}[status] == 1


def test_repr():
    result = minimize("x/2", "x >= 1")
    assert repr(result) == "Result(status='optimal', value=Fraction(1, 2), point={'x': 1})"
    assert "value=0" in repr(minimize("x^2"))


def test_unbounded_has_a_ray():
    result = maximize("x + y", ["x = 2y", "x >= 0"])
    assert (result.status, result.value) == ("unbounded", None)
    assert result.ray["x"] == 2 * result.ray["y"] > 0


@pytest.mark.parametrize("limit", [{"time_limit": Fraction(1, 50)}, {"work_limit": 10_000}])
def test_a_limit_says_why(limit):
    result = solve(ENDLESS, **limit)
    assert result.status == "limit"
    assert "limit" in result.message


@pytest.mark.parametrize("engine", ["search", "division"])
def test_engines(engine):
    result = minimize("x^3 - 30xy + 2y^2", ["0 <= x <= 1000", "-200 <= y <= 200", "2x + 3y <= 700"], engine=engine)
    assert (result.value, result.engine, result.guaranteed) == (-98875, engine, True)


def test_every_solution_of_an_equation():
    result = minimize(None, ["x^3 + y^3 = 87539319", "1 <= x <= y <= 1000"], all_optima=True)
    assert [tuple(c.point.values()) for c in result.points] == [(167, 436), (228, 423), (255, 414)]
    assert not result.more


def test_lists_agree_with_enumeration():
    ranked = sorted((x * x - x * y, x, y) for x, y in itertools.product(range(-9, 10), repeat=2) if x != y)
    result = minimize("x^2 - xy", [*BOX, "x != y"], best=25)
    assert [(c.value, c.point["x"], c.point["y"]) for c in result.points] == ranked[:25]
    capped = minimize("x^2 - xy", [*BOX, "x != y"], all_optima=2)
    assert (capped.points, capped.more) == (result.points[:2], True)


def test_solve_many_keeps_the_order_past_a_refusal():
    problems = [Problem(f"(x - {k})^2" if k != 7 else "x +") for k in range(200)]
    results = solve_many(problems, threads=4)
    assert [r.point and r.point["x"] for r in results] == [None if k == 7 else k for k in range(200)]
    assert results[7].status == "error"
    assert "objective" in results[7].message
    assert solve_many([]) == []
    with pytest.raises(TypeError, match="Problem"):
        solve_many(["x"])


def test_pickles():
    problem = Problem({(0, 0): 7**6000, (2, 0): 1, (0, 2): 1}, [*BOX, (1 / 3, 1, -2)], best=3)
    results = [solve(problem), Solver(problem).solve_node((0, -5), (5, 5)), *solve_many([Problem("x +")])]
    for protocol in range(2, pickle.HIGHEST_PROTOCOL + 1):
        for value in (problem, *results):
            data = pickle.dumps(value, protocol)
            assert pickle.loads(data) == value
            assert b"intplane._" not in data
    assert solve(pickle.loads(pickle.dumps(problem))) == results[0]
    assert hash(pickle.loads(pickle.dumps(problem))) == hash(problem)
    assert dataclasses.asdict(results[1])["point"] == results[1].point
    with pytest.raises(TypeError, match="make one"):
        pickle.dumps(Solver())


def test_a_result_shows_its_picture():
    whole = minimize("x^3 - 7xy", [*BOX, "x + y <= 5"])
    node = Solver(Problem("x^3 - 7xy")).solve_node((-9, -9), (9, 4))
    for result in (whole, node, pickle.loads(pickle.dumps(node))):
        picture = ElementTree.fromstring(result._repr_svg_())
        assert picture.tag == "{http://www.w3.org/2000/svg}svg"
        assert str(abs(result.value)) in "".join(picture.itertext())
    assert whole.svg(cells=True) != whole.svg()
    assert "<svg" in solve(ENDLESS, work_limit=1000).svg(time_limit=0.02)
    assert solve_many([Problem("x +")])[0]._repr_svg_() is None


def test_a_cache_in_memory():
    with Solver(cache=":memory:") as solver:
        cold, warm = solver.solve(COSTLY), solver.solve(COSTLY)
        assert (cold.cached, warm.cached, warm.value) == (False, True, cold.value)
        assert solver.cache_statistics()["hits"] == 1
    assert Solver().cache_statistics() == {}


@pytest.mark.parametrize(
    "use",
    ["intplane.solve(COSTLY, cache='c.db')", "kept = intplane.Solver(cache='c.db'); kept.solve(COSTLY)"],
)
def test_a_cache_file_serves_the_next_process(python, tmp_path, use):
    python(f"import intplane; from problems import COSTLY; {use}")
    warm = solve(COSTLY, cache=tmp_path / "c.db")
    assert (warm.cached, warm.value) == (True, solve(COSTLY).value)


def test_a_file_that_is_no_cache_is_left_alone(tmp_path):
    other = tmp_path / "notes.txt"
    other.write_text("notes\n" * 100)
    with pytest.raises(intplane.FileError, match="notes.txt"):
        minimize("x^2", cache=other)
    assert other.read_text() == "notes\n" * 100
