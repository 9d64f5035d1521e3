"""A slice of the sweeps of scramblers, and of links that find their frames."""

import judges
import pytest
import slips
from sweep import covered_ports, port_cases

SEQUENCES, MARKERS, STANDARDS = (
    port_cases(part, seed=1) for part in ("sequences", "markers", "standards")
)


# Icarus may take minutes at 512 bits, so those are left to the sweep.
@pytest.mark.parametrize("arguments", [one for one in SEQUENCES if "width 512" not in one][::14])
def test_pairs_of_flags_of_scramblers(arguments):
    covered_ports(arguments, SEQUENCES[arguments], tools=False)


@pytest.mark.parametrize("arguments", [case for case in MARKERS if "--n 46" in case][:3])
def test_pairs_of_flags_of_links_with_a_marker(arguments):
    covered_ports(arguments, MARKERS[arguments], tools=False)


@pytest.mark.parametrize("standard", ["dvb", "baser"])
def test_a_standard_by_its_own_rules(standard):
    arguments = next(case for case in STANDARDS if standard in case)
    covered_ports(arguments, STANDARDS[arguments], tools=False)


def test_no_slip_lets_a_wrong_frame_pass():
    slips.check_ccsds("", 8, step=7)


def test_ccsds_against_libfec():
    judges.check_libfec(8, 3, 17, "ccsds")
