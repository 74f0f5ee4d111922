"""A finished plan of one catchment or of many, with all that its files and its report need."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING

import numpy as np

from ...algorithms._plans.results import Picks, Plan, TradeOff
from ...algorithms._runtime.messages import tr
from .._factors.land_use import LandUse
from .._grid import Grid
from .._parameters.dem import Dem
from .._reading import Polygons
from .._reading.tables.lookup import listed
from .._report import CatchmentRow, Setting, Unit
from .._running.run import Run
from .request import Request

if TYPE_CHECKING:
    from ...algorithms._planning.region.store import Store
    from ...algorithms._terrain.sketch import Sketch


@dataclass(frozen=True)
class CatchmentPart:
    """One catchment's part of the plan, on its own window of the grid."""

    grid: Grid
    sketch: Sketch
    picks: Picks
    ranks: np.ndarray  # of those picks, in the whole plan
    map_of: Callable[[str], np.ndarray]  # one of `MAPS`
    parcels: Callable[[], Polygons | None]
    corner: tuple[int, int] = (0, 0)  # the window's first row and column


@dataclass(frozen=True)
class PlanResult:
    request: Request
    plan: Plan
    parts: dict[int, CatchmentPart]  # by their numbers in a region; a lone catchment is 0
    setting: Setting
    use: LandUse  # for InVEST's files
    trade_offs: Sequence[TradeOff] = ()
    catchments: Sequence[CatchmentRow] = ()  # of a region, also those that are left out
    owner: np.ndarray | None = None  # in a region, the catchment of each pick
    store: Store | None = None  # where a region's rasters are put together


def bare_setting(run: Run, dem: Dem, sketch: Sketch) -> Setting:
    """For a report that knows nothing of the land's cover or rules."""
    log = run.progress.listener
    return Setting(
        run.description,
        dem.grid,
        dem.elevation,
        warnings=log.warnings,
        notes=log.notes,
        sketch=sketch,
        title=run.text("TITLE").strip(),
        sources=tuple(f"{notice}." for notice in run.description.notices),
    )


def plan_setting(
    run: Run, request: Request, dem: Dem, sketch: Sketch, plan: Plan, use: LandUse
) -> Setting:
    terms, plants = request.terms, request.shown.takes_measures and not request.terms.has_table
    return replace(
        bare_setting(run, dem, sketch),
        priced=plan.priced,
        parcels=terms.has_parcels,
        min_patch=terms.min_patch,
        min_width=terms.min_width if terms.min_patch and not terms.has_parcels else 0.0,
        currency=request.currency,
        protecting=tuple(n for n, row in enumerate(use.measures or (), 1) if row.protects),
        unit=Unit() if request.in_tonnes else Unit.share_of(plan.yield_before),
        measure_names=tuple(row.name for row in use.measures or ()),
        sources=tuple(use.sources),
        model_labels={model.key: model.label for model in request.models},
        forest=_forest(use) if plants else "",
        max_slope=terms.max_slope if terms.max_slope < 90 else None,
    )


def _forest(use: LandUse) -> str:
    """A sentence on what planted land becomes."""
    c, code = use.factors.measures[0].c, use.forest_class
    if code is None or use.legend is None:
        return tr("Planted land is given a cover factor C of {0:g}.").format(c)
    text = tr("Planted land is given a cover factor C of {0:g}, that of class {1}.")
    return text.format(c, listed([code], use.legend.land.names))
