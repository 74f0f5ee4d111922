"""Records what release 1.0.0 gives and writes, in release_1/, for test_release_1.py.

Run it with the folder of a checkout of that release: /usr/bin/python3 tests/release_1_calls.py DIR
"""

import json
import os
import shutil
import sqlite3
import sys
import tempfile
from contextlib import closing
from pathlib import Path

import numpy as np
from osgeo import gdal
from release_files import set_in_steps

SAVED = Path(__file__).resolve().parent / "release_1"
FACTORS = {"R": 1599, "K": 0.04}
CLASSES = {"CANDIDATE_CLASSES": "81,82"}
# On the whole sample, with RUSLE's result as the production.
CALLS = {
    "sfd": ("camf:afforestsfd", CLASSES),
    "mfd": ("camf:afforestmfd", {**CLASSES, "GOAL": 2, "AMOUNT": 20}),
    "d-infinity": ("camf:afforestmfd", {**CLASSES, "METHOD": 1, "PRESET": 1, "AMOUNT": 1}),
    "patches": ("camf:afforestsfd", {**CLASSES, "GOAL": 4, "AMOUNT": 10, "MIN_PATCH": 1}),
    "calibrated": ("camf:afforestsfd", {**CLASSES, "OBSERVED_YIELD": 3000, "AMOUNT": 1}),
    "robustness": ("camf:robustness", {**CLASSES, "RUNS": 3, "AMOUNT": 1}),
    "plan": ("camf:plan", {**CLASSES, **FACTORS, "GOAL": 2, "AMOUNT": 20}),
}


def land(folder, table):
    names = {"DEM": folder / "dem.tif", "LAND_COVER": folder / "landcover.tif"}
    return {name: str(path) for name, path in {**names, "COVER_TABLE": table}.items()}


def figures(results):
    """The numbers, and two sums over the main raster that move if any cell does."""
    (path,) = [value for name, value in results.items() if name.rpartition(":")[2] == "OUTPUT"]
    values = gdal.Open(path).ReadAsArray().astype(float).ravel().clip(0)
    numbers = {name: value for name, value in results.items() if isinstance(value, (int, float))}
    return {**numbers, "sum": values.sum(), "moment": (values * np.arange(values.size)).sum()}


def run(algorithm, parameters):
    import processing

    return processing.run(algorithm, {"OUTPUT": "TEMPORARY_OUTPUT", **parameters})


def run_model(file, parameters, settings=()):
    from qgis.core import QgsProcessingModelAlgorithm

    model = QgsProcessingModelAlgorithm()
    assert model.fromFile(str(file))
    set_in_steps(model, settings)
    outputs = {d.name(): "TEMPORARY_OUTPUT" for d in model.destinationParameterDefinitions()}
    results = run(model, {**parameters, **outputs})
    (main,) = [results[d] for d in outputs if str(results[d]).endswith(".tif")]
    return figures({"OUTPUT": main})


def evaluate(**plan):
    """On the saved corner of the sample, with the erosion that 1.0.0 wrote."""
    inputs = {"DEM": SAVED / "dem.tif", "PRODUCTION": SAVED / "erosion.tif", **plan}
    return figures(run("camf:evaluate", {"METHOD": 2, **{k: str(v) for k, v in inputs.items()}}))


def _user_model(plan):
    """camf:plan as the one step of a model, as the designer saves it."""
    from make_model import INPUTS, step
    from qgis import core

    model = core.QgsProcessingModelAlgorithm("Mine", "Mine")
    for name in INPUTS:
        component = core.QgsProcessingModelParameter(name)
        model.addModelParameter(plan.parameterDefinition(name).clone(), component)
    child = step("whole", "camf:plan", INPUTS, 300, 100)
    output = core.QgsProcessingModelOutput("Priority", "Priority")
    output.setChildId("whole")
    output.setChildOutputName("OUTPUT")
    child.setModelOutputs({"Priority": output})
    model.addChildAlgorithm(child)
    return model


def _save_outputs(sample, work):
    """Of a corner of the sample. The inputs' folder is cut from the metadata."""
    for name in ("dem.tif", "landcover.tif"):
        options = "-srcwin 150 150 48 40 -co COMPRESS=DEFLATE"
        gdal.Translate(str(work / name), str(sample / name), options=options)
    inputs = land(work, shutil.copy(sample / "cover.csv", work))
    erosion = run("camf:rusle", {**inputs, **FACTORS, "OUTPUT": str(work / "erosion.tif")})
    outputs = {"OUTPUT": str(work / "priority.tif"), "OUTPUT_SITES": str(work / "sites.gpkg")}
    run("camf:afforestmfd", {"DEM": inputs["DEM"], "PRODUCTION": erosion["OUTPUT"], **outputs})
    for path in work.glob("*.tif"):
        copy = gdal.Translate("", str(path), format="MEM")
        copy.SetMetadata({k: v.replace(f"{work}/", "") for k, v in copy.GetMetadata().items()})
        gdal.Translate(str(SAVED / path.name), copy, creationOptions=["COMPRESS=DEFLATE"])
    with closing(sqlite3.connect(shutil.copy(work / "sites.gpkg", SAVED))) as database:
        for table, column in (("gpkg_metadata", "metadata"), ("gpkg_contents", "description")):
            database.execute(
                f"UPDATE {table} SET {column} = replace({column}, ?, '')", [f"{work}/"]
            )
        database.commit()
        database.executescript("PRAGMA journal_mode = DELETE; PRAGMA page_size = 512; VACUUM")
    shutil.copy(work / "cover.csv", SAVED)


def record(release):
    sys.path.insert(0, str(release / "tests"))
    import checkout  # noqa: F401
    from camf.processing_provider._provider import Provider
    from qgis.core import QgsApplication

    app = QgsApplication([], False)
    app.initQgis()
    from processing.core.Processing import Processing

    Processing.initialize()
    provider = Provider()
    app.processingRegistry().addProvider(provider)
    sample = release / "resources" / "sample"
    SAVED.mkdir(exist_ok=True)
    with tempfile.TemporaryDirectory() as work:
        _save_outputs(sample, Path(work))
    shutil.copyfile(release / "resources" / "plan.model3", SAVED / "plan.model3")
    _user_model(provider.algorithm("plan")).toFile(str(SAVED / "mine.model3"))
    inputs = land(sample, sample / "cover.csv")
    erosion = run("camf:rusle", {**inputs, **FACTORS})
    found = {"rusle": figures(erosion), "evaluate": evaluate(PLAN=SAVED / "priority.tif")}
    for name, (algorithm, settings) in CALLS.items():
        found[name] = figures(
            run(algorithm, {**inputs, "PRODUCTION": erosion["OUTPUT"], **settings})
        )
    for name in ("plan.model3", "mine.model3"):
        found[name] = run_model(
            SAVED / name, {**land(SAVED, SAVED / "cover.csv"), **FACTORS, **CLASSES}
        )
    (SAVED / "figures.json").write_text(json.dumps(found, indent=1, sort_keys=True) + "\n")


if __name__ == "__main__":
    os.environ["GDAL_PAM_ENABLED"] = "NO"
    record(Path(sys.argv[1]).resolve())
