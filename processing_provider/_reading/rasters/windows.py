"""Reads windows of a raster's band as real values, north up, with NaN for nodata."""

from __future__ import annotations

import os
import re
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress

import numpy as np
from osgeo import gdal
from qgis.core import Qgis, QgsRasterRange, QgsRectangle

from ....algorithms._runtime.messages import InputError, tr
from ..gdal import GdalError, call, readable
from ..grid.lattice import Lattice, Transform, Window, horizontal
from .fills import is_fill
from .heights import vertical_unit
from .layer import Raster
from .mosaics import uncovered_of
from .saga import saga_scaling

# Given the stored and the real values, marks those that can only be undeclared nodata.
Suspect = Callable[[np.ndarray, np.ndarray], np.ndarray]
_NOT_A_MEASURE = 1e30
_MOST_CACHED = 8_000_000  # cells; GDAL would otherwise keep a second copy of the whole raster
_UNPLACED = (0.0, 1.0, 0.0, 0.0, 0.0, 1.0)


class Band:
    """What the readers share: orientation, scale and every kind of nodata."""

    def __init__(self, raster: Raster, transform: Transform, shape: tuple[int, int]) -> None:
        self.raster = raster
        self.scale, self.offset = 1.0, 0.0
        self.unit = ""
        self.has_legend = False  # the file gives its values colours or names
        self.lacks_tiles = False  # a part of the VRT that no tile covers was read
        self.suspect: Suspect = is_fill
        self.undeclared: set[float] = set()  # stored values that were taken for nodata
        x, x_column, x_row, y, y_column, y_row = transform
        upright = x_row == 0 and y_column == 0
        self.mirrored, self.south_up = upright and x_column < 0, upright and y_row > 0
        if self.mirrored:
            x, x_column = x + shape[1] * x_column, -x_column
        if self.south_up:
            y, y_row = y + shape[0] * y_row, -y_row
        self.lattice = Lattice(
            horizontal(raster.crs), (x, x_column, x_row, y, y_column, y_row), shape
        )

    def stored(self, window: Window) -> tuple[np.ndarray, np.ndarray]:
        """The values as the source holds them, and where it declares nodata."""
        raise NotImplementedError

    def categories(self) -> dict[int, str]:
        return {}

    def colours(self) -> dict[int, tuple[int, ...]]:
        """Red, green and blue of each code, if the file itself has a colour table."""
        return {}

    def tags(self) -> dict[str, str]:
        """What the file and the band say of themselves."""
        return dict(self.raster.metadata)

    def file_names(self) -> list[str]:
        """The names of the file, and of a VRT's first tiles."""
        return []

    def vertical_unit(self) -> float | None:
        """Metres in a unit of the file's vertical CRS, if it has one."""
        return None

    def close(self) -> None:
        """Let go of the file."""

    def read(self, window: Window) -> np.ndarray:
        """The window's values; NaN also where it reaches beyond the raster."""
        inner = window.within(self.lattice.shape)
        if inner == window:
            return self._read_inside(window)
        if not inner.size:
            return np.full(window.shape, np.nan, np.float32)
        values = self._read_inside(inner)
        padded = np.full(window.shape, np.nan, values.dtype)
        padded[inner.moved(-window.row, -window.column).slices] = values
        return padded

    def _read_inside(self, window: Window) -> np.ndarray:
        rows, columns = self.lattice.shape
        if self.south_up:
            window = window._replace(row=rows - window.row - window.rows)
        if self.mirrored:
            window = window._replace(column=columns - window.column - window.columns)
        values = self._real(*self.stored(window))
        return values[:: -1 if self.south_up else 1, :: -1 if self.mirrored else 1]

    def _real(self, stored: np.ndarray, missing: np.ndarray) -> np.ndarray:
        if (self.scale, self.offset) == (1.0, 0.0):
            values = stored.astype(np.result_type(stored.dtype, np.float32))
        else:
            with np.errstate(over="ignore"):
                values = stored.astype(np.float64) * self.scale + self.offset
        for span in self.raster.user_nodata:
            missing |= _inside(values, span)
        undeclared = (np.abs(values) > _NOT_A_MEASURE) | self.suspect(stored, values)
        undeclared &= ~missing
        self.undeclared.update(np.unique(stored[undeclared])[:5].tolist())
        values[missing | undeclared] = np.nan
        return values


