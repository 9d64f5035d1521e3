"""The manual's pictures. Each module in `pages` lists the pictures of one page as `FIGURES`."""

import importlib
import pkgutil
from typing import Protocol

from cores import ROOT

FOLDER = ROOT / "docs/images"


class Figure(Protocol):
    def draw(self) -> str:
        """The text of an SVG file."""


def all_figures() -> dict[str, Figure]:
    """Every picture, by its file name in docs/images."""
    found: dict[str, Figure] = {}
    for page in pkgutil.iter_modules([f"{__path__[0]}/pages"]):
        figures = importlib.import_module(f"figures.pages.{page.name}").FIGURES
        found |= {f"{name}.svg": figure for name, figure in figures.items()}
    return found
