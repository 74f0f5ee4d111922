"""Layers of many sub-basins that cover the main catchment of a DEM."""

import numpy as np
from camf.algorithms._runtime.progress import Progress
from camf.algorithms._terrain.catchment import Drainage, prepare_terrain
from camf.algorithms._terrain.descent import descend
from camf.algorithms._terrain.ground import prepare_ground
from camf.algorithms._terrain.surface import interior, spots_of
from osgeo import gdal, ogr


def sub_basins(dem, path, kind, reach_cells):
    """The path of a layer with a polygon for each reach, or of `whole`, their union.

    `divides` follows the DEM, `survey` a noisy copy of it that is shifted, and `squares` neither.
    """
    source = gdal.Open(str(dem))
    heights, size = source.ReadAsArray().astype(float), source.GetGeoTransform()[1]
    heights[heights == source.GetRasterBand(1).GetNoDataValue()] = np.nan
    numbers = _by_reach(heights, size, reach_cells)
    inside = numbers > 0
    if kind == "survey":
        noise = np.random.default_rng(0).normal(0, 0.3, heights.shape)
        other = np.roll(_by_reach(heights + noise, size, reach_cells), (1, 2), (0, 1))
        numbers = np.where(other > 0, other, other.max() + numbers)
        numbers = _sieved(source, numbers * inside)
    elif kind == "squares":
        row, column = np.indices(heights.shape) // int(1.5 * reach_cells**0.5)
        numbers = 1 + 1000 * row + column
    return _polygons(source, inside * (1 if kind == "whole" else numbers), path)


def _by_reach(heights, size, reach_cells):
    progress = Progress()
    ground = prepare_ground(heights, size, size, progress)
    terrain = prepare_terrain(ground, Drainage(stream_cells=reach_cells), progress)
    streams, zone = terrain.sketch.streams, np.zeros_like(ground.surface.zone)
    for number, reach in enumerate(streams.reaches(progress), 1):
        zone[spots_of(streams.cells[reach], heights.shape[1])] = number
    descend(ground.surface, ground.voids, progress).spread(zone, progress)
    return interior(ground.surface, zone) * terrain.inside


def _raster(source, numbers):
    raster = gdal.GetDriverByName("MEM").Create("", *numbers.shape[::-1], 1, gdal.GDT_Int32)
    raster.SetGeoTransform(source.GetGeoTransform())
    raster.GetRasterBand(1).WriteArray(numbers)
    return raster


def _sieved(source, numbers):
    raster = _raster(source, numbers)
    band = raster.GetRasterBand(1)
    gdal.SieveFilter(band, band, band, 150)
    return band.ReadAsArray()


def _polygons(source, numbers, path):
    raster, parts = _raster(source, numbers), {}
    scratch = ogr.GetDriverByName("Memory").CreateDataSource("")
    pieces = scratch.CreateLayer("pieces")
    pieces.CreateField(ogr.FieldDefn("number", ogr.OFTInteger))
    gdal.Polygonize(raster.GetRasterBand(1), raster.GetRasterBand(1), pieces, 0)
    for piece in pieces:
        whole = parts.setdefault(piece["number"], ogr.Geometry(ogr.wkbMultiPolygon))
        whole.AddGeometry(piece.GetGeometryRef())
    file = ogr.GetDriverByName("GPKG").CreateDataSource(str(path))
    layer = file.CreateLayer("basins", source.GetSpatialRef(), ogr.wkbMultiPolygon)
    for geometry in parts.values():
        feature = ogr.Feature(layer.GetLayerDefn())
        feature.SetGeometry(geometry)
        layer.CreateFeature(feature)
    return str(path)
