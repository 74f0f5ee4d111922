"""Reads the unit that a header, a field or a band states, as a factor to the unit that we use."""

from __future__ import annotations

import re
import unicodedata
from typing import NamedTuple

from ...algorithms._runtime.messages import InputError, tr
from ...algorithms._runtime.progress import Progress

_ACRE = 0.40468564224  # hectares
_SQUARE = (
    r"(?:{0}) ?(?:\^?2|\^?-2)|(?:sq|square) ?(?:{0})|(?:{0}) (?:cuadrados?|quadrados?|carrés?)"
)
_AREAS = (  # in hectares
    (r"ha|hect[aá]r\w*|hektar\w*|ettar[oi]|hm ?\^?-?2|公顷|га", 1.0),
    (r"ac|acres?", _ACRE),
    (_SQUARE.format(r"km|kilomet\w+") + "|平方公里", 100.0),
    (_SQUARE.format(r"m|met(?:er|re|ro)s?|mètres?") + "|qm|平方米", 1e-4),
    (_SQUARE.format("ft|foot|feet"), _ACRE / 43_560),
    (_SQUARE.format("yd|yards?"), _ACRE / 4840),
    (_SQUARE.format("mi|miles?"), _ACRE * 640),
    (r"mu|亩", 1 / 15),
    (r"rai", 0.16),
    (r"daa|de[ck]are?s?|dunams?|dönüm|stremma\w*", 0.1),
    (r"feddans?", 0.42),
)
_ANY_AREA = "|".join(words for words, _ in _AREAS)
_COUNT = r"(\d+(?:[ ,.]\d+)?) ?"
_THINGS = (
    r"trees?|plants?|stems?|seedlings?|saplings?|each|pieces?|parcels?|plots?|k?m|met(?:er|re)s?"
)
_LOCAL_AREAS = r"manzanas?|alqueires?|bighas?|fanega\w*|tareas?|cuerdas?|morgen|pixels?|cells?"
_PER = r"(?:/|\b(?:per|por|pro|par|je)\b|每)"
_YEAR = r"y|yrs?|years?|a|an|annum|a[nñ]o|année|jahr|年"
_PERIODS = (
    r"mo|mon|mths?|month\w*|mes|mês|mensua\w+|mensal|mois|monat\w*|月|d|days?|daily|d[ií]a|jour|tag"
    r"|日|weeks?|wk|dekad|pentad|season|event|s|sec|seconds?"
)
_MONTHS = (
    r"jan(uary)?|feb(ruary)?|march|apr(il)?|may|june?|july?|aug(ust)?|sep(t|tember)?|oct(ober)?"
    r"|nov(ember)?|dec(ember)?|month(ly)?|mensual"
)
_HOURS = r"h|hrs?|hours?"
_MONEY = (
    r"[$€\x80£¥₹]|eur|euros?|usd|gbp|chf|cad|aud|nzd|brl|cny|rmb|inr|sek|nok|dkk|pln|czk|zar|mxn"
)
_MULTIPLES = (
    (r"billions?|bn", 1e9),
    (r"crores?", 1e7),
    (rf"million\w*|mill[oó]n\w*|milh\w+|mio|mln|mn|m ?(?:{_MONEY})|(?:{_MONEY}) ?m|百万", 1e6),
    (r"lakhs?", 1e5),
    (r"万", 1e4),
    (
        rf"thousands?|tsd|tausend|mil|miles|mille|milliers?|ribu|千|k|k ?(?:{_MONEY})|teur"
        rf"|(?:{_MONEY})k|000s?",
        1e3,
    ),
    (r"hundreds?", 100.0),
    (r"cents?|ct|centavos?|pence", 0.01),
)
_POWER_OF_TEN = r"(?<![\d.,])(?:10 ?(?:\^|\*\*) ?(\d)|1e\+?0?(\d)|1((?:[ ,.']?0){2,}))(?![\d])"
_MASSES = (  # in tonnes
    (r"kg|kilogram\w*", 1e-3),
    (r"g|grams?", 1e-6),
    (r"lbs?|pounds?", 0.00045359237),
    (r"kt", 1e3),
    (r"(?:short|us) tons?", 0.90718474),
    (r"t|mg|tn|tons?|tonnes?|tonelad\w+", 1.0),
)
_DEPTHS = ((r"mm|millimet\w+", 1.0), (r"cm|centimet\w+", 10.0), (r"^in|inch\w*", 25.4))
_US_EROSION = r"acres?|ac|tonf|us|customary"
_US_R, _GERMAN_R = 17.02, 10.0
US_K = 0.1317
SSURGO_SANDS = (0.02, 0.05, 0.1)  # the survey's classes of K that could also be a K in our unit


class MoneyUnit(NamedTuple):
    multiple: float = 1.0  # 1000 for a price in thousands
    hectares: float = 1.0  # that the price is for

    @property
    def factor(self) -> float:
        return self.multiple / self.hectares


