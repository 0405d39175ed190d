"""A problem, as the text that the library reads."""

import json
import operator
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Any, TypeAlias

from . import _notation, _numbers
from ._errors import InputError
from ._notation import Constraint, Polynomial, Row, spelling
from ._numbers import Exact, Number

Bounds: TypeAlias = Mapping[Any, Any] | Iterable[Any]
"""A pair (lower, upper) for each variable, by name or in order. None is no bound."""

Point: TypeAlias = Mapping[Any, Any] | Iterable[Any]
"""A number for each variable, by name or in order."""

_SENSES = {stem + end: stem for stem in ("min", "max") for end in ("", "imize", "imise", "imum")}


def read_sense(sense: str) -> str:
    """Return "min" or "max"."""
    try:
        return _SENSES[sense.strip().lower()]
    except (KeyError, AttributeError):
        raise InputError(f'unknown sense {sense!r}: use "min" or "max"') from None


def free_cutoff(sense: str) -> int:
    """Return the sign of the infinite cutoff that every point beats."""
    return 1 if sense == "min" else -1


@dataclass(init=False, repr=False, unsafe_hash=True)
class Problem:
    """A polynomial to optimise over the integer points that satisfy some constraints.

    A Problem copies what it is given. It can be compared, hashed and pickled, and
    making one does not load the library, so a fault in its text shows when it is solved.

    objective: text, a SymPy expression, a dict such as {(2, 0): 1, (1, 1): -3}, or the
        coefficients of 1, x, y, x², xy, y², x³, ... With None, any feasible point is optimal.
    constraints: each is text, a SymPy relation, (left, "<=", right), or (a, b, c) for a·x + b·y ≤ c.
    sense: "min" or "max".
    variables: the names, in order. The forms without names refer to these, or else to x and y.
    bounds: (lower, upper) for each variable, by name or in order.
    cutoff: only strictly better points are wanted.
    start: a hint, by name or in order.
    best: list so many of the best points.
    all_optima: list the optimal points: True for at most 1,000, or another cap.
    """

    _sense: str
    _objective: str
    _constraints: tuple[str | Row, ...]
    _assumed: tuple[str, ...]
    _variables: tuple[str, ...] | None
    _names: tuple[str, ...]
    _cutoff: str | None
    _start: tuple[str, ...] | None
    _best: int | None
    _all_optima: int | None

    def __init__(
        self,
        objective: Polynomial | None = None,
        constraints: Constraint | Iterable[Constraint] = (),
        *,
        sense: str = "min",
        variables: Iterable[Any] | None = None,
        bounds: Bounds | None = None,
        cutoff: Number | str | None = None,
        start: Point | None = None,
        best: int | None = None,
        all_optima: bool | int = False,
    ) -> None:
        writer = _notation.Writer(variables)
        self._sense = read_sense(sense)
        self._objective = writer.polynomial(objective)
        self._constraints = (*writer.constraints(constraints), *writer.bounds(bounds))
        self._assumed = tuple(writer.assumed)
        self._variables, self._names = writer.variables(), tuple(sorted(writer.found))
        self._cutoff = _write_cutoff(cutoff, self._sense)
        self._start = None if start is None else write_start(start)
        self._best = None if best is None else operator.index(best)
        self._all_optima = all_optima if isinstance(all_optima, bool | None) else operator.index(all_optima)

    def _replace(self, **fields: object) -> "Problem":
        changed = object.__new__(Problem)
        vars(changed).update(vars(self), **fields)
        return changed

    def _lines(self, tolerance: Exact) -> list[str]:
        """Return the text of the constraints."""
        written = (c if isinstance(c, str) else _notation.widen(c, tolerance) for c in self._constraints)
        return [*written, *self._assumed]

    def _json(self, tolerance: Exact) -> bytes:
        """Return the problem as a line of `intplane batch`."""
        fields = {
            "sense": self._sense,
            "objective": self._objective,
            "constraints": self._lines(tolerance),
            "variables": self._variables and list(map(spelling, self._variables)),
            "cutoff": self._cutoff,
            "start": self._start,
            "best": self._best,
            "all_optima": self._all_optima,
        }
        return json.dumps({key: value for key, value in fields.items() if value is not None}).encode()

    def _real_names(self) -> dict[str, str]:
        """Return the names of the variables, by the words that stand for them in the text."""
        return {spelling(name): name for name in self._names}

    def _widens(self, point: Mapping[str, Exact] | None) -> bool:
        """Report whether a point needs the row tolerance."""
        return point is not None and any(
            _notation.misses(c, point) for c in self._constraints if not isinstance(c, str)
        )

    def __repr__(self) -> str:
        asked = {name: vars(self)[f"_{name}"] for name in ("variables", "cutoff", "start", "best", "all_optima")}
        keywords = "".join(f", {name}={value!r}" for name, value in asked.items() if value)
        return f"Problem({self._objective!r}, {self._lines(0)!r}, sense={self._sense!r}{keywords})"


def _write_cutoff(cutoff: Number | str | None, sense: str) -> str | None:
    if isinstance(cutoff, str):
        return cutoff
    value = _numbers.limit(cutoff, free_cutoff(sense), "the cutoff")
    return None if value is None else _numbers.spell(value)


def write_start(start: Point) -> tuple[str, ...]:
    """Write a start point as the library's list: of values, or of name=value."""

    def write(value: Any) -> str:
        return value if isinstance(value, str) else _numbers.spell(value)

    if isinstance(start, Mapping):
        return tuple(f"{spelling(_notation.name_of(name))}={write(value)}" for name, value in start.items())
    if isinstance(start, str):
        raise TypeError("start must be a dict by name, or a list of numbers")
    return tuple(map(write, start))
