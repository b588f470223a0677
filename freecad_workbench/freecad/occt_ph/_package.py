"""The package occt_ph, made to take and give FreeCAD's shapes."""

import functools
from types import SimpleNamespace
from typing import TYPE_CHECKING, Any, Sequence

import Part
from FreeCAD import Vector

from ._error import Error
from ._native import library
from ._points import holds_points, ordered_points
from ._read_shape import Source

if TYPE_CHECKING:
    from occt_ph._files import FilePath as FilePath
    from occt_ph._files import Files
    from occt_ph._jobs import Job as Job
    from occt_ph._jobs import Jobs
    from occt_ph._jobs import Outcome as Outcome
    from occt_ph._jobs import Progress as Progress
    from occt_ph._operations import Operations
else:
    FilePath = Job = Outcome = Progress = Any  # the package may be missing

DEFAULT_TOLERANCE = 1e-3  #: of new objects, which need no package to be made


def build_shape(plain: Any) -> Part.Shape:
    """The one face or wire of a result, or else a compound of them, which may be empty."""
    whole = Part.Shape()
    whole.importBrepFromString(plain.brep_text(), 0)
    if whole.isNull():
        raise Error("FreeCAD cannot read the result.", "unresolved")
    parts = whole.childShapes()
    return parts[0] if len(parts) == 1 else Part.Compound(parts)


def _point(coordinates: Sequence[float]) -> Vector:
    return Vector(*coordinates)


_KIND: Any = SimpleNamespace(
    read=Source,
    build=build_shape,
    point=_point,
    holds_points=holds_points,
    ordered_points=ordered_points,
    seen_from=lambda: None,
)


def _kind_of(thing: Any) -> Any:
    return _KIND


def jobs() -> "Jobs":
    return library()._jobs.Jobs(_KIND)


def files() -> "Files":
    return library()._files.Files(_kind_of)


def operations() -> "Operations":
    return _operations_of(library())


@functools.cache
def _operations_of(package: Any) -> "Operations":
    members = {"_kind_of": _kind_of, "__module__": "freecad.occt_ph", "__doc__": package.Offsetter.__doc__}
    return package._operations.Operations(type("Offsetter", (package.Offsetter,), members))


def public(name: str) -> Any:
    """A function or a class of the package."""
    return next(getattr(holder, name) for holder in (operations(), files(), library()) if hasattr(holder, name))