def money_unit(name: str, stated: str) -> MoneyUnit:
    """The unit of a price. The error names the parameter `name` if it is not for an area."""
    if re.search(r"\w\ufffd|\ufffd\w", stated):  # it may have been M€, or m²
        text = tr("A sign in “{0}” cannot be read. Save the file as UTF-8.")
        raise InputError(name, text.format(stated.strip()))
    text = re.sub(r"(?<!\d)(19|20)\d\d(?!\d)", " ", _plain(stated))  # the year of the prices
    text = re.sub(
        rf"(?:{_PER} ?\(?{_COUNT})?{_whole(_ANY_AREA)}|[\d,.]+ ?(?:{_THINGS}|years)", " ", text
    )
    power = re.search(_POWER_OF_TEN, text)
    multiple = 10.0 ** int(power[1] or power[2] or power[3].count("0")) if power else 1.0
    multiple *= _first(_MULTIPLES, re.sub(_POWER_OF_TEN, " ", text)) or 1.0
    return MoneyUnit(multiple, hectares_in(name, stated))


def say_money(label: str, stated: str, unit: MoneyUnit, progress: Progress) -> None:
    """Log the conversion. A multiple is a warning, as a budget may be in thousands too."""
    text = converted(label, stated, unit.factor, tr("money per hectare"))
    if unit.multiple != 1:
        progress.warn(f"{text} {tr('Give a budget in whole units of money, not in multiples.')}")
    elif unit.factor != 1:
        progress.note(text)


def converted(label: str, stated: str, factor: float, ours: str) -> str:
    text = tr("“{0}” is stated in “{1}”, and was multiplied by {2:,.6g} to give {3}.")
    return text.format(label, stated.strip(), factor, ours)


def hectares_in(name: str, stated: str) -> float:
    """The area that an amount is for; 1 if none is stated."""
    text = _plain(stated)
    areas = {size for words, size in _AREAS if _has(words, text)}
    if len(areas) == 1:
        count = re.search(rf"{_PER} ?\(?{_COUNT}(?:{_ANY_AREA})", text)  # as in “per 100 m2”
        digits = (
            re.sub(r"(?<=[^0])[ ,.](?=000)|(?<=\d0)[ ,.](?=000)", "", count[1]) if count else "1"
        )
        return areas.pop() * (float(digits.replace(",", ".").replace(" ", "")) or 1.0)
    divisors = re.findall(rf"{_PER} ?([^\W\d]+)", text)
    if areas or _has(_LOCAL_AREAS, text) or not all(re.fullmatch(_YEAR, d) for d in divisors):
        raise _not_per_hectare(name, stated)
    return 1.0


def names_other_area(note: str) -> bool:
    """Whether it speaks of amounts for another area than the hectare."""
    others = "|".join([*(words for words, _ in _AREAS[1:]), _LOCAL_AREAS])
    return bool(re.search(rf"{_PER} ?{_whole(others)}", _plain(note)))


def names_an_area(stated: str) -> bool:
    return _has(_ANY_AREA, _plain(stated))


def names_a_total(stated: str) -> bool:
    """Whether a field's name is like that of a price for the whole parcel."""
    whole = "tot|totcost|sum|whole|lump|parcel[ae]?|plot|lote?|predio|farm|finca"
    return bool(re.search("total|gesamt", _plain(stated))) or _has(whole, _plain(stated))


def names_ssurgo_k(title: str) -> bool:
    """Whether it is named as the US soil survey's K, which is published in US units."""
    return _has(r"k ?[fw] ?fact(or)?(ws|rf)?|kfact(ws|rf)", _plain(title))


def ssurgo_doubt(title: str) -> str:
    return tr(
        "“{0}” is named as the US soil survey's K, but its values could be those of sands in US "
        "units or of other soils in t·h/(MJ·mm). For US units, set the unit of K [K_UNIT]."
    ).format(title)


def is_metres(stated: str) -> bool:
    return bool(re.match(r"(m|met(er|re)s?)( of water.*)?$", _plain(stated)))


def names_multiple(note: str) -> bool:
    words = rf"(?:in|en|em) (?:thousands?|millions?|miles de|millones|1[ ,.]?000)|k(?:{_MONEY})"
    return _has(words, _plain(note))


def as_divisor(unit: str) -> str:
    """The cell of a column of units, in which a bare “acre” or “tree” is what a cost is for."""
    is_bare = re.fullmatch(rf"(?:{_COUNT})?(?:{_ANY_AREA}|{_LOCAL_AREAS}|{_THINGS})", _plain(unit))
    return f"per {unit}" if is_bare else unit


def rate_factor(name: str, stated: str) -> float:
    """The factor to t/ha/yr. A unit with no mass is ignored: it may be left from a DEM."""
    text = _plain(stated)
    if (tonnes := _first(_MASSES, text)) is None:
        return 1.0
    _check_yearly(name, stated, f"{_PERIODS}|{_HOURS}")
    if not any(_has(words, text) for words, _ in _AREAS):
        raise _not_per_hectare(name, stated)
    hectares = hectares_in(name, stated)
    if hectares == _ACRE and _has("tons?", text) and not _has("metric", text):
        tonnes = 0.90718474  # the ton that goes with the acre is the short one
    return tonnes / hectares


