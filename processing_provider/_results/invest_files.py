"""The land cover with the plan in it, and its table, as InVEST's SDR model takes them."""

from __future__ import annotations

import itertools
import math
from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np
from qgis.core import QgsCoordinateReferenceSystem, QgsProcessing, QgsProcessingParameterFeatureSink

from ...algorithms._runtime.messages import tr, tr_n
from ...algorithms._runtime.progress import Progress
from .._factors.cover_factors import class_p
from .._factors.land_use import LandUse
from .._grid import Grid
from .._parameters.definitions import described, raster_output
from .._reading.tables.lookup import listed
from .._running.run import Run
from .._writing import measure_classes
from .._writing.products.mosaic import Mosaic
from .._writing.products.table import Table, typed_fields
from .._writing.styles.xml import table_style

_GREYS = ("#d9d4c7", "#bfb9a8", "#e8e4da", "#a8a293", "#ccc9c2", "#8f8b80")


class _CoverRow(NamedTuple):
    name: str
    c: float
    p: float

    def acts_as(self, other: _CoverRow) -> bool:
        return math.isclose(self.c, other.c) and math.isclose(self.c * self.p, other.c * other.p)


def invest_files() -> list[Any]:
    table = QgsProcessingParameterFeatureSink(
        "OUTPUT_COVER_TABLE",
        tr("Biophysical table for InVEST"),
        QgsProcessing.SourceType.TypeVector,
        optional=True,
        createByDefault=False,
    )
    return [
        raster_output(
            "OUTPUT_LAND_COVER",
            tr("Land cover with the plan, for InVEST"),
            tr("Each picked cell has a class with the C and P that the plan gives it."),
        ),
        described(
            table, tr("C and P for each class of that land cover. InVEST needs a .csv file.")
        ),
    ]


def write_invest_files(
    run: Run,
    grid: Grid,
    land_use: LandUse,
    before: np.ndarray,
    measures: np.ndarray,
    laid: Callable[[np.ndarray], np.ndarray | Mosaic],
    progress: Progress,
) -> None:
    """`before` and `measures` hold all picked cells, and `laid` makes a map of their new codes."""
    legend = land_use.legend
    if legend is None or not any(
        map(run.outputs.wanted, ("OUTPUT_LAND_COVER", "OUTPUT_COVER_TABLE"))
    ):
        return
    stage, table = progress.split(classes=1, raster=3, table=1), legend.require_table()
    classes = {
        code: _CoverRow(legend.land.names.get(code, ""), c, class_p(run, table, code))
        for code, c in zip(map(int, table.codes), table.values["C_COLUMN"].tolist())
        if not math.isnan(c)
    }
    taken = {*map(int, table.codes), *legend.land.codes}
    codes, made = _with_plan(land_use, before, measures, classes, taken, stage.classes)
    if beyond := [code for code, row in classes.items() if max(row.c, row.p) > 1]:
        text = tr("InVEST takes no C or P above 1. Lower them in its table for: {0}.")
        progress.warn(text.format(listed(beyond)))
    if any(row.protects for row in land_use.measures or ()):
        text = tr(
            "The files for InVEST leave out the risk of clearing: all forest stands in them, "
            "protected or not. InVEST will show what the plan removes today, not what it avoids."
        )
        progress.warn(text)
    if run.given("DONE"):
        text = tr("The files for InVEST leave out the work that is done: that land is as mapped.")
        progress.warn(text)
    colours = dict(zip(sorted(legend.land.codes & classes.keys()), itertools.cycle(_GREYS)))
    names = _measure_names(land_use)
    palette = measure_classes(names, [0.0] * len(names))
    colours.update({code: palette[measure - 1].colour for code, measure in made.items()})
    shown = {code: (classes[code].name or str(code), colours[code]) for code in sorted(colours)}
    title = tr("Land cover with the plan")
    if run.outputs.wanted("OUTPUT_LAND_COVER"):
        run.outputs.classes("OUTPUT_LAND_COVER", grid, laid(codes), shown, title, stage.raster)
    _write_table(run, classes, stage.table)


