"""Saved models and scripts keep working: what a release offered, every later one offers."""

import json
import re
from pathlib import Path

import parameter_reference
import pytest
from camf.algorithms._plans.goal import Goal
from camf.algorithms._plans.limits import GoalKind
from camf.algorithms._runtime.messages import InputError
from qgis.core import QgsProcessingParameterDefinition
from qgis.PyQt.QtCore import QCoreApplication, QTranslator

RELEASED = sorted(Path(__file__).parent.glob("released_interface*.json"))
# Defaults that changed since, by parameter. CHANGELOG.md gives the upgrade step for each.
NEW_DEFAULTS = {"MODEL", "MIN_PATCH", "TOLERANCE", "MAX_SLOPE", "SNAP_METHOD", "STREAM_CELLS"}
NEW_DEFAULTS |= {"LS_METHOD", "FOREST_C"}
each_release = pytest.mark.parametrize("file", RELEASED, ids=lambda file: file.stem)


def interface(algorithm):
    """Lines that must all stay true. An enum's options may be reworded only with this file."""
    lines = [f"result {output.name()}" for output in algorithm.outputDefinitions()]
    for parameter in algorithm.parameterDefinitions():
        name, default = parameter.name(), parameter.defaultValue()
        lines.append(f"{parameter.type()} {name}" + ("" if default is None else f" = {default}"))
        if parameter.type() == "enum":
            lines += [f"option {name} {i}: {text}" for i, text in enumerate(parameter.options())]
    optional = QgsProcessingParameterDefinition.Flag.FlagOptional
    needed = [p for p in algorithm.parameterDefinitions() if not p.flags() & optional]
    return [
        *lines,
        "needs " + " ".join(sorted(p.name() for p in needed if p.defaultValue() is None)),
    ]


def without(lines, defaults):
    return {line.partition(" = ")[0] if line.split()[1] in defaults else line for line in lines}


def test_the_changelog_names_each_changed_default():
    text = (Path(__file__).parents[2] / "CHANGELOG.md").read_text(encoding="utf-8")
    assert [name for name in NEW_DEFAULTS if f"`{name}=" not in text] == []


@each_release
def test_nothing_that_was_released_has_changed(provider, file):
    released = json.loads(file.read_text(encoding="utf-8"))
    assert len(released) >= 7
    for name, lines in released.items():
        *kept, needed = lines
        *now, needs = interface(provider.algorithm(name))
        changed = NEW_DEFAULTS | ({"METHOD", "PRESET"} if name == "evaluate" else set())
        assert without(kept, changed) - without(now, changed) == set(), name
        assert set(needs.split()) <= set(needed.split()), name


@each_release
def test_a_model_saved_with_a_release_lacks_no_mandatory_parameter(provider, file):
    """The designer calls such a model invalid, even if the parameter has a default."""
    optional = QgsProcessingParameterDefinition.Flag.FlagOptional
    for name, lines in json.loads(file.read_text(encoding="utf-8")).items():
        known = {line.split()[1] for line in lines}
        definitions = provider.algorithm(name).parameterDefinitions()
        assert [
            p.name() for p in definitions if p.name() not in known and not p.flags() & optional
        ] == []


def test_the_reference_page_is_current(provider):
    page = parameter_reference.PAGE.read_text(encoding="utf-8")
    assert page == parameter_reference.page(provider), "run `make docs`"
    assert {algorithm.name() for algorithm in provider.algorithms()} == set(
        parameter_reference.ORDER
    )


def test_every_algorithm_has_help_and_a_short_basic_dialog(provider):
    advanced = QgsProcessingParameterDefinition.Flag.FlagAdvanced
    for algorithm in provider.algorithms():
        inputs = [p for p in algorithm.parameterDefinitions() if not p.isDestination()]
        assert [p.name() for p in inputs if p.help().rstrip(".") in ("", p.description())] == []
        assert len([p for p in inputs if not p.flags() & advanced]) <= 11


def test_help_is_each_algorithms_own_and_quotes_only_labels_that_exist(provider):
    helps = [algorithm.shortHelpString() for algorithm in provider.algorithms()]
    assert all(helps) and len(set(helps)) == len(helps)
    labels = [algorithm.displayName() for algorithm in provider.algorithms()]
    for algorithm in provider.algorithms():
        for parameter in algorithm.parameterDefinitions():
            labels += [parameter.description(), *getattr(parameter, "options", list)()]
    quoted = {name for text in helps for name in re.findall("“([A-Z].+?)”", text)}
    assert quoted and [n for n in quoted if not any(text.startswith(n) for text in labels)] == []


def test_labels_and_the_cores_messages_go_through_qt(provider):
    class Loud(QTranslator):
        def isEmpty(self):
            return False

        def translate(self, context, text, *_):
            return text.upper() if context == "@default" else None

    translator = Loud()
    QCoreApplication.installTranslator(translator)
    try:
        algorithm = provider.algorithm("rusle").create()
        assert "MJ·MM" in algorithm.parameterDefinition("R").description()
        with pytest.raises(InputError, match="GIVE AN AMOUNT"):
            Goal(GoalKind.CELLS, 0)
    finally:
        QCoreApplication.removeTranslator(translator)
