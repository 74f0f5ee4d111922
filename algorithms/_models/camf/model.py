"""CAMF's answers to `_plans.evaluator` and `_plans.search`."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace

import numpy as np

from ..._erosion.factors import Factors
from ..._plans.evaluator import Spread
from ..._plans.limits import Limit
from ..._plans.results import About, Balance
from ..._plans.search import NEGLIGIBLE, OwnSearch
from ..._plans.units import Selection, Units, subset, totals
from ..._runtime.messages import tr, tr_n
from ..._runtime.progress import Progress
from ..._terrain.catchment import Catchment
from .bounds import count_steepened, lasting_bounds, present_bounds
from .calibration import threshold_shift
from .certificate import upper_bound
from .gains import unit_gains
from .level import GainRules
from .parameters import Parameters, Settings, build_parameters, dams_of, network_of, perturbed
from .search import search
from .transport import (
    PLANTED,
    CamfDams,
    CamfNetwork,
    delivered,
    deposition,
    fork,
    leaving,
    marked,
    plant,
    production,
    reduction_by,
    route,
)


def build_model(
    catchment: Catchment, production: np.ndarray, settings: Settings, progress: Progress
) -> Camf:
    """`production` is in t/ha/yr on the DEM's grid."""
    parameters = build_parameters(catchment, production, settings, progress)
    return Camf(catchment, parameters, settings.name)


@dataclass(frozen=True)
class Camf(OwnSearch):
    catchment: Catchment
    parameters: Parameters
    name: str
    shift: float | None = None  # by calibration; already in the parameters

    @property
    def about(self) -> About:
        return about_camf(self.shift, self.name)

    def unplanted(self, candidates: np.ndarray, progress: Progress) -> CamfScenario:
        stage = progress.split(route=3, rules=2)
        network = network_of(self.catchment, self.parameters)
        total = route(network, stage.route)
        steepened = count_steepened(network, marked(network, candidates), stage.rules)
        if steepened:
            progress.warn(
                tr_n(
                    "With these parameters, planting makes {0:,} candidate cell send or pass on "
                    "more sediment than before, so one pick can raise the gain of another. The "
                    "search stays exact, but must refresh its bounds at every step and is slower.",
                    "With these parameters, planting makes {0:,} candidate cells send or pass on "
                    "more sediment than before, so one pick can raise the gain of another. The "
                    "search stays exact, but must refresh its bounds at every step and is slower.",
                    steepened,
                ).format(steepened)
            )
        rules, dams = GainRules(not steepened, NEGLIGIBLE * total), dams_of(self.catchment)
        return CamfScenario(network, self.catchment.outlet_nodes, dams, rules, total)

    def on_land(self, factors: Factors) -> Camf:
        done = None if factors.done is None else np.flatnonzero(self.catchment.gather(factors.done))
        return replace(self, parameters=replace(self.parameters, done=done))

    def calibrated(self, observed: float, progress: Progress, clamp: bool = False) -> Camf:
        shift = threshold_shift(self.catchment, self.parameters, observed, progress, clamp)
        note = tr("Calibrated to {0:,.6g} t/yr by adding {1:+.4f} to all four threshold ratios.")
        progress.note(note.format(observed, shift))
        return replace(self, parameters=self.parameters.shifted(shift), shift=shift)

    def perturbed(self, spread: Spread, run: int, progress: Progress) -> Camf:
        return replace(self, parameters=perturbed(self.parameters, spread, run, progress))


def about_camf(shift: float | None, name: str = "CAMF") -> About:
    if shift is None:
        tonnes = tr(
            "The tonnes are uncalibrated. A preset was fitted to another catchment, so put more "
            "trust in the order of the sites than in the amounts. If you have a measured sediment "
            "yield, enter it as the observed yield."
        )
        return About(name, tonnes, {})
    tonnes = tr(
        "The model was calibrated to the observed yield, by shifting its retention and saturation "
        "ratios by {0:+.3g}. That fixes the total before planting; the effect of planting is "
        "still a prediction."
    )
    return About(name, tonnes.format(shift), {"THRESHOLD_SHIFT": shift})


