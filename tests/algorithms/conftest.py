import pytest


@pytest.fixture(autouse=True)
def _compiled(compiled):
    """All of the core's tests run the machine code."""


@pytest.fixture(params=[False, True], ids=["as-shipped", "deep"])
def any_depth(request, monkeypatch):
    """Small grids also go the way of large ones: many pieces, many rounds, many contractions."""
    from camf.algorithms._models.camf import contraction, direct, gains, level, search, transfer
    from camf.algorithms._runtime import kernels

    if request.param:
        for name, value in {
            "_FEW": 3,
            "_SPLIT_COST": -1e9,
            "_SPARE": 0.6,
            "_LOOSE": 1,
            "_LARGE": 0,
            "_SCARCE": 16,
        }.items():
            monkeypatch.setattr(search, name, value)
        monkeypatch.setattr(contraction, "_FEW_BENDS", 12)
        monkeypatch.setattr(contraction, "_BRAIDED", 0)
        monkeypatch.setattr(transfer, "_HALVED", (0, 10_000))
        monkeypatch.setattr(contraction, "_WIDEST", 2)
        monkeypatch.setattr(direct, "_SLICE", 4)
        monkeypatch.setattr(direct, "_GLANCE", 2)
        monkeypatch.setattr(direct, "_SWEEP_COST", 0.2)
        monkeypatch.setattr(level, "_SAMPLE", 16)
        monkeypatch.setattr(gains, "_PATIENCE", -1e9)
        monkeypatch.setattr(kernels, "_STRIDE", 64)
