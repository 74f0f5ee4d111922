"""Reads the rasters of a run onto its working grid, and logs what had to be adapted."""

from __future__ import annotations

import re
from collections.abc import Collection
from contextlib import ExitStack
from dataclasses import replace

import numpy as np

from ....algorithms._runtime.messages import InputError, tr
from ....algorithms._runtime.progress import Progress
from ..._grid import Grid
from .. import units
from ..grid.globe import Read
from ..grid.lattice import Lattice, Window, crs_name
from ..grid.resampling import Content, onto
from .band_choice import BandChoice
from .fills import FillWatch
from .heights import check_heights, metres_per_height, undeclared_nodata
from .layer import Raster
from .roles import RATES, CodeWatch, check_holds_heights
from .windows import Band, open_band

_WETTEST = 15  # metres of rain a year


def dem_lattice(dem: Raster, others: list[Raster], progress: Progress) -> Lattice:
    """The DEM's own cells. Without a CRS it takes that of another input on the same cells."""
    with open_band(dem) as band:
        lattice = band.lattice
    if lattice.crs.isValid():
        return lattice
    for other in others:
        with open_band(other) as band:
            if other.crs.isValid() and _coincide(band.lattice, lattice):
                text = tr("The DEM has no CRS. It is given that of “{layer}”, {crs}.")
                progress.warn(text.format(layer=other.title, crs=crs_name(band.lattice.crs)))
                return replace(lattice, crs=band.lattice.crs)
    return lattice


def read_elevation(
    raster: Raster, dem: Lattice, grid: Grid, z_unit: int, by_mean: bool, progress: Progress
) -> np.ndarray:
    shores = [np.inf]  # the lowest heights above 0, which a mean would blur
    with open_band(raster) as band:
        check_holds_heights(raster, band.unit)
        crs = raster.crs if raster.crs.isValid() else dem.crs
        factor = metres_per_height(z_unit, band.unit, band.vertical_unit(), crs, progress)
        band.suspect = lambda stored, values: undeclared_nodata(stored, values * factor)

        def metres(window: Window) -> np.ndarray:
            values = band.read(window)
            if by_mean:
                shores.append(factor * values.min(where=values > 0, initial=np.inf))
            return values if factor == 1.0 else values.astype(np.float64) * factor

        content = Content.QUANTITY if by_mean else Content.SURFACE
        elevation = _read(band, dem, metres, content, grid, progress)
    check_heights(elevation, progress, min(shores) if by_mean else None)
    return elevation


def read_quantity(raster: Raster, dem: Lattice, grid: Grid, progress: Progress) -> np.ndarray:
    with open_band(raster) as band, ExitStack() as held:
        others = (replace(raster, band=BandChoice(number)) for number in raster.band.others)
        bands = [band, *(held.enter_context(open_band(other)) for other in others)]
        source = _placed(band, dem, progress)
        watch, fills = CodeWatch(raster, band.has_legend), FillWatch(raster.name, raster.title)
        factor = _unit_factor(band, progress)

        def amounts(window: Window) -> np.ndarray:
            values = fills.see(watch.see(_mean(bands, window)))
            return values if factor == 1.0 else values.astype(np.float64) * factor

        values = _read(band, source, amounts, Content.QUANTITY, grid, progress)
        stated = _stated_unit(band)
    watch.check(progress)
    fills.check(progress)
    # A bare “m” may be left over from a DEM, so the values must agree with it.
    if (
        raster.name == "RAINFALL_RASTER"
        and units.is_metres(stated)
        and np.nanmax(values) < _WETTEST
    ):
        progress.note(units.converted(raster.title, stated, 1000, tr("mm a year")))
        return values.astype(np.float64) * 1000
    return values


def _mean(bands: list[Band], window: Window) -> np.ndarray:
    """Each cell's mean over the bands that have a value there."""
    if len(bands) == 1:
        return bands[0].read(window)
    total, count = np.zeros((2, *window.shape))
    for band in bands:
        values = band.read(window)
        total += np.nan_to_num(values)
        count += ~np.isnan(values)
    return np.asarray(total / np.where(count > 0, count, np.nan))


def read_classes(raster: Raster, dem: Lattice, grid: Grid, progress: Progress) -> np.ndarray:
    with open_band(raster) as band:

        def codes(window: Window) -> np.ndarray:
            return _whole(band.read(window), raster)

        return _read(band, _placed(band, dem, progress), codes, Content.CLASSES, grid, progress)


def read_positive(raster: Raster, dem: Lattice, grid: Grid, progress: Progress) -> np.ndarray:
    with open_band(raster) as band:

        def positive(window: Window) -> np.ndarray:
            return (band.read(window) > 0).astype(np.float32)

        source = _placed(band, dem, progress)
        return _read(band, source, positive, Content.QUANTITY, grid, progress) >= 0.5


def read_class_share(
    raster: Raster, codes: Collection[int], dem: Lattice, grid: Grid, progress: Progress
) -> np.ndarray:
    """The share of each cell that these classes cover."""
    with open_band(raster) as band:

        def among(window: Window) -> np.ndarray:
            return np.isin(np.rint(band.read(window)), list(codes)).astype(np.float32)

        return _read(band, _placed(band, dem, progress), among, Content.QUANTITY, grid, progress)


def read_class_names(raster: Raster) -> dict[int, str]:
    with open_band(raster) as band:
        return {**band.categories(), **raster.labels}


def read_scale(raster: Raster) -> float:
    with open_band(raster) as band:
        return band.scale


def read_unit(raster: Raster) -> str:
    with open_band(raster) as band:
        return _stated_unit(band)


