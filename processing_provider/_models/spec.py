"""What a sediment model declares of itself. The dialogs, the checks and the pipeline follow it."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

from ...algorithms._runtime.progress import Progress
from .._grid import Grid
from .._running.run import Run

if TYPE_CHECKING:
    from ...algorithms._planning.recipes import Recipe


@dataclass(frozen=True)
class ModelSpec:
    number: int  # its MODEL, for good
    key: str  # in tables
    label: str
    read_recipe: Callable[[Run, Grid, Progress], Recipe]  # which imports the model's kernels
    parameters: Sequence[Any] = ()
    bytes_per_cell: float = 200  # at the peak of a run
    own_ls: int = 2  # the LS_METHOD that its recipe takes by itself
    advised_ls: int = 2  # the one that it gets by default
    in_tonnes: Sequence[str] = ()  # the parameters in t/ha/yr, which R × K does not scale
    takes_measures: bool = True  # planting acts through C and P, and not by a preset
    has_streams: bool = True  # they deliver all, and lose no soil
    scales_slope: bool = False  # over the whole region; its recipe has `with_slopes`
    fits_itself: bool = False  # its evaluator is `Fittable`
    in_all: bool = False  # it is one of those of the plan for all models
