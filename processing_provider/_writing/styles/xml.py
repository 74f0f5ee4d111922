"""Layer styles and metadata as QGIS's XML, written without loading a layer."""

from __future__ import annotations

import re
from html import escape

from .classes import Class
from .kinds import Kind

# Beside each site. Where two would collide the better site's shows, and at most 60 do at a time.
_SITE_NUMBERS = (
    '<labeling type="simple"><settings>'
    '<text-style fieldName="site" isExpression="0" fontSize="9" fontSizeUnit="Point"'
    ' fontWeight="75" textColor="20,20,20,255" textOpacity="1">'
    '<text-buffer bufferDraw="1" bufferSize="0.7" bufferSizeUnits="MM" bufferOpacity="1"'
    ' bufferColor="255,255,255,255"/></text-style>'
    '<placement placement="0" dist="1" distUnits="MM" centroidInside="1" priority="5"/>'
    '<rendering drawLabels="1" limitNumLabels="1" maxNumLabels="60" obstacle="0"/>'
    '<dd_properties><Option type="Map"><Option name="properties" type="Map">'
    '<Option name="Priority" type="Map"><Option name="active" type="bool" value="true"/>'
    '<Option name="expression" type="QString" value="10 / sqrt(rank)"/>'
    '<Option name="type" type="int" value="3"/></Option></Option></Option></dd_properties>'
    "</settings></labeling>"
)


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
    """Outlines in the colour of the best rank, each with its site's number.

    A fill would tint the cells' own ranks with colours that no legend has.
    """
    lowers = [1, *(entry.upper + 1 for entry in classes)]
    ranges = "".join(
        f'<range lower="{lower}" upper="{entry.upper}" symbol="{i}" render="true"'
        f' label="{escape(entry.label)}"/>'
        for i, (lower, entry) in enumerate(zip(lowers, classes))
    )
    symbols = "".join(_outline(str(i), entry.colour) for i, entry in enumerate(classes))
    return qgis_document(
        "Symbology|Labeling|Fields",
        '<renderer-v2 type="graduatedSymbol" attr="rank" graduatedMethod="GraduatedColor">'
        f"<ranges>{ranges}</ranges><symbols>{symbols}</symbols></renderer-v2>"
        f"{_SITE_NUMBERS}{aliases_element(aliases)}<layerGeometryType>2</layerGeometryType>",
        labelled=True,
    )


def table_style(aliases: dict[str, str]) -> str:
    return qgis_document("Fields", aliases_element(aliases))


def metadata_document(title: str, abstract: str) -> str:
    return qgis_document(
        "Metadata",
        f"<type>dataset</type><title>{escape(title)}</title>"
        f"<abstract>{escape(abstract)}</abstract>",
    )


def _outline(name: str, colour: str) -> str:
    channels = bytes.fromhex(colour[1:])
    options = {
        "color": "{},{},{},0".format(*channels),
        "outline_color": "{},{},{},255".format(*channels),
        "outline_width": "0.3",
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


def is_ours(document: str) -> bool:
    """Whether any release wrote this with `qgis_document`. QGIS starts a line for each element."""
    return bool(re.match(r'<!DOCTYPE.*\n<qgis version="3.22.0" styleCategories=[^>]*><', document))


def qgis_document(categories: str, body: str, labelled: bool = False) -> str:
    labels = ' labelsEnabled="1"' * labelled
    return (
        "<!DOCTYPE qgis PUBLIC 'http://mrcc.com/qgis.dtd' 'SYSTEM'>\n"
        f'<qgis version="3.22.0" styleCategories="{categories}"{labels}>{body}</qgis>\n'
    )
