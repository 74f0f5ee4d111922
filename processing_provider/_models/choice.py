"""The sediment models that a plan from land cover can be made under."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import Any

from ...algorithms._runtime.messages import tr
from .._parameters.definitions import advanced, choice, optional
from .._parameters.programme import RISK, RISK_RASTER, has_risk
from .._running.run import Run, Values
from . import camf, capacity, sdr
from .ndr import phosphorus_mode
from .spec import ModelSpec

SPECS: list[Callable[[], ModelSpec]] = [camf.spec, sdr.spec, capacity.spec]
ALL_MODELS = 3  # the MODEL of the plan for all
SHOWN = "sdr"  # the model whose tonnes and maps that plan is given in


def models() -> list[ModelSpec]:
    return [spec() for spec in SPECS]


def model_labels() -> list[str]:
    """In the order of MODEL."""
    labels = {model.number: model.label for model in models()}
    return [label for _, label in sorted({**labels, ALL_MODELS: tr("All three models")}.items())]


def model_parameter() -> Any:
    parameter = choice(
        "MODEL",
        tr("Sediment model"),
        tr(
            "A plan for all three models holds whichever is right. CAMF is the published method, "
            "and its search is exact. Choose InVEST SDR if your partners use InVEST, and transport "
            "capacity for farmland where grass or tree strips trap sediment."
        ),
        model_labels(),
        ALL_MODELS,
    )
    return optional(parameter)


def model_settings() -> list[Any]:
    flow = choice(
        "FLOW",
        tr("Flow routing"),
        tr("Whether a cell sends its sediment to several lower neighbours or to one."),
        [tr("Multiple directions (FD8; under SDR, InVEST's own)"), tr("Single direction (D8)")],
    )
    return [advanced(flow), *(parameter for model in models() for parameter in model.parameters)]


def chosen_models(values: Values, number: int) -> tuple[ModelSpec, ...]:
    """Those of that MODEL. With measures or a risk, the plan for all has those that take them."""
    if number != ALL_MODELS:
        return tuple(model for model in models() if model.number == number)
    has_measures = values.given("MEASURES") or has_risk(values)
    able = (model for model in models() if model.takes_measures or not has_measures)
    return tuple(model for model in able if model.in_all)


def warn_of_idle_settings(run: Run, chosen: Sequence[ModelSpec]) -> None:
    """Name what the user changed although only another model reads it."""
    keys, label = [model.key for model in chosen], "; ".join(model.label for model in chosen)
    names = [p.name() for model in models() if model.key not in keys for p in model.parameters]
    if not any(model.takes_measures for model in chosen):
        names.append("FOREST_C")
    if len(chosen) > 1 and run.given("MEASURES"):
        run.progress.warn(
            tr("CAMF knows only planting, so with a table of measures it is left out.")
        )
    elif len(chosen) > 1 and has_risk(run):
        run.progress.warn(
            tr("CAMF knows only planting, so with a risk of clearing it is left out.")
        )
    if not run.given(RISK) and not run.given(RISK_RASTER):
        for name in filter(run.given, ("CLEARED_CLASS", "THREATENED_CLASSES", "PROTECTION_COST")):
            text = tr("“{0}” is not used without a risk of clearing [CLEARING_RISK].")
            run.progress.warn(text.format(run.algorithm.parameterDefinition(name).description()))
    if run.given("RUNOFF_PROXY") and not phosphorus_mode(run):
        run.progress.warn(tr("The runoff proxy is not used without phosphorus [PHOSPHORUS]."))
    for definition in map(run.algorithm.parameterDefinition, names):
        name, default = definition.name(), definition.defaultValue()
        if run.given(name) and (default is None or run.number(name) != default):
            text = tr("“{0}” is not used under the model {1}.")
            run.progress.warn(text.format(definition.description(), label))
