"""Compiles generated C for a PC, an AVR or a Cortex-M0, and runs requests through it."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from subprocess import run

from cores import FailureError, silent, succeed

HERE = Path(__file__).parent
STRICT = (
    "-Wall -Wextra -Wpedantic -Wconversion -Wsign-conversion -Wshadow -Wcast-qual -Wundef -Wvla"
)
STRICT_C = f"-std=c99 {STRICT} -Wstrict-prototypes -Wmissing-prototypes"
SANITIZERS = "-g -O1 -fsanitize=address,undefined -fno-sanitize-recover=all"
AVR = "atmega1284p"
CORTEX_M0 = "arm-none-eabi-gcc -mcpu=cortex-m0 -mthumb -Os -ffreestanding"
# Each compiler, with options, that must take the C without a word.
COMPILERS = [
    f"gcc {STRICT_C} -O2 -Wunused-macros",
    f"clang {STRICT_C} -O0 -Wunused-macros -Wconditional-uninitialized",
    f"g++ -x c++ -std=c++11 {STRICT} -O0",
    f"clang++ -x c++ -std=c++17 {STRICT} -O0",
]

# A function's result, and the bytes that it wrote.
Answer = tuple[int, bytes]
Machine = Callable[[Path, list[bytes]], list[Answer]]


@dataclass
class Trial:
    """A request for runner.c, and a test of its answer."""

    request: bytes
    accepts: Callable[[Answer], bool]
    about: str


def request(letter: str, *fields: bytes) -> bytes:
    return letter.encode() + b"".join(len(own).to_bytes(4, "little") + own for own in fields)


def expecting(asked: bytes, expected: Answer, about: str) -> Trial:
    return Trial(
        asked, expected.__eq__, f"{about}, where {expected[0]} {expected[1].hex()} is right"
    )


def stated(folder: Path, name: str) -> int:
    """The value of a macro in the header, or 0 if there is none."""
    found = re.search(rf"#define DUT_{name} (\d+)u", (folder / "dut.h").read_text())
    return int(found[1]) if found else 0


def types(folder: Path) -> dict[str, str]:
    """The macros that tell runner.c which functions the header has, and their types."""
    patterns = {
        "HAS_ERASURES": r"\n(int) dut_decode_erasures",
        "CHECK_TYPE": r"\n(\w+) dut_encode_word",
        "DATA_TYPE": r"dut_decode_word\((\w+) \*data",
        "CRC_TYPE": r"\n(\w+) dut_start",
    }
    found = {name: re.search(own, (folder / "dut.h").read_text()) for name, own in patterns.items()}
    return {name: own[1] for name, own in found.items() if own}


def build(command: str, folder: Path, program: str) -> None:
    macros = [f"-D{name}={value}" for name, value in types(folder).items()]
    succeed([*command.split(), "-I.", *macros, HERE / "runner.c", "dut.c", "-o", program], folder)


def answers(text: str) -> list[Answer]:
    found = re.findall(r"(-?\d+) ([0-9a-f]*);", text)
    return [(int(result), bytes.fromhex(data)) for result, data in found]


def sanitized(compiler: str) -> Machine:
    def serve(folder: Path, requests: list[bytes]) -> list[Answer]:
        build(f"{compiler} {SANITIZERS}", folder, "runner")
        done = run([folder / "runner"], input=b"".join(requests), capture_output=True, check=False)
        if done.returncode or done.stderr:
            raise FailureError(done.stderr.decode()[:1500])
        return answers(done.stdout.decode())

    return serve


def avr(folder: Path, requests: list[bytes]) -> list[Answer]:
    """An `int` has 16 bits here. The stack must stay within what the header states."""
    is_small = "optimized for size" in " ".join(
        (folder / "dut.h").read_text().replace("//", "").split()
    )
    # Debian's avr-gcc is so old that it takes any `^=` on a byte for a narrowing conversion.
    strict = [*STRICT_C.split(), "-Wno-conversion"]
    silent(["avr-gcc", f"-mmcu={AVR}", "-Os", *strict, "-c", "dut.c"], folder)
    (folder / "requests.inc").write_text(",".join(map(str, b"".join(requests))))
    build(f"avr-gcc -mmcu={AVR} -std=gnu99 -Os", folder, "runner.elf")
    command = ["simavr", "-m", AVR, "-f", "16000000", "runner.elf"]
    done = run(command, cwd=folder, capture_output=True, text=True, timeout=600, check=True)
    # simavr colours the serial port's text, and breaks its long lines.
    *found, (depth, _) = answers(re.sub(r"\x1b\[\d+m|[\n.]", "", done.stderr))
    if is_small and not 0 < depth <= stated(folder, "STACK_BYTES"):
        raise FailureError(f"an AVR needs {depth} bytes of stack, which is more than is stated")
    return found


def put_to(machine: Machine, folder: Path, trials: list[Trial]) -> None:
    trials = [expecting(request("t", b""), (0, b""), "the self-test"), *trials]
    found = machine(folder, [trial.request for trial in trials])
    if len(found) != len(trials):
        raise FailureError(f"{len(trials)} requests got {len(found)} answers")
    for trial, answer in zip(trials, found, strict=True):
        if not trial.accepts(answer):
            asked = f"{trial.request[:1].decode()} {trial.request[5:].hex()}"
            raise FailureError(
                f"{trial.about:.700}\nasked {asked:.700}\ngot {answer[0]} {answer[1].hex():.700}"
            )


def deepest_stack(compiler: str, folder: Path) -> int:
    """The bytes of stack on the longest chain of calls, from the compiler's own call graph."""
    options = [*STRICT_C.split(), "-fcallgraph-info=su", "-c", "dut.c"]
    silent([*compiler.split(), *options], folder)
    graph = (folder / "dut.ci").read_text()
    frames = dict(re.findall(r'node: \{ title: "(.*?)" label: ".*?\\n(\d+) bytes', graph))
    calls = re.findall(r'sourcename: "(.*?)" targetname: "(.*?)"', graph)

    @cache
    def depth(function: str) -> int:
        below = [depth(called) for caller, called in calls if caller == function]
        # A function of the compiler's own library, such as memset, saves a few registers.
        return int(frames.get(function, 20)) + max(below, default=0)

    return max(map(depth, frames))


