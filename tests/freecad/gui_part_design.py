"""Offsets as profiles in a Body, and the features that are built on them."""

import math
import unittest

import FreeCADGui as Gui
import Part
from figures import points, spline
from FreeCAD import Placement, Rotation, Vector
from window import WindowCase, settle

HAS_NAMES = hasattr(Part.Shape(), "ElementMap")
TOP = [(80, 40), (65, 62), (40, 35), (18, 64), (0, 40)]


def lines(*pairs):
    corners = points(pairs)
    return [Part.LineSegment(a, b) for a, b in zip(corners, corners[1:])]


class BodyCase(WindowCase):
    def setUp(self):
        super().setUp()
        self.body = self.document.addObject("PartDesign::Body", "Body")
        Gui.ActiveDocument.ActiveView.setActiveObject("pdbody", self.body)

    def body_sketch(self, *geometry):
        sketch = self.sketch(*geometry)
        self.body.addObject(sketch)
        return sketch

    def feature(self, command, *objects):
        """By Part Design's own command, with its defaults."""
        Gui.activateWorkbench("PartDesignWorkbench")
        self.select_all(objects)
        settle(0.3)
        Gui.runCommand("PartDesign_" + command)
        settle(0.2)
        made = self.document.Objects[-1]
        self.assertTrue(made.isDerivedFrom("PartDesign::FeatureAddSub"), made.TypeId)
        if command == "Pocket":
            self.field("checkBoxReversed").setProperty("checked", not self.faces_outwards)
        self.click("Ok")
        Gui.activateWorkbench("PHCurvesWorkbench")
        return made

    faces_outwards = False

    def offset(self, source, distance, *elements):
        self.select(source, *elements)
        offset = self.run_from_menu("Offset")
        self.enter("Distance", f"{distance} mm")
        self.click("Ok")
        return offset


class Profiles(BodyCase):
    def test_a_wall_in_three_steps(self):
        sketch = self.body_sketch(*lines((0, 40), (0, 0), (80, 0), (80, 40)), spline(TOP))
        sketch.Placement = Placement(Vector(5, 6, 7), Rotation(Vector(1, 0, 0), 90))
        self.body.Placement.Base = Vector(10, 0, 0)
        pad = self.feature("Pad", sketch)
        self.select(sketch)
        offset = self.run_from_menu("Offset")
        self.enter("Distance", "-2 mm")
        self.screenshot("wall", "viewIsometric")
        self.click("Ok")
        self.assertIn(offset, self.body.Group)
        self.assertIs(self.body.Tip, pad)
        pocket = self.feature("Pocket", offset)
        self.assertTrue(pocket.isValid() and pocket.Shape.isValid())
        self.assertClose(
            pad.Shape.Volume - pocket.Shape.Volume, pocket.Length.Value * Part.Face(offset.Shape).Area, 2e-3
        )
        self.reopen()
        self.document.Offset.Distance = -4
        self.document.recompute()
        self.assertTrue(self.document.Pocket.isValid())

    def test_a_pocket_from_a_face_goes_into_the_solid(self):
        self.faces_outwards = True
        pad = self.feature("Pad", self.body_sketch(*lines((0, 0), (30, 0), (30, 20), (0, 20), (0, 0))))
        side = next(i for i, face in enumerate(pad.Shape.Faces, 1) if face.normalAt(0, 0).x < -0.9)
        pocket = self.feature("Pocket", self.offset(pad, -2, f"Face{side}"))
        self.assertAlmostEqual(pad.Shape.Volume - pocket.Shape.Volume, 16 * 6 * pocket.Length.Value)

    def test_revolution_and_loft(self):
        ring = self.offset(self.body_sketch(Part.Circle(Vector(20, 0, 0), Vector(0, 0, 1), 3)), 1)
        self.assertClose(self.feature("Revolution", ring).Shape.Volume, 16 * math.pi * 40 * math.pi, 1e-6)
        self.document.undo()
        upper = self.body_sketch(Part.Circle(Vector(20, 0, 0), Vector(0, 0, 1), 6))
        upper.Placement.Base.z = 10
        loft = self.feature("AdditiveLoft", ring, self.offset(upper, -2))
        self.assertClose(loft.Shape.Volume, 160 * math.pi, 1e-4)

    def test_to_sketch_gives_cubics_in_the_active_body(self):
        self.body.Placement = Placement(Vector(10, 0, 0), Rotation(Vector(0, 0, 1), 30))
        offset = self.offset(self.add(spline(TOP).toShape()), 3)
        self.select(offset)
        sketch = self.run_from_menu("To Sketch")
        self.assertIn(sketch, self.body.Group)
        self.assertEqual({curve.Degree for curve in sketch.Geometry}, {3})
        self.assertLess(sum(curve.NbPoles for curve in sketch.Geometry), 45)
        self.assertEqual(sketch.solve(), 0)
        for point in sketch.Shape.Wires[0].discretize(40):
            self.assertLess(Part.Vertex(self.body.Placement.multVec(point)).distToShape(offset.Shape)[0], 0.01)


