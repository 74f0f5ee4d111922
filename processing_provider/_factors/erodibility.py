"""K: the soil's erodibility."""

from __future__ import annotations

import math
from typing import Any

import numpy as np
from qgis.core import QgsProcessingParameterEnum

from ...algorithms._runtime.messages import tr, tr_n
from ...algorithms._runtime.progress import Progress
from .._parameters.definitions import advanced, choice, described, optional_raster, table
from .._reading import TEXTURE, FactorTable, look_up, soil_table
from .._reading.tables.key_column import OnMap
from .._reading.tables.lookup import codes_in
from .._reading.units import US_K, converted, erodibility_factor, names_ssurgo_k, ssurgo_doubt
from .._running.run import Run
from .reader import FactorReader, column_parameters, factor_number

_K_UNITS = (1.0, US_K, 0.001)  # to t·h/(MJ·mm), in the order of K_UNIT


def erodibility_parameters(of_model: bool) -> list[Any]:
    texture = _texture_parameter()
    return [
        factor_number(
            "K",
            tr("Soil erodibility K, t·h/(MJ·mm)"),
            tr(
                "One value for the whole DEM; if you lack it, choose the soil's texture. About "
                "0.01 for sand and 0.05 for silt loam."
            ),
        ),
        advanced(texture) if of_model else texture,
        advanced(
            optional_raster(
                "K_RASTER",
                tr("K as a raster, t·h/(MJ·mm)"),
                tr("Used in place of K and the soil map."),
            )
        ),
        advanced(
            optional_raster(
                "SOIL",
                tr("Soil map"),
                tr(
                    "Whole-number class codes. With its table, it is used in place of the number K."
                ),
            )
        ),
        advanced(
            table(
                "SOIL_TABLE",
                tr("Table of K or texture for each soil class"),
                tr(
                    "A row per class, with its code and K (k, k_factor or usle_k). Where K is "
                    "absent it is computed from the columns silt, very_fine_sand, clay and "
                    "organic_matter, in percent, with structure (1 to 4) and permeability (1 to 6)."
                ),
            )
        ),
        advanced(_unit_parameter()),
        *_column_parameters(),
    ]


def _textures() -> list[tuple[str, float]]:
    """K in US units at average organic matter, from OMAFRA by way of InVEST's guide."""
    return [
        (tr("Heavy clay"), 0.17),
        (tr("Clay"), 0.22),
        (tr("Silty clay"), 0.26),
        (tr("Clay loam"), 0.30),
        (tr("Silty clay loam"), 0.32),
        (tr("Sandy clay loam"), 0.20),
        (tr("Silt loam"), 0.38),
        (tr("Loam"), 0.30),
        (tr("Very fine sandy loam"), 0.35),
        (tr("Fine sandy loam"), 0.18),
        (tr("Sandy loam"), 0.13),
        (tr("Loamy fine sand"), 0.11),
        (tr("Loamy sand"), 0.04),
        (tr("Fine sand"), 0.08),
        (tr("Sand"), 0.02),
        (tr("Coarse sandy loam"), 0.07),
        (tr("Loamy very fine sand"), 0.39),
        (tr("Very fine sand"), 0.43),
    ]


def _texture_parameter() -> Any:
    label, names = tr("Soil texture (in place of K)"), [name for name, _ in _textures()]
    parameter = QgsProcessingParameterEnum("SOIL_TEXTURE", label, names, optional=True)
    return described(parameter, tr("Gives one K for the whole DEM, typical of that texture."))


def _unit_parameter() -> Any:
    units = [
        tr("t·h/(MJ·mm), as in 0.04"),
        tr("US customary, as in 0.30"),
        tr("kg·h/(MJ·mm), or times 1000, as in 40"),
    ]
    help_text = tr(
        "Applies to K as a number, a raster or a column, and not to R. Under the first choice, a "
        "unit that the file states is converted."
    )
    return choice("K_UNIT", tr("Unit of K"), help_text, units)


def _column_parameters() -> list[Any]:
    silt, sand, clay, organic_matter, structure, permeability = TEXTURE
    codes = {
        structure: tr("1 very fine granular, 2 fine granular, 3 coarse granular, 4 blocky."),
        permeability: tr("From 1, rapid, to 6, very slow."),
    }
    labels = {
        "SOIL_CODE_COLUMN": tr("Soil table: column of class codes"),
        "K_COLUMN": tr("Soil table: column of K"),
        silt: tr("Soil table: column of silt, %"),
        sand: tr("Soil table: column of very fine sand, %"),
        clay: tr("Soil table: column of clay, %"),
        organic_matter: tr("Soil table: column of organic matter, %"),
        structure: tr("Soil table: column of structure codes"),
        permeability: tr("Soil table: column of permeability codes"),
    }
    return column_parameters(labels, codes)


