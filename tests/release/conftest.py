"""What `scripts/release` has put into dist/ is tested here, far from the checkout."""

import shutil

import pytest


@pytest.fixture(scope="session")
def icarus(tmp_path_factory):
    """A folder for a PATH that has Icarus Verilog, and nothing else."""
    folder = tmp_path_factory.mktemp("icarus")
    for tool in ("iverilog", "vvp"):
        (folder / tool).symlink_to(shutil.which(tool))
    return folder
