"""The land cover, and which of its classes may be planted."""

from __future__ import annotations

import re
from dataclasses import dataclass, field
from typing import Any

import numpy as np
from qgis.core import QgsProcessingParameterField, QgsProcessingParameterString

from ...algorithms._runtime.messages import InputError, tr
from ...algorithms._runtime.progress import Progress
from .._grid import Grid
from .._reading.classes.class_map import ClassMap, polygon_classes, raster_classes
from .._reading.rasters.band_parameter import band_parameter
from .._reading.tables.cells import plain_name
from .._reading.tables.lookup import listed
from .._running.run import Run, Values
from .definitions import advanced, described, optional_raster, polygons

POLYGONS, FIELD = "LAND_COVER_POLYGONS", "LAND_COVER_FIELD"
_CODE = re.compile(r"[-+−]?\d+(\.0*)?")


@dataclass(frozen=True)
class Cover:
    """The land as read, before the catchment is known."""

    classes: np.ndarray | None
    plantable: np.ndarray
    names: dict[int, str] = field(default_factory=dict)


def land_cover_parameters(help_text: str) -> list[Any]:
    """The raster, and then the advanced ways to give the land cover."""
    label = tr("Land-cover polygons: field of the class")
    class_field = QgsProcessingParameterField(FIELD, label, None, POLYGONS, optional=True)
    return [
        optional_raster("LAND_COVER", tr("Land cover"), help_text),
        advanced(band_parameter("LAND_COVER", tr("Band of the land cover"))),
        advanced(
            polygons(
                POLYGONS,
                tr("Land cover as polygons"),
                tr("Used in place of the raster. A cell has the class found at its centre."),
            )
        ),
        advanced(described(class_field, tr("It may hold whole-number codes, or names."))),
    ]


def candidate_classes_parameter(help_text: str) -> Any:
    label = tr("Classes that may be planted (such as 81,82)")
    usual = tr("Codes separated by commas, semicolons or spaces; or the names of classes.")
    parameter = QgsProcessingParameterString("CANDIDATE_CLASSES", label, optional=True)
    return described(parameter, f"{usual} {help_text}")


def candidate_parameters() -> list[Any]:
    raster, *others = land_cover_parameters(
        tr("Class codes, or a mask of 0 and 1. Without it, every cell is a candidate.")
    )
    return [raster, candidate_classes_parameter(tr("Leave empty for a 0/1 mask.")), *others]


def has_land_cover(values: Values) -> bool:
    return values.given("LAND_COVER") or values.given(POLYGONS)


def check_cover(values: Values) -> None:
    if values.given(POLYGONS) and not values.given(FIELD):
        raise InputError(FIELD, tr("Choose the field that holds each polygon's class."))
    for name in ("CANDIDATE_CLASSES", "RIVER_CLASSES", "FOREST_CLASS", "MEASURES"):
        if names_classes(values, name) and not has_land_cover(values):
            problem = tr("Give the land-cover map that these classes belong to, or clear them.")
            raise InputError(name, problem)


def names_classes(values: Values, name: str) -> bool:
    return values.given(name) and (
        not name.endswith("_CLASSES") or bool(values.text(name).strip(" ,;"))
    )


def read_class_map(run: Run, grid: Grid, progress: Progress) -> ClassMap | None:
    if not run.given(POLYGONS):
        return raster_classes(run.inputs, "LAND_COVER", grid, progress)
    if run.given("LAND_COVER"):
        progress.warn(tr("The land-cover raster is not used, because polygons are given."))
    return polygon_classes(run.inputs, POLYGONS, FIELD, grid, progress)


def cover_of(land: ClassMap, codes: list[int], known: np.ndarray) -> Cover:
    """Without `codes`, the map must be a mask."""
    if not codes and (land.by_name or not land.codes <= {0, 1}):
        problem = tr("Say which classes may be planted. The land cover has: {0}.")
        raise InputError("CANDIDATE_CLASSES", problem.format(described_classes(land, land.codes)))
    if not codes and 1 not in land.codes:
        raise InputError("CANDIDATE_CLASSES", _absent(land, [1]))
    return Cover(land.classes, known & cells_of(land, codes or [1]), land.names)


def cells_of(land: ClassMap, codes: list[int]) -> np.ndarray:
    chosen = np.zeros(land.classes.shape, bool)
    for code in land.codes.intersection(codes):
        chosen |= land.classes == code
    return chosen


def listed_classes(run: Run, name: str, land: ClassMap, progress: Progress) -> list[int]:
    """The classes that a parameter lists. The map must have at least one of them."""
    codes = class_codes(name, run.text(name), land)
    if absent := [code for code in codes if code not in land.codes]:
        if len(absent) == len(codes):
            raise InputError(name, f"{_absent(land, absent)} {tr('Choose among those.')}")
        progress.warn(_absent(land, absent), minor=True)
    return codes


def class_codes(name: str, text: str, land: ClassMap) -> list[int]:
    """Those in a list of codes or names. A name may hold commas itself."""
    by_name: dict[str, list[int]] = {}
    for code, label in land.names.items():
        by_name.setdefault(plain_name(label), []).append(code)
    parts, codes = [part.strip() for part in re.split(r"[,;\n]", text) if part.strip()], []
    while parts:
        if not land.by_name and all(map(_CODE.fullmatch, parts[0].split())):
            words = parts.pop(0).replace("−", "-").split()
            codes += [int(word.partition(".")[0]) for word in words]
            continue
        runs = (plain_name(" ".join(parts[:count])) for count in range(1, len(parts) + 1))
        matches = [(count, run) for count, run in enumerate(runs, 1) if run in by_name]
        if not matches:
            problem = tr("“{0}” is not a class of the land cover. List some of these: {1}.")
            raise InputError(name, problem.format(parts[0], described_classes(land, land.codes)))
        count, longest = matches[-1]
        codes, parts = codes + by_name[longest], parts[count:]
    return list(dict.fromkeys(codes))


def described_classes(land: ClassMap, codes: set[int] | list[int]) -> str:
    if land.by_name:
        return "; ".join(land.names[code] for code in sorted(codes)[:60])
    return listed(codes, land.names)


def _absent(land: ClassMap, codes: list[int]) -> str:
    text = tr("The land cover has no class {0}. It has: {1}.")
    return text.format(described_classes(land, codes), described_classes(land, land.codes))
