"""Protected RAMs and FIFOs, and Hsiao's code: a slice of their sweep, proofs and synthesis."""

import json

import pytest
from cores import PROGRAM, core, cyclogen, run, spoil
from sweep import covered_ports, port_cases

RAMS, FIFOS, HSIAO = (port_cases(part, seed=1) for part in ("rams", "fifos", "hsiao"))
GUARDED = "ram --code hsiao --k 16 --words 4 --byte-write --scrub --address-check --only ram"
# Each guard, and the text that takes it out.
GUARDS = {
    "forwarding": ("forward_reg ? forwarded_reg : mem_rd_data", "mem_rd_data"),
    "no read of a word being written": ("reads && !collides", "reads"),
    "no byte write to a bad word": ("late_merge_reg && was_sound_reg", "late_merge_reg"),
    "no access during a byte write": ("(open_reg && !partial)", "open_reg"),
    "no repair of a bad word": ("scrub_answer && q_corrected", "scrub_answer"),
    "no repair after a write": ("repairs && !overwritten", "repairs"),
    "no repair just after a write": (" || (write_reg && address_reg == walk_reg)", ""),
    "no repair after a byte write": ("(overwritten || fetch_reg)", "overwritten"),
    "zeros after a reset": ("write_reg <= filling_reg || ", "write_reg <= "),
    "the address's mask": ("address_mask(data_addr_reg)", "address_mask(2'd0)"),
}


@pytest.mark.slow
@pytest.mark.parametrize("arguments", [*RAMS][:8])
def test_pairs_of_flags_of_rams(arguments):
    covered_ports(arguments, RAMS[arguments], tools=False)


@pytest.mark.slow
@pytest.mark.parametrize("arguments", [*FIFOS][:4])
def test_pairs_of_flags_of_fifos(arguments):
    covered_ports(arguments, FIFOS[arguments])


@pytest.mark.parametrize("arguments", [[*HSIAO][k - 1] for k in (1, 8, 32, 57, 64, 128)])
def test_hsiaos_code_is_the_manuals_and_is_proved(arguments):
    covered_ports(arguments, HSIAO[arguments])


@pytest.mark.slow
@pytest.mark.parametrize(
    "arguments",
    [
        GUARDED,
        "ram --k 32 --words 16 --byte-write --scrub",
        "ram --k 8 --words 1000000 --single-port --external --pipeline 1 --reset async-low",
        "--code secded --k 128",
        "--code dected --k 64 --only encode_word,decode_word",
        "--code rs --m 8 --n 18 --k 16 --data-width word --lsb-first --only decode_word",
    ],
)
def test_nothing_is_left_open(arguments):
    with core(arguments) as folder:
        report = cyclogen("prove", folder)
    assert "PASS" in report
    assert "OPEN" not in report


@pytest.mark.slow
@pytest.mark.parametrize("guard", GUARDS)
def test_the_proof_fails_without_each_guard(guard):
    with core(GUARDED) as folder:
        spoil(folder / "rtl/dut_ram.v", *GUARDS[guard])
        assert "FAIL dut_ram" in run([PROGRAM, "prove", folder]).stdout
        assert (folder / "formal/dut_ram_result.vcd").exists()


@pytest.mark.parametrize(
    ("part", "right", "wrong"),
    [
        ("decode_word", "^ errors", "^ {errors[63:1], 1'b0}"),
        ("decode_word", "^ errors", "| errors"),
        ("decode_word", "|checks && !one_error", "|checks[7:1] && !one_error"),
        ("encode_word", "encode(message)", "encode(message) ^ {71'h0, message[40]}"),
    ],
)
def test_a_fault_in_a_wide_word_gives_a_counterexample(part, right, wrong):
    with core(f"--code secded --k 64 --only {part}") as folder:
        spoil(folder / f"rtl/dut_{part}.v", right, wrong)
        assert f"FAIL dut_{part}" in run([PROGRAM, "prove", folder]).stdout
        assert (folder / f"formal/dut_{part}_result.vcd").exists()


def test_a_check_that_is_not_linear_is_never_proved():
    with core("--code secded --k 64 --only decode_word") as folder:
        rare = "check(codeword) ^ {7'h0, &codeword[71:8]}"
        spoil(folder / "rtl/dut_decode_word.v", "check(codeword)", rare)
        report = run([PROGRAM, "prove", "--time-limit", "5", folder]).stdout
    assert report.startswith(("OPEN", "FAIL"))


@pytest.mark.slow
@pytest.mark.parametrize("target", ["ice40", "ecp5", "gowin", "xilinx", "intel"])
@pytest.mark.parametrize("ports", ["", "--single-port"])
def test_the_array_becomes_block_ram(target, ports):
    with core(f"ram --k 8 --words 1024 --target {target} {ports} --only ram") as folder:
        (found,) = json.loads(cyclogen("synth --json --no-timing", folder))["modules"]
    assert found["ram_blocks"] > 0
    assert found["flip_flops"] < 150


@pytest.mark.slow
@pytest.mark.parametrize("options", ["--simulator verilator", "--netlist"])
def test_a_ram_under_verilator_and_as_a_netlist(options):
    with core("ram --k 16 --words 12 --byte-write --scrub --vectors 8 --only ram") as folder:
        assert "PASS dut_ram" in cyclogen(f"sim {options}", folder)
