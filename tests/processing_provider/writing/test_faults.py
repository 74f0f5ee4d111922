import itertools
import os
import signal
import sqlite3
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing, contextmanager
from pathlib import Path

import pytest
from camf.algorithms._runtime.messages import Cancelled, InputError
from camf.algorithms._runtime.progress import Listener
from camf.processing_provider._writing.gdal import opened
from geodata import box, open_inputs, write_vector
from osgeo import gdal
from qgis.core import QgsRasterLayer, QgsVectorLayer, QgsVectorLayerJoinInfo
from written import CancelAt, make_grid, make_plan, write

pytestmark = pytest.mark.usefixtures("qgis_app")
OTHER_PLAN = make_plan([[3]], [5])


@pytest.fixture(params=["quiet", "raising"])
def gdal_mode(request):
    """Another plugin may have switched GDAL's exceptions on."""
    was_on = gdal.GetUseExceptions()
    (gdal.UseExceptions if request.param == "raising" else gdal.DontUseExceptions)()
    yield
    (gdal.UseExceptions if was_on else gdal.DontUseExceptions)()


@contextmanager
def files_capped_at(size):
    resource = pytest.importorskip("resource")
    limits = resource.getrlimit(resource.RLIMIT_FSIZE)
    handler = signal.signal(signal.SIGXFSZ, signal.SIG_IGN)
    resource.setrlimit(resource.RLIMIT_FSIZE, (size, limits[1]))
    try:
        yield
    finally:
        resource.setrlimit(resource.RLIMIT_FSIZE, limits)
        signal.signal(signal.SIGXFSZ, handler)


def everything(folder):
    names = {"OUTPUT": "a.tif", "AFTER": "b.sdat", "CURVE": "c.gpkg", "SITES": "d.shp"}
    return {"REPORT": folder / "e.html", **{key: folder / name for key, name in names.items()}}


def content(folder):
    return {path.name: path.is_file() and path.read_bytes() for path in folder.iterdir()}


def count(source):
    return QgsVectorLayer(str(source)).featureCount()


def test_a_cancel_at_any_moment_keeps_the_earlier_outputs(tmp_path, gdal_mode):
    write(everything(tmp_path))
    before = content(tmp_path)
    for check in itertools.count():
        try:
            write(everything(tmp_path), plan=OTHER_PLAN, listener=CancelAt(check))
            break
        except Cancelled:
            assert content(tmp_path) == before
    assert check > 10
    assert count(tmp_path / "c.gpkg") == 1


