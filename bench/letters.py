"""The faces that the FreeCAD benchmarks share."""

import os

import Part

LETTERS = "BCDGJOPQRSUabcdefghmnpqrstuy2356789&@"
FONT = os.environ.get("BENCH_FONT", "/usr/share/fonts/truetype/dejavu/DejaVuSerif.ttf")


def letter_faces() -> list[Part.Face]:
    return [Part.makeFace(wires, "Part::FaceMakerBullseye") for wires in Part.makeWireString(LETTERS, FONT, 100)]
