"""The choice among some units, on no more of the catchment than it can change."""

from __future__ import annotations

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from .._runtime.kernels import Floats, Ints
from .network import Changes, Network


class Terms(NamedTuple):
    """Of each unit."""

    cost: Floats  # above 0
    room: Floats  # what it takes of the limit
    bonus: Floats
    site: Ints  # from 0; units of one site exclude each other


@dataclass(frozen=True)
class Problem:
    network: Network  # routed, with none of the units planted
    changes: Changes
    terms: Terms
    numbers: np.ndarray  # of the units, as the caller knows them

    def of(self, which: np.ndarray) -> Problem:
        """With these units alone."""
        terms = Terms(*(values[which] for values in self.terms))
        return Problem(self.network, self.changes.of(which), terms, self.numbers[which])

    def totals(self, values: np.ndarray) -> np.ndarray:
        """The sum over each unit of `values`, which stand beside the nodes of the changes."""
        first = self.changes.first
        return values if len(values) == len(first) - 1 else np.add.reduceat(values, first[:-1])
