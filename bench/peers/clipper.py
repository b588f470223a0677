"""Times Clipper2's offset. Reads the jobs that bench/peers.cpp writes, and prints seconds and area for each."""

import sys
import time
from typing import Any

import numpy
import pyclipr

#: Clipper2 works on integers. These are a hundredth of the tolerance apart.
SCALE = 1e5


def area(loops: list[Any]) -> float:
    return sum(float(x @ numpy.roll(y, -1) - y @ numpy.roll(x, -1)) for x, y in (loop.T for loop in loops)) / 2


def main() -> None:
    for line in sys.stdin:
        head, *rest = (numpy.array(part.split(), float) for part in line.split(";"))
        distance, tolerance, runs = head
        offset = pyclipr.ClipperOffset()
        offset.scaleFactor, offset.arcTolerance = SCALE, tolerance * SCALE
        loops = [numpy.ascontiguousarray(loop.reshape(-1, 3)[:, :2]) for loop in rest]
        offset.addPaths(loops, pyclipr.JoinType.Round, pyclipr.EndType.Polygon)
        seconds = []
        for _ in range(int(runs)):
            start = time.perf_counter()
            result = offset.execute(distance)
            seconds.append(time.perf_counter() - start)
        print(min(seconds), area(result))


main()
