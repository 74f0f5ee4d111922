"""Decodes a text table and splits it into cells."""

from __future__ import annotations

import codecs
import csv
import io
import locale
import os
import re
from typing import NamedTuple

from ....algorithms._runtime.messages import InputError, tr
from ....algorithms._runtime.progress import Progress

_LARGEST = 20_000_000  # bytes
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


class Row(NamedTuple):
    number: int  # as an editor or a spreadsheet shows it
    cells: list[str]


def readings(name: str, path: str, progress: Progress) -> list[list[Row]]:
    """The file as split by each separator; only the right one will show the header."""
    if os.path.getsize(path) > _LARGEST:
        raise InputError(name, tr("The file is too large to be a table with a row per class."))
    with open(path, "rb") as file:
        text = _decode(file.read(), os.path.basename(path), progress)
    found = []
    for separator in (*(mark for mark in "\t;,|" if mark in text), " "):
        source = text.replace("\t", " ") if separator == " " else text
        reader = csv.reader(io.StringIO(source), delimiter=separator, skipinitialspace=True)
        try:
            found.append([Row(reader.line_num, cells) for cells in reader])
        except csv.Error:
            continue
        progress.check()
    return found


def _decode(data: bytes, title: str, progress: Progress) -> str:
    encoding = next((name for mark, name in _MARKS if data.startswith(mark)), "utf-8")
    if encoding == "utf-8" and data[:400].count(0) > len(data[:400]) // 4:
        even, odd = data[:400:2].count(0), data[1:400:2].count(0)
        encoding = "utf-16-be" if even > odd else "utf-16-le"
    try:
        text = data.decode(encoding)
    except UnicodeDecodeError:
        encoding, text = _in_code_page(data)
        note = tr("“{0}” was read as {1} text. If names look garbled, save it as UTF-8.")
        progress.note(note.format(title, encoding))
    else:
        if encoding != "utf-8":
            progress.note(tr("“{0}” was read as {1} text.").format(title, encoding))
    text = text.replace("\r\n", "\n").replace("\r", "\n")
    return text.translate(dict.fromkeys(map(ord, "\ufeff\0\x1a")))


def _in_code_page(data: bytes) -> tuple[str, str]:
    """Digits are the same in every code page, so a wrong one can only garble names."""
    mixed = data.decode("utf-8", "surrogateescape")
    strays = len(re.findall("[\udc80-\udcff]", mixed))
    if sum(not letter.isascii() for letter in mixed) >= 2 * strays:  # UTF-8, edited elsewhere
        letters = bytes(range(128, 256)).decode("cp1252", "replace")
        return "UTF-8", mixed.translate(dict(enumerate(letters, 0xDC80)))
    own = locale.getpreferredencoding(False)  # on Windows, the one that Excel saves in
    page = own if own.lower().startswith("cp") and own != "cp65001" else "Windows-1252"
    return page, data.decode(page, "replace")
