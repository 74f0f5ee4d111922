"""CAMF's parameters: a preset, with any ratio or raster that replaces part of it."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field, replace

import numpy as np

from ..._plans.evaluator import Spread
from ..._runtime.messages import InputError, tr, tr_n
from ..._runtime.progress import Progress
from ..._terrain.catchment import Catchment
from .transport import OUTLET, CamfDams, CamfNetwork

PARAMETERS = (
    *("PRODUCTION", "RETENTION_BEFORE", "SATURATION_BEFORE", "FLOW_FACTOR_BEFORE"),
    *("PRODUCTION_AFTER", "RETENTION_AFTER", "SATURATION_AFTER", "FLOW_FACTOR_AFTER"),
)
RATIOS = (1, 2, 4, 5, 6, 7)  # the parameters that are a multiple of another
THRESHOLDS = (1, 2, 5, 6)
FLOW_FACTORS = (3, 7)
PRESETS = (
    (1.0, 0.37, 0.96, 1.0, 0.83, 0.61, 0.98, 0.75),  # Tabacay, the paper's Table 3
    (1.0, 0.55, 1.00, 1.0, 0.83, 0.73, 1.02, 0.75),  # Maarkebeek, its Table 6
)
_PRESET_NAMES = ("Tabacay", "Maarkebeek")
_IMPLAUSIBLE_MEAN = 1000  # t/ha/yr: some 8 cm of soil a year, everywhere


@dataclass(frozen=True)
class Settings:
    """CAMF's settings, by the names in `PARAMETERS`. Rasters are t/ha/yr on the DEM's grid."""

    preset: int = 0
    ratios: Mapping[str, float] = field(default_factory=dict)
    rasters: Mapping[str, np.ndarray] = field(default_factory=dict)
    slope_range: tuple[float, float] | None = None  # degrees that scale to 0 and 1; else its own

    @property
    def name(self) -> str:
        """The model's name for the user: the preset, and whether anything replaces part of it."""
        preset = dict(zip(PARAMETERS, PRESETS[self.preset]))
        ratios = any(ratio != preset[name] for name, ratio in self.ratios.items())
        if ratios and self.rasters:
            name = tr("CAMF ({0} preset, partly replaced by your ratios and rasters)")
        elif ratios:
            name = tr("CAMF ({0} preset, partly replaced by your ratios)")
        elif self.rasters:
            name = tr("CAMF ({0} preset, partly replaced by your rasters)")
        else:
            name = tr("CAMF ({0} preset)")
        return name.format(_PRESET_NAMES[self.preset])


@dataclass(frozen=True)
class Parameters:
    """Parameter k of node i is `scale[k] * table[i, column[k]]`, in t/yr or as a fraction."""

    table: np.ndarray
    column: tuple[int, ...]
    scale: tuple[float, ...]
    done: np.ndarray | None = None  # the nodes that are planted already

    def values(self, k: int) -> np.ndarray:
        return self.scale[k] * self.table[:, self.column[k]]

    def as_today(self) -> Parameters:
        """The nodes that are `done` have their values after planting as those before, too."""
        if self.done is None:
            return self
        table = np.stack([self.values(k) for k in range(len(PARAMETERS))], axis=1)
        table[self.done, :4] = table[self.done, 4:]
        return Parameters(table, tuple(range(len(PARAMETERS))), (1.0,) * len(PARAMETERS))

    def shifted(self, shift: float) -> Parameters:
        """A copy with `shift` times production added to all four thresholds, none below 0."""
        table, scale = self.table, list(self.scale)
        for k in THRESHOLDS:
            if self.column[k] == 0:
                scale[k] = max(scale[k] + shift * scale[0], 0.0)
            else:
                table = table.copy() if table is self.table else table
                table[:, self.column[k]] = np.maximum(self.values(k) + shift * self.values(0), 0)
                scale[k] = 1.0
        return replace(self, table=table, scale=tuple(scale))


