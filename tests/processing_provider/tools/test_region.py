"""camf:region against one search over all of its catchments."""

import re

import numpy as np
import pytest
from geodata import box, centre, read_raster, write_raster, write_vector
from planned import Log, run
from qgis.core import QgsProcessingException
from regions import COLUMNS, ROWS, as_one, same_raster, valleys

pytestmark = [pytest.mark.slow, pytest.mark.usefixtures("provider")]
SHAPE = (ROWS, 4 * COLUMNS + 36)
TONNES = ("YIELD_BEFORE", "YIELD_AFTER", "MAX_REDUCTION", "TOTAL_COST", "TOTAL_BENEFIT")
COUNTS = ("SELECTED_CELLS", "CANDIDATE_CELLS", "CATCHMENT_CELLS")


@pytest.fixture(scope="module")
def inputs(tmp_path_factory):
    return valleys(tmp_path_factory.mktemp("region"))


@pytest.fixture(scope="module")
def layers(tmp_path_factory):
    """Most of them miss some catchments."""
    folder, random = tmp_path_factory.mktemp("layers"), np.random.default_rng(3)
    fields = [
        box(row, left + at, 4, 5)
        for left in (0, 27, 81)
        for at in (0, 5, 10)
        for row in (1, 6, 11, 16)
    ]
    dam = "POINT({} {})".format(*centre(12, 34))
    river = "LINESTRING({} {},{} {})".format(*centre(3, 88), *centre(21, 88))
    measures = folder / "measures.csv"
    measures.write_text("name,classes,c,p,cost\nTrees,,0.001,,900\nStrips,3,0.1,0.5,250\n")
    return {
        "COST": write_raster(folder / "cost.tif", random.uniform(100, 3000, SHAPE)),
        "BENEFIT": write_raster(folder / "carbon.tif", random.uniform(0, 5, SHAPE)),
        "LOCKED_IN": write_vector(folder / "in.gpkg", [box(2, 1, 3, 3), box(5, 83, 2, 4)]),
        "LOCKED_OUT": write_vector(folder / "out.gpkg", [box(0, 54, ROWS, 15), box(9, 29, 5, 5)]),
        "PARCELS": write_vector(folder / "fields.gpkg", fields, owner=list(range(len(fields)))),
        "DAMS": write_vector(folder / "dams.gpkg", [dam], keeps=[0.8]),
        "RIVERS": write_vector(folder / "rivers.gpkg", [river]),
        "MEASURES": str(measures),
    }


def given(inputs, layers, settings):
    return {**inputs, **{key: layers[key] if v is ... else v for key, v in settings.items()}}


@pytest.mark.parametrize(
    "settings",
    [
        {},
        {"FLOW": 1, "GOAL": 0, "AMOUNT": 3},
        {"GOAL": 2, "AMOUNT": 4.5, "PRESET": 1, "LS_METHOD": 1},
        {"GOAL": 4, "AMOUNT": 45},
        {"AMOUNT": 100, "TOLERANCE": 0.1},
        {"GOAL": 5, "AMOUNT": 700, "COST": ...},
        {"GOAL": 5, "AMOUNT": 24, "COST": ...},
        {"COST": ..., "BENEFIT": ..., "BENEFIT_WEIGHT": 3},
        {"LOCKED_IN": ..., "LOCKED_OUT": ..., "DAMS": ..., "DAM_TRAPPING": "keeps", "RIVERS": ...},
        {"SATURATION_BEFORE_RATIO": 1.3, "AMOUNT": 6},
    ],
    ids=lambda settings: "-".join(settings),
)
def test_camf_picks_the_cells_of_one_search_in_its_order(inputs, layers, settings):
    parameters = given(inputs, layers, settings)
    region, one = run("region", parameters), run("plan", as_one(parameters))
    assert region["SELECTED_CELLS"] > 0 and same_raster(region, one)
    assert [region[name] for name in COUNTS] == [one[name] for name in COUNTS]
    assert [region[name] for name in TONNES] == pytest.approx([one[name] for name in TONNES])
    assert region["REDUCTION"] <= region["UPPER_BOUND"] <= 1.25 * one["UPPER_BOUND"]


