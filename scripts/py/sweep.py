"""The long checks. Each core is generated, linted and simulated."""

import argparse
import re
import sys
import tempfile
from collections.abc import Callable
from functools import cache, partial
from pathlib import Path

import block_rams
import buses
import convolutional
import covering
import depths
import devices
import dropouts
import false_locks
import inner_judges
import inner_links
import judges
import line_rate
import markers
import memories
import noise
import real_lines
import reshaped
import rs_fec
import segments
import sequences
import slips
import soft
import standard_links
import swaps
import telecommands
import timing
from cases import KINDS, cyclic_codes, random_cases
from cores import PROGRAM, ROOT, FailureError, core, cyclogen, lint, manifest, succeed
from crc_frames import check_frames
from pairs import check_pairs
from progress import Progress

from firmware import sweep as firmware

# What lists the cases of a part of the sweep, and what checks one.
Part = tuple[Callable[[], list[str]], Callable[[str], object]]

SOAK_BLOCKS = 100_000
LARGE = [
    "--code ethernet-kp4",
    "--code ethernet-kp4 --data-width 160",
    "--code ethernet-kp4 --data-width 160 --target xilinx",
    "--code ccsds-tm-223 --interleave 5 --framed --clocks-per-beat 40",
    "--code CRC-32 --data-width 4096",
    "--code dected --k 256",
    "--code dvb-s2-normal-1/2",
    "--code bch --m 14 --k 8192 --t 72 --data-width 8",
    "--code rs --n 255 --k 191 --erasures",
    "--code CRC-32 --data-width 1024 --pipeline 3",
    "--code ccsds-tm-223 --interleave 5 --framed",
    "--code rs --n 255 --k 253,239,223",
    "--code bch --m 13 --k 4096 --t 4,8,16 --data-width 8",
    "--code rs --n 60 --k 52 --m 8 --interleave 128",
]
# Both simulators get these.
WIDEST = [
    "--code bch --m 11 --k 1100 --t 2 --data-width 1024 --decoder algebraic --only decoder",
    "--code ethernet-kp4 --data-width 1360",
    *(f"{arguments} --only crc_segmented" for arguments in segments.WIDEST),
]
SOAKED = [
    "--code bch --n 63 --t 4",
    "--code rs --n 31 --k 23",
    "--code rs --n 15,12 --k 11,6 --erasures --interleave 2 --id-width 2",
    "--code rs --n 15 --k 5,9 --clocks-per-beat 14 --only decoder",
    "--code rs --n 160 --k 152 --m 8 --data-width 80 --target xilinx --only decoder",
]
MEMORY_WIDTHS = [*range(1, 257), 512]
# Proved beside the plain binary codes.
PROVED = [
    "--code rs --n 7 --k 3",
    "--code rs --n 6 --k 3 --erasures",
    "--code rs --n 7 --k 4 --data-width word",
    "--code golay24",
    "--code hamming --n 14 --extend --data-width 3 --no-backpressure --output-stage register",
    "--code golay24 --data-width word",
    "--code golay --non-systematic --data-width 4",
    "--code golay --n 20 --t 2 --extend --parity-xor 0x123",
    "--code hamming --n 23 --extend --data-width word",
    "--code bch --n 23 --t 2 --extend --data-width word",
    "--code bch --n 15 --t 3 --decoder berlekamp-massey",
    "--code rs --n 7 --k 5 --first-root 1 --data-width word",
    "--code rds --n 24 --data-width word",
    "--code CRC-32 --data-width 512",
    "gf --m 12",
    "interleaver --rows 3 --cols 5",
    "interleaver --branches 12 --depth 17 --data-width 8",
    "link --poly 721 --n 15 --crc CRC-8 --interleave 3",
    "link --poly 721 --n 15 --crc none --marker faf320 --sequence prbs7",
    "scrambler --sequence 64b66b --data-width 64",
]
SLIPS: dict[str, Callable[[], None]] = {
    **{
        f"ccsds-tm at {width} bits {flags}": partial(slips.check_ccsds, flags, width)
        for flags, width in [("", 8), ("--strict-markers", 8), ("", 32), ("", 56), ("", 128)]
    },
    "dvb": partial(slips.check_dvb, step=3),
}
JUDGES: dict[str, Callable[[], None]] = {
    "dvb against GNU Radio": judges.check_gnuradio,
    **{
        f"ccsds-tm against libfec: {case}": partial(judges.check_libfec, *case)
        for case in [
            (16, 1, 223, "ccsds"),
            (16, 4, 200, "ccsds-131071"),
            (16, 5, 223, "ccsds"),
            (8, 2, 239, "ccsds-131071"),
            (8, 3, 17, "ccsds"),
            (8, 8, 239, "ccsds"),
        ]
    },
}
NOISE = {"the RTL": noise.check_rtl, "maximum likelihood": noise.check_likelihood}


