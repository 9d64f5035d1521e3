"""Convolutional codes against other people's programs: GNU Radio for the bits that are sent, and
libfec for the decoder's errors."""

import ctypes
import random
import threading
from collections.abc import Callable
from functools import partial

import numpy as np
from bits import chunks
from convolutional import constant, packed, same_rows
from cores import FailureError, core, model
from inner_line import turned
from judges import gnuradio, libfec_line
from loop import Loop, Offer, Scene
from pairs import same
from standard_links import DELAY, transport_stream
from stepper import Action, Row, Stepper
from trellis import SATELLITE, Array, Trellis, file_of, named, noisy, unpacked

RATES = ("1/2", *SATELLITE)
# Each decoder, and an Eb/N0 in dB at which a few bits in a thousand are wrong.
DECODERS = {
    "--code conv-ccsds --soft 8": 2.0,
    "--code conv-ccsds --soft 3": 2.5,
    "--code conv-ccsds": 4.5,
    "--code conv-dvb --rate 3/4 --soft 4": 3.5,
    "--code conv-dvb --rate 7/8 --soft 5": 4.5,
    "--code conv-wifi --rate 2/3 --soft 6 --clocks-per-beat 4": 3.0,
    # With a unit for each of 256 states, Verilator's output would take many minutes to compile.
    "--code convolutional --poly 753,561 --soft 4 --clocks-per-beat 8": 2.0,
    "--code convolutional --poly 557,663,711 --soft 3 --clocks-per-beat 8": 1.5,
}
# A decoder may make this many times libfec's errors, or as few. That is about 0.05 dB.
MOST_RATIO = 1.12
# libfec keeps the generators of each kind of decoder in a global variable.
LIBFEC = threading.Lock()


def through_encoder(flags: str, message: list[int]) -> list[int]:
    """The bits that the encoder's RTL marks to be sent."""
    with core(f"{flags} --only encoder --vectors 1") as folder:
        script = [Row(Action.BEAT, data=bit) for bit in message]
        encoder = Stepper(folder, "encoder")
        (run,) = encoder.run([*script, Row(Action.COUNTS, pause=9)])
    beats = [(data, keep if "m_axis_tkeep" in encoder.ports else 3) for data, keep, _ in run.beats]
    return [data >> at & 1 for data, keep in beats for at in range(2) if keep >> at & 1]


def check_bits(preset: str, rate: str) -> None:
    """`encode` and the encoder's RTL must send GNU Radio's bits, and `decode` must read them."""
    flags, data = f"--code {preset} --rate {rate}", random.Random(rate).randbytes(4200)
    line = gnuradio(data, f"{preset}:{rate}")
    same("enough bytes from GNU Radio", len(line) > 3000, True)
    same("encode", model(f"encode {flags}", data)[: len(line)].hex(), line.hex())
    same("decode", model(f"decode {flags}", line)[:1400].hex(), data[:1400].hex())
    sent = through_encoder(flags, unpacked(data).tolist())
    same_rows("the encoder's bits", [*sent[: 8 * len(line)]], unpacked(line).tolist())


