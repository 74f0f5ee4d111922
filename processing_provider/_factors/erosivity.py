"""R: the rainfall's erosivity."""

from __future__ import annotations

from typing import Any

import numpy as np

from ...algorithms._runtime.messages import InputError, tr
from ...algorithms._runtime.progress import Progress
from .._parameters.definitions import advanced, optional_raster
from .reader import FactorReader, factor_number

_DRY, _WET, _WETTEST = 100, 2000, 15_000  # mm a year


def erosivity_parameters() -> list[Any]:
    return [
        factor_number(
            "R",
            tr("Rainfall erosivity R, MJ·mm/(ha·h·yr)"),
            tr(
                "One value for the whole DEM; if you lack it, give the yearly rainfall. Some "
                "hundreds in northern Europe, several thousand in the humid tropics."
            ),
        ),
        advanced(
            optional_raster(
                "R_RASTER", tr("R as a raster, MJ·mm/(ha·h·yr)"), tr("Used in place of R.")
            )
        ),
        factor_number(
            "RAINFALL",
            tr("Yearly rainfall, mm (in place of R)"),
            tr(
                "R is estimated from it by an equation fitted to the United States. Elsewhere "
                "that is rough, so prefer a local R."
            ),
        ),
        advanced(
            optional_raster(
                "RAINFALL_RASTER",
                tr("Yearly rainfall as a raster, mm"),
                tr("Used in place of the one number for the rainfall."),
            )
        ),
    ]


def read_erosivity(reader: FactorReader, source: str, progress: Progress) -> np.ndarray:
    if source.startswith("RAINFALL"):
        return _from_rainfall(reader, source, progress)
    return reader.read(source, progress)


def check_erosivity(r: np.ndarray, source: str, progress: Progress) -> None:
    """An R that is estimated from the rainfall was checked as rainfall."""
    highest = float(np.nanmax(r))
    if not source.startswith("RAINFALL") and not 100 <= highest <= 40_000:
        text = tr(
            "R reaches {0:g}; outside deserts it is 100 to 40,000 MJ·mm/(ha·h·yr). Multiply an R "
            "in US units by 17.02, and one in N/h by 10."
        )
        progress.doubt("units", source, text.format(highest))


def _from_rainfall(reader: FactorReader, source: str, progress: Progress) -> np.ndarray:
    from ...algorithms._erosion.erosivity import renard_freimund_r

    rainfall = reader.read(source, progress)
    highest = float(np.nanmax(rainfall))
    if not 0 < highest <= _WETTEST:
        text = tr(
            "It reaches {0:,g} mm, which no place gets in a year. Check its unit, or clear it."
        )
        raise InputError(source, text.format(highest))
    r = renard_freimund_r(rainfall)
    if highest < _DRY:
        text = tr(
            "The rainfall reaches only {0:g} mm a year. If it is in metres or inches, or for a day "
            "or a month, give the millimetres of a whole year."
        )
        progress.doubt("units", source, text.format(highest))
    elif highest > _WET:
        text = tr(
            "From {0:,g} mm of rain the equation gives R = {1:,.0f}. It grows with the square of "
            "the rainfall and may be far too high in so wet a climate; give a local R if you can."
        )
        progress.warn(text.format(highest, np.nanmax(r)))
    text = tr(
        "R is estimated from the yearly rainfall, as {0:,.0f} on average, by the equation of "
        "Renard and Freimund (1994) for the United States."
    )
    reader.estimated(text.format(np.nanmean(r)))
    return r
