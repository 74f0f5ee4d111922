"""The polygons of a region, and the window of the DEM that each is read in."""

from __future__ import annotations

from contextlib import suppress
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from qgis.core import (
    QgsFeature,
    QgsGeometry,
    QgsProcessing,
    QgsProcessingParameterFeatureSource,
    QgsProcessingParameterField,
)

from ....algorithms._planning.silence import silenced
from ....algorithms._runtime.messages import InputError, tr, tr_n
from ....algorithms._runtime.progress import Progress, is_negligible
from ..._grid import Grid
from ..._parameters.definitions import advanced, described
from ..._parameters.terrain import stream_cells
from ..._reading.classes.class_map import field_place
from ..._reading.grid.lattice import Lattice, Window
from ..._reading.vectors.features import Features, is_null
from ..._reading.vectors.nearby import listed_features
from ..._reading.vectors.polygons import read_union
from ..._running.run import Run

MARGIN = 16  # the fewest cells around a catchment, for the slopes and the flow at its border
_REACH = 3  # sides of a square that makes a stream: a river gathers that much within so far


@dataclass(frozen=True)
class Zone:
    """A catchment as the user drew it."""

    number: int  # its place in the layer, from 1
    name: str
    geometry: QgsGeometry  # in the working grid's CRS; empty if it has none there
    window: Window
    grid: Grid  # of the window

    @property
    def label(self) -> str:
        if self.name:
            return tr("Catchment {0}, “{1}”").format(self.number, self.name)
        return tr("Catchment {0}").format(self.number)


def catchments_parameter() -> Any:
    kinds = [QgsProcessing.SourceType.TypeVectorPolygon]
    return described(
        QgsProcessingParameterFeatureSource("CATCHMENTS", tr("Catchments"), kinds),
        tr(
            "A polygon for each. Each is planned apart, for the sediment at its own outlet. Where "
            "they overlap, the first in the layer gets the cell."
        ),
    )


def name_parameter() -> Any:
    label = tr("Field with the catchments' names")
    field = QgsProcessingParameterField("CATCHMENT_NAME", label, None, "CATCHMENTS", optional=True)
    return advanced(described(field, tr("Without it, a field called “name” if there is one.")))


def read_zones(run: Run, grid: Grid, progress: Progress) -> dict[int, Zone]:
    """By their numbers. With CATCHMENT, only what lies within that."""
    layer, crs = _layer(run), run.inputs.dem_cells().crs
    field, clip = run.inputs.field("CATCHMENT_NAME"), _clip(run, grid, progress)
    fields = layer.source.fields()
    column = field_place(layer, "CATCHMENT_NAME", field) if field else fields.lookupField("name")
    zones, outside = {}, 0
    margin = max(MARGIN, round(_REACH * stream_cells(run, grid) ** 0.5))
    for number, (feature, geometry) in enumerate(layer.placed(crs, grid.crs, progress), 1):
        geometry.convertToStraightSegment()
        if clip is not None and not geometry.isEmpty():
            geometry = geometry.makeValid().intersection(clip)
            if not geometry.area() > 0:
                outside += 1
                continue
        name = "" if column < 0 or is_null(feature[column]) else str(feature[column])
        window = _window(geometry, grid, margin)
        own = replace(grid, transform=_lattice(grid).transform_of(window), shape=window.shape)
        zones[number] = Zone(number, " ".join(name.split()), geometry, window, own)
    if not any(zone.window.size for zone in zones.values()):
        text = tr(
            "No polygon of “{layer}” overlaps the DEM ({extent}). Check the layer's CRS, filter "
            "and selection."
        ).format(layer=layer.title, extent=run.inputs.dem_cells().describe())
        if outside:
            text = tr("None of the catchments lies within it. Check it, or leave it out.")
        raise InputError("CATCHMENT" if outside else "CATCHMENTS", text)
    if outside:
        text = tr_n(
            "{0:,} catchment lies outside the given outline [CATCHMENT], and is not planned.",
            "{0:,} catchments lie outside the given outline [CATCHMENT], and are not planned.",
            outside,
        )
        progress.note(text.format(outside))
    return zones


def check_on_dem(zone: Zone) -> None:
    if not zone.window.size:
        raise InputError("CATCHMENTS", tr("It has no polygon on the DEM."))


