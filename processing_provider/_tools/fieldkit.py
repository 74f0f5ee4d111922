"""camf:fieldkit: a plan's sites as sheets for a crew, and as KML and GPX for a phone."""

from __future__ import annotations

from collections.abc import Iterable
from functools import partial
from pathlib import Path
from typing import Any

from qgis.core import (
    QgsCoordinateTransform,
    QgsCsException,
    QgsProcessing,
    QgsProcessingAlgorithm,
    QgsProcessingException,
    QgsProcessingOutputFile,
    QgsProcessingOutputNumber,
    QgsProcessingOutputString,
    QgsProcessingParameterFeatureSource,
    QgsProcessingParameterField,
    QgsProcessingParameterFileDestination,
    QgsProcessingParameterString,
    QgsProcessingUtils,
    QgsRasterLayer,
)
from qgis.PyQt.QtCore import QCoreApplication, QThread

from ...algorithms._runtime.messages import InputError, tr
from .._fieldkit.background import check_printable, credit
from .._fieldkit.phone import gpx, kml
from .._fieldkit.printing import KitPrinter
from .._fieldkit.sites import FieldSites, plain, read_sites
from .._fieldkit.surroundings import read_surroundings
from .._fieldkit.wording import Kit
from .._parameters.definitions import (
    accept_parameter,
    advanced,
    described,
    optional_raster,
    table,
    whole_number,
)
from .._reading.inputs import ONLY_DRAWN, source_of, unloadable
from .._running.algorithm import Algorithm
from .._running.run import Run, Values
from .._writing.provenance.notices import notices_in

_ENDINGS = {"OUTPUT": ".pdf", "OUTPUT_KML": ".kml", "OUTPUT_GPX": ".gpx"}
_MOST_SHEETS = 10_000


class FieldkitAlgorithm(Algorithm):
    def name(self) -> str:
        return "fieldkit"

    def displayName(self) -> str:
        return tr("Field kit: sheets, KML and GPX")

    def tags(self) -> list[str]:
        return tr("field,crew,print,pdf,atlas,layout,kml,gpx,gps,phone").split(",")

    def shortDescription(self) -> str:
        return tr("Makes a PDF by which a crew finds a plan's sites, and files for a phone.")

    def shortHelpString(self) -> str:
        return self.shortDescription() + tr(
            "\nThe PDF has an overview, a list of all sites with their coordinates, and a sheet "
            "for each of the first. Give an aerial image or a topographic map as the background, "
            "so that the crew sees roads and field edges.\n"
            "To change the PDF, open its layout under Project > Layouts, and export the atlas. The "
            "layout is also saved beside the PDF, as a template and as a project of its own."
        )

    def flags(self) -> Any:
        """Layouts belong to the main thread."""
        return super().flags() | QgsProcessingAlgorithm.Flag.FlagNoThreading

    def initAlgorithm(self, config: dict[str, Any] | None = None) -> None:
        for parameter in [*_parameters(), accept_parameter()]:
            self.addParameter(parameter)
        self.addOutput(QgsProcessingOutputNumber("SITE_COUNT", tr("Number of sites")))
        self.addOutput(QgsProcessingOutputString("LAYOUT", tr("Name of the layout in the project")))
        self.addOutput(QgsProcessingOutputFile("TEMPLATE", tr("The layout as a template")))
        self.addOutput(QgsProcessingOutputFile("LAYOUT_PROJECT", tr("The layout as a project")))

    def check(self, values: Values) -> None:
        if values.given("BACKGROUND"):
            check_printable(source_of(values.parameters["BACKGROUND"], values.context))

    def execute(self, run: Run) -> dict[str, Any]:
        if QThread.currentThread() != QCoreApplication.instance().thread():
            text = tr("QGIS makes layouts only on its main thread. Do not run this in a task.")
            raise QgsProcessingException(text)
        stage = run.progress.split(
            read=(tr("Reading the sites"), 2), around=1, phone=1, pdf=(tr("Drawing the pages"), 12)
        )
        for name, ending in _ENDINGS.items():
            if run.outputs.wanted(name) and run.outputs.path(name).suffix.lower() != ending:
                raise InputError(name, tr("End its name in {0}.").format(ending))
        features, about = run.inputs.features("SITES"), run.inputs.about("SITES")
        if features is None:
            raise InputError("SITES", tr("Choose the sites of a plan."))
        if not run.outputs.wanted("OUTPUT"):
            raise InputError("OUTPUT", tr("Choose a file for the PDF."))
        found = read_sites(features, about, _fields(run), stage.read)
        title = run.text("TITLE") or run.inputs.metadata("SITES").get("CAMF_TITLE")
        notices = notices_in("\n".join([about, *run.description.notices]))
        background = _background(run, found)
        credited = "" if background is None else credit(background)
        title = plain(title) or tr("Planting sites")
        around = read_surroundings(run, found, run.integer("TOP"), stage.around)
        kit = Kit(title, found, run.integer("TOP"), notices, credited, around)
        printer = KitPrinter(kit, background, run.outputs.path("OUTPUT"))
        run.outputs.file("OUTPUT_KML", partial(_write, kml(kit, stage.phone)))
        run.outputs.file("OUTPUT_GPX", partial(_write, gpx(kit, stage.phone)))
        run.outputs.unless_committed(printer.remove)
        run.outputs.file("OUTPUT", lambda file: printer.print(file, stage.pdf))
        project = run.context.project()
        return {
            "SITE_COUNT": len(found.sites),
            "LAYOUT": "" if project is None else printer.add_to(project).name(),
            "TEMPLATE": str(printer.template),
            "LAYOUT_PROJECT": str(printer.project_file),
        }


