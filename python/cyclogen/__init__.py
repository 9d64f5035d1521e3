"""Cyclic and convolutional codes: their facts, a golden model, and synthesizable Verilog.

Every keyword argument is the command's flag of that name, with ``_`` for ``-``.

>>> import cyclogen
>>> code = cyclogen.Code("rs", n=204, k=188)
>>> frame = bytearray(code.encode_bytes(b"a short packet"))
>>> frame[3] ^= 0xFF
>>> code.decode_bytes(frame).payload
b'a short packet'
>>> code.generate(name="fec", data_width=16).modules["decoder"].ports["s_axis_tdata"].width
16
"""

from importlib.metadata import version

from ._code import Code, Decoded, DecodedBytes, Frames
from ._core import Core, Module, Port, generate
from ._errors import Doubt, Error
from ._identify import Identified, identify
from ._receiver import ReceivedFrame, Receiver, ReceiverCounts
from ._sequence import Sequence
from ._stream import ChannelCounts, StreamDecoder, StreamEncoder
from ._values import Flag

__version__ = version("cyclogen")
__all__ = [
    "ChannelCounts",
    "Code",
    "Core",
    "Decoded",
    "DecodedBytes",
    "Doubt",
    "Error",
    "Flag",
    "Frames",
    "Identified",
    "Module",
    "Port",
    "ReceivedFrame",
    "Receiver",
    "ReceiverCounts",
    "Sequence",
    "StreamDecoder",
    "StreamEncoder",
    "generate",
    "identify",
]
