"""A table of measures to start from, for the classes that are ticked."""

from __future__ import annotations

import csv
from pathlib import Path

from ....algorithms._runtime.messages import tr
from ..state.session import PanelState
from ..state.settings import chosen_forest, forest_choices

_PRICE = 1000.0  # of planting a hectare, where none is known


def write_measures(state: PanelState, path: Path) -> None:
    """Its costs are multiples of the price of planting, and all figures are only examples."""
    classes = " ".join(row["code"] for row in state.planted_classes())
    code, price = chosen_forest(state), state.cost or _PRICE
    forest = forest_choices(state).get(code, {})
    rows = [
        (tr("Trees"), classes, forest.get("c") or 0.003, "", price, code if forest else ""),
        (tr("Grass strips"), classes, 0.06, "", 0.3 * price, ""),
        (tr("Terraces"), classes, "", 0.2, 0.6 * price, ""),
    ]
    highest = max((float(row.get("c") or 0) for row in state.planted_classes()), default=0)
    with open(path, "w", encoding="utf-8-sig", newline="") as file:
        table = csv.writer(file)
        table.writerow(("name", "classes", "c", "p", "cost", "code"))
        table.writerows(row for row in rows if not row[2] or float(row[2]) < highest)
