"""Progress, log lines and cancellation for one run."""

from __future__ import annotations

from collections.abc import Collection, Iterator
from dataclasses import dataclass, field
from typing import TypeVar

from .messages import Cancelled, Doubt

_T = TypeVar("_T")
_NEGLIGIBLE = 0.001  # of the cells or the area
FEW = 0.03  # of the land: a flaw in more than this stops a run


class MinorWarning(str):
    """The text of a warning that cannot change the answer. The panel folds these away."""


class InstallAdvice(MinorWarning):
    """A warning about this computer and not about the plan. It is logged, but is in no report."""


def is_negligible(part: float, whole: float) -> bool:
    """Whether a flaw in `part` of the cells or the area is too small to change a plan."""
    return part <= _NEGLIGIBLE * whole


class Listener:
    """Receives what a run reports. This one keeps the text and never cancels."""

    def __init__(self) -> None:
        self.notes: list[str] = []
        self.warnings: list[str] = []
        self.advice: list[str] = []  # kept apart, since warnings go into reports and layers
        self.doubts: list[Doubt] = []

    def cancelled(self) -> bool:
        return False

    def moved(self, fraction: float) -> None:
        """The run as a whole has come this far, from 0 to 1."""

    def staged(self, name: str) -> None:
        """A named stage begins."""

    def noted(self, text: str) -> None:
        self.notes.append(text)

    def warned(self, text: str) -> None:
        (self.advice if isinstance(text, InstallAdvice) else self.warnings).append(text)

    def doubted(self, doubt: Doubt) -> None:
        """The user's own listener raises here, unless the doubt is accepted."""
        self.doubts.append(doubt)


@dataclass(frozen=True)
class Progress:
    """A stretch of the progress bar. A function counts from 0 to 1 within the one it gets."""

    listener: Listener = field(default_factory=Listener)
    start: float = 0.0
    width: float = 1.0

    def each(self, items: Collection[_T]) -> Iterator[tuple[_T, Progress]]:
        """Each item with an equal share of the stretch."""
        for done, item in enumerate(items):
            yield item, self.part(done / len(items), (done + 1) / len(items))

    def split(self, **stages: float | tuple[str, float]) -> Stages:
        """Share the stretch among stages, in order: `name=weight` or `name=(title, weight)`."""
        return Stages(self, stages)

    def titled(self, title: str) -> Progress:
        """Announce the whole stretch as one stage."""
        self.listener.staged(title)
        self.advance(0)
        return self

    def part(self, start: float, end: float) -> Progress:
        """For shares that the data decide. Fixed ones go through `split`."""
        return Progress(self.listener, self.start + start * self.width, (end - start) * self.width)

    @property
    def quiet(self) -> Progress:
        """For work of unknown extent, which must heed a cancel but not move the bar."""
        return self.part(0, 0)

    def advance(self, fraction: float) -> None:
        self.check()
        self.listener.moved(self.start + min(fraction, 1.0) * self.width)

    def check(self) -> None:
        """Raise `Cancelled` if the user asked to stop. Call it several times a second."""
        if self.listener.cancelled():
            raise Cancelled

    def note(self, text: str) -> None:
        self.listener.noted(text)

    def warn(self, text: str, minor: bool = False) -> None:
        """The panel shows only the first sentence at first, so let it state the matter briefly."""
        self.listener.warned(MinorWarning(text) if minor else text)

    def doubt(self, word: str, name: str, text: str) -> None:
        """Stop the run over the input `name`; or warn, if the user has accepted the `word`."""
        self.listener.doubted(Doubt(word, name, text))
        self.warn(text)

    def flaw(self, word: str, name: str, text: str, part: float, whole: float) -> None:
        """A doubt if it touches more than a few percent of the `whole`, and else a warning."""
        if part > FEW * whole:
            self.doubt(word, name, text)
        else:
            self.warn(text, minor=is_negligible(part, whole))


class Stages:
    """The stretch of each stage, as an attribute. A title is announced on its first use."""

    def __init__(self, whole: Progress, stages: dict[str, float | tuple[str, float]]) -> None:
        named = {name: s if isinstance(s, tuple) else ("", s) for name, s in stages.items()}
        self._titles = {name: title for name, (title, _) in named.items() if title}
        self._parts: dict[str, Progress] = {}
        done, total = 0.0, sum(weight for _, weight in named.values())
        for name, (_, weight) in named.items():
            self._parts[name] = whole.part(done / total, (done + weight) / total)
            done += weight

    def __getattr__(self, name: str) -> Progress:
        if name not in self._parts:
            raise AttributeError(name)
        title = self._titles.pop(name, "")
        return self._parts[name].titled(title) if title else self._parts[name]
