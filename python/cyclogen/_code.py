"""A code, with its facts and its golden model."""

from __future__ import annotations

import json
from dataclasses import dataclass
from functools import cached_property
from typing import Any, Literal

from . import _native
from ._core import Core, core_arguments
from ._data import Data, Numbers, as_bytes, erased_indices, plain, symbols
from ._errors import Error, warn
from ._flags import arguments, octal_doubts
from ._keywords import CodeFlags, HardwareFlags
from ._pickling import Rebuilt
from ._receiver import Receiver
from ._soft import Values, capture, floats, soft_values
from ._stream import StreamDecoder, StreamEncoder
from ._values import List, Unpack


@dataclass(frozen=True)
class Decoded:
    """What the decoder makes of a word."""

    #: Whether a codeword was within reach. If not, the word is left as it came. A Viterbi
    #: decoder cannot tell, so for a convolutional code this is always true.
    ok: bool
    message: list[int]
    #: The whole word, corrected.
    codeword: list[int]
    #: The symbols that were changed, parity included.
    corrections: int


@dataclass(frozen=True)
class Frames:
    """What became of the frames in a raw capture."""

    good: int
    #: Those of the good ones that needed corrections.
    corrected: int
    lost: int


@dataclass(frozen=True)
class DecodedBytes:
    """What the decoder makes of a frame of bytes, or of a raw capture."""

    payload: bytes
    #: The symbols that were changed, parity included.
    corrections: int
    #: Why the payload cannot be trusted, or ``None``.
    fault: str | None
    #: Only for a link that finds its frames. The payload then has just the good ones.
    frames: Frames | None

    @property
    def ok(self) -> bool:
        """Whether there is no fault."""
        return self.fault is None


