"""Turns the bytes of a user's file into text."""

from __future__ import annotations

import json
from types import SimpleNamespace

try:
    from pygments.util import guess_decode_from_terminal
except ImportError:  # QGIS's builds by vcpkg, for macOS, list only pip, which has the same module
    from pip._vendor.pygments.util import guess_decode_from_terminal


def decoded(data: bytes) -> str:
    """The text: as UTF-8, -16 or -32, else in the computer's code page, else as Latin-1.

    Older versions of Pygments skip the code page. Latin-1 has the accents of Windows's Western
    one, and leaves its euro sign as U+0080.
    """
    source = SimpleNamespace(encoding=json.detect_encoding(data))
    return str(guess_decode_from_terminal(data, source)[0])
