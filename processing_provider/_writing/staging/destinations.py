"""Reads from the parameters where each output should go."""

from __future__ import annotations

import os
import re
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from qgis.core import (
    QgsDataSourceUri,
    QgsProcessing,
    QgsProcessingContext,
    QgsProcessingOutputLayerDefinition,
    QgsProcessingUtils,
    QgsProject,
    QgsProperty,
)

from ....algorithms._runtime.messages import InputError, tr
from .formats import raster_driver, vector_driver

RASTER, SINK, FILE = "rasterDestination", "sink", "fileDestination"
_TABLE = QgsProcessing.SourceType.TypeVector
_PROVIDER = re.compile(r"\w{3,}:")


@dataclass(frozen=True)
class Destination:
    """A file, a layer in a GeoPackage, or (without `path`) a memory layer or database table."""

    name: str  # of the parameter
    text: str  # as given, with the extension filled in
    path: Path | None = None
    driver: str = ""
    table: str = ""
    names_table: bool = False
    temporary: bool = False
    project: QgsProject | None = None  # where the layer is to be loaded
    layer_name: str = ""


def resolve(definition: Any, value: Any, context: QgsProcessingContext) -> Destination | None:
    """The output's destination, or None if it is skipped."""
    name = definition.name()
    value = definition.defaultValue() if value is None else value
    loading: dict[str, Any] = {}
    appends = False
    if isinstance(value, QgsProcessingOutputLayerDefinition):
        # A model passes its output's name, which may be just the parameter's.
        layer_name = "" if value.destinationName == name else value.destinationName
        loading = {"project": value.destinationProject, "layer_name": layer_name}
        value, appends = value.sink, value.useRemapping()
    if isinstance(value, QgsProperty):
        value = value.valueAsString(context.expressionContext(), "")[0]
    if not value:
        return None
    text = str(value)
    if text == QgsProcessing.TEMPORARY_OUTPUT:
        text = definition.generateTemporaryDestination()
    file, table = _split(text)
    if definition.type() == SINK and (appends or _PROVIDER.match(file)):
        return Destination(name, text, **loading)
    if not Path(file).suffix:
        file = f"{file}.{definition.defaultFileExtension()}"
    if definition.type() == SINK and definition.dataType() == _TABLE and file.endswith(".shp"):
        file = f"{file[:-4]}.dbf"  # all there is to a shapefile without shapes
    path = Path(os.path.realpath(file))
    driver = _driver(definition, path)
    return Destination(
        name,
        file,
        path,
        driver,
        table or path.stem,
        names_table=bool(table) and driver == "GPKG",
        temporary=is_temporary(file),
        **loading,
    )


def is_temporary(file: str) -> bool:
    """Whether QGIS deletes `file` when it closes."""
    return Path(QgsProcessingUtils.tempFolder()) in Path(file).parents


def _split(text: str) -> tuple[str, str]:
    """The file, and the layer in it if one is named. QGIS keeps its own parser private."""
    if text.startswith("ogr:"):
        uri = QgsDataSourceUri(text[4:])
        return (uri.database(), uri.table()) if uri.database() else _split(text[4:])
    file, _, table = text.partition("|layername=")
    return file, table


def _driver(definition: Any, path: Path) -> str:
    if definition.type() == FILE:
        return ""
    if definition.type() == RASTER:
        driver, usual = raster_driver(path.suffix), ".tif, .asc, .sdat, .rst, .img, .gpkg"
    else:
        driver, usual = vector_driver(path.suffix), ".gpkg, .shp, .geojson, .csv, .xlsx, .ods"
    if not driver:
        raise InputError(
            definition.name(),
            tr("This output cannot be written as a {0} file. End its name in one of {1}.").format(
                path.suffix, usual
            ),
        )
    return driver
