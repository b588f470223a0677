"""How the objects look and open. Documents store this module's name and its class names."""

from typing import Any, Optional

from ._feature import Stateless
from ._gui.icons import icon_path

_RESULT_COLOR = (0.04, 0.44, 0.82)


class FeatureView(Stateless):
    @classmethod
    def attach_new(cls, view: Any) -> None:
        view.Proxy = cls()
        view.LineColor = view.PointColor = _RESULT_COLOR
        view.Deviation = 0.05

    def attach(self, view: Any) -> None:
        self.view = view

    def getIcon(self) -> str:
        return icon_path(getattr(self.view.Object.Proxy, "ICON", "workbench"))

    def doubleClicked(self, view: Any) -> bool:
        view.Document.setEdit(view.Object, 0)
        return True

    def setEdit(self, view: Any, mode: int = 0) -> Optional[bool]:
        from ._gui.panel import Panel

        return Panel.show(view.Object) if mode == 0 else None

    def unsetEdit(self, view: Any, mode: int = 0) -> Optional[bool]:
        from ._gui.panel import Panel

        return Panel.dismiss() if mode == 0 else None
