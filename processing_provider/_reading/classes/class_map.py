"""Reads a map of classes, from a raster or from polygons with codes or names."""

from __future__ import annotations

from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass, field, replace
from weakref import WeakKeyDictionary

import numpy as np
from qgis.core import QgsFields

from ....algorithms._runtime.messages import InputError, tr
from ....algorithms._runtime.progress import Progress
from ..._grid import Grid
from ..grid.lattice import Lattice, Window
from ..inputs import Inputs
from ..tables.cells import code_in, number_in, plain_name
from ..tables.key_column import OnMap
from ..tables.lookup import codes_in
from ..vectors.features import Features, is_null
from ..vectors.polygons import read_polygons
from .map_facts import MapFacts, file_facts, sample_cells, with_terrain

_SAMPLES, _SAMPLE_SIDE = 8, 256  # windows along each side of the DEM, and their cells
_surveys: WeakKeyDictionary[Inputs, tuple[set[int], MapFacts]] = WeakKeyDictionary()


@dataclass(frozen=True)
class ClassMap:
    name: str  # of the parameter
    title: str  # of the layer
    classes: np.ndarray  # whole numbers, NaN for gaps
    codes: set[int]  # those on the map
    names: dict[int, str]
    by_name: bool = False  # the layer holds names, and the codes are only their order
    facts: MapFacts = field(default_factory=MapFacts)

    @property
    def on_map(self) -> OnMap:
        return OnMap(self.codes, self.names if self.by_name else {})

    def on(self, classes: np.ndarray, progress: Progress) -> ClassMap:
        """A copy of this map with other cells."""
        return replace(self, classes=classes, codes=codes_in(classes, progress))

    def recoded(self, codes: dict[int, int]) -> ClassMap:
        """A copy with other codes for the classes known by name. Each on the map must get one."""
        lookup = np.full(max(self.names) + 1, np.nan)
        lookup[list(codes)] = list(codes.values())
        classes = _narrow(lookup)[np.nan_to_num(self.classes).astype(np.int32)]
        names = {new: self.names[old] for old, new in codes.items()}
        present = {codes[code] for code in self.codes}
        return replace(self, classes=classes, codes=present, names=names, by_name=False)


def raster_classes(inputs: Inputs, name: str, grid: Grid, progress: Progress) -> ClassMap | None:
    classes = inputs.classes(name, grid, progress)
    if classes is None:
        return None
    codes = codes_in(classes, progress)
    return ClassMap(name, inputs.layer_name(name), classes, codes, inputs.class_names(name))


def polygon_classes(
    inputs: Inputs, name: str, field_name: str, grid: Grid, progress: Progress
) -> ClassMap | None:
    features = inputs.features(name)
    if features is None:
        return None
    place = field_place(features, field_name, inputs.field(field_name))
    polygons = read_polygons(features, inputs.dem_cells(), grid, progress, expect_all=False)
    codes, names = classes_of(field_name, (row[place] for row in polygons.attributes))
    classes = _narrow(np.append(codes, np.nan))[polygons.index]
    return ClassMap(name, features.title, classes, codes_in(classes, progress), names, bool(names))


def _narrow(codes: np.ndarray) -> np.ndarray:
    return codes if (np.abs(codes) > 2**24).any() else codes.astype(np.float32)


def field_place(features: Features, name: str, wanted: str) -> int:
    fields: QgsFields = features.source.fields()
    place = int(fields.lookupField(wanted))
    if place < 0:
        text = tr("“{0}” has no field “{1}”. Its fields are: {2}.")
        raise InputError(name, text.format(features.title, wanted, ", ".join(fields.names())))
    return place


def classes_of(name: str, values: Iterable[object]) -> tuple[np.ndarray, dict[int, str]]:
    """The code of each value, NaN for none. Names are numbered in order, and returned too."""
    texts = ["" if is_null(value) else " ".join(str(value).split()) for value in values]
    distinct = sorted(set(texts) - {"", "nan"})
    if all(number_in(text) is not None for text in distinct):
        codes, names = {text: code_in(text) for text in distinct}, {}
        if broken := [text for text, code in codes.items() if code is None]:
            problem = tr("It holds {0}, but class codes are whole numbers. Choose another field.")
            raise InputError(name, problem.format(broken[0]))
    else:
        order = {plain: i for i, plain in enumerate(sorted(set(map(plain_name, distinct))), 1)}
        codes = {text: order[plain_name(text)] for text in distinct}
        names = {order[plain_name(text)]: text for text in reversed(distinct)}
    return np.array([codes.get(text, np.nan) for text in texts], np.float64), names


def own_facts(inputs: Inputs, name: str) -> MapFacts:
    """The `MapFacts` that the file shows without a DEM."""
    raster = inputs.raster(name)
    return MapFacts() if raster is None else file_facts(raster)


def examined(inputs: Inputs, land: ClassMap, elevation: np.ndarray, grid: Grid) -> ClassMap:
    """A map of the whole DEM, with its `facts`."""
    sample = sample_cells(land.classes, elevation, grid)
    return replace(land, facts=with_terrain(own_facts(inputs, land.name), sample, grid))


def surveyed(
    inputs: Inputs, land: ClassMap, field_name: str, z_unit: int, progress: Progress
) -> ClassMap:
    """A map of one window, with the classes of the whole DEM among its `codes`, and its `facts`.

    All windows then read the table, and recognise the map, alike. A large map is sampled.
    """
    if inputs not in _surveys:
        grid, found, samples = inputs.grid(Progress()), set(), [np.empty((0, 3))]
        is_raster = inputs.features(land.name) is None
        for part in _windows(grid) if is_raster else [_coarse(grid)]:
            progress.check()
            with suppress(InputError):  # the land cover need not reach every corner
                there = (
                    raster_classes(inputs, land.name, part, Progress())
                    if is_raster
                    else polygon_classes(inputs, land.name, field_name, part, Progress())
                )
                if there is not None:
                    found |= there.codes
                    elevation = inputs.elevation(part, z_unit, Progress())
                    samples.append(sample_cells(there.classes, elevation, part))
        facts = with_terrain(own_facts(inputs, land.name), np.concatenate(samples), grid)
        _surveys[inputs] = found, facts
    codes, facts = _surveys[inputs]
    return replace(land, codes=land.codes | codes, facts=facts)


def _windows(grid: Grid) -> list[Grid]:
    def starts(size: int) -> list[int]:
        count = min(_SAMPLES, -(-size // side))
        return [int(at) for at in np.linspace(0, max(size - side, 0), count)]

    side, whole = _SAMPLE_SIDE, Lattice(grid.crs, grid.transform, grid.shape)
    rows, columns = map(starts, grid.shape)
    windows = (Window(row, at, side, side).within(grid.shape) for row in rows for at in columns)
    return [replace(grid, transform=whole.transform_of(w), shape=w.shape) for w in windows]


def _coarse(grid: Grid) -> Grid:
    step = -(-max(grid.shape) // (_SAMPLES * _SAMPLE_SIDE))
    x, x_column, x_row, y, y_column, y_row = grid.transform
    transform = (x, x_column * step, x_row * step, y, y_column * step, y_row * step)
    shape = (max(grid.shape[0] // step, 1), max(grid.shape[1] // step, 1))
    return Grid(grid.crs, transform, shape, grid.cell_width * step, grid.cell_height * step)
