"""What lets a core close timing on the ECP5: its structure, and that it routes."""

import json
import random
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from cases import maybe
from cores import FailureError, core, cyclogen, manifest, succeed

# Wide networks of each kind, beside the benchmark's rows. Each must route in this time.
ROUTE_SECONDS = 300
WIDE = {
    "--code CRC-32C --data-width 192": "crc",
    "--code CRC-32 --data-width 512": "crc",
    "--code CRC-64/XZ --data-width 256": "crc",
    "--code CRC-32 --data-width 256 --pipeline 2": "crc",
    "--code CRC-16/ARC --data-width 512": "crc_check",
    "--code CRC-32C --data-width 384": "crc_append",
    "--code CRC-32 --data-width 256 --segments 4 --shortest 64": "crc_segmented",
    "scrambler --sequence prbs31 --data-width 512": "scrambler",
    "--code ethernet-kr4 --data-width 160": "syndrome",
    "--code bch --m 13 --k 4096 --t 8 --data-width 32": "decoder",
}


def cells(folder: Path, role: str) -> tuple[Any, dict[int, list[tuple[Any, str]]]]:
    """A module's ports on the ECP5, and for each net the cells that read it, with their pins."""
    sources = " ".join(manifest(folder)["rtl"])
    script = f"read_verilog {sources}; synth_ecp5 -nowidelut -top dut_{role} -json cells.json"
    succeed(["yosys", "-q", "-p", script], folder)
    netlist = json.loads((folder / "cells.json").read_text())["modules"][f"dut_{role}"]
    readers = defaultdict(list)
    for cell in netlist["cells"].values():
        for pin, nets in cell["connections"].items():
            for net in nets if cell["port_directions"][pin] == "input" else []:
                readers[net].append((cell, pin))
    return netlist, readers


def outputs(cell: Any) -> list[int]:
    ways = cell["port_directions"]
    return [
        net for pin, nets in cell["connections"].items() if ways[pin] == "output" for net in nets
    ]


def after_block_rams(folder: Path, role: str) -> set[str]:
    """The kinds of cell that read a block RAM."""
    netlist, readers = cells(folder, role)
    rams = [cell for cell in netlist["cells"].values() if "16KD" in cell["type"]]
    return {cell["type"] for ram in rams for net in outputs(ram) for cell, _ in readers[net]}


def registers_after(folder: Path, role: str, port: str) -> int:
    """The flip-flops and RAMs that an input reaches within a clock."""
    netlist, readers = cells(folder, role)
    reached, open_nets, seen = set(), list(netlist["ports"][port]["bits"]), set()
    while open_nets:
        for cell, _ in readers[open_nets.pop()]:
            if cell["type"] not in ("LUT4", "CCU2C"):
                reached.add(id(cell))
            elif id(cell) not in seen:
                seen.add(id(cell))
                open_nets += outputs(cell)
    return len(reached)


def output_drivers(folder: Path, role: str) -> set[str]:
    """The kinds of cell that drive the m_axis outputs."""
    netlist, _ = cells(folder, role)
    ports = [port for name, port in netlist["ports"].items() if name.startswith("m_axis")]
    nets = {net for port in ports if port["direction"] == "output" for net in port["bits"]}
    return {cell["type"] for cell in netlist["cells"].values() if nets & set(outputs(cell))}


def check_routes(arguments: str) -> None:
    role = WIDE[arguments]
    with core(f"{arguments} --target ecp5 --only {role}") as folder:
        found = json.loads(cyclogen(f"synth --json --time-limit {ROUTE_SECONDS}", folder))
    (figures,) = found["modules"]
    if figures["routing"] != "routed":
        raise FailureError(f"place and route ends as {figures['routing']}")
    print(f"     {figures['luts']} LUTs at {figures['mhz']:.0f} MHz", flush=True)


def handshaken(rng: random.Random) -> str:
    """A decoder with handshakes, on a target that registers those if its blocks are long enough."""
    m, depth = rng.randint(4, 7), rng.choice([1, 1, 1, 2, 3, 4, 5])
    n = rng.randint(max(12, 2 ** (m - 1)), 2**m - 1)
    ks = ",".join(str(n - rng.randint(2, min(14, n - 2))) for _ in range(rng.choice([1, 1, 2])))
    lanes = rng.choice([1, 1, 1, 2, 3, depth])
    code = f"--code rs --m {m} --n {n} --k {ks} --data-width {m * lanes}"
    code += maybe(rng, 0.15, "--erasures")
    is_algebraic = True
    if rng.random() < 0.35:
        lanes, is_algebraic = rng.choice([1, 2, 4]), False
        binary = ["bch --m 7 --k 64 --t 2", "bch --m 8 --k 128 --t 3,6", "bch --n 63 --k 36"]
        code = f"--code {rng.choice([*binary, 'hamming --k 24', 'golay', 'rds'])}"
        code += f" --data-width {lanes}"
    shortest = is_algebraic and depth == 1 and rng.random() < 0.5
    return (
        code
        + (f" --interleave {depth}" if depth > 1 else "")
        + rng.choice([" --framed", " --framed", " --id-width 2"] if not shortest else [" --framed"])
        + (f" --shortest {rng.randint(n // 2, n)}" if shortest else "")
        + f" --target {rng.choice(['ecp5', 'gowin'])}"
        + maybe(
            rng, 0.3, rng.choice(["--ram-style block", "--no-lut-ram", "--ram-style registers"])
        )
        + maybe(rng, 0.2, "--optimize latency")
        + maybe(rng, 0.15, "--keep-parity")
        + maybe(rng, 0.15, "--count-bits")
        + maybe(rng, 0.15, "--lut-size 6")
        + maybe(rng, 0.3, rng.choice(["--no-backpressure", "--output-stage register"]))
        + maybe(rng, 0.2, "--reset async-low")
        + " --only decoder --vectors 40"
    )


def handshaken_cases(seed: int, count: int) -> Iterator[str]:
    return (handshaken(random.Random(f"handshakes/{seed}/{turn}")) for turn in range(count))
