"""The years, costs and gains in a plan's layer of sites."""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import Any

import numpy as np

from ...algorithms._runtime.messages import InputError, tr
from .._models.choice import models
from .._parameters.site_columns import currency_of, own_columns
from .._reading.vectors.features import Features
from .._running.run import Run


@dataclass(frozen=True)
class SiteFigures:
    year: np.ndarray
    cost: np.ndarray
    shares: np.ndarray  # a row for each model: of today's yield, with what is only avoided
    models: list[str]  # their labels
    has_risk: bool
    currency: str


def read_site_figures(run: Run) -> SiteFigures:
    if (layer := run.inputs.features("SITES")) is None or not layer.source.featureCount():
        raise InputError("SITES", tr("Choose the sites of a plan."))
    each = {model.label: (f"{model.key}_pct", f"risk_{model.key}") for model in models()}
    wanted = [
        "cost",
        "year",
        "gain_pct",
        "risk_scale",
        *(n for pair in each.values() for n in pair),
    ]
    fields, features = layer.source.fields(), list(layer.source.getFeatures())
    columns = own_columns(wanted, fields.names(), about := run.inputs.about("SITES"))

    def values(column: str) -> np.ndarray:
        """1 where the layer lacks the column."""
        if column not in columns:
            return np.ones(len(features))
        return np.array([_figure(layer, one, column, columns[column]) for one in features])

    if "cost" not in columns or not values("cost").any():
        problem = tr(
            "“{0}” has no costs, so nothing can be set against the benefit. Make the plan with a "
            "price [COST_PER_HA] or a table of measures."
        )
        raise InputError("SITES", problem.format(layer.title))
    each = {label: pair for label, pair in each.items() if pair[0] in columns}
    if not each and "gain_pct" not in columns:
        problem = tr("“{0}” has no gains in percent (gain_pct). Make the plan again.")
        raise InputError("SITES", problem.format(layer.title))
    each = each or {tr("The plan's model"): ("gain_pct", "risk_scale")}
    return SiteFigures(
        values("year").astype(np.int64),
        values("cost"),
        np.array([values(gain) / 100 * values(scale) for gain, scale in each.values()]),
        list(each),
        any(scale in columns for _, scale in each.values()),
        currency_of(about),
    )


def _figure(layer: Features, feature: Any, column: str, field: str) -> float:
    try:
        value = float(feature[field])
    except (TypeError, ValueError):
        value = math.nan
    is_year = value.is_integer() and 1 <= value < 1e6
    if not (
        is_year if column == "year" else math.isfinite(value) and (value >= 0 or "pct" in column)
    ):
        problem = tr(
            "Site {0} has “{1}” under “{2}”. Give every site its own figure there, or leave that "
            "site out. Years count from 1."
        )
        raise InputError("SITES", problem.format(layer.label(feature), feature[field], field))
    return value
