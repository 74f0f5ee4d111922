"""What each cell loses and what it can carry, in t/yr (Van Oost et al. 2000).

    erosion  = R K LS C P × area
    capacity = ktc R K (LS - 4.116 tan^0.8 slope) × D x / 10,000

D is the cell's side and x the width of the flow across it, in sides. Where the bracket is negative,
LS C P takes its place.
"""

from __future__ import annotations

import math
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from ..._erosion.factors import Effects, Factors, treated
from ..._erosion.ls_watem import SlopeGeometry
from ..._runtime.kernels import Bytes, Floats, in_parallel, kernel, spans
from ..._runtime.progress import Progress
from ..._terrain.catchment import at_cells

_INTERRILL = 4.116  # 0.6 × 6.86
_SINGLE = 1 + 1e-7  # a C of 0.1 that was stored in single precision is still at a limit of 0.1


class Ktc(NamedTuple):
    """The transport coefficient in metres: `low` where C is at most `limit`, else `high`."""

    low: float = 3.0
    high: float = 12.0
    limit: float = 0.1

    def times(self, factor: float) -> Ktc:
        return Ktc(self.low * factor, self.high * factor, self.limit)


class Soil(NamedTuple):
    """What no measure changes at each node, and today's C and P."""

    bare: Floats  # the erosion if C and P were 1
    carry: Floats  # the capacity for each metre of ktc; if negative, -carry × C × P is that
    c: Floats  # until a kernel needs them, these two keep their precision, or stay one number
    p: Floats
    open_share: Floats  # the chance that land at risk has the high ktc; -1 for other land


def soil_of(
    rk: np.ndarray,
    ls: np.ndarray,
    c: np.ndarray,
    p: np.ndarray,
    relief: SlopeGeometry,
    side: float,
    sealed: np.ndarray,
    progress: Progress,
) -> Soil:
    """Each node's `Soil`. One that is `sealed` passes all on; so does one that lacks a factor."""
    bare, carry = np.empty(len(ls)), np.empty(len(ls))

    def compute(start: int, stop: int) -> None:
        part = slice(start, stop)
        own, scale = ls[part].astype(float), rk[part].astype(float) * (side / 10_000)
        bracket = own - _INTERRILL * relief.tangent[part] ** 0.8
        unknown = np.isnan(bracket + scale + c[part] + p[part])
        bare[part] = np.where(unknown, 0, own * scale * side)
        bracket = np.where(bracket < 0, -own, bracket) * scale * relief.width[part]
        carry[part] = np.where(unknown | sealed[part], math.inf, bracket)

    in_parallel(compute, len(ls), progress)
    c, p = (np.nan_to_num(f) if np.isnan(f).any() else f for f in (c, p))
    return Soil(bare, carry, c, p, np.broadcast_to(-1.0, len(ls)))


@dataclass(frozen=True)
class Equations:
    soil: Soil
    ktc: Ktc
    effects: Effects

    def on_land(self, factors: Factors, cells: np.ndarray) -> Equations:
        """Land at risk blends the two classes' ktc, so that a small risk does not flip it."""
        c, p = (np.nan_to_num(at_cells(grid, cells)) for grid in factors.cover())
        share = np.broadcast_to(-1.0, len(cells))
        if factors.clearing is not None:
            risk, limit = at_cells(factors.risk(), cells), self.ktc.limit * _SINGLE
            standing, cleared = at_cells(factors.c, cells) > limit, factors.clearing.c > limit
            share = np.where(risk > 0, (1 - risk) * standing + risk * cleared, -1.0)
        return replace(self, soil=self.soil._replace(c=c, p=p, open_share=share))

    def today(self, progress: Progress) -> tuple[np.ndarray, np.ndarray]:
        """The erosion and the capacity of every node."""
        count = len(self.soil.c)
        return self.under(np.arange(count, dtype=np.int32), np.zeros(count, np.uint8), progress)

    def under(
        self, nodes: np.ndarray, measures: np.ndarray, progress: Progress
    ) -> tuple[np.ndarray, np.ndarray]:
        """The erosion and the capacity of these nodes, each under its measure."""
        erosion, capacity = np.empty(len(nodes)), np.empty(len(nodes))
        for start, stop in spans(len(nodes), progress):
            part = slice(start, stop)
            some = nodes[part].astype(np.intp, copy=False)
            soil = Soil(*(_taken(values, some) for values in self.soil))
            _evaluate(soil, self.ktc, self.effects, measures[part], erosion[part], capacity[part])
        return erosion, capacity


def _taken(values: np.ndarray, nodes: np.ndarray) -> np.ndarray:
    if not values.strides[0]:  # one number
        return np.full(len(nodes), values[0], float)
    return values.take(nodes).astype(float, copy=False)


@kernel
def _evaluate(
    soil: Soil, ktc: Ktc, effects: Effects, measures: Bytes, erosion: Floats, capacity: Floats
) -> None:
    for node in range(len(measures)):
        c, cp = treated(effects, measures[node], soil.c[node], soil.p[node])
        carry = soil.carry[node]
        erosion[node] = soil.bare[node] * cp
        share, blend = 0.0 if c <= ktc.limit * _SINGLE else 1.0, soil.open_share[node]
        if blend >= 0 and (c == soil.c[node] or blend < share):
            share = blend
        coefficient = ktc.low * (1 - share) + ktc.high * share
        capacity[node] = coefficient * (carry if carry >= 0 else -carry * cp)
