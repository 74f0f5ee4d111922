"""The sites that the user keeps or leaves out: two layers of the project, which may be edited."""

from __future__ import annotations

import hashlib
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from qgis.core import (
    QgsCoordinateTransform,
    QgsCsException,
    QgsFeature,
    QgsFillSymbol,
    QgsGeometry,
    QgsProcessingUtils,
    QgsSpatialIndex,
    QgsVectorFileWriter,
    QgsVectorLayer,
    QgsWkbTypes,
)

from ....algorithms._runtime.messages import tr
from ....processing_provider._writing.products.table import typed_fields
from ....processing_provider._writing.project.stacking import refold
from ..._processing_gui import new_context
from ..._result_folders import new_folder
from .session import Session

LOCKS = KEPT, LEFT_OUT = "LOCKED_IN", "LOCKED_OUT"
_FILES = {KEPT: "kept.gpkg", LEFT_OUT: "left-out.gpkg"}
_LOOKS = {KEPT: ("#007a4d", "b_diagonal"), LEFT_OUT: ("#222222", "diagonal_x")}
_SLIVER = 1e-6  # of a shape's area: what rounding leaves


def chosen_layers(session: Session) -> dict[str, Any]:
    """The layers of kept and left-out sites that hold something, by their parameter."""
    layers = {lock: session.layer(session.state.choices.get(lock)) for lock in LOCKS}
    return {lock: one for lock, one in layers.items() if one is not None and one.featureCount()}


def choices_mark(session: Session, locks: Iterable[str] = LOCKS) -> str:
    """A text that changes with the chosen shapes, saved or not; empty while there are none."""
    layers = chosen_layers(session)
    shapes = sorted(
        lock.encode() + shape.asWkt(2).replace("Multi", "").encode().translate(None, b"()")
        for lock in locks
        if lock in layers
        for shape in _shapes(session, layers[lock], layers[lock].crs())
    )
    return hashlib.sha256(b"".join(shapes)).hexdigest()[:16] if shapes else ""


def choices_of(session: Session, sites: list[Any], crs: Any) -> list[str]:
    """For each of these shapes the lock that covers most of it, or nothing."""
    found = [""] * len(sites)
    for lock, layer in chosen_layers(session).items():
        area = QgsGeometry.unaryUnion(_shapes(session, layer, crs))
        for place, site in enumerate(sites):
            if site.intersects(area) and site.intersection(area).area() > site.area() / 2:
                found[place] = lock
    return found


def choose(session: Session, sites: dict[int, Any], crs: Any, lock: str) -> None:
    """Put these shapes, by their site's number, under that lock alone, or under none."""
    for layer in chosen_layers(session).values():
        with _editing(layer):
            for site in sites.values():
                _erase(layer, _moved(session, site, crs, layer.crs()))
    if lock:
        layer = _layer_for(session, lock, crs)
        with _editing(layer):
            for number, site in sites.items():
                feature = QgsFeature(layer.fields())
                feature.setGeometry(_moved(session, site, crs, layer.crs()))
                if "note" in layer.fields().names():
                    note = tr("Was site {0} of {1}").format(str(number), session.plan_folder().name)
                    feature["note"] = str(note)
                layer.addFeature(feature)
    session.changed.emit()


def own_locks(session: Session, request: dict[str, Any]) -> dict[str, Any]:
    """The locks among a dialog's parameters that are not these layers."""
    ours = {layer.id() for layer in chosen_layers(session).values()}

    def is_own(source: str) -> bool:
        layer = QgsProcessingUtils.mapLayerFromString(source, new_context(), False)
        return layer is None or layer.id() not in ours

    return {lock: request[lock] for lock in LOCKS if request.get(lock) and is_own(request[lock])}


def with_choices(
    session: Session, own: dict[str, Any], folder: Path
) -> tuple[dict[str, Any], list[str]]:
    """The two locks of a run, and what to warn of.

    They are files in `folder` that join the choices, as they are now, with the user's `own` locks.
    So the run can be repeated after the layers change. A refusal wins wherever the two overlap.
    """
    layers = chosen_layers(session)
    if not layers:
        return {lock: own.get(lock) for lock in LOCKS}, []
    crs, context = next(iter(layers.values())).crs(), new_context()
    shapes = {lock: _shapes(session, layers[lock], crs) if lock in layers else [] for lock in LOCKS}
    for lock, source in own.items():
        if (layer := QgsProcessingUtils.mapLayerFromString(source, context)) is None:
            raise OSError(tr("{0} cannot be read").format(source))
        shapes[lock] += _shapes(session, layer, crs)
    shapes[KEPT], overlaps = _without(shapes[KEPT], shapes[LEFT_OUT])
    locks: dict[str, Any] = dict.fromkeys(LOCKS)
    for lock in filter(shapes.get, LOCKS):
        locks[lock] = _write(session, folder / _FILES[lock], crs, shapes[lock])
    return locks, [tr("Some land is both kept and left out. It was left out.")] * overlaps


