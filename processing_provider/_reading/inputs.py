"""Reads the inputs of every algorithm."""

from __future__ import annotations

import math
import os
import re
from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np
from qgis.core import (
    QgsProcessingAlgorithm,
    QgsProcessingContext,
    QgsProcessingFeatureSourceDefinition,
    QgsProcessingParameterDefinition,
    QgsProcessingUtils,
    QgsProperty,
)

from ...algorithms._runtime.messages import InputError, tr
from ...algorithms._runtime.progress import Progress
from .._grid import Grid
from .files import layer_metadata, layer_path, raster_files, sidecar_metadata, vector_files
from .grid.lattice import Lattice
from .grid.working_grid import coarsened, working_grid
from .limits import check_cells
from .rasters.layer import Raster, capture_file, capture_layer
from .rasters.reading import (
    dem_lattice,
    read_class_names,
    read_classes,
    read_elevation,
    read_positive,
    read_quantity,
    read_scale,
    read_unit,
)
from .rasters.roles import Role, Roles, check_label
from .tables.sheets import Sheet, TableFile, file_sheets, layer_sheet, table_file
from .vectors.capture import file_points, layer_features
from .vectors.features import Features, is_null
from .vectors.lines import read_lines
from .vectors.points import Point, point_cell
from .vectors.polygons import Polygons, read_polygons
from .vectors.shapes import LINE, POINT, POLYGON

ONLY_DRAWN = "camf_only_drawn"  # in a raster parameter's metadata: its values are never read


