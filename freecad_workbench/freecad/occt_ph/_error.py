"""The one exception of the package."""

from typing import Iterable

from FreeCAD import Vector


class Error(RuntimeError):
    """Its text is a sentence for the user, and `code` names the kind, such as "not-planar".

    For the code "gap", `places` has the two ends of each gap.
    """

    def __init__(self, sentence: str, code: str = "invalid-option", places: Iterable[Vector] = ()) -> None:
        super().__init__(sentence)
        self.code = code
        self.places = [Vector(place) for place in places]
