"""What the default plan keeps: under each model, and with an error in the DEM."""

import csv
import re

from panel import inputs_of
from sites import FOLDER

ERRORS = {"sample": 1, "indiana": 0.3, "gura": 1}  # metres
KEYS = ("camf", "sdr", "capacity")


def measure(site, runs, note):
    if site.name not in ERRORS:  # zion has next to no farmland
        return
    given = inputs_of(site)
    report, table = FOLDER / "report.html", FOLDER / "comparison.csv"
    more = {"DEM_ERROR": ERRORS[site.name], "OUTPUT_REPORT": report}
    runs.profile.run("camf:plan", {**given, **more})
    page = report.read_text(encoding="utf-8").partition("Mean with errors")[2]
    rows = [re.sub(r"<[^>]*>", " ", row) for row in page.partition("</table>")[0].split("<tr")]
    for plan in ("This plan", "Highest soil loss first"):
        figures = [re.findall(r"([\d.]+)%", row) for row in rows if plan in row]
        for column, dem in enumerate(("on the DEM", "with errors")):
            note(f"Keeps: {plan}, {dem}, %", " / ".join(own[column] for own in figures))
    runs.profile.run("camf:compare", {**given, "OUTPUT_TABLE": table})
    with table.open(encoding="utf-8-sig") as lines:
        shares = {(r["plan"], r["model"]): float(r["share_of_best"]) for r in csv.DictReader(lines)}
    worst = {plan: min(shares[plan, model] for model in KEYS) for plan in (*KEYS, "all")}
    note("Keeps: worst share of each model's own plan", " / ".join(f"{worst[k]:.2f}" for k in KEYS))
    note("Keeps: worst share of the plan for all", f"{worst['all']:.2f}")
