"""The round trip from a Python client that flatc generated. The argument is the library."""

import ctypes
import math
import sys
from fractions import Fraction

import flatbuffers
import intplane_generated as fb


class Buffer(ctypes.Structure):
    _fields_ = (("data", ctypes.c_void_p), ("size", ctypes.c_size_t))


def make(kind, **fields):
    value = kind()
    vars(value).update(fields)
    return value


def number(**fields):
    return make(fb.NumberT, **fields)


def solve(instance):
    builder = flatbuffers.Builder()
    builder.Finish(instance.Pack(builder), b"IPLN")
    data = bytes(builder.Output())
    library, solver, out = ctypes.CDLL(sys.argv[1]), ctypes.c_void_p(), Buffer()
    assert library.intplane_create(ctypes.byref(solver)) == 0
    assert library.intplane_solve(solver, data, ctypes.c_size_t(len(data)), ctypes.byref(out)) == 0
    encoded = ctypes.string_at(out.data, out.size)
    assert library.intplane_destroy(solver) == 0
    assert encoded[4:8] == b"IPLR"
    return fb.ResultT.InitFromPackedBuf(encoded)


# Minimise x^2/3 + 0.1 y, where x + y >= 7, x >= 10^30 and y >= 3.
terms = [
    make(fb.TermT, coefficient=number(text="1/3"), xPower=2),
    make(fb.TermT, coefficient=number(real=0.1), yPower=1),
]
row = make(fb.PolynomialT, dense=[-7, 1, 1])
result = solve(
    make(
        fb.InstanceT,
        objective=make(fb.PolynomialT, terms=terms),
        constraints=[make(fb.ConstraintT, left=row, relation=fb.Relation.GreaterEqual)],
        lower=make(fb.PointT, x=number(text=str(10**30)), y=number(integer=3)),
        upper=make(fb.PointT, x=number(real=math.inf), y=number(integer=9)),
    )
)
want = Fraction(10**60, 3) + Fraction(3, 10)
assert result.status == fb.Status.Optimal
assert Fraction(result.value.text.decode()) == want
assert (result.value.integer, result.value.real) == (None, float(want))
assert (int(result.point.x.text), result.point.x.integer, result.point.y.integer) == (10**30, None, 3)
