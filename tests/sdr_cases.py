"""Seeded catchments under the SDR model, each with a reference in dense matrices."""

import itertools
from dataclasses import dataclass

import numpy as np
from camf.algorithms._erosion.factors import Factors, Measure
from camf.algorithms._models.sdr.model import Sdr
from camf.algorithms._models.sdr.recipe import SdrRecipe
from camf.algorithms._plans.results import Outlet
from camf.algorithms._plans.units import Units, sites
from camf.algorithms._runtime.progress import Progress
from camf.algorithms._terrain.catchment import Dam, Drainage, Terrain, prepare_terrain
from camf.algorithms._terrain.ground import prepare_ground
from cases import rough_valley

QUIET = Progress()
SIZE = 20.0
MEASURES = (Measure(0.001), Measure(0.06, 1.0, True), Measure(np.nan, 0.3))


def terrain_of(z, rivers=None, **drainage):
    ground = prepare_ground(z, SIZE, SIZE, QUIET, rivers=rivers)
    return prepare_terrain(ground, Drainage(**drainage), QUIET)


def shares_of(links):
    """Row `i` holds what node `i` sends to each other."""
    count = len(links.start) - 1
    shares = np.zeros((count, count))
    senders = np.repeat(np.arange(count), np.diff(links.start))
    np.add.at(shares, (senders, links.other), links.shares[links.code])
    return shares


def _along(shares, own):
    """The solution of `total = own + shares @ total`."""
    total = own.copy()
    for node in range(len(own) - 1, -1, -1):
        for other in np.flatnonzero(shares[node]):
            total[node] += shares[node, other] * total[other]
    return total


class Reference:
    """The equations of InVEST's SDR as they are written, on the model's directions and streams."""

    def __init__(self, recipe, terrain, factors, streams):
        runoff = recipe.runoff(terrain, QUIET)
        shares, cells, one = shares_of(runoff.links), runoff.cells, np.eye(len(streams))
        self.recipe, self.measures = recipe, factors.measures
        self.c, self.p = factors.c.flat[cells], factors.p.flat[cells]
        self.bare = (factors.rk * factors.ls).flat[cells] * SIZE**2 / 10_000 * ~streams
        self.above = _along(shares, one).T
        self.slope = np.clip(runoff.slope, 0.005, 1)
        self.mean_slope = (self.above * self.slope).sum(1) / self.above.sum(1)
        connected = streams.copy()
        for node in range(len(cells) - 1, -1, -1):
            connected[node] |= connected[shares[node] > 0].any()
        self.exports = connected & ~streams
        onward = shares * connected * self.exports[:, None]
        onward /= np.maximum(onward.sum(1, keepdims=True), 1e-9)
        self.below = _along(onward, one * self.exports if recipe.single else onward)
        self.outlet = terrain.outlet_numbers().flat[cells]
        self.passing = terrain.passing().flat[cells]
        self.weight = np.array([outlet.weight for outlet in terrain.outlets])[self.outlet]

    def delivered(self, planted):
        c, cp = self.c.copy(), self.c * self.p
        for number, measure in enumerate(self.measures, 1):
            here = planted == number
            c[here] = np.fmin(c[here], measure.c)
            p = measure.p if measure.sets_p else np.fmin(self.p[here], measure.p)
            cp[here] = np.minimum(cp[here], c[here] * p)
        w, n, recipe = np.maximum(c, 0.001), self.above.sum(1), self.recipe
        d_up = (self.above * w).sum(1) / n * self.mean_slope * np.sqrt(n * SIZE**2)
        d_dn = np.where(self.exports, (self.below / (w * self.slope)).sum(1), 1)
        sdr = recipe.sdr_max / (1 + np.exp((recipe.ic0 - np.log10(d_up / d_dn)) / recipe.k))
        return self.bare * cp * sdr * self.exports * self.passing

    def sediment_yield(self, units=None, picks=()):
        planted = np.zeros(len(self.c), int)
        for unit in picks:
            places = slice(units.first[unit], units.first[unit + 1])
            planted[units.nodes[places]] = units.measure[places] if len(units.measure) else 1
        return float(self.delivered(planted) @ self.weight)

    def best(self, units, limit):
        """The most that any plan within the limit's room is worth."""
        site, room, before = sites(units), limit.usage_of(units), self.sediment_yield()
        bonus = units.bonus if len(units.bonus) else np.zeros(len(room))
        choices = [[-1, *np.flatnonzero(site == number)] for number in np.unique(site)]
        plans = ([unit for unit in plan if unit >= 0] for plan in itertools.product(*choices))
        return max(
            before - self.sediment_yield(units, plan) + bonus[plan].sum()
            for plan in plans
            if room[plan].sum() <= limit.allowance
        )