def build_parameters(
    catchment: Catchment, production: np.ndarray, settings: Settings, progress: Progress
) -> Parameters:
    """Each node's parameters. One with no production keeps nothing; other gaps take the preset."""
    own = [name for name in PARAMETERS if name in settings.rasters and name != "FLOW_FACTOR_BEFORE"]
    table = np.empty((len(catchment.cells), 2 + len(own)))
    columns, rate = table.T, table[:, 0]
    rate[:] = catchment.gather(production)
    gaps = np.isnan(rate)
    _check_production(rate, gaps, progress)
    rate[gaps] = 0
    rate *= catchment.cell_hectares
    _scale_slope(catchment, settings, columns[1], progress)
    column, scale = [0, 0, 0, 1, 0, 0, 0, 1], list(PRESETS[settings.preset])
    for k, name in enumerate(PARAMETERS):
        progress.advance(k / 10)
        scale[k] = settings.ratios.get(name, scale[k])
        if not 0 <= scale[k] < np.inf:
            problem = tr("It is {0:g}. Give a ratio of 0 or more.").format(scale[k])
            raise InputError(f"{name}_RATIO", problem)
        if name not in settings.rasters:
            continue
        values = _override(catchment, name, settings.rasters[name], k in FLOW_FACTORS, progress)
        np.copyto(values, scale[k] * columns[column[k]], where=np.isnan(values) | gaps)
        if name in own:
            column[k], scale[k] = 2 + own.index(name), 1.0
        columns[column[k]] = values
    parameters = Parameters(table, tuple(column), tuple(scale))
    _check_order(parameters, settings, progress)
    return parameters


def _check_production(rate: np.ndarray, gaps: np.ndarray, progress: Progress) -> None:
    missing = int(np.count_nonzero(gaps))
    if missing == len(rate):
        problem = tr("It has no data inside the catchment. Check its extent and the outlet.")
        raise InputError("PRODUCTION", problem)
    _refuse_outside("PRODUCTION", rate, fraction=False)
    if missing:
        text = tr_n(
            "{0:,} of the catchment's {1:,} cells has no value for soil loss. It passes "
            "sediment on, and is not a candidate.",
            "{0:,} of the catchment's {1:,} cells have no value for soil loss. They pass "
            "sediment on, and are not candidates.",
            missing,
        ).format(missing, len(rate))
        remedy = tr("Give a map that covers all of it.")
        progress.flaw("gaps", "PRODUCTION", f"{text} {remedy}", missing, len(rate))
    mean = np.sum(rate, where=~gaps) / (len(rate) - missing)
    if mean > _IMPLAUSIBLE_MEAN:
        progress.doubt(
            "units",
            "PRODUCTION",
            tr(
                "Soil loss averages {0:,.0f} t/ha/yr, which is implausibly high. Check that it is "
                "not in kg, and that K was not in US units or times 1000."
            ).format(mean),
        )


def _refuse_outside(name: str, values: np.ndarray, fraction: bool) -> None:
    bad = (values < 0) | (values > (1 if fraction else 1e30))
    if bad.any():
        problem = (
            tr_n(
                "{0:,} cell in the catchment lies outside 0 to 1, with {1:g}.",
                "{0:,} cells in the catchment lie outside 0 to 1, such as {1:g}.",
                np.count_nonzero(bad),
            )
            if fraction
            else tr_n(
                "{0:,} cell in the catchment is negative or infinite, with {1:g}.",
                "{0:,} cells in the catchment are negative or infinite, such as {1:g}.",
                np.count_nonzero(bad),
            )
        ).format(np.count_nonzero(bad), values[np.argmax(bad)])
        remedy = tr_n(
            "Correct it, or if that value means no data, set it as the layer's nodata.",
            "Correct them, or if that value means no data, set it as the layer's nodata.",
            np.count_nonzero(bad),
        )
        raise InputError(name, f"{problem} {remedy}")


def _override(
    catchment: Catchment, name: str, raster: np.ndarray, fraction: bool, progress: Progress
) -> np.ndarray:
    values = catchment.gather(raster).astype(float)
    _refuse_outside(name, values, fraction)
    missing = int(np.count_nonzero(np.isnan(values)))
    if missing == len(values):
        raise InputError(name, tr("It has no data inside the catchment. Check its extent."))
    if missing:
        note = tr_n(
            "{0} has no data in {1:,} cell of the catchment; it keeps the preset or ratio.",
            "{0} has no data in {1:,} cells of the catchment; they keep the preset or ratio.",
            missing,
        )
        progress.warn(note.format(name, missing))
    return values if fraction else values * catchment.cell_hectares


