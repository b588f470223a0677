"""Esc, wherever the focus is. The tree, the console and the 3D view each have their own use for it."""

import contextlib
from typing import Any, Callable

import FreeCADGui as Gui

from .qt import QtCore, QtWidgets

_KEY_EVENTS = (QtCore.QEvent.Type.ShortcutOverride, QtCore.QEvent.Type.KeyPress, QtCore.QEvent.Type.KeyRelease)


class EscapeWatch(QtCore.QObject):
    """A filter on the whole application would send each event of each object through Python."""

    def __init__(self, act: Callable[[], Any]) -> None:
        super().__init__()
        self._act, self._on = act, True
        window = Gui.getMainWindow()
        for widget in [window, QtWidgets.QApplication.focusWidget(), *window.findChildren(QtWidgets.QGraphicsView)]:
            self._watch(None, widget)
        QtWidgets.QApplication.instance().focusChanged.connect(self._watch)

    def _watch(self, old: Any, widget: Any) -> None:
        with contextlib.suppress(RuntimeError):  # PySide can hand over the wrapper of a dead widget
            if widget is not None and widget.window() is Gui.getMainWindow():
                widget.installEventFilter(self)

    def eventFilter(self, watched: Any, event: Any) -> bool:
        if not self._on or event.type() not in _KEY_EVENTS or event.key() != QtCore.Qt.Key.Key_Escape:
            return False
        event.accept()
        if event.type() == QtCore.QEvent.Type.KeyPress:
            QtCore.QTimer.singleShot(0, lambda: self._on and self._act())
        return True

    def stop(self) -> None:
        if self._on:
            self._on = False
            QtWidgets.QApplication.instance().focusChanged.disconnect(self._watch)
            self.deleteLater()
