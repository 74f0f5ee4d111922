"""The user's land cover, rain and soil, as the factors and the candidate land of a plan."""

from __future__ import annotations

from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING, Any

import numpy as np
from qgis.core import QgsProcessingParameterString

from ...algorithms._runtime.messages import InputError, tr, tr_n
from ...algorithms._runtime.progress import Progress
from .._models.camf import read_production
from .._parameters.cover import (
    FIELD,
    Cover,
    candidate_classes_parameter,
    cells_of,
    class_codes,
    cover_of,
    described_classes,
    listed_classes,
    names_classes,
    read_class_map,
)
from .._parameters.definitions import advanced, described
from .._parameters.dem import Dem
from .._parameters.measure_row import MeasureRow
from .._reading.classes.narrow import crossed_by
from .._reading.tables.lookup import listed
from .._running.run import Run, Values
from .blanks import Blanks
from .cover_factors import class_p
from .legend import Legend, check_product
from .measures import check_gains, measure_parameters, read_forest, read_measures
from .reader import FactorReader, label_of, warn_unused
from .soil_loss import (
    check_factors,
    factor_parameters,
    known_cells,
    read_classes,
    read_factors,
    source_of,
)

if TYPE_CHECKING:
    from ...algorithms._erosion.factors import Factors


@dataclass(frozen=True)
class LandUse:
    factors: Factors
    cover: Cover
    blanks: Blanks
    rivers: np.ndarray | None = None  # true on the cells of RIVER_CLASSES
    measures: list[MeasureRow] | None = None
    sources: list[str] = field(default_factory=list)  # on estimated factors, and on licences
    legend: Legend | None = None
    forest_class: int | None = None  # that plain planting makes of the land


def land_use_parameters() -> list[Any]:
    cover, table, *rest = factor_parameters(of_model=True)
    candidates = candidate_classes_parameter(
        tr(
            "Leave empty for those that the table marks under “plant”, or else those usually "
            "planted in a known product."
        )
    )
    rivers = described(
        QgsProcessingParameterString("RIVER_CLASSES", tr("Classes that are river"), optional=True),
        tr("They count as mapped rivers: water follows them, and they are not planted."),
    )
    return [cover, table, candidates, *rest, *measure_parameters(), advanced(rivers)]


def check_land_use(values: Values) -> None:
    check_factors(values, "C")
    for name in ("R", "K"):
        if source_of(values, name) == name and values.number(name) <= 0:
            raise InputError(name, tr("Enter the value for your region, above 0, or clear it."))
    for output in filter(values.given, ("OUTPUT_LAND_COVER", "OUTPUT_COVER_TABLE")):
        for raster in filter(values.given, ("C_RASTER", "P_RASTER")):
            text = tr("InVEST takes C and P by class, but “{0}” is given. Clear one of the two.")
            raise InputError(output, text.format(label_of(values, raster)))


def read_land_use(
    run: Run, dem: Dem, progress: Progress, part: bool = False, needs_forest: bool = True
) -> LandUse:
    """`part` says that `dem` is one window among several, which may lack some classes."""
    stage = progress.split(cover=(tr("Reading the factors"), 5), factors=18, classes=1)
    reader = FactorReader(run, dem)
    legend = read_classes(reader, stage.cover, part)
    if run.given("C_RASTER") and run.given("COVER_TABLE") and run.given("FOREST_C"):
        warn_unused(run, "COVER_TABLE", "C_RASTER")
    factors = read_factors(reader, legend, stage.factors)
    known = known_cells(factors)
    sources = [*reader.sources, *_credits(run)]
    use = LandUse(factors, Cover(None, known), reader.blanks, sources=sources, legend=legend)
    if legend is None or not run.given("MEASURES"):
        forest, code = read_forest(run, legend, needs_forest)
        use = replace(use, factors=replace(factors, measures=[forest]), forest_class=code)
    if legend is None:
        return use
    rivers, cells = _rivers(run, legend, dem, stage.classes)
    use = replace(use, rivers=cells)
    if run.given("MEASURES"):
        return _with_measures(run, use, legend, rivers, part, stage.classes)
    codes = _candidates(run, legend, rivers, stage.classes)
    return replace(use, cover=cover_of(legend.land, codes, known))


def _rivers(
    run: Run, legend: Legend, dem: Dem, progress: Progress
) -> tuple[list[int], np.ndarray | None]:
    """The classes that are river, and true on their cells, however narrow the river is."""
    land = legend.land
    if not (codes := class_codes("RIVER_CLASSES", run.text("RIVER_CLASSES"), land)):
        return [], None
    crossed = crossed_by(run.inputs, land, FIELD, codes, dem.grid, progress)
    if not crossed.any() or land.codes.intersection(codes):
        listed_classes(run, "RIVER_CLASSES", land, progress)
    own = cells_of(land, codes)
    if (crossed & ~own).any():
        progress.note(tr("A cell counts as river if a river class crosses it, however narrow."))
    return codes, own | crossed


