"""The outputs of one run."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from contextlib import ExitStack
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np
from qgis.core import QgsProcessingAlgorithm, QgsProcessingContext, QgsProcessingUtils

from ...algorithms._plans.results import Plan
from ...algorithms._runtime.messages import tr
from ...algorithms._runtime.progress import Progress
from .._grid import Grid
from .products.curve import curve_table
from .products.joining import joined_table
from .products.mosaic import Mosaic
from .products.raster import write_raster
from .products.sites import SiteColumns, Sites, sites_table
from .products.table import Table, pour, write_file
from .project.loading import Look, load_on_completion
from .provenance.privacy import without_places
from .staging.checks import check_distinct, check_replaceable, check_spares_inputs
from .staging.commit import Staged, put_in_place
from .staging.destinations import Destination
from .staging.errors import check_room, reporting
from .staging.geopackage import embed
from .staging.snapshot import OutputSnapshot, snapshot_outputs
from .staging.swap import Stage
from .styles.classes import Class, classify, plan_classes
from .styles.kinds import Kind
from .styles.xml import metadata_document, palette_style, raster_style, sites_style, table_style


class Outputs:
    """Stages each output; only `commit` touches a destination. Use it in a `with` block.

    Writing an output that is not `wanted` does nothing.
    """

    def __init__(
        self,
        algorithm: QgsProcessingAlgorithm,
        parameters: dict[str, Any],
        context: QgsProcessingContext,
        input_files: dict[str, str],
        progress: Progress,
        snapshot: OutputSnapshot | None = None,
    ) -> None:
        self._algorithm, self._parameters, self._context = algorithm, parameters, context
        self._progress = progress
        snapshot = snapshot or snapshot_outputs(algorithm, parameters, context)
        self._run, self._destinations = snapshot.description, snapshot.destinations
        self._input_styles = {
            Path(file).with_suffix(suffix) for file in input_files for suffix in (".qml", ".qmd")
        }
        self._stages: dict[str, Stage] = {}
        self._files: dict[str, Staged] = {}
        self._layers: dict[str, tuple[str, Look]] = {}
        self._databases: dict[str, tuple[Table, Look]] = {}
        self._unstaged = ExitStack()
        self._check(input_files)
        with ExitStack() as cleanup:
            self._create_stages(cleanup)
            self._cleanup = cleanup.pop_all()

    def __enter__(self) -> Outputs:
        return self

    def __exit__(self, *_: object) -> None:
        with self._cleanup:
            self._unstaged.close()

    def wanted(self, name: str) -> bool:
        return name in self._destinations

    def raster(
        self,
        name: str,
        grid: Grid,
        values: np.ndarray | Mosaic,
        kind: Kind,
        title: str | None = None,
        progress: Progress | None = None,
        metadata: dict[str, str] | None = None,
        legend: list[Class] | None = None,
    ) -> None:
        """Stage a raster. NaN is nodata; for `Kind.PRIORITY` the values are integers, and -1 is."""
        if self.wanted(name):
            sample = values.sample if isinstance(values, Mosaic) else values
            style = raster_style(kind, legend or classify(kind, sample, grid.cell_hectares))
            self._raster(name, grid, values, kind, title, style, metadata or {}, progress)

    def classes(
        self,
        name: str,
        grid: Grid,
        codes: np.ndarray | Mosaic,
        legend: dict[int, tuple[str, str]],
        title: str | None = None,
        progress: Progress | None = None,
        kind: Kind = Kind.CLASSES,
    ) -> None:
        """Stage a raster of codes, NaN or `kind.nodata` for none. `legend` has (label, colour)."""
        if self.wanted(name):
            entries = [Class(code, colour, label) for code, (label, colour) in legend.items()]
            names = {f"CLASS_{code}": label for code, (label, _) in legend.items()}
            self._raster(name, grid, codes, kind, title, palette_style(entries), names, progress)

    def curve(
        self,
        name: str,
        grid: Grid,
        plan: Plan,
        progress: Progress,
        in_tonnes: bool = True,
        catchments: np.ndarray | None = None,
        found: Iterable[Sites] = (),
    ) -> None:
        if self.wanted(name):
            table, columns = curve_table(grid, plan, in_tonnes, catchments, found)
            self.layer(name, table, tr("Reduction curve"), table_style(columns), columns, progress)

    def sites(
        self,
        name: str,
        plan: Plan,
        found: dict[int, Sites],
        wanted: SiteColumns,
        progress: Progress,
    ) -> None:
        """Stage the sites `found` in each catchment. One with none may lack parcels' columns."""
        if self.wanted(name):
            found = {n: sites for n, sites in found.items() if len(sites.rank)} or found
            tables = {n: sites_table(plan, sites, wanted, progress) for n, sites in found.items()}
            first = next(iter(found))
            table, columns = joined_table({n: t for n, (t, _) in tables.items()}, tables[first][1])
            classes = plan_classes(plan, found[first].grid.cell_hectares)
            style = sites_style(classes, columns)
            self.layer(name, table, tr("Planting sites"), style, columns, progress)

    def layer(
        self,
        name: str,
        table: Table,
        title: str,
        style: str,
        columns: dict[str, str],
        progress: Progress,
        height: int = 2,
    ) -> None:
        """Stage any table. `columns` says what each holds; see `Look` for `height`."""
        if self.wanted(name):
            look = replace(self._table_look(title, style, columns), height=height)
            self._table(name, table, look, progress)

    def html(self, name: str, text: str) -> None:
        self.file(name, lambda file: file.write_text(text, encoding="utf-8", errors="replace"))

    def file(self, name: str, write: Callable[[Path], object]) -> None:
        """Stage a file that is no layer. `write` gets the place where it is staged."""
        if self.wanted(name):
            with reporting(self._destinations[name]):
                write(self._stages[name].file)
            self._finish(name, None)

    def unless_committed(self, remove: Callable[[], None]) -> None:
        """Call `remove` if the run fails: for files that it must write in their final place."""
        self._unstaged.callback(remove)

    def path(self, name: str) -> Path:
        """Where a file that is `wanted` will end up."""
        return self._stages[name].target

    def commit(self) -> dict[str, str]:
        """Put every output in place, and return what opens each."""
        progress = self._progress.quiet
        with ExitStack() as undo:
            put_in_place(list(self._files.values()), self._input_styles, undo, progress)
            for name, (table, look) in self._databases.items():
                self._layers[name] = self._pour(name, table, Progress()), look
            results = {name: file.source() for name, file in self._files.items()}
            undo.pop_all()
        self._unstaged.pop_all()
        self._layers.update(
            {name: (results[name], file.look) for name, file in self._files.items() if file.look}
        )
        for name, (source, look) in self._layers.items():
            load_on_completion(self._context, self._destinations[name], source, look)
            results[name] = source
        return results

    def _check(self, input_files: dict[str, str]) -> None:
        check_distinct(list(self._destinations.values()))
        sources = {entry.name: entry.value for entry in self._run.inputs}
        for destination in self._destinations.values():
            with reporting(destination):
                check_spares_inputs(destination, input_files, sources)
                check_replaceable(destination)

    def _create_stages(self, cleanup: ExitStack) -> None:
        for name, destination in self._destinations.items():
            if destination.path is not None:
                stage = self._stages[name] = Stage(destination.path)
                cleanup.callback(stage.remove)
                with reporting(destination):
                    stage.create()

    def _raster(
        self,
        name: str,
        grid: Grid,
        values: np.ndarray | Mosaic,
        kind: Kind,
        title: str | None,
        style: str,
        tags: dict[str, str],
        progress: Progress | None,
    ) -> None:
        destination, stage = self._destinations[name], self._stages[name]
        abstract = self._run.abstract(kind.shown_units)
        look = Look(title or kind.title, style, abstract, True, int(kind.is_sparse))
        own = {"TITLE": look.title, "UNITS": kind.units, "CAMF_KIND": kind.name}
        metadata = {**own, **self._run.metadata()}
        metadata.update({key: without_places(text) for key, text in tags.items()})
        with reporting(destination):
            step = progress or self._progress.quiet
            write_raster(destination, stage, grid, values, kind, metadata, step)
            stage.file.with_suffix(".qml").write_text(style, encoding="utf-8")
        self._finish(name, look)

    def _table_look(self, title: str, style: str, columns: dict[str, str]) -> Look:
        units = "; ".join(f"{column} = {meaning}" for column, meaning in columns.items())
        return Look(title, style, self._run.abstract(units), is_raster=False, height=2)

    def _table(self, name: str, table: Table, look: Look, progress: Progress) -> None:
        destination = self._destinations[name]
        if destination.path is not None:
            with reporting(destination):
                self._table_file(destination, table, look, progress)
            self._finish(name, look)
        elif destination.text.startswith("memory:"):
            self._layers[name] = (source := self._pour(name, table, progress)), look
            # The next step of a model finds the licences' notices there.
            layer = QgsProcessingUtils.mapLayerFromString(source, self._context, False)
            metadata = layer.metadata()
            metadata.setAbstract(look.abstract)
            layer.setMetadata(metadata)
        else:  # a database cannot be staged, so it is written last
            self._databases[name] = table, look

    def _table_file(
        self, destination: Destination, table: Table, look: Look, progress: Progress
    ) -> None:
        file = self._stages[destination.name].file
        write_file(destination, file, table, progress)
        if destination.driver == "GPKG":
            embed(file, destination.table, look, self._run.metadata())
            return
        document = metadata_document(look.title, look.abstract)
        file.with_suffix(".qmd").write_text(document, encoding="utf-8")
        if table.has_geometry and destination.driver not in ("XLSX", "ODS"):
            file.with_suffix(".qml").write_text(look.style, encoding="utf-8")

    def _pour(self, name: str, table: Table, progress: Progress) -> str:
        sink, source = self._algorithm.parameterAsSink(
            self._parameters, name, self._context, table.fields, table.geometry_type, table.crs
        )
        with reporting(self._destinations[name]):
            pour(table, sink, progress)
            sink.flushBuffer()
        return str(source)

    def _finish(self, name: str, look: Look | None) -> None:
        destination, stage = self._destinations[name], self._stages[name]
        with reporting(destination):
            check_room(stage.scratch)
        for kept in stage.users_own():
            text = tr("“{0}” was not written by CAMF, so it is kept, and QGIS will use it for {1}.")
            self._progress.warn(text.format(kept.name, stage.target.name), minor=True)
        self._files[name] = Staged(destination, stage, look)
