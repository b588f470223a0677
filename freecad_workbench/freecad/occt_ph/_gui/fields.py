"""The widget for each kind of setting."""

import contextlib
from typing import Any, Callable

import FreeCADGui as Gui

from .._settings import Setting
from .._text import translate
from .qt import QtCore, QtWidgets

# The spin box rounds what it holds to the decimals that it shows.
_DECIMALS = {"distance": 4, "length": 4, "number": 2, "count": 0}

Changed = Callable[[Any], None]


def make_field(obj: Any, setting: Setting, changed: Changed) -> Any:
    """A widget that shows the setting, and calls `changed` with each value that the user gives."""
    widget = _MAKERS[setting.kind](obj, setting, changed)
    widget.setObjectName(setting.name)
    widget.setSizePolicy(QtWidgets.QSizePolicy.Ignored, QtWidgets.QSizePolicy.Fixed)  # or it widens the dock
    widget.setToolTip(translate("App::Property", setting.tip))
    return widget


def _new_quantity_box() -> Any:
    """PySide can hand back the dead wrapper of a widget that had the same address. The next widget has another."""
    for _ in range(100):
        box = Gui.UiLoader().createWidget("Gui::QuantitySpinBox")
        with contextlib.suppress(RuntimeError):
            box.objectName()
            break
    return box


# FreeCAD 0.20 binds expressions to this one kind of spin box, so it serves plain numbers too.
def _quantity(obj: Any, setting: Setting, changed: Changed) -> Any:
    box = _new_quantity_box()
    box.binding = Gui.ExpressionBinding(box)  # it lives only as long as something holds it
    box.binding.bind(obj, setting.name)
    box.setProperty("keyboardTracking", False)
    box.setProperty("unit", "mm" if setting.kind in ("distance", "length") else "")
    if setting.kind != "distance":
        box.setProperty("minimum", float(setting.least))
    box.setProperty("singleStep", 1.0 if setting.kind == "count" else min(0.5, setting.default or 0.01))
    box.setProperty("rawValue", float(setting.read(obj)))
    box.setProperty("decimals", _DECIMALS[setting.kind])  # setting the value resets them
    convert: Callable[[float], float] = round if setting.kind == "count" else float
    QtCore.QObject.connect(box, QtCore.SIGNAL("valueChanged(double)"), lambda value: changed(convert(value)))
    return box


def _flag(obj: Any, setting: Setting, changed: Changed) -> Any:
    box = QtWidgets.QCheckBox()
    box.setChecked(setting.read(obj))
    box.toggled.connect(changed)
    return box


def _choice(obj: Any, setting: Setting, changed: Changed) -> Any:
    box = QtWidgets.QComboBox()
    choices = obj.getEnumerationsOfProperty(setting.name)
    box.addItems([translate("PHCurves", choice) for choice in choices])
    box.setCurrentIndex(choices.index(setting.read(obj)))
    box.currentIndexChanged.connect(lambda index: changed(choices[index]))
    return box


_MAKERS = {
    "distance": _quantity,
    "length": _quantity,
    "number": _quantity,
    "count": _quantity,
    "flag": _flag,
    "choice": _choice,
}
