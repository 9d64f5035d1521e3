"""`encode --file` and `decode --file` on inputs that are shared among the processor's cores."""

import pytest
from cores import PROGRAM, run


@pytest.mark.parametrize(
    "call", ["encode --code rs --n 127 --k 1 --m 8", "decode --code rs --n 3 --k 1"]
)
def test_memory_stays_small_for_a_code_whose_blocks_cost_much_more_than_their_input(tmp_path, call):
    (tmp_path / "zeros").write_bytes(bytes(3 << 19))
    script = f"/usr/bin/time -f %M {PROGRAM} {call} --file zeros > /dev/null"
    done = run(["sh", "-c", script], tmp_path)
    assert done.returncode == 0
    assert int(done.stderr.split()[-1]) < 120_000
