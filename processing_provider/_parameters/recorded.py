"""The settings that a plan of ours records, against those of the run that judges it."""

from __future__ import annotations

import re
from typing import Any

from ...algorithms._runtime.messages import tr
from .._running.run import Run
from .models import model_labels

_ROUTINGS = {  # by each algorithm's METHOD or FLOW
    "camf:afforestsfd": (0, 1),
    "camf:afforestmfd": (2, 3, 4),
    "camf:plan": (2, 0),
}
# The same DEM or soil loss often lies under another name, so those two are not compared.
_APART = ("DEM", "DEM_BAND", "PRODUCTION", "METHOD", "PLAN", "PLAN_POLYGONS", "TITLE")
_OF_POINTS = ("SNAP_METHOD", "SNAP_CELLS", "STREAM_CELLS")


def warn_if_made_otherwise(run: Run, routing: int) -> None:
    """Under other settings a plan does not give the reduction that it was reported with."""
    recorded = run.inputs.metadata("PLAN" if run.given("PLAN") else "PLAN_POLYGONS")
    made = {name[5:]: value for name, value in recorded.items() if name.startswith("CAMF_")}
    routings = _ROUTINGS.get(made.get("ALGORITHM", ""))
    if routings is None:
        return
    if (
        model := _item(model_labels(), made.get("MODEL", "0"))
        if made.get("MODEL", "0") != "0"
        else None
    ):
        text = tr(
            "The plan was made under the model {0}, but this evaluation uses CAMF, so the "
            "reduction will differ. “Compare the sediment models” judges a plan under each."
        )
        run.progress.warn(text.format(model))
        return
    differences = _differences(run, made)
    theirs = _item(routings, made.get("METHOD", made.get("FLOW", "0")))
    if theirs not in (None, routing):
        method = run.algorithm.parameterDefinition("METHOD")
        differences.insert(0, f"{method.description()} = {method.options()[theirs]}")
    if differences:
        text = tr(
            "The plan was made with other settings, so its reduction will differ. It had: {0}."
        )
        run.progress.warn(text.format("; ".join(differences)))


def _differences(run: Run, made: dict[str, str]) -> list[str]:
    now = {entry.name: entry.value for entry in run.description.inputs}
    snapped = any(name in now for name in ("OUTLET", "OUTLETS", "DAMS"))
    found = []
    for definition in run.algorithm.parameterDefinitions():
        name, default = definition.name(), definition.defaultValue()
        if name in _APART or definition.isDestination() or (name in _OF_POINTS and not snapped):
            continue
        value = made.get(name, None if default is None else str(default))
        if _plain(value, definition.type()) != _plain(now.get(name), definition.type()):
            if value is not None and definition.type() == "enum":
                value = _item(definition.options(), value)
            found.append(f"{definition.description()} = {value or tr('not given')}")
    return found


def _plain(value: str | None, kind: str) -> Any:
    """What is left of a value without its spelling. Of a layer, only that there is one."""
    if value is None or kind in ("raster", "source", "vector"):
        return value is not None
    if kind == "boolean":
        return "yes" if value.lower() in ("true", "1") else "no"
    numbers = re.findall(r"-?\d+\.?\d*(?:e-?\d+)?", value.partition("[")[0])
    return value if kind == "field" else [float(number) for number in numbers]


def _item(options: Any, place: str) -> Any:
    """None for a place that a later release added, or that is no number."""
    return options[int(place)] if place.isdigit() and int(place) < len(options) else None
