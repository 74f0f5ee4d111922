"""Keeps the log short: hundreds of catchments may each have the same thing to say."""

from __future__ import annotations

import re
from typing import TYPE_CHECKING

from ....algorithms._runtime.messages import InputError, tr, tr_n
from ....algorithms._runtime.progress import Listener, MinorWarning
from ..._running.algorithm import Algorithm
from ..._running.run import Run
from .catchments import Zone

if TYPE_CHECKING:
    from ....algorithms._planning.region.runner import Workers

_NAMED = 3  # catchments for each kind of warning


class Remarks:
    def __init__(self, run: Run, zones: dict[int, Zone]) -> None:
        self._run, self._zones = run, zones
        self._warnings: dict[int, dict[str, None]] = {}
        self._notes: dict[int, dict[str, None]] = {}
        self._failures: dict[int, str] = {}
        self._said: set[str] = set()

    def hear(self, number: int, reading: Listener) -> None:
        """What reading a window gave. Its notes are of the inputs, so each kind is logged once."""
        self._warnings.setdefault(number, {}).update(dict.fromkeys(reading.warnings))
        cut = tr("“{layer}” has another extent than the DEM, and was cut or padded to match.")
        for note in reading.notes:
            if self._is_new(note) and not note.endswith(cut.partition("{layer}")[2]):
                self._run.progress.note(note)

    def log(self, workers: Workers) -> None:
        """The failures and the warnings that are new."""
        warn = self._run.progress.warn
        for number in sorted(workers.failed.keys() - self._failures.keys()):
            self._failures[number] = self._cause(workers.failed[number])
            text = tr("{0} is left out. {1}")
            warn(text.format(self._zones[number].label, self._failures[number]))
        for number, warnings in workers.warnings.items():
            self._warnings.setdefault(number, {}).update(warnings)
        self._notes = workers.notes
        kept = [number for number in self._zones if number not in self._failures]
        kinds: dict[str, dict[int, str]] = {}
        for number in kept:
            for text in self._warnings.get(number, ()):
                kinds.setdefault(_kind(text), {}).setdefault(number, text)
        for kind, texts in kinds.items():
            if self._is_new(kind):
                self._warn(texts, len(kept))

    def failure(self, number: int) -> str:
        return self._failures.get(number, "")

    def warnings(self, number: int) -> list[str]:
        return list(self._warnings.get(number, ()))

    def notes(self, number: int) -> list[str]:
        return list(self._notes.get(number, ()))

    def _warn(self, texts: dict[int, str], catchments: int) -> None:
        progress, first = self._run.progress, next(iter(texts.values()))
        if len(texts) == catchments and len(set(texts.values())) == 1:
            if first not in progress.listener.warnings:
                progress.warn(first)
            return
        lines = [f"{self._zones[number].label}: {text}" for number, text in texts.items()]
        if more := len(lines[_NAMED:]):
            text = tr_n(
                "{0:,} more catchment has such a warning: see the layer of catchments.",
                "{0:,} more catchments have such a warning: see the layer of catchments.",
                more,
            )
            lines[_NAMED - 1] += f" {text.format(more)}"
        for line in lines[:_NAMED]:
            progress.warn(line, all(isinstance(text, MinorWarning) for text in texts.values()))

    def _is_new(self, text: str) -> bool:
        is_new = _kind(text) not in self._said
        self._said.add(_kind(text))
        return is_new

    def _cause(self, error: Exception) -> str:
        if isinstance(error, InputError):
            algorithm: Algorithm = self._run.algorithm
            return error.message if error.name == "CATCHMENTS" else algorithm.explain(error)
        return tr("It does not fit in memory. Split it, or set a larger cell size [CELL_SIZE].")


def _kind(text: str) -> str:
    """Without its figures. Those in a layer's name stay."""
    return re.sub(r"(“.*?”)|[-+]?\d[\d,.]*", lambda found: found[1] or "#", text)
