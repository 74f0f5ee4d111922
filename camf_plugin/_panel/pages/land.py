"""Page 2: the classes on the map, their C, and which of them may be planted."""

from __future__ import annotations

import csv
from typing import Any

from qgis.gui import QgsCollapsibleGroupBoxBasic

from ....algorithms._runtime.messages import tr, tr_n
from ....processing_provider._writing import number
from ..._guessing import likely_cover
from ..runs import RunOutcome
from ..state.session import Session, hectares_of
from ..state.settings import candidate_hectares, cover_sources
from ..widgets import Notice, choice_box, form, number_box, push_button, show_value, text_label
from .class_table import ClassTable
from .page import Page


class LandPage(Page):
    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self._cover = self.chooser("LAND_COVER", self._choose_cover)
        self._product = choice_box("COVER_PRODUCT", lambda row: self._change(product=row))
        self._own = self.chooser("COVER_TABLE", lambda own: self._change(cover_table=own))
        self._source, self._total = text_label(), text_label(strong=True)
        self._doubt, self._confirm = Notice(), push_button(tr("Yes, it is"), self._confirm_product)
        self._table = ClassTable()
        self._table.edited.connect(self._edit)
        self._table.refused.connect(self.complain)
        self._rain = number_box(
            "RAINFALL", lambda mm: session.update(rainfall=mm), 0, tr(" mm a year"), tr("Not known")
        )
        self._rain.setSingleStep(100)
        self._texture = choice_box(
            "SOIL_TEXTURE", lambda row: session.update(texture=row), tr("Not known")
        )
        tonnes = QgsCollapsibleGroupBoxBasic(tr("To get tonnes as well"))
        tonnes.setLayout(form((tr("Rainfall"), self._rain), (tr("Soil texture"), self._texture)))
        sources = form(
            (tr("Land cover"), self._cover),
            (tr("Kind of map"), self._product),
            (tr("Own C table"), self._own),
        )
        about = (self._doubt, self._confirm, self.run, self._source)
        self.arrange(sources, *about, self._table, self._total, tonnes, stretch=self._table)
        session.catchment_found.connect(self._list_classes)

    def show_state(self) -> None:
        state, layer = self.state, self.session.layer
        self._cover.show_layer(layer(state.cover))
        self._own.show_layer(layer(state.cover_table))
        self._product.setCurrentIndex(state.product)
        self._texture.setCurrentIndex(state.texture + 1)
        show_value(self._rain, state.rainfall)
        self._table.show_rows(state.edited_classes())
        self._source.setText(self._about_classes())
        self._doubt.tell(self._doubts())
        self._confirm.setVisible(self._awaits_confirming())
        area = candidate_hectares(state)
        nothing = tr(
            "No class of the catchment is ticked. Only cropland and pasture start so, as "
            "grassland, shrub and heath may be natural. Tick the classes that may be planted."
        )
        self._total.setText(tr("Candidate land: {0} ha.").format(number(area)) if area else nothing)
        self._total.setVisible(bool(state.classes))

    def catch_up(self) -> None:
        if self.session.layer(self.state.cover) is None:
            guess = likely_cover(self.session.project)
            if guess is not None and guess.id() != self.state.dem:
                self._choose_cover(guess.id())
        elif self.tried != self._settings() and (self.tried or not self.state.classes):
            self._list_classes()

    def lacks(self) -> str:
        rows = self.state.edited_classes()
        if self.run.is_busy:
            return tr("The classes are still being listed.")
        if self.session.layer(self.state.cover) is None or not rows:
            return tr("Choose the land cover, on page 2.")
        if self._awaits_confirming():
            return tr("Say which kind of map the land cover is, on page 2.")
        if blank := [row["code"] for row in rows if not row.get("c")]:
            return tr_n(
                "Give this class a C, on page 2: {0}.",
                "Give these classes a C, on page 2: {0}.",
                len(blank),
            ).format(", ".join(blank))
        if not self.state.planted_classes():
            return tr("Tick a class of the catchment that may be planted, on page 2.")
        return ""

    def _catchment(self) -> str | None:
        return self.session.given(self.state.catchment.get("OUTPUT"))

    def _settings(self) -> tuple[Any, ...]:
        return (*cover_sources(self.session).values(), self._catchment())

    def _awaits_confirming(self) -> bool:
        """Whether the product is a guess that the user has yet to confirm."""
        return bool(self.state.classes and self.state.recognised and self.state.doubt)

    def _doubts(self) -> list[str]:
        state = self.state
        if not self._awaits_confirming():
            return [state.doubt] if state.doubt and state.classes else []
        question = tr(
            "Is this map {0}? Only its codes say so. Check the names below against its legend. If "
            "it is not, choose its kind or your own table above."
        )
        return [question.format(state.recognised)]

    def _confirm_product(self) -> None:
        """Accept the guessed product. The classes stay as listed, with the user's changes."""
        self.session.update(product=self.state.recognised_product, doubt="")
        self.tried = self._settings()

    def _about_classes(self) -> str:
        if not self.state.classes:
            return tr("Once there is a catchment and a land cover, its classes are listed here.")
        if self.session.layer(self.state.cover_table) is not None:
            source = tr("C is from your table.")
        elif self.state.recognised:
            source = tr("Taken as {0}, with its usual values of C.").format(self.state.recognised)
        else:
            source = tr("Type a C for each class.")
        advice = tr("Tick only classes where trees would grow. Click a C to change it.")
        return f"{source} {advice}"

    def _choose_cover(self, layer_id: str) -> None:
        if layer_id == self.state.cover:
            self._list_classes()
        else:  # what was said of one map's codes does not hold for another's
            self._change(cover=layer_id, product=0, cover_table="")

    def _change(self, **sources: Any) -> None:
        if any(getattr(self.state, name) != value for name, value in sources.items()):
            self.session.update(classes=[], edits={}, forest="", **sources)
        self._list_classes()

    def _edit(self, code: str, column: str, value: str) -> None:
        edits = self.state.edits
        self.run.notice.tell([])
        self.session.update(edits={**edits, code: {**edits.get(code, {}), column: value}})

    def _list_classes(self) -> None:
        self.run.abandon()
        self.tried = self._settings()
        if cover_sources(self.session)["LAND_COVER"] is None or self._catchment() is None:
            return
        self.session.update(classes=[])  # their areas are of another catchment
        if (folder := self.new_folder("classes")) is not None:
            table = str(folder / "classes.csv")
            area = {"DEM": self.session.given(self.state.dem), "CATCHMENT": self._catchment()}
            size = {"CELL_SIZE": self.state.cell_size or None}
            given = {**cover_sources(self.session), **area, **size, "OUTPUT": table}
            self.run.start("camf:covertable", given, folder, self._listed)

    def _listed(self, outcome: RunOutcome) -> None:
        with open(outcome.results["OUTPUT"], encoding="utf-8-sig", newline="") as file:
            rows = sorted(csv.DictReader(file), key=hectares_of, reverse=True)
        results, forest = outcome.results, outcome.results.get("LIKELY_FOREST")
        if doubt := results.get("PRODUCT_DOUBT") or "":  # it has a place of its own on the page
            self.run.tell([text for text in outcome.warnings if doubt not in text])
        self.session.update(
            classes=rows,
            recognised=results.get("PRODUCT") or "",
            recognised_product=int(results.get("PRODUCT_NUMBER") or 0),
            doubt=doubt,
            likely_forest=str(int(forest)) if isinstance(forest, (int, float)) else "",
        )
