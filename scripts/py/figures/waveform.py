"""Draws the clocks of a simulation, with numbered marks that the page's notes refer to."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import accumulate, groupby

from cores import FailureError

from figures.simulation import Clock, Simulation
from figures.svg import DATA, FAINT, GRID, HIGHLIGHT, INK, NOTE, UNUSED, Canvas, Point, text_width

TOP, ROW, HEIGHT = 34, 32, 20
NARROWEST, GAP, SLANT = 26, 24, 3
# A git host shrinks a picture to about 830 pixels, so the text of a wider one gets too small.
WIDEST = 1100


@dataclass(frozen=True)
class Trace:
    """A row of the picture. It is a single bit unless it has a `form`, such as "02x" or "03b".

    A value is drawn only while the signal `valid` is high. `fills` colours the values: entry i is
    the colour of the i-th valid clock, and the list repeats.
    """

    signal: str
    form: str = ""
    valid: str = ""
    label: str = ""
    fills: Sequence[str] = (DATA,)


@dataclass(frozen=True)
class Mark:
    """Puts the next number on `signal`, at the `nth` clock on which the signals have these values.

    Drawing fails if there is no such clock, or if `then` does not hold on that clock. So these
    values should state what the page's note claims. The picture shows the clocks around each mark,
    and leaves out the others.
    """

    signal: str
    when: Mapping[str, int]
    nth: int = 1
    then: Mapping[str, int] = field(default_factory=dict)
    before: int = 1
    after: int = 1

    def find(self, clocks: list[Clock]) -> int:
        found = [at for at, clock in enumerate(clocks) if self.when.items() <= clock.items()]
        if len(found) < self.nth or not self.then.items() <= clocks[found[self.nth - 1]].items():
            raise FailureError(f"the simulation has no clock for {self}")
        return found[self.nth - 1]


@dataclass(frozen=True)
class Column:
    """A clock that is drawn, or with no `clock` a gap for clocks that are left out."""

    clock: int | None
    left: float
    right: float


@dataclass(frozen=True)
class Waveform:
    title: str
    simulation: Callable[[], Simulation]
    traces: Sequence[Trace]
    marks: Sequence[Mark]

    def draw(self) -> str:
        clocks = self.simulation().run()
        marked = [mark.find(clocks) for mark in self.marks]
        values = [cells(trace, clocks) for trace in self.traces]
        labels = ["clk", *(trace.label or trace.signal for trace in self.traces)]
        left = 20 + max(map(text_width, labels))
        columns = self.columns(marked, values, left, len(clocks))
        width, height = columns[-1].right + 12, TOP + ROW * len(labels)
        if width > WIDEST:
            raise FailureError(f"{self.title}: {width:.0f} pixels are too wide; show fewer clocks")

        signals = [trace.signal for trace in self.traces]
        column_of = {column.clock: column for column in columns}
        spots = [
            (column_of[at], TOP + ROW * (1 + signals.index(mark.signal)))
            for mark, at in zip(self.marks, marked, strict=True)
        ]
        canvas = Canvas()
        for column, top in spots:
            size = (column.right - column.left, ROW - 2)
            canvas.box((column.left, top - 5), size, HIGHLIGHT, "none")
        draw_grid(canvas, columns, height)
        for row, label in enumerate(labels):
            canvas.text((left - 10, TOP + ROW * row + HEIGHT / 2), label, "end")
        for is_gap, group in groupby(columns, lambda column: column.clock is None):
            if not is_gap:
                run = list(group)
                draw_clock(canvas, run)
                for row, (trace, own) in enumerate(zip(self.traces, values, strict=True), 1):
                    draw = draw_bus if trace.form else draw_bit
                    draw(canvas, run, [own[c.clock or 0] for c in run], TOP + ROW * row)
        for count, (column, top) in enumerate(spots, 1):
            canvas.add("circle", cx=column.right, cy=top - 4, r=8, fill=NOTE)
            canvas.text((column.right, top - 4), str(count), style="note")
        return canvas.finish((width, height), self.title)

    def columns(
        self, marked: list[int], values: list[list["Cell"]], left: float, count: int
    ) -> list[Column]:
        """Each column is as wide as its longest value needs."""
        shown = {
            clock
            for mark, at in zip(self.marks, marked, strict=True)
            for clock in range(max(at - mark.before, 0), min(at + mark.after + 1, count))
        }
        # A gap for one clock would save no room.
        shown |= {clock + 1 for clock in shown if clock + 2 in shown}
        entries: list[int | None] = []
        for clock in sorted(shown):
            entries += [clock] if not entries or clock - 1 in shown else [None, clock]

        def width(clock: int | None) -> float:
            if clock is None:
                return GAP
            texts = [str(clock - min(shown)), *(own[clock].text for own in values)]
            return max(NARROWEST, *(round(text_width(text)) + 10 for text in texts))

        edges = list(accumulate(map(width, entries), initial=left))
        return [Column(clock, edges[at], edges[at + 1]) for at, clock in enumerate(entries)]


@dataclass(frozen=True)
class Cell:
    """A trace on one clock. The text is empty where the value does not matter."""

    text: str
    fill: str = UNUSED


def cells(trace: Trace, clocks: list[Clock]) -> list[Cell]:
    found, count = [], 0
    for clock in clocks:
        value = clock[trace.signal]
        if value is None or (trace.valid and not clock[trace.valid]):
            found.append(Cell(""))
        else:
            found.append(Cell(format(value, trace.form), trace.fills[count % len(trace.fills)]))
            count += 1
    return found


def draw_grid(canvas: Canvas, columns: list[Column], bottom: float) -> None:
    canvas.text((columns[0].left - 10, 16), "clock", "end", "faint")
    for column in columns:
        middle = (column.left + column.right) / 2
        for x in (column.left, column.right):
            canvas.line([(x, TOP - 8), (x, bottom - 6)], GRID)
        if column.clock is None:
            canvas.text((middle, 16), "…", style="faint")
            zigzag = range(TOP - 8, int(bottom) - 5, 8)
            canvas.line([(middle + (3 if y // 8 % 2 else -3), y) for y in zigzag], FAINT)
        else:
            canvas.text((middle, 16), str(column.clock - (columns[0].clock or 0)), style="faint")


def draw_clock(canvas: Canvas, run: list[Column]) -> None:
    points: list[Point] = []
    for column in run:
        middle, low = (column.left + column.right) / 2, TOP + HEIGHT
        points += [(column.left, low), (column.left, TOP), (middle, TOP), (middle, low)]
    canvas.line([*points, (run[-1].right, TOP + HEIGHT)], FAINT)


def draw_bit(canvas: Canvas, run: list[Column], values: list[Cell], top: float) -> None:
    points: list[Point] = []
    for column, cell in zip(run, values, strict=True):
        y = top if cell.text == "1" else top + HEIGHT
        points += [(column.left, y), (column.right, y)]
    canvas.line(points, INK)


def draw_bus(canvas: Canvas, run: list[Column], values: list[Cell], top: float) -> None:
    """Each valid clock has a shape of its own, so that equal beats can be counted."""
    middle, bottom = top + HEIGHT / 2, top + HEIGHT
    pairs = enumerate(zip(run, values, strict=True))
    for _, group in groupby(pairs, lambda pair: pair[0] if pair[1][1].text else None):
        own = [pair for _, pair in group]
        left, right, cell = own[0][0].left, own[-1][0].right, own[0][1]
        upper = [(left, middle), (left + SLANT, top), (right - SLANT, top), (right, middle)]
        lower = [(right - SLANT, bottom), (left + SLANT, bottom)]
        canvas.polygon([*upper, *lower], cell.fill, INK if cell.text else GRID)
        canvas.text(((left + right) / 2, middle), cell.text)
