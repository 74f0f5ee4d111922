"""How much memory a run may count on."""

import sys

import pytest

pytestmark = pytest.mark.usefixtures("qgis_app")
VM_STAT = """Mach Virtual Memory Statistics: (page size of 16384 bytes)
Pages free:                                4000.
Pages active:                            300000.
Pages inactive:                           20000.
Pages speculative:                         1000.
Pages wired down:                        120000.
Pages occupied by compressor:             90000.
"""


def test_a_mac_counts_its_free_memory_and_not_all_of_it(tmp_path, monkeypatch):
    from camf.processing_provider._running import memory

    program = tmp_path / "vm_stat"
    program.write_text(f"#!/bin/sh\necho '{VM_STAT}'\n")
    program.chmod(0o755)
    monkeypatch.setattr(memory, "_VM_STAT", str(program))
    monkeypatch.setattr(sys, "platform", "darwin")
    assert memory.free_memory() == 25_000 * 16_384
    program.unlink()  # all of it is then the best guess
    assert memory.free_memory() > 25_000 * 16_384
