"""Cores in users' own tools."""

import shutil

import pytest
from cores import PROGRAM, ROOT, core, cyclogen, run, succeed, texts


@pytest.mark.slow
def test_fusesoc_runs_the_sim_and_lint_targets(tmp_path):
    with core("--poly 13 --n 7") as folder:
        start = ["fusesoc", "--cores-root", folder, "run", "--target"]
        assert succeed([*start, "sim", "cyclogen:cores:dut"], tmp_path).count("PASS") == 5
        assert "--lint-only" in succeed(
            [
                "sh",
                "-c",
                '"$@" && cat build/*/lint*/*.vc',
                "-",
                *start,
                "lint",
                "cyclogen:cores:dut",
            ],
            tmp_path,
        )


@pytest.mark.parametrize("name", ["plain", "_odd__name_"])
def test_ghdl_analyses_the_package(tmp_path, name):
    cyclogen(f"--code CRC-16 --name {name} -o", tmp_path)
    succeed(["ghdl", "-a", f"{name}_pkg.vhd"], tmp_path)
    assert name in succeed(["ghdl", "--dir"], tmp_path)


@pytest.mark.parametrize(
    "stand_in",
    [
        "proc add_files {flag files} {puts [file exists [lindex $files 0]]}",
        "proc set_global_assignment {flag kind file} {puts [file exists $file]}",
    ],
)
def test_the_tcl_names_every_source(tmp_path, stand_in):
    cyclogen("--poly 13 --n 7 --name dut -o", tmp_path / "a [b] $c")
    script = f"{stand_in}\nsource {{a [b] $c/dut.tcl}}\n"
    sources = list(tmp_path.glob("*/rtl/*.v"))
    assert succeed(["tclsh"], tmp_path, stdin=script).split() == ["1"] * len(sources)


@pytest.mark.slow
def test_cocotb_drives_crc_reed_solomon_and_packet_cores(tmp_path):
    assert "all 5 passed" in succeed(
        ["env", f"CYCLOGEN={PROGRAM}", "python3", ROOT / "testbenches/cocotb/run.py", tmp_path]
    )


@pytest.mark.slow
def test_the_example_goes_through_place_and_route(tmp_path):
    project = shutil.copytree(ROOT / "examples/icestick", tmp_path / "icestick")
    assert "PASS" in succeed(["make", "-B", f"CYCLOGEN={PROGRAM}"], project)
    assert (project / "build/top.bin").stat().st_size > 0


LINK = 'kind = "link"; code = "rs"; n = 20; k = 16; m = 8; crc = "CRC-8"; vectors = 2; '


def project(folder, keys):
    table = f'[[core]]; out = "built"; {keys}'.replace("; ", "\n")
    (folder / "cyclogen.toml").write_text(table)
    return run([PROGRAM, "build"], folder)


@pytest.mark.parametrize(
    ("keys", "flags"),
    [
        ('code = "CRC-8"; crc-seed = 0x55', "--code CRC-8 --crc-seed 0x55"),
        (LINK + "marker = 0x03_47_76", "--marker 034776"),
        (LINK + "marker = 0b0000_0011_0100_0111_0111_0110", "--marker 034776"),
    ],
)
def test_an_integer_in_a_project_file_keeps_its_base_and_its_length(tmp_path, keys, flags):
    link = "link --code rs --n 20 --k 16 --m 8 --crc CRC-8 --vectors 2" if LINK in keys else ""
    cyclogen(f"{link} {flags} -o", tmp_path / "expected")
    assert project(tmp_path, keys).returncode == 0
    assert texts(tmp_path / "built") == texts(tmp_path / "expected")


@pytest.mark.parametrize("marker", ["0b1110010110", "0o165620"])
def test_a_marker_that_is_not_whole_hex_digits_is_refused(tmp_path, marker):
    done = project(tmp_path, f"{LINK}marker = {marker}")
    assert (done.returncode, "not whole hex digits" in done.stderr) == (2, True)


def test_the_package_has_every_template():
    packaged = succeed(["cargo", "package", "--list", "--allow-dirty"], ROOT).split()
    needed = [
        *ROOT.glob("templates/**/*.*"),
        *ROOT.glob("testbenches/*.v"),
        *ROOT.glob("src/**/*.*"),
    ]
    assert {str(path.relative_to(ROOT)) for path in needed} <= set(packaged)
