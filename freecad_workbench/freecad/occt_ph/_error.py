"""The one exception of the package."""

from typing import Any, Iterable

from FreeCAD import Vector


class Error(RuntimeError):
    """Its text is a sentence for the user, and `code` names the kind, such as "not-planar".

    For the code "gap", `places` has the two ends of each gap.
    """

    def __init__(self, sentence: str, code: str = "invalid-option", places: Iterable[Vector] = ()) -> None:
        super().__init__(sentence)
        self.code = code
        self.places = [Vector(place) for place in places]

    def __reduce__(self) -> tuple[Any, ...]:
        # What is raised is of a subclass without a name of its own, and older vectors cannot be pickled.
        return Error, (str(self), self.code, [tuple(place) for place in self.places])
