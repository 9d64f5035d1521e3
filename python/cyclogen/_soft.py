"""Checks soft values, and turns them into the plain values that the native code takes.

Plain bytes hold values as a file does: a signed byte for each, or else a little-endian float.
"""

from __future__ import annotations

import operator
import sys
from array import array
from collections.abc import Iterable
from typing import Any, Literal, SupportsFloat, SupportsIndex, Union

from ._data import NumPyValue, as_bytes, listed
from ._errors import Error

#: Soft values as numbers, or as the bytes of a file.
Values = Union[
    bytes, bytearray, memoryview, Iterable[Union[SupportsIndex, SupportsFloat, NumPyValue]]
]
#: How the bytes of a capture hold what was received.
CaptureFormat = Literal["bits", "signed bytes", "floats"]


def file_bytes(values: object) -> bytes | None:
    """The bytes of ``values``, if its type says no more than that it is bytes."""
    if isinstance(values, memoryview):
        return values.tobytes() if values.format in ("B", "c") else None
    return bytes(memoryview(values)) if isinstance(values, (bytes, bytearray)) else None


def memory_of(values: Any, kind: str) -> bytes | None:
    """The memory of a flat array whose items have the ``struct`` format ``kind``."""
    try:
        view = memoryview(values)
    except (TypeError, ValueError):
        return None
    return view.tobytes() if view.format == kind and view.ndim == 1 else None


def signed_items(values: Any) -> list[Any]:
    items = listed(values, "soft value")
    if any(isinstance(item, bool) for item in items):
        raise Error("booleans are hard decisions; give signed numbers, or call decode")
    return items


def soft_values(values: Values) -> list[int]:
    raw = file_bytes(values)
    if raw is not None:
        return array("b", raw).tolist()
    items = signed_items(values)
    if any(isinstance(item, float) for item in items):
        raise TypeError(
            "each soft value must be an integer; scale and round the floats, or give a "
            "convolutional code float=True"
        )
    whole = [operator.index(item) for item in items]
    if any(abs(value) >= 1 << 15 for value in whole):
        raise Error("a value is too large; scale them to the bits of soft")
    return whole


def float_bytes(values: Values) -> bytes:
    """The values as little-endian floats of 32 bits."""
    raw = file_bytes(values)
    if raw is not None:
        return raw
    native = memory_of(values, "f")
    packed = array("f", signed_items(values) if native is None else native)
    if sys.byteorder == "big":
        packed.byteswap()
    return packed.tobytes()


def floats(values: Values) -> bytes:
    """As :func:`float_bytes`, for a call that takes only whole values."""
    raw = float_bytes(values)
    if len(raw) % 4:
        raise Error(f"a float has four bytes, and {len(raw) % 4} are left over; give whole floats")
    return raw


def capture(values: Any, form: CaptureFormat) -> bytes:
    """The bytes that ``cyclogen decode --file`` would read."""
    if form == "bits":
        return as_bytes(values)
    if form == "floats":
        return float_bytes(values)
    for raw in file_bytes(values), memory_of(values, "b"):
        if raw is not None:
            return raw
    whole = soft_values(values)
    for value in whole:
        if not -128 <= value < 128:
            raise Error(f"{value} is no signed byte; give -128 to 127, or the capture's own bytes")
    return array("b", whole).tobytes()
