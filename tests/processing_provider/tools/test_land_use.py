"""From land cover, tables, rain and soil to factors, candidates, measures and InVEST's files."""

import csv
from dataclasses import replace
from types import SimpleNamespace

import numpy as np
import pytest
from camf.algorithms._erosion.factors import Measure, effects_of, treated
from camf.processing_provider._factors.land_use import (
    check_land_use,
    land_use_parameters,
    read_land_use,
)
from camf.processing_provider._factors.products import FOLDER, PRODUCTS
from camf.processing_provider._factors.recognition import recognise
from camf.processing_provider._parameters.definitions import accept_parameter
from camf.processing_provider._parameters.dem import Dem, dem_parameter, read_dem, z_unit_parameter
from camf.processing_provider._results.invest_files import invest_files, write_invest_files
from camf.processing_provider._running.algorithm import Algorithm
from geodata import box, north_up, read_raster, write_raster, write_vector
from numpy.testing import assert_allclose, assert_array_equal
from qgis.core import QgsProcessingException, QgsProcessingFeedback

pytestmark = pytest.mark.usefixtures("provider")
MINNESOTA = "EPSG:32615"
NLCD = [11, 41, 81, 82]
TABLE = "code,name,c,p\n1,Water,0,1\n2,Wood,0.02,1\n3,Meadow,0.01,1\n4,Terraces,0.3,0.5\n"
MEASURES = "name,classes,c,p,cost,code,benefit\n"


class Log(QgsProcessingFeedback):
    notes = warnings = ""

    def pushInfo(self, text):
        self.notes += text + "\n"

    def pushWarning(self, text):
        self.warnings += text + "\n"


