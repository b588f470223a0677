"""Running the occt-ph that OCCT_PH_COMMAND names, in a folder of its own."""

import json
import os
import subprocess
import tempfile
import unittest
from pathlib import Path

COMMAND = os.environ["OCCT_PH_COMMAND"]
ROOT = Path(__file__).resolve().parents[2]
LEAF = ROOT / "examples/leaf.brep"


class CommandCase(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)

    def run_command(self, *words, **options):
        command = [COMMAND, *map(str, words)]
        return subprocess.run(command, cwd=self.folder, capture_output=True, text=True, timeout=120, **options)

    def report(self, *words):
        done = self.run_command(*words, "--json")
        self.assertEqual((done.returncode, done.stderr), (0, ""))
        return json.loads(done.stdout)

    def assertRefused(self, status, pattern, *words):
        before = set(self.folder.iterdir())
        done = self.run_command(*words)
        self.assertEqual((done.returncode, done.stdout), (status, ""), done.stderr)
        self.assertRegex(done.stderr, pattern)
        self.assertEqual(done.stderr.count("\n"), 1, done.stderr)
        self.assertEqual(set(self.folder.iterdir()), before)