def test_equal_gains_go_to_the_first_cell_as_in_one_search(tmp_path):
    parameters = {**valleys(tmp_path, (1, 1, 1), twins=True), "GOAL": 0, "AMOUNT": 50}
    region = run("region", parameters, "OUTPUT_CATCHMENTS")
    assert same_raster(region, run("plan", as_one(parameters)))
    planted = [row["planted_ha"] for row in region.rows("OUTPUT_CATCHMENTS")]
    assert planted == pytest.approx([0.17, 0.17, 0.16])


def test_catchments_that_share_a_ridge_are_planned_as_one(tmp_path):
    parameters = valleys(tmp_path, (1, 1.2, 0.9), gap=0)
    terrain = {key: parameters[key] for key in ("DEM", "OUTLETS", "SNAP_CELLS", "STREAM_CELLS")}
    edge = {"ACCEPT": "edge"}  # the valleys fill their DEM
    divides = run("catchment", {**terrain, **edge}, "OUTPUT")
    region = run("region", {**parameters, "CATCHMENTS": divides["OUTPUT"]})
    assert region["PLANNED_CATCHMENTS"] == 3
    assert same_raster(region, run("plan", {**as_one(parameters), **edge}))


def test_a_catchment_that_deserves_nearly_all_gets_it(tmp_path):
    parameters = {**valleys(tmp_path, (0.1, 0.1, 6, 0.1, 0.1, 0.1)), "AMOUNT": 10}
    region = run("region", parameters, "OUTPUT_CATCHMENTS")
    assert same_raster(region, run("plan", as_one(parameters)))
    steep = region.rows("OUTPUT_CATCHMENTS")[2]
    assert steep["planted_ha"] > 0.5 * steep["cand_ha"]


@pytest.mark.parametrize(
    "settings",
    [
        {"MODEL": 1},
        {"MODEL": 2},
        {"MODEL": 1, "GOAL": 4, "AMOUNT": 40},
        {"MODEL": 2, "GOAL": 5, "AMOUNT": 600, "MEASURES": ...},
        {"PARCELS": ..., "GOAL": 5, "AMOUNT": 1500, "COST": ...},
        {"MIN_PATCH": 0.05},
    ],
    ids=lambda settings: "-".join(f"{key}{value}" for key, value in settings.items())[:24],
)
def test_other_searches_do_about_as_well_as_one(inputs, layers, settings):
    parameters = given(inputs, layers, settings)
    region = run("region", parameters, "OUTPUT_SITES", "OUTPUT_CURVE", "OUTPUT_REPORT")
    one = run("plan", as_one(parameters))
    assert region["YIELD_BEFORE"] == pytest.approx(one["YIELD_BEFORE"])
    if settings.get("GOAL") == 4:
        *_, before_last, last = (row["reduction_pct"] for row in region.rows("OUTPUT_CURVE"))
        assert before_last < 40 <= last
    else:
        assert 0.97 * one["REDUCTION"] <= region["REDUCTION"] <= one["UPPER_BOUND"] * (1 + 1e-9)
    if settings.get("GOAL") == 5:
        assert region["TOTAL_COST"] <= settings["AMOUNT"]
    else:
        assert region["TOTAL_COST"] <= one["TOTAL_COST"] * (
            1.03 if "GOAL" in settings else 1 + 1e-9
        )
    sites = region.rows("OUTPUT_SITES")
    assert sum(site["gain"] for site in sites) == pytest.approx(region["REDUCTION"])
    assert region.rows("OUTPUT_CURVE")[-1]["reduction"] == pytest.approx(region["REDUCTION"])
    assert min(site["area_ha"] for site in sites) >= settings.get("MIN_PATCH", 0) - 1e-9
    assert ("owner" in sites[0]) == ("PARCELS" in settings)


