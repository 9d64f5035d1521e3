"""Generated cores under the simulators, linters and Yosys."""

import re
import shutil
import zlib

import pyslang
import pytest
from cases import KINDS, cyclic_codes, random_cases
from cores import PROGRAM, core, cyclogen, lint, manifest, run, silent, succeed
from sweep import check


def slang_diagnostics(folder, *others, timescale=None):
    options = pyslang.ast.CompilationOptions()
    options.defaultTimeScale = timescale and pyslang.TimeScale.fromString(timescale)
    compilation = pyslang.ast.Compilation(pyslang.Bag([options]))
    for path in [*manifest(folder)["rtl"], *others]:
        compilation.addSyntaxTree(pyslang.syntax.SyntaxTree.fromFile(str(folder / path)))
    engine = pyslang.DiagnosticEngine(compilation.sourceManager)
    client = pyslang.TextDiagnosticClient()
    engine.addClient(client)
    engine.setWarningOptions(["default", "extra"])
    for diagnostic in compilation.getAllDiagnostics():
        engine.issue(diagnostic)
    return client.getString()


# Every sixth kind is among the quick tests.
SAMPLED = [
    pytest.param(arguments, marks=[pytest.mark.slow] if at % 6 else [])
    for at, arguments in enumerate(KINDS)
]


@pytest.mark.parametrize("arguments", SAMPLED)
def test_every_kind_passes_and_is_clean_for_every_front_end(arguments):
    with core(arguments) as folder:
        lint(folder)
        assert slang_diagnostics(folder) == ""
        sources = manifest(folder)["rtl"]
        script = "hierarchy; proc; check -assert; synth -run :fine; select -assert-none t:$dlatch"
        silent(["yosys", "-q", "-p", f"read_verilog {' '.join(sources)}; {script}"], folder)
        lines = [line for path in sources for line in (folder / path).read_text().splitlines()]
        assert max(map(len, lines)) <= 100
        assert "PASS" in cyclogen("sim", folder)


@pytest.mark.parametrize("code", ["secded --k 32", "dected --k 16", "rs --n 15 --k 13"])
def test_a_clockless_decoder_with_its_optional_outputs(code):
    options = "--data-width word --error-out --keep-parity --only decode_word --vectors 64"
    assert "PASS dut_decode_word" in check(f"--code {code} {options}")


@pytest.mark.slow
@pytest.mark.parametrize("n", range(2, 16))
def test_every_short_cyclic_code(n):
    codes = cyclic_codes(n)
    assert codes
    for g, _, _ in codes:
        assert "PASS dut_decoder" in check(f"--poly {g} --n {n} --vectors 48")


@pytest.mark.slow
@pytest.mark.parametrize("arguments", list(random_cases(seed=1, count=24)))
def test_random_parameters(arguments):
    assert "PASS" in check(f"{arguments} --vectors 12")


@pytest.mark.slow
@pytest.mark.parametrize("half", [0, 1])
def test_the_whole_crc_catalogue_gives_its_check_values(half):
    lines = cyclogen("list").split("aliases\n")[1].splitlines()
    assert len(lines) == 2 * 119
    for names, model in zip(lines[2 * half :: 4], lines[2 * half + 1 :: 4], strict=True):
        with core(f"--code {names.split(',')[0]} --vectors 2") as folder:
            after_nine_bytes = (folder / "tb/dut_crc_expected.hex").read_text().splitlines()[10]
            assert int(after_nine_bytes[2:], 16) == int(model.split("check=")[1], 16)
            assert "PASS dut_crc:" in cyclogen("sim", folder)


def test_the_stated_commands_run_both_simulators_and_fail_on_a_fault():
    with core("--poly 13 --n 7") as folder:
        commands = (folder / "README.md").read_text().split("```sh\n")[1].split("```")[0]
        for command in commands.splitlines():
            assert succeed(["sh", "-c", command], folder).count("PASS") == 5
        path = folder / "rtl/dut_gf_add.v"
        path.write_text(path.read_text().replace("a ^ b", "a | b"))
        assert run(["sh", "-c", commands.splitlines()[0]], folder).returncode != 0
        done = run([PROGRAM, "sim", folder])
        assert done.returncode == 1
        assert "row 1 of tb/dut_gf_add_expected.hex: expected 0, got 7" in done.stdout


def test_verilator_with_fresh_vectors_in_a_path_with_spaces(tmp_path):
    folder = tmp_path / "my cores" / "it's $here"
    cyclogen("--code rs --n 15 --k 9 --name rs -o", folder)
    report = cyclogen("sim --simulator verilator --vectors 3000 --seed 5", folder)
    assert "PASS rs_decoder: 3000 received words" in report


