"""The tables of a region's catchments as one."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace

from qgis.core import QgsFields

from ....algorithms._runtime.messages import tr
from .table import Table, typed_fields


def joined_table(
    tables: Mapping[int, Table], columns: dict[str, str]
) -> tuple[Table, dict[str, str]]:
    """One table, with each row's catchment in a last column unless there is only number 0."""
    if 0 in tables:
        return tables[0], columns
    model = next(iter(tables.values()))
    name, fields = "catchment", QgsFields(model.fields)
    while name in map(str.lower, fields.names()):
        name = f"in_{name}"
    fields.append(typed_fields([name], whole=[name]).at(0))
    rows = (([*row, n], shape) for n, table in tables.items() for row, shape in table.rows)
    count = sum(table.count for table in tables.values())
    return replace(model, fields=fields, rows=rows, count=count), {**columns, name: tr("Catchment")}