def _inside(values: np.ndarray, span: QgsRasterRange) -> np.ndarray:
    """Where the values lie in a range of nodata set on the layer. A NaN end is open.

    `QgsRasterRange.contains` takes one value at a time.
    """
    kinds = QgsRasterRange.BoundsType
    low, high = span.min(), span.max()
    slack = 2e-7 if values.dtype == np.float32 else 1e-12  # the user typed a decimal
    values = values.astype(np.float64, copy=False)
    outside = (values < low - abs(low) * slack) | (values > high + abs(high) * slack)
    if span.bounds() in (kinds.IncludeMax, kinds.Exclusive):
        outside |= values <= low
    if span.bounds() in (kinds.IncludeMin, kinds.Exclusive):
        outside |= values >= high
    return np.asarray(~outside)


class _GdalBand(Band):
    def __init__(self, raster: Raster) -> None:
        dataset = call(gdal.OpenEx, raster.source, gdal.OF_RASTER, open_options=raster.open_options)
        transform = dataset.GetGeoTransform()
        if transform == _UNPLACED or transform[1] * transform[5] == transform[2] * transform[4]:
            raise InputError(
                raster.name,
                tr(
                    "“{layer}” has no cell size or position. Put its world file beside it, "
                    "georeference it, or run Warp (Reproject) if it has only control points."
                ).format(layer=raster.title),
            )
        super().__init__(raster, transform, (dataset.RasterYSize, dataset.RasterXSize))
        self._dataset, self._cached = dataset, 0
        self._band = band = dataset.GetRasterBand(raster.band.number)
        self._masks = _masks(dataset, band)
        self._uncovered = uncovered_of(dataset, raster.band.number)
        self.has_legend = band.GetColorTable() is not None or bool(self.categories())
        scaling = band.GetScale() or 1.0, band.GetOffset() or 0.0
        self.scale, self.offset = saga_scaling(dataset) or scaling
        self.unit = readable(band.GetUnitType())
        coloured = dataset.RasterCount >= 3 and band.GetColorInterpretation() == gdal.GCI_RedBand
        if (coloured and not raster.is_band_chosen) or gdal.DataTypeIsComplex(band.DataType):
            self.close()
            raise _picture(raster)

    def stored(self, window: Window) -> tuple[np.ndarray, np.ndarray]:
        self._cached += window.size
        if self._cached > _MOST_CACHED:
            for band in (self._band, *self._masks):
                band.FlushCache()
            self._cached = window.size
        box = window.column, window.row, window.columns, window.rows
        stored = call(self._band.ReadAsArray, *box)
        missing = np.zeros(window.shape, bool)
        nodata = self._band.GetNoDataValue()
        if nodata is not None and self.raster.uses_own_nodata:
            with np.errstate(over="ignore"):
                missing |= stored == (np.float32(nodata) if stored.dtype == np.float32 else nodata)
        if self._uncovered is not None and nodata != 0:
            with suppress(GdalError):  # the VRT itself was read, and stands as it is
                gaps = self._uncovered.among(stored, box)
                missing |= gaps
                self.lacks_tiles |= bool(gaps.any())
        for mask in self._masks:
            missing |= ~(call(mask.ReadAsArray, *box) > 0)
        return stored, missing

    def categories(self) -> dict[int, str]:
        names = self._band.GetCategoryNames() or []
        tags = self._band.GetMetadata() or {}  # a GeoTIFF holds categories only in a sidecar
        tagged = {int(k[6:]): name for k, name in tags.items() if re.fullmatch(r"CLASS_-?\d+", k)}
        return {**tagged, **{code: name for code, name in enumerate(names) if name}}

    def colours(self) -> dict[int, tuple[int, ...]]:
        table = self._band.GetColorTable()
        count = 0 if table is None else min(table.GetCount(), 1000)
        return {code: tuple(table.GetColorEntry(code)[:3]) for code in range(count)}

    def tags(self) -> dict[str, str]:
        own = {**(self._band.GetMetadata() or {}), "BAND_NAME": self._band.GetDescription()}
        return {**super().tags(), **{readable(k): readable(v) for k, v in own.items()}}

    def file_names(self) -> list[str]:
        return [os.path.basename(readable(path)) for path in self._dataset.GetFileList() or []][:20]

    def vertical_unit(self) -> float | None:
        return vertical_unit(self._dataset)

    def close(self) -> None:
        self._masks = []
        self._band = self._dataset = self._uncovered = None


