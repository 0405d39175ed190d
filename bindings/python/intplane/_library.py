"""Finds and loads the shared library, and mirrors the parts of its headers that are used."""

import ctypes
import functools
import os
from ctypes import POINTER, c_char_p, c_double, c_int, c_int32, c_int64, c_size_t, c_uint32, c_void_p
from pathlib import Path
from typing import Any

from ._errors import Error, FileError, ForkError, InputError, TooLargeError

ABI_VERSION = 1

ERROR_HANDLE, ERROR_FORKED = 4, 6
ERRORS: dict[int, type[Error]] = {1: InputError, 2: TooLargeError, ERROR_FORKED: ForkError, 7: FileError}

HAS_START, HAS_CUTOFF = 1, 2
GUARANTEED, CACHED, POINT_INEXACT, VALUE_INEXACT, WIDENED = 4, 8, 16, 32, 64
PLOT_CELLS = 1
SENSES = {"min": 0, "max": 1}
ENGINES = ("auto", "search", "division")


class Buffer(ctypes.Structure):
    _fields_ = [("data", c_void_p), ("size", c_size_t)]

    def read(self) -> bytes:
        return ctypes.string_at(self.data, self.size)


class InputBuffer(ctypes.Structure):
    """A Buffer that keeps its bytes alive."""

    _fields_ = [("data", c_char_p), ("size", c_size_t)]


class CProgress(ctypes.Structure):
    _fields_ = [
        ("size", c_uint32),
        ("flags", c_uint32),
        ("value", c_char_p),
        ("bound", c_char_p),
        ("seconds", c_double),
        ("work", c_int64),
        ("done", c_size_t),
        ("total", c_size_t),
    ]


_RESULT_HEAD = [("size", c_uint32), ("flags", c_uint32), ("status", c_int32), ("engine", c_int32)]


class CResult(ctypes.Structure):
    _fields_ = [
        *_RESULT_HEAD,
        ("variables", c_char_p * 2),
        ("point", c_char_p * 2),
        ("ray", c_char_p * 2),
        ("value", c_char_p),
        ("bound", c_char_p),
        ("message", c_char_p),
        ("list", c_void_p),
        ("list_count", c_size_t),
        ("work", c_int64),
    ]


class CModelNode(ctypes.Structure):
    _fields_ = [
        ("size", c_uint32),
        ("flags", c_uint32),
        ("lower", POINTER(c_double)),
        ("upper", POINTER(c_double)),
        ("cutoff", c_double),
        ("max_solves", c_int64),
        ("min_block_points", c_int64),
    ]


class CModelResult(ctypes.Structure):
    _fields_ = [
        *_RESULT_HEAD,
        ("variable_count", c_size_t),
        ("point", POINTER(c_double)),
        ("ray", POINTER(c_double)),
        ("value", c_double),
        ("bound", c_double),
        ("exact_point", POINTER(c_char_p)),
        ("exact_value", c_char_p),
        ("exact_bound", c_char_p),
        ("message", c_char_p),
        ("solves", c_int64),
        ("reuses", c_int64),
        ("work", c_int64),
    ]


Callback = ctypes.CFUNCTYPE(c_int, ctypes.py_object, c_void_p)

_BYTES = (c_char_p, c_size_t)

# The arguments after the handle. The two node solves are left out: ctypes calls
# a function faster when it has no argument types to check.
_ARGUMENTS: dict[str, tuple[Any, ...]] = {
    "destroy": (),
    "interrupt": (),
    "last_error": (),
    "set_option": (c_char_p, c_char_p),
    "get_option": (c_char_p, POINTER(c_char_p)),
    "set_progress": (c_void_p, ctypes.py_object),
    "cache_statistics": (POINTER(c_char_p),),
    "last_result": (POINTER(CResult),),
    "last_instance": (POINTER(Buffer),),
    "solve": (*_BYTES, POINTER(Buffer)),
    "solve_json": (*_BYTES, POINTER(Buffer)),
    "solve_json_many": (POINTER(InputBuffer), c_size_t, POINTER(Buffer)),
    "plot": (*_BYTES, c_uint32, POINTER(Buffer)),
    "load_json": _BYTES,
    "set_objective_int64": (c_int, *_BYTES),
    "set_objective_double": (c_int, *_BYTES),
    "set_rows_int64": _BYTES,
    "set_rows_double": _BYTES,
    "model_add_variable": (c_char_p, c_int, c_double, c_double),
    "model_add_text": (c_int, c_char_p, POINTER(c_char_p), c_size_t),
    "model_close": (POINTER(CModelNode), POINTER(CModelResult)),
    "model_steer": (POINTER(CModelNode), POINTER(c_int32)),
    "model_improve": (POINTER(c_double), c_int64, POINTER(CModelResult)),
}


def path() -> str:
    """Return the library's file: $INTPLANE_LIBRARY, the wheel's, the checkout's, or else its SONAME."""
    if chosen := os.environ.get("INTPLANE_LIBRARY"):
        return chosen
    package = Path(__file__).resolve().parent
    places = [package]
    if package.parts[-3:-1] == ("bindings", "python"):
        places.append(package.parents[2] / "build")
    files = (place / "libintplane.so" for place in places)
    return next((str(file) for file in files if file.is_file()), f"libintplane.so.{ABI_VERSION}")


@functools.cache
def load() -> ctypes.CDLL:
    """Return the library. Loading starts the Go runtime, which a forked child does not inherit."""
    try:
        library = ctypes.CDLL(path())
        version = library.intplane_abi_version()
    except (OSError, AttributeError) as error:
        raise Error(
            f"cannot load the intplane library ({error}): run ./build.sh in the checkout, "
            "or set INTPLANE_LIBRARY to the path of libintplane.so"
        ) from None
    if version != ABI_VERSION:
        raise Error(f"{path()} has ABI version {version}, and this package needs {ABI_VERSION}")
    library.intplane_last_error.restype = library.intplane_code_message.restype = c_char_p
    return library


@functools.cache
def function(name: str) -> Any:
    """Return intplane_<name>, whose first argument is a handle."""
    try:
        found = getattr(load(), f"intplane_{name}")
    except AttributeError:
        raise Error(f"{path()} is older than this package: it has no intplane_{name}") from None
    if name in _ARGUMENTS:
        found.argtypes = (c_void_p, *_ARGUMENTS[name])
    return found
