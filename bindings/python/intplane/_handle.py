"""A handle of the library: its lifetime, options, errors, threads and signals."""

from __future__ import annotations

import atexit
import ctypes
import json
import os
import threading
import types
import weakref
from collections.abc import Callable, Generator
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, NoReturn, TypedDict

from . import _library, _numbers
from ._errors import Error, InputError
from ._library import function
from ._numbers import Exact

if TYPE_CHECKING:
    from typing_extensions import Self, Unpack


@dataclass(frozen=True)
class Progress:
    """The state of a solve that has not ended."""

    value: Exact | None
    """The value of the best point so far."""
    bound: Exact | None
    """No point is better than this."""
    seconds: float
    work: int
    done: int
    """How many of solve_many's problems are solved."""
    total: int


class Options(TypedDict, total=False):
    """The keyword options of every solve. None is the default of each."""

    engine: str | None
    """"auto", "search" or "division"."""
    time_limit: float | None
    """Seconds for each solve."""
    work_limit: int | None
    """The deterministic counterpart of time_limit, in the unit of Result.work."""
    row_tolerance: float | None
    """The relative widening of a linear constraint whose floats may carry rounding noise."""
    threads: int | None
    """For solve_many. The default is one for each core."""
    cache: str | os.PathLike[str] | None
    """":memory:", or the path of an SQLite file."""
    cache_memory: int | None
    """The cap on the cache's memory, in bytes."""
    cache_size: int | None
    """The cap on its file, in bytes."""
    reuse_nested: bool | None
    """Let a cached answer serve a region inside its own."""
    dump: str | os.PathLike[str] | None
    """A directory that receives each problem, for `intplane solve` to replay."""
    progress: Callable[[Progress], object] | None
    """Called about every 50 ms. Returning True stops the solve with status "limit"."""


_DEFAULTS: dict[str, Any] = {
    "engine": "auto",
    "time_limit": 0,
    "work_limit": 0,
    "row_tolerance": 1e-9,
    "threads": 0,
    "cache": "",
    "cache_memory": 0,
    "cache_size": 0,
    "reuse_nested": False,
    "dump": "",
}


def _watch(raised: list[BaseException], report: Callable[[Progress], object] | None) -> Generator[bool, int, None]:
    """Serve as the progress callback, and keep what is raised meanwhile.

    Python runs a signal's handler at its next bytecode. In a plain function that
    is before any try is entered, and ctypes would print the KeyboardInterrupt and
    drop it. A generator resumes inside its try.
    """
    while True:
        try:
            yield from _answer(raised, report)
        except GeneratorExit:
            return
        except BaseException as error:
            raised.append(error)


def _answer(raised: list[BaseException], report: Callable[[Progress], object] | None) -> Generator[bool, int, None]:
    stop = bool(raised)
    while True:
        state = _library.CProgress.from_address((yield stop))
        value, bound = _numbers.read_optional(state.value), _numbers.read_optional(state.bound)
        progress = Progress(value, bound, state.seconds, state.work, state.done, state.total)
        stop = bool(raised or report and report(progress))


# The library calls this with a handle's generator as its data, and so resumes it.
_RESUME = _library.Callback(types.GeneratorType.send)

_open: weakref.WeakSet[Handle] = weakref.WeakSet()


