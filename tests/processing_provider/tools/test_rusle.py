"""camf:rusle, run through Processing."""

from importlib import import_module

import numpy as np
import pytest
from geodata import north_up, read_raster, write_raster
from numpy.testing import assert_allclose
from osgeo import gdal
from qgis.core import QgsProcessingException, QgsProcessingFeedback, QgsRasterLayer

pytestmark = pytest.mark.usefixtures("provider")
SHAPE = (5, 6)
CLASSES = np.tile([81, 81, 81, 82, 82, 82], (5, 1))
C = np.where(CLASSES == 81, 0.02, 0.2)


class Log(QgsProcessingFeedback):
    warnings = ""

    def pushWarning(self, text):
        self.warnings += text + "\n"


@pytest.fixture
def run(tmp_path):
    """Returns production and the warnings."""
    import processing

    def run(**parameters):
        log = Log()
        parameters = {"OUTPUT": str(tmp_path / "production.tif"), **parameters}
        return read_raster(
            processing.run("camf:rusle", parameters, feedback=log)["OUTPUT"]
        ), log.warnings

    return run


@pytest.fixture
def raster(tmp_path):
    def write(name, values, **options):
        return write_raster(tmp_path / f"{name}.tif", values * np.ones(SHAPE), **options)

    return write


@pytest.fixture
def table(tmp_path):
    def write(name, text, encoding="utf-8"):
        (tmp_path / name).write_text(text, encoding=encoding)
        return str(tmp_path / name)

    return write


@pytest.fixture
def simple(run, raster, table):
    """Runs with R × K × LS = 80 unless told otherwise."""
    given = {
        "DEM": raster("dem", 100 - np.arange(6.0)),
        "LS_RASTER": raster("ls", 2),
        "LAND_COVER": raster("cover", CLASSES),
        "COVER_TABLE": table("cover.csv", "code,c\n81,0.02\n82,0.2\n"),
        "R": 1000,
        "K": 0.04,
    }
    return lambda **changes: run(**{**given, **changes})


def test_production_is_the_product_of_the_factors(simple):
    production, warnings = simple(P=0.5)
    assert_allclose(production, 40 * C, rtol=1e-6)
    assert not warnings


@pytest.mark.parametrize("method", [0, 1])
def test_ls_comes_from_the_dem_in_metres(tmp_path, simple, raster, method):
    from camf.algorithms._runtime.progress import Progress
    from landforms import ls_factor

    feet = np.ones(SHAPE) * (300 - 4 * np.arange(6.0))
    ls = ls_factor(feet * 0.3048, 10.0, 10.0, method, Progress())
    path = str(tmp_path / "own ls.tif")
    dem = raster("feet", feet)
    production, _ = simple(DEM=dem, Z_UNIT=2, LS_RASTER=None, LS_METHOD=method, OUTPUT_LS=path)
    assert_allclose(read_raster(path), ls, rtol=1e-6)
    assert_allclose(production, 40 * ls * C, rtol=1e-6)


def test_rasters_win_and_the_log_says_so(simple, raster):
    factors = {"R": 500, "K": 0.02, "C": 0.5, "P": 0.1}
    rasters = {f"{name}_RASTER": raster(name, value) for name, value in factors.items()}
    production, warnings = simple(P=0.7, **rasters)
    assert_allclose(production, np.ones(SHAPE), rtol=1e-6)
    assert warnings.count("is not used") == 4


def test_p_from_the_table_and_the_number_where_it_has_none(simple, table):
    path = table("p.txt", "Cover\n\ncode\tC\tP\n81\t0,02\t0,25\n82\t0,2\t\n", "utf-16")
    production, _ = simple(COVER_TABLE=path, P=0.5)
    assert_allclose(production, 80 * C * np.where(CLASSES == 81, 0.25, 0.5), rtol=1e-6)


def test_k_from_a_soil_table_or_else_its_texture(simple, raster, table):
    text = "code,k,silt,vfs,clay,om,structure,permeability\n81,0.05,,,,,,\n82,,60,5,30,2.8,2,4\n"
    production, warnings = simple(
        K=None, SOIL=raster("s", CLASSES), SOIL_TABLE=table("s.csv", text)
    )
    k = 0.1317 * (2.1e-4 * (65 * 70) ** 1.14 * 9.2 + 2.5) / 100
    assert_allclose(production, 2000 * C * np.where(CLASSES == 81, 0.05, k), rtol=1e-6)
    assert not warnings


