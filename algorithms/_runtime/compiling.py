"""Turns the kernels into machine code where numba allows."""

from __future__ import annotations

import gc
import importlib
import os
import sys
import threading
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor, wait
from contextlib import contextmanager
from pathlib import Path
from types import FunctionType
from typing import Any

import numpy as np

from .cache import cache_folder, claim, is_compiled, mark_compiled
from .kernels import Kernel, Runtime
from .messages import tr
from .numba_support import numba_file, obstacle, release_of, remedy, too_old
from .progress import InstallAdvice, Progress

_OPTIONS = {"_nrt": False, "error_model": "numpy", "no_cfunc_wrapper": True}


class Numba:
    """How the attempt to use numba went."""

    failure: str | None = None
    folder: str | None = None  # ours on sys.path
    lock = threading.Lock()
    helpers: dict[Any, Any] = {}  # the compiled twin of each


def use_folder(folder: Path | None) -> None:
    """Look for numba first in `folder`, in place of the one given before, and try it afresh.

    A numba that is imported already stays until QGIS restarts.
    """
    new = None if folder is None else str(folder)
    sys.path[:] = [path for path in sys.path if path not in (Numba.folder, new)]
    if new is not None:
        sys.path.insert(0, new)
    Numba.folder, Numba.failure = new, None
    importlib.invalidate_caches()


def is_disabled() -> bool:
    return os.environ.get("CAMF_DISABLE_NUMBA", "").strip().lower() not in ("", "0", "false", "no")


def fill_cache() -> None:
    """Compile the imported kernels for other processes, but for those that they have in hand."""
    for kernel in Runtime.kernels:
        if (folder := _folder_of(kernel)) and not is_compiled(folder, kernel.name):
            _load_unclaimed(kernel)


def warm_up(progress: Progress) -> None:
    """Make the imported kernels as fast as this computer allows. If uncompiled, warn once.

    Call it after the imports. A kernel imported later is compiled on its first call, which cannot
    be cancelled.
    """
    if is_disabled():
        reason = tr("CAMF_DISABLE_NUMBA is set; unset it to use numba")
    elif Runtime.switched_off:
        reason = tr(
            "numba is switched off under Settings > Options > Processing > Providers > CAMF"
        )
    else:
        _load_all(progress)
        reason = Numba.failure or ""
    Runtime.load, Runtime.compiled = _load_late, not reason
    advice = remedy() if reason and reason == Numba.failure else ""
    text = tr("Running uncompiled, with the same results but far more slowly: {0}. {1}")
    warning = InstallAdvice(text.format(reason, advice).strip())
    if reason and warning not in progress.listener.advice:
        progress.warn(warning)


def _load_all(progress: Progress) -> None:
    """Load on a thread of its own, so that cancel need not wait for the compiler.

    What another process is compiling comes last. By then it is mostly done; if not, it is compiled
    here too, so that a run never waits for that process.
    """
    waiting = [kernel for kernel in Runtime.kernels if kernel.machine_code is None]
    Numba.failure = Numba.failure or obstacle() or None
    if Numba.failure or not waiting:
        return
    first = not all(is_compiled(_folder_of(kernel), kernel.name) for kernel in waiting)
    progress.titled(tr("Compiling (first run only)") if first else tr("Loading compiled code"))
    pool = ThreadPoolExecutor(1)
    try:
        jobs = [pool.submit(load, one) for load in (_load_unclaimed, _load) for one in waiting]
        while not wait(jobs[-1:], timeout=0.1).done:
            progress.advance(sum(one.machine_code is not None for one in waiting) / len(waiting))
    finally:
        pool.shutdown(wait=False, cancel_futures=True)


def _load_unclaimed(kernel: Kernel) -> None:
    if not Numba.failure and claim(_folder_of(kernel), kernel.name):
        _load(kernel)


