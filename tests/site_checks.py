"""The shape of a plan's sites, measured on its raster."""

import numpy as np
from geodata import read_raster
from scipy import ndimage


def planted_in(results):
    return np.nan_to_num(read_raster(results["OUTPUT"])) > 0


def metres_per_hectare(planted, side):
    padded = np.pad(planted, 1)
    edges = np.diff(padded, axis=0).sum() + np.diff(padded, axis=1).sum()
    return edges * side / (planted.sum() * side**2 / 10_000)


def is_wide(planted, cells):
    return np.array_equal(ndimage.binary_opening(planted, np.ones((cells, cells))), planted)


def small_holes(planted, plantable, least):
    """The number of enclosed pieces of under `least` cells that could all have been planted."""
    holes, count = ndimage.label(ndimage.binary_fill_holes(planted) & ~planted)
    pieces = (holes == number for number in range(1, count + 1))
    return sum(piece.sum() < least and plantable[piece].all() for piece in pieces)
