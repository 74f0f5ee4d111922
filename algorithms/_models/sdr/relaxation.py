"""A linear function of the plan that is never below its reduction.

Let r be a node's d_dn over today's, and u the same of its d_up. The logarithm of SDR is concave in
log(r / u), so a chord gives an exponent b such that, under every plan,

    export ≥ today's export × (C P over today's) × u^b × r^-b.

That is convex in r, which allows a tangent at any r, and concave in the cover that flows in, which
allows a chord. The node's own measure stays exact. Two sweeps then add up, for every node, what
its planting is worth along the tangents above it and the chords below it.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ..._plans.units import Units, are_single, node_measures, sizes
from ..._runtime.progress import Progress
from ..._terrain.links import accumulate, collect
from .export import (
    SdrNetwork,
    SdrState,
    by_measure,
    downslope_component,
    factors_of,
    factors_under,
    pieces,
)
from .outlook import summed

_UP = 1 + 1e-6  # what is stored in single precision is rounded to the safe side


class Tangents(NamedTuple):
    """Where the relaxation touches each node's curves. Any values give a true bound."""

    touch: np.ndarray  # the r at which each node's tangent touches
    relief: np.ndarray  # the share of its loss that is likely to go, which flattens its chord


class SdrRelaxation:
    def __init__(
        self, network: SdrNetwork, state: SdrState, units: Units, progress: Progress
    ) -> None:
        self.network, self.state, self.units = network, state, units
        stage, ways = progress.split(factors=1, d_dn=1, w_up=1, chord=1), network.ways
        cover = factors_of(network, state.measure, progress.quiet)[0]
        lowest = factors_of(network, state.measure, stage.factors, units)[0]
        added = np.empty(len(cover))
        for part in pieces(len(cover), progress.quiet):
            added[part] = ways.inverse_slope[part] * (1 / lowest[part] - 1 / cover[part])
        cover -= lowest
        longer = downslope_component(ways, added, lowest, stage.d_dn)
        added[:] = cover
        fall = accumulate(ways.down, added, stage.w_up)
        self.exponent = np.empty(len(cover), np.float32)  # b
        self.inflow = np.empty(len(cover), np.float32)  # the most that the W flowing in can fall
        for part in pieces(len(cover), stage.chord):
            least_u = np.maximum(1 - fall[part] / state.w_up[part], 1e-12)
            span = np.log((1 + longer[part] / state.d_dn[part]) / least_u) + 1e-6
            ic_term = state.ic_term[part]
            chord = np.log1p(ic_term / (1 + ic_term) * np.expm1(network.power * span)) / span
            self.exponent[part] = chord * _UP + 1e-9
            self.inflow[part] = (fall[part] - cover[part]) * _UP + 1e-12

    def linear(self, tangents: Tangents, progress: Progress) -> tuple[float, np.ndarray]:
        """A base and a value for each unit, whose sum over any plan is at least its reduction."""
        stage = progress.split(nodes=2, own=3, uphill=1, downhill=1, others=1)
        state, ways = self.state, self.network.ways
        touch, relief = tangents
        per_path, per_cover, unplanted = (np.empty(len(touch)) for _ in range(3))
        base = 0.0
        for part in pieces(len(touch), stage.nodes):
            b, export = (
                self.exponent[part].astype(float),
                state.loss[part] / (1 + state.ic_term[part]),
            )
            r = touch[part].astype(float)
            slope = b * r ** (-1 - b)
            full, drained = self._intercepts(part, 1.0, 0.0, r, slope)
            chord = (full - drained) * (1 - relief[part].astype(float) ** 6)
            unplanted[part] = export * np.minimum(full, drained + chord)
            per_path[part] = export * slope / state.d_dn[part]
            per_cover[part] = export * chord / self.inflow[part]
            base += float((export - unplanted[part]).sum())

        def own(nodes: np.ndarray, measures: np.ndarray) -> np.ndarray:
            kept, cover, path = self._changes(nodes, measures)
            nodes = nodes.astype(np.intp)
            export = state.loss[nodes] / (1 + state.ic_term[nodes])
            slope = per_path[nodes] * state.d_dn[nodes] / np.maximum(export, 1e-300)
            full, drained = self._intercepts(nodes, kept, cover, touch[nodes], slope)
            chord = per_cover[nodes] * self.inflow[nodes]
            planted = np.minimum(export * full, export * drained + chord)
            twice = per_cover[nodes] * cover + (1 - ways.own) * per_path[nodes] * path
            return unplanted[nodes] - planted - twice  # the sweeps below count the node itself

        def others(nodes: np.ndarray, measures: np.ndarray) -> np.ndarray:
            _, cover, path = self._changes(nodes, measures)
            return per_cover[nodes] * cover + per_path[nodes] * path

        values = summed(self.units, own, stage.own)
        collect(ways.up, per_path, stage.uphill)
        collect(ways.down, per_cover, stage.downhill)
        values += summed(self.units, others, stage.others)
        return base, values

    def _changes(
        self, nodes: np.ndarray, measures: np.ndarray
    ) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
        """The share of C P that is kept, the fall of W and the rise of 1 / (W slope)."""
        present = self.state.measure[nodes]
        old, old_cp = factors_under(self.network, nodes, present)
        new, cp = factors_under(self.network, nodes, np.where(present, present, measures))
        path = self.network.ways.inverse_slope[nodes] * (1 / new - 1 / old)
        return cp / np.maximum(old_cp, 1e-300), old - new, path

    def _intercepts(
        self,
        nodes: np.ndarray | slice,
        kept: np.ndarray | float,
        cover: np.ndarray | float,
        touch: np.ndarray,
        slope: np.ndarray,
    ) -> tuple[np.ndarray, np.ndarray]:
        """The least, over r ≥ 1, of the export's share plus `slope` (r - 1).

        One is for today's inflow of W, and one for the lowest. `slope` is the tangent's at `touch`.
        """
        b, w_up = self.exponent[nodes].astype(float), self.state.w_up[nodes]
        u = np.maximum(1 - cover / w_up, 1e-12)
        fall = self.inflow[nodes] / (w_up * u)
        full = kept * u**b if np.ndim(kept) else np.ones(1)
        # Where b > 1 the power is convex, and its tangent takes the chord's place.
        drained = full * np.minimum(np.maximum(1 - fall, 0) ** b, 1 - b * fall)

        def least(share: np.ndarray) -> np.ndarray:
            r = touch * np.maximum(share, 0) ** (1 / (1 + b))
            return np.where(r > 1, slope * (r - 1 + r / b), share)

        return least(full), least(drained)

    def tangents(self, fractions: np.ndarray | None, progress: Progress) -> Tangents:
        """Tangents to suit a plan with these `fractions` of the units. With None the base is 0."""
        units, count = self.units, len(self.state.loss)
        touch, relief = np.ones(count, np.float32), np.zeros(count, np.float32)
        if fractions is None:
            return Tangents(touch, relief)
        if not are_single(units):
            fractions = np.repeat(fractions, sizes(units))
        measures, added = node_measures(units), np.zeros(count)
        for places in by_measure(measures, progress.quiet):
            nodes = units.nodes[places]
            kept, _, path = self._changes(nodes, measures[places])
            added[nodes] += fractions[places] * path
            relief[nodes] += fractions[places] * (1 - kept)
        longer = downslope_component(self.network.ways, added, np.empty(count), progress)
        for part in pieces(count, progress.quiet):
            np.minimum(relief[part], 0.999, out=relief[part])
            touch[part] += longer[part] / (self.state.d_dn[part] * (1 - relief[part]))
        return Tangents(touch, relief)