def _stated_unit(band: Band) -> str:
    tags = {key.lower(): value for key, value in band.tags().items()}
    return band.unit or tags.get("units") or tags.get("unit") or ""


def _unit_factor(band: Band, progress: Progress) -> float:
    """The factor from the file's stated unit to ours. K has a parameter of its own for that."""
    name, title, stated = band.raster.name, band.raster.title, _stated_unit(band)
    called = f"{title} {band.tags().get('BAND_NAME', '')}".strip()
    if not units.is_complete(stated):
        _check_name(name, called, progress)
    if name == "COST":
        unit = units.money_unit(name, stated)
        units.say_money(title, stated, unit, progress)
        return unit.factor
    if name == "BENEFIT":
        factor, ours = 1 / units.hectares_in(name, stated), tr("an amount per hectare")
    elif name == "RAINFALL_RASTER":
        factor, ours = units.rain_factor(name, stated), tr("mm a year")
    elif name == "R_RASTER":
        factor, ours = units.erosivity_factor(name, stated), "MJ·mm/(ha·h·yr)"
    elif re.fullmatch(RATES, name):
        factor, ours = units.rate_factor(name, stated), tr("t/ha/yr")
    elif name in ("C_RASTER", "P_RASTER") and band.scale == 1:
        factor, ours = units.share_factor(stated, in_percent=False), tr("a fraction")
    else:
        return 1.0
    if factor != 1:
        progress.note(units.converted(title, stated, factor, ours))
    return factor


def _check_name(name: str, called: str, progress: Progress) -> None:
    """Raise a doubt if a raster's name suggests another unit; a name is too weak to convert by."""
    if name in ("RAINFALL_RASTER", "R_RASTER") and units.names_a_month(called):
        text = tr("“{0}” is named like one month, but is taken as a whole year. Check that it is.")
        progress.doubt("units", name, text.format(called))
    elif name in ("COST", "BENEFIT") and (
        units.names_other_area(called) or units.names_multiple(called)
    ):
        text = tr(
            "“{0}” is named for another unit, but is taken as it is, per hectare. Check that."
        )
        progress.doubt("units", name, text.format(called))


def _whole(values: np.ndarray, raster: Raster) -> np.ndarray:
    codes = np.rint(values)
    broken = np.abs(values - codes) > 1e-4
    if broken.any():
        raise InputError(
            raster.name,
            tr(
                "“{layer}” holds {value:.6g}, but class codes are whole numbers. Choose a map of "
                "classes; if it was resampled, do that again with nearest neighbour."
            ).format(layer=raster.title, value=values[broken][0]),
        )
    return np.asarray(codes)


def _coincide(one: Lattice, other: Lattice) -> bool:
    """Whether two grids share their cells or their extent, whatever CRS they claim."""
    one = replace(one, crs=other.crs)
    offset = other.offset_in(one)
    if offset is not None:
        return other.whole.moved(*offset).within(one.shape).size > 0
    cell = max(np.abs(one.steps).max(), np.abs(other.steps).max())
    return bool(np.allclose(one.bounds(), other.bounds(), rtol=0, atol=cell))


def _placed(band: Band, dem: Lattice, progress: Progress) -> Lattice:
    """The band's cells, in the DEM's CRS if it has none and evidently shares it."""
    lattice, title = band.lattice, band.raster.title
    if lattice.crs.isValid() == dem.crs.isValid():
        return lattice
    if not dem.crs.isValid():
        text = tr(
            "It has no CRS, so “{layer}”, which is on another grid, cannot be laid over it. "
            "Set the DEM's CRS in the layer's properties, or with Assign Projection."
        )
        raise InputError("DEM", text.format(layer=title))
    if not _coincide(lattice, dem):
        text = tr(
            "“{layer}” has no CRS and is not on the DEM's grid, so its place is unknown. "
            "Set its CRS in the layer's properties, or with Assign Projection."
        )
        raise InputError(band.raster.name, text.format(layer=title))
    text = tr("“{layer}” has no CRS. Its grid matches the DEM's, so it is taken to be in {crs}.")
    progress.warn(text.format(layer=title, crs=crs_name(dem.crs)))
    return replace(lattice, crs=dem.crs)


def _read(
    band: Band, source: Lattice, read: Read, content: Content, grid: Grid, progress: Progress
) -> np.ndarray:
    target = Lattice(grid.crs, grid.transform, grid.shape)
    values = onto(target, source, band, read, content, progress)
    _log(band, progress)
    return values


def _log(band: Band, progress: Progress) -> None:
    layer = band.raster.title
    if band.raster.band.note:
        progress.note(band.raster.band.note)
    if band.raster.band.doubt:
        progress.doubt("band", band.raster.name, band.raster.band.doubt)
    if band.south_up or band.mirrored:
        progress.note(tr("“{0}” is stored flipped, and was turned north up.").format(layer))
    if (band.scale, band.offset) != (1.0, 0.0):
        text = tr("“{0}” was read with its scale of {1:g} and offset of {2:g}.")
        progress.note(text.format(layer, band.scale, band.offset))
    if band.raster.user_nodata:
        progress.note(tr("The nodata values set on the layer “{0}” are left out.").format(layer))
    if band.lacks_tiles:
        text = tr("No tile covers a part of “{0}”. Those cells count as nodata.")
        progress.warn(text.format(layer))
    if band.undeclared:
        values = ", ".join(f"{value:g}" for value in sorted(band.undeclared)[:5])
        text = tr("“{0}” holds {1} without declaring it as nodata. Those cells count as nodata.")
        progress.warn(text.format(layer, values))
