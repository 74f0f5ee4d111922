"""A raster layer as the user set it up, in a form that another thread may read."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsPalettedRasterRenderer,
    QgsProviderRegistry,
    QgsRasterDataProvider,
    QgsRasterLayer,
    QgsRasterRange,
)

from ...algorithms._messages import InputError, tr


@dataclass(frozen=True)
class Raster:
    """GDAL reads `source` itself, as QGIS would blur a rotated grid; others need `provider`."""

    name: str  # of the parameter
    title: str  # of the layer
    crs: QgsCoordinateReferenceSystem
    source: str
    open_options: list[str]
    provider: QgsRasterDataProvider | None
    uses_own_nodata: bool
    user_nodata: list[QgsRasterRange]
    labels: dict[int, str]


def capture_raster(name: str, layer: QgsRasterLayer) -> Raster:
    provider = layer.dataProvider()
    if layer.bandCount() < 1 or layer.width() < 1 or layer.height() < 1:
        raise InputError(
            name,
            tr(
                "“{layer}” has no grid of values: it is a web map, or a file that holds several "
                "rasters. Add the one raster you mean to the project, or export it as a GeoTIFF."
            ).format(layer=layer.name()),
        )
    by_gdal = layer.providerType() == "gdal"
    source, open_options = _gdal_source(layer.source()) if by_gdal else (layer.source(), [])
    return Raster(
        name=name,
        title=layer.name(),
        crs=QgsCoordinateReferenceSystem(layer.crs()),
        source=source,
        open_options=open_options,
        provider=None if by_gdal else provider.clone(),
        uses_own_nodata=provider.useSourceNoDataValue(1) or not provider.sourceHasNoDataValue(1),
        user_nodata=list(provider.userNoDataValues(1)),
        labels=_labels(layer.renderer()),
    )


def _gdal_source(uri: str) -> tuple[str, list[str]]:
    """QGIS appends open options to the name that GDAL knows."""
    if "|" not in uri:
        return uri, []
    registry = QgsProviderRegistry.instance()
    parts = registry.decodeUri("gdal", uri)
    options = list(parts.pop("openOptions", None) or [])
    return registry.encodeUri("gdal", parts), options


def _labels(renderer: Any) -> dict[int, str]:
    if not isinstance(renderer, QgsPalettedRasterRenderer):
        return {}
    return {
        int(entry.value): entry.label
        for entry in renderer.classes()
        if float(entry.value).is_integer() and entry.label not in ("", str(int(entry.value)))
    }
