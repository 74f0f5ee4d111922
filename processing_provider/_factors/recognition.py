"""Tells which public product a land cover is, by weighing all that is known of it."""

from __future__ import annotations

import re
from dataclasses import dataclass

from ...algorithms._runtime.messages import InputError, tr, tr_n
from .._reading.classes.map_facts import MapFacts
from .._reading.tables.cells import plain_name
from .._reading.tables.lookup import listed
from .mismatches import has_its_colours, mismatches, misplaced_classes
from .products import PRODUCTS, Product

_OTHER_MAPS = (  # names of maps that use the products' codes for other classes
    r"globe?land|\d{4}lc030|from.?glc|globcover|glc.?(fcs|30|2000)|esa.?cci|c3s.?lc|lccs|modis|mcd12"
    r"|cnlucc|nalcms|siose|sanlc|hrlulc|urban.?atlas|cropland.?data"
    r"|(?<![a-z])(cdl|clcd|lucc|ld(19|20)\d\d|aafc|c.?cap|lcdb|(lcm|nmd|lgn|oso|cos|aci).?(19|20)\d\d)"
)
_VARIANTS = (  # names of maps that are called after a product, but have a legend of their own
    r"clc.?plus|clc\+|reclas|remap|nlcd.?(19)?92(?!\d)|(19)?92.?nlcd"
    r"|(clc|corine)[^|]*(?<![a-z])fi.?2[05](?!\d)"
)
_COVERS = (  # words for a few plain covers, by which two legends can be compared
    r"forest|tree|wood|bosque|wald|forêt|florest|bosco|mets[äi]|skog|hutan|林",
    r"water|river|lake|\bsea\b|\bagua|água|wasser|\beau|acqua|järv|vatten|水[域体库]|河|湖",
    r"crop|agri|agrí|cultiv|arable|acker|paddy|lavoura|pel[lt]o|åker|sawah|耕|田|旱地",
    r"built|urban|develop|siedlung|artificial|settlement|residen|城|居民|建设|人造",
    r"grass|pasture|pasto|pastiz|pastag|herbace|prairie|grünland|草",
    r"shrub|scrub|matorral|灌",
    r"\bbare|barren|sparse|desnud|裸",
    r"wetland|marsh|swamp|flooded|humedal|湿地|沼",
    r"snow|\bice\b|glaci|nieve|冰|雪",
)
_NEW_CLASSES = 0.01  # of the map: so much may be of classes that are newer than our tables
_FEWEST = 3  # classes that can tell a product by themselves


@dataclass(frozen=True)
class Recognition:
    product: Product | None
    warning: str = ""  # why there is no product; or why the one found should be checked
    by_codes_alone: bool = False
    is_contradicted: bool = False  # by a grave mismatch


def chosen_product(choice: int, codes: set[int]) -> Product:
    """The product of that choice, in the numbering that fits the codes best."""
    numberings = (product for product in PRODUCTS if product.choice == choice)
    return min(numberings, key=lambda product: len(product.strangers(codes)))


def check_fit(product: Product, codes: set[int], facts: MapFacts) -> None:
    if not _nearly_fits(product, codes, facts):
        strangers = product.strangers(codes)
        text = tr_n(
            "The land cover has a code that {0} lacks: {1}. Choose another product, or give that "
            "class a row in a table of C.",
            "The land cover has codes that {0} lacks: {1}. Choose another product, or give those "
            "classes a row in a table of C.",
            len(strangers),
        )
        raise InputError("COVER_PRODUCT", text.format(product.title, listed(strangers)))


def recognise(
    codes: set[int], title: str, names: dict[int, str], facts: MapFacts | None = None
) -> Recognition:
    """The product whose codes the map has, but for a few cells, if the evidence bears it out."""
    facts = facts or MapFacts()
    exact = [product for product in PRODUCTS if not product.strangers(codes)]
    found = _among(exact, codes, title, names, facts)
    if found.product is None:
        near = [product for product in PRODUCTS if _nearly_fits(product, codes, facts)]
        if (second := _among(near, codes, title, names, facts)).product is not None:
            return second
    return found


def _nearly_fits(product: Product, codes: set[int], facts: MapFacts) -> bool:
    strangers = product.strangers(codes)
    return not strangers or (bool(facts.shares) and facts.share(strangers) <= _NEW_CLASSES)


