"""Point files as people save them."""

import codecs

from command import ROOT, CommandCase

POINTS = [(0, 0.5), (10.25, 4.5), (20.5, -1.75), (31, 2.125), (40.75, 9)]


def rows(separator=",", mark=".", form="{}", points=POINTS):
    return [separator.join(form.format(value).replace(".", mark) for value in point) for point in points]


def text(lines, end="\n"):
    return end.join(lines) + end


CLEAN = rows()


class PointCase(CommandCase):
    def save(self, content):
        (self.folder / "points.txt").write_bytes(content.encode() if isinstance(content, str) else content)
        return "points.txt"

    def read(self, content, *options):
        """The figures of the spline through the points, which change if any point does."""
        return {**self.report("inspect", self.save(content), *options), "seconds": None, "notes": None}

    def assertReadAs(self, clean, ways):
        expected = self.read(clean)
        for name, content in ways.items():
            with self.subTest(name):
                self.assertEqual(self.read(content), expected)

    def assertBroken(self, pattern, lines):
        self.assertRefused(1, pattern, "fair", self.save(text(lines)), "--tolerance", 0.1, "-o", "out.step")


class Tables(PointCase):
    def test_encodings_and_line_ends(self):
        titled = text(["Größe", *CLEAN], "\r\n")
        ways = {name: titled.encode(name) for name in ("utf-8-sig", "utf-16", "utf-16-le", "utf-32", "cp1252")}
        ways["utf-16-be with a mark"] = codecs.BOM_UTF16_BE + titled.encode("utf-16-be")
        ways["a mark before a number"] = text(CLEAN).encode("utf-8-sig")
        ways["CR"] = text(CLEAN, "\r")
        ways["no last line end"] = "\n".join(CLEAN)
        ways["typeset minus"] = text(CLEAN).replace("-", "\N{MINUS SIGN}")
        ways["full width"] = "".join(c if c == "\n" else chr(ord(c) + 0xFEE0) for c in text(CLEAN))
        self.assertReadAs(text(CLEAN), ways)

    def test_separators_and_numbers(self):
        ways = {repr(separator): text(rows(separator)) for separator in ("\t", " ", "   ", ", ", ";", "|")}
        ways.update({f"decimal commas and {each!r}": text(rows(each, ",")) for each in ";\t "})
        ways.update({form: text(rows(form=form)) for form in ('"{}"', "{:+}", "{:e}")})
        ways["quoted decimal commas"] = text(rows(",", ",", '"{}"'))
        ways["Fortran"] = text(rows(" ", form="{:E}")).replace("E", "D")
        self.assertReadAs(text(CLEAN), ways)

    def test_what_surrounds_the_points(self):
        swapped = [f"{y},{x}" for x, y in POINTS]
        ways = {
            "title and header": ["Cam 7, second scan", "", "x (mm),y (mm)", *CLEAN],
            "a title that begins with a number": ["2412 section", *rows(" ")],
            "a count": ["5", *CLEAN],
            "blank lines": ["", *CLEAN[:2], "  ", ",", *CLEAN[2:], ""],
            "comments": ["# 1,2", CLEAN[0] + " # start", *CLEAN[1:], "// end"],
            "repeated points": [CLEAN[0], *CLEAN[:3], *CLEAN[2:]],
            "z of 0": [row + ",0" for row in CLEAN],
            "named columns": ["id,y,x,note", *(f"{i},{row},ok" for i, row in enumerate(swapped))],
            "units under the names": ["y,x", "mm,mm", *swapped],
        }
        self.assertReadAs(text(CLEAN), {name: text(lines) for name, lines in ways.items()})

    def test_scale_and_third_column(self):
        self.assertAlmostEqual(self.read("0,0,0\n2,3,6\n")["length"], 7)
        self.assertAlmostEqual(self.read("0,0\n3,4\n", "--scale", 25.4)["length"], 127)
        self.assertRefused(2, "scale must be a positive", "inspect", "points.txt", "--scale", 0)

    def test_a_broken_row_is_named(self):
        for row in ("5,n/a", "5,nan", "5,#N/A", "5,", "5,1,2", "5,1..2", "end"):
            with self.subTest(row):
                self.assertBroken("line 4 ", ["A title", *CLEAN[:2], row, *CLEAN[2:]])

    def test_a_broken_first_point_is_no_title(self):
        for row in ("0,NaN", "0,n/a", "0,", ",0.5", "0,#DIV/0!", "about 0,0.5"):
            with self.subTest(row):
                self.assertBroken("line 2 ", ["x,y", row, *CLEAN[1:]])
        self.assertBroken("line 1 ", ["0,n/a", *CLEAN[1:]])
        self.assertBroken("line 1 ", ["0 nan", *rows(" ")[1:]])

    def test_an_ambiguous_file_is_not_guessed_at(self):
        self.assertBroken("line 1 .*semicolons", rows(",", ",", "{:.2f}"))
        self.assertBroken("line 3 .*decimal mark", ["0;0,5", "1;2,5", "1.234;3"])

    def test_too_few_points(self):
        self.assertBroken("no line has two or three numbers", ["x,y"])
        self.assertBroken("2 different points", ["1,2", "1,2"])


