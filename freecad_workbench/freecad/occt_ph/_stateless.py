"""The base of the proxies that documents store."""

from typing import Any


class Stateless:
    """All state is in properties. FreeCAD before 0.21.2 asks for the first pair, and later ones for the second."""

    def __getstate__(self) -> None:
        return None

    def __setstate__(self, state: Any) -> None:
        pass

    dumps = __getstate__
    loads = __setstate__