class Inputs:
    """A run's inputs. Make it on the layers' thread; use it, as a context manager, on any."""

    def __init__(
        self,
        algorithm: QgsProcessingAlgorithm,
        parameters: dict[str, Any],
        context: QgsProcessingContext,
    ) -> None:
        self._given: set[str] = set()
        self._titles: dict[str, str] = {}
        self._rasters: dict[str, Raster] = {}
        self._features: dict[str, Features] = {}
        self._sources: dict[str, str] = {}  # of the vector layers that GDAL reads
        self._abstracts: dict[str, str] = {}
        self._drawn: dict[str, str] = {}  # the sources of the rasters that are only drawn
        self._joined: list[tuple[str, str]] = []  # a parameter, and a file that is joined to it
        self._tables: dict[str, TableFile] = {}
        self._points: dict[str, Point] = {}
        self._extents: dict[str, list[Point]] = {}
        self._fields: dict[str, str] = {}
        self._refusals: list[InputError] = []
        self._dem: Lattice | None = None
        self._log = Progress()
        self._averages_heights = False
        self._bands = _chosen_bands(algorithm, parameters, context)
        for definition in algorithm.parameterDefinitions():
            if is_given(definition, parameters, context):
                self._given.add(definition.name())
                self._capture(
                    algorithm, definition, _value(definition, parameters, context), context
                )
        self._cell_size = None
        if self.given("CELL_SIZE"):
            self._cell_size = algorithm.parameterAsDouble(parameters, "CELL_SIZE", context)
        self._roles = Roles(self._rasters.get("DEM"))

    def __enter__(self) -> Inputs:
        if self._refusals:  # only now, as `processing.run` hides the text of an earlier error
            raise self._refusals[0]
        return self

    def __exit__(self, *exception: object) -> None:
        self._rasters.clear()
        self._features.clear()

    def given(self, name: str) -> bool:
        """Whether there is something to read. Algorithms ask `Values.given`."""
        return name in self._given

    def layer_name(self, name: str) -> str:
        return self._titles.get(name, "")

    def metadata(self, name: str) -> dict[str, str]:
        """What a file says of itself: of our outputs, the CAMF_* settings of their run."""
        if name in self._sources:
            return layer_metadata(self._sources[name])
        return dict(self._rasters[name].metadata) if name in self._rasters else {}

    def about(self, name: str) -> str:
        """All that the metadata of a vector layer say, in the project and in its files."""
        stored = [*self.metadata(name).values(), sidecar_metadata(self._features[name].path)]
        return "\n".join([self._abstracts[name], *stored])

    def files(self) -> dict[str, str]:
        """The real path of every file behind an input, with the name of its parameter."""
        found = [(name, raster_files(raster.source)) for name, raster in self._rasters.items()]
        found += [(name, vector_files(layer.path)) for name, layer in self._features.items()]
        found += [(name, vector_files(table.path)) for name, table in self._tables.items()]
        found += [(name, raster_files(source)) for name, source in self._drawn.items()]
        found += [(name, vector_files(path)) for name, path in self._joined]
        return {path: name for name, paths in reversed(found) for path in paths}

    def grid(self, progress: Progress) -> Grid:
        """The working grid of the DEM, in cells of CELL_SIZE if that is given. Reads no pixels."""
        self._log = progress
        check_cells("DEM", self.layer_name("DEM"), self._own_cells().whole.size)
        own = working_grid(self._own_cells(), progress)
        if self._cell_size is None:
            return own
        grid = coarsened(own, self._cell_size, progress)
        # Over fewer cells than two by two, a mean would leave stripes in the slope.
        self._averages_heights = grid.cell_hectares > 3.99 * own.cell_hectares
        return grid

    def elevation(self, grid: Grid, z_unit: int, progress: Progress) -> np.ndarray:
        """The DEM's heights in metres, with NaN for nodata."""
        dem, cells = self._rasters["DEM"], self._own_cells()
        return read_elevation(dem, cells, grid, z_unit, self._averages_heights, progress)

    def quantity(self, name: str, grid: Grid, progress: Progress) -> np.ndarray | None:
        """A factor or a rate per hectare, with NaN for gaps. Resampling keeps its total."""
        if not self.given(name):
            return None
        raster = self._rasters[name]
        self._roles.check_is_not_dem(raster, Role.QUANTITY)
        values = read_quantity(raster, self._own_cells(), grid, progress)
        self._roles.take(raster, Role.QUANTITY, values)
        return values

    def classes(self, name: str, grid: Grid, progress: Progress) -> np.ndarray | None:
        """Whole-number codes as floats, with NaN for gaps."""
        if not self.given(name):
            return None
        raster = self._rasters[name]
        self._roles.check_is_not_dem(raster, Role.CLASSES)
        codes = read_classes(raster, self._own_cells(), grid, progress)
        self._roles.take(raster, Role.CLASSES, codes)
        return codes

    def positive(self, name: str, grid: Grid, progress: Progress) -> np.ndarray:
        """True for the cells that are mostly covered by positive values."""
        self._roles.check_is_not_dem(self._rasters[name], Role.PLAN)
        return read_positive(self._rasters[name], self._own_cells(), grid, progress)

    def class_names(self, name: str) -> dict[int, str]:
        return read_class_names(self._rasters[name]) if self.given(name) else {}

    def scale(self, name: str) -> float:
        """The factor that a raster declares for its stored values. Reading applies it."""
        return read_scale(self._rasters[name])

    def unit(self, name: str) -> str:
        """The unit that a raster states. Reading converts from it, except for K."""
        return read_unit(self._rasters[name])

    def point(self, name: str, grid: Grid) -> int | None:
        """The row-major cell under a point. One that names no CRS is in the DEM's."""
        if not self.given(name):
            return None
        return point_cell(self._points[name], self._own_cells(), grid, self._log)

    def corners(self, name: str) -> list[Point]:
        """A point, or two opposite corners of an extent, for a reader that needs no DEM."""
        return self._extents.get(name) or [self._points[name]]

    def polygons(self, name: str, grid: Grid, progress: Progress) -> Polygons | None:
        if not self.given(name):
            return None
        return read_polygons(self._features[name], self._own_cells(), grid, progress)

    def lines(self, name: str, grid: Grid, progress: Progress) -> list[np.ndarray]:
        """The cells along each line."""
        layer = self._features.get(name)
        return read_lines(layer, self._own_cells(), grid, progress) if layer else []

    def raster(self, name: str) -> Raster | None:
        """A raster with its band chosen, for a reader that needs no DEM."""
        return self._rasters.get(name)

    def features(self, name: str) -> Features | None:
        """A vector layer, for a reader that puts it on the grid itself."""
        return self._features.get(name)

    def field(self, name: str) -> str:
        return self._fields.get(name, "")

    def dem_cells(self) -> Lattice:
        """The DEM's own cells, which may not be the working grid's."""
        return self._own_cells()

    def sheets(self, name: str, progress: Progress) -> list[Sheet]:
        """The rows of a table as text: one sheet, or each of a workbook."""
        if name in self._tables:
            return file_sheets(name, self._tables[name], progress)
        return [layer_sheet(self._features[name], progress)]

    def _own_cells(self) -> Lattice:
        if self._dem is None:
            if "DEM" not in self._rasters:
                raise InputError("DEM", tr("Choose a raster of heights."))
            others = [raster for name, raster in self._rasters.items() if name != "DEM"]
            self._dem = dem_lattice(self._rasters["DEM"], others, self._log)
        return self._dem

    def _capture(
        self,
        algorithm: QgsProcessingAlgorithm,
        definition: QgsProcessingParameterDefinition,
        value: Any,
        context: QgsProcessingContext,
    ) -> None:
        name, kind = definition.name(), definition.type()
        arguments = ({name: value}, name, context)
        if kind == "raster" and ONLY_DRAWN not in definition.metadata():
            raster = self._rasters[name] = _raster(algorithm, *arguments, self._bands.get(name))
            check_label(raster)
            self._titles[name] = raster.title
        elif kind == "raster":
            self._drawn[name] = source_of(value, context)
        elif kind in ("source", "vector"):
            self._capture_features(algorithm, _kinds(definition), *arguments)
        elif kind == "point":
            if not definition.checkValueIsAcceptable(value):
                text = tr("“{0}” is not a point. Write it as x,y or as x,y [EPSG:4326].")
                raise InputError(name, text.format(value))
            point = algorithm.parameterAsPoint(*arguments)
            crs = algorithm.parameterAsPointCrs(*arguments)
            self._points[name] = Point(name, point.x(), point.y(), crs, context.transformContext())
        elif kind == "extent":
            box = algorithm.parameterAsExtent(*arguments)
            if box.isEmpty():
                text = tr("“{0}” is not an extent. Write it as west,east,south,north [EPSG:4326].")
                raise InputError(name, text.format(value))
            crs = algorithm.parameterAsExtentCrs(*arguments)
            self._extents[name] = [
                Point(name, x, y, crs, context.transformContext())
                for x, y in ((box.xMinimum(), box.yMinimum()), (box.xMaximum(), box.yMaximum()))
            ]
        elif kind == "field":
            self._fields[name] = algorithm.parameterAsString(*arguments)

    def _capture_features(
        self,
        algorithm: QgsProcessingAlgorithm,
        kinds: tuple[int, ...] | None,
        parameters: dict[str, Any],
        name: str,
        context: QgsProcessingContext,
    ) -> None:
        value = parameters[name]
        table = table_file(value, context) if kinds is None or POINT in kinds else None
        if table is not None and kinds is None:
            self._tables[name], self._titles[name] = table, os.path.basename(table.path)
            return
        source = algorithm.parameterAsSource(parameters, name, context)
        if isinstance(value, QgsProcessingFeatureSourceDefinition):
            value = _plain(value.source, context)
        layer = (
            QgsProcessingUtils.mapLayerFromString(value, context)
            if isinstance(value, str)
            else algorithm.parameterAsVectorLayer({name: value}, name, context)
        )
        if table is not None and kinds and (layer is None or not layer.isSpatial()):
            self._titles[name], self._abstracts[name] = os.path.basename(table.path), ""
            self._hold(name, partial(file_points, name, table, kinds, context))
            return
        if source is None or layer is None or not layer.isValid():
            self._refusals.append(unloadable(name, value))
            return
        if layer.providerType() == "ogr":
            self._sources[name] = layer.source()
        self._titles[name] = layer.name()
        self._abstracts[name] = layer.metadata().abstract()
        joined = filter(None, (join.joinLayer() for join in layer.vectorJoins()))
        self._joined += [(name, layer_path(one.providerType(), one.source())) for one in joined]
        self._hold(
            name, partial(layer_features, name, layer, source, parameters[name], kinds, context)
        )

    def _hold(self, name: str, capture: Callable[[], Features]) -> None:
        try:
            self._features[name] = capture()
        except InputError as error:
            self._refusals.append(error)


