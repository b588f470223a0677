"""The task panel of every object: its settings, a live preview, and what came of them."""

import contextlib
import functools
from typing import Any, ClassVar, Optional

import FreeCAD as App
import FreeCADGui as Gui
import Part
from pivy import coin

from .._error import Error
from .._settings import Setting
from .._text import tr
from .comb import AFTER, BEFORE, comb_node, problem_node
from .fields import make_field
from .icons import icon_path
from .qt import QtCore, QtGui, QtWidgets
from .summary import summary_lines

_PROBLEM_STYLE = "background: #fde7e4; color: #7d1508; padding: 4px;"


class Panel:
    """All that happens while it is open is one transaction: OK makes it one undo step, and Cancel undoes it."""

    current: ClassVar[Optional["Panel"]] = None

    @staticmethod
    def begin_transaction(name: str) -> None:
        App.setActiveTransaction(name, True)

    @classmethod
    def show(cls, obj: Any) -> bool:
        if Gui.Control.activeDialog():
            return False
        if not obj.Document.HasPendingTransaction:
            cls.begin_transaction(tr("Edit {}").format(obj.Label))
        cls.current = cls(obj)
        Gui.Control.showDialog(cls.current)
        return True

    @classmethod
    def dismiss(cls) -> bool:
        """FreeCAD also ends an edit of its own accord, as on Escape or when the document closes."""
        if cls.current is not None:
            cls.current.rows.clear()
            cls.current.overlay.removeAllChildren()
            cls.current = None
            Gui.Control.closeDialog()
        return True

    def __init__(self, obj: Any) -> None:
        self.obj = obj
        self.document = obj.Document
        self.form = QtWidgets.QWidget()
        self.form.setWindowTitle(tr(obj.Proxy.NAME))
        self.form.setWindowIcon(QtGui.QIcon(icon_path(obj.Proxy.ICON)))
        self.rows: list[tuple[Setting, Any, Any]] = []
        layout = QtWidgets.QGridLayout(self.form)
        for row, setting in enumerate(obj.Proxy.SETTINGS):
            label = QtWidgets.QLabel(tr(setting.label))
            field = make_field(setting, setting.read(obj), functools.partial(self._change, setting), obj)
            layout.addWidget(label, row, 0)
            layout.addWidget(field, row, 1)
            self.rows.append((setting, label, field))
        self.status = QtWidgets.QLabel(objectName="Status", wordWrap=True)
        self.status.setTextFormat(QtCore.Qt.PlainText)  # it quotes the labels of the user's objects
        self.status.setTextInteractionFlags(QtCore.Qt.TextSelectableByMouse)
        layout.addWidget(self.status, len(self.rows), 0, 1, 2)
        layout.setColumnStretch(1, 1)
        self.overlay = coin.SoSeparator()
        obj.ViewObject.RootNode.addChild(self.overlay)
        self._preview()

    def _change(self, setting: Setting, value: Any) -> None:
        if Panel.current is self and value != setting.read(self.obj):
            setattr(self.obj, setting.name, value)
            self._preview()

    def _preview(self) -> None:
        self.obj.touch()
        self.document.recompute([self.obj], True)
        report, problem = self.obj.Proxy.report, self.obj.Proxy.problem
        for setting, *widgets in self.rows:
            for widget in widgets:
                widget.setVisible(setting.applies(self.obj) and (report is None or setting.matters(report)))
        if report is None or not self.obj.isValid():
            self.status.setText(problem or tr("The source has an error. Mend that first."))
            self.status.setStyleSheet(_PROBLEM_STYLE)
        else:
            self.status.setText("\n".join(summary_lines(report)))
            self.status.setStyleSheet("")
        self._show_overlay()

    def _show_overlay(self) -> None:
        self.overlay.removeAllChildren()
        if self.obj.Proxy.problem_places:
            # The overlay moves with the object, whose placement is that of its last result.
            local = self.obj.Placement.inverse()
            self.overlay.addChild(problem_node([local.multVec(place) for place in self.obj.Proxy.problem_places]))
        if self.obj.Proxy.report is None:
            return
        with contextlib.suppress(Error, Part.OCCError):
            for comb, color in zip(self.obj.Proxy.preview_combs(self.obj), (AFTER, BEFORE)):
                self.overlay.addChild(comb_node(comb, color, marks=color == AFTER))

    def accept(self) -> bool:
        focused = self.form.focusWidget()
        if focused is not None:
            focused.clearFocus()  # a spin box takes what was typed only now
        if self.obj.Proxy.problem is not None:
            return False
        self.document.recompute()
        App.closeActiveTransaction()
        Gui.getDocument(self.document.Name).resetEdit()
        return True

    def reject(self) -> bool:
        # Ending the edit would commit the transaction, so it is undone first.
        Panel.dismiss()
        App.closeActiveTransaction(True)
        Gui.getDocument(self.document.Name).resetEdit()
        self.document.recompute()
        return True