def read_own_soil_loss(run: Run, dem: Dem, progress: Progress) -> LandUse:
    """For the tools that take a raster of soil loss."""
    from ...algorithms._erosion.factors import Factors

    stage, blanks = progress.split(production=2, cover=1), Blanks()
    production = read_production(run, dem.grid, stage.production)
    cover = Cover(None, ~np.isnan(production))
    if land := read_class_map(run, dem.grid, stage.cover):
        codes = listed_classes(run, "CANDIDATE_CLASSES", land, progress)
        if codes:  # a mask often has nodata for "no", which is no gap
            blanks.gaps[land.name, land.title] = np.isnan(land.classes) & cover.plantable
        cover = cover_of(land, codes, cover.plantable)
    return LandUse(Factors.of_soil_loss(production), cover, blanks, sources=_credits(run))


def surface_warning() -> str:
    return tr(
        "Copernicus DEM shows the top of forests and buildings, not the ground. Their edges act as "
        "banks that can turn a stream, so check the streams on the map and the sites in the field."
    )


def _credits(run: Run) -> list[str]:
    notices = run.description.notices
    is_surface = any("WorldDEM" in notice for notice in notices)
    return [surface_warning()] * is_surface + [f"{notice}." for notice in notices]


def _candidates(run: Run, legend: Legend, rivers: list[int], progress: Progress) -> list[int]:
    """Those that the user lists, or else the usual ones; none for a mask."""
    land = legend.land
    if names_classes(run, "CANDIDATE_CLASSES") or legend.usual is None:
        codes = listed_classes(run, "CANDIDATE_CLASSES", land, progress)
        _check_apart("CANDIDATE_CLASSES", codes, rivers)
        return codes
    codes = [code for code in legend.usual if code in land.codes and code not in rivers]
    if not codes:
        text = tr(
            "Say which classes may be planted: unasked, only cropland and pasture are. The land "
            "cover has: {0}."
        )
        raise InputError("CANDIDATE_CLASSES", text.format(described_classes(land, land.codes)))
    if legend.product and not (
        run.given("COVER_TABLE") and legend.table and "plant" in legend.table.flagged
    ):
        text = tr("The candidate land is the classes usually planted in {1}: {0}.")
        progress.note(text.format(described_classes(land, codes), legend.product.title))
        if not legend.from_product or run.given("C_RASTER"):
            check_product(legend, progress)
    else:
        text = tr("The candidate land is the classes that the table marks: {0}.")
        progress.note(text.format(described_classes(land, codes)))
    return codes


def _with_measures(
    run: Run, use: LandUse, legend: Legend, rivers: list[int], part: bool, progress: Progress
) -> LandUse:
    """A measure that lists no classes is for all candidate land."""
    from ...algorithms._erosion.factors import Measure

    land, known, entries = legend.land, use.cover.plantable, read_measures(run, legend, progress)
    limited = names_classes(run, "CANDIDATE_CLASSES")
    needed = limited or not all(codes for _, codes in entries)
    candidates = _candidates(run, legend, rivers, progress) if needed else []
    if needed:
        cover_of(land, candidates, known)  # asks for the classes, unless the map is a mask
    rows, everywhere = [], set()
    for entry, listing in entries:
        _check_apart("MEASURES", listing, rivers)
        codes = land.codes.intersection(listing or candidates or [1])
        if limited and (barred := codes.difference(candidates)):
            text = tr_n(
                "“{0}” is kept off this class, which is not among the candidates: {1}.",
                "“{0}” is kept off these classes, which are not among the candidates: {1}.",
                len(barred),
            )
            progress.warn(text.format(entry.name, described_classes(land, barred)))
            codes -= barred
        elif not codes:
            text = tr("The land cover has none of the classes of “{0}”.")
            progress.warn(text.format(entry.name), minor=True)
        allowed = known & cells_of(land, list(codes))
        if legend.table and not (run.given("C_RASTER") or run.given("P_RASTER")):
            table, own = legend.table, listing or candidates or [1]
            by_class = [(table.value("C_COLUMN", one), class_p(run, table, one)) for one in own]
            check_gains(entry, *np.array(by_class).T)
        elif not part:
            check_gains(entry, use.factors.c[allowed], use.factors.p[allowed])
        rows.append(MeasureRow(entry.name, allowed, entry.cost, entry.benefit, entry.code))
        everywhere |= codes
    if not everywhere:
        text = tr("No measure is allowed on any class of the land cover, which has: {0}.")
        raise InputError("MEASURES", text.format(described_classes(land, land.codes)))
    factors = replace(use.factors, measures=[Measure(entry.c, entry.p) for entry, _ in entries])
    return replace(
        use, factors=factors, cover=cover_of(land, list(everywhere), known), measures=rows
    )


def _check_apart(name: str, codes: list[int], rivers: list[int]) -> None:
    if both := set(codes) & set(rivers):
        text = tr_n(
            "This class is also given as river: {0}. Take it out of one list.",
            "These classes are also given as river: {0}. Take them out of one list.",
            len(both),
        )
        raise InputError(name, text.format(listed(both)))