def _without(kept: list[Any], left_out: list[Any]) -> tuple[list[Any], bool]:
    """The `kept` shapes less those `left_out`, and whether that took anything away."""
    index, found, overlaps = QgsSpatialIndex(), [], False
    for place, shape in enumerate(left_out):
        index.addFeature(place, shape.boundingBox())
    for shape in kept:
        rest = shape
        for place in index.intersects(shape.boundingBox()):
            rest = rest.difference(left_out[place])
        overlaps |= rest.area() < (1 - _SLIVER) * shape.area()
        found += [_polygons(rest)] if rest.area() > _SLIVER * shape.area() else []
    return found, overlaps


def _polygons(shape: Any) -> Any:
    """The shape without the lines and points that cutting or mending can leave."""
    shape.convertGeometryCollectionToSubclass(QgsWkbTypes.GeometryType.PolygonGeometry)
    shape.convertToMultiType()
    return shape


def _moved(session: Session, shape: Any, old: Any, new: Any) -> Any:
    shape = QgsGeometry(shape)
    if old != new and old.isValid() and new.isValid():
        try:
            shape.transform(QgsCoordinateTransform(old, new, session.project))
        except QgsCsException:  # it lies on another part of the globe
            return QgsGeometry()
    return _polygons(shape)


def _shapes(session: Session, layer: Any, crs: Any) -> list[Any]:
    found = (_moved(session, one.geometry(), layer.crs(), crs) for one in layer.getFeatures())
    valid = (shape if shape.isGeosValid() else _polygons(shape.makeValid()) for shape in found)
    return [shape for shape in valid if shape.area() > 0]


def _erase(layer: Any, site: Any) -> None:
    for feature in list(layer.getFeatures(site.boundingBox())):
        rest, overlaps = _without([feature.geometry().makeValid()], [site])
        if overlaps and rest:
            layer.changeGeometry(feature.id(), rest[0])
        elif overlaps:
            layer.deleteFeature(feature.id())


@contextmanager
def _editing(layer: Any) -> Iterator[None]:
    """Edit the layer and save it. If the user is editing it, the saving is left to them."""
    is_ours = not layer.isEditable()
    if is_ours and not layer.startEditing():
        raise OSError(tr("{0} cannot be written").format(layer.source()))
    yield
    if is_ours and not layer.commitChanges():
        errors = " ".join(layer.commitErrors())
        layer.rollBack()
        raise OSError(errors)
    layer.triggerRepaint()


def _write(session: Session, path: Path, crs: Any, shapes: list[Any]) -> str:
    fields, options = typed_fields(["note"], text=["note"]), QgsVectorFileWriter.SaveVectorOptions()
    options.driverName, options.fileEncoding = "GPKG", "UTF-8"
    kind, systems = QgsWkbTypes.Type.MultiPolygon, session.project.transformContext()
    writer = QgsVectorFileWriter.create(str(path), fields, kind, crs, systems, options)
    for shape in shapes:
        feature = QgsFeature(fields)
        feature.setGeometry(shape)
        if not writer.addFeature(feature):
            raise OSError(writer.errorMessage())
    if writer.hasError() != QgsVectorFileWriter.WriterError.NoError:
        raise OSError(writer.errorMessage())
    return str(path)


def _layer_for(session: Session, lock: str, crs: Any) -> Any:
    """The lock's layer, made when it is first needed, and again if the user has removed it."""
    if (layer := session.layer(session.state.choices.get(lock))) is not None:
        return layer
    path = _write(session, new_folder(session.project, "choices") / _FILES[lock], crs, [])
    layer = QgsVectorLayer(path, tr("Sites kept") if lock == KEPT else tr("Sites left out"))
    colour, hatching = _LOOKS[lock]
    look = {"color": colour, "style": hatching, "outline_color": colour, "outline_width": "0.5"}
    layer.renderer().setSymbol(QgsFillSymbol.createSimple(look))
    session.project.addMapLayer(layer, False)
    session.project.layerTreeRoot().insertLayer(0, layer)
    refold(session.project.layerTreeRoot())
    session.update(choices={**session.state.choices, lock: layer.id()})
    return layer
