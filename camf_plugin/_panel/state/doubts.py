"""The doubts that the user has gone on with. Each holds while its inputs stay the same."""

from __future__ import annotations

import re
from typing import Any

from ....algorithms._runtime.messages import doubt_words, tr
from .choices import LOCKS, choices_mark
from .session import Session
from .settings import all_values, catchment_values, land_values

_PLACE = ("DEM", "CELL_SIZE", "Z_UNIT", "RIVERS", "OUTLET")  # what makes the catchment


def run_inputs(session: Session, given: dict[str, Any]) -> dict[str, Any]:
    """The inputs of a run with `given`, in a form that a later run's can be compared with.

    The panel writes its classes and locks to new files for each run, so their content stands in.
    """
    state, settings = session.state, all_values(session)
    own_c = {code: edit["c"] for code, edit in state.edits.items() if "c" in edit}
    return {
        **{name: given.get(name, value) for name, value in settings.items() if name != "TITLE"},
        **{lock: choices_mark(session, [lock]) for lock in LOCKS},
        "COVER_TABLE": [settings["COVER_TABLE"], own_c],
        "SITES": given.get("SITES"),
    }


def accept(session: Session, given: dict[str, Any], error: str) -> None:
    """Keep the doubts of `error` in the project, with the inputs that they were about."""
    inputs = run_inputs(session, given)
    about = {name: inputs[name] for name in _concerned(session, given, error) if name in inputs}
    session.update(accepted={**session.state.accepted, **dict.fromkeys(doubt_words(error), about)})


def _concerned(session: Session, given: dict[str, Any], error: str) -> list[str]:
    """The names of the inputs that a doubt is about. An error names its input first."""
    place = [*_PLACE] if "DEM" in given else []
    named = next(iter(re.findall(r"\[([A-Z_]+)\]", error)), "")
    if place and named in catchment_values(session):
        return [*place, named]
    if place and named in land_values(session):
        return [*place, "LAND_COVER", named]
    # A download's cell size is that of the DEM to come, and so no setting of the later runs.
    return [*place, *(name for name in given if name != "CELL_SIZE")]


def without_word(error: str) -> str:
    """The error without its advice on ACCEPT, for which the panel has a button."""
    advice = tr("To go on anyway, give this word: {0}")
    for word in doubt_words(error):
        error = error.replace(advice.format(f"ACCEPT={word}"), "")
    return error


def accept_value(session: Session, given: dict[str, Any]) -> str | None:
    """ACCEPT for a run with `given`: its own words, and those kept for its inputs."""
    words = [word.strip() for word in (given.get("ACCEPT") or "").split(",")]
    if accepted := session.state.accepted:
        inputs = run_inputs(session, given)
        for word, about in accepted.items():
            if all(inputs.get(name) == value for name, value in about.items()):
                words.append(word)
    return ",".join(dict.fromkeys(filter(None, words))) or None
