"""The style of a region's catchments: the darker, the more of it is planted."""

from __future__ import annotations

from ....algorithms._runtime.messages import tr
from ..products.drainage import _INK, _stroke, _style, _symbol

_GREENS = ("237,248,233", "186,228,179", "116,196,118", "49,163,84")  # ColorBrewer's
_PERCENT = "100 * planted_ha / area_ha"


def shares_style(most: float, has_failures: bool, columns: dict[str, str]) -> str:
    """The style as XML. `most` is the largest percentage of a catchment that is planted."""
    bounds = [float(f"{most * i / len(_GREENS):.2g}") for i in range(len(_GREENS))]
    classes = [("planted_ha = 0", tr("Nothing planted"), "255,255,255", "solid")]
    for low, high, colour in zip(bounds, [*bounds[1:], None], _GREENS) if most else ():
        where, label = f"{_PERCENT} > {low}", tr("Over {0:g}% planted").format(low)
        if high is not None:
            where += f" AND {_PERCENT} <= {high}"
            label = tr("{0:g} to {1:g}% planted").format(low, high)
        classes.append((where, label, colour, "solid"))
    if has_failures:
        classes.append(("planted_ha IS NULL", tr("Left out"), "203,24,29", "b_diagonal"))
    symbols = [
        _symbol(
            "fill", i, _stroke("SimpleFill", color=f"{rgb},150", style=fill, outline_color=_INK)
        )
        for i, (_, _, rgb, fill) in enumerate(classes)
    ]
    return _style([entry[:2] for entry in classes], symbols, columns, 2)
