"""Deals a region's points, lines and polygons out to its catchments."""

from __future__ import annotations

from contextlib import suppress
from typing import Any

import numpy as np
from qgis.core import QgsFeature, QgsGeometry, QgsPointXY

from ....algorithms._runtime.messages import InputError, tr, tr_n
from ....algorithms._runtime.progress import Progress
from ..._grid import Grid
from ..._reading import Inputs, Polygons
from ..._reading.grid.resampling import NoOverlap
from ..._reading.vectors.features import Features
from ..._reading.vectors.lines import read_lines
from ..._reading.vectors.nearby import Nearby, listed_features
from ..._reading.vectors.polygons import read_polygons
from .catchments import MARGIN, Zone

_AREAS = ("LOCKED_IN", "LOCKED_OUT", "PARCELS", "DONE")


class Layers:
    """A layer may miss any window. One that misses them all is refused."""

    def __init__(
        self, inputs: Inputs, grid: Grid, zones: dict[int, Zone], progress: Progress
    ) -> None:
        self.inputs, self._grid = inputs, grid
        self._zones = [zone for zone in zones.values() if zone.window.size]
        self._reach = MARGIN / 2 * float(np.hypot(grid.transform[1], grid.transform[4]))
        self.nearby = {
            name: self._nearby(layer, progress)
            for name in (*_AREAS, "RIVERS")
            if (layer := inputs.features(name))
        }
        self.dealt = {
            name: self._deal(layer, progress)
            for name in ("OUTLETS", "DAMS")
            if (layer := inputs.features(name))
        }
        self.outlet = self._outlet()

    def _nearby(self, layer: Features, progress: Progress) -> Nearby:
        nearby = Nearby(layer, self.inputs.dem_cells().crs, progress)
        if not any(nearby.of(zone.grid).source.featureCount() for zone in self._zones):
            raise _misses_all(layer)
        return nearby

    def _deal(self, layer: Features, progress: Progress) -> dict[int, Features]:
        """An outlet may lie just outside its catchment; a lake serves all that it touches."""
        dealt: dict[int, list[QgsFeature]] = {}
        strays, reach = [], self._reach if layer.name == "OUTLETS" else 0.0
        for feature, geometry in layer.placed(
            self.inputs.dem_cells().crs, self._grid.crs, progress
        ):
            near = self._near(geometry, reach)
            touched = [number for distance, number in near if distance == 0]
            is_lake = geometry.area() > 0
            for number in touched if is_lake and touched else [n for _, n in near[:1]]:
                dealt.setdefault(number, []).append(feature)
            strays += [layer.label(feature)] * (not near)
        if not dealt:
            raise _misses_all(layer)
        if strays:
            text = tr_n(
                "A feature of “{0}” lies in no catchment, and is not used: {1}.",
                "These features of “{0}” lie in no catchment, and are not used: {1}.",
                len(strays),
            )
            progress.warn(
                text.format(layer.title, ", ".join(strays[:20] + ["…"] * len(strays[20:21])))
            )
        return {number: listed_features(layer, features) for number, features in dealt.items()}

    def _near(self, geometry: QgsGeometry, reach: float) -> list[tuple[float, int]]:
        """The distance and the number of each catchment within `reach`, nearest first."""
        if geometry.isEmpty():
            return []
        box = geometry.boundingBox().buffered(reach)
        close = (zone for zone in self._zones if zone.geometry.boundingBox().intersects(box))
        found = sorted((zone.geometry.distance(geometry), zone.number) for zone in close)
        return [(distance, number) for distance, number in found if 0 <= distance <= reach]

    def _outlet(self) -> int | None:
        """The catchment that OUTLET belongs to."""
        if (cell := self.inputs.point("OUTLET", self._grid)) is None:
            return None
        place = QgsPointXY(*map(float, self._grid.centres(np.array(cell))))
        if not (near := self._near(QgsGeometry.fromPointXY(place), self._reach)):
            raise InputError("OUTLET", tr("It lies in none of the catchments. Move or clear it."))
        return near[0][1]


class WindowInputs:
    """`Inputs` as one catchment sees them."""

    def __init__(self, layers: Layers, zone: Zone) -> None:
        self._layers, self._zone = layers, zone

    def __getattr__(self, name: str) -> Any:
        return getattr(self._layers.inputs, name)

    def features(self, name: str) -> Features | None:
        """The outlets and the dams. The catchment's own polygon is read apart."""
        return self._layers.dealt.get(name, {}).get(self._zone.number)

    def quantity(self, name: str, grid: Grid, progress: Progress) -> np.ndarray | None:
        """A price or a co-benefit may have a gap as large as the whole window."""
        try:
            return self._layers.inputs.quantity(name, grid, progress)
        except NoOverlap:
            return np.full(grid.shape, np.nan, np.float32)

    def point(self, name: str, grid: Grid) -> int | None:
        is_own = self._layers.outlet == self._zone.number
        return self._layers.inputs.point(name, grid) if is_own else None

    def polygons(self, name: str, grid: Grid, progress: Progress) -> Polygons | None:
        if name not in self._layers.nearby:
            return None
        layer = self._layers.nearby[name].of(grid)
        with suppress(InputError):  # none overlaps the window
            return read_polygons(layer, self.dem_cells(), grid, progress, expect_all=False)
        nowhere = Polygons(np.full(grid.shape, -1, np.int32), layer.source.fields(), [])
        return nowhere if name == "PARCELS" else None

    def lines(self, name: str, grid: Grid, progress: Progress) -> list[np.ndarray]:
        if name in self._layers.nearby:
            with suppress(InputError):  # none crosses the window
                layer = self._layers.nearby[name].of(grid)
                return read_lines(layer, self.dem_cells(), grid, progress)
        return []


def _misses_all(layer: Features) -> InputError:
    text = tr(
        "Nothing of “{0}” lies in any of the catchments. Check the layer's CRS, filter and "
        "selection, or leave it out."
    )
    return InputError(layer.name, text.format(layer.title))
