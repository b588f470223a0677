"""The fenced blocks of the manual's pages."""

import re
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
EXAMPLES = ROOT / "examples"

# Their commands install and measure, and need more than the examples folder. tests/python runs package.md.
NOT_RUN = ("README.md", "install.md", "package.md", "performance.md", "publishing.md")
PAGES = [page for page in sorted((ROOT / "docs").glob("*.md")) if page.name not in NOT_RUN]


def blocks(page):
    """Each as its language and its text."""
    return re.findall(r"^```(\w*)\n(.*?)^```$", page.read_text(encoding="utf-8"), flags=re.M | re.S)
