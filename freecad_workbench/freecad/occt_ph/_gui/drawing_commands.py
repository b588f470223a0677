"""Import Drawing and Export Drawing."""

from pathlib import Path
from typing import Any, Optional

import FreeCAD as App
import FreeCADGui as Gui

from .._drawing_objects import add_layers, export_drawing
from .._package import DEFAULT_TOLERANCE, files
from .._progress import show_progress
from .._settings import Setting
from .._text import QT_TRANSLATE_NOOP, mark, tr
from . import selection, units
from .commands import Command
from .fields import NumberField, make_field
from .qt import QtCore, QtWidgets

_PREFERENCES = "User parameter:BaseApp/Preferences/Mod/PHCurves/ExportDrawing"
_UNITS = ("mm", "cm", "m", "in", "ft")

_TOLERANCE = Setting(
    "Tolerance", "length", DEFAULT_TOLERANCE, mark("Tolerance"), mark("The most that the file may be off"), least=1e-6
)
_FORM = Setting(
    "Form",
    "choice",
    "Automatic",
    mark("Curves"),
    mark("Automatic is arcs in DXF, and cubics and arcs in SVG, which every cutter's program reads"),
    (mark("Automatic"), mark("Exact"), mark("Compact"), mark("Arcs")),
)
_DXF_UNIT = Setting("Units", "choice", "mm", mark("Unit"), mark("The unit of the numbers in the file"), _UNITS)


def _ask(title: str, notes: list[str], settings: list[Setting], values: dict[str, Any]) -> bool:
    """Changes the values as the user does. Returns whether the user has accepted them."""
    dialog = QtWidgets.QDialog(Gui.getMainWindow(), windowTitle=title, objectName="DrawingOptions", minimumWidth=360)
    rows = QtWidgets.QFormLayout(dialog)
    for note in notes:
        rows.addRow(QtWidgets.QLabel(note, wordWrap=True, textFormat=QtCore.Qt.TextFormat.PlainText))
    for setting in settings:

        def changed(value: Any, name: str = setting.name) -> None:
            values[name] = value

        rows.addRow(tr(setting.label), make_field(setting, values[setting.name], changed))
    kinds = QtWidgets.QDialogButtonBox.StandardButton
    buttons = QtWidgets.QDialogButtonBox(dialog)
    for kind in (kinds.Ok, kinds.Cancel) if settings else (kinds.Ok,):
        buttons.addButton(kind)
    buttons.accepted.connect(dialog.accept)
    buttons.rejected.connect(dialog.reject)
    rows.addRow(buttons)
    accepted = bool((getattr(dialog, "exec", None) or dialog.exec_)())
    for field in dialog.findChildren(NumberField):
        field.commit()
    dialog.deleteLater()
    return accepted


def _import_drawing(title: str) -> None:
    kinds = tr("Drawings") + " (*.dxf *.DXF *.svg *.SVG)"
    path, _ = QtWidgets.QFileDialog.getOpenFileName(Gui.getMainWindow(), title, "", kinds)
    if not path:
        return
    drawing = files().read_drawing(path)
    if drawing.unit is None:
        choices = ("px", "pt") + _UNITS if path.lower().endswith(".svg") else _UNITS
        setting = Setting(
            "Units", "choice", choices[0], mark("Unit"), mark("A px is 1/96 inch, and a pt 1/72"), choices
        )
        values = {"Units": setting.default}
        if not _ask(title, [tr("The drawing names no unit. Choose the one that it was drawn in.")], [setting], values):
            return
        drawing = files().read_drawing(path, values["Units"])
    document = App.ActiveDocument or App.newDocument()
    document.openTransaction(title)
    add_layers(drawing, document)
    document.recompute()
    document.commitTransaction()
    Gui.SendMsgToActiveView("ViewFit")
    if drawing.notes:
        _ask(title, [units.in_user_unit(note) for note in drawing.notes], [], {})


def _export_path(title: str, name: str) -> Optional[str]:
    suffixes = {"DXF (*.dxf)": "dxf", "SVG (*.svg)": "svg"}
    dialog = QtWidgets.QFileDialog(Gui.getMainWindow(), title, "", ";;".join(suffixes))
    dialog.setAcceptMode(QtWidgets.QFileDialog.AcceptMode.AcceptSave)
    # The dialog adds it before it asks whether to replace a file.
    dialog.setDefaultSuffix("dxf")
    dialog.filterSelected.connect(lambda kind: dialog.setDefaultSuffix(suffixes[kind]))
    dialog.selectFile(name)
    accepted = (getattr(dialog, "exec", None) or dialog.exec_)()
    dialog.deleteLater()
    return str(dialog.selectedFiles()[0]) if accepted else None


def _export_drawing(title: str) -> None:
    links = selection.selected_links()
    path = _export_path(title, links[0][0].Name)
    if path is None:
        return
    is_dxf, last = Path(path).suffix.lower() == ".dxf", App.ParamGet(_PREFERENCES)
    values = {each.name: last.GetString(each.name, each.default) for each in (_FORM, _DXF_UNIT)}
    values["Tolerance"] = last.GetFloat("Tolerance", DEFAULT_TOLERANCE)
    if not _ask(title, [], [_TOLERANCE, _FORM] + [_DXF_UNIT] * is_dxf, values):
        return
    for name, value in values.items():
        (last.SetString if isinstance(value, str) else last.SetFloat)(name, value)
    with show_progress:
        report = export_drawing(
            path,
            links,
            values["Tolerance"],
            form=None if values["Form"] == _FORM.default else values["Form"],
            units=values["Units"] if is_dxf else None,
            progress=show_progress,
        )
    done = tr("Wrote {}, within {}.").format(Path(path).name, units.length_text(max(report["error_bound"], 1e-6), 2))
    Gui.getMainWindow().statusBar().showMessage(done, 10000)
    if report["notes"]:
        _ask(title, [done] + [units.in_user_unit(note) for note in report["notes"]], [], {})


_IMPORT = Command(
    "PHCurves_ImportDrawing",
    "import-drawing",
    _import_drawing,
    None,
    QT_TRANSLATE_NOOP("PHCurves_ImportDrawing", "Import Drawing"),
    QT_TRANSLATE_NOOP("PHCurves_ImportDrawing", "Read a DXF or an SVG, layer by layer. Nothing need be selected"),
)
_EXPORT = Command(
    "PHCurves_ExportDrawing",
    "export-drawing",
    _export_drawing,
    selection.has_curves,
    QT_TRANSLATE_NOOP("PHCurves_ExportDrawing", "Export Drawing"),
    QT_TRANSLATE_NOOP(
        "PHCurves_ExportDrawing", "Write a DXF or an SVG within a tolerance. Select flat curves or faces"
    ),
)


def between_import_and_export(names: list[str]) -> list[str]:
    """Registers the two, which begin and end the work."""
    for command in (_IMPORT, _EXPORT):
        Gui.addCommand(command.name, command)
    return [_IMPORT.name, *names, _EXPORT.name]
