"""The plane of a shape, as a placement."""

import FreeCAD as App
import Part

FLATNESS = 1e-6


def plane_of(shape: Part.Shape, outwards: bool = False) -> App.Placement:
    """The plane's nearest point to the origin, with axes as near to the global ones as they can be.

    With `outwards`, Z is a face's own normal. A shape that is not planar gets some plane, which is_flat tells.
    """
    if shape.isNull() or not shape.countElement("Edge"):
        return App.Placement()
    plane = shape.findPlane(FLATNESS)
    if plane is not None:
        normal = plane.Axis
    else:
        edge = shape.getElement("Edge1")
        along = edge.tangentAt(edge.FirstParameter)
        guide = App.Vector(0, 0, 1) if abs(along.z) < 0.9 else App.Vector(0, -1, 0)
        normal = (guide - along * along.dot(guide)).normalize()
    side = next(value for value in (normal.z, -normal.y, normal.x) if abs(value) > FLATNESS)
    if outwards and shape.countElement("Face"):
        side = normal.dot(shape.getElement("Face1").normalAt(0, 0))
    normal = normal if side > 0 else -normal
    base = normal * normal.dot(shape.getElement("Vertex1").Point)
    return App.Placement(base, App.Rotation(App.Vector(0, 0, 1), normal))


def is_flat(shape: Part.Shape, plane: App.Placement) -> bool:
    local = plane.inverse()
    points = [point for edge in shape.Edges for point in edge.discretize(9)] or [each.Point for each in shape.Vertexes]
    return all(abs(local.multVec(point).z) <= FLATNESS for point in points)
