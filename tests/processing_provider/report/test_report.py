import base64
import re
from dataclasses import replace
from html.parser import HTMLParser

import numpy as np
import pytest
from camf.algorithms._models.camf.model import about_camf
from camf.algorithms._plans.results import Balance, Certificate, Ensemble, Outlet, Picks, SimpleRule
from camf.algorithms._plans.units import NOTHING, Draft
from camf.algorithms._runtime.messages import Cancelled
from camf.algorithms._runtime.progress import Progress
from camf.processing_provider._report import Findings, Setting, ensemble_report, plan_report
from camf.processing_provider._writing import describe_run
from qgis.core import QgsProcessingContext
from qgis.PyQt.QtGui import QImage
from written import CancelAt, Declared, make_grid, make_plan, sites_of

pytestmark = pytest.mark.usefixtures("qgis_app")


class Page(HTMLParser):
    """A report's text, with a bar after each table cell, and its tags and links."""

    def __init__(self, html):
        super().__init__()
        self.html, self.text, self.tags, self.links = html, "", set(), []
        self.feed(html)

    def handle_starttag(self, name, attributes):
        self.tags.add(name)
        self.links += [value for key, value in attributes if key in ("href", "xlink:href", "src")]

    def handle_endtag(self, name):
        self.text += "|" if name in ("td", "th") else ""

    def handle_data(self, data):
        self.text += data.replace("\u00a0", " ")

    def overlay(self):
        return QImage.fromData(base64.b64decode(self.links[1].partition(",")[2]))


def make_setting(shape=(4, 5), parameters=None, **changes):
    elevation = np.add.outer(np.arange(shape[0]), np.arange(shape[1])).astype(np.float32)
    cover = np.full(shape, 82.0, np.float32)
    cover.flat[[13, 4]] = 81, np.nan
    run = describe_run(Declared(), parameters or {"DEM": "dem.tif"}, QgsProcessingContext())
    setting = Setting(run, make_grid(shape), elevation, cover, {82: "Crops"})
    return replace(setting, **changes)


def report(plan=None, progress=None, **changes):
    setting, plan = make_setting(**changes), plan or make_plan()
    rules = {rule: Draft(NOTHING.units, own) for rule, own in zip(SimpleRule, (12.0, 6, 3, 9, 5))}
    if setting.cover is not None:
        setting = replace(setting, cover=setting.cover.flat[plan.picks.cells])
    findings = Findings((), sites_of(setting.grid, plan))
    return Page(
        plan_report(setting, replace(plan, by_rules=rules), findings, progress or Progress())
    )


def test_the_report_gives_the_figures_in_order():
    expected = [
        "Planting 4 ha cuts the sediment at the outlet by 30%, from 50 to 35 t/yr.",
        "Where to plant",
        "all candidate land planted: 25 t/yr",
        "Up to rank 2|2|12.5%|12|24%|48%|",
        "All candidate land|16|100%|25|50%|100%|",
        "This plan removes 3 t/yr (25%) more than the best of those rules.",
        "Steepest slope first||6 t/yr|",
        "exact greedy",
        "No plan of up to 4 ha can remove more than 16 t/yr.",
        "at least 93.7% of the best possible",
        "Deposited on the way|150|145|−5|−3.3%|",
        "Crops (82)|2|50%|12|80%|Class 81|1|25%|2|13.3%|No land cover|1|25%|1|6.7%|",
        "The tonnes are uncalibrated.",
        "Elevation DEM|dem.tif|",
        "Goal GOAL|Percent|",
    ]
    text = report().text
    for words in expected:
        assert words in text
        text = text.partition(words)[2]
    assert "Cost" not in report().text


def test_the_map_shows_each_pick_in_its_colour():
    image = report().overlay()
    assert [cell for cell in range(20) if image.pixel(cell % 5, cell // 5) >> 24] == [4, 6, 7, 13]
    assert image.pixelColor(1, 1).name() == "#3b049a"


def test_it_needs_no_network_and_names_stay_text():
    name = "A <script>alert(1) <img> {0} &amp;"
    page = report(class_names={82: name}, warnings=[name], notes=[name], parameters={"DEM": name})
    assert page.text.count(name) == 4
    assert not page.tags & {"script", "link", "img"}
    assert all(link.startswith("data:image/") for link in page.links)
    assert not re.search(r"url\(|@import", page.html)


def test_money_locks_patches_outlets_and_calibration_are_explained():
    plan = make_plan(
        outlets=(Outlet(19, 1.0), Outlet(9, 2.0)),
        before=Balance(200, 160, (30, 10)),
        after=Balance(180, 151, (23, 6)),
        certificate=Certificate(21.0, 45.0, True),
        locked_cells=1,
        exact=False,
        about=about_camf(-0.125),
    )
    text = report(plan, priced=True, min_patch=2.0).text
    for words in (
        "cuts the weighted sediment at the outlets",
        "spends 40 of a budget of 45",
        "The first 1 ha were locked in",
        "No plan that costs up to 45 can remove more than 21 t/yr.",
        "The search is a heuristic",
        "patches give up no more than that gap",
        "Outlet 2|500450, 5599850|2|10|6|−4|−40%|",
        "ratios by -0.125",
    ):
        assert words in text
    assert "uncalibrated" not in text


def test_a_plan_without_picks_says_so():
    page = report(make_plan([], [], max_reduction=0.0, candidate_cells=0), cover=None)
    assert "Nothing was picked for planting, so the sediment at the outlet stays at 50" in page.text
    assert not re.search(r"\b(nan|inf)\b", page.text)


def test_a_million_scattered_picks_make_a_small_report():
    cells = np.random.default_rng(0).permutation(3_000_000)[:1_000_000]
    picks = Picks(cells, np.arange(1_000_001), np.linspace(3e-5, 0, 1_000_000), np.ones(1_000_000))
    page = report(make_plan(size=3_000_000, picks=picks), shape=(1500, 2000))
    assert len(page.html) < 1_200_000
    assert "Rank 750,001–1,000,000" in page.text


def test_a_report_can_be_cancelled():
    with pytest.raises(Cancelled):
        report(progress=Progress(CancelAt(2)))


@pytest.mark.parametrize("reductions, spread", [(range(5, 26), "6 and 24"), ([0] * 21, "0 and 0")])
def test_the_ensemble_report_counts_the_robust_land(reductions, spread):
    share = np.zeros(20, np.float32)
    share[[6, 7, 13, 4, 2, 3]] = 1, 0.9, 0.8, 0.1, 0.85, 0.2
    reductions = np.array(reductions, float)
    ensemble = Ensemble(make_plan(), share[1:], reductions, reductions / 0.8, 7, 20.0, 30.0)
    text = Page(ensemble_report(make_setting(), ensemble, Progress())).text
    assert "Of the 4 ha in the central plan, 2 ha are picked in over 80% of 21 runs." in text
    assert "80–100% of runs|3|2|60–80% of runs|1|1|" in text
    assert "0–20% of runs|2|1|" in text
    assert f"between {spread} t/yr" in text
    assert ("typically achieves 80%" in text) == reductions.any()
