"""Tests a decoder against cyclogen's own model: `python3 scoreboard.py [BUILD_FOLDER]`.

Needs Icarus Verilog, the cyclogen wheel and `pip install cocotb cocotbext-axi`.
"""

import random
import sys
from pathlib import Path
from typing import Any

import cocotb
import cyclogen
from cocotb.clock import Clock
from cocotb.triggers import ClockCycles
from cocotb_tools.check_results import get_results
from cocotb_tools.runner import get_runner
from cocotbext.axi import AxiStreamBus, AxiStreamSink, AxiStreamSource

CODE = cyclogen.Code("rs", n=40, k=32, m=8)


def noisy_frame(rng: random.Random) -> bytes:
    """A coded packet with up to six bad bytes. A codeword can take four."""
    frame = bytearray(CODE.encode_bytes(rng.randbytes(rng.randint(1, 80))))
    for at in rng.sample(range(len(frame)), rng.randint(0, 6)):
        frame[at] ^= rng.randrange(1, 256)
    return bytes(frame)


@cocotb.test(timeout_time=5, timeout_unit="ms")
async def the_decoder_does_as_the_model(dut: Any) -> None:
    dut.rst.value = 1
    Clock(dut.clk, 10, unit="ns").start(start_high=False)
    await ClockCycles(dut.clk, 2)
    source = AxiStreamSource(AxiStreamBus.from_prefix(dut, "s_axis"), dut.clk, dut.rst)
    sink = AxiStreamSink(AxiStreamBus.from_prefix(dut, "m_axis"), dut.clk, dut.rst)
    await ClockCycles(dut.clk, 2)
    dut.rst.value = 0

    rng = random.Random(1)
    frames = [noisy_frame(rng) for _ in range(40)]
    for frame in frames:
        await source.send(frame)
    for expected in map(CODE.decode_bytes, frames):
        answer = await sink.recv()
        status = answer.tuser[-1] if isinstance(answer.tuser, list) else answer.tuser
        assert bool(status & 1) == (not expected.ok)
        if expected.ok:
            assert bytes(answer.tdata) == expected.payload


def main() -> int:
    build = Path(sys.argv[1] if len(sys.argv) > 1 else "build").resolve()
    core = CODE.generate(name="fec", data_width=32, framed=True)
    top, runner = core.modules["decoder"].name, get_runner("icarus")
    runner.build(
        sources=core.save(build / "fec"),
        hdl_toplevel=top,
        build_dir=build,
        timescale=("1ns", "1ps"),
    )
    tests, failures = get_results(runner.test("scoreboard", top))
    print(f"{tests - failures} of {tests} passed")
    return int(failures > 0)


if __name__ == "__main__":
    sys.exit(main())
