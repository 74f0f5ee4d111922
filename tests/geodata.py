"""Writes and reads the small rasters and vectors that tests run on."""

from contextlib import contextmanager

import numpy as np
from osgeo import gdal, gdal_array, ogr, osr

CRS = "EPSG:32633"
WEST, NORTH, CELL = 500_000.0, 5_000_000.0, 10.0
_RASTER_DRIVERS = {
    ".tif": "GTiff",
    ".asc": "AAIGrid",
    ".sdat": "SAGA",
    ".rst": "RST",
    ".gpkg": "GPKG",
    ".img": "HFA",
}
_VECTOR_DRIVERS = {
    ".gpkg": "GPKG",
    ".shp": "ESRI Shapefile",
    ".dbf": "ESRI Shapefile",
    ".xlsx": "XLSX",
    ".ods": "ODS",
}


def reference(crs):
    result = osr.SpatialReference()
    result.SetFromUserInput(crs)
    result.SetAxisMappingStrategy(osr.OAMS_TRADITIONAL_GIS_ORDER)
    return result


def reproject(x, y, source, target):
    """Coordinates, as scalars or arrays, in another CRS."""
    transformation = osr.CoordinateTransformation(reference(source), reference(target))
    points = np.array(transformation.TransformPoints(np.c_[np.ravel(x), np.ravel(y)].tolist()))
    return points[:, 0].reshape(np.shape(x))[()], points[:, 1].reshape(np.shape(x))[()]


def north_up(cell=CELL, west=WEST, north=NORTH):
    return (west, cell, 0.0, north, 0.0, -cell)


def centre(row, column, transform=None):
    """The x and y of a cell's centre, or of arrays of cells."""
    x, x_column, x_row, y, y_column, y_row = transform or north_up()
    return (
        x + (column + 0.5) * x_column + (row + 0.5) * x_row,
        y + (column + 0.5) * y_column + (row + 0.5) * y_row,
    )


def box(row, column, rows, columns):
    """The WKT of a block of cells of the default grid."""
    west, north = WEST + column * CELL, NORTH - row * CELL
    east, south = west + columns * CELL, north - rows * CELL
    ring = [(west, north), (east, north), (east, south), (west, south), (west, north)]
    return "POLYGON((" + ",".join(f"{x} {y}" for x, y in ring) + "))"


def write_raster(
    path, values, transform=None, crs=CRS, nodata=None, scale=None, offset=None, unit=None
):
    """Write in the format of the extension, by default with 10 m cells in UTM; return the path."""
    values = np.asarray(values)
    if values.dtype == np.int64:
        values = values.astype(np.int32)
    data_type = gdal_array.NumericTypeCodeToGDALTypeCode(values.dtype)
    memory = gdal.GetDriverByName("MEM").Create("", *values.shape[::-1], 1, data_type)
    memory.SetGeoTransform(transform or north_up())
    if crs:
        memory.SetSpatialRef(reference(crs))
    band = memory.GetRasterBand(1)
    band.WriteArray(np.ascontiguousarray(values))
    settings = (band.SetNoDataValue, band.SetScale, band.SetOffset, band.SetUnitType)
    for setter, value in zip(settings, (nodata, scale, offset, unit)):
        if value is not None:
            setter(value)
    gdal.GetDriverByName(_RASTER_DRIVERS[path.suffix]).CreateCopy(str(path), memory).FlushCache()
    return str(path)


def read_raster(path):
    """The first band as float64, with NaN for nodata."""
    dataset = gdal.Open(str(path))
    band = dataset.GetRasterBand(1)
    values = band.ReadAsArray().astype(np.float64)
    values[band.GetMaskBand().ReadAsArray() == 0] = np.nan
    return values


def write_vector(path, geometries, crs=CRS, **columns):
    """Write WKT geometries (None for a plain table) and a list per field; return the path."""
    driver = gdal.GetDriverByName(_VECTOR_DRIVERS[path.suffix])
    dataset = driver.Create(str(path), 0, 0, 0, gdal.GDT_Unknown)
    if geometries is None:
        layer = dataset.CreateLayer(path.stem, None, ogr.wkbNone)
    else:
        kinds = {ogr.CreateGeometryFromWkt(text).GetGeometryType() for text in geometries if text}
        kind = kinds.pop() if len(kinds) == 1 else ogr.wkbUnknown
        layer = dataset.CreateLayer(path.stem, reference(crs) if crs else None, kind)
    for name, values in columns.items():
        kinds = {type(value) for value in values}
        kind = ogr.OFTString if str in kinds else ogr.OFTReal if float in kinds else ogr.OFTInteger
        layer.CreateField(ogr.FieldDefn(name, kind))
    for index in range(len(next(iter(columns.values())) if geometries is None else geometries)):
        feature = ogr.Feature(layer.GetLayerDefn())
        if geometries and geometries[index]:
            feature.SetGeometry(ogr.CreateGeometryFromWkt(geometries[index]))
        for name, values in columns.items():
            if values[index] is not None:
                feature.SetField(name, values[index])
        layer.CreateFeature(feature)
    return str(path)


@contextmanager
def open_inputs(context=None, **parameters):
    """The reading layer over an algorithm that has one optional parameter of each kind.

    Any other name is a raster, or its band.
    """
    from camf.processing_provider._reading import Inputs
    from qgis import core

    class Reader(core.QgsProcessingAlgorithm):
        pass

    algorithm = Reader()
    for name, kind in {
        "DEM": core.QgsProcessingParameterRasterLayer,
        "RASTER": core.QgsProcessingParameterRasterLayer,
        "FEATURES": core.QgsProcessingParameterFeatureSource,
        "COVER_TABLE": core.QgsProcessingParameterVectorLayer,
        "SOIL_TABLE": core.QgsProcessingParameterVectorLayer,
        "POINT": core.QgsProcessingParameterPoint,
        "FIELD": core.QgsProcessingParameterField,
        "NUMBER": core.QgsProcessingParameterNumber,
        "CELL_SIZE": core.QgsProcessingParameterNumber,
    }.items():
        algorithm.addParameter(kind(name, optional=True))
    for name in [name for name in parameters if not algorithm.parameterDefinition(name)]:
        is_band = name.endswith("_BAND")
        kind = (
            core.QgsProcessingParameterBand if is_band else core.QgsProcessingParameterRasterLayer
        )
        algorithm.addParameter(kind(name, optional=True))
    context = context or core.QgsProcessingContext()
    with Inputs(algorithm, parameters, context) as inputs:
        yield inputs
