"""Mapped rivers that lie beside the DEM's streams, are wide, or cross a divide."""

import numpy as np
import pytest
from camf.algorithms._runtime.messages import InputError
from camf.algorithms._terrain.drainage import Dam
from landforms import cell_of, terrain_of, two_valleys, valley, warned

ROW, COLUMN = np.mgrid[:60, :41]
VALLEYS = {"steep": valley(60), "gentle": valley(60) / 50, "deep": valley(60) - 0.9 * (60 - ROW)}


def down(z, column, rows=range(60)):
    return np.array([cell_of(z, row, column) for row in rows])


def back_to_back(fall):
    """One valley runs north from row 50, and the other, which ends lower, south."""
    row, column = np.mgrid[:110, :41]
    return 100 - fall * abs(row - 49.5) + 3 * fall * abs(column - 20)


@pytest.mark.parametrize("ground", VALLEYS)
@pytest.mark.parametrize("columns", [[21], [22], [17], [24], [19, 21], [18, 22], [17, 20, 23]])
@pytest.mark.parametrize("last", [45, 59])
def test_lines_beside_the_valley_floor_keep_both_banks(ground, columns, last):
    z = VALLEYS[ground]
    lines = [down(z, column, range(last + 1)) for column in columns]
    for outlet in ([], [(40, 20)]):
        terrain, log = terrain_of(z, *outlet, lines=lines)
        plain = terrain_of(z, *outlet)[0].sketch.cell_count
        assert terrain.sketch.cell_count == pytest.approx(plain, rel=0.03)
        assert not warned(log, "mapped rivers")


@pytest.mark.parametrize("ground", VALLEYS)
@pytest.mark.parametrize("first, last", [(20, 21), (19, 21), (18, 21), (15, 25), (21, 23)])
def test_a_wide_river_keeps_both_banks(ground, first, last):
    z = VALLEYS[ground]
    terrain, _ = terrain_of(z, rivers=(COLUMN >= first) & (COLUMN <= last))
    assert terrain.sketch.cell_count == pytest.approx(z.size, rel=0.03)


@pytest.mark.parametrize("last", [19, 20, 23, 24])
def test_a_wide_river_joins_the_banks_that_a_sloping_bed_keeps_apart(last):
    bed = (COLUMN >= 18) & (COLUMN <= last)
    z = 60.0 - ROW + 3 * np.maximum(np.maximum(18 - COLUMN, COLUMN - last), 0)
    assert terrain_of(z)[0].sketch.cell_count < 0.6 * z.size
    assert terrain_of(z, rivers=bed)[0].sketch.cell_count > 0.95 * z.size


def test_a_line_beside_the_valley_floor_still_passes_a_road():
    z = two_valleys(40)
    terrain, _ = terrain_of(z, (59, 10), lines=[down(z, 12)])
    assert terrain.inside[:, 1:19].mean() > 0.97


@pytest.mark.parametrize("fall", [0.1, 2])
@pytest.mark.parametrize("rows", [range(110), range(109, -1, -1), range(10, 105)])
def test_a_ditch_over_a_divide_turns_no_stream_round(fall, rows):
    z = back_to_back(fall)
    for outlet, cells in (((0, 20), 50 * 41), ((109, 20), 60 * 41)):
        terrain, log = terrain_of(z, outlet, lines=[down(z, 20, rows)])
        assert terrain.sketch.cell_count == pytest.approx(cells, rel=0.03)
        assert any("cross a divide in 1 place" in note for note in log.notes)


def test_a_canal_over_two_divides_leaves_each_valley_its_water():
    row, column = np.mgrid[:60, :90]
    z = 0.5 * (60 - row) + 2.0 * abs(column % 30 - 15) + 0.01 * column
    terrain, _ = terrain_of(z, (59, 45), lines=[30 * 90 + np.arange(5, 85)])
    plain = terrain_of(z, (59, 45))[0].sketch.cell_count
    assert terrain.sketch.cell_count == pytest.approx(plain, rel=0.03)


def test_a_long_obstacle_in_a_gorge_is_cut_through():
    z = valley(60) + np.where(COLUMN == 20, 0, 40)
    z[20:45, 20] += np.linspace(2, 38, 25)
    terrain, log = terrain_of(z, lines=[down(z, 20)])
    assert not warned(log, "depression") and terrain.inside.all()


def test_a_change_of_the_catchment_is_measured():
    z = two_valleys(3)
    before = terrain_of(z, (59, 10))[0].inside
    terrain, log = terrain_of(z, (59, 10), lines=[down(z, 10, range(28, 33))])
    gained, share = (terrain.inside & ~before).sum(), (terrain.inside ^ before).sum() / before.sum()
    assert share > 0.5 and warned(log, f"by {share:.1%}: it gains {gained * 0.09:.1f} ha")
    assert warned(terrain_of(valley(60), (30, 20), lines=[down(z, 28)])[1], "mapped rivers change")


@pytest.mark.parametrize("last", [25, 30, 40])
def test_a_polygon_with_two_valleys_is_warned_of(last):
    z = 0.05 * (60 - ROW) + 0.5 * np.minimum(abs(COLUMN - 10), abs(COLUMN - (21 + last) // 2) + 3)
    z[:, 20] += 9
    within = COLUMN <= last
    assert warned(terrain_of(z, (59, 10), within=within)[1], "several valleys")
    assert not warned(terrain_of(z, (59, 10), (59, (21 + last) // 2), within=within)[1], "several")


def test_a_dam_outside_the_catchment_is_named_and_its_share_is_not_judged():
    z = two_valleys()
    inside = Dam(cell_of(z, 30, 10), 0.5)
    outside = Dam(cell_of(z, 30, 30), np.nan, "“Mill pond”", "no share")
    terrain, log = terrain_of(z, (59, 10), dams=[outside, inside])
    assert [dam.value for dam in terrain.sketch.dams] == [0.5]
    assert warned(log, "1 dam lies outside the catchment, and is not used: “Mill pond”")
    with pytest.raises(InputError, match="no share"):
        terrain_of(z, (59, 30), dams=[outside])