def _measure_names(land_use: LandUse) -> list[str]:
    return [row.name for row in land_use.measures] if land_use.measures else [tr("New forest")]


def _with_plan(
    land_use: LandUse,
    before: np.ndarray,
    measure_grid: np.ndarray,
    classes: dict[int, _CoverRow],
    taken: set[int],
    progress: Progress,
) -> tuple[np.ndarray, dict[int, int]]:
    """The new codes, and the measure that each stands for. New classes are added to `classes`.

    No measure raises a factor, so one measure can leave different classes with different C and P.
    Each such outcome is a class of its own. Land that a measure does not change keeps its class.
    """
    names, rows = _measure_names(land_use), land_use.measures
    wished = [row.code for row in rows] if rows else [land_use.forest_class]
    spare = itertools.count(max(taken.union(code or 0 for code in wished)) + 1)
    cells = np.flatnonzero((measure_grid > 0) & ~np.isnan(before))
    measures, olds = measure_grid.flat[cells], before.flat[cells]
    codes, made, unchanged = before.astype(np.float64), {}, 0
    for measure in map(int, np.unique(measures)):
        wish, name = wished[measure - 1], names[measure - 1]
        found, counts = np.unique(olds[measures == measure], return_counts=True)
        own = [wish] if wish in classes and wish not in made else []
        for old in map(int, found[np.argsort(-counts, kind="stable")]):
            progress.check()
            if rows and rows[measure - 1].protects:
                continue
            here = cells[(measures == measure) & (olds == old)]
            after = _treated(land_use, measure, classes[old])
            if after.acts_as(classes[old]) and not (wish in own and after.acts_as(classes[wish])):
                unchanged += len(here)
                continue
            code = next((code for code in own if classes[code].acts_as(after)), None)
            if code is None:
                code = next(spare) if wish is None or wish in classes or wish in taken else wish
                label = f"{name} ({classes[old].name or old})" if own else name
                classes[code] = after._replace(name=label)
                own.append(code)
            codes.flat[here], made[code] = code, measure
        _note_codes(name, wish, [code for code in own if made.get(code) == measure], progress)
    if unchanged:
        text = tr_n(
            "{0:,} picked cell keeps its class, as the plan does not lower its C or P.",
            "{0:,} picked cells keep their class, as the plan does not lower their C or P.",
            unchanged,
        )
        progress.note(text.format(unchanged))
    return codes, made


def _treated(land_use: LandUse, measure: int, old: _CoverRow) -> _CoverRow:
    from ...algorithms._erosion.factors import effects_of, treated

    c, product = treated(effects_of(land_use.factors.measures), measure, old.c, old.p)
    return _CoverRow("", float(c), float(f"{product / c:.12g}") if c else old.p)


def _note_codes(name: str, wish: int | None, codes: list[int], progress: Progress) -> None:
    if codes:
        text = tr_n(
            "In the land cover for InVEST, “{0}” has this code: {1}.",
            "In the land cover for InVEST, “{0}” has these codes: {1}.",
            len(codes),
        )
        progress.note(text.format(name, listed(codes)))
    if wish is not None and set(codes) - {wish}:
        text = tr("Class {0} alone would not give that land the C and P that it has in the plan.")
        progress.note(text.format(wish))


def _write_table(run: Run, classes: dict[int, _CoverRow], progress: Progress) -> None:
    columns = {
        "lucode": tr("Class code"),
        "description": tr("Name"),
        "usle_c": tr("Cover factor C"),
        "usle_p": tr("Support practice P"),
    }
    fields = typed_fields(columns, whole=("lucode",), text=("description",))
    rows = [([code, *row], None) for code, row in sorted(classes.items())]
    table = Table(fields, rows, len(rows), QgsCoordinateReferenceSystem())
    title = tr("Biophysical table for InVEST")
    run.outputs.layer("OUTPUT_COVER_TABLE", table, title, table_style(columns), columns, progress)
