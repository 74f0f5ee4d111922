"""The panel's state as parameters of camf:plan. No widget is needed, so dialogs start here too.

A new setting is a field of `PanelState`, a line in one of the three groups here, and a box on a
page.
"""

from __future__ import annotations

import csv
from pathlib import Path
from typing import Any

from ..._result_folders import new_folder
from .choices import chosen_layers
from .fingerprints import fingerprint_of
from .session import ALL_MODELS, CAMF_ALONE, PanelState, Session, hectares_of


def catchment_values(session: Session) -> dict[str, Any]:
    state = session.state
    return {
        "DEM": session.given(state.dem),
        "CELL_SIZE": state.cell_size or None,
        "Z_UNIT": state.z_unit,
        "STREAM_AREA": None if state.stream_cells else state.stream_area,
        "STREAM_CELLS": state.stream_cells or None,
        "RIVERS": session.given(state.rivers),
        "OUTLET": state.outlet or None,
    }


def cover_sources(session: Session) -> dict[str, Any]:
    state = session.state
    return {
        "LAND_COVER": session.given(state.cover),
        "COVER_PRODUCT": state.product,
        "COVER_TABLE": session.given(state.cover_table),
    }


def land_values(session: Session) -> dict[str, Any]:
    state = session.state
    return {
        **cover_sources(session),
        "CANDIDATE_CLASSES": ",".join(row["code"] for row in state.planted_classes()),
        "RAINFALL": state.rainfall or None,
        "SOIL_TEXTURE": state.texture if state.texture >= 0 else None,
    }


def goal_values(session: Session) -> dict[str, Any]:
    state = session.state
    measures = session.given(state.measures) if state.model else None
    return {
        "GOAL": state.goal,
        "AMOUNT": state.amount,
        "MODEL": state.model,
        **({"PRESET": state.preset} if uses_preset(session) else {}),
        "LS_METHOD": state.ls_method,
        "MIN_PATCH": state.min_patch,
        "MIN_WIDTH": state.min_width,
        "COMPACTNESS": state.compactness,
        "MAX_SLOPE": state.max_slope,
        "PLANT_STREAMS": state.plant_streams,
        "COST_PER_HA": None if measures else state.cost or None,  # the table has its own costs
        "MEASURES": measures,
        "TITLE": state.title or None,
        "CURRENCY": state.currency or None,
        "YEARS": state.years if state.years > 1 else None,
        "PHOSPHORUS": phosphorus_of(state) or None,
        **(_protection_values(state, bool(measures or state.cost)) if has_risk(state) else {}),
        **(_forest_values(state) if asks_forest(session) else {}),
    }


def offers_phosphorus(state: PanelState) -> bool:
    return any("load_p" in row for row in state.classes)


def phosphorus_of(state: PanelState) -> int:
    return state.phosphorus if offers_phosphorus(state) else 0


def has_risk(state: PanelState) -> bool:
    return state.risk > 0 and state.model != CAMF_ALONE


def _protection_values(state: PanelState, is_priced: bool) -> dict[str, Any]:
    return {
        "CLEARING_RISK": state.risk,
        "CLEARED_CLASS": int(state.cleared) if state.cleared else None,
        "THREATENED_CLASSES": chosen_forest(state) or None,
        "PROTECTION_COST": state.protection_cost or None if is_priced else None,
    }


def uses_preset(session: Session) -> bool:
    """Whether CAMF takes part. With measures or a risk, the plan for all leaves it out."""
    model, is_plain = session.state.model, asks_forest(session) and not has_risk(session.state)
    return model == CAMF_ALONE or (model == ALL_MODELS and is_plain)


def asks_forest(session: Session) -> bool:
    """Whether planted land needs a class: under CAMF alone for phosphorus, never with measures."""
    state = session.state
    return session.given(state.measures) is None if state.model else bool(phosphorus_of(state))


def forest_choices(state: PanelState) -> dict[str, dict[str, str]]:
    """The row of each class that planted land may become. It is empty for one the map lacks.

    Once the user changes a C the panel's own rows are the table, and that class is not in it.
    """
    choices = {row["code"]: row for row in state.edited_classes() if row.get("c")}
    if state.classes and state.likely_forest and not _has_own_c(state):
        choices.setdefault(state.likely_forest, {})
    return choices


def chosen_forest(state: PanelState) -> str:
    choices = forest_choices(state)
    return next((code for code in (state.forest, state.likely_forest) if code in choices), "")


def _forest_values(state: PanelState) -> dict[str, Any]:
    return {"FOREST_CLASS": int(code)} if (code := chosen_forest(state)) else {}


def candidate_hectares(state: PanelState) -> float:
    return sum(map(hectares_of, state.planted_classes()))


def all_values(session: Session) -> dict[str, Any]:
    return {**catchment_values(session), **land_values(session), **goal_values(session)}


def fingerprint(session: Session) -> str:
    """A text that changes with anything that would change the plan. Saved projects hold it."""
    factors = sorted((row["code"], row.get("c")) for row in session.state.edited_classes())
    return fingerprint_of(all_values(session), factors)


def plan_values(session: Session, folder: Path) -> dict[str, Any]:
    """The parameters of camf:plan. If a C was changed, the table is written to `folder`."""
    values = all_values(session)
    if _has_own_c(session.state):
        values["COVER_TABLE"] = _write_classes(session.state, folder)
    return values


def dialog_values(session: Session, with_data: bool, all_models: bool = False) -> dict[str, Any]:
    """The values at which a dialog starts. What is left out starts at its default.

    Without `with_data` the dialog is for another place, and gets the goal page's values alone.
    With `all_models` it also gets what only a model other than the panel's would read.
    """
    state, values = session.state, goal_values(session)
    if all_models:
        values.update(PRESET=state.preset, **({} if values["MEASURES"] else _forest_values(state)))
    if not with_data:
        for name in ("FOREST_CLASS", "CLEARED_CLASS", "THREATENED_CLASSES", "PHOSPHORUS"):
            values.pop(name, None)
        del values["MEASURES"], values["TITLE"]  # a table of measures names one map's classes
    elif session.layer(state.dem) is not None:
        values.update(catchment_values(session))
        values.update({lock: layer.id() for lock, layer in chosen_layers(session).items()})
    if with_data and session.layer(state.cover) is not None:
        values.update(land_values(session))
        if _has_own_c(state):
            values["COVER_TABLE"] = _write_classes(state, new_folder(session.project, "classes"))
    return {name: v for name, v in values.items() if v is not None}


def _has_own_c(state: PanelState) -> bool:
    return bool(state.classes) and any("c" in edit for edit in state.edits.values())


def _write_classes(state: PanelState, folder: Path) -> str:
    rows = state.edited_classes()
    with open(folder / "cover.csv", "w", encoding="utf-8", newline="") as file:
        writer = csv.DictWriter(file, list(rows[0]))
        writer.writeheader()
        writer.writerows(rows)
    return str(folder / "cover.csv")
