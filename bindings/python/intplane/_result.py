"""Results, and how they are read from the library."""

from __future__ import annotations

import json
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, fields
from enum import Enum
from fractions import Fraction
from typing import TYPE_CHECKING, Any, NamedTuple

from . import _library, _numbers
from ._errors import Error
from ._handle import Handle, Options
from ._numbers import Exact, read_optional
from ._problem import Problem, write_start

if TYPE_CHECKING:
    from typing_extensions import Unpack

# A picture needs a solve of its own, and showing a result should not take long.
_PLOT_SECONDS = 2


class Status(str, Enum):
    """How a solve ended. A status equals its string, such as "optimal"."""

    ERROR = "error"
    """solve_many refused this problem: see the message."""
    OPTIMAL = "optimal"
    """The point is proved best."""
    INFEASIBLE = "infeasible"
    """There is no integer point."""
    UNBOUNDED = "unbounded"
    """The objective improves without end along point + t·ray."""
    CUTOFF = "cutoff"
    """No point is strictly better than the cutoff."""
    LIMIT = "limit"
    """Stopped without a proof. Any point is feasible, and any bound is valid."""
    BOUNDED = "bounded"
    """Of a Model: the bound holds, but something was left out."""
    DECLINED = "declined"
    """Of a Model: nothing is known."""
    IMPROVED = "improved"
    """Of a Model: the point is better than the one given."""

    __str__ = str.__str__


STATUSES = tuple(Status)  # in the order of the library's numbers


class Candidate(NamedTuple):
    """A listed point, with its value."""

    point: dict[str, int]
    value: Exact


@dataclass(slots=True, repr=False)
class Result:
    """The answer to a problem. A field that does not apply is None."""

    status: Status
    value: Exact | None = None
    """The objective at point: an int, or a Fraction if it is no integer."""
    point: dict[str, Any] | None = None
    """By name, and feasible. Each value is an int; only a Model's continuous variable may have a Fraction."""
    bound: Exact | None = None
    """No feasible point is better than this."""
    guaranteed: bool = False
    """The problem is in a class that is solved in polynomial time."""
    engine: str | None = None
    """The engine that finished: "search" or "division"."""
    cached: bool = False
    work: int = 0
    """The arithmetic done. A unit is about one product of small integers."""
    # The Problem, or a function that makes it followed by its arguments.
    _source: Problem | tuple[Any, ...] | None = field(default=None, compare=False)
    widened: bool = False
    """The point misses a row of floats, within the row tolerance."""
    ray: dict[str, int] | None = None
    points: list[Candidate] | None = None
    """What best or all_optima asked for: from best to worst, and then by point."""
    more: bool = False
    """The cap left out a point that belongs in points."""
    message: str = ""
    """Why the status is "limit", "error", "bounded" or "declined"."""

    def _problem(self) -> Problem | None:
        if isinstance(self._source, tuple):
            make: Callable[..., Problem] = self._source[0]
            self._source = make(*self._source[1:])
        return self._source

    def svg(self, *, cells: bool = False, **options: Unpack[Options]) -> str:
        """Draw the region, the level curves and the answer; with cells, also what the engine visited.

        The problem is solved again for the picture, for at most 2 seconds unless time_limit is given.
        """
        problem = self._problem()
        if problem is None:
            raise Error("only the result of a problem in the plane has a picture")
        if self.point and not cells:
            problem = problem._replace(_start=write_start(self.point))
        options.setdefault("time_limit", _PLOT_SECONDS)
        with Handle(**options) as handle:
            text = problem._json(handle._tolerance)
            return handle._fetch("plot", text, len(text), _library.PLOT_CELLS if cells else 0).decode()

    def _repr_svg_(self) -> str | None:
        return None if self._source is None else self.svg()

    def __getstate__(self) -> dict[str, Any]:
        self._problem()
        return {entry.name: getattr(self, entry.name) for entry in fields(self)}

    def __setstate__(self, state: dict[str, Any]) -> None:
        Result.__init__(self, **state)

    def __repr__(self) -> str:
        names = ["value", "point", "ray", "points", "more", "widened", "message"]
        if self.bound != self.value:
            names.insert(2, "bound")
        shown = ((name, getattr(self, name)) for name in names)
        rest = "".join(f", {name}={_show(v)}" for name, v in shown if v is not False and v not in (None, ""))
        return f"Result(status={self.status.value!r}{rest})"


def _show(value: object) -> str:
    """Return repr(value), which itself refuses an integer of more than 4,300 digits."""
    if type(value) is int:
        return _numbers.write(value)
    if isinstance(value, Fraction):
        return f"Fraction({_show(value.numerator)}, {_show(value.denominator)})"
    if isinstance(value, dict):
        return "{" + ", ".join(f"{name!r}: {_show(entry)}" for name, entry in value.items()) + "}"
    if isinstance(value, Candidate):
        return f"Candidate(point={_show(value.point)}, value={_show(value.value)})"
    if isinstance(value, list):
        return f"[{', '.join(map(_show, value))}]"
    return repr(value)


def from_json(text: bytes, problem: Problem) -> Result:
    """Read a line of `intplane batch` that answers problem."""
    line = json.loads(text)
    if line["status"] == "error":
        return Result(Status.ERROR, message=line["message"])
    names = problem._real_names()

    def point(entries: dict[str, str]) -> dict[str, int]:
        return {names.get(name, name): _numbers.read_int(value) for name, value in entries.items()}

    result = Result(
        Status(line["status"]),
        value=read_optional(line.get("value")),
        point=point(line["point"]) if "point" in line else None,
        ray=point(line["ray"]) if "ray" in line else None,
        bound=read_optional(line.get("bound")),
        guaranteed=line["guaranteed"],
        engine=line["engine"],
        cached=line.get("cached", False),
        work=line["work"],
        more=line.get("more", False),
        message=line.get("message", ""),
        _source=problem,
    )
    if "points" in line:
        result.points = [Candidate(point(c["point"]), _numbers.read(c["value"])) for c in line["points"]]
    result.widened = any(map(problem._widens, [result.point, *(c.point for c in result.points or ())]))
    return result


def from_head(struct: _library.CResult | _library.CModelResult) -> Result:
    """Read the fields that the library's two result structs share."""
    return Result(
        STATUSES[struct.status],
        guaranteed=bool(struct.flags & _library.GUARANTEED),
        engine=_library.ENGINES[struct.engine],
        cached=bool(struct.flags & _library.CACHED),
        widened=bool(struct.flags & _library.WIDENED),
        work=struct.work,
        message=struct.message.decode(errors="replace"),
    )


def by_name(names: Sequence[str], texts: Any) -> dict[str, Any] | None:
    """Read a C array of numbers, which is NULL or holds NULL if there are none."""
    if not texts or (names and texts[0] is None):
        return None
    return {name: read_optional(texts[i]) for i, name in enumerate(names)}
