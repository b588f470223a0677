"""What the user has selected, as links."""

from typing import Any

import FreeCADGui as Gui
import Part

from .._error import Error
from .._sources import Links, placed_shape


def selected_links() -> Links:
    names: dict[Any, list[str]] = {}
    for selection in Gui.Selection.getSelectionEx("", 0):
        for path in selection.SubElementNames or ("",):
            obj, name = _past_containers(selection.Object, path)
            names.setdefault(obj, []).append(name)
    return [(obj, tuple(each)) for obj, each in names.items()]


def _past_containers(obj: Any, path: str) -> tuple[Any, str]:
    """Linking to a container would make a cycle once the result is used inside it. A Link is no container."""
    while "." in path and obj.hasExtension("App::GroupExtension"):
        step, rest = path.split(".", 1)
        child = obj.getSubObject(step + ".", retType=1) if not step.startswith(";") else None
        if child is None or child is obj:
            break
        obj, path = child, rest
    return obj, path


def hide_covered(links: Links) -> None:
    """The curves on which a result lies."""
    for source, names in links:
        if names == ("",) and placed_shape(source, "").countElement("Edge"):
            source.Visibility = False


def selected_shapes() -> list[Part.Shape]:
    try:
        shapes = [placed_shape(obj, name) for obj, names in selected_links() for name in names]
    except Error:
        return []
    return [shape for shape in shapes if not shape.isNull()]


# FreeCAD asks these often, so they only count and glance. Whether a shape is planar is for the panel to say.
def _count(shapes: list[Part.Shape], kind: str) -> int:
    return sum(shape.countElement(kind) for shape in shapes)


def _first_curves(shapes: list[Part.Shape]) -> list[Any]:
    edges = [
        shape.getElement(f"Edge{i + 1}") for shape in shapes[:50] for i in range(min(50, shape.countElement("Edge")))
    ]
    return [None if edge.Degenerated else edge.Curve for edge in edges]


def _is_straight(curve: Any) -> bool:
    return isinstance(curve, (Part.Line, Part.LineSegment)) or getattr(curve, "Degree", 0) == 1


def has_curves(shapes: list[Part.Shape]) -> bool:
    return bool(shapes) and all(shape.countElement("Edge") for shape in shapes) and not _count(shapes, "Solid")


def has_points(shapes: list[Part.Shape]) -> bool:
    return (
        _count(shapes, "Vertex") >= 2 and not _count(shapes, "Face") and all(map(_is_straight, _first_curves(shapes)))
    )


def has_curves_or_points(shapes: list[Part.Shape]) -> bool:
    return has_curves(shapes) or (_count(shapes, "Vertex") >= 3 and not _count(shapes, "Edge"))


def has_curves_or_vertices(shapes: list[Part.Shape]) -> bool:
    others = [shape for shape in shapes if shape.ShapeType != "Vertex"]
    return has_curves(others) if others else bool(shapes)


def has_two_edges(shapes: list[Part.Shape]) -> bool:
    return _count(shapes, "Edge") == 2
