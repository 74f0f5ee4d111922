"""Seeded catchments under the transport-capacity model, and the same model in plain numpy."""

import csv
import itertools
from dataclasses import dataclass, replace

import numpy as np
from camf.algorithms._erosion.factors import Factors, Measure
from camf.algorithms._models.capacity.recipe import CapacityRecipe, Ktc
from camf.algorithms._plans.results import Outlet
from camf.algorithms._plans.units import Units
from camf.algorithms._runtime.progress import Progress
from camf.algorithms._terrain.catchment import Dam, Drainage, prepare_terrain
from camf.algorithms._terrain.ground import prepare_ground
from camf.algorithms._terrain.surface import gradient, interior
from osgeo import gdal

SIDE = 10.0
MEASURES = (Measure(0.001), Measure(0.08), Measure(np.nan, 0.3))


class Truth:
    """Routes many plans at once, a row each, with a measure for each node."""

    def __init__(self, terrain, factors, catchment, ktc):
        self.catchment, self.ktc, graph = catchment, ktc, catchment.graph
        self.edges = [
            list(zip(graph.receiver[a:b], graph.fraction[a:b]))
            for a, b in zip(graph.start, graph.start[1:])
        ]
        self.river = np.isin(catchment.cells, terrain.sketch.streams.cells)
        self.river[catchment.outlet_nodes] = True
        self.kept = np.zeros(len(self.river))
        self.kept[catchment.dam_nodes] = catchment.trapping
        surface = terrain.ground.as_given()
        east, south = (
            catchment.gather(interior(surface, rise)) for rise in gradient(surface, Progress())
        )
        self.slope, aspect = np.arctan(np.hypot(east, south)), np.arctan2(east, south)
        self.width = abs(np.sin(aspect)) + abs(np.cos(aspect))
        self.rk, self.c, self.p = map(catchment.gather, (factors.rk, factors.c, factors.p))
        self.ls = self._ls()

    def _ls(self):
        area = np.full(len(self.river), SIDE**2)
        for node in np.flatnonzero(~self.river):
            for below, fraction in self.edges[node]:
                area[below] += fraction * area[node]
        m = np.minimum(0.3 + (area / 10_000) ** 0.8, 0.72)
        length = (area + SIDE**2) ** (m + 1) - area ** (m + 1)
        length /= SIDE ** (m + 2) * self.width**m * 22.13**m
        return length * (-1.5 + 17 / (1 + np.exp(2.3 - 6.1 * np.sin(self.slope))))

    def at_outlets(self, plans):
        plans = np.atleast_2d(plans)
        c = np.fmin(self.c, np.array([np.nan, *(m.c for m in MEASURES)])[plans])
        p = np.fmin(self.p, np.array([np.nan, *(m.p for m in MEASURES)])[plans])
        erosion = self.rk * self.ls * c * p * SIDE**2 / 10_000
        bracket = self.ls - 4.116 * np.tan(self.slope) ** 0.8
        capacity = np.where(c <= self.ktc.limit, self.ktc.low, self.ktc.high) * self.rk
        capacity *= np.where(bracket < 0, self.ls * c * p, bracket) * SIDE * self.width / 10_000
        capacity[:, self.c == 0] = np.inf
        land, water = np.zeros(plans.shape), np.zeros(plans.shape)
        for node, edges in enumerate(self.edges):
            out = np.minimum(land[:, node] + erosion[:, node], capacity[:, node])
            if self.river[node]:
                water[:, node] += land[:, node]
                out = 0
            for below, fraction in edges:
                land[:, below] += out * fraction * (1 - self.kept[node])
                water[:, below] += water[:, node] * fraction * (1 - self.kept[node])
        return water[:, self.catchment.outlet_nodes]

    def yields(self, plans):
        return self.at_outlets(plans) @ [outlet.weight for outlet in self.catchment.outlets]

    def plan_of(self, units, picks):
        plan = np.zeros(len(self.river), int)
        for unit in picks:
            part = slice(units.first[unit], units.first[unit + 1])
            plan[units.nodes[part]] = units.measure[part] if len(units.measure) else 1
        return plan

    def reductions(self, units, choices):
        yields = self.yields([self.plan_of(units, picks) for picks in [(), *choices]])
        return yields[0] - yields[1:]

    def every_plan(self, units):
        """The reduction, the bonus, the cost and the cells of each plan there is."""
        site = units.site if len(units.site) else np.arange(len(units.cost))
        options = [[-1, *np.flatnonzero(site == one)] for one in np.unique(site)]
        picks = np.array(list(itertools.product(*options)))
        alone = [self.plan_of(units, [unit]) for unit in range(len(site))]
        yields = self.yields(np.array([*alone, 0 * alone[0]], np.uint8)[picks].max(axis=1))
        bonus = units.bonus if len(units.bonus) else 0 * units.cost
        sums = (
            np.append(v, 0)[picks].sum(axis=1) for v in (bonus, units.cost, np.diff(units.first))
        )
        return yields[0] - yields, *sums


