"""A drawing's layers as objects of a document. They are plain Part objects, so they need no add-on to open."""

from typing import Any, Optional

import FreeCAD as App
import Part

from ._error import Error
from ._native import library
from ._package import DEFAULT_TOLERANCE, FilePath, files
from ._sources import as_links, placed_shape
from ._text import mark

_GROUP = "Drawing"
_PROPERTIES = (
    ("App::PropertyString", "DrawingLayer", mark("The layer that this, and what is made from it, is exported on")),
    ("App::PropertyColor", "DrawingColor", mark("The colour that this, and what is made from it, is exported in")),
    ("App::PropertyColorList", "DrawingEdgeColors", mark("One colour for each edge, where they differ")),
)


def import_drawing(path: FilePath, units: Optional[str] = None, document: Optional[Any] = None) -> list[Any]:
    """Adds one object for each layer of a DXF or an SVG."""
    drawing = files().read_drawing(path, units)
    for note in drawing.notes:
        App.Console.PrintWarning(note + "\n")
    return add_layers(drawing, document or App.ActiveDocument or App.newDocument())


def add_layers(drawing: Any, document: Any) -> list[Any]:
    objects = []
    for layer in drawing.layers:
        obj = document.addObject("Part::Feature", "Layer")
        obj.Shape, obj.Label = layer.shape, layer.name
        for (kind, name, tip), value in zip(_PROPERTIES, (layer.name, layer.color, list(layer.edge_colors))):
            obj.addProperty(kind, name, _GROUP, tip)
            setattr(obj, name, value)
        if App.GuiUp:
            obj.ViewObject.LineColor = obj.ViewObject.PointColor = layer.color
            obj.ViewObject.Deviation = 0.05
            if layer.edge_colors:
                obj.ViewObject.LineColorArray = list(layer.edge_colors)
        objects.append(obj)
    return objects


def export_drawing(path: FilePath, source: Any, tolerance: float = DEFAULT_TOLERANCE, **options: Any) -> dict[str, Any]:
    """Writes objects, or (object, element names) pairs, where their containers put them. Returns the report."""
    layers = []
    for obj, names in as_links(source):
        if {"Invalid", "Error"} & set(obj.State):
            raise Error(f"{obj.Label} has failed to recompute, so its shape is not up to date.", "invalid-geometry")
        for name in names:
            if (shape := placed_shape(obj, name)).isNull():
                raise Error(f"{obj.Label} has no shape.", "no-edges")
            layers += _layers_of(obj, name, shape)
    return files().write_drawing(path, layers, tolerance, **options)


def _layers_of(obj: Any, element: str, shape: Part.Shape) -> list[Any]:
    pens = _pens_of(obj) if not element else _pens_of_element(obj, element)
    if len(set(pens)) <= 1:
        name, color = pens[0] if pens else (obj.Label, (0.0, 0.0, 0.0))
        return [library().Layer(name, shape, color)]
    edges: dict[_Pen, list[Part.Edge]] = {}
    for pen, edge in zip(pens, shape.Edges):
        edges.setdefault(pen, []).append(edge)
    return [library().Layer(name, Part.Compound(each), color) for (name, color), each in edges.items()]


_Pen = tuple[str, Any]  #: a layer's name and a colour


def _pens_of(obj: Any) -> list[_Pen]:
    """One for all its edges, or one for each."""
    own = obj.getLinkedObject(True)
    if hasattr(own, "DrawingLayer"):
        colors = own.DrawingEdgeColors if len(own.DrawingEdgeColors) == own.Shape.countElement("Edge") else []
        return [(own.DrawingLayer, color[:3]) for color in colors or [own.DrawingColor]]
    if not _comes_from_drawing(own):
        return [(obj.Label, getattr(own.ViewObject, "LineColor", (0.0, 0.0, 0.0))[:3])]
    of_sources = [_pens_of_element(source, name) for source, names in own.Source for name in names]
    if len({pen for pens in of_sources for pen in pens}) == 1:
        return of_sources[0][:1]
    # A document keeps no history, so the job runs again to tell it.
    outcome = own.Proxy.current_job(own)(None)
    origins = [origin for edges, _ in outcome.plain.origins() for origin in edges]
    if outcome.source is None or len(origins) != own.Shape.countElement("Edge"):
        return of_sources[0][:1]
    places = [outcome.source.places[index] for _, index, _ in origins]
    return [of_sources[shape][min(index, len(of_sources[shape]) - 1)] for shape, index, _ in places]


def _pens_of_element(obj: Any, element: str) -> list[_Pen]:
    pens = _pens_of(obj)
    if len(pens) <= 1 or not element:
        return pens
    whole = Part.getShape(obj)
    indices = {edge.hashCode(): index for index, edge in enumerate(whole.Edges)}
    return [pens[indices.get(edge.hashCode(), 0)] for edge in whole.getElement(element.split(".")[-1]).Edges]


def _comes_from_drawing(obj: Any) -> bool:
    own = obj.getLinkedObject(True)
    is_ours = hasattr(getattr(own, "Proxy", None), "SETTINGS") and hasattr(own, "Shape")
    sources = getattr(own, "Source", []) if is_ours else []
    return hasattr(own, "DrawingLayer") or any(_comes_from_drawing(source) for source, _ in sources)
