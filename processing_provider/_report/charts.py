"""Charts in inline SVG and HTML. Their colours and type are in the stylesheet."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

import numpy as np

from .html import Markup, tag
from .numbers import Unit, number, round_step

_WIDTH, _HEIGHT = 760, 300
_LEFT, _RIGHT, _TOP, _BOTTOM = 66, 736, 32, 254


@dataclass(frozen=True)
class Axis:
    label: str
    low: float
    high: float
    least_step: float = 0.0

    @property
    def ticks(self) -> np.ndarray:
        step = round_step(max(self.span / 7, self.least_step))
        return step * np.arange(math.ceil(self.low / step), (self.low + self.span) // step + 1)

    @property
    def span(self) -> float:
        return self.high - self.low or 1.0


@dataclass(frozen=True)
class Chart:
    """Two axes, and the marks that go between them."""

    across: Axis
    up: Axis

    def x(self, value: float) -> float:
        return _LEFT + (value - self.across.low) / self.across.span * (_RIGHT - _LEFT)

    def y(self, value: float) -> float:
        return _BOTTOM - (value - self.up.low) / self.up.span * (_BOTTOM - _TOP)

    def curve(self, xs: np.ndarray, ys: np.ndarray) -> Markup:
        points = self._points(xs, ys)
        shade = tag(
            "polygon", points=f"{points} {self.x(xs[-1]):.1f},{self.y(0):.1f}", class_="under"
        )
        return tag("g", shade, tag("polyline", points=points, class_="curve"))

    def line(self, xs: Iterable[float], ys: Iterable[float], kind: str = "curve") -> Markup:
        return tag("polyline", points=self._points(xs, ys), class_=kind)

    def band(self, xs: np.ndarray, lows: np.ndarray, highs: np.ndarray) -> Markup:
        points = self._points([*xs, *xs[::-1]], [*lows, *highs[::-1]])
        return tag("polygon", points=points, class_="under")

    def _points(self, xs: Iterable[float], ys: Iterable[float]) -> str:
        return " ".join(f"{self.x(x):.1f},{self.y(y):.1f}" for x, y in zip(xs, ys))

    def label(self, x: float, y: float, text: str) -> Markup:
        return tag("text", text, x=self.x(x) + 8, y=self.y(y) - 8, class_="annotation")

    def dot(self, x: float, y: float, colour: str) -> Markup:
        return tag("circle", cx=self.x(x), cy=self.y(y), r=5.5, fill=colour, class_="dot")

    def column(self, left: float, right: float, height: float) -> Markup:
        x, y = self.x(left), self.y(height)
        width = max(self.x(right) - x - 1, 1)
        return tag("rect", x=x, y=y, width=width, height=self.y(0) - y, class_="column")

    def level(self, value: float, label: str) -> Markup:
        y = self.y(value)
        line = tag("line", x1=_LEFT, x2=_RIGHT, y1=y, y2=y, class_="limit")
        return tag("g", line, tag("text", label, x=_LEFT + 6, y=y - 7, class_="annotation"))

    def marker(self, value: float, label: str) -> Markup:
        x = self.x(value)
        line = tag("line", x1=x, x2=x, y1=_TOP, y2=_BOTTOM, class_="limit")
        return tag("g", line, tag("text", label, x=x + 6, y=_TOP + 12, class_="annotation"))

    def draw(self, description: str, *marks: Markup) -> Markup:
        return tag(
            "svg",
            *self._scales(),
            *marks,
            tag("text", self.up.label, x=0, y=14),
            tag("text", self.across.label, x=_RIGHT, y=_HEIGHT - 5, text_anchor="end"),
            viewBox=f"0 0 {_WIDTH} {_HEIGHT}",
            role="img",
            aria_label=description,
            class_="chart",
        )

    def _scales(self) -> list[Markup]:
        marks = []
        for value in self.up.ticks:
            y = self.y(value)
            marks.append(tag("line", x1=_LEFT, x2=_RIGHT, y1=y, y2=y, class_="rule"))
            marks.append(tag("text", number(value), x=_LEFT - 8, y=y + 4, text_anchor="end"))
        for value in self.across.ticks:
            x = self.x(value)
            marks.append(tag("line", x1=x, x2=x, y1=_BOTTOM, y2=_BOTTOM + 5, class_="rule"))
            marks.append(tag("text", number(value), x=x, y=_BOTTOM + 20, text_anchor="middle"))
        return marks


def bars(rows: Sequence[tuple[str, float]], unit: Unit) -> Markup:
    """Reductions side by side, the first one stressed."""
    longest = max(value for _, value in rows)
    lines = (
        tag("tr", tag("th", label), tag("td", bar(value, longest)), tag("td", unit.text(value)))
        for label, value in rows
    )
    return tag("table", *lines, class_="bars")


def bar(value: float, longest: float) -> Markup:
    share = max(value, 0) / longest if longest > 0 else 0
    return tag("div", class_="bar", style=f"width:{100 * share:.1f}%")
