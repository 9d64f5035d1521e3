"""Measures cores with `cyclogen synth`, and lays figures out as tables."""

import json
import os
import shlex
import tempfile
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import Any

from cores import PROGRAM, WORKERS, FailureError, core, run


def measure(arguments: str, options: str, replacement: str = "", newest_as: str = "") -> Any:
    """One module's figures.

    `replacement` is Verilog that takes the place of the CRC register, and `newest_as` a name under
    which `synth` finds the newest Yosys.
    """
    with core(arguments) as folder, tempfile.TemporaryDirectory() as programs:
        if replacement:
            (folder / "rtl/dut_crc.v").write_text(replacement)
        if newest_as:
            Path(programs, newest_as).symlink_to(os.environ["NEWEST_YOSYS"])
        path = f"PATH={programs}{os.pathsep}{os.environ['PATH']}"
        done = run(["env", path, PROGRAM, "synth", "--json", *shlex.split(options), folder])
    # A module that is not routed in time still has its figures.
    found = json.loads(done.stdout or "{}").get("modules")
    if not found:
        raise FailureError(f"{arguments}: {done.stderr}")
    print(arguments, found[0], flush=True)
    return found[0]


def each(work: Callable[[Any], Any], items: list[Any]) -> list[Any]:
    with ThreadPoolExecutor(WORKERS) as pool:
        return list(pool.map(work, items))


def table(head: str, rows: list[list[Any]]) -> str:
    lines = [head.split(", "), ["---"] * len(head.split(", ")), *rows]
    return "".join("| " + " | ".join(map(str, line)) + " |\n" for line in lines)


def ranged(figures: Any) -> str:
    """A clock rate, and in brackets the lowest and the highest of any seed."""
    if not figures["mhz"]:
        return rate(None)
    low, high = figures["mhz_range"]
    return f"{rate(figures['mhz'])} ({rate(low)} to {rate(high)})"


def rate(mhz: float | None) -> str:
    return f"{mhz:.0f}" if mhz else "-"
