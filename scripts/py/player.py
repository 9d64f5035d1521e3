"""Plays a long line into a receiver at line rate, and collects its frames."""

from dataclasses import dataclass
from pathlib import Path

from bits import Bits, to_symbols
from cores import compiled, succeed
from driver import module
from manual import Bus

# The tdata of each beat, and the last tuser.
Frame = tuple[list[int], int]


@dataclass
class Reception:
    frames: list[Frame]
    # The clocks for which the receiver held the line up, and the times that `locked` fell.
    waits: int
    unlocks: int


BENCH = """module player;
  reg clk = 0, reset = 1, was_locked = 0;
  integer at = 0, quiet = 0;
  reg [{width}-1:0] line [0:{count}];
  wire ready, valid, last, locked;
  wire [{out}-1:0] data;
  wire [{user}-1:0] status;
  initial $readmemh("line.hex", line);
  initial forever #1 clk = !clk;
  dut_rx dut(.clk(clk), {reset}, .s_axis_tdata(line[at]), .s_axis_tvalid(!reset && at < {count}),
    .s_axis_tready(ready), .m_axis_tdata(data), .m_axis_tvalid(valid), .m_axis_tlast(last),
    .m_axis_tuser(status), .locked(locked){sink});
  always @(posedge clk) begin
    reset <= 0;
    if (!reset && ready && at < {count}) at <= at + 1;
    if (!reset && valid) $display("beat %0h %0h %0h", data, last, status);
    if (!reset && !ready && at < {count}) $display("wait");
    if (!reset) was_locked <= locked;
    if (!reset && was_locked && !locked) $display("unlock");
    quiet <= at < {count} || valid ? 0 : quiet + 1;
    if (quiet == {latency} + 100) $finish;
  end
endmodule
"""


def received(folder: Path, bus: Bus, line: Bits, fast: bool = False) -> list[Frame]:
    """The whole frames that come of a line and some zeros. `fast` is Verilator, not Icarus."""
    return listen(folder, bus, line, fast).frames


def listen(folder: Path, bus: Bus, line: Bits, fast: bool = False) -> Reception:
    beats = bus.beats(to_symbols(line + [0] * (200 + 2 * bus.width), bus.m))
    return play(folder, [data for data, _ in beats], fast)


def play(folder: Path, line: list[int], fast: bool) -> Reception:
    described = module(folder, "rx")
    ports = {port["name"]: port["width"] for port in described["ports"]}
    (folder / "line.hex").write_text("".join(f"{beat:x}\n" for beat in [*line, 0]))
    bench = BENCH.format(
        count=len(line),
        width=ports["s_axis_tdata"],
        out=ports["m_axis_tdata"],
        user=ports["m_axis_tuser"],
        latency=described["latency"],
        reset=".rst(reset)" if "rst" in ports else ".rst_n(!reset)",
        sink=", .m_axis_tready(1'b1)" * ("m_axis_tready" in ports),
    )
    (folder / "player.v").write_text(bench)
    text = succeed(compiled(folder / "player.v", folder, fast), folder)
    frames, beats = [], []
    for row in text.splitlines():
        if row.startswith("beat"):
            data, last, status = (int(value, 16) for value in row.split()[1:])
            beats.append(data)
            if last:
                frames.append((beats, status))
                beats = []
    return Reception(frames, text.count("wait\n"), text.count("unlock\n"))