def _scale_slope(
    catchment: Catchment, settings: Settings, scaled: np.ndarray, progress: Progress
) -> None:
    ends = settings.slope_range or (catchment.slope.min(), catchment.slope.max())
    low, high = np.array(ends, catchment.slope.dtype)
    span = high - low
    if span > 1e-9:
        np.divide(np.subtract(catchment.slope, low, out=scaled), span, out=scaled)
        return
    scaled[:] = 0
    if "FLOW_FACTOR_BEFORE" not in settings.rasters:
        progress.warn(
            tr(
                "The slope is the same everywhere, so it cannot be scaled from 0 to 1 and the flow "
                "factor is taken as 0. Give a flow factor raster for another value."
            )
        )


def _check_order(parameters: Parameters, settings: Settings, progress: Progress) -> None:
    def culprit(*names: str) -> str:
        rasters = [name for name in names if name in settings.rasters]
        return (rasters + [f"{name}_RATIO" for name in names if name in settings.ratios])[0]

    for k in (1, 5):
        progress.check()
        if (
            parameters.column[k] == parameters.column[k + 1]
            and parameters.scale[k] <= parameters.scale[k + 1]
        ):
            continue
        # Rounding to a float32 file may lift a retention just over an equal saturation.
        count = np.count_nonzero(parameters.values(k) > parameters.values(k + 1) * (1 + 1e-6))
        if count:
            problem = tr_n(
                "Retention ({0}) is above saturation ({1}) in {2:,} cell. Lower the first or "
                "raise the second.",
                "Retention ({0}) is above saturation ({1}) in {2:,} cells. Lower the first or "
                "raise the second.",
                count,
            ).format(PARAMETERS[k], PARAMETERS[k + 1], count)
            raise InputError(culprit(*PARAMETERS[k : k + 2]), problem)
    if parameters.scale[7] > 1 and (count := np.count_nonzero(parameters.values(7) > 1)):
        problem = tr_n(
            "It lifts the flow factor above 1 in {0:,} cell. Lower it.",
            "It lifts the flow factor above 1 in {0:,} cells. Lower it.",
            count,
        ).format(count)
        raise InputError("FLOW_FACTOR_AFTER_RATIO", problem)


def dams_of(catchment: Catchment) -> CamfDams:
    """The catchment's dams, with those on one node acting one after the other."""
    nodes, place = np.unique(catchment.dam_nodes, return_inverse=True)
    passing = np.ones(len(nodes))
    np.multiply.at(passing, place, 1 - catchment.trapping)
    return CamfDams(nodes, passing)


def network_of(catchment: Catchment, parameters: Parameters) -> CamfNetwork:
    """The unplanted catchment, not yet routed. An outlet delivers all that it holds."""
    count, parameters = len(catchment.cells), parameters.as_today()
    delivery, state = np.zeros(count), np.zeros(count, np.uint8)
    delivery[catchment.outlet_nodes] = [outlet.weight for outlet in catchment.outlets]
    state[catchment.outlet_nodes] = OUTLET
    (start, receiver, fraction), dams = catchment.graph, dams_of(catchment)
    delivery[dams.nodes] *= dams.passing
    if len(dams.nodes):
        fraction = fraction.copy()
        for node, passing in zip(*dams):
            fraction[start[node] : start[node + 1]] *= passing
    at_outlet = [0.0 if k in THRESHOLDS else scale for k, scale in enumerate(parameters.scale)]
    return CamfNetwork(
        start,
        receiver,
        fraction,
        delivery,
        parameters.table.reshape(-1),
        parameters.table.shape[1],
        np.array(parameters.column * 2, np.int32),
        np.array([*parameters.scale, *at_outlet], float),
        state,
        np.zeros(count),
    )


def perturbed(parameters: Parameters, spread: Spread, run: int, progress: Progress) -> Parameters:
    """A copy scaled at random: each ratio, all production, and each cell's production."""
    draws = np.random.default_rng([spread.seed, run])
    scale = np.array(parameters.scale)
    scale[list(RATIOS)] *= 1 + spread.ratios / 100 * draws.uniform(-1, 1, len(RATIOS))
    for retention in (1, 5):  # where both are ratios; rasters are held in order cell by cell
        if parameters.column[retention] == parameters.column[retention + 1]:
            scale[retention + 1] = max(scale[retention : retention + 2])
    width = spread.production / 100
    factor = draws.uniform(1 - width, 1 + width, len(parameters.table))
    factor *= draws.uniform(1 - width, 1 + width)
    progress.check()
    table = parameters.table.copy()
    for column in {c for k, c in enumerate(parameters.column) if k not in FLOW_FACTORS}:
        table[:, column] *= factor
    return replace(parameters, table=table, scale=tuple(scale.tolist()))
