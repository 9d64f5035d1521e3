"""Generated hardware."""

from __future__ import annotations

import os
import shlex
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Literal

from . import _native
from ._errors import Error, warn
from ._flags import arguments, octal_doubts
from ._keywords import CoreFlags
from ._pickling import Rebuilt
from ._values import Unpack


@dataclass(frozen=True)
class Port:
    """A port of a module."""

    direction: Literal["input", "output"]
    width: int


@dataclass(frozen=True)
class Module:
    """A module that users instantiate."""

    #: Its name in Verilog.
    name: str
    about: str
    #: In clocks, as its header defines it; ``None`` if it has no clock.
    latency: int | None
    ports: dict[str, Port]


class Core(Rebuilt):
    """A core in memory, from :func:`generate`, :meth:`Code.generate` or ``generate_c``."""

    def __init__(self, native: _native.Core) -> None:
        self._native = native
        self._arguments = shlex.split(native.command())[1:]

    def _build(self) -> None:
        self._native = _native.Core(self._arguments)

    def __repr__(self) -> str:
        return f"<Core of {self.command}>"

    @property
    def name(self) -> str:
        """The start of the name of every module or C function."""
        return self._native.name()

    @property
    def command(self) -> str:
        """The command that gives the same files."""
        return self._native.command()

    @cached_property
    def files(self) -> dict[str, str]:
        """Each file's text, by its path within the core's folder."""
        return dict(self._native.files())

    @cached_property
    def modules(self) -> dict[str, Module]:
        """The public modules, by their roles, such as ``"decoder"``."""
        return {
            name.removeprefix(f"{self.name}_"): Module(
                name,
                about,
                latency,
                {port: Port("output" if out else "input", width) for port, out, width in ports},
            )
            for name, about, latency, ports in self._native.modules()
        }

    def save(self, folder: str | os.PathLike[str]) -> list[Path]:
        """Brings a folder up to date, as the command does, and returns the RTL files.

        For C, the files that it returns are the source file and the header.

        :raises Error: if a file that cyclogen did not write is in the way.
        :raises OSError: if the folder cannot be written.
        """
        rtl, doubts = self._native.save(os.fspath(folder))
        warn(doubts)
        return rtl


def core_arguments(flags: Mapping[str, object]) -> list[str]:
    if flags.keys() & {"out", "sim"}:
        raise Error("generate writes and runs nothing; drop out and sim, and call save")
    return arguments(flags)


def generate(kind: str | None = None, **flags: Unpack[CoreFlags]) -> Core:
    """Any core that the command writes. ``kind`` is its subcommand, such as ``"gf"`` or ``"c"``.

    >>> generate("gf", m=8, name="field").modules["gf_mul"].name
    'field_gf_mul'

    :raises Error: if the flags describe no core.
    """
    warn(octal_doubts(flags))
    core = _native.Core([*([] if kind in (None, "code") else [str(kind)]), *core_arguments(flags)])
    warn(core.warnings())
    return Core(core)
