"""How fast the software is, on one core, beside the best libraries in the same run."""

import ctypes
import os
import random
import subprocess
import tempfile
import zlib
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

from cores import PROGRAM, FailureError, core, succeed
from software_jobs import Job, Run, jobs, timed_loop
from tables import table

ROUNDS = 5
# The least ratio of the generated C's rate to zlib's. Its other targets are those of `--file`.
C_CRC_TARGET = 0.4
CSV_ROWS = 200_000
# The most microseconds that the reader of pasted text may take for a row of a CSV file.
CSV_TARGET = 10


def process(command: list[str | Path], source: Path, expected: bytes) -> Run:
    """A program that reads `source` on its standard input, and is timed from its start to its end.

    Its output is compared here, and thrown away in the timed runs.
    """
    with source.open("rb") as given:
        done = subprocess.run(command, stdin=given, capture_output=True, check=False)
    if done.returncode or done.stdout != expected:
        raise FailureError(f"{command} gives other bytes than its peer: {done.stderr[-500:]!r}")

    def once() -> tuple[float, bytes]:
        with source.open("rb") as given:
            null = subprocess.DEVNULL
            child = subprocess.Popen(command, stdin=given, stdout=null, stderr=null)
            _, child.returncode, usage = os.wait4(child.pid, 0)
        if child.returncode:
            raise FailureError(f"{command} fails")
        return usage.ru_utime + usage.ru_stime, b""

    return once


@dataclass(frozen=True)
class Contestant:
    heading: str
    # Prepares a job whose input is in the file. Gives None for a job that it does not do.
    prepare: Callable[[Job, Path], Run | None]
    # The least ratio of its rate to that of the job's peer.
    target: Callable[[Job], float]


def command_line(job: Job, source: Path) -> Run:
    return process([PROGRAM, job.verb, *job.flags.split(), "--file", "-"], source, job.expected)


def generated_c(job: Job, _: Path) -> Run | None:
    """There is no C for a convolutional code."""
    if "convolutional" in job.flags:
        return None
    size, loops = len(job.expected), Path(__file__).with_name("software_generated.c")
    with core(f"c {job.flags} --optimize speed") as folder:
        options = ["-O2", "-shared", "-fPIC", "-I.", f"-DLINE_BYTES={size}", "-o", "dut.so"]
        succeed(["cc", *options, loops, "dut.c"], folder)
        library = ctypes.CDLL(str(folder / "dut.so"))
    return timed_loop(library, job.verb, job.given, size, len(job.given))


CONTESTANTS = [
    Contestant("`--file`", command_line, lambda job: job.target),
    Contestant(
        "C", generated_c, lambda job: C_CRC_TARGET if job.peer_name == "zlib" else job.target
    ),
]


def timed(job: Job, run: Run) -> float:
    """The seconds of one run. Any bytes that it gives must be the right ones."""
    seconds, output = run()
    if output and output != job.expected:
        raise FailureError(f"{job.name}: the bytes differ")
    return seconds


def race(job: Job, source: Path) -> list[str]:
    """The job's row of the table."""
    source.write_bytes(job.given)
    entries = [contestant.prepare(job, source) for contestant in CONTESTANTS]
    runs = [job.peer, *filter(None, entries)]
    # They take turns, so that a slow spell of the machine meets them all.
    rounds = [[timed(job, run) for run in runs] for _ in range(ROUNDS)]
    rates = {run: job.message / 1e6 / min(own[at] for own in rounds) for at, run in enumerate(runs)}

    def spelt(number: float) -> str:
        return f"{number:.{0 if number >= 100 else 1 if number >= 10 else 2}f}"

    row = [job.name, job.peer_name, spelt(rates[job.peer])]
    for contestant, run in zip(CONTESTANTS, entries, strict=True):
        if run is None:
            row += ["-"] * 3
            continue
        ratio, target = rates[run] / rates[job.peer], contestant.target(job)
        if ratio < target:
            print(f"{job.name}: {contestant.heading} misses its target of {target:g}", flush=True)
        row += [spelt(rates[run]), spelt(ratio), f"{target:g}"]
    print(*row, sep=" | ", flush=True)
    return row


def csv_reader(source: Path) -> list[str]:
    """A logic analyser's export, with a time and a byte in each row."""
    data = random.Random(1).randbytes(CSV_ROWS)
    rows = (f"{at * 87e-6:.6f},0x{byte:02X},,\n" for at, byte in enumerate(data))
    source.write_text("Time [s],Value,Parity Error,Framing Error\n" + "".join(rows))
    expected = f"{zlib.crc32(data):#010x}\n".encode()
    run = process([PROGRAM, "encode", "--code", "CRC-32", "--hex", "-"], source, expected)
    micros = 1e6 * min(run()[0] for _ in range(ROUNDS)) / CSV_ROWS
    if micros > CSV_TARGET:
        print(f"the CSV reader misses its target of {CSV_TARGET} microseconds", flush=True)
    return ["A row of pasted CSV with 4 columns", f"{micros:.1f}", str(CSV_TARGET)]


def small_jobs(source: Path) -> list[list[str]]:
    """Words go through the same call of the library as Python's `encode` and `decode` do."""

    def micros(arguments: str, given: bytes, count: int) -> str:
        source.write_bytes(given)
        command: list[str | Path] = [PROGRAM, *arguments.split()]
        printed = subprocess.run(command, input=given, capture_output=True, check=True).stdout
        run = process(command, source, printed)
        return f"{1e6 * min(run()[0] for _ in range(ROUNDS)) / count:.1f}"

    rng, count = random.Random(1), 20_000
    words = "".join(f"{rng.getrandbits(64):064b}\n" for _ in range(count)).encode()
    ber = f"ber --code conv-ccsds --soft 4 --ebn0 6 --words {count}"
    return [
        [
            "A word for `encode --code hsiao --k 64`",
            micros("encode --code hsiao --k 64", words, count),
            "-",
        ],
        ["1024 bits of `ber --code conv-ccsds --soft 4`", micros(ber, b"", count), "-"],
    ]


def model() -> str:
    cores = os.sched_getaffinity(0)
    os.sched_setaffinity(0, {max(cores)})
    try:
        with tempfile.TemporaryDirectory() as scratch:
            source = Path(scratch, "given")
            rows = [race(job, source) for job in jobs(Path(scratch))]
            others = [csv_reader(source), *small_jobs(source)]
    finally:
        os.sched_setaffinity(0, cores)
    columns = "".join(f", {own.heading} MB/s, Ratio, Target" for own in CONTESTANTS)
    return (
        table(f"Job, Peer, Peer's MB/s{columns}", rows)
        + "\n"
        + table("Other job, Microseconds, Target", others)
    )
