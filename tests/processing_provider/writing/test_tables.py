import zipfile
from types import SimpleNamespace

import numpy as np
import pytest
from osgeo import gdal
from qgis.core import (
    QgsCoordinateTransform,
    QgsPointXY,
    QgsProcessingContext,
    QgsProcessingOutputLayerDefinition,
    QgsProcessingUtils,
    QgsProject,
    QgsVectorLayer,
)
from written import make_grid, make_plan, write

pytestmark = pytest.mark.usefixtures("qgis_app")


def rows(layer):
    layer = QgsVectorLayer(layer) if isinstance(layer, str) else layer
    skip = int(layer.fields().names()[0] in ("fid", "WKT"))
    return [feature.attributes()[skip:] for feature in layer.getFeatures()]


def parcels_named(*names):
    """The first holds cells 6 and 8, which do not touch; the second holds cell 7."""
    index = np.full((4, 5), -1, np.int32)
    index.flat[[6, 8, 7]] = 0, 0, 1
    uri = "None?field=fid:integer&field=Gain:string&field=owner:string"
    fields = QgsVectorLayer(uri, "", "memory").fields()
    return SimpleNamespace(
        index=index, fields=fields, attributes=[[9, "high", name] for name in names]
    )


@pytest.mark.parametrize("extension", ["csv", "xlsx", "ods", "gpkg", "shp", "dbf", "geojson"])
def test_the_curve_has_a_row_of_running_totals_for_each_pick(tmp_path, extension):
    source = write({"CURVE": tmp_path / f"cürve 1.{extension}"})["CURVE"]
    table = np.array(rows(source), float)
    assert table[:2].tolist() == [
        [1, 500_150, 5_599_850, 1, 8, 8, 16, 42, 10],
        [2, 500_250, 5_599_850, 2, 4, 12, 24, 38, 20],
    ]
    assert len(table) == 4


@pytest.mark.parametrize("name, count", [("CURVE", 4), ("SITES", 3)])
def test_a_layer_whose_name_has_accents_joins_a_geopackage_and_is_replaced(tmp_path, name, count):
    from camf.processing_provider._reading.files import choose_layer, layer_metadata

    path = tmp_path / "all.gpkg"
    for table in ("año", "reducción", "plan", "reducción"):
        source = write({name: f"{path}|layername={table}"})[name]
        assert len(rows(source)) == count and layer_metadata(source)["DESCRIPTION"]
    assert all(
        table in choose_layer(str(path), None).doubt for table in ("año", "plan", "reducción")
    )


def test_a_crooked_pick_is_placed_on_its_own_cell_nearest_the_centroid(tmp_path):
    plan = make_plan([[4], [0, 10, 5, 1, 11, 2, 12]], [3, 2])
    table = rows(write({"CURVE": tmp_path / "c.gpkg"}, plan=plan)["CURVE"])
    assert table[1][:4] == [2, 500_050, 5_599_850, 8]


@pytest.mark.parametrize("extension", ["gpkg", "shp", "geojson"])
def test_sites_join_picks_that_share_an_edge_and_open_styled(tmp_path, extension):
    layer = QgsVectorLayer(write({"SITES": tmp_path / f"s.{extension}"})["SITES"])
    assert rows(layer) == [[1, 2, 12, 24, 1, 1, 15], [3, 1, 2, 4, 1, 2, 30], [4, 1, 1, 2, 1, 3, 40]]
    box = next(layer.getFeatures()).geometry().boundingBox()
    assert box.toString(0) == "500100,5599800 : 500300,5599900"
    assert layer.crs().authid() == "EPSG:32631"
    assert layer.renderer().classAttribute() == "rank"
    assert layer.renderer().ranges()[0].symbol().color().name() == "#3b049a"
    assert layer.fields().field("gain").alias() == "Gain (t/yr)"
    layer.loadDefaultMetadata()
    assert "Amount: 5" in layer.metadata().abstract()


@pytest.mark.parametrize("seed", range(5))
def test_sites_match_a_flood_fill_and_are_valid_polygons(tmp_path, seed):
    cells = np.random.default_rng(seed).permutation(900)[: 400 + 60 * seed].tolist()
    plan = make_plan([[cell] for cell in cells], np.ones(len(cells)), 900)
    left, expected = set(cells), []
    for rank, cell in enumerate(cells, 1):
        region = [cell] if cell in left else []
        left.discard(cell)
        for at in region:
            beside = {at - 30, at + 30, at - (at % 30 > 0), at + (at % 30 < 29)} & left
            region += beside
            left -= beside
        expected += [[rank, len(region), len(region)]] if region else []
    layer = QgsVectorLayer(
        write({"SITES": tmp_path / "s.gpkg"}, make_grid((30, 30)), plan)["SITES"]
    )
    assert [[*row[:3], row[5]] for row in rows(layer)] == [
        [*row, n] for n, row in enumerate(expected, 1)
    ]
    for site in layer.getFeatures():
        assert site.geometry().isGeosValid()
        assert site.geometry().area() == site["area_ha"] * 10_000


