"""The NDR model's answers to `_plans.evaluator`."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from ..._erosion.factors import Factors
from ..._plans.results import About
from ..._plans.units import Units, are_single, node_measures, sizes
from ..._runtime.kernels import spans
from ..._runtime.messages import tr
from ..._runtime.progress import Progress
from ..._terrain.catchment import Catchment, at_cells
from ..._terrain.distance import cells_from
from ..._terrain.links import accumulate
from .retention import NdrNetwork, NdrOutlook, Traits, appraise, retain, weigh


@dataclass(frozen=True)
class Ndr:
    catchment: Catchment
    network: NdrNetwork
    streams: np.ndarray  # true at their nodes
    mapped: Traits  # of each node, before any work or clearing
    cleared: Traits  # of the one class that cleared forest becomes; empty without a risk
    ic0: float
    monotone = False  # forest can have a higher load than the grass that it replaces
    crowded = True  # a cell or two of forest retain all that forest can

    @property
    def about(self) -> About:
        text = tr(
            "Phosphorus is the surface export by InVEST's NDR model, from the loads in your table, "
            "with IC0 = {0:.3f}. It is uncalibrated, and leaves out sewage, banks and groundwater."
        )
        search = tr("The search is a heuristic.")
        return About("InVEST NDR", text.format(self.ic0), {}, search)

    def from_streams(self, progress: Progress) -> np.ndarray:
        """Each node's distance in cells, for a strip. A bed retains nothing, so it comes last."""
        wet = np.zeros(self.catchment.shape, bool)
        wet.flat[self.catchment.cells[self.streams]] = True
        apart = self.catchment.gather(cells_from(wet, progress))
        return np.where(self.streams, np.inf, apart)

    def on_land(self, factors: Factors) -> Ndr:
        """With the work that is done. Land at risk gets the mean of its two fates' traits."""
        cells, land = self.catchment.cells, list(self.mapped)
        if factors.done is not None:
            done = self.catchment.gather(factors.done)
            land = [np.where(done, new[done], old) for old, new in zip(land, self.network.measures)]
        if factors.clearing is not None:
            risk = at_cells(factors.risk(), cells)
            land = [old + risk * (new - old) for old, new in zip(land, self.cleared)]
        return replace(self, network=self.network._replace(land=Traits(*land)))

    def under(self, plan: Units, progress: Progress) -> NdrOutcome:
        count = len(self.catchment.cells)
        planted, r, load = np.zeros(count, np.uint8), np.empty(count), np.empty(count)
        planted[plan.nodes] = node_measures(plan)
        for start, stop in spans(count, progress, backward=True):
            retain(self.network, planted, r, load, start, stop)
        return NdrOutcome(self.network, planted, r, load)


@dataclass(frozen=True)
class NdrOutcome:
    network: NdrNetwork
    planted: np.ndarray
    retention: np.ndarray
    load: np.ndarray  # kg/ha/yr

    def sediment_yield(self, progress: Progress) -> float:
        return float(self.delivered(progress).sum())

    def production(self, progress: Progress) -> np.ndarray:
        """What each node would export if no land retained any."""
        return np.asarray(self.network.reach * self.load)

    def delivered(self, progress: Progress) -> np.ndarray:
        return np.asarray(self.production(progress) * (1 - self.retention))

    def accumulation(self, progress: Progress) -> np.ndarray:
        return accumulate(self.network.down, self.delivered(progress.quiet), progress)

    def marginal_gains(self, units: Units, progress: Progress) -> np.ndarray:
        net, r, gains = self.network, self.retention, np.empty(len(units.cost))
        top, worth = net.measures.efficiency[1:].max(), self.production(progress.quiet)
        view = NdrOutlook(self.planted, r, top, worth, r.copy(), r.copy())
        for start, stop in spans(len(r), progress):
            weigh(net, view, start, stop)
        nodes, measure = units.nodes.astype(np.int32), node_measures(units)
        if not are_single(units):
            order = np.lexsort((-nodes, np.repeat(np.arange(len(gains)), sizes(units))))
            nodes, measure = nodes[order], measure[order]
        upward = Units(units.first.astype(np.int32), nodes, gains, measure=measure)
        for start, stop in spans(len(gains), progress.quiet):
            appraise(net, view, upward, gains, start, stop)
        return gains
