"""The settings that a plan of ours records, for the run that judges it."""

from __future__ import annotations

import re
from typing import Any

from ...algorithms._runtime.messages import tr
from .._models.choice import model_labels
from .._reading import Inputs
from .._running.run import Run, Values

_ROUTINGS = {  # by each algorithm's METHOD or FLOW
    "camf:afforestsfd": (0, 1),
    "camf:afforestmfd": (2, 3, 4),
    "camf:plan": (2, 0),
}
_PLANS = ("PLAN", "PLAN_POLYGONS")
# The same DEM or soil loss often lies under another name, so those two are not compared.
_APART = ("DEM", "DEM_BAND", "PRODUCTION", *_PLANS, "TITLE", "ACCEPT")
_OF_POINTS = ("SNAP_METHOD", "SNAP_CELLS", "STREAM_AREA", "STREAM_CELLS")
_LAYERS = ("raster", "source", "vector")
_GIVES_WAY_TO = {"OUTLET": "OUTLETS", "OUTLETS": "OUTLET", "STREAM_CELLS": "STREAM_AREA"}


def with_recorded(values: Values) -> dict[str, Any]:
    """The parameters, and the plan's own for those that are unset. Layers cannot be taken over."""
    plans = {name: values.parameters.get(name) for name in _PLANS}
    with Inputs(values.algorithm, plans, values.context) as inputs:
        made = _recorded(values, inputs)
    taken = {
        definition.name(): made[definition.name()]
        for definition in _settings(values, made)
        if definition.name() in made and _is_open(values, definition)
    }
    return {**values.parameters, **taken}


def check_recorded(run: Run) -> None:
    """Under other settings a plan does not give the reduction that it was reported with."""
    made = _recorded(run, run.inputs)
    if made.get("MODEL", "0") != "0" and (model := _item(model_labels(), made["MODEL"])):
        text = tr(
            "The plan was made under the model {0}, but this evaluation uses CAMF, so the "
            "reduction will differ. “Compare the sediment models” judges a plan under each."
        )
        run.progress.warn(text.format(model))
    differences, chosen = _differences(run, made), []
    for definition, text in differences:
        if run.given(definition.name()) and not _is_default(run, definition):
            chosen.append(text)
    if len(chosen) < len(differences):
        text = tr("The plan was made with: {0}. Give the same, or its reduction will differ.")
        name = "PLAN" if run.given("PLAN") else "PLAN_POLYGONS"
        run.progress.doubt("settings", name, text.format("; ".join(t for _, t in differences)))
    elif chosen:
        text = tr(
            "The plan was made with other settings, so its reduction will differ. It had: {0}."
        )
        run.progress.warn(text.format("; ".join(chosen)))


def _recorded(values: Values, inputs: Inputs) -> dict[str, str]:
    """By camf:evaluate's names and numbers; empty for a plan that is not ours."""
    tags = inputs.metadata("PLAN" if values.given("PLAN") else "PLAN_POLYGONS")
    made = {name[5:]: value for name, value in tags.items() if name.startswith("CAMF_")}
    routings = _ROUTINGS.get(made.get("ALGORITHM", ""), ())
    routing = _item(routings, made.get("METHOD", made.get("FLOW", "0")))
    return {} if routing is None else {**made, "METHOD": str(routing)}


def _settings(values: Values, made: dict[str, str]) -> list[Any]:
    """The parameters that a plan's record has a say in."""
    definitions = values.algorithm.parameterDefinitions() if made else []
    return [one for one in definitions if one.name() not in _APART and not one.isDestination()]


def _is_open(values: Values, definition: Any) -> bool:
    """Whether the user has said nothing of it, nor of what takes its place."""
    name, kind = definition.name(), definition.type()
    rival = _GIVES_WAY_TO.get(name)
    if values.is_set(name) or kind in _LAYERS:
        return False
    if rival and values.is_set(rival):
        return _is_default(values, values.algorithm.parameterDefinition(rival))
    return kind != "field" or values.given(definition.parentLayerParameterName())


def _is_default(values: Values, definition: Any) -> bool:
    """A dialog sends these unasked, so they may not be the user's choice."""
    kind, default = definition.type(), definition.defaultValue()
    now = values.text(definition.name()) if default is not None else None
    return default is not None and _plain(now, kind) == _plain(str(default), kind)


def _differences(run: Run, made: dict[str, str]) -> list[tuple[Any, str]]:
    """Each setting that the plan had otherwise, with the plan's value in words."""
    now = {entry.name: entry.value for entry in run.description.inputs}
    snapped = any(name in now for name in ("OUTLET", "OUTLETS", "DAMS"))
    found = []
    for definition in _settings(run, made):
        name, kind, default = definition.name(), definition.type(), definition.defaultValue()
        is_replaced = not run.given(name) and run.is_set(_GIVES_WAY_TO.get(name, ""))
        if is_replaced or (name in _OF_POINTS and not snapped):
            continue
        value = made.get(name, None if default is None else str(default))
        if _plain(value, kind) != _plain(now.get(name), kind):
            if value is not None and kind == "enum":
                value = _item(definition.options(), value)
            found.append((definition, f"{definition.description()} = {value or tr('not given')}"))
    return found


def _plain(value: str | None, kind: str) -> Any:
    """What is left of a value without its spelling. Of a layer, only that there is one."""
    if value is None or kind in _LAYERS:
        return value is not None
    if kind == "boolean":
        return "yes" if value.lower() in ("true", "1") else "no"
    numbers = re.findall(r"-?\d+\.?\d*(?:e-?\d+)?", value.partition("[")[0])
    return value if kind == "field" else [float(number) for number in numbers]


def _item(options: Any, place: str) -> Any:
    """None for a place that a later release added, or that is no number."""
    return options[int(place)] if place.isdigit() and int(place) < len(options) else None
