"""The unit of a DEM's heights, and the values that cannot be heights."""

from __future__ import annotations

import math
import re

import numpy as np
from qgis.core import QgsCoordinateReferenceSystem

from ...algorithms._runtime.messages import InputError, tr
from ...algorithms._runtime.progress import Progress
from .lattice import spatial_reference
from .working_grid import metres_per_unit

LOWEST, HIGHEST = -450.0, 9000.0  # metres: the shore of the Dead Sea, and Everest
_FOOT, _SURVEY_FOOT = 0.3048, 1200 / 3937
_USUAL_NODATA = (-999999, -99999, -32768, -32767, -9999, -999, 32767, 65535, 99999)
_UNITS = (
    (r"m|met(er|re)s?|m ?a\.?s\.?l\.?", 1.0),
    (r"(us.?(survey.?)?)(ft|foot|feet)|(ft|foot|feet).?us", _SURVEY_FOOT),
    (r"(international )?(ft|foot|feet)", _FOOT),
    (r"dm|decimet(er|re)s?", 0.1),
    (r"cm|centimet(er|re)s?", 0.01),
    (r"mm|millimet(er|re)s?", 0.001),
)


def metres_per_height(
    z_unit: int, band_unit: str, crs: QgsCoordinateReferenceSystem, progress: Progress
) -> float:
    """`z_unit` is 0 for what the DEM declares, 1 for metres and 2 for feet."""
    declared = _declared(band_unit, crs)
    factor = _automatic(declared, crs) if z_unit == 0 else (1.0, _FOOT)[z_unit - 1]
    if declared and not math.isclose(factor, declared, rel_tol=1e-4):
        progress.warn(
            tr(
                "The DEM declares heights in units of {declared:.4g} m, but the unit you chose, "
                "{chosen:.4g} m, is used."
            ).format(declared=declared, chosen=factor)
        )
    if factor != 1.0:
        progress.note(tr("Heights were multiplied by {0:.7g} to give metres.").format(factor))
    return factor


def _declared(band_unit: str, crs: QgsCoordinateReferenceSystem) -> float | None:
    for pattern, factor in _UNITS:
        if re.fullmatch(pattern, band_unit.strip().lower()):
            return factor
    if crs.isValid() and spatial_reference(crs).IsCompound():
        return float(spatial_reference(crs).GetTargetLinearUnits("VERT_CS"))
    return None


def _automatic(declared: float | None, crs: QgsCoordinateReferenceSystem) -> float:
    if declared:
        return declared
    if not math.isclose(metres_per_unit(crs), 1.0, rel_tol=1e-3):
        raise InputError(
            "Z_UNIT",
            tr(
                "The DEM's CRS is not in metres, and the DEM does not say whether its heights "
                "are in feet or in metres. Choose one, under the advanced parameters."
            ),
        )
    return 1.0


def undeclared_nodata(stored: np.ndarray, metres: np.ndarray) -> np.ndarray:
    """The usual nodata values, wherever they would be no height on land."""
    suspect = (metres < LOWEST) | (metres > HIGHEST)
    suspect[suspect] = np.isin(stored[suspect], _USUAL_NODATA)
    return np.asarray(suspect)


def check_heights(elevation: np.ndarray, progress: Progress) -> None:
    low, high = float(np.nanmin(elevation)), float(np.nanmax(elevation))
    if low < LOWEST or high > HIGHEST:
        progress.warn(
            tr(
                "The DEM's heights run from {low:.6g} to {high:.6g} m, which no land does. If "
                "they are in feet, say so under the advanced parameters; if one value marks "
                "nodata, add it under the layer's Transparency properties."
            ).format(low=low, high=high)
        )