def _parameters() -> list[Any]:
    def file(name: str, label: str, kind: str, help_text: str) -> Any:
        files, is_extra = f"{kind} (*{_ENDINGS[name]})", name != "OUTPUT"
        return described(
            QgsProcessingParameterFileDestination(name, label, files, None, is_extra), help_text
        )

    polygons = [QgsProcessing.SourceType.TypeVectorPolygon]
    background = optional_raster(
        "BACKGROUND",
        tr("Background"),
        tr(
            "An aerial image, a topographic map or a web map, in its own style and with its "
            "credit. A DEM is shaded. OpenStreetMap's own tiles may not be printed."
        ),
    )
    background.setMetadata({ONLY_DRAWN: True})
    title = QgsProcessingParameterString("TITLE", tr("Title"), optional=True)
    fields = QgsProcessingParameterField(
        "FIELDS",
        tr("Your own columns to include"),
        None,
        "SITES",
        allowMultiple=True,
        optional=True,
    )
    return [
        described(
            QgsProcessingParameterFeatureSource("SITES", tr("Planting sites"), polygons),
            tr("The sites of a plan. You may have edited, removed or added some."),
        ),
        whole_number(
            "TOP",
            tr("Sites that get a sheet"),
            tr("The first so many. All sites are in the list, the KML and the GPX."),
            default=50,
            least=0,
            most=_MOST_SHEETS,
        ),
        background,
        *_surroundings(),
        described(
            fields,
            tr(
                "Such as a parcel's number. They go on the sheets and into the KML and the GPX, "
                "for anyone who gets those to read. By default there are none."
            ),
        ),
        advanced(described(title, tr("On every page. Unset, that of the plan's report."))),
        file("OUTPUT", tr("Field kit"), "PDF", tr("An overview, the list, and the sheets.")),
        file("OUTPUT_KML", tr("Outlines (KML)"), "KML", tr("For Google Earth and most map apps.")),
        file(
            "OUTPUT_GPX",
            tr("Waypoints (GPX)"),
            "GPX",
            tr("A point inside each site, and the corners to stake, for a GPS."),
        ),
    ]


def _surroundings() -> list[Any]:
    lines = [QgsProcessing.SourceType.TypeVectorLine]
    return [
        described(
            QgsProcessingParameterFeatureSource("STREAMS", tr("Streams"), lines, optional=True),
            tr("Drawn on the maps: those of the plan, or your own rivers."),
        ),
        optional_raster(
            "LAND_COVER",
            tr("Land cover"),
            tr("Drawn on the sheets, which say what each site is today."),
        ),
        table(
            "COVER_TABLE",
            tr("Table of C for each land-cover class"),
            tr("The plan's table, for the names of the classes."),
        ),
    ]


def _fields(run: Run) -> list[str]:
    if not run.given("FIELDS"):
        return []
    value = run.parameters["FIELDS"]
    names = value if isinstance(value, list) else run.text("FIELDS").split(";")
    return [str(name) for name in names if name]


def _background(run: Run, found: FieldSites) -> QgsRasterLayer | None:
    if not run.given("BACKGROUND"):
        run.progress.note(tr("Without a background, the maps show only the sites and a grid."))
        return None
    value = run.parameters["BACKGROUND"]
    is_file = isinstance(value, str) and not QgsProcessingUtils.mapLayerFromString(
        value, run.context, False
    )
    layer = run.algorithm.parameterAsRasterLayer(run.parameters, "BACKGROUND", run.context)
    if layer is None or not layer.isValid():
        raise unloadable("BACKGROUND", value)
    if is_file:
        layer.loadDefaultStyle()
    transform = QgsCoordinateTransform(found.crs, layer.crs(), run.context.transformContext())

    def is_under(site: Any) -> bool:
        try:
            return bool(layer.extent().contains(transform.transform(site.waypoint)))
        except QgsCsException:
            return False

    bare = sum(not is_under(site) for site in found.sites)
    if bare == len(found.sites):
        text = tr("“{0}” lies under none of the sites. Check its CRS, or choose another.")
        raise InputError("BACKGROUND", text.format(layer.name()))
    if bare:
        text = tr("The background does not reach {0:,} of the {1:,} sites.")
        run.progress.warn(text.format(bare, len(found.sites)))
    return layer


def _write(lines: Iterable[str], file: Path) -> None:
    with file.open("w", encoding="utf-8") as text:
        text.writelines(f"{line}\n" for line in lines)
