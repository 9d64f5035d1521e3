"""Draws block diagrams: boxes on a grid, with labelled arrows between them."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import accumulate

from figures.svg import DATA, FAINT, Canvas, Point, text_width

MARGIN, LINE, ROW_GAP, SHORTEST_ARROW = 14, 16, 52, 36
# The fill of a box that has no outline, such as the name of a port.
PLAIN = "none"


@dataclass(frozen=True)
class Box:
    """The first line of the text is the box's title."""

    column: int
    row: int
    text: str
    fill: str = DATA


@dataclass(frozen=True)
class Arrow:
    """Joins two boxes by their keys.

    Between boxes in different rows and columns, the arrow leaves sideways and arrives at the top or
    the bottom. With `down_first` it leaves at the top or the bottom, and arrives sideways.
    """

    start: str
    end: str
    label: str = ""
    down_first: bool = False


@dataclass(frozen=True)
class Outline:
    """A dashed line around some boxes, which names the module that holds them."""

    label: str
    boxes: Sequence[str]


@dataclass(frozen=True)
class Diagram:
    title: str
    boxes: Mapping[str, Box]
    arrows: Sequence[Arrow]
    outlines: Sequence[Outline] = ()

    def draw(self) -> str:
        places = self.places()
        canvas = Canvas()
        for outline in self.outlines:
            left, top, right, bottom = around([places[key] for key in outline.boxes], 10)
            corners = [(left, top - 16), (right, top - 16), (right, bottom), (left, bottom)]
            canvas.line([*corners, corners[0]], FAINT, dash="4 3")
            canvas.text((left + 6, top - 5), outline.label, "start", "bold")
        for key, box in self.boxes.items():
            left, top, right, bottom = places[key]
            if box.fill != PLAIN:
                canvas.box((left, top), (right - left, bottom - top), box.fill, radius=5)
            lines = box.text.split("\n")
            for at, line in enumerate(lines):
                y = (top + bottom + LINE * (2 * at + 1 - len(lines))) / 2
                canvas.text(((left + right) / 2, y), line, style="faint" if at else "")
        for arrow in self.arrows:
            self.draw_arrow(canvas, arrow, places[arrow.start], places[arrow.end])
        _, _, right, bottom = around(list(places.values()), MARGIN + 10 * bool(self.outlines))
        return canvas.finish((right, bottom), self.title)

    def places(self) -> dict[str, "Place"]:
        """A column is as wide as its widest box, and a gap as wide as the labels in it."""
        boxes = self.boxes.values()
        widths = [0.0] * (max(box.column for box in boxes) + 1)
        gaps = [float(SHORTEST_ARROW)] * len(widths)
        for box in boxes:
            widths[box.column] = max(widths[box.column], widest(box.text) + 16)
        for arrow in self.arrows:
            start, end = self.boxes[arrow.start], self.boxes[arrow.end]
            if start.row == end.row and abs(start.column - end.column) == 1:
                gap = min(start.column, end.column)
                gaps[gap] = max(gaps[gap], widest(arrow.label) + 20)
        height = 14 + LINE * max(box.text.count("\n") + 1 for box in boxes)
        margin = MARGIN + 10 * bool(self.outlines)
        lefts = list(accumulate(map(sum, zip(widths, gaps, strict=True)), initial=float(margin)))

        def place(box: Box) -> Place:
            top = margin + 16 * bool(self.outlines) + box.row * (height + ROW_GAP)
            return lefts[box.column], top, lefts[box.column] + widths[box.column], top + height

        return {key: place(box) for key, box in self.boxes.items()}

    def draw_arrow(self, canvas: Canvas, arrow: Arrow, start: "Place", end: "Place") -> None:
        (x0, y0), (x1, y1) = centre(start), centre(end)
        out_x, in_x = (start[2], end[0]) if x1 > x0 else (start[0], end[2])
        out_y, in_y = (start[3], end[1]) if y1 > y0 else (start[1], end[3])
        lines = arrow.label.split("\n")
        if x0 == x1:
            canvas.arrow([(x0, out_y), (x0, in_y)])
            for at, line in enumerate(lines):
                y = (out_y + in_y + 13 * (2 * at + 1 - len(lines))) / 2
                canvas.text((x0 + 7, y), line, "start", "faint")
            return
        if y0 == y1:
            points, level = [(out_x, y0), (in_x, y0)], ((out_x + in_x) / 2, y0)
        elif arrow.down_first:
            points, level = [(x0, out_y), (x0, y1), (in_x, y1)], ((x0 + in_x) / 2, y1)
        else:
            points, level = [(out_x, y0), (x1, y0), (x1, in_y)], ((out_x + x1) / 2, y0)
        canvas.arrow(points)
        # The label's first line stands above the arrow, and any others below.
        for at, line in enumerate(lines):
            canvas.text((level[0], level[1] + (13 * at - 2 if at else -10)), line, style="faint")


# The left, top, right and bottom of a box.
Place = tuple[float, float, float, float]


def widest(text: str) -> float:
    return max(map(text_width, text.split("\n")))


def centre(place: Place) -> Point:
    return (place[0] + place[2]) / 2, (place[1] + place[3]) / 2


def around(places: list[Place], margin: float) -> Place:
    lefts, tops, rights, bottoms = zip(*places, strict=True)
    return min(lefts) - margin, min(tops) - margin, max(rights) + margin, max(bottoms) + margin
