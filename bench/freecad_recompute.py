"""Recompute times of an Offset object and of Part's Offset 2D, on lettering. Run it with freecadcmd."""

import os
import statistics
import time
from typing import Any, Callable, Optional

import FreeCAD as App
import Part
from freecad import occt_ph
from letters import letter_faces


def add_ours(source: Any, distance: float) -> Any:
    return occt_ph.make_offset(source, distance)


def add_theirs(source: Any, distance: float) -> Any:
    obj = source.Document.addObject("Part::Offset2D", "Offset2D")
    obj.Source, obj.Value = source, distance
    return obj


def seconds(add: Callable[[Any, float], Any], face: Part.Face, distance: float) -> Optional[float]:
    """The least of three. Each has a new source, so that no base is reused."""
    times = []
    for _ in range(3):
        document = App.newDocument()
        source = document.addObject("Part::Feature", "Source")
        source.Shape = face.copy()
        document.recompute()
        obj = add(source, distance)
        start = time.perf_counter()
        document.recompute()
        times.append(time.perf_counter() - start)
        if not obj.isValid() or obj.Shape.isNull() or not obj.Shape.isValid():
            return None
        App.closeDocument(document.Name)
    return min(times)


def ratio_in_child(face: Part.Face, distance: float) -> Optional[float]:
    """OCCT's offset may crash."""
    read, write = os.pipe()
    if os.fork() == 0:
        try:
            os.dup2(os.open(os.devnull, os.O_WRONLY), 2)
            ours, theirs = seconds(add_ours, face, distance), seconds(add_theirs, face, distance)
            if ours and theirs:
                os.write(write, str(theirs / ours).encode())
        finally:
            os._exit(0)
    os.close(write)
    with os.fdopen(read) as pipe:
        said = pipe.read()
    os.wait()
    return float(said) if said else None


def main() -> None:
    ratios = [ratio_in_child(face, distance) for face in letter_faces() for distance in (-1, 1)]
    found = [ratio for ratio in ratios if ratio]
    cases = f"the median of the {len(found)} of {len(ratios)} cases where both work"
    print(f"\nFreeCAD recompute: {statistics.median(found):.1f} times as fast as Part's Offset 2D, {cases}", flush=True)


main()
