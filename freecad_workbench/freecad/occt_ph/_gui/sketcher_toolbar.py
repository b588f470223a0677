"""The command that offsets inside a sketch, and its button among Sketcher's tools."""

import functools
from typing import Any

import FreeCADGui as Gui

from .._text import QT_TRANSLATE_NOOP, translate
from .icons import icon_path
from .qt import QtCore, QtGui, QtWidgets

NAME = "PHCurves_SketchOffset"
_TEXT = QT_TRANSLATE_NOOP("PHCurves_SketchOffset", "Offset in Sketch")
_TIP = QT_TRANSLATE_NOOP("PHCurves_SketchOffset", "Add the offset of the selected edges, splines too, to this sketch")


class _Command:
    """The rest of the add-on loads only when this is used."""

    def GetResources(self) -> dict[str, Any]:
        return {"Pixmap": icon_path("offset"), "MenuText": _TEXT, "ToolTip": _TIP, "CmdType": "ForEdit"}

    def IsActive(self) -> bool:
        view = Gui.ActiveDocument.getInEdit() if Gui.ActiveDocument else None
        return view is not None and bool(view.isDerivedFrom("SketcherGui::ViewProviderSketch"))

    def Activated(self) -> None:
        from .commands import showing_errors
        from .sketch_offset import SketchOffsetDialog, open_sketch

        if SketchOffsetDialog.current is None:
            with showing_errors(translate(NAME, _TEXT)):
                SketchOffsetDialog(open_sketch()).show()


@functools.cache
def _action() -> Any:
    kind = getattr(QtGui, "QAction", None) or QtWidgets.QAction
    action = kind(QtGui.QIcon(icon_path("offset")), translate(NAME, _TEXT), Gui.getMainWindow())
    action.setObjectName(NAME)
    action.setToolTip(translate(NAME, _TIP))
    action.triggered.connect(lambda: Gui.runCommand(NAME))
    return action


def _add_button() -> None:
    for toolbar in Gui.getMainWindow().findChildren(QtWidgets.QToolBar):
        if toolbar.objectName().lower() == "sketcher tools" and _action() not in toolbar.actions():
            toolbar.insertAction(next(iter(toolbar.actions()), None), _action())


class _EditWatcher:
    """FreeCAD builds its toolbars anew for each workbench, so the button is added each time that a sketch opens."""

    def slotInEdit(self, view: Any) -> None:
        if view.isDerivedFrom("SketcherGui::ViewProviderSketch"):
            QtCore.QTimer.singleShot(0, _add_button)


def install() -> None:
    Gui.addCommand(NAME, _Command())
    Gui.addDocumentObserver(_EditWatcher())
