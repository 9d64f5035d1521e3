"""Breaks generated RTL in small seeded ways, and reports the share that its testbenches catch.

A mutant that the shipped vectors miss is run again on many more vectors from another seed. If that
finds it, it changes behaviour and counts as missed. If not, it is taken to be harmless.
"""

import argparse
import random
import re
import shutil
import sys
import tempfile
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from cores import PROGRAM, WORKERS, core, manifest, run

LEAST_SHARE = 0.95
# Each kind of core, with the blocks of its second run.
KINDS = {
    "--poly 721 --n 15 --extend": 3000,
    "--poly 23 --n 12 --shortened --non-systematic --data-width 5": 3000,
    "--code rds": 2000,
    "--code golay24 --data-width word": 3000,
    "--code secded-39-32 --data-width word": 3000,
    "--code bch --n 63 --t 3": 800,
    "--code bch --n 40 --t 4 --data-width 4": 800,
    "--code rs --n 15 --k 11": 1500,
    "--code rs --n 13 --k 8 --erasures": 1500,
    "--code CRC-16 --data-width 24 --pipeline 1": 1000,
    "--code rs --n 15 --k 11 --framed --id-width 2 --error-out": 1000,
    "--code rs --n 15,12 --k 11,6 --data-width 8": 600,
    "--code rs --n 15 --k 11 --interleave 3 --framed": 400,
    "--code bch --m 6 --k 32 --t 2,4 --data-width 8": 600,
    "--code rs --n 15 --k 5 --clocks-per-beat 14 --only decoder": 300,
    "--code rs --n 63 --k 31 --only decoder": 300,
    "--code rs --n 250 --k 240 --data-width 64 --target xilinx --only decoder": 500,
    "--code dected --k 16": 3000,
    "--code CRC-16 --data-width 80 --segments 5 --shortest 3 --only crc_segmented": 2000,
    "--code CRC-32 --data-width 48 --segments 3 --swap-check --only crc_segmented": 2000,
    "--code rs --n 31 --k 25 --interleave 2 --framed --target ecp5 --only decoder": 400,
    "--code rs --n 10 --k 8 --m 8 --data-width word --output-stage register": 2000,
    "gf --m 9": 5000,
    "interleaver --rows 3 --cols 5 --data-width 4": 600,
    "interleaver --branches 4 --depth 3 --data-width 4": 40,
    "link --poly 13 --n 7 --crc CRC-5/USB --interleave 3": 600,
    "scrambler --sequence prbs9 --data-width 16": 600,
    "scrambler --sequence prbs9 --data-width 16 --status --only prbs_check": 20000,
    "scrambler --sequence-poly x^7+x^6+1 --self-sync --data-width 24": 600,
    "link --code rs --n 20 --k 16 --m 8 --crc none --sequence ccsds --marker 1acffc1d": 400,
    "link --poly 721 --n 15 --crc CRC-8 --interleave 4 --marker eb90 --flywheel 0": 400,
    "link --standard dvb": 200,
    "link --standard baser": 150,
    "link --standard baser --mark-errors --only rx": 150,
    "link --standard 25gbase-r --marker-period 2": 150,
    "link --standard ccsds-tc --sequence ccsds-tc": 200,
    "link --standard ccsds-tc --t 0 --line-width 1 --only rx": 200,
    "link --standard ccsds-tc --line-width 3 --continuous --status": 200,
    "link --standard dvb --continuous --line-width 2": 100,
    "link --standard baser --line-width 20 --line-clock": 100,
    "link --code rs --n 20 --k 12 --m 8 --crc none --marker 1acffc1d --continuous --status": 400,
    "link --code rs --n 20 --k 12 --m 8 --crc none --marker 1acffc1d --continuous --idle 40xx3f"
    " --line-width 7 --line-clock": 400,
    "link --code rs --n 30 --k 24 --m 10 --crc none --marker faf320 --flywheel 0 --line-width 32"
    " --line-msb-first --data-width 10 --line-clock": 400,
    "--code golay24 --soft 4 --only decoder": 1500,
    "--code bch --n 40 --t 3 --soft 3 --chase 3 --only decoder": 1000,
    "--poly 721 --n 15 --soft 3 --chase 3 --data-width word --clocks-per-beat 2"
    " --only decoder": 1500,
    "--code rs --n 15 --k 10 --extend --framed --data-width 8": 800,
    "--code rs --n 15 --k 7 --puncture 3 --data-width 12 --count-bits": 1000,
    "--code hsiao --k 16 --quick-flags": 3000,
    "ram --code hsiao --k 16 --words 12 --byte-write --scrub --address-check": 200,
    "ram --k 16 --words 8 --byte-write --scrub --inject --single-port --pipeline 1": 200,
    "ram --k 16 --words 6 --byte-write --address-check --preload data:0123456789": 200,
    "ram --k 32 --words 12 --bus wishbone --scrub --inject --only wishbone": 200,
    "ram --k 32 --words 8 --bus axi4-lite --inject --keep-on-reset --only axi4_lite": 200,
    "ram --k 32 --words 8 --bus apb --inject --only apb": 200,
    "fifo --k 8 --words 6 --inject": 2000,
    "--code convolutional --poly 7,5 --invert 2": 200,
    "--code convolutional --poly 13,15,17 --pattern 110101 --soft 3 --framed --status": 200,
    "--code convolutional --poly 23,35 --soft 4 --clocks-per-beat 4 --target ecp5": 100,
    "link --code rs --n 12 --k 8 --m 8 --crc none --marker 1acffc1d --inner 15,17 --pattern 1110"
    " --soft 3 --differential --status": 100,
}
CHANGES = [
    (r" \^ ", " | "),
    (r" & ", " | "),
    (r" \| ", " & "),
    (r" && ", " || "),
    (r" \|\| ", " && "),
    (r" == ", " != "),
    (r" != ", " == "),
    (r" \+ ", " - "),
    (r" << ", " >> "),
    (r"[!~](?=\w)", ""),
    (r"(?<=1'b)0", "1"),
    (r"(?<=1'b)1", "0"),
    (r"(?<='h)0\b", "1"),
    (r"(?<=\()rst(?=\) )", "1'b0"),
    (r"(?<=\()run(?=[) ])", "1'b1"),
]
Mutant = tuple[str, int, int, str]


