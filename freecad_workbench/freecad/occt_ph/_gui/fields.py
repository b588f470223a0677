"""The widget for each kind of setting."""

import math
from typing import Any, Callable, Optional

import FreeCAD as App

from .._settings import Setting
from .._text import tr
from . import units
from .qt import QtWidgets

_POLICY = QtWidgets.QSizePolicy.Policy

Changed = Callable[[Any], None]


def make_field(setting: Setting, value: Any, changed: Changed, obj: Optional[Any] = None) -> Any:
    """A widget that shows the value, and calls `changed` with each that the user gives.

    With the object that has the setting, a number can be an expression, typed after "=".
    """
    makers: dict[str, Callable[..., Any]] = {"flag": _flag, "choice": _choice, "vector": _vector}
    if setting.kind in makers:
        widget = makers[setting.kind](setting, value, changed)
    else:
        widget = NumberField(setting, value, changed, obj)
    widget.setObjectName(setting.name)
    widget.setSizePolicy(_POLICY.Ignored, _POLICY.Fixed)  # or it widens the dock
    widget.setToolTip(tr(setting.tip))
    return widget


class NumberField(QtWidgets.QAbstractSpinBox):
    """FreeCAD's own spin box rounds what it holds to what its unit scheme shows, which may be "0"."""

    def __init__(self, setting: Setting, value: float, changed: Changed, obj: Optional[Any]) -> None:
        super().__init__()
        self._setting, self._value, self._changed, self._obj = setting, value, changed, obj
        self._is_length = setting.kind in ("distance", "length")
        self._show()
        self.editingFinished.connect(self.commit)

    def _expression(self) -> Optional[str]:
        return dict(self._obj.ExpressionEngine).get(self._setting.name) if self._obj is not None else None

    def _show(self) -> None:
        if expression := self._expression():
            self._shown = "=" + expression
        elif self._setting.zero_is_automatic and self._value == 0:
            self._shown = tr("Auto")
        else:
            self._shown = units.length_text(self._value) if self._is_length else units.number_text(self._value)
        self.lineEdit().setText(self._shown)

    def commit(self) -> None:
        """Takes what was typed. What is no such number gives way to the last value."""
        text = self.lineEdit().text().strip()
        if text == self._shown:
            return
        if text.startswith("=") and self._obj is not None:
            self._take_expression(text[1:])
        elif self._setting.zero_is_automatic and text.lower() in ("", "auto", tr("Auto").lower()):
            self._take(0)
        else:
            self._take(units.parse(text, self._is_length))

    def _take_expression(self, expression: str) -> None:
        obj: Any = self._obj
        try:
            value = obj.evalExpression(expression)
            number = float(getattr(value, "Value", value))
            obj.setExpression(self._setting.name, expression)
        except (RuntimeError, TypeError, ValueError):
            self._show()
        else:
            self._take(number, keeps_expression=True)

    def _take(self, value: Optional[float], keeps_expression: bool = False) -> None:
        if value is not None:
            if not keeps_expression and self._obj is not None and self._expression():
                self._obj.setExpression(self._setting.name, None)
            if self._setting.kind not in ("distance", "signed"):
                value = max(value, self._setting.least)
            self._value = round(min(value, 1e9)) if self._setting.kind == "count" else float(value)
        self._show()
        if value is not None:
            self._changed(self._value)

    def stepEnabled(self) -> Any:
        return self.StepEnabledFlag.StepUpEnabled | self.StepEnabledFlag.StepDownEnabled

    def stepBy(self, steps: int) -> None:
        """In a step of the user's unit that is near to half the default."""
        self.commit()
        size = units.user_unit()[1] if self._is_length else 1
        step = 10 ** round(math.log10(min(0.5, self._setting.default / 2 or 0.01) / size / 5)) * 5 * size
        self._take(round(self._value + steps * (1 if self._setting.kind == "count" else step), 12))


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
        box.setButtonSymbols(QtWidgets.QAbstractSpinBox.ButtonSymbols.NoButtons)
        box.setSizePolicy(_POLICY.Ignored, _POLICY.Fixed)
        box.valueChanged.connect(lambda given, axis=axis: change(axis, float(given)))
        layout.addWidget(box)
    return row