class LaterFeatures(BodyCase):
    """A fillet on the pocket's corner at the origin, between two lines."""

    def setUp(self):
        super().setUp()
        self.outline = self.body_sketch(*lines((0, 40), (0, 0), (80, 0), (80, 40)), spline(TOP))
        self.build()

    def build(self):
        self.feature("Pad", self.outline)
        self.wall = self.offset(self.outline, -2)
        pocket = self.feature("Pocket", self.wall)
        corner = next(
            i for i, edge in enumerate(pocket.Shape.Edges, 1) if (edge.CenterOfMass - Vector(2, 2, 2.5)).Length < 1e-6
        )
        self.fillet = self.body.newObject("PartDesign::Fillet", "Fillet")
        self.fillet.Base, self.fillet.Radius = (pocket, [f"Edge{corner}"]), 1.5
        self.assertFilletStays()

    def assertFilletStays(self):
        self.document.recompute()
        self.assertTrue(self.fillet.isValid(), self.fillet.getStatusString())
        surfaces = [face.Surface for face in self.fillet.Shape.Faces]
        (center,) = [
            each.Center for each in surfaces if isinstance(each, Part.Cylinder) and abs(each.Radius - 1.5) < 1e-6
        ]
        self.assertAllNear([center.x, center.y], 1.5 - self.wall.Distance.Value, 1e-6)

    def replace_geometry(self, index, curve):
        geometry = self.outline.Geometry
        if isinstance(curve, Part.LineSegment):
            geometry[index].EndPoint, geometry[index].StartPoint = curve.EndPoint, curve.StartPoint
        else:
            for number, pole in enumerate(curve.getPoles(), 1):
                geometry[index].setPole(number, pole)
        self.outline.Geometry = geometry

    def test_the_distance_changes(self):
        for distance in (-8, -1, -5):
            self.wall.Distance = distance
            self.assertFilletStays()

    @unittest.skipUnless(HAS_NAMES, "FreeCAD 0.20 has no element names")
    def test_a_pole_moves(self):
        self.replace_geometry(3, spline([*TOP[:2], (40, 10), *TOP[3:]]))
        self.assertFilletStays()

    @unittest.skipUnless(HAS_NAMES, "FreeCAD 0.20 has no element names")
    def test_the_sketch_gains_an_edge_and_trimming_removes_it(self):
        self.replace_geometry(1, *lines((0, 0), (76, 0)))
        self.replace_geometry(2, *lines((80, 4), (80, 40)))
        self.outline.addGeometry(lines((76, 0), (80, 4)))
        self.assertFilletStays()
        count = len(self.wall.Shape.Edges)
        self.wall.Distance = -8
        self.assertFilletStays()
        self.assertEqual(len(self.wall.Shape.Edges), count - 1)
        self.reopen()
        self.fillet, self.wall = self.document.Fillet, self.document.Offset
        self.wall.Distance = -3
        self.assertFilletStays()


@unittest.skipUnless(HAS_NAMES, "FreeCAD 0.20 has no element names")
class FewEdges(LaterFeatures):
    """FreeCAD keeps the names of fewer than five edges in another way."""

    def setUp(self):
        BodyCase.setUp(self)
        self.outline = self.body_sketch(*lines((0, 40), (0, 0), (80, 0), (80, 40), (0, 40)))
        self.build()

    test_a_pole_moves = None
