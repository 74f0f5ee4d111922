"""GDAL datasets and callbacks that act the same whether or not its exceptions are on."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any

from osgeo import gdal

from ...algorithms._runtime.progress import Progress


@contextmanager
def opened(dataset: gdal.Dataset | None) -> Iterator[gdal.Dataset]:
    """The dataset, closed on leaving: a traceback would keep it open, and so locked on Windows."""
    if dataset is None:
        raise RuntimeError(gdal.GetLastErrorMsg())
    try:
        yield dataset
    finally:
        _close(dataset)


def _close(dataset: gdal.Dataset) -> None:
    if not hasattr(dataset, "Close"):  # before GDAL 3.8
        dataset.__swig_destroy__(dataset)
        return
    try:
        dataset.Close()  # from 3.12 it lets go of the file only while `thisown` is true
    finally:
        if dataset.this is not None:  # before 3.12, a Close that raises leaves it to be freed twice
            dataset.thisown = False


@contextmanager
def following(progress: Progress) -> Iterator[Callable[..., int]]:
    """A callback for one GDAL call. A cancel leaves as `Cancelled`, not as GDAL's failure."""

    def callback(fraction: float, *_: Any) -> int:
        progress.listener.moved(progress.start + fraction * progress.width)
        return int(not progress.listener.cancelled())

    try:
        yield callback
    finally:
        progress.check()
