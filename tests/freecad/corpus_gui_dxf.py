"""The drawings in $OCCT_PH_CORPUS/dxf, imported by FreeCAD and offset from the menu."""

import os
from pathlib import Path

import Import
import Part
from figures import distances
from window import WindowCase


class Drawings(WindowCase):
    def test_each_drawing(self):
        paths = sorted(Path(os.environ["OCCT_PH_CORPUS"], "dxf").glob("*.dxf"))
        self.assertTrue(paths)
        for path in paths:
            with self.subTest(path.name):
                self.check(path)
            self.tearDown()
            self.setUp()

    def check(self, path):
        Import.readDXF(str(path), self.document.Name)
        self.document.recompute()
        sources = [obj for obj in self.document.Objects if obj.isDerivedFrom("Part::Feature") and obj.Shape.Edges]
        drawing = Part.Compound([obj.Shape for obj in sources])
        self.select_all(sources)
        offset = self.run_from_menu("Offset")
        for share in (-0.01, 0.02):
            distance = round(share * drawing.BoundBox.DiagonalLength, 2)
            self.enter("Distance", f"{distance} mm")
            self.assertTrue(offset.isValid(), self.status())
            self.assertTrue(offset.Shape.isValid())
            self.assertAllNear(distances(offset.Shape, drawing), abs(distance), 1e-3)
        self.screenshot("dxf_" + path.stem)
