"""What lets a core close timing, and `synth` on the chips that it routes and on standard cells."""

import json
import re

import pytest
import timing
from cores import PROGRAM, core, cyclogen, manifest, run
from sweep import check

LIBERTY = "/usr/share/qflow/tech/osu018/osu018_stdcells.lib"


@pytest.mark.slow
@pytest.mark.parametrize("arguments", list(timing.handshaken_cases(seed=1, count=8)))
def test_decoders_with_registered_handshakes(arguments):
    assert "PASS" in check(arguments)


@pytest.mark.slow
@pytest.mark.parametrize(
    "code",
    [
        "rs --n 255 --k 251",
        "golay",
        "bch --m 15 --k 20000 --t 1 --data-width 8 --framed --interleave 2",
        "rs --n 31 --k 27 --interleave 3 --ram-style block",
    ],
)
def test_only_a_register_follows_a_slow_block_ram(code):
    with core(f"--code {code} --target ecp5 --only decoder --vectors 1") as folder:
        assert timing.after_block_rams(folder, "decoder") == {"TRELLIS_FF"}


@pytest.mark.parametrize(
    ("code", "is_cut"),
    [
        ("ethernet-kr4 --data-width 80", True),
        ("rs --n 255 --k 239 --data-width 64", True),
        ("rs --n 255 --k 239", False),
    ],
)
def test_a_wide_syndrome_network_has_a_register_before_its_loop(code, is_cut):
    with core(f"--code {code} --no-backpressure --target ecp5 --only decoder") as folder:
        assert ("share_reg" in (folder / "rtl/dut_decoder_syndrome.v").read_text()) == is_cut


@pytest.mark.parametrize(
    ("flags", "role"),
    [("", "crc_append"), ("--target ecp5", "crc_check"), ("--output-stage skid", "crc_check")],
)
def test_the_sinks_ready_reaches_one_register(flags, role):
    with core(f"--code CRC-8 --data-width 32 {flags} --only {role}") as folder:
        assert timing.registers_after(folder, role, "m_axis_tready") == 1


def test_outputs_can_come_straight_from_registers():
    for flags, drivers in [("", {"LUT4"}), ("--output-stage register", {"TRELLIS_FF"})]:
        with core(f"--code rs --n 7 --k 3 {flags} --only decoder") as folder:
            assert timing.output_drivers(folder, "decoder") == drivers


@pytest.mark.parametrize("target", ["ice40", "xilinx"])
@pytest.mark.parametrize(
    ("code", "bound"), [("kr4 --data-width 80", 90), ("kp4 --data-width 160", 74)]
)
def test_ethernets_decoders_are_within_intels_latency(code, bound, target):
    flags = f"--optimize latency --target {target} --only decoder --vectors 1"
    with core(f"--code ethernet-{code} {flags}") as folder:
        assert manifest(folder)["modules"][0]["latency"] < bound


@pytest.mark.slow
@pytest.mark.parametrize("target", ["ice40", "ecp5", "gowin"])
def test_the_critical_path_has_the_names_of_the_rtl(target):
    with core(f"--code rs --n 7 --k 3 --target {target} --only decoder") as folder:
        (found,) = json.loads(cyclogen("synth --json", folder))["modules"]
        text = "".join(path.read_text() for path in folder.glob("rtl/*.v"))
    path = found["critical_path"]
    assert found["routing"] == "routed"
    assert path["ns"] == pytest.approx(1000 / found["mhz"], rel=0.1)
    for end in (path["from"], path["to"]):
        assert re.search(rf"\b{end.split('.')[-1]}\b", text), end


@pytest.mark.slow
def test_the_rate_of_several_seeds_lies_in_their_range():
    with core("--code CRC-32 --data-width 32 --only crc") as folder:
        one, five = (
            json.loads(cyclogen(f"synth --json --seeds {seeds}", folder))["modules"][0]
            for seeds in (1, 5)
        )
        refused = run([PROGRAM, "synth", "--seeds", "0", folder])
    low, high = five["mhz_range"]
    assert one["mhz_range"] == [one["mhz"]] * 2
    assert low < high
    assert all(low <= found["mhz"] <= high for found in (one, five))
    assert (refused.returncode, "--seeds" in refused.stderr) == (2, True)


@pytest.mark.slow
def test_a_crc_as_wide_as_its_word_keeps_two_levels_through_synthesis():
    with core("--code CRC-32 --data-width 32 --only crc") as folder:
        (found,) = json.loads(cyclogen("synth --json --no-timing", folder))["modules"]
    assert (found["levels"], found["flip_flops"]) == (2, 32)
    assert 100 < found["luts"] <= 160


def test_a_core_that_does_not_route_in_time_fails():
    with core("--code CRC-32 --data-width 64 --target ecp5 --only crc") as folder:
        done = run([PROGRAM, "synth", "--time-limit", "1", "--json", folder])
    (found,) = json.loads(done.stdout)["modules"]
    assert (done.returncode, found["routing"], found["mhz"]) == (1, "timed-out", None)
    assert "--time-limit" in done.stderr


def test_standard_cells_have_an_area_and_a_delay():
    with core("--code hsiao --k 16 --target asic --only encode_word,decode_word") as folder:
        found = json.loads(cyclogen(f"synth --json --family asic --liberty {LIBERTY}", folder))
        encoder, decoder = found["modules"]
        assert 0 < encoder["area"] < decoder["area"]
        assert 100 < encoder["ps"] < decoder["ps"]
        for options, cause in [
            ("--family asic", "--liberty"),
            (f"--family ecp5 --liberty {LIBERTY}", "--family asic"),
            (f"--liberty {folder}/missing.lib", "cannot read"),
            (f"--liberty {folder}/README.md", "Liberty file"),
            (f"--liberty {LIBERTY} --driving-cell NONE", "no cell"),
            (f"--liberty {LIBERTY} --driving-cell a;b", "no cell"),
        ]:
            done = run([PROGRAM, "synth", *options.split(), folder])
            assert (done.returncode, done.stdout) == (2, "")
            assert cause in done.stderr
