"""Progress, log lines and cancellation for one run."""

from __future__ import annotations

from dataclasses import dataclass, field

from ._messages import Cancelled


class Listener:
    """Receives what a run reports. This one keeps the text and never cancels."""

    def __init__(self) -> None:
        self.notes: list[str] = []
        self.warnings: list[str] = []

    def cancelled(self) -> bool:
        return False

    def moved(self, fraction: float) -> None:
        """The run as a whole has come this far, from 0 to 1."""

    def staged(self, name: str) -> None:
        """A named stage begins."""

    def noted(self, text: str) -> None:
        self.notes.append(text)

    def warned(self, text: str) -> None:
        self.warnings.append(text)


@dataclass(frozen=True)
class Progress:
    """A stretch of the progress bar. A function counts from 0 to 1 within the one it gets."""

    listener: Listener = field(default_factory=Listener)
    start: float = 0.0
    width: float = 1.0

    def part(self, start: float, end: float) -> Progress:
        return Progress(self.listener, self.start + start * self.width, (end - start) * self.width)

    def stage(self, name: str, start: float, end: float) -> Progress:
        """Announce a stage and return its stretch."""
        self.listener.staged(name)
        self.advance(start)
        return self.part(start, end)

    def advance(self, fraction: float) -> None:
        self.check()
        self.listener.moved(self.start + min(fraction, 1.0) * self.width)

    def check(self) -> None:
        """Raise `Cancelled` if the user asked to stop. Call it several times a second."""
        if self.listener.cancelled():
            raise Cancelled

    def note(self, text: str) -> None:
        self.listener.noted(text)

    def warn(self, text: str) -> None:
        self.listener.warned(text)
