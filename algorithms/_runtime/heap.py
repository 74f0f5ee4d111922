"""A binary heap for kernels: the largest key first, and among equal keys the smallest item."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from .kernels import Floats, Ints, helper


class Heap(NamedTuple):
    keys: Floats
    items: Ints


def empty_heap(capacity: int) -> Heap:
    return Heap(np.empty(capacity + 1), np.empty(capacity + 1, np.int32))


@helper
def ahead(key: float, item: int, other_key: float, other_item: int) -> bool:
    return (key > other_key) | ((key == other_key) & (item < other_item))


@helper
def push(heap: Heap, size: int, key: float, item: int) -> int:
    """Add an item; return the new size."""
    keys, items = heap
    place = size
    while place > 0:
        parent = (place - 1) >> 1
        if not ahead(key, item, keys[parent], items[parent]):
            break
        keys[place] = keys[parent]
        items[place] = items[parent]
        place = parent
    keys[place] = key
    items[place] = item
    return size + 1


@helper
def pop(heap: Heap, size: int) -> int:
    """Remove the item at position 0; return the new size."""
    keys, items = heap
    last = size - 1
    place = 0
    child = 1
    while child < last:  # the hole sinks to a leaf, where the last item nearly always belongs
        child += ahead(keys[child + 1], items[child + 1], keys[child], items[child])
        if child == last:
            child -= 1
        keys[place] = keys[child]
        items[place] = items[child]
        place = child
        child = 2 * place + 1
    push(heap, place, keys[last], items[last])
    return last
