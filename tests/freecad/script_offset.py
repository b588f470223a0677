"""freecad.occt_ph.offset, without a GUI or a document."""

import math
import subprocess

import FreeCAD as App
import Part
from figures import OVAL, DocumentCase, distances, points, polygon_measures, rectangle, spline
from FreeCAD import Placement, Rotation, Vector
from freecad import occt_ph


class OffsetFunction(DocumentCase):
    def test_faces_give_faces_and_wires_give_wires(self):
        self.assertFalse(App.GuiUp)
        face = occt_ph.offset(Part.Face(rectangle()), 2)
        self.assertEqual(face.ShapeType, "Face")
        self.assertAlmostEqual(face.Area, 200 + 120 + 4 * math.pi)
        self.assertEqual({type(edge.Curve) for edge in face.Edges}, {Part.Line, Part.Circle})
        wire = occt_ph.offset(rectangle(), App.Units.Quantity("-0.2 cm"))
        self.assertEqual(wire.ShapeType, "Wire")
        self.assertAlmostEqual(wire.Length, 44)

    def test_history_names_the_source_of_each_edge_and_vertex(self):
        plate = Part.Face(rectangle()).cut(Part.Face(Part.Wire(Part.makeCircle(3, Vector(10, 5, 0)))))
        path = Part.Wire([Part.makeLine((40, 0, 0), (50, 0, 0))]).reversed()
        source = Part.Compound([Part.makeLine((60, 0, 0), (70, 5, 0)), path, plate])
        result = occt_ph.offset_with_report(source, 1, cap="round")
        history = result.history
        self.assertEqual(sorted(each.role for each in history.edges), ["cap"] * 4 + ["join"] * 4 + ["side"] * 9)
        self.assertEqual(len(history.vertexes), len(result.shape.Vertexes))
        middles = [Part.Vertex(edge.valueAt(sum(edge.ParameterRange) / 2)) for edge in result.shape.Edges]
        for point, origin in zip(middles + result.shape.Vertexes, history.edges + history.vertexes):
            self.assertAlmostEqual(point.distToShape(origin.source)[0], 1)
            self.assertTrue(any(origin.source.isSame(each) for each in source.Edges + source.Vertexes))
        self.assertEqual({each.source.ShapeType for each in history.edges if each.role != "side"}, {"Vertex"})
        through = occt_ph.interpolate_with_report([(0, 0), (10, 2), (20, 9)], "arcs")
        self.assertEqual([each.source for each in through.history.vertexes], [0, 1, 2])

    def test_a_gap_error_has_its_places(self):
        edges = Part.makePolygon(points([(0, 0), (30, 0), (30, 20), (0, 20), (0, 0.3)])).Edges
        with self.assertRaises(occt_ph.Error) as caught:
            occt_ph.offset(edges, 1)
        self.assertEqual(sorted(round(place.y, 9) for place in caught.exception.places), [0, 0.3])
        self.assertAlmostEqual(occt_ph.offset(edges, 1, open="keep").Length, 99.7)
        self.assertAlmostEqual(occt_ph.offset_with_report(edges, 1, gap=0.4).report["widest_gap"], 0.3)

    def test_nothing_left_is_an_empty_compound(self):
        result = occt_ph.offset_with_report(Part.Face(rectangle()), -6)
        self.assertEqual((result.shape.ShapeType, result.shape.Edges, result.report["edges"]), ("Compound", [], 0))

    def test_every_kind_of_curve_in_a_tilted_plane(self):
        bezier = Part.BezierCurve()
        bezier.setPoles(points([(0, 0), (10, 15), (20, -5), (30, 10)]))
        bezier.setWeight(2, 2.5)
        hyperbola, parabola = Part.Hyperbola(Vector(), 9, 6), Part.Parabola()
        parabola.Focal = 6
        edges = [
            Part.makeLine((0, 0, 0), (10, 5, 0)),
            Part.Edge(Part.Circle(Vector(), Vector(0, 0, -1), 8), 5, 8),
            Part.Edge(Part.Ellipse(Vector(), 20, 10), 0.3, 5),
            Part.Edge(hyperbola, -1, 1.5),
            Part.Edge(parabola, -10, 14),
            Part.Edge(bezier, 0.1, 0.8),
            Part.Edge(spline(OVAL, periodic=True), 0.8, 1.3),
            Part.Edge(Part.OffsetCurve(spline(OVAL), 2, Vector(0, 0, 1))),
        ]
        for edge in edges:
            with self.subTest(curve=type(edge.Curve).__name__):
                edge.Placement = Placement(Vector(5, 6, 7), Rotation(Vector(1, 2, 3), 40))
                result = occt_ph.offset_with_report(edge, 1.5, tolerance=1e-5)
                self.assertTrue(result.shape.isValid())
                self.assertAllNear(distances(result.shape, edge), 1.5, result.report["error_bound"] + 1e-7)
                ends = [end.distToShape(result.shape)[0] for end in edge.Vertexes]
                self.assertAllNear(ends, 1.5, 1e-5)

    def test_a_reversed_edge_has_the_other_left(self):
        edge = Part.makeLine((0, 0, 0), (10, 0, 0))
        self.assertAlmostEqual(occt_ph.offset(edge, 1).BoundBox.YMin, 1)
        self.assertAlmostEqual(occt_ph.offset(edge.reversed(), 1).BoundBox.YMin, -1)

    def test_the_face_keeps_its_normal(self):
        for face in Part.makeBox(4, 5, 6).Faces:
            self.assertAlmostEqual((occt_ph.offset(face, 1).normalAt(0, 0) - face.normalAt(0, 0)).Length, 0)

    def test_the_base_is_at_exactly_the_distance(self):
        source = Part.Face(Part.Wire(spline(OVAL, periodic=True).toShape()))
        result = occt_ph.offset_with_report(source, 2, tolerance=0.05, keep_base=True)
        self.assertGreater(result.report["error_bound"], 1e-3)
        self.assertAllNear(distances(result.shape, result.base), 2, 1e-7)

    def test_a_face_as_far_away_as_survey_coordinates_is_valid(self):
        curve = spline([(0, 0), (30, -40), (70, 30), (100, 0)]).toShape()
        face = Part.Face(Part.Wire([curve] + Part.makePolygon(points([(100, 0), (100, 50), (0, 50), (0, 0)])).Edges))
        for away in (5e8, 5e9):
            self.assertTrue(occt_ph.offset(face.translated(Vector(away, 0.7 * away)), 5).isValid())

    def test_options(self):
        line = Part.makeLine((0, 0, 0), (10, 0, 0))
        self.assertEqual(len(occt_ph.offset(rectangle(), 1, join="sharp").Edges), 4)
        self.assertEqual(len(occt_ph.offset(rectangle(), 1, join="sharp", mitre_limit=1.2).Edges), 8)
        self.assertEqual(len(occt_ph.offset(rectangle(), -1, count=9).Wires), 4)
        self.assertAlmostEqual(occt_ph.offset(line, 1, cap="flat", fill=True).Area, 20)
        self.assertAlmostEqual(occt_ph.offset(line, 1, side="right").BoundBox.YMin, -1)
        self.assertAlmostEqual(occt_ph.offset(line, 1, normal=(0, 1, 0)).BoundBox.ZMin, -1)

    def test_bad_input_gets_a_sentence(self):
        for shape, distance, options, code, words in [
            (Part.Shape(), 1, {}, "no-edges", "no edges"),
            (Part.makeBox(1, 1, 1), 1, {}, "not-planar", "solid"),
            (Part.makeBox(1, 1, 1).Shells[0], 1, {}, "not-planar", "shell"),
            (Part.makeSphere(1).Faces[0], 1, {}, "not-planar", "curved face"),
            (Part.makeHelix(1, 3, 2), 1, {}, "not-planar", "off its plane"),
            (Part.Line().toShape(), 1, {}, "invalid-geometry", "no end"),
            ("a string", 1, {}, "invalid-geometry", "not str"),
            (rectangle(), math.nan, {}, "invalid-option", "distance"),
            (rectangle(), "wide", {}, "invalid-option", "distance"),
            (rectangle(), 1, {"tolerance": 0}, "invalid-option", "tolerance"),
            (rectangle(), 1, {"join": "mitre"}, "invalid-option", "round, sharp, bevel"),
            (rectangle(), 1, {"count": 1.5}, "invalid-option", "whole number"),
            (rectangle(), 1, {"colour": 1}, "invalid-option", "colour"),
        ]:
            with self.subTest(words=words), self.assertRaisesRegex(occt_ph.Error, words) as caught:
                occt_ph.offset(shape, distance, **options)
            self.assertEqual(caught.exception.code, code)

    def test_the_module_links_no_occt(self):
        occt_ph.offset(rectangle(), 1)
        module = occt_ph._native.core()
        linked = subprocess.run(["ldd", module.__file__], capture_output=True, text=True, check=True).stdout
        self.assertIn("libc.so", linked)
        self.assertNotIn("libTK", linked)
        self.assertEqual(module.version, occt_ph.__version__)


