"""Scrambling and test sequences."""

from __future__ import annotations

import json
from functools import cached_property
from typing import Any

from . import _native
from ._data import Data, as_bytes
from ._errors import warn
from ._flags import arguments
from ._keywords import SequenceFlags
from ._pickling import Rebuilt
from ._values import Unpack


class Sequence(Rebuilt):
    """A scrambler's golden model, from the SEQUENCE flags of ``cyclogen scrambler``.

    >>> Sequence("ccsds").scramble(bytes(4)).hex()
    'ff480ec0'

    :raises Error: if the flags describe no sequence.
    """

    def __init__(self, sequence: str | None = None, **flags: Unpack[SequenceFlags]) -> None:
        self._arguments = arguments({"sequence": sequence, **flags})
        self._build()
        warn(self._native.warnings())

    def _build(self) -> None:
        self._native = _native.Sequence(self._arguments)

    @cached_property
    def facts(self) -> dict[str, Any]:
        """What ``cyclogen info --json`` prints."""
        return dict(json.loads(self._native.facts()))

    def scramble(self, frame: Data, *, lsb_first: bool = False) -> bytes:
        """One frame after a reset."""
        return self._native.scramble(as_bytes(frame), lsb_first)

    def descramble(self, frame: Data, *, lsb_first: bool = False) -> bytes:
        """Undoes :meth:`scramble`."""
        return self._native.descramble(as_bytes(frame), lsb_first)
