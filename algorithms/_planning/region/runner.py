"""Puts questions to the catchments: it reads each window in turn, and workers do the rest."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping
from concurrent.futures import FIRST_COMPLETED, Executor, Future, wait
from dataclasses import dataclass, field
from typing import Any, NamedTuple, TypeVar, cast

from ..._runtime.cluster import ClusterLost
from ..._runtime.kernels import on_one_core
from ..._runtime.messages import Doubt, InputError, UnacceptedDoubt, tr
from ..._runtime.packing import digest
from ..._runtime.progress import Listener, Progress
from ..silence import StopSwitch, silenced
from ..tile import Basin, Tile, basin_of
from .store import Store

_T = TypeVar("_T")
Question = Callable[[Basin, Progress], _T]


class Reply(NamedTuple):
    value: Any
    notes: list[str]
    warnings: list[str]
    doubts: list[Doubt]


def _reply(function: Callable[..., Any], arguments: tuple[Any, ...], stop: Listener) -> Reply:
    progress = silenced(Progress(stop))
    with on_one_core():
        value = function(*arguments, progress)
    said = progress.listener
    return Reply(value, said.notes, said.warnings, said.doubts)


def _answer(
    tile: Tile, scale: float, question: Question[_T], kept: list[Basin], progress: Progress
) -> _T:
    kept[:] = kept or [basin_of(tile, scale, progress)]
    return question(kept[0], progress)


class Dropout(Exception):
    """A catchment failed after the goal had counted on it."""


@dataclass
class Workers:
    """Runs a call for each catchment, and remembers which failed and what each had to say."""

    executor: Executor
    has_room: Callable[[list[int]], bool]  # whether these catchments may be under way at once
    keeps_basins: bool = False  # the region is so small that all may stay in memory
    failed: dict[int, Exception] = field(default_factory=dict)
    notes: dict[int, dict[str, None]] = field(default_factory=dict)
    warnings: dict[int, dict[str, None]] = field(default_factory=dict)
    doubts: dict[int, dict[Doubt, None]] = field(default_factory=dict)

    def run(
        self,
        numbers: list[int],
        function: Callable[..., Any],
        arguments: Callable[[int], tuple[Any, ...] | Reply],
        progress: Progress,
    ) -> Iterator[tuple[int, Reply]]:
        """`arguments` runs on this thread, and gives the reply itself if that is known."""
        waiting, stop = numbers[::-1], StopSwitch()
        pending: dict[Future[Reply], int] = {}
        try:
            while waiting or pending:
                progress.advance(1 - (len(waiting) + len(pending)) / len(numbers))
                free = bool(waiting) and (
                    not pending or self.has_room([*pending.values(), waiting[-1]])
                )
                for future in wait(pending, 0 if free else 0.1, FIRST_COMPLETED).done:
                    number = pending.pop(future)
                    if reply := self._attempt(number, future.result):
                        yield number, self._heard(number, reply)
                if free:
                    number = waiting.pop()
                    given = self._attempt(number, arguments, number)
                    if isinstance(given, Reply):
                        yield number, self._heard(number, given)
                    elif given is not None:
                        pending[self.executor.submit(_reply, function, given, stop)] = number
                    del given
        finally:
            stop.requested = True

    def _attempt(self, number: int, call: Callable[..., _T], *arguments: Any) -> _T | None:
        try:
            return call(*arguments)
        except (ClusterLost, UnacceptedDoubt):
            raise
        except (InputError, MemoryError) as error:  # any other is ours, and stops the run
            self.failed[number] = error.with_traceback(None)
            return None

    def _heard(self, number: int, reply: Reply) -> Reply:
        self.notes.setdefault(number, {}).update(dict.fromkeys(reply.notes))
        self.warnings.setdefault(number, {}).update(dict.fromkeys(reply.warnings))
        self.doubts.setdefault(number, {}).update(dict.fromkeys(reply.doubts))
        return reply


class TileRunner:
    """An answer that the store holds is not worked out again."""

    def __init__(self, workers: Workers, read: Callable[[int], Tile], store: Store) -> None:
        self.workers, self._read, self._store = workers, read, store
        self.scale = 1.0  # of R × K
        self.resumed: set[int] = set()  # the catchments with an answer from an earlier run
        self._digests: dict[int, str] = {}
        self._made: set[str] = set()
        self._basins: dict[tuple[int, float], list[Basin]] = {}

    def ask(
        self, questions: Mapping[int, Question[_T]], progress: Progress
    ) -> Iterator[tuple[int, _T]]:
        """The answers as they come. A catchment that fails gives none."""
        keys: dict[int, str] = {}
        keeps = self.workers.keeps_basins

        def arguments(number: int) -> tuple[Any, ...] | Reply:
            tile = None if number in self._digests else self._tile(number)
            key = self._key(number, questions[number])
            if (reply := self._store.get(key)) is not None:
                self.resumed.update([number] * (key not in self._made))
                return reply
            keys[number] = key
            kept = self._basins.setdefault((number, self.scale), []) if keeps else []
            tile = kept[0].tile if kept else tile or self._tile(number)
            return tile, self.scale, questions[number], kept

        for number, reply in self.workers.run(list(questions), _answer, arguments, progress):
            if number in keys:
                self._store.put(keys[number], reply)
                self._made.add(keys[number])
            yield number, reply.value

    def answers(self, questions: Mapping[int, Question[_T]], progress: Progress) -> dict[int, _T]:
        """All of them, or `Dropout`."""
        found = dict(self.ask(questions, progress))
        if len(found) < len(questions):
            raise Dropout
        return {number: found[number] for number in questions}

    def recall(self, number: int, question: Question[_T]) -> _T:
        """An earlier answer that was too large to hold."""
        if (reply := self._store.get(self._key(number, question))) is None:
            raise self._store.fault(FileNotFoundError(0, tr("a file was removed")))
        return cast(_T, reply.value)

    def _key(self, number: int, question: Question[Any]) -> str:
        return self._store.key(self._digests[number], self.scale, question)

    def _tile(self, number: int) -> Tile:
        tile = self._read(number)
        found = digest(tile)
        if self._digests.setdefault(number, found) != found:
            problem = tr("Its inputs changed during the run. Repeat the run.")
            raise InputError("CATCHMENTS", problem)
        return tile
