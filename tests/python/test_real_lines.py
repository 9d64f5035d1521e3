"""A slice of the sweep's part `lines`, which runs a transmitter into its receiver."""

import pytest
import real_lines
from cores import FailureError, core, spoil
from crossings import check_constraints, paths_between
from line_models import CODES

SHORT = {"code": next(iter(CODES)), "crc": "none", "marker": "faf320", "status": ""}


@pytest.mark.slow
@pytest.mark.parametrize(
    "choice",
    [
        SHORT | {"line-width": "7", "continuous": ""},
        # This payload side is too narrow, so the check follows the refusal's fix.
        SHORT | {"line-width": "20", "data-width": "4", "line-msb-first": ""},
    ],
    ids=real_lines.call,
)
def test_a_link_on_a_real_line(choice):
    real_lines.check(choice)


@pytest.mark.slow
def test_the_end_of_a_packet_does_not_pass_for_a_marker(tmp_path):
    """One of these payloads encodes to bits that, with the zeros after them, are within
    three bits of the marker."""
    code = next(own for own in CODES if "--n 22 --k 14" in own)
    choice = SHORT | {"code": code, "sequence": "prbs31", "flywheel": "0", "idle": "5axxc3"}
    choice = real_lines.accepted(choice | {"line-width": "64", "continuous": ""}, tmp_path)
    link = real_lines.model_of(choice, real_lines.payload_width(choice, tmp_path))
    real_lines.Trial(tmp_path, link).unchanging()


@pytest.mark.slow
def test_every_path_between_the_clocks_has_a_limit():
    with core("link --standard ccsds-tc --line-clock --vectors 1") as folder:
        check_constraints(folder)
        spoil(folder / "dut.xdc", "read_meta_gray_reg", "read_sees_gray_reg")
        with pytest.raises(FailureError, match="has no limit from"):
            check_constraints(folder)


def test_a_path_between_the_clocks_is_found_through_deep_logic_with_a_loop():
    far, near, end = (
        (frozenset([name]), clock)
        for name, clock in [("far", "line_clk"), ("near", "clk"), ("end", "clk")]
    )
    chain = {bit: (bit - 1, 1) for bit in range(3, 5000)} | {2: (0, 4999)}
    assert paths_between({0: far, 1: near}, chain, [(end, (4000,))]) == {(far, end)}