class Handle:
    """What a Solver and a Model share. Threads may share one too: their calls take turns."""

    def __init__(self, **options: Unpack[Options]) -> None:
        self._pointer = ctypes.c_void_p()
        self._lock = threading.RLock()
        self._raised: list[BaseException] = []
        self._report: Callable[[Progress], object] | None = None
        self._watcher: Generator[bool, int, None] | None = None
        self._thread: int | None = None
        self._tolerance: Exact = _DEFAULT_TOLERANCE
        self._destroy = function("destroy")  # __del__ may run when the modules are gone.
        if code := _library.load().intplane_create(ctypes.byref(self._pointer)):
            raise _library.ERRORS.get(code, Error)(_library.load().intplane_code_message(code).decode())
        _open.add(self)
        self._set_options(options)

    def _set_options(self, options: Options) -> None:
        with self._lock:
            for name, value in options.items():
                if name == "progress":
                    if value is not None and not callable(value):
                        raise TypeError(f"progress must be a function, not {type(value).__name__}")
                    self._call("set_progress", None, None)
                    self._report, self._thread = value, None
                else:
                    self._set_option(name, value)

    def _set_option(self, name: str, value: Any) -> None:
        if name not in _DEFAULTS:
            raise TypeError(f"unexpected keyword {name!r}: the options are {', '.join(_DEFAULTS)}, progress")
        value = _DEFAULTS[name] if value is None else value
        if name in ("cache", "dump"):
            if not isinstance(value, str | bytes | os.PathLike):
                memory = ' or ":memory:"' if name == "cache" else ""
                raise TypeError(f"{name} takes a path{memory}, not {type(value).__name__}")
            text = os.fsencode(value)
        else:
            text = str(float(value) if hasattr(value, "denominator") and value % 1 else value).encode()
        self._call("set_option", name.encode(), c_string(text))
        if name == "row_tolerance":
            self._tolerance = _numbers.exact(float(text))

    def _adopt(self) -> None:
        """Set the progress callback for the calling thread.

        Only the main thread runs signal handlers. On another, a callback with
        nothing to report would only wait for the GIL.
        """
        watcher = None
        if self._report or threading.get_ident() == threading.main_thread().ident:
            watcher = _watch(self._raised, self._report)
            next(watcher)
        self._check(function("set_progress")(self._pointer, watcher and _RESUME, watcher))
        self._watcher, self._thread = watcher, threading.get_ident()

    def _call(self, name: str, *arguments: object) -> None:
        """Call intplane_<name>. The lock must be held until the output is read."""
        self._check(function(name)(self._pointer, *arguments))

    def _run(self, name: str, *arguments: object) -> None:
        """As _call, for a function that may take long."""
        if self._thread != threading.get_ident():
            self._adopt()
        self._call(name, *arguments)

    def _fetch(self, name: str, *arguments: object) -> bytes:
        """Run a function whose last argument receives bytes."""
        output = _library.Buffer()
        with self._lock:
            self._run(name, *arguments, output)
            return output.read()

    def _check(self, code: int) -> None:
        if self._raised:
            try:
                raise self._raised[0]
            finally:
                self._raised.clear()
        if code == _library.ERROR_HANDLE:
            raise Error(f"this {type(self).__name__} is closed")
        if code:
            message = function("last_error")(self._pointer).decode(errors="replace")
            raise _library.ERRORS.get(code, Error)(message)

    def interrupt(self) -> None:
        """End the solve in progress, from any thread, with status "limit"."""
        function("interrupt")(self._pointer)

    def cache_statistics(self) -> dict[str, Any]:
        """Return the cache's counters, or {} without a cache."""
        text = ctypes.c_char_p()
        with self._lock:
            self._call("cache_statistics", ctypes.byref(text))
            return dict(json.loads(text.value or b"{}"))

    def close(self) -> None:
        """Flush the cache and free the memory. Garbage collection and exit do so too."""
        with self._lock:
            code = self._destroy(self._pointer)
            if code not in (_library.ERROR_HANDLE, _library.ERROR_FORKED):
                self._check(code)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()

    def __del__(self) -> None:
        if hasattr(self, "_destroy"):
            self._destroy(self._pointer)

    def __reduce__(self) -> NoReturn:
        raise TypeError(f"a {type(self).__name__} cannot be pickled or copied: make one where it is used")


_DEFAULT_TOLERANCE = _numbers.exact(_DEFAULTS["row_tolerance"])


def c_string(text: bytes) -> bytes:
    """Refuse text that C would cut short."""
    if b"\0" in text:
        raise InputError(f"{text[:40]!r} holds a NUL character")
    return text


@atexit.register
def _flush_caches() -> None:
    """Close the caches of idle handles. A handle stays usable, as a daemon thread may still want it."""
    for handle in list(_open):
        if handle._lock.acquire(blocking=False):
            function("set_option")(handle._pointer, b"cache", b"")
            handle._lock.release()


def _renew_locks() -> None:
    """Let a forked child reach the library's error, though a thread of its parent held a lock."""
    for handle in _open:
        handle._lock = threading.RLock()


os.register_at_fork(after_in_child=_renew_locks)
