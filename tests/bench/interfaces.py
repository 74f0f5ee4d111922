"""Each feature from a script, a dialog, the panel, a saved model and qgis_process, in seconds."""

import json
import tempfile
import time
from pathlib import Path

BUTTONS = {"plan": "Make the plan", "error in the DEM": "How sure", "field kit": "Make the field"}


def features_of(site):
    """Each one's algorithm and parameters, in an order in which they find their inputs."""
    from panel import inputs_of, plan_of, three_measures
    from sites import FOLDER

    land, sites, outline = inputs_of(site), FOLDER / "priced.gpkg", FOLDER / "outline.gpkg"
    loads, report = FOLDER / "phosphorus.csv", {"OUTPUT_REPORT": FOLDER / "report.html"}
    columns = "code,c,load_p,eff_p,crit_len_p"
    loads.write_text(f"{columns}\n41,0.001,0.1,0.7,20\n81,0.01,1,0.6,30\n82,0.37,3.5,0.5,15\n")
    budget = {"GOAL": 5, "AMOUNT": site.cells}  # about 10% of the candidates, as forest
    priced = {**budget, "COST_PER_HA": 3000, "YEARS": 3, "OUTPUT_SITES": sites}
    worth = {"SITES": sites, "OBSERVED_YIELD": 5000, "OUTPUT": FOLDER / "payback.html"}
    single = {**site.afforest(), **report}
    judged = {"DEM": land["DEM"], "PRODUCTION": site.production, "PLAN_POLYGONS": sites}
    return {
        "catchment": ("camf:catchment", {"DEM": land["DEM"], "OUTPUT": outline}),
        "soil loss": ("camf:rusle", site.rusle()),
        "single cells": ("camf:afforestmfd", single),
        "plan": plan_of(site),
        "target": plan_of(site, GOAL=4, AMOUNT=20),
        "measures": plan_of(site, MEASURES=three_measures(site), **budget),
        "three years": plan_of(site, **priced),
        "phosphorus": plan_of(site, COVER_TABLE=loads, PHOSPHORUS=2, FOREST_CLASS=41),
        "error in the DEM": plan_of(site, DEM_ERROR=1),
        "comparison": ("camf:compare", {**land, **report}),
        "region": ("camf:region", {**plan_of(site)[1], "CATCHMENTS": outline}),
        "evaluation": ("camf:evaluate", {**judged, "OUTPUT": FOLDER / "load.tif", **report}),
        "robustness": ("camf:robustness", single),
        "field kit": ("camf:fieldkit", {"SITES": sites, "OUTPUT": FOLDER / "kit.pdf"}),
        "payback": ("camf:payback", worth),
    }


def measure(site, runs, note):
    from panel import timed
    from window import seconds_of

    jobs = features_of(site)
    scripted = dict(zip(jobs, timed(runs.profile, list(jobs.values()), 1)))
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        (folder / "jobs.json").write_text(json.dumps(jobs, default=str))
        shown = seconds_of(in_the_window, folder)
    for feature, job in jobs.items():
        seconds = [scripted[feature]["seconds"], *shown[feature], runs.once(*job)[0]]
        row = f"Interfaces: {feature}; script / dialog / model / panel / qgis_process"
        note(row, " / ".join("–" if one is None else f"{one:.1f}" for one in seconds))


def in_the_window(folder):
    import processing
    from gestures import run_dialog, wait_for_tasks
    from qgis.core import QgsProject

    jobs = json.loads((folder / "jobs.json").read_text())
    processing.run(*jobs["plan"])  # it loads the compiled code
    pressed, seconds = _in_the_panel(jobs["plan"][1]), {}
    for feature, (algorithm, given) in jobs.items():
        seconds[feature] = []
        for opened in ((algorithm, given), _model(algorithm, given)):
            QgsProject.instance().clear()
            dialog = processing.createAlgorithmDialog(*opened)
            dialog.show()
            wait_for_tasks()
            start = time.monotonic()
            run_dialog(dialog)
            seconds[feature].append(time.monotonic() - start)
        seconds[feature].append(pressed.get(feature))
    (folder / "seconds.json").write_text(json.dumps(seconds))


def _model(algorithm, given):
    """The id of a saved model of that one step, and the parameters to run it with."""
    from processing.modeler.ModelerUtils import ModelerUtils
    from qgis.core import (
        QgsApplication,
        QgsProcessingModelAlgorithm,
        QgsProcessingModelChildAlgorithm,
    )
    from qgis.core import QgsProcessingModelChildParameterSource as Source

    child = QgsProcessingModelChildAlgorithm(algorithm)
    model = QgsProcessingModelAlgorithm("One step")
    for name, value in given.items():
        child.addParameterSources(name, [Source.fromStaticValue(value)])
    model.addChildAlgorithm(child)
    model.toFile(str(Path(ModelerUtils.modelsFolders()[0], "one.model3")))
    QgsApplication.processingRegistry().providerById("model").refreshAlgorithms()
    return "model:One step", {}


def _in_the_panel(given):
    from gestures import button, click, opened_files, pause, wait_for, wait_for_tasks
    from panel_gestures import open_panel, pick, turn_to
    from qgis.core import QgsApplication, QgsProject, QgsRasterLayer
    from qgis.PyQt.QtCore import Qt
    from qgis.PyQt.QtWidgets import QComboBox, QInputDialog

    for name in ("DEM", "LAND_COVER"):
        QgsProject.instance().addMapLayer(QgsRasterLayer(given[name], Path(given[name]).stem))
    panel, seconds = open_panel(), {}
    wait_for_tasks()
    turn_to(panel, 2)
    products = panel.findChild(QComboBox, "COVER_PRODUCT")
    pick(panel, "COVER_PRODUCT", products.findText("NLCD", Qt.MatchFlag.MatchContains))
    wait_for_tasks()
    turn_to(panel, 3)
    with opened_files() as opened:
        for feature, text in BUTTONS.items():
            wait_for_tasks()
            start, before = time.monotonic(), len(opened)
            click(button(panel, text))
            for dialog in filter(QInputDialog.isVisible, panel.findChildren(QInputDialog)):
                click(button(dialog, "OK"))
            wait_for(lambda: not QgsApplication.taskManager().countActiveTasks())
            wait_for(lambda: feature != "field kit" or len(opened) > before)  # noqa: B023
            pause(0)
            seconds[feature] = time.monotonic() - start
    return seconds
