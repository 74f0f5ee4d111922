"""Puts layers into a GeoPackage that may hold others, and may be open in QGIS."""

from __future__ import annotations

import sqlite3
import time
from collections.abc import Callable, Iterator
from contextlib import ExitStack, closing, contextmanager, suppress
from pathlib import Path

from osgeo import gdal, ogr
from qgis.PyQt.QtCore import QLockFile

from ....algorithms._runtime.messages import tr
from ....algorithms._runtime.progress import Progress
from ..gdal import following, opened
from ..project.loading import Look
from ..styles.xml import is_ours
from .errors import check_room
from .formats import index_options

_UPDATE = gdal.OF_VECTOR | gdal.OF_UPDATE
_PATIENCE_SECONDS = 5
_BUSY = (5, 6)  # SQLITE_BUSY, SQLITE_LOCKED
_STYLE_COLUMNS = (
    "f_table_catalog f_table_schema f_table_name f_geometry_column styleName styleQML styleSLD "
    "useAsDefault description owner ui update_time"
).split()
_MOVE_LAST = (
    "UPDATE gpkg_contents SET rowid = (SELECT max(rowid) + 1 FROM gpkg_contents) "
    "WHERE table_name = ?"
)
_FORGET_RASTER = {
    "gpkg_2d_gridded_tile_ancillary": (
        "DELETE FROM gpkg_2d_gridded_tile_ancillary WHERE tpudt_name = ?"
    ),
    "gpkg_2d_gridded_coverage_ancillary": (
        "DELETE FROM gpkg_2d_gridded_coverage_ancillary WHERE tile_matrix_set_name = ?"
    ),
    "gpkg_metadata_reference": "DELETE FROM gpkg_metadata_reference WHERE table_name = ?",
    "gpkg_extensions": "DELETE FROM gpkg_extensions WHERE table_name = ?",
    "gpkg_tile_matrix": "DELETE FROM gpkg_tile_matrix WHERE table_name = ?",
    "gpkg_tile_matrix_set": "DELETE FROM gpkg_tile_matrix_set WHERE table_name = ?",
    "gpkg_contents": "DELETE FROM gpkg_contents WHERE table_name = ?",
}


def is_database(path: Path) -> bool:
    """Whether it is a GeoPackage with layers. Asks SQLite, as a plain handle drops QGIS's locks."""
    if not path.is_file():
        return False
    try:
        return bool(_contents(path))
    except sqlite3.OperationalError as error:
        if "no such table" in str(error):
            return False
        raise
    except sqlite3.DatabaseError:
        return False


def lock(path: Path, held: ExitStack, progress: Progress) -> None:
    """Keep other CAMF runs, in any process, from adding to `path` until `held` closes."""
    guard = QLockFile(str(_lock_file(path)))
    guard.setStaleLockTime(0)
    while not guard.tryLock(100):
        if guard.error() != QLockFile.LockError.LockFailedError:
            raise PermissionError
        progress.check()
    held.callback(guard.unlock)


def _lock_file(path: Path) -> Path:
    return path.with_name(f".{path.name}.camf-lock")


def check_not_busy(path: Path) -> None:
    """Raise if another program is amid a change. Another CAMF run will be waited for."""
    with closing(sqlite3.connect(path, timeout=_PATIENCE_SECONDS)) as database:
        try:
            database.execute("BEGIN IMMEDIATE")
        except sqlite3.OperationalError as error:
            if "locked" not in str(error):
                raise
            if not _lock_file(path).exists():
                raise RuntimeError(tr("another program is writing to it")) from None


def merge(file: Path, table: str, look: Look, into: Path, progress: Progress) -> None:
    """Copy the layer `table` of `file` into the GeoPackage `into`, replacing its namesake."""
    order = list(_contents(into))
    _drop(into, table)
    with following(progress) as callback, _package(file, gdal.OF_ALL) as source:
        if look.is_raster:
            options = ["APPEND_SUBDATASET=YES", f"RASTER_TABLE={table}"]
            copy = source.GetDriver().CreateCopy(str(into), source, 0, options, callback)
            with opened(copy):
                copy.FlushCache()
        else:
            options = index_options(source.GetLayerByName(table).GetFeatureCount())
            with _package(into) as target:
                how = {"layers": [table], "layerCreationOptions": options, "callback": callback}
                if not gdal.VectorTranslate(target, source, **how):
                    raise RuntimeError(gdal.GetLastErrorMsg())
    if not look.is_raster:
        embed(into, table, look, {})
    _put_in_order(into, order)
    check_room(into.parent)


def embed(file: Path, table: str, look: Look, metadata: dict[str, str]) -> None:
    """Store a vector layer's metadata, and its style where QGIS looks for the default one.

    `saveStyleToDatabase` needs a loaded layer, whose pooled connection would keep the file open.
    """
    with _package(file) as dataset:
        dataset.StartTransaction()
        if (layer := dataset.GetLayerByName(table)) is None:  # its writer met a full disk
            check_room(file.parent)
            raise RuntimeError(gdal.GetLastErrorMsg())
        for key, value in {**metadata, "DESCRIPTION": look.abstract}.items():
            layer.SetMetadataItem(key, value)
        _set_default_style(dataset, table, layer.GetGeometryColumn(), look.style)
        dataset.CommitTransaction()