def check(arguments: str, command: str = "sim") -> str:
    with core(arguments) as folder:
        lint(folder)
        return cyclogen(command, folder)


def paired(arguments: str) -> str:
    """As `check`, and each module is fed by the others."""
    with core(arguments) as folder:
        lint(folder)
        check_pairs(folder)
        return cyclogen("sim", folder)


def prove(folder: Path) -> None:
    """Every property that the core states must be proved, and it must state the ones it can."""
    described, report = manifest(folder), cyclogen("prove --time-limit 900", folder)
    stated = [proof for proof in described["proofs"] if proof["method"] != "out-of-reach"]
    due = {f"PASS {proof['module']}: {proof['property']}" for proof in stated}
    for module in described["modules"]:
        if module["public"] and any(port["name"] == "m_axis_tvalid" for port in module["ports"]):
            due.add(f"PASS {module['name']}: the stream rules")
    if not due or not due <= set(report.splitlines()):
        raise FailureError(report)


def proved(arguments: str) -> None:
    """Nothing about this core may be out of reach."""
    with core(arguments) as folder:
        lint(folder)
        if any(proof["method"] == "out-of-reach" for proof in manifest(folder)["proofs"]):
            raise FailureError("a property is out of reach")
        prove(folder)


def covered(choice: covering.Choice, tools: bool = True) -> None:
    """`tools` adds synthesis and the proofs."""
    with core(covering.arguments(choice) + " --vectors 16") as folder:
        lint(folder)
        covering.check_ports(folder, choice)
        check_pairs(folder)
        cyclogen("sim", folder)
        if tools:
            cyclogen("synth --no-timing --module decoder", folder)
            prove(folder)


def covered_crc(choice: covering.Choice) -> None:
    with core(covering.arguments(choice) + " --vectors 16") as folder:
        lint(folder)
        if covering.has_crc_frames(choice):
            check_frames(folder, choice)
        check_pairs(folder)
        cyclogen("sim", folder)


def covered_ports(arguments: str, check_ports: Callable[[Path], None], tools: bool = True) -> None:
    """A core whose ports have a check of their own. `tools` adds the proofs."""
    with core(f"{arguments} --vectors 12") as folder:
        lint(folder)
        check_ports(folder)
        cyclogen("sim", folder)
        if tools and manifest(folder)["proofs"]:
            prove(folder)


