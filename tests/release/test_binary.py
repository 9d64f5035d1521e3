"""The self-contained Linux program."""

import shutil

import pytest
from cores import ROOT, cyclogen, succeed, texts


@pytest.fixture
def program(tmp_path):
    (built,) = ROOT.glob("dist/cyclogen-*-linux")
    return shutil.copy(built, tmp_path / "cyclogen")


def test_it_loads_no_library(program):
    headers = succeed(["readelf", "--program-headers", "--dynamic", program])
    assert "LOAD" in headers
    assert "INTERP" not in headers
    assert "NEEDED" not in headers


def test_it_generates_and_simulates_with_only_icarus(program, icarus, tmp_path):
    call = ["env", "-i", f"PATH={icarus}", program, "--poly", "13", "--n", "7", "--sim"]
    assert "PASS cyclic_7_4_decoder" in succeed(call, tmp_path)
    cyclogen("--poly 13 --n 7 -o", tmp_path / "expected")
    assert texts(tmp_path / "generated/cyclic_7_4") == texts(tmp_path / "expected")
