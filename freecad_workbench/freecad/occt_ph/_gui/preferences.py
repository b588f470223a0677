"""The page in Edit > Preferences."""

import functools
from typing import Any

from .. import objects
from .._feature import Feature
from .._preferences import prefer, preferred
from .._settings import Setting
from .._text import tr
from .fields import NumberField, make_field
from .qt import QtWidgets

_DEFAULTS: dict[type[Feature], tuple[str, ...]] = {
    objects.Offset: ("Distance", "Join", "Form", "Tolerance", "Gap"),
    objects.Relieve: ("ToolDiameter", "Style"),
    objects.Fair: ("Tolerance", "Method"),
    objects.Refit: ("Tolerance", "To"),
    objects.Convert: ("To", "Tolerance", "MaxRadius", "MinLength"),
    objects.Interpolate: ("Kind",),
    objects.SmoothCorners: ("Radius",),
}


def preferred_options(feature: type[Feature]) -> dict[str, Any]:
    settings = [each for each in feature.SETTINGS if each.name in _DEFAULTS.get(feature, ())]
    return {setting.option: preferred(feature.__name__, setting) for setting in settings}


class PreferencesPage:
    def __init__(self, parent: Any = None) -> None:
        self.form = QtWidgets.QWidget()
        self.form.setWindowTitle(tr("Defaults"))
        self.changes: dict[tuple[str, str], tuple[Setting, Any]] = {}
        layout = QtWidgets.QVBoxLayout(self.form)
        for feature, names in _DEFAULTS.items():
            box = QtWidgets.QGroupBox(tr(feature.NAME))
            rows = QtWidgets.QGridLayout(box)
            for row, setting in enumerate(each for each in feature.SETTINGS if each.name in names):
                changed = functools.partial(self._change, feature.__name__, setting)
                field = make_field(setting, preferred(feature.__name__, setting), changed)
                field.setObjectName(feature.__name__ + setting.name)
                rows.addWidget(QtWidgets.QLabel(tr(setting.label)), row, 0)
                rows.addWidget(field, row, 1)
            for column in (0, 1):
                rows.setColumnStretch(column, 1)
            layout.addWidget(box)
        layout.addStretch()

    def _change(self, feature_name: str, setting: Setting, value: Any) -> None:
        self.changes[feature_name, setting.name] = setting, value

    def loadSettings(self) -> None:
        """The fields have read them already."""

    def saveSettings(self) -> None:
        for field in self.form.findChildren(NumberField):
            field.commit()
        for (feature_name, _), (setting, value) in self.changes.items():
            prefer(feature_name, setting, value)
