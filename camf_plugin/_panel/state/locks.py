"""The locks of a run: the user's choices, and the sites that stay from the last plan."""

from __future__ import annotations

import math
from pathlib import Path
from typing import Any, NamedTuple

from qgis.core import QgsProcessingUtils

from ....algorithms._plans.limits import GoalKind
from ....algorithms._runtime.messages import tr
from ....processing_provider._parameters.site_columns import protects
from ....processing_provider._reading.grid.working_grid import metres_per_unit
from ..._processing_gui import new_context
from .choices import DONE, FILES, KEPT, LEFT_OUT, LOCKS, chosen_layers
from .pieces import Piece, piece_of, pieces_of, rests, write_pieces
from .plan_sites import site_number, site_value, whole_plan
from .session import Session


class Locks(NamedTuple):
    values: dict[str, Any]  # of the parameters
    warnings: list[str]
    last_site: int = 0  # see `PanelState`


def has_risk_in(request: dict[str, Any]) -> bool:
    return bool(request.get("CLEARING_RISK_RASTER") or float(request.get("CLEARING_RISK") or 0))


def own_locks(session: Session, request: dict[str, Any]) -> dict[str, Any]:
    """The locks among a dialog's parameters that are not the layers of choices."""
    ours = {layer.id() for layer in chosen_layers(session).values()}

    def is_own(source: str) -> bool:
        layer = QgsProcessingUtils.mapLayerFromString(source, new_context(), False)
        return layer is None or layer.id() not in ours

    return {lock: request[lock] for lock in LOCKS if request.get(lock) and is_own(request[lock])}


def locks_for(
    session: Session, request: dict[str, Any], own: dict[str, Any], folder: Path, holding: bool
) -> Locks:
    """Files in `folder` that join the choices, as they are now, with the user's `own` locks.

    So the run can be repeated after the layers change. A refusal wins wherever two overlap. With
    `holding`, the last plan's sites stay too.
    """
    layers, context = chosen_layers(session), new_context()
    sites = session.layer(session.state.plan.get("OUTPUT_SITES")) if holding else None
    if not layers and sites is None:
        return Locks({lock: own.get(lock) for lock in LOCKS}, [])
    crs = (next(iter(layers.values())) if sites is None else sites).crs()
    land = {lock: pieces_of(layers[lock], crs) if lock in layers else [] for lock in LOCKS}
    for lock, source in own.items():
        if (layer := QgsProcessingUtils.mapLayerFromString(source, context)) is None:
            raise OSError(tr("{0} cannot be read").format(source))
        land[lock] += pieces_of(layer, crs)
    allowed, last = rests(land[KEPT], land[LEFT_OUT]), 0
    overlaps = any(rest is not piece for rest, piece in zip(allowed, land[KEPT]))
    land[KEPT] = list(filter(None, allowed))
    land[KEPT] = list(filter(None, rests(land[KEPT], land[DONE])))
    if sites is not None:
        land[KEPT], last = _holding(session, request, whole_plan(sites), land)
        for lock in (LEFT_OUT, DONE):  # new sites count on from the highest number in any lock
            land[lock] = [piece._replace(site=last) for piece in land[lock]]
    if not has_risk_in(request):
        land[KEPT] = [piece for piece in land[KEPT] if not protects(piece.measure)]
    if not request.get("MEASURES"):  # a site that was kept under a table is planted without it
        land[KEPT] = [p if protects(p.measure) else p._replace(measure="") for p in land[KEPT]]
    columns = ["site", "measure"]
    values = {
        lock: write_pieces(folder / FILES[lock], crs, pieces, columns) if pieces else None
        for lock, pieces in land.items()
    }
    warnings = [tr("Some land is both kept and left out. It was left out.")] * overlaps
    return Locks(values, warnings, last)


def _holding(
    session: Session, request: dict[str, Any], layer: Any, land: dict[str, list[Piece]]
) -> tuple[list[Piece], int]:
    """The sites that stay, with any further land that is kept; and the highest number so far.

    A site that is partly left out or done is given up. The last sites make room for further land.
    """
    crs, features = layer.crs(), list(layer.getFeatures())
    sites = [piece_of(one, crs, crs)._replace(site=site_number(one)) for one in features]
    sites = [site for site in sites if site.shape.area() > 0]
    last = max([session.state.last_site, *(site.site for site in sites)])
    left = rests(sites, land[LEFT_OUT] + land[DONE])
    staying = [site for site, rest in zip(sites, left) if rest is site]
    further = list(filter(None, rests(land[KEPT], staying)))
    further = [piece._replace(site=last + count) for count, piece in enumerate(further, 1)]
    goal = GoalKind(int(request.get("GOAL") or 0))
    metres = metres_per_unit(crs)
    patch = float(request.get("MIN_PATCH") or 0) * 10_000 / metres**2
    size = {site.site: site.shape.area() for site in sites}
    dearest = 1.0
    if goal == GoalKind.BUDGET:
        costs = {site_number(one): site_value(one, "cost") for one in features}
        costs = {number: 0.0 if math.isnan(cost) else cost for number, cost in costs.items()}
        dearest = max((costs[number] / area for number, area in size.items() if area), default=0)
        size = costs
    over = dearest * sum(max(piece.shape.area(), patch) for piece in further)
    undone = zip(sites, rests(sites, land[DONE]))
    over += sum(size[site.site] for site in staying)
    over -= sum(size[s.site] * rest.shape.area() / s.shape.area() for s, rest in undone if rest)
    if further and not goal.is_target:
        for site, rest in reversed(list(zip(staying, rests(staying, land[KEPT])))):
            if over > 0 and rest is site:
                over -= size[site.site]
                staying.remove(site)
    return further + staying, last + len(further)
