import pytest


@pytest.fixture(autouse=True)
def _compiled(compiled):
    """All of the core's tests run the machine code."""


@pytest.fixture(params=[False, True], ids=["as-shipped", "deep"])
def any_depth(request, monkeypatch):
    """Small grids also go the way of large ones: many pieces, many rounds, many contractions."""
    from camf.algorithms import _contraction, _gains, _kernels, _level, _search

    if request.param:
        for name, value in {
            "_FEW": 3,
            "_LEAF": 5,
            "_WIDENINGS": 1,
            "_SPLIT_COST": -1e9,
            "_SPARE": 0.6,
        }.items():
            monkeypatch.setattr(_search, name, value)
        monkeypatch.setattr(_contraction, "_FEW_BENDS", 4)
        monkeypatch.setattr(_contraction, "_WIDEST", 2)
        monkeypatch.setattr(_level, "_SLICE", 4)
        monkeypatch.setattr(_level, "_SAMPLE", 16)
        monkeypatch.setattr(_gains, "_PATIENCE", -1e9)
        monkeypatch.setattr(_kernels, "_STRIDE", 64)
