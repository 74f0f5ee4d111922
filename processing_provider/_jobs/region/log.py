"""Keeps the log short: hundreds of catchments may each have the same thing to say."""

from __future__ import annotations

import re
from collections.abc import Iterable
from typing import TYPE_CHECKING

from ....algorithms._runtime.messages import Doubt, InputError, tr, tr_n
from ....algorithms._runtime.progress import FEW, Listener, MinorWarning
from ..._running.algorithm import Algorithm
from ..._running.run import Run
from .catchments import Zone

if TYPE_CHECKING:
    from ....algorithms._planning.region.runner import Workers

_NAMED = 3  # catchments for each kind of warning


class RegionLog:
    def __init__(self, run: Run, zones: dict[int, Zone]) -> None:
        self._run, self._zones = run, zones
        self._warnings: dict[int, dict[str, None]] = {}
        self._notes: dict[int, dict[str, None]] = {}
        self._failures: dict[int, str] = {}
        self._said: set[str] = set()
        self._areas = {
            n: zone.geometry.area() * bool(zone.window.size) for n, zone in zones.items()
        }
        self._area = sum(self._areas.values())
        self._doubted: dict[str, set[int]] = {}  # the catchments, by each doubt's word

    def hear(self, number: int, reading: Listener) -> None:
        """What reading a window gave. Its notes are of the inputs, so each kind is logged once."""
        self._warnings.setdefault(number, {}).update(dict.fromkeys(reading.warnings))
        self._weigh(number, reading.doubts)
        cut = tr("“{layer}” has another extent than the DEM, and was cut or padded to match.")
        for note in reading.notes:
            if self._is_new(note) and not note.endswith(cut.partition("{layer}")[2]):
                self._run.progress.note(note)

    def write(self, workers: Workers) -> None:
        """The failures and the warnings that are new."""
        warn = self._run.progress.warn
        for number in sorted(workers.failed.keys() - self._failures.keys()):
            self._failures[number] = self._cause(workers.failed[number])
            text = tr("{0} is left out. {1}")
            warn(text.format(self._zones[number].label, self._failures[number]))
        for number, doubts in sorted(workers.doubts.items()):
            self._weigh(number, [] if number in self._failures else doubts)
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

    def check_failures(self) -> None:
        """Doubt a plan that lacks more than a few percent of the region's land on the DEM."""
        if self._is_much(self._failures):
            worst = max(self._failures, key=self._areas.__getitem__)
            text = tr(
                "{0:,} of the {1:,} catchments cannot be planned, so the goal would be shared "
                "among the others. Mend or remove them. {2}: {3}"
            ).format(
                len(self._failures),
                len(self._zones),
                self._zones[worst].label,
                self._failures[worst],
            )
            self._run.progress.listener.doubted(Doubt("catchments", "CATCHMENTS", text))

    def failure(self, number: int) -> str:
        return self._failures.get(number, "")

    def warnings(self, number: int) -> list[str]:
        return list(self._warnings.get(number, ()))

    def notes(self, number: int) -> list[str]:
        return list(self._notes.get(number, ()))

    def _weigh(self, number: int, doubts: Iterable[Doubt]) -> None:
        """A doubt stops the run once the catchments that have it are a few percent of the land."""
        for doubt in doubts:
            self._doubted.setdefault(doubt.word, set()).add(number)
            if self._is_much(self._doubted[doubt.word]):
                text = f"{self._zones[number].label}: {doubt.text}"
                self._run.progress.listener.doubted(doubt._replace(text=text))

    def _is_much(self, numbers: Iterable[int]) -> bool:
        return sum(self._areas[number] for number in numbers) > FEW * self._area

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
