"""Calls GDAL alike whether or not another plugin has switched its exceptions on.

GDAL's own `ExceptionMgr` and `config_options` would do, but 3.6 and older lack them.
"""

from __future__ import annotations

import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any

from osgeo import gdal

_configuring = threading.RLock()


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
    """Set GDAL's configuration options for this block, and after GDAL 3.3 for this thread alone."""
    get = getattr(gdal, "GetThreadLocalConfigOption", gdal.GetConfigOption)
    put = getattr(gdal, "SetThreadLocalConfigOption", gdal.SetConfigOption)
    with _configuring:
        before = {key: get(key, None) for key in options}
        for key, value in options.items():
            put(key, value)
        try:
            yield
        finally:
            for key, value in before.items():
                put(key, value)


def readable(text: str | bytes | None) -> str:
    """GDAL's text as a valid string: it hands over what is not UTF-8 as bytes, or escaped."""
    data = text if isinstance(text, bytes) else (text or "").encode("utf-8", "surrogateescape")
    return data.decode("utf-8", "replace")


def in_memory(shape: tuple[int, int], bands: int, data_type: int) -> gdal.Dataset:
    """A scratch raster of zeros."""
    try:
        return call(gdal.GetDriverByName("MEM").Create, "", shape[1], shape[0], bands, data_type)
    except GdalError:
        raise MemoryError from None
