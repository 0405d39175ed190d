"""The plugin for SCIP, for a PySCIPOpt model.

    model = pyscipopt.Model()
    intplane.scip.include(model)

It runs in C, inside the SCIP that PySCIPOpt has loaded. Its parameters are SCIP's, under "intplane/".
"""

import ctypes
import dataclasses
import functools
import os
import sys
from ctypes import c_char_p, c_int, c_longlong, c_size_t, c_uint, c_void_p
from fractions import Fraction
from pathlib import Path
from typing import Any

from . import _library
from ._errors import Error

__all__ = ["Statistics", "include", "statistics"]

_PLUGIN = "libintplane-scip-runtime.so"
_OKAY, _INVALID_CALL, _NOT_FOUND = 1, -8, -11
_COUNTS = ("closed", "bounded", "declined", "steered", "improved", "rejected", "solves", "reuses")


@dataclasses.dataclass(frozen=True)
class Statistics:
    """What the plugin has done for a model's present problem."""

    solved: bool
    """It closed the whole model, so exact_value is proved optimal in exact arithmetic."""
    exact_value: Fraction | None
    """The objective at the best solution, if that is known exactly."""
    reason: str
    """Why it did not close the whole model, or ""."""
    left_out: int
    """Constraints that are no polynomials, and that it left to SCIP's check."""
    closed: int
    """Nodes; the whole model counts as one."""
    bounded: int
    """Nodes whose bound it raised."""
    declined: int
    """Nodes where it looked, and could do neither."""
    steered: int
    """Branchings."""
    improved: int
    """Incumbents that pair moves improved, and SCIP accepted."""
    rejected: int
    """Points that SCIP's check refused."""
    solves: int
    """Blocks solved."""
    reuses: int
    """Blocks whose answer was remembered."""


class _CStatistics(ctypes.Structure):
    _fields_ = [
        ("size", c_size_t),
        ("solved", c_uint),
        ("left_out", c_int),
        *((name, c_longlong) for name in _COUNTS),
        ("exact_value", c_char_p),
        ("reason", c_char_p),
    ]


def include(model: Any) -> None:
    """Add the plugin to a pyscipopt.Model, before it is solved. A second call does nothing."""
    scip = _address(model)
    code = _plugin().SCIPincludeIntplane(scip)
    if code == _INVALID_CALL:
        raise Error("the plugin must be included before the model is solved, or after model.freeTransform()")
    if code != _OKAY:
        raise Error(f"SCIP refused the plugin, with return code {code}")


def statistics(model: Any) -> Statistics:
    """Return what the plugin has done for a model."""
    scip, found = _address(model), _CStatistics(size=ctypes.sizeof(_CStatistics))
    code = _plugin().SCIPgetStatisticsIntplane(scip, ctypes.byref(found))
    if code == _NOT_FOUND:
        raise Error("the model does not have the plugin: call intplane.scip.include(model) first")
    if code != _OKAY:
        raise Error(f"SCIP gave no statistics, with return code {code}")
    return Statistics(
        solved=bool(found.solved),
        exact_value=Fraction(found.exact_value.decode()) if found.exact_value else None,
        reason=found.reason.decode(errors="replace"),
        **{name: getattr(found, name) for name in ("left_out", *_COUNTS)},
    )


def _address(model: Any) -> c_void_p:
    """Return the SCIP* of a model."""
    module = sys.modules.get("pyscipopt.scip")
    if module is None or not isinstance(model, module.Model):
        raise TypeError(f"expected a pyscipopt.Model, not {type(model).__name__}")
    pointer = ctypes.PYFUNCTYPE(c_void_p, ctypes.py_object, c_char_p)(("PyCapsule_GetPointer", ctypes.pythonapi))
    return c_void_p(pointer(model.to_ptr(give_ownership=False), b"scip"))


@functools.cache
def _plugin() -> ctypes.PyDLL:
    """Return the plugin, bound to PySCIPOpt's own SCIP. Its calls keep the GIL, as PySCIPOpt's do."""
    _library.load()  # The plugin names the library by its SONAME, and so gets this copy.
    folder = Path(_library.path()).parent
    try:
        plugin = ctypes.PyDLL(str(folder / _PLUGIN) if folder.name else _PLUGIN)
    except OSError as error:
        raise Error(f"cannot load the SCIP plugin ({error}): run ./build.sh in the checkout") from None
    plugin.intplane_scip_bind.restype = c_char_p
    host = str(sys.modules["pyscipopt.scip"].__file__)
    if fault := plugin.intplane_scip_bind(os.fsencode(host)):
        raise Error(f"cannot use the PySCIPOpt at {host}: {fault.decode()}")
    return plugin
