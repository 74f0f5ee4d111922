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
