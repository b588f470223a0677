"""The parametric objects. Documents store this module's name, its class names and their property names."""

from typing import Any

import Part

from ._feature import Feature
from ._operations import DEFAULT_TOLERANCE, Result, offset_with_report
from ._settings import AUTOMATIC, Setting
from ._sources import sketch_normal
from ._text import QT_TRANSLATE_NOOP

_TOLERANCE = Setting(
    "Tolerance",
    "length",
    DEFAULT_TOLERANCE,
    QT_TRANSLATE_NOOP("PHCurves", "Tolerance"),
    QT_TRANSLATE_NOOP("App::Property", "The most that the result may be off"),
)
_GAP = Setting(
    "Gap",
    "length",
    0.0,
    QT_TRANSLATE_NOOP("PHCurves", "Close gaps up to"),
    QT_TRANSLATE_NOOP("App::Property", "Ends this close are joined. 0 means 0.01 mm, or less in shapes under 10 mm"),
    zero_is_automatic=True,
)


def _has_open_paths(report: dict[str, Any]) -> bool:
    return bool(report["open_paths"])


class Offset(Feature):
    NAME = "Offset"
    ICON = "offset"
    SETTINGS = (
        Setting(
            "Distance",
            "distance",
            1.0,
            QT_TRANSLATE_NOOP("PHCurves", "Distance"),
            QT_TRANSLATE_NOOP("App::Property", "Positive grows a region, and is left of an open path"),
        ),
        Setting(
            "Join",
            "choice",
            "Round",
            QT_TRANSLATE_NOOP("PHCurves", "Corners"),
            QT_TRANSLATE_NOOP("App::Property", "What fills the outside of a corner"),
            choices=(
                QT_TRANSLATE_NOOP("PHCurves", "Round"),
                QT_TRANSLATE_NOOP("PHCurves", "Sharp"),
                QT_TRANSLATE_NOOP("PHCurves", "Bevel"),
            ),
        ),
        Setting(
            "MitreLimit",
            "number",
            4.0,
            QT_TRANSLATE_NOOP("PHCurves", "Mitre limit"),
            QT_TRANSLATE_NOOP("App::Property", "Sharp corners are cut off at this many times the distance"),
            least=1,
            applies=lambda obj: bool(obj.Join == "Sharp"),
        ),
        Setting(
            "Side",
            "choice",
            AUTOMATIC,
            QT_TRANSLATE_NOOP("PHCurves", "Side"),
            QT_TRANSLATE_NOOP("App::Property", "Of open paths. Automatic is left, and reports outlines with a gap"),
            choices=(
                QT_TRANSLATE_NOOP("PHCurves", "Automatic"),
                QT_TRANSLATE_NOOP("PHCurves", "Left"),
                QT_TRANSLATE_NOOP("PHCurves", "Right"),
                QT_TRANSLATE_NOOP("PHCurves", "Both"),
            ),
            matters=_has_open_paths,
        ),
        Setting(
            "Cap",
            "choice",
            "Round",
            QT_TRANSLATE_NOOP("PHCurves", "Ends"),
            QT_TRANSLATE_NOOP("App::Property", "How the two sides of an open path meet"),
            choices=("Round", QT_TRANSLATE_NOOP("PHCurves", "Flat"), QT_TRANSLATE_NOOP("PHCurves", "Square")),
            applies=lambda obj: bool(obj.Side == "Both"),
            matters=_has_open_paths,
        ),
        Setting(
            "Count",
            "count",
            1,
            QT_TRANSLATE_NOOP("PHCurves", "Count"),
            QT_TRANSLATE_NOOP("App::Property", "How many offsets, one distance apart"),
            least=1,
        ),
        Setting(
            "Fill",
            "flag",
            False,
            QT_TRANSLATE_NOOP("PHCurves", "Fill the band"),
            QT_TRANSLATE_NOOP("App::Property", "Give the band between the source and its offset, as faces"),
        ),
        _TOLERANCE,
        _GAP,
    )

    def compute(self, obj: Any, shapes: list[Part.Shape], options: dict[str, Any]) -> Result:
        return offset_with_report(shapes, normal=sketch_normal(obj), **options)


def make_offset(source: Any, distance: float = 1.0, **options: Any) -> Any:
    """Adds an Offset object that follows `source`: an object, an (object, element names) pair, or a list of those."""
    if options.get("cap") is not None:
        options.setdefault("side", "both")
    return Offset.create(source, distance=distance, **options)
