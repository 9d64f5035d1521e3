"""The model of a link's receiver."""

from __future__ import annotations

from dataclasses import dataclass

from . import _native
from ._soft import CaptureFormat, Values, capture
from ._stream import ChannelCounts


@dataclass(frozen=True)
class ReceivedFrame:
    """A frame that a link's receiver gives out."""

    #: The frame without its marker, parity and CRC. A bad frame's payload cannot be trusted.
    payload: bytes
    #: The bits of the capture before the frame and its marker. With ``inner``, decoded bits.
    start: int
    #: Why the frame is bad, or ``None``.
    fault: str | None
    #: The symbols that were changed in all of its codewords, parity included.
    corrections: int
    #: The most that were changed in one codeword. ``m_axis_tuser`` has this for a good frame.
    most_corrections: int

    @property
    def ok(self) -> bool:
        """Whether there is no fault."""
        return self.fault is None


@dataclass(frozen=True)
class ReceiverCounts:
    """The counts that ``NAME_rx`` has with ``--status``."""

    good_frames: int
    #: The frames that were given out as bad. A frame that was never found is not counted.
    bad_frames: int
    #: The sum of :attr:`ReceivedFrame.most_corrections` over the good frames.
    corrections: int
    #: The times that ``locked`` fell.
    lock_losses: int


class Receiver:
    """Finds the frames in a raw capture as ``NAME_rx`` does. :meth:`Code.receiver` makes one.

    A receiver remembers the line so far, and cannot be pickled or copied.
    """

    def __init__(self, native: _native.Receiver, form: CaptureFormat) -> None:
        self._native = native
        self._form = form

    def push(self, piece: Values) -> list[ReceivedFrame]:
        """Takes the next piece of the capture, and returns the frames that the piece completes.

        The piece has the form that :meth:`Code.decode_bytes` takes.
        """
        return [ReceivedFrame(*frame) for frame in self._native.push(capture(piece, self._form))]

    @property
    def counts(self) -> ReceiverCounts:
        """The counts for all of the capture so far."""
        return ReceiverCounts(*self._native.counts())

    @property
    def channel_counts(self) -> ChannelCounts | None:
        """The counts of the Viterbi decoder, if the link has an ``inner`` code."""
        counts = self._native.channel_counts()
        return ChannelCounts(*counts) if counts else None
