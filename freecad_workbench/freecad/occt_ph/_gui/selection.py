"""What the user has selected, as links."""

from typing import Any

import FreeCADGui as Gui
import Part

from .._sources import Links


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


def selected_shapes() -> list[Part.Shape]:
    shapes = [Part.getShape(obj, name, needSubElement=True) for obj, names in selected_links() for name in names]
    return [shape for shape in shapes if not shape.isNull()]


def has_flat_things(shapes: list[Part.Shape]) -> bool:
    """Cheap, since FreeCAD asks often. Whether they are really planar is for the panel to say."""
    return bool(shapes) and all(shape.countElement("Edge") and not shape.countElement("Solid") for shape in shapes)
