"""What FreeCAD runs for run_in_freecad.py."""

import os
import sys
import traceback
import unittest
from pathlib import Path

import FreeCAD as App


def run_tests():
    passed = False
    try:
        sys.path.insert(0, os.environ["OCCT_PH_TEST_FOLDER"])
        tests = unittest.defaultTestLoader.loadTestsFromName(os.environ["OCCT_PH_TEST_MODULE"])
        result = unittest.TextTestRunner(sys.__stderr__, verbosity=2).run(tests)
        passed = result.wasSuccessful() and result.testsRun > 0
        if passed:
            (Path.home() / "passed").touch()
    except BaseException:
        traceback.print_exc(file=sys.__stderr__)
    finally:
        sys.__stdout__.flush()
        sys.__stderr__.flush()
        os._exit(0 if passed else 1)


if App.GuiUp:
    from PySide import QtCore

    QtCore.QTimer.singleShot(0, run_tests)
else:
    run_tests()
