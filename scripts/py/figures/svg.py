"""The shapes and colours that all pictures share."""

from html import escape
from itertools import pairwise
from math import hypot

Point = tuple[float, float]

INK, FAINT, GRID = "#1f2328", "#59636e", "#d8dee4"
# The fills: for data, for parity or a CRC, for errors, for what does not matter, and for the rest.
DATA, CHECK, ERROR, UNUSED, OTHER = "#ddf0ff", "#fff1c2", "#ffd8d3", "#f3f4f6", "#dcf5dc"
NOTE, HIGHLIGHT = "#b3400a", "#ffdcb8"

STYLE = (
    f"text{{font:12px ui-monospace,Menlo,Consolas,'DejaVu Sans Mono',monospace;fill:{INK}}}"
    f".faint{{font-size:11px;fill:{FAINT}}}.bold{{font-weight:700}}.note{{fill:#fff;font-weight:700}}"
)


def text_width(text: str) -> float:
    """The room that a line of text takes, at the most."""
    return 7.3 * len(text)


def number(value: float) -> str:
    return f"{round(value, 1):g}"


class Canvas:
    """Collects shapes. The background is white, so that a picture also reads on a dark page."""

    def __init__(self) -> None:
        self.shapes: list[str] = []

    def add(self, tag: str, content: str = "", **attributes: str | float) -> None:
        pairs = "".join(
            f' {name.strip("_").replace("_", "-")}="{v if isinstance(v, str) else number(v)}"'
            for name, v in attributes.items()
            if v != ""
        )
        self.shapes.append(f"<{tag}{pairs}>{content}</{tag}>" if content else f"<{tag}{pairs}/>")

    def text(self, at: Point, text: str, anchor: str = "middle", style: str = "") -> None:
        """`at` is halfway up the letters."""
        if text:
            self.add("text", escape(text), x=at[0], y=at[1] + 4, text_anchor=anchor, class_=style)

    def box(self, at: Point, size: Point, fill: str, stroke: str = INK, radius: float = 0) -> None:
        (x, y), (width, height) = at, size
        self.add(
            "rect", x=x, y=y, width=width, height=height, rx=radius or "", fill=fill, stroke=stroke
        )

    def line(self, points: list[Point], stroke: str = INK, dash: str = "") -> None:
        self.add("polyline", points=path(points), fill="none", stroke=stroke, stroke_dasharray=dash)

    def polygon(self, points: list[Point], fill: str, stroke: str = INK) -> None:
        self.add("polygon", points=path(points), fill=fill, stroke=stroke)

    def arrow(self, points: list[Point]) -> None:
        self.line(points)
        (x0, y0), (x, y) = [pair for pair in pairwise(points) if pair[0] != pair[1]][-1]
        length = hypot(x - x0, y - y0)
        dx, dy = 4 * (x - x0) / length, 4 * (y - y0) / length
        back = [(x - 2 * dx + side * dy, y - 2 * dy - side * dx) for side in (1, -1)]
        self.polygon([(x, y), *back], INK)

    def finish(self, size: Point, title: str) -> str:
        width, height = map(round, size)
        return "\n".join(
            [
                f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" '
                f'viewBox="0 0 {width} {height}" role="img">',
                f"<title>{escape(title)}</title>",
                f"<style>{STYLE}</style>",
                f'<rect width="{width}" height="{height}" fill="#fff"/>',
                *self.shapes,
                "</svg>\n",
            ]
        )


def path(points: list[Point]) -> str:
    return " ".join(f"{number(x)},{number(y)}" for x, y in points)