def rows_of(path):
    with open(path, encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


@pytest.fixture
def files(tmp_path):
    """Parameters, with lists written as two rows of cells and text of several lines as tables."""

    def written(name, value):
        if isinstance(value, list):
            path = tmp_path / ("nlcd.tif" if value == NLCD else f"{name}.tif")
            return write_raster(path, np.array([value, value]), crs=MINNESOTA)
        if isinstance(value, str) and "\n" in value:
            (tmp_path / f"{name}.csv").write_text(value, encoding="utf-8")
            return str(tmp_path / f"{name}.csv")
        return value

    return lambda **parameters: {name: written(name, value) for name, value in parameters.items()}


@pytest.fixture
def read(files):
    """Reads the land use as a plan does, on four columns; `plan` has a measure for each."""
    import processing

    def read(plan=None, columns=None, **parameters):
        class Probe(Algorithm):
            def name(self):
                return "probe"

            def initAlgorithm(self, config=None):
                for one in [
                    dem_parameter(),
                    z_unit_parameter(),
                    *land_use_parameters(),
                    *invest_files(),
                    accept_parameter(),
                ]:
                    self.addParameter(one)

            def check(self, values):
                check_land_use(values)

            def execute(self, run):
                dem = read_dem(run, 1, run.progress)
                if columns:
                    grid = replace(
                        dem.grid,
                        transform=north_up(west=500_000 + 10 * columns[0]),
                        shape=(2, len(columns)),
                    )
                    dem = Dem(grid, dem.elevation[:, columns])
                use = read_land_use(run, dem, run.progress, part=bool(columns))
                found.__dict__.update(vars(use))
                if plan:
                    planned = use.legend.land.classes, np.array([plan, plan]), np.asarray
                    write_invest_files(run, dem.grid, use, *planned, run.progress)
                return {}

        log, found = Log(), SimpleNamespace()
        given = files(**{"DEM": [4.0, 3, 2, 1], "LAND_COVER": NLCD, **parameters})
        found.results = processing.run(Probe().create(), given, feedback=log)
        found.notes, found.warnings = log.notes, log.warnings
        return found

    return read


@pytest.fixture
def own(read):
    given = {"LAND_COVER": [1, 2, 3, 4], "COVER_TABLE": TABLE}
    return lambda **changes: read(**{**given, **changes})


@pytest.fixture
def listing(files, tmp_path):
    import processing

    def listing(**parameters):
        log, given = Log(), files(OUTPUT=str(tmp_path / "classes.csv"), **parameters)
        results = processing.run("camf:covertable", given, feedback=log)
        return results, rows_of(results["OUTPUT"]), log.warnings

    return listing


@pytest.fixture
def fields(tmp_path):
    def fields(values):
        path = write_vector(
            tmp_path / "use.gpkg", [box(0, i, 2, 1) for i in range(4)], MINNESOTA, use=values
        )
        return {"LAND_COVER": None, "LAND_COVER_POLYGONS": path, "LAND_COVER_FIELD": "use"}

    return fields


@pytest.mark.parametrize(
    "codes, title, product",
    [
        ({10, 30, 40, 50, 80}, "", "ESA WorldCover"),
        ({0, 10, 40}, "", "ESA WorldCover"),
        ({112, 211, 231, 311}, "", "CORINE"),
        ({2, 12, 18, 23, 41}, "", "CORINE (1–44)"),
        ({11, 21, 41, 81, 82}, "", "NLCD"),
        ({20, 40, 112, 126}, "", "Copernicus Global Land Cover"),
        ({3, 15, 21, 33, 39}, "", "MapBiomas"),
        ({20, 30, 40}, "ESA_WorldCover_10m_2021", "ESA WorldCover"),
        ({111, 112, 121}, "U2018_CLC2018_V2020_20u1", "CORINE"),
        ({0, 1, 2, 4}, "dynamic_world", "Dynamic World"),
        ({1, 2, 5, 11}, "io-lulc-2023", "Esri Land Cover"),
    ],
)
def test_products_are_recognised(codes, title, product):
    assert recognise(codes, title, {}).product.title == product


@pytest.mark.parametrize(
    "codes, title, names, doubt",
    [
        ({20, 30, 40, 50}, "", {}, "several products: ESA WorldCover, Copernicus"),
        ({111, 112, 121}, "", {}, "several products: CORINE, Copernicus"),
        ({12, 21, 23, 24, 41}, "", {}, "several products: CORINE (1–44), NLCD"),
        ({1, 2, 3, 4, 5}, "", {}, "too common"),
        (set(range(1, 26)), "", {}, "too common"),
        ({1, 3, 5, 6, 7, 8, 9, 11, 18, 19}, "", {}, "too common"),
        ({81, 82}, "", {}, "too common"),
        ({1, 2, 3, 4, 5}, "corine_level1", {}, "too common"),
        ({1, 2, 4, 6, 7}, "CLCplus_2021", {}, "none of the known"),
        ({1, 2, 3, 4, 5}, "", {1: "Water", 2: "Forest", 3: "Grass", 5: "Crops"}, "too common"),
        ({10, 30, 40, 60}, "", {10: "Forest", 30: "Grass", 40: "Crops", 60: "Lake"}, "none of the"),
        ({11, 41, 82, 83, 85}, "", {}, "none of the known"),
        ({10, 20, 50, 60, 80}, "GlobeLand30", {}, "none of the known"),
        ({10, 20, 50, 60}, "", {10: "Cultivated land", 20: "Forest"}, "none of the known"),
    ],
)
def test_a_map_in_doubt_is_not_guessed(codes, title, names, doubt):
    found = recognise(codes, title, names)
    assert found.product is None and doubt in found.warning


@pytest.mark.parametrize("product", PRODUCTS, ids=lambda product: product.title)
def test_planting_lowers_c_on_every_class_that_is_usually_planted(product):
    table = product.table
    forest = table.value("C_COLUMN", product.forest)
    assert all(forest < table.value("C_COLUMN", code) <= 1 for code in table.flagged["plant"])
    assert table.flagged["plant"] and all(row["source"] for row in product.rows.values())
    assert not product.rows.keys() & set(product.gaps)


def test_a_products_own_names_tell_it():
    names = {1: "Water", 2: "Trees", 5: "Crops", 7: "Built Area", 11: "Rangeland"}
    assert recognise(set(names), "17M_2023", names).product.title == "Esri Land Cover"


def test_a_table_that_gainsays_the_product_gets_none_of_its_defaults(read):
    land = [10, 20, 30, 40]
    use = read(LAND_COVER=land, COVER_TABLE="code,c\n10,0.001\n20,0.1\n30,0.1\n40,0.3\n")
    assert_array_equal(use.cover.plantable[0], [0, 0, 0, 1])
    other = {"LAND_COVER": land, "COVER_TABLE": "code,c\n10,0.3\n20,0.001\n30,0.1\n40,0.1\n"}
    with pytest.raises(QgsProcessingException, match="known to be forest.*has: 10, 20, 30, 40"):
        read(**other)
    with pytest.raises(QgsProcessingException, match="Say which.*has: 10, 20, 30, 40"):
        read(**other, FOREST_CLASS=20)


def test_two_rasters_are_enough(read):
    use = read()
    assert_array_equal(use.factors.c[0], [0, 0.009, 0.05, 0.24])
    assert_array_equal(use.cover.plantable[0], [0, 0, 1, 1])
    assert use.factors.measures == [Measure(0.009, 1.0, True)]
    assert "read as NLCD" in use.sources[0] and "81 (Pasture and hay), 82" in use.notes
    assert not use.warnings


def test_a_products_code_for_no_data_is_a_gap_and_shared_codes_get_a_warning(read):
    use = read(LAND_COVER=[0, 10, 30, 40])
    assert_array_equal(use.factors.c[0], [np.nan, 0.0012, 0.04, 0.3])
    assert "other maps use the same" in use.warnings and "no value" not in use.warnings
    (gaps,) = use.blanks.gaps.values()  # they are judged once the catchment is known
    assert_array_equal(gaps, [[1, 0, 0, 0]] * 2)


def test_the_table_wins_and_a_chosen_product_fills_it(read):
    with pytest.raises(QgsProcessingException, match=r"\[COVER_TABLE\].*11 \(Open water\)"):
        read(COVER_TABLE="code,c\n82,0.5\n")
    use = read(COVER_TABLE="code,c\n82,0.5\n", COVER_PRODUCT=3)
    assert_array_equal(use.factors.c[0], [0, 0.009, 0.05, 0.5])
    with pytest.raises(QgsProcessingException, match=r"\[COVER_PRODUCT\].*lacks: 11, 41, 81, 82"):
        read(COVER_PRODUCT=1)


def test_r_from_rainfall_and_k_from_texture(read):
    use = read(RAINFALL_RASTER=[500.0, 850, 1000, 1500], SOIL_TEXTURE=6, K_UNIT=2)
    assert_allclose(
        use.factors.rk[0] / (0.38 * 0.1317), [1069.7, 2513.5, 3473.8, 7995.6], rtol=1e-3
    )
    assert len(use.sources) == 3 and not use.warnings
    with pytest.raises(QgsProcessingException, match="inches.*ACCEPT=units$"):
        read(RAINFALL=35)
    assert "inches" in read(RAINFALL=35, ACCEPT="units").warnings
    use = read(RAINFALL=900, R=700, K=0.03, SOIL_TEXTURE=0)
    assert_allclose(use.factors.rk, 21)
    assert use.warnings.count("is not used") == 2


def test_a_window_is_read_as_the_whole_map_is(read):
    use = read(columns=[2, 3], CANDIDATE_CLASSES="41")
    assert_array_equal(use.factors.c[0], [0.05, 0.24])
    assert not use.cover.plantable.any() and not use.warnings


@pytest.mark.parametrize(
    "values", [[1, 2, 3, 4], ["1", "2", "3", "4"], ["water", "WOOD ", "Meadow", "Terraces"]]
)
def test_polygons_with_codes_or_names(own, fields, values):
    use = own(**fields(values), CANDIDATE_CLASSES="meadow;4", RIVER_CLASSES="1", FOREST_CLASS=2)
    assert_array_equal(use.cover.classes[0], [1, 2, 3, 4])
    assert_array_equal(use.factors.c[0] * use.factors.p[0], [0, 0.02, 0.01, 0.15])
    assert_array_equal(use.cover.plantable[0], [0, 0, 1, 1])
    assert_array_equal(use.rivers[0], [1, 0, 0, 0])


def test_names_need_no_codes(read, fields):
    land = fields(["Wood", "Maize, beans", None, "Grass"])
    table = "use;C\nGrass;0,02\nMaize, beans;0,3\nWood;0,001\nTown;?\n"
    use = read(**land, COVER_TABLE=table, CANDIDATE_CLASSES="Maize, beans, grass")
    assert_array_equal(use.factors.c[0], [0.001, 0.3, np.nan, 0.02])
    assert_array_equal(use.cover.plantable[0], [0, 1, 0, 1])
    with pytest.raises(QgsProcessingException, match=r"“2” is not a class.*Grass; Maize"):
        read(**land, COVER_TABLE=table, CANDIDATE_CLASSES="2")
    for lacking in ("use,c\nGrass,0.02\nWood,0\n", "code,use,c\n1,Wood,0\n2,Grass,0.02\n"):
        with pytest.raises(QgsProcessingException, match=r"missing.*\(Maize, beans\)"):
            read(**land, COVER_TABLE=lacking, CANDIDATE_CLASSES="Grass")


@pytest.mark.parametrize(
    "changes, cause",
    [
        ({"FOREST_CLASS": 8}, r"\[FOREST_CLASS\].*no C for class 8.*2 \(Wood\)"),
        ({"RIVER_CLASSES": "9"}, r"\[RIVER_CLASSES\].*no class 9"),
        ({"RIVER_CLASSES": "4"}, r"\[CANDIDATE_CLASSES\].*also given as river: 4"),
        ({"CANDIDATE_CLASSES": ""}, r"\[CANDIDATE_CLASSES\].*Say which"),
        ({"COVER_TABLE": None}, r"\[COVER_TABLE\].*COVER_PRODUCT.*makes a table"),
        ({"RAINFALL": 0}, r"\[RAINFALL\]"),
        ({"P_RASTER": [1, 1, 1, 1], "OUTPUT_LAND_COVER": "TEMPORARY_OUTPUT"}, "by class"),
        ({"MEASURES": MEASURES + "Trees,4 7,0.001,,10\n"}, r"\[MEASURES\].*Row 2.*class 7"),
        ({"MEASURES": MEASURES + "Trees,maize,0.001,,10\n"}, r"Row 2.*“maize” is not a class"),
        ({"MEASURES": MEASURES + "Trees,4,0.001,,-10\n"}, "negative cost"),
        ({"MEASURES": MEASURES + "Trees,4,0.001,,\n"}, "no cost"),
        ({"MEASURES": MEASURES + "Trees,4,0.1,,1\ntrees,3,0.1,,2\n"}, "Rows 2 and 3.*same name"),
        ({"MEASURES": MEASURES + "Trees,4,,50,1\n"}, "P factor is a number from 0 to 1"),
        ({"MEASURES": MEASURES + "Trees,4,,,1\n"}, "neither C nor P"),
        ({"MEASURES": MEASURES + "Trees,3,4,0.1,,1\n"}, "Row 2 has “4”"),
        ({"MEASURES": MEASURES + 'Trees,4,0,,"1,500"\n'}, "thousands or decimals"),
        ({"MEASURES": MEASURES + "\n"}, "a row for each measure"),
        ({"MEASURES": "name,c,cost\nTrees,0.1,1\n"}, "No column was found for: classes"),
    ],
)
def test_bad_input_is_named(own, changes, cause):
    with pytest.raises(QgsProcessingException, match=cause):
        own(**{"CANDIDATE_CLASSES": "3,4", **changes})


@pytest.mark.parametrize(
    "text",
    [
        MEASURES + '=Trees,"3,4",0.001,,"1,500",2,1.125\nWalls,Terraces,,0.25,$250.50,,\n',
        "Plan 2\n\nName;Classes;C;P;Cost (EUR/ha);Code;Benefit\n;;-;-;€/ha;;t/ha\n"
        "=Trees;3, 4;0,001;;1.500;2;1,125\n;;;\nWalls;4;-;25%;250,5 €\n"
        "Total;11;0,001;0,25;1750,5\nSource: an offer of 2024\n",
    ],
)
def test_measures(own, text):
    use = own(MEASURES=text)
    found = [(m.name, m.allowed[0].tolist(), m.cost, m.benefit, m.code) for m in use.measures]
    assert found == [
        ("=Trees", [0, 0, 1, 1], 1500, 1.125, 2),
        ("Walls", [0, 0, 0, 1], 250.5, 0, None),
    ]
    assert_array_equal(
        [(m.c, m.p) for m in use.factors.measures], [(0.001, np.nan), (np.nan, 0.25)]
    )
    assert_array_equal(use.cover.plantable[0], [0, 0, 1, 1])
    limited = own(MEASURES=text, CANDIDATE_CLASSES="4")
    assert_array_equal(limited.cover.plantable[0], [0, 0, 0, 1])
    assert "kept off" in limited.warnings


def test_the_example_measures_fit_the_sample(read):
    sample = FOLDER.parent / "sample"
    given = {"DEM": "dem.tif", "LAND_COVER": "landcover.tif", "COVER_TABLE": "cover.csv"}
    paths = {name: str(sample / file) for name, file in given.items()}
    use = read(**paths, MEASURES=str(FOLDER / "example_measures.csv"))
    assert [row.allowed.any() for row in use.measures] == [True] * 3 and not use.warnings


@pytest.mark.parametrize(
    "changes, plan, codes",
    [
        ({"FOREST_CLASS": 2}, [0, 0, 1, 1], [1, 2, 3, 2]),  # the meadow's C is below the wood's
        ({"FOREST_C": 0.001}, [0, 1, 1, 1], [1, 5, 5, 6]),  # the terraces stay
        (
            {"MEASURES": MEASURES + "A,3 4,,0.25,1,20\nB,2,0.01,,1,3\n"},
            [0, 2, 1, 1],
            [1, 3, 20, 21],
        ),
        ({"MEASURES": MEASURES + "A,4,0.02,,1,2\n"}, [-1, 0, 0, 1], [1, 2, 3, 5]),
    ],
)
def test_invest_gets_the_factors_that_the_plan_assumed(own, tmp_path, changes, plan, codes):
    land, table = str(tmp_path / "planted.tif"), str(tmp_path / "planted.csv")
    outputs = {"OUTPUT_LAND_COVER": land, "OUTPUT_COVER_TABLE": table}
    use = own(plan=plan, CANDIDATE_CLASSES="2,3,4", **outputs, **changes)
    assert_array_equal(read_raster(land)[0], codes)
    rows = {int(row["lucode"]): row for row in rows_of(table)}
    effects = effects_of(use.factors.measures)
    for code, measure, c, p in zip(codes, plan, use.factors.c[0], use.factors.p[0]):
        new_c, new_p = float(rows[code]["usle_c"]), float(rows[code]["usle_p"])
        assert_allclose((new_c, new_c * new_p), treated(effects, max(measure, 0), c, p))


def test_the_listing_reads_back_as_the_product_does(listing, read):
    results, rows, warnings = listing(LAND_COVER=NLCD)
    assert results["PRODUCT"] == "NLCD" and not warnings
    assert [rows[3][key] for key in ("code", "name", "plant")] == ["82", "Cultivated crops", "1"]
    assert float(rows[3]["area_ha"]) == 0.02
    direct, again = read(), read(COVER_TABLE=results["OUTPUT"])
    assert_array_equal(again.factors.c, direct.factors.c)
    assert_array_equal(again.cover.plantable, direct.cover.plantable)
    assert again.factors.measures == direct.factors.measures and not again.warnings


@pytest.mark.parametrize("dem", [None, [4.0, 3, 2, 1]])
@pytest.mark.parametrize("as_polygons", [False, True])
def test_an_unknown_map_is_listed_to_fill_in(listing, fields, tmp_path, dem, as_polygons):
    land = fields(["A", "A", "B", "=C"]) if as_polygons else {"LAND_COVER": [1, 1, 2, 3]}
    catchment = write_vector(tmp_path / "catchment.gpkg", [box(0, 1, 1, 2)], MINNESOTA)
    results, rows, warnings = listing(**land, DEM=dem, CATCHMENT=catchment)
    found = [(row["code"], float(row["area_ha"]), row["c"]) for row in rows]
    assert found == [("1", 0.01, ""), ("2", 0.01, ""), ("3", 0, "")]
    assert results["PRODUCT"] == "" and "not recognised" in warnings
    assert rows[2]["name"] == ("'=C" if as_polygons else "")


def test_areas_in_degrees_are_on_the_ground(listing, tmp_path):
    cells = np.full((10, 10), 7)
    path = write_raster(tmp_path / "d.tif", cells, north_up(0.001, 10, 60.005), "EPSG:4326")
    assert float(listing(LAND_COVER=path)[1][0]["area_ha"]) == pytest.approx(
        55.8 * 1.1141, rel=1e-3
    )


@pytest.mark.parametrize("site, product", [("zion", "NLCD"), ("gura", ""), ("indiana", "")])
def test_real_maps(listing, real_data, site, product):
    assert listing(LAND_COVER=str(real_data / site / "landcover.tif"))[0]["PRODUCT"] == product


def test_planted_land_is_the_tables_forest_unless_another_is_given(own, listing):
    table = "code,name,c\n1,Water,0\n2,Agroforestry,0.01\n3,Bosque nativo,0.02\n4,Maize,0.3\n"
    given = {"COVER_TABLE": table, "CANDIDATE_CLASSES": "4"}
    for more, c in (({}, 0.02), ({"FOREST_CLASS": 2}, 0.01), ({"FOREST_C": 0.001}, 0.001)):
        use = own(**given, **more)
        assert [measure.c for measure in use.factors.measures] == [c]
        assert bool(use.warnings) == ("FOREST_C" in more)  # it is below the map's own forest
    with pytest.raises(QgsProcessingException, match=r"\[FOREST_CLASS\]: No class.*3 \(Yuca\)"):
        own(COVER_TABLE=table.replace("Bosque nativo", "Yuca"), CANDIDATE_CLASSES="4")
    assert listing(LAND_COVER=[1, 2, 3, 4], COVER_TABLE=table)[0]["LIKELY_FOREST"] == 3
    assert listing(LAND_COVER=[1, 2, 3, 4])[0]["LIKELY_FOREST"] is None
