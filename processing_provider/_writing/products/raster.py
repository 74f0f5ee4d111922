"""Writes a grid of values in any format that GDAL can create."""

from __future__ import annotations

from contextlib import AbstractContextManager
from itertools import product
from pathlib import Path

import numpy as np
from osgeo import gdal
from qgis.core import QgsCoordinateReferenceSystem

from ....algorithms._runtime.messages import InputError, tr
from ....algorithms._runtime.progress import Progress
from ..._grid import Grid
from ..gdal import following, opened
from ..staging.destinations import Destination
from ..staging.formats import holds
from ..staging.swap import Stage
from ..styles.kinds import Kind
from .mosaic import Mosaic

_TIFF = ["COMPRESS=DEFLATE", "ZLEVEL=1", "BIGTIFF=IF_SAFER", "TILED=YES"]
_ROWS, _COLUMNS = 256, 4096  # written at once: whole tiles, so that none is compressed twice


def write_raster(
    destination: Destination,
    stage: Stage,
    grid: Grid,
    values: np.ndarray | Mosaic,
    kind: Kind,
    metadata: dict[str, str],
    progress: Progress,
) -> None:
    if destination.driver == "SAGA":  # some versions of its driver fail with no useful remedy
        x, size, _, y, _, _ = grid.transform
        _check_placed(destination, (x, size, 0, y, 0, -size), grid)
    whole = kind.is_whole and holds(destination.driver, "Int32")
    direct = destination.driver == "GTiff"
    step = progress.split(fill=3, convert=0 if direct else 7)
    tiff = stage.file if direct else stage.scratch / "source.tif"
    with _create_tiff(tiff, grid.shape, gdal.GDT_Int32 if whole else gdal.GDT_Float32) as dataset:
        _label(dataset, grid, kind, metadata)
        _fill(dataset, values, step.fill)
        if not direct:
            _convert(dataset, destination, stage.file, step.convert)
            with opened(gdal.Open(str(stage.file))) as written:
                _check_placed(destination, written.GetGeoTransform(), grid)
    _check_whole(tiff)


def _create_tiff(
    path: Path, shape: tuple[int, int], data_type: int
) -> AbstractContextManager[gdal.Dataset]:
    driver = gdal.GetDriverByName("GTiff")
    return opened(driver.Create(str(path), shape[1], shape[0], 1, data_type, _TIFF))


def _label(dataset: gdal.Dataset, grid: Grid, kind: Kind, metadata: dict[str, str]) -> None:
    dataset.SetGeoTransform(grid.transform)
    if grid.crs.isValid():
        variant = QgsCoordinateReferenceSystem.WktVariant.WKT_PREFERRED_GDAL
        dataset.SetProjection(grid.crs.toWkt(variant))
    dataset.SetMetadata(metadata)
    band = dataset.GetRasterBand(1)
    band.SetNoDataValue(kind.nodata)
    band.SetUnitType(kind.units)
    band.SetDescription(kind.units)


def _fill(dataset: gdal.Dataset, values: np.ndarray | Mosaic, progress: Progress) -> None:
    """GDAL fills the tiles that are left out with nodata, and far more quickly."""
    band, (rows, columns) = dataset.GetRasterBand(1), values.shape
    for top, left in product(range(0, rows, _ROWS), range(0, columns, _COLUMNS)):
        progress.advance(top / rows)
        part = np.s_[top : top + _ROWS, left : left + _COLUMNS]
        if isinstance(values, Mosaic) and not values.holds(*part):
            continue
        block = values[part]
        if band.DataType != gdal.GDT_Int32:
            block = block.astype(np.float32)
        block = np.where(np.isfinite(block), block, band.GetNoDataValue())
        block = block.astype(np.int32 if band.DataType == gdal.GDT_Int32 else np.float32)
        band.WriteRaster(left, top, block.shape[1], len(block), block.tobytes())
        band.FlushCache()


def _convert(
    source: gdal.Dataset, destination: Destination, file: Path, progress: Progress
) -> None:
    options = {
        "AAIGrid": ["SIGNIFICANT_DIGITS=9"] if _is_real(source) else [],
        "GPKG": [f"RASTER_TABLE={destination.table}"],
    }.get(destination.driver, [])
    driver = gdal.GetDriverByName(destination.driver)
    with following(progress) as callback:
        with opened(driver.CreateCopy(str(file), source, 0, options, callback)) as copy:
            # Formats with no place for these keep them in a .aux.xml file.
            copy.SetMetadata({**source.GetMetadata(), **copy.GetMetadata()})


def _is_real(dataset: gdal.Dataset) -> bool:
    return bool(dataset.GetRasterBand(1).DataType == gdal.GDT_Float32)


def _check_whole(tiff: Path) -> None:
    """Raise if the file's end cannot be read: GDAL may say nothing when it finds no room."""
    with opened(gdal.Open(str(tiff))) as dataset:
        if dataset.ReadRaster(0, dataset.RasterYSize - 1, dataset.RasterXSize, 1) is None:
            raise RuntimeError(tr("the file is incomplete"))


def _check_placed(destination: Destination, written: tuple[float, ...], grid: Grid) -> None:
    """Raise if the format has dropped the grid's place, as some do for oblong or turned cells."""
    reach = np.array([1, grid.shape[1], grid.shape[0]] * 2)
    drift = np.abs(np.subtract(written, grid.transform)) * reach
    if drift.max() > 0.01 * np.hypot(grid.transform[1], grid.transform[4]):
        raise InputError(
            destination.name,
            tr(
                "A {0} file cannot hold this grid, whose cells are {1:.6g} m by {2:.6g} m: the map "
                "would lie in the wrong place. Write a GeoTIFF (.tif) instead."
            ).format(Path(destination.text).suffix, grid.cell_width, grid.cell_height),
        )
