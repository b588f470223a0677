"""A progress dialog with a Cancel button, for jobs that turn out to be long."""

import time
from typing import Any, Optional

import FreeCAD as App

from ._text import tr

_PATIENCE_SECONDS = 0.5


class _Progress:
    """A context for one job, and its progress callback."""

    _start = 0.0
    _dialog: Optional[Any] = None

    def __enter__(self) -> None:
        self._start = time.monotonic()

    def __exit__(self, *failure: Any) -> None:
        if self._dialog is not None:
            self._dialog.hide()
            self._dialog.deleteLater()
            self._dialog = None

    def __call__(self, share: float) -> bool:
        if not App.GuiUp or time.monotonic() - self._start < _PATIENCE_SECONDS:
            return True
        import FreeCADGui as Gui

        from ._gui.qt import QtCore, QtWidgets

        if QtCore.QThread.currentThread() != QtWidgets.QApplication.instance().thread():
            return True
        if self._dialog is None:
            self._dialog = QtWidgets.QProgressDialog(tr("Working"), tr("Cancel"), 0, 101, Gui.getMainWindow())
            self._dialog.setWindowTitle(tr("PH Curves"))
            self._dialog.setWindowModality(QtCore.Qt.WindowModality.ApplicationModal)
            self._dialog.show()
        self._dialog.setValue(round(100 * share))
        QtWidgets.QApplication.processEvents()
        return not self._dialog.wasCanceled()


show_progress = _Progress()
