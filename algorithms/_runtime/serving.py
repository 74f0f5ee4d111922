"""What runs on a Dask worker: unpack a call, make it, and pack what comes of it."""

from __future__ import annotations

from collections.abc import Callable

from .messages import Cancelled, InputError
from .packing import pack, unpack
from .progress import Listener


class _CancelWatch(Listener):
    def __init__(self, abandoned: Callable[[], bool]) -> None:
        super().__init__()
        self._abandoned = abandoned

    def cancelled(self) -> bool:
        return self._abandoned()


def serve(function: bytes, arguments: bytes, abandoned: Callable[[], bool]) -> bytes:
    """Errors are packed too: the caller knows our classes by another name."""
    try:
        watch = _CancelWatch(abandoned)
        return pack(["value", unpack(function, watch)(*unpack(arguments, watch))])
    except InputError as error:
        return pack(["input", error.name, error.message])
    except MemoryError:
        return pack(["memory"])
    except Cancelled:
        return pack(["dropped"])


def outcome(served: bytes) -> object:
    """What the call returned; or raise what it raised."""
    kind, *parts = unpack(served)
    if kind == "input":
        raise InputError(*parts)
    if kind == "memory":
        raise MemoryError
    if kind == "dropped":
        raise RuntimeError("the scheduler took the task from its worker")
    return parts[0]
