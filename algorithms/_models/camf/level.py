"""One level of the search: some units, the network that they can change, and a bar to pass."""

from __future__ import annotations

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ..._plans.limits import Limit
from ..._plans.units import FREE_OF_CHARGE, Units, are_single, subset, with_bonus
from ..._runtime.kernels import spans
from ..._runtime.progress import Progress
from .bounds import PRESENT, Envelope, bounds_and_worth, envelope
from .contraction import contract, renumbered
from .gains import unit_gains
from .greedy import ALLOWANCE, PICKED, WANTED, Bar, Tally, tighten
from .tangent import bounds_past
from .transport import MOST, CamfNetwork, fall_in_inflow, marked, plant
from .walk import NO_WORTH

OPEN = Bar(-math.inf, -1)  # passed by every unit that is not retired
_SAMPLE = 2048  # keys looked at to place a bar


@dataclass(frozen=True)
class GainRules:
    """What holds for every search of one model."""

    falling: bool  # gains never rise; see `bounds.count_steepened`
    negligible: float  # a gain up to this is none


class SearchJob:
    """What the levels of one search share."""

    def __init__(self, units: Units, limit: Limit, rules: GainRules, progress: Progress) -> None:
        self.limit, self.rules, self.progress = limit, rules, progress
        self.smallest = float(limit.usage_of(units).min())
        # A cell that is picked for its gain alone sends less, so it raises no inflow.
        for_gain = units.bonus.max(initial=0) <= rules.negligible
        self.draining = rules.falling or (are_single(units) and for_gain)
        self.glances = not rules.falling and are_single(units)  # whether short walks go first
        self.left = np.array([limit.allowance, limit.reduction], float)
        self.loose = False  # whether the last round picked only a small part of its pool
        self.quiet = progress.quiet  # for sweeps, which must cancel but not move the bar

    def over(self) -> bool:
        pairs = zip(self.left.tolist(), (self.limit.allowance, self.limit.reduction))
        used = [1 - left / whole for left, whole in pairs if 0 < whole < math.inf]
        self.progress.advance(max(used, default=0.0))
        return bool(self.left[ALLOWANCE] < self.smallest or self.left[WANTED] <= 0)


def passing(keys: np.ndarray, bar: Bar) -> np.ndarray:
    """The numbers of the units that pass."""
    passes = keys > bar.key
    if bar.unit > 0:
        passes[: bar.unit] |= keys[: bar.unit] == bar.key
    return np.flatnonzero(passes).astype(np.int32)


