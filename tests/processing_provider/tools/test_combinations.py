"""Seeded draws of all the features together, checked from the outputs alone."""

import os

import numpy as np
import planned
import pytest
import regions
from geodata import north_up, read_raster, write_raster, write_vector
from planned import run
from qgis.core import QgsProcessingException, QgsVectorLayer
from scipy import ndimage
from site_checks import is_wide, planted_in

SEEDS = range(*map(int, os.environ.get("CAMF_SEEDS", "0 24").split()))
FAIR = "locked-in areas cost|smaller than the minimum patch|One patch takes|One site that is"


def drawn(seed, folder):
    """The tool, its parameters, and the side of a cell."""
    random = np.random.default_rng(seed)

    def chance(share):
        return random.random() < share

    def boxes(name, corners, size):
        shapes = [block(row, column, size, side) for row, column in corners]
        return write_vector(folder / f"{name}.gpkg", shapes)

    tool = "region" if chance(0.3) else "plan"
    given = regions.valleys(folder, shape=(30, 20)) if tool == "region" else planned.valley(folder)
    side, shape = 10 if tool == "region" else 20, read_raster(given["DEM"]).shape
    hectares = side**2 / 10_000
    given.update(MODEL=int(random.choice([0, 1, 2, 3, 3])), YEARS=int(random.choice([1, 1, 2, 5])))
    given.update(
        ACCEPT="all", PLANT_STREAMS=chance(0.5), MAX_SLOPE=random.choice([7.0, 35.0]).item()
    )
    if chance(0.75):
        given.update(
            MIN_PATCH=int(random.integers(3, 10)) * hectares, COMPACTNESS=int(random.integers(3))
        )
        given["MIN_WIDTH"] = side * (1 + (tool == "plan" and chance(0.5)))
    if is_priced := chance(0.5):
        price = random.uniform(500, 2500, shape).round()
        given["COST"] = write_raster(folder / "cost.tif", price, north_up(side))
    if given["MODEL"] and chance(0.4):
        table = "name,classes,c,p,cost\nTrees,2 3,0.002,,2000\nStrips,3,,0.3,400\n"
        (folder / "measures.csv").write_text(table)
        given["MEASURES"], is_priced = str(folder / "measures.csv"), True
    if given["MODEL"] and chance(0.5):
        given.update(CLEARING_RISK=random.choice([0.1, 1]).item(), CLEARED_CLASS=3)
        given["PROTECTION_COST"] = 300 if is_priced else None
    for name, row, size in (("DONE", 2, 6), ("LOCKED_OUT", 10, 6), ("LOCKED_IN", 20, 4)):
        if chance(0.3):
            given[name] = boxes(name, [(row, int(random.integers(12)))], size)
    if chance(0.15):
        corners = [(r, c) for r in range(0, shape[0], 4) for c in range(0, shape[1], 4)]
        given["PARCELS"] = boxes("parcels", corners, 4)
    if chance(0.2):
        given["BENEFIT"] = write_raster(folder / "b.tif", random.random(shape), north_up(side))
        given["BENEFIT_WEIGHT"] = 0.5
    goal = int(random.choice([1, 2, 4, 5] if is_priced else [1, 2, 4]))
    area = int(random.integers(80, 300)) * hectares
    amount = {
        1: int(random.integers(6, 25)),
        2: area,
        4: int(random.integers(3, 20)),
        5: 1500 * area,
    }
    return tool, {**given, "GOAL": goal, "AMOUNT": amount[goal]}, side


def block(row, column, size, side):
    west, _, _, north, _, _ = north_up(side)
    x, y = west + side * column, north - side * row
    ring = [(0, 0), (size, 0), (size, size), (0, size), (0, 0)]
    return "POLYGON((" + ",".join(f"{x + side * a} {y - side * b}" for a, b in ring) + "))"


@pytest.mark.parametrize("seed", SEEDS)
def test_a_plan_keeps_its_rules_and_its_claim(provider, tmp_path, seed):
    tool, given, side = drawn(seed, tmp_path)
    try:
        found = run(tool, given, "OUTPUT_SITES", "OUTPUT_REPORT", "OUTPUT_MEASURE")
    except QgsProcessingException as refusal:
        assert refusal.args[0].count("Traceback") == 0
        assert any(cause in str(refusal) for cause in FAIR.split("|")), refusal
        return
    rows, planted = found.rows("OUTPUT_SITES"), planted_in(found)
    area = planted.sum() * side**2 / 10_000
    assert sum(row["area_ha"] for row in rows) == pytest.approx(area) and area > 0
    assert sum(row["gain"] for row in rows) == pytest.approx(found["REDUCTION"])
    assert len({row["site"] for row in rows}) == len(rows)
    years = {row["year"] for row in rows}
    assert years == set(range(1, len(years) + 1)) and len(years) <= given["YEARS"]
    assert {2: area, 5: found["TOTAL_COST"]}.get(given["GOAL"], 0) <= given["AMOUNT"] * (1 + 1e-9)
    measure = np.nan_to_num(read_raster(found["OUTPUT_MEASURE"]))
    for own in (measure == number for number in np.unique(measure[planted])):
        least = np.bincount(ndimage.label(own)[0].flat)[1:].min() * side**2 / 10_000
        assert least >= given["MIN_PATCH"] - 1e-9
        if given["MIN_WIDTH"] > side and not {"PARCELS", "LOCKED_IN"} & given.keys():
            assert is_wide(own, 2)
    woods = read_raster(given["LAND_COVER"]) == planned.FOREST
    assert found["PROTECTED_CELLS"] == (planted & woods).sum()

    # As work that is done, the plan leaves the yield that it claimed.
    sites = list(QgsVectorLayer(found["OUTPUT_SITES"]).getFeatures())
    old = list(QgsVectorLayer(given["DONE"]).getFeatures()) if "DONE" in given else []
    assert not any(a.geometry().intersection(b.geometry()).area() for a in sites for b in old)
    done = write_vector(
        tmp_path / "all.gpkg",
        [one.geometry().asWkt() for one in sites + old],
        measure=[row.get("measure", "") for row in rows] + [""] * len(old),
    )
    bare = {"MIN_PATCH": 0, "GOAL": 0, "AMOUNT": 1, "YEARS": 1, "LOCKED_IN": None, "PARCELS": None}
    after = run(tool, {**given, **bare, "DONE": done})
    assert after["YIELD_BEFORE"] == pytest.approx(found["YIELD_AFTER"], rel=1e-6)
