"""How long the generator and the outside tools take."""

import os
import shlex
import tempfile
import time
from pathlib import Path

import peers
from cores import PROGRAM, core, run, succeed
from tables import table

# The cores that outside tools take longest on, each with its command.
SLOWEST = {
    "--code ethernet-kp4 --data-width 160 --target xilinx --only decoder": "synth",
    "--code ethernet-kp4 --data-width 1360": "sim --simulator verilator",
    "link --standard ccsds-tm --interleave 5": "sim",
}
# A usual size, and about ten times that.
SIZES = [
    "--poly 13 --n 7",
    "--code hamming --n 70",
    "--code bch --m 13 --k 4096 --t 8 --data-width 8",
    "--code bch --m 16 --k 40960 --t 80 --data-width 8",
    "--code rs --n 255 --k 239",
    "--code rs --n 2550 --k 2390",
    "--code ethernet-kp4",
    "--code ethernet-kp4 --data-width 160",
    "--code dvb-s2-normal-1/2",
    "--code CRC-32 --data-width 64",
    "--code CRC-32 --data-width 512",
    "--code CRC-32 --data-width 4096",
    "--code ethernet-kp4 --data-width 1360",
    "--code dvb-s2 --data-width 8",
    "--code otn",
]


def cost(command: list[str]) -> list[str]:
    """The best of three runs: seconds, and peak megabytes."""
    runs = []
    for _ in range(3):
        with tempfile.TemporaryDirectory() as scratch:
            start = time.perf_counter()
            done = run(["/usr/bin/time", "-f", "%M", *command], Path(scratch))
            done.check_returncode()
            runs.append((time.perf_counter() - start, int(done.stderr.split()[-1]) / 1024))
    return [f"{min(runs)[0]:.2f}", f"{min(runs)[1]:.0f}"]


def generator() -> str:
    lines = [[f"`cyclogen {size}`", *cost([str(PROGRAM), *shlex.split(size)])] for size in SIZES]
    lines += [[f"crcgen, {bits} bits", *cost(peers.crcgen_command(bits))] for bits in (64, 512)]
    return table("Call, Seconds, Peak MB", lines)


def tools() -> str:
    lines = []
    for arguments, command in SLOWEST.items():
        with core(arguments) as folder:
            start = sum(os.times()[2:4])
            # No compiler cache may help.
            succeed(["env", "OBJCACHE=", PROGRAM, *command.split(), folder])
            lines.append([f"`{arguments}`", f"`{command}`", f"{sum(os.times()[2:4]) - start:.0f}"])
    return table("Arguments, Command, Processor seconds", lines)
