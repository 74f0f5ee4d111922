"""Adds to a plan in the way that the rules allow: unit by unit, or patch by patch."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from ..._plans.limits import Limit
from ..._plans.search import Scenario
from ..._plans.units import NOTHING, Selection, Units, joined, sizes, still_open, subset
from ..._runtime.progress import Progress
from ..layout import undersized
from ..rules import Options
from ..sites.groups import SHARES, Patches, Planter


class Picker:
    """Picks among `units`, once the `fixed` ones are planted."""

    def __init__(self, options: Options, units: Units, fixed: Units) -> None:
        self.options, self.units, self.fixed = options, units, fixed
        self.patches = None
        if options.layout and options.min_patch > 1:
            self.patches = Patches(options.layout, options.min_patch, units)

    def open_units(self, scenario: Planter) -> Units:
        """Those whose site is not planted."""
        free = still_open(self.units, scenario.planted)
        return self.units if free.all() else subset(self.units, np.flatnonzero(free))

    def fill(
        self, scenario: Planter, limit: Limit, progress: Progress, shares: Sequence[float] = SHARES
    ) -> Selection:
        """Plant up to `limit` by the model's own search."""
        if limit.allowance < 0 or limit.reduction <= 0:
            return NOTHING
        if self.patches:
            return self.patches.search(scenario, limit, progress, shares)
        units = self.open_units(scenario)
        if not len(units.cost):
            return NOTHING
        picks, gains = scenario.choose(units, limit, progress)
        return Selection(subset(units, picks), gains)

    def replant(self, scenario: Scenario, units: Units, progress: Progress) -> None:
        """Leave only the fixed units and these."""
        scenario.clear(progress)
        scenario.plant(joined(self.fixed, units), progress)

    def undersized(self, units: Units) -> np.ndarray:
        """True for those that lie in too small a patch when all of `units` are planted."""
        if self.patches is None:
            return np.zeros(len(units.cost), bool)
        return undersized(self.patches.layout, self.patches.least, self.fixed, units)

    def whole_patches(self, units: Units, progress: Progress) -> np.ndarray:
        """The numbers of the units that could be the only pick."""
        large = np.flatnonzero(sizes(units) >= self.options.min_patch)
        if self.patches is None:
            return large
        whole = np.ones(len(large), bool)
        for place in range(len(large)):
            progress.check()
            whole[place] = not self.undersized(subset(units, large[place : place + 1]))[0]
        return large[whole]
