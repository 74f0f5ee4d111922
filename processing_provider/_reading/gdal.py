"""Calls GDAL alike whether or not another plugin has switched its exceptions on."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any

from osgeo import gdal


class GdalError(Exception):
    """GDAL failed; the text is its own."""


def call(function: Callable[..., Any], *arguments: Any, **options: Any) -> Any:
    """The function's result, with GDAL kept quiet. Raises `GdalError` where there is none."""
    gdal.PushErrorHandler("CPLQuietErrorHandler")
    try:
        gdal.ErrorReset()
        result = function(*arguments, **options)
        if result is None:
            raise GdalError(gdal.GetLastErrorMsg())
        return result
    except RuntimeError as error:
        raise GdalError(str(error)) from None
    finally:
        gdal.PopErrorHandler()


@contextmanager
def configured(**options: str) -> Iterator[None]:
    """Set GDAL's configuration options for this thread and this block alone."""
    before = {key: gdal.GetThreadLocalConfigOption(key, None) for key in options}
    for key, value in options.items():
        gdal.SetThreadLocalConfigOption(key, value)
    try:
        yield
    finally:
        for key, value in before.items():
            gdal.SetThreadLocalConfigOption(key, value)


def in_memory(shape: tuple[int, int], bands: int, data_type: int) -> gdal.Dataset:
    """A scratch raster of zeros."""
    try:
        return call(gdal.GetDriverByName("MEM").Create, "", shape[1], shape[0], bands, data_type)
    except GdalError:
        raise MemoryError from None