def _load_late(kernel: Kernel) -> None:
    """On a thread of Python's: QGIS's have 512 KB of stack on macOS, little for a compiler."""
    if not Numba.failure:
        with ThreadPoolExecutor(1) as pool:
            pool.submit(_load, kernel).result()


def _folder_of(kernel: Kernel) -> Path | None:
    return cache_folder(kernel.function.__code__.co_filename, numba_file() or "")


def _load(kernel: Kernel) -> None:
    folder = _folder_of(kernel)
    with Numba.lock, _without_collecting():
        if Numba.failure or kernel.machine_code:
            return
        try:
            numba = _numba()
            try:
                kernel.machine_code = _compile(numba, kernel, folder)
                mark_compiled(folder, kernel.name)
            except Exception:  # a damaged or full cache must not cost the compiler
                if folder:
                    for path in folder.glob(f"*/{kernel.name}-*"):
                        path.unlink(missing_ok=True)
                kernel.machine_code = _compile(numba, kernel, None)
        except Exception as error:  # a broken numba raises all sorts
            cause = f"{type(error).__name__}: {error}".splitlines()[0]
            Numba.failure = tr("numba does not work here ({0})").format(cause)


def _numba() -> Any:
    if reason := obstacle():  # a kernel may be called with no warm-up before it
        raise RuntimeError(reason)
    import numba

    if reason := too_old(numba.__version__):  # one that left no record of its version
        raise RuntimeError(reason)
    if numba.config.DISABLE_JIT:
        raise RuntimeError("NUMBA_DISABLE_JIT is set")
    return numba


def _for_numba(numba: Any, function: Any) -> Any:
    """A copy that calls compiled helpers. The original keeps the plain ones."""
    names = dict(function.__globals__)
    for name in function.__code__.co_names:
        called: Any = names.get(name)
        if any(called is helper for helper in Runtime.helpers):
            if called not in Numba.helpers:
                make_twin = Runtime.twins.get(called)
                twin = make_twin() if make_twin else _inlined(numba, _for_numba(numba, called))
                Numba.helpers[called] = twin
            names[name] = Numba.helpers[called]
    return FunctionType(function.__code__, names)


def _inlined(numba: Any, function: Any) -> Any:
    """Compiled once, for 64-bit integers; numba would do it again for each width and constant."""
    version = release_of(numba.__version__)
    inlining = {"forceinline": True} if version >= (0, 56) else {}  # older ones refuse the option
    helper = numba.njit(no_cpython_wrapper=True, **inlining, **_OPTIONS)(function)
    resolve = helper.get_call_template

    def wide(kind: Any) -> Any:
        return numba.int64 if isinstance(kind, numba.types.Integer) else numba.types.unliteral(kind)

    helper.get_call_template = lambda kinds, named: resolve(tuple(map(wide, kinds)), named)
    return helper


@contextmanager
def _without_collecting() -> Iterator[None]:
    """The compiler's many small objects make the garbage collector cost a tenth of its time."""
    enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if enabled:
            gc.enable()


def _compile(numba: Any, kernel: Kernel, folder: Path | None) -> Any:
    def numba_type(kind: Any) -> Any:
        if isinstance(kind, np.dtype):
            return numba.types.Array(numba.from_dtype(kind), 1, "C")
        if isinstance(kind, tuple):
            return numba.types.BaseTuple.from_types([numba_type(k) for k in kind], type(kind))
        return numba.int64 if kind is int else numba.float64

    with _caching_in(numba, folder):
        function = numba.njit(nogil=True, cache=bool(folder), **_OPTIONS)(
            _for_numba(numba, kernel.function)
        )
    kernel.owner = function
    return function.compile(tuple(map(numba_type, kernel.kinds)))


@contextmanager
def _caching_in(numba: Any, folder: Path | None) -> Iterator[None]:
    """numba reads its cache folder when it decorates; other plugins keep theirs."""
    theirs = numba.config.CACHE_DIR
    numba.config.CACHE_DIR = str(folder or "")
    try:
        yield
    finally:
        numba.config.CACHE_DIR = theirs
