"""Records what release 2.0.0 or 3.0.0 stores, in release_N/, for test_release_2_and_3.py.

Run it with the folder of a checkout of that release: /usr/bin/python3 tests/release_files.py DIR
It drives that release's panel in the real window.
"""

import json
import re
import shutil
import sqlite3
import sys
import tempfile
import zipfile
from contextlib import closing
from pathlib import Path

SAVED = {major: Path(__file__).resolve().parent / f"release_{major}" for major in (2, 3)}
INPUTS = {"R": 1599, "K": 0.04, "CANDIDATE_CLASSES": "81,82", "GOAL": 0, "AMOUNT": 25}
OUTPUTS = {"OUTPUT": "Priority", "OUTPUT_SITES": "Sites", "OUTPUT_CURVE": "Curve"}


def set_in_steps(model, settings):
    """Give each value to the steps that left its parameter out. None clears it in every step."""
    from qgis.core import QgsProcessingModelChildParameterSource as Source

    for step in map(model.childAlgorithm, model.childAlgorithms()):
        for name in filter(step.algorithm().parameterDefinition, settings):
            if settings[name] is None or name not in step.parameterSources():
                step.addParameterSources(name, [Source.fromStaticValue(settings[name])])


def run_model(file, folder, settings=()):
    """The numbers of its step `plan`, and the columns and rows of the model's outputs."""
    import processing
    from osgeo import gdal, ogr
    from qgis.core import QgsProcessingModelAlgorithm

    model = QgsProcessingModelAlgorithm()
    assert model.fromFile(str(file))
    set_in_steps(model, settings)
    land = {"DEM": str(folder / "dem.tif"), "LAND_COVER": str(folder / "landcover.tif")}
    outputs = {
        each.name(): str(folder / f"output-{place}.{each.defaultFileExtension()}")
        for place, each in enumerate(model.destinationParameterDefinitions())
    }
    results = processing.run(model, {**land, **INPUTS, **dict(settings), **outputs})
    step, found = results["CHILD_RESULTS"]["plan"], {}
    for name, path in step.items():
        if name == "OUTPUT":
            raster = gdal.Open(path)
            found["planted"] = int((raster.ReadAsArray() > 0).sum())
            found["columns"] = {**found.get("columns", {}), name: sorted(raster.GetMetadata())}
        elif name in OUTPUTS:
            source = ogr.Open(path)
            table = source.GetLayer(0)
            found["columns"] = {**found.get("columns", {}), name: [f.name for f in table.schema]}
            found[f"hectares in {name}"] = [row["area_ha"] for row in table]
    numbers = {name: value for name, value in step.items() if isinstance(value, (int, float))}
    return {"outputs": sorted(outputs), "numbers": numbers, **found}


def seen_in(panel):
    """What the panel's boxes hold, and what the map shows."""
    from gestures import tree
    from panel_gestures import drawn_hectares
    from qgis.PyQt.QtWidgets import QDoubleSpinBox, QLabel, QTableWidget, QTreeWidget, QWidget

    streams = "STREAM_AREA" if panel.findChild(QWidget, "STREAM_AREA") else "STREAM_CELLS"
    numbers = (streams, "RAINFALL", "AMOUNT", "MIN_PATCH", "COST_PER_HA")
    choices = ("SOIL_TEXTURE", "GOAL", "MODEL", "PRESET", "LS_METHOD")
    table, sites = panel.findChild(QTableWidget), panel.findChild(QTreeWidget)
    seen = {
        **{name: panel.findChild(QDoubleSpinBox, name).value() for name in numbers},
        **{name: panel.findChild(QWidget, name).currentIndex() for name in choices},
        "classes": [
            [
                table.item(row, 0).text(),
                table.item(row, 0).checkState() == 2,
                table.item(row, 2).text(),
            ]
            for row in range(table.rowCount())
        ],
        "answer": [
            each.text() for each in panel.findChildren(QLabel) if "outlet by" in each.text()
        ],
        "sites": sites.topLevelItemCount(),
        "drawn": round(drawn_hectares(), 2),
        "tree": tree(),
    }
    return json.loads(json.dumps(seen))


def _user_model(plan, chosen):
    """camf:plan with the `chosen` values, and else its defaults, as the designer saves it."""
    from qgis import core

    source = core.QgsProcessingModelChildParameterSource
    model = core.QgsProcessingModelAlgorithm("Mine", "Mine")
    step = core.QgsProcessingModelChildAlgorithm("camf:plan")
    step.setChildId("plan")
    for each in plan.parameterDefinitions():
        name, fixed = each.name(), chosen.get(each.name(), each.defaultValue())
        if name in ("DEM", "LAND_COVER", *INPUTS):
            model.addModelParameter(each.clone(), core.QgsProcessingModelParameter(name))
            step.addParameterSources(name, [source.fromModelParameter(name)])
        elif fixed is not None and not each.isDestination():
            step.addParameterSources(name, [source.fromStaticValue(fixed)])
    outputs = {title: core.QgsProcessingModelOutput(title, title) for title in OUTPUTS.values()}
    for name, title in OUTPUTS.items():
        outputs[title].setChildId("plan")
        outputs[title].setChildOutputName(name)
    step.setModelOutputs(outputs)
    model.addChildAlgorithm(step)
    return model


