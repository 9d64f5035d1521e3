"""The manual's worked jobs. Each page's own calls and module are simulated against a far end.

A line is a string of 0 and 1, in the order in which the bits are sent.
"""

import random
import re
from pathlib import Path

import pytest
from cores import ROOT, cyclogen, model, succeed
from pyslang.syntax import SyntaxKind, SyntaxTree

BENCH = Path(__file__).with_name("jobs_tb.v")
MARKER = f"{0x1ACFFC1D:032b}"
# The flags of a call that `encode` and `decode` do not take.
HARDWARE = r" --(line-width|data-width|only|name) \S+| --line-clock| --status"


class Job:
    def __init__(self, page):
        text = (ROOT / f"docs/guides/{page}.md").read_text()
        calls = re.findall(r"^\$ cyclogen link (.*)", re.sub(r"\\\n *", "", text), re.MULTILINE)
        self.calls = {call.split()[-1]: call for call in calls}
        (self.verilog,) = re.findall(r"```verilog\n(.*?)```", text, re.DOTALL)

    def software(self, command, core, data):
        return model(f"{command} {re.sub(HARDWARE, '', self.calls[core])}", data)

    def generate(self, folder):
        (folder / "job.v").write_text(self.verilog)
        for core, call in self.calls.items():
            cyclogen(f"link {call} --vectors 1 --out", folder / core)

    def simulate(self, folder, payloads, line, **sizes):
        """The transmitted line, each received frame with its status, and the four counts."""
        size, width = sizes["DATA_W"] // 8, sizes["LINE_W"]
        send = [int.from_bytes(beat, "little") for own in payloads for beat in cut(own, size)]
        rx = [int(beat[::-1], 2) for beat in cut(line, width)]
        for file, rows in (("send.hex", send), ("rx.hex", rx)):
            (folder / file).write_text("".join(f"{row:x}\n" for row in rows))
        sizes |= {"SEND_BEATS": len(send), "RX_BEATS": len(rx)}
        options = [f"-Pjobs_tb.{name}={value}" for name, value in sizes.items()]
        top = re.match(r"module (\w+)", self.verilog)[1]
        sources = [BENCH, "job.v", *folder.glob("*/rtl/*.v")]
        succeed(["iverilog", "-g2012", f"-DJOB={top}", *options, "-o", "run", *sources], folder)
        printed = succeed(["vvp", "-n", "run"], folder)

        def rows(kind):
            found = re.findall(rf"^{kind} (.*)", printed, re.MULTILINE)
            return [[int(word, 16) for word in row.split()] for row in found]

        frames, data = [], b""
        for beat, is_last, status in rows("received"):
            data += beat.to_bytes(size, "little")
            if is_last:
                frames, data = [*frames, (data, status)], b""
        sent = "".join(f"{beat:0{width}b}"[::-1] for (beat,) in rows("tx"))
        return sent, frames, rows("counts")[0]


def cut(whole, size):
    return [whole[at : at + size] for at in range(0, len(whole), size)]


def to_line(data):
    return "".join(f"{byte:08b}" for byte in data)


def to_capture(line):
    return bytes(int(byte.ljust(8, "0"), 2) for byte in cut(line, 8))


def flip(line, places):
    return "".join("10"[int(bit)] if at in places else bit for at, bit in enumerate(line))


def damage(line, frame_bytes, errors, rng):
    """The line's whole frames, each with `errors` wrong bytes after its marker."""
    period = len(MARKER) + 8 * frame_bytes
    frames = [frame for frame in cut(line, period) if len(frame) == period]
    starts = range(len(MARKER), period, 8)
    return [flip(f, {at + rng.randrange(8) for at in rng.sample(starts, errors)}) for f in frames]


@pytest.mark.parametrize("page", ["cubesat", "serdes"])
def test_a_job_needs_only_instantiations(page):
    members = SyntaxTree.fromText(Job(page).verilog).root.members
    assert [member.kind for member in members] == [SyntaxKind.HierarchyInstantiation] * 2


@pytest.mark.slow
def test_the_cubesat_sends_telemetry_and_receives_commands(tmp_path):
    job, rng = Job("cubesat"), random.Random(1)
    job.generate(tmp_path)
    telemetry = [b"\x47\x80" + rng.randbytes(219) for _ in range(3)]
    commands = [rng.randbytes(length) for length in (7, 15, 100, 8)]
    uplink = ""
    for command in commands:
        cltu = to_line(job.software("encode", "uplink", command))
        # Each codeblock gets one wrong bit, and each CLTU comes at another bit offset.
        wrong = {at + rng.randrange(63) for at in range(16, len(cltu) - 64, 64)}
        uplink += "01" * 32 + "0" + flip(cltu, wrong)

    sizes = {"DATA_W": 8, "LINE_W": 1, "USER_W": 8, "TX_BEATS": 9 * 4144}
    pauses = {"REST_EVERY": 300, "REST_CLOCKS": 10000}
    line, frames, counts = job.simulate(tmp_path, telemetry, uplink + "01" * 32, **sizes, **pauses)

    # A frame has 4144 coded bits. All but the first 12 of its marker's are always the same.
    sent = cut(line, 4144)[:-1]
    assert len(sent) > len(telemetry), "idle frames must fill the pauses"
    assert {frame[12:64] for frame in sent} == {f"{0x56081C971AA73D3E:064b}"[12:]}
    noisy = [flip(own, {*rng.sample(range(4144), 40), *range(900, 1000, 3)}) for own in sent]
    capture = to_capture("011" + "".join(noisy).translate(str.maketrans("01", "10")))
    assert job.software("decode", "downlink", capture) == b"".join(telemetry)

    blocks = [len(cut(command, 7)) for command in commands]
    assert [(len(data), status) for data, status in frames] == [(7 * n, n << 1) for n in blocks]
    assert all(data.startswith(own) for (data, _), own in zip(frames, commands, strict=True))
    assert counts == [len(commands), 0, sum(blocks), len(commands)]


@pytest.mark.slow
def test_the_serdes_link_carries_every_payload_to_its_far_end(tmp_path):
    job, rng = Job("serdes"), random.Random(2)
    job.generate(tmp_path)
    payloads = [rng.randbytes(230) for _ in range(6)]
    sizes = {"DATA_W": 64, "LINE_W": 64, "USER_W": 5, "REST_EVERY": 70, "REST_CLOCKS": 70}
    near = {"CLK_HALF": 97, "TX_HALF": 100, "RX_HALF": 101, "TX_BEATS": 560}
    line, _, _ = job.simulate(tmp_path, payloads, "0", **sizes, **near)

    sent = damage(line, 250, 8, rng)
    kinds = "".join("d" if frame.startswith(MARKER) else "i" for frame in sent)
    assert "did" in re.sub("i+", "i", kinds), "idle frames must fill the pauses"
    noisy = "0" * 37 + "".join(sent)
    assert job.software("decode", "serdes", to_capture(noisy)) == b"".join(payloads)

    # The far end recovers the near end's transmit clock, and its own clk is slower than that.
    far = {"CLK_HALF": 103, "TX_HALF": 101, "RX_HALF": 100, "TX_BEATS": 800}
    _, frames, counts = job.simulate(tmp_path, payloads[:1], noisy, **sizes, **far)
    assert [(data[:230], status) for data, status in frames] == [(own, 8 << 1) for own in payloads]
    assert counts == [len(payloads), 0, 8 * len(payloads), 0]
