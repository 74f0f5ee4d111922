"""What the panel knows, kept in the project as JSON."""

from __future__ import annotations

import json
from contextlib import suppress
from dataclasses import asdict, dataclass, field, fields
from pathlib import Path, PureWindowsPath
from typing import Any

from qgis.core import QgsProject, QgsRasterLayer
from qgis.PyQt.QtCore import QObject, pyqtSignal

from ....processing_provider._writing.project.stacking import is_run_group, refold
from .defaults import default_of
from .migration import migrated

_ENTRY = ("camf", "panel")
REPORT = "report.html"  # in a plan's folder
CAMF_ALONE, ALL_MODELS = 0, 3  # values of MODEL


def _starting_as(name: str, kind: type) -> Any:
    """A field that starts at the default of that parameter of camf:plan."""
    return field(default_factory=lambda: kind(default_of(name)))


@dataclass
class PanelState:
    """The panel's state. Layers go by id. Empty text, 0 for a quantity and -1 mean "not given"."""

    page: int = 0
    dem: str = ""
    cell_size: float = 0.0
    z_unit: int = _starting_as("Z_UNIT", int)
    stream_area: float = _starting_as("STREAM_AREA", float)
    stream_cells: int = 0  # of a project from before 4.0.0; it wins until an area is typed
    rivers: str = ""
    outlet: str = ""  # as Processing takes a point
    catchment: dict[str, str] = field(default_factory=dict)  # its layers, by output
    catchment_hectares: float = 0.0
    cover: str = ""
    product: int = _starting_as("COVER_PRODUCT", int)
    cover_table: str = ""
    recognised: str = ""  # the product that the map was taken for
    recognised_product: int = 0  # the same, as `product` would name it
    doubt: str = ""  # about the product, until the user has named one
    classes: list[dict[str, str]] = field(default_factory=list)  # the rows of camf:covertable
    edits: dict[str, dict[str, str]] = field(default_factory=dict)  # the user's, by code
    likely_forest: str = ""  # a code of the table, which the map may lack
    forest: str = ""  # the code that the user chose for planted land, in place of that
    rainfall: float = 0.0
    texture: int = -1
    goal: int = _starting_as("GOAL", int)
    amount: float = _starting_as("AMOUNT", float)
    model: int = _starting_as("MODEL", int)
    preset: int = _starting_as("PRESET", int)
    ls_method: int = _starting_as("LS_METHOD", int)
    min_patch: float = _starting_as("MIN_PATCH", float)
    min_width: float = _starting_as("MIN_WIDTH", float)
    compactness: float = _starting_as("COMPACTNESS", float)
    max_slope: float = _starting_as("MAX_SLOPE", float)
    plant_streams: bool = _starting_as("PLANT_STREAMS", bool)
    cost: float = 0.0
    currency: str = ""
    years: int = _starting_as("YEARS", int)
    risk: float = 0.0  # of clearing
    cleared: str = ""  # the code of what cleared forest becomes
    protection_cost: float = 0.0
    phosphorus: int = _starting_as("PHOSPHORUS", int)
    measures: str = ""
    title: str = ""
    accepted: dict[str, dict[str, Any]] = field(default_factory=dict)  # see `doubts.py`
    choices: dict[str, str] = field(default_factory=dict)  # the layers of `choices.py`, by lock
    plan: dict[str, str] = field(default_factory=dict)  # its layers, by output
    plan_model: str = ""
    plan_inputs: str = ""  # to tell when the plan is out of date
    plan_choices: str = ""  # the same, for the sites that are kept or left out
    plan_asked: dict[str, Any] = field(default_factory=dict)  # all its inputs, defaults included
    plan_locks: dict[str, Any] = field(default_factory=dict)  # the user's own, from the dialog
    last_site: int = 0  # the highest number that a site has had since the last fresh start
    plan_follows_work: bool = False  # so it cannot be set against the plan before
    plan_is_repeatable: bool = True
    planted_c: list[float] = field(default_factory=list)  # one, if the model reads a C
    programme: list[float] = field(default_factory=list)  # results, as in `plans.py`
    plan_phosphorus: list[float] = field(default_factory=list)  # kg/yr: before, cut, by a strip
    before_choices: list[Any] = field(default_factory=list)  # the last stop of the plan before
    with_error: list[float] = field(default_factory=list)  # metres; mean, least and most percent
    plan_folder: str = ""
    plan_curve: str = "curve.csv"  # its name in that folder, or its path
    plan_report: str = REPORT  # its name in that folder
    warnings: list[str] = field(default_factory=list)
    minor_warnings: list[str] = field(default_factory=list)  # those that cannot change the answer
    stops: list[list[Any]] = field(default_factory=list)  # see `curve.SliderStop`
    stop: int = 0

    def edited_classes(self) -> list[dict[str, str]]:
        return [{**row, **self.edits.get(row["code"], {})} for row in self.classes]

    def planted_classes(self) -> list[dict[str, str]]:
        """The classes that are ticked, and occur in the catchment."""
        return [row for row in self.edited_classes() if is_ticked(row) and hectares_of(row) > 0]