def read_erodibility(reader: FactorReader, source: str, progress: Progress) -> np.ndarray:
    run = reader.run
    if source == "SOIL_TEXTURE":
        name, customary = _textures()[run.choice(source)]
        text = tr("K is {0:.3g}, the typical value for the soil's texture ({1}) in OMAFRA's table.")
        reader.estimated(text.format(customary * _K_UNITS[1], name))
        return np.array(customary * _K_UNITS[1])
    if source == "SOIL":
        k = _k_of_soil_map(reader, progress)
    else:
        unit = _k_unit(run, source, run.inputs.unit(source) if source == "K_RASTER" else "")
        k = np.asarray(reader.read(source, progress).astype(np.float64) * unit)
        title = run.inputs.layer_name(source)
        if unit == 1 and names_ssurgo_k(title) and np.nanmax(k) < 0.1001:
            if np.allclose(k, k.round(2), equal_nan=True):
                progress.doubt("units", source, ssurgo_doubt(title))
    return k


def _k_of_soil_map(reader: FactorReader, progress: Progress) -> np.ndarray:
    run, stage = reader.run, progress.split(read=1, look_up=1)
    soils = reader.on_dem("SOIL", run.inputs.classes("SOIL", reader.grid, stage.read))
    reader.keep_gaps("SOIL", soils)
    table = soil_table(run.inputs, run.text, progress, OnMap(codes_in(soils, progress)))
    names, unit = (
        run.inputs.class_names("SOIL"),
        _k_unit(run, "SOIL_TABLE", table.titles.get("K_COLUMN", "")),
    )
    return look_up(soils, names, table, _soil_k(table, unit, progress), stage.look_up)


def _k_unit(run: Run, source: str, stated: str) -> float:
    """The unit that the user chose, or else the one that the file has `stated`."""
    unit, own = _K_UNITS[run.choice("K_UNIT")], erodibility_factor(stated)
    if own not in (1, unit) and unit != 1:
        text = tr("“{0}” is stated in “{1}”, but the unit of K that you chose is used.")
        run.progress.warn(text.format(run.inputs.layer_name(source), stated))
    elif own != unit == 1:
        run.progress.note(converted(run.inputs.layer_name(source), stated, own, "t·h/(MJ·mm)"))
        return own
    if unit == 1:
        return unit
    if source == "K_RASTER" and math.isclose(run.inputs.scale(source), unit, rel_tol=1e-6):
        run.progress.note(tr("The K raster declares that unit itself, so it is applied once."))
        return 1.0
    run.progress.note(tr("K values are multiplied by {0:g} to give t·h/(MJ·mm).").format(unit))
    return unit


def check_erodibility(k: np.ndarray, source: str, progress: Progress) -> None:
    highest = float(np.nanmax(k))
    if highest > 1:
        cause = tr("It looks multiplied by 1000: if so, set the unit of K [K_UNIT].")
    elif highest > 0.1 * (1 + 1e-6):  # a raster holds 0.1 a little too high
        cause = tr(
            "It looks to be in US units: if so, set the unit of K [K_UNIT]. "
            "With both K and R in US units, or both in German ones, convert both."
        )
    elif highest < 0.001:
        cause = tr("Check the unit of K [K_UNIT].")
    else:
        return
    text = tr("K reaches {0:.3g}, but soils have 0.001 to 0.1 t·h/(MJ·mm). {1}")
    progress.doubt("units", source, text.format(highest, cause))


def _soil_k(table: FactorTable, unit: float, progress: Progress) -> np.ndarray:
    """The K in the table, or else that of the soil's texture."""
    from ...algorithms._erosion.erodibility import wischmeier_k

    k = table.values.get("K_COLUMN", np.full(len(table.codes), np.nan)) * unit
    if TEXTURE[0] not in table.values:
        return k
    silt, sand, _, organic_matter, _, _ = texture = [table.values[name] for name in TEXTURE]
    computed = wischmeier_k(*texture)
    if not (np.isnan(k) & ~np.isnan(computed)).any():
        return k
    progress.note(tr("K comes from texture, by Wischmeier's equation, where the table has none."))
    doubtful = np.isnan(k) & ((silt + sand > 70) | (organic_matter > 4) | (computed < 0))
    if doubtful.any():
        text = tr_n(
            "Wischmeier's equation holds up to 70% silt and very fine sand and 4% organic matter, "
            "and a K below 0 counts as 0. Consider giving K itself for the soil class {0}.",
            "Wischmeier's equation holds up to 70% silt and very fine sand and 4% organic matter, "
            "and a K below 0 counts as 0. Consider giving K itself for the soil classes {0}.",
            np.count_nonzero(doubtful),
        )
        progress.warn(text.format(", ".join(f"{code:.0f}" for code in table.codes[doubtful])))
    return np.where(np.isnan(k), np.maximum(computed, 0), k)
