"""Builds resources/sample from the Jacksboro DEM that comes with matplotlib.

Run it with QGIS's Python. It needs numpy, GDAL and Debian's python-matplotlib-data, or the path of
jacksboro_fault_dem.npz as its argument.
"""

import heapq
import sys
from pathlib import Path

import numpy as np
from osgeo import gdal

SOURCE = Path("/usr/share/matplotlib/mpl-data/sample_data/jacksboro_fault_dem.npz")
FOLDER = Path(__file__).resolve().parents[1] / "resources" / "sample"
CRS, CELL = "EPSG:32616", 30
WINDOW = 740_100, 4_006_800, 749_880, 4_020_900  # west, south, east, north
OUTLET = 741_420, 4_013_600
RIM = 4  # cells kept around the catchment, so that its divide lies inside the DEM
NODATA = -9999
WATER, BUILT_UP, FOREST, PASTURE, CROPLAND = 11, 21, 41, 81, 82
CLASSES = {  # name, C, colour
    WATER: ("Water", 0, (86, 146, 201)),
    BUILT_UP: ("Built-up", 0, (150, 95, 95)),
    FOREST: ("Forest", 0.001, (72, 122, 84)),
    PASTURE: ("Pasture", 0.02, (190, 214, 140)),
    CROPLAND: ("Cropland", 0.2, (233, 196, 120)),
}


def projected(source):
    """Heights in UTM. The first row is the northern one, and `ymax` is its edge.

    The file's `ymin` lies north of that, by a slip of sign: with `ymax` on top, Big Creek Gap
    falls where it is, at LaFollette (36.38 N, 84.13 W).
    """
    with np.load(source) as data:
        heights = data["elevation"]
        transform = data["xmin"], data["dx"], 0, data["ymax"], 0, -data["dy"]
    dem = gdal.GetDriverByName("MEM").Create("", *heights.shape[::-1], 1, gdal.GDT_Float64)
    dem.SetGeoTransform([float(value) for value in transform])
    dem.SetProjection("EPSG:4326")
    dem.GetRasterBand(1).WriteArray(heights)
    options = "-of MEM -t_srs {} -tr {} {} -te {} {} {} {} -r cubic -et 0"
    warped = gdal.Warp("", dem, options=options.format(CRS, CELL, CELL, *WINDOW))
    return np.round(warped.ReadAsArray() * 64) / 64  # exact in float32, and compresses well


def drainage(heights):
    """Cells from low to high, and the receiver of each, by flooding inward from the edge."""
    rows, columns = heights.shape
    flat = heights.ravel().tolist()
    edge = np.flatnonzero(np.pad(np.zeros((rows - 2, columns - 2)), 1, constant_values=1)).tolist()
    receiver = {cell: cell for cell in edge}
    queue = sorted((flat[cell], 0, cell) for cell in edge)
    steps = [-1, 1, -columns, columns, -columns - 1, -columns + 1, columns - 1, columns + 1]
    order = []
    while queue:
        level, _, cell = heapq.heappop(queue)
        order.append(cell)
        for other in (cell + step for step in steps):
            if 0 <= other < len(flat) and other not in receiver:
                receiver[other] = cell
                heapq.heappush(queue, (max(level, flat[other]), len(order), other))
    return order, receiver


def catchment(heights):
    """The cells that drain to OUTLET; and for all, cells upstream and height above a stream."""
    order, receiver = drainage(heights)
    upstream = np.ones(heights.size)
    for cell in reversed(order):
        upstream[receiver[cell]] += upstream[cell] * (receiver[cell] != cell)
    row, column = (WINDOW[3] - OUTLET[1]) // CELL, (OUTLET[0] - WINDOW[0]) // CELL
    near = np.arange(heights.size).reshape(heights.shape)[row - 5 : row + 6, column]
    inside = np.arange(heights.size) == near[upstream[near].argmax()]
    stream = heights.ravel().copy()
    for cell in order:
        inside[cell] |= inside[receiver[cell]]
        if upstream[cell] < 1500:
            stream[cell] = stream[receiver[cell]]
    shape = heights.shape
    return inside.reshape(shape), upstream.reshape(shape), heights - stream.reshape(shape)


def widened(mask, cells):
    for _ in range(cells):
        padded = np.pad(mask, 1)
        mask = mask | padded[:-2, 1:-1] | padded[2:, 1:-1] | padded[1:-1, :-2] | padded[1:-1, 2:]
    return mask


