"""Brings the state that releases 2.0.0 and 3.0.0 stored in a project to today's form.

Its meaning stays: what those releases left unset gets the value that it then stood for.
"""

from __future__ import annotations

import ast
from typing import Any

from ....algorithms._plans.limits import GoalKind
from .fingerprints import fingerprint_of

_NO_LIMIT = 90.0  # as MAX_SLOPE
_PAPERS_LS, _ADVISED_LS = 0, 4
_FOREST_C = 0.001  # their default, which counted as not given
_PANELS_TOLERANCE = 0.1  # their panels ran with it, and did not store it
_UNSET = {
    "MODEL": 0,
    "MIN_PATCH": 0.0,
    "MIN_WIDTH": 0.0,
    "COMPACTNESS": 0.0,
    "TOLERANCE": 0.0,
    "MAX_SLOPE": _NO_LIMIT,
    "SNAP_METHOD": 0,
    "STREAM_CELLS": 1000,
    "PLANT_STREAMS": True,
}


def migrated(stored: dict[str, Any]) -> dict[str, Any]:
    """The fields of `PanelState` that `stored` stands for. Today's are returned as they are."""
    if "stream_area" in stored:
        return stored
    state = {**stored, "plant_streams": True, "edits": _with_ticks(stored)}
    state.update(min_width=0.0, compactness=0.0)
    state["max_slope"] = stored.get("max_slope") or _NO_LIMIT
    if stored.get("ls_method") == -1:
        state["ls_method"] = _own_ls(stored.get("model"))
    if not stored.get("amount"):
        state["amount"] = _offered_amount(state)
    if stored.get("plan_inputs"):
        values, factors = ast.literal_eval(stored["plan_inputs"])
        state["plan_inputs"] = fingerprint_of(_settings(values), factors)
        old = stored.get("plan_asked") or _request_of_release_2(stored, values, factors)
        state["plan_asked"] = _request(old, stored)
    return state


def _own_ls(model: Any) -> int:
    """The LS_METHOD that an unset one stood for under that MODEL."""
    return _ADVISED_LS if int(model or 0) else _PAPERS_LS


def _with_ticks(stored: dict[str, Any]) -> dict[str, dict[str, str]]:
    """The user's edits, with a tick for each class that was ticked unasked, such as grassland."""
    edits = dict(stored.get("edits", {}))
    for row in stored.get("classes", []):
        if row.get("plant", "") not in ("", "0"):
            edits[row["code"]] = {"plant": "1", **edits.get(row["code"], {})}
    return edits


def _offered_amount(state: dict[str, Any]) -> float:
    """The amount that those panels showed and planned for until one was typed."""
    hectares = sum(
        float(row.get("area_ha") or 0)
        for row in state.get("classes", [])
        if state["edits"].get(row["code"], {}).get("plant") == "1"
    )
    area = max(float(f"{0.05 * hectares:.1g}"), state["min_patch"], 1.0)
    budget = area * (state["cost"] or 1)
    amounts = {GoalKind.HECTARES: area, GoalKind.CELLS: 1000.0, GoalKind.BUDGET: budget}
    return float(amounts.get(state["goal"], 5.0))


def _filled(values: dict[str, Any]) -> dict[str, Any]:
    """`values`, with the meaning of each unset parameter whose default has changed since."""
    unset = {**_UNSET, "LS_METHOD": _own_ls(values.get("MODEL"))}
    return {**values, **{name: old for name, old in unset.items() if values.get(name) is None}}


def _settings(values: dict[str, Any]) -> dict[str, Any]:
    """The values of an old fingerprint, as the pages give the same settings today."""
    price = None if values.get("MEASURES") else values.get("COST_PER_HA")
    return {**_filled(values), "COST_PER_HA": price, "SNAP_METHOD": None, "TOLERANCE": None}


def _request_of_release_2(
    stored: dict[str, Any], values: dict[str, Any], factors: list[Any]
) -> dict[str, Any]:
    """The request of its plan, of which 2.0.0 stored only the fingerprint."""
    listed = {row["code"]: row.get("c") for row in stored["classes"]}
    has_own_c = any(listed.get(code, c) != c for code, c in factors)
    table = {"COVER_TABLE": f"{stored['plan_folder']}/cover.csv"} if has_own_c else {}
    return {**values, **table, "TITLE": stored["title"] or None}


def _request(old: dict[str, Any], stored: dict[str, Any]) -> dict[str, Any]:
    """The request that gives today what `old` gave then."""
    request = _filled({"TOLERANCE": _PANELS_TOLERANCE, **old})
    if float(old.get("FOREST_C") or _FOREST_C) == _FOREST_C:
        request["FOREST_C"] = _FOREST_C if _had_no_forest(old, stored) else None
    return request


def _had_no_forest(old: dict[str, Any], stored: dict[str, Any]) -> bool:
    """Whether the plan gave planted land the default C, for want of a class."""
    if old.get("FOREST_CLASS") or old.get("MEASURES") or not int(old.get("MODEL") or 0):
        return False
    if "planted_c" in stored:
        return bool(stored["planted_c"] == [_FOREST_C])
    is_marked = any(row.get("new_forest") == "1" for row in stored["classes"])
    return not is_marked and not (stored["recognised"] and not old.get("COVER_TABLE"))
