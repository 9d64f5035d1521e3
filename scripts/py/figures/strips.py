"""Draws rows of labelled cells, such as the bytes of a frame or the bits of a beat."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass

from figures.svg import DATA, GRID, INK, UNUSED, Canvas, text_width

MARGIN, ROW, HEIGHT = 12, 30, 24
# The fill of a cell that is only a heading.
HEADING = "none"


@dataclass(frozen=True)
class Field:
    """A cell that is `span` units wide."""

    text: str
    fill: str = DATA
    span: int = 1


@dataclass(frozen=True)
class Strip:
    label: str
    fields: Sequence[Field]
    remark: str = ""


def fields(texts: Iterable[object], fill: str = DATA, span: int = 1) -> list[Field]:
    return [Field(str(text), fill, span) for text in texts]


@dataclass(frozen=True)
class Strips:
    """`strips` is a function, so that it can take its values from the program or a simulation."""

    title: str
    strips: Callable[[], Sequence[Strip]]

    def draw(self) -> str:
        strips = self.strips()
        left = MARGIN + max(text_width(strip.label) for strip in strips) + 10
        unit = max((text_width(f.text) + 10) / f.span for strip in strips for f in strip.fields)
        unit, width = max(round(unit), 22), 0.0
        canvas = Canvas()
        for row, strip in enumerate(strips):
            x, top = left, MARGIN + ROW * row
            middle = top + HEIGHT / 2
            canvas.text((left - 10, middle), strip.label, "end")
            for field in strip.fields:
                size = unit * field.span
                if field.fill != HEADING:
                    stroke = GRID if field.fill == UNUSED else INK
                    canvas.box((x, top), (size, HEIGHT), field.fill, stroke)
                style = "faint" if field.fill in (HEADING, UNUSED) else ""
                canvas.text((x + size / 2, middle), field.text, style=style)
                x += size
            canvas.text((x + 10, middle), strip.remark, "start", "faint")
            width = max(width, x + 10 + text_width(strip.remark))
        return canvas.finish((width + MARGIN, MARGIN + ROW * len(strips) + 6), self.title)