def cells_within(
    run: Run, zone: Zone, zones: dict[int, Zone], elevation: np.ndarray, progress: Progress
) -> np.ndarray:
    """True on the window's cells that are this catchment's, and no earlier one's."""
    within, beyond = _union(run, [zone], zone.grid, progress)
    missing = beyond + np.count_nonzero(within & np.isnan(elevation))
    share = missing / max(beyond + np.count_nonzero(within), 1)
    box, shared = zone.geometry.boundingBox(), 0
    earlier = [
        other
        for other in zones.values()
        if other.number < zone.number and other.geometry.boundingBox().intersects(box)
    ]
    with suppress(InputError):  # none of them reaches the window
        taken = _union(run, earlier, zone.grid, progress)[0] & within
        within, shared = within & ~taken, int(np.count_nonzero(taken))
    if not (within & np.isfinite(elevation)).any():
        problem = (
            tr("All of it lies in earlier catchments. Give polygons that do not overlap.")
            if shared and not within.any()
            else tr("It holds no cell of the DEM that has a height.")
        )
        raise InputError("CATCHMENTS", problem)
    if shared:
        text = tr("It overlaps earlier catchments on {0:,.1f} ha, which go to those.")
        minor = is_negligible(shared, int(within.sum()))
        progress.warn(text.format(shared * zone.grid.cell_hectares), minor)
    if share > 0.01:
        text = tr("The DEM has no heights for {0:.1%} of it, which is left out with its sediment.")
        progress.flaw("edge", "DEM", text.format(share), share, 1)
    return within


def cells_around(
    run: Run, zone: Zone, zones: dict[int, Zone], within: np.ndarray
) -> np.ndarray | None:
    """True on the other catchments' cells in the window; None if it is alone, or has no stream."""
    land = sum(each.geometry.area() for each in zones.values()) / 10_000 / zone.grid.cell_hectares
    if len(zones) == 1 or land <= stream_cells(run, zone.grid):
        return None
    own = zone.window
    near = [
        other
        for other in zones.values()
        if -other.window.rows < other.window.row - own.row < own.rows
        and -other.window.columns < other.window.column - own.column < own.columns
        and other.window.size
    ]
    return np.asarray(_union(run, near, zone.grid, silenced(run.progress.quiet))[0] & ~within)


def _layer(run: Run) -> Features:
    if (layer := run.inputs.features("CATCHMENTS")) is None:
        raise InputError("CATCHMENTS", tr("Choose a layer of polygons."))
    return layer


def _union(run: Run, zones: list[Zone], grid: Grid, progress: Progress) -> tuple[np.ndarray, float]:
    features = [QgsFeature() for _ in zones]
    for feature, zone in zip(features, zones):
        feature.setGeometry(zone.geometry)
    layer = replace(listed_features(_layer(run), features), crs=grid.crs)
    return read_union(layer, _lattice(grid), grid, progress)


def _clip(run: Run, grid: Grid, progress: Progress) -> QgsGeometry | None:
    if (layer := run.inputs.features("CATCHMENT")) is None:
        return None
    placed = layer.placed(run.inputs.dem_cells().crs, grid.crs, progress)
    return QgsGeometry.unaryUnion([each.makeValid() for _, each in placed if not each.isEmpty()])


def _lattice(grid: Grid) -> Lattice:
    return Lattice(grid.crs, grid.transform, grid.shape)


def _window(geometry: QgsGeometry, grid: Grid, margin: int) -> Window:
    if not geometry.area() > 0 and geometry.isGeosValid() or geometry.isEmpty():
        return Window(0, 0, 0, 0)
    box = geometry.boundingBox()
    xs, ys = (box.xMinimum(), box.xMaximum()), (box.yMinimum(), box.yMaximum())
    corners = _lattice(grid).positions(np.array([(x, y) for x in xs for y in ys]))
    (left, top), (right, bottom) = map(int, np.floor(corners.min(0))), np.ceil(corners.max(0))
    rows, columns = int(bottom) - top, int(right) - left
    if not Window(top, left, rows, columns).within(grid.shape).size:
        return Window(0, 0, 0, 0)
    wide = Window(top - margin, left - margin, rows + 2 * margin, columns + 2 * margin)
    return wide.within(grid.shape)
