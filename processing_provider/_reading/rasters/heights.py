"""The unit of a DEM's heights, and the values that cannot be heights."""

from __future__ import annotations

import math
import re
from contextlib import suppress

import numpy as np
from osgeo import gdal, osr
from qgis.core import QgsCoordinateReferenceSystem

from ....algorithms._runtime.messages import InputError, tr
from ....algorithms._runtime.progress import Progress
from ..gdal import GdalError, call, readable
from ..grid.lattice import horizontal, spatial_reference
from ..grid.working_grid import metres_per_unit
from .fills import is_huge_fill

LOWEST, HIGHEST = -450.0, 9000.0  # metres: the shore of the Dead Sea, and Everest
_SHORE, _LEAST_ZEROS = 20.0, 25  # metres, cells: a real sea has some land lower than this by it
_FOOT, _SURVEY_FOOT = 0.3048, 1200 / 3937
_USUAL_NODATA = (-999999, -99999, -32768, -32767, -9999, -999, 32767, 65535, 99999)
_UNITS = (  # QgsUnitTypes knows only its own, translated, spellings
    (r"m|met(er|re)s?|m ?a\.?s\.?l\.?", 1.0),
    (r"(us.?(survey.?)?)(ft|foot|feet)|(ft|foot|feet).?us", _SURVEY_FOOT),
    (r"(international )?(ft|foot|feet)", _FOOT),
    (r"dm|decimet(er|re)s?", 0.1),
    (r"cm|centimet(er|re)s?", 0.01),
    (r"mm|millimet(er|re)s?", 0.001),
)


def metres_per_height(
    z_unit: int,
    band_unit: str,
    vertical: float | None,
    crs: QgsCoordinateReferenceSystem,
    progress: Progress,
) -> float:
    """The metres in a unit of height. `z_unit` is 0 as the DEM declares, 1 metres, 2 feet.

    `vertical` is the file's `vertical_unit`, which the layer's CRS has lost on QGIS 3.22.
    """
    of_layer = _vertical(spatial_reference(crs)) if crs.isValid() else None
    declared = _named(band_unit) or of_layer or vertical
    factor = _automatic(declared, horizontal(crs)) if z_unit == 0 else (1.0, _FOOT)[z_unit - 1]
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


def vertical_unit(dataset: gdal.Dataset) -> float | None:
    """Metres in a unit of the vertical CRS. A plain mosaic has that of its first tile."""
    own = _vertical(dataset.GetSpatialRef())
    if own or dataset.GetDriver().ShortName != "VRT":
        return own
    recipe = readable((dataset.GetMetadata("xml:VRT") or [""])[0])
    tiles = [path for path in dataset.GetFileList() or [] if path != dataset.GetDescription()]
    if re.search(r"subClass=|<Scale|<LUT|<Exponent", recipe):  # it computes values of its own
        return None
    for path in [path for path in tiles if not path.endswith((".ovr", ".msk", ".xml"))][:1]:
        with suppress(GdalError):
            tile = call(gdal.OpenEx, path, gdal.OF_RASTER)
            band = tile.GetRasterBand(1)
            if tile.RasterCount == 1 and band.GetScale() in (None, 1):
                return _named(readable(band.GetUnitType())) or vertical_unit(tile)
    return None


def _named(unit: str) -> float | None:
    return next((size for name, size in _UNITS if re.fullmatch(name, unit.strip().lower())), None)


def _vertical(reference: osr.SpatialReference | None) -> float | None:
    if reference is None or not reference.IsCompound():
        return None
    return float(reference.GetTargetLinearUnits("VERT_CS"))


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
    suspect[suspect] = np.isin(stored[suspect], _USUAL_NODATA) | is_huge_fill(stored[suspect])
    return np.asarray(suspect)


def check_heights(elevation: np.ndarray, progress: Progress, shore: float | None = None) -> None:
    """Raise a doubt if the heights look wrong. `shore` is the lowest above 0, if it is hidden."""
    low, high = float(np.nanmin(elevation)), float(np.nanmax(elevation))
    if low == 0 and (zeros := np.count_nonzero(elevation == 0)) >= _LEAST_ZEROS:
        land = shore or float(elevation.min(where=elevation > 0, initial=high))
        if _SHORE < land < math.inf:
            text = tr(
                "The DEM is 0 on {0:,} cells, though all its other ground is above {1:,.0f} m. If "
                "0 marks nodata, add it under the layer's Transparency properties."
            )
            progress.doubt("zeros", "DEM", text.format(zeros, math.floor(land)))
    if low < LOWEST or high > HIGHEST:
        progress.doubt(
            "units",
            "DEM",
            tr(
                "The DEM's heights run from {low:.6g} to {high:.6g} m, which no land does. If "
                "they are in feet, say so under the advanced parameters; if one value marks "
                "nodata, add it under the layer's Transparency properties."
            ).format(low=low, high=high),
        )
