"""How long the generator, the golden model and the outside tools take."""

import os
import random
import shlex
import subprocess
import tempfile
import time
from pathlib import Path
from typing import Any

import peers
from cores import PROGRAM, FailureError, core, run, succeed
from tables import table

# Blocks of RS(255,223) in the file that the model and libfec are timed on.
BLOCKS = 50_000
# The cores that outside tools take longest on, each with its command.
SLOWEST = {
    "--code ethernet-kp4 --data-width 160 --target xilinx --only decoder": "synth",
    "--code ethernet-kp4 --data-width 1360": "sim --simulator verilator",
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


def model() -> str:
    """RS(255,223) on files, beside libfec. Both must give the same bytes."""
    code = "--code rs --n 255 --k 223 --field-poly 0x187 --first-root 112 --root-step 11"
    rng, lines = random.Random(1), []
    with tempfile.TemporaryDirectory() as scratch:
        peer, given = Path(scratch, "libfec"), Path(scratch, "given")
        succeed(["cc", "-O2", "-o", peer, Path(__file__).with_name("libfec.c"), "-lfec"])

        def timed(command: list[Any]) -> tuple[float, bytes]:
            with given.open("rb") as source:
                start = sum(os.times()[2:4])
                done = subprocess.run(command, stdin=source, capture_output=True, check=True)
            return sum(os.times()[2:4]) - start, done.stdout

        def race(job: str, data: bytes) -> bytes:
            given.write_bytes(data)
            verb = job.split()[0]
            # They take turns, so that a slow spell of the machine meets both.
            own = [PROGRAM, verb, *code.split(), "--file", "-"]
            rounds = [(timed(own), timed([peer, verb])) for _ in range(5)]
            ours, theirs = min(pair[0] for pair in rounds), min(pair[1] for pair in rounds)
            if ours[1] != theirs[1]:
                raise FailureError(f"cyclogen and libfec differ when they {job}")
            lines.append([job, *(f"{223e-6 * BLOCKS / side[0]:.1f}" for side in (ours, theirs))])
            return ours[1]

        sent = bytearray(race("encode", rng.randbytes(223 * BLOCKS)))
        race("decode with no errors", bytes(sent))
        for start in range(0, len(sent), 255):
            for at in rng.sample(range(255), 16):
                sent[start + at] ^= rng.randrange(1, 256)
        race("decode with 16 errors a block", bytes(sent))
    return table("Job, cyclogen, libfec", lines)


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