def _sample(keys: np.ndarray, among: np.ndarray) -> tuple[np.ndarray, int]:
    """Every so many of these units, best first, and how many each stands for."""
    step = -(-len(among) // _SAMPLE)
    sample = among[::step]
    return sample[np.argsort(-keys[sample], kind="stable")], step


class Level:
    """Units on their network. `keys` bound their gains per cost while only they are picked."""

    def __init__(
        self, job: SearchJob, network: CamfNetwork, units: Units, keys: np.ndarray, bar: Bar
    ) -> None:
        self.job, self.network, self.units, self.keys, self.bar = job, network, units, keys, bar
        self.worth = NO_WORTH  # see `Walk`; it holds for as long as the keys do
        self.tally = Tally(
            job.left,
            job.limit.by_cost,
            job.smallest,
            job.rules.negligible,
            np.zeros(3, np.int32),
            np.empty(len(keys), np.int32),
            np.empty(len(keys)),
        )

    @property
    def size(self) -> int:
        """The work of walking the whole network."""
        return len(self.network.state) + len(self.network.receiver) // 16

    @cached_property
    def members(self) -> np.ndarray:
        """1 at the nodes of all units."""
        return marked(self.network, self.units.nodes)

    def picked(self) -> tuple[np.ndarray, np.ndarray]:
        count = self.tally.counts[PICKED]
        return self.tally.picks[:count], self.tally.gains[:count]

    def nodes_of(self, which: np.ndarray) -> np.ndarray:
        """1 at the nodes of these units."""
        whole = len(which) == len(self.keys)
        return marked(self.network, (self.units if whole else subset(self.units, which)).nodes)

    def reach_of(self, which: np.ndarray) -> Envelope:
        return envelope(self.network, self.nodes_of(which), self.job.draining, self.job.quiet)

    def tighten(self, keys: np.ndarray, toll: float, bound: np.ndarray) -> None:
        """Lower `keys` to the toll plus these per-node bounds."""
        for start, stop in spans(len(keys), self.job.quiet):
            tighten(self.units, toll, bound, keys, self.tally, start, stop)

    def tighten_past(self, unit: int, keys: np.ndarray) -> np.ndarray:
        """Lower the `keys` of all that lose where `unit` does. Return its fall in the inflows."""
        chosen = self.nodes_of(np.array([unit]))
        fall = fall_in_inflow(self.network, chosen, MOST, self.job.quiet)[0]
        self.tighten(keys, *bounds_past(self.network, fall, self.members, self.job.quiet))
        return fall

    def refresh(self) -> np.ndarray:
        """Lower the keys to fresh bounds. Return the units that still pass the bar."""
        job, live = self.job, passing(self.keys, self.bar)
        if len(live):
            reach = PRESENT if job.rules.falling else self.reach_of(live)
            bound, worth = bounds_and_worth(self.network, reach, self.nodes_of(live), job.quiet)
            self.worth = worth if job.glances else NO_WORTH
            del reach, worth
            keys = self.keys.copy()
            self.tighten(keys, 0.0, bound)
            self.keys[live] = keys[live]
        return passing(self.keys, self.bar)

    def sampled_rates(self, live: np.ndarray, most: int) -> tuple[np.ndarray, int]:
        """The true gain per cost of every so many of these units, and how many that is.

        The other units get minus infinity.
        """
        step, rates = -(-len(live) // most), np.full(len(self.keys), -math.inf)
        units = subset(self.units, live[::step])
        worth = with_bonus(units, unit_gains(self.network, units, self.job.quiet))
        worth[worth <= self.job.rules.negligible] = -math.inf
        rates[live[::step]] = worth / np.maximum(units.cost, FREE_OF_CHARGE)
        return rates, step

    def expected_picks(self, keys: np.ndarray, among: np.ndarray, each: int = 1) -> int:
        """How many of these units the goal would take if their keys were their gains.

        One of them stands for `each` units.
        """
        sample, step = _sample(keys, among)
        units = subset(self.units, sample)
        usage = each * step * np.cumsum(self.job.limit.usage_of(units), dtype=float)
        bonus = units.bonus if len(units.bonus) else 0
        gain = each * step * np.cumsum(keys[sample] * units.cost - bonus)
        short = (usage < self.job.left[ALLOWANCE]) & (gain < self.job.left[WANTED])
        return step * (int(np.count_nonzero(short)) + 1)

    def bar_after(self, count: int, keys: np.ndarray, among: np.ndarray) -> Bar:
        """A bar that about the best `count` of these units pass: all, or fewer than all."""
        if count >= len(among):
            return self.bar
        sample, step = _sample(keys, among)
        first_out = int(sample[min(max(count // step, 1), len(sample) - 1)])
        return Bar(float(keys[first_out]), first_out)

    def below(self, pool: np.ndarray, reach: Envelope, bar: Bar) -> Level:
        """The level of just the units in `pool`, which can change no more than `reach`."""
        network, kept = contract(self.network, reach, self.job.quiet)
        units = subset(self.units, pool)
        units = units._replace(nodes=renumbered(kept, units.nodes))
        if bar != OPEN:
            bar = Bar(bar.key, int(np.searchsorted(pool, bar.unit)))
        return Level(self.job, network, units, self.keys[pool], bar)

    def adopt(self, pool: np.ndarray, lower: Level, last: bool) -> int:
        """Take over the picks of the level below, and return their number.

        After the `last` round only the top level's network is looked at again.
        """
        picks, gains = lower.picked()
        picks, done = pool[picks], self.tally.counts[PICKED]
        self.tally.picks[done : done + len(picks)] = picks
        self.tally.gains[done : done + len(picks)] = gains
        self.tally.counts[PICKED] += len(picks)
        self.keys[picks] = -math.inf
        if len(picks) and (self.bar == OPEN or not last):
            plant(self.network, subset(self.units, picks).nodes, self.job.quiet)
        return len(picks)
