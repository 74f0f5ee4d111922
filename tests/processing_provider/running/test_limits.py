"""Past each limit of docs/inputs.md comes a quick refusal with the number, in little memory."""

import re
import resource
import time
from contextlib import contextmanager
from pathlib import Path

import pytest
from checkout import ROOT
from geodata import box, north_up, write_vector
from planned import run, valley
from qgis.core import QgsProcessingException, QgsProcessingParameterNumber

pytestmark = pytest.mark.usefixtures("provider")
TABLE = (ROOT / "docs" / "inputs.md").read_text(encoding="utf-8").partition("## Limits")[2]


@contextmanager
def refused(name, limit):
    """Within 5 s of processor time, and under a cap of 500 MB more address space."""
    assert limit in TABLE
    held = int(re.search(r"VmSize:\s*(\d+)", Path("/proc/self/status").read_text())[1]) * 1024
    before, start = resource.getrlimit(resource.RLIMIT_AS), time.process_time()
    resource.setrlimit(resource.RLIMIT_AS, (held + 500_000_000, before[1]))
    try:
        with pytest.raises(QgsProcessingException, match=rf"\[{name}\].* {limit}\b"):
            yield
    finally:
        resource.setrlimit(resource.RLIMIT_AS, before)
    assert time.process_time() - start < 5


@pytest.fixture
def usual(tmp_path):
    run("plan", given := valley(tmp_path))  # which loads the kernels
    return given


def huge(folder, cell):
    path, transform = folder / "huge.vrt", ",".join(map(str, north_up(cell)))
    path.write_text(
        '<VRTDataset rasterXSize="200000" rasterYSize="200000"><SRS>EPSG:32633</SRS>'
        f'<GeoTransform>{transform}</GeoTransform><VRTRasterBand dataType="Byte"/></VRTDataset>'
    )
    return str(path)


def test_every_whole_number_has_a_stated_limit(provider):
    whole = [
        (algorithm.name(), one)
        for algorithm in provider.algorithms()
        for one in algorithm.parameterDefinitions()
        if one.type() == "number" and one.dataType() == QgsProcessingParameterNumber.Type.Integer
    ]
    assert {"TOP", "RUNS", "DEM_ERROR_RUNS"} <= {one.name() for _, one in whole}
    for tool, one in whole:
        limit = f"{min(one.maximum(), 2**31 - 1):,.0f}"
        assert re.search(rf"`{one.name()}`.*\| .*{limit}\b", TABLE)
        for value in ("1e10", 1e10, int(limit.replace(",", "")) + 1):
            with refused(one.name(), limit):
                run(tool, {one.name(): value})


@pytest.mark.parametrize("tool", ["plan", "region", "rusle", "catchment"])
def test_a_dem_of_too_many_cells(usual, tmp_path, tool):
    region = write_vector(tmp_path / "region.gpkg", [box(0, 0, 9, 9)])
    with refused("DEM", "10,000,000,000"):
        run(tool, {**usual, "DEM": huge(tmp_path, 1), "CELL_SIZE": 500, "CATCHMENTS": region})


@pytest.mark.parametrize(
    "tool, name", [("plan", "LAND_COVER"), ("plan", "R_RASTER"), ("covertable", "LAND_COVER")]
)
def test_another_raster_of_too_many_cells(usual, tmp_path, tool, name):
    given = usual if tool == "plan" else {}
    with refused(name, "10,000,000,000"):
        run(tool, {**given, name: huge(tmp_path, 0.004)})


@pytest.mark.parametrize("rows, limit", [(1_000_000, "400,000"), (4_000_000, "20 MB")])
@pytest.mark.parametrize("name", ["COVER_TABLE", "MEASURES", "DAMS"])
def test_a_table_that_is_too_long(usual, tmp_path, name, rows, limit):
    (table := tmp_path / "long.csv").write_text("code,c\n" + "1,0.1\n" * rows)
    more = {"DAMS": {"DAM_TRAPPING": "c"}, "MEASURES": {"MODEL": 1}}.get(name, {})
    with refused(name, limit):
        run("plan", {**usual, name: str(table), **more})


@pytest.mark.parametrize("name, most", [("PARCELS", 5_000_000), ("OUTLETS", 100_000)])
def test_a_layer_of_too_many_features(usual, tmp_path, name, most):
    source = write_vector(tmp_path / "one.gpkg", [box(0, 0, 9, 9)])
    (layer := tmp_path / "many.vrt").write_text(
        f'<OGRVRTDataSource><OGRVRTLayer name="one"><SrcDataSource>{source}</SrcDataSource>'
        f"<FeatureCount>{most + 1}</FeatureCount></OGRVRTLayer></OGRVRTDataSource>"
    )
    with refused(name, f"{most:,}"):
        run("plan", {**usual, name: str(layer)})
