"""File formats: their drivers, and the files that belong together."""

from __future__ import annotations

from pathlib import Path

from osgeo import gdal
from qgis.core import QgsRasterFileWriter, QgsVectorFileWriter

# Several drivers claim each of these, and QGIS takes the first that it meets.
_RASTERS = {".tif": "GTiff", ".tiff": "GTiff", ".asc": "AAIGrid", ".img": "HFA", ".gpkg": "GPKG"}
_SAGA = (".sdat", ".sgrd", ".mgrd", ".prj")
_COMPANIONS = {
    ".asc": (".prj",),
    ".bil": (".hdr", ".prj", ".stx"),
    ".csv": (".csvt",),
    ".dbf": (".cpg",),
    ".img": (".rrd", ".ige"),
    ".rst": (".rdc", ".ref", ".smp"),
    ".sdat": _SAGA,
    ".sgrd": _SAGA,
    ".shp": (".shx", ".dbf", ".prj", ".cpg", ".qpj", ".qix", ".sbn", ".sbx"),
}
_MOST_INDEXED = 50_000
_APPENDED = (".aux.xml", ".ovr", ".msk", "-wal", "-shm")


def raster_driver(suffix: str) -> str:
    """The driver that stores real numbers under this extension, or an empty string."""
    name = _RASTERS.get(suffix.lower()) or QgsRasterFileWriter.driverForExtension(suffix.lower())
    return name if name and name != "VRT" and holds(name, "Float32") else ""


def vector_driver(suffix: str) -> str:
    return str(QgsVectorFileWriter.driverForExtension(suffix.lower()))


def holds(driver: str, data_type: str) -> bool:
    types = gdal.GetDriverByName(driver).GetMetadataItem("DMD_CREATIONDATATYPES")
    return data_type in types.split() if types else driver == "AAIGrid"


def index_options(features: int) -> list[str]:
    """Options that leave out a large layer's spatial index, which GDAL cannot cancel."""
    return ["SPATIAL_INDEX=NO"] if features > _MOST_INDEXED else []


def companions(path: Path) -> set[Path]:
    """The files of its format that differ from `path` only in their ending, present or not."""
    endings = _COMPANIONS.get(path.suffix.lower(), ())
    return {path.with_suffix(ending) for ending in endings} - {path}


def family(path: Path) -> set[Path]:
    """`path` and every file that a reader would take as part of it, present or not.

    GDAL lists only the files of a dataset that exists and opens.
    """
    return {path, *companions(path), *(path.with_name(path.name + end) for end in _APPENDED)}