def test_a_texture_beyond_the_equation_is_warned_of_and_never_negative(simple, raster, table):
    text = "code,silt,vfs,clay,om,structure,permeability\n1,40,5,20,30,1,1\n"
    soil = {"K": None, "SOIL": raster("s", 1), "SOIL_TABLE": table("s.csv", text)}
    with pytest.raises(QgsProcessingException, match="K reaches 0,.*ACCEPT=units$"):
        simple(**soil)
    production, warnings = simple(**soil, ACCEPT="units")
    assert (production == 0).all() and "soil class 1" in warnings


@pytest.mark.parametrize("k, unit, hint", [(0.04 / 0.1317, 1, "US units"), (40, 2, "by 1000")])
def test_k_in_other_units_is_converted_only_when_asked(simple, k, unit, hint):
    with pytest.raises(QgsProcessingException, match=f"{hint}.*ACCEPT=units$"):
        simple(K=k)
    production, warnings = simple(K=k, ACCEPT="units")
    assert_allclose(production, 2000 * k * C, rtol=1e-6)
    assert hint in warnings
    production, warnings = simple(K=k, K_UNIT=unit)
    assert_allclose(production, 80 * C, rtol=1e-6)
    assert not warnings


@pytest.mark.parametrize("unit", [0, 2])
def test_k_that_declares_its_thousandths_is_scaled_once(simple, raster, unit):
    production, _ = simple(K=None, K_RASTER=raster("k", 40, scale=0.001), K_UNIT=unit)
    assert_allclose(production, 80 * C, rtol=1e-6)


def test_implausible_r_and_c(simple, raster):
    for given, hint in (({"R": 60}, "17.02"), ({"C_RASTER": raster("c", 20)}, "percent")):
        with pytest.raises(QgsProcessingException, match=f"{hint}.*ACCEPT=units$"):
            simple(**given)
        assert hint in simple(**given, ACCEPT="units")[1]


def test_gaps_are_nodata_and_are_counted(simple, raster):
    heights, classes = np.ones(SHAPE), CLASSES.astype(float)
    heights[0, 0], classes[0, 0], classes[2, 2] = np.nan, 99, np.nan
    k = raster("k", 0.04, transform=north_up(west=499_990))
    production, warnings = simple(
        DEM=raster("d", heights), LAND_COVER=raster("lc", classes), K_RASTER=k
    )
    expected = 80 * C
    expected[0, 0] = expected[2, 2] = expected[:, 5] = np.nan
    assert_allclose(production, expected, rtol=1e-6)
    assert "“lc” has no value on 1 of the DEM's 29" in warnings
    assert "“k” has no value on 5 of the DEM's 29" in warnings


@pytest.mark.parametrize("name", ["R", "K", "LAND_COVER", "COVER_TABLE"])
def test_no_factor_has_a_silent_default(simple, name):
    with pytest.raises(QgsProcessingException, match=rf"\[{name}\]: Give"):
        simple(**{name: None})


def test_bad_input_is_named_and_leaves_no_output(tmp_path, simple, raster):
    with pytest.raises(QgsProcessingException, match=r"\[COVER_TABLE\].*: 83, 84\. "):
        simple(LAND_COVER=raster("more", CLASSES + 2))
    with pytest.raises(QgsProcessingException, match=r"\[K_RASTER\].*holds -1"):
        simple(K_RASTER=raster("k", -1))
    assert not (tmp_path / "production.tif").exists()


def test_inputs_gain_no_sidecars(tmp_path, simple):
    simple()
    files = [path.name for path in tmp_path.iterdir() if not path.name.startswith("production")]
    assert sorted(files) == ["cover.csv", "cover.tif", "dem.tif", "ls.tif"]


def test_every_parameter_has_help(provider):
    definitions = provider.algorithm("rusle").parameterDefinitions()
    assert [definition.name() for definition in definitions if not definition.help()] == []


