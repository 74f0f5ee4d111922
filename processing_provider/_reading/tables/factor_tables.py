"""The columns of the cover table and the soil table, by their usual names."""

from __future__ import annotations

import re
from collections.abc import Callable
from dataclasses import replace

import numpy as np

from ....algorithms._runtime.messages import InputError, tr, tr_n
from ....algorithms._runtime.progress import Progress
from ..inputs import Inputs
from ..units import SSURGO_SANDS, erodibility_factor, names_ssurgo_k, ssurgo_doubt
from .class_table import FactorTable, read_table
from .header import Column, plain_title
from .key_column import OnMap

TEXTURE = (  # in the order of Wischmeier's equation
    "SILT_COLUMN",
    "VERY_FINE_SAND_COLUMN",
    "CLAY_COLUMN",
    "ORGANIC_MATTER_COLUMN",
    "STRUCTURE_COLUMN",
    "PERMEABILITY_COLUMN",
)
PHOSPHORUS = ("load_p", "eff_p", "crit_len_p")
LOAD_TYPE, LOAD_TYPES = "load_type_p", ("measured-runoff", "application-rate")
_CODES = ("code", "lucode", "lc_value", "class_code")
_VAGUE_CODES = ("value", "gridcode", "class", "class_id", "id")
_LARGEST_FACTOR = 1.5  # freshly tilled soil can erode a little faster than the unit plot


def cover_table(
    inputs: Inputs, chosen: Callable[[str], str], progress: Progress, on_map: OnMap | None = None
) -> FactorTable:
    """C, and P if the table has it. `chosen` gives the text of a parameter."""
    columns = [
        _cover_code(),
        Column("C_COLUMN", tr("C factor"), factor_names("c"), (), 0, _LARGEST_FACTOR),
        Column("P_COLUMN", tr("P factor"), factor_names("p"), (), 0, _LARGEST_FACTOR),
    ]
    columns = [replace(column, chosen=chosen(column.parameter).strip()) for column in columns]
    sheets = inputs.sheets("COVER_TABLE", progress)
    return read_table("COVER_TABLE", sheets, columns, [columns[:2]], progress, on_map)


def phosphorus_table(
    inputs: Inputs, chosen: Callable[[str], str], progress: Progress, on_map: OnMap
) -> FactorTable:
    """The cover table's columns of `PHOSPHORUS`, and its `LOAD_TYPE` if it has that."""
    load, efficiency, length = PHOSPHORUS
    columns = [
        replace(_cover_code(), chosen=chosen("COVER_CODE_COLUMN").strip()),
        Column(load, tr("phosphorus load"), (load,), (), 0, 10_000),
        Column(efficiency, tr("retention efficiency"), (efficiency,), (), 0, 1),
        Column(length, tr("critical length"), (length,), (), 0, 100_000),
        Column(LOAD_TYPE, tr("kind of load"), (LOAD_TYPE,), words=LOAD_TYPES),
    ]
    sheets = inputs.sheets("COVER_TABLE", progress)
    return read_table("COVER_TABLE", sheets, columns, [columns[:4]], progress, on_map)


def names_phosphorus(inputs: Inputs, progress: Progress) -> bool:
    """Whether any cell of the cover table is the title of its loads."""
    rows = (row for sheet in inputs.sheets("COVER_TABLE", progress) for row in sheet.rows)
    return any(plain_title(PHOSPHORUS[0]) in map(plain_title, row.cells) for row in rows)


def _cover_code() -> Column:
    codes = (*_CODES, "lc_code", "lulc_code", "landcover_code")
    return Column("COVER_CODE_COLUMN", tr("class code"), codes, _VAGUE_CODES)


