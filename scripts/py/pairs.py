"""Feeds each module of a core with what another gave, as a design that has both would."""

import json
import random
import shlex
from pathlib import Path

from cores import FailureError, cyclogen, manifest
from driver import Beat, drive, expect, module

COUNT = 6


def roles(folder: Path) -> set[str]:
    modules = manifest(folder)["modules"]
    return {entry["name"].removeprefix("dut_") for entry in modules if entry["public"]}


def width(folder: Path, role: str, port: str) -> int:
    ports = module(folder, role)["ports"]
    return next((found["width"] for found in ports if found["name"] == port), 0)


def outputs(
    folder: Path, role: str, beats: list[Beat], wanted: int, until: str = "1"
) -> list[Beat]:
    """The beats that a module gives, up to the `wanted`-th in which `until` is set."""
    got = drive(folder, role, beats, wanted, until)
    same(f"the count from {role}", sum(beat.get(until, "1") == "1" for beat in got), wanted)
    return [{name: int(bits, 2) for name, bits in beat.items() if "x" not in bits} for beat in got]


def turned(beats: list[Beat], side: str) -> list[Beat]:
    """The same data, keep and last on the ports of the other side, which is `s` or `m`."""
    fields = ("tdata", "tkeep", "tlast")
    return [
        {f"{side}{name[1:]}": value for name, value in beat.items() if name.endswith(fields)}
        for beat in beats
    ]


def softened(value: int, count: int, bits: int) -> int:
    """Each of `count` bits as a soft value of `bits` bits, which is 1 for a 0, and -1 for a 1."""
    values = (1, 2**bits - 1)
    return sum(values[value >> lane & 1] << bits * lane for lane in range(count))


def for_decoder(folder: Path, beats: list[Beat]) -> list[Beat]:
    """The beats, with soft values in place of bits if the decoder takes those."""
    if "--soft" not in manifest(folder)["command"]:
        return beats
    count = width(folder, "encoder", "m_axis_tdata")
    bits = width(folder, "decoder", "s_axis_tdata") // count
    return [beat | {"s_axis_tdata": softened(beat["s_axis_tdata"], count, bits)} for beat in beats]


def shipped(folder: Path, role: str, side: str) -> list[list[Beat]]:
    """The blocks of one of the core's own vector files, by port."""
    head, *rows = (folder / f"tb/dut_{role}_{side}.hex").read_text().splitlines()
    ports = [(name, width(folder, role, name)) for name in head.split("{")[1][:-2].split(", ")]
    blocks: list[list[Beat]] = []
    for row in rows:
        value, beat = int(row[2:], 16), {}
        for name, bits in reversed(ports):
            value, beat[name] = divmod(value, 1 << bits)
        blocks += [[]] * (int(row[0]) & 1)
        blocks[-1] = [*blocks[-1], beat]
    return blocks


def same(what: str, got: object, expected: object) -> None:
    if got != expected:
        raise FailureError(f"{what}: {str(got)[:300]}, not {str(expected)[:300]}")


def check_words(folder: Path) -> None:
    """Each encoder of a word-wide core into each module that takes codewords."""
    rng, code = random.Random(1), manifest(folder)["code"]
    bits = code["symbol_bits"]
    messages = [1, *(rng.getrandbits(code["k"] * bits) for _ in range(COUNT))]
    streamed = outputs(folder, "encoder", [{"s_axis_tdata": m} for m in messages], len(messages))
    words = [beat["m_axis_tdata"] for beat in streamed]
    codewords = [{"codeword": word} for word in words]
    expect(folder, "encode_word", [{"message": message} for message in messages], codewords)
    expect(folder, "syndrome", turned(streamed, "s"), [{"m_axis_tdata": 0}] * len(words))
    errors = [(code["t"] > 0) << rng.randrange(code["n"] * bits) for _ in words]
    noisy = [word ^ error for word, error in zip(words, errors, strict=True)]
    beats = [{"s_axis_tdata": word} for word in noisy]
    is_whole = "--keep-parity" in manifest(folder)["command"]
    decoded = [{"m_axis_tdata": value} for value in (words if is_whole else messages)]
    expect(folder, "decoder", for_decoder(folder, beats), decoded)
    if "decode_word" in roles(folder):
        sums = [beat["m_axis_tdata"] for beat in outputs(folder, "syndrome", beats, len(beats))]
        names = ("message", "repaired", "error", "syndrome")
        rows = zip(messages, words, errors, sums, strict=True)
        expected = [dict(zip(names, row, strict=True)) | {"uncorrectable": 0} for row in rows]
        expect(folder, "decode_word", [{"codeword": word} for word in noisy], expected)


def through(folder: Path, first: str, second: str) -> tuple[list[Beat], list[Beat]]:
    """What `first` makes of some of its own test blocks, and what `second` makes of that."""
    given = shipped(folder, first, "given")[:COUNT]
    lengths = [len(block) for block in shipped(folder, first, "expected")[:COUNT]]
    sent = outputs(folder, first, [beat for block in given for beat in block], sum(lengths))
    modes = [
        b[0].get("s_axis_mode", 0) for b, n in zip(given, lengths, strict=True) for _ in range(n)
    ]
    fed = [
        beat | {"s_axis_mode": mode} for beat, mode in zip(turned(sent, "s"), modes, strict=True)
    ]
    fed = for_decoder(folder, fed) if second == "decoder" else fed
    return sent, outputs(folder, second, fed, len(given), "m_axis_tlast")


