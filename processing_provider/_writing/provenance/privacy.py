"""What a file that may be shared says of where its data came from: file names, and no more."""

from __future__ import annotations

import os
import re
from urllib.parse import unquote

from qgis.core import QgsDataSourceUri

_SECRET = re.compile(  # QgsDataSourceUri.removePassword knows no tokens or web logins
    r"""\b(password|passwd|pwd|[\w-]*(?:token|secret|signature|api_?key)|key|sig)(=|%3D)"""
    r"""('(?:\\.|[^'\\])*'|"[^"]*"|[^\s&;,|]*)""",
    re.IGNORECASE,
)
_LOGIN = re.compile(r"(://[^/:@\s]*:|^OCI:[^/@]*/)[^/\s]*@", re.IGNORECASE)
_CONNECTION = re.compile(r"(^|[\s:;&?])\w+=|^OCI:|^\s*<")  # or a VRT's own text
_ADDRESS = re.compile(r"^(\w+://)?(/vsi\w+/)*(https?|ftp|file)://", re.IGNORECASE)
# In a sentence. The address of a publication has neither a login nor a query, and stays.
_DATA_ADDRESS = re.compile(r"(?:(?:/vsi\w+/)+\w+://|\b\w+://(?=[^\s“”]*[@?]))[^\s“”«»\"')]+")
_DATABASE = re.compile(r"\b(?:PG|MSSQL|MYSQL|OCI|ODBC):[^“”«»\n)]+")
_FILE_END = r"\.(?i:tiff?|vrt|gpkg|shp|csv|txt|asc|img|sdat|rst|nc|jp2|xlsx|zip)\b(?![\\/])"
_FOLDERS = re.compile(  # their names may hold spaces, so only a quote or a file's ending stops them
    r"(?:\bfile:/+|(?<![^\s“«\"'`(=:])(?:[A-Za-z]:[\\/]|\\\\|~?/(?![\s/])))"
    rf"(?:(?:(?!{_FILE_END})[^\\/:“”«»\"\n])*[\\/])+"
)
_FILTER = re.compile(r"\|subset=[^“”«»\n]*")


def file_name(source: str) -> str:
    """The name of a layer's file, with its layer if it names one; or that of a database's table.

    It is empty for any other source, such as a web service or a query.
    """
    file, *options = source.partition("|subset=")[0].split("|")
    layer = "".join(f"|{option}" for option in options if option.startswith("layername="))
    if _ADDRESS.match(file):
        return _last_part(unquote(re.sub(r"^.*?://[^/]*|[?#].*", "", file))) + layer
    if os.path.exists(file) or not _CONNECTION.search(file):
        return _last_part(file).replace('"', "") + layer
    table = str(QgsDataSourceUri(file).table())
    return table if re.fullmatch(r"[\w .-]+", table) else ""


def without_places(text: str) -> str:
    """A sentence with each path or address of data in it cut down to its file's name."""
    text = _DATA_ADDRESS.sub(lambda found: file_name(found[0]), _FILTER.sub("", text))
    text = _SECRET.sub(r"\1\2***", _DATABASE.sub("…", text))
    if len(home := os.path.expanduser("~")) > 3:  # a path may end in the user's name
        text = re.sub(rf"(?<![\w/\\]){re.escape(home)}(?![\w/\\-])", "~", text)
    return _FOLDERS.sub("", text)


def without_secrets(source: str) -> str:
    """A data source with *** for each password or key. The rest of it still opens the layer."""
    if re.match(r"[\w-]{2,}:|/vsi", source) or not re.search(r"[\\/]", source.partition("=")[0]):
        return _LOGIN.sub(r"\1***@", _SECRET.sub(r"\1\2***", source))
    return source


def _last_part(path: str) -> str:
    return re.split(r"[\\/]", path.rstrip("\\/"))[-1]
