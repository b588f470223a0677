"""The user's defaults. They seed the objects that commands make; a recompute never reads them."""

from typing import Any

import FreeCAD as App

from ._settings import Setting

_ACCESSORS = {"choice": "String", "flag": "Bool", "count": "Int"}


def _group(feature_name: str) -> Any:
    return App.ParamGet(f"User parameter:BaseApp/Preferences/Mod/PHCurves/{feature_name}")


def preferred(feature_name: str, setting: Setting) -> Any:
    value = getattr(_group(feature_name), "Get" + _ACCESSORS.get(setting.kind, "Float"))(setting.name, setting.default)
    return value if not setting.choices or value in setting.choices else setting.default


def prefer(feature_name: str, setting: Setting, value: Any) -> None:
    getattr(_group(feature_name), "Set" + _ACCESSORS.get(setting.kind, "Float"))(setting.name, value)
