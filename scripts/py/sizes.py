"""Compares the LUTs of a grid of cores with those of the last release."""

import argparse
import json
import sys
from concurrent.futures import ThreadPoolExecutor
from itertools import product

from cores import ROOT, WORKERS, core, cyclogen

RECORD = ROOT / "scripts/sizes.json"
# A core may grow by this share, and by this many LUTs besides: a renamed wire moves ABC that much.
SHARE, LUTS = 0.02, 4


def grid() -> list[tuple[str, str]]:
    """Each family over its sizes, as arguments and a module."""
    symbols = [(4, 8), (4, 15), (5, 12), (5, 31), (6, 18), (6, 40), (8, 10), (8, 18), (8, 34)]
    words = [f"rs --m {m} --n {n} --k {n - 2}" for m, n in [*symbols, (10, 18)]]
    words += [f"rs --m {m} --n {n} --k {n - 2} --first-root 1" for m, n in [(5, 31), (8, 18)]]
    words += [f"{name} --k {k}" for name, k in product(["secded", "hsiao"], [16, 32, 128])]
    words += [f"dected --k {k}" for k in (16, 32)]
    blocks = [f"rs --n {n} --k {n - checks}" for n, checks in product([31, 127], [2, 4, 10])]
    blocks += [f"bch --n {n} --t {t}" for n, t in product([63, 511], [1, 2, 5])]
    blocks += ["bch --m 10 --k 512 --t 4 --data-width 8", "rs --n 63 --k 55 --data-width 18"]
    blocks += ["rs --n 63 --k 55 --framed", "rs --n 63 --k 55 --interleave 3"]
    crcs = [
        f"{name} --data-width {bits}" for name, bits in product(["CRC-16", "CRC-32C"], [16, 96])
    ]
    cases = [(f"{word} --data-width word", "decode_word") for word in words]
    cases += [(block, "decoder") for block in blocks]
    cases += [*product(crcs, ["crc", "crc_append", "crc_check"])]
    trellises = ["convolutional --poly 7,5", "convolutional --poly 23,35 --soft 4 --framed"]
    trellises += ["conv-ccsds", "conv-ccsds --soft 3", "conv-ccsds --soft 8 --status"]
    trellises += ["conv-dvb --rate 7/8 --soft 4", "convolutional --poly 133,171,165 --soft 3"]
    trellises += [f"conv-ccsds --soft 3 --clocks-per-beat {clocks}" for clocks in (4, 32)]
    trellises += ["convolutional --poly 561,753 --soft 4 --clocks-per-beat 8"]
    cases += [(trellis, "decoder") for trellis in trellises]
    cases += [("conv-wifi --rate 3/4 --framed", "encoder")]
    # Every second one also has six-input LUTs.
    targets = [*product(cases, ["ice40"]), *product(cases[1::2], ["xilinx"])]
    return [(f"--code {code} --target {target}", role) for (code, role), target in targets]


def measure(case: tuple[str, str]) -> tuple[str, int]:
    arguments = "{} --only {}".format(*case)
    with core(f"{arguments} --vectors 1") as folder:
        (figures,) = json.loads(cyclogen("synth --no-timing --json", folder))["modules"]
    return arguments, figures["luts"]


def has_grown(released: int, now: int) -> bool:
    return now > released * (1 + SHARE) + LUTS


def main() -> int:
    parser = argparse.ArgumentParser(prog="scripts/sizes", description=__doc__)
    parser.add_argument("--record", action="store_true", help="keep this build's as the release's")
    is_release = parser.parse_args().record
    with ThreadPoolExecutor(WORKERS) as pool:
        sizes = dict(pool.map(measure, grid()))
    if is_release:
        RECORD.write_text(json.dumps(sizes, indent=2) + "\n")
        return 0
    released = json.loads(RECORD.read_text())
    grown = [case for case, luts in sizes.items() if has_grown(released.get(case, luts), luts)]
    for case, luts in sizes.items():
        print(
            f"{'FAIL' if case in grown else 'ok  '} {released.get(case, '-'):>5} {luts:>5}  {case}"
        )
    print(f"{len(grown)} of {len(sizes)} have grown")
    return int(bool(grown))


if __name__ == "__main__":
    sys.exit(main())
