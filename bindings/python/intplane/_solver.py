"""The reusable solver, and the node path."""

from __future__ import annotations

import ctypes
import functools
import math
import numbers
import struct
from array import array
from collections.abc import Iterable
from threading import get_ident
from typing import TYPE_CHECKING, Any, NamedTuple

from . import _library, _notation, _numbers, _result
from ._errors import InputError
from ._handle import Handle, Options
from ._library import CACHED, ENGINES, GUARANTEED, HAS_CUTOFF, HAS_START, function
from ._notation import Constraint, Polynomial, in_order
from ._numbers import Number
from ._problem import Point, Problem, read_sense
from ._result import STATUSES, Result

if TYPE_CHECKING:
    from typing_extensions import Unpack

# intplane_node_* and intplane_outcome_*, for int64 and for double.
_NODES = {int: struct.Struct("=II7q"), float: struct.Struct("=II7d")}
_OUTCOMES = {int: struct.Struct("=4xIii2q16xq8xq"), float: struct.Struct("=4xIii2d16xd8xq")}
_NODE_SIZE, _OUTCOME_SIZE = _NODES[int].size, _OUTCOMES[int].size
_Outcome = ctypes.c_uint64 * (_OUTCOME_SIZE // 8)

# The library takes the ends of int64 as infinite, so they cannot stand for themselves.
_MIN, _MAX = -(2**63), 2**63 - 1

_OPTIMAL, _INFEASIBLE, _CUTOFF = 1, 2, 4
_SPECIAL = _library.POINT_INEXACT | _library.VALUE_INEXACT | _library.WIDENED


class _Held(NamedTuple):
    """The node path's problem. Machine numbers that replace a part of it are written as text on demand."""

    base: Problem
    names: tuple[str, ...]
    sense: str
    coefficients: array[Any] | None = None
    rows: array[Any] | None = None

    def problem(self) -> Problem:
        problem = self.base._replace(_sense=self.sense)
        if self.coefficients is not None:
            problem._objective = _notation.Writer(self.names).polynomial(self.coefficients)
        if self.rows is not None:
            rows = [self.rows[i : i + 3] for i in range(0, len(self.rows), 3)]
            problem._constraints = tuple(_notation.Writer(self.names).constraints(rows))
        return problem

    def with_part(self, part: Problem, **fields: object) -> Problem:
        """Return the problem with other fields, which come from part."""
        assumed = tuple(dict.fromkeys(self.base._assumed + part._assumed))
        return self.problem()._replace(_assumed=assumed, **fields)

    def at_node(self, lx: Any, ly: Any, ux: Any, uy: Any, cutoff: Any, start: Any = None) -> Problem:
        bounds = [(lx, ux), (ly, uy)]
        node = Problem(sense=self.sense, variables=self.names, bounds=bounds, cutoff=cutoff, start=start)
        problem = self.problem()
        constraints = problem._constraints + node._constraints
        return problem._replace(_constraints=constraints, _cutoff=node._cutoff, _start=node._start)


_EMPTY = _Held(Problem(variables=("x", "y")), ("x", "y"), "min")


class Solver(Handle):
    """A solver that keeps its options, cache and memory from one solve to the next.

    It also holds one problem, which solve_node solves again under new bounds, as
    a tree search does. Use it in a with statement, or call close, to flush its cache.
    """

    def __init__(self, problem: Problem | None = None, **options: Unpack[Options]) -> None:
        super().__init__(**options)
        self._held = _EMPTY
        self._loaded = False  # the library holds self._held
        self._has_rows = False  # the library was given rows that are already widened
        self._paths = _node_paths()
        self._outcome = _Outcome()
        struct.pack_into("=I", self._outcome, 0, _OUTCOME_SIZE)
        self._outcome_pointer = ctypes.byref(self._outcome)
        if problem is not None:
            self.load(problem)

    def set_options(self, **options: Unpack[Options]) -> None:
        """Change some options. None restores a default."""
        with self._lock:
            self._loaded &= "row_tolerance" not in options
            self._set_options(options)

    def solve(self, problem: Problem) -> Result:
        """Solve a whole problem. The one held for solve_node stays as it is."""
        with self._lock:
            text = _checked(problem)._json(self._tolerance)
            return _result.from_json(self._fetch("solve_json", text, len(text)), problem)

    def solve_many(self, problems: Iterable[Problem]) -> list[Result]:
        """Solve problems across the cores, as intplane.solve_many does."""
        listed = list(map(_checked, problems))
        with self._lock:
            texts = [problem._json(self._tolerance) for problem in listed]
            inputs = (_library.InputBuffer * len(texts))(*map(_library.InputBuffer, texts, map(len, texts)))
            outputs = (_library.Buffer * len(texts))()
            self._run("solve_json_many", inputs, len(texts), outputs)
            return [_result.from_json(out.read(), problem) for out, problem in zip(outputs, listed, strict=True)]

    def solve_flatbuffer(self, instance: bytes | bytearray | memoryview) -> bytes:
        """Take an Instance of intplane.fbs, and return its Result. The buffer is verified first."""
        data = instance if isinstance(instance, bytes) else memoryview(instance).tobytes()
        return self._fetch("solve", data, len(data))

    def last_instance(self) -> bytes:
        """Return the problem of the last solve as a FlatBuffer, which `intplane solve FILE` replays."""
        return self._fetch("last_instance")

    def load(self, problem: Problem) -> None:
        """Hold the sense, objective, constraints and variables of a problem, for solve_node."""
        problem = _checked(problem)._replace(_cutoff=None, _start=None, _best=None, _all_optima=None)
        with self._lock:
            names = problem._variables or _find_names(problem)
            if len(names) < 2 and set(names) <= {"x", "y"}:
                names = ("x", "y")
            if len(names) != 2:
                raise InputError(f"a node has two variables, not {len(names)}: name them with variables=")
            self._hold(_Held(problem._replace(_variables=names, _names=names), names, problem._sense))

    def _hold(self, held: _Held) -> None:
        problem = held.problem()
        text = problem._json(self._tolerance)
        self._loaded = False
        self._call("load_json", text, len(text))
        self._has_rows = not all(isinstance(c, str) for c in problem._constraints)
        self._held, self._loaded = held, True

    def _edit(self, held: _Held, name: str, *arguments: object) -> None:
        """Make a call that turns the problem held into held."""
        if not self._loaded:
            self._hold(self._held)
        self._loaded = False
        self._call(name, *arguments)
        self._held, self._loaded = held, True

    def set_objective(self, objective: Polynomial | None, sense: str | None = None) -> None:
        """Replace the objective held, and its sense if one is given.

        The fast form is a list of the coefficients of 1, x, y, x², xy, y², x³, ...
        """
        packed = _pack(_notation.unboxed(objective)) if _is_table(objective, 1) else None
        with self._lock:
            base, names, old_sense, _, rows = self._held
            sense = old_sense if sense is None else read_sense(sense)
            if packed is None:
                part = Problem(objective, variables=names)
                self._hold(_Held(self._held.with_part(part, _objective=part._objective), names, sense))
            else:
                held, name = (
                    _Held(base, names, sense, packed, rows),
                    f"set_objective_{_KINDS[packed.typecode]}",
                )
                self._edit(held, name, _library.SENSES[sense], packed.tobytes(), len(packed))

    def set_constraints(self, constraints: Constraint | Iterable[Constraint]) -> None:
        """Replace all the constraints held, those from a Problem's bounds too.

        The fast form is a list or an array of rows (a, b, c), each for a·x + b·y ≤ c.
        """
        packed = _pack_rows(constraints)
        with self._lock:
            base, names, sense, coefficients, _ = self._held
            if packed is None or base._assumed:
                part = Problem(None, constraints, variables=names)
                self._hold(_Held(self._held.with_part(part, _constraints=part._constraints), names, sense))
            else:
                held, name = (
                    _Held(base, names, sense, coefficients, packed),
                    f"set_rows_{_KINDS[packed.typecode]}",
                )
                self._edit(held, name, packed.tobytes(), len(packed) // 3)
                self._has_rows = False

    def solve_node(
        self,
        lower: Point | None = None,
        upper: Point | None = None,
        *,
        cutoff: Number | None = None,
        start: Point | None = None,
    ) -> Result:
        """Solve the problem held, within bounds on its two variables.

        lower, upper and start are pairs, or dicts by name. None is no bound, and nor is
        a float of magnitude 1e20 or more. Tuples of ints, or of floats, are the fastest.
        """
        # Each Python call here would add a twentieth to the cost, so the usual case makes none.
        with self._lock:
            held = self._held
            lx, ly = lower if type(lower) is tuple and len(lower) == 2 else _pair(held, lower, "lower")
            ux, uy = upper if type(upper) is tuple and len(upper) == 2 else _pair(held, upper, "upper")
            kind = type(lx)
            plain = kind is type(ly) is type(ux) is type(uy) and (
                kind is float or (kind is int and _MIN < lx <= ux < _MAX and _MIN < ly <= uy < _MAX)
            )
            flags = sx = sy = 0
            cut: Any = 0
            if cutoff is not None:
                flags, cut = HAS_CUTOFF, cutoff
                plain = plain and type(cut) is kind and _MIN < cut < _MAX
            if start is not None:
                flags |= HAS_START
                sx, sy = start if type(start) is tuple and len(start) == 2 else _pair(held, start, "start")
                plain = plain and kind is type(sx) is type(sy) and _MIN < sx < _MAX and _MIN < sy < _MAX
            source = _Held.at_node, held, lx, ly, ux, uy, cutoff
            if not plain:
                machine = _machine(lx, ly, ux, uy, sx, sy, cut)
                if machine is None:
                    return self.solve(held.at_node(lx, ly, ux, uy, cutoff, start))
                kind, (lx, ly, ux, uy, sx, sy, cut) = machine

            if not self._loaded:
                self._hold(held)
            if self._thread != get_ident():
                self._adopt()
            solve, pack, unpack = self._paths[kind]
            node = pack(_NODE_SIZE, flags, lx, ly, ux, uy, sx, sy, cut)
            if (code := solve(self._pointer, node, self._outcome_pointer)) or self._raised:
                self._check(code)
            flags, status, engine, x, y, value, work = unpack(self._outcome)

            point: dict[str, Any] | None
            if status == _OPTIMAL and not (flags & _SPECIAL or self._has_rows or value % 1):
                if kind is float:
                    x, y, value = int(x), int(y), int(value)
                first, second = held.names
                point, bound = {first: x, second: y}, value
            elif status == _INFEASIBLE:
                point = value = bound = None
            elif status == _CUTOFF:
                point, value, bound = None, None, _numbers.exact(cutoff)
            else:
                return self._exact_result(source)
        guaranteed, cached = flags & GUARANTEED != 0, flags & CACHED != 0
        return Result(STATUSES[status], value, point, bound, guaranteed, ENGINES[engine], cached, work, source)

    def _last_result(self) -> _library.CResult:
        last = _library.CResult(ctypes.sizeof(_library.CResult))
        self._call("last_result", last)
        return last

    def _exact_result(self, source: tuple[Any, ...]) -> Result:
        """Read the last node's result, where machine numbers do not say all."""
        last, names = self._last_result(), self._held.names
        result = _result.from_head(last)
        result.point, result.ray = _result.by_name(names, last.point), _result.by_name(names, last.ray)
        result.value, result.bound = _numbers.read_optional(last.value), _numbers.read_optional(last.bound)
        result.widened |= self._has_rows and self._held.problem()._widens(result.point)
        result._source = source
        return result


_KINDS = {"q": "int64", "d": "double"}


@functools.cache
def _node_paths() -> dict[type, tuple[Any, Any, Any]]:
    """Return the functions that solve, pack and unpack a node of ints, and of floats."""
    solves = {int: function("solve_node_int64"), float: function("solve_node_double")}
    return {kind: (solve, _NODES[kind].pack, _OUTCOMES[kind].unpack) for kind, solve in solves.items()}


def _checked(problem: Problem) -> Problem:
    if not isinstance(problem, Problem):
        raise TypeError(f"expected an intplane.Problem, not {type(problem).__name__}")
    return problem


def _find_names(problem: Problem) -> tuple[str, ...]:
    """Ask the library for the variables in a problem's text, by a solve that ends at once."""
    with Solver() as solver:
        solver.solve(problem._replace(_constraints=(*problem._constraints, "1 <= 0")))
        words = [word.decode() for word in solver._last_result().variables if word]
    return tuple(map(problem._real_names().get, words, words))


def _pair(held: _Held, values: Point | None, what: str) -> Iterable[Any]:
    if type(values) is list and len(values) == 2:
        return values
    return (None, None) if values is None else in_order(held.names, values, what).values()


def _machine(*values: Any) -> tuple[type, tuple[Any, ...]] | None:
    """Return a node's numbers as int64 or as doubles, or None if neither holds them all exactly."""
    given = [v if type(v) in (int, float) or not isinstance(v, numbers.Integral) else int(v) for v in values]
    if given[4] is None or given[5] is None:
        raise InputError("start must have a value for each variable")
    if all(v is None or (type(v) is int and _MIN < v < _MAX) for v in given):
        kind, low, high = int, _MIN, _MAX
    elif all(v is None or _numbers.is_double(v) for v in given):
        kind, low, high = float, -math.inf, math.inf  # type: ignore[assignment]
    else:
        return None
    return kind, tuple(v if v is not None else low if i < 2 else high for i, v in enumerate(given))


def _is_table(values: Any, dimensions: int) -> bool:
    return isinstance(values, list | tuple) or (_notation.is_array(values) and values.ndim == dimensions)


def _pack(values: Any) -> array[Any] | None:
    """Return numbers as int64 or as doubles, or None if neither holds them all exactly."""
    try:
        packed: array[Any] = array("q", values)
        return packed if not packed or _MIN < min(packed) <= max(packed) < _MAX else None
    except OverflowError:
        return None
    except TypeError:
        fits = all(_numbers.is_double(v) and abs(v) < _numbers.INFINITY for v in values)
        return array("d", values) if fits else None


def _pack_rows(rows: Any) -> array[Any] | None:
    if not _is_table(rows, 2) or len(rows) > _notation.MAX_ROWS:
        return None
    rows = _notation.unboxed(rows)
    if all(_is_table(row, 1) and len(row) == 3 for row in rows):
        return _pack([number for row in rows for number in row])
    return None
