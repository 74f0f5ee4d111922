"""Builds HTML and SVG. Text is escaped and loses its folders; only what `tag` returns is markup."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from html import escape
from pathlib import Path

from ...algorithms._runtime.messages import tr
from .._writing.provenance.privacy import without_places

_STYLESHEET = Path(__file__).parents[2] / "resources" / "report.css"


class Markup(str):
    """Text that is HTML already."""


def tag(name: str, /, *children: str, **attributes: str | float) -> Markup:
    """An element. In attribute names `_` stands for `-`, and a trailing one is dropped."""
    listed = "".join(
        f' {key.rstrip("_").replace("_", "-")}="{_attribute(value)}"'
        for key, value in attributes.items()
    )
    return Markup(f"<{name}{listed}>{join(children)}</{name}>")


def join(children: Iterable[str]) -> Markup:
    return Markup(
        "".join(c if isinstance(c, Markup) else escape(without_places(c)) for c in children)
    )


def page(title: str, *sections: str) -> str:
    return (
        f'<!DOCTYPE html>\n<html lang="{escape(tr("en"))}"><head><meta charset="utf-8">'
        '<meta name="viewport" content="width=device-width, initial-scale=1">'
        f"{tag('title', title)}<style>{_STYLESHEET.read_text(encoding='utf-8')}</style></head>"
        f"{tag('body', tag('main', *sections))}</html>\n"
    )


def header(
    kind: str, model: str, answer: str, context: str, figures: Iterable[tuple[str, str]]
) -> Markup:
    tiles = (tag("div", tag("b", value), tag("span", meaning)) for value, meaning in figures)
    return tag(
        "header",
        tag("p", kind, class_="kind"),
        tag("h1", answer),
        tag("p", model, class_="model"),
        paragraph(context),
        tag("div", *tiles, class_="figures"),
    )


def section(title: str, *content: str) -> Markup:
    return tag("section", tag("h2", title), *content)


def paragraph(*sentences: str) -> Markup:
    return tag("p", " ".join(filter(None, sentences))) if any(sentences) else Markup()


def aside(*sentences: str) -> Markup:
    return tag("p", " ".join(filter(None, sentences)), class_="aside")


def bullets(items: Sequence[str], kind: str = "") -> Markup:
    return tag("ul", *(tag("li", item) for item in items), class_=kind) if items else Markup()


def table(head: Sequence[str], rows: Iterable[Sequence[str]], kind: str = "numbers") -> Markup:
    return tag(
        "table",
        tag("thead", tag("tr", *(tag("th", cell) for cell in head))),
        tag("tbody", *(tag("tr", *(tag("td", cell) for cell in row)) for row in rows)),
        class_=kind,
    )


def keyed(colour: str, label: str) -> Markup:
    """A label behind its colour on the map."""
    return tag("span", tag("i", style=f"background:{colour}"), label, class_="key")


def _attribute(value: str | float) -> str:
    return escape(value) if isinstance(value, str) else f"{value:.6g}"
