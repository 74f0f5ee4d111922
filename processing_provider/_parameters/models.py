"""The sediment models that a plan from land cover can be made under."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

from ...algorithms._runtime.messages import tr
from ...algorithms._runtime.progress import Progress
from .._grid import Grid
from .._running.run import Run, Values
from . import camf, capacity, sdr
from .definitions import advanced, choice, optional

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


def model_parameter() -> Any:
    parameter = choice(
        "MODEL",
        tr("Sediment model"),
        tr(
            "CAMF is the published method, and its search is exact. Choose InVEST SDR if your "
            "partners use InVEST, and transport capacity for farmland where grass or tree strips "
            "trap sediment. “Compare the sediment models” shows how much the choice matters."
        ),
        [model.label for model in models()],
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


def chosen_model(values: Values) -> SedimentModel:
    return models()[values.choice("MODEL")]


def warn_of_idle_settings(run: Run, chosen: SedimentModel) -> None:
    """Name what the user changed although only another model reads it."""
    names = [p.name() for m in models() if m.key != chosen.key for p in m.parameters()]
    if not chosen.reads_cover:
        names += ["RIVER_CLASSES", "FOREST_C"]
    for definition in map(run.algorithm.parameterDefinition, names):
        name, default = definition.name(), definition.defaultValue()
        if run.given(name) and (default is None or run.number(name) != default):
            text = tr("“{0}” is not used under the model {1}.")
            run.progress.warn(text.format(definition.description(), chosen.label))
