"""The functions that solve in one call."""

from __future__ import annotations

from collections.abc import Iterable
from typing import TYPE_CHECKING, Any

from ._handle import Options
from ._notation import Constraint, Polynomial
from ._numbers import Number
from ._problem import Bounds, Point, Problem
from ._result import Result
from ._solver import Solver

if TYPE_CHECKING:
    from typing_extensions import Unpack


class _Asked(Options, total=False):
    """The options, and the keywords of a Problem."""

    variables: Iterable[Any] | None
    bounds: Bounds | None
    cutoff: Number | str | None
    start: Point | None
    best: int | None
    all_optima: bool | int


_PROBLEM_KEYWORDS = _Asked.__optional_keys__ - Options.__optional_keys__


def minimize(
    objective: Polynomial | None = None,
    constraints: Constraint | Iterable[Constraint] = (),
    **keywords: Unpack[_Asked],
) -> Result:
    """Find the least value of a polynomial over the integer points that satisfy the constraints.

    The keywords are those of Problem (variables, bounds, cutoff, start, best,
    all_optima) and the Options (time_limit, cache, engine, ...).
    """
    return _optimize("min", objective, constraints, dict(keywords))


def maximize(
    objective: Polynomial | None = None,
    constraints: Constraint | Iterable[Constraint] = (),
    **keywords: Unpack[_Asked],
) -> Result:
    """Find the greatest value. The arguments are those of minimize."""
    return _optimize("max", objective, constraints, dict(keywords))


def _optimize(sense: str, objective: Any, constraints: Any, keywords: dict[str, Any]) -> Result:
    asked = {name: keywords.pop(name) for name in _PROBLEM_KEYWORDS if name in keywords}
    return solve(Problem(objective, constraints, sense=sense, **asked), **keywords)


def solve(problem: Problem, **options: Unpack[Options]) -> Result:
    """Solve one problem."""
    with Solver(**options) as solver:
        return solver.solve(problem)


def solve_many(problems: Iterable[Problem], **options: Unpack[Options]) -> list[Result]:
    """Solve problems across the cores, and return their results in order.

    A problem that is refused gets status "error" and a message, and the rest are still solved.
    """
    with Solver(**options) as solver:
        return solver.solve_many(problems)
