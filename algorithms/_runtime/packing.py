"""The core's values as JSON and plain arrays: for a file, for another machine, or for a digest.

Classes and functions go by their place in the core, so a copy of it under another name reads them.
"""

from __future__ import annotations

import hashlib
import importlib
import io
import json
from collections.abc import Mapping
from dataclasses import fields, is_dataclass
from enum import Enum
from pathlib import Path
from types import FunctionType
from typing import Any

import numpy as np

from .progress import Listener

CORE = __name__.rsplit(".", 2)[0]


def pack(value: object) -> bytes:
    """An .npz file. A listener leaves only its place."""
    text, arrays = _flat(value)
    file = io.BytesIO()
    np.savez(file, np.frombuffer(text, np.uint8), *arrays)
    return file.getvalue()


def unpack(packed: bytes, listener: Listener | None = None) -> Any:
    """`listener` takes the place of any that was packed."""
    with np.load(io.BytesIO(packed), allow_pickle=False) as file:
        text, *arrays = (file[f"arr_{number}"] for number in range(len(file.files)))
    return _built(json.loads(text.tobytes()), arrays, listener)


def digest(value: object) -> str:
    text, arrays = _flat(value)
    found = hashlib.sha256(text)
    for array in arrays:
        found.update(f"{array.dtype.str}{array.shape}".encode())
        found.update(np.ascontiguousarray(array).reshape(-1).view(np.uint8).data)
    return found.hexdigest()[:32]


def sources() -> dict[str, str]:
    """The text of each file of the core, by its path there."""
    root = Path(__file__).parents[1]
    files = sorted(root.rglob("*.py"))
    return {file.relative_to(root).as_posix(): file.read_text("utf-8") for file in files}


def _flat(whole: object) -> tuple[bytes, list[np.ndarray]]:
    arrays: list[np.ndarray] = []
    numbers: dict[int, int] = {}  # an array that is held twice is packed once

    def flat(value: Any) -> Any:
        if isinstance(value, np.ndarray):
            if numbers.setdefault(id(value), len(arrays)) == len(arrays):
                repeats = value.size > 1 and not any(value.strides)
                arrays.append(np.array(value.flat[0]) if repeats else value)
            return ["array", numbers[id(value)], value.shape]
        if isinstance(value, Enum):
            return ["enum", _place(type(value)), value.value]
        if isinstance(value, np.generic):
            return value.item()
        if value is None or isinstance(value, (bool, int, float, str)):
            return value
        if isinstance(value, Listener):
            return ["listener"]
        if isinstance(value, FunctionType):
            return ["function", _place(value)]
        if is_dataclass(value):
            parts = [getattr(value, field.name) for field in fields(value) if field.init]
            return ["record", _place(type(value)), *map(flat, parts)]
        if hasattr(value, "_fields"):
            return ["record", _place(type(value)), *map(flat, value)]
        if isinstance(value, Mapping):
            return ["dict", *map(flat, value.items())]
        if isinstance(value, (tuple, list)):
            return [type(value).__name__, *map(flat, value)]
        raise TypeError(f"cannot pack a {type(value).__name__}")

    return json.dumps(flat(whole)).encode(), arrays


def _built(flat: Any, arrays: list[np.ndarray], listener: Listener | None) -> Any:
    if not isinstance(flat, list):
        return flat
    kind, *parts = flat
    if kind == "array":
        array, shape = arrays[parts[0]], tuple(parts[1])
        return array if array.shape == shape else np.broadcast_to(array, shape)
    if kind == "listener":
        return listener
    values = [_built(part, arrays, listener) for part in parts]
    if kind in ("dict", "tuple", "list"):
        return {"dict": dict, "tuple": tuple, "list": list}[kind](values)
    found = _found(values[0])
    if kind == "function":
        return found
    if not (is_dataclass(found) or hasattr(found, "_fields") or issubclass(found, Enum)):
        raise TypeError(f"{values[0]} is no record")
    return found(*values[1:])  # type: ignore[operator]


def _place(thing: Any) -> str:
    if not thing.__module__.startswith(f"{CORE}."):
        raise TypeError(f"{thing.__name__} is no part of the core")
    return f"{thing.__module__.removeprefix(CORE)}:{thing.__name__}"


def _found(place: str) -> Any:
    module, name = place.split(":")
    found = getattr(importlib.import_module(f"{CORE}.{module.lstrip('.')}"), name)
    if _place(found) != place:
        raise TypeError(f"{place} is no part of the core")
    return found
