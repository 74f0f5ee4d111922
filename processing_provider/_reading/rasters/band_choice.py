"""Chooses the band of a raster that holds what a parameter asks for."""

from __future__ import annotations

import re
from typing import NamedTuple

from ....algorithms._runtime.messages import InputError, tr

_HEIGHTS = r"elev\w*|height\w*|altitud\w*|dem|dtm|dsm|md[et]|z|h(ö|oe?)he\w*"
_COVER = r"land ?(cover|use)|lulc|lc|cover|class(es|ification)?|label|map|cobertura"
_DERIVED = (
    r"slope|pendiente|aspect|(hill)?shade\w*|curvature|accumulation|direction|erosion|"
    r"mask|msk|num|count|qa|quality|error|uncertainty|confidence|probability|std\w*"
)
_YEAR = re.compile(r"(?<!\d)((?:19|20)\d\d)(?:[01]\d[0-3]\d)?(?!\d)")
_MONTHS, _YEARLY = 12, ("RAINFALL_RASTER", "R_RASTER")
# For each parameter: what its band tends to be called, and what other bands do.
_NAMES = {
    "DEM": (_HEIGHTS, rf"{_DERIVED}|land ?(cover|use)|lulc|canopy"),
    "LAND_COVER": (_COVER, rf"{_DERIVED}|{_HEIGHTS}"),
}


class BandLabel(NamedTuple):
    number: int  # from 1
    name: str
    is_alpha: bool = False
    time: float | None = None  # a year, or any number that grows with the date, from its tags


class BandChoice(NamedTuple):
    number: int
    note: str = ""
    doubt: str = ""
    others: tuple[int, ...] = ()  # bands that it is averaged with


def choose_band(name: str, title: str, bands: list[BandLabel], chosen: int | None) -> BandChoice:
    """The band asked for, else the only one, else the one named for the job, else the first.

    Of a land cover for several years it is the latest, and of rain or R their mean.
    """
    data = [band for band in bands if not band.is_alpha] or bands
    if chosen is not None:
        if chosen not in [band.number for band in data]:
            text = tr("“{0}” has no band {1} with values. Choose one of these: {2}.")
            raise InputError(f"{name}_BAND", text.format(title, chosen, _listed(data)))
        return BandChoice(chosen)
    usual, foreign = _NAMES.get(name, ("", ""))
    fitting = [band for band in data if _says(band, usual) and not _says(band, foreign)]
    if len(data) > 1 and name == "LAND_COVER":
        maps = fitting or [band for band in data if not _says(band, foreign)]
        if (latest := _latest(name, title, maps)) is not None:
            text = tr("“{0}” holds several years. The latest is used: band {1}.")
            return BandChoice(latest.number, note=text.format(title, _listed([latest])))
    if len(data) > 1 and name in _YEARLY and _are_years_in_a_row(data):
        text = tr("“{0}” holds several years. Their mean is used: bands {1}.")
        first, *others = (band.number for band in data)
        return BandChoice(first, text.format(title, _listed(data)), others=tuple(others))
    if len(data) == _MONTHS and name in _YEARLY and len({_year(b.name) for b in data}) < _MONTHS:
        text = tr(
            "“{0}” has 12 bands, which look like months, but this input is for a whole year. Add "
            "them up in the Raster Calculator."
        )
        raise InputError(name, text.format(title))
    if len(data) > 1 and len(fitting) == 1:
        text = tr("Of the bands of “{0}”, {1} is used, for its name.")
        return BandChoice(fitting[0].number, note=text.format(title, _listed(fitting)))
    # A lone band gets the benefit of the doubt: a forest mask is a land cover.
    doubted = len(data) > 1 or (name == "DEM" and not _says(data[0], usual))
    if (doubted and _says(data[0], foreign)) or (fitting and data[0] not in fitting):
        text = tr(
            "The names of the bands of “{0}” do not show which one this input needs: {1}. Choose "
            "another raster, or the band under the advanced parameters ({2})."
        )
        raise InputError(name, text.format(title, _listed(data), f"{name}_BAND"))
    if len(data) == 1:
        return BandChoice(data[0].number)
    text = tr(
        "“{0}” has {1} bands: {2}. The first would be used. Choose the band, or give a raster of "
        "that band alone."
    )
    return BandChoice(data[0].number, doubt=text.format(title, len(data), _listed(data)))


def _latest(name: str, title: str, bands: list[BandLabel]) -> BandLabel | None:
    """The latest year's band, or None if they are not years. An error if that is unclear."""
    if len(bands) < 2:
        return None
    for times in ([_year(band.name) for band in bands], [band.time for band in bands]):
        known = [time for time in times if time is not None]
        if len(known) == len(bands) and known.count(max(known)) == 1:
            return bands[known.index(max(known))]
    if len(_YEAR.findall(title)) > 1 or any(_year(band.name) for band in bands):
        text = tr(
            "“{0}” seems to hold several years, but its bands do not show which is the latest: "
            "{1}. Choose the band under the advanced parameters ({2})."
        )
        raise InputError(name, text.format(title, _listed(bands), f"{name}_BAND"))
    return None


def _are_years_in_a_row(bands: list[BandLabel]) -> bool:
    """Whether they hold one thing for each of some years, by their names or their times."""
    years = sorted(_year(band.name) or 0 for band in bands)
    is_one_thing = len({re.sub(r"\d", "", band.name) for band in bands}) == 1
    if is_one_thing and all(b - a == 1 for a, b in zip(years, years[1:])):
        return True
    times = [band.time or 0 for band in bands]
    steps = [b - a for a, b in zip(times, times[1:])]
    return any(all(365 <= step / day <= 366 for step in steps) for day in (1, 24, 86_400))


def _year(name: str) -> float | None:
    return max(map(float, _YEAR.findall(name)), default=None)


def _says(band: BandLabel, words: str) -> bool:
    spaced = re.sub(r"[\W\d_]+", " ", band.name.lower())
    return bool(words and re.search(rf"\b({words})\b", spaced))


def _listed(bands: list[BandLabel]) -> str:
    shown = [f"{band.number} ({band.name})" if band.name else str(band.number) for band in bands]
    return ", ".join(shown[:12] + ["…"] * (len(shown) > 12))
