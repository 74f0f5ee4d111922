"""The real window, with what QGIS 4.2 and 4.4 drop taken away, and with parts that cannot load."""

import sys
from contextlib import ExitStack, contextmanager
from unittest.mock import patch

import gestures
from gestures import bar_messages, choose, dialogs, panels, pause, run_dialog, said
from panel_gestures import make_plan, small_project, turn_to
from qgis import gui, utils
from qgis.core import QgsApplication, QgsProcessingRegistry
from qgis.PyQt.QtWidgets import QApplication
from qgis_window import in_window

DROPPED = (
    "processing.gui.AlgorithmDialog",
    "processing.gui.Postprocessing",
    "processing.modeler.ModelerDialog",
    "processing.core.ProcessingResults",
)


@contextmanager
def reloaded(*modules, **classes):
    """CAMF in a QGIS that lacks `modules`, and has these classes in qgis.gui, or not if None."""
    with ExitStack() as undo:
        undo.callback(utils.reloadPlugin, "camf")
        utils.unloadPlugin("camf")
        for name in modules:
            if name in sys.modules:
                undo.callback(sys.modules.__setitem__, name, sys.modules[name])
            undo.callback(sys.modules.pop, name, None)
            sys.modules[name] = None
        for name, kind in classes.items():
            undo.enter_context(patch.object(gui, name, kind, create=True))
            if kind is None:
                undo.callback(setattr, gui, name, None)
                delattr(gui, name)
        assert utils.loadPlugin("camf") and utils.startPlugin("camf")
        yield


@contextmanager
def expecting_failures():
    gestures.failing_parts.append(True)
    try:
        yield
    finally:
        gestures.failing_parts.clear()


def has_algorithms():
    return QgsApplication.processingRegistry().algorithmById("camf:plan") is not None


@in_window
def test_all_works_through_the_successors_of_what_qgis_4_drops(folder):
    """This QGIS's own classes and functions play the successors, under the successors' names."""
    from processing.gui.Postprocessing import handleAlgorithmResults
    from processing.modeler.ModelerDialog import ModelerDialog

    def load(registry, algorithm, context, results, feedback):
        assert "OUTPUT" in results
        return handleAlgorithmResults(algorithm, context, feedback)

    classes = {
        "QgsProcessingAlgorithmWidgetBase": gui.QgsProcessingAlgorithmDialogBase,
        "QgsProcessingAlgorithmDialogBase": None,
        "QgsModelDesignerDialog": ModelerDialog,
    }
    with (
        patch.object(QgsProcessingRegistry, "handleAlgorithmResults", load, create=True),
        reloaded(*DROPPED, **classes),
    ):
        panel = small_project(folder)
        turn_to(panel, 3)
        make_plan(panel)
        choose("Plan from a DEM")
        assert run_dialog(*dialogs())["SELECTED_CELLS"] > 0
        choose("Edit the example model")
        windows = QApplication.topLevelWidgets()
        (designer,) = [
            each for each in windows if isinstance(each, ModelerDialog) and each.isVisible()
        ]
        assert (
            len(designer.model().childAlgorithms()) == 2 and not designer.model().sourceFilePath()
        )
        messages = bar_messages()
        assert not messages, messages
        choose("Compare the models")
        utils.reloadPlugin("camf")
        assert not dialogs() and designer.model().childAlgorithm("plan").algorithm() is not None
        designer.setDirty(False)
        designer.close()
        pause()


@in_window
def test_a_class_with_no_successor_costs_only_its_own_feature(folder):
    gone = {"QgsProcessingAlgorithmDialogBase": None, "QgsModelDesignerDialog": None}
    with expecting_failures(), reloaded("processing.modeler.ModelerDialog", **gone):
        bar_messages()
        choose("Edit the example model")
        (message,) = bar_messages()
        assert "“Edit the example model…” does not work in this version" in message
        with patch.object(gui.QgsGui, "historyProviderRegistry", None, create=True):
            assert "covers" in said(small_project(folder))
        assert "“Adding the run to the history” does not work" in bar_messages()[0]
        utils.unloadPlugin("camf")
        assert not has_algorithms() and not panels()
        assert utils.loadPlugin("camf") and utils.startPlugin("camf")


@in_window
def test_a_part_that_cannot_load_says_so_and_leaves_the_others(folder):
    parts = [f"camf.camf_plugin.{name}" for name in ("_manual", "_panel.state.session")]
    with expecting_failures(), reloaded(*parts):
        assert has_algorithms() and "“Manual” does not work" in bar_messages()[0]
        choose("Plan step by step")
        assert not panels() and "“Plan step by step” does not work" in bar_messages()[0]
        choose("Plan from a DEM")
        assert len(dialogs()) == 1
    with expecting_failures(), reloaded("camf.camf_plugin._window"):
        assert has_algorithms() and "“Its menu and panel” does not work" in bar_messages()[0]
