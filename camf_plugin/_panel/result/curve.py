"""The reduction curve, thinned to the stops of the slider."""

from __future__ import annotations

import csv
from array import array
from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

import numpy as np
from osgeo import gdal
from qgis.core import QgsTask

from ....algorithms._runtime.messages import tr

STOPS = 200
_MODELS = ("camf", "sdr", "capacity")
BY_MODEL = [f"{model}_pct" for model in _MODELS]  # columns of a plan for all models


class SliderStop(NamedTuple):
    """The plan up to and including one pick."""

    rank: int
    hectares: float
    percent: float
    tonnes: float | None
    cost: float | None
    by_model: Sequence[float] = ()  # the percent under each, in a plan for all models

    @property
    def percents(self) -> Sequence[float]:
        return self.by_model or [self.percent]


def read_curve(path: str, names: list[str], if_there: Sequence[str] = ()) -> np.ndarray:
    """A row for each pick, with these columns. What is empty is NaN."""
    values = array("d")
    with open(path, encoding="utf-8-sig", newline="") as file:
        table = csv.DictReader(file)
        names = names + [name for name in if_there if name in (table.fieldnames or ())]
        for row in table:
            values.extend(float(row[name] or "nan") for name in names)
    return np.array(values).reshape(-1, len(names))


def read_stops(path: str, priced: bool) -> list[SliderStop]:
    """Rows of the curve, evenly spread over the hectares, with the first and the last."""
    names = ["rank", "area_ha", "reduction_pct", "reduction", "cost"]
    rows = read_curve(path, names, BY_MODEL)
    if len(rows) > STOPS:
        wanted = np.linspace(0, rows[-1, 1], STOPS + 1)
        places = np.searchsorted(rows[:, 1], wanted, "right") - 1
        rows = rows[np.unique(np.append(places.clip(0), len(rows) - 1))]
    return [
        SliderStop(
            int(rank),
            area,
            percent,
            None if np.isnan(tonnes) else tonnes,
            cost if priced else None,
            by_model,
        )
        for rank, area, percent, tonnes, cost, *by_model in rows.tolist()
    ]


def _whole_plan(results: dict[str, Any], priced: bool) -> list[SliderStop]:
    """The one stop that a run's numbers give, where its dialog was told to write no such curve."""
    raster, cells = gdal.Open(results["OUTPUT"]), int(results["SELECTED_CELLS"])
    if raster is None:
        raise OSError(results["OUTPUT"])
    _, x_column, x_row, _, y_column, y_row = raster.GetGeoTransform()
    crs = raster.GetSpatialRef()
    metres = crs.GetLinearUnits() if crs else 1.0
    hectares = cells * abs(x_column * y_row - x_row * y_column) * metres**2 / 10_000
    tonnes, cost = results.get("REDUCTION") or None, results["TOTAL_COST"] if priced else None
    found = (results.get(f"REDUCTION_PERCENT_{model.upper()}") for model in _MODELS)
    by_model = [percent for percent in found if isinstance(percent, float)]
    stop = SliderStop(cells, hectares, results["REDUCTION_PERCENT"], tonnes, cost, by_model)
    return [stop] * bool(cells)


class CurveReader(QgsTask):
    """Reads a curve off the window's thread, since it can have a million rows."""

    def __init__(
        self,
        results: dict[str, Any],
        priced: bool,
        then: Callable[[list[SliderStop]], None],
        failed: Callable[[str], None],
    ) -> None:
        super().__init__(tr("Reading the reduction curve"), QgsTask.Flags())
        self._results, self._priced, self._then, self._failed = results, priced, then, failed
        self._stops: list[SliderStop] = []
        self._problem = ""
        self.is_wanted = True

    def run(self) -> bool:
        try:
            curve = str(self._results.get("OUTPUT_CURVE") or "")
            if curve.lower().endswith(".csv"):
                self._stops = read_stops(curve, self._priced)
            else:
                self._stops = _whole_plan(self._results, self._priced)
        except (OSError, ValueError, KeyError) as error:
            self._problem = tr("The reduction curve cannot be read ({0}).").format(error)
        return not self._problem

    def finished(self, succeeded: bool) -> None:
        if not self.is_wanted:
            return
        if succeeded:
            self._then(self._stops)
        else:
            self._failed(self._problem)
