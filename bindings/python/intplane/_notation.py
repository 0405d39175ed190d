"""Writes polynomials and constraints, in any of their Python forms, as the library's text.

Nothing is expanded or checked here that the library can check. NumPy and SymPy
are known by their attributes, and are never imported.
"""

import functools
import itertools
import operator
import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Any, NamedTuple, TypeAlias, cast

from . import _numbers
from ._errors import InputError, TooLargeError
from ._numbers import Exact, Number

MAX_DEGREE = 64
MAX_ROWS = 100_000
MAX_BYTES = 64 << 20

Polynomial: TypeAlias = str | Number | Mapping[Any, Number] | Iterable[Any]
"""Text, a number, a SymPy expression, or coefficients in a dict, a list or an array."""

Constraint: TypeAlias = Any
"""Text, a SymPy relation, (left, relation, right), or the row (a, b, c)."""

Row: TypeAlias = tuple[tuple[tuple[str, Exact], ...], Exact]
"""The terms (name, a) and the c of Σ a·name ≤ c, from floats that may carry rounding noise."""

# The words of the notation. As names they are spelt another way.
_RESERVED = frozenset(["and", "in", "inf", "infinity"])
_NAME = re.compile(r"[^\W\d][\w']*(?:\[[\w,]+\]|(?<=_)\{[\w,]+\})*")
_ATOM = re.compile(rf"[0-9]+|{_NAME.pattern}")
_FACTOR = re.compile(rf"(?:{_ATOM.pattern})(?:\^[0-9]+)?")
_JOINED = re.compile(r"x+y[xy]*|y+x[xy]*")  # undeclared, such a word is a product
_RELATIONS = {"<=": "<=", ">=": ">=", "=": "=", "==": "=", "<": "<", ">": ">", "!=": "!="}
_SIGNS = {"<=": [1], ">=": [-1], "=": [1, -1]}
_ASSUMPTIONS = {"zero": "=", "positive": ">", "negative": "<", "nonnegative": ">=", "nonpositive": "<="}
_ONE = ""  # the name of the constant term


@functools.lru_cache
def spelling(name: str) -> str:
    """Return a word that the library reads as one variable: the name itself, if it is one."""
    if _NAME.fullmatch(name) and name.lower() not in _RESERVED and not re.search("[¹²³⁰⁴-⁹]", name):
        return name
    return "_" + re.sub(r"[^A-Za-z0-9]", lambda match: f"_{ord(match[0]):x}_", name)


def name_of(variable: Any) -> str:
    """Return the name of a variable that is given as a string or as a SymPy symbol."""
    name = str(variable) if getattr(variable, "is_symbol", False) else variable
    if not isinstance(name, str) or not name:
        raise TypeError(f"a variable is a name or a SymPy symbol, not {variable!r}")
    return name


def list_variables(variables: Iterable[Any]) -> Iterable[Any]:
    """Also take names in one string, such as "x y" or "x, y"."""
    return variables.replace(",", " ").split() if isinstance(variables, str) else variables


class _Form(NamedTuple):
    """A polynomial's text. If it is known to be linear, also its coefficients by name."""

    text: str
    linear: dict[str, Exact] | None = None
    noisy: bool = False


def _number(number: Any) -> _Form:
    if is_array(number) and number.ndim == 0:
        number = number[()]
    value = _numbers.exact(number)
    return _Form(_numbers.spell(value), {_ONE: value}, _numbers.is_noisy(number, value))


def _join(separator: str, texts: list[str]) -> str:
    # A SymPy expression that shares its parts can be exponentially longer as text.
    if sum(map(len, texts)) > MAX_BYTES:
        raise TooLargeError("input too large: as text, a polynomial passes the limit of 64 MB")
    return separator.join(texts)


def _sum(forms: Sequence[_Form]) -> _Form:
    linear: dict[str, Exact] | None = {}
    for form in forms:
        if linear is None or form.linear is None:
            linear = None
            break
        for name, coefficient in form.linear.items():
            linear[name] = linear.get(name, 0) + coefficient
    text = _join(" + ", [form.text for form in forms])
    return _Form(text or "0", linear, any(form.noisy for form in forms))


def _product(forms: Sequence[_Form]) -> _Form:
    linear: dict[str, Exact] | None = {_ONE: 1}
    for form in forms:
        if linear is None or form.linear is None or (any(linear) and any(form.linear)):
            linear = None
            break
        linear = {u or v: a * b for u, a in linear.items() for v, b in form.linear.items()}
    texts = [_bracket(form, _FACTOR) for form in forms if form.text != "1"]
    return _Form(_join("*", texts) or "1", linear, any(form.noisy for form in forms))


