"""The model path."""

import itertools
import random
from fractions import Fraction

import pytest
import sympy as sp

from intplane import InputError, Model

a, b, c, d, k = SYMBOLS = sp.symbols("a b c d k")


@pytest.mark.parametrize("seed", range(10))
def test_blocks_that_share_a_narrow_variable_agree_with_enumeration(seed):
    rng = random.Random(seed)
    monomials = [a**3, a * b * k, b**2, a, c**2 * d, d * k, c * k**2, d**2]
    f = sum(rng.randint(-9, 9) * m for m in monomials)
    model = Model(f, [a + b <= k + 2, sp.Ne(c, d)], variables=SYMBOLS, bounds=[(-3, 3)] * 4 + [(0, 2)])
    value = sp.lambdify(SYMBOLS, f, "math")
    points = itertools.product(*[range(-3, 4)] * 4, range(3))
    points = [z for z in points if z[0] + z[1] <= z[4] + 2 and z[2] != z[3]]
    for result, among in [
        (model.solve(), points),
        (model.solve_node({a: 1}, {"k": 1.0}), [z for z in points if z[0] >= 1 and z[4] <= 1]),
    ]:
        assert tuple(result.point.values()) in among
        assert result.value == value(*result.point.values()) == min(value(*z) for z in among)


def test_numbers_stay_exact():
    big = 10**40 + 1
    model = Model((a - big) ** 2 + (b - a) ** 2 + c / 3, [c >= 1, a <= 2 * big, a >= 0], variables="a b c")
    result = model.solve()
    assert (result.point, result.value) == ({"a": big, "b": big, "c": 1}, Fraction(1, 3))
    assert model.solve_node(cutoff=Fraction(1, 3)).status == "cutoff"
    assert model.solve_node(cutoff=Fraction(1, 3) + Fraction(1, big)).value == Fraction(1, 3)
    assert model.solve_node(cutoff=-big).status == "cutoff"
    with pytest.raises(InputError, match="does not fit"):
        model.solve_node({"a": 2**53 + 1})


def test_an_epigraph_variable():
    model = Model("t", "t <= x*y/4", variables="t x y", continuous="t", sense="max", bounds={"x": (0, 3), "y": (0, 3)})
    assert model.solve().point == {"t": Fraction(9, 4), "x": 3, "y": 3}


def test_a_ray():
    result = Model("a^2 + b - c", "0 <= b <= 1", variables="a b c").solve()
    assert (result.status, result.ray["a"], result.ray["b"]) == ("unbounded", 0, 0)
    assert result.ray["c"] > 0


def test_declining_steering_and_closing():
    model = Model("k*a*b + a^2 - 3b", variables="a b k", bounds=[(-1e6, 1e6), (-1e6, 1e6), (0, 999)])
    declined = model.solve_node(max_solves=10)
    assert declined.status in ("declined", "bounded")
    assert declined.message
    assert model.steer(max_solves=10) == "k"
    assert model.solve_node({"k": 0}, {"k": 0}, max_solves=10).value == -3 * 10**6


def test_improving_holds_continuous_variables():
    model = Model("(a - 10u)^2 + (a - b)^2 + u^3", variables="a b u", continuous="u", bounds=[(0, 99), (0, 99), (0, 1)])
    result = model.improve([50, 60, 0.5])
    assert (result.status, result.point) == ("improved", {"a": 5, "b": 5, "u": Fraction(1, 2)})
    assert model.improve(result.point).status == "declined"
    with pytest.raises(InputError, match="no value for b"):
        model.improve({"a": 1, "u": 0})


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ({"objective": "a + z"}, "z"),
        ({"objective": "a\0 + b"}, "NUL"),
        ({"continuous": ["z"]}, "not among"),
        ({"objective": {(1, 0): 1}}, "3 integer exponents"),
        ({"objective": [1, 2, 3]}, "two variables"),
    ],
)
def test_bad_input(arguments, cause):
    with pytest.raises(InputError, match=cause):
        Model(variables="a b c", **arguments)
