"""No output of any algorithm names the user's folder, a layer's filter or a parcel's columns."""

import getpass
import re
import subprocess
import zipfile
import zlib
from contextlib import suppress
from pathlib import Path

import numpy as np
import planned
import pytest
import regions
from geodata import box, write_raster, write_vector
from osgeo import gdal
from qgis.core import QgsProcessingContext, QgsProject, QgsVectorLayer
from tile_server import small_world

pytestmark = [pytest.mark.slow, pytest.mark.usefixtures("provider")]
USER, FILTER = "Zenobia", "Quarrelsome"
COLUMN, ACCOUNT, OWNER = "bank_acct", "BE68539007547034", "Wendeline"
PLANS = ("plan", "compare", "region")
PAPERS = ("afforestsfd", "afforestmfd", "evaluate", "robustness")
OTHERS = ("catchment", "covertable", "rusle", "sample", "download", "fieldkit", "payback")


def content(file):
    """Its bytes, with all that is packed in them."""
    data = file.read_bytes()
    if zipfile.is_zipfile(file):
        with zipfile.ZipFile(file) as archive:
            return b"".join(map(archive.read, archive.namelist()))
    if file.suffix == ".pdf":
        for stream in re.findall(rb"stream\r?\n(.*?)endstream", data, re.S):
            with suppress(zlib.error):
                data += zlib.decompress(stream)
        data += subprocess.run(["pdftotext", file, "-"], capture_output=True, check=True).stdout
    return data


def holders(folder, *words):
    """The names of the files below `folder` that hold any of the words."""
    spelt = [word.encode(code) for word in words for code in ("utf-8", "utf-16-be")]
    files = {file: content(file) for file in folder.rglob("*") if file.is_file()}
    return sorted(file.name for file, data in files.items() if any(w in data for w in spelt))


@pytest.fixture
def home(tmp_path):
    (folder := tmp_path / f"{USER} O'Neil" / "My data").mkdir(parents=True)
    return folder


@pytest.fixture
def run(home, provider):
    """Runs an algorithm with all its outputs, and with those of the values that it takes."""
    import processing

    project, context = QgsProject(), QgsProcessingContext()
    context.setProject(project)

    def run(name, values, out, raster="tif", vector="gpkg"):
        algorithm, endings = provider.algorithm(name), {"rasterDestination": raster, "sink": vector}
        out.mkdir(parents=True, exist_ok=True)
        given = {key: v for key, v in values.items() if algorithm.parameterDefinition(key)}
        for output in algorithm.destinationParameterDefinitions():
            ending = endings.get(output.type()) or output.defaultFileExtension()
            given[output.name()] = str(out / f"{output.name().lower()}.{ending}")
        return planned.Results(processing.run(algorithm, given, None, planned.Log(), context))

    run.project = project
    yield run
    project.clear()


def private_inputs(home, project):
    values = regions.valleys(home)
    shapes = [box(row, column, 4, 5) for row in range(0, 20, 4) for column in range(0, 95, 5)]
    private = {COLUMN: [ACCOUNT] * len(shapes), "name": [OWNER] * len(shapes)}
    parcels = QgsVectorLayer(write_vector(home / "parcels.gpkg", shapes, **private), "Parcels")
    assert parcels.setSubsetString(f"\"{COLUMN}\" <> '{FILTER}'")
    reserve = write_vector(home / "reserve.gpkg", [box(0, 0, 2, 2)], note=["a"])
    return {
        **values,
        "PARCELS": project.addMapLayer(parcels).id(),
        "LOCKED_OUT": f"{reserve}|layername=reserve|subset=note <> '{FILTER}'",
        "PRODUCTION": write_raster(home / "loss.tif", np.full((regions.ROWS, 96), 5.0)),
        "PLAN_POLYGONS": write_vector(home / "drawn.gpkg", [box(4, 2, 6, 4)]),
        "BACKGROUND": values["DEM"],
        "FOREST_CLASS": 1,
        "MIN_PATCH": 0,
        "AMOUNT": 100,
        "RUNS": 5,
        "TOP": 1,
        "ACCEPT": "all",
    }


def test_every_algorithm_is_searched(provider):
    assert {one.name() for one in provider.algorithms()} == {*PLANS, *PAPERS, *OTHERS}


@pytest.mark.parametrize(
    "name, raster, vector",
    [
        *((name, "tif", "gpkg") for name in (*PLANS, *PAPERS, *OTHERS)),
        ("plan", "asc", "shp"),
        ("plan", "gpkg", "csv"),
    ],
)
def test_no_output_holds_anything_private(home, run, tmp_path, name, raster, vector):
    values, out = private_inputs(home, run.project), home.parent / "results"
    if name == "fieldkit":
        values["SITES"] = run("plan", values, home / "plan")["OUTPUT_SITES"]
    if name == "payback":
        priced = run("plan", {**values, "COST_PER_HA": 900}, home / "plan")
        values.update(SITES=priced["OUTPUT_SITES"], OBSERVED_YIELD=100)
    if name == "compare":
        del values["PLAN_POLYGONS"]
    if name == "download":
        with small_world(home / "mirror") as server:
            mirror = {"OUTLET": server.point, "DEM_SOURCE": str(home / "mirror" / "glo30")}
            run(name, mirror, out)
    else:
        run(name, values, out, raster, vector)
    assert any(file.is_file() for file in out.rglob("*"))
    assert holders(out, USER, FILTER, tmp_path.name, "saveUser") == []
    sites = {"gpkg": "output_sites.gpkg", "shp": "output_sites.dbf", "csv": "output_sites.csv"}
    expected = [sites[vector]] * (out / sites[vector]).exists()
    assert holders(out, COLUMN, ACCOUNT, OWNER) == expected
    for pdf in out.glob("*.pdf"):
        facts = subprocess.run(["pdfinfo", pdf], capture_output=True, text=True, check=True).stdout
        assert "Pages" in facts and getpass.getuser() not in facts


def test_outputs_keep_file_names_and_settings(home, run):
    found = run("plan", private_inputs(home, run.project), home / "plan")
    tags = gdal.Open(found["OUTPUT"]).GetMetadata()
    assert (tags["CAMF_DEM"], tags["CAMF_PARCELS"]) == ("dem.tif", "parcels.gpkg")
    assert tags["CAMF_LOCKED_OUT"] == "reserve.gpkg|layername=reserve"
    assert (tags["CAMF_CANDIDATE_CLASSES"], tags["CAMF_K"]) == ("2,3", "0.03")
    assert "PARCELS|parcels.gpkg (filtered)|" in found.report


def test_why_a_catchment_was_left_out_names_only_the_file(home, run):
    values, out = regions.valleys(home), home.parent / "results"
    tiles = [str(home / f"tile{n}.tif") for n in range(2)]
    for tile, window in zip(tiles, ([0, 0, 90, regions.ROWS], [90, 0, 6, regions.ROWS])):
        gdal.Translate(tile, values["DEM"], srcWin=window)
    gdal.BuildVRT(str(home / "dem.vrt"), tiles).FlushCache()
    Path(tiles[1]).write_bytes(Path(tiles[1]).read_bytes()[:-200])
    values.update(DEM=str(home / "dem.vrt"), FOREST_CLASS=1, MIN_PATCH=0, ACCEPT="all")
    found = run("region", values, out)
    assert found["FAILED_CATCHMENTS"] == 2  # its neighbour is routed with it
    assert holders(out, "tile1.tif") == ["output_catchments.gpkg", "output_report.html"]
    assert holders(out, USER) == []
