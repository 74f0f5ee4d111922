"""ACCEPT: the doubts that the user has chosen to go on with."""

from __future__ import annotations

import re

from ...algorithms._runtime.messages import DOUBT_WORDS, InputError, tr
from .run import Values


def accepted_words(values: Values) -> frozenset[str]:
    text = values.text("ACCEPT").lower() if values.given("ACCEPT") else ""
    words = set(re.findall(r"[^\s,;]+", text))
    if unknown := sorted(words - {"all", *DOUBT_WORDS}):
        problem = tr("“{0}” is no doubt's word. Give the word from the error, or “all”: {1}.")
        raise InputError("ACCEPT", problem.format(unknown[0], ", ".join(DOUBT_WORDS)))
    return frozenset(DOUBT_WORDS if "all" in words else words)
