"""Tells which public product a land cover is, from its codes, its title and its class names."""

from __future__ import annotations

import re
from dataclasses import dataclass

from ...algorithms._runtime.messages import InputError, tr, tr_n
from .._reading.cells import plain_name
from .._reading.lookup import listed
from .products import PRODUCTS, Product

_OTHER_MAPS = (  # titles of maps that use the products' codes for other classes
    r"globeland|from.?glc|globcover|glc.?fcs|esa.?cci|modis|mcd12|(?<![a-z])cdl"
    r"|clc.?plus|clc\+|reclas|remap"
)
_COVERS = (  # words for a few plain covers, by which two legends can be compared
    r"forest|tree|wood|bosque|wald|forêt",
    r"water|river|lake|\bsea\b|\bagua|água|wasser|\beau",
    r"crop|agri|agrí|cultiv|arable|acker",
    r"built|urban|develop|siedlung",
    r"grass|pasture|pasto|pastiz|pastag|herbace|prairie|grünland",
    r"shrub|scrub|matorral",
    r"\bbare|barren|sparse|desnud",
    r"wetland|marsh|swamp|flooded|humedal",
    r"snow|\bice\b|glaci|nieve",
)
_FEWEST = 3  # classes that can tell a product by themselves


@dataclass(frozen=True)
class Recognition:
    product: Product | None
    doubt: str = ""  # why there is no product; or why the one found should be checked


def chosen_product(choice: int, codes: set[int]) -> Product:
    """In the numbering that fits best."""
    numberings = (product for product in PRODUCTS if product.choice == choice)
    return min(numberings, key=lambda product: len(product.strangers(codes)))


def check_fit(product: Product, codes: set[int]) -> None:
    if strangers := product.strangers(codes):
        text = tr_n(
            "The land cover has a code that {0} lacks: {1}. Choose another product, or give that "
            "class a row in a table of C.",
            "The land cover has codes that {0} lacks: {1}. Choose another product, or give those "
            "classes a row in a table of C.",
            len(strangers),
        )
        raise InputError("COVER_PRODUCT", text.format(product.title, listed(strangers)))


def recognise(codes: set[int], title: str, names: dict[int, str]) -> Recognition:
    """The codes must all be the product's. Its title or its names settle what they leave open."""
    fitting = [p for p in PRODUCTS if not p.strangers(codes) and codes & p.rows.keys()]
    agreement = {product: _agreement(product, codes, names) for product in fitting}
    fitting = [product for product in fitting if agreement[product] >= 0]
    if re.search(_OTHER_MAPS, title.casefold()):
        fitting = [product for product in fitting if agreement[product] > 0]
    hinted = [product for product in fitting if _is_hinted(product, codes, title)]
    confirmed = hinted or [product for product in fitting if agreement[product] > 0]
    likely = confirmed or [product for product in fitting if _has_signs(product, codes)]
    if len(likely) > 1:
        text = tr("Its codes fit several products: {0}.")
        return Recognition(None, text.format(_titles(likely)))
    if likely and confirmed:
        return Recognition(likely[0])
    if likely and _is_telling(likely[0], codes):
        text = tr(
            "Only its codes say so, and other maps use the same. If these are not its classes, "
            "choose the product or give a table of C."
        )
        return Recognition(likely[0], text)
    if fitting:
        text = tr("Its codes ({0}) would fit {1}, but are too common to tell.")
        return Recognition(None, text.format(listed(codes), _titles(fitting)))
    text = tr("It is none of the known products. Its codes are: {0}.")
    return Recognition(None, text.format(listed(codes)))


def _is_hinted(product: Product, codes: set[int], title: str) -> bool:
    """A map merged into a few classes often keeps its title, but not the typical codes."""
    typical = not product.signs or any(codes & set(group) for group in product.signs)
    return typical and bool(re.search(product.hint, title.casefold()))


def _has_signs(product: Product, codes: set[int]) -> bool:
    return product.signs is not None and all(codes & set(group) for group in product.signs)


def _is_telling(product: Product, codes: set[int]) -> bool:
    """Too few codes could be anyone's, and so could a legend that is numbered in turn."""
    real = codes & product.rows.keys()
    if product.signs:
        return len(real) > _FEWEST and len(real) <= 0.75 * max(real)
    covers = {cover for code in real for cover in _covers(product.rows[code]["name"])}
    return len(real) >= _FEWEST or {0, 2} <= covers  # forest and crops


def _agreement(product: Product, codes: set[int], names: dict[int, str]) -> int:
    """1 if the map's own names bear the product out, -1 if one gainsays it, else 0."""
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
