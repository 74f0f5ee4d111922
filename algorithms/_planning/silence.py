"""Searches beside the plan's own must not repeat what it has said."""

from __future__ import annotations

from dataclasses import replace

from .._runtime.progress import Listener, Progress


class _Silent(Listener):
    def __init__(self, listener: Listener) -> None:
        super().__init__()
        self._listener = listener

    def cancelled(self) -> bool:
        return self._listener.cancelled()

    def moved(self, fraction: float) -> None:
        self._listener.moved(fraction)


class StopSwitch(Listener):
    """Lets a caller end work on its own threads. A copy in another process just finishes."""

    requested = False

    def cancelled(self) -> bool:
        return self.requested


def silenced(progress: Progress) -> Progress:
    """It moves the bar and heeds a cancel, but logs nothing."""
    return replace(progress, listener=_Silent(progress.listener))