def _masks(dataset: gdal.Dataset, band: gdal.Band) -> list[gdal.Band]:
    """Bands that are 0 at gaps. GDAL's mask heeds one source of gaps, and no alpha of floats."""
    others = (dataset.GetRasterBand(n + 1) for n in range(dataset.RasterCount))
    masks = [
        other
        for other in others
        if other.GetColorInterpretation() == gdal.GCI_AlphaBand
        and other.GetBand() != band.GetBand()
    ]
    if not band.GetMaskFlags() & (gdal.GMF_ALL_VALID | gdal.GMF_ALPHA) and (
        band.GetMaskFlags() != gdal.GMF_NODATA
    ):
        masks.append(band.GetMaskBand())
    return masks


class _ProviderBand(Band):
    """A raster that only QGIS can read: virtual, PostGIS, GRASS and the like."""

    def __init__(self, raster: Raster) -> None:
        self._provider = provider = raster.provider
        if provider is None or provider.dataType(raster.band.number) in (
            Qgis.DataType.ARGB32,
            Qgis.DataType.ARGB32_Premultiplied,
        ):
            raise _picture(raster)
        extent, rows, columns = provider.extent(), provider.ySize(), provider.xSize()
        width, height = extent.width() / columns, extent.height() / rows
        transform = (extent.xMinimum(), width, 0.0, extent.yMaximum(), 0.0, -height)
        super().__init__(raster, transform, (rows, columns))
        self._block = provider.block

    def stored(self, window: Window) -> tuple[np.ndarray, np.ndarray]:
        part = Lattice(self.raster.crs, self.lattice.transform_of(window), window.shape)
        block = self._block(
            self.raster.band.number, QgsRectangle(*part.bounds()), *window.shape[::-1]
        )
        if not block.isValid() or not block.convert(Qgis.DataType.Float64):
            raise GdalError(block.error().summary())
        stored = np.frombuffer(bytes(block.data()), np.float64).reshape(window.shape)
        if block.hasNoDataValue():
            return stored, stored == block.noDataValue()
        if block.hasNoData():
            flags = np.fromiter(map(block.isNoData, range(window.size)), bool, window.size)
            return stored, flags.reshape(window.shape)
        return stored, np.zeros(window.shape, bool)


def _picture(raster: Raster) -> InputError:
    return InputError(
        raster.name,
        tr(
            "“{layer}” is a picture, not a grid of values. Use the single-band data that it was "
            "drawn from; when exporting a layer, choose “Raw data”."
        ).format(layer=raster.title),
    )


@contextmanager
def open_band(raster: Raster) -> Iterator[Band]:
    """Hold the file open, and its blocks in GDAL's cache, for this block alone."""
    try:
        band = _GdalBand(raster) if raster.provider is None else _ProviderBand(raster)
        try:
            yield band
        finally:
            band.close()
    except GdalError as error:
        raise InputError(
            raster.name,
            tr(
                "“{layer}” could not be read ({cause}). Check that its files are whole and still "
                "in place."
            ).format(layer=raster.title, cause=error),
        ) from None
