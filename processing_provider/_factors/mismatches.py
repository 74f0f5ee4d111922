"""The evidence that a land cover is not the product whose codes it has."""

from __future__ import annotations

import math
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from ...algorithms._runtime.messages import tr
from .._reading.classes.map_facts import MapFacts
from .products import Product

_SOME, _MUCH = 0.01, 0.05  # of the map: less than this may be the product's own mistakes
_HILLSIDE = 5.0  # degrees
_LEAST_MEASURED = 20  # cells
# By latitude, the height in metres below which hardly any lasting snow or ice lies.
_LOWEST_ICE = ((0, 25, 35, 42, 46), (3500, 3000, 1500, 500, -500))
_POLAR = 58  # degrees of latitude from which ice may well lie below the other land
_SAME_CELL = 0.3  # of a cell's size; one in degrees is no round number of metres
_SAME_COLOUR = 16  # of 255, in each of red, green and blue


class Mismatch(NamedTuple):
    text: str
    is_grave: bool = True  # otherwise a real map of the product may well be so


def mismatches(product: Product, codes: set[int], facts: MapFacts) -> list[Mismatch]:
    return [
        *_of_place(product, facts),
        *misplaced_classes(product, codes, facts),
        *_of_colours(product, codes, facts),
        *_lack_of_farms(product, codes, facts),
        *_of_cell_size(product, facts),
    ]


def has_its_colours(product: Product, codes: set[int], facts: MapFacts) -> bool:
    """Whether the file has the colour table that the product is published with."""
    pairs = [
        (bytes.fromhex(product.rows[code]["colour"]), facts.colours[code])
        for code in codes & product.rows.keys() & facts.colours.keys()
        if product.rows[code]["colour"]
    ]
    alike = sum(all(abs(a - b) <= _SAME_COLOUR for a, b in zip(*pair)) for pair in pairs)
    return alike >= max(2, 0.8 * len(pairs))


def misplaced_classes(product: Product, codes: set[int], facts: MapFacts) -> Iterator[Mismatch]:
    """A mismatch for each class that cannot lie where the map has it."""
    latitude = abs(facts.place[1]) if facts.place else math.nan
    for code in sorted(codes & product.rows.keys()):
        row, share, setting = product.rows[code], facts.share([code]), facts.settings.get(code)
        low, high = map(float, row["latitudes"].split() or (0, 90))
        where = ""
        if share < _SOME:
            continue
        if latitude < low or latitude > high:
            where = tr("at a latitude of {0:.0f}°").format(latitude)
        elif setting is None or facts.whole is None:
            continue
        elif row["kind"] == "water" and setting.inner_cells >= _LEAST_MEASURED:
            if setting.slope > max(_HILLSIDE, facts.whole.slope / 2):
                where = tr("on slopes of {0:.0f}°").format(setting.slope)
        elif row["kind"] == "ice":
            is_below = share >= _MUCH and latitude < _POLAR and setting.height < facts.whole.height
            if is_below or setting.height < np.interp(latitude, *_LOWEST_ICE):
                where = tr("as low as {0:,.0f} m").format(setting.height)
        if where:
            text = tr("Class {0} would be “{1}”, on {2:.0%} of the map and {3}.")
            yield Mismatch(text.format(str(code), row["name"], share, where))


def _of_place(product: Product, facts: MapFacts) -> Iterator[Mismatch]:
    if facts.place is None or not product.covers:
        return
    x, y = facts.place
    if not any(
        west <= x <= east and south <= y <= north for west, south, east, north in product.covers
    ):
        text = tr(
            "The map lies at longitude {0:.0f}°, latitude {1:.0f}°, which {2} does not cover."
        )
        yield Mismatch(text.format(x, y, product.title))


def _of_colours(product: Product, codes: set[int], facts: MapFacts) -> Iterator[Mismatch]:
    """A mismatch if the file draws land in blue, and water not: hardly any legend does."""
    coloured = codes & facts.colours.keys() & product.rows.keys()
    blue = {code for code in coloured if _is_blue(*facts.colours[code])}
    water = coloured & product.of_kind("water")
    if has_its_colours(product, codes, facts) or blue & water:
        return
    dry = set[int]().union(*map(product.of_kind, ("forest", "farm", "built")))
    if wrong := sorted(blue if water else blue & dry):
        text = tr("The file draws class {0} in the blue of water, though it would be “{1}”.")
        yield Mismatch(text.format(str(wrong[0]), product.rows[wrong[0]]["name"]), bool(water))


def _is_blue(red: int, green: int, blue: int) -> bool:
    return blue > red + 60 and blue >= green


def _lack_of_farms(product: Product, codes: set[int], facts: MapFacts) -> Iterator[Mismatch]:
    if not codes & product.of_kind("farm") and facts.share(product.of_kind("built")) >= _SOME:
        yield Mismatch(tr("It would have settlements, but no farmland or grassland at all."), False)


def _of_cell_size(product: Product, facts: MapFacts) -> Iterator[Mismatch]:
    size = facts.cell_metres
    if size and not any(abs(size / usual - 1) <= _SAME_CELL for usual in product.cells):
        text = tr("Its cells are {0:,.0f} m wide, and those of {1} are {2:g} m.")
        yield Mismatch(text.format(size, product.title, product.cells[0]), False)