@dataclass
class Case:
    terrain: object
    factors: Factors
    model: object
    truth: Truth
    random: np.random.Generator

    def scenario(self):
        return self.model.unplanted(np.empty(0, np.int32), Progress())

    def units(self, count, size=1, measures=1, bonus=False, priced=False):
        """`count` sites of up to `size` nodes, so near each other that they interact."""
        random, catchment = self.random, self.model.catchment
        rows, columns = np.divmod(catchment.cells, catchment.shape[1])
        centre = random.choice(np.flatnonzero(self.truth.river))
        away = np.hypot(rows - rows[centre], columns - columns[centre]) + random.random(len(rows))
        away[self.truth.river] += 1.5
        ends = np.cumsum(random.integers(1, size + 1, count))
        sites = np.split(random.permutation(np.argsort(away)[: ends[-1]]), ends[:-1])
        parts = [  # a measure may not be allowed on all of a parcel
            (nodes[: random.integers(1, len(nodes) + 1) if measure else None], measure + 1, site)
            for site, nodes in enumerate(sites)
            for measure in range(measures)
        ]
        nodes, measure, site = zip(*parts)
        sizes = np.array([len(part) for part in nodes])
        cost = sizes / np.array(measure)
        if priced:
            cost *= random.lognormal(0, 0.7, len(sizes)) * (random.random(len(sizes)) > 0.05)
        units = Units(
            np.cumsum([0, *sizes], dtype=np.int32), np.concatenate(nodes).astype(np.int32), cost
        )
        if measures > 1:
            measure = np.repeat(measure, sizes).astype(np.uint8)
            units = units._replace(measure=measure, site=3 * np.array(site, np.int32))
        if bonus:
            typical = self.truth.reductions(units, [range(0, len(cost), measures)])[0] / count
            units = units._replace(bonus=typical * random.normal(0.2, 0.7, len(cost)))
        return units


def make_case(seed, single=False, shape=(11, 9), works=False, ktc=None):
    """A valley with a stream. With `works`, it has two weighted outlets and two dams."""
    random, (rows, columns) = np.random.default_rng([seed, 7]), shape
    row, column = np.mgrid[:rows, :columns]
    z = 0.5 * (rows - row) + 0.9 * abs(column - columns // 2) + random.normal(0, 0.35, shape)
    z *= random.choice([0.3, 1, 2])
    z[-1, columns // 2] = -5
    middle = columns // 2 + columns * np.arange(rows)
    outlets = [Outlet(int(middle[-1]), 0.7), Outlet(int(middle[rows // 3]), 2.0)] if works else []
    drainage = Drainage(outlets=outlets, snap_cells=0, stream_cells=min(3 * columns, 60))
    ground = prepare_ground(z, SIDE, SIDE, Progress())
    terrain = prepare_terrain(ground, drainage, Progress())
    if works:
        inside = np.setdiff1d(np.flatnonzero(terrain.inside), terrain.outlet_cells())
        dams = [Dam(int(inside[len(inside) * n // 7]), kept) for n, kept in ((4, 0.6), (6, 0.3))]
        terrain = prepare_terrain(ground, replace(drainage, dams=dams), Progress())
    c = random.choice([0, 0.01, 0.2, 0.37], shape, p=[0.04, 0.1, 0.36, 0.5])
    p = random.choice([1, 0.6], shape)
    factors = Factors(random.lognormal(3.5, 0.3, shape), c, p, measures=MEASURES)
    ktc = ktc or Ktc().times(random.choice([0.5, 1, 3]))
    model = CapacityRecipe(single, ktc).build(terrain, factors, Progress())
    return Case(terrain, factors, model, Truth(terrain, factors, model.catchment, ktc), random)


def read(path):
    dataset = gdal.Open(str(path))
    values = dataset.ReadAsArray().astype(float)
    values[dataset.GetRasterBand(1).GetMaskBand().ReadAsArray() == 0] = np.nan
    return values


def real_site(folder, rk=1599 * 0.04, river_class=None):
    """The terrain, the factors and the land cover of a real catchment."""
    cover = read(folder / "landcover.tif")
    c, p = np.full((2, *cover.shape), np.nan)
    with open(folder / "cover.csv", encoding="utf-8-sig") as table:
        for row in csv.DictReader(table):
            where = cover == float(row.get("code") or row.get("lucode") or row["lc_value"])
            c[where] = float(row.get("c") or row.get("usle_c") or row["c_factor"])
            p[where] = float(row.get("usle_p", 1))
    _, width, _, _, _, height = gdal.Open(str(folder / "dem.tif")).GetGeoTransform()
    rivers = None if river_class is None else cover == river_class
    ground = prepare_ground(read(folder / "dem.tif"), width, -height, Progress(), rivers=rivers)
    factors = Factors(np.broadcast_to(rk, c.shape), c, p)
    return prepare_terrain(ground, Drainage(), Progress()), factors, cover


def trough(rivers=None, stream_cells=30):
    """Two even slopes of four cells, with a stream between them in the fifth column."""
    row, column = np.mgrid[:20, :9]
    z = 0.1 * (20 - row) + abs(column - 4)
    ground = prepare_ground(z, SIDE, SIDE, Progress(), rivers=rivers)
    terrain = prepare_terrain(ground, Drainage(stream_cells=stream_cells), Progress())
    return terrain, Factors(*(np.broadcast_to(value, z.shape) for value in (40.0, 0.3, 1.0)))