class Airfoils(PointCase):
    title, *selig = (ROOT / "examples/naca2412.dat").read_text().splitlines()
    top, bottom = selig[40::-1], selig[40:]

    def lednicer(self, counts):
        return [self.title, counts, "", *self.top, "", *self.bottom]

    def test_lednicer_is_read_as_selig(self):
        ways = {counts: text(self.lednicer(counts), "\r\n") for counts in ("41. 41.", "41 41", "  41.0  41.0")}
        self.assertReadAs(text([self.title, *self.selig]), {**ways, "no title": text(self.selig)})

    def test_files_as_they_are_published(self):
        plain = [self.title, *self.selig]
        mixed = ["\t".join(line.split()) if i % 7 else line for i, line in enumerate(plain)]
        ways = {
            "remarks": text([*plain, "", "26/10/2001 http://example.org/foil", "20 nov 2005", "Camber: 2,0 %"]),
            "grid": text([self.title, " -2.0  3.0  -2.6  3.4", *self.selig]),
            "tabs and blanks": text(mixed),
        }
        self.assertReadAs(text(plain), ways)
        self.assertRegex(self.report("inspect", self.save(ways["remarks"]))["notes"][0], "3 lines of remarks")
        self.assertRegex(self.report("inspect", self.save(ways["grid"]))["notes"][0], "line 2.*ISES")

    def test_text_between_rows_or_a_broken_last_row_is_an_error(self):
        self.assertBroken("line 42", [self.title, *self.selig[:40], "lower side", *self.selig[40:]])
        self.assertBroken("line 83", [self.title, *self.selig, "1.0 n/a"])

    def test_a_thick_blunt_section_is_closed(self):
        rows = [f"{x} {float(y) * 5}" for x, y in map(str.split, self.selig[8:-8])]
        chord = float(rows[0].split()[0])
        rows = [f"{float(x) / chord} {y}" for x, y in map(str.split, rows)]
        report = self.report("offset", self.save(text(rows)), "--fair", 0.001, "--distance", 0.01, "-o", "out.step")
        self.assertEqual(report["faces"], 1)

    def test_wrong_counts_are_named(self):
        self.assertBroken("line 2 .*counts 40 and 41", self.lednicer("40. 41."))

    def test_the_trailing_edge_stays(self):
        for name, lines, corners in (("sharp", self.selig, 1), ("blunt", self.selig[3:-3], 2)):
            with self.subTest(name):
                self.report("fair", self.save(text(lines)), "--scale", 200, "--tolerance", 0.02, "-o", "out.step")
                found = self.report("inspect", "out.step")
                sharp = [joint["position"][0] for joint in found["joints"] if joint["continuity"] == "G0"]
                self.assertEqual([x > 195 for x in sharp], [True] * corners)
                self.assertAlmostEqual(found["least_radius"], 1.1019 * 0.12**2 * 200, delta=0.3)
