"""The public land-cover maps whose classes and C values ship with the plugin."""

from __future__ import annotations

import csv
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

import numpy as np

from ...algorithms._runtime.messages import tr
from .._reading import FactorTable

FOLDER = Path(__file__).resolve().parents[2] / "resources" / "cover"
_CORINE = r"corine|(?<![a-z])clc(?!d)"
Box = tuple[float, float, float, float]  # west, south, east and north, in degrees
_EUROPE = ((-32, 27, 45, 72), (-64, 2, -51, 19), (44, -22, 56, -12))  # with overseas France
_UNITED_STATES = ((-126, 24, -66, 50), (-180, 18, -129, 72), (172, 51, 180, 54), (-68, 17, -64, 19))
_MAPBIOMAS = ((-93, -56, -28, 14), (94, -11, 142, 7))  # South America and Indonesia


@dataclass(frozen=True)
class Product:
    """`signs` are groups of codes. A real map of the product has one of each."""

    choice: int  # of COVER_PRODUCT
    title: str
    file: str
    hint: str  # a pattern for the names that its files come with
    forest: int  # the class that planted land becomes
    gaps: tuple[int, ...]  # codes that mean no data
    signs: (
        tuple[tuple[int, ...], ...] | None
    ) = ()  # None: its codes say nothing, as any map has them
    column: str = "code"
    cells: tuple[float, ...] = ()  # the sizes that it is published in, metres
    covers: tuple[Box, ...] = ()  # none: the whole world

    @cached_property
    def rows(self) -> dict[int, dict[str, str]]:
        with (FOLDER / f"{self.file}.csv").open(encoding="utf-8", newline="") as file:
            return {int(row[self.column]): row for row in csv.DictReader(file)}

    @property
    def table(self) -> FactorTable:
        codes = sorted(self.rows)
        c = np.array([float(self.rows[code]["c"]) for code in codes])
        names = {code: self.rows[code]["name"] for code in codes}
        planted = [code for code in codes if self.rows[code]["plant"] == "1"]
        flagged = {"plant": planted, "new_forest": [self.forest]}
        return FactorTable("COVER_PRODUCT", np.array(codes, float), {"C_COLUMN": c}, names, flagged)

    @property
    def source(self) -> str:
        """A sentence on where its C values come from."""
        if self.file == "nlcd":
            return tr("Its C values are those of NOAA's QNSPECT.")
        if self.file == "corine":
            return tr("Its C values are European means of Panagos et al. (2015) and HydroMT-Wflow.")
        if self.file in ("worldcover", "copernicus"):
            return tr("Its C values are those of HydroMT-Wflow, which come from Europe.")
        return tr(
            "It has no published C values. These are model-labelled: each class has the C of the "
            "most similar class of WorldCover or CORINE."
        )

    def of_kind(self, kind: str) -> set[int]:
        """The classes that are water, ice, forest, farm (with grassland) or built."""
        return {code for code, row in self.rows.items() if row["kind"] == kind}

    def strangers(self, codes: set[int]) -> set[int]:
        return codes - self.rows.keys() - set(self.gaps)


PRODUCTS = (
    Product(1, "ESA WorldCover", "worldcover", r"world.?cover|esa.?wc", 10, (0, 255), cells=(10,)),
    Product(
        2,
        "CORINE",
        "corine",
        _CORINE,
        311,
        (0, 255, 990, 995, 999),
        cells=(100, 250),
        covers=_EUROPE,
    ),
    Product(
        2,
        "CORINE (1–44)",
        "corine",
        _CORINE,
        23,
        (-128, 0, 48, 49, 50, 128, 255),
        ((23, 24, 25), (12, 18, 20, 21)),
        column="number",
        cells=(100, 250),
        covers=_EUROPE,
    ),
    Product(3, "NLCD", "nlcd", r"nlcd", 41, (0, 127, 250, 255), cells=(30,), covers=_UNITED_STATES),
    Product(
        4,
        "Copernicus Global Land Cover",
        "copernicus",
        r"lc100|cgls|proba.?v",
        116,
        (0, 255),
        cells=(100,),
    ),
    Product(5, "Dynamic World", "dynamic_world", r"dynamic.?world", 1, (255,), None, cells=(10,)),
    Product(
        6,
        "Esri Land Cover",
        "esri",
        r"esri.*(lulc|cover)|io.?lulc",
        2,
        (0, 10, 255),
        None,
        cells=(10,),
    ),
    Product(
        7,
        "MapBiomas",
        "mapbiomas",
        r"map.?biomas|bra[sz]il.coverage",
        3,
        (0, 27, 255),
        ((3, 4), (15, 21), (24, 25, 33)),
        cells=(10, 30),
        covers=_MAPBIOMAS,
    ),
)


def product_titles() -> list[str]:
    """In the order of COVER_PRODUCT, from 1."""
    return [product.title for product in PRODUCTS if product.column == "code"]
