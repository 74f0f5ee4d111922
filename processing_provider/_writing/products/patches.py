"""Groups planted cells into regions that share edges."""

from __future__ import annotations

import numpy as np

from ....algorithms._runtime.progress import Progress
from ....algorithms._terrain.runs import roots


def connect(cells: np.ndarray, kinds: np.ndarray, columns: int, progress: Progress) -> np.ndarray:
    """For sorted `cells`, a number shared by those that are edge-connected and of one kind."""
    starts_run = np.ones(len(cells), bool)
    starts_run[1:] = (np.diff(cells) != 1) | (np.diff(kinds) != 0) | (cells[1:] % columns == 0)
    run = np.cumsum(starts_run) - 1
    below = neighbours(cells, kinds, np.arange(len(cells)), columns)
    upper, lower = run[below >= 0], run[below[below >= 0]]
    return np.asarray(roots(int(starts_run.sum()), upper, lower, progress)[run])


def neighbours(cells: np.ndarray, kinds: np.ndarray, of: np.ndarray, offset: int) -> np.ndarray:
    """Where in sorted `cells` lies the one `offset` from each `cells[of]`; -1 if not its kind."""
    wanted = cells[of] + offset
    found = np.minimum(np.searchsorted(cells, wanted), len(cells) - 1)
    return np.where((cells[found] == wanted) & (kinds[found] == kinds[of]), found, -1)
