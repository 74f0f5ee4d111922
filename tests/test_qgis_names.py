"""The source uses only names of QGIS that have been checked for QGIS 4."""

import re
from functools import reduce

import pytest
from qgis_names import listed, sources, used, used_in

pytestmark = pytest.mark.usefixtures("qgis_app")
UNSTABLE_FILE = "camf_plugin/_processing_gui.py"
MARKS = {"read", "stable", "unstable", "guarded", "other"}


def test_the_list_is_that_of_the_source_and_all_of_it_is_checked():
    assert used() == set(listed()), "run tests/qgis_names.py, and check what it adds"
    assert {name: mark for name, mark in listed().items() if mark not in MARKS} == {}


def test_one_file_holds_all_that_is_unstable():
    unstable = {name for name, mark in listed().items() if mark == "unstable"}
    users = {file for file, text in sources().items() if used_in(text) & unstable}
    assert users == {UNSTABLE_FILE}
    of_processing = {name for name in used() if name.startswith("processing")}
    assert all(".ProcessingConfig." in name for name in of_processing - unstable)


def test_this_qgis_has_each_name_and_calls_none_deprecated_or_unstable():
    from qgis import core, gui

    kinds = {**vars(core), **vars(gui)}
    kinds = {name: kind for name, kind in kinds.items() if isinstance(kind, type)}
    members = {member for kind in kinds.values() for member in dir(kind)}
    for outer in ("QgsProcessingContext", "QgsRasterTransparency", "QgsVectorFileWriter"):
        inner = (getattr(kinds[outer], name) for name in dir(kinds[outer]))
        members |= {member for kind in inner if isinstance(kind, type) for member in dir(kind)}
    missing, doubtful = [], []
    for name in (name for name, mark in listed().items() if mark in ("read", "stable")):
        first, *rest = name.partition("(")[0].split(".")
        if first.startswith("Q"):
            found = reduce(lambda kind, part: getattr(kind, part, None), rest, kinds.get(first))
            about = (getattr(found, "__doc__", None) or "") if callable(found) else ""
            missing += [name] * (found is None)
            # A class's text also speaks of deprecated constructors that we do not call.
            words = "stable API" if isinstance(found, type) else "stable API|deprecated"
            doubtful += [name] * bool(re.search(words, about))
        elif not first:
            missing += [name] * (rest[0] not in members)
    assert (missing, doubtful) == ([], [])


def test_names_signatures_and_overrides_are_found():
    text = """
from processing.gui.AlgorithmDialog import AlgorithmDialog
class Mine(QgsTask):
    def prepareAlgorithm(self, one, two): ...
    def work(self, layer):
        layer.setDataSource(1, 2, provider=3).setVisible(gui.QgsGui.Some.Flag)
"""
    assert used_in(text) == {
        "processing.gui.AlgorithmDialog.AlgorithmDialog",
        *("QgsTask", "QgsGui.Some.Flag", ".prepareAlgorithm(2)", ".setDataSource(3)"),
    }