def soil_table(
    inputs: Inputs, chosen: Callable[[str], str], progress: Progress, on_map: OnMap | None = None
) -> FactorTable:
    """K, or all of `TEXTURE`, or both; empty for the classes that the map lacks."""
    codes = (*_CODES, "soil_code", "soil_id")
    columns = [
        Column("SOIL_CODE_COLUMN", tr("class code"), codes, (*_VAGUE_CODES, "mukey", "soil")),
        Column(
            "K_COLUMN",
            tr("K factor"),
            factor_names("k"),
            ("kffact", "kwfact", "kfactws", "kfactrf"),
            0,
            999,
        ),
        *_texture_columns(),
    ]
    columns = [replace(column, chosen=chosen(column.parameter).strip()) for column in columns]
    code, k, *texture = columns
    sheets = inputs.sheets("SOIL_TABLE", progress)
    needs = [[code, k], [code, *texture]]
    table = read_table("SOIL_TABLE", sheets, columns, needs, progress, on_map)
    if "K_COLUMN" in table.values and _is_us_survey(table, chosen, progress):
        table.titles["K_COLUMN"] += " (US)"
    if on_map is not None:
        for values in table.values.values():
            values[~np.isin(table.codes, list(on_map.codes))] = np.nan
    if TEXTURE[0] in table.values:
        _check_texture(table)
    return table


def _is_us_survey(table: FactorTable, chosen: Callable[[str], str], progress: Progress) -> bool:
    """Whether K is named as SSURGO's, states no unit, and has not been converted already."""
    title, k = table.titles["K_COLUMN"], table.values["K_COLUMN"]
    k = k[k > 0]
    is_bare = re.fullmatch(r"[\w ]+", title) and erodibility_factor(title) == 1
    if not (names_ssurgo_k(title) and is_bare and len(k)) or k.max() > 1:
        return False
    if k.max() > 0.1 or np.isin(k, SSURGO_SANDS).all():
        return True
    if np.allclose(k, k.round(2)) and chosen("K_UNIT") in ("", "0"):
        progress.doubt("units", table.name, ssurgo_doubt(title))
    return False


def factor_names(letter: str) -> tuple[str, ...]:
    forms = (
        "{}",
        "{}_factor",
        "usle_{}",
        "rusle_{}",
        "factor_{}",
        "{}_usle",
        "{}_value",
        "{}_fact",
    )
    return tuple(form.format(letter) for form in forms)


def _texture_columns() -> list[Column]:
    def percent(parameter: str, label: str, *names: str) -> Column:
        endings = ("", "_pct", "_percent")
        usual = tuple(name + ending for ending in endings for name in names)
        return Column(parameter, label, usual, (), 0, 100, is_percent=True)

    silt, sand, clay, organic, structure, permeability = TEXTURE
    structures = ("structure", "structure_code", "struct")
    permeabilities = ("permeability", "permeability_code", "permeability_class", "perm")
    return [
        percent(silt, tr("percentage of silt"), "silt"),
        percent(sand, tr("percentage of very fine sand"), "very_fine_sand", "vfs", "vf_sand"),
        percent(clay, tr("percentage of clay"), "clay"),
        percent(organic, tr("percentage of organic matter"), "organic_matter", "om", "som"),
        Column(structure, tr("structure code"), structures, (), 1, 4),
        Column(permeability, tr("permeability code"), permeabilities, (), 1, 6),
    ]


def _check_texture(table: FactorTable) -> None:
    total = np.sum([table.values[column] for column in TEXTURE[:3]], axis=0)
    if (total > 101).any():
        text = tr_n(
            "Silt, very fine sand and clay add up to more than 100% for class {0}.",
            "Silt, very fine sand and clay add up to more than 100% for the classes {0}.",
            np.count_nonzero(total > 101),
        )
        codes = ", ".join(f"{code:.0f}" for code in table.codes[total > 101])
        raise InputError(table.name, text.format(codes))
    if (total > 0).any() and not (total > 1.01).any():
        text = tr("Silt, very fine sand and clay look like fractions. Give them in percent.")
        raise InputError(table.name, text)
