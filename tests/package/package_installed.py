"""What `cmake --install` gives, moved to another place so that it can lean on no path of the build."""

import json
import sys

from outside import BUILD, SOURCE, OutsideCase


class Installed(OutsideCase):
    def setUp(self):
        super().setUp()
        self.call("cmake", "--install", BUILD, "--strip", "--prefix", self.folder / "first place")
        self.prefix = (self.folder / "first place").rename(self.folder / "prefix")
        self.examples = self.prefix / "share/occt-ph/examples"

    def test_no_file_names_the_build_tree(self):
        files = [path for path in self.prefix.rglob("*") if path.is_file()]
        self.assertGreater(len(files), 50)
        self.assertEqual([path for path in files if bytes(BUILD) in path.read_bytes()], [])

    def test_the_example_builds_and_runs(self):
        self.check_example(self.examples, f"-DCMAKE_PREFIX_PATH={self.prefix}")

    def test_public_headers_need_no_others(self):
        headers = [path for path in (self.prefix / "include").rglob("*.h") if path.parent.name != "occt"]
        self.assertGreater(len(headers), 10)
        self.call("c++", "-std=c++17", "-fsyntax-only", "-x", "c++", "-w", "-I", self.prefix / "include", *headers)

    def test_the_command(self):
        leaf = self.examples / "leaf.brep"
        said = self.call(self.prefix / "bin/occt-ph", "offset", leaf, "--distance", 1, "--json", "-o", "leaf.step")
        self.assertLessEqual(json.loads(said)["error_bound"], 1e-3)
        self.assertIn("B_SPLINE_CURVE", (self.folder / "leaf.step").read_text())

    def test_the_addon(self):
        addon = self.prefix / "share/freecad/Mod/occt_ph"
        self.call(
            sys.executable, "-B", SOURCE / "tests/freecad/run_in_freecad.py", "--addon", addon, "script_documents"
        )