def check_chain(flags: str, payloads: list[bytes], line: bytes, due: list[bytes]) -> None:
    """Both ends, in hardware and software. The receivers get the line in noise, one value late and
    with a quarter turn, and must give the payloads `due` in a row."""
    sent, size, code = unpacked(line), len(payloads[0]), named(f"{flags} --soft 4")
    same("encode", model(f"encode {flags}", b"".join(payloads))[: len(line)].hex(), line.hex())
    levels = noisy(code, np.roll(sent, 1), 6, np.random.default_rng(1))
    values = code.quantized(turned(levels, 1))
    with core(f"link {flags} --soft 4 --vectors 1") as folder:
        loop, clocks = Loop(folder, fast=True, value_bits=4), 2 * len(sent)
        source = [Offer(byte, 1, at == size) for own in payloads for at, byte in enumerate(own, 1)]
        beats = loop.run(Scene(source, 1, loop.latency, line_waits=True), clocks).line
        same_rows("the beats of tx", [*beats[: len(sent) // 2]], [*packed(sent.reshape(-1, 2), 1)])
        played = packed(code.fields(values).reshape(-1, 2), 4)
        good = loop.run(Scene([], 1, loop.latency, played), clocks).good
    decoded = chunks(model(f"decode {flags} --soft 4", file_of(code, values)), size)
    for name, got in [("rx", [*map(bytes, good)]), ("decode", decoded)]:
        same(f"{name} has the first payload", due[0] in got, True)
        same_rows(f"the payloads of {name}", [*got[got.index(due[0]) :][: len(due)]], [*due])


def check_dvb_s(rate: str) -> None:
    """GNU Radio has the whole chain in its transmitter for DVB-T, which shares it with DVB-S."""
    packets, flags = transport_stream(random.Random(1), 96), f"--inner conv-dvb --rate {rate}"
    line = gnuradio(b"".join(packets), "dvb-outer", f"conv-dvb:{rate}")
    count = int(len(line) * named(flags).rate / 204)
    same("enough packets from GNU Radio", count >= 56, True)
    check_chain(f"--standard dvb {flags}", packets, line, packets[8 : count - DELAY - 6])


def check_telemetry(rate: str) -> None:
    """libfec makes the frames, and GNU Radio adds the inner code."""
    payloads = chunks(random.Random(rate).randbytes(16 * 223), 223)
    line = gnuradio(libfec_line(payloads, 16, 1, "ccsds"), f"conv-ccsds:{rate}")
    flags = f"--standard ccsds-tm --inner conv-ccsds --rate {rate}"
    check_chain(flags, payloads, line, payloads[1:-6])


def libfec_decoded(code: Trellis, values: Array) -> Array:
    """One terminated frame. libfec takes 0 for a sure 0, and 255 for a sure 1."""
    library, kind = ctypes.CDLL("libfec.so.0"), f"viterbi{code.outputs}{code.memory + 1}"
    symbols = (128 - code.heeded(values) * (127 // code.strongest)).astype(np.uint8)
    count = len(values) - code.memory
    # Its generators have the newest bit lowest, and are negative for an inverted output.
    generators = [
        int(f"{own:b}"[::-1], 2) * (-1 if number in code.inverted else 1)
        for number, own in enumerate(code.generators, 1)
    ]
    create, data = library[f"create_{kind}"], ctypes.create_string_buffer(count // 8)
    create.restype = ctypes.c_void_p
    with LIBFEC:
        decoder = ctypes.c_void_p(create(count))
        library[f"set_{kind}_polynomial"]((ctypes.c_int * code.outputs)(*generators))
        library[f"init_{kind}"](decoder, 0)
        library[f"update_{kind}_blk"](decoder, symbols.tobytes(), len(values))
        library[f"chainback_{kind}"](decoder, data, count, 0)
        library[f"delete_{kind}"](decoder)
    return unpacked(data.raw)


def check_errors(flags: str, count: int = 800_000) -> None:
    """The RTL and `decode` must agree in every bit, and be as good as libfec on the same values."""
    code, rng = named(flags), np.random.default_rng(1)
    message = rng.integers(2, size=count)
    values = code.quantized(noisy(code, code.coded(code.terminated(message)), DECODERS[flags], rng))
    with core(f"{flags} --only decoder --vectors 1") as folder:
        decided = len(values) - constant(folder, "HELD_BITS")
        script = [
            Row(Action.BEAT, data=own) for own in packed(code.fields(values), code.value_bits)
        ]
        (run,) = Stepper(folder, "decoder", fast=True).run([*script, Row(Action.COUNTS, pause=99)])
    simulated = [data for data, _, _ in run.beats]
    software = f"decode {flags.partition(' --clocks-per-beat')[0]}"
    modelled = unpacked(model(software, file_of(code, values[code.kept(len(values))])))
    same_rows("the RTL's bits", [*simulated], modelled[:decided].tolist())
    ours, theirs = (
        np.count_nonzero(own[:decided] != message[:decided])
        for own in (modelled, libfec_decoded(code, values))
    )
    print(f"     {flags}: of {decided} bits, the RTL loses {ours}, and libfec {theirs}", flush=True)
    if not theirs / MOST_RATIO < ours < theirs * MOST_RATIO:
        raise FailureError(f"the RTL has {ours} wrong bits, and libfec {theirs}")


def cases() -> dict[str, Callable[[], None]]:
    codes = [(preset, rate) for preset in ("conv-ccsds", "conv-dvb") for rate in RATES]
    return {
        **{
            f"{preset} at rate {rate} against GNU Radio": partial(check_bits, preset, rate)
            for preset, rate in [*codes, ("conv-nasa-dsn", "1/2")]
        },
        **{f"DVB-S at rate {rate} against GNU Radio": partial(check_dvb_s, rate) for rate in RATES},
        **{
            f"ccsds-tm at rate {rate} against libfec and GNU Radio": partial(check_telemetry, rate)
            for rate in RATES
        },
        **{f"{flags} against libfec": partial(check_errors, flags) for flags in DECODERS},
    }
