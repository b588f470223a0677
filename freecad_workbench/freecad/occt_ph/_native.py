"""Loads the package occt_ph on first use, so that documents open and save whole without it.

It is the copy inside the add-on, or else one that pip has installed.
"""

import importlib
import sys
from importlib.machinery import EXTENSION_SUFFIXES
from pathlib import Path
from typing import Any

from ._error import Error

VERSION = "0.1.0"
_INSIDE = "freecad.occt_ph._library"
_loaded: set[str] = set()


def library() -> Any:
    failures = []
    # A failed import searches the disk each time, so what has loaded comes first.
    for name in sorted((_INSIDE, "occt_ph"), key=lambda each: each not in _loaded):
        try:
            version = importlib.import_module(name + "._core").version
        except ImportError as failure:
            failures.append(failure)
            continue
        if version != VERSION:
            raise Error(f"PH Curves {VERSION} needs the same version of occt-ph, and finds {version}.", "no-module")
        package = sys.modules[name]
        _loaded.add(name)
        if not issubclass(package._error.raised_as, Error):
            package._error.raised_as = type("Error", (Error, package.Error), {"__module__": "freecad.occt_ph"})
        return package
    raise Error(_advice(failures[0]), "no-module")


def core() -> Any:
    return library()._core


def _advice(failure: ImportError) -> str:
    present = sorted(path.name for path in Path(__file__).parent.glob("_library/_core.*"))
    if not present:
        cause = "is not installed"
    elif not any(f"_core{suffix}" in present for suffix in EXTENSION_SUFFIXES):
        cause = f"was built for another Python ({', '.join(present)})"
    else:
        cause = f"cannot be loaded ({failure})"
    version = ".".join(map(str, sys.version_info[:2]))
    return (
        f"The compiled module of PH Curves {cause}. This FreeCAD runs Python {version}. Install occt-ph for that "
        f"with pip, or in its sources run ./dev install --python PATH with a Python {version}. Then restart FreeCAD."
    )
