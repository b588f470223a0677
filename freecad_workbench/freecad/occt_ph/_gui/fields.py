"""The widget for each kind of setting."""

import contextlib
from typing import Any, Callable, Optional

import FreeCAD as App
import FreeCADGui as Gui

from .._settings import Setting
from .._text import tr
from .qt import QtCore, QtWidgets

# The spin box rounds what it holds to the decimals that it shows.
_DECIMALS = {"distance": 4, "length": 4, "number": 3, "signed": 6, "count": 0}

Changed = Callable[[Any], None]


def make_field(setting: Setting, value: Any, changed: Changed, obj: Optional[Any] = None) -> Any:
    """A widget that shows the value, and calls `changed` with each that the user gives.

    With the object that has the setting, a number can be an expression.
    """
    if setting.kind in _DECIMALS:
        widget = _quantity(setting, value, changed, obj)
    else:
        makers: dict[str, Callable[..., Any]] = {"flag": _flag, "choice": _choice, "vector": _vector}
        widget = makers[setting.kind](setting, value, changed)
    widget.setObjectName(setting.name)
    widget.setSizePolicy(QtWidgets.QSizePolicy.Ignored, QtWidgets.QSizePolicy.Fixed)  # or it widens the dock
    widget.setToolTip(tr(setting.tip))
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
def _quantity(setting: Setting, value: float, changed: Changed, obj: Optional[Any]) -> Any:
    box = _new_quantity_box()
    if obj is not None:
        box.binding = Gui.ExpressionBinding(box)  # it lives only as long as something holds it
        box.binding.bind(obj, setting.name)
    box.setProperty("keyboardTracking", False)
    box.setProperty("unit", "mm" if setting.kind in ("distance", "length") else "")
    if setting.kind not in ("distance", "signed"):
        box.setProperty("minimum", float(setting.least))
    box.setProperty("singleStep", 1.0 if setting.kind == "count" else min(0.5, setting.default / 2 or 0.01))
    box.setProperty("rawValue", float(value))
    box.setProperty("decimals", _DECIMALS[setting.kind])  # setting the value resets them
    convert: Any = round if setting.kind == "count" else float
    QtCore.QObject.connect(box, QtCore.SIGNAL("valueChanged(double)"), lambda given: changed(convert(given)))
    return box


def _flag(setting: Setting, value: bool, changed: Changed) -> Any:
    box = QtWidgets.QCheckBox()
    box.setChecked(value)
    box.toggled.connect(changed)
    return box


def _choice(setting: Setting, value: str, changed: Changed) -> Any:
    box = QtWidgets.QComboBox()
    box.addItems([tr(choice) for choice in setting.choices])
    box.setCurrentIndex(setting.choices.index(value) if value in setting.choices else -1)
    box.currentIndexChanged.connect(lambda index: changed(setting.choices[index]))
    return box


def _vector(setting: Setting, value: App.Vector, changed: Changed) -> Any:
    row = QtWidgets.QWidget()
    layout = QtWidgets.QHBoxLayout(row)
    layout.setContentsMargins(0, 0, 0, 0)
    layout.setSpacing(2)
    parts = list(value)

    def change(axis: int, given: float) -> None:
        parts[axis] = given
        changed(App.Vector(*parts))

    for axis, part in enumerate(parts):
        box = QtWidgets.QDoubleSpinBox(objectName=setting.name + "XYZ"[axis], keyboardTracking=False, decimals=3)
        box.setRange(-1e6, 1e6)
        box.setValue(part)
        box.setButtonSymbols(QtWidgets.QAbstractSpinBox.NoButtons)
        box.setSizePolicy(QtWidgets.QSizePolicy.Ignored, QtWidgets.QSizePolicy.Fixed)
        box.valueChanged.connect(lambda given, axis=axis: change(axis, float(given)))
        layout.addWidget(box)
    return row
