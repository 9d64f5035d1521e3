"""Generates a core in the empty folder that FuseSoC has made, from its file of parameters."""

import os
import shlex
import sys
from pathlib import Path
from typing import Any

import yaml

from cyclogen import Core, Error, _native, generate
from cyclogen._errors import warn
from cyclogen._flags import GENERATORS
from cyclogen._keywords import KINDS


def has_lost_its_base(flag: str, value: object) -> bool:
    """By now, YAML has made the same number of 11, 0xb and 0x000b."""
    if isinstance(value, list):
        return any(has_lost_its_base(flag, item) for item in value)
    if isinstance(value, str):
        return False
    # The numbers 0 to 7 are the same in octal, decimal and hex.
    is_pattern = KINDS.get(flag) == "pattern" or flag in GENERATORS
    return KINDS.get(flag) == "bytes" or (is_pattern and value not in range(8))


def requested(parameters: dict[str, Any]) -> Core:
    if "flags" in parameters:
        if len(parameters) > 1:
            raise Error("flags is the whole call; move the other parameters into it")
        native = _native.Core(shlex.split(str(parameters["flags"])))
        warn(native.warnings())
        return Core(native)
    for name, value in parameters.items():
        if has_lost_its_base(name.replace("_", "-"), value):
            raise Error(f'an unquoted {name} has lost its base; quote it, as in {name}: "0x13"')
    return generate(**parameters)


def requested_in(folder: str, parameters: dict[str, Any]) -> Core:
    """The path of an image is relative to the folder of the core file that asks for the core."""
    own = Path.cwd()
    os.chdir(folder)
    try:
        return requested(parameters)
    finally:
        os.chdir(own)


def entry(path: Path) -> object:
    """A file as a core file lists it. Verilog needs no attributes."""
    if path.suffix == ".v":
        return path.as_posix()
    return {path.as_posix(): {"file_type": "cSource", "is_include_file": path.suffix == ".h"}}


def run(parameter_file: str) -> int:
    request = yaml.safe_load(Path(parameter_file).read_text(encoding="utf-8"))
    try:
        rtl = requested_in(request.get("files_root", "."), request.get("parameters") or {}).save(
            "core"
        )
    except (ValueError, TypeError, OSError) as error:
        print(f"error: {request['vlnv']}: {error}", file=sys.stderr)
        return 2
    # FuseSoC takes every core file here, and the core's own one would be a second copy.
    for own in Path("core").glob("*.core"):
        own.unlink()
    files = {"file_type": "verilogSource", "files": [entry(path) for path in rtl]}
    core = {
        "name": request["vlnv"],
        "filesets": {"rtl": files},
        "targets": {"default": {"filesets": ["rtl"]}},
    }
    Path("generated.core").write_text("CAPI=2:\n" + yaml.safe_dump(core), encoding="utf-8")
    return 0