def mutants(folder: Path, count: int, rng: random.Random) -> list[Mutant]:
    """A quarter are in the XOR networks, which would otherwise crowd out the control logic."""
    pools: dict[bool, list[Mutant]] = {False: [], True: []}
    for path in manifest(folder)["rtl"]:
        text = (folder / path).read_text()
        maps = text.find("// Linear map") % (len(text) + 1)
        # Comments, loop bounds, declarations and the lint's sinks are not circuit.
        inert = r"//.*|for \(.*?\) |\[[^\]]*:[^\]]*\]|.*(?:unused|localparam).*"
        code = re.sub(inert, lambda found: " " * len(found[0]), text)
        for pattern, new in CHANGES:
            for found in re.finditer(pattern, code):
                pools[found.start() > maps].append((path, found.start(), found.end(), new))
    networks = rng.sample(pools[True], min(len(pools[True]), count // 4))
    return networks + rng.sample(pools[False], min(len(pools[False]), count - len(networks)))


def judge(original: Path, mutant: Mutant, blocks: int) -> str:
    path, start, end, new = mutant
    with tempfile.TemporaryDirectory() as scratch:
        folder = shutil.copytree(original, Path(scratch, "core"))
        text = (folder / path).read_text()
        (folder / path).write_text(text[:start] + new + text[end:])
        shipped = run([PROGRAM, "sim", folder])
        if shipped.returncode:
            return "invalid" if "does not compile" in shipped.stdout else "caught"
        deep = run([PROGRAM, "sim", folder, "--vectors", str(blocks), "--seed", "99"])
    verdict = "missed" if deep.returncode else "harmless"
    line = text[text.rfind("\n", 0, start) + 1 : start] + f"<<{new}>>" + text[end:].split("\n")[0]
    print(f"  {verdict}: {path}: {line.strip()}", flush=True)
    return verdict


def trial(arguments: str, count: int, seed: int) -> Counter[str]:
    with core(arguments) as folder, ThreadPoolExecutor(WORKERS) as pool:
        chosen = mutants(folder, count, random.Random(f"{seed}{arguments}"))
        verdicts = Counter(pool.map(lambda mutant: judge(folder, mutant, KINDS[arguments]), chosen))
    print(f"{arguments}: {dict(verdicts)}", flush=True)
    return verdicts


def main() -> int:
    parser = argparse.ArgumentParser(prog="scripts/mutate", description=__doc__)
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--count", type=int, default=16, help="mutants of each kind of core")
    parser.add_argument("--only", default="", help="only the cores whose flags contain this text")
    options = parser.parse_args()
    if not (kinds := [kind for kind in KINDS if options.only in kind]):
        parser.error(f"no core of the list has {options.only!r} in its flags")
    total = sum((trial(kind, options.count, options.seed) for kind in kinds), Counter[str]())
    share = total["caught"] / (total["caught"] + total["missed"])
    print(f"{dict(total)}: {share:.1%} of the mutants that change behaviour are caught")
    return int(share < LEAST_SHARE)


if __name__ == "__main__":
    sys.exit(main())