class Code(Rebuilt):
    """A block code, a CRC, a convolutional code or a link, from the flags of ``cyclogen encode``.

    A polynomial is a string as the command takes it, in which bare digits are octal, or an integer
    whose bit i is the coefficient of x^i. A word is a sequence of symbols, the highest power first.
    A flag that takes bytes, such as ``header``, takes ``bytes``, hex digits in a string, a list of
    integers, or one integer up to 0xff. A code can be pickled and copied.

    >>> Code(poly="13", n=7).encode([1, 1, 0, 1])
    [1, 1, 0, 1, 0, 0, 1]
    >>> hex(Code("CRC-32").checksum(b"123456789"))
    '0xcbf43926'
    >>> Code("convolutional", poly=[0o7, 0o5]).encode([1, 0, 1, 1])
    [1, 1, 1, 0, 0, 0, 0, 1]

    :raises Error: if the flags describe no code.
    """

    def __init__(self, code: List = None, **flags: Unpack[CodeFlags]) -> None:
        named = {"code": code, **flags}
        self._flags = {flag: plain(value) for flag, value in named.items() if value is not None}
        warn(octal_doubts(named))
        self._arguments = arguments(named)
        self._build()
        warn(self._native.warnings())

    def _build(self) -> None:
        self._native = _native.Code(self._arguments)

    def __repr__(self) -> str:
        return f"Code({', '.join(f'{flag}={value!r}' for flag, value in self._flags.items())})"

    @cached_property
    def facts(self) -> dict[str, Any]:
        """What ``cyclogen info --json`` prints. For a large code this may take seconds."""
        return dict(json.loads(self._native.facts()))

    @cached_property
    def inner_facts(self) -> dict[str, Any] | None:
        """The facts of a link's ``inner`` code, if any. :attr:`facts` has its block code's."""
        found = json.loads(self._native.inner_facts())
        return None if found is None else dict(found)

    def _takes_floats(self) -> bool:
        return self._native.capture_format() == "floats"

    def _lengths(self) -> tuple[int, int]:
        lengths = self._native.lengths()
        if lengths is None:
            raise AttributeError("only a block code has a fixed length")
        return lengths

    @property
    def k(self) -> int:
        """The symbols that :meth:`encode` takes; if interleaved, those of all the codewords."""
        return self._lengths()[0]

    @property
    def n(self) -> int:
        """The symbols that :meth:`encode` gives, with any bit of ``extend``."""
        return self._lengths()[1]

    def encode(self, message: Numbers) -> list[int]:
        """The codeword of :attr:`k` symbols. A convolutional code takes any number of bits."""
        return self._native.encode(symbols(message))

    def decode(self, word: Numbers, erased: Numbers = ()) -> Decoded:
        """Decodes :attr:`n` symbols, of which those that ``erased`` names are unknown.

        ``erased`` is a list of indices, or a mask with a boolean for each symbol.
        An uncorrectable word raises nothing; see :attr:`Decoded.ok`.
        """
        received = symbols(word)
        return Decoded(*self._native.decode(received, erased_indices(erased, len(received))))

    def decode_soft(self, values: Values) -> Decoded:
        """Decodes :attr:`n` signed values, negative for a 1, if the code has ``soft``.

        The values are integers, or ``bytes`` with a signed byte for each. A convolutional code
        takes one value for each bit that was sent. With ``float=True`` it takes floats of any
        scale, or ``bytes`` with a little-endian 32-bit float for each.

        >>> Code(poly="13", n=7, soft=4, chase=2).decode_soft([-7, -7, 7, -7, -1, -1, -7]).message
        [1, 1, 0, 1]
        """
        if self._takes_floats():
            return Decoded(*self._native.decode_floats(floats(values)))
        return Decoded(*self._native.decode_soft(soft_values(values)))

    def stream_encoder(self) -> StreamEncoder:
        """A model of a convolutional code's ``NAME_encoder``, which takes its bits in pieces.

        :raises Error: if this is a block code, a CRC or a link.
        """
        return StreamEncoder(self._native.stream_encoder())

    def stream_decoder(self) -> StreamDecoder:
        """A model of a convolutional code's ``NAME_decoder``, which takes its values in pieces.

        :raises Error: if this is a block code, a CRC or a link.
        """
        return StreamDecoder(self._native.stream_decoder(), self._takes_floats())

    def checksum(self, data: Data) -> int:
        """A CRC's value over some bytes."""
        value = self._native.checksum(as_bytes(data))
        if value is None:
            raise Error("only a CRC has a checksum; for any other code use encode_bytes")
        return value

    def encode_bytes(self, payload: Data) -> bytes:
        """The frame that a framed, byte-wide core sends for a payload of any length.

        A link that finds its frames takes many payloads, and gives the raw line.
        """
        return self._native.encode_bytes(as_bytes(payload))

    def decode_bytes(self, frame: Values) -> DecodedBytes:
        """Undoes :meth:`encode_bytes`, and corrects what it can.

        A convolutional code with ``soft`` or ``float``, alone or as ``inner``, takes a value for
        each coded bit, as :meth:`decode_soft` does.

        An uncorrectable frame raises nothing; see :attr:`DecodedBytes.fault`.
        """
        received = capture(frame, self._native.capture_format())
        payload, corrections, fault, frames, doubts = self._native.decode_bytes(received)
        warn(doubts)
        return DecodedBytes(payload, corrections, fault, Frames(*frames) if frames else None)

    def receiver(self) -> Receiver:
        """A model of ``NAME_rx``, which gives each frame of a capture with its own verdict.

        :raises Error: unless this is a link that finds its frames, by ``marker`` or ``standard``.
        """
        return Receiver(self._native.receiver(), self._native.capture_format())

    def generate(self, **flags: Unpack[HardwareFlags]) -> Core:
        """This code's hardware, with flags such as ``name``, ``data_width`` and ``target``."""
        core = self._native.generate(core_arguments(flags))
        warn(doubt for doubt in core.warnings() if doubt not in self._native.warnings())
        return Core(core)

    def generate_c(
        self, name: str | None = None, optimize: Literal["size", "speed"] | None = None
    ) -> Core:
        """This code as a C header and a C source file, as ``cyclogen c`` writes them.

        >>> sorted(Code("CRC-32").generate_c("fcs", optimize="speed").files)
        ['fcs.c', 'fcs.h']
        """
        core = self._native.generate_c(core_arguments({"name": name, "optimize": optimize}))
        warn(doubt for doubt in core.warnings() if doubt not in self._native.warnings())
        return Core(core)
