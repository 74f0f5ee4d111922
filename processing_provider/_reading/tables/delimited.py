"""Decodes a text table and splits it into cells."""

from __future__ import annotations

import csv
import io
import json
import os
from typing import NamedTuple

from ....algorithms._runtime.messages import InputError, tr
from ....algorithms._runtime.progress import Progress

_LARGEST = 20_000_000  # bytes
_CONTROLS = dict.fromkeys(map(ord, "\ufeff\0\x1a"))  # that editors leave behind


class Row(NamedTuple):
    number: int  # as an editor or a spreadsheet shows it
    cells: list[str]


def readings(name: str, path: str, progress: Progress) -> list[list[Row]]:
    """The file's rows as split by each separator; only the right one will show the header."""
    if os.path.getsize(path) > _LARGEST:
        raise InputError(name, tr("The file is too large to be a table with a row per class."))
    with open(path, "rb") as file:
        data = file.read()
    text = data.decode(json.detect_encoding(data), "replace").translate(_CONTROLS)
    if "\ufffd" in text:
        warning = tr(
            "“{0}” is not UTF-8 text, so its accents and signs are lost. Save it as UTF-8."
        )
        progress.warn(warning.format(os.path.basename(path)))
    found = []
    for separator in (*(mark for mark in "\t;,|" if mark in text), " "):
        source = text.replace("\t", " ") if separator == " " else text
        reader = csv.reader(io.StringIO(source, None), delimiter=separator, skipinitialspace=True)
        try:
            found.append([Row(reader.line_num, cells) for cells in reader])
        except csv.Error:
            continue
        progress.check()
    return found