@pytest.mark.slow
def test_the_longest_sums_survive_verilators_optimizer():
    with core("--code CRC-32 --data-width 1024") as folder:
        sources = ["rtl/dut_crc_step.v", *manifest(folder)["testbench"]["sources"]]
        quick = ["-MAKEFLAGS", "OPT_FAST=-O0", "-MAKEFLAGS", "OPT_GLOBAL=-O0"]
        top = ["--top-module", "dut_crc_step_tb", "-o", "sim"]
        succeed(["verilator", "--binary", *quick, *top, *sources], folder)
        assert "PASS dut_crc_step" in succeed([folder / "obj_dir/sim"], folder)


def test_waves_and_the_netlist_with_its_block_ram():
    with core("--code bch --n 63 --t 3 --vectors 4") as folder:
        assert "PASS dut_decoder" in cyclogen("sim --netlist --waves", folder)
        assert "RDATA" in (folder / "dut.vcd").read_text()


def test_a_short_vector_file_fails():
    with core("gf --m 4") as folder:
        (folder / "tb/dut_gf_inv_expected.hex").write_text("1_8\n")
        assert run([PROGRAM, "sim", folder]).returncode == 1


def test_the_step_function_survives_synthesis():
    cases = [("CRC-32/MPEG-2", 0x4AC9A203), ("CRC-32", zlib.crc32(b"\1") ^ 0xFFFFFFFF)]
    for name, expected in cases:
        with core(f"--code {name}") as folder:
            script = "synth -auto-top; eval -set crc_in 32'hffffffff -set data 1 -show crc_out"
            log = succeed(["yosys", "-p", script, "rtl/dut_crc_step.v"], folder)
            value = log.split("\\crc_out = ")[1].split(".")[0]
            assert (int(value[3:], 2) if "'" in value else int(value)) == expected


def test_two_cores_compile_together_and_one_may_be_a_single_file(tmp_path):
    cyclogen("--code rs --n 15 --k 9 --name first -o", tmp_path / "a")
    cyclogen("--code rs --n 31 --k 25 --name second --single-file -o", tmp_path / "b")
    lint(tmp_path / "b")
    shutil.copy(tmp_path / "b/rtl/second.v", tmp_path / "a")
    silent(["iverilog", "-Wall", "-f", "first.f", "second.v"], tmp_path / "a")
    assert "PASS second_decoder" in cyclogen("sim --vectors 2", tmp_path / "b")


def test_both_stated_ways_make_slang_take_a_top_with_a_timescale():
    top = "`timescale 1ns/1ps\nmodule top(output [3:0] y); dut_gf_add u(4'h1, 4'h2, y); endmodule\n"
    for flags, timescale in [("", "1ns/1ps"), ("--timescale 1ns/1ps", None)]:
        with core(f"gf --m 4 --only gf_add {flags}") as folder:
            (folder / "top.v").write_text(top)
            assert slang_diagnostics(folder, "top.v", timescale=timescale) == ""
            assert "--timescale 1ns/1ps" in (folder / "README.md").read_text()


def test_the_file_lists_work_from_another_folder(tmp_path):
    cyclogen("--poly 13 --n 7 --name ecc -o", tmp_path / "ip")
    silent(["verilator", "--lint-only", "-Wno-MULTITOP", "-F", "ip/ecc.f"], tmp_path)
    silent(["env", "ECC_DIR=ip", "iverilog", "-f", "ip/ecc_env.f"], tmp_path)


@pytest.mark.parametrize("name", ["verilator_demo", "synopsys_x", "synthesis"])
def test_no_comment_starts_with_a_name_that_is_a_pragma_word(tmp_path, name):
    link = "link --code ccsds-tm-223 --interleave 5 --crc CRC-16/IBM-3740 --framed --vectors 1"
    for at, arguments in enumerate([link, "--poly 13 --n 7", "--code CRC-32"]):
        cyclogen(f"{arguments} --name {name} -o", tmp_path / str(at))
        lint(tmp_path / str(at))
    texts = [path.read_text() for path in tmp_path.rglob("*.v")]
    assert not any(re.search(rf"//\s*{name}", text) for text in texts)


def longest_loop(folder):
    """The most steps of any generate loop, as slang unrolls them."""
    compilation, steps = pyslang.ast.Compilation(), [0]
    for path in manifest(folder)["rtl"]:
        compilation.addSyntaxTree(pyslang.syntax.SyntaxTree.fromFile(str(folder / path)))

    def count(node):
        if isinstance(node, pyslang.ast.GenerateBlockArraySymbol):
            steps.append(len(node.entries))

    compilation.getRoot().visit(count)
    return max(steps)


@pytest.mark.slow
def test_a_generate_loop_over_thousands_of_lanes_is_cut_into_groups():
    with core("--code bch --m 13 --k 4096 --t 2 --data-width 2048 --only decoder") as folder:
        assert 0 < longest_loop(folder) <= 1000


@pytest.mark.slow
@pytest.mark.parametrize(
    "arguments",
    [
        "--code fire --burst 3 --n 1100 --data-width 1024 --only decoder",
        "--code hamming --k 1001 --data-width word --lsb-first --only encode_word",
    ],
)
def test_loops_in_groups_reach_every_lane(arguments):
    assert "PASS" in check(f"{arguments} --vectors 4")
