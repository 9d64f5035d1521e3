"""docs/guides/field-arithmetic.md"""

from figures.diagram import PLAIN, Arrow, Box, Diagram
from figures.simulation import Script, Step
from figures.svg import OTHER
from figures.waveform import Mark, Trace, Waveform

# Each module's role, its inputs and its result.
MODULES = [
    ("gf_add", "a, b", "y = a + b"),
    ("gf_mul", "a, b", "y = a * b"),
    ("gf_mul_const", "a", "y = a * constant"),
    ("gf_inv", "a", "y = 1 / a"),
]
# Two factors and their product.
PRODUCTS = [(0x05, 0x02, 0x0A), (0x03, 0x03, 0x05), (0x80, 0x02, 0x1D), (0x8E, 0x02, 0x01)]


def boxes() -> dict[str, Box]:
    """Two modules in each row, each between its inputs and its result."""
    found = {}
    for at, (role, inputs, result) in enumerate(MODULES):
        column, row = 3 * (at // 2), at % 2
        found[f"{role} in"] = Box(column, row, inputs, PLAIN)
        found[role] = Box(column + 1, row, f"NAME_{role}")
        found[f"{role} out"] = Box(column + 2, row, result, PLAIN)
    return found


FIGURES = {
    "field-blocks": Diagram(
        "The four modules of field arithmetic",
        boxes(),
        [
            arrow
            for role, _, _ in MODULES
            for arrow in (Arrow(f"{role} in", role), Arrow(role, f"{role} out"))
        ],
    ),
    "field-multiply": Waveform(
        "gf_mul multiplies four pairs of bytes",
        lambda: Script("gf --m 8", "gf_mul", [Step({"a": a, "b": b}) for a, b, _ in PRODUCTS]),
        [
            Trace("a", "08b", label="input a"),
            Trace("b", "08b", label="input b"),
            Trace("y", "08b", label="output y", fills=(OTHER,)),
        ],
        [Mark("y", {"a": a, "b": b}, then={"y": y}) for a, b, y in PRODUCTS],
    ),
}
