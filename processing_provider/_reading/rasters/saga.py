"""The scale in a SAGA grid's header, which GDAL reads past."""

from __future__ import annotations

import os
import re

from osgeo import gdal


def saga_scaling(dataset: gdal.Dataset) -> tuple[float, float] | None:
    """Scale and offset; None for any other format, and for a grid that declares neither."""
    headers = [path for path in dataset.GetFileList() or [] if path.lower().endswith(".sgrd")]
    if dataset.GetDriver().ShortName != "SAGA" or not headers or not os.path.isfile(headers[0]):
        return None
    with open(headers[0], encoding="latin-1") as file:
        header = file.read()
    scaling = _entry(header, "Z_FACTOR") or 1.0, _entry(header, "Z_OFFSET")
    return None if scaling == (1.0, 0.0) else scaling


def _entry(header: str, key: str) -> float:
    found = re.search(rf"^{key}\s*=\s*(-?\d+(\.\d*)?([eE][-+]?\d+)?)\s*$", header, re.MULTILINE)
    return float(found[1]) if found else 0.0