@contextmanager
def _package(path: Path, flags: int = _UPDATE) -> Iterator[gdal.Dataset]:
    """The open GeoPackage, with fields loaded: with ICU, GDAL first misses an accented name."""
    with opened(gdal.OpenEx(str(path), flags)) as dataset:
        gdal.PushErrorHandler("CPLQuietErrorHandler")
        try:
            for layer in map(dataset.GetLayer, range(dataset.GetLayerCount())):
                if not layer.GetName().isascii():
                    with suppress(RuntimeError):
                        layer.GetLayerDefn()
        finally:
            gdal.PopErrorHandler()
        yield dataset


def _set_default_style(dataset: gdal.Dataset, table: str, geometry: str, style: str) -> None:
    styles = _styles_table(dataset)
    for earlier in [row.GetFID() for row in styles if _is_default_of(row, table)]:
        row = styles.GetFeature(earlier)
        if row["styleName"] == "CAMF" and is_ours(row["styleQML"] or ""):
            styles.DeleteFeature(earlier)
        else:
            row["useAsDefault"] = 0
            styles.SetFeature(row)
    row = ogr.Feature(styles.GetLayerDefn())
    values = ("", "", table, geometry, "CAMF", style, "", 1)
    for column, entry in zip(_STYLE_COLUMNS, values):
        row[column] = entry
    styles.CreateFeature(row)


def copy_database(source: Path, target: Path, check: Callable[[], None] = lambda: None) -> None:
    """Copy in one transaction: readers of `target` see all of the change or none of it."""
    moved = time.monotonic()

    def step(status: int, remaining: int, total: int) -> None:
        nonlocal moved
        check()
        if status not in _BUSY:
            moved = time.monotonic()
        elif time.monotonic() - moved > _PATIENCE_SECONDS:
            raise RuntimeError(tr("another program is writing to it"))

    with closing(sqlite3.connect(source, timeout=0.2)) as reader:
        with closing(sqlite3.connect(target, timeout=0.2)) as writer:
            reader.backup(writer, pages=4096, progress=step, sleep=0.05)


def source_of(path: Path, text: str, table: str, is_raster: bool) -> str:
    """What opens the layer: the plain file name wherever that is enough."""
    peers = [name for name, raster in _contents(path).items() if raster == is_raster]
    if set(peers) <= {table, "layer_styles"} and peers[:1] == [table]:
        return text
    return f"GPKG:{text}:{table}" if is_raster else f"{text}|layername={table}"


def _contents(path: Path) -> dict[str, bool]:
    """Each layer's name, and whether it is a raster."""
    with closing(sqlite3.connect(path)) as database:
        rows = database.execute("SELECT table_name, data_type FROM gpkg_contents ORDER BY rowid")
        return {name: kind in ("tiles", "2d-gridded-coverage") for name, kind in rows}


def _put_in_order(path: Path, earlier: list[str]) -> None:
    """List the layers in their `earlier` order, with the styles last: QGIS opens the first."""
    places = {name.lower(): place for place, name in enumerate(earlier)}
    names = sorted(
        _contents(path), key=lambda n: (n == "layer_styles", places.get(n.lower(), len(places)))
    )
    with closing(sqlite3.connect(path)) as database, database:
        database.executemany(_MOVE_LAST, [(name,) for name in names])


def _drop(path: Path, table: str) -> None:
    for name, is_raster in _contents(path).items():
        if name.lower() != table.lower():
            continue
        if is_raster:
            _drop_raster(path, name)
        else:
            with _package(path) as dataset:
                dataset.DeleteLayer(name)


def _drop_raster(path: Path, table: str) -> None:
    """Delete a raster's table, which GDAL's DeleteLayer cannot."""
    with closing(sqlite3.connect(path)) as database, database:
        present = {name for (name,) in database.execute("SELECT name FROM sqlite_master")}
        for register, statement in _FORGET_RASTER.items():
            if register in present:
                database.execute(statement, (table,))
        database.execute('DROP TABLE "{}"'.format(table.replace('"', '""')))


def _styles_table(dataset: gdal.Dataset) -> ogr.Layer:
    styles = dataset.GetLayerByName("layer_styles")
    if styles is None:
        styles = dataset.CreateLayer("layer_styles", geom_type=ogr.wkbNone, options=["FID=id"])
        if styles is None:
            raise RuntimeError(gdal.GetLastErrorMsg())
        types = {"useAsDefault": ogr.OFTInteger, "update_time": ogr.OFTDateTime}
        for column in _STYLE_COLUMNS:
            field = ogr.FieldDefn(column, types.get(column, ogr.OFTString))
            if column == "useAsDefault":
                field.SetSubType(ogr.OFSTBoolean)
            styles.CreateField(field)
    return styles


def _is_default_of(row: ogr.Feature, table: str) -> bool:
    return bool(row["f_table_name"] == table and row["useAsDefault"])
