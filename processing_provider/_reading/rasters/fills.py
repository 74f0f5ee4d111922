"""The values that programs write where they have no data, often without declaring them."""

from __future__ import annotations

import numpy as np

_USUAL = (-999_999, -99_999, -32_768, -32_767, -9999, -999)
_HUGE = 2**31 - 128  # the ends of 32 bits, also once they are rounded to a float


def is_fill(stored: np.ndarray, values: np.ndarray) -> np.ndarray:
    """True where a code or an amount is a usual fill, or the end of its data type."""
    suspect = (values <= max(_USUAL)) | (values >= 2**15 - 1)
    some = stored[suspect].astype(np.float64)
    found = np.isin(some, _USUAL) | is_huge_fill(some)
    if stored.dtype.kind in "iu" and stored.dtype.itemsize == 2:
        found |= (some == np.iinfo(stored.dtype).max) & (some == values[suspect])
    suspect[suspect] = found
    negative = (values < 0) & ~suspect  # a scale may have brought it near 0
    suspect[negative] = np.isin(stored[negative], _USUAL)
    return np.asarray(suspect)


def is_huge_fill(stored: np.ndarray) -> np.ndarray:
    """True at the ends of 32 bits, and at the 1e20 of climate models."""
    size = np.abs(stored.astype(np.float64))
    return np.asarray(
        ((size >= _HUGE) & (size <= 2**31)) | (size == 2**32) | (size == 2**32 - 1) | (size > 1e19)
    )
