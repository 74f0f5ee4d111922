"""RUSLE's factors on the DEM's grid, and what a measure does to them."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from .._runtime.kernels import Bytes, Floats, helper


@dataclass(frozen=True)
class Measure:
    """Planting, or anything else that lowers C or P. NaN leaves a factor as it is."""

    c: float
    p: float = math.nan
    sets_p: bool = False  # the land becomes a class with this P, even where its own was lower


@dataclass(frozen=True)
class Clearing:
    """The chance that each cell is cleared unless it is protected, and what it then becomes."""

    risk: np.ndarray  # on the DEM's grid; 0 where nothing is threatened
    c: float
    p: float


@dataclass(frozen=True)
class Factors:
    """Each has the DEM's shape, perhaps as a broadcast view, and is NaN where it is unknown."""

    rk: np.ndarray  # R times K, in t/ha/yr
    c: np.ndarray
    p: np.ndarray
    ls: np.ndarray | None = None  # None leaves it to the model
    measures: Sequence[Measure] = (Measure(0.001),)  # measure `m` of a unit is `measures[m - 1]`
    done: np.ndarray | None = None  # the measure that stands already on each cell, or 0
    clearing: Clearing | None = None

    @staticmethod
    def of_soil_loss(loss: np.ndarray) -> Factors:
        """With a soil loss that is known already in the place of R × K."""
        ones = np.broadcast_to(1.0, loss.shape)
        return Factors(loss, ones, ones, ones)

    def soil_loss(self, ls: np.ndarray) -> np.ndarray:
        """In t/ha/yr."""
        return np.multiply(*self.cover(), dtype=np.float64) * self.rk * ls

    def cover(self) -> tuple[np.ndarray, np.ndarray]:
        """The C and the P to be expected, with the work that is done and the risk of clearing."""
        c, p = self.c, self.p
        if self.done is not None:
            c, p, at = np.array(c, float), np.array(p, float), self.done > 0
            effects, own = effects_of(self.measures), self.done[at]
            new_p = np.where(effects.sets_p[own], effects.p[own], np.minimum(p[at], effects.p[own]))
            new_c = np.minimum(c[at], effects.c[own])
            most = np.divide(c[at] * p[at], new_c, out=new_p.copy(), where=new_c > 0)
            c[at], p[at] = new_c, np.minimum(new_p, most)  # as `treated`
        if self.clearing is not None:
            risk = self.risk()
            c, p = c + risk * (self.clearing.c - c), p + risk * (self.clearing.p - p)
        return c, p

    def risk(self) -> np.ndarray:
        """Land on which work is done is safe."""
        risk = np.broadcast_to(0.0, self.c.shape) if self.clearing is None else self.clearing.risk
        return risk if self.done is None else np.where(self.done > 0, 0, risk)

    def as_mapped(self) -> Factors:
        return replace(self, done=None, clearing=None)


class Effects(NamedTuple):
    """The measures as kernels take them, by number; 0 is none."""

    c: Floats
    p: Floats
    sets_p: Bytes


def effects_of(measures: Sequence[Measure]) -> Effects:
    rows = [Measure(math.nan), *measures]
    c, p = (np.array([getattr(row, name) for row in rows], float) for name in ("c", "p"))
    sets_p = np.array([row.sets_p for row in rows]) & ~np.isnan(p)
    return Effects(
        np.where(np.isnan(c), np.inf, c), np.where(np.isnan(p), np.inf, p), sets_p.astype(np.uint8)
    )


@helper
def treated(effects: Effects, measure: int, c: float, p: float) -> tuple[float, float]:
    """A cell's C, and its C times P, under a measure. Neither ever rises."""
    new_c = min(c, effects.c[measure])
    new_p = effects.p[measure] if effects.sets_p[measure] else min(p, effects.p[measure])
    return new_c, min(c * p, new_c * new_p)
