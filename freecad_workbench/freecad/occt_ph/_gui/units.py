"""Lengths as the user's unit scheme has them, with all the digits that matter."""

import re
from decimal import Decimal
from typing import Optional

import FreeCAD as App

from .qt import QtCore

_NUMBER = r"-?\d+(?:\.\d+)?(?:e[-+]?\d+)?"


def user_unit() -> tuple[str, float]:
    """Its name and its size in mm. Schemes change their unit with the length, so this asks for a part's size."""
    _, size, name = App.Units.Quantity("100 mm").getUserPreferred()
    return {'"': "in", "'": "ft"}.get(name, name), size


def number_text(value: float, digits: int = 9) -> str:
    return format(Decimal(f"{value:.{digits}g}"), "f").replace(".", str(QtCore.QLocale().decimalPoint()))


def length_text(mm: float, digits: int = 9) -> str:
    name, size = user_unit()
    return f"{number_text(mm / size, digits)} {name}"


def parse(text: str, is_length: bool) -> Optional[float]:
    """A length comes back in mm, and a bare number is in the user's unit. None if it is neither."""
    try:
        quantity = App.Units.Quantity(text.replace(",", ".")) if text.strip() else None
    except (ValueError, RuntimeError):
        return None
    if quantity is None or abs(quantity.Value) > 1e300:
        return None
    if quantity.Unit == App.Units.Unit():
        return float(quantity.Value * (user_unit()[1] if is_length else 1))
    return float(quantity.Value) if is_length and quantity.Unit == App.Units.Length else None


def in_user_unit(sentence: str) -> str:
    """A sentence of the core, whose lengths and positions are in mm."""
    name, size = user_unit()
    if size == 1:
        return sentence

    def convert(found: "re.Match[str]") -> str:
        if found["position"]:
            return "(" + ", ".join(f"{float(each) / size:.6g}" for each in found["position"].split(",")) + f") {name}"
        return length_text(float(found["gap"] or found["mm"]), 3)

    position = rf"\((?P<position>{_NUMBER}, {_NUMBER}, {_NUMBER})\)"
    pattern = rf"{position}|(?<=--gap )(?P<gap>{_NUMBER})|(?P<mm>{_NUMBER}) mm\b"
    return re.sub(pattern, convert, sentence)
