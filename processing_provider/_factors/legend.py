"""What the land cover's classes are: from the user's table, or else from a known product."""

from __future__ import annotations

import re
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np

from ...algorithms._runtime.messages import InputError, localized, tr, tr_n
from ...algorithms._runtime.progress import Progress, is_negligible
from .._parameters.definitions import choice, table
from .._reading import FactorTable, cover_table
from .._reading.classes.class_map import ClassMap
from .._reading.tables.lookup import listed
from .._running.run import Run
from .mismatches import misplaced_classes
from .products import Product, product_titles
from .reader import column_parameters
from .recognition import Recognition, check_fit, chosen_product, recognise

_FOREST = (
    r"forest|for[eê]t|florest|wood|\btrees?\b|bosque|selva|\bmata\b|bosc[oh]|wald|\bbos\b|\bbois"
    r"|skog|mets[äi]|\blas\b|hutan|msitu|orman|лес|林"
)
_NO_PLAIN_FOREST = (
    r"agro|crop|orchard|fruit|frut|non|\bno\b|defor|clear|cut|burn|degrad|spars|open|shrub|scrub"
    r"|transition|mosai|wetland|swamp|flood|mangrove|urban|grass|savann|woody|疏|灌"
)


@dataclass(frozen=True)
class Legend:
    land: ClassMap  # with the table's codes, and every name that is known
    table: FactorTable | None = None
    product: Product | None = None
    usual: list[int] | None = None  # the classes to plant unless the user names others
    forest: int | None = None  # the class that planted land becomes, likewise
    from_product: set[int] = field(default_factory=set)  # the classes whose C is the product's
    warning: str = ""  # why there is no table, or why the product should be checked
    is_contradicted: bool = False  # the map is called after the product, but cannot be it

    @property
    def source(self) -> str:
        """For a report: where C came from, unless it was all the user's."""
        if self.product is None or not self.from_product:
            return ""
        text = tr("The land cover was read as {0}.").format(self.product.title)
        return f"{text} {self.product.source}"

    @property
    def likely_forest(self) -> int | None:
        """The class to suggest for planted land: of the forests by name, the one with least C.

        One on the map goes first. Failing a name, it is the product's forest.
        """
        if self.forest is not None or self.table is None:
            return self.forest
        table, names = self.table, {c: name.casefold() for c, name in self.land.names.items()}
        forests = [
            (code not in self.land.codes, table.value("C_COLUMN", code), code)
            for code in _with_c(table) & names.keys()
            if re.search(_FOREST, names[code]) and not re.search(_NO_PLAIN_FOREST, names[code])
        ]
        if forests:
            return min(forests)[2]
        usual = self.product.forest if self.product else None
        return usual if usual in _with_c(table) else None

    def require_table(self) -> FactorTable:
        if self.table is None:
            text = tr(
                "Give a table of C for “{0}”, or choose its product [COVER_PRODUCT]. {1} The "
                "algorithm “Table of land-cover classes” makes a table to fill in."
            )
            raise InputError("COVER_TABLE", text.format(self.land.title, self.warning))
        return self.table


def table_parameter() -> Any:
    return table(
        "COVER_TABLE",
        tr("Table of C for each land-cover class"),
        tr(
            "Not needed for a land-cover product that is recognised, and used in place of "
            "their usual values. A row per class, with its code (a column named code, lucode, "
            "lc_value or value), C (c, c_factor or usle_c) and, if you wish, P (p, p_factor or "
            "usle_p)."
        ),
    )


def product_parameter() -> Any:
    return choice(
        "COVER_PRODUCT",
        tr("Land-cover product"),
        tr(
            "Gives the classes their names and usual C values. Choose one where the map is not "
            "recognised; it then also fills what your table leaves out."
        ),
        [tr("Recognise it"), *product_titles()],
    )


def table_column_parameters() -> list[Any]:
    return column_parameters(
        {
            "COVER_CODE_COLUMN": tr("Cover table: column of class codes"),
            "C_COLUMN": tr("Cover table: column of C"),
            "P_COLUMN": tr("Cover table: column of P"),
        }
    )


def read_legend(run: Run, land: ClassMap, progress: Progress, to_list: bool = False) -> Legend:
    """`to_list` the classes, those that the product lacks are kept, and a doubt only warns."""
    own = None
    if run.given("COVER_TABLE"):
        own = cover_table(run.inputs, run.text, progress, land.on_map)
        land = _in_codes_of(own, land)
    names = {**land.names, **(own.names if own else {})}
    found = _product_of(run, land, names, own, progress)
    product, warning = found.product, found.warning
    flags = {**(product.table.flagged if product else {}), **(own.flagged if own else {})}
    classes, borrowed = own, set[int]()
    if product is not None:
        names = {**product.table.names, **names}
        if own is None or run.choice("COVER_PRODUCT"):
            classes, borrowed = _filled(own, product.table)
            land = _without_gaps(land, set(product.gaps) - _with_c(classes), progress)
            if not to_list:
                land = _without_unknown(land, product, _with_c(classes), progress)
    forests = (own or classes).flagged.get("new_forest", []) if classes else []
    forest = forests[0] if len(forests) == 1 else None
    borrowed &= land.codes
    legend = Legend(
        replace(land, names=names), classes, product, flags.get("plant"), forest, borrowed, warning
    )
    legend = replace(legend, is_contradicted=found.is_contradicted and not to_list)
    if borrowed and classes and not run.given("C_RASTER"):
        _log(legend, classes, progress)
    return legend


