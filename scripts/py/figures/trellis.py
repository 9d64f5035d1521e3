"""Draws the survivors of a small convolutional code's trellis, for hard decisions."""

from collections.abc import Sequence
from dataclasses import dataclass

from figures.svg import DATA, FAINT, HIGHLIGHT, NOTE, Canvas, Point

LEFT, TOP, COLUMN, ROW, NODE = 110, 62, 92, 46, 22


@dataclass(frozen=True)
class Trellis:
    """`received` has each step's coded bits in the order of sending. The frame ends in state 0."""

    title: str
    generators: Sequence[int]
    received: Sequence[str]

    @property
    def memory(self) -> int:
        return max(self.generators).bit_length() - 1

    def survivors(self) -> list[dict[int, tuple[int, int]]]:
        """Before the first step and after each: every state's metric, and the state before."""
        columns = [{0: (0, 0)}]
        for heard in self.received:
            column: dict[int, tuple[int, int]] = {}
            for state, (metric, _) in columns[-1].items():
                for register in (state, state | 1 << self.memory):
                    coded = (str((register & taps).bit_count() % 2) for taps in self.generators)
                    path = metric + sum(a != b for a, b in zip(coded, heard, strict=True)), state
                    column[register >> 1] = min(path, column.get(register >> 1, path))
            columns.append(column)
        return columns

    def draw(self) -> str:
        def place(step: int, state: int) -> Point:
            return LEFT + step * COLUMN, TOP + state * ROW

        columns, canvas, states = self.survivors(), Canvas(), 1 << self.memory
        best = [0]
        for column in columns[:0:-1]:
            best.insert(0, column[best[0]][1])
        bottom = TOP + states * ROW - 6
        labels = {24: "received", bottom: "message"}
        labels |= {TOP + state * ROW: f"state {state:0{self.memory}b}" for state in range(states)}
        for height, label in labels.items():
            canvas.text((12, height), label, "start", "faint")
        for step, heard in enumerate(self.received, 1):
            middle = LEFT + (step - 0.5) * COLUMN
            is_tail = step > len(self.received) - self.memory
            canvas.text((middle, 24), heard)
            canvas.text((middle, bottom), f"{best[step] >> self.memory - 1}{' (tail)' * is_tail}")
            for state, (_, before) in columns[step].items():
                ends, is_best = [place(step - 1, before), place(step, state)], state == best[step]
                canvas.line(ends, NOTE if is_best else FAINT, dash="" if is_best else "3 3")
        for step, column in enumerate(columns):
            for state, (metric, _) in column.items():
                (x, y), fill = place(step, state), HIGHLIGHT if state == best[step] else DATA
                canvas.box((x - NODE / 2, y - NODE / 2), (NODE, NODE), fill, radius=NODE / 2)
                canvas.text((x, y), str(metric))
        return canvas.finish((LEFT + len(self.received) * COLUMN + 30, bottom + 20), self.title)
