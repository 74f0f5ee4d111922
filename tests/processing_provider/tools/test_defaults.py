"""What a script gets that gives only its inputs."""

import re

import numpy as np
import planned
import pytest
from geodata import centre, north_up, read_raster, write_raster, write_vector
from planned import CELL, COLUMNS, ROWS, run, sample_parameters
from qgis.core import NULL, QgsProcessingException
from scipy import ndimage

pytestmark = pytest.mark.usefixtures("provider")
EVERYWHERE = dict(MAX_SLOPE=35, SNAP_METHOD=1, STREAM_AREA=25, STREAM_CELLS=None, ACCEPT=None)
PLANNERS = dict(EVERYWHERE, MODEL=3, MIN_PATCH=1, TOLERANCE=0.1, LS_METHOD=4, FOREST_C=None)
PAPER = dict(EVERYWHERE, MIN_PATCH=0, TOLERANCE=0)
DEFAULTS = {
    **dict.fromkeys(("plan", "compare", "region"), {**PLANNERS, "PLANT_STREAMS": False}),
    **dict.fromkeys(("afforestsfd", "afforestmfd", "robustness", "evaluate"), PAPER),
    "catchment": EVERYWHERE,
    "rusle": {"LS_METHOD": 2},
}


def on_defaults(inputs):
    return {name: value for name, value in inputs.items() if name not in planned.PAPER}


@pytest.mark.parametrize("name", DEFAULTS)
def test_the_defaults_are_as_documented(provider, name):
    found = {p.name(): p.defaultValue() for p in provider.algorithm(name).parameterDefinitions()}
    assert {key: found.get(key, value) for key, value in DEFAULTS[name].items()} == DEFAULTS[name]


def test_the_plan_is_for_all_models_in_patches_off_the_streams_and_the_cliffs():
    inputs = {**on_defaults(sample_parameters()), "CANDIDATE_CLASSES": None}
    found = run("plan", inputs, "OUTPUT_SITES", "OUTPUT_STREAMS")
    planted = read_raster(found["OUTPUT"]) > 0
    assert found["WORST_SHARE"] > 0.7 and found["PLANTED_C"] == 0.001
    assert np.bincount(ndimage.label(planted)[0].ravel())[1:].min() * 0.09 >= 1
    assert max(site["slope"] for site in found.rows("OUTPUT_SITES")) <= 35
    wet = run("plan", {**inputs, "PLANT_STREAMS": True, "MODEL": 0})["CANDIDATE_CELLS"]
    assert wet > found["CANDIDATE_CELLS"]


@pytest.mark.parametrize("cleared", [None, NULL])
def test_a_cleared_parameter_has_its_default(tmp_path, cleared):
    inputs = {**on_defaults(planned.valley(tmp_path)), "STREAM_CELLS": 150}
    names = ("MODEL", "MIN_PATCH", "MAX_SLOPE", "TOLERANCE", "LS_METHOD", "PLANT_STREAMS")
    plain, other = run("plan", inputs), run("plan", {**inputs, **dict.fromkeys(names, cleared)})
    np.testing.assert_array_equal(read_raster(plain["OUTPUT"]), read_raster(other["OUTPUT"]))