def _among(
    products: list[Product], codes: set[int], title: str, names: dict[int, str], facts: MapFacts
) -> Recognition:
    called = " | ".join((title, *facts.file_names)).casefold()
    told = " | ".join((called, *facts.tags)).casefold()
    agreement = {p: _agreement(p, codes, names) for p in products if codes & p.rows.keys()}
    fitting = [product for product, agrees in agreement.items() if agrees >= 0]
    if other := _other_map(called, told):
        fitting = [product for product in fitting if agreement[product] > 0]
    confirmed = (
        [product for product in fitting if _is_hinted(product, codes, called)]
        or [product for product in fitting if _is_hinted(product, codes, told)]
        or [product for product in fitting if agreement[product] > 0]
        or [product for product in fitting if has_its_colours(product, codes, facts)]
    )
    likely = confirmed or [product for product in fitting if _has_signs(product, codes)]
    if len(likely) > 1:
        text = tr("Its codes fit several products: {0}.")
        return Recognition(None, text.format(_titles(likely)))
    if confirmed:
        return _confirmed(confirmed[0], codes, facts)
    if likely and _is_telling(likely[0], codes):
        return _by_codes(likely[0], codes, called, facts)
    if fitting:
        text = tr("Its codes ({0}) would fit {1}, but are too common to tell.")
        return Recognition(None, text.format(listed(codes), _titles(fitting)))
    text = tr("It is none of the known products. Its codes are: {0}.").format(listed(codes))
    if fills := set(codes) & {-128, -99, -1, 99, 127, 128, 254, 255, 999, 9999}:
        hint = tr("If {0} marks nodata, add it under the layer's Transparency properties.")
        text += " " + hint.format(listed(fills))
    if other:
        text += " " + tr("Its name or its tags (“{0}”) point to another legend.").format(other)
    return Recognition(None, text)


def _other_map(called: str, told: str) -> str:
    """The words that name another map. A product's own name outweighs a mention of one."""
    found = re.search(_VARIANTS, called)
    for text in (called, told):
        if found or any(re.search(product.hint, text) for product in PRODUCTS):
            break
        found = re.search(_OTHER_MAPS, text)
    return found[0] if found else ""


def _confirmed(product: Product, codes: set[int], facts: MapFacts) -> Recognition:
    """The verdict on a map whose name, tags, class names or colours say that it is the product.

    They do not say how it is numbered: countries number their own CORINE in their own way.
    """
    against = mismatches(product, codes, facts)
    if product.column != "code" and not has_its_colours(product, codes, facts):
        if any(misplaced_classes(product, codes, facts)):
            return _refused(product, [mismatch.text for mismatch in against])
    else:
        against = [mismatch for mismatch in against if mismatch.is_grave]
    texts = [mismatch.text for mismatch in against]
    warning = " ".join([*texts, _remedy()]) if texts else ""
    return Recognition(product, warning, is_contradicted=any(one.is_grave for one in against))


def _by_codes(product: Product, codes: set[int], called: str, facts: MapFacts) -> Recognition:
    """The verdict where only the codes fit. One grave mismatch refuses it, or two slight ones."""
    against = mismatches(product, codes, facts)
    texts = [mismatch.text for mismatch in against]
    namesakes = [p for p in PRODUCTS if p.choice != product.choice and re.search(p.hint, called)]
    if namesakes:
        texts.append(tr("It is named as {0}.").format(namesakes[0].title))
    if namesakes or len(against) > 1 or any(mismatch.is_grave for mismatch in against):
        return _refused(product, texts)
    text = tr("Only its codes say so, and other maps use the same.")
    return Recognition(product, " ".join([text, *texts, _remedy()]), by_codes_alone=True)


def _refused(product: Product, reasons: list[str]) -> Recognition:
    text = tr("Its codes fit {0}, but it seems to be another map.").format(product.title)
    return Recognition(None, " ".join([text, *reasons]))


def _remedy() -> str:
    return tr("Check the names of its classes, then choose the product or give a table of C.")


def _is_hinted(product: Product, codes: set[int], words: str) -> bool:
    """Whether `words` name the product, and the map has typical codes, which a merged one lacks."""
    typical = not product.signs or any(codes & set(group) for group in product.signs)
    return typical and bool(re.search(product.hint, words))


def _has_signs(product: Product, codes: set[int]) -> bool:
    return product.signs is not None and all(codes & set(group) for group in product.signs)


def _is_telling(product: Product, codes: set[int]) -> bool:
    """Whether the codes identify the product: not too few, and not simply numbered in turn."""
    real = codes & product.rows.keys()
    if product.signs:
        return len(real) > _FEWEST and len(real) <= 0.75 * max(real)
    covers = {cover for code in real for cover in _covers(product.rows[code]["name"])}
    return len(real) >= _FEWEST or {0, 2} <= covers  # forest and crops


def _agreement(product: Product, codes: set[int], names: dict[int, str]) -> int:
    """1 if the map's own names bear the product out, -1 if one contradicts it, else 0."""
    real = codes & product.rows.keys()
    pairs = [(product.rows[code]["name"], names[code]) for code in real & names.keys()]
    covers = [(_covers(ours), _covers(theirs)) for ours, theirs in pairs]
    agreeing = [bool(ours & theirs) for ours, theirs in covers if ours and theirs]
    if not all(agreeing):
        return -1
    if _has_signs(product, codes):
        return int(len(agreeing) >= _FEWEST)
    # Anyone's legend may have water as 1 and forest as 2, so every name must be the product's.
    alike = sum(plain_name(ours)[:4] == plain_name(theirs)[:4] for ours, theirs in pairs)
    return int(alike == len(real) >= _FEWEST)


def _covers(name: str) -> set[int]:
    return {cover for cover, words in enumerate(_COVERS) if re.search(words, name.casefold())}


def _titles(products: list[Product]) -> str:
    return ", ".join(product.title for product in products)
