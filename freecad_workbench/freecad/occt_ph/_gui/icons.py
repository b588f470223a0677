"""Where the add-on's files are."""

from pathlib import Path

ROOT = Path(__file__).parents[3]
# The Addon Manager installs the whole repository, which has them a folder further up.
_ICONS = ROOT / "icons" if (ROOT / "icons").is_dir() else ROOT.parent / "icons"


def icon_path(name: str) -> str:
    return str(_ICONS / f"{name}.svg")
