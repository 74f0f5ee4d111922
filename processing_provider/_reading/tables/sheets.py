"""Gets the cells of a table as text, from a text file, a workbook or a layer."""

from __future__ import annotations

import os
from dataclasses import dataclass
from typing import Any

from osgeo import gdal
from qgis.core import QgsProcessingContext, QgsProcessingUtils, QgsVectorLayer

from ....algorithms._runtime.messages import InputError, tr
from ....algorithms._runtime.progress import Progress
from ..files import layer_path
from ..gdal import GdalError, call, configured
from ..limits import check_rows, check_table_file
from ..vectors.features import Features, is_null
from .delimited import Row, readings

_TEXT = (".csv", ".tsv", ".txt", ".tab", ".dat", "")
_WORKBOOKS = (".xlsx", ".xlsm", ".ods", ".xls")
_AS_TEXT = {
    f"OGR_{driver}_{option}": value
    for driver in ("XLSX", "ODS", "XLS")
    for option, value in (("HEADERS", "DISABLE"), ("FIELD_TYPES", "STRING"))
}


@dataclass(frozen=True)
class Sheet:
    """Rows, with the header somewhere among them. A text file has one for each separator."""

    title: str  # of a workbook's sheet
    rows: list[Row]


@dataclass(frozen=True)
class TableFile:
    path: str
    sheet: str = ""


def table_file(value: Any, context: QgsProcessingContext) -> TableFile | None:
    """The file to read for a table, or None where QGIS should read it.

    QGIS misreads titles, UTF-16 and mixed columns, so a layer that merely shows a text file or a
    sheet is read from its file. One with a filter, edits, joins or added fields is not.
    """
    layer = value
    if isinstance(value, str):
        path, _, sheet = value.partition("|layername=")
        if os.path.isfile(path) and _extension(path) in _TEXT + _WORKBOOKS and "|" not in sheet:
            return None if _is_mapinfo(path) else TableFile(path, sheet)
        layer = QgsProcessingUtils.mapLayerFromString(value, context, False)
    if not isinstance(layer, QgsVectorLayer) or not _shows_its_file(layer):
        return None
    path = layer_path(layer.providerType(), layer.source())
    if not os.path.isfile(path) or _extension(path) not in _TEXT + _WORKBOOKS or _is_mapinfo(path):
        return None
    return TableFile(path, layer.source().partition("|layername=")[2].partition("|")[0])


def _shows_its_file(layer: QgsVectorLayer) -> bool:
    return bool(
        layer.providerType() == "ogr"
        and layer.isValid()
        and not (layer.subsetString() or layer.isModified())
        and layer.fields().count() == layer.dataProvider().fields().count()
    )


def _extension(path: str) -> str:
    return os.path.splitext(path)[1].lower()


def _is_mapinfo(path: str) -> bool:
    return _extension(path) == ".tab" and os.path.exists(path[:-4] + ".dat")


def file_sheets(name: str, table: TableFile, progress: Progress) -> list[Sheet]:
    try:
        check_table_file(name, os.path.getsize(table.path))
        if _extension(table.path) in _WORKBOOKS:
            return _workbook(name, table, progress)
        return [Sheet("", rows) for rows in readings(name, table.path, progress)]
    except (OSError, GdalError) as error:
        text = tr("“{0}” could not be read ({1}). Close it in other programs, or save it as CSV.")
        raise InputError(name, text.format(os.path.basename(table.path), error)) from None


def _workbook(name: str, table: TableFile, progress: Progress) -> list[Sheet]:
    sheets = []
    with configured(**_AS_TEXT):
        book = call(gdal.OpenEx, table.path, gdal.OF_VECTOR | gdal.OF_VERBOSE_ERROR)
        for layer in map(book.GetLayer, range(book.GetLayerCount())):
            if table.sheet in ("", layer.GetName()):
                check_rows(name, layer.GetFeatureCount() - 1, layer.GetLayerDefn().GetFieldCount())
                rows = []
                for feature in layer:
                    progress.check()
                    cells = [feature.GetFieldAsString(i) for i in range(feature.GetFieldCount())]
                    rows.append(Row(feature.GetFID(), cells))
                sheets.append(Sheet(layer.GetName(), rows))
    return sheets


def layer_sheet(features: Features, progress: Progress) -> Sheet:
    if features.doubt:
        progress.doubt("layers", features.name, features.doubt)
    check_rows(features.name, features.source.featureCount(), features.source.fields().count())
    rows = [Row(0, features.source.fields().names())]
    for feature in features.source.getFeatures():
        progress.check()
        cells = ["" if is_null(value) else str(value) for value in feature.attributes()]
        rows.append(Row(len(rows), cells))
    return Sheet("", rows)
