"""The menu's commands, in the order of the work."""

from dataclasses import dataclass
from typing import Any, Callable, Optional

import FreeCAD as App
import FreeCADGui as Gui
import Part

from .. import objects
from .._error import Error
from .._feature import Feature
from .._sketch import to_sketch
from .._sources import placed_shape
from .._text import QT_TRANSLATE_NOOP, tr, translate
from . import selection
from .icons import icon_path
from .panel import Panel
from .preferences import preferred_options
from .qt import QtCore, QtWidgets


@dataclass(frozen=True)
class Command:
    """Makes one object in one undo step, and opens its panel if it has one."""

    name: str
    icon: str
    make: Callable[[], Optional[Any]]
    suits: Optional[Callable[[list[Part.Shape]], bool]]  #: None if it needs no selection
    text: str
    tip: str

    def GetResources(self) -> dict[str, Any]:
        return {"Pixmap": icon_path(self.icon), "MenuText": self.text, "ToolTip": self.tip}

    def IsActive(self) -> bool:
        return not Gui.Control.activeDialog() and (self.suits is None or self.suits(selection.selected_shapes()))

    def Activated(self) -> None:
        title = translate(self.name, self.text)
        Panel.begin_transaction(title)
        obj = None
        try:
            obj = self.make()
        except Error as failure:
            box = QtWidgets.QMessageBox(QtWidgets.QMessageBox.Warning, title, str(failure), parent=Gui.getMainWindow())
            box.setTextFormat(QtCore.Qt.PlainText)
            box.exec_()
        finally:
            if obj is None:
                App.closeActiveTransaction(True)
        if obj is None:
            return
        Gui.Selection.clearSelection()
        if isinstance(getattr(obj, "Proxy", None), Feature):
            Gui.getDocument(obj.Document.Name).setEdit(obj, 0)
        else:
            obj.Document.recompute()
            App.closeActiveTransaction()


def _from_selection(feature: type[Feature]) -> tuple[str, Callable[[], Any]]:
    def make() -> Any:
        links = selection.selected_links()
        obj = feature.create(links, **preferred_options(feature))
        for source, names in links:
            if feature.COVERS_SOURCE and names == ("",) and placed_shape(source, "").countElement("Edge"):
                source.Visibility = False
        return obj

    return feature.ICON, make


def _import_points() -> Optional[Any]:
    kinds = tr("Point files") + " (*.csv *.txt *.dat *.tsv *.xyz *.asc);;" + tr("All files") + " (*)"
    path, _ = QtWidgets.QFileDialog.getOpenFileName(Gui.getMainWindow(), tr("Import Points"), "", kinds)
    return objects.import_points(path) if path else None


def _to_sketch() -> Any:
    links = selection.selected_links()
    source = links[0][0]
    if len(links) == 1 and links[0][1] == ("",) and source.getParentGeoFeatureGroup() is None:
        return to_sketch(source)
    return to_sketch(Part.Compound(selection.selected_shapes()), source.Document)


COMMANDS = (
    Command(
        "PHCurves_ImportPoints",
        objects.Points.ICON,
        _import_points,
        None,
        QT_TRANSLATE_NOOP("PHCurves_ImportPoints", "Import Points"),
        QT_TRANSLATE_NOOP("PHCurves_ImportPoints", "Read a CSV, text or airfoil file. Nothing need be selected"),
    ),
    Command(
        "PHCurves_Interpolate",
        *_from_selection(objects.Interpolate),
        selection.has_points,
        QT_TRANSLATE_NOOP("PHCurves_Interpolate", "Interpolate"),
        QT_TRANSLATE_NOOP("PHCurves_Interpolate", "Pass a spline through points. Select vertices or a polyline"),
    ),
    Command(
        "PHCurves_Refit",
        *_from_selection(objects.Refit),
        selection.has_curves_or_points,
        QT_TRANSLATE_NOOP("PHCurves_Refit", "Refit"),
        QT_TRANSLATE_NOOP("PHCurves_Refit", "Turn into lines, arcs and splines. Select polylines, faces or points"),
    ),
    Command(
        "PHCurves_Fair",
        *_from_selection(objects.Fair),
        selection.has_curves_or_points,
        QT_TRANSLATE_NOOP("PHCurves_Fair", "Fair"),
        QT_TRANSLATE_NOOP("PHCurves_Fair", "Smooth within a tolerance. Select curves, faces, points or vertices"),
    ),
    Command(
        "PHCurves_Transition",
        *_from_selection(objects.Transition),
        selection.has_two_rails,
        QT_TRANSLATE_NOOP("PHCurves_Transition", "Transition"),
        QT_TRANSLATE_NOOP("PHCurves_Transition", "Join with no jump in curvature. Select two lines or arcs"),
    ),
    Command(
        "PHCurves_SmoothCorners",
        *_from_selection(objects.SmoothCorners),
        selection.has_lines,
        QT_TRANSLATE_NOOP("PHCurves_SmoothCorners", "Smooth Corners"),
        QT_TRANSLATE_NOOP("PHCurves_SmoothCorners", "Round corners with spirals. Select a sketch or wire with lines"),
    ),
    Command(
        "PHCurves_Offset",
        *_from_selection(objects.Offset),
        selection.has_curves,
        QT_TRANSLATE_NOOP("PHCurves_Offset", "Offset"),
        QT_TRANSLATE_NOOP("PHCurves_Offset", "Offset an outline. Select a sketch, a text, flat faces or edges"),
    ),
    Command(
        "PHCurves_Convert",
        *_from_selection(objects.Convert),
        selection.has_curves,
        QT_TRANSLATE_NOOP("PHCurves_Convert", "Convert"),
        QT_TRANSLATE_NOOP("PHCurves_Convert", "Turn into arcs, conics or PH splines. Select flat curves or faces"),
    ),
    Command(
        "PHCurves_Curvature",
        *_from_selection(objects.Curvature),
        selection.has_curves,
        QT_TRANSLATE_NOOP("PHCurves_Curvature", "Curvature"),
        QT_TRANSLATE_NOOP("PHCurves_Curvature", "Show a comb that follows its curve. Select curves or faces"),
    ),
    Command(
        "PHCurves_ToSketch",
        "to-sketch",
        _to_sketch,
        selection.has_curves,
        QT_TRANSLATE_NOOP("PHCurves_ToSketch", "To Sketch"),
        QT_TRANSLATE_NOOP("PHCurves_ToSketch", "Copy into an editable sketch. Select flat curves or faces"),
    ),
)


def register_commands() -> list[str]:
    for command in COMMANDS:
        Gui.addCommand(command.name, command)
    return [command.name for command in COMMANDS]