def _kinds(definition: QgsProcessingParameterDefinition) -> tuple[int, ...] | None:
    """The dimensions of the shapes that a parameter takes: none for any, and None for a table."""
    if definition.type() == "vector":
        return None
    return tuple(
        kind for kind in map(int, definition.dataTypes()) if kind in (POINT, LINE, POLYGON)
    )


def is_given(
    definition: QgsProcessingParameterDefinition,
    parameters: dict[str, Any],
    context: QgsProcessingContext,
) -> bool:
    """Whether a parameter has a value, or a default. 0 and False are values."""
    return not _is_blank(_value(definition, parameters, context))


def source_of(value: Any, context: QgsProcessingContext) -> str:
    """The data source that the value of a layer's parameter stands for. No layer is loaded."""
    value = _plain(value, context)
    if isinstance(value, str):
        value = QgsProcessingUtils.mapLayerFromString(value, context, False) or value
    return str(value.source() if hasattr(value, "source") else value)


def _value(
    definition: QgsProcessingParameterDefinition,
    parameters: dict[str, Any],
    context: QgsProcessingContext,
) -> Any:
    return _plain(parameters.get(definition.name(), definition.defaultValue()), context)


def unopened(algorithm: QgsProcessingAlgorithm, parameters: dict[str, Any]) -> dict[str, Any]:
    """Parameters for `checkParameterValues`, with stand-ins for the files that `Inputs` opens.

    QGIS would check a raster by loading it, which scans it and saves statistics beside it, and
    would refuse text tables that it cannot parse.
    """
    opened = ("raster", "vector", "source")
    names = (d.name() for d in algorithm.parameterDefinitions() if d.type() in opened)
    stand_ins = {
        name: QgsProperty.fromExpression("'file'")
        for name in names
        if isinstance(parameters.get(name), str) and os.path.exists(parameters[name])
    }
    return {**parameters, **stand_ins}


