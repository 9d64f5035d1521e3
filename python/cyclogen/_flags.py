"""Turns keyword arguments into the command's flags, and checks the data for the native code."""

from __future__ import annotations

import operator
from collections.abc import Iterable, Mapping, Sequence
from typing import SupportsIndex, Union

from ._errors import Error

#: The value of a flag. ``True`` is a switch; ``False`` and ``None`` leave the flag out.
Flag = Union[str, SupportsIndex, Sequence[Union[str, SupportsIndex]], None]
Data = Union[bytes, bytearray, memoryview, Iterable[SupportsIndex]]

#: Flags whose bare digits the command does not read as decimal.
BIT_PATTERNS = {
    "poly",
    "field-poly",
    "sequence-poly",
    "sequence-start",
    "parity-xor",
    "init",
    "xorout",
    "constant",
}


def spelt(flag: str, value: object) -> str:
    if isinstance(value, str):
        return value
    if flag == "marker":
        if isinstance(value, (bytes, bytearray)):
            return value.hex()
        raise Error('a number does not say how long a marker is; give one such as "1acffc1d"')
    if isinstance(value, (list, tuple, range)) and flag not in BIT_PATTERNS:
        return ",".join(spelt(flag, item) for item in value)
    if not isinstance(value, SupportsIndex):
        raise TypeError(f"--{flag} takes a string or an integer, not {type(value).__name__}")
    number = operator.index(value)
    return hex(number) if flag in BIT_PATTERNS else str(number)


def arguments(flags: Mapping[str, Flag]) -> list[str]:
    named = ((name.replace("_", "-"), value) for name, value in flags.items())
    return [
        f"--{flag}" if value is True else f"--{flag}={spelt(flag, value)}"
        for flag, value in named
        if value is not None and value is not False
    ]


def octal_doubts(flags: Mapping[str, Flag]) -> list[str]:
    """A textbook's generator 13 is octal, and as a Python number it is another good generator."""
    poly = flags.get("poly")
    if not isinstance(poly, int) or flags.get("code") or poly < 8 or {*str(poly)} & {"8", "9"}:
        return []
    return [
        f"poly={poly} is the number {poly:#o}; for the octal digits {poly} give "
        f'poly="{poly}", and to keep it give poly="{poly:o}"'
    ]


def numbers(values: Iterable[SupportsIndex], what: str, end: int) -> list[int]:
    """Integers from 0 to just below ``end``, from a list, bytes or a NumPy array."""
    if isinstance(values, str):
        raise TypeError(f"each {what} must be an integer; give a list or bytes, not a string")
    found = [operator.index(value) for value in values]
    for value in found:
        if not 0 <= value < end:
            raise Error(f"{value} is no {what}; give 0 to {end - 1}")
    return found


def symbols(word: Iterable[SupportsIndex]) -> list[int]:
    return numbers(word, "symbol", 1 << 16)


def as_bytes(data: Data) -> bytes:
    """``bytes`` alone would take a number as a length, and a wide array as its memory."""
    return bytes(data if isinstance(data, (bytes, bytearray)) else numbers(data, "byte", 256))
