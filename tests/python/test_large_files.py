"""`encode --file` and `decode --file` on inputs that are shared among the processor's cores."""

import os
import select
import subprocess

import pytest
from cores import PROGRAM, model, run


@pytest.mark.parametrize(
    "call", ["encode --code rs --n 127 --k 1 --m 8", "decode --code rs --n 3 --k 1"]
)
def test_memory_stays_small_for_a_code_whose_blocks_cost_much_more_than_their_input(tmp_path, call):
    (tmp_path / "zeros").write_bytes(bytes(3 << 19))
    script = f"/usr/bin/time -f %M {PROGRAM} {call} --file zeros > /dev/null"
    done = run(["sh", "-c", script], tmp_path)
    assert done.returncode == 0
    assert int(done.stderr.split()[-1]) < 120_000


def test_a_pipe_that_pauses_gives_the_blocks_so_far():
    call = [PROGRAM, "decode", "--code", "rs", "--n", "255", "--k", "223", "--file", "-"]
    # Without a flush, the bytes after the last newline would stay in a buffer.
    coded = model("encode --code rs --n 255 --k 223", (bytes(99) + b"\n") * 700)
    # The first 64 KiB hold 257 blocks, and the last of those waits for more input.
    due, got = 256 * 223, 0
    with subprocess.Popen(call, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as process:
        process.stdin.write(coded[: 1 << 16])
        process.stdin.flush()
        while got < due and select.select([process.stdout], [], [], 30)[0]:
            piece = os.read(process.stdout.fileno(), 1 << 16)
            assert piece, "the program has ended"
            got += len(piece)
        process.kill()
    assert got == due


def test_a_lost_sector_does_not_hide_the_corrections_in_the_others(tmp_path):
    flags = "--code linux-nand-512-t8 --sectors 4"
    page = bytearray(model(f"encode {flags}", bytes(range(256)) * 8))
    page[0] ^= 0b111
    page[600:620] = bytes(20)
    (tmp_path / "page").write_bytes(page)
    done = run(["sh", "-c", f"{PROGRAM} decode {flags} --file page > data"], tmp_path)
    assert done.returncode == 1
    assert "corrected 3 in all" in done.stderr


@pytest.mark.parametrize(("word", "stdin"), [(["dump.bin"], ""), ([], "no bits\n")])
def test_bytes_that_are_taken_for_words_are_pointed_to_the_flag_for_files(tmp_path, word, stdin):
    (tmp_path / "dump.bin").write_bytes(bytes(8))
    done = run([PROGRAM, "decode", "--poly", "13", "--n", "7", *word], tmp_path, stdin)
    assert done.returncode == 2
    assert "--file" in done.stderr


def test_a_mismatch_keeps_its_exit_status_if_nobody_reads_the_output(tmp_path):
    (tmp_path / "bad").write_bytes(b"no frame with a right CRC")
    reader, writer = os.pipe()
    os.close(reader)
    call = [PROGRAM, "decode", "--code", "CRC-32", "--file", tmp_path / "bad"]
    done = subprocess.run(call, stdout=writer, stderr=subprocess.PIPE, text=True, check=False)
    os.close(writer)
    assert done.returncode == 1
    assert "mismatch" in done.stderr