def test_langegracht_as_it_is(run, real_data, table, tmp_path):
    folder = real_data / "langegracht"
    c = {10: 0.37, -4: 0.01, -3: 0.001, -2: 0, -5: 0}
    production, warnings = run(
        DEM=str(folder / "dhmvi_5m.sdat"),
        LAND_COVER=str(folder / "Landgebruik_def.sdat"),
        COVER_TABLE=table("c.csv", "code,c\n" + "".join(f"{k},{v}\n" for k, v in c.items())),
        K_RASTER=str(folder / "K.sdat"),
        R=880,
        OUTPUT_LS=str(tmp_path / "ls.tif"),
    )
    ls, arable = (
        read_raster(tmp_path / "ls.tif"),
        read_raster(folder / "Landgebruik_def.sdat") == 10,
    )
    expected = 880 * read_raster(folder / "K.sdat") / 1000 * ls * 0.37
    assert_allclose(production[arable], expected[arable], rtol=1e-5)
    assert 1 < np.nanmedian(production[arable]) < 30
    assert np.isnan(ls[read_raster(folder / "dhmvi_5m.sdat") == -9999]).all()
    assert "-9999" in warnings and "no CRS" in warnings and "by 1000" not in warnings


def test_zion_from_degrees_agrees_with_its_projected_dem(run, real_data, tmp_path):
    folder = real_data / "zion"
    given = {"LAND_COVER": str(folder / "landcover.tif"), "COVER_TABLE": str(folder / "cover.csv")}
    given["LS_METHOD"] = 0  # InVEST's depends more on the size of the cells, which differs
    projected, _ = run(DEM=str(folder / "dem.tif"), R=1599, K=0.04, **given)
    degrees, _ = run(DEM=str(folder / "dem_degrees.tif"), R=1599, K=0.04, **given)
    layer = QgsRasterLayer(str(tmp_path / "production.tif"))
    assert layer.crs().authid() == "EPSG:32612"
    hectares = np.isfinite(degrees).sum() * layer.rasterUnitsPerPixelX() ** 2
    assert hectares == pytest.approx(np.isfinite(projected).sum() * 31.53 * 31.52, rel=0.01)
    assert np.nanmean(degrees) == pytest.approx(np.nanmean(projected), rel=0.35)


def test_hoal_from_its_rasters_gives_its_reference_total(run, real_data, tmp_path):
    folder = real_data / "hoal"
    given = {f"{name}_RASTER": str(folder / f"{name}Fa.tif") for name in "RKC"}
    ls = read_raster(folder / "reference/LFa.tif") * read_raster(folder / "reference/SFa.tif")
    path = write_raster(tmp_path / "ls.tif", ls, north_up(10, 4_702_990, 2_796_110), crs=None)
    production, _ = run(DEM=str(folder / "dem.tif"), LS_RASTER=path, **given)
    reference = read_raster(folder / "reference/ero.tif")
    assert production[np.isfinite(reference)].sum() / 100 == pytest.approx(707.0015, rel=1e-5)
    own, _ = run(DEM=str(folder / "dem.tif"), **given)
    assert 0.3 < np.nansum(own) / 100 / 707 < 3


def test_warnings_are_kept_in_the_raster(simple, tmp_path):
    _, warnings = simple(R=60, K=0.3, ACCEPT="units")
    kept = gdal.Info(str(tmp_path / "production.tif"), format="json")["metadata"][""]
    assert len(warnings.splitlines()) == 2
    assert kept["CAMF_WARNINGS"].splitlines() == warnings.splitlines()


@pytest.mark.parametrize("method, module", [(2, "invest"), (3, "watem")])
def test_the_ls_of_other_programs(simple, tmp_path, method, module):
    from camf.algorithms._runtime.progress import Progress
    from camf.algorithms._terrain.ground import prepare_ground

    production, _ = simple(LS_RASTER=None, LS_METHOD=method)
    ls = getattr(import_module(f"camf.algorithms._erosion.ls_{module}"), f"{module}_ls")
    ground = prepare_ground((100 - np.arange(6.0)) * np.ones(SHAPE), 10.0, 10.0, Progress())
    assert_allclose(production, 40 * C * ls(ground, None, Progress()), rtol=1e-6)
