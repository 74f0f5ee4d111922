"""A grid too large to hold, made of windows that wait in a scratch file."""

from __future__ import annotations

from collections.abc import Iterator
from pathlib import Path

import numpy as np

_SAMPLE = 200_000  # values, from which the legend's classes are chosen


class Mosaic:
    """Gives blocks as an array does. NaN is nodata; later windows fill the gaps."""

    def __init__(self, shape: tuple[int, int], file: Path, dtype: type = np.float32) -> None:
        self.shape, self._file = shape, file
        self._dtype: np.dtype = np.dtype(dtype)
        self._windows: list[tuple[int, int, int, int, int]] = []  # top, left, rows, columns, offset
        self._samples: list[np.ndarray] = []
        self._step = 1
        file.write_bytes(b"")

    @property
    def sample(self) -> np.ndarray:
        """Values from all windows, evenly, as one row."""
        return np.concatenate(self._samples)[None]

    def add(self, top: int, left: int, values: np.ndarray) -> None:
        with self._file.open("ab") as file:
            self._windows.append((top, left, values.shape[0], values.shape[1], file.tell()))
            file.write(np.ascontiguousarray(values, self._dtype).data)
        self._samples.append(values.reshape(-1)[:: self._step].copy())
        while sum(map(len, self._samples)) > max(_SAMPLE, len(self._samples)):
            self._samples, self._step = [some[::2].copy() for some in self._samples], 2 * self._step

    def holds(self, rows: slice, columns: slice) -> bool:
        """Whether any window reaches into that part."""
        return any(self._overlaps(rows, columns))

    def __getitem__(self, part: tuple[slice, slice]) -> np.ndarray:
        (start, stop, _), (west, east, _) = map(slice.indices, part, self.shape)
        block = np.full((stop - start, east - west), np.nan, self._dtype)
        with self._file.open("rb") as file:
            for top, left, height, width, offset in self._overlaps(*part):
                first, last = max(start, top), min(stop, top + height)
                low, high = max(west, left), min(east, left + width)
                line = width * self._dtype.itemsize
                file.seek(offset + (first - top) * line)
                piece = np.frombuffer(file.read((last - first) * line), self._dtype)
                piece = piece.reshape(-1, width)[:, low - left : high - left]
                place = block[first - start : last - start, low - west : high - west]
                np.copyto(place, piece, where=np.isnan(place))
        return block

    def _overlaps(self, rows: slice, columns: slice) -> Iterator[tuple[int, int, int, int, int]]:
        (start, stop, _), (west, east, _) = map(slice.indices, (rows, columns), self.shape)
        for window in self._windows:
            top, left, height, width, _ = window
            if top < stop and start < top + height and left < east and west < left + width:
                yield window
