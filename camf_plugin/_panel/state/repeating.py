"""Asks for the last plan once more, whatever the pages have been set to since."""

from __future__ import annotations

import shutil
from pathlib import Path, PureWindowsPath
from typing import Any

from osgeo import gdal

from ....algorithms._runtime.messages import tr
from ....processing_provider._reading.gdal import GdalError, call
from .session import Session

_WRITTEN = (
    "COVER_TABLE",
    "LOCKED_IN",
    "LOCKED_OUT",
    "DONE",
)  # the panel may write these beside a plan
_ROWS = 256  # of a raster, compared at a time


class CannotRepeat(Exception):
    """The last plan cannot be made again. The text says why, and what to do."""


def last_request(session: Session, folder: Path) -> dict[str, Any]:
    """The last plan's parameters. What the panel wrote for it is copied to `folder`."""
    state = session.state
    if not state.plan_is_repeatable:
        raise CannotRepeat(
            tr(
                "This plan was made from a temporary layer, a selection or a layer with a "
                "password, which the panel cannot give again. Use All settings… on page 3."
            )
        )
    request, home = dict(state.plan_asked), session.plan_folder()
    for name in _WRITTEN:
        file = PureWindowsPath(request.get(name) or "")
        if file.parent.name.rpartition("-")[0] == home.name.rpartition("-")[0] != "":
            if (home / file.name).is_file():  # it has moved with the plan
                request[name] = str(home / file.name)
    if (table := Path(request.get("COVER_TABLE") or "")).parent == home:
        request["COVER_TABLE"] = str(shutil.copy(table, folder))
    return request


def error_figures(metres: float, results: dict[str, Any]) -> list[float]:
    """The run's figures for `PanelState.with_error`; none if it had no error in the DEM."""
    found = [results.get(f"EXPECTED_REDUCTION_{end}") for end in ("PERCENT", "LOW", "HIGH")]
    figures = [figure for figure in found if isinstance(figure, float)]
    return [metres, *figures] if len(figures) == len(found) else []


def is_same_plan(*paths: str) -> bool:
    """Whether two rasters of ranks hold the same."""
    try:
        one, other = (call(gdal.Open, path) for path in paths)
        width, height = one.RasterXSize, one.RasterYSize
        if (width, height) != (other.RasterXSize, other.RasterYSize):
            return False
        strips = ((0, top, width, min(_ROWS, height - top)) for top in range(0, height, _ROWS))
        return all((call(one.ReadAsArray, *s) == call(other.ReadAsArray, *s)).all() for s in strips)
    except GdalError:
        return False
