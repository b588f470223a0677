"""Where the add-on's files are."""

from pathlib import Path

ROOT = Path(__file__).parents[3]


def icon_path(name: str) -> str:
    return str(ROOT / "icons" / f"{name}.svg")
