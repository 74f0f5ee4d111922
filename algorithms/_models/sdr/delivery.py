"""From the streams to the outlets. Rivers lose nothing, and each dam keeps its share."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..._terrain.catchment import Terrain
from ..._terrain.surface import spots_of


@dataclass(frozen=True)
class Delivery:
    """A zone is the land that drains straight to one outlet or dam. The dams' come last."""

    outlet: np.ndarray  # of each node, as a place in the catchment's
    zone: np.ndarray  # of each node
    passing: np.ndarray  # by zone: the share that passes all dams from there on
    onward: np.ndarray  # by dam: the zone that it spills into

    def trapped(self, export: np.ndarray, trapping: np.ndarray) -> np.ndarray:
        """What each dam keeps of the nodes' `export`."""
        first = len(self.passing) - len(trapping)
        amounts = np.bincount(self.zone, export, len(self.passing))
        kept = np.zeros(len(trapping))
        for source in range(first, len(self.passing)):
            zone, amount, passed = source, amounts[source], set()
            while zone >= first and zone not in passed:
                passed.add(zone)
                kept[zone - first] += amount * trapping[zone - first]
                zone, amount = self.onward[zone - first], amount * (1 - trapping[zone - first])
        return kept


def delivery_of(terrain: Terrain, cells: np.ndarray) -> Delivery:
    small, zones = np.min_scalar_type(len(terrain.mouths)), terrain.surface.zone
    dams = terrain.mouths[len(terrain.outlets) :]
    return Delivery(
        terrain.outlet_numbers().reshape(-1)[cells].clip(0).astype(small),
        zones[spots_of(cells, terrain.ground.elevation.shape[1])].astype(small),
        terrain.zone_passing,
        np.array([zones[dam.onward] for dam in dams], int),
    )
