"""Loads the compiled module on first use, so that documents open and save whole without it."""

import importlib
import sys
from pathlib import Path
from typing import Any

from ._error import Error

_MODULE = "freecad.occt_ph._core"


def core() -> Any:
    try:
        return sys.modules.get(_MODULE) or importlib.import_module(_MODULE)
    except ImportError as failure:
        raise Error(_advice(failure), "no-module") from None


def _advice(failure: ImportError) -> str:
    folder = Path(__file__).parent
    present = sorted(path.name for path in folder.glob("_core.*"))
    if not present:
        cause = f"is missing from {folder}"
    elif isinstance(failure, ModuleNotFoundError):
        cause = f"was built for another Python ({', '.join(present)})"
    else:
        cause = f"cannot be loaded ({failure})"
    version = ".".join(map(str, sys.version_info[:2]))
    return (
        f"The compiled module of PH Curves {cause}. This FreeCAD runs Python {version}. In the occt-ph sources, "
        f"run ./dev install --python PATH with a Python {version}, then restart FreeCAD."
    )
