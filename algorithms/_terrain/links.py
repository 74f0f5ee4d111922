"""A flow graph whose shares are ratios of small whole numbers, kept in a byte each."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from .._runtime.kernels import Bytes, Floats, Ints, helper, kernel, spans
from .._runtime.progress import Progress

INDEX = 0x7FFFFFFF  # as a mask, it spares the compiler a test for a negative index
_RATIOS = [(0, 1), *((part, whole) for whole in range(1, 20) for part in range(1, whole + 1))]
PARTS = np.array([part for part, _ in _RATIOS], np.uint8)  # the numerator, by code
SHARES = np.array([part / whole for part, whole in _RATIOS])


class Links(NamedTuple):
    """Node `i` is linked to `other[start[i]:start[i + 1]]`, each with the share `shares[code]`."""

    start: Ints
    other: Ints
    code: Bytes
    direction: int  # 1 if every link leads to a later node, -1 if to an earlier one
    shares: Floats = SHARES


@helper
def share_code(part: int, whole: int) -> int:
    return ((whole * (whole - 1)) >> 1) + part


@kernel
def _push(links: Links, values: Floats, first: int, last: int) -> None:
    for place in range(first, last + links.direction, links.direction):
        node = place & INDEX
        amount = values[node]
        for link in range(links.start[node], links.start[node + 1]):
            share = links.shares[links.code[link & INDEX]]
            values[links.other[link & INDEX] & INDEX] += amount * share


@kernel
def _pull(links: Links, values: Floats, first: int, last: int) -> None:
    for place in range(last, first - links.direction, -links.direction):
        node = place & INDEX
        amount = values[node]
        for link in range(links.start[node], links.start[node + 1]):
            share = links.shares[links.code[link & INDEX]]
            amount += values[links.other[link & INDEX] & INDEX] * share
        values[node] = amount


def accumulate(links: Links, values: np.ndarray, progress: Progress) -> np.ndarray:
    """Send `values` along the links, in place: each node gets its own and all it receives."""
    for start, stop in spans(len(values), progress, backward=links.direction < 0):
        _push(links, values, *(start, stop - 1)[:: links.direction])
    return values


def collect(links: Links, values: np.ndarray, progress: Progress) -> np.ndarray:
    """The transpose of `accumulate`: each node gets its own, and its share of all it reaches."""
    for start, stop in spans(len(values), progress, backward=links.direction > 0):
        _pull(links, values, *(start, stop - 1)[:: links.direction])
    return values


@kernel
def _main_receivers(down: Links, main: Ints, start: int, stop: int) -> None:
    for node in range(start, stop):
        largest, main[node] = 0, -1
        for link in range(down.start[node], down.start[node + 1]):
            if down.code[link] > largest:
                largest, main[node] = down.code[link], down.other[link]


def main_receivers(down: Links, progress: Progress) -> np.ndarray:
    """The receiver with the largest share of each node's flow, or -1."""
    main = np.empty(len(down.start) - 1, np.int32)
    for start, stop in spans(len(main), progress):
        _main_receivers(down, main, start, stop)
    return main


def bypassing(down: Links, dropped: np.ndarray, progress: Progress) -> Links:
    """Without the nodes `dropped`: what reaches one follows the main receivers to the next kept."""
    onward = np.append(main_receivers(down, progress), np.int32(-1))
    onward[:-1][~dropped] = np.flatnonzero(~dropped)
    gaps = np.flatnonzero(dropped)
    while (onward[onward[gaps]] != onward[gaps]).any():
        progress.check()
        onward[gaps] = onward[onward[gaps]]
    number = np.append(np.cumsum(~dropped) - 1, -1).astype(np.int32)
    other = number[onward][down.other]
    kept = np.repeat(~dropped, np.diff(down.start)) & (other >= 0)
    start = np.zeros(len(kept) + 1, np.int32)
    np.cumsum(kept, out=start[1:])
    return Links(start[down.start[np.append(~dropped, True)]], other[kept], down.code[kept], 1)
