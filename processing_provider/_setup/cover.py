"""The land cover, and which of its classes may be planted."""

from __future__ import annotations

import re
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any

import numpy as np
from qgis.core import (
    QgsProcessingParameterString,
)

from ...algorithms._runtime.messages import InputError, tr
from ...algorithms._runtime.progress import Progress
from .._grid import Grid
from .._running.run import Run, Values
from .definitions import (
    described,
    optional_raster,
)

if TYPE_CHECKING:
    from ...algorithms._terrain.catchment import Catchment

_LISTED_CLASSES = 60


@dataclass(frozen=True)
class Cover:
    """The land as read, before the catchment is known."""

    classes: np.ndarray | None
    plantable: np.ndarray
    unknown: np.ndarray | None  # cells that lack only a class
    names: dict[int, str] = field(default_factory=dict)


@dataclass(frozen=True)
class ClassMap:
    """The land cover on the grid."""

    name: str  # of the parameter
    classes: np.ndarray  # whole numbers, NaN for gaps
    names: dict[int, str]


def candidate_parameters() -> list[Any]:
    return [
        optional_raster(
            "LAND_COVER",
            tr("Land cover"),
            tr("Class codes, or a mask of 0 and 1. Without it, every cell is a candidate."),
        ),
        described(
            QgsProcessingParameterString(
                "CANDIDATE_CLASSES",
                tr("Classes that may be planted (such as 81,82)"),
                optional=True,
            ),
            tr("Codes separated by commas, semicolons or spaces. Leave empty for a 0/1 mask."),
        ),
    ]


def check_cover(values: Values) -> None:
    if class_codes(values, "CANDIDATE_CLASSES") and not values.given("LAND_COVER"):
        problem = tr("Give the land-cover map that these classes belong to, or clear them.")
        raise InputError("CANDIDATE_CLASSES", problem)


def class_codes(values: Values, name: str) -> list[int]:
    words = re.findall(r"[^\s,;]+", values.text(name))
    for word in words:
        if not re.fullmatch(r"[-+−]?\d+(\.0*)?", word):
            problem = tr("“{0}” is not a class code. List whole numbers, such as 81,82.")
            raise InputError(name, problem.format(word))
    return [int(word.replace("−", "-").partition(".")[0]) for word in words]


def read_cover(run: Run, grid: Grid, known: np.ndarray, progress: Progress) -> Cover:
    """Only cells whose erosion is `known` can be planted."""
    land = read_class_map(run, grid, progress)
    return cover_of(land, class_codes(run, "CANDIDATE_CLASSES"), known, progress)


def read_class_map(run: Run, grid: Grid, progress: Progress) -> ClassMap | None:
    classes = run.inputs.classes("LAND_COVER", grid, progress)
    if classes is None:
        return None
    return ClassMap("LAND_COVER", classes, run.inputs.class_names("LAND_COVER"))


def cover_of(
    land: ClassMap | None, codes: list[int], known: np.ndarray, progress: Progress
) -> Cover:
    if land is None:
        return Cover(None, known, None)
    classes = land.classes
    # A mask often has nodata for "no", which is no gap.
    unknown = np.isnan(classes) & known if codes else None
    return Cover(
        classes, known & _of_candidate_class(classes, codes, progress), unknown, land.names
    )


def warn_of_gaps(cover: Cover, catchment: Catchment, progress: Progress) -> None:
    if cover.unknown is not None and (gaps := np.count_nonzero(catchment.gather(cover.unknown))):
        note = tr(
            "{0:,} cells of the catchment have no land cover. They pass sediment on, and are "
            "not candidates."
        )
        progress.warn(note.format(gaps))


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
