"""Catches a raster that was put in the wrong box, as a dialog does with the active layer."""

from __future__ import annotations

import os
import re
from enum import Enum, auto

import numpy as np

from ....algorithms._runtime.messages import InputError, tr
from ....algorithms._runtime.progress import Progress
from .layer import Raster


class Role(Enum):
    HEIGHTS = auto()
    CLASSES = auto()
    QUANTITY = auto()
    PLAN = auto()


RATES = r"(PRODUCTION|RETENTION|SATURATION).*"
_PER_CLASS = ("COST", "BENEFIT")  # their few values may well serve as classes too
# The inputs that each kind of our own outputs may be given as.
_SERVES_AS = {
    "EROSION": rf"{RATES}|BENEFIT",
    "DELIVERED": rf"{RATES}|BENEFIT",
    "LS": r"LS.*",
    "PRIORITY": r"PLAN",
    "GAIN": r"PLAN",
    "SHARE": r"PLAN|BENEFIT",
    "AGREEMENT": r"PLAN|BENEFIT",
    "MEASURE": r"PLAN",
    "CLASSES": r"LAND_COVER|SOIL.*",
}
# Release 1.0.0 recorded only a title and units.
_KIND_BY_UNITS = {
    "t/ha/yr": "EROSION",
    "dimensionless": "LS",
    "rank": "PRIORITY",
    "fraction": "SHARE",
    "t/yr": "ACCUMULATION",
}
_MOST_CLASSES = 64
_SAMPLE = 20_000  # cells of each piece that is read


def check_label(raster: Raster) -> None:
    """Refuse an output of ours that says it is something else."""
    metadata = raster.metadata
    kind = metadata.get("CAMF_KIND")
    if kind is None and "CAMF_ALGORITHM" in metadata:
        is_gain = metadata.get("TITLE", "").startswith("Gain")
        kind = "GAIN" if is_gain else _KIND_BY_UNITS.get(metadata.get("UNITS", ""))
    if kind is not None and not re.fullmatch(_SERVES_AS.get(kind, ""), raster.name):
        raise _mislabelled(raster, metadata.get("TITLE", kind), metadata.get("UNITS", ""))


def check_holds_heights(raster: Raster, unit: str) -> None:
    """Refuse a DEM whose unit is a mass, whoever wrote it."""
    if re.match(r"(t|tons?|tonnes?|mg|kg)\b", unit.strip().lower()):
        raise _mislabelled(raster, raster.metadata.get("TITLE", raster.title), unit)


def _mislabelled(raster: Raster, content: str, units: str) -> InputError:
    text = tr(
        "“{layer}” says in its metadata that it holds “{content}”, which is not what this input "
        "takes. Choose another layer. If you replaced its values, save it through the Raster "
        "Calculator, which leaves the metadata out."
    )
    content = f"{content} ({units})" if units else content
    return InputError(raster.name, text.format(layer=raster.title, content=content))


class Roles:
    """What each band has been read as in a run."""

    def __init__(self, dem: Raster | None) -> None:
        self._taken = {_identity(dem): (Role.HEIGHTS, dem.name)} if dem else {}

    def check_is_not_dem(self, raster: Raster, role: Role) -> None:
        if self._taken.get(_identity(raster), (None,))[0] is not Role.HEIGHTS:
            return
        if role is Role.CLASSES:
            text = tr("“{0}” is given both as the DEM and as a map of classes. Change one of them.")
        else:
            text = tr("“{0}” is given both as the DEM and as {1}. Change one of them.")
        raise InputError("DEM", text.format(raster.title, raster.name))

    def take(self, raster: Raster, role: Role, values: np.ndarray) -> None:
        """Refuse codes that are also amounts, unless they are all alike and so rank nothing."""
        if raster.name in _PER_CLASS:
            return
        earlier, name = self._taken.setdefault(_identity(raster), (role, raster.name))
        if earlier is not role and np.nanmin(values) < np.nanmax(values):
            codes, amounts = (raster.name, name) if role is Role.CLASSES else (name, raster.name)
            text = tr(
                "“{0}” is given both as a map of classes ({1}) and as amounts. Class codes are "
                "not amounts: change one of them."
            )
            raise InputError(amounts, text.format(raster.title, codes))


def _identity(raster: Raster) -> tuple[object, int]:
    """A key for the band that is the same for every spelling of its file's path."""
    if not os.path.isfile(raster.source):
        return raster.source, raster.band.number
    path = os.path.normcase(os.path.realpath(raster.source))
    return (path, *raster.open_options), raster.band.number


class CodeWatch:
    """Looks at a quantity as it is read, for the few whole numbers of a class map."""

    def __init__(self, raster: Raster, has_legend: bool) -> None:
        self._raster, self._has_legend = raster, has_legend
        self._cells = 0
        self._codes: set[float] | None = set()  # None once the values are no codes

    def see(self, values: np.ndarray) -> np.ndarray:
        if self._codes is not None:
            sample = values.flat[:: values.size // _SAMPLE | 1]
            sample = sample[~np.isnan(sample)]
            self._cells += sample.size
            self._codes.update(np.unique(sample)[: _MOST_CLASSES + 1].tolist())
            if len(self._codes) > _MOST_CLASSES or (sample != np.rint(sample)).any():
                self._codes = None
        return values

    def check(self, progress: Progress) -> None:
        """Raise a doubt if it looks like classes. For prices, R and K only a legend tells."""
        codes = sorted(self._codes or ())
        continuous = re.fullmatch(r"PRODUCTION.*|LS.*", self._raster.name)
        patchy = len(codes) > 2 and self._cells >= 50 * len(codes)
        if len(codes) > 1 and (self._has_legend or (continuous and patchy)):
            text = tr(
                "“{layer}” looks like a map of classes: it holds only whole numbers such as "
                "{codes}. As {name} they are taken as amounts. If they are codes, choose another "
                "layer."
            )
            listed = ", ".join(f"{code:.0f}" for code in codes[:6])
            name, title = self._raster.name, self._raster.title
            progress.doubt("classes", name, text.format(layer=title, codes=listed, name=name))
