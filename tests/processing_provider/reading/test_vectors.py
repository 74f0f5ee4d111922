"""Points and polygons land on the right cells, whatever their CRS."""

import os

import numpy as np
import pytest
from camf.algorithms._runtime.messages import InputError
from camf.algorithms._runtime.progress import Progress
from camf.processing_provider._reading.vectors.points import weighted_places
from geodata import (
    CRS,
    NORTH,
    WEST,
    box,
    centre,
    north_up,
    open_inputs,
    reference,
    reproject,
    write_raster,
    write_vector,
)
from numpy.testing import assert_array_equal
from osgeo import ogr
from qgis.core import (
    NULL,
    QgsProcessingContext,
    QgsProcessingFeatureSourceDefinition,
    QgsProject,
    QgsProperty,
    QgsVectorLayer,
)

pytestmark = pytest.mark.usefixtures("qgis_app")
LONGITUDE, LATITUDE = (float(value) for value in reproject(*centre(2, 3), CRS, "EPSG:4326"))


@pytest.fixture
def dem(tmp_path):
    return write_raster(tmp_path / "dem.tif", np.ones((6, 8), np.float32))


def point(dem, value):
    with open_inputs(DEM=dem, POINT=value) as inputs:
        return inputs.point("POINT", inputs.grid(Progress()))


def points(dem, layer, field=None):
    with open_inputs(DEM=dem, FEATURES=layer, FIELD=field) as inputs:
        features, grid = inputs.features("FEATURES"), inputs.grid(Progress())
        field = inputs.field("FIELD")
        return weighted_places(features, "FIELD", field, inputs.dem_cells(), grid, Progress())


def polygons(dem, layer, context=None):
    progress = Progress()
    with open_inputs(context, DEM=dem, FEATURES=layer) as inputs:
        found = inputs.polygons("FEATURES", inputs.grid(progress), progress)
    return found, " ".join(progress.listener.warnings)


@pytest.mark.parametrize(
    "value, given",
    [(None, False), ("", False), (NULL, False), (0, True), (False, True), (0.0, True)],
)
def test_given(value, given):
    with open_inputs(NUMBER=value) as inputs:
        assert inputs.given("NUMBER") is given
        assert not inputs.given("NO_SUCH_PARAMETER")


def test_a_layer_given_by_an_expression(dem):
    with open_inputs(
        DEM=QgsProperty.fromValue(dem), NUMBER=QgsProperty.fromExpression("NULL")
    ) as inputs:
        assert inputs.grid(Progress()).shape == (6, 8)
        assert inputs.layer_name("DEM").startswith("dem")
        assert not inputs.given("NUMBER")


def test_nothing_given(dem):
    assert (point(dem, None), polygons(dem, None)[0]) == (None, None)


def test_a_point_in_any_crs(dem):
    assert point(dem, "{},{}".format(*centre(2, 3))) == 19
    assert point(dem, f"{LONGITUDE},{LATITUDE} [EPSG:4326]") == 19


def test_a_bare_point_is_in_the_dems_own_crs_not_the_working_one(tmp_path):
    dem = write_raster(tmp_path / "d.tif", np.ones((9, 9)), north_up(0.001, 15, 48), "EPSG:4326")
    assert point(dem, "15.004,47.996") == point(dem, "15.004,47.996 [EPSG:4326]") > 0


@pytest.mark.parametrize(
    "value, hint",
    [
        (f"{LATITUDE},{LONGITUDE} [EPSG:4326]", "swapped"),
        (f"{WEST + 5},{NORTH - 5} [EPSG:4326]", "would fit in the DEM's CRS"),
        (f"{WEST - 5},{NORTH - 5}", "outside the DEM"),
        ("the bridge", "not a point"),
    ],
)
def test_a_point_off_the_dem(dem, value, hint):
    with pytest.raises(InputError, match=f"POINT.*{hint}"):
        point(dem, value)


def test_weighted_points(tmp_path, dem):
    shapes = [f"POINT({LONGITUDE} {LATITUDE})"] * 2
    layer = write_vector(tmp_path / "p.gpkg", shapes, "EPSG:4326", share=[2.5, 0.0])
    assert points(dem, layer, "share") == [(19, 2.5), (19, 0.0)]
    assert points(dem, layer) == [(19, 1.0), (19, 1.0)]
    with pytest.raises(InputError, match="FIELD.*no field.*share"):
        points(dem, layer, "weight")


