"""Several models of one catchment, planted alike and judged as one."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace
from functools import partial
from typing import TypeVar

import numpy as np

from ..._plans.limits import Limit
from ..._plans.search import Scenario
from ..._plans.units import Selection, Units
from ..._runtime.progress import Progress
from ..._runtime.together import together
from .shares import Blend, priced

_S = TypeVar("_S", bound="BlendScenario")
_PACE = 6.0  # see `Blend.leaning`


@dataclass
class BlendScenario:
    """Its nodes are those of the first model. `BlendSearch` adds the search."""

    parts: list[Scenario]
    nodes: list[np.ndarray]  # in each model, of the first one's; empty where they are the same
    blend: Blend
    before: np.ndarray  # each model's yield with nothing planted
    reductions: np.ndarray  # as things stand

    @property
    def planted(self) -> np.ndarray:
        return self.parts[0].planted

    @property
    def monotone(self) -> bool:
        return all(part.monotone for part in self.parts)

    def copy(self: _S) -> _S:
        return replace(self, parts=[part.copy() for part in self.parts])

    def clear(self, progress: Progress) -> None:
        for part in self.parts:
            part.clear(progress.quiet)
        self.reductions = np.zeros(len(self.parts))

    def sediment_yield(self, progress: Progress) -> float:
        return float(self.blend.value(self.before) - self.blend.value(self.reductions))

    def reduction_by(self, units: Units, progress: Progress) -> float:
        return float(self._rise(self.of_each("reduction_by", units, progress)))

    def gains(self, units: Units, progress: Progress) -> np.ndarray:
        return self._rise(self.of_each("gains", units, progress))

    def ceilings(self, units: Units, progress: Progress) -> np.ndarray:
        return self._rise(self.of_each("ceilings", units, progress))

    def plant(self, units: Units, progress: Progress) -> float:
        gains = self.of_each("plant", units, progress)
        rise, self.reductions = float(self._rise(gains)), self.reductions + gains
        return rise

    def plant_in_turn(self, units: Units, progress: Progress) -> np.ndarray:
        if not len(units.cost):
            return np.empty(0)
        rows = self.of_each("plant_in_turn", units, progress)
        rises, self.reductions = self.rises(rows), self.reductions + rows.sum(axis=1)
        return rises

    def rises(self, rows: np.ndarray) -> np.ndarray:
        """What each unit in turn would add to the blend, from its gains under the models."""
        return np.diff(self._rise(np.cumsum(rows, axis=1)), prepend=0)

    def add(self, units: Units, values: np.ndarray, limit: Limit, progress: Progress) -> np.ndarray:
        """Plant `units` in turn, until the limit's reduction is reached; return their gains.

        Without such a reduction only the sum of the gains matters to a search. They are then
        planted at once, which is far quicker, and share their gain by their `values`.
        """
        if limit.reduction == math.inf or len(units.cost) == 1:
            values = np.maximum(values, 1e-200)
            return self.plant(units, progress) * values / values.sum()
        found = Selection(units, self.copy().plant_in_turn(units, progress))
        found = found.part(0, found.count_to(limit.reduction))
        self.plant(found.units, progress)
        return found.gains

    def estimated_gains(self, units: Units, limit: Limit, progress: Progress) -> np.ndarray:
        """Locked-in areas, which know no limit, always grow as under the first model."""
        if limit == Limit():
            return self.parts[0].estimated_gains(units, limit, progress)
        return priced(self.prices, self.estimates(units, limit, progress))

    def estimates(self, units: Units, limit: Limit, progress: Progress) -> np.ndarray:
        """A row for each model. A target stands for the same share of each model's scale."""
        calls = []
        for part, nodes, scale in zip(self.parts, self.nodes, self.blend.scales):
            own = replace(limit, reduction=limit.reduction * (scale / self.blend.tonnes or 1))
            calls.append(partial(part.estimated_gains, _moved(units, nodes), own))
        return np.array(together(calls, len(self.nodes[0]), progress.quiet))

    @property
    def prices(self) -> np.ndarray:
        """Those of the blend; where the worst share counts, higher for the models that lag now."""
        return self.blend.leaning(self.reductions, _PACE * self.blend.worst).prices

    def of_each(self, question: str, units: Units, progress: Progress) -> np.ndarray:
        """Each model's answer, as a row."""
        calls = [
            partial(getattr(part, question), _moved(units, nodes))
            for part, nodes in zip(self.parts, self.nodes)
        ]
        return np.array(together(calls, len(self.nodes[0]), progress))

    def tried(self, plan: Units, units: Units, progress: Progress) -> tuple[np.ndarray, np.ndarray]:
        """If `plan` were planted too: each model's reduction, and its marginal gains of `units`."""

        def under(part: Scenario, nodes: np.ndarray, step: Progress) -> tuple[float, np.ndarray]:
            trial = part.copy()
            gain = trial.plant(_moved(plan, nodes), step)
            asked = _moved(units, nodes)
            return gain, trial.marginal_gains(asked, step) if len(units.cost) else np.empty(0)

        calls = [partial(under, *pair) for pair in zip(self.parts, self.nodes)]
        gains, rows = zip(*together(calls, len(self.nodes[0]), progress))
        return self.reductions + gains, np.array(rows)

    def _rise(self, gains: np.ndarray) -> np.ndarray:
        after = (gains.T + self.reductions).T
        return self.blend.value(after) - self.blend.value(self.reductions)


def as_blend(scenario: Scenario, kind: type[_S] = BlendScenario) -> _S:  # type: ignore[assignment]
    """A blend that plants on the `scenario`: itself, or one of that model alone."""
    if isinstance(scenario, kind):
        return scenario
    now = scenario.sediment_yield(Progress()) or 1.0
    return kind(
        [scenario],
        [np.empty(0, np.int32)],
        Blend((now,), now, (1.0,)),
        np.array([now]),
        np.zeros(1),
    )


def _moved(units: Units, nodes: np.ndarray) -> Units:
    return units._replace(nodes=nodes[units.nodes]) if len(nodes) else units
