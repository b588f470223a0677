"""Building and running the example program outside the checkout."""

import math
import os
import shutil
import subprocess
import tempfile
import unittest
from pathlib import Path

SOURCE = Path(__file__).resolve().parents[2]
BUILD = Path(os.environ["OCCT_PH_COMMAND"]).parent


class OutsideCase(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)

    def call(self, *command):
        done = subprocess.run(list(map(str, command)), cwd=self.folder, capture_output=True, text=True)
        self.assertEqual(done.returncode, 0, done.stdout + done.stderr)
        return done.stdout

    def check_example(self, examples, *settings):
        shutil.copytree(examples / "occt_program", self.folder / "program")
        self.call("cmake", "-S", "program", "-B", "program/build", "-G", "Ninja", *settings)
        self.call("cmake", "--build", "program/build", "--parallel", os.cpu_count())
        area = float(self.call(self.folder / "program/build/grow_ellipse").split()[-1])
        # Steiner's formula, with Ramanujan's perimeter.
        perimeter = math.pi * (3 * 42 - math.sqrt((3 * 30 + 12) * (30 + 3 * 12)))
        self.assertAlmostEqual(area, math.pi * 30 * 12 + 2 * perimeter + 4 * math.pi, delta=1)
        self.assertIn("ADVANCED_FACE", (self.folder / "grown.step").read_text())
