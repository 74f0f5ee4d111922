"""Reads points from a table that has columns of coordinates."""

from __future__ import annotations

import re
from dataclasses import replace
from typing import NamedTuple

from qgis.core import QgsFeature, QgsField, QgsFields, QgsGeometry, QgsPointXY

from ....algorithms._runtime.messages import InputError, tr
from ..tables.cells import EITHER, THOUSANDS, cell_of, is_blank, number_in, text_of
from ..tables.delimited import Row
from ..tables.header import Column, Header, find_header, plain_title
from ..tables.key_column import only_place
from ..tables.sheets import Sheet
from .snapshot import Listed

_FORMS = ("{}", "{}_dd", "{}_dec", "{}_deg", "{}_wgs84", "decimal_{}", "gps_{}", "dec_{}_va")
_LONGITUDES, _LATITUDES = (
    tuple(form.format(word) for form in _FORMS for word in words.split())
    for words in ("longitude lon lng long longitud", "latitude lat latitud")
)
_EASTINGS = ("x", "easting", "east", "este", "point_x", "x_coord", "coord_x", "utm_x", "utm_e")
_NORTHINGS = ("y", "northing", "north", "norte", "point_y", "y_coord", "coord_y", "utm_y", "utm_n")
_PART = r"(\d+(?:[.,]\d+)?)"
_ANGLE = re.compile(
    rf"([-+NSEWO]?) ?{_PART}(?:[°o: ]+(?:{_PART}(?:['′’: ]+(?:{_PART}[\"”′' ]*)?)?)?)? ?([NSEWO]?)"
)


class PointTable(NamedTuple):
    points: Listed
    in_degrees: bool
    note: str


def read_point_table(name: str, title: str, sheets: list[Sheet]) -> PointTable:
    """A feature for each row, with every column as a field of text."""
    columns = [
        Column("x", tr("longitude or x"), _LONGITUDES, _EASTINGS),
        Column("y", tr("latitude or y"), _LATITUDES, _NORTHINGS),
    ]
    header = find_header(name, sheets, columns, [columns])
    x, y = (
        only_place(header, replace(column, parameter=name), header.places[column.parameter])
        for column in columns
    )
    rows = [row for row in header.body if _is_a_point(row, x, y)]
    named = plain_title(header.title(x)) in map(plain_title, _LONGITUDES)
    in_degrees = named or all(_degrees(row, x, 180) and _degrees(row, y, 90) for row in rows)
    fields = _fields(header)
    features: list[QgsFeature] = []
    for row in rows:
        feature = QgsFeature(fields, len(features))
        feature.setAttributes([_attribute(row, at) for at in range(fields.count())])
        east = _coordinate(name, header, row, x, 360 if in_degrees else None)
        north = _coordinate(name, header, row, y, 90 if in_degrees else None)
        feature.setGeometry(QgsGeometry.fromPointXY(QgsPointXY(east, north)))
        features.append(feature)
    text = tr("The points of “{0}” come from its columns “{1}” and “{2}”.")
    note = text.format(title, header.title(x), header.title(y))
    return PointTable(Listed(fields, features), in_degrees, note)


def _fields(header: Header) -> QgsFields:
    fields = QgsFields()
    for place in range(len(header.row.cells)):
        title = text_of(header.row, place)
        is_new = title and fields.lookupField(title) < 0
        fields.append(QgsField(title if is_new else f"field_{place + 1}"))
    return fields


def _is_a_point(row: Row, x: int, y: int) -> bool:
    """False for an empty row, a note, a row of units, and the header again."""
    if any(re.search(r"\d", cell_of(row, at)) for at in (x, y)):
        return True
    return any(number_in(cell_of(row, at)) is not None for at in range(len(row.cells)))


def _coordinate(name: str, header: Header, row: Row, place: int, most: int | None) -> float:
    """Degrees up to `most`, or with None a distance."""
    text = cell_of(row, place)
    if len(row.cells) > len(header.row.cells) and any(row.cells[len(header.row.cells) :]):
        problem = tr(
            "Row {0} has more cells than the header. Put quotes around names and decimals that "
            "hold the separator, or save the table with semicolons."
        )
        raise InputError(name, problem.format(row.number))
    if most is not None:
        number = next(iter(_degrees(row, place, most)), None)
        wanted = tr("degrees up to {0}").format(most)
    else:
        grouped = THOUSANDS.fullmatch(text)
        number, wanted = (
            number_in(text.replace(grouped[1], "") if grouped else text),
            tr("a number"),
        )
    if number is None:
        problem = tr("Row {0} has “{1}” under “{2}”. Give {3}, or remove the row.")
        raise InputError(name, problem.format(row.number, text, header.title(place), wanted))
    return number


def _degrees(row: Row, place: int, most: int) -> list[float]:
    """The cell's angle, perhaps with minutes and seconds; empty if it holds none up to `most`."""
    text = cell_of(row, place)
    angle = number_in(text)
    if angle is None and (found := _ANGLE.fullmatch(text)):
        before, *typed, after = found.groups("0")
        degrees, minutes, seconds = (number_in(part) or 0.0 for part in typed)
        sign = -1 if {before, after} & {"-", "S", "W", "O"} else 1
        angle = (
            sign * (degrees + minutes / 60 + seconds / 3600) if max(minutes, seconds) < 60 else None
        )
    return [angle] if angle is not None and abs(angle) <= most else []


def _attribute(row: Row, place: int) -> str | None:
    """The cell's text; a number is written with a decimal point, unless it may be thousands."""
    text = cell_of(row, place)
    number = number_in(text.removesuffix("%").strip())
    if number is None or EITHER.fullmatch(text):
        return None if is_blank(text) else text_of(row, place)
    return repr(number / 100) if text.endswith("%") else text.replace(",", ".")
