"""Which of the project's rasters is likely the DEM, the land cover or the soil loss.

A guess only sets where a box starts. It reads names and band types, and never the cells.
"""

from __future__ import annotations

import re
from collections.abc import Callable
from pathlib import Path
from typing import Any

from osgeo import gdal
from qgis.core import QgsProcessingParameterDefinition, QgsProject, QgsRasterLayer

from ..processing_provider._fieldkit.background import web_hosts

# Words in the names of layers and files, in English and Spanish, and of well-known products.
_HEIGHTS = re.compile(
    r"\b(dem|dtm|dsm|dgm|dhm\w*|md[et]|elev\w*|height\w*|alt(itud|ura)\w*|srtm\w*|aster|alos|"
    r"nasadem|fabdem|terrain|relie(f|ve)|lidar)\b"
)
_COVER = re.compile(
    r"cover|cobertura|land ?use|\b(lulc|lu|lue|lc|usos?|nlcd|corine|clc|mapbiomas|landgebruik)\b"
)
_SOIL_LOSS = re.compile(r"erosi[oó]n|usle|soil loss|producti|producci")
_OTHER = re.compile(
    r"slope|pendiente|aspect|shade|sombra|rain|precip|lluvia|soil|suelo|erosiv|erodib|factor|cost|"
    r"flow|stream|mask|\b[rkcp]\b"
)
_BYTES = (gdal.GDT_Byte, getattr(gdal, "GDT_Int8", gdal.GDT_Byte))
_FRACTIONS = (gdal.GDT_Float32, gdal.GDT_Float64)


def likely_dem(project: QgsProject) -> QgsRasterLayer | None:
    return _best(project, _as_dem)


def likely_cover(project: QgsProject) -> QgsRasterLayer | None:
    return _best(project, _as_cover)


def suggest_layers(algorithm: Any) -> None:
    """Start a dialog's boxes at the likely layers; QGIS would start all at the selected one."""
    scores = {"DEM": _as_dem, "PRODUCTION": _as_soil_loss, "LAND_COVER": _as_cover}
    for name, score in scores.items():
        parameter = algorithm.parameterDefinition(name)
        if parameter is not None and _is_needed(parameter, algorithm):
            layer = _best(QgsProject.instance(), score)
            if layer is not None:
                parameter.setGuiDefaultValueOverride(layer.id())


def _is_needed(parameter: Any, algorithm: Any) -> bool:
    """An optional land cover is still the usual input wherever it gives C."""
    optional = parameter.flags() & QgsProcessingParameterDefinition.Flag.FlagOptional
    return not optional or algorithm.parameterDefinition("COVER_PRODUCT") is not None


def _best(project: QgsProject, score: Callable[[QgsRasterLayer], int]) -> QgsRasterLayer | None:
    """The highest score above 0; of equals, the uppermost in the layer tree."""
    layers = [node.layer() for node in project.layerTreeRoot().findLayers()]
    rasters = [
        layer
        for layer in layers
        if isinstance(layer, QgsRasterLayer) and layer.isValid() and layer.providerType() == "gdal"
    ]
    best = max(rasters, key=score, default=None)
    return best if best is not None and score(best) > 0 else None


def _as_dem(layer: QgsRasterLayer) -> int:
    words = _words(layer)
    if _made_by(layer) or _has_palette(layer):
        return 0
    other = any(pattern.search(words) for pattern in (_COVER, _SOIL_LOSS, _OTHER))
    plausible = layer.bandCount() == 1 and _type(layer) not in _BYTES
    return 4 * bool(_HEIGHTS.search(words)) - 3 * other + 2 * plausible


def _as_cover(layer: QgsRasterLayer) -> int:
    words = _words(layer)
    if _made_by(layer):
        return 0
    other = any(pattern.search(words) for pattern in (_HEIGHTS, _SOIL_LOSS, _OTHER))
    coded = layer.bandCount() == 1 and _type(layer) in _BYTES
    named = bool(_COVER.search(words))
    return 5 * named - 3 * other + coded + _has_palette(layer) - (_type(layer) in _FRACTIONS)


def _as_soil_loss(layer: QgsRasterLayer) -> int:
    if _made_by(layer):
        return 2 * (_about(layer).get("CAMF_KIND") == "EROSION")
    return int(bool(_SOIL_LOSS.search(_words(layer))))


def _words(layer: QgsRasterLayer) -> str:
    return re.sub(r"[\W\d_]+", " ", f"{layer.name()} {Path(layer.source()).stem}".lower())


def _type(layer: QgsRasterLayer) -> int:
    """The band's type in GDAL's numbering, which QGIS shares for these."""
    kind = layer.dataProvider().sourceDataType(1)
    return int(getattr(kind, "value", kind))


def _has_palette(layer: QgsRasterLayer) -> bool:
    return bool(layer.dataProvider().colorTable(1))


def _made_by(layer: QgsRasterLayer) -> str:
    """The id of our algorithm that wrote it, if any did."""
    return _about(layer).get("CAMF_ALGORITHM", "")


def _about(layer: QgsRasterLayer) -> dict[str, str]:
    """The file's own metadata. The provider has it at hand, so the file is not opened again."""
    found = re.findall(
        r">\s*(CAMF_ALGORITHM|CAMF_KIND)=([^<]*)<", layer.dataProvider().htmlMetadata()
    )
    return {key: value.strip() for key, value in found}


def shown_picture(canvas: Any, sites: Any) -> Any:
    """The uppermost colour image that the map shows under the sites, if any. Never a web map."""
    rasters = (layer for layer in canvas.layers() if isinstance(layer, QgsRasterLayer))
    pictures = (one for one in rasters if one.providerType() != "gdal" or one.bandCount() >= 3)
    local = (one for one in pictures if not web_hosts(one.source()))
    return next((one for one in local if lies_under(canvas, one, sites)), None)


def lies_under(canvas: Any, raster: Any, sites: Any) -> bool:
    on_map = canvas.mapSettings().layerExtentToOutputExtent
    return bool(on_map(raster, raster.extent()).contains(on_map(sites, sites.extent()).center()))
