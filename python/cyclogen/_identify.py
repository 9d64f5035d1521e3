"""Finds the code that made some samples."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

from . import _native
from ._code import Code
from ._data import Data, as_bytes


@dataclass(frozen=True)
class Identified:
    """A code that fits some samples."""

    #: The command's flags for it.
    flags: str
    #: The check bytes in each sample.
    check_bytes: int
    #: The indices of the samples that it does not reproduce.
    misses: list[int]
    #: Whether it explains so many bits that chance is ruled out.
    sure: bool
    #: Whether the samples have a CRC's bytes in the other order than the code sends them.
    swapped: bool

    def code(self) -> Code:
        """The code itself."""
        parts = (flag.partition(" ") for flag in f" {self.flags}".split(" --")[1:])
        flags: dict[str, Any] = {name: value or True for name, _, value in parts}
        return Code(**flags)


def identify(samples: Iterable[Data]) -> list[Identified]:
    """The CRCs, BCH and Reed-Solomon codes that fit, the best first.

    Each sample is one frame, in any layout that the command finds. Some may be damaged.

    >>> identify([b"123456789\\x26\\x39\\xf4\\xcb"])[0].flags
    '--code CRC-32/ISO-HDLC'
    """
    return [Identified(*fit) for fit in _native.identify([as_bytes(one) for one in samples])]
