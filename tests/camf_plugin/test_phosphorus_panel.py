"""Phosphorus in the panel, in the real window."""

import pytest
from gestures import layer, screenshot
from panel_gestures import (
    SAMPLE,
    ask_for,
    browse,
    figure,
    last_request,
    listed_sites,
    make_plan,
    pick,
    set_c,
    small_project,
    turn_to,
)
from qgis.PyQt.QtWidgets import QComboBox
from qgis_window import in_window


@in_window
def test_it_is_offered_with_the_columns_and_outlasts_an_edited_c(folder):
    panel = small_project(folder)
    turn_to(panel, 3)
    box = panel.findChild(QComboBox, "PHOSPHORUS")
    assert not box.isVisible()
    head, *rows = (SAMPLE / "cover.csv").read_text(encoding="utf-8").splitlines()
    rows = [row + (",0.2,0.8,200" if row.startswith("4") else ",3,0.3,100") for row in rows]
    table = folder / "mine.csv"
    table.write_text("\n".join([f"{head},load_p,eff_p,crit_len_p", *rows]), encoding="utf-8")
    turn_to(panel, 2)
    browse(panel, "COVER_TABLE", table)
    set_c(panel, 81, "0.1")  # so that the panel writes a table of its own
    turn_to(panel, 3)
    assert box.isVisible()
    ask_for(panel, 40)
    assert "phosphorus" not in make_plan(panel)
    for model in (3, 0):
        turn_to(panel, 3)
        pick(panel, "MODEL", model)
        pick(panel, "PHOSPHORUS", 2)
        screenshot("phosphorus-goal")
        text = make_plan(panel)
        screenshot("phosphorus-result")
        cut = figure(text, "phosphorus that reaches the streams by #%")
        sites = [site["p_pct"] for site in layer("Planting sites").getFeatures()]
        assert cut == pytest.approx(sum(sites), abs=0.06) and "streamside strip" in text
        assert float(listed_sites(panel)[0][3]) == pytest.approx(sites[0], rel=0.01)
        assert last_request()["PHOSPHORUS"] == 2 and last_request()["FOREST_CLASS"] == 41
