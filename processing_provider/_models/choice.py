"""The sediment models that a plan from land cover can be made under."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, Any

from ...algorithms._runtime.messages import tr
from ...algorithms._runtime.progress import Progress
from .._grid import Grid
from .._parameters.definitions import advanced, choice, optional
from .._running.run import Run, Values
from . import camf, capacity, sdr

if TYPE_CHECKING:
    from ...algorithms._planning.recipes import Recipe


@dataclass(frozen=True)
class SedimentModel:
    key: str  # in tables
    label: str
    parameters: Callable[[], list[Any]]
    read_recipe: Callable[[Run, Grid, bool, Progress], Recipe]
    bytes_per_cell: float
    ls_method: int  # the LS_METHOD that is its own
    reads_cover: bool = True  # whether C and P after planting, and rivers, enter its equations
    joint: bool = False  # it is one of several that a plan is made for, on one terrain


def models() -> list[SedimentModel]:
    """In the order of MODEL."""
    return [
        SedimentModel(
            "camf", "CAMF", camf.parameters, camf.read_recipe, camf.BYTES_BY_ROUTING[2], 0, False
        ),
        _of_cover("sdr", tr("InVEST SDR"), sdr, 2),
        _of_cover("capacity", tr("Transport capacity"), capacity, 3),
    ]


def _of_cover(key: str, label: str, setup: Any, ls_method: int) -> SedimentModel:
    """A model whose settings are plain numbers, from its file in this folder."""

    def read(run: Run, grid: Grid, single: bool, progress: Progress) -> Recipe:
        return setup.read_recipe(run, single)

    return SedimentModel(key, label, setup.parameters, read, setup.BYTES_PER_CELL, ls_method)


def model_labels() -> list[str]:
    """In the order of MODEL."""
    return [*(model.label for model in models()), tr("All three models")]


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
        len(models()),
    )
    return optional(parameter)


def model_settings() -> list[Any]:
    flow = choice(
        "FLOW",
        tr("Flow routing"),
        tr("Whether a cell sends its sediment to several lower neighbours or to one."),
        [tr("Multiple directions (FD8; under SDR, InVEST's own)"), tr("Single direction (D8)")],
    )
    return [advanced(flow), *(parameter for model in models() for parameter in model.parameters())]


def chosen_models(values: Values) -> list[SedimentModel]:
    return models()[values.choice("MODEL") :][:1] or joint_models(values)


def joint_models(values: Values) -> list[SedimentModel]:
    """Those of the plan for all models. CAMF knows no measures."""
    able = (model for model in models() if model.reads_cover or not values.given("MEASURES"))
    return [replace(model, joint=True) for model in able]


def warn_without_camf(run: Run, chosen: list[SedimentModel]) -> None:
    if chosen[0].joint and run.given("MEASURES"):
        run.progress.warn(
            tr("CAMF knows only planting, so with a table of measures it is left out.")
        )


def warn_of_idle_settings(run: Run, chosen: list[SedimentModel]) -> None:
    """Name what the user changed although only another model reads it."""
    keys, label = [model.key for model in chosen], "; ".join(model.label for model in chosen)
    names = [p.name() for model in models() if model.key not in keys for p in model.parameters()]
    if not any(model.reads_cover for model in chosen):
        names += ["RIVER_CLASSES", "FOREST_C"]
    for definition in map(run.algorithm.parameterDefinition, names):
        name, default = definition.name(), definition.defaultValue()
        if run.given(name) and (default is None or run.number(name) != default):
            text = tr("“{0}” is not used under the model {1}.")
            run.progress.warn(text.format(definition.description(), label))
