"""Runs a convolutional encoder or decoder through a script, in the testbench stepper.v."""

from dataclasses import dataclass, field
from enum import IntEnum
from pathlib import Path
from typing import NamedTuple

from cores import FailureError, compiled, succeed
from driver import module
from loop import widths

# The most rows of a script.
MOST = 1 << 20
WIRES = {
    **{f"s_axis_t{own}": f"source_{own}" for own in ("data", "last", "valid", "ready")},
    **{f"m_axis_t{own}": f"sink_{own}" for own in ("data", "keep", "last", "valid", "ready")},
    **{own: own for own in ("clk", "rst", "clear", "bits", "bit_errors")},
    "rst_n": "!rst",
}
# What stands in for an output that a module lacks.
ABSENT = {"s_axis_tready": 1, "m_axis_tkeep": -1, "m_axis_tlast": 0, "bits": 0, "bit_errors": 0}


class Action(IntEnum):
    BEAT = 0
    RESET = 1
    # Records `bits` and `bit_errors`.
    COUNTS = 2
    CLEAR = 3
    # From here on, the sink stalls at random if `last` is set, and is always ready otherwise.
    SINK = 4
    STOP = 5


class Row(NamedTuple):
    """The source pauses for some clocks, and then acts."""

    action: Action
    pause: int = 0
    data: int = 0
    last: bool = False


@dataclass
class Run:
    """What happens between two resets."""

    # The clock of each input beat, and of each output beat.
    taken: list[int] = field(default_factory=list)
    given: list[int] = field(default_factory=list)
    # The tdata, tkeep and tlast of each output beat.
    beats: list[tuple[int, int, int]] = field(default_factory=list)
    counts: list[list[int]] = field(default_factory=list)


class Stepper:
    def __init__(self, folder: Path, role: str, fast: bool = False) -> None:
        """Compiles the testbench. `fast` is Verilator, and leaves the inputs' clocks unrecorded."""
        self.folder, self.ports = folder, widths(folder, role)
        self.latency: int = module(folder, role)["latency"]
        ports = self.ports
        (folder / "sizes.vh").write_text(
            f"localparam MOST = {MOST if fast else MOST >> 4}, TIMED = {int(not fast)},"
            f" PATIENCE = {2 * self.latency + 1000}, IN_W = {ports['s_axis_tdata']},"
            f" OUT_W = {ports['m_axis_tdata']}, KEEP_W = {ports.get('m_axis_tkeep', 1)};\n"
        )
        ties = [
            f"assign {WIRES[own]} = {tie};\n" for own, tie in ABSENT.items() if own not in ports
        ]
        joined = ", ".join(f".{port}({WIRES[port]})" for port in ports)
        (folder / "module.vh").write_text(f"dut_{role} dut({joined});\n{''.join(ties)}")
        self.command = compiled(Path(__file__).with_suffix(".v"), folder, fast)

    def run(self, script: list[Row]) -> list[Run]:
        """The script starts after a reset. A RESET in it starts another run."""
        rows, width = [*script, Row(Action.STOP)], self.ports["s_axis_tdata"]
        words = (
            ((own.pause << 3 | own.action) << 1 | own.last) << width | own.data for own in rows
        )
        (self.folder / "script.hex").write_text("".join(f"{word:x}\n" for word in words))
        runs: list[Run] = []
        for row in succeed([*self.command, f"+rows={len(rows)}"], self.folder).splitlines():
            word, *rest = row.split()
            try:
                values = [int(own, 16) for own in rest]
            except ValueError:
                raise FailureError(f"an output is unknown: {row}") from None
            match word:
                case "reset":
                    runs.append(Run())
                case "took":
                    runs[-1].taken += values
                case "beat":
                    runs[-1].given.append(values[0])
                    runs[-1].beats.append((values[1], values[2], values[3]))
                case "counts":
                    runs[-1].counts.append(values)
                case "stop":
                    return runs
        raise FailureError(f"the module hangs in run {len(runs)}")