def _raster(
    algorithm: QgsProcessingAlgorithm,
    parameters: dict[str, Any],
    name: str,
    context: QgsProcessingContext,
    band: int | None,
) -> Raster:
    value = parameters[name]
    if isinstance(value, str) and not QgsProcessingUtils.mapLayerFromString(value, context, False):
        raster = capture_file(name, value, band)
        if raster is not None:
            return raster
    layer = algorithm.parameterAsRasterLayer(parameters, name, context)
    if layer is None or not layer.isValid():
        raise unloadable(name, value)
    return capture_layer(name, layer, band)


def _chosen_bands(
    algorithm: QgsProcessingAlgorithm, parameters: dict[str, Any], context: QgsProcessingContext
) -> dict[str, int]:
    """The band of each raster `X` that has a parameter `X_BAND`. A dialog's “Not set” is -1."""
    bands = {}
    for definition in algorithm.parameterDefinitions():
        if definition.type() == "band" and is_given(definition, parameters, context):
            text = str(_value(definition, parameters, context)).strip().removesuffix(".0")
            if not re.fullmatch(r"-?[0-9]+", text):
                problem = tr("“{0}” is not a band's number. Give a whole number, from 1.")
                raise InputError(definition.name(), problem.format(text))
            if text != "-1":
                bands[definition.name().removesuffix("_BAND")] = int(text)
    return bands


def _plain(value: Any, context: QgsProcessingContext) -> Any:
    """The value of an expression, or the text of a path."""
    if isinstance(value, QgsProperty):
        return value.value(context.expressionContext())[0]
    return os.fspath(value) if isinstance(value, os.PathLike) else value


def _is_blank(value: Any) -> bool:
    if isinstance(value, str):
        return not value.strip()
    if isinstance(value, float):
        return math.isnan(value)
    return is_null(value) or (isinstance(value, list) and not value)


def unloadable(name: str, value: Any) -> InputError:
    text = tr(
        "“{0}” could not be loaded. Check that the file exists, is whole, and is the right "
        "kind of layer."
    )
    return InputError(name, text.format(value.name() if hasattr(value, "name") else value))
