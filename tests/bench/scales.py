"""How time grows with the sites of a kit, the measures of a plan, and the DEM around a region."""

import numpy as np
from geodata import box, write_vector
from osgeo import gdal, ogr
from panel import plan_of, timed
from sites import FOLDER


def measure(sample, runs, note):
    outline = FOLDER / "outline.gpkg"
    runs.once("camf:plan", plan_of(sample, OUTPUT_CATCHMENT=outline)[1])
    regions = [_region(sample, outline, side) for side in (12_000, 36_000)]
    for row, jobs, target in (
        ("The kit, 10,000 sites over 1,000", map(_kit, (1000, 10_000)), 11),
        ("Capacity, 100 measures over 10", [_measures(sample, n) for n in (10, 100)], 11),
        ("Region: one catchment in 36,000 cells square, over 12,000", regions, 1.5),
    ):
        small, large = timed(runs.profile, list(jobs), 2)
        note(row, f"{large['seconds'] / small['seconds']:.1f}", f"≤ {target}")


def _kit(count):
    """Five sheets, of sites in the shape of an L."""
    file, shapes = FOLDER / f"sites-{count}.gpkg", []
    for row, column in zip(*np.divmod(np.arange(count), 100)):
        corner = 8 * int(row), 8 * int(column)
        legs = [ogr.CreateGeometryFromWkt(box(*corner, *size)) for size in ((6, 3), (3, 6))]
        shapes.append(legs[0].Union(legs[1]).ExportToWkt())
    ranks = list(range(1, count + 1))
    file.unlink(missing_ok=True)
    write_vector(file, shapes, rank=ranks, site=ranks, gain_pct=[10 / rank for rank in ranks])
    files = {f"OUTPUT_{end.upper()}": FOLDER / f"kit.{end}" for end in ("kml", "gpx")}
    return "camf:fieldkit", {"SITES": file, "TOP": 5, "OUTPUT": FOLDER / "kit.pdf", **files}


def _measures(sample, count):
    """Drawn at random. One that holds more soil costs more, so that many are worth their price."""
    random, table = np.random.default_rng(count), FOLDER / f"measures-{count}.csv"
    c, p = 10 ** random.uniform(-3, -0.7, count), random.uniform(0.2, 1, count)
    cost = random.uniform(0.8, 1.25, count) * 300 / (c * p) ** 0.3
    rows = [f"m{n},81 82,{c[n]:.5f},{p[n]:.3f},{cost[n]:.0f}\n" for n in range(count)]
    table.write_text("name,classes,c,p,cost\n" + "".join(rows))
    return plan_of(sample, MODEL=2, MEASURES=table, GOAL=5, AMOUNT=200_000)


def _region(sample, outline, side):
    """The sample, in the middle of rasters that are empty elsewhere."""
    given = {**plan_of(sample)[1], "CATCHMENTS": outline}
    for name, path in sample.land().items():
        west, size, _, north, _, _ = gdal.Open(str(path)).GetGeoTransform()
        reach, given[name] = size * side / 2, FOLDER / f"{side}-{path.name}"
        gdal.Translate(
            str(given[name]),
            str(path),
            projWin=(west - reach, north + reach, west + reach, north - reach),
            creationOptions=["TILED=YES", "SPARSE_OK=YES", "COMPRESS=DEFLATE"],
        )
    return "camf:region", given