def is_ticked(row: dict[str, str]) -> bool:
    return row.get("plant", "") not in ("", "0")


def hectares_of(row: dict[str, str]) -> float:
    return float(row.get("area_ha") or 0)


class Session(QObject):
    """The state, with word to the pages whenever it changes."""

    changed = pyqtSignal()
    catchment_found = pyqtSignal()
    plan_made = pyqtSignal()
    numba_wanted = pyqtSignal()
    reopened = pyqtSignal()  # the project is another, or none

    def __init__(self, iface: Any) -> None:
        super().__init__()
        self.iface, self.project = iface, QgsProject.instance()
        self.state = _parsed(self.project.readEntry(*_ENTRY)[0])
        self.project.cleared.connect(self._reload)
        self.project.readProject.connect(self._reload)

    def remove(self) -> None:
        self.project.cleared.disconnect(self._reload)
        self.project.readProject.disconnect(self._reload)

    def _reload(self, *_: Any) -> None:
        self.state = _parsed(self.project.readEntry(*_ENTRY)[0])
        self.reopened.emit()
        self.changed.emit()

    def update(self, **values: Any) -> None:
        if any(getattr(self.state, name) != value for name, value in values.items()):
            vars(self.state).update(values)
            self.project.writeEntry(*_ENTRY, json.dumps(asdict(self.state)))
        self.changed.emit()

    def layer(self, layer_id: str | None) -> Any:
        """The layer with this id, or None unless it is in the project and can be read."""
        layer = self.project.mapLayer(layer_id) if layer_id else None
        return layer if layer is not None and layer.isValid() else None

    def given(self, layer_id: str | None) -> str | None:
        """The layer as a parameter."""
        return None if self.layer(layer_id) is None else layer_id

    def plan_folder(self) -> Path:
        """The folder of the plan's raster, which QGIS finds again when a project is moved.

        In its dialog the user may have sent the report elsewhere.
        """
        ranks, stored = self.layer(self.state.plan.get("OUTPUT")), self.state.plan_folder
        name = PureWindowsPath(stored).name  # either slash, as it may come from another system
        if ranks is not None and Path(ranks.source()).parent.name == name:
            return Path(ranks.source()).parent
        return Path(stored)

    def tidy_group(self, layers: dict[str, str], name: str) -> None:
        """Name the group of a run's layers for what it holds, and them without their files."""
        for node in self._nodes(layers):
            if is_run_group(node.parent()):
                node.parent().setName(name)
            node.layer().setName(node.layer().metadata().title() or node.name())
            node.setExpanded(isinstance(node.layer(), QgsRasterLayer))
        refold(self.project.layerTreeRoot())

    def put_away(self, layers: dict[str, str]) -> None:
        """Untick and fold an earlier run's group."""
        for node in self._nodes(layers):
            whole = node.parent() if is_run_group(node.parent()) else node
            whole.setItemVisibilityChecked(False)
            whole.setExpanded(False)

    def _nodes(self, layers: dict[str, str]) -> list[Any]:
        nodes = map(self.project.layerTreeRoot().findLayer, layers.values())
        return [node for node in nodes if node is not None]

    def follow(self, moves: dict[Path, Path]) -> None:
        """Update the paths into these folders of results, which have moved."""
        for old, new in moves.items():
            if self.state.plan_folder and old.resolve() == Path(self.state.plan_folder).resolve():
                self.update(plan_folder=str(new))


def _parsed(text: str) -> PanelState:
    """The stored state. What another version wrote in another form is left at its default."""
    state = PanelState()
    with suppress(ValueError, AttributeError, LookupError, SyntaxError, TypeError):
        stored = migrated(json.loads(text))
        for name in (entry.name for entry in fields(PanelState)):
            if type(stored.get(name)) is type(getattr(state, name)):
                setattr(state, name, stored[name])
    return state