def fields(shape, random):
    """Number the cells by field: estates of strips and blocks, each laid out at its own angle."""
    rows, columns = np.indices(shape)
    centres = random.uniform(0, 1, (90, 2)) * shape
    estate = np.argmin([np.hypot(rows - row, columns - column) for row, column in centres], axis=0)
    angle = random.uniform(0, np.pi, len(centres))[estate]
    along = rows * np.cos(angle) + columns * np.sin(angle) + 1000
    across = columns * np.cos(angle) - rows * np.sin(angle) + 1000
    strip = (across // random.uniform(5, 9, len(centres))[estate]).astype(int)
    block = (along + random.uniform(0, 20, 1000)[strip]) // random.uniform(8, 16, 1000)[strip]
    _, numbers = np.unique((estate * 1000 + strip) * 1000 + block, return_inverse=True)
    return numbers.reshape(shape)


def land_cover(heights, inside, upstream, above_stream):
    """Farms take the third of the land that is gentlest and nearest a valley, give or take."""
    random = np.random.RandomState(2022)  # this generator's stream is fixed across numpy versions
    field = fields(heights.shape, random)
    sizes = np.bincount(field.ravel())
    slope = np.degrees(np.arctan(np.hypot(*np.gradient(heights, CELL))))
    steep, high = (np.bincount(field.ravel(), v.ravel()) / sizes for v in (slope, above_stream))
    hardship = steep + high / 18 + random.normal(0, 2.2, len(sizes))
    farmed = hardship < np.quantile(hardship[field][inside], 0.35)
    ploughed = steep + random.normal(0, 6, len(sizes)) < 14
    use = np.where(farmed, np.where(ploughed, CROPLAND, PASTURE), FOREST)
    use[(high < 30) & (steep < 13) & (random.uniform(size=len(sizes)) < 0.25)] = BUILT_UP
    return np.where(upstream > 6000, WATER, use[field]).astype(np.uint8)


def write(path, values, corner, nodata, metadata):
    is_cover = values.dtype == np.uint8
    data_type = gdal.GDT_Byte if is_cover else gdal.GDT_Float32
    raster = gdal.GetDriverByName("MEM").Create("", *values.shape[::-1], 1, data_type)
    raster.SetGeoTransform((corner[0], CELL, 0, corner[1], 0, -CELL))
    raster.SetProjection(CRS)
    raster.SetMetadata(metadata)
    band = raster.GetRasterBand(1)
    band.WriteArray(values)
    band.SetNoDataValue(nodata)
    if is_cover:
        colours = gdal.ColorTable()
        for code, (_, _, colour) in CLASSES.items():
            colours.SetColorEntry(code, colour)
        band.SetColorTable(colours)
        band.SetMetadata({f"CLASS_{code}": entry[0] for code, entry in CLASSES.items()})
    else:
        band.SetUnitType("metre")
    options = ["COMPRESS=DEFLATE", f"PREDICTOR={1 if is_cover else 3}"]
    gdal.GetDriverByName("GTiff").CreateCopy(str(path), raster, options=options).FlushCache()


def build(folder=FOLDER, source=SOURCE):
    heights = projected(source)
    inside, upstream, above_stream = catchment(heights)
    cover = land_cover(heights, inside, upstream, above_stream)
    kept = widened(inside, RIM)
    rows, columns = np.nonzero(kept)
    crop = np.s_[rows.min() : rows.max() + 1, columns.min() : columns.max() + 1]
    corner = WINDOW[0] + int(columns.min()) * CELL, WINDOW[3] - int(rows.min()) * CELL
    about_dem = {
        "TIFFTAG_IMAGEDESCRIPTION": "Terrain near Jacksboro, Tennessee, interpolated to 30 m "
        "from 3 arc-seconds (about 75 by 93 m). Source: U.S. Geological Survey, via matplotlib."
    }
    about_cover = {
        "TIFFTAG_IMAGEDESCRIPTION": "Made-up land cover for trying CAMF, drawn by rule from the "
        "terrain. It does not show the real land use of this place."
    }
    write(folder / "dem.tif", np.where(kept, heights, NODATA)[crop], corner, NODATA, about_dem)
    write(folder / "landcover.tif", (cover * kept)[crop], corner, 0, about_cover)
    lines = ["code,name,c_factor", *(f"{code},{n},{c}" for code, (n, c, _) in CLASSES.items())]
    (folder / "cover.csv").write_bytes("".join(f"{line}\n" for line in lines).encode())


if __name__ == "__main__":
    build(source=Path(sys.argv[1]) if len(sys.argv) > 1 else SOURCE)
