"""Gathers a region's catchments into one result."""

from __future__ import annotations

from dataclasses import replace
from functools import partial
from typing import cast

import numpy as np

from ....algorithms._planning.region.assembly import in_rank_order, places_of
from ....algorithms._planning.region.planner import RegionPlanner
from ....algorithms._planning.region.store import Store
from ....algorithms._plans.results import Plan
from ....algorithms._terrain.sketch import Sketch, Streams
from ..._factors.land_use import LandUse
from ..._parameters.dem import Dem
from ..._report import CatchmentRow
from ..._writing.provenance.privacy import without_places
from ..result import CatchmentPart, PlanResult, plan_setting
from .tiles import TileReader


def region_result(
    reader: TileReader, planner: RegionPlanner, plan: Plan, store: Store
) -> PlanResult:
    settled, units, log, parts = planner.settled, planner.chosen.units, reader.log, {}
    for number, places in places_of(units, list(settled)).items():
        zone, one = reader.zones[number], settled[number]
        reader.run.progress.check()
        reader.overview.add_zone(zone.window, one.sketch, number)
        maps, parcels = partial(planner.map_of, number), partial(reader.parcels, number)
        corner = zone.window.row, zone.window.column
        parts[number] = CatchmentPart(
            zone.grid, one.sketch, one.plan.picks, places + 1, maps, parcels, corner
        )
    rows = [
        CatchmentRow(
            number,
            zone.name,
            zone.geometry,
            settled[number].plan if number in settled else None,
            without_places(log.failure(number)),
            " ".join(map(without_places, log.warnings(number))),
            " ".join(map(without_places, log.notes(number))),
        )
        for number, zone in reader.zones.items()
    ]
    dem, use = Dem(reader.grid, np.empty((0, 0))), cast(LandUse, reader.use)
    legend = use.legend
    setting = replace(
        plan_setting(reader.run, reader.request, dem, _sketch(reader, parts), plan, use),
        cover=in_rank_order([one.cover for one in settled.values()], units) if legend else None,
        class_names=legend.land.names if legend else {},
        outlet_names=tuple(
            reader.zones[number].name or reader.zones[number].label
            for number, part in parts.items()
            for _ in part.sketch.outlets
        ),
        overview=reader.overview,
    )
    return PlanResult(reader.request, plan, parts, setting, use, (), rows, units.site, store)


def _sketch(reader: TileReader, parts: dict[int, CatchmentPart]) -> Sketch:
    """The streams and the dams of all catchments, on the region's grid."""
    pieces, dams, start = [], [], 0
    for number, part in parts.items():
        sketch, moved = part.sketch, reader.frame(number).in_region
        own = sketch.streams.only(sketch.streams.outlet >= 0)
        below = np.where(own.below < 0, -1, own.below + start)
        pieces.append((moved(own.cells), below, own.drained, own.outlet))
        dams += [replace(dam, cell=int(moved(np.array(dam.cell)))) for dam in sketch.dams]
        start += len(below)
    streams, none = Streams(*map(np.concatenate, zip(*pieces))), np.empty(0, int)
    return Sketch(reader.grid.shape, none, none, streams, (), tuple(dams))
