"""`cyclogen synth` and `cyclogen prove`."""

import json

import pytest
from cores import PROGRAM, core, cyclogen, run, spoil

# LUT4 under Debian's Yosys 0.23. Lower a figure when the generator improves.
RECORDED_LUTS = [
    ("--code CRC-32 --data-width 32", "crc", 148),
    ("--poly 721 --n 15 --no-backpressure", "decoder", 54),
    ("--poly 1701317 --n 63 --no-backpressure", "decoder", 125),
    ("--code bch --n 255 --t 4 --no-backpressure", "encoder", 32),
    ("--code rs --n 15 --k 11 --no-backpressure", "decoder", 155),
    ("--code rs --n 18 --k 16 --m 8 --data-width word", "decode_word", 421),
]


def figures(folder, options):
    return json.loads(cyclogen(f"synth --json {options}", folder))["modules"][0]


@pytest.mark.parametrize(("arguments", "module", "luts"), RECORDED_LUTS)
def test_small_cores_have_not_grown(arguments, module, luts):
    with core(arguments) as folder:
        assert figures(folder, f"--module {module} --no-timing")["luts"] <= luts


@pytest.mark.slow
@pytest.mark.parametrize("family", ["ice40", "ecp5", "xilinx", "gowin"])
def test_buffers_become_block_ram(family):
    for arguments, module in [
        ("--code hamming --m 10", "decoder"),
        ("interleaver --rows 8 --cols 64 --data-width 8", "interleaver"),
    ]:
        with core(arguments) as folder:
            found = figures(folder, f"--module {module} --family {family} --no-timing")
            assert found["ram_blocks"] == 1
            assert found["luts"] > 0
            assert 0 < found["flip_flops"] < 200


@pytest.mark.slow
@pytest.mark.parametrize("target", ["ice40", "ecp5", "gowin", "xilinx", "intel"])
def test_synth_takes_a_cores_own_target_and_any_other(target):
    with core(f"interleaver --rows 4 --cols 8 --target {target}") as folder:
        options = "--module interleaver --no-timing"
        assert json.loads(cyclogen(f"synth --json {options}", folder))["family"] == target
        other = "ice40" if target == "xilinx" else "xilinx"
        assert figures(folder, f"{options} --family {other}")["luts"] > 0


@pytest.mark.parametrize(
    ("flags", "in_blocks", "in_luts"),
    [
        ("--target ecp5 --ram-style block", True, False),
        ("--target ecp5 --ram-style lut", False, True),
        ("--target ecp5 --ram-style registers", False, False),
        ("--target gowin --no-lut-ram", False, False),
    ],
)
def test_an_array_goes_where_the_user_says(flags, in_blocks, in_luts):
    with core(f"interleaver --rows 4 --cols 8 --data-width 8 {flags}") as folder:
        found = figures(folder, "--module interleaver --no-timing")
        assert (found["ram_blocks"] > 0, found["lut_ram"] > 0) == (in_blocks, in_luts)


def test_a_gowin_core_leaves_yosys_free_to_use_no_lut_ram():
    with core("interleaver --rows 4 --cols 8 --target gowin") as folder:
        script = "synth_gowin -top dut_interleaver -nolutram; select -assert-none t:RAM16*"
        assert run(["yosys", "-q", "-p", script, *folder.glob("rtl/*.v")]).returncode == 0


def test_the_clock_rate_and_the_proofs_in_a_path_with_spaces(tmp_path):
    folder = tmp_path / "a b"
    cyclogen("--poly 13 --n 7 -o", folder)
    assert figures(folder, "--module encoder")["mhz"] > 0
    assert cyclogen("prove", folder).count("PASS") == 7


@pytest.mark.slow
@pytest.mark.parametrize(
    "arguments",
    [
        "--code rs --n 7 --k 3",
        "--poly 721 --n 13 --shortened --extend --parity-xor 0x5 --data-width 2 --reset async-low",
        "--poly 171 --n 15 --burst 3",
        "--poly 13 --n 7 --extend --data-width word",
        "--poly 721 --n 15 --extend --data-width word",
        "--poly 13 --n 7 --extend --data-width word --lsb-first",
        "--code rs --n 7 --k 5 --data-width word --lsb-first --only encode_word,decode_word",
        "--code CRC-32 --data-width 64",
        "gf --m 8 --field-poly 0x11b",
    ],
)
def test_all_properties_are_proved(arguments):
    with core(arguments) as folder:
        report = cyclogen("prove", folder)
    assert "PASS" in report
    assert "OPEN" not in report


@pytest.mark.slow
@pytest.mark.parametrize(
    ("arguments", "part", "right", "wrong", "module"),
    [
        ("--poly 13 --n 7", "decoder_corrector", "^ fix_error", "| fix_error", "decoder"),
        (
            "--poly 13 --n 7",
            "skid_buffer",
            "skid_reg <= out_beat",
            "skid_reg <= in_beat",
            "decoder",
        ),
        ("--poly 13 --n 7", "encoder", "remainder_reg[0] ^ feedback", "feedback", "encoder"),
        ("--poly 13 --n 7", "decoder_syndrome", "[2] = state[1]", "[2] = state[0]", "decoder"),
        ("--poly 13 --n 7 --extend", "decoder_verdict", " | scan_added)", ")", "decoder"),
        ("--poly 13 --n 7 --data-width word", "decode_word", "^ errors", "| errors", "decode_word"),
        ("--code CRC-8 --data-width 16", "crc_step", "] ^ word[", "] | word[", "crc_step"),
        ("gf --m 4", "gf_mul", "y = product", "y = product ^ {3'h0, &{a, b}}", "gf_mul"),
    ],
)
def test_a_fault_gives_a_counterexample(arguments, part, right, wrong, module):
    with core(arguments) as folder:
        spoil(folder / f"rtl/dut_{part}.v", right, wrong, times=1)
        done = run([PROGRAM, "prove", folder])
        assert done.returncode == 1
        assert f"FAIL dut_{module}" in done.stdout
        assert list(folder.glob(f"formal/dut_{module}_*.vcd"))


def test_a_word_wide_decoder_with_a_fifo_is_proved_from_a_reset():
    arguments = "--code rs --m 5 --n 7 --k 3 --first-root 1 --data-width word --count-bits"
    with core(f"{arguments} --only decoder") as folder:
        assert (folder / "rtl/dut_decoder_buffer.v").exists()
        assert "20399 patterns, for one word just after a reset" in cyclogen("prove", folder)
    with core("--code secded --k 32 --only decoder") as folder:
        assert " patterns; covered" in cyclogen("prove", folder)


def test_a_fault_for_one_message_is_not_lost_in_the_cut():
    """The cut hides the syndrome's logic from the last step, so the lemma has to see this."""
    with core("--poly 721 --n 15 --data-width word --only decode_word") as folder:
        right = "syndrome_next(in_data)"
        spoil(
            folder / "rtl/dut_decode_word_syndrome.v",
            right,
            f"{right} ^ {{7'h0, &in_data}}",
            times=1,
        )
        assert "FAIL dut_decode_word" in run([PROGRAM, "prove", folder]).stdout


def test_an_empty_proof_fails():
    with core("gf --m 3") as folder:
        path = folder / "formal/dut_gf_add_result.v"
        path.write_text(path.read_text().replace("endmodule", "always @* assume (0);\nendmodule"))
        assert "the proof is empty" in run([PROGRAM, "prove", folder]).stdout


def test_what_is_out_of_reach_says_why():
    with core("--code hamming --m 6") as folder:
        assert "out of reach: a word of 63 bits is too long" in cyclogen("prove", folder)