def _power(base: _Form, exponent: _Form) -> _Form:
    return _Form(f"{_bracket(base, _ATOM)}^{_bracket(exponent, _ATOM)}")


def _bracket(form: _Form, bare: re.Pattern[str]) -> str:
    return form.text if bare.fullmatch(form.text) else f"({form.text})"


def _is_sympy(value: object) -> bool:
    return hasattr(value, "is_Add") and hasattr(type(value), "free_symbols")


def is_array(value: object) -> bool:
    return type(value).__name__ == "ndarray"


def unboxed(values: Any) -> Any:
    """Turn a NumPy array into lists, which are faster to walk, if that keeps the meaning of its numbers."""
    return values.tolist() if is_array(values) and (values.dtype.kind in "iu" or values.dtype == float) else values


def _is_list(value: object) -> bool:
    if type(value) in (int, float, tuple, list):  # sooner than by the abstract class
        return type(value) in (tuple, list)
    return isinstance(value, Iterable) and not isinstance(value, str | bytes) and getattr(value, "ndim", 1) > 0


class Writer:
    """Writes the parts of one problem, and notes the variables that it meets."""

    def __init__(self, variables: Iterable[Any] | None) -> None:
        self.declared: tuple[str, ...] | None = None
        self.found: dict[str, None] = {}
        self.assumed: list[str] = []
        self.has_text = False
        self._symbols: dict[str, Any] = {}
        self._seen: dict[int, tuple[Any, _Form]] = {}
        if isinstance(variables, set | frozenset):
            raise TypeError("variables must be in order: give a list, not a set")
        if variables is not None:
            self.declared = tuple(map(self.name, list_variables(variables)))
            if len(set(self.declared)) < len(self.declared):
                raise InputError("a variable is declared twice")

    def variables(self) -> tuple[str, ...] | None:
        """Return the problem's variables, or None if the library must find them in the text."""
        if self.declared is not None:
            return self.declared
        if len(self.found) > 2:
            names = ", ".join(sorted(self.found)[:9])
            raise InputError(f"there are {len(self.found)} variables ({names}), and a problem has at most two")
        if len(self.found) == 2 or not self.has_text:
            return tuple(sorted(self.found, key=lambda name: (name.rstrip("0123456789"), len(name), name)))
        for name in filter(_JOINED.fullmatch, self.found):
            raise InputError(f"in text, {name} is a product: give variables= to make it a variable")
        return None

    def positions(self) -> tuple[str, ...]:
        """Return the variables that the forms without names refer to."""
        if self.declared is None:
            self.found.update(x=None, y=None)
        return ("x", "y") if self.declared is None else self.declared

    def name(self, variable: Any) -> str:
        """Note a variable, and return its name."""
        name = name_of(variable)
        self.found[name] = None
        if not isinstance(variable, str):
            if name not in self._symbols:
                self._assume(name, self._symbols.setdefault(name, variable))
            elif self._symbols[name] != variable:
                raise InputError(f"two different SymPy symbols are both named {name}")
        return name

    def _assume(self, name: str, symbol: Any) -> None:
        """Keep a symbol's assumptions. SymPy has already used them to drop constraints such as x >= 0."""
        special = symbol.is_even is not None or symbol.is_prime or symbol.is_composite
        if (special and not symbol.is_zero) or symbol.is_integer is False:
            raise InputError(f"the symbol {name} has an assumption that is no polynomial constraint")
        relations = [relation for word, relation in _ASSUMPTIONS.items() if getattr(symbol, f"is_{word}")]
        if relations or symbol.is_zero is False:
            self.assumed.append(f"{spelling(name)} {relations[0] if relations else '!='} 0")

    def polynomial(self, value: Polynomial | None) -> str:
        return "" if value is None else self._form(value).text

    def _form(self, value: Any) -> _Form:
        if isinstance(value, str):
            self.has_text = True
            return _Form(value)
        if _is_sympy(value) and not _is_list(value):
            try:
                return self._expression(value)
            except RecursionError:
                raise TooLargeError("input too large: an expression passes the limit on nesting") from None
        if isinstance(value, Mapping):
            return self._terms(value.items())
        if not _is_list(value):
            return _number(value)
        # A set, a pandas Series or a polynomial of NumPy's lists its coefficients in another order.
        if not (isinstance(value, Sequence | Iterator) or is_array(value)):
            raise TypeError(f"{type(value).__name__} is no polynomial: give its coefficients in a dict")
        if getattr(value, "ndim", 1) == 2:
            return self._terms(((i, j), value[i, j]) for i, j in itertools.product(*map(range, value.shape)))
        return self._terms(self._graded(value))

    def _graded(self, coefficients: Iterable[Any]) -> Iterator[tuple[tuple[int, int], Any]]:
        """Pair coefficients with the exponents of 1, x, y, x², xy, y², x³, ..."""
        if len(self.positions()) != 2:
            raise InputError("a list of coefficients is for two variables: give a dict")
        i = j = 0
        for coefficient in coefficients:
            if i > MAX_DEGREE:
                raise TooLargeError(f"input too large: the degree passes the limit of {MAX_DEGREE}")
            yield (i, j), coefficient
            i, j = (i - 1, j + 1) if i else (j + 1, 0)

    def _terms(self, terms: Iterable[tuple[Any, Any]]) -> _Form:
        forms = []
        for key, number in terms:
            coefficient, factors = _number(number), self._monomial(key)
            if coefficient.text != "0" or not isinstance(key, tuple):
                forms.append(_product([coefficient, *factors]))
        return _sum(forms)

    def _monomial(self, key: Any) -> list[_Form]:
        if isinstance(key, tuple):
            return self._powers(key) if key else []
        if not isinstance(key, str):
            if not _is_sympy(key) and key != 1:
                raise InputError(f'{key!r} is no monomial: write exponents, as in (2, 1), or text, as in "x^2*y"')
            return [self._form(key)]
        if key in (_ONE, "1"):
            return []
        is_name = key in self.found if self.declared else spelling(key) == key and not _JOINED.fullmatch(key)
        return [self._variable(key) if is_name else self._form(key)]

    def _powers(self, key: tuple[Any, ...]) -> list[_Form]:
        names = self.positions()
        try:
            powers = dict(zip(names, map(operator.index, key), strict=True))
        except (TypeError, ValueError):
            raise InputError(f"the key {key!r} must be {len(names)} integer exponents") from None
        return [
            self._variable(name) if power == 1 else _power(self._variable(name), _number(power))
            for name, power in powers.items()
            if power
        ]

    def _variable(self, variable: Any) -> _Form:
        name = name_of(variable)
        if self.declared is not None and name not in self.found:
            raise InputError(f"{name} is not among the variables ({', '.join(self.declared[:9])})")
        return _Form(spelling(self.name(variable)), {name: 1})

    def _expression(self, node: Any) -> _Form:
        if id(node) not in self._seen:
            self._seen[id(node)] = node, self._new_expression(node)
        return self._seen[id(node)][1]

    def _new_expression(self, node: Any) -> _Form:
        if node.is_Poly:
            if node.domain.characteristic():
                raise InputError("a polynomial over a finite field has no optimum")
            return self._expression(node.as_expr())
        if node.is_symbol:
            return self._variable(node)
        if node.is_Number:
            return _number(node)
        if node.is_Add or node.is_Mul:
            return (_sum if node.is_Add else _product)(list(map(self._expression, node.args)))
        if node.is_Pow:
            return _power(self._expression(node.base), self._expression(node.exp))
        raise InputError(f"{str(node)[:60]} is not a polynomial with rational coefficients")

    def constraints(self, values: Constraint | Iterable[Constraint] | None) -> list[str | Row]:
        """Write one constraint, or a collection of them."""
        if isinstance(values, Mapping):
            raise TypeError('constraints is a list, such as ["x <= 5"]; for a dict of ranges use bounds=')
        if not _is_list(values) or _is_chain(values):
            values = [] if values is None else [values]
        listed = list(itertools.islice(cast(Iterable[Any], values), MAX_ROWS + 1))
        if len(listed) > MAX_ROWS:
            raise TooLargeError(f"input too large: there are more constraints than the limit of {MAX_ROWS} rows")
        return [written for value in listed for written in self._constraint(value)]

    def _constraint(self, value: Any) -> Iterator[str | Row]:
        if isinstance(value, str):
            yield self._form(value).text
        elif _is_chain(value):
            for i in range(0, len(value) - 1, 2):
                yield from self._compare(*value[i : i + 3])
        elif _is_list(value) and len(row := list(unboxed(value))) == len(self.positions()) + 1:
            yield from self._row(dict(zip(self.positions(), row, strict=False)), row[-1])
        elif _is_sympy(value) and not _is_list(value):
            yield from self._relation(value)
        elif type(value).__name__ in ("bool", "bool_"):
            raise InputError(f"a constraint is just {value}: for SymPy's == and !=, write Eq(a, b) and Ne(a, b)")
        else:
            raise TypeError(
                f"{value!r:.60} is no constraint: give text, a SymPy relation, "
                '(left, "<=", right), or a row (a, b, c) for a*x + b*y <= c'
            )

    def _row(self, terms: dict[str, Any], c: Any) -> Iterator[str | Row]:
        if type(c) is int and all(type(a) is int for a in terms.values()):  # the usual case, in a fifth of the time
            left = " + ".join(f"{_numbers.spell(a)}*{spelling(name)}" for name, a in terms.items())
            yield f"{left or 0} <= {_numbers.spell(c)}"
        else:
            yield from self._compare(terms, "<=", c)

    def _relation(self, node: Any) -> Iterator[str | Row]:
        kind = type(node).__name__
        if node.is_Relational:
            yield from self._compare(node.lhs, node.rel_op, node.rhs)
        elif kind == "And":
            for part in node.args:
                yield from self._relation(part)
        elif kind == "BooleanFalse":
            yield "1 <= 0"
        elif kind != "BooleanTrue":
            raise InputError(f"{str(node)[:60]} is no constraint: give a comparison, or an And of them")

    def _compare(self, left: Any, written: Any, right: Any) -> Iterator[str | Row]:
        if not isinstance(written, str) or written not in _RELATIONS:
            raise InputError(f"{written!r:.60} is no relation: use one of {' '.join(_RELATIONS)}")
        relation, low, high = _RELATIONS[written], self._side(left), self._side(right)
        if (low.noisy or high.noisy) and relation in _SIGNS:
            difference = _sum([low, _product([_number(-1), high])]).linear
            if difference is not None:
                constant = difference.pop(_ONE, 0)
                for sign in _SIGNS[relation]:
                    yield tuple((name, sign * a) for name, a in difference.items()), -sign * constant
                return
        yield f"{low.text} {relation} {high.text}"

    def _side(self, value: Any) -> _Form:
        is_number = not (isinstance(value, str) or _is_list(value) or _is_sympy(value))
        if (is_number or getattr(value, "is_Number", False)) and (sign := _numbers.infinite_sign(value)):
            return _Form("inf" if sign > 0 else "-inf")
        form = self._form(value)
        return _Form(f"({value})") if isinstance(value, str) else form

    def bounds(self, ranges: Mapping[Any, Any] | Iterable[Any] | None) -> Iterator[str]:
        """Write (lower, upper) for each variable: by name, or in their order."""
        if ranges is None:
            return
        if not isinstance(ranges, Mapping):
            ranges = in_order(self.positions(), ranges, "bounds")
        for variable, ends in ranges.items():
            if not _is_list(ends) or len(ends) != 2 or isinstance(ends, range | set):
                raise InputError(f"the bounds of {variable} must be a pair (lower, upper)")
            name = self._variable(variable).text
            for end, free, relation in zip(ends, (-1, 1), (">=", "<="), strict=True):
                value = _numbers.limit(end, free, f"a bound of {variable}")
                yield f"{name} {relation} " + (f"{'-+'[free > 0]}inf" if value is None else _numbers.spell(value))


