"""Writes rows, with or without geometry, to a vector file or any other sink."""

from __future__ import annotations

import json
import os
import re
import zipfile
from collections.abc import Container, Iterable, Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
from qgis.core import (
    NULL,
    Qgis,
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransformContext,
    QgsFeature,
    QgsFeatureSink,
    QgsField,
    QgsFields,
    QgsGeometry,
    QgsVectorFileWriter,
    QgsWkbTypes,
)
from qgis.PyQt import QtCore, sip

from ....algorithms._runtime.messages import InputError, tr
from ....algorithms._runtime.progress import Progress
from ..staging.destinations import Destination
from ..staging.formats import index_options

Row = tuple[list[Any], "QgsGeometry | None"]
BATCH = 2000
_SHEET_ROWS = 1_048_575
_BOOL_AND_TEXT = (1, 10)  # Qt's numbers for those types, in Qt 5 and 6
_FORMULA = re.compile(r"\s*([=@]|of:=|[-+](?![\d.,]*$))")


@dataclass(frozen=True)
class Table:
    fields: QgsFields
    rows: Iterable[Row]
    count: int
    crs: QgsCoordinateReferenceSystem
    geometry_type: Any = QgsWkbTypes.Type.NoGeometry

    @property
    def has_geometry(self) -> bool:
        return bool(self.geometry_type != QgsWkbTypes.Type.NoGeometry)


def typed_fields(
    names: Iterable[str], whole: Container[str] = ("rank",), text: Container[str] = ()
) -> QgsFields:
    """Fields of these names: real numbers, unless they are among `whole` or `text`."""
    if Qgis.QGIS_VERSION_INT >= 33800:
        types, string = QtCore.QMetaType.Type, QtCore.QMetaType.Type.QString
    else:
        types, string = QtCore.QVariant, QtCore.QVariant.String
    fields = QgsFields()
    for name in names:
        kind = string if name in text else types.Int if name in whole else types.Double
        fields.append(QgsField(name, kind))
    return fields


def is_nested(field: QgsField) -> bool:
    """Whether it holds lists, JSON, bytes or the like, which most formats cannot store."""
    is_plain = field.isNumeric() or field.isDateOrTime()
    return not is_plain and int(getattr(field.type(), "value", field.type())) not in _BOOL_AND_TEXT


def as_text(value: Any) -> str | None:
    """The value of a nested field: lists and maps as JSON, and bytes in hexadecimal."""
    if value is None or (type(value) is type(NULL) and value == NULL):
        return None
    if isinstance(value, (QtCore.QByteArray, bytes)):
        return bytes(value).hex()
    if isinstance(value, QgsGeometry):
        return str(value.asWkt())
    return (
        value if isinstance(value, str) else json.dumps(value, ensure_ascii=False, default=_printed)
    )


def _printed(value: Any) -> str | None:
    return None if value == NULL else str(value)


def plain_rows(columns: Sequence[np.ndarray | None], count: int) -> Iterator[list[Any]]:
    """The columns side by side, as Python's own values. One that is None stays empty."""
    for start in range(0, count, BATCH):
        part = slice(start, min(start + BATCH, count))
        size = part.stop - part.start
        yield from map(
            list, zip(*([None] * size if c is None else c[part].tolist() for c in columns))
        )


def write_file(destination: Destination, file: Path, table: Table, progress: Progress) -> None:
    if destination.driver in ("XLSX", "ODS") and table.count > _SHEET_ROWS:
        raise InputError(
            destination.name,
            tr("{0:,} rows do not fit in a spreadsheet. Write a .csv or .gpkg file.").format(
                table.count
            ),
        )
    if destination.driver in ("CSV", "ODS") and not all(f.isNumeric() for f in table.fields):
        table = _without_formulas(table)
    writer = QgsVectorFileWriter.create(
        str(file.with_suffix(".shp") if file.suffix == ".dbf" else file),
        table.fields,
        table.geometry_type,
        table.crs,
        QgsCoordinateTransformContext(),
        _options(destination, table),
    )
    try:
        if writer.hasError() != QgsVectorFileWriter.WriterError.NoError:
            raise RuntimeError(writer.errorMessage())
        pour(table, writer, progress)
    finally:
        sip.delete(writer)
    if not _is_whole(file, destination.driver):
        raise RuntimeError(tr("the file is incomplete"))


def pour(table: Table, sink: QgsFeatureSink, progress: Progress) -> None:
    feature = QgsFeature(table.fields)
    for done, (attributes, geometry) in enumerate(table.rows):
        if done % BATCH == 0:
            progress.advance(done / table.count)
        # Qt takes a subclass of str, such as a translated text, for an object.
        feature.setAttributes([str(v) if isinstance(v, str) else v for v in attributes])
        if geometry is not None:
            feature.setGeometry(geometry)
        if not sink.addFeature(feature, QgsFeatureSink.Flag.FastInsert):
            raise RuntimeError(sink.lastError())


def _is_whole(file: Path, driver: str) -> bool:
    """Whether the file is complete. Some drivers say nothing when their last bytes find no room."""
    if driver in ("XLSX", "ODS"):
        return zipfile.is_zipfile(file)
    if driver == "GeoJSON":
        with file.open("rb") as text:
            text.seek(-8, os.SEEK_END)
            return text.read().split()[-2:] == [b"]", b"}"]
    return file.is_file()


def _options(destination: Destination, table: Table) -> QgsVectorFileWriter.SaveVectorOptions:
    options = QgsVectorFileWriter.SaveVectorOptions()
    options.driverName = destination.driver
    options.layerName = destination.table
    options.fileEncoding = "UTF-8"
    if table.has_geometry and destination.driver == "GPKG":
        options.layerOptions = index_options(table.count)
    elif table.has_geometry and destination.driver == "CSV":
        options.layerOptions = ["GEOMETRY=AS_WKT", "WRITE_BOM=YES"]
    elif table.has_geometry and destination.driver == "GeoJSON":
        # GeoJSON can name a CRS only by its code; without one, readers assume degrees.
        if table.crs.isValid() and not table.crs.authid().startswith("EPSG:"):
            options.layerOptions = ["RFC7946=YES"]
    return options


def _without_formulas(table: Table) -> Table:
    """The values, with an apostrophe before text such as `=A1` that a spreadsheet would compute."""
    fields = QgsFields()
    for field in table.fields:
        renamed = QgsField(field)
        renamed.setName(_inert(field.name()))
        fields.append(renamed)
    rows = (([_inert(value) for value in values], geometry) for values, geometry in table.rows)
    return Table(fields, rows, table.count, table.crs, table.geometry_type)


def _inert(value: Any) -> Any:
    return f"'{value}" if isinstance(value, str) and _FORMULA.match(value) else value
