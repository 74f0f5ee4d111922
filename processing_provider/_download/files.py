"""Writes the DEM and the land cover into a folder, both or neither."""

from __future__ import annotations

import os
from contextlib import ExitStack
from itertools import count
from pathlib import Path

import numpy as np
from osgeo import gdal

from ...algorithms._runtime.progress import Progress
from .._factors.products import PRODUCTS
from .._grid import Grid
from .._reading.grid.lattice import strips, wkt
from .._writing import Class
from .._writing.gdal import opened
from .._writing.provenance import notices
from .._writing.staging.destinations import Destination
from .._writing.staging.errors import check_room, reporting
from .._writing.staging.formats import family
from .._writing.staging.geopackage import lock
from .._writing.staging.swap import Stage
from .._writing.styles.xml import palette_style, qgis_document
from .world import Fetched

_STEMS = {"DEM": "copernicus_dem", "LAND_COVER": "esa_worldcover_2021"}
_NODATA = -9999.0
_RELIEF = (
    '<pipe><rasterrenderer type="hillshade" band="1" azimuth="315" angle="45" zfactor="1"'
    ' opacity="1" alphaBand="-1"/><rasterresampler zoomedInResampler="bilinear"'
    ' maxOversampling="2"/></pipe>'
)


def check_folder(folder: Path) -> None:
    """Before anything is fetched."""
    stage = Stage(folder / "trial")
    with reporting(Destination("OUTPUT", str(folder))):
        folder.mkdir(parents=True, exist_ok=True)
        stage.create()
    stage.remove()


def write_files(
    folder: Path, found: Fetched, metadata: dict[str, str], progress: Progress
) -> dict[str, str]:
    """The two new files' paths. No earlier download is replaced, since plans may rest on it."""
    with ExitStack() as held:
        with reporting(Destination("OUTPUT", str(folder))):
            lock(folder / "download", held, progress)  # or two at once would pick the same names
        paths = _free_paths(folder)
        _write_both(folder, paths, found, metadata, progress)
    return {name: str(path) for name, path in paths.items()}


def _write_both(
    folder: Path,
    paths: dict[str, Path],
    found: Fetched,
    metadata: dict[str, str],
    progress: Progress,
) -> None:
    step = progress.split(dem=3, cover=1)
    dem, cover = stages = [Stage(path) for path in paths.values()]
    of_dem = [text for size in sorted(found.dems) for text in notices.of_copernicus(size)]
    with ExitStack() as cleanup, ExitStack() as undo:
        with reporting(Destination("OUTPUT", str(folder))):
            for stage in stages:
                cleanup.callback(stage.remove)
                stage.create()
            tags = {**metadata, notices.TAG: "\n".join(of_dem)}
            _write(dem.file, found.grid, found.heights, tags, step.dem)
            tags = {**metadata, notices.TAG: notices.WORLDCOVER}
            _write(cover.file, found.grid, found.cover, tags, step.cover)
            dem.file.with_suffix(".qml").write_text(qgis_document("Symbology", _RELIEF), "utf-8")
            cover.file.with_suffix(".qml").write_text(_cover_style(found.cover), "utf-8")
            check_room(folder)
        progress.check()
        with reporting(Destination("OUTPUT", str(folder))):
            for stage in stages:
                stage.swap_in(undo, set())
        undo.pop_all()


def _free_paths(folder: Path) -> dict[str, Path]:
    choices = (
        {name: folder / f"{stem}{f'_{n}' if n > 1 else ''}.tif" for name, stem in _STEMS.items()}
        for n in count(1)
    )
    return next(paths for paths in choices if all(map(_is_free, paths.values())))


def _is_free(path: Path) -> bool:
    return not any(map(os.path.lexists, (*family(path), path.with_suffix(".qml"))))


def _write(
    file: Path, grid: Grid, values: np.ndarray, tags: dict[str, str], progress: Progress
) -> None:
    is_dem = values.dtype.kind == "f"
    options = [
        "COMPRESS=DEFLATE",
        "ZLEVEL=1",
        "BIGTIFF=IF_SAFER",
        f"PREDICTOR={3 if is_dem else 1}",
    ]
    kind, driver = gdal.GDT_Float32 if is_dem else gdal.GDT_Byte, gdal.GetDriverByName("GTiff")
    with opened(driver.Create(str(file), grid.shape[1], grid.shape[0], 1, kind, options)) as tiff:
        tiff.SetGeoTransform(grid.transform)
        tiff.SetProjection(wkt(grid.crs))
        tiff.SetMetadata(tags)
        band = tiff.GetRasterBand(1)
        band.SetNoDataValue(_NODATA if is_dem else 0)
        if is_dem:
            band.SetUnitType("metre")
        else:
            band.SetColorTable(_colours())
        for strip, step in progress.each(list(strips(grid.shape))):
            band.WriteArray(np.nan_to_num(values[strip.slices], nan=_NODATA), 0, strip.row)
            step.advance(1)


def _colours() -> gdal.ColorTable:
    table = gdal.ColorTable()
    for code, row in PRODUCTS[0].rows.items():
        table.SetColorEntry(code, (*bytes.fromhex(row["colour"]), 255))
    return table


def _cover_style(cover: np.ndarray) -> str:
    """It lets the relief show through."""
    classes = [
        Class(code, f"#{row['colour']}", f"{code} {row['name']}")
        for code, row in PRODUCTS[0].rows.items()
        if code in cover
    ]
    return palette_style(classes).replace('opacity="1"', 'opacity="0.6"')
