"""What every parametric object of the workbench shares."""

from typing import Any, ClassVar, Optional

import FreeCAD as App
import Part

from ._error import Error
from ._operations import Result
from ._settings import Setting
from ._sources import as_links, part_around, source_shapes, watch_containers
from ._text import QT_TRANSLATE_NOOP

FORMAT_VERSION = 1

_READ_ONLY, _HIDDEN, _OUTPUT = 1, 4, 8
_COMMON = (
    (
        "App::PropertyLinkSubListGlobal",
        "Source",
        "Source",
        QT_TRANSLATE_NOOP("App::Property", "The objects, faces or edges that this is made from"),
        0,
    ),
    (
        "App::PropertyLength",
        "ErrorBound",
        "Result",
        QT_TRANSLATE_NOOP("App::Property", "The most that the result is off"),
        _READ_ONLY | _OUTPUT,
    ),
    (
        "App::PropertyStringList",
        "Notes",
        "Result",
        QT_TRANSLATE_NOOP("App::Property", "What was mended or left out"),
        _READ_ONLY | _OUTPUT,
    ),
    ("App::PropertyInteger", "FormatVersion", "Base", "", _READ_ONLY | _HIDDEN | _OUTPUT),
)


class Stateless:
    """All state is in properties. FreeCAD before 0.21.2 asks for the first pair, and later ones for the second."""

    def __getstate__(self) -> None:
        return None

    def __setstate__(self, state: Any) -> None:
        pass

    dumps = __getstate__
    loads = __setstate__


class Feature(Stateless):
    NAME: ClassVar[str]
    ICON: ClassVar[str]
    SETTINGS: ClassVar[tuple[Setting, ...]]

    # Of the last recompute, for the panel.
    report: Optional[dict[str, Any]] = None
    problem: Optional[str] = None

    def compute(self, obj: Any, shapes: list[Part.Shape], options: dict[str, Any]) -> Result:
        raise NotImplementedError

    @classmethod
    def create(cls, source: Any, **options: Any) -> Any:
        """A new object beside its source, not yet recomputed. Options are named as for the operation."""
        links = as_links(source)
        values = cls._property_values(options)
        document = links[0][0].Document
        obj = document.addObject("Part::FeaturePython", cls.NAME)
        try:
            obj.Proxy = cls()
            obj.Proxy.add_properties(obj)
            obj.Source = links
            for name, value in values.items():
                setattr(obj, name, value)
        except Exception as failure:
            document.removeObject(obj.Name)
            raise Error(f"The object cannot be made: {failure}") from None
        container = part_around(links[0][0])
        if container is not None:
            container.addObject(obj)
        _attach_view(obj)
        return obj

    @classmethod
    def _property_values(cls, options: dict[str, Any]) -> dict[str, Any]:
        values = {}
        for option, value in options.items():
            setting = next((each for each in cls.SETTINGS if each.option == option), None)
            if setting is None:
                raise Error(f"There is no option named {option}.")
            words = {choice.lower().replace(" ", "-"): choice for choice in setting.choices}
            if value is not None:
                values[setting.name] = words.get(str(value).lower(), value)
        return values

    def add_properties(self, obj: Any) -> None:
        """Adds those that the object lacks, with the defaults that leave an older object as it was."""
        for kind, name, group, tip, mode in _COMMON:
            if name not in obj.PropertiesList:
                obj.addProperty(kind, name, group, tip, mode)
        for setting in self.SETTINGS:
            setting.add_to(obj, self.NAME)
        if obj.FormatVersion < FORMAT_VERSION:
            obj.FormatVersion = FORMAT_VERSION
        watch_containers()

    def onDocumentRestored(self, obj: Any) -> None:
        self.add_properties(obj)
        _attach_view(obj)

    def execute(self, obj: Any) -> None:
        self.report = self.problem = None
        try:
            if obj.FormatVersion > FORMAT_VERSION:
                raise Error("This object was saved by a newer PH Curves. Update the add-on to recompute it.", "limit")
            options = {each.option: each.option_value(obj) for each in self.SETTINGS if each.applies(obj)}
            given = {option: value for option, value in options.items() if value is not None}
            result = self.compute(obj, source_shapes(obj), given)
        except Exception as failure:
            self.problem = str(failure)
            raise
        obj.Shape = result.shape
        obj.ErrorBound = result.report.get("error_bound", 0.0)
        obj.Notes = result.report.get("notes", [])
        self.report = result.report


def _attach_view(obj: Any) -> None:
    """Also mends an object that was saved without a GUI, and so without a view provider."""
    if App.GuiUp and obj.ViewObject is not None and not hasattr(obj.ViewObject.Proxy, "getIcon"):
        from .view_providers import FeatureView

        FeatureView.attach_new(obj.ViewObject)
