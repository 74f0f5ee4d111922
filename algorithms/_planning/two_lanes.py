"""Asks several models at once. They share nothing that changes, and their kernels hold no lock."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from typing import TypeVar

from .._runtime.kernels import _cores
from .._runtime.progress import Progress
from .silence import silenced

_T = TypeVar("_T")
_WORTH_A_THREAD = 20_000  # nodes


def in_two_lanes(
    calls: Sequence[Callable[[Progress], _T]], nodes: int, progress: Progress
) -> list[_T]:
    """The results of `calls` on so many `nodes`.

    The first, which should be the longest, runs on this thread, and the others in turn beside it,
    where they log nothing.
    """
    if len(calls) < 2 or nodes <= _WORTH_A_THREAD or _cores() == 1:
        return [call(part) for call, part in progress.each(calls)]
    with ThreadPoolExecutor(1) as pool:
        others = [pool.submit(call, silenced(progress.quiet)) for call in calls[1:]]
        return [calls[0](progress), *(other.result() for other in others)]
