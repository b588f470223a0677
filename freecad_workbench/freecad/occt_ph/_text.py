"""Marks for Qt's translation tools, which work without a GUI too."""

import FreeCAD as App


def QT_TRANSLATE_NOOP(context: str, text: str) -> str:
    return text


def translate(context: str, text: str) -> str:
    return str(App.Qt.translate(context, text)) if App.GuiUp else text
