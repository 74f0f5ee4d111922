"""What the PDF, the KML and the GPX say of the sites."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

from ...algorithms._runtime.messages import tr, tr_n
from .._reading.grid.lattice import crs_name
from .._writing import cost_heading, number
from .sites import FieldSite, FieldSites
from .staking import Corner
from .surroundings import Landmarks

_LEAST_SHARE = 0.05  # of a site, for a class to be named: the maps' cells need not line up


@dataclass(frozen=True)
class Kit:
    title: str
    found: FieldSites
    top: int  # how many sites get a sheet
    notices: tuple[str, ...]
    credit: str  # for the background, which only the PDF shows
    around: Landmarks

    @property
    def sites(self) -> list[FieldSite]:
        return self.found.sites

    @cached_property
    def in_percent(self) -> bool:
        """Plans of older releases give their gains in tonnes alone."""
        return any(site.gain_percent is not None for site in self.sites)

    @cached_property
    def order(self) -> dict[int, int]:
        """Each site's place in the order of work, by its number."""
        return {site.number: place for place, site in enumerate(self.sites, 1)}

    @cached_property
    def _is_by_number(self) -> bool:
        return list(self.order) == sorted(self.order)

    @cached_property
    def _has_years(self) -> bool:
        return any((site.year or 1) > 1 for site in self.sites)

    def gain(self, site: FieldSite) -> float | None:
        return site.gain_percent if self.in_percent else site.gain

    def cells(self, site: FieldSite) -> dict[str, str]:
        """Its row in the list; empty where the plan does not say. Coordinates have no locale."""
        return {
            "order": "" if self._is_by_number else str(self.order[site.number]),
            "label": f"{site.number}{'*' * site.is_changed}",
            "year": f"{site.year:.0f}" if site.year and self._has_years else "",
            "latitude": f"{site.degrees.y():.5f}",
            "longitude": f"{site.degrees.x():.5f}",
            "x": f"{site.waypoint.x():.0f}",
            "y": f"{site.waypoint.y():.0f}",
            "area": number(site.hectares),
            "slope": "" if site.slope is None else f"{site.slope:.0f}",
            "measure": site.measure,
            "cost": _figure(site.cost),
            "gain": _figure(self.gain(site)),
        }

    def headings(self) -> dict[str, str]:
        """Of the list's columns, but for those that no site has."""
        headings = {
            "order": tr("Order"),
            "label": tr("Site"),
            "year": tr("Year"),
            "latitude": tr("Latitude"),
            "longitude": tr("Longitude"),
            "x": "X",
            "y": "Y",
            "area": tr("Area (ha)"),
            "slope": tr("Slope (°)"),
            "measure": tr("Measure"),
            "cost": cost_heading(self.found.currency),
            "gain": tr("Gain (%)") if self.in_percent else tr("Gain (t/yr)"),
        }
        filled = {name for site in self.sites for name, text in self.cells(site).items() if text}
        return {name: heading for name, heading in headings.items() if name in filled}

    def facts(self, site: FieldSite) -> dict[str, str]:
        """For its sheet, under the keys of `fact_names`."""
        cells, unknown = self.cells(site), tr("not in the plan")
        gain = tr("{0}% of the sediment") if self.in_percent else tr("{0} t/yr less sediment")
        order = tr("{0:,} of {1:,}, year {2}") if cells["year"] else tr("{0:,} of {1:,}")
        return {
            "degrees": f"{cells['latitude']}, {cells['longitude']}",
            "xy": f"{cells['x']}, {cells['y']}",
            "area": tr("{0} ha").format(cells["area"]),
            "slope": f"{cells['slope']}°" if cells["slope"] else unknown,
            "cost": f"{cells['cost']} {self.found.currency}".strip() if cells["cost"] else unknown,
            "gain": gain.format(cells["gain"]) if cells["gain"] else unknown,
            "measure": site.measure or (unknown if self._has_measures else tr("Plant trees")),
            "order": order.format(self.order[site.number], len(self.sites), cells["year"]),
            "cover": self._cover_today(site) or "–",
        }

    def _cover_today(self, site: FieldSite) -> str:
        patches = sorted(self.around.cover.get(site.number, []), key=lambda patch: -patch.share)
        named = [patch for patch in patches if patch.share >= _LEAST_SHARE]
        return ", ".join(f"{patch.name} {5 * round(20 * patch.share)}%" for patch in named)

    def corner_cells(self, corner: Corner) -> dict[str, str]:
        """Its row in a table of corners, under the keys of `corner_headings`."""
        degrees = self.found.to_degrees.transform(corner.place)
        return {
            "corner": str(corner.number),
            "latitude": f"{degrees.y():.6f}",
            "longitude": f"{degrees.x():.6f}",
            "x": f"{corner.place.x():.0f}",
            "y": f"{corner.place.y():.0f}",
            "following": str(corner.following),
            "metres": f"{corner.metres:.0f}",
        }

    def notes(self, site: FieldSite) -> list[str]:
        said = []
        if site.is_changed:
            said.append(tr("The outline is not the plan's. Only the area was measured anew."))
        if (parts := site.outline.constGet().partCount()) > 1:
            said.append(tr("It has {0:,} parts; the waypoint is in the largest.").format(parts))
        if self._holes(site):
            said.append(tr("Leave the land within its inner outlines as it is."))
        return said

    @staticmethod
    def _holes(site: FieldSite) -> int:
        return sum(len(rings) - 1 for rings in site.outline.asMultiPolygon())

    def summary(self) -> str:
        count, sheets = len(self.sites), min(self.top, len(self.sites))
        said = [
            tr_n("{0:,} site, of {1} ha.", "{0:,} sites, of {1} ha in all.", count).format(
                count, number(sum(site.hectares for site in self.sites))
            )
        ]
        costs, gains = [site.cost for site in self.sites], list(map(self.gain, self.sites))
        if any(site.is_changed for site in self.sites):
            said.append(tr("Outlines were edited, so the plan's total cost and gain do not hold."))
        else:
            if None not in costs:
                said.append(tr("The cost is {0}.").format(number(sum(filter(None, costs)))))
            if None not in gains:
                in_percent = tr("By the plan's estimate, {0}% less sediment reaches the outlet.")
                in_tonnes = tr("By the plan's estimate, {0} t/yr less sediment reaches the outlet.")
                text = in_percent if self.in_percent else in_tonnes
                said.append(text.format(number(sum(filter(None, gains)))))
        said.append(tr("Plant in the order of the list."))
        if 0 < sheets < count:
            text = tr_n("The first has a sheet.", "The first {0:,} have a sheet each.", sheets)
            said.append(text.format(sheets))
        return " ".join(said)

    def on_coordinates(self) -> str:
        text = tr("Latitude and longitude are in WGS 84; X, Y and the maps' grid are in {0}.")
        crs = self.found.crs
        name = f"{crs.description()} ({crs.authid()})" if crs.authid() else crs_name(crs)
        return text.format(name)

    @cached_property
    def _has_measures(self) -> bool:
        return any(site.measure for site in self.sites)


def fact_names() -> dict[str, str]:
    return {
        "degrees": tr("Waypoint: latitude, longitude"),
        "xy": tr("X, Y"),
        "area": tr("Area"),
        "slope": tr("Mean slope"),
        "cost": tr("Cost"),
        "gain": tr("Gain at the outlet"),
        "measure": tr("Measure"),
        "order": tr("Order of work"),
        "cover": tr("Land cover today"),
    }


def corner_headings() -> dict[str, str]:
    return {
        "corner": tr("Corner"),
        "latitude": tr("Latitude"),
        "longitude": tr("Longitude"),
        "x": "X",
        "y": "Y",
        "following": tr("To"),
        "metres": tr("Side (m)"),
    }


def _figure(value: float | None) -> str:
    return "" if value is None else number(value)
