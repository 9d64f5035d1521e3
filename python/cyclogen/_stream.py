"""A convolutional code's encoder and decoder, on a stream that comes in pieces."""

from __future__ import annotations

from dataclasses import dataclass

from . import _native
from ._data import Numbers, symbols
from ._soft import Values, floats, soft_values


@dataclass(frozen=True)
class ChannelCounts:
    """The counts that a Viterbi decoder has with ``--status``.

    Their ratio is the channel's bit error rate, as long as the decoder's output is right.
    """

    #: The received values, other than zeros, whose message bits have been decided.
    bits: int
    #: Those of them whose sign the decoder has overruled.
    bit_errors: int


class StreamEncoder:
    """Encodes bits as ``NAME_encoder`` does. :meth:`Code.stream_encoder` makes one.

    An encoder remembers the stream so far, and cannot be pickled or copied.
    """

    def __init__(self, native: _native.StreamEncoder) -> None:
        self._native = native

    def push(self, bits: Numbers) -> list[int]:
        """Takes more of the message, and returns the bits that are sent for it."""
        return self._native.push(symbols(bits))

    def finish(self) -> list[int]:
        """Ends the stream or the frame, so that the next bit starts a new one.

        With ``framed``, this returns the bits that are sent for the zeros that empty the register.
        """
        return self._native.finish()


class StreamDecoder:
    """Decodes a stream as ``NAME_decoder`` does. :meth:`Code.stream_decoder` makes one.

    The decoder takes one value for each bit that was sent, so none for a punctured bit. It
    remembers the stream so far, and cannot be pickled or copied.
    """

    def __init__(self, native: _native.StreamDecoder, takes_floats: bool) -> None:
        self._native = native
        self._takes_floats = takes_floats

    def push(self, bits: Numbers) -> list[int]:
        """Takes more hard decisions, and returns the message bits that are now decided."""
        return self._native.push(symbols(bits))

    def push_soft(self, values: Values) -> list[int]:
        """As :meth:`push`, for the values that :meth:`Code.decode_soft` takes."""
        if self._takes_floats:
            return self._native.push_floats(floats(values))
        return self._native.push_soft(soft_values(values))

    def finish(self) -> list[int]:
        """Ends the stream or the frame, and returns the rest of its message.

        The next value starts a new stream or frame.

        :raises Error: if no message is sent as that many bits. The decoder then waits for more.
        """
        return self._native.finish()

    @property
    def counts(self) -> ChannelCounts:
        """The counts for all streams or frames so far."""
        return ChannelCounts(*self._native.counts())
