"""Generates cores and runs tools on them, for the scripts and the Python tests."""

import json
import os
import shlex
import subprocess
import tempfile
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parents[2]
PROGRAM = Path(os.environ.get("CYCLOGEN", ROOT / "target/release/cyclogen")).resolve()
WORKERS = int(os.environ.get("CYCLOGEN_WORKERS", os.cpu_count() or 1))


class FailureError(Exception):
    """A tool reported a fault."""


def check_all(checks: Mapping[str, Callable[[], object]], *heading: str) -> None:
    """Runs every check, and then reports each that failed by its title."""
    faults = []
    for title, action in checks.items():
        try:
            action()
        except FailureError as failure:
            faults.append(f"  {title}: {failure}")
    if faults:
        raise FailureError("\n".join([*heading, *faults]))


def run(
    command: list[str | Path], cwd: Path | None = None, stdin: str = "", timeout: float = 3600
) -> subprocess.CompletedProcess[str]:
    return subprocess.run(
        command, cwd=cwd, input=stdin, capture_output=True, text=True, timeout=timeout, check=False
    )


def succeed(command: list[str | Path], cwd: Path | None = None, stdin: str = "") -> str:
    """The command's standard output; it must exit with 0."""
    done = run(command, cwd, stdin)
    if done.returncode:
        raise FailureError(f"exit {done.returncode}: {(done.stdout + done.stderr)[-1500:]}")
    return done.stdout


def cyclogen(arguments: str, *more: str | Path, stdin: str = "") -> str:
    return succeed([PROGRAM, *shlex.split(arguments), *more], stdin=stdin)


@contextmanager
def core(arguments: str) -> Iterator[Path]:
    """A temporary folder with the core that the arguments describe, called `dut`."""
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch, "core")
        cyclogen(arguments, "--name", "dut", "-o", folder)
        yield folder


def warnings(arguments: str) -> str:
    """What a call that writes a core says on standard error."""
    with tempfile.TemporaryDirectory() as scratch:
        return run(
            [PROGRAM, *shlex.split(arguments), "--vectors", "1", "-o", f"{scratch}/c"]
        ).stderr


def manifest(folder: Path) -> Any:
    return json.loads((folder / "manifest.json").read_text())


def spoil(path: Path, right: str, wrong: str, times: int = -1) -> None:
    """Puts a fault into a generated file: everywhere, or only in the first `times` places."""
    text = path.read_text()
    if right not in text:
        raise FailureError(f"{path.name} does not have {right!r}")
    path.write_text(text.replace(right, wrong, times))


def silent(command: list[str | Path], folder: Path) -> None:
    done = run(command, folder)
    if done.returncode or done.stdout or done.stderr:
        raise FailureError(f"{command[0]} complains: {(done.stdout + done.stderr)[:1500]}")


def lint_with_icarus(arguments: list[str | Path], folder: Path) -> None:
    # Icarus changes the permissions of its output, so that must not be /dev/null.
    with tempfile.TemporaryDirectory() as scratch:
        silent(["iverilog", "-g2001", "-Wall", "-o", Path(scratch, "unused"), *arguments], folder)


def lint(folder: Path) -> None:
    """Verilator and Icarus must take the RTL as Verilog-2001 with every warning on."""
    sources = manifest(folder)["rtl"]
    lint_with_icarus(sources, folder)
    strict = ["--lint-only", "-Wall", "-Wno-MULTITOP", "--default-language", "1364-2001"]
    silent(["verilator", *strict, *sources], folder)


def compiled(bench: Path, folder: Path, fast: bool) -> list[str | Path]:
    """The command that runs a testbench, whose module is named after its file, on a core's RTL.
    `fast` is Verilator, not Icarus."""
    top, sources = bench.stem, [bench, *manifest(folder)["rtl"]]
    if fast:
        options = ["--binary", "-Wno-fatal", "-Wno-lint", "--top-module", top, "-o", top]
        # With short functions, -Og compiles almost as quickly as -O0, and runs five times as fast.
        options += ["--output-split-cfuncs", "400"]
        options += ["-MAKEFLAGS", "OPT_FAST=-Og VM_PARALLEL_BUILDS=0"]
        succeed(["verilator", *options, *sources], folder)
        return [folder / "obj_dir" / top]
    succeed(["iverilog", "-s", top, "-o", top, *sources], folder)
    return ["vvp", "-n", top]


def model(arguments: str, data: bytes) -> bytes:
    """What `encode` or `decode` makes of a file. Frames may be lost."""
    command = [str(PROGRAM), *arguments.split(), "--file", "-"]
    done = subprocess.run(command, input=data, capture_output=True, check=False)
    if done.returncode not in (0, 1):
        raise FailureError(done.stderr.decode())
    return done.stdout


def texts(folder: Path) -> dict[str, bytes]:
    """Every file below a folder, by its path within it."""
    files = (path for path in folder.rglob("*") if path.is_file())
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in files}
