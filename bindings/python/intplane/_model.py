"""The model path: the services for a tree search over any number of variables."""

from __future__ import annotations

import ctypes
import math
import operator
from collections.abc import Iterable
from typing import TYPE_CHECKING, Any

from . import _library, _notation, _numbers, _result
from ._errors import InputError
from ._handle import Handle, Options, c_string
from ._notation import Constraint, Polynomial
from ._numbers import Exact, Number
from ._problem import Bounds, Point, Problem, free_cutoff
from ._result import Result, Status

if TYPE_CHECKING:
    from typing_extensions import Unpack


class Model(Handle):
    """A polynomial model in any number of variables, which is solved by cutting it into blocks of two.

    The arguments are those of Problem. The variables must be listed, and are integers
    unless they are named in continuous. A time or work limit applies to each call as a whole.
    """

    def __init__(
        self,
        objective: Polynomial | None = None,
        constraints: Constraint | Iterable[Constraint] = (),
        *,
        variables: Iterable[Any],
        sense: str = "min",
        bounds: Bounds | None = None,
        continuous: Iterable[Any] = (),
        **options: Unpack[Options],
    ) -> None:
        self._problem = Problem(objective, constraints, sense=sense, variables=variables, bounds=bounds)
        self.variables: tuple[str, ...] = self._problem._variables or ()
        """The names, in the order of the lists that the methods take."""
        marked = dict.fromkeys(_notation.list_variables(continuous), True)
        super().__init__(**options)
        for name, is_real in _notation.in_order(self.variables, marked, "continuous").items():
            self._call("model_add_variable", _notation.spelling(name).encode(), bool(is_real), -math.inf, math.inf)
        lines = [c_string(line.encode()) for line in self._problem._lines(self._tolerance)]
        sense_code, text = _library.SENSES[self._problem._sense], c_string(self._problem._objective.encode())
        self._call("model_add_text", sense_code, text, (ctypes.c_char_p * len(lines))(*lines), len(lines))

    def solve(self) -> Result:
        """Solve the whole model, as `intplane solve` does, or say why that cannot be done."""
        return self._ask("model_close", None)

    def solve_node(
        self,
        lower: Point | None = None,
        upper: Point | None = None,
        *,
        cutoff: Number | None = None,
        max_solves: int | None = None,
        min_block_points: int | None = None,
    ) -> Result:
        """Solve the model within a node's bounds, or else bound it ("bounded"), or decline ("declined").

        lower and upper are lists, or dicts by name. The model's own bounds hold in any case.
        max_solves: decline a node that takes more block solves than this; 10,000 by default.
        min_block_points: if no block has this many points, max_solves is at most 256; 1,024 by default.
        """
        node = self._node(lower, upper, max_solves, min_block_points)
        sign = free_cutoff(self._problem._sense)
        exact = _numbers.limit(cutoff, sign, "the cutoff")
        if exact is not None:
            node.flags, node.cutoff = _library.HAS_CUTOFF, _loosen(exact, sign)
        result = self._ask("model_close", node)
        # The library had a looser cutoff, if this one is no double.
        if exact is not None and result.bound is not None and sign * result.bound >= sign * exact:
            result.status, result.value, result.point, result.message = Status.CUTOFF, None, None, ""
        return result

    def steer(
        self,
        lower: Point | None = None,
        upper: Point | None = None,
        *,
        max_solves: int | None = None,
        min_block_points: int | None = None,
    ) -> str | None:
        """Name the variable to branch on that leads soonest to nodes that solve_node closes, if any does."""
        index = ctypes.c_int32()
        with self._lock:
            self._run("model_steer", self._node(lower, upper, max_solves, min_block_points), index)
        return self.variables[index.value] if index.value >= 0 else None

    def improve(self, point: Point, *, max_solves: int | None = None) -> Result:
        """Move pairs of integer variables to their exact optimum. The status is "improved" or "declined"."""
        return self._ask("model_improve", self._doubles(point, None, "point"), _count(max_solves))

    def _node(self, lower: Any, upper: Any, max_solves: int | None, min_points: int | None) -> _library.CModelNode:
        node = _library.CModelNode(ctypes.sizeof(_library.CModelNode))
        node.max_solves, node.min_block_points = _count(max_solves), _count(min_points)
        if lower is not None:
            node.lower = self._doubles(lower, -math.inf, "lower")
        if upper is not None:
            node.upper = self._doubles(upper, math.inf, "upper")
        return node

    def _doubles(self, values: Point, absent: float | None, what: str) -> ctypes.Array[ctypes.c_double]:
        doubles = []
        for name, value in _notation.in_order(self.variables, values, what).items():
            if value is None and absent is None:
                raise InputError(f"{what} has no value for {name}")
            given = absent if value is None else value
            doubles.append(given if type(given) is float else _double(given, name, absent is not None))
        return (ctypes.c_double * len(doubles))(*doubles)

    def _ask(self, name: str, *arguments: object) -> Result:
        answer = _library.CModelResult(ctypes.sizeof(_library.CModelResult))
        with self._lock:
            self._run(name, *arguments, answer)
            result = _result.from_head(answer)
            result.point = _result.by_name(self.variables, answer.exact_point)
            result.value = _numbers.read_optional(answer.exact_value)
            result.bound = _numbers.read_optional(answer.exact_bound)
            steps = dict(zip(self.variables, answer.ray or (), strict=False))
        if steps and not any(abs(step) >= 2**53 for step in steps.values()):  # else it was rounded
            result.ray = {name: int(step) for name, step in steps.items() if not math.isnan(step)}
        result.widened = self._problem._widens(result.point)
        return result


def _count(count: int | None) -> int:
    return max(-1, min(operator.index(count or 0), 2**63 - 1))


def _double(number: Any, name: str, is_bound: bool) -> float:
    """Return the double that stands for a number. Only a fraction in a point may be rounded."""
    if _numbers.is_double(number) or _numbers.infinite_sign(number):
        return float(number)
    value = _numbers.exact(number)
    if -_numbers.INFINITY < value < _numbers.INFINITY:
        double = float(value)
        if _numbers.exact(double) == value or (not is_bound and value.denominator != 1):
            return double
    raise InputError(f"the number for {name} does not fit a float, as a node's must: put it in the model")


def _loosen(cutoff: Exact, sign: int) -> float:
    """Return a double that is the cutoff, or lies beyond it on the side of the given sign."""
    if max(cutoff, -cutoff) >= _numbers.INFINITY / 2:
        return sign * math.inf if sign * cutoff > 0 else -sign * _numbers.INFINITY / 2
    double = float(cutoff)
    return double if _numbers.exact(double) == cutoff else math.nextafter(double, sign * math.inf)