@dataclass
class Case:
    terrain: Terrain
    factors: Factors
    model: Sdr
    reference: Reference
    random: np.random.Generator

    def scenario(self):
        return self.model.unplanted(np.arange(len(self.model.bare)), QUIET)

    def units(self, count, largest=1, alternatives=False, bonus=False):
        """On `count` sites that lie together, so that they act on each other."""
        random, total = self.random, len(self.model.bare)
        span = min(total, 3 * count * largest)
        free = (random.integers(total - span + 1) + random.permutation(span)).astype(np.int32)
        parts = np.split(free, np.cumsum(random.integers(1, largest + 1, count)))[:count]
        rows = []
        for site, part in enumerate(parts):
            options = random.permutation(3)[: random.integers(1, 4) if alternatives else 1] + 1
            for measure in options:
                nodes = part[random.integers(len(part)) :] if alternatives else part
                rows.append((nodes, measure, 2 * site if len(options) > 1 else -1))
        nodes, measure, site = zip(*rows)
        sizes = np.array([len(part) for part in nodes])
        typical = self.reference.sediment_yield() / total
        return Units(
            np.append(0, np.cumsum(sizes)).astype(np.int32),
            np.concatenate(nodes),
            sizes * random.uniform(0.3, 2, len(rows)) * (random.random(len(rows)) > 0.05),
            sizes * typical * random.normal(0.3, 1, len(rows)) if bonus else np.empty(0),
            np.repeat(measure, sizes).astype(np.uint8),
            np.array(site, np.int32),
        )


def make_case(seed, rows=11, columns=9, stream_cells=14):
    """By the seed: D8 or MFD, a gentle or a steep SDR curve, and a second outlet with a dam."""
    random, z = np.random.default_rng(seed), rough_valley(seed, rows, columns)
    drainage = {"stream_cells": stream_cells, "snap_cells": 0}
    terrain = terrain_of(z, **drainage)
    if seed % 3 == 0:
        streams = terrain.sketch.streams
        cells = streams.cells[terrain.inside.flat[streams.cells]].tolist()
        if len(cells := [cell for cell in cells if cell != terrain.outlets[0].cell]) > 1:
            dam, inner = random.choice(cells, 2, replace=False).tolist()
            outlets = [Outlet(terrain.outlets[0].cell, 0.7), Outlet(inner, 2.5)]
            terrain = terrain_of(z, outlets=outlets, dams=[Dam(dam, 0.6)], **drainage)
    factors = Factors(
        random.uniform(20, 90, z.shape),
        random.choice([0, 0.003, 0.03, 0.2, 0.45, 1], z.shape),
        random.choice([1, 1, 0.5], z.shape),
        random.lognormal(0, 1, z.shape),
        MEASURES,
    )
    k, ic0 = [(2, 0.5), (2, 0.5), (0.8, -2), (0.25, -1.5), (5, 0.5)][seed % 5]
    recipe = SdrRecipe(seed % 4 >= 2, k, ic0)
    model = recipe.build(terrain, factors, QUIET)
    return Case(terrain, factors, model, Reference(recipe, terrain, factors, model.streams), random)
