"""Layer styles and metadata as QGIS's XML, written without loading a layer."""

from __future__ import annotations

from html import escape

from .classes import Class
from .kinds import Kind


def raster_style(kind: Kind, classes: list[Class]) -> str:
    items = "".join(
        f'<item value="{upper}" color="{colour}" alpha="255" label="{escape(label)}"/>'
        for upper, colour, label in classes
    )
    hidden = (
        '<singleValuePixelList><pixelListEntry min="0" max="0" percentTransparent="100"/>'
        "</singleValuePixelList>"
        if kind.is_sparse
        else ""
    )
    highest = max(entry.upper for entry in classes if entry.upper != float("inf"))
    return qgis_document(
        "Symbology",
        '<pipe><rasterrenderer type="singlebandpseudocolor" band="1" opacity="1" alphaBand="-1"'
        f' classificationMin="0" classificationMax="{highest}">'
        f"<rasterTransparency>{hidden}</rasterTransparency>"
        '<rastershader><colorrampshader colorRampType="DISCRETE" classificationMode="2" clip="0"'
        f' minimumValue="0" maximumValue="{highest}">{items}</colorrampshader></rastershader>'
        "</rasterrenderer></pipe>",
    )


def palette_style(classes: list[Class]) -> str:
    """A colour for each whole number; those not listed are transparent."""
    entries = "".join(
        f'<paletteEntry value="{value}" color="{colour}" alpha="255" label="{escape(label)}"/>'
        for value, colour, label in classes
    )
    return qgis_document(
        "Symbology",
        '<pipe><rasterrenderer type="paletted" band="1" opacity="1" alphaBand="-1">'
        f"<colorPalette>{entries}</colorPalette></rasterrenderer></pipe>",
    )


def sites_style(classes: list[Class], aliases: dict[str, str]) -> str:
    """Outlines in the colour of the best rank, which let the cells' own ranks show through."""
    lowers = [1, *(entry.upper + 1 for entry in classes)]
    ranges = "".join(
        f'<range lower="{lower}" upper="{entry.upper}" symbol="{i}" render="true"'
        f' label="{escape(entry.label)}"/>'
        for i, (lower, entry) in enumerate(zip(lowers, classes))
    )
    symbols = "".join(_fill(str(i), entry.colour) for i, entry in enumerate(classes))
    return qgis_document(
        "Symbology|Fields",
        '<renderer-v2 type="graduatedSymbol" attr="rank" graduatedMethod="GraduatedColor">'
        f"<ranges>{ranges}</ranges><symbols>{symbols}</symbols></renderer-v2>"
        f"{aliases_element(aliases)}<layerGeometryType>2</layerGeometryType>",
    )


def table_style(aliases: dict[str, str]) -> str:
    return qgis_document("Fields", aliases_element(aliases))


def metadata_document(title: str, abstract: str) -> str:
    return qgis_document(
        "Metadata",
        f"<type>dataset</type><title>{escape(title)}</title>"
        f"<abstract>{escape(abstract)}</abstract>",
    )


def _fill(name: str, colour: str) -> str:
    channels = bytes.fromhex(colour[1:])
    options = {
        "color": "{},{},{},70".format(*channels),
        "outline_color": "{},{},{},255".format(*(4 * channel // 5 for channel in channels)),
        "outline_width": "0.35",
        "outline_width_unit": "MM",
        "joinstyle": "miter",
    }
    listed = "".join(
        f'<Option type="QString" name="{key}" value="{value}"/>' for key, value in options.items()
    )
    return (
        f'<symbol type="fill" name="{name}" alpha="1"><layer class="SimpleFill" enabled="1">'
        f'<Option type="Map">{listed}</Option></layer></symbol>'
    )


def aliases_element(aliases: dict[str, str]) -> str:
    listed = "".join(
        f'<alias field="{field}" name="{escape(alias)}"/>' for field, alias in aliases.items()
    )
    return f"<aliases>{listed}</aliases>"


def qgis_document(categories: str, body: str) -> str:
    return (
        "<!DOCTYPE qgis PUBLIC 'http://mrcc.com/qgis.dtd' 'SYSTEM'>\n"
        f'<qgis version="3.22.0" styleCategories="{categories}">{body}</qgis>\n'
    )
