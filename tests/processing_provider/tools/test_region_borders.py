"""Sub-basins of flat land against one plan on their union, wherever their borders run."""

import numpy as np
import pytest
from geodata import box, north_up, read_raster, write_raster, write_vector
from planned import run
from regions import valleys
from subbasins import sub_basins

pytestmark = [pytest.mark.slow, pytest.mark.usefixtures("provider")]
MODELS = {1: "sdr", 2: "capacity"}


def plain(folder, seed):
    """The inputs for fields that fall by 0.4% to a shallow valley, with hollows a metre deep."""
    random, shape = np.random.default_rng(seed), (130, 110)
    row, column = np.indices(shape)
    waves = random.uniform(-0.3, 0.3, (12, 2))
    bumps = sum(np.sin(a * row + b * column + random.uniform(0, 7)) for a, b in waves)
    heights = 200 - 0.06 * row + 0.12 * abs(column - 55) + 0.2 * bumps
    table = folder / "cover.csv"
    table.write_text("code,c\n1,0.05\n2,0.3\n")
    cover = random.integers(1, 3, (13, 11), np.int32)[row // 10, column // 10]
    return {
        "DEM": write_raster(folder / "dem.tif", heights, north_up(30), nodata=np.nan),
        "LAND_COVER": write_raster(folder / "cover.tif", cover, north_up(30)),
        "COVER_TABLE": str(table),
        "CANDIDATE_CLASSES": "1,2",
        "FOREST_C": 0.001,
    }


def check_against_the_whole(inputs, folder, kind, model, reach_cells):
    inputs = {**inputs, "R": 1599, "K": 0.04, "MODEL": model, "MIN_PATCH": 0}
    union, parts = (
        sub_basins(inputs["DEM"], folder / f"{name}.gpkg", name, reach_cells)
        for name in ("whole", kind)
    )
    whole = run("plan", {**inputs, "CATCHMENT": union})
    region = run("region", {**inputs, "CATCHMENTS": parts}, "OUTPUT_CATCHMENTS", "OUTPUT_DELIVERED")
    assert region["PLANNED_CATCHMENTS"] > 8 and region["FAILED_CATCHMENTS"] == 0
    assert region["CATCHMENT_CELLS"] == pytest.approx(whole["CATCHMENT_CELLS"], abs=1)
    assert region["YIELD_BEFORE"] == pytest.approx(whole["YIELD_BEFORE"], 0.03)
    hectares = sum(row["area_ha"] for row in region.rows("OUTPUT_CATCHMENTS"))
    delivered = np.nanmean(read_raster(region["OUTPUT_DELIVERED"])) * hectares
    assert delivered == pytest.approx(region["YIELD_BEFORE"], 1e-4)
    given = {**inputs, "CATCHMENT": union, "PLAN": region["OUTPUT"]}
    del given["MODEL"]
    rows = run("compare", given, "OUTPUT_TABLE").rows("OUTPUT_TABLE")
    (judged,) = (row for row in rows if (row["plan"], row["model"]) == ("given", MODELS[model]))
    least = 0.92 if kind == "squares" else 0.97  # no site is credited for a neighbour's sediment
    assert judged["reduction"] >= least * whole["REDUCTION"]


@pytest.mark.parametrize("model", MODELS)
@pytest.mark.parametrize("seed, kind", list(enumerate(["divides", "survey", "squares"])))
def test_a_plain_in_pieces_yields_what_the_whole_does(tmp_path, seed, kind, model):
    check_against_the_whole(plain(tmp_path, seed), tmp_path, kind, model, 300)


@pytest.mark.parametrize("model", MODELS)
def test_indiana_by_another_survey_yields_what_the_whole_does(real_data, tmp_path, model):
    files = {"DEM": "dem.tif", "LAND_COVER": "landcover.tif", "COVER_TABLE": "cover.csv"}
    inputs = {name: str(real_data / "indiana" / file) for name, file in files.items()}
    inputs["CANDIDATE_CLASSES"] = "81,82,83"
    check_against_the_whole(inputs, tmp_path, "survey", model, 600)


@pytest.mark.parametrize("model", MODELS)
def test_a_hillside_delivers_to_the_stream_in_the_next_polygon(tmp_path, model):
    inputs = {**valleys(tmp_path, (1,), shape=(40, 21)), "MODEL": model, "OUTLETS": None}
    strips = write_vector(tmp_path / "strips.gpkg", [box(0, 0, 40, 6), box(0, 6, 40, 15)])
    whole = run("region", inputs, "OUTPUT_DELIVERED")
    region = run("region", {**inputs, "CATCHMENTS": strips}, "OUTPUT_CATCHMENTS")
    hillside = region.rows("OUTPUT_CATCHMENTS")[0]
    expected = read_raster(whole["OUTPUT_DELIVERED"])[:, :6].sum() / 100
    assert hillside["yield"] == pytest.approx(expected, 0.01)
    assert "meeting a stream" not in (hillside["warnings"] or "")
