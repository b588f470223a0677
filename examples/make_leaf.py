"""Draws leaf.brep, the outline that ./dev demo offsets. Run it with: freecadcmd examples/make_leaf.py"""

from pathlib import Path

import Part
from FreeCAD import Vector


def outline(*curves: list[tuple[float, float]]) -> Part.Wire:
    edges = []
    for poles in curves:
        curve = Part.BSplineCurve()
        curve.buildFromPoles([Vector(x, y, 0) for x, y in poles], False, min(3, len(poles) - 1))
        edges.append(curve.toShape())
    return Part.Wire(edges)


blade = outline(
    [(0, 0), (8, 6), (14, 12), (20, 16)],
    [(20, 16), (40, 2), (66, 8), (74, 22)],
    [(74, 22), (66, 23), (58, 26), (54, 30)],
    [(54, 30), (72, 28), (92, 40), (100, 70)],
    [(100, 70), (74, 72), (54, 66), (46, 46)],
    [(46, 46), (42, 52), (41, 60), (42, 68)],
    [(42, 68), (22, 60), (12, 40), (17, 20)],
    [(17, 20), (11, 16), (4, 10), (-3, 4)],
    [(-3, 4), (0, 0)],
)
vein = outline([(28, 24), (44, 32), (62, 42), (80, 58)], [(80, 58), (60, 50), (42, 38), (28, 24)])
Part.makeFace([blade, vein], "Part::FaceMakerBullseye").exportBrep(str(Path(__file__).with_name("leaf.brep")))
