"""Sets of numbers held as bits, 32 to a word so that plain Python can store every word."""

from __future__ import annotations

import numpy as np

from .kernels import helper

_DE_BRUIJN = 0x077CB531  # times a power of two, its top five of 32 bits tell which power
_POWER = np.argsort([(_DE_BRUIJN << power & 0xFFFFFFFF) >> 27 for power in range(32)])


@helper
def lowest_bit(word: int) -> int:
    return int(_POWER[((word & -word) * _DE_BRUIJN & 0xFFFFFFFF) >> 27])