@pytest.mark.parametrize("weight", [None, "much", -1.0])
def test_a_bad_weight(tmp_path, dem, weight):
    layer = write_vector(tmp_path / "p.gpkg", ["POINT({} {})".format(*centre(0, 0))], w=[weight])
    with pytest.raises(InputError, match="FIELD.*Feature 1"):
        points(dem, layer, "w")


def test_a_feature_off_the_dem(tmp_path, dem):
    with pytest.raises(InputError, match="FEATURES.*not a point on the DEM"):
        points(dem, write_vector(tmp_path / "p.gpkg", ["POINT(1 2)"]))


def test_the_first_polygon_wins_and_slivers_get_no_cell(tmp_path, dem):
    shapes = [box(0, 0, 2, 3), box(1, 2, 2, 2), box(5, 5, 0.2, 0.2), None]
    layer = write_vector(tmp_path / "p.shp", shapes, owner=["Ann", "Bo", "Cy", "Di"])
    found, warnings = polygons(dem, layer)
    expected = np.full((6, 8), -1)
    expected[1:3, 2:4] = 1
    expected[:2, :3] = 0
    assert_array_equal(found.index, expected)
    assert found.index.dtype == np.int32
    assert found.fields.names() == ["owner"]
    assert found.attributes == [["Ann"], ["Bo"], ["Cy"], ["Di"]]
    assert "overlap on 1 cell." in warnings and "2 of the 4 polygons" in warnings


def test_polygons_in_another_crs(tmp_path, dem):
    shape = ogr.CreateGeometryFromWkt(box(1, 2, 2, 3), reference(CRS))
    shape.TransformTo(reference("EPSG:4326"))
    found, warnings = polygons(
        dem, write_vector(tmp_path / "p.gpkg", [shape.ExportToWkt()], "EPSG:4326")
    )
    assert np.flatnonzero(found.index == 0).tolist() == [10, 11, 12, 18, 19, 20]
    assert not warnings


def test_a_bow_tie_fills_both_its_halves(tmp_path, dem):
    ring = [(0, 0), (80, -60), (80, 0), (0, -60), (0, 0)]
    shape = "POLYGON((" + ",".join(f"{WEST + x} {NORTH + y}" for x, y in ring) + "))"
    index = polygons(dem, write_vector(tmp_path / "p.gpkg", [shape]))[0].index
    assert (index[3, 0], index[3, 7], index[0, 4], index[5, 4]) == (0, 0, -1, -1)


def test_filters_and_selections(tmp_path, dem):
    shapes = [box(row, 0, 1, 8) for row in range(3)]
    layer = QgsVectorLayer(write_vector(tmp_path / "p.gpkg", shapes, n=[0, 1, 2]))
    project, context = QgsProject(), QgsProcessingContext()
    project.addMapLayer(layer)
    context.setProject(project)
    layer.setSubsetString("n > 0")
    assert polygons(dem, layer, context)[0].index[:3, 0].tolist() == [-1, 0, 1]
    layer.selectByExpression("n = 2")
    selected = QgsProcessingFeatureSourceDefinition(layer.id(), True)
    assert polygons(dem, selected, context)[0].index[:3, 0].tolist() == [-1, -1, 0]


def test_polygons_elsewhere_or_missing(tmp_path, dem):
    with pytest.raises(InputError, match="FEATURES.*overlaps the DEM"):
        polygons(dem, write_vector(tmp_path / "p.gpkg", [box(50, 50, 2, 2)]))
    with pytest.raises(InputError, match="FEATURES.*could not be loaded"):
        polygons(dem, str(tmp_path / "absent.gpkg"))


def test_files_of_a_shapefile(tmp_path):
    with open_inputs(FEATURES=write_vector(tmp_path / "p.shp", [box(0, 0, 1, 1)])) as inputs:
        names = {os.path.basename(path) for path in inputs.files()}
    assert names == {"p.shp", "p.shx", "p.dbf", "p.prj"}
