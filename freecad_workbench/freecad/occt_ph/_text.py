"""Strings for translation, which work without a GUI too.

Commands and the workbench have contexts of their own. All else is in CONTEXT, through `mark` and `tr`.
"""

import FreeCAD as App

CONTEXT = "PHCurves"


def QT_TRANSLATE_NOOP(context: str, text: str) -> str:
    return text


def mark(text: str) -> str:
    """For a string that is translated later, where it is shown."""
    return text


def translate(context: str, text: str) -> str:
    return str(App.Qt.translate(context, text)) if App.GuiUp else text


def tr(text: str) -> str:
    return translate(CONTEXT, text)
