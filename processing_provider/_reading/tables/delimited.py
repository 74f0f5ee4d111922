"""Splits a text table into cells."""

from __future__ import annotations

import csv
import io
from typing import NamedTuple

from ....algorithms._runtime.progress import Progress
from ..limits import check_rows
from ..text import decoded

_CONTROLS = dict.fromkeys(map(ord, "\ufeff\0\x1a"))  # that editors leave behind


class Row(NamedTuple):
    number: int  # as an editor or a spreadsheet shows it
    cells: list[str]


def readings(name: str, path: str, progress: Progress) -> list[list[Row]]:
    """The file's rows as split by each separator; only the right one will show the header."""
    with open(path, "rb") as file:
        text = decoded(file.read()).translate(_CONTROLS).rstrip()
    check_rows(name, max(text.count("\n"), text.count("\r")))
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
