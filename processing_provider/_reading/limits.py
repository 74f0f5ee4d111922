"""The most that an input may hold. docs/inputs.md has them all in one table."""

from __future__ import annotations

from ...algorithms._runtime.messages import InputError, tr

_CELLS = 10_000_000_000
_TABLE_BYTES = 20_000_000
_TABLE_ROWS, _TABLE_CELLS = 400_000, 20_000_000
_FEATURES, _FEW_FEATURES = 5_000_000, {"OUTLETS": 100_000, "CATCHMENTS": 100_000}


def check_cells(name: str, title: str, cells: int) -> None:
    """Refuse a raster of which so many cells would be read."""
    if cells > _CELLS:
        text = tr(
            "“{0}” has {1:,} cells to read, and the most is {2:,}. Clip it to your area, or make "
            "its cells larger with Warp (Reproject)."
        )
        raise InputError(name, text.format(title, cells, _CELLS))


def check_table_file(name: str, size: int) -> None:
    if size > _TABLE_BYTES:
        text = tr(
            "The file is too large: it has {0:,.1f} MB, and the most for a table is {1:,.0f} MB. "
            "Keep only the rows and columns that you need."
        )
        raise InputError(name, text.format(size / 1e6, _TABLE_BYTES / 1e6))


def check_rows(name: str, rows: int, columns: int = 1) -> None:
    if rows > (most := min(_TABLE_ROWS, _TABLE_CELLS // max(columns, 1))):
        text = tr("The table has {0:,} rows, and the most is {1:,}. Keep only those of your area.")
        raise InputError(name, text.format(rows, most))


def check_features(name: str, title: str, count: int) -> None:
    if count > (most := _FEW_FEATURES.get(name, _FEATURES)):
        text = tr(
            "“{0}” has {1:,} features, and the most is {2:,}. Clip or filter it to your area."
        )
        raise InputError(name, text.format(title, count, most))
