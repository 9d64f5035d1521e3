"""Measures the cores and the generator, and rewrites the tables in docs/benchmarks.md."""

import argparse
import json
import os
import random
import re
import shlex
import subprocess
import tempfile
import time
import tomllib
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import Any

import matplotlib.pyplot as plt
import peers
from cores import PROGRAM, ROOT, WORKERS, FailureError, core, cyclogen, run, succeed

PAGE = ROOT / "docs/benchmarks.md"
TABLES = tomllib.loads((ROOT / "scripts/bench.toml").read_text())
ROWS = TABLES["row"]
# Blocks of RS(255,223) in the file that the model and libfec are timed on.
BLOCKS = 50_000
# Wider flat equations take many minutes to synthesize and route.
CRC_WIDTHS = [8, 32, 64]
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


def measure(arguments: str, options: str, replacement: str = "") -> Any:
    """One module's figures; `replacement` is Verilog that takes the place of the CRC register."""
    with core(arguments) as folder:
        if replacement:
            (folder / "rtl/dut_crc.v").write_text(replacement)
        figures = json.loads(cyclogen(f"synth --json {options}", folder))["modules"][0]
    print(arguments, figures, flush=True)
    return figures


def each(work: Callable[[Any], Any], items: list[Any]) -> list[Any]:
    with ThreadPoolExecutor(WORKERS) as pool:
        return list(pool.map(work, items))


def table(head: str, rows: list[list[Any]]) -> str:
    lines = [head.split(", "), ["---"] * len(head.split(", ")), *rows]
    return "".join("| " + " | ".join(map(str, line)) + " |\n" for line in lines)


def rate(mhz: float | None) -> str:
    return f"{mhz:.0f}" if mhz else "-"


def plot(results: list[Any]) -> None:
    plt.rcParams.update({"svg.hashsalt": "cyclogen", "svg.fonttype": "none", "font.size": 8})
    figure, (area, speed) = plt.subplots(1, 2, sharey=True, figsize=(9, 5), layout="constrained")
    names = [
        re.sub(r"--code |/ISO-HDLC| --no-backpressure| --shortened", "", row["arguments"])
        + f": {row['module']}"
        for row in ROWS
    ]
    pairs = list(zip(ROWS, results, strict=True))
    smaller = [row["peer"][0] / ours["luts"] for row, ours in pairs]
    faster = [(ours["mhz"] or 0) / (row["peer"][1] or 1) for row, ours in pairs]
    for axes, ratios, title in [(area, smaller, "times smaller"), (speed, faster, "times faster")]:
        colours = ["#1f62b5" if ratio >= 1 else "#b5651f" for ratio in ratios]
        axes.barh(range(len(ROWS)), ratios, color=colours)
        axes.axvline(1, color="black", linewidth=0.8)
        axes.set_title(f"{title} than the best peer")
    area.set_yticks(range(len(ROWS)), names)
    area.invert_yaxis()
    figure.savefig(PAGE.with_suffix(".svg"), metadata={"Date": None})


def report_miss(row: Any, ours: Any, third: str) -> None:
    """`third` is the figure that a target bounds besides LUTs and RAM: `levels` or `mhz`."""
    (luts, ram, bound), value = row["target"], ours[third] or 0
    is_fast = value <= bound if third == "levels" else value >= bound
    if not is_fast or ours["luts"] > luts or ours["ram_blocks"] > ram:
        print(f"{row['arguments']} misses its target of {luts} / {ram} / {bound}", flush=True)


def cores() -> str:
    def one(row: Any) -> Any:
        untimed = "" if row["target"][2] else " --no-timing"
        ours = measure(row["arguments"], f"--module {row['module']}{untimed}")
        report_miss(row, ours, "mhz")
        return ours

    results, lines = each(one, ROWS), []
    for row, ours in zip(ROWS, results, strict=True):
        peer = row["peer"]
        lines.append(
            [
                *(f"`{row['arguments']}`", row["module"]),
                *(ours["luts"], ours["flip_flops"], ours["ram_blocks"], rate(ours["mhz"])),
                *(row["rival"], peer[0], rate(peer[1])),
            ]
        )
    plot(results)
    head = "Arguments, Module, LUT4, FF, RAM, MHz, Best peer, Its LUT4, Its MHz"
    return table(head, lines)


def crc_peers() -> str:
    def one(case: tuple[int, str]) -> Any:
        return measure(f"--code CRC-32 --data-width {case[0]}", "--module crc", case[1])

    makers = (peers.crcgen, peers.amaranth)
    found = each(one, [(width, make(width)) for width in CRC_WIDTHS for make in makers])
    cells = [cell for figures in found for cell in (figures["luts"], rate(figures["mhz"]))]
    lines = [[width, *cells[4 * at : 4 * at + 4]] for at, width in enumerate(CRC_WIDTHS)]
    return table("Bits, crcgen LUT4, crcgen MHz, Amaranth LUT4, Amaranth MHz", lines)


def beside_anchors(rows: list[Any], family: str, third: str) -> str:
    """`third` is the figure for speed: `levels` or `mhz`."""

    def one(row: Any) -> list[Any]:
        untimed = "" if row["target"][2] else " --no-timing"
        ours = measure(row["arguments"], f"--module {row['module']} --family {family}{untimed}")
        report_miss(row, ours, third)
        figures = [ours["luts"], ours["flip_flops"], ours["ram_blocks"], rate(ours[third])]
        return [f"`{row['arguments']}`", row["module"], *figures, row.get("anchor", "")]

    unit = "Levels" if third == "levels" else "MHz"
    return table(f"Arguments, Module, LUTs, FF, RAM, {unit}, Anchor", each(one, rows))


def xilinx(table_name: str = "xilinx") -> str:
    rows = [
        row | {"arguments": row["arguments"] + " --target xilinx"} for row in TABLES[table_name]
    ]
    return beside_anchors(rows, "xilinx", "levels").replace(" --target xilinx", "")


def links() -> str:
    return xilinx("links")


def soft() -> str:
    return xilinx("soft")


def ice40() -> str:
    return beside_anchors(TABLES["ice40"], "ice40", "mhz")


def memories() -> str:
    return beside_anchors(TABLES["memories"], "ice40", "mhz")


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


def main() -> None:
    parts = {
        part.__name__: part
        for part in (cores, crc_peers, xilinx, links, soft, ice40, memories, generator, model)
    }
    parser = argparse.ArgumentParser(prog="scripts/bench", description=__doc__)
    parser.add_argument("parts", nargs="*", help=f"any of {', '.join(parts)} (default: all)")
    chosen = parser.parse_args().parts or list(parts)
    if unknown := set(chosen) - set(parts):
        parser.error(f"there is no part called {unknown.pop()}")
    for name in chosen:
        rows, opening, closing = parts[name](), f"<!-- {name} -->\n", f"<!-- /{name} -->"
        before, rest = PAGE.read_text().split(opening)
        PAGE.write_text(before + opening + rows + closing + rest.split(closing)[1])


if __name__ == "__main__":
    main()
