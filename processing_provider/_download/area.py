"""The rectangle that is fetched, in a metric CRS."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace

import numpy as np
from qgis.core import QgsCoordinateReferenceSystem

from ...algorithms._runtime.messages import InputError, tr
from .._grid import Grid
from .._reading.grid.lattice import Lattice, in_degrees, project
from .._reading.grid.working_grid import epsg, local_crs
from .._reading.vectors.points import Point

_SOUTHMOST, _NORTHMOST = -60, 83  # degrees: the reach of WorldCover
_WIDEST = 1_500_000.0  # metres. The scale of a UTM map that is so wide is up to 0.7% off
_CENTRAL, _FAR = 500_000.0, 400_000.0  # the easting of a zone's middle, and metres from it


@dataclass(frozen=True)
class Area:
    crs: QgsCoordinateReferenceSystem
    bounds: np.ndarray  # west, south, east, north

    @property
    def sides(self) -> np.ndarray:
        return np.asarray(self.bounds[2:] - self.bounds[:2])

    def grid(self, size: float) -> Grid:
        """Its cells lie at round coordinates, so that two downloads fit together."""
        west, south = np.floor(self.bounds[:2] / size).tolist()
        east, north = np.ceil(self.bounds[2:] / size).tolist()
        transform = (west * size, size, 0.0, north * size, 0.0, -size)
        return Grid(self.crs, transform, (int(north - south), int(east - west)), size, size)

    def widened(self, metres: float | np.ndarray) -> Area:
        """By one distance, or by one for each of `bounds`."""
        return replace(self, bounds=self.bounds + metres * np.array([-1, -1, 1, 1]))

    def outline(self) -> np.ndarray:
        (west, south), (width, height) = self.bounds[:2].tolist(), self.sides.tolist()
        frame = Lattice(self.crs, (west, width, 0.0, south, 0.0, height), (1, 1))
        return frame.coordinates(frame.whole.samples(9))

    def centred(self) -> Area:
        """In the UTM zone of its middle, if that is far from the zone that it is in."""
        middle = self.bounds.reshape(2, 2).mean(axis=0, keepdims=True)
        if abs(middle[0, 0] - _CENTRAL) <= _FAR:
            return self
        crs = local_crs(*in_degrees(middle, self.crs)[0])
        return around(project(self.outline(), self.crs, crs), crs)

    def check_width(self, name: str) -> None:
        if not self.sides.max() <= _WIDEST:
            text = tr(
                "The area is too large for one map: over {0:,.0f} km across. Choose a point "
                "further upstream, or a smaller extent."
            )
            raise InputError(name, text.format(_WIDEST / 1000))


def around(points: np.ndarray, crs: QgsCoordinateReferenceSystem) -> Area:
    return Area(crs, np.concatenate([points.min(axis=0), points.max(axis=0)]))


def area_of(points: list[Point]) -> Area:
    """Of one point, or of the two corners of an extent. Without a CRS they are in degrees."""
    name, degrees = points[0].name, epsg(4326)
    crs = points[0].crs if points[0].crs.isValid() else degrees
    given = around(np.array([[point.x, point.y] for point in points]), crs)
    outline = in_degrees(given.outline(), crs)
    longitude, latitude = outline[len(outline) // 2].tolist()
    if not (np.abs(outline) <= (360, 90)).all():
        text = tr(
            "It is no place on Earth. Pick it on the map, or give longitude before latitude and "
            "name the CRS, as in 15.15,48.15 [EPSG:4326]."
        )
        raise InputError(name, text)
    if outline[:, 1].min() < _SOUTHMOST or outline[:, 1].max() > _NORTHMOST:
        text = tr("ESA WorldCover reaches only from 60° S to 83° N. Check that x comes before y.")
        raise InputError(name, text)
    local = local_crs(longitude, latitude)
    away = np.abs((outline[:, 0] - longitude + 180) % 360 - 180).max()
    places = project(outline, degrees, local) if away < 60 else np.full((1, 2), math.nan)
    area = around(places, local)
    area.check_width(name)
    return area