def port_cases(part: str, seed: int) -> dict[str, Callable[[Path], None]]:
    """Each core's arguments, and the check of its ports."""
    match part:
        case "sequences":
            return {
                sequences.arguments(choice): partial(sequences.check_ports, choice=choice)
                for choice in sequences.cores(seed)
            }
        case "segments":
            return {
                segments.arguments(choice): partial(segments.check_ports, choice=choice)
                for choice in segments.cores(seed)
            }
        case "rams":
            return {
                memories.ram_arguments(choice): partial(memories.check_ram, choice=choice)
                for choice in memories.rams(seed)
            }
        case "buses":
            return {
                memories.ram_arguments(choice): partial(buses.check_ports, choice=choice)
                for choice in buses.cores(seed)
            }
        case "fifos":
            return {
                f"fifo {covering.arguments(choice)}": partial(memories.check_fifo, choice=choice)
                for choice in memories.fifos(seed)
            }
        case "soft":
            return {
                f"{covering.arguments(choice)} --only decoder": partial(
                    soft.check_ports, choice=choice
                )
                for choice in soft.cores(seed)
            }
        case "convolutional":
            return {
                convolutional.arguments(choice): partial(convolutional.check_ports, choice=choice)
                for choice in convolutional.cores(seed)
            }
        case "reshaped":
            return {
                reshaped.arguments(choice): partial(reshaped.check_ports, choice=choice)
                for choice in reshaped.cores(seed)
            }
        case "swaps":
            return {
                covering.arguments(choice): partial(swaps.check_ports, choice=choice)
                for choice in swaps.cores(seed)
            }
        case "hsiao":
            return {
                f"--code hsiao --k {k} --only encode_word,decode_word"
                + " --quick-flags" * (k % 2): partial(memories.check_hsiao, k=k)
                for k in [*range(1, 131), 247, 256, 502, 512, 1024]
            }
        case "markers":
            return {
                markers.Link(choice).arguments: partial(markers.check_ports, choice=choice)
                for choice in markers.links(seed)
            }
    return {
        f"link {covering.arguments(choice)}": partial(standard.check_ports, choice=choice)
        for standard in (standard_links, telecommands)
        for choice in standard.links(seed)
    }


def memory(k: int, tools: bool = True) -> None:
    """`tools` adds synthesis and the proofs, for some of the widths."""
    with core(covering.memory_arguments(k)) as folder:
        covering.check_memory(folder, k)
        cyclogen("sim", folder)
        if tools and (k.bit_count() == 1 or k % 35 == 13):
            cyclogen("synth --no-timing --module decode_word", folder)
            prove(folder)


def install(source: str) -> None:
    """An installed program must generate and simulate far from the checkout."""
    with tempfile.TemporaryDirectory() as scratch:
        target, origin = ROOT / "target/install", ["--git", ROOT.as_uri()]
        if source == "crate":
            succeed(
                ["cargo", "package", "--allow-dirty", "--no-verify", "--target-dir", scratch], ROOT
            )
            succeed(["tar", "xf", *Path(scratch).glob("package/*.crate")], Path(scratch))
            origin = ["--path", *map(str, Path(scratch).glob("cyclogen-*"))]
        options: list[str | Path] = [
            "--locked",
            "--debug",
            "--root",
            scratch,
            "--target-dir",
            target,
        ]
        succeed(["cargo", "install", *origin, *options])
        succeed([f"{scratch}/bin/cyclogen", "--poly", "13", "--n", "7", "--sim"], Path(scratch))


def depend() -> None:
    """The library must compile as a dependency, where the compiler sees its paths differently."""
    with tempfile.TemporaryDirectory() as scratch:
        succeed(["cargo", "init", "--lib", "--vcs", "none", "--name", "user"], Path(scratch))
        succeed(["cargo", "add", "--path", ROOT, "--no-default-features"], Path(scratch))
        succeed(["cargo", "check", "--target-dir", ROOT / "target/install"], Path(scratch))


def presets() -> list[str]:
    section = cyclogen("list").split("Presets\n")[1].split("\n\n")[0]
    return [f"--code {name}" for name in re.findall(r"^  (\S+)", section, re.MULTILINE)]


def all_cyclic(longest: int) -> list[str]:
    return [f"--poly {g} --n {n}" for n in range(2, longest + 1) for g, _, _ in cyclic_codes(n)]


