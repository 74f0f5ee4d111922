"""The panel, each dialog and a script start from the same defaults."""

import numpy as np
import processing
from gestures import choose, dialogs, layer, pause
from osgeo import gdal
from panel_gestures import last_request, make_plan, small_project, turn_to
from qgis.core import QgsApplication, QgsProcessingContext
from qgis_window import in_window

LAYERS = ("raster", "vector", "source")


def as_read(algorithm, given):
    """Each setting as the algorithm reads it from `given`; None where it has no value."""
    readers = {
        "number": algorithm.parameterAsDouble,
        "enum": algorithm.parameterAsEnum,
        "boolean": algorithm.parameterAsBoolean,
    }
    found = {}
    for parameter in algorithm.parameterDefinitions():
        if parameter.isDestination() or parameter.type() in LAYERS:
            continue
        name, read = parameter.name(), readers.get(parameter.type(), algorithm.parameterAsString)
        is_unset = given.get(name, parameter.defaultValue()) in (None, "", [])
        found[name] = None if is_unset else read(given, name, QgsProcessingContext())
    return found


def assert_starts_as_a_script(dialog):
    algorithm, boxes = dialog.algorithm(), dialog.mainWidget().wrappers
    shown = {name: box.parameterValue() for name, box in boxes.items()}
    script = as_read(algorithm, {})
    assert set(script) <= set(shown) and as_read(algorithm, shown) == script, algorithm.id()
    dialog.close()
    pause()


@in_window
def test_each_dialog_starts_as_a_script_does(folder):
    algorithms = QgsApplication.processingRegistry().providerById("camf").algorithms()
    assert len(algorithms) > 10
    for algorithm in algorithms:
        assert_starts_as_a_script(processing.createAlgorithmDialog(algorithm.id(), {}))
    for entry in ("Plan from a DEM", "Compare the models"):  # these start from the panel's values
        choose(entry)
        assert_starts_as_a_script(*dialogs())


@in_window
def test_the_untouched_panel_makes_the_plan_of_a_script_with_inputs_alone(folder):
    panel = small_project(folder)
    turn_to(panel, 3)
    make_plan(panel)
    plan = QgsApplication.processingRegistry().algorithmById("camf:plan")
    # The panel shows the classes that a script finds for itself.
    listed = {"CANDIDATE_CLASSES": "81,82", "FOREST_CLASS": 41}
    assert as_read(plan, last_request()) == as_read(plan, listed)
    inputs = {"DEM": layer("dem"), "LAND_COVER": layer("landcover")}
    script = processing.run("camf:plan", {**inputs, "OUTPUT": str(folder / "script.tif")})
    ours, its = (gdal.Open(f) for f in (layer("Planting priority").source(), script["OUTPUT"]))
    assert ours.ReadAsArray().max() > 1 and np.array_equal(ours.ReadAsArray(), its.ReadAsArray())