def _is_chain(value: object) -> bool:
    """Report whether value is (left, relation, right), or a longer chain of that kind."""
    if not isinstance(value, tuple | list) or len(value) < 3 or len(value) % 2 == 0:
        return False
    return isinstance(value[1], str) and 0 < len(value[1]) <= 2 and not value[1].strip("<>=!")


def in_order(names: Sequence[str], values: Any, what: str) -> dict[str, Any]:
    """Pair values with names. They come in the names' order, or in a mapping that may leave some out."""
    if isinstance(values, Mapping):
        given = {name_of(variable): value for variable, value in values.items()}
        for name in given.keys() - set(names):
            raise InputError(f"{what} names {name}, which is not among the variables")
        return {name: given.get(name) for name in names}
    if not _is_list(values) or isinstance(values, set | frozenset) or len(listed := list(values)) != len(names):
        raise InputError(f"{what} must be a dict by name, or a list with {len(names)} entries")
    return dict(zip(names, listed, strict=True))


def widen(row: Row, tolerance: Exact) -> str:
    """Write a row with its right-hand side raised by tolerance · max(1, |c|)."""
    terms, c = row
    left = " + ".join(f"({_numbers.write(a)})*{spelling(name)}" for name, a in terms)
    return f"{left or 0} <= {_numbers.write(c + tolerance * max(1, c, -c))}"


def misses(row: Row, point: Mapping[str, Exact]) -> bool:
    """Report whether a point needs the row to be widened."""
    terms, c = row
    return sum(a * point[name] for name, a in terms) > c
