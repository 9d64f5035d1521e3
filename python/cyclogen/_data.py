"""Checks words, bytes and masks, and turns them into the plain values that the native code takes.

NumPy is never imported. Its arrays and scalars are known by their method ``tolist``.
"""

from __future__ import annotations

import operator
from collections.abc import Iterable
from typing import Any, Protocol, SupportsIndex, Union

from ._errors import Error


class NumPyValue(Protocol):
    """An array or a scalar of NumPy, or anything else that can give its values in the same way."""

    def tolist(self) -> Any: ...


Data = Union[bytes, bytearray, memoryview, Iterable[SupportsIndex]]
#: Integers, among which a boolean of Python or of NumPy may stand.
Numbers = Iterable[Union[SupportsIndex, NumPyValue]]


def plain(value: object) -> Any:
    """A copy of a value that is made of Python's own types, and so can be pickled."""
    if isinstance(value, str):
        return value
    if isinstance(value, (bytes, bytearray)):
        return bytes(memoryview(value))
    if isinstance(value, memoryview) and value.format in ("B", "c"):
        return value.tobytes()
    if isinstance(value, (list, tuple)):
        return [plain(item) for item in value]
    if hasattr(value, "tolist"):
        return value.tolist()
    if isinstance(value, SupportsIndex) and not isinstance(value, bool):
        return operator.index(value)
    return value


def listed(values: Numbers, what: str) -> list[Any]:
    """The items of a list, of bytes or of a NumPy array, with ``bool`` for NumPy's booleans."""
    if isinstance(values, str):
        raise TypeError(f"each {what} must be an integer; give a list or bytes, not a string")
    items = plain(values) if hasattr(values, "tolist") else values
    return [item if type(item) is int else plain(item) for item in items]


def numbers(values: Iterable[SupportsIndex], what: str, end: int) -> list[int]:
    """Integers from 0 to just below ``end``."""
    found = [operator.index(value) for value in values]
    for value in found:
        if not 0 <= value < end:
            raise Error(f"{value} is no {what}; give 0 to {end - 1}")
    return found


def symbols(word: Numbers) -> list[int]:
    return numbers(listed(word, "symbol"), "symbol", 1 << 16)


def as_bytes(data: Data) -> bytes:
    """``bytes`` alone would take a number as a length, and a wide array as its memory."""
    if isinstance(data, (bytes, bytearray)):
        return bytes(memoryview(data))
    items = listed(data, "byte")
    if any(isinstance(item, bool) for item in items):
        raise Error("booleans are bits, not bytes; pack each eight into a byte first")
    return bytes(numbers(items, "byte", 256))


def erased_indices(erased: Numbers, length: int) -> list[int]:
    """The erased places in a word of ``length`` symbols, from their indices or from a mask."""
    items = listed(erased, "index")
    booleans = sum(isinstance(item, bool) for item in items)
    if not booleans:
        indices = numbers(items, "index", 1 << 31)
        if len(indices) > 2 and max(indices) <= 1:
            raise Error(
                "erased holds only 0 and 1, so it may be a mask or a list of indices; give a mask "
                "as booleans, or give each index once"
            )
        return indices
    if booleans < len(items):
        raise Error("erased mixes booleans and indices; give only one of the two")
    if len(items) != length:
        raise Error(
            f"erased is a mask of {len(items)} booleans, but the word has {length} symbols; give "
            "one boolean for each symbol"
        )
    return [index for index, is_erased in enumerate(items) if is_erased]
