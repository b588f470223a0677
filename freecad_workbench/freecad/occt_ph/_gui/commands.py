"""The menu's commands, in the order of the work."""

from dataclasses import dataclass
from typing import Any, Callable

import FreeCAD as App
import FreeCADGui as Gui
import Part

from .. import objects
from .._feature import Feature
from .._text import QT_TRANSLATE_NOOP, translate
from .icons import icon_path
from .panel import Panel
from .selection import has_flat_things, selected_links, selected_shapes


@dataclass(frozen=True)
class FeatureCommand:
    """Makes an object from the selection and opens its panel."""

    name: str
    feature: type[Feature]
    text: str
    tip: str
    suits: Callable[[list[Part.Shape]], bool]

    def GetResources(self) -> dict[str, Any]:
        return {"Pixmap": icon_path(self.feature.ICON), "MenuText": self.text, "ToolTip": self.tip}

    def IsActive(self) -> bool:
        return App.ActiveDocument is not None and not Gui.Control.activeDialog() and self.suits(selected_shapes())

    def Activated(self) -> None:
        links = selected_links()
        document = links[0][0].Document
        Panel.begin_transaction(translate(self.name, self.text))
        try:
            obj = self.feature.create(links)
        except Exception:
            App.closeActiveTransaction(True)
            raise
        Gui.Selection.clearSelection()
        Gui.getDocument(document.Name).setEdit(obj, 0)


COMMANDS = (
    FeatureCommand(
        "PHCurves_Offset",
        objects.Offset,
        QT_TRANSLATE_NOOP("PHCurves_Offset", "Offset"),
        QT_TRANSLATE_NOOP("PHCurves_Offset", "Offset an outline. Select a sketch, a text, flat faces or edges"),
        has_flat_things,
    ),
)


def register_commands() -> list[str]:
    for command in COMMANDS:
        Gui.addCommand(command.name, command)
    return [command.name for command in COMMANDS]
