"""The values that programs write where they have no data, often without declaring them."""

from __future__ import annotations

import re

import numpy as np

from ....algorithms._runtime.messages import tr
from ....algorithms._runtime.progress import Progress

_USUAL = (-999_999, -99_999, -32_768, -32_767, -9999, -999)
_POSSIBLE = (255, 999, 9999, 32_767, 65_535, 99_999, 999_999)  # fills that could be values
_MEASURED = r".*_RASTER|PRODUCTION.*|BENEFIT"  # a price or a threshold may be huge on purpose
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


class FillWatch:
    """Looks at a quantity as it is read, for a usual fill that lies far above all other values."""

    def __init__(self, name: str, title: str) -> None:
        self._name, self._title = name, title
        self._highest: set[float] = set()  # the two highest values of each piece

    def see(self, values: np.ndarray) -> np.ndarray:
        top = values.max(where=values > 0, initial=0)
        self._highest.add(float(top))
        if top in _POSSIBLE:
            self._highest.add(float(values.max(where=values < top, initial=0)))
        return values

    def check(self, progress: Progress) -> None:
        *_, second, top = sorted({-1.0, 0.0, *self._highest})
        if top in _POSSIBLE and 0 < 2 * second < top and re.fullmatch(_MEASURED, self._name):
            text = tr(
                "“{0}” holds {1:g}, though its other values reach only {2:.4g}. If that marks "
                "nodata, add it under the layer's Transparency properties."
            )
            progress.doubt("gaps", self._name, text.format(self._title, top, second))
