"""Where a background comes from: whether it may be printed, and whom to credit for it."""

from __future__ import annotations

import html
import os
import re
from contextlib import suppress
from pathlib import Path
from urllib.parse import unquote

from qgis.core import Qgis, QgsRasterLayer

from ...algorithms._runtime.messages import InputError, tr
from .._reading.files import layer_path, raster_files
from .._writing.provenance.notices import TAG, notices_in, tags_of
from .._writing.provenance.privacy import without_places
from .sites import plain

# Its tile usage policy forbids fetching tiles that nobody is looking at.
_NOT_FOR_PRINT = re.compile(r"(.+\.)?(openstreetmap|osm)\.org\.?")
_HOST = re.compile(r"https?://(?:[^/\s]*@)?([\w.{}$-]+)", re.IGNORECASE)
_LINKS = re.compile(r"<(?:ServerUrl|GetCapabilitiesUrl|SourceFilename)\b[^>]*>([^<]*)", re.I)


def web_hosts(source: str) -> list[str]:
    """The servers that a raster draws from, also by way of a VRT or a GDAL service file."""
    texts = [source]
    if os.path.isfile(layer_path("gdal", source)):
        texts = [link for file in sorted(raster_files(source)) for link in _links(file)]
    addresses = unquote(unquote(re.sub(r"(?i)referer=[^&\s]*", "", " ".join(texts))))
    return list(dict.fromkeys(host.lower() for host in _HOST.findall(addresses)))


def check_printable(source: str) -> None:
    """Raise `InputError` for OpenStreetMap's own tiles. It asks no server."""
    if any(map(_NOT_FOR_PRINT.fullmatch, web_hosts(source))):
        text = tr(
            "OpenStreetMap's tile service does not allow fetching the hundreds of tiles that a "
            "field kit prints. Choose an aerial image, a map in a file, the DEM, or a web map "
            "whose terms allow printing."
        )
        raise InputError("BACKGROUND", text)


def credit(layer: QgsRasterLayer) -> str:
    """The line that credits a background. Only a file that names nobody gets none."""
    server = layer.serverProperties() if Qgis.QGIS_VERSION_INT >= 33800 else layer
    tagged = tags_of(layer_path("gdal", layer.source())).get(TAG, "").splitlines()
    stated = [server.attribution(), *layer.metadata().rights()]
    stated += [line for line in tagged if not notices_in(line)]  # those are printed anyway
    names = [plain(without_places(html.unescape(re.sub("<[^>]*>", "", text)))) for text in stated]
    names = list(dict.fromkeys(filter(None, names))) or web_hosts(layer.source())
    return tr("Background: {0}").format("; ".join(names)) if names else ""


def _links(file: str) -> list[str]:
    with suppress(OSError), Path(file).open("rb") as opened:
        if opened.read(64).lstrip(b"\xef\xbb\xbf \t\r\n").startswith(b"<"):
            opened.seek(0)
            return _LINKS.findall(opened.read().decode("utf-8", "replace"))
    return []
