"""Runs jobs at once that share nothing that changes. Their kernels hold no lock."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import Executor, Future, ThreadPoolExecutor, wait
from contextlib import ExitStack, contextmanager, nullcontext
from typing import Any, Generic, TypeVar

from .kernels import cores
from .messages import Doubt
from .progress import Listener, Progress

_T = TypeVar("_T")
_WORTH_A_THREAD = 20_000  # nodes
_LARGE = 700_000  # nodes: each such job takes much memory, so they all share one thread
_FOR_LARGE = ThreadPoolExecutor(1)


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


class _Aside(Generic[_T]):
    """A job on another thread. Calling it waits for the result."""

    def __init__(self, job: Callable[[Progress], _T], pool: Executor, listener: Listener) -> None:
        self._held, self._job = _Held(listener), job
        self._future = pool.submit(self._work)

    def _work(self) -> _T:
        return self._job(Progress(self._held))

    def take_over(self) -> None:
        """Do the job here, if no thread has begun it."""
        if self._future.cancel():
            self._future = Future()
            try:
                self._future.set_result(self._work())
            except Exception as error:
                self._future.set_exception(error)

    def __call__(self, progress: Progress) -> _T:
        self.take_over()
        while not wait([self._future], timeout=0.1).done:
            progress.advance(self._held.fraction)
        self._held.pass_on()
        return self._future.result()

    def drop(self) -> None:
        self._held.is_dropped = True
        if not self._future.cancel():
            wait([self._future])
        del self._job, self._future  # a pool's queue may still hold this object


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
    with nullcontext(_FOR_LARGE) if nodes > _LARGE else ThreadPoolExecutor(1) as pool:
        aside = _Aside(job, pool, progress.listener)
        try:
            yield aside
        finally:
            aside.drop()


def together(jobs: Sequence[Callable[[Progress], _T]], nodes: int, progress: Progress) -> list[_T]:
    """The results of `jobs`, each done `meanwhile` but the first."""
    with ExitStack() as stack:
        others = [stack.enter_context(meanwhile(job, nodes, progress)) for job in jobs[1:]]
        if not (asides := [other for other in others if isinstance(other, _Aside)]):
            return [job(part) for job, part in progress.each(jobs)]
        stage = progress.split(first=4, others=1)
        first = jobs[0](stage.first)
        for aside in reversed(asides):
            aside.take_over()
        return [first, *(aside(part) for aside, part in stage.others.each(asides))]
