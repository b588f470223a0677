"""Single curves, as the toolbox takes and gives them."""

from typing import Any

import Part

from ._error import Error
from ._native import core


def read_spline(curve: Any) -> Any:
    """The core's form of a Part.BSplineCurve or a Part.BezierCurve."""
    if not isinstance(curve, (Part.BSplineCurve, Part.BezierCurve)):
        raise Error(f"A B-spline or a Bezier curve is needed, not {type(curve).__name__}.", "invalid-geometry")
    weights = curve.getWeights() if curve.isRational() else []
    if isinstance(curve, Part.BezierCurve):
        return core().bezier(curve.getPoles(), weights)
    knots = curve.getKnots(), curve.getMultiplicities(), curve.isPeriodic()
    return core().Nurbs(curve.Degree, curve.getPoles(), weights, *knots)


def build_curve(curve: Any) -> Part.BSplineCurve:
    spline = Part.BSplineCurve()
    weights = curve.weights
    layout = curve.poles, curve.multiplicities, curve.knots, curve.periodic, curve.degree
    spline.buildFromPolesMultsKnots(*layout, *([weights] if weights else []))
    return spline
