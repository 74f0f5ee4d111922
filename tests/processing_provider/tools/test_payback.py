"""camf:payback, against sums done by hand."""

from pathlib import Path

import planned
import pytest
from geodata import box, write_vector
from planned import run
from qgis.core import QgsProcessingException, QgsVectorFileWriter, QgsVectorLayer

TERMS = {"OBSERVED_YIELD": 1000, "DISCOUNT_RATE": 10, "HORIZON": 3, "YEARS_TO_WORK": 2}
TWO = {"cost": [100.0, 200.0], "year": [1, 2], "sdr_pct": [1.0, 4.0], "capacity_pct": [2.0, 8.0]}
COST = 120 + (3 + 240) / 1.1 + (3 + 6) / 1.21
TONNES = 5 + (10 + 20) / 1.1 + (10 + 40) / 1.21  # under SDR; twice that under capacity


@pytest.fixture
def sites(provider, tmp_path):
    def write(**changes):
        columns = {name: own for name, own in {**TWO, **changes}.items() if own is not None}
        return write_vector(tmp_path / "sites.gpkg", [box(0, 0, 2, 2), box(5, 5, 2, 2)], **columns)

    return write


@pytest.mark.parametrize("value, year", [(None, None), (2, None), (5, 3), (11, 2), (24, 1)])
def test_the_sums(sites, value, year):
    found = run("payback", {**TERMS, "SITES": sites(), "VALUE_PER_TONNE": value})
    even = COST / TONNES
    assert (found["BREAK_EVEN_LOW"], found["BREAK_EVEN_HIGH"]) == pytest.approx((even / 2, even))
    assert found["PAYBACK_YEARS"] == year
    ratios = found["BENEFIT_COST_LOW"], found["BENEFIT_COST_HIGH"]
    assert ratios == (pytest.approx((value / even, 2 * value / even)) if value else (None, None))
    page = Path(found["OUTPUT"]).read_text(encoding="utf-8")
    assert "2.37 to 4.73" in page and "discounted at 10% a year" in page and "<svg" in page


def test_the_gains_are_scaled_to_the_yield_to_be_expected(sites):
    found = run("payback", {**TERMS, "SITES": sites(risk_sdr=[1.5] * 2, risk_capacity=[1.0] * 2)})
    assert found["BREAK_EVEN_HIGH"] == pytest.approx(COST / TONNES / 1.5)


@pytest.mark.parametrize(
    "columns, terms, name, said",
    [
        ({}, {"OBSERVED_YIELD": None}, "OBSERVED_YIELD", "twentyfold"),
        ({}, {"HORIZON": 1}, "HORIZON", "year 2"),
        ({}, {"DISCOUNT_RATE": 0.05}, "DISCOUNT_RATE", "give 5"),
        ({"cost": None}, {}, "SITES", "no costs"),
        ({"cost": [1.0, -2.0]}, {}, "SITES", "under “cost”"),
        ({"year": [0, 1]}, {}, "SITES", "under “year”"),
        ({"sdr_pct": None, "capacity_pct": None}, {}, "SITES", "no gains"),
        ({"sdr_pct": [0.0, 0.0]}, {}, "SITES", "remove nothing"),
    ],
)
def test_it_refuses_and_says_why(sites, columns, terms, name, said):
    with pytest.raises(QgsProcessingException, match=rf"\[{name}\].*{said}"):
        run("payback", {**TERMS, "SITES": sites(**columns), **terms})


def test_a_plans_sites_serve_also_as_a_shapefile(provider, tmp_path):
    given = {**planned.valley(tmp_path), "MODEL": 3, "YEARS": 2, "CURRENCY": "<b>€"}
    given.update(COST_PER_HA=900, PROTECTION_COST=90, CLEARING_RISK=0.3, CLEARED_CLASS=3)
    plan = run("plan", given, "OUTPUT_SITES")
    layer, copy = QgsVectorLayer(plan["OUTPUT_SITES"]), str(tmp_path / "sites.shp")
    QgsVectorFileWriter.writeAsVectorFormat(layer, copy, "UTF-8", layer.crs(), "ESRI Shapefile")
    own, cut = (run("payback", {**TERMS, "SITES": one}) for one in (plan["OUTPUT_SITES"], copy))
    for end in ("BREAK_EVEN_LOW", "BREAK_EVEN_HIGH"):
        assert own[end] == pytest.approx(cut[end])
    assert own["BREAK_EVEN_LOW"] < own["BREAK_EVEN_HIGH"]
    assert "&lt;b&gt;€" in Path(own["OUTPUT"]).read_text(encoding="utf-8")
