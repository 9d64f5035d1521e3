"""Turns keyword arguments into the command's flags."""

from __future__ import annotations

import os
from collections.abc import Mapping

from ._data import as_bytes, plain
from ._errors import Error
from ._keywords import KINDS

#: The flags that take the generators of a convolutional code.
GENERATORS = ("poly", "inner")


def wrong_type(flag: str, wanted: str, value: object) -> TypeError:
    return TypeError(f"--{flag} takes {wanted}, not {type(value).__name__}")


def spelt_byte(flag: str, value: object) -> str:
    """An integer keeps neither leading zeros nor a byte order, so it can only be one byte."""
    number = plain(value)
    if not isinstance(number, int) or isinstance(number, bool):
        raise wrong_type(flag, "bytes, a string of hex digits or a list of integers", number)
    if not 0 <= number <= 0xFF:
        raise Error(
            f"{flag}={number:#x} is not one byte, and a number does not say how many bytes it has "
            'or which comes first; give the bytes as they are sent, such as b"\\xaa\\x55" or "aa55"'
        )
    return f"{number:02x}"


def spelt_bytes(flag: str, value: object) -> str:
    given = plain(value)
    if isinstance(given, str):
        return given
    if isinstance(given, bytes):
        return given.hex()
    if isinstance(given, (list, range)):
        parts = (
            spelt_byte(flag, item) if isinstance(item, int) else spelt_bytes(flag, item)
            for item in given
        )
        return ",".join(part for part in parts if part)
    # A marker need not be whole bytes, and a NumPy type such as uint16 suggests more than one.
    if isinstance(given, int) and flag == "marker":
        raise Error(
            'a number does not say how long a marker is; give one such as "1acffc1d", or its bytes'
        )
    if str(getattr(value, "dtype", "")) in ("uint16", "uint32", "uint64"):
        raise Error(f"{flag} is a number of several bytes; give the bytes as they are sent")
    return spelt_byte(flag, given)


def spelt_pattern(flag: str, value: object) -> str:
    given = plain(value)
    if isinstance(given, list) and str(getattr(value, "dtype", "")) == "uint8":
        given = as_bytes(given)
        if len(given) > 1 and max(given) == 1:
            raise Error(
                f"{flag} holds only 0 and 1, so it may be bits or bytes; give an integer, or bytes"
            )
    if isinstance(given, bytes):
        if not given:
            raise Error(f"{flag} has no bytes; give at least one, or leave {flag} out")
        return f"0x{given.hex()}"
    if not isinstance(given, (str, int)):
        raise wrong_type(flag, "a string, an integer or bytes", value)
    return given if isinstance(given, str) else hex(given)


def spelt_image(flag: str, value: object) -> str:
    """The path of a file, or the image's own bytes."""
    given = plain(value)
    if isinstance(given, bytes):
        return f"data:{given.hex()}"
    if isinstance(given, str):
        return given
    if not isinstance(given, os.PathLike):
        raise wrong_type(flag, "a path or bytes", value)
    path = os.fsdecode(given)
    # A path object names a file, even one whose name starts like the bytes of an image.
    return os.path.join(os.curdir, path) if path.startswith("data:") else path


def generators(flag: str, value: object) -> list[object] | None:
    """The generators of a convolutional code, if ``value`` is a list of them."""
    given = plain(value)
    # Like bytes, an array of them is one number.
    is_bytes = flag == "poly" and str(getattr(value, "dtype", "")) == "uint8"
    return given if flag in GENERATORS and isinstance(given, list) and not is_bytes else None


def spelt(flag: str, value: object) -> str:
    listed = generators(flag, value)
    if listed is not None:
        return ",".join(spelt_pattern(flag, item) for item in listed)
    if flag == "preload":
        return spelt_image(flag, value)
    if KINDS.get(flag) == "bytes":
        return spelt_bytes(flag, value)
    if KINDS.get(flag) == "pattern":
        return spelt_pattern(flag, value)
    given = plain(value)
    if isinstance(given, (list, range)):
        return ",".join(spelt(flag, item) for item in given)
    if not isinstance(given, (str, int)):
        raise wrong_type(flag, "a string or an integer", value)
    return given if isinstance(given, str) else str(int(given))


def arguments(flags: Mapping[str, object]) -> list[str]:
    found = []
    for name, value in flags.items():
        flag, given = name.replace("_", "-"), plain(value)
        # A header of no bytes is the same as no header. A link with no marker is another design.
        is_empty = KINDS.get(flag) == "bytes" and flag != "marker" and given in (b"", [])
        if given is True:
            found.append(f"--{flag}")
        elif given is not None and given is not False and not is_empty:
            found.append(f"--{flag}={spelt(flag, value)}")
    return found


def looks_octal(value: object) -> bool:
    return isinstance(value, int) and not {*str(value)} & {"8", "9"}


def generator_doubts(flag: str, value: object) -> list[str]:
    listed = generators(flag, value) or []
    numbers = [item for item in listed if isinstance(item, int)]
    if max(numbers, default=0) < 8 or not all(map(looks_octal, listed)):
        return []
    as_typed, as_taken = (",".join(format(item, base) for item in numbers) for base in "do")
    return [
        f"{flag}={numbers} is {as_taken} in octal; for the octal digits {as_typed} give "
        f'{flag}="{as_typed}", and to keep it give {flag}="{as_taken}"'
    ]


def octal_doubts(flags: Mapping[str, object]) -> list[str]:
    """A textbook's generator 13 is octal, and as a Python number it is another good generator."""
    poly, code = plain(flags.get("poly")), plain(flags.get("code"))
    if not looks_octal(poly) or code or poly < 8:
        return [doubt for flag in GENERATORS for doubt in generator_doubts(flag, flags.get(flag))]
    return [
        f"poly={poly} is the number {poly:#o}; for the octal digits {poly} give "
        f'poly="{poly}", and to keep it give poly="{poly:o}"'
    ]
