"""What every parametric object of the workbench shares."""

from typing import Any, ClassVar, Optional

import FreeCAD as App

from ._error import Error
from ._result import Result
from ._settings import Setting
from ._sources import as_links, part_around, watch_containers
from ._stateless import Stateless
from ._text import mark

FORMAT_VERSION = 2

_READ_ONLY, _HIDDEN, _OUTPUT = 1, 4, 8

#: The type, name, group, tip and mode of a property that is no setting.
Property = tuple[str, str, str, str, int]

_SOURCE = ("App::PropertyLinkSubListGlobal", "Source", "Source", mark("What this is made from"), 0)
_COMMON = (
    ("App::PropertyLength", "ErrorBound", "Result", mark("The most that the result is off"), _READ_ONLY | _OUTPUT),
    ("App::PropertyStringList", "Notes", "Result", mark("What was mended or left out"), _READ_ONLY | _OUTPUT),
    ("App::PropertyInteger", "FormatVersion", "Base", "", _READ_ONLY | _HIDDEN | _OUTPUT),
)


class Feature(Stateless):
    NAME: ClassVar[str]
    ICON: ClassVar[str]
    SETTINGS: ClassVar[tuple[Setting, ...]]
    OWN_PROPERTIES: ClassVar[tuple[Property, ...]] = (_SOURCE,)
    TYPE: ClassVar[str] = "Part::FeaturePython"
    VIEW: ClassVar[str] = "FeatureView"
    COVERS_SOURCE: ClassVar[bool] = False  #: The result lies on its source, so the command hides that.

    # Of the last recompute, for the panel.
    report: Optional[dict[str, Any]] = None
    problem: Optional[str] = None
    problem_places: tuple[App.Vector, ...] = ()

    def compute(self, obj: Any, options: dict[str, Any]) -> Result:
        """`options` are the settings that apply and are not automatic, as the operation takes them."""
        raise NotImplementedError

    def preview_combs(self, obj: Any) -> list[dict[str, Any]]:
        """For the panel to show: that of the result, and then that of the source."""
        return []

    @classmethod
    def create(cls, source: Any, **options: Any) -> Any:
        """A new object beside its source, not yet recomputed. Options are named as for the operation."""
        links = as_links(source)
        obj = cls.create_in(links[0][0].Document, **options)
        obj.Source = links
        container = part_around(links[0][0])
        if container is not None:
            container.addObject(obj)
        return obj

    @classmethod
    def create_in(cls, document: Any, **options: Any) -> Any:
        values = cls._property_values(options)
        obj = document.addObject(cls.TYPE, cls.__name__)
        try:
            obj.Proxy = cls()
            obj.Proxy.add_properties(obj)
            for name, value in values.items():
                setattr(obj, name, value)
        except Exception as failure:
            document.removeObject(obj.Name)
            raise Error(f"The object cannot be made: {failure}") from None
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
            if value is None:
                continue
            word = str(value).lower().replace(" ", "-")
            if words and word not in words:
                raise Error(f"The {option} must be one of {', '.join(words)}, not {value!r}.")
            values[setting.name] = words.get(word, value)
        return values

    def add_properties(self, obj: Any) -> None:
        """Adds those that the object lacks, with the defaults that leave an older object as it was."""
        for kind, name, group, tip, mode in self.OWN_PROPERTIES + _COMMON:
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
        _refresh_view(obj)

    def execute(self, obj: Any) -> None:
        self.report = self.problem = None
        self.problem_places = ()
        try:
            if obj.FormatVersion > FORMAT_VERSION:
                raise Error("This object was saved by a newer PH Curves. Update the add-on to recompute it.", "limit")
            options = {each.option: each.option_value(obj) for each in self.SETTINGS if each.applies(obj)}
            given = {option: value for option, value in options.items() if value is not None}
            result = self.compute(obj, given)
        except Exception as failure:
            self.problem = str(failure)
            self.problem_places = tuple(getattr(failure, "places", ()))
            raise
        if "Shape" in obj.PropertiesList:
            obj.Shape = result.shape
        obj.ErrorBound = result.report.get("error_bound", 0.0)
        obj.Notes = result.report.get("notes", [])
        self.report = result.report
        _refresh_view(obj)


def _attach_view(obj: Any) -> None:
    """Also mends an object that was saved without a GUI, and so without a view provider."""
    if App.GuiUp and obj.ViewObject is not None and not hasattr(obj.ViewObject.Proxy, "getIcon"):
        from . import view_providers

        getattr(view_providers, obj.Proxy.VIEW).attach_new(obj.ViewObject)


def _refresh_view(obj: Any) -> None:
    if App.GuiUp and hasattr(getattr(obj.ViewObject, "Proxy", None), "refresh"):
        obj.ViewObject.Proxy.refresh(obj)