@pytest.mark.parametrize(
    "name, extension",
    [("AFTER", e) for e in ("tif", "asc", "sdat", "rst", "img", "gpkg")]
    + [("CURVE", e) for e in ("csv", "gpkg", "xlsx", "ods", "geojson")]
    + [("SITES", "shp")],
)
def test_a_write_that_runs_out_of_room_keeps_the_earlier_output(
    tmp_path, gdal_mode, name, extension
):
    grid = make_grid((100, 100))
    plan = make_plan([[cell] for cell in range(1, 3000, 3)], [0.01] * 1000, 10_000)
    path = tmp_path / f"out.{extension}"
    write({name: path}, grid, plan)
    before = content(tmp_path)
    with pytest.raises(InputError, match="could not be written") as error:
        with files_capped_at(path.stat().st_size * 9 // 10):
            write({name: path}, grid, plan)
    assert error.value.name == name
    assert content(tmp_path) == before


def test_a_file_held_open_as_on_windows_rolls_everything_back(tmp_path, monkeypatch):
    write(everything(tmp_path))
    before, replace = content(tmp_path), os.replace

    def refuse_one(source, target):
        if Path(source) == tmp_path / "d.shx":
            raise PermissionError(13, "in use")
        replace(source, target)

    monkeypatch.setattr(os, "replace", refuse_one)
    with pytest.raises(InputError, match="SITES.*open in QGIS or another program"):
        write(everything(tmp_path), plan=OTHER_PLAN)
    assert content(tmp_path) == before


def test_a_geopackage_in_the_midst_of_an_edit_rolls_everything_back(tmp_path, monkeypatch):
    monkeypatch.setattr("camf.processing_provider._writing.staging.geopackage._PATIENCE_SECONDS", 0)
    write(everything(tmp_path))
    before = content(tmp_path)
    with closing(sqlite3.connect(tmp_path / "c.gpkg")) as editor:

        class EditsOnceTheRunIsUnderWay(Listener):
            def moved(self, fraction):
                if not editor.in_transaction:
                    editor.execute("BEGIN IMMEDIATE")

        with pytest.raises(InputError, match="another program is writing"):
            write(everything(tmp_path), plan=OTHER_PLAN, listener=EditsOnceTheRunIsUnderWay())
    assert content(tmp_path) == before


def test_a_geopackage_that_is_busy_already_is_found_before_the_run(tmp_path, monkeypatch):
    monkeypatch.setattr("camf.processing_provider._writing.staging.geopackage._PATIENCE_SECONDS", 0)
    write(everything(tmp_path))
    with closing(sqlite3.connect(tmp_path / "c.gpkg")) as editor:
        editor.execute("BEGIN IMMEDIATE")
        with pytest.raises(InputError, match="CURVE.*another program is writing"):
            write(everything(tmp_path), listener=CancelAt(0))


@pytest.mark.parametrize("held, name", [("a.tif", "OUTPUT"), ("d.dbf", "SITES")])
def test_a_file_held_open_as_on_windows_is_found_before_the_run(tmp_path, monkeypatch, held, name):
    write(everything(tmp_path))
    before, rename = content(tmp_path), os.replace

    def refuse_one(source, target):
        if Path(source) == tmp_path / held:
            raise PermissionError(13, "in use")
        rename(source, target)

    monkeypatch.setattr(os, "replace", refuse_one)
    with pytest.raises(InputError, match=f"{name}.*open in QGIS or another program"):
        write(everything(tmp_path), listener=CancelAt(0))  # any work would end in Cancelled
    assert content(tmp_path) == before


@pytest.mark.skipif(not os.path.isdir("/proc/self/fd"), reason="needs the list of open files")
@pytest.mark.parametrize("driver", ["GTiff", "HFA", "SAGA"])
def test_a_dataset_lets_go_of_its_file_while_it_is_still_referred_to(tmp_path, gdal_mode, driver):
    path = str(tmp_path / "a.sdat")
    with opened(gdal.GetDriverByName(driver).Create(path, 2, 2, 1, gdal.GDT_Float32)) as dataset:
        dataset.GetRasterBand(1).Fill(7)
    held = [os.path.realpath(f"/proc/self/fd/{entry}") for entry in os.listdir("/proc/self/fd")]
    assert os.path.realpath(path) not in held
    assert gdal.Open(path).ReadAsArray().sum() == 28


def test_stale_sidecars_go_with_the_earlier_output(tmp_path):
    write(everything(tmp_path))
    clean = set(content(tmp_path))
    for name in ("a.tif.aux.xml", "a.tif.ovr", "d.qix"):
        (tmp_path / name).write_text("stale")
    write(everything(tmp_path))
    assert set(content(tmp_path)) == clean


def test_other_layers_of_a_geopackage_survive_while_it_is_open(tmp_path):
    path = tmp_path / "project.gpkg"
    fields = write({"SITES": f"{path}|layername=fields"})["SITES"]
    held = QgsVectorLayer(fields)
    results = write({"SITES": path}, plan=OTHER_PLAN)
    assert results["SITES"] == f"{path}|layername=project"
    assert count(results["SITES"]) == 1
    assert len(list(held.getFeatures())) == count(f"{path}|layername=fields") == 3


def test_runs_at_once_into_one_geopackage_lose_no_layer(tmp_path):
    sources = [f"{tmp_path / 'all.gpkg'}|layername=run{i}" for i in range(4)]
    with ThreadPoolExecutor(4) as pool:
        list(pool.map(lambda source: write({"SITES": source}), sources))
    assert [count(source) for source in sources] == [3] * 4


@pytest.mark.parametrize(
    "given, name, output",
    [("dem.tif", "OUTPUT", "dem.tif"), ("d.sgrd", "OUTPUT", "d.sdat"), ("c.dbf", "SITES", "c.shp")],
)
def test_an_output_may_not_replace_an_input(tmp_path, given, name, output):
    (tmp_path / given).write_text("input")
    with pytest.raises(InputError, match="overwrite the input DEM"):
        write({name: f"{tmp_path}/./{output}"}, inputs={str(tmp_path / given): "DEM"})
    assert content(tmp_path) == {given: b"input"}


def test_an_output_may_join_an_input_in_its_geopackage(tmp_path):
    path = tmp_path / "project.gpkg"
    fields, inputs = f"{path}|layername=fields", {str(path): "PARCELS"}
    write({"SITES": fields})
    with pytest.raises(InputError, match="overwrite the input PARCELS"):
        write({"PARCELS": fields, "SITES": fields}, inputs=inputs)
    write({"PARCELS": fields, "SITES": f"{path}|layername=sites"}, inputs=inputs)
    assert count(fields) == count(f"{path}|layername=sites") == 3


def test_an_output_may_not_replace_a_raster_in_its_geopackage(tmp_path):
    path = tmp_path / "project.gpkg"
    fields, dem = f"{path}|layername=fields", f"{path}|layername=dem"
    write({"SITES": fields, "AFTER": dem})
    with pytest.raises(InputError, match="overwrite the input DEM"):
        given = {"DEM": f"GPKG:{path}:dem", "PARCELS": fields, "OUTPUT": dem}
        write(given, inputs={str(path): "DEM"})


def test_an_output_may_not_replace_an_input_in_a_database(tmp_path):
    table = f"dbname='{tmp_path / 'all.sqlite'}' table=\"farms\" (geom)"
    with pytest.raises(InputError, match="overwrite the input PARCELS"):
        write({"PARCELS": f"spatialite://{table} sql=", "SITES": f"spatialite:{table}"})


def test_the_files_behind_a_virtual_file_and_a_join_count_as_inputs(tmp_path):
    farms = write_vector(tmp_path / "farms.shp", [box(0, 0, 2, 2)], code=[1])
    owners = QgsVectorLayer(write_vector(tmp_path / "owners.gpkg", None, code=[1]))
    (tmp_path / "view.vrt").write_text(
        f'<OGRVRTDataSource><OGRVRTLayer name="farms"><SrcDataSource>{farms}</SrcDataSource>'
        "</OGRVRTLayer></OGRVRTDataSource>"
    )
    view, join = QgsVectorLayer(str(tmp_path / "view.vrt")), QgsVectorLayerJoinInfo()
    join.setJoinLayer(owners)
    join.setJoinFieldName("code")
    join.setTargetFieldName("code")
    view.addJoin(join)
    with open_inputs(FEATURES=view) as inputs:
        assert {"farms.shp", "farms.dbf", "owners.gpkg"} <= {Path(f).name for f in inputs.files()}


@pytest.mark.parametrize(
    "name, output, own",
    [("OUTPUT", "a.tif", "a.qml"), ("SITES", "a.shp", "a.qml"), ("CURVE", "a.csv", "a.qmd")],
)
def test_the_users_own_style_and_metadata_are_kept(tmp_path, name, output, own):
    ours, log = write({"AFTER": tmp_path / "b.tif"})["AFTER"], Listener()
    QgsRasterLayer(ours).saveNamedStyle(str(tmp_path / "saved.qml"))
    saved = (tmp_path / "saved.qml").rename(tmp_path / own).read_bytes()
    for _ in range(2):
        write({name: tmp_path / output}, listener=log)
    assert (tmp_path / own).read_bytes() == saved and (tmp_path / output).exists()
    assert len(log.warnings) == 2 and f"“{own}” was not written by CAMF" in log.warnings[0]


def test_our_own_style_is_replaced(tmp_path):
    write({"AFTER": tmp_path / "a.tif"})
    earlier, log = (tmp_path / "a.qml").read_text("utf-8"), Listener()
    write({"OUTPUT": tmp_path / "a.tif"}, listener=log)
    assert (tmp_path / "a.qml").read_text("utf-8") != earlier and not log.warnings


@pytest.mark.parametrize(
    "name, output, own",
    [("OUTPUT", "a.asc", "a.prj"), ("SITES", "a.shp", "a.dbf"), ("AFTER", "a.bil", "a.hdr")],
)
def test_a_new_output_may_not_take_a_side_file_of_other_data(tmp_path, name, output, own):
    (tmp_path / own).write_text("mine")
    with pytest.raises(InputError, match=f"would overwrite {own}"):
        write({name: tmp_path / output})
    assert content(tmp_path) == {own: b"mine"}


def test_the_style_of_an_input_with_the_same_stem_is_kept(tmp_path):
    write({"SITES": tmp_path / "farm.shp"})
    style = (tmp_path / "farm.qml").read_bytes()
    write({"OUTPUT": tmp_path / "farm.tif"}, inputs={str(tmp_path / "farm.shp"): "PARCELS"})
    assert (tmp_path / "farm.qml").read_bytes() == style


@pytest.mark.parametrize(
    "files, message",
    [
        ({"OUTPUT": "a.tif", "AFTER": "a.tif"}, "its own name"),
        ({"CURVE": "a.dbf", "SITES": "a.shp"}, "its own name"),
        ({"CURVE": "a.gpkg", "SITES": "a.gpkg"}, "its own name"),
        ({"OUTPUT": "a.png"}, "as a .png file"),
        ({"OUTPUT": "a.vrt"}, "as a .vrt file"),
        ({"SITES": "a.foo"}, "as a .foo file"),
        ({"OUTPUT": "a.tif", "REPORT": "missing/a.html"}, "does not exist"),
        ({"OUTPUT": "a" * 300 + ".tif"}, "could not be written"),
    ],
)
def test_impossible_destinations_are_refused(tmp_path, files, message):
    with pytest.raises(InputError, match=message):
        write({name: tmp_path / file for name, file in files.items()})
    assert not content(tmp_path)


def test_skipped_outputs_are_not_written():
    assert write({"OUTPUT": None, "SITES": ""}) == {}
