"""The SDR model's answers to `_plans.evaluator` and `_plans.search`."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from ..._erosion.factors import Factors
from ..._plans.limits import Limit
from ..._plans.results import About, Balance
from ..._plans.search import OwnSearch
from ..._plans.units import Selection, Units, node_measures, still_open, subset
from ..._runtime.messages import tr
from ..._runtime.progress import Progress
from ..._terrain.catchment import Catchment, at_cells
from ..._terrain.links import accumulate
from .bound import ceilings, upper_bound
from .calibration import fitted_k
from .delivery import Delivery
from .deposition import settle
from .export import SdrNetwork, SdrState, factors_of, refresh, state_under, with_curve, yield_of
from .gains import gains_alone, plant_in_turn
from .outlook import guesses, outlook_of
from .search import rank, search

_WALK = 500  # nodes that a sweep handles in the time of one walk


def cover_at(factors: Factors, cells: np.ndarray) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """C and P without gaps, and true where there was one."""
    c, p = (at_cells(grid, cells) for grid in factors.cover())
    gaps, unknown = np.isnan(c + p), np.isnan(c)
    p[np.isnan(p)] = 1
    if unknown.any():
        c[unknown] = 1 if unknown.all() else c[~unknown].mean()
    return c, p, gaps


@dataclass(frozen=True)
class Sdr(OwnSearch):
    catchment: Catchment  # its graph holds each node's main receiver alone
    network: SdrNetwork
    bare: np.ndarray  # t/yr that each node would lose if its C and P were 1
    streams: np.ndarray  # true at their nodes
    delivery: Delivery
    k: float
    ic0: float
    sdr_max: float
    fitted: bool = False

    @property
    def about(self) -> About:
        method = tr(
            "The search is a heuristic. It adds the site that removes most for its cost, counting "
            "how it shelters the slope above, and then exchanges sites that later ones made idle. "
            "Each gain is the model's true figure, but a somewhat better plan may exist."
        )
        if not self.fitted:
            tonnes = tr(
                "The tonnes are the long-term mean of sheet and rill erosion that reaches a "
                "stream, without gullies, banks or landslides. They are uncalibrated, so put more "
                "trust in the order of the sites than in the amounts. If you have a measured "
                "sediment yield, enter it as the observed yield."
            )
            return About("InVEST SDR", tonnes, {}, method)
        tonnes = tr(
            "The model was calibrated to the observed yield, with k = {0:.3g}. That fixes the "
            "total before planting, and puts all of it down to sheet and rill erosion; the effect "
            "of planting is still a prediction."
        )
        return About("InVEST SDR", tonnes.format(self.k), {"SDR_K_FITTED": self.k}, method)

    def unplanted(self, candidates: np.ndarray, progress: Progress) -> SdrScenario:
        nothing = np.zeros(len(self.bare), np.uint8)
        return SdrScenario(self, state_under(self.network, nothing, progress))

    def on_land(self, factors: Factors) -> Sdr:
        c, p, _ = cover_at(factors, self.catchment.cells)
        return replace(self, network=self.network._replace(c=c, p=p))

    def calibrated(self, observed: float, progress: Progress, clamp: bool = False) -> Sdr:
        k = fitted_k(self.network, self.k, observed, progress, clamp)
        progress.note(tr("Calibrated to {0:,.6g} t/yr with k = {1:.4g}.").format(observed, k))
        return replace(self, network=with_curve(self.network, k, self.ic0), k=k, fitted=True)


@dataclass
class SdrScenario:
    model: Sdr
    state: SdrState

    @property
    def network(self) -> SdrNetwork:
        return self.model.network

    @property
    def planted(self) -> np.ndarray:
        return self.state.measure.copy()

    @property
    def monotone(self) -> bool:
        return True

    def copy(self) -> SdrScenario:
        return replace(self, state=SdrState._make(array.copy() for array in self.state))

    def clear(self, progress: Progress) -> None:
        self.state.measure[:] = 0
        refresh(self.network, self.state, progress)

    def sediment_yield(self, progress: Progress) -> float:
        return yield_of(self.state, progress)

    def balance(self, progress: Progress) -> Balance:
        produced = float(self.production(progress.quiet).sum())
        outlets = len(self.model.catchment.outlets)
        delivered = np.bincount(self.model.delivery.outlet, self.delivered(progress), outlets)
        return Balance(produced, produced - float(delivered.sum()), tuple(delivered.tolist()))

    def reduction_by(self, units: Units, progress: Progress) -> float:
        after = state_under(self.network, self.state.measure, progress, units)
        return max(self.sediment_yield(progress.quiet) - yield_of(after, progress.quiet), 0.0)

    def gains(self, units: Units, progress: Progress) -> np.ndarray:
        return gains_alone(self.network, self.state, units, progress)

    def plant(self, units: Units, progress: Progress) -> float:
        if len(units.nodes) * _WALK < len(self.state.loss):
            return float(plant_in_turn(self.network, self.state, units, progress).sum())
        before, free = self.sediment_yield(progress.quiet), self.state.measure[units.nodes] == 0
        self.state.measure[units.nodes[free]] = node_measures(units)[free]
        refresh(self.network, self.state, progress)
        return before - self.sediment_yield(progress.quiet)

    def plant_in_turn(self, units: Units, progress: Progress) -> np.ndarray:
        return plant_in_turn(self.network, self.state, units, progress)

    def rank(self, units: Units, progress: Progress) -> Selection:
        order, gains = rank(self.network, self.state, units, progress)
        return Selection(subset(units, order), gains)

    def choose(
        self, units: Units, limit: Limit, progress: Progress
    ) -> tuple[np.ndarray, np.ndarray]:
        return search(self.network, self.state, units, limit, progress)

    def estimated_gains(self, units: Units, limit: Limit, progress: Progress) -> np.ndarray:
        stage = progress.split(sweeps=2, units=1)
        outlook = outlook_of(self.network, self.state, stage.sweeps)
        guessed = guesses(self.network, self.state, outlook, units, stage.units)
        return np.maximum(guessed, 0) * still_open(units, self.state.measure)

    def marginal_gains(self, units: Units, progress: Progress) -> np.ndarray:
        network, state, quiet = self.network, self.state, progress.quiet
        outlook, taken = outlook_of(network, state, progress), ~still_open(units, state.measure)
        cleared = subset(units, np.flatnonzero(taken))
        cleared = cleared._replace(measure=np.zeros(len(cleared.nodes), np.uint8))
        gains = guesses(network, state, outlook, units, quiet)
        gains[taken] -= guesses(network, state, outlook, cleared, quiet)
        return gains

    def ceilings(self, units: Units, progress: Progress) -> np.ndarray:
        return ceilings(self.network, self.state, units, progress)

    def bound(self, units: Units, limit: Limit, good: Selection, progress: Progress) -> float:
        return upper_bound(self.network, self.state, units, limit, good, progress)

    def production(self, progress: Progress) -> np.ndarray:
        _, made = factors_of(self.network, self.state.measure, progress)
        made *= self.model.bare
        return made

    def accumulation(self, progress: Progress) -> np.ndarray:
        """A stream carries the export of all the land above it, before any dam takes its share."""
        stage, down = progress.split(land=2, export=1), self.network.ways.down
        made, ratio = self.production(progress.quiet), self._delivery_ratio()
        _, inflow = settle(down, ratio, made * (1 - ratio), stage.land)
        return inflow + made * (1 - ratio) + accumulate(down, made * ratio, stage.export)

    def deposition(self, progress: Progress) -> np.ndarray:
        made, ratio = self.production(progress.quiet), self._delivery_ratio()
        settled, _ = settle(self.network.ways.down, ratio, made * (1 - ratio), progress)
        catchment = self.model.catchment
        trapped = self.model.delivery.trapped(made * ratio, catchment.trapping)
        np.add.at(settled, catchment.dam_nodes, trapped)
        return settled

    def delivered(self, progress: Progress) -> np.ndarray:
        delivery, made = self.model.delivery, self.production(progress)
        made *= self._delivery_ratio()
        made *= delivery.passing[delivery.zone]
        return made

    def _delivery_ratio(self) -> np.ndarray:
        ratio = (self.network.ways.d_up_per_w > 0) * self.model.sdr_max
        ratio /= 1 + self.state.ic_term
        ratio[self.model.streams] = 1
        return ratio
