"""A raster layer as the user set it up, in a form that another thread may read."""

from __future__ import annotations

import re
from contextlib import suppress
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from osgeo import gdal
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsPalettedRasterRenderer,
    QgsProviderRegistry,
    QgsRasterDataProvider,
    QgsRasterLayer,
    QgsRasterRange,
)

from ....algorithms._runtime.messages import InputError, tr
from ..files import layer_path
from ..gdal import GdalError, call, readable
from .band_choice import BandChoice, BandLabel, choose_band


@dataclass(frozen=True)
class Raster:
    """A captured raster: GDAL reads `source`, as QGIS blurs rotated grids, or else `provider`."""

    name: str  # of the parameter
    title: str  # of the layer
    crs: QgsCoordinateReferenceSystem
    source: str
    open_options: list[str]
    provider: QgsRasterDataProvider | None
    band: BandChoice
    is_band_chosen: bool
    uses_own_nodata: bool
    user_nodata: list[QgsRasterRange]
    labels: dict[int, str]
    metadata: dict[str, str]


def capture_layer(name: str, layer: QgsRasterLayer, band: int | None) -> Raster:
    raster = _capture(name, layer.name(), layer.source(), layer.dataProvider(), band)
    crs = QgsCoordinateReferenceSystem(layer.crs())
    return replace(raster, crs=crs, labels=_labels(layer.renderer(), raster.band.number))


def capture_file(name: str, uri: str, band: int | None) -> Raster | None:
    """Open a file without making a layer, which would compute statistics and save them by it."""
    provider = QgsProviderRegistry.instance().createProvider("gdal", uri)
    if provider is None or not provider.isValid():
        return None
    return _capture(name, Path(layer_path("gdal", uri) or uri).stem, uri, provider, band)


def _capture(
    name: str, title: str, uri: str, provider: QgsRasterDataProvider, chosen: int | None
) -> Raster:
    if provider.bandCount() < 1 or provider.xSize() < 1 or provider.ySize() < 1:
        raise InputError(
            name,
            tr(
                "“{layer}” has no grid of values: it is a web map, or a file that holds several "
                "rasters. Add the one raster you mean to the project, or export it as a GeoTIFF."
            ).format(layer=title),
        )
    by_gdal = provider.name() == "gdal"
    source, open_options = _gdal_source(uri) if by_gdal else (uri, [])
    bands, metadata = _header(source, open_options) if by_gdal else ([], {})
    unnamed = [BandLabel(number + 1, "") for number in range(provider.bandCount())]
    band = choose_band(name, title, bands or unnamed, chosen)
    declares_nodata = provider.sourceHasNoDataValue(band.number)
    return Raster(
        name=name,
        title=title,
        crs=provider.crs(),
        source=source,
        open_options=open_options,
        provider=None if by_gdal else provider.clone(),
        band=band,
        is_band_chosen=chosen is not None,
        uses_own_nodata=provider.useSourceNoDataValue(band.number) or not declares_nodata,
        user_nodata=list(provider.userNoDataValues(band.number)),
        labels={},
        metadata=metadata,
    )


def _header(source: str, open_options: list[str]) -> tuple[list[BandLabel], dict[str, str]]:
    """The bands and the metadata, which QGIS gives only as text for display."""
    try:
        dataset = call(gdal.OpenEx, source, gdal.OF_RASTER, open_options=open_options)
    except GdalError:  # reading it will say why
        return [], {}
    bands = [
        BandLabel(
            band.GetBand(),
            readable(band.GetDescription()),
            band.GetColorInterpretation() == gdal.GCI_AlphaBand,
            _time(band),
        )
        for band in map(dataset.GetRasterBand, range(1, dataset.RasterCount + 1))
    ]
    metadata = dataset.GetMetadata() or {}
    return bands, {readable(key): readable(value) for key, value in metadata.items()}


def _time(band: gdal.Band) -> float | None:
    for key, value in (band.GetMetadata() or {}).items():
        if re.fullmatch(r"(netcdf_dim_|dim_)?(year|time)(_value)?", readable(key).lower()):
            with suppress(ValueError):
                return float(value)
    return None


def _gdal_source(uri: str) -> tuple[str, list[str]]:
    """The name that GDAL knows, and the open options that QGIS appended to it."""
    if "|" not in uri:
        return uri, []
    registry = QgsProviderRegistry.instance()
    parts = registry.decodeUri("gdal", uri)
    options = list(parts.pop("openOptions", None) or [])
    return registry.encodeUri("gdal", parts), options


def _labels(renderer: Any, band: int) -> dict[int, str]:
    if not isinstance(renderer, QgsPalettedRasterRenderer) or band not in renderer.usesBands():
        return {}
    labels = {  # without the code, which legends often repeat
        int(entry.value): re.sub(rf"^{int(entry.value)}(\.0*)?($|[\s:–-]+)", "", entry.label)
        for entry in renderer.classes()
        if float(entry.value).is_integer()
    }
    return {code: label for code, label in labels.items() if label}
