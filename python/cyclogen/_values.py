"""The types of the values of flags. ``None`` always leaves a flag out."""

from __future__ import annotations

import os
import typing
from collections.abc import Sequence
from typing import TYPE_CHECKING, SupportsIndex, Union

from ._data import NumPyValue

if TYPE_CHECKING:
    from typing_extensions import Unpack as Unpack
else:
    # Before Python 3.11, a program that reads the hints at run time gets only the keywords' class.
    Unpack = getattr(typing, "Unpack", Union)

Switch = Union[bool, NumPyValue, None]
Text = Union[str, None]
Count = Union[SupportsIndex, str, NumPyValue, None]
#: A polynomial or a constant.
Pattern = Union[Count, bytes, bytearray, memoryview]
#: One name or number, or one for each mode.
List = Union[Count, Sequence[Union[str, SupportsIndex]]]
#: One polynomial, or the generators of a convolutional code.
Polynomials = Union[Pattern, List]
Bytes = Union[Pattern, Sequence[Union[str, bytes, SupportsIndex]]]
#: The path of a file, or the file's own bytes.
File = Union[str, os.PathLike[str], bytes, bytearray, memoryview, NumPyValue, None]
#: The value of any flag. ``True`` is a switch; ``False`` and ``None`` leave the flag out.
Flag = Union[Bytes, File]
