"""Every form of input means what it says, or is refused with its cause."""

import itertools
import math
import operator
import random
from decimal import Decimal
from fractions import Fraction

import numpy as np
import pytest
import sympy as sp
from problems import BOX

from intplane import InputError, Problem, TooLargeError, maximize, minimize

x, y = sp.symbols("x y")
RELATIONS = {
    "<=": operator.le,
    ">=": operator.ge,
    "==": operator.eq,
    "<": operator.lt,
    ">": operator.gt,
    "!=": operator.ne,
}


def at(terms, point):
    return sum(c * point[0] ** i * point[1] ** j for (i, j), c in terms.items())


def random_terms(rng, degree):
    keys = [(d - j, j) for d in range(degree + 1) for j in range(d + 1)]
    return {key: Fraction(rng.randint(-9, 9), rng.choice([1, 1, 2, 3])) for key in keys}


def forms(terms):
    expression = sum(sp.Rational(c) * x**i * y**j for (i, j), c in terms.items())
    table = np.zeros((4, 4), dtype=object)
    for key, c in terms.items():
        table[key] = c
    return [
        terms,
        {f"x^{i}*y^{j}": c for (i, j), c in terms.items()},
        list(terms.values()),
        table,
        str(expression),
        expression,
        sp.Poly(expression, x, y),
        dict(expression.as_coefficients_dict()),
    ]


@pytest.mark.parametrize("seed", range(20))
def test_all_forms_agree_with_enumeration(seed):
    rng = random.Random(seed)
    f, g, relation = random_terms(rng, 3), random_terms(rng, rng.choice([1, 2])), rng.choice(list(RELATIONS))
    points = [z for z in itertools.product(range(-9, 10), repeat=2) if RELATIONS[relation](at(g, z), 1)]
    for objective, left in zip(forms(f), rng.sample(forms(g), 8), strict=True):
        result = minimize(objective, [*BOX, (left, relation, 1)])
        assert result.status == ("optimal" if points else "infeasible")
        if points:
            point = result.point["x"], result.point["y"]
            assert point in points
            assert result.value == at(f, point) == min(at(f, z) for z in points)


@pytest.mark.parametrize(
    "constraints",
    [
        "x >= 0, y >= 0, x + 2y <= 8",
        ("x >= 0", "y >= 0", "x + 2y <= 8"),
        [(-1, 0, 0), (0, -1, 0), (1, 2, 8)],
        np.array([[-1, 0, 0], [0, -1, 0], [1, 2, 8]]),
        np.array([[-1, 0, 0], [0, -1, 0], [0.1, 0.2, 0.8]]),
        np.array([[-1, 0, 0], [0, -1, 0], [0.1, 0.2, 0.8]], dtype=np.float32),
        [x >= 0, y >= 0, x + 2 * y <= 8, sp.true],
        (x >= 0) & (y >= 0) & (x + 2 * y < 9),
        [
            (0, "<=", "x", "<=", math.inf),
            (-sp.oo, "<", x),
            ({"y": 1}, ">=", 0),
            ({"x": 1, "y": 2, "": -8}, "<=", 0),
        ],
        [x >= 0, "y >= 0", (1, 2, 8), (1, 0, math.inf), sp.Ne(x, 3)],
    ],
)
def test_forms_of_constraints(constraints):
    result = maximize("x*y", constraints)
    assert (result.value, result.point, result.widened) == (8, {"x": 4, "y": 2}, False)


def test_a_lone_constraint_and_a_generator():
    assert minimize("x", ("x", ">=", 3)).value == 3
    assert minimize("x", (f"x >= {k}" for k in range(5))).value == 4


@pytest.mark.parametrize(
    "bounds",
    [
        [(1, 5), (None, 7)],
        {"x": (0.5, 5), y: (-math.inf, Fraction(15, 2))},
        np.array([[1, 5], [-1e20, 7]]),
    ],
)
def test_bounds(bounds):
    assert minimize("x - y", bounds=bounds).point == {"x": 1, "y": 7}
    assert minimize("y", bounds=bounds).status == "unbounded"


