"""Kernels: loops that run compiled where numba is there, and as plain Python where it is not.

A kernel's annotations are its one compiled signature. It takes flat contiguous arrays, numbers and
named tuples of those; it allocates nothing; and a call does a bounded amount of work, so that the
caller can report progress and cancel between calls.
"""

from __future__ import annotations

import os
import threading
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from types import GenericAlias
from typing import TYPE_CHECKING, Any, TypeVar, cast, get_type_hints

import numpy as np

from .progress import Progress

if TYPE_CHECKING:
    from numpy.typing import NDArray
else:

    class NDArray:
        """Stands in for numpy's, which 1.20 lacks."""

        __class_getitem__ = classmethod(GenericAlias)


Floats = NDArray[np.float64]
Ints = NDArray[np.int32]
Longs = NDArray[np.int64]
Bytes = NDArray[np.uint8]
ELEMENTS: dict[Any, np.dtype] = {
    Floats: np.dtype(np.float64),
    Ints: np.dtype(np.int32),
    Longs: np.dtype(np.int64),
    Bytes: np.dtype(np.uint8),
}

_STRIDE = 1 << 19
_THREAD = threading.local()
_T = TypeVar("_T")
_F = TypeVar("_F", bound=Callable[..., Any])


class Kernel:
    """A function, and its machine code once that is loaded."""

    def __init__(self, function: Callable[..., Any]) -> None:
        self.function = function
        self.name = f"{function.__module__.rpartition('.')[2]}.{function.__name__}"
        hints = get_type_hints(function)
        self.result = hints.pop("return")
        self.kinds = [_kind(hint) for hint in hints.values()]
        self._checks = [[_checker(kind, way) for kind in self.kinds] for way in (False, True)]
        self.machine_code: Callable[..., Any] | None = None
        self.owner: object = None  # keeps the machine code alive

    def __call__(self, *arguments: Any) -> Any:
        if Runtime.compiled and self.machine_code is None:  # imported since the last warm-up
            Runtime.load(self)
        code = self.machine_code if Runtime.compiled else None
        if len(arguments) != len(self.kinds):
            raise TypeError(f"{self.name} takes {len(self.kinds)} arguments")
        checks = self._checks[code is None]
        code = code or self.function
        return code(*[check(a) for check, a in zip(checks, arguments)])


class Runtime:
    """The kernels and helpers that exist, and how they run."""

    kernels: list[Kernel] = []
    helpers: list[Callable[..., Any]] = []
    twins: dict[Callable[..., Any], Callable[[], Any]] = {}  # see `compiled_as`
    switched_off = False  # the user asked not to use numba
    compiled = False
    load: Callable[[Kernel], None]  # set with `compiled`
    threads = os.cpu_count() or 1


def kernel(function: _F) -> _F:
    """Mark a loop that Python calls."""
    Runtime.kernels.append(Kernel(function))
    return cast(_F, Runtime.kernels[-1])


def helper(function: _F) -> _F:
    """Mark a function that kernels call."""
    Runtime.helpers.append(function)
    return function


def compiled_as(make_twin: Callable[[], Any]) -> Callable[[_F], _F]:
    """Mark a helper that numba does not compile, but replaces by what `make_twin` returns."""

    def mark(function: _F) -> _F:
        Runtime.twins[function] = make_twin
        return helper(function)

    return mark


def _kind(hint: Any) -> Any:
    """A dtype for an array, `int` or `float`, or a named tuple of kinds."""
    if hint in ELEMENTS:
        return ELEMENTS[hint]
    if hint in (int, float):
        return hint
    return hint(*map(_kind, get_type_hints(hint).values()))


def _checker(kind: Any, interpreted: bool) -> Callable[[Any], Any]:
    """Machine code trusts its arguments, so each goes through the function that this returns.

    Python indexes a memoryview several times as fast as an array, and reads from it the same
    doubles and unwrapped integers that the machine code works with.
    """

    def check_array(value: Any) -> Any:
        if value.dtype != kind or value.ndim != 1 or not value.flags.c_contiguous:
            raise TypeError(f"expected a flat array of {kind}, not {value.dtype}{value.shape}")
        return memoryview(value) if interpreted else value

    if not isinstance(kind, tuple):
        return check_array if isinstance(kind, np.dtype) else kind
    checks, record = [_checker(field, interpreted) for field in kind], type(kind)
    return lambda value: tuple.__new__(record, [check(v) for check, v in zip(checks, value)])


def stride() -> int:
    """How many cells one call of a kernel may visit: about a tenth of a second's work."""
    return _STRIDE if Runtime.compiled else _STRIDE // 64


def spans(count: int, progress: Progress, backward: bool = False) -> Iterator[tuple[int, int]]:
    """Cut `range(count)` into pieces for one call each, moving the bar between them."""
    starts = range(0, count, stride())
    for done, start in enumerate(reversed(starts) if backward else starts):
        progress.advance(done / len(starts))
        yield start, min(start + starts.step, count)


@contextmanager
def on_one_core() -> Iterator[None]:
    """For a worker: the other cores belong to the other workers, or to the user."""
    before, _THREAD.confined = getattr(_THREAD, "confined", False), True
    try:
        yield
    finally:
        _THREAD.confined = before


def cores() -> int:
    """How many threads are of use here. Uncompiled kernels take turns."""
    return Runtime.threads if Runtime.compiled and not getattr(_THREAD, "confined", False) else 1


def in_parallel(work: Callable[[int, int], object], count: int, progress: Progress) -> None:
    """Call `work` on pieces of `range(count)` that do not depend on each other."""
    size = stride() // 8 + 1
    starts = range(0, count, size)
    pool = ThreadPoolExecutor(cores())
    each = pool.map if cores() > 1 else map
    try:
        results = each(lambda start: work(start, min(start + size, count)), starts)
        for done, _ in enumerate(results):
            progress.advance(done / len(starts))
    finally:
        pool.shutdown(cancel_futures=True)


def side_by_side(work: Callable[[int], _T], count: int) -> list[_T]:
    """Call `work` with each number below `count`, on as many cores as there are."""
    if count == 1 or cores() == 1:
        return [work(number) for number in range(count)]
    with ThreadPoolExecutor(min(count, cores())) as pool:
        return list(pool.map(work, range(count)))
