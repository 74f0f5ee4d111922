"""Streams by the rules of InVEST 3.20."""

from __future__ import annotations

import numpy as np

from .._runtime.kernels import Bytes, Floats, kernel, spans
from .._runtime.progress import Progress
from .invest_routing import Runoff
from .links import Links

WEAK = 0.7  # of the threshold: where flow spreads out, a stream is followed through so much
_ABOVE, _TRACED, _STREAM = 1, 2, 4


@kernel
def _trace(
    links: Links,
    upstream: Floats,
    threshold: float,
    weak: float,
    marks: Bytes,
    start: int,
    stop: int,
) -> None:
    """Upstream from each mouth: a cell at the threshold that drains to no stream."""
    for node in range(stop - 1, start - 1, -1):
        below = 0
        for link in range(links.start[node], links.start[node + 1]):
            below |= marks[links.other[link]]
        continues = below & _TRACED != 0 and upstream[node] >= weak * threshold
        if continues or (below == 0 and upstream[node] >= threshold):
            marks[node] = _ABOVE | _TRACED
        else:
            marks[node] = below & _ABOVE


@kernel
def _confirm(
    links: Links, upstream: Floats, threshold: float, marks: Bytes, start: int, stop: int
) -> None:
    """Keep a weak cell only below a full one."""
    for node in range(start, stop):
        if marks[node] & _TRACED and (marks[node] & _STREAM or upstream[node] >= threshold):
            marks[node] |= _STREAM
            for link in range(links.start[node], links.start[node + 1]):
                if marks[links.other[link]] & _TRACED:
                    marks[links.other[link]] |= _STREAM


def invest_streams(
    runoff: Runoff, threshold: int, single: bool, progress: Progress, weak: float = WEAK
) -> np.ndarray:
    """True at each stream node.

    InVEST takes for a mouth only a cell that drains off the data. That loses a whole river where
    it fans out just before the edge, as it can where a catchment is cut out at an inner outlet.
    """
    if single:
        return runoff.upstream > threshold
    stage, marks = progress.split(trace=1, confirm=1), np.zeros(len(runoff.cells), np.uint8)
    for start, stop in spans(len(marks), stage.trace, backward=True):
        _trace(runoff.links, runoff.upstream, threshold, weak, marks, start, stop)
    for start, stop in spans(len(marks), stage.confirm):
        _confirm(runoff.links, runoff.upstream, threshold, marks, start, stop)
    return marks >= _STREAM