@dataclass
class CamfScenario:
    network: CamfNetwork
    outlet_nodes: np.ndarray
    dams: CamfDams
    rules: GainRules
    _yield: float | None  # None once planting has lowered the inflows step by step

    @property
    def planted(self) -> np.ndarray:
        return self.network.state & np.uint8(PLANTED)

    @property
    def monotone(self) -> bool:
        return self.rules.falling

    @property
    def diminishing(self) -> bool:
        return self.rules.falling

    def copy(self) -> CamfScenario:
        return replace(self, network=fork(self.network))

    def clear(self, progress: Progress) -> None:
        self.network.state[:] &= ~np.uint8(PLANTED)
        self._yield = route(self.network, progress)

    def sediment_yield(self, progress: Progress) -> float:
        """Routes anew after planting, which clears the rounding of the many small steps."""
        if self._yield is None:
            self._yield = route(self.network, progress)
        return self._yield

    def balance(self, progress: Progress) -> Balance:
        self.sediment_yield(progress.quiet)
        outlets = self.outlet_nodes
        passing = leaving(self.network, self.dams)[outlets]
        made = production(self.network)
        produced, delivered = float(made.sum()), made[outlets] + self.network.inflow[outlets]
        deposited = float(deposition(self.network, self.dams, made, progress).sum())
        return Balance(produced, deposited, tuple((passing * delivered).tolist()))

    def reduction_by(self, units: Units, progress: Progress) -> float:
        return reduction_by(self.network, units.nodes, progress)

    def gains(self, units: Units, progress: Progress) -> np.ndarray:
        return unit_gains(self.network, units, progress)

    def plant(self, units: Units, progress: Progress) -> float:
        if not len(units.nodes):
            return 0.0
        self._yield = None
        return plant(self.network, units.nodes, progress)

    def plant_in_turn(self, units: Units, progress: Progress) -> np.ndarray:
        """By the search, which is far quicker than a walk for each: bonuses force the order."""
        count, step = len(units.cost), 4 * self.sediment_yield(progress.quiet) + 1
        forced = units._replace(cost=np.ones(count), bonus=step * np.arange(count, 0.0, -1))
        return self.rank(forced, progress).gains

    def rank(self, units: Units, progress: Progress) -> Selection:
        self._yield = None
        rules = replace(self.rules, negligible=-math.inf)
        every = np.ones(len(units.cost), bool)
        picks, gains = search(self.network, units, every, Limit(), rules, progress)
        return Selection(subset(units, picks), gains.copy())

    def choose(
        self, units: Units, limit: Limit, progress: Progress
    ) -> tuple[np.ndarray, np.ndarray]:
        self._yield = None
        picks, gains = search(self.network, units, self._open(units), limit, self.rules, progress)
        return picks.copy(), gains.copy()

    def estimated_gains(self, units: Units, limit: Limit, progress: Progress) -> np.ndarray:
        bounds = present_bounds(self.network, self._free(units), progress)
        return totals(units, bounds) * self._open(units)

    def marginal_gains(self, units: Units, progress: Progress) -> np.ndarray:
        return totals(
            units, present_bounds(self.network, marked(self.network, units.nodes), progress)
        )

    def ceilings(self, units: Units, progress: Progress) -> np.ndarray:
        free, falling = self._free(units), self.rules.falling
        return totals(units, lasting_bounds(self.network, free, falling, progress))

    def bound(self, units: Units, limit: Limit, good: Selection, progress: Progress) -> float:
        falling = self.rules.falling
        return upper_bound(self.network, units, limit, good.units, good.gains, falling, progress)

    def production(self, progress: Progress) -> np.ndarray:
        return production(self.network)

    def accumulation(self, progress: Progress) -> np.ndarray:
        self.sediment_yield(progress)
        return production(self.network) + self.network.inflow

    def deposition(self, progress: Progress) -> np.ndarray:
        self.sediment_yield(progress.quiet)
        return deposition(self.network, self.dams, production(self.network), progress)

    def delivered(self, progress: Progress) -> np.ndarray:
        self.sediment_yield(progress.quiet)
        return delivered(self.network, self.dams, progress)

    def _open(self, units: Units) -> np.ndarray:
        """Whether each unit has no planted node."""
        return totals(units, self.planted.view(bool)) == 0

    def _free(self, units: Units) -> np.ndarray:
        return marked(self.network, units.nodes) & ~self.planted
