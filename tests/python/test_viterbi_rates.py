"""`ber` for a convolutional code, alone and as the inner code of a link."""

import json
import os
import subprocess
from xml.etree import ElementTree

import numpy as np
import pytest
from cores import PROGRAM, cyclogen, run

SMALL = "--code convolutional --poly 7,5"


def points(arguments):
    return json.loads(cyclogen(f"ber {arguments} --json"))["points"]


def piped(call, data):
    call = [PROGRAM, *call.split(), "--file", "-"]
    return subprocess.run(call, input=data, capture_output=True, check=False)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("link", "rate", "payload", "ebn0"),
    [
        ("--standard ccsds-tm --interleave 2 --inner 7,5 --differential", 223 / 510, 446, 2.7),
        ("--standard dvb --inner 7,5 --pattern 1110", 188 / 306, 188, 3.3),
    ],
)
def test_a_links_fer_is_what_decode_cannot_correct_in_numpys_noise(link, rate, payload, ebn0):
    report = json.loads(cyclogen(f"ber {link} --soft 4 --ebn0 {ebn0} --json"))
    amplitude = float(report["curves"][0]["name"].split("amplitude ")[1].split(",")[0])
    rng, frames = np.random.default_rng(1), 400
    sent = [b"\x47" + rng.bytes(payload - 1) for _ in range(frames)]
    bits = np.unpackbits(bytearray(piped(f"encode {link}", b"".join(sent)).stdout))
    samples = 1.0 - 2 * bits + rng.normal(0, (0.5 / rate / 10 ** (ebn0 / 10)) ** 0.5, len(bits))
    values = np.clip(np.rint(amplitude * samples), -7, 7).astype(np.int8)
    remarks = piped(f"decode {link} --soft 4", values.tobytes()).stderr
    lost = remarks.count(b"it is uncorrectable") / frames
    assert 0.1 < lost < 0.7
    assert report["points"][0]["fer"] == pytest.approx(lost, rel=0.35)


def test_the_figures_depend_on_the_seed_and_not_on_the_cores():
    call = [PROGRAM, "ber", "--code", "golay", "--inner", "7,5", "--ebn0", "3,5", "--json"]
    one, three = (
        subprocess.check_output(call, env={**os.environ, "RAYON_NUM_THREADS": cores})
        for cores in "13"
    )
    assert one == three != subprocess.check_output([*call, "--seed", "2"])


def test_every_output_says_which_rates_rest_on_few_errors_or_are_bounds(tmp_path):
    call = f"{SMALL} --soft 3 --ebn0 2,5.5,9 --words 200"
    done = run([PROGRAM, "ber", *call.split(), "--plot", tmp_path / "a.svg"])
    assert ["?" in row for row in done.stdout.splitlines()[2:]] == [False, True, True]
    assert all(text in done.stderr for text in ["fewer than 10", "--words", "union bound"])
    many, few, none = points(call)
    assert [own["simulated"]["few_errors"] for own in (many, few, none)] == [False, True, True]
    assert "union_bound" not in many
    assert few["ber"] > none["union_bound"] > none["ber"] == 0
    labels = list(ElementTree.parse(tmp_path / "a.svg").getroot().itertext())
    assert (labels.count("+"), labels.count("?")) == (2, 2)


def test_a_shallow_traceback_and_puncturing_each_cost_errors():
    flags = ["", "--traceback 8", "--rate 3/4"]
    usual, shallow, punctured = (
        points(f"--code conv-dvb --soft 4 --ebn0 2.5 --errors 30 {own}")[0]["ber"] for own in flags
    )
    assert min(shallow, punctured) > 5 * usual


@pytest.mark.parametrize(
    ("call", "advice"),
    [
        ("ber --code conv-ccsds --soft 4 --ber 0.01", "--ebn0"),
        ("ber --code conv-ccsds --crc CRC-32 --ebn0 3", "drop --crc"),
        ("ber --code conv-ccsds --inner 7,5 --ebn0 3", "drop --inner"),
        ("ber --code dvb-rs --differential --ebn0 3", "without --inner"),
        ("ber --standard baser --inner 7,5 --ebn0 3", "drop --inner"),
        ("ber --standard dvb --soft 4 --ebn0 3", "add --inner"),
        ("ber --code dvb-rs --inner 7,5 --interleave 99999999 --ebn0 3", "1 to 5140"),
        ("search --code conv-ccsds --k 8 --t 1", "bch, rs"),
        ("identify --family convolutional 1acffc1d", "possible values"),
    ],
)
def test_what_has_no_answer_is_refused(call, advice):
    done = run([PROGRAM, *call.split()])
    assert (done.returncode, advice in done.stderr) == (2, True), done.stderr
