"""Runs a link's transmitter into its receiver, in the testbench loop.v, and records both sides."""

import math
from dataclasses import dataclass, field
from pathlib import Path

from cores import FailureError, compiled, succeed
from driver import module
from player import Frame

# The reset inputs, in the order of loop.v.
RESETS = ("tx rst", "rx rst", "tx line_rst", "rx line_rst")
# The most beats that the source or a played line may have.
MOST = 1 << 18
# The outputs of --status. Only some links have those of the second row.
COUNTERS = (
    *("good_frames", "bad_frames", "corrections", "lock_losses"),
    *("bits", "bit_errors", "corrected_frames"),
)
# The rows of loop.v's output that hold numbers.
WITH_NUMBERS = ("line", "beat", "counts", "enters", "leaves")
# The signal of loop.v for each port. A reset's signal is named after its end.
WIRES = {
    "tx": {
        **{f"s_axis_t{own}": f"source_{own}" for own in ("data", "keep", "last", "valid", "ready")},
        **{f"m_axis_t{own}": f"sent_{own}" for own in ("data", "valid", "ready")},
    },
    "rx": {
        **{f"s_axis_t{own}": f"line_{own}" for own in ("data", "valid", "ready")},
        **{f"m_axis_t{own}": f"sink_{own}" for own in ("data", "user", "last", "valid", "ready")},
        **{own: own for own in ("locked", "overflow", "clear", *COUNTERS)},
    },
}


@dataclass
class Offer:
    """A beat of the source, which pauses for some clocks before it."""

    data: int
    keep: int
    last: bool
    pause: int = 0


@dataclass
class Scene:
    source: list[Offer]
    # The frequency of clk, as a multiple of that of line_clk.
    ratio: float
    # The clocks for which the line runs on after the source's last beat.
    drain: int
    # Beats that the receiver gets in place of the transmitter's.
    played: list[int] = field(default_factory=list)
    # One of RESETS, the beat of the source at which it starts, and its clocks.
    reset: tuple[str, int, int] | None = None
    # The sink takes nothing while the source is between these beats, and is slow at other times.
    stall: tuple[int, int] = (0, 0)
    # Whether the sink is slow and the transmitter waits for the receiver.
    line_waits: bool = False
    # Whether to record the clock of each beat of the source and of the sink.
    is_timed: bool = False


@dataclass
class Record:
    line: list[int] = field(default_factory=list)
    frames: list[Frame] = field(default_factory=list)
    # For each clock without a beat, the beats that the transmitter had sent.
    gaps: list[int] = field(default_factory=list)
    stalls: int = 0
    overflows: int = 0
    unlocks: int = 0
    # The COUNTERS at the end, and again after `clear`.
    counts: list[list[int]] = field(default_factory=list)
    # In a timed scene, the clock at which each beat entered dut_tx, and at which each left dut_rx.
    entries: list[int] = field(default_factory=list)
    exits: list[int] = field(default_factory=list)

    @property
    def good(self) -> list[list[int]]:
        return [beats for beats, status in self.frames if status % 2 == 0]


def widths(folder: Path, role: str) -> dict[str, int]:
    return {port["name"]: port["width"] for port in module(folder, role)["ports"]}


def instance(role: str, ports: dict[str, int]) -> str:
    wires = WIRES[role] | {"clk": "clk", "line_clk": "own_line_clk"}
    for reset in ("rst", "line_rst"):
        wires |= {reset: f"{role}_{reset}", f"{reset}_n": f"!{role}_{reset}"}
    joined = ", ".join(f".{port}({wires.get(port, '')})" for port in ports)
    absent = {"s_axis_tready": 1, "overflow": 0}
    if role == "rx":
        absent |= dict.fromkeys(COUNTERS, 0)
    ties = [
        f"assign {wires[port]} = {value};\n"
        for port, value in absent.items()
        if port in wires and port not in ports
    ]
    return f"dut_{role} {role}({joined});\n" + "".join(ties)


class Loop:
    def __init__(self, folder: Path, fast: bool, value_bits: int = 1) -> None:
        """Compiles the testbench. `fast` is Verilator, not Icarus. The receiver takes `value_bits`
        for each bit of the line."""
        self.folder, tx, rx = folder, widths(folder, "tx"), widths(folder, "rx")
        self.latencies: dict[str, int] = {role: module(folder, role)["latency"] for role in WIRES}
        self.latency = sum(self.latencies.values())
        self.data_bits, self.keep_bits = tx["s_axis_tdata"], tx.get("s_axis_tkeep", 1)
        (folder / "sizes.vh").write_text(
            f"`define LINE_CLK {'own_line_clk' if 'line_clk' in tx else 'clk'}\n"
            f"localparam MOST = {MOST}, PAYLOAD_W = {self.data_bits}, KEEP_W = {self.keep_bits},"
            f" LINE_W = {tx['m_axis_tdata']}, USER_W = {rx['m_axis_tuser']},"
            f" VALUE_W = {value_bits}, SINK_STALLS = {int('m_axis_tready' in rx)};\n"
        )
        (folder / "ends.vh").write_text(instance("tx", tx) + instance("rx", rx))
        self.command = compiled(Path(__file__).with_suffix(".v"), folder, fast)

    def packed(self, offer: Offer) -> int:
        keep = offer.keep % (1 << self.keep_bits)
        return (
            (offer.pause << 1 | offer.last) << self.keep_bits | keep
        ) << self.data_bits | offer.data

    def run(self, scene: Scene, clocks: int) -> Record:
        """`clocks` is about how long the source or the played line should take."""
        files = {"source": [*map(self.packed, scene.source)], "recording": scene.played}
        for name, words in files.items():
            (self.folder / f"{name}.hex").write_text("".join(f"{own:x}\n" for own in [*words, 0]))
        reset, reset_beat, reset_clocks = scene.reset or (RESETS[0], 0, 0)
        # Once the line is cut, only the crossing still waits for line_clk.
        flush = self.latency + math.ceil(100 * max(scene.ratio, 1))
        settings = {
            "beats": len(scene.source),
            "played": len(scene.played),
            "line_half": math.ceil(round(1000 * scene.ratio, 6)),
            "drain": scene.drain,
            "flush": flush,
            "patience": 8 * clocks + scene.drain + flush + 5000,
            "reset_input": RESETS.index(reset),
            "reset_beat": reset_beat,
            "reset_clocks": reset_clocks,
            "stall_from": scene.stall[0],
            "stall_to": scene.stall[1],
            "line_waits": int(scene.line_waits),
            "is_timed": int(scene.is_timed),
        }
        plusargs = [f"+{name}={value}" for name, value in settings.items()]
        record = parsed(succeed([*self.command, *plusargs], self.folder))
        if not record.counts:
            raise FailureError("the link hangs before it has taken all of its input")
        return record


def parsed(text: str) -> Record:
    record = Record()
    beats: list[int] = []
    for row in text.splitlines():
        word, *rest = row.split()
        try:
            values = [int(own, 16) for own in rest] if word in WITH_NUMBERS else []
        except ValueError:
            raise FailureError(f"an output is unknown: {row}") from None
        match word:
            case "line":
                record.line += values
            case "beat":
                beats.append(values[0])
                if values[1]:
                    record.frames.append((beats, values[2]))
                    beats = []
            case "reset":
                beats = []
            case "gap":
                record.gaps.append(len(record.line))
            case "counts":
                record.counts.append(values)
            case "enters":
                record.entries += values
            case "leaves":
                record.exits += values
        record.stalls += word == "stall"
        record.overflows += word == "overflow"
        record.unlocks += word == "unlock"
    return record
