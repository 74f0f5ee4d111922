"""Refuses, before anything is allocated, a job that cannot fit in memory."""

from __future__ import annotations

import ctypes
import math
import os
import re
import subprocess  # nosec B404
import sys
from contextlib import suppress
from pathlib import Path

from ...algorithms._runtime.messages import InputError, tr
from .._grid import Grid

_MOST_CELLS = 250_000_000  # the flow graph counts its edges, up to eight a cell, in 32 bits
_RESERVE = 200e6  # bytes that any run takes: kernels, threads and GDAL's buffers
_VM_STAT = "/usr/bin/vm_stat"  # macOS has it


def fitting_cell_size(grid: Grid, bytes_per_cell: float) -> float | None:
    """None if the grid fits; else the cell size in metres at which it would, or inf if none."""
    cells = (grid.shape[0] + 2) * (grid.shape[1] + 2)
    fitting = min((free_memory() - _RESERVE) / bytes_per_cell, _MOST_CELLS)
    if cells <= fitting:
        return None
    if fitting <= 0:
        return math.inf
    metres = 1.05 * math.sqrt(grid.cell_width * grid.cell_height * cells / fitting)
    step = 10 ** (math.floor(math.log10(metres)) - 1)
    return float(math.ceil(metres / step) * step)


def require_memory(grid: Grid, bytes_per_cell: float) -> None:
    if (metres := fitting_cell_size(grid, bytes_per_cell)) is None:
        return
    cells, free = (grid.shape[0] + 2) * (grid.shape[1] + 2), free_memory()
    problem = tr("Its {0:,} cells need about {1:,.1f} GB of memory, and {2:,.1f} GB is free.")
    message = problem.format(
        grid.shape[0] * grid.shape[1], (cells * bytes_per_cell + _RESERVE) / 1e9, free / 1e9
    )
    if cells > _MOST_CELLS:
        message += " " + tr("No run can take more than {0:,} cells.").format(_MOST_CELLS)
    remedy = tr("Close other programs.")
    if math.isfinite(metres):
        text = tr("Clip it to the catchment, or set the cell size [CELL_SIZE] to {0:g} m or more.")
        remedy = text.format(metres)
    raise InputError("DEM", f"{message} {remedy}")


def free_memory() -> float:
    """Bytes that this process can still take without swapping or passing a limit."""
    if sys.platform == "win32":
        status = (ctypes.c_uint64 * 8)(64)  # MEMORYSTATUSEX, led by its own length
        known = ctypes.windll.kernel32.GlobalMemoryStatusEx(status)
        return float(min(status[2], status[4], status[6])) if known else math.inf
    limits = [float(os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGE_SIZE"))]
    on_linux = (_available, _address_space_left, _container_left)
    for limit in (_available_on_mac,) if sys.platform == "darwin" else on_linux:
        with suppress(OSError, ValueError, KeyError):  # this system has no such limit
            limits.append(limit())
    return max(min(limits), 0.0)


def _figure(path: str | Path, label: str) -> int:
    """The number after `label` in one of Linux's status files."""
    for line in Path(path).read_text().splitlines():
        if line.startswith(label):
            return int(line[len(label) :].split()[0])
    raise KeyError(label)


def _available() -> float:
    return 1024 * _figure("/proc/meminfo", "MemAvailable:")


def _available_on_mac() -> float:
    """The pages that are unused, and those that macOS would take back first."""
    said = subprocess.run([_VM_STAT], capture_output=True, text=True).stdout  # nosec B603
    figures = dict(re.findall(r"(page size|Pages \w+)(?: of|:) +(\d+)", said))
    pages = sum(int(figures[f"Pages {kind}"]) for kind in ("free", "inactive", "speculative"))
    return pages * int(figures["page size"])


def _address_space_left() -> float:
    """Under `ulimit -v`. Kernels reserve more than they touch, so only a part counts."""
    limit = _figure("/proc/self/limits", "Max address space")
    return 0.7 * (limit - 1024 * _figure("/proc/self/status", "VmSize:"))


def _container_left() -> float:
    """Under a control group's limit, as in a container or a cluster job."""
    left = math.inf
    for line in Path("/proc/self/cgroup").read_text().splitlines():
        _, controllers, path = line.split(":", 2)
        if controllers not in ("", "memory"):
            continue
        name, used = (
            ("memory.limit_in_bytes", "total_rss ") if controllers else ("memory.max", "anon ")
        )
        for group in (Path(path), *Path(path).parents):
            folder = Path("/sys/fs/cgroup", controllers, *group.parts[1:])
            with suppress(OSError, ValueError, KeyError):
                limit = _figure(folder / name, "")
                left = min(left, limit - _figure(folder / "memory.stat", used))
    return left
