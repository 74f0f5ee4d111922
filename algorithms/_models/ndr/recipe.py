"""From the terrain and the classes' traits to the NDR model.

    export = load × runoff index × (1 - r) / (1 + exp((IC0 - IC) / k))

IC is SDR's with a cover factor of 1, and IC0 lies midway between its least and greatest value.
The streams are SDR's, but for their weak stretches: NDR ends one wherever its flow spreads out.
"""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np

from ..._erosion.factors import Factors
from ..._runtime.messages import InputError, tr
from ..._runtime.progress import Progress
from ..._terrain.catchment import Terrain, at_cells
from ..sdr.recipe import SdrRecipe
from .model import Ndr
from .retention import NdrNetwork, Traits


@dataclass(frozen=True)
class NdrRecipe:
    land: Traits  # on the DEM's grid
    measures: Traits  # of the class that each makes, from measure 1
    cleared: Traits
    runoff: np.ndarray | None = None  # a proxy on the DEM's grid; None where it is even
    runoff_input: str = ""  # the name that errors give
    single: bool = False  # D8, not MFD
    k: float = 2.0

    def build(self, terrain: Terrain, factors: Factors, progress: Progress) -> Ndr:
        ground, quiet = terrain.ground, progress.quiet
        even = Factors.of_soil_loss(np.broadcast_to(1.0, ground.elevation.shape))
        recipe = SdrRecipe(self.single, self.k, 0.0, 1.0, weak=1.0, name="NDR")
        sdr = recipe.build(terrain, even, progress)
        cells, down = sdr.catchment.cells, sdr.network.ways.down
        term = sdr.unplanted(cells[:0], quiet).state.ic_term  # exp(-IC / k); 0 off the hillslopes
        ic = -self.k * np.log(term[term > 0])
        ic0 = float(ic.min() + ic.max()) / 2 if len(ic) else 0.0
        reach = sdr.network.max_export / (1 + term * math.exp(ic0 / self.k))
        land = [at_cells(grid, cells) for grid in self.land]
        known = ~np.isnan(land[0])
        reach *= known * self._runoff_index(cells, progress)
        rows, columns = np.divmod(cells, ground.elevation.shape[1])
        donors = np.repeat(np.arange(len(cells), dtype=np.int32), np.diff(down.start))
        step = np.hypot(
            (rows[donors] - rows[down.other]) * ground.cell_height,
            (columns[donors] - columns[down.other]) * ground.cell_width,
        )
        mapped = Traits(*map(np.nan_to_num, land))
        measures = Traits(*(np.append(0.0, values) for values in self.measures))
        retains = (known & ~sdr.streams).view(np.uint8)
        network = NdrNetwork(down, step, retains, reach, mapped, measures)
        return Ndr(sdr.catchment, network, sdr.streams, mapped, self.cleared, ic0)

    def _runoff_index(self, cells: np.ndarray, progress: Progress) -> np.ndarray | float:
        """The proxy over its mean in the catchment."""
        if self.runoff is None:
            return 1.0
        proxy = at_cells(self.runoff, cells)
        if (proxy < 0).any() or not (proxy > 0).any():
            problem = tr(
                "As the runoff that carries phosphorus, it must be above 0 somewhere in the "
                "catchment, and nowhere below 0. Check what it covers, and its nodata value."
            )
            raise InputError(self.runoff_input, problem)
        if gaps := int(np.isnan(proxy).sum()):
            text = tr(
                "The runoff proxy has no value on {0:,} of the catchment's {1:,} cells, so they "
                "get its mean. Give a map that covers all of it."
            ).format(gaps, len(cells))
            progress.flaw("gaps", self.runoff_input, text, gaps, len(cells))
        return np.asarray(np.nan_to_num(proxy / np.nanmean(proxy), nan=1.0))
