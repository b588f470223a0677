"""Makes the inputs of the manual. Run it with: freecadcmd examples/make_inputs.py"""

import math
import random
from pathlib import Path

import Part
from FreeCAD import Vector

HERE = Path(__file__).resolve().parent
Points = list[tuple[float, float]]


def vectors(points: Points) -> list[Vector]:
    return [Vector(x, y, 0) for x, y in points]


def outline(*curves: Points) -> Part.Wire:
    """Two points are a line, and more are a Bezier curve."""
    edges = []
    for poles in curves:
        curve = Part.BezierCurve()
        curve.setPoles(vectors(poles))
        edges.append(Part.makeLine(*vectors(poles)) if len(poles) == 2 else curve.toShape())
    return Part.Wire(edges)


def strokes(*points: tuple[float, float]) -> list[Points]:
    return [[a, b] for a, b in zip(points, points[1:])]


def letters() -> Part.Shape:
    """The letters "Ph", 40 mm tall, in lines and cubics."""
    p = outline(
        *strokes((14, 40), (0, 40), (0, 0), (7, 0), (7, 14), (14, 14)),
        [(14, 14), (23, 14), (29, 19), (29, 27)],
        [(29, 27), (29, 35), (23, 40), (14, 40)],
    )
    counter = outline(
        *strokes((13, 34), (7, 34), (7, 20), (13, 20)),
        [(13, 20), (19, 20), (22, 23), (22, 27)],
        [(22, 27), (22, 31), (19, 34), (13, 34)],
    )
    h = outline(
        *strokes((42, 24), (42, 40), (35, 40), (35, 0), (42, 0), (42, 14)),
        [(42, 14), (42, 20), (45, 23), (49, 23)],
        [(49, 23), (53, 23), (54, 20), (54, 16)],
        *strokes((54, 16), (54, 0), (61, 0), (61, 17)),
        [(61, 17), (61, 25), (58, 29), (51, 29)],
        [(51, 29), (47, 29), (44, 27), (42, 24)],
    )
    return Part.Compound([Part.makeFace([p, counter], "Part::FaceMakerBullseye"), Part.Face(h)])


def arc(x: float, y: float, radius: float, first: float, last: float) -> Part.Edge:
    return Part.makeCircle(radius, Vector(x, y, 0), Vector(0, 0, 1), first, last)


def flattened() -> Part.Shape:
    """A lever with a hole, as a program that knows only lines would export it."""
    (back,) = outline([(60, 20), (45, 20), (30, 34), (15, 10), (0, 28)]).Edges
    edges = [Part.makeLine((0, 28, 0), (0, 0, 0)), Part.makeLine((0, 0, 0), (60, 0, 0)), arc(60, 10, 10, -90, 90), back]
    rim = [point for edge in edges for point in edge.discretize(Deflection=0.02)[:-1]]
    hole = arc(60, 10, 4, 0, 360).discretize(Deflection=0.02)[:-1]
    return Part.Compound([Part.makePolygon([*points, points[0]]) for points in (rim, hole)])


def naca_2412() -> Points:
    """From the four-digit formula with a sharp trailing edge, in Selig's order."""

    def surface(x: float, side: int) -> tuple[float, float]:
        half = 0.6 * (0.2969 * math.sqrt(x) - 0.126 * x - 0.3516 * x**2 + 0.2843 * x**3 - 0.1036 * x**4)
        bend = 0.02 / (0.4 if x < 0.4 else 0.6) ** 2
        slope = math.atan(2 * bend * (0.4 - x))
        return x - side * half * math.sin(slope), 0.02 - bend * (x - 0.4) ** 2 + side * half * math.cos(slope)

    stations = [(1 - math.cos(math.pi * i / 40)) / 2 for i in range(41)]
    return [surface(x, 1) for x in reversed(stations)] + [surface(x, -1) for x in stations[1:]]


def scan() -> Points:
    """A wave with up to 0.1 mm of noise."""
    noise = random.Random(1)
    return [(x, 15 * math.sin(x / 16) + noise.uniform(-0.1, 0.1)) for x in range(0, 101, 2)]


def write_points(name: str, title: str, row: str, points: Points) -> None:
    (HERE / name).write_text("".join(line + "\n" for line in [title, *(row.format(*point) for point in points)]))


SHAPES = {
    "letters": letters(),
    "flattened": flattened(),
    "track": Part.Compound([Part.makeLine((-300, 0, 0), (-100, 0, 0)), arc(0, 212, 200, -55, 10)]),
    "two-lines": Part.Compound([Part.makeLine((0, 0, 0), (80, 0, 0)), Part.makeLine((110, 15, 0), (150, 75, 0))]),
    "two-arcs": Part.Compound([arc(0, 0, 30, 130, 250), arc(36, 0, 20, -30, 80)]),
    "path": outline(*strokes((0, 0), (40, 0), (40, 30), (75, 30), (100, 0), (103, 0), (103, 30))),
}
for stem, shape in SHAPES.items():
    shape.exportBrep(str(HERE / f"{stem}.brep"))
write_points("naca2412.dat", "NACA 2412", "{:7.4f} {:7.4f}", naca_2412())
write_points("scan.csv", "x,y", "{:g},{:.3f}", scan())
write_points("cam.csv", "x,y", "{:g},{:g}", [(40, 0), (28, 17), (4, 24), (-16, 16), (-22, -2), (-8, -20), (22, -17)])