def _product_of(
    run: Run, land: ClassMap, names: dict[int, str], own: FactorTable | None, progress: Progress
) -> Recognition:
    if land.by_name:
        return Recognition(None, tr("It holds names, and products are known by their codes."))
    if not run.choice("COVER_PRODUCT"):
        found = recognise(land.codes, land.title, names, land.facts)
        if own and found.product and found.by_codes_alone and not _bears_out(own, found.product):
            return Recognition(None)
        return found
    product = chosen_product(run.choice("COVER_PRODUCT"), land.codes)
    check_fit(product, land.codes - (set(map(int, own.codes)) if own else set()), land.facts)
    if against := [found.text for found in misplaced_classes(product, land.codes, land.facts)]:
        text = tr("Check that “{0}” really is {1}.").format(land.title, product.title)
        progress.warn(" ".join([text, *against]))
    return Recognition(product)


def _bears_out(own: FactorTable, product: Product) -> bool:
    """Whether the product's forest erodes less, by the user's table, than the land to plant."""
    known = _with_c(own)
    forest = min((own.value("C_COLUMN", c) for c in known & product.of_kind("forest")), default=-1)
    planted = known.intersection(product.table.flagged["plant"])
    return all(own.value("C_COLUMN", code) > forest for code in planted)


def _in_codes_of(own: FactorTable, land: ClassMap) -> ClassMap:
    """Names that the table lacks get codes that it lacks too, so that they are reported."""
    if not own.recoded:
        return land
    lacking = sorted(land.names.keys() - own.recoded.keys())
    spare = {code: int(own.codes.max()) + i for i, code in enumerate(lacking, 1)}
    return land.recoded({**own.recoded, **spare})


def _with_c(classes: FactorTable) -> set[int]:
    return set(map(int, classes.codes[~np.isnan(classes.values["C_COLUMN"])]))


def _filled(own: FactorTable | None, usual: FactorTable) -> tuple[FactorTable, set[int]]:
    """The user's table with the product's C where it has none, and those classes."""
    if own is None:
        return usual, _with_c(usual)
    codes, borrowed = np.union1d(own.codes, usual.codes), _with_c(usual) - _with_c(own)
    values = {name: np.array([own.value(name, code) for code in codes]) for name in own.values}
    for code in borrowed:
        values["C_COLUMN"][codes == code] = usual.value("C_COLUMN", code)
    return replace(own, codes=codes, values=values), borrowed


def _without_gaps(land: ClassMap, gaps: set[int], progress: Progress) -> ClassMap:
    if present := gaps & land.codes:
        land.classes[np.isin(land.classes, list(present))] = np.nan
        progress.note(
            tr_n(
                "In this product this code means no data: {0}.",
                "In this product these codes mean no data: {0}.",
                len(present),
            ).format(listed(present))
        )
    return replace(land, codes=land.codes - gaps)


def _without_unknown(
    land: ClassMap, product: Product, known: set[int], progress: Progress
) -> ClassMap:
    if unknown := product.strangers(land.codes) - known:
        land.classes[np.isin(land.classes, list(unknown))] = np.nan
        text = tr_n(
            "The plugin's table of {0} lacks this class: {1}. Its cells count as nodata; to use "
            "them, choose the product and give the class a row in a table of C.",
            "The plugin's table of {0} lacks these classes: {1}. Their cells count as nodata; to "
            "use them, choose the product and give each class a row in a table of C.",
            len(unknown),
        )
        is_minor = is_negligible(land.facts.share(unknown), 1)
        progress.warn(text.format(product.title, listed(unknown)), minor=is_minor)
    return replace(land, codes=land.codes - unknown)


def _log(legend: Legend, classes: FactorTable, progress: Progress) -> None:
    rows = "; ".join(
        f"{code} {legend.land.names[code]}: " + localized(f"{classes.value('C_COLUMN', code):g}")
        for code in sorted(legend.from_product)
    )
    text = f"{legend.source} {tr('C by class: {0}.').format(rows)}"
    check_product(legend, progress)
    progress.note(text)


def check_product(legend: Legend, progress: Progress) -> None:
    """Call it where C or the candidate land comes from the product."""
    if legend.product and legend.warning:
        text = tr("“{0}” was taken to be {1}, which may be wrong.")
        text = f"{text.format(legend.land.title, legend.product.title)} {legend.warning}"
        if legend.is_contradicted:
            progress.doubt("product", "COVER_PRODUCT", text)
        else:
            progress.warn(text)