class ModellingOnResults(DocumentCase):
    """The source is convex, so Steiner's formula gives each area."""

    def setUp(self):
        super().setUp()
        edge = spline(OVAL, periodic=True).toShape()
        self.area, self.perimeter = polygon_measures(edge)
        self.source = Part.Face(Part.Wire(edge))
        self.face = occt_ph.offset(self.source, 2)
        self.prism = self.face.extrude(Vector(0, 0, 10))

    def area_at(self, distance):
        return self.area + distance * self.perimeter + math.pi * distance**2

    def check(self, solid, volume, share=1e-3):
        for shape in (solid, self.through_step(solid)):
            self.assertTrue(shape.isValid())
            self.assertEqual(len(shape.Solids), 1)
            self.assertClose(shape.Volume, volume, share)

    def test_extrusion(self):
        self.assertClose(self.face.Area, self.area_at(2), 5e-4)
        self.check(self.prism, 10 * self.area_at(2))

    def test_revolution(self):
        # Pappus's theorem: the ellipse's offset has its centre 40 from the axis.
        ellipse = Part.Ellipse(Vector(40, 0, 0), 12, 7).toShape()
        area, perimeter = polygon_measures(ellipse)
        ring = occt_ph.offset(Part.Face(Part.Wire(ellipse)), 1).revolve(Vector(), Vector(0, 1, 0), 360)
        self.check(ring, 80 * math.pi * (area + perimeter + math.pi))

    def test_cut(self):
        pocket = occt_ph.offset(self.source, -3).extrude(Vector(0, 0, 6))
        self.check(self.prism.cut(pocket), 10 * self.area_at(2) - 6 * self.area_at(-3))

    def test_fuse(self):
        foot = occt_ph.offset(self.source, 5).extrude(Vector(0, 0, 4))
        self.check(self.prism.fuse(foot), 6 * self.area_at(2) + 4 * self.area_at(5))

    def test_fillet(self):
        top = max(self.prism.Faces, key=lambda face: face.BoundBox.ZMin)
        lost = (1 - math.pi / 4) * (self.perimeter + math.tau * (2 - 0.2234))
        self.check(self.prism.makeFillet(1, top.Edges), 10 * self.area_at(2) - lost)

    def test_thickness(self):
        top = max(self.prism.Faces, key=lambda face: face.BoundBox.ZMin)
        self.check(self.prism.makeThickness([top], -1, 1e-4), 10 * self.area_at(2) - 9 * self.area_at(1), 5e-3)

    def test_lettering(self):
        text = self.text("Bag", 30).Shape
        grown = occt_ph.offset(text, 0.4)
        band = occt_ph.offset(text, 0.4, fill=True)
        self.assertClose(band.Area + text.Area, grown.Area, 5e-4)
        plate = Part.makeBox(400, 200, 5, Vector(-50, -80, 0))
        self.check(plate.cut(grown.extrude(Vector(0, 0, 2))), plate.Volume - 2 * grown.Area, 1e-5)
