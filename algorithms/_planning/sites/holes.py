"""Finds the holes of plantable land in a plan that are smaller than a site."""

from __future__ import annotations

import numpy as np

from ..layout import Layout, patch_numbers


def small_holes(layout: Layout, free: np.ndarray, planted: np.ndarray, least: int) -> np.ndarray:
    """True at the `free` nodes of each patch of under `least` that `planted` nodes enclose."""
    nodes, holes = np.flatnonzero(free).astype(np.int32), np.zeros(len(free), bool)
    patch = patch_numbers(layout, nodes)
    is_small = np.bincount(patch)[patch] < least
    nodes, patch = nodes[is_small], patch[is_small]
    beside = layout.node[layout.spot[nodes][:, None] + layout.step]
    leaks = ((beside < 0) | ~(free[beside] | planted[beside])).any(axis=1)
    holes[nodes[~np.isin(patch, patch[leaks])]] = True
    return holes
