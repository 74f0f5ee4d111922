"""About how long a plan will take on this computer, and what would make it quick."""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Any

from qgis.core import QgsSettings, QgsUnitTypes
from qgis.PyQt.QtWidgets import QVBoxLayout, QWidget

from ...algorithms._runtime.messages import tr
from .._numba.folder import is_used, is_wanted
from .state.session import Session
from .widgets import Notice, push_button, row_of

LONG = 30  # seconds: a longer wait is announced
# Seconds for a million cells of the catchment, by MODEL, with numba and without, on the computer
# of docs/performance.md. They are for patches; single cells take `_SINGLE_CELLS` of that.
_PLANNING = {True: (2.5, 3.5, 3.5, 6.5), False: (95.0, 105.0, 95.0, 225.0)}
_SINGLE_CELLS = 0.6
_TERRAIN = {True: 0.2, False: 14.0}  # the same, for a million cells of the whole DEM
_WITH_ERRORS = 2.0  # how many times as long it takes with DEM_ERROR
_TELLING = 2  # seconds: a shorter run is mostly start-up, and says little of a long one
_SIZES = (2, 3, 5, 10, 15, 20, 30, 45, 60, 90, 120, 150, 200, 250, 300, 500, 1000)  # metres
_DEGREE = 111_200  # metres


def cell_metres(dem: Any) -> float:
    """The side of a square as large as one of its cells, roughly; 0 without a DEM."""
    if dem is None:
        return 0.0
    area, crs = dem.rasterUnitsPerPixelX() * dem.rasterUnitsPerPixelY(), dem.crs()
    if crs.isGeographic():
        return _DEGREE * math.sqrt(area * abs(math.cos(math.radians(dem.extent().center().y()))))
    metre = QgsUnitTypes.DistanceUnit.DistanceMeters
    return float(math.sqrt(area) * QgsUnitTypes.fromUnitToUnitFactor(crs.mapUnits(), metre))


@dataclass(frozen=True)
class Workload:
    """What the time of the panel's plan depends on."""

    model: int
    is_compiled: bool
    min_patch: float  # hectares
    catchment: float  # square metres
    dem: float
    cell: float  # metres

    @classmethod
    def of(cls, session: Session) -> Workload | None:
        state, dem = session.state, session.layer(session.state.dem)
        if not (own := cell_metres(dem)):
            return None
        areas = 10_000 * state.catchment_hectares, dem.width() * dem.height() * own**2
        return cls(state.model, is_used(), state.min_patch, *areas, state.cell_size or own)

    def seconds(self) -> float:
        """Cells times a rate, corrected by this computer's last such run."""
        pace = QgsSettings().value(self._setting(), 1.0, float)
        return float(pace * self._usual_seconds())

    def remember(self, seconds: float) -> None:
        if seconds > _TELLING and self._usual_seconds() > _TELLING:
            QgsSettings().setValue(self._setting(), seconds / self._usual_seconds())

    def quick_size(self) -> float | None:
        """The least round cell size at which the wait is not long."""
        sizes = (size for size in _SIZES if size > 1.05 * self.cell)
        return next((float(s) for s in sizes if replace(self, cell=s).seconds() <= LONG), None)

    def _usual_seconds(self) -> float:
        share = 1.0 if 10_000 * self.min_patch > self.cell**2 else _SINGLE_CELLS
        planning = share * _PLANNING[self.is_compiled][self.model] * self.catchment
        return (planning + _TERRAIN[self.is_compiled] * self.dem) / self.cell**2 / 1e6

    def _setting(self) -> str:
        return f"camf/pace/model{self.model}{'' if self.is_compiled else '-uncompiled'}"


def _about(seconds: float) -> str:
    if seconds < 90:
        return tr("This will take about a minute.")
    if seconds < 5400:
        minutes = round(seconds / 60) if seconds < 600 else 5 * round(seconds / 300)
        return tr("This will take about {0} minutes.").format(minutes)
    return tr("This will take about {0:,} hours.").format(round(seconds / 3600))


def wait_for_errors(session: Session) -> str:
    """What to say before the plan is judged on DEMs with errors; nothing if that is quick."""
    work = Workload.of(session)
    seconds = 0 if work is None else _WITH_ERRORS * work.seconds()
    return _about(seconds) if seconds > LONG else ""


def wait_for_plan(session: Session) -> str:
    work = Workload.of(session)
    return _about(work.seconds()) if work is not None and work.seconds() > LONG else ""


class WaitNotice(QWidget):
    """Announces a long run. `coarsen` takes the cell size that is in use, and a new one."""

    def __init__(self, session: Session, coarsen: Callable[[float, float], None]) -> None:
        super().__init__()
        self._session, self._notice, self._sizes = session, Notice(), (0.0, 0.0)
        self._numba = push_button(tr("Get numba…"), session.numba_wanted.emit)
        self._coarsen = push_button("", lambda: coarsen(*self._sizes))
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.addWidget(self._notice)
        layout.addLayout(row_of(self._numba, self._coarsen))

    def show_state(self, can_start: bool) -> None:
        said = [wait_for_plan(self._session)] if can_start else [""]
        self.setVisible(bool(said[0]))
        if not said[0] or (work := Workload.of(self._session)) is None:
            return
        if is_wanted():
            said.append(tr("With numba it is many times as fast, and the plan is the same."))
        if size := work.quick_size():
            text = tr("In cells of {0:g} m it takes under a minute, and the plan is coarser.")
            said.append(text.format(size))
            self._sizes = work.cell, size
            self._coarsen.setText(tr("Use cells of {0:g} m").format(size))
        self._notice.tell([" ".join(said)])
        self._numba.setVisible(is_wanted())
        self._coarsen.setVisible(bool(size))
