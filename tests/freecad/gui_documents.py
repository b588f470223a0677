"""Each object of a released document opens its panel."""

import FreeCADGui as Gui
import script_documents
from window import WindowCase, settle


class ReleasedDocumentsInTheWindow(WindowCase, script_documents.ReleasedDocuments):
    def test_each_object_opens_its_panel(self):
        for obj in self.open(1):
            with self.subTest(obj.Name):
                obj.ViewObject.doubleClicked()
                settle()
                self.assertTrue(Gui.Control.activeDialog())
                self.wait_for_preview()
                self.assertIsNotNone(obj.Proxy.report)
                self.click("Cancel")
