"""The PH toolbox: curves of the XY plane, with complex numbers for points. See docs/toolbox.md."""

from typing import Any

from ._native import core

_NAMES = (
    "PhCurve",
    "best_solution",
    "bezier_to_dp",
    "coefficient_distance_bound",
    "coefficient_offset_bound",
    "cubic_distance_bound",
    "distance_bound",
    "dp_is_ph",
    "dp_to_bezier",
    "hermite_quartics",
    "offset_bound",
    "pair_distance_bound",
    "ph_cubic",
    "ph_cubic_pairs",
    "ph_quintics",
    "ph_spiral",
    "recognize_ph",
)


def __getattr__(name: str) -> Any:
    """The compiled module loads only on first use."""
    if name not in _NAMES:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(core().ph, name)


def __dir__() -> list[str]:
    return list(_NAMES)
