"""Adds to a plan in the way that the rules allow: unit by unit, in patches, or in whole sites."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cached_property
from typing import cast

import numpy as np

from ..._plans.limits import Limit
from ..._plans.search import Scenario
from ..._plans.units import NOTHING, Selection, Units, joined, sizes, still_open, subset
from ..._runtime.progress import Progress
from ..layout import undersized
from ..rules import SMALL, Options
from ..sites.groups import SHARES, Patches, Planter
from ..sites.search import SiteSearch


class Picker:
    """Picks among `units`, once the `fixed` ones are planted."""

    def __init__(self, options: Options, units: Units, fixed: Units) -> None:
        self.options, self.units, self.fixed = options, units, fixed

    @property
    def makes_sites(self) -> bool:
        """Whether the site search alone fills a plan.

        On a small catchment with no rule on the shape, patches are also picked by their true gains.
        """
        options, layout = self.options, self.options.layout
        is_large = layout is not None and len(layout.spot) > SMALL
        return options.is_shaped or (options.in_patches and is_large and not options.parcels)

    @cached_property
    def patches(self) -> Patches | None:
        layout, least = self.options.layout, self.options.min_patch
        return Patches(layout, least, self.units) if layout and self.options.in_patches else None

    def open_units(self, scenario: Planter) -> Units:
        """Those whose site is not planted."""
        free = still_open(self.units, scenario.planted)
        return self.units if free.all() else subset(self.units, np.flatnonzero(free))

    def site_search(self, planter: Planter, limit: Limit) -> SiteSearch | None:
        """None if there is nothing to add."""
        units, layout = self.open_units(planter), self.options.layout
        if not (layout and len(units.cost)) or limit.allowance < 0 or limit.reduction <= 0:
            return None
        return SiteSearch(self.options, layout, units, planter.planted > 0, limit)

    def add_sites(self, scenario: Scenario, limit: Limit, progress: Progress) -> Selection:
        search = self.site_search(scenario, limit)
        return search.plant(scenario, progress) if search else NOTHING

    def fill(
        self, scenario: Planter, limit: Limit, progress: Progress, shares: Sequence[float] = SHARES
    ) -> Selection:
        """Plant up to `limit`."""
        if self.makes_sites:
            return self.add_sites(cast(Scenario, scenario), limit, progress)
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
