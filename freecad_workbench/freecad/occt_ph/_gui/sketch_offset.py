"""Offset inside an open sketch. Sketcher has the task view, so this has a small window of its own."""

import re
from types import SimpleNamespace
from typing import Any, ClassVar, Optional

import FreeCAD as App
import FreeCADGui as Gui
import Part

from .._catalog import SKETCH_OFFSET
from .._error import Error
from .._package import Job, build_shape, operations
from .._preferences import preferred
from .._settings import options_of
from .._sketch import add_edges
from .._sources import frame_of
from .._text import tr
from .escape import EscapeWatch
from .form import Form
from .qt import QtCore, QtWidgets

#: Sketcher numbers its external edges backwards from here.
_FIRST_EXTERNAL = 2


def open_sketch() -> Optional[Any]:
    view = Gui.ActiveDocument.getInEdit() if Gui.ActiveDocument else None
    obj = getattr(view, "Object", None)
    return obj if obj is not None and obj.isDerivedFrom("Sketcher::SketchObject") else None


def selected_edges(sketch: Any) -> list[Part.Edge]:
    """In the sketch's own coordinates."""
    names = [name for each in Gui.Selection.getSelectionEx("", 0) for name in each.SubElementNames]
    found = [match for name in names if (match := re.search(r"(?:^|\.)(External)?Edge(\d+)$", name, re.IGNORECASE))]
    geometry = sketch.Geometry
    return [
        _external_edge(sketch, int(match[2]) - 1) if match[1] else geometry[int(match[2]) - 1].toShape()
        for match in found
    ]


def _external_edge(sketch: Any, index: int) -> Part.Edge:
    if "ExternalGeo" not in sketch.PropertiesList:
        raise Error(tr("External edges can be offset in FreeCAD 1.0 and later."))
    return sketch.ExternalGeo[_FIRST_EXTERNAL + index].toShape()


class SketchOffsetDialog(QtWidgets.QDialog):
    current: ClassVar[Optional["SketchOffsetDialog"]] = None

    def __init__(self, sketch: Any) -> None:
        super().__init__(Gui.getMainWindow(), QtCore.Qt.WindowType.Tool)
        SketchOffsetDialog.current = self
        self.setObjectName("PHCurvesSketchOffset")
        self.setWindowTitle(tr("Offset in Sketch"))
        self.sketch, self._edges = sketch, selected_edges(sketch)
        values = SimpleNamespace(**{each.name: each.default for each in SKETCH_OFFSET}, Stroke=False)
        values.Distance = preferred("Offset", SKETCH_OFFSET[0])
        self.form = Form(sketch.Document, SKETCH_OFFSET, values, self._job, self._place)
        standard = QtWidgets.QDialogButtonBox.StandardButton
        buttons = QtWidgets.QDialogButtonBox(standard.Ok | standard.Cancel)
        buttons.accepted.connect(self.accept)
        buttons.rejected.connect(self.reject)
        layout = QtWidgets.QVBoxLayout(self)
        layout.addWidget(self.form.widget)
        layout.addWidget(buttons)
        self.setMinimumWidth(300)
        self._escape = EscapeWatch(self.reject)
        self._guard = QtCore.QTimer(self, interval=200)
        self._guard.timeout.connect(lambda: open_sketch() is self.sketch or self.reject())
        self._guard.start()
        self.form.preview()

    def _job(self) -> Job:
        if not self._edges:
            raise Error(tr("Select the edges to offset first."), "no-edges")
        options = options_of(SKETCH_OFFSET, self.form.values)
        distance = options.pop("distance")
        offsetter = operations().Offsetter(self._edges, form="compact", degree=3, normal=(0, 0, 1), **options)
        return offsetter._job(distance)

    def _place(self) -> App.Placement:
        return frame_of(self.sketch).multiply(self.sketch.Placement)

    def accept(self) -> None:
        outcome = self.form.finish()
        if outcome is None:
            return
        if outcome.report["edges"]:
            document = self.sketch.Document
            document.openTransaction(tr("Offset in Sketch"))
            try:
                add_edges(self.sketch, build_shape(outcome.plain).Edges, tangents=True)
                self.sketch.solve()
            except Exception:
                document.abortTransaction()
                raise
            document.commitTransaction()
        Gui.Selection.clearSelection()
        super().accept()

    def done(self, result: int) -> None:
        self._guard.stop()
        self._escape.stop()
        self.form.close()
        SketchOffsetDialog.current = None
        super().done(result)
        self.deleteLater()