def cortex_m0_needs(folder: Path) -> tuple[int, int]:
    """The bytes of flash, with the tables and the self-test, and the bytes of stack."""
    stack = deepest_stack(CORTEX_M0, folder)
    return int(succeed(["arm-none-eabi-size", "dut.o"], folder).splitlines()[1].split()[0]), stack


def check_statements(folder: Path, is_small: bool) -> None:
    """The stack and the tables are what the header states, and no variable is global."""
    depth = deepest_stack(CORTEX_M0 if is_small else "gcc -O2 -mno-red-zone", folder)
    if depth > stated(folder, "STACK_BYTES"):
        raise FailureError(f"the stack is {depth} bytes, but the header states less")
    succeed(["gcc", "-O0", "-c", "dut.c"], folder)
    symbols = [line.split() for line in succeed(["nm", "-S", "dut.o"], folder).splitlines()]
    tables = sum(int(own[1], 16) for own in symbols if own[-2] == "r" and "." not in own[-1])
    if tables != stated(folder, "TABLE_BYTES") or any(own[-2] in "bBdD" for own in symbols):
        raise FailureError(f"the tables have {tables} bytes, or a variable is global")


def check_silence(folder: Path) -> None:
    for compiler in COMPILERS:
        silent([*compiler.split(), "-c", "dut.c"], folder)
    lines = [
        line for name in ("dut.c", "dut.h") for line in (folder / name).read_text().splitlines()
    ]
    if long := [line for line in lines if len(line) > 100 and not line.startswith("//    ")]:
        raise FailureError(f"this line is too long: {long[0]}")