def test_every_output_agrees_with_that_of_one_search(inputs):
    rasters = [
        "OUTPUT_MEASURE",
        "OUTPUT_EROSION",
        "OUTPUT_DELIVERED",
        "OUTPUT_BEFORE",
        "OUTPUT_AFTER",
        "OUTPUT_LAND_COVER",
    ]
    tables = ["OUTPUT_SITES", "OUTPUT_CURVE", "OUTPUT_COVER_TABLE", "OUTPUT_STREAMS"]
    others = "OUTPUT_CATCHMENTS", "OUTPUT_CATCHMENT", "OUTPUT_OUTLETS", "OUTPUT_REPORT"
    region = run("region", inputs, *rasters, *tables, *others)
    one = run("plan", as_one(inputs), *rasters, *tables)
    for name in rasters:
        np.testing.assert_allclose(read_raster(region[name]), read_raster(one[name]), 1e-5, 1e-9)
    for name in tables:
        columns = [key for key in one.rows(name)[0] if key not in ("fid", "outlet")]
        ours, theirs = (
            sorted([row[key] for key in columns] for row in each.rows(name))
            for each in (region, one)
        )
        assert len(ours) == len(theirs)
        assert all(mine == pytest.approx(other) for mine, other in zip(ours, theirs))
    shares = region.rows("OUTPUT_CATCHMENTS")
    assert [row["name"] for row in shares] == [f"Brook <{letter}>" for letter in "ABCD"]
    assert sum(row["reduction"] for row in shares) == pytest.approx(region["REDUCTION"])
    assert sum(row["cost"] for row in shares) == pytest.approx(region["TOTAL_COST"])
    owners = [row["catchment"] for row in region.rows("OUTPUT_CURVE")]
    assert [row["planted_ha"] for row in shares] == pytest.approx(np.bincount(owners)[1:] / 100)
    assert set(owners) == {1, 2, 3, 4}
    assert [row["cells"] for row in region.rows("OUTPUT_CATCHMENT")] == [ROWS * COLUMNS] * 4
    assert [row["catchment"] for row in region.rows("OUTPUT_OUTLETS")] == [1, 2, 3, 4]
    assert "The 4 catchments cover 13.2 ha" in region.report and "2 · Brook <B>|" in region.report


def test_the_report_lists_the_best_sites_of_one_search_and_names_their_catchments(inputs):
    def best_sites(result):
        return result.report.partition("The best sites")[2].partition("The coordinates lie")[0]

    priced = {**inputs, "COST_PER_HA": 700}
    ours = best_sites(run("region", priced, "OUTPUT_REPORT"))
    theirs = best_sites(run("plan", as_one(priced), "OUTPUT_REPORT"))
    named = re.compile(r"\d · Brook <[A-D]>\||Catchment\|")
    assert named.sub("", ours) == theirs
    assert len(named.findall(ours)) == 11 and len(set(named.findall(ours))) > 2


def test_without_r_and_k_there_are_no_tonnes_until_a_yield_is_observed(inputs):
    bare, full = {**inputs, "R": None, "K": None}, run("region", inputs)
    shares = run("region", bare, "OUTPUT_CATCHMENTS", "OUTPUT_REPORT")
    assert shares["REDUCTION"] is None and "t/yr" not in shares.report.partition("Inputs")[0]
    assert {row["reduction"] for row in shares.rows("OUTPUT_CATCHMENTS")} == {None}
    assert shares["REDUCTION_PERCENT"] == pytest.approx(full["REDUCTION_PERCENT"])
    scaled = run("region", {**bare, "OBSERVED_YIELD": 2 * full["YIELD_BEFORE"]})
    assert scaled["RK_FITTED"] == pytest.approx(2 * 1200 * 0.03)
    assert scaled["REDUCTION"] == pytest.approx(2 * full["REDUCTION"])
    assert any("R × K was multiplied by 72" in note for note in scaled.log.notes)


