"""What each class, each measure and cleared land do to phosphorus, by the user's table."""

from __future__ import annotations

import numpy as np

from ...algorithms._runtime.messages import InputError, tr
from ...algorithms._runtime.progress import Progress
from .._reading import look_up
from .._reading.tables.factor_tables import LOAD_TYPE, PHOSPHORUS, phosphorus_table
from .._reading.tables.lookup import listed
from .._running.run import Run
from .land_use import LandUse
from .legend import Legend


def read_traits(
    run: Run, use: LandUse, legend: Legend, progress: Progress
) -> list[list[np.ndarray]]:
    """The load that runs off, efficiency and length: of cells, measures and cleared land."""
    land, made = legend.land, _classes_made(run, use)
    cleared = [run.integer("CLEARED_CLASS")] if use.factors.clearing else []
    table = phosphorus_table(run.inputs, run.text, progress, land.on_map)
    needed = {*land.codes, *made, *cleared}
    for column in PHOSPHORUS:
        if lacking := [code for code in needed if np.isnan(table.value(column, code))]:
            text = tr(
                "The table has no valid {0} for these classes: {1}. Fill it in, or do without "
                "phosphorus [PHOSPHORUS]."
            )
            raise InputError(table.name, text.format(column, listed(lacking, land.names)))
    if untyped := [code for code in needed if np.isnan(table.value(LOAD_TYPE, code))]:
        text = tr("With no load_type_p, these classes' loads are taken as measured-runoff: {0}.")
        progress.note(text.format(listed(untyped)))
    load, efficiency, length = (table.values[column] for column in PHOSPHORUS)
    is_applied = table.values.get(LOAD_TYPE, 0) == 1
    columns = load * (1 - efficiency * is_applied), efficiency, length
    cells = [look_up(land.classes, land.names, table, values, progress) for values in columns]
    rows = (np.searchsorted(table.codes, codes) for codes in (made, cleared))
    return [cells, *([values[own] for values in columns] for own in rows)]


def _classes_made(run: Run, use: LandUse) -> list[int]:
    """Of each measure."""
    codes = [row.code for row in use.measures] if use.measures else [use.forest_class]
    if None not in codes:
        return [code for code in codes if code is not None]
    if use.measures and run.given("MEASURES"):
        text = tr(
            "Phosphorus goes by class, but these measures name no class that the land becomes: "
            "{0}. Give each one under “code”, with a row for it in the table of C."
        )
        names = "; ".join(row.name for row in use.measures if row.code is None)
        raise InputError("MEASURES", text.format(names))
    text = tr("Phosphorus goes by class, so give the class that planted land becomes.")
    raise InputError("FOREST_CLASS", text)