def main() -> int:
    parser = argparse.ArgumentParser(prog="scripts/sweep", description=__doc__)
    parser.add_argument("--seed", type=int, default=1, help="of the random parameters")
    parser.add_argument("--count", type=int, default=400, help="of the random parameters")
    parser.add_argument("--simulator", default="iverilog", help="for the random parameters")
    parser.add_argument(
        "--resume", action="store_true", help="leave out the cases that passed with this build"
    )
    verilator = "sim --simulator verilator"
    soak = f"{verilator} --vectors {SOAK_BLOCKS}"

    def with_ports(part: str) -> Part:
        cases = cache(lambda: port_cases(part, options.seed))
        return lambda: list(cases()), lambda case: covered_ports(case, cases()[case])

    def by_name(checks: Callable[[], dict[str, Callable[[], None]]]) -> Part:
        cases = cache(checks)
        return lambda: list(cases()), lambda case: cases()[case]()

    parts: dict[str, Part] = {
        "covering": (lambda: list(blocks), lambda case: covered(blocks[case])),
        "crcs": (lambda: list(crcs), lambda case: covered_crc(crcs[case])),
        "links": (lambda: covering.links(options.seed), paired),
        **{part: with_ports(part) for part in ("sequences", "markers", "standards", "swaps")},
        **{part: with_ports(part) for part in ("rams", "fifos", "hsiao", "soft", "reshaped")},
        **{part: with_ports(part) for part in ("segments", "buses", "convolutional")},
        "images": (lambda: list(block_rams.FLOWS), block_rams.check_image),
        "handshakes": (lambda: list(timing.handshaken_cases(options.seed, options.count)), check),
        "routes": (lambda: list(timing.WIDE), timing.check_routes),
        "noise": (lambda: list(NOISE), lambda case: NOISE[case](1_000_000)),
        "layouts": (
            lambda: list(devices.DEVICES),
            lambda name: devices.check_device(name, options.seed),
        ),
        "accidents": (
            lambda: [str(1000 * options.seed + turn) for turn in range(1000)],
            lambda seed: devices.check_accident(int(seed)),
        ),
        "false-locks": by_name(false_locks.cases),
        "upsets": (lambda: false_locks.short_links(options.seed, options.count), check),
        "dropouts": by_name(dropouts.cases),
        "line-rate": by_name(lambda: line_rate.cases(options.seed, options.count)),
        "lines": by_name(lambda: real_lines.cases(options.seed)),
        "inner": by_name(lambda: inner_links.cases(options.seed)),
        "rs-fec": by_name(lambda: rs_fec.cases(options.seed)),
        "c-blocks": by_name(lambda: firmware.block_cases(options.seed)),
        "c-crcs": by_name(lambda: firmware.crc_cases(options.seed)),
        "c-presets": by_name(lambda: firmware.preset_cases(presets())),
        "slips": by_name(lambda: SLIPS),
        "judges": by_name(lambda: JUDGES | inner_judges.cases()),
        "depths": (lambda: list(depths.CODES), depths.check),
        "pairs": (lambda: [*KINDS, *covering.word_cores(options.seed)], paired),
        "memories": (lambda: list(map(str, MEMORY_WIDTHS)), lambda k: memory(int(k))),
        "cyclic": (lambda: all_cyclic(31), check),
        "random": (
            lambda: list(random_cases(options.seed, options.count)),
            lambda case: check(case, f"sim --simulator {options.simulator}"),
        ),
        "presets": (presets, lambda case: check(case, verilator)),
        "large": (lambda: LARGE, lambda case: check(case, verilator)),
        "widest": (lambda: WIDEST, lambda case: check(case) + check(case, verilator)),
        "netlist": (lambda: KINDS, lambda case: check(case, "sim --netlist")),
        "prove": (lambda: [*PROVED, *all_cyclic(23)], proved),
        "install": (lambda: ["git", "crate"], install),
        "dependency": by_name(lambda: {"another crate": depend}),
        "soak": (
            lambda: SOAKED,
            lambda case: check(case, soak),
        ),
    }
    parser.add_argument("parts", nargs="*", help=f"any of {', '.join(parts)} (default: all)")
    options = parser.parse_args()
    if unknown := set(options.parts) - set(parts):
        parser.error(f"there is no part called {unknown.pop()}")
    blocks = {covering.arguments(choice): choice for choice in covering.block_cores(options.seed)}
    crcs = {covering.arguments(choice): choice for choice in covering.crc_cores(options.seed)}
    settings = f"{options.seed} {options.simulator}"
    progress = Progress(ROOT / "target/sweep", PROGRAM, settings, options.resume)
    for name in options.parts or parts:
        cases, action = parts[name]
        progress.run(name, cases(), action)
    print(progress.summary())
    return int(progress.failed > 0)


if __name__ == "__main__":
    sys.exit(main())
