"""What holds for a region as it does for one catchment."""

import numpy as np
import pytest
from geodata import box, write_raster, write_vector
from planned import run
from qgis.core import QgsProcessingException
from regions import COLUMNS, ROWS, as_one, valleys

pytestmark = [pytest.mark.slow, pytest.mark.usefixtures("provider")]


@pytest.fixture(scope="module")
def inputs(tmp_path_factory):
    return valleys(tmp_path_factory.mktemp("region"), (1, 1.6, 0.7))


@pytest.mark.parametrize("model", [1, 2, 3])
def test_a_valley_cut_in_pieces_yields_what_the_whole_does(tmp_path, model):
    """No piece but the first is large enough for a stream of its own."""
    whole = {**valleys(tmp_path, (1,), shape=(90, 21)), "STREAM_CELLS": 300, "MODEL": model}
    pieces = [box(row, 0, rows, 21) for row, rows in ((66, 12), (0, 54), (78, 12), (54, 12))]
    chain = {**whole, "CATCHMENTS": write_vector(tmp_path / "chain.gpkg", pieces), "OUTLETS": None}
    one = run("plan", {**as_one(whole), "ACCEPT": "edge"})  # the valley fills its DEM
    region = run("region", chain)
    assert region["FAILED_CATCHMENTS"] == 0
    assert region["YIELD_BEFORE"] == pytest.approx(one["YIELD_BEFORE"], 0.03)


@pytest.mark.parametrize("model", range(4))
def test_land_that_costs_nothing_is_taken_first(inputs, tmp_path, model):
    prices = np.where(np.arange(ROWS)[:, None] < 11, 0, np.full(3 * COLUMNS + 24, 900.0))
    given = {**inputs, "MODEL": model, "COST": write_raster(tmp_path / "cost.tif", prices)}
    for tool, parameters in (("region", given), ("plan", as_one(given))):
        with pytest.raises(QgsProcessingException, match="The price is 0.*ACCEPT=zeros$"):
            run(tool, parameters)
        results = run(tool, {**parameters, "ACCEPT": "zeros"})
        assert results["TOTAL_COST"] == 0 < results["REDUCTION"]


def test_an_error_of_ours_stops_the_run(inputs, monkeypatch):
    def broken(*_):
        raise ZeroDivisionError("ours")

    monkeypatch.setattr("camf.algorithms._planning.tile.options_of", broken)
    with pytest.raises(QgsProcessingException, match="ours"):
        run("region", inputs)


@pytest.mark.parametrize("seed", range(6))
def test_seeded_mixtures_keep_the_promises(inputs, tmp_path, seed):
    random = np.random.default_rng(seed)
    prices = random.uniform(300, 2000, (ROWS, 3 * COLUMNS + 24))
    given = {**inputs, "MODEL": seed % 3, "COST": write_raster(tmp_path / "cost.tif", prices)}
    if seed % 2:
        fields = [box(r, c + at, 4, 5) for r in (1, 8, 15) for c in (0, 27, 54) for at in (0, 10)]
        given["PARCELS"] = write_vector(tmp_path / "fields.gpkg", fields)
    if seed >= 2:
        given["MIN_PATCH"] = 0.04
    budget = float(random.uniform(400, 1000))
    bought, poorer = (run("region", {**given, "GOAL": 5, "AMOUNT": s * budget}) for s in (1, 0.9))
    assert bought["TOTAL_COST"] <= budget
    assert bought["REDUCTION"] >= 0.97 * poorer["REDUCTION"]
    assert bought["UPPER_BOUND"] >= run("plan", {**as_one(given), "GOAL": 5, "AMOUNT": budget})[
        "REDUCTION"
    ] * (1 - 1e-9)
    target = 0.999 * bought["REDUCTION"]
    reached = run("region", {**given, "GOAL": 3, "AMOUNT": target}, "OUTPUT_CURVE")
    *before, last = [0, *(row["reduction"] for row in reached.rows("OUTPUT_CURVE"))]
    assert before[-1] < target <= last * (1 + 1e-9)
    assert reached["TOTAL_COST"] <= 1.03 * bought["TOTAL_COST"]