@pytest.mark.parametrize(
    ("number", "value"),
    [
        (0.1, Fraction(1, 10)),
        (1e23, 99999999999999991611392),
        (5e-324, Fraction(5, 10**324)),
        (-0.0, 0),
        (True, 1),
        (
            Decimal("0.1234567890123456789012345678901234"),
            Fraction(1234567890123456789012345678901234, 10**34),
        ),
        (np.float64(0.1), Fraction(1, 10)),
        (np.float32(0.1), Fraction(1, 10)),
        (np.float32(1e20), 100000002004087734272),
        (np.longdouble(2**62) + 1, int(np.longdouble(2**62) + 1)),
        (np.int8(-128), -128),
        (np.uint64(2**64 - 1), 2**64 - 1),
        (np.True_, 1),
        (np.array(3), 3),
        (sp.Integer(10) ** 30, 10**30),
        (sp.Rational(-1, 3), Fraction(-1, 3)),
        (sp.Float(0.1 + 0.2), Fraction("0.30000000000000004")),
        (sp.Float("0.1234567890123456789012345"), Fraction("0.1234567890123456789012345")),
        (sp.Float(2) ** 2000, 2**2000),
    ],
    ids=lambda value: type(value).__name__,
)
def test_numbers(number, value):
    assert minimize({(1, 0): number}, ["x = 1", "y = 0"]).value == value


def test_integers_past_the_digit_limit_of_str():
    big = 7**6000
    for objective in ({(2, 0): 1, (1, 0): -2 * big}, x**2 - 2 * big * x):
        result = minimize(objective, [("x", "<=", 2 * big)], cutoff=big, start={"x": big, "y": 0}, variables="x y")
        assert (result.point["x"], result.value) == (big, -(big**2))
    assert str(Decimal(big)) in repr(result)
    assert minimize({"x": Fraction(1, big)}, "x = 3").value == Fraction(3, big)


def test_a_noisy_row_is_widened_and_the_result_says_so():
    for row in [(-1 / 3, 0, -1), x / 3.0 >= 1, ({"x": 1 / 3}, ">=", 1), sp.Eq(x / 3.0, 1)]:
        result = minimize("x", [row, "y = 0"])
        assert (result.value, result.widened) == (3, True)
        assert minimize("x", [row, "y = 0"], row_tolerance=0).value != 3
    assert not minimize("x", [x / 3.0 >= 1.1]).widened


def test_text_short_floats_and_curves_are_never_widened():
    assert minimize("x", "0.3333333333333333 x >= 1").value == 4
    assert maximize("x", [(0.5, 0, 1e12), "y = 0"]).value == 2 * 10**12
    assert minimize("x", [x**2 / 3.0 >= 3, x >= 0, x <= 9]).value == 4


@pytest.mark.parametrize(
    "name", ["θ", "x_1", "x[1,2]", "xy", "inf", "in", "min", "nan", "a b", "x+1", r"\alpha", "x²", "2", "#"]
)
def test_a_name_stays_a_name(name):
    v, w = sp.Symbol(name), sp.Symbol("w")
    result = minimize((v - 3) ** 2 + v * (w + 1) ** 2, [v >= 1, v <= 5, w >= -4, w <= 4], start={v: 1, w: 0})
    assert result.point == {name: 3, "w": -1}


def test_variables_give_the_order_of_the_forms_without_names():
    result = minimize({(1, 0): 1, (0, 1): -1}, [(0, 1, 7), "b >= 2"], variables=["b", "a"])
    assert list(result.point.items()) == [("b", 2), ("a", 7)]


def test_assumptions_that_sympy_used_are_kept():
    n = sp.Symbol("n", positive=True, integer=True)
    assert (n > 0) is sp.true
    assert minimize(n, [n > 0]).point == {"n": 1}
    assert maximize(sp.Symbol("m", nonpositive=True)).value == 0
    assert minimize(sp.Symbol("k", nonzero=True) ** 2).value == 1
    assert minimize(n, [n < 0]).status == "infeasible"


