"""Simulates a real core under Icarus Verilog, and gives its signals clock by clock."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, Protocol

from cores import FailureError, core, manifest, succeed
from vcd.reader import TokenKind, tokenize

# Each signal's value just before a rising edge of `clk`. A value with an x or z bit is None.
Clock = Mapping[str, int | None]
# A scripted run that takes more clocks than this is stuck.
MOST_CLOCKS = 100_000


class Simulation(Protocol):
    def run(self) -> list[Clock]: ...


@dataclass(frozen=True)
class Step:
    """Sets some inputs for `clocks` clocks. Only the clocks on which `until` is high count."""

    inputs: Mapping[str, int] = field(default_factory=dict)
    until: str = "1"
    clocks: int = 1


def beat(**fields: int) -> Step:
    """One beat into `s_axis`, as in `beat(tdata=5, tlast=1)`."""
    inputs = {f"s_axis_{name}": value for name, value in fields.items()}
    return Step({"s_axis_tvalid": 1, **inputs}, until="s_axis_tready")


def beats(values: Iterable[int]) -> list[Step]:
    """A beat for each value, on a stream that has no `s_axis_tlast`."""
    return [beat(tdata=value) for value in values]


def frame(data: bytes, width: int = 1) -> list[Step]:
    """A frame with `tkeep` and `tlast`, at `width` bytes a beat."""
    pieces = [data[at : at + width] for at in range(0, len(data), width)]
    return [
        beat(
            tdata=int.from_bytes(piece, "little"),
            tkeep=(1 << len(piece)) - 1,
            tlast=at == len(pieces) - 1,
        )
        for at, piece in enumerate(pieces)
    ]


@dataclass(frozen=True)
class Script:
    """Resets one module of a core, takes it through some steps, and runs on for `tail` clocks.

    An input that a step does not name is 0, except that `m_axis_tready` is 1.
    """

    arguments: str
    role: str
    steps: Sequence[Step]
    tail: int = 100

    def run(self) -> list[Clock]:
        with core(f"{self.arguments} --vectors 1") as folder:
            described = manifest(folder)
            module = next(m for m in described["modules"] if m["name"] == f"dut_{self.role}")
            (folder / "bench.v").write_text(self.bench(module["ports"]))
            succeed(["iverilog", "-s", "bench", "-o", "run", "bench.v", *described["rtl"]], folder)
            succeed(["vvp", "-N", "run"], folder)
            return sample(folder / "bench.vcd", "bench")

    def bench(self, ports: list[dict[str, Any]]) -> str:
        inputs = {p["name"] for p in ports if not p["output"]} - {"clk", "rst"}
        lines = ["module bench;", "reg clk = 0, rst = 1;", "always #5 clk = !clk;"]
        for port in ports:
            if port["name"] not in ("clk", "rst"):
                kind = "reg" if port["name"] in inputs else "wire"
                lines.append(f"{kind} [{port['width']}-1:0] {port['name']};")
        joined = ", ".join(f".{port['name']}({port['name']})" for port in ports)
        lines += [f"dut_{self.role} dut ({joined});", f"initial #{10 * MOST_CLOCKS} $stop;"]
        lines += ["initial begin", '$dumpfile("bench.vcd");', "$dumpvars(2, bench);"]
        for at, step in enumerate([Step(), Step(), *self.steps, Step(clocks=self.tail)]):
            if unknown := set(step.inputs) - inputs:
                raise FailureError(f"dut_{self.role} has no input {unknown.pop()}")
            values = {name: int(name == "m_axis_tready") for name in inputs} | dict(step.inputs)
            lines += [f"{name} <= 'h{value:x};" for name, value in sorted(values.items())]
            wait = f"@(posedge clk); while ({step.until} !== 1) @(posedge clk);"
            lines += [f"rst <= {int(at == 0)};", f"repeat ({step.clocks}) begin {wait} end"]
        return "\n".join([*lines, "$finish;", "end", "endmodule", ""])


def sample(path: Path, top: str) -> list[Clock]:
    """The clocks of a VCD file. Signals are named from `top` down, as in `dut.remainder_reg`."""
    scope: list[str] = []
    names: dict[str, list[str]] = {}
    now: dict[str, int | None] = {}
    before: dict[str, int | None] = {}
    clocks: list[Clock] = []
    with path.open("rb") as file:
        for token in tokenize(file):
            if token.kind is TokenKind.SCOPE:
                scope.append(token.scope.ident)
            elif token.kind is TokenKind.UPSCOPE:
                scope.pop()
            elif token.kind is TokenKind.VAR and scope[0] == top:
                name = ".".join([*scope[1:], token.var.reference])
                names.setdefault(token.var.id_code, []).append(name)
            elif token.kind is TokenKind.CHANGE_TIME:
                before = dict(now)
            elif token.kind in (TokenKind.CHANGE_SCALAR, TokenKind.CHANGE_VECTOR):
                is_scalar = token.kind is TokenKind.CHANGE_SCALAR
                code, raw = token.scalar_change if is_scalar else token.vector_change
                value = raw if isinstance(raw, int) else {"0": 0, "1": 1}.get(raw)
                now |= dict.fromkeys(names.get(code, []), value)
                if "clk" in names.get(code, []) and value == 1 and before.get("clk") == 0:
                    clocks.append(before)
    return clocks


def output_beats(clocks: list[Clock], field: str = "tdata") -> list[int]:
    """One field of each beat that left `m_axis`."""
    sent = (clock for clock in clocks if clock["m_axis_tvalid"] and clock.get("m_axis_tready", 1))
    return [clock[f"m_axis_{field}"] or 0 for clock in sent]
