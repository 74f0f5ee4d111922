"""The sites that are kept, left out or done: layers of the project, which may be edited."""

from __future__ import annotations

import hashlib
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from typing import Any

from qgis.core import QgsFeature, QgsFillSymbol, QgsGeometry, QgsVectorLayer

from ....algorithms._runtime.messages import tr
from ....processing_provider._writing.project.stacking import refold
from ..._result_folders import new_folder
from .pieces import Piece, piece_of, pieces_of, rests, write_pieces
from .session import Session

LOCKS = KEPT, LEFT_OUT, DONE = "LOCKED_IN", "LOCKED_OUT", "DONE"
FILES = {KEPT: "kept.gpkg", LEFT_OUT: "left-out.gpkg", DONE: "done.gpkg"}
_LOOKS = {
    KEPT: ("#007a4d", "b_diagonal"),
    LEFT_OUT: ("#222222", "diagonal_x"),
    DONE: ("#1b5e20", "dense3"),
}


def chosen_layers(session: Session) -> dict[str, Any]:
    """The layers that hold something, by their parameter."""
    layers = {lock: session.layer(session.state.choices.get(lock)) for lock in LOCKS}
    return {lock: one for lock, one in layers.items() if one is not None and one.featureCount()}


def choices_mark(session: Session, locks: Iterable[str] = LOCKS) -> str:
    """A text that changes with the chosen shapes, saved or not; empty while there are none."""
    layers = chosen_layers(session)
    shapes = sorted(
        f"{lock}{piece.measure}".encode()
        + piece.shape.asWkt(2).replace("Multi", "").encode().translate(None, b"()")
        for lock in locks
        if lock in layers
        for piece in pieces_of(layers[lock], layers[lock].crs())
    )
    return hashlib.sha256(b"".join(shapes)).hexdigest()[:16] if shapes else ""


def choices_of(session: Session, sites: list[Any], crs: Any) -> list[str]:
    """For each of these shapes the lock that covers most of it, or nothing."""
    found = [""] * len(sites)
    for lock, layer in chosen_layers(session).items():
        area = QgsGeometry.unaryUnion([piece.shape for piece in pieces_of(layer, crs)])
        for place, site in enumerate(sites):
            if site.intersects(area) and site.intersection(area).area() > site.area() / 2:
                found[place] = lock
    return found


def choose(session: Session, sites: dict[int, Any], crs: Any, lock: str) -> None:
    """Put these features, by their site's number, under that lock alone, or under none."""
    for layer in chosen_layers(session).values():
        with _editing(layer):
            for site in sites.values():
                _erase(layer, piece_of(site, crs, layer.crs()))
    if lock:
        layer = _layer_for(session, lock, crs)
        with _editing(layer):
            for number, site in sites.items():
                piece, feature = piece_of(site, crs, layer.crs()), QgsFeature(layer.fields())
                feature.setGeometry(piece.shape)
                note = tr("Was site {0} of {1}").format(str(number), session.plan_folder().name)
                for name, text in (("note", str(note)), ("measure", piece.measure)):
                    if text and name in layer.fields().names():
                        feature[name] = text
                layer.addFeature(feature)
    session.changed.emit()


def _erase(layer: Any, site: Piece) -> None:
    for feature in list(layer.getFeatures(site.shape.boundingBox())):
        piece = piece_of(feature, layer.crs(), layer.crs())
        if (rest := rests([piece], [site])[0]) is None:
            layer.deleteFeature(feature.id())
        elif rest is not piece:
            layer.changeGeometry(feature.id(), rest.shape)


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


def _layer_for(session: Session, lock: str, crs: Any) -> Any:
    """The lock's layer, made when it is first needed, and again if the user has removed it."""
    if (layer := session.layer(session.state.choices.get(lock))) is not None:
        return layer
    folder = new_folder(session.project, "choices")
    path = write_pieces(folder / FILES[lock], crs, [], ["note", "measure"])
    names = {KEPT: tr("Sites kept"), LEFT_OUT: tr("Sites left out"), DONE: tr("Work done")}
    layer = QgsVectorLayer(path, names[lock])
    colour, hatching = _LOOKS[lock]
    look = {"color": colour, "style": hatching, "outline_color": colour, "outline_width": "0.5"}
    layer.renderer().setSymbol(QgsFillSymbol.createSimple(look))
    session.project.addMapLayer(layer, False)
    session.project.layerTreeRoot().insertLayer(0, layer)
    refold(session.project.layerTreeRoot())
    session.update(choices={**session.state.choices, lock: layer.id()})
    return layer