def _plan_under_camf(panel):
    import panel_gestures as do

    do.toggle(panel, 82)
    do.set_c(panel, 81, "0.1")
    do.type_in(panel, "RAINFALL", "1300")
    do.pick(panel, "SOIL_TEXTURE", 3)
    do.turn_to(panel, 3)
    do.pick(panel, "PRESET", 1)
    for name, text in (("AMOUNT", "40"), ("MIN_PATCH", "4"), ("COST_PER_HA", "1000")):
        do.type_in(panel, name, text)
    do.make_plan(panel)


def _plan_around_choices(panel):
    """For all models, on the amount that the panel offers. Site 2 is kept, and 1 left out."""
    import panel_gestures as do

    panel.setMinimumWidth(560)  # in a narrow panel, 3.0.0 crashes on laying out these warnings
    do.set_c(panel, 81, "0.1")
    do.turn_to(panel, 3)
    do.type_in(panel, "MIN_PATCH", "4")
    do.make_plan(panel)
    for site, choice in ((2, "Keep"), (1, "Leave out")):
        do.click_site(panel, site)
        do.press(panel, choice)
    assert "Before it" in do.press(panel, "Plan again")


def _major(plugin):
    return int(re.search(r"^version=(\d+)", (plugin / "metadata.txt").read_text(), re.M)[1])


def save_in_window(folder):
    import camf
    import panel_gestures as do
    from gestures import button, click, layer, pause
    from qgis.core import QgsApplication, QgsPointXY, QgsProject
    from qgis.PyQt.QtWidgets import QSlider

    project, plugin = QgsProject.instance(), Path(camf.__file__).parent
    make_plan, chosen = {
        2: (_plan_under_camf, {"MODEL": 1}),
        3: (_plan_around_choices, {"MODEL": 3}),
    }[_major(plugin)]
    assert project.write(str(folder / "project.qgs"))  # so that the results lie beside it
    panel = do.small_project(folder, cell=150)
    click(button(panel, "Click the outlet"))
    do.click_map(QgsPointXY(*do.SAMPLE_OUTLET), layer("dem").crs())
    do.turn_to(panel, 2)
    make_plan(panel)
    panel.findChild(QSlider).setValue(3)
    pause(0.5)
    assert project.write()
    found = {"panel": seen_in(panel)}
    used = {Path(each.source()).parent for each in project.mapLayers().values()}
    project.clear()
    for unused in set((folder / "camf-results").iterdir()) - used:
        shutil.rmtree(unused)
    shutil.copy(plugin / "resources" / "plan.model3", folder)
    plan = QgsApplication.processingRegistry().algorithmById("camf:plan")
    _user_model(plan, chosen).toFile(str(folder / "mine.model3"))
    for name in ("plan.model3", "mine.model3"):
        with tempfile.TemporaryDirectory() as scratch:
            copy = Path(shutil.copytree(folder, scratch, dirs_exist_ok=True))
            found[name] = run_model(folder / name, copy)
    (folder / "figures.json").write_text(json.dumps(found, indent=1, sort_keys=True) + "\n")


def _keep(work, saved):
    """Small, and as if made in another folder. Its name is as long, so no binary file breaks."""
    from osgeo import gdal

    for name in ("dem.tif", "landcover.tif"):
        copy = gdal.Translate("", str(work / name), format="MEM")
        gdal.Translate(str(work / name), copy, creationOptions=["COMPRESS=DEFLATE"])
    neutral = "C:/Planning".ljust(len(str(work)), "_").encode()
    kinds = (".qgs", ".tif", ".gpkg", ".csv", ".html", ".model3", ".json")
    for path in (path for path in work.rglob("*") if path.suffix in kinds):
        data = path.read_bytes().replace(str(work).encode(), neutral)
        if path.suffix in (".qgs", ".html"):
            data = re.sub(rb'(saveUser\w*="|<author>)[^"<]*|/usr/bin/', rb"\1", data)
        target = saved / path.relative_to(work)
        target.parent.mkdir(parents=True, exist_ok=True)
        if path.suffix == ".qgs":
            with zipfile.ZipFile(target.with_suffix(".qgz"), "w", zipfile.ZIP_DEFLATED) as archive:
                archive.writestr(path.name, data)
            continue
        target.write_bytes(data)
        if path.suffix == ".gpkg":
            with closing(sqlite3.connect(target)) as database:
                database.executescript(
                    "PRAGMA journal_mode = DELETE; PRAGMA page_size = 512; VACUUM"
                )
        assert work.name.encode() not in target.read_bytes()


def record(release):
    import checkout  # noqa: F401
    from qgis_window import Application

    with tempfile.TemporaryDirectory() as home, tempfile.TemporaryDirectory() as work:
        window = Application(Path(home), release)
        faults = window.faults_of(Path(__file__).resolve(), "save_in_window", work)
        window.stop()
        assert not faults, "\n".join(faults)
        saved = SAVED[_major(release)]
        shutil.rmtree(saved, ignore_errors=True)
        _keep(Path(work), saved)


if __name__ == "__main__":
    record(Path(sys.argv[1]).resolve())
