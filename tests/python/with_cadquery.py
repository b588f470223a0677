"""The package on shapes of the real CadQuery. `./dev cad` installs it."""

import math

import cadquery as cq
import occt_ph
import python_package


class CadQuery(python_package.InFolder):
    def test_a_workplane_becomes_a_step_solid(self):
        drawn = cq.Workplane("XZ").rect(30, 20).circle(5)
        cq.exporters.export(occt_ph.offset(drawn, 1).extrude(5), "grown.step")
        solid = cq.importers.importStep("grown.step").val()
        self.assertTrue(solid.isValid())
        self.assertAlmostEqual(solid.Volume() / 5, 700 + math.pi * (1 - 16), places=5)
        self.assertAlmostEqual(drawn.extrude(1).val().Volume(), 600 - 25 * math.pi, places=5)

    def test_each_kind_comes_back(self):
        top = cq.Workplane().box(30, 20, 10).faces(">Z")
        self.assertAlmostEqual(occt_ph.offset(top, -2).extrude(1).val().Volume(), 26 * 16)
        self.assertAlmostEqual(occt_ph.offset(top, -2).val().Center().z, 5)
        self.assertIsInstance(occt_ph.offset(top.val(), 1), cq.Face)
        self.assertIsInstance(occt_ph.offset(top.val().outerWire(), 1), cq.Wire)
        sketch = occt_ph.offset(cq.Sketch().rect(30, 20), 1, join="sharp")
        self.assertAlmostEqual(cq.Workplane().placeSketch(sketch).extrude(1).val().Volume(), 32 * 22)

    def test_an_open_path_and_points(self):
        slot = occt_ph.offset(cq.Workplane().lineTo(10, 0).lineTo(20, 0), 1, cap="round")
        self.assertAlmostEqual(slot.extrude(1).val().Volume(), 40 + math.pi)
        self.assertIsInstance(occt_ph.fair([cq.Vector(i, math.sin(i / 3)) for i in range(20)], 0.01), cq.Wire)

    def test_the_manual(self):
        (example,) = python_package.manual_examples(lambda block: "cadquery" in block)
        exec(example, {})