def test_stream_cells_are_planted_only_if_asked_for_or_locked_in(tmp_path):
    inputs = {**planned.valley(tmp_path), "CANDIDATE_CLASSES": "1,2,3", "AMOUNT": 100}
    x, y = centre(40, COLUMNS // 2, north_up(CELL))
    square = f"POLYGON(({x - 5} {y - 5},{x + 5} {y - 5},{x + 5} {y + 5},{x - 5} {y + 5}))"
    lock = write_vector(tmp_path / "in.gpkg", [square.replace("))", f",{x - 5} {y - 5}))")])

    def channel(**change):
        return (read_raster(run("plan", {**inputs, **change})["OUTPUT"]) > 0)[20:, COLUMNS // 2]

    assert channel(PLANT_STREAMS=True).all() and not channel(PLANT_STREAMS=False).any()
    assert np.flatnonzero(channel(PLANT_STREAMS=False, LOCKED_IN=lock)).tolist() == [20]


@pytest.mark.parametrize("size", [None, 60])
def test_a_stream_starts_at_the_same_area_on_any_grid(size):
    dem = {"DEM": sample_parameters()["DEM"], "CELL_SIZE": size}

    def smallest(**change):
        rows = run("catchment", {**dem, **change}, "OUTPUT_STREAMS").rows("OUTPUT_STREAMS")
        return min(row["drains_ha"] for row in rows)

    assert 25 <= smallest() < 27 and 100 <= smallest(STREAM_AREA=100) < 125
    assert smallest(STREAM_AREA=100, STREAM_CELLS=50) < 25


def test_grassland_and_shrub_are_planted_only_when_named(tmp_path):
    inputs = {**planned.valley(tmp_path), "COVER_TABLE": None, "CANDIDATE_CLASSES": None}
    classes = np.array([10, 20, 30, 40], np.uint8)[np.indices((ROWS, COLUMNS))[0] % 4]
    inputs["LAND_COVER"] = write_raster(tmp_path / "worldcover.tif", classes, north_up(CELL))
    assert set(classes[read_raster(run("plan", {**inputs, "AMOUNT": 100})["OUTPUT"]) > 0]) == {40}
    wild = write_raster(tmp_path / "worldcover2.tif", np.minimum(classes, 30), north_up(CELL))
    with pytest.raises(QgsProcessingException, match=r"20 \(Shrubland\), 30 \(Grassland\)"):
        run("plan", {**inputs, "LAND_COVER": wild})


def test_planted_land_is_the_tables_forest_or_else_the_run_asks(tmp_path):
    inputs = {**planned.valley(tmp_path), "MODEL": 1, "FOREST_C": None}
    assert run("plan", inputs)["PLANTED_C"] == 0.002
    lower = run("plan", {**inputs, "FOREST_C": 0.001})
    assert lower["PLANTED_C"] == 0.001 and "less than the 0.002" in " ".join(lower.log.warnings)
    (tmp_path / "cover.csv").write_text("code,name,c\n1,A,0.002\n2,B,0.05\n3,C,0.35\n")
    with pytest.raises(QgsProcessingException, match=r"\[FOREST_CLASS\].*FOREST_C"):
        run("plan", inputs)
    assert run("plan", {**inputs, "MODEL": 0})["REDUCTION"] > 0


def test_one_culvert_does_not_take_the_streams_away_from_transport_capacity(tmp_path):
    inputs = {**planned.valley(tmp_path), "MODEL": 2}
    ends = (centre(row, COLUMNS // 2, north_up(CELL)) for row in (46, 47))
    line = "LINESTRING({})".format(",".join(f"{x} {y}" for x, y in ends))
    mapped = run("plan", {**inputs, "RIVERS": write_vector(tmp_path / "culvert.gpkg", [line])})
    assert mapped["YIELD_BEFORE"] == pytest.approx(run("plan", inputs)["YIELD_BEFORE"], rel=0.02)


REAL = {
    "indiana": {"CANDIDATE_CLASSES": "81,82,83"},
    "gura": {"CANDIDATE_CLASSES": "3,5,6,7"},
    "zion": {},
    "langegracht/watem": {"CANDIDATE_CLASSES": "10", "R": 880, "K_RASTER": "k.tif", "K_UNIT": 2},
    "hoal": {
        **{f"{factor}_RASTER": f"{factor}Fa.tif" for factor in "RKC"},
        **{"LAND_COVER": "lue.tif", "COVER_TABLE": None, "CANDIDATE_CLASSES": "12"},
        **{"OUTLET": "4704255,2795195", "FOREST_C": 0.004},
    },
}


@pytest.mark.parametrize("name", REAL)
def test_a_real_catchment_needs_no_accept(real_data, name):
    files = {"DEM": "dem.tif", "LAND_COVER": "landcover.tif", "COVER_TABLE": "cover.csv"}
    inputs = {
        key: str(real_data / name / value) if str(value).endswith((".tif", ".csv")) else value
        for key, value in {**files, "R": 1599, "K": 0.04, **REAL[name]}.items()
    }
    found = run("plan", inputs)
    assert found["CANDIDATE_CELLS"] > 4000 and found["YIELD_BEFORE"] > 0


def test_the_settings_for_the_paper_give_the_picks_of_release_3(tmp_path):
    """The digest is of the ranks that a script without any of them got from 3.0.0."""
    page = (planned.ROOT / "docs" / "paper.md").read_text(encoding="utf-8")
    command = page.partition("run camf:plan")[2].partition("```")[0]
    given = dict(re.findall(r"--(\w+)=(\S+)", command.replace("sample/", f"{planned.SAMPLE}/")))
    ranks = read_raster(run("plan", {**given, "OUTPUT": str(tmp_path / "paper.tif")})["OUTPUT"])
    cells = np.flatnonzero(ranks > 0)
    assert len(cells) == 100 and int(cells @ ranks.flat[cells]) == 369272064
