"""Hands a region's plan over: its layers, its report, its numbers and its line in the log."""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from ....algorithms._planning.region.store import Store
from ....algorithms._planning.region.whole import Region
from ....algorithms._runtime.messages import tr, tr_n
from ....algorithms._runtime.progress import Progress
from ....algorithms._terrain.sketch import Sketch, Streams
from ..._factors.land_use import LandUse
from ..._jobs.region.tiles import TileReader
from ..._report import Setting, Unit
from ..._report.region import CatchmentRow, region_report
from ..._report.sites import BestSites, best_sites
from ..._writing import SiteColumns
from ..doubts import doubts
from ..plan_numbers import numbers_of, sum_up
from .rasters import RasterWriter
from .vectors import catchment_rows, ranked_picks, write_drainage, write_shares, write_sites


@dataclass(frozen=True)
class _Grounds:
    """What `doubts` asks of a search."""

    sketch: Sketch
    in_tonnes: bool
    knows_streams: bool


def write_region(
    reader: TileReader, region: Region, store: Store, in_tonnes: bool, progress: Progress
) -> dict[str, Any]:
    """Stage the files, and return the numbers."""
    run, grid, plan, use = reader.run, reader.grid, region.plan, reader.use
    if use is None:
        raise ValueError("no window has been read")
    stage = progress.split(
        rasters=(tr("Writing the results"), 4),
        curve=1,
        sites=4,
        drainage=1,
        shares=0.2,
        report=(tr("Writing the report"), 1),
    )
    names, rows = tuple(row.name for row in use.measures or ()), catchment_rows(reader, region)
    RasterWriter(run, grid, region, store).write(use, names, stage.rasters)
    run.outputs.curve("OUTPUT_CURVE", grid, plan, stage.curve, in_tonnes, region.owner)
    columns = SiteColumns(in_tonnes, names, run.inputs.field("COST_FIELD"))
    write_sites(reader, region, columns, stage.sites)
    write_drainage(reader, region, stage.drainage)
    write_shares(reader, region, rows, in_tonnes, stage.shares)
    sketch = _sketch(reader, region)
    grounds: Any = _Grounds(sketch, in_tonnes, reader.model.reads_cover)
    doubtful = doubts(plan, grounds, region.soil_loss)
    if run.outputs.wanted("OUTPUT_REPORT"):
        setting = replace(_setting(reader, region, use, in_tonnes), sketch=sketch)
        sites = _best_sites(reader, region, rows, progress.quiet)
        report = region_report(
            replace(setting, measure_names=names), plan, rows, sites, doubtful, stage.report
        )
        run.outputs.html("OUTPUT_REPORT", report)
    sum_up(plan, grid, in_tonnes, progress)
    failed = len(rows) - len(region.parts)
    if failed:
        text = tr_n(
            "{0:,} of the {1:,} catchments is left out. The goal was shared among the others.",
            "{0:,} of the {1:,} catchments are left out. The goal was shared among the others.",
            failed,
        )
        progress.warn(text.format(failed, len(rows)))
    for text in doubtful:
        progress.warn(text)
    counts = {"PLANNED_CATCHMENTS": len(region.parts), "FAILED_CATCHMENTS": failed}
    return {**numbers_of(run, plan, in_tonnes), **counts}


def _best_sites(
    reader: TileReader, region: Region, rows: list[CatchmentRow], progress: Progress
) -> list[BestSites]:
    found = []
    for row in (row for row in rows if row.planted):
        grid, parcels = reader.zones[row.number].grid, reader.parcels(row.number)
        picks, index = ranked_picks(region.parts[row.number]), parcels.index if parcels else None
        found.append(best_sites(grid, picks, index, progress, row.label))
    return found


def _setting(reader: TileReader, region: Region, use: LandUse, in_tonnes: bool) -> Setting:
    run, log, plan = reader.run, reader.run.progress.listener, region.plan
    for number, part in region.parts.items():
        run.progress.check()
        reader.overview.add_zone(reader.zones[number].window, part.outcome.sketch, number)
    return Setting(
        run.description,
        reader.grid,
        np.empty((0, 0)),
        cover=region.cover if use.legend else None,
        class_names=use.legend.land.names if use.legend else {},
        warnings=log.warnings,
        notes=log.notes,
        priced=plan.priced,
        parcels=run.given("PARCELS"),
        min_patch=run.number("MIN_PATCH"),
        title=run.text("TITLE").strip(),
        unit=Unit() if in_tonnes else Unit.share_of(plan.yield_before),
        sources=tuple(use.sources),
        outlet_names=tuple(
            reader.zones[number].name or reader.zones[number].label
            for number, part in region.parts.items()
            for _ in part.outcome.sketch.outlets
        ),
        overview=reader.overview,
    )


def _sketch(reader: TileReader, region: Region) -> Sketch:
    """The streams and the dams of all catchments, on the region's grid."""
    pieces, dams, start = [], [], 0
    for part in region.parts.values():
        sketch, moved = part.outcome.sketch, part.frame.in_region
        own = sketch.streams.only(sketch.streams.outlet >= 0)
        below = np.where(own.below < 0, -1, own.below + start)
        pieces.append((moved(own.cells), below, own.drained, own.outlet))
        dams += [replace(dam, cell=int(moved(np.array(dam.cell)))) for dam in sketch.dams]
        start += len(below)
    streams, none = Streams(*map(np.concatenate, zip(*pieces))), np.empty(0, int)
    return Sketch(reader.grid.shape, none, none, streams, (), tuple(dams))