def test_a_catchment_that_fails_is_named_and_the_others_are_kept(inputs, tmp_path):
    cover = read_raster(inputs["LAND_COVER"])
    cover[:, 27:42] = np.nan  # the steepest, whose slopes must then not set the scale
    good = [box(0, left, ROWS, COLUMNS) for left in (0, 54, 81)]
    polygons = [
        good[0],
        box(0, 27, ROWS, COLUMNS),
        *good[1:],
        box(500, 0, 9, 9),
        box(2, 2, 4, 4),
        None,
    ]
    broken = {
        **inputs,
        "LAND_COVER": write_raster(tmp_path / "cover.tif", cover, nodata=np.nan),
        "CATCHMENTS": write_vector(tmp_path / "all.gpkg", polygons, name=list("abcdefg")),
    }
    with pytest.raises(QgsProcessingException, match="Catchment 2, “b”.*ACCEPT=gaps$"):
        run("region", broken)
    with pytest.raises(QgsProcessingException, match="4 of the 7 catchments.*ACCEPT=catchments$"):
        run("region", {**broken, "ACCEPT": "gaps"})
    broken["ACCEPT"] = "gaps,catchments"
    region = run("region", broken, "OUTPUT_CATCHMENTS", "OUTPUT_REPORT")
    assert (region["PLANNED_CATCHMENTS"], region["FAILED_CATCHMENTS"]) == (3, 4)
    kept = {**broken, "CATCHMENTS": write_vector(tmp_path / "good.gpkg", good)}
    assert same_raster(region, run("region", kept))
    causes = {row["name"]: row["failure"] for row in region.rows("OUTPUT_CATCHMENTS")}
    assert [name for name, cause in causes.items() if cause] == list("befg")
    assert "no polygon on the DEM" in causes["e"] and "earlier catchments" in causes["f"]
    assert f"Catchment 2, “b” is left out. {causes['b']}" in region.log.warnings
    assert "4 of the 7 catchments are left out" in region.report
    with pytest.raises(QgsProcessingException, match="OBSERVED_YIELD.*none can be left out"):
        run("region", {**broken, "OBSERVED_YIELD": 50})


def test_no_cell_counts_twice_where_polygons_overlap(inputs, tmp_path):
    polygons = write_vector(tmp_path / "two.gpkg", [box(0, 0, 12, 15), box(10, 0, 12, 15)])
    region = run("region", {**inputs, "CATCHMENTS": polygons, "OUTLETS": None})
    assert region["CATCHMENT_CELLS"] == ROWS * COLUMNS
    assert any(
        "Catchment 2: It overlaps earlier catchments on 0.3 ha" in w for w in region.log.warnings
    )


def test_an_outline_and_an_outlet_are_honoured(inputs, tmp_path):
    outline = write_vector(tmp_path / "outline.gpkg", [box(0, 0, 20, 43)])
    point = "{},{}".format(*centre(19, 32))
    parameters = {**inputs, "CATCHMENT": outline, "OUTLETS": None, "OUTLET": point}
    region = run("region", parameters, "OUTPUT_STREAMS", "OUTPUT_CATCHMENTS")
    assert (region["PLANNED_CATCHMENTS"], region["CATCHMENT_CELLS"]) == (2, 2 * 20 * COLUMNS)
    moved = ["Outlet 1 moved" in (row["notes"] or "") for row in region.rows("OUTPUT_CATCHMENTS")]
    assert moved == [False, True]


@pytest.mark.parametrize(
    "settings, words",
    [
        ({"CATCHMENTS": "far"}, r"\[CATCHMENTS\]: No polygon"),
        ({"LOCKED_OUT": "far"}, r"\[LOCKED_OUT\]: Nothing of"),
        ({"LOCKED_OUT": "all"}, r"\[LOCKED_OUT\]: It covers every candidate"),
        (
            {"LOCKED_IN": "all", "GOAL": 5, "AMOUNT": 5, "COST_PER_HA": 1},
            r"\[LOCKED_IN\].*more than the budget",
        ),
        ({"MODEL": 2, "KTC_LOW": 50}, r"\[KTC_LOW\]"),
        ({"R": None, "GOAL": 3}, r"\[GOAL\]: This is in tonnes"),
        ({"CATCHMENT_NAME": "nope"}, r"\[CATCHMENT_NAME\]"),
        ({"SCHEDULER": "my cluster"}, "not a scheduler's address"),
    ],
)
def test_what_cannot_be_honoured_is_refused(inputs, tmp_path, settings, words):
    areas = {"far": box(900, 900, 5, 5), "all": box(0, 0, *SHAPE)}
    files = {
        key: write_vector(tmp_path / "area.gpkg", [areas[v]])
        for key, v in settings.items()
        if v in areas
    }
    with pytest.raises(QgsProcessingException, match=words):
        run("region", {**inputs, **settings, **files})