def test_parcels_stay_apart_and_keep_their_attributes(tmp_path):
    plan = make_plan([[11, 12], [7], [6, 8]], [1, 6, 4])
    parcels = parcels_named("Zoë", "Ali")
    layer = QgsVectorLayer(write({"SITES": tmp_path / "s.gpkg"}, None, plan, parcels)["SITES"])
    assert layer.fields().names()[8:] == ["parcel_fid", "parcel_Gain", "owner"]
    assert rows(layer) == [
        [1, 2, 1, 2, 1, 1, 15, None, None, None],
        [2, 1, 6, 12, 1, 2, 30, 9, "high", "Ali"],
        [3, 2, 4, 8, 1, 3, 45, 9, "high", "Zoë"],
    ]
    assert [site.geometry().constGet().numGeometries() for site in layer.getFeatures()] == [1, 1, 2]


def test_text_never_becomes_a_spreadsheet_formula(tmp_path):
    plan, parcels = make_plan([[6], [7]], [2, 1]), parcels_named("=1+1", "-4")
    source = write({"SITES": tmp_path / "s.csv"}, None, plan, parcels)["SITES"]
    assert [row[-1] for row in rows(source)] == ["'=1+1", "-4"]
    for name, part, formula in (
        ("s.ods", "content.xml", b"table:formula"),
        ("s.xlsx", "xl/worksheets/sheet1.xml", b"<f>"),
    ):
        write({"SITES": tmp_path / name}, None, plan, parcels_named("=1+1", "of:=1+1"))
        assert formula not in zipfile.ZipFile(tmp_path / name).read(part)


def test_geojson_in_a_crs_without_a_code_lies_in_the_right_place(tmp_path):
    grid = make_grid(crs="PROJ:+proj=tmerc +lon_0=4.3 +x_0=500000 +datum=WGS84")
    layer = QgsVectorLayer(write({"SITES": tmp_path / "s.geojson"}, grid)["SITES"])
    back = QgsCoordinateTransform(layer.crs(), grid.crs, QgsProject.instance())
    centre = back.transform(next(layer.getFeatures()).geometry().centroid().asPoint())
    assert centre.distance(QgsPointXY(500_200, 5_599_850)) < 0.1


def test_a_plan_without_picks_gives_empty_tables(tmp_path):
    parameters = {name: tmp_path / f"{name}.gpkg" for name in ("CURVE", "SITES", "OUTPUT")}
    results = write(parameters, plan=make_plan([], []))
    assert rows(results["CURVE"]) == rows(results["SITES"]) == []


def test_temporary_layers_arrive_named_and_styled():
    context, project = QgsProcessingContext(), QgsProject()
    wanted = QgsProcessingOutputLayerDefinition("TEMPORARY_OUTPUT", project)
    results = write({"SITES": wanted, "OUTPUT": wanted, "CURVE": "memory:"}, context=context)
    assert len(rows(context.getMapLayer(results["CURVE"]))) == 4
    loaded = {}
    for source in context.layersToLoadOnCompletion():
        details = context.layerToLoadOnCompletionDetails(source)
        layer = QgsProcessingUtils.mapLayerFromString(source, context, True, details.layerTypeHint)
        details.setOutputLayerName(layer)
        details.postProcessor().postProcessLayer(layer, context, None)
        loaded[layer.name()] = layer.renderer().type()
    assert loaded == {
        "Planting priority": "singlebandpseudocolor",
        "Planting sites": "graduatedSymbol",
    }


def test_all_outputs_can_share_a_geopackage_again_and_again(tmp_path):
    path = tmp_path / "all.gpkg"
    names = ("OUTPUT", "AFTER", "CURVE", "SITES")
    parameters = {name: f"ogr:dbname='{path}' table=\"{name.lower()}\" (geom)" for name in names}
    write(parameters)
    results = write(parameters, plan=make_plan([[3]], [5]))
    assert rows(results["SITES"]) == [[1, 1, 5, 10, 1, 1, 10]]
    assert len(rows(results["CURVE"])) == 1
    assert gdal.Open(results["OUTPUT"]).ReadAsArray()[0].tolist() == [-1, 0, 0, 1, 0]
    assert gdal.Open(results["AFTER"]).GetMetadataItem("UNITS") == "t/yr"
    sites = QgsVectorLayer(results["SITES"])
    assert len(sites.renderer().ranges()) == 1
