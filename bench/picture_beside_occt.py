"""Draws the README's picture: one letter, shrunk by OCCT and by occt-ph. Run it with freecadcmd."""

from pathlib import Path

import Part
from freecad import occt_ph

ROOT = Path(__file__).resolve().parents[1]
DISTANCE, HEIGHT, STEP = -3, 190, 250


def path(shape: Part.Shape, source: Part.Shape, left: float, style: str) -> str:
    box = source.BoundBox
    scale = HEIGHT / box.YLength
    data = "".join(
        "M" + " ".join(f"{left + (p.x - box.Center.x) * scale:.1f},{10 + (box.YMax - p.y) * scale:.1f}" for p in points)
        for points in (wire.discretize(Deflection=0.2 / scale) for wire in shape.Wires)
    )
    return f'<path d="{data}" {style}/>\n'


def main() -> None:
    letter = Part.read(str(ROOT / "examples/letters.brep")).Faces[0]
    results = {"OCCT": letter.makeOffset2D(DISTANCE), "occt-ph": occt_ph.offset(letter, DISTANCE)}
    text = f'<svg xmlns="http://www.w3.org/2000/svg" width="{2 * STEP}" height="{HEIGHT + 40}" fill-rule="evenodd">\n'
    text += '<rect width="100%" height="100%" fill="white"/>\n'
    for column, (name, shape) in enumerate(results.items()):
        middle, valid = STEP * (column + 0.5), shape.isValid()
        text += path(letter, letter, middle, 'fill="#e4e4e4"')
        text += path(
            shape, letter, middle, f'fill="none" stroke="{"#0b6fd1" if valid else "#d62f2f"}" stroke-width="2"'
        )
        text += f'<text x="{middle}" y="{HEIGHT + 32}" text-anchor="middle" font-family="sans-serif">'
        text += f'{name}: {"valid" if valid else "not valid"}</text>\n'
    (ROOT / "docs/pictures/beside-occt.svg").write_text(text + "</svg>\n")


main()