def test_a_problem_copies_its_input():
    terms = {(1, 0): 1}
    problem = Problem(terms, [(terms, ">=", 2)])
    terms[1, 0] = 5
    assert problem == Problem({(1, 0): 1}, [({(1, 0): 1}, ">=", 2)])


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ({"objective": "x*y*z"}, "variables"),
        ({"objective": x * y * sp.Symbol("z")}, "3 variables"),
        ({"objective": "x +"}, "objective"),
        ({"objective": "x\0 + 1"}, "objective"),
        ({"objective": sp.sin(x)}, "sin"),
        ({"objective": sp.pi * x}, "pi"),
        ({"objective": sp.sqrt(x)}, "exponent"),
        ({"objective": x / y}, "exponent"),
        ({"objective": sp.Poly(x + 3, modulus=2)}, "finite field"),
        ({"objective": sp.Symbol("k", even=True)}, "assumption"),
        ({"objective": x - sp.Symbol("x", integer=True)}, "both named x"),
        ({"objective": x, "variables": ["a", "b"]}, "not among"),
        ({"objective": {(1, 0): math.nan}}, "nan"),
        ({"objective": {(1, 0): np.float32("inf")}}, "inf"),
        ({"objective": {(1, 0, 0): 1}}, "2 integer exponents"),
        ({"objective": {(0.5, 0): 1}}, "integer exponents"),
        ({"objective": {(-1, 0): 1}}, "exponent"),
        ({"objective": {2: 1}}, "no monomial"),
        ({"constraints": [x == 3]}, r"Eq\(a, b\)"),
        ({"constraints": [x != 3]}, r"Ne\(a, b\)"),
        ({"constraints": [x + y]}, "no constraint"),
        ({"constraints": [(x < 1) | (x > 3)]}, "no constraint"),
        ({"constraints": [("x", "=>", 1)]}, "no relation"),
        ({"constraints": [("x", "<=", math.nan)]}, "nan"),
        ({"bounds": [(0, 1)]}, "2 entries"),
        ({"bounds": {"x": range(2)}}, "pair"),
        ({"bounds": {"x": (math.inf, None)}}, "infinity"),
        ({"objective": "x", "cutoff": math.nan}, "nan"),
        ({"objective": "x", "start": [0.5]}, "integer"),
        ({"objective": "x", "best": -1}, "best"),
        ({"objective": "x", "engine": "simplex"}, "engine"),
        ({"objective": "x", "time_limit": -1}, "time_limit"),
        ({"objective": "x", "cache": "a\0b"}, "NUL"),
    ],
)
def test_bad_values(arguments, cause):
    with pytest.raises(InputError, match=cause) as caught:
        minimize(**arguments)
    assert isinstance(caught.value, ValueError)


@pytest.mark.parametrize(
    "arguments",
    [
        {"objective": {(1, 0): 1j}},
        {"objective": b"x"},
        {"objective": lambda x, y: x},
        {"objective": {1, 2}},
        {"objective": np.polynomial.Polynomial([0, 1, 1])},
        {"objective": np.poly1d([1, 1, 0])},
        {"objective": sp.Matrix([0, 1, 1])},
        {"constraints": [(1, 2)]},
        {"constraints": {"x": (0, 1)}},
        {"variables": {"x", "y"}},
        {"cache": True},
        {"progress": 5},
        {"timelimit": 1},
    ],
)
def test_bad_types(arguments):
    with pytest.raises(TypeError):
        minimize(**arguments)


def test_limits():
    doubling = x
    for _ in range(64):
        doubling = sp.Add(doubling, doubling, evaluate=False)
    for objective in (
        {(65, 0): 1},
        x**640,
        1 << 10**7,
        Decimal("1e999999999"),
        doubling,
        itertools.repeat(1),
    ):
        with pytest.raises(TooLargeError, match="limit"):
            minimize(objective, BOX)
    with pytest.raises(TooLargeError, match="rows"):
        minimize("x", itertools.repeat("x >= 0"))
