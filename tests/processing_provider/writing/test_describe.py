import shlex

import pytest
from camf.processing_provider._writing import describe_run
from camf.processing_provider._writing.provenance.command import command_line, launcher
from camf.processing_provider._writing.provenance.privacy import without_places
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsPointXY,
    QgsProcessingContext,
    QgsProcessingFeatureSourceDefinition,
    QgsProject,
    QgsRasterLayer,
    QgsReferencedPointXY,
    QgsVectorLayer,
)
from written import Declared, write

pytestmark = pytest.mark.usefixtures("qgis_app")


def describe(parameters, *layers):
    context, project = QgsProcessingContext(), QgsProject()
    project.addMapLayers(list(layers))
    context.setProject(project)
    return describe_run(Declared(), parameters, context)


def test_the_command_names_files_and_spells_out_defaults(tmp_path):
    dem = QgsRasterLayer(write({"OUTPUT": tmp_path / "l'été $1.tif"})["OUTPUT"])
    outlet = QgsReferencedPointXY(QgsPointXY(4.5, 50.25), QgsCoordinateReferenceSystem("EPSG:4326"))
    run = describe({"DEM": dem.id(), "OUTLET": outlet, "OUTPUT": "TEMPORARY_OUTPUT"}, dem)
    assert shlex.split(run.command.replace("\\\n", ""))[1:] == [
        "run",
        "declared",
        f"--DEM={tmp_path}/l'été $1.tif",
        "--OUTLET=4.5,50.25 [EPSG:4326]",
        "--GOAL=1",
        "--AMOUNT=5",
        "--FILL=true",
        "--OUTPUT=output.tif",
    ]
    assert [entry.shown for entry in run.inputs[2:]] == ["Percent", "5", "yes"]


def test_what_a_command_cannot_repeat_is_said(tmp_path):
    scratch = QgsVectorLayer("Polygon", "Drawn", "memory")
    entry = describe({"PARCELS": scratch}).inputs[0]
    assert (entry.value, entry.shown) == ("parcels.gpkg", "Drawn (temporary layer)")
    assert "save it" in entry.caveat
    saved = QgsVectorLayer(write({"SITES": tmp_path / "s.shp"})["SITES"])
    chosen = QgsProcessingFeatureSourceDefinition(saved.id(), True)
    assert "only some features" in describe({"PARCELS": chosen}, saved).inputs[0].caveat


@pytest.mark.parametrize(
    "source",
    [
        r"dbname='gis' user='ann' password='a \' hunter2' table=parcels",
        "PG:dbname=gis password=hunter2",
        "MSSQL:server=db;UID=ann;PWD=hunter2;",
        "/vsicurl/https://ann:hunter2@example.org/dem.tif",
        "https://example.org/dem.tif?access_token=hunter2&x=1",
        "OCI:ann/hunter2@gis",
    ],
)
def test_passwords_are_left_out(source):
    run = describe({"PARCELS": source})
    assert "hunter2" not in run.command + run.abstract("") + str(run.metadata())
    assert "password" in run.inputs[0].caveat


@pytest.mark.parametrize(
    "source, recorded",
    [
        ("/home/ann/My maps/farms.shp", "farms.shp"),
        (r"C:\Users\ann\farms.gpkg|layername=north|subset=a = 'ann'", "farms.gpkg|layername=north"),
        ("/vsizip//home/ann/all.zip/farms.shp", "farms.shp"),
        ('NETCDF:"/home/ann/rain.nc":tp', "rain.nc:tp"),
        ("file:///home/ann/my%20farms.csv?type=csv&subset=ann/2", "my farms.csv"),
        ("/vsicurl/https://ann:x@ann.example/ann/dem.tif?ann=a/b", "dem.tif"),
        ("dbname='gis' host=ann user='ann' table=\"public\".\"farms\" (geom) sql=ann", "farms"),
        ("dbname='/home/ann/all.sqlite' table=\"farms\" (geom)", "farms"),
        ("dbname='gis' table=\"(SELECT * FROM farms WHERE a = 'ann')\" (geom)", "parcels"),
        ("url='https://ann.example/wfs' typename='a' filter='ann'", "parcels"),
        ("?query=SELECT * FROM farms WHERE a = 'ann'", "parcels"),
        ("OCI:ann/x@gis", "parcels"),
    ],
)
def test_an_output_records_only_the_name_of_a_source(source, recorded):
    run = describe({"PARCELS": source})
    assert run.metadata()["CAMF_PARCELS"] == recorded
    assert f"Parcels: {recorded}" in run.abstract("") and "ann" not in run.abstract("")


@pytest.mark.parametrize(
    "said, kept",
    [
        ("Unread (/home/Ann J. Lee/a (2)/t.tif, band 1: bad).", "Unread (t.tif, band 1: bad)."),
        (r"“C:\Users\Ann Lee\t.tif” loses 5 t/ha/yr.", "“t.tif” loses 5 t/ha/yr."),
        (r"`\\server\ann\t.vrt' or D:/ann/u.tif in t/yr", "`t.vrt' or u.tif in t/yr"),
        ("“/home/ann/f.gpkg|subset=owner = 'ann'” is bad", "“f.gpkg” is bad"),
        ("No /vsicurl/https://ann:x@h.example/a/t.tif?k=1 here", "No t.tif here"),
        ("Unread (PG:dbname=gis user=ann password=x).", "Unread (…)."),
        ("3 / 4 in t·h/(MJ·mm), and/or https://doi.org/10.1/x on 1/2/2027.", None),
    ],
)
def test_a_sentence_loses_its_folders_and_nothing_else(said, kept):
    assert without_places(said) == (kept or said)


def test_windows_gets_one_line_with_double_quotes():
    values = {"DEM": r"C:\My data\dem.tif", "AMOUNT": "5", "TO": "a b\\", "OUTPUT": "5%.tif"}
    assert command_line("camf:x", values, windows=True).endswith(
        r' run camf:x "--DEM=C:\My data\dem.tif" --AMOUNT=5 "--TO=a b\\" "--OUTPUT=5"^%".tif"'
    )


@pytest.mark.parametrize(
    "prefix, application, program",
    [
        ("QGIS 3.40/apps/qgis-ltr", "QGIS 3.40/bin", "QGIS 3.40/bin/qgis_process-qgis-ltr.bat"),
        ("QGIS 3.40/apps/qgis", "QGIS 3.40/bin", "QGIS 3.40/bin/qgis_process-qgis.bat"),
        ("QGIS.app/MacOS", "QGIS.app/MacOS", "QGIS.app/MacOS/bin/qgis_process"),
        ("conda/Library", "conda/Library/bin", "conda/Library/bin/qgis_process.exe"),
    ],
)
def test_the_launcher_is_that_of_the_qgis_that_runs(tmp_path, prefix, application, program):
    """Whatever is on PATH, and with both of OSGeo4W's editions installed."""
    editions = [f"QGIS 3.40/bin/qgis_process-{name}.bat" for name in ("qgis", "qgis-ltr")]
    for name in (program, "QGIS 3.40/apps/qgis/bin/qgis_process.exe", *editions):
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).touch()
    assert launcher(tmp_path / prefix, tmp_path / application) == str(tmp_path / program)
