"""Runs jobs at once that share nothing that changes. Their kernels hold no lock."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor, wait
from contextlib import ExitStack, contextmanager
from typing import Any, TypeVar

from .kernels import cores
from .messages import Doubt
from .progress import Listener, Progress

_T = TypeVar("_T")
_WORTH_A_THREAD = 20_000  # nodes


class _Held(Listener):
    """Keeps what a job says on another thread, until it is that job's turn."""

    def __init__(self, listener: Listener) -> None:
        super().__init__()
        self._listener, self.fraction, self.is_dropped = listener, 0.0, False
        self._said: list[tuple[Callable[[Any], None], Any]] = []

    def cancelled(self) -> bool:
        return self.is_dropped or self._listener.cancelled()

    def moved(self, fraction: float) -> None:
        self.fraction = max(self.fraction, fraction)

    def noted(self, text: str) -> None:
        self._said.append((self._listener.noted, text))

    def warned(self, text: str) -> None:
        self._said.append((self._listener.warned, text))

    def doubted(self, doubt: Doubt) -> None:
        self._said.append((self._listener.doubted, doubt))

    def pass_on(self) -> None:
        for tell, said in self._said:
            tell(said)


@contextmanager
def meanwhile(
    job: Callable[[Progress], _T], nodes: int, progress: Progress
) -> Iterator[Callable[[Progress], _T]]:
    """Begin a `job` on so many `nodes`, and give a function that waits for its result.

    The log and errors are as if that function did the job, which it does where a thread would not
    pay. A job that is not waited for is cancelled.
    """
    if nodes <= _WORTH_A_THREAD or cores() == 1:
        yield job
        return
    held = _Held(progress.listener)

    def result(waiting: Progress) -> _T:
        while not wait([future], timeout=0.1).done:
            waiting.advance(held.fraction)
        held.pass_on()
        return future.result()

    with ThreadPoolExecutor(1) as pool:
        future = pool.submit(job, Progress(held))
        try:
            yield result
        finally:
            held.is_dropped = True


def together(jobs: Sequence[Callable[[Progress], _T]], nodes: int, progress: Progress) -> list[_T]:
    """The results of `jobs`, each done `meanwhile` but the first."""
    with ExitStack() as stack:
        others = [stack.enter_context(meanwhile(job, nodes, progress)) for job in jobs[1:]]
        if others == list(jobs[1:]):
            return [job(part) for job, part in progress.each(jobs)]
        stage = progress.split(first=4, others=1)
        return [jobs[0](stage.first), *(job(part) for job, part in stage.others.each(others))]
