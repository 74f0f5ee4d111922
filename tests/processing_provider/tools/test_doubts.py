"""A run that would probably be wrong stops, and goes on once its word is accepted."""

import re

import numpy as np
import planned
import pytest
from camf.algorithms._runtime.messages import DOUBT_WORDS, doubt_words
from checkout import ROOT
from geodata import NORTH, WEST, centre, north_up, read_raster, write_raster, write_vector
from osgeo import gdal, ogr
from planned import CELL, COLUMNS, ROWS, run
from qgis.core import QgsProcessingException

pytestmark = pytest.mark.usefixtures("provider")
GRID = north_up(CELL)


def block(row, column, rows, columns):
    west, north = WEST + column * CELL, NORTH - row * CELL
    east, south = west + columns * CELL, north - rows * CELL
    return f"POLYGON(({west} {north},{east} {north},{east} {south},{west} {south},{west} {north}))"


def point(row, column):
    return "{},{}".format(*centre(row, column, GRID))


def partly(folder, value, other, rows=10, name="map.tif"):
    """A raster that has the `other` value in its first rows."""
    values = np.full((ROWS, COLUMNS), float(value))
    values[:rows] = other
    return write_raster(folder / name, values, GRID)


def two_layers(folder):
    path = write_vector(folder / "reserves.gpkg", [block(0, 0, 10, COLUMNS)])
    file = ogr.Open(path, 1)
    file.CopyLayer(file.GetLayer(0), "south")
    return {"LOCKED_OUT": path}


def two_bands(folder):
    one = partly(folder, 1200, 1300)
    gdal.Translate(str(folder / "two.tif"), gdal.BuildVRT("", [one, one], separate=True))
    return {"R_RASTER": str(folder / "two.tif"), "R": None}


def measures(folder):
    (folder / "measures.csv").write_text("name,classes,c,cost\nForest,,0.002,900\n")
    return {"MEASURES": str(folder / "measures.csv"), "MODEL": 1, "COST_PER_HA": 900}


def pond(folder):
    where = "POINT({} {})".format(*centre(30, 3, GRID))
    return {"DAMS": write_vector(folder / "d.gpkg", [where], share=[0.9]), "DAM_TRAPPING": "share"}


def icy_hills(folder):
    classes = np.where(np.indices((ROWS, COLUMNS))[0] % 10 < 3, 70, 40).astype(np.uint8)
    classes[:5] = 10
    cover = write_raster(folder / "worldcover.tif", classes, GRID)
    return {"LAND_COVER": cover, "COVER_TABLE": None, "CANDIDATE_CLASSES": None}


def half_priced(folder):
    halves = [block(0, 0, 10, COLUMNS), block(30, 0, 20, COLUMNS)]
    price = np.where(np.indices((ROWS, COLUMNS))[0] < 10, -5.0, 900.0)
    cost = write_raster(folder / "cost.tif", price, GRID)
    return {"CATCHMENTS": write_vector(folder / "halves.gpkg", halves), "COST": cost}


def codes_as_ls(folder):
    return {"LS_RASTER": write_raster(folder / "ls.tif", read_raster(folder / "cover.tif"), GRID)}


def headless(folder):
    """The valley has a divide on each side, but its head lies beyond the DEM."""
    row, column = np.indices((ROWS, COLUMNS))
    heights = 200.0 - 0.8 * row - 2 * abs(abs(column - 20) - 15)
    dem = write_raster(folder / "headless.tif", heights, GRID)
    return {"DEM": dem, "OUTLET": point(ROWS - 1, 20)}