def test_what_is_left_of_a_budget_buys_a_better_parcel(layers, tmp_path):
    """The best parcels for their cost leave 139 unspent, and remove 96% of the optimum."""
    settings = {"PARCELS": ..., "GOAL": 5, "AMOUNT": 1500, "COST": ...}
    parameters = given(valleys(tmp_path, (1, 2.2, 0.5, 1.4)), layers, settings)
    region, one = run("region", parameters), run("plan", as_one(parameters))
    assert region["REDUCTION"] == pytest.approx(one["REDUCTION"]) and region["TOTAL_COST"] <= 1500


def test_one_costly_cell_goes_before_cheap_ones_that_do_less(inputs, tmp_path):
    gains = run("region", {**inputs, "GOAL": 0, "AMOUNT": 1})
    best, price = read_raster(gains["OUTPUT"]) == 1, np.full(SHAPE, 1e6)
    price[best], price[3, :COLUMNS] = 10_000, 1
    parameters = {
        **inputs,
        "COST": write_raster(tmp_path / "cost.tif", price),
        "GOAL": 5,
        "AMOUNT": 100,
    }
    parameters["LOCKED_OUT"] = write_vector(tmp_path / "out.gpkg", [box(3, 3, 1, 12)])
    region = run("region", parameters)
    assert same_raster(region, gains) and same_raster(region, run("plan", as_one(parameters)))


@pytest.mark.parametrize("settings", [{"TOLERANCE": 99}, {"LOCKED_OUT": ..., "BENEFIT": ...}])
def test_all_is_written_though_some_or_all_catchments_get_nothing(
    inputs, layers, provider, settings
):
    names = [d.name() for d in provider.algorithm("region").destinationParameterDefinitions()]
    region = run("region", given(inputs, layers, settings), *names)
    shares = region.rows("OUTPUT_CATCHMENTS")
    assert region["FAILED_CATCHMENTS"] == 0 and shares[2]["planted_ha"] == 0 < shares[2]["yield"]
    assert (region["SELECTED_CELLS"] == 0) == ("TOLERANCE" in settings)
    assert np.nansum(read_raster(region["OUTPUT"]) > 0) == region["SELECTED_CELLS"]
    assert sum(row.get("benefit", 0) for row in shares) == pytest.approx(region["TOTAL_BENEFIT"])


def test_an_input_that_changes_during_the_run_costs_only_its_catchment(tmp_path, monkeypatch):
    monkeypatch.setattr("camf.processing_provider._jobs.region.planning._MOST_HELD", 0)  # reread
    parameters = {**valleys(tmp_path, gap=30), "MODEL": 1}  # so that no other window sees it
    cover = read_raster(parameters["LAND_COVER"]).astype(np.int32)
    cover[:, 50:55] = 1

    class Edits(Log):
        def setProgressText(self, text):
            if text == "Choosing sites":
                write_raster(tmp_path / "cover.tif", cover)

    with pytest.raises(QgsProcessingException, match=r"Its inputs changed.*ACCEPT=catchments$"):
        run("region", parameters, feedback=Edits())
    valleys(tmp_path, gap=30)  # as they were
    region = run("region", {**parameters, "ACCEPT": "catchments"}, feedback=Edits())
    assert "Catchment 2, “Brook <B>” is left out. Its inputs changed" in " ".join(
        region.log.warnings
    )
    assert region["SELECTED_CELLS"] == int(0.12 * region["CANDIDATE_CELLS"])
    assert region["CATCHMENT_CELLS"] == 3 * ROWS * COLUMNS
