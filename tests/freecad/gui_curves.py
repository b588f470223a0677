"""The commands for points and curves, from the menu of the real window."""

import math

import FreeCAD as App
import FreeCADGui as Gui
import Part
from figures import OVAL, curve_kinds, distances, line_and_arc, noisy_wave, points, rectangle, spline, through, vertices
from FreeCAD import Vector
from pivy import coin
from window import QtCore, QtWidgets, WindowCase


def choices(obj, name):
    return obj.getEnumerationsOfProperty(name)


def drawn_points(obj):
    search = coin.SoSearchAction()
    search.setType(coin.SoCoordinate3.getClassTypeId())
    search.apply(obj.ViewObject.RootNode)
    return [Vector(*point.getValue()) for point in search.getPath().getTail().point.getValues()]


class CurvesInTheWindow(WindowCase):
    def assertPanelShowsResult(self, obj):
        self.assertNoProblem()
        self.assertTrue(obj.Shape.isValid())

    def test_commands_are_enabled_by_what_is_selected(self):
        texts = ("Interpolate", "Fair", "Transition", "Smooth Corners", "Offset", "Convert", "Curvature", "To Sketch")
        curves = {"Fair", "Offset", "Convert", "Curvature", "To Sketch"}
        for shape, expected in (
            (Part.makeBox(1, 1, 1), set()),
            (vertices(points(OVAL)), {"Interpolate", "Fair"}),
            (spline(OVAL).toShape(), curves | {"Smooth Corners"}),  # a B-spline may have corners
            (rectangle(), curves | {"Interpolate", "Smooth Corners"}),
            (Part.Compound([each.toShape() for each in line_and_arc()]), curves | {"Transition", "Smooth Corners"}),
        ):
            self.select(self.add(shape))
            self.menu_action("Offset")
            self.assertEqual({text for text in texts if self.menu_action(text, 0).isEnabled()}, expected)

    def test_import_fair_and_offset_an_airfoil(self):
        stations = [(1 - math.cos(math.pi * i / 30)) / 2 for i in range(31)]
        half = [0.6 * (0.2969 * x**0.5 - 0.126 * x - 0.3516 * x**2 + 0.2843 * x**3 - 0.1036 * x**4) for x in stations]
        rows = list(zip(stations, half))[::-1] + [(x, -y) for x, y in zip(stations, half)][1:]
        path = self.folder / "NACA 0012.dat"
        path.write_text("NACA 0012\n" + "".join(f"{x:.4f} {y:.4f}\n" for x, y in rows))
        self.import_from_menu(path)
        (imported,) = self.document.Objects
        self.enter("Scale", 200)
        self.assertEqual(imported.Label, "NACA 0012")
        self.assertAlmostEqual(imported.Shape.BoundBox.XLength, 200)
        self.screenshot("import-points")
        self.click("Ok")

        self.select(imported)
        faired = self.run_from_menu("Fair")
        self.click("Ok")
        self.assertTrue(faired.Shape.isClosed())
        self.assertLessEqual(max(vertex.distToShape(faired.Shape)[0] for vertex in imported.Shape.Vertexes), 0.1)
        self.select(faired)
        offset = self.run_from_menu("Offset")
        self.click("Ok")
        self.assertAllNear(distances(self.through_step(offset.Shape), faired.Shape), 1, 1e-3)

    def test_a_broken_point_file_is_named_and_leaves_nothing(self):
        path = self.folder / "broken.csv"
        path.write_text("0,0\n1,1\n2,oops\n3,1\n")
        said = []
        self.when_dialog_opens("QMessageBox", lambda box: (said.append(box.property("text")), box.close()))
        self.import_from_menu(path)
        self.assertIn("line 3", said[0].lower())
        self.assertEqual(self.document.Objects, [])

    def test_each_fairing_method(self):
        source = self.add(through(noisy_wave(40)))
        self.select(source)
        faired = self.run_from_menu("Fair")
        self.enter("Tolerance", "0.2 mm")
        self.assertRegex(self.status(), r"Inflections: \d\d? → 1\n")
        self.screenshot("fair")
        for method in choices(faired, "Method"):
            with self.subTest(method):
                self.enter("Method", method)
                self.assertEqual(faired.Method, method)
                self.assertPanelShowsResult(faired)
                self.field("More").setChecked(True)
                self.assertEqual(self.field("Test").isVisible(), method == "Bad points")
                self.assertLessEqual(max(distances(faired.Shape, source.Shape, 7)), 0.2)

    def test_each_conversion(self):
        source = self.sketch(spline(OVAL, periodic=True))
        self.select(source)
        converted = self.run_from_menu("Convert")
        self.enter("Tolerance", "0.05 mm")
        self.assertEqual(curve_kinds(converted.Shape), {"Circle"})
        self.screenshot("convert")
        for name, value in [("To", "Conics"), ("To", "PH")] + [
            ("Method", each) for each in choices(converted, "Method")
        ]:
            with self.subTest(value):
                self.enter(name, value)
                self.assertPanelShowsResult(converted)
                self.assertNotIn("Line", curve_kinds(converted.Shape))
                self.assertLessEqual(max(distances(converted.Shape, source.Shape)), 0.05)

    def test_the_source_is_hidden_unless_the_command_is_cancelled(self):
        source = self.add(rectangle())
        self.select(source)
        self.run_from_menu("Smooth Corners")
        self.assertFalse(source.ViewObject.Visibility)
        self.click("Cancel")
        self.assertTrue(source.ViewObject.Visibility)

    def test_arcs_become_g2_conics(self):
        self.select(self.add(vertices(points(OVAL))))
        arcs = self.run_from_menu("Interpolate")
        self.enter("Kind", "Biarcs")
        self.click("Ok")
        self.select(arcs)
        conics = self.run_from_menu("Convert")
        self.enter("To", "G2 conics")
        self.enter("Tolerance", "2 mm")
        self.assertPanelShowsResult(conics)
        self.click("Ok")
        self.select(conics)
        self.run_from_menu("Curvature")
        self.assertRegex(self.status(), "Worst joint: [GC]2")

    def test_each_kind_of_spline(self):
        source = self.sketch(*(Part.Point(place) for place in points(OVAL)))
        for index in range(len(OVAL)):
            source.setConstruction(index, False)
        self.document.recompute()
        self.select(source)
        curve = self.run_from_menu("Interpolate")
        for closed in (False, True):
            self.enter("Closed", closed)
            for kind in choices(curve, "Kind"):
                with self.subTest(kind=kind, closed=closed):
                    self.enter("Kind", kind)
                    if closed and kind == "Arcs":  # an even number of single arcs closes only on special points
                        self.assertIn("At point 1", self.status())
                        continue
                    self.assertPanelShowsResult(curve)
                    self.assertEqual(curve.Shape.isClosed(), closed)
                    self.assertLess(max(Part.Vertex(p).distToShape(curve.Shape)[0] for p in points(OVAL)), 1e-6)
        self.screenshot("interpolate")

    def test_selected_vertices_count_in_the_order_of_the_clicks(self):
        self.select(self.add(vertices(points(OVAL))), "Vertex4", "Vertex3", "Vertex1")
        curve = self.run_from_menu("Interpolate")
        ends = curve.Shape.OrderedVertexes
        self.assertLess((ends[0].Point - Vector(*OVAL[3])).Length + ends[-1].Point.Length, 1e-9)

    def test_the_comb_follows_its_curve_and_is_there_after_reopening(self):
        source = self.add(spline([(0, 0), (20, 40), (45, 25), (60, -20), (100, 10)]).toShape())
        self.select(source)
        comb = self.run_from_menu("Curvature")
        self.assertIn("Inflections (red): 1", self.status())
        self.screenshot("curvature")
        self.click("Ok")
        source.Placement.Base = Vector(0, 0, 7)
        self.document.recompute()
        self.assertAllNear([point.z for point in drawn_points(comb)], 7, 1e-5)
        self.reopen()
        self.assertAllNear([point.z for point in drawn_points(self.document.Curvature)], 7, 1e-5)

    def test_to_sketch_is_one_undo_step(self):
        self.select(self.text("a"))
        offset = self.run_from_menu("Offset")
        self.click("Ok")
        self.select(offset)
        sketch = self.run_from_menu("To Sketch")
        self.assertAllNear(distances(sketch.Shape, offset.Shape) + distances(offset.Shape, sketch.Shape), 0, 0.01)
        self.assertTrue(all(wire.isClosed() for wire in sketch.Shape.Wires))
        offset.Visibility = False
        self.screenshot("to-sketch")
        self.document.undo()
        self.assertEqual(self.document.Objects[-1], offset)

    def test_preferences_are_the_defaults_of_new_objects(self):
        def change(dialog):
            self.enter("FairTolerance", "0.25 mm")
            dialog.grab().save(self.screenshot_path("preferences"))
            dialog.findChild(QtWidgets.QDialogButtonBox).button(QtWidgets.QDialogButtonBox.Ok).click()

        self.addCleanup(App.ParamGet("User parameter:BaseApp/Preferences/Mod").RemGroup, "PHCurves")
        self.when_dialog_opens("Gui::Dialog::DlgPreferencesImp", change)
        Gui.showPreferences("PH Curves")
        self.select(self.add(spline(OVAL).toShape()))
        self.assertEqual(self.run_from_menu("Fair").Tolerance.Value, 0.25)

    def test_a_long_recompute_can_be_cancelled(self):
        from freecad.occt_ph import _progress, make_offset

        self.addCleanup(setattr, _progress, "_PATIENCE_SECONDS", _progress._PATIENCE_SECONDS)
        _progress._PATIENCE_SECONDS = 0
        oval = spline(OVAL, periodic=True).toShape()
        sheet = self.add(Part.Compound([oval.translated(Vector(i % 50, i // 50) * 80) for i in range(2000)]))
        offset = make_offset(sheet)
        timer = QtCore.QTimer()
        timer.timeout.connect(lambda: [each.cancel() for each in self.window.findChildren(QtWidgets.QProgressDialog)])
        timer.start(1)
        self.document.recompute()
        timer.stop()
        self.assertIn("cancelled", offset.getStatusString())
        self.assertTrue(offset.Shape.isNull())
