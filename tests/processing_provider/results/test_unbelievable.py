"""Figures that the model gives, but that nobody should believe, come with a warning."""

import planned
import pytest
from osgeo import gdal
from planned import run

pytestmark = pytest.mark.usefixtures("provider")
KINDS = {
    "too good": "Do not expect that",
    "streams": "lie in streams",
    "gully": "No hillslope does",
}


def doubted(results):
    found = {kind for kind, words in KINDS.items() if words in " ".join(results.log.warnings)}
    opening = results.report.partition("Where to plant")[0]
    assert found == {kind for kind, words in KINDS.items() if words in opening}
    return found


def real(folder, classes):
    files = {"DEM": "dem.tif", "LAND_COVER": "landcover.tif", "COVER_TABLE": "cover.csv"}
    paths = {name: str(folder / file) for name, file in files.items()}
    return {
        **planned.PAPER,
        "LS_METHOD": 0,
        "STREAM_CELLS": 1000,
        **paths,
        "CANDIDATE_CLASSES": classes,
        "R": 1599,
        "K": 0.04,
    }


@pytest.mark.parametrize(
    "change, expected",
    [
        ({"MODEL": 1}, set()),
        (
            {"STREAM_CELLS": 10**6, "R": 30_000, "K": 0.1, "LS_METHOD": 0, "ACCEPT": "units"},
            {"gully"},
        ),
        ({"RETENTION_AFTER_RATIO": 900, "SATURATION_AFTER_RATIO": 900}, {"too good", "streams"}),
    ],
)
def test_each_doubt_leads_the_report(tmp_path, change, expected):
    assert doubted(run("plan", {**planned.valley(tmp_path), **change}, "OUTPUT_REPORT")) == expected


def test_guras_first_picks_lie_in_rivers_and_the_advice_helps(real_data):
    gura = real(real_data / "gura", "3,5,6,7")
    assert doubted(run("plan", gura, "OUTPUT_REPORT")) == {"streams", "gully"}
    assert doubted(run("plan", {**gura, "LS_METHOD": 2}, "OUTPUT_REPORT")) == set()


def test_fine_flat_land_is_too_good_to_be_true(real_data, tmp_path):
    indiana = real(real_data / "indiana", "81,82,83")
    fine = str(tmp_path / "fine.tif")
    gdal.Warp(
        fine, indiana["DEM"], xRes=15, yRes=15, resampleAlg="cubic", outputType=gdal.GDT_Float32
    )
    results = run("plan", {**indiana, "DEM": fine, "PRESET": 1, "TOLERANCE": 0.1}, "OUTPUT_REPORT")
    assert "too good" in doubted(results)
