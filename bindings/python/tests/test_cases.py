"""The cases that every language must answer alike."""

import json
import subprocess
from fractions import Fraction

import pytest

import intplane


@pytest.fixture(scope="module")
def cases(root):
    return [json.loads(line) for line in (root / "testdata/cases.jsonl").read_text().splitlines()]


def problem_of(case):
    return intplane.Problem(case["objective"], case["constraints"], sense=case["sense"], cutoff=case.get("cutoff"))


def check(case, result):
    assert result.status == case["expect"]["status"], case["name"]
    if "value" in case["expect"]:
        assert result.value == Fraction(case["expect"]["value"]), case["name"]
        assert type(result.value) is (Fraction if "/" in case["expect"]["value"] else int)


def test_one_by_one(cases):
    for case in cases:
        solve = intplane.maximize if case["sense"] == "max" else intplane.minimize
        try:
            result = solve(case["objective"], case["constraints"], cutoff=case.get("cutoff"))
        except intplane.InputError:
            assert case["expect"]["status"] == "error", case["name"]
        else:
            check(case, result)


def test_many_at_once_give_the_commands_answers(cases, root):
    batch = [root / "build/intplane", "batch", root / "testdata/cases.jsonl"]
    lines = subprocess.run(batch, capture_output=True, check=False).stdout.splitlines()
    results = intplane.solve_many(map(problem_of, cases))
    for case, result, line in zip(cases, results, map(json.loads, lines), strict=True):
        check(case, result)
        for key in ("point", "ray"):
            expected = line.get(key) and {name: int(value) for name, value in line[key].items()}
            assert getattr(result, key) == expected, case["name"]


def test_node_path(cases):
    solver = intplane.Solver()
    for case in cases:
        if case["expect"]["status"] != "error":
            solver.load(problem_of(case))
            check(case, solver.solve_node(cutoff=Fraction(case["cutoff"]) if "cutoff" in case else None))
