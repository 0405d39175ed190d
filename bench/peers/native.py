"""The solvers that are timed in C: intplane, and enumeration."""

import json
import subprocess

from .problem import Answer, Problem, Terms, evaluate

GRADED = [(n - j, j) for n in range(4) for j in range(n + 1)]


def _run(name: str, program: str, problems: list[Problem], lines: list[str]) -> None:
    output = subprocess.check_output([f"build/bench/{program}"], input="\n".join(lines), text=True)
    for problem, line in zip(problems, output.splitlines(), strict=True):
        seconds, status, x, y = line.split()
        problem.answers[name] = Answer(float(seconds), status, (int(x), int(y)))


def run_intplane(problems: list[Problem]) -> None:
    """Solve the problems through the C interface."""
    _run("intplane", "library", problems, [json.dumps(p.instance) for p in problems])


def solves_per_second(problems: list[Problem]) -> list[float]:
    """Return intplane's throughput on one thread, and on two."""
    lines = "\n".join(json.dumps(p.instance) for p in problems)
    output = subprocess.check_output(["build/bench/library", "threads"], input=lines, text=True)
    return [float(rate) for rate in output.split()]


def _dense(terms: Terms) -> list[int]:
    return [sum(c for c, i, j in terms if (i, j) == exponents) for exponents in GRADED]


def _fits(problem: Problem) -> bool:
    reach = max(map(abs, problem.box())) + 3
    return bool(evaluate([[abs(c), i, j] for c, i, j in problem.objective], reach, reach) < 2**60)


def run_enumeration(problems: list[Problem]) -> None:
    """Enumerate the everyday problems up to radius 10^3 whose values fit an int64."""
    chosen = [p for p in problems if p.everyday and p.size <= 3 and _fits(p)]
    lines = []
    for problem in chosen:
        rows = [_dense(g) for g in problem.constraints[4:]]
        numbers = [*problem.box(), *_dense(problem.objective), len(rows)]
        numbers += [k for row in rows for k in (row[1], row[2], -row[0])]
        lines.append(" ".join(map(str, numbers)))
    _run("C enumeration", "enumeration", chosen, lines)