def check_accepts(folder: Path, first: str, second: str) -> None:
    """`second` finds nothing wrong with what `first` sent, and what it gives is sent alike."""
    sent, received = through(folder, first, second)
    same(f"{second}'s flags", {beat["m_axis_tuser"] for beat in received}, {0})
    if second == "decoder" and "--keep-parity" in manifest(folder)["command"]:
        again = received
    else:
        firsts = iter(block[0] for block in shipped(folder, first, "given"))
        fed, mode = [], None
        for beat in turned(received, "s"):
            mode = next(firsts).get("s_axis_mode", 0) if mode is None else mode
            fed.append(beat | {"s_axis_mode": mode})
            mode = None if beat["s_axis_tlast"] else mode
        count = sum(beat["m_axis_tlast"] for beat in sent)
        again = outputs(folder, first, fed, count, "m_axis_tlast")
    same(f"{first} after {second}", filled(again), filled(sent))


def filled(beats: list[Beat]) -> list[tuple[int, int]]:
    """The data and keep of the beats that hold anything."""
    pairs = [(beat["m_axis_tdata"], beat.get("m_axis_tkeep", 1)) for beat in beats]
    return [pair for pair in pairs if pair[1]]


def check_syndrome(folder: Path) -> None:
    sent, sums = through(folder, "encoder", "syndrome")
    same(f"the syndromes of {len(sent)} beats", {beat["m_axis_tdata"] for beat in sums}, {0})


def check_interleavers(folder: Path) -> None:
    """The symbols come back in their order, after any delay."""
    given = [beat["s_axis_tdata"] for b in shipped(folder, "interleaver", "given") for beat in b]
    beats = [{"s_axis_tdata": symbol} for symbol in given]
    sent = outputs(folder, "interleaver", beats, len(given))
    back = outputs(folder, "deinterleaver", turned(sent, "s"), len(given))
    words = manifest(folder)["command"].split()
    shape = {
        flag: int(words[words.index(flag) + 1])
        for flag in ("--branches", "--depth")
        if flag in words
    }
    delay = shape["--branches"] * (shape["--branches"] - 1) * shape["--depth"] if shape else 0
    expected = ([0] * delay + given)[: len(given)]
    same("the deinterleaver", [beat["m_axis_tdata"] for beat in back], expected)


def check_scramblers(folder: Path) -> None:
    """What is scrambled, descrambled and scrambled again is as it was the first time."""
    given = [beat for block in shipped(folder, "scrambler", "given")[:COUNT] for beat in block]
    sent = outputs(folder, "scrambler", given, len(given))
    plain = outputs(folder, "descrambler", turned(sent, "s"), len(sent))
    again = outputs(folder, "scrambler", turned(plain, "s"), len(sent))
    same("scrambler after descrambler", filled(again), filled(sent))


def check_field(folder: Path) -> None:
    """a times its inverse is 1, and the constant multiplier agrees with the general one."""
    bits = width(folder, "gf_inv", "a")
    values = [{"a": a} for a in [1, *random.Random(1).choices(range(1, 2**bits), k=COUNT)]]
    inverses, scaled = (outputs(folder, r, values, len(values)) for r in ("gf_inv", "gf_mul_const"))
    pairs = [value | {"b": inverse["y"]} for value, inverse in zip(values, inverses, strict=True)]
    expect(folder, "gf_mul", pairs, [{"y": 1}] * len(pairs))
    expect(folder, "gf_mul", [value | {"b": scaled[0]["y"]} for value in values], scaled)


def check_crc_register(folder: Path) -> None:
    """The step function carries on from the register's CRC."""
    rng, bits = random.Random(1), width(folder, "crc", "data")
    words = [rng.getrandbits(bits) for _ in range(COUNT)]
    latency = module(folder, "crc")["latency"]
    beats = [{"valid": 1, "data": word} for word in words] + [{}] * latency
    crcs = [beat["crc"] for beat in outputs(folder, "crc", beats, len(beats))[latency - 1 :]]
    code = shlex.split(manifest(folder)["command"])[1:3]
    xorout = int(json.loads(cyclogen("info --json", *code))["xorout"], 16)
    steps = [{"crc_in": crc ^ xorout, "data": word} for crc, word in zip(crcs, words, strict=False)]
    expect(folder, "crc_step", steps, [{"crc_out": crc ^ xorout} for crc in crcs[1:]])


def check_convolution(folder: Path) -> None:
    """The decoder gets each coded bit as the value 1 or -1, and must give the message back."""
    rng, count = random.Random(1), 100
    message = [rng.getrandbits(1) for _ in range(count + module(folder, "decoder")["latency"])]
    beats = [{"s_axis_tdata": bit} for bit in message]
    fed = for_decoder(folder, turned(outputs(folder, "encoder", beats, len(beats)), "s"))
    expect(folder, "decoder", fed, [{"m_axis_tdata": bit} for bit in message[:count]])


def check_pairs(folder: Path) -> None:
    """Every pair of a core's modules of which one can feed the other."""
    present, command = roles(folder), manifest(folder)["command"]
    if command.startswith("cyclogen --code conv"):
        return check_convolution(folder)
    for first, second in [("encoder", "decoder"), ("tx", "rx"), ("crc_append", "crc_check")]:
        # A receiver that finds its frames needs a whole line, which player.py gives it.
        if present >= {first, second} and not width(folder, second, "locked"):
            check_accepts(folder, first, second)
    is_plain = not any(flag in command for flag in ("--interleave", "--framed"))
    if present >= {"encoder", "syndrome"} and is_plain:
        check_syndrome(folder)
    if present >= {"encoder", "encode_word", "syndrome", "decoder"}:
        check_words(folder)
    if present >= {"crc", "crc_step"}:
        check_crc_register(folder)
    if present >= {"interleaver", "deinterleaver"}:
        check_interleavers(folder)
    if present >= {"scrambler", "descrambler"}:
        check_scramblers(folder)
    if present >= {"gf_inv", "gf_mul", "gf_mul_const"}:
        check_field(folder)