def rain_factor(name: str, stated: str) -> float:
    """The factor to mm a year. A kilogram on a square metre is a millimetre."""
    text = _plain(stated)
    _check_yearly(name, stated, f"{_PERIODS}|{_HOURS}")
    in_metres = re.match(rf"(m|met(er|re)s?) ?(?:{_PER})? ?\b(?:{_YEAR})\b", text)
    return 1000.0 if in_metres else _first(_DEPTHS, text) or 1.0


def erosivity_factor(name: str, stated: str) -> float:
    """The factor to MJ·mm/(ha·h·yr)."""
    text = _plain(stated)
    _check_yearly(name, stated, _PERIODS)
    if _has(_US_EROSION, text):
        return _US_R
    if re.match(r"n ?/? ?\(?h\b", text) or (_has("kj", text) and _has(_AREAS[3][0], text)):
        return _GERMAN_R
    return 10.0 if _has("mj", text) and _has("cm", text) else 1.0


def erodibility_factor(stated: str) -> float:
    """The factor to t·h/(MJ·mm)."""
    text = _plain(stated)
    if _has(_US_EROSION, text):
        return US_K
    if _has("kg", text) or re.search(r"[x×*] ?1 ?000(?!\d)", text):
        return 1e-3
    return 0.1 if _has("n", text) and _has("ha", text) else 1.0  # t·h/(ha·N), as in Germany


def share_factor(stated: str, in_percent: bool) -> float:
    """The factor to percent or else to a fraction, for a column that says which it holds."""
    text = _plain(stated)
    if "‰" in text or re.search(r"(?<![a-z])g ?/? ?kg", text):
        return 0.1 if in_percent else 1e-3
    if not in_percent and (times := re.search(r"(?:[x×*]|times) ?1((?:[ ,.]?0){2,4})(?!\d)", text)):
        return 10.0 ** -times[1].count("0")
    return 0.01 if not in_percent and re.search(r"(%|percent|pct)\W*$", text) else 1.0


def is_complete(stated: str) -> bool:
    """Whether a unit says what its amount is for, as mm/yr does and mm does not."""
    return bool(re.search(rf"{_PER}|-[12]", _plain(stated)))


def names_a_month(title: str) -> bool:
    """Whether a layer's name is like those of monthly rainfall: prec_01, rain_jan, 2020.07."""
    text = title.casefold()
    numbered = (
        r"((?<![a-z])(prec|precip|pr|ppt|rain)[_.-]?|(19|20)\d\d[_.-])(0[1-9]|1[0-2])(?![\dmks])"
    )
    if _has("annual|anual|year(ly)?|sum|total|bio", text):
        return False
    return _has(_MONTHS, text) or bool(re.search(numbered, text))


def _check_yearly(name: str, stated: str, periods: str) -> None:
    text = _plain(stated)
    is_rate = re.search(rf"{_PER} ?{_whole(periods)}|{_whole(periods)}\^?-1", text)
    if is_rate or (_has(periods, text) and not _has("yrs?|year(s|ly)?|ann?ual|año", text)):
        text = tr(
            "Its unit is “{0}”, but this input is for a whole year, not a month or a day. Add up "
            "the year in the Raster Calculator."
        )
        raise InputError(name, text.format(stated.strip()))


def _not_per_hectare(name: str, stated: str) -> InputError:
    text = tr(
        "“{0}” is not an amount per hectare, nor per any area that can be converted, such as an "
        "acre or a square metre. Give it per hectare, and say so in its name or unit."
    )
    return InputError(name, text.format(stated.strip()))


def _plain(stated: str) -> str:
    """The text in lower case, with powers written out and the words of a field's name apart."""
    text = re.sub(r"(?<=10)([²³⁴⁵⁶⁹])", r"^\1", stated)
    text = re.sub(r"(?<=[a-z])Per(?=[A-Z])", " per ", unicodedata.normalize("NFKC", text))
    text = text.replace("**-", "-").replace("m**", "m").replace("−", "-")
    return " ".join(re.sub(r"[_·⋅]|\.(?!\d)", " ", text).casefold().split())


def _has(words: str, text: str) -> bool:
    return bool(re.search(_whole(words), text))


def _whole(words: str) -> str:
    """A pattern for whole words. Chinese sets no spaces, so only alphabets' letters join words."""
    return rf"(?:(?<![a-zà-я])|(?=[一-鿿]))(?!(?<=\d)\d)(?:{words})(?![a-zà-я\d])"


def _first(table: tuple[tuple[str, float], ...], text: str) -> float | None:
    return next((size for words, size in table if _has(words, text)), None)
