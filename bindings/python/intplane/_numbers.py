"""Numbers between Python and the library's exact text."""

import math
import numbers
import operator
import sys
from decimal import Decimal
from fractions import Fraction
from typing import Any, SupportsFloat, TypeAlias

from ._errors import InputError, TooLargeError

Number: TypeAlias = SupportsFloat
"""An int, float, Fraction or Decimal, or a number of NumPy or SymPy."""

Exact: TypeAlias = int | Fraction

MAX_BITS = 100_000

# A float bound or cutoff is infinite from this magnitude on, as in the hosts.
INFINITY = 1e20

# int and str refuse to convert more digits than sys.get_int_max_str_digits(),
# which is never set below 640. Decimal converts exactly, with no such limit.
_SAFE_DIGITS = 640
_SAFE_BITS = 3 * _SAFE_DIGITS


def exact(number: Any) -> Exact:
    """Return the value that a finite number stands for."""
    if type(number) is int:
        return number
    if isinstance(number, numbers.Integral):
        return operator.index(number)
    if isinstance(number, numbers.Rational):
        return _reduced(Fraction(int(number.numerator), int(number.denominator)))
    decimal = _decimal(number)
    if not decimal.is_finite():
        raise InputError(f"{number} is not a finite number")
    if decimal and abs(decimal.adjusted()) > MAX_BITS:  # a digit is more than a bit
        raise _too_large()
    return _reduced(Fraction(decimal))


def infinite_sign(number: Any) -> int:
    """Return 1 for +∞, -1 for -∞, and 0 for any other number."""
    if isinstance(number, numbers.Rational):
        return 0
    decimal = _decimal(number)
    return 0 if not decimal.is_infinite() else -1 if decimal < 0 else 1


def is_noisy(number: object, value: Exact) -> bool:
    """Report whether number, of the given value, is a float that rounding may have changed.

    As in the library, one of at most 4 decimal places and 15 digits was typed, not computed.
    """
    if value.denominator == 1 or isinstance(number, numbers.Rational | Decimal):
        return False
    scale = next((10**places for places in range(5) if 10**places % value.denominator == 0), None)
    return scale is None or max(value, -value) * scale >= 10**15


def _decimal(number: Any) -> Decimal:
    """Read a float that is an integer as that integer, any other as its shortest decimal."""
    if isinstance(number, Decimal):
        return number
    if isinstance(number, float):
        return Decimal(number if number.is_integer() else float.__repr__(number))
    numpy = sys.modules.get("numpy")
    if numpy and isinstance(number, numpy.floating):
        if number.is_integer():
            return Decimal(number.as_integer_ratio()[0])
        return Decimal(numpy.format_float_scientific(number, unique=True))
    if numpy and isinstance(number, numpy.bool_):
        return Decimal(int(number))
    if getattr(number, "is_Number", False):  # SymPy: a Float, an infinity or nan
        double = float(number)
        if not number.is_Float or (number._prec <= 53 and math.isfinite(double) and double):
            return _decimal(double)
        return Decimal(int(number) if number.floor() == number.ceiling() else str(number))
    raise TypeError(f"expected a real number, not {type(number).__name__}")


def _reduced(value: Fraction) -> Exact:
    return value.numerator if value.denominator == 1 else value


def _too_large() -> TooLargeError:
    return TooLargeError(f"input too large: a number passes the limit of {MAX_BITS} bits")


def write(value: Exact) -> str:
    """Spell a value as "-59/42"."""
    if not isinstance(value, int):
        return f"{write(value.numerator)}/{write(value.denominator)}"
    return str(value) if value.bit_length() <= _SAFE_BITS else str(Decimal(value))


def spell(number: Any) -> str:
    """Spell a user's number. Doing so takes quadratic time, so the limit is checked first."""
    if type(number) is int and number.bit_length() <= _SAFE_BITS:
        return str(number)
    value = exact(number)
    if max(value.numerator.bit_length(), value.denominator.bit_length()) > MAX_BITS:
        raise _too_large()
    return write(value)


def read_int(text: str) -> int:
    """Read the library's spelling of an integer."""
    return int(text) if len(text) <= _SAFE_DIGITS else int(Decimal(text))


def read(text: str) -> Exact:
    """Read the library's spelling of a rational."""
    top, slash, bottom = text.partition("/")
    return Fraction(read_int(top), read_int(bottom)) if slash else read_int(top)


def read_optional(text: str | bytes | None) -> Exact | None:
    """Read a number that may be absent."""
    if text is None:
        return None
    return read(text if isinstance(text, str) else text.decode())


def limit(number: Any, free: int, what: str) -> Exact | None:
    """Return a bound or a cutoff, or None for the infinity of sign free, which excludes nothing."""
    if number is None:
        return None
    sign = infinite_sign(number)
    if isinstance(number, float) and abs(number) >= INFINITY:
        sign = 1 if number > 0 else -1
    if sign == -free:
        raise InputError(f"{what} is {number}, an infinity that excludes every point")
    return None if sign else exact(number)


def is_double(number: object) -> bool:
    """Report whether the library reads number, as a double, at its own value."""
    return isinstance(number, float) or (type(number) is int and abs(number) <= 2**53)
