"""A grid too large to hold, made of windows that wait in a scratch file."""

from __future__ import annotations

from pathlib import Path

import numpy as np

_SAMPLE = 200_000  # values, from which the legend's classes are chosen


class Mosaic:
    """Gives strips of whole rows as an array does. NaN is nodata; later windows fill the gaps."""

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

    def __getitem__(self, rows: slice) -> np.ndarray:
        start, stop, _ = rows.indices(self.shape[0])
        strip = np.full((stop - start, self.shape[1]), np.nan, self._dtype)
        with self._file.open("rb") as file:
            for top, left, height, width, offset in self._windows:
                first, last = max(start, top), min(stop, top + height)
                if first < last:
                    line = width * self._dtype.itemsize
                    file.seek(offset + (first - top) * line)
                    piece = np.frombuffer(file.read((last - first) * line), self._dtype)
                    place = strip[first - start : last - start, left : left + width]
                    np.copyto(place, piece.reshape(-1, width), where=np.isnan(place))
        return strip
