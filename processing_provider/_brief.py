"""Turns the candidate, goal and land parameters of a run into the core's `Brief`."""

from __future__ import annotations

import re
from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np

from ..algorithms._goals import Goal, check_amount
from ..algorithms._messages import InputError, tr
from ..algorithms._progress import Progress
from ._base import Run, Values
from ._reading import Polygons
from ._report import Setting
from ._study import Terrain

if TYPE_CHECKING:
    from ..algorithms._catchment import Catchment
    from ..algorithms._planning import Brief

_LISTED_CLASSES = 60


@dataclass(frozen=True)
class Cover:
    """The land as read, before the catchment is known."""

    classes: np.ndarray | None
    plantable: np.ndarray
    parcels: Polygons | None


def check_brief(values: Values) -> None:
    check_amount(Goal(values.choice("GOAL")), values.number("AMOUNT"))
    if _candidate_classes(values) and not values.given("LAND_COVER"):
        problem = tr("Give the land-cover map that these classes belong to, or clear them.")
        raise InputError("CANDIDATE_CLASSES", problem)


def _candidate_classes(values: Values) -> list[int]:
    words = re.findall(r"[^\s,;]+", values.text("CANDIDATE_CLASSES"))
    for word in words:
        if not re.fullmatch(r"[-+−]?\d+(\.0*)?", word):
            problem = tr("“{0}” is not a class code. List whole numbers, such as 81,82.")
            raise InputError("CANDIDATE_CLASSES", problem.format(word))
    return [int(word.replace("−", "-").partition(".")[0]) for word in words]


def read_cover(run: Run, terrain: Terrain, progress: Progress) -> Cover:
    classes = run.inputs.classes("LAND_COVER", terrain.grid, progress.part(0, 0.6))
    plantable = ~np.isnan(terrain.production)
    if classes is not None:
        plantable &= _of_candidate_class(classes, _candidate_classes(run), progress)
    return Cover(
        classes, plantable, run.inputs.polygons("PARCELS", terrain.grid, progress.part(0.6, 1))
    )


def _of_candidate_class(classes: np.ndarray, codes: list[int], progress: Progress) -> np.ndarray:
    chosen = np.zeros(classes.shape, bool)
    if not codes and not ((classes == 0) | (classes == 1) | np.isnan(classes)).all():
        problem = tr("Say which classes may be planted. The land cover has: {0}.")
        raise InputError("CANDIDATE_CLASSES", problem.format(_listed(classes, progress)))
    absent = []
    for code in dict.fromkeys(codes or [1]):
        progress.check()
        matches = classes == code
        chosen |= matches
        if not matches.any():
            absent.append(str(code))
    if absent:
        problem = tr("The land cover has no class {0}. It has: {1}.")
        problem = problem.format(", ".join(absent), _listed(classes, progress))
        if not chosen.any():
            raise InputError("CANDIDATE_CLASSES", f"{problem} {tr('Choose among those.')}")
        progress.warn(problem)
    return chosen


def _listed(classes: np.ndarray, progress: Progress) -> str:
    found: set[float] = set()
    for strip in np.array_split(classes, classes.size // 1_000_000 + 1):
        progress.check()
        found.update(np.unique(strip[~np.isnan(strip)]).tolist())
    codes = [f"{code:.0f}" for code in sorted(found)]
    return ", ".join(codes[:_LISTED_CLASSES] + ["…"] * (len(codes) > _LISTED_CLASSES))


def make_brief(
    run: Run, terrain: Terrain, cover: Cover, catchment: Catchment, progress: Progress
) -> Brief:
    from ..algorithms._options import Land, options_of
    from ..algorithms._planning import Brief

    def inside(name: str) -> np.ndarray | None:
        areas = run.inputs.polygons(name, terrain.grid, progress.part(0, 0))
        return None if areas is None else areas.index >= 0

    # A mask often has nodata for "no", which is no gap.
    if cover.classes is not None and _candidate_classes(run):
        unknown = np.isnan(cover.classes) & ~np.isnan(terrain.production)  # the rest are counted
        if gaps := np.count_nonzero(catchment.gather(unknown)):
            note = tr(
                "{0:,} cells of the catchment have no land cover. They pass sediment on, and are "
                "not candidates."
            )
            progress.warn(note.format(gaps))
    land = Land(
        cover.plantable,
        run.inputs.quantity("COST", terrain.grid, progress.part(0, 0.5)),
        inside("LOCKED_IN"),
        inside("LOCKED_OUT"),
        cover.parcels.index if cover.parcels else None,
        run.number("MIN_PATCH"),
    )
    options = options_of(catchment, land, progress.part(0.5, 1))
    return Brief(options, Goal(run.choice("GOAL")), run.number("AMOUNT"))


def report_setting(run: Run, terrain: Terrain, cover: Cover) -> Setting:
    return Setting(
        algorithm=run.algorithm,
        parameters=run.parameters,
        context=run.context,
        grid=terrain.grid,
        elevation=terrain.elevation,
        cover=cover.classes,
        class_names=run.inputs.class_names("LAND_COVER"),
        warnings=run.progress.listener.warnings,
        notes=run.progress.listener.notes,
        priced=run.given("COST"),
        parcels=cover.parcels is not None,
        min_patch=run.number("MIN_PATCH"),
    )
