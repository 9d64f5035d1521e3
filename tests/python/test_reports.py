"""What `sim` says that it tested, and what the facts of a core may and may not change."""

import re
import zlib

import pytest
from cores import PROGRAM, core, cyclogen, manifest, run, spoil


def verdicts(folder, options=""):
    """What `sim` says about each module, by its role, with the indented lines joined on."""
    report = cyclogen(f"sim {options}", folder)
    assert all(len(line) <= 100 for line in report.splitlines())
    lines = report.replace("\n     ", " ").splitlines()
    return dict(re.fullmatch(r"PASS dut_(\w+): (.+)", line).groups() for line in lines)


def rows(folder, role, side):
    """The ports' bits in each row of a vector file."""
    lines = (folder / f"tb/dut_{role}_{side}.hex").read_text().splitlines()[1:]
    return [int(line[2:], 16) for line in lines]


def count(text, what):
    return int(re.search(rf"(\d+) {what}", text)[1])


def test_a_perfect_code_corrects_every_word_that_is_no_codeword():
    with core("--poly 13 --n 7") as folder:
        said = verdicts(folder)
        fresh = verdicts(folder, "--vectors 1 --seed 3")
    assert said["encoder"].startswith("all 16 messages sent at full rate, then again with random")
    assert said["syndrome"].startswith("all 128 received words, 16 with a syndrome of zero")
    assert "16 with no error, 112 corrected, 0 flagged" in said["decoder"]
    assert said["gf_mul"] == "all 64 pairs of inputs"
    assert fresh["encoder"].startswith("1 message sent")
    assert fresh["gf_mul"] == "1 pair of inputs"


def test_secded_flags_the_words_with_two_errors():
    with core("--poly 13 --n 7 --extend --data-width word --no-backpressure") as folder:
        said = verdicts(folder)
    for role in ("decoder", "decode_word"):
        assert "all 256 received words: 16 with no error, 128 corrected, 112 flagged" in said[role]
    assert "gaps in the input" in said["decoder"]
    assert "stalls" not in said["decoder"]
    assert "resets" not in said["decode_word"]


def test_the_frames_with_a_wrong_crc_are_counted():
    with core("--code CRC-32 --only crc_check --vectors 9 --seed 4") as folder:
        said, frames = verdicts(folder)["crc_check"], [b""]
        for row in rows(folder, "crc_check", "given"):  # {tlast, tkeep, tdata}
            frames[-1] += bytes([row & 0xFF] * (row >> 8 & 1))
            frames += [b""] * (row >> 9)
    frames.pop()
    wrong = sum(zlib.crc32(frame[:-4]).to_bytes(4, "little") != frame[-4:] for frame in frames)
    shortest, longest = min(map(len, frames)), max(map(len, frames))
    assert said.startswith(f"{len(frames)} frames of {shortest} to {longest} bytes, {wrong} with")


def test_a_receiver_counts_frames_and_names_the_faults_of_the_line():
    link = "link --code rs --n 15 --k 11 --m 8 --crc none --marker 1acffc1d --only rx --vectors 12"
    with core(link) as folder:
        said = verdicts(folder)["rx"]
        # A row is {tlast, tuser, tdata}, and tuser has a count of 2 bits above its flag.
        status = [row >> 8 & 7 for row in rows(folder, "rx", "expected") if row >> 11]
    assert count(said, "frames found") == len(status)
    assert count(said, "with no error") == status.count(0)
    assert count(said, "flagged") == status.count(1)
    assert "1 slip, 2 changes of polarity, 2 dropouts" in said


def test_a_rams_reads_and_writes_are_counted():
    with core("ram --k 8 --words 16 --only ram --vectors 4") as folder:
        said = verdicts(folder)["ram"]
        # A step is {action, scrub, write, read} above 4 + 4 + 1 + 8 + 13 bits. An event has
        # is_answer and is_uncorrectable on top of 17 bits.
        steps = [row >> 30 for row in rows(folder, "ram", "given")]
        events = [row >> 15 for row in rows(folder, "ram", "expected")]
    assert count(said, "reads") == steps.count(1) + steps.count(3)
    assert count(said, "writes") == steps.count(2) + steps.count(3)
    assert count(said, "resets?") == sum(step >> 3 == 4 for step in steps)
    assert count(said, "reads? flagged") == events.count(3)


def test_a_failure_says_what_went_wrong_and_where():
    with core("gf --m 3 --only gf_add") as folder:
        spoil(folder / "rtl/dut_gf_add.v", "a ^ b", "a | b")
        assert run([PROGRAM, "sim", folder]).stdout.splitlines() == [
            "FAIL dut_gf_add: an output has the wrong value",
            "     at row 1 of tb/dut_gf_add_expected.hex: expected 0, got 7",
        ]


# A manifest's identity is the hash of a text about the code. If that text changed, writing a core
# again over an older folder would look like a change of code.
IDENTITIES = {
    "--poly 13 --n 7 --extend --parity-xor erased --pad-ones --data-width 8": "e134fb9a",
    "--poly 13 --n 7 --non-systematic --only encoder": "bc84e82b",
    "--code hsiao --k 8 --only encoder": "20550bb7",
    "--code rs --n 15 --k 9 --puncture 2 --only encoder": "24cd0cc3",
    "--code rs --n 15 --k 9 --extend --only encoder": "d9d5cf9f",
    "--code rs --n 15 --k 11,9 --interleave 2 --only encoder": "1fe87815",
    "--code bch --n 15 --t 1,2 --only encoder": "d3633111",
    "--code ccsds-tm-223 --only encoder": "f2bb2f17",
    "--code CRC-8 --only crc": "0333bedf",
    "gf --m 3": "ea1c1c20",
    "interleaver --branches 3 --depth 2": "1412a721",
    "scrambler --sequence prbs7 --only prbs": "4c895fc9",
    "ram --k 8 --words 4 --stuck-check --address-check --only encode_word": "a34d1499",
    "link --standard ccsds-tm --crc CRC-16/XMODEM --only tx": "47301a87",
    "link --code rs --n 15 --k 11 --m 8 --crc CRC-8 --interleave 2 --only tx": "0af82707",
    "link --standard dvb --only tx": "70118f21",
    "link --standard baser --only tx": "9a4ec57c",
    "link --standard 25gbase-r --only tx": "5e941ada",
}


@pytest.mark.parametrize(("arguments", "identity"), IDENTITIES.items())
def test_rewording_a_fact_keeps_the_identity_of_the_code(arguments, identity):
    with core(f"{arguments} --vectors 1") as folder:
        assert manifest(folder)["identity"].startswith(identity)