def ditch_alone(folder):
    ends = (centre(row, COLUMNS // 2, GRID) for row in (2, 6))
    line = "LINESTRING({})".format(",".join(f"{x} {y}" for x, y in ends))
    return {"RIVERS": write_vector(folder / "ditch.gpkg", [line]), "STREAM_CELLS": 9999, "MODEL": 1}


def hillside(folder):
    """Its water leaves all along the lower edge, and a stream forms only in one corner."""
    row, column = np.indices((ROWS, COLUMNS))
    heights = 200.0 - row + 2 * np.minimum(abs(column - 5), 5)
    return {
        "DEM": write_raster(folder / "hillside.tif", heights, GRID),
        "CATCHMENT": write_vector(folder / "all.gpkg", [block(0, 0, ROWS, COLUMNS)]),
        "MODEL": 1,
    }


CASES = [
    ("band", "R_RASTER", two_bands),
    ("catchments", "CATCHMENTS", half_priced),
    ("classes", "LS_RASTER", codes_as_ls),
    ("dams", "DAMS", lambda f: {**pond(f), "SNAP_METHOD": 1}),
    ("edge", "DEM", headless),
    ("edge", "DEM", lambda f: {"CATCHMENT": write_vector(f / "c.gpkg", [block(-9, 0, 59, 41)])}),
    ("gaps", "K_RASTER", lambda f: {"K_RASTER": partly(f, 0.03, np.nan), "K": None}),
    ("gaps", "LAND_COVER", lambda f: {"LAND_COVER": partly(f, 3, np.nan)}),
    ("gaps", "COST", lambda f: {"COST": partly(f, 900, np.nan)}),
    ("gaps", "BENEFIT", lambda f: {"BENEFIT": partly(f, 2, np.nan), "BENEFIT_WEIGHT": 1}),
    ("layers", "LOCKED_OUT", two_layers),
    ("outlet", "OUTLET", lambda f: {"OUTLET": point(40, 14), "SNAP_METHOD": 0, "SNAP_CELLS": 0}),
    ("outline", "CATCHMENT", hillside),
    ("outside", "LOCKED_IN", lambda f: {
        "LOCKED_IN": write_vector(f / "in.gpkg", [block(0, 0, 5, 5)]),
        "LAND_COVER": partly(f, 3, 1),
    }),
    ("price", "COST_PER_HA", measures),
    ("product", "COVER_PRODUCT", icy_hills),
    ("streams", "STREAM_CELLS", ditch_alone),
    ("target", "AMOUNT", lambda f: {"GOAL": 4, "AMOUNT": 99.9}),
    ("target", "AMOUNT", lambda f: {"GOAL": 4, "AMOUNT": 99.9, "MODEL": 3}),
    ("units", "K", lambda f: {"K": 40}),
    ("units", "K", lambda f: {"K": 0.4, "R": 100}),
    ("units", "R", lambda f: {"R": 60_000}),
    ("units", "RAINFALL", lambda f: {"R": None, "RAINFALL": 45}),
    ("units", "C_RASTER", lambda f: {"C_RASTER": partly(f, 35.5, 0.2)}),
    ("zeros", "R_RASTER", lambda f: {"R_RASTER": partly(f, 1200, 0), "R": None}),
    ("zeros", "K_RASTER", lambda f: {"K_RASTER": partly(f, 0.03, 0), "K": None}),
    ("zeros", "COST", lambda f: {"COST": partly(f, 900, 0)}),
]  # fmt: skip


@pytest.mark.parametrize("word, name, change", CASES, ids=[f"{w}-{n}" for w, n, _ in CASES])
def test_a_doubt_stops_the_run_until_its_word_is_given(tmp_path, word, name, change):
    given = {**planned.valley(tmp_path), "OUTPUT": str(tmp_path / "plan.tif")}
    given.update(change(tmp_path))
    tool = "region" if "CATCHMENTS" in given else "plan"
    with pytest.raises(QgsProcessingException, match=rf"\[{name}\]") as refusal:
        run(tool, given)
    assert doubt_words(str(refusal.value)) == [word] and not (tmp_path / "plan.tif").exists()
    accepted = run(tool, {**given, "ACCEPT": "all"})
    assert accepted["SELECTED_CELLS"] and accepted.log.warnings
    try:
        run(tool, {**given, "ACCEPT": f"{given.get('ACCEPT', '')} {word.upper()}"})
    except QgsProcessingException as further:
        assert doubt_words(str(further)) not in ([], [word])


def test_every_word_is_tried_and_in_the_manual():
    page = (ROOT / "docs" / "doubts.md").read_text(encoding="utf-8")
    assert re.findall(r"^\| `(\w+)`", page, re.M) == sorted(DOUBT_WORDS)
    elsewhere = {"coarse", "settings"}  # in test_download.py and test_evaluate.py
    assert {word for word, *_ in CASES} | elsewhere == set(DOUBT_WORDS)


def test_another_word_does_not_let_it_pass_and_a_misspelt_one_is_refused(tmp_path):
    given = {**planned.valley(tmp_path), "K": 40}
    with pytest.raises(QgsProcessingException, match="ACCEPT=units"):
        run("plan", {**given, "ACCEPT": "gaps, zeros"})
    with pytest.raises(QgsProcessingException, match=r"\[ACCEPT\].*“unit”.*units"):
        run("plan", {**given, "ACCEPT": "unit"})


def test_a_small_flaw_or_one_outside_the_catchment_does_not_stop_it(tmp_path):
    given = {**planned.valley(tmp_path), "K": None}
    small = run("plan", {**given, "K_RASTER": partly(tmp_path, 0.03, np.nan, rows=1)})
    assert any("no value on 41 of the catchment's" in text for text in small.log.warnings)
    south = write_vector(tmp_path / "south.gpkg", [block(10, 0, 40, COLUMNS)])
    apart = run("plan", {**given, "K_RASTER": partly(tmp_path, 0.03, 0), "CATCHMENT": south})
    assert not any("is 0 on" in text for text in apart.log.warnings)


def test_in_a_region_a_doubt_counts_by_its_share_of_the_land(tmp_path):
    given = {**planned.valley(tmp_path), "K": None, "K_RASTER": partly(tmp_path, 0.03, 0, rows=1)}
    for rows, stops in ((1, False), (10, True)):
        parts = [block(0, 15, rows, 11), block(10, 0, 40, COLUMNS)]
        given["CATCHMENTS"] = write_vector(tmp_path / f"{rows}.gpkg", parts)
        if stops:
            with pytest.raises(QgsProcessingException, match="Catchment 1: .*ACCEPT=zeros"):
                run("region", given)
        else:
            assert any("is 0 on" in text for text in run("region", given).log.warnings)


def test_every_algorithm_that_reads_a_map_takes_accept(provider):
    for algorithm in provider.algorithms():
        kinds = {parameter.type() for parameter in algorithm.parameterDefinitions()}
        assert not kinds & {"raster", "source"} or algorithm.parameterDefinition("ACCEPT")
