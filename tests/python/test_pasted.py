"""The output of the real tools, as a user would paste it."""

import random
import subprocess
import zlib

import pytest
from cores import PROGRAM, run

# Text that looks like hex and like a comment, rows that repeat, and a length that fills no word.
DATA = b"12 34 ab|<>#//\xff." + bytes(range(0x30, 0x40)) + bytes(64) + b"cd ef 01"[:7] + b"12"
PACKET = "od -Ax -tx1 -v {} | text2pcap -q -l 147 - {}.pcap >/dev/null 2>&1 && "
GDB = (
    "xxd -i -n buf {} > {}.c && gcc -g -c {}.c -o {}.o && gdb -batch -ex 'set print elements 0' -ex"
)
DUMPS = [
    "xxd {}",
    "xxd -g1 {}",
    "xxd -g4 -u -c 32 {}",
    "xxd -e {}",
    "xxd -a {}",
    "xxd -b {}",
    "xxd -d {}",
    "xxd -o 4096 {}",
    "xxd -i {}",
    "xxd -i < {}",
    "hexdump -C {}",
    "hexdump -b {}",
    "od -tx1 {}",
    "od -Ax -tx1z {}",
    "od -Ad -tu1 {}",
    "od -b {}",
    PACKET + "tshark -r {}.pcap -x 2>/dev/null",
    PACKET + "tshark -r {}.pcap -V -x 2>/dev/null | grep -v 'Data'",
    "od -Ax -tx1 -v {} | text2pcap -q - {}.pcap >/dev/null 2>&1 && tcpdump -n -XX -r - < {}.pcap",
    "od -Ax -tx1 -v {} | text2pcap -q - {}.pcap >/dev/null 2>&1 && tcpdump -n -xx -r - < {}.pcap",
    GDB + " 'x/SIZExb buf' {}.o",
    GDB + " 'x/SIZEub buf' {}.o",
    GDB + " 'p/x buf' {}.o",
    'python3 -c \'print(open("{}", "rb").read())\'',
    "python3 -c 'print(list(open(\"{}\", \"rb\").read()) + [100])' | sed 's/, 100]/]/'",
]
SWAPPED = ["od -x {}", "od {}", "od -Ax -tx4 {}", "hexdump {}", "hexdump -x {}"]


def dumped(tmp_path, tool, data):
    (tmp_path / "f").write_bytes(data)
    command = tool.replace("{}", "f").replace("SIZE", str(len(data)))
    return subprocess.run(
        command, shell=True, cwd=tmp_path, check=True, capture_output=True, text=True
    ).stdout


def crc_of(text, *flags):
    done = run([PROGRAM, "encode", "--code", "crc32", "--hex", "-", *flags], stdin=text)
    assert done.returncode == 0, done.stderr
    return int(done.stdout, 16), done.stderr


@pytest.mark.parametrize("tool", [*DUMPS, "xxd -p {}", "od -An -tx1 -v {}"])
def test_a_dump_gives_the_bytes_of_its_file(tmp_path, tool):
    crc, remarks = crc_of(dumped(tmp_path, tool, DATA))
    assert crc == zlib.crc32(DATA)
    assert "warning" not in remarks


@pytest.mark.parametrize("tool", SWAPPED)
def test_words_are_warned_of_until_their_order_is_given(tmp_path, tool):
    text = dumped(tmp_path, tool, DATA)
    assert "--endian little" in crc_of(text)[1]
    crc, remarks = crc_of(text, "--endian", "little")
    assert crc == zlib.crc32(DATA)
    assert "warning" not in remarks


@pytest.mark.parametrize("tool", [*DUMPS[:1], *DUMPS[8:13], DUMPS[16], DUMPS[18], "xxd -p {}"])
def test_identify_takes_a_dump_for_a_sample(tmp_path, tool):
    rng = random.Random(tool)
    payloads = [rng.randbytes(size) for size in (20, 20, 20, 35, 61, 13)]
    frames = [data + zlib.crc32(data).to_bytes(4, "little") for data in payloads]
    text = "".join(dumped(tmp_path, tool, frame) for frame in frames)
    done = run([PROGRAM, "identify", *(["--wrap", "30"] if " -p" in tool else [])], stdin=text)
    assert done.stdout.startswith("cyclogen --code CRC-32/ISO-HDLC\nThis reproduces 6 of 6")


def test_a_logic_analysers_decoder(tmp_path):
    bits = [level for byte in DATA for level in (0, *(byte >> at & 1 for at in range(8)), 1)]
    samples = bytes(level for level in [1, 1, *bits, 1] for _ in range(8))
    tool = (
        "sigrok-cli -I binary:numchannels=1:samplerate=76800 -i {}"
        " -P uart:rx=0:baudrate=9600 -A uart=rx-data"
    )
    assert crc_of(dumped(tmp_path, tool, samples))[0] == zlib.crc32(DATA)


@pytest.mark.parametrize("address", [0, 0xFFF8, 0x1FFF8, 0x0800FFF8])
@pytest.mark.parametrize("form", ["ihex", "srec", "verilog"])
def test_an_image_from_objcopy_gives_the_bytes_of_its_file(tmp_path, form, address):
    tool = f"objcopy -I binary -O {form} --change-addresses {address} {{}} out && cat out"
    crc, remarks = crc_of(dumped(tmp_path, tool, DATA))
    assert crc == zlib.crc32(DATA)
    assert f"addresses {address:#x} to {address + len(DATA) - 1:#x}" in remarks
    assert "warning" not in remarks


def test_readmemh_text_is_read_as_a_simulator_reads_it(tmp_path):
    text = "@4 dead_BEEF /* @0\n 55 */ 7 // 66\n@1 0102_0304\n@5 00_0809\n"
    (tmp_path / "load.v").write_text(
        'module load; reg [31:0] m [0:5]; integer i; initial begin $readmemh("f", m);'
        ' for (i = 1; i < 6; i = i + 1) $display("word %h", m[i]); end endmodule'
    )
    tool = "iverilog -o load load.v && vvp load | sed -n 's/^word //p'"
    memory = bytes.fromhex(dumped(tmp_path, tool, text.encode()).replace("x", "f"))
    assert crc_of(text, "--fill", "ff", "--endian", "big")[0] == zlib.crc32(memory)


def sealed(count, size):
    rng = random.Random(size)
    payloads = [rng.randbytes(size) for _ in range(count)]
    return [data + zlib.crc32(data).to_bytes(4, "little") for data in payloads]


def assert_identified(text, *flags):
    done = run([PROGRAM, "identify", "--family", "crc", *flags], stdin=text)
    answer = " ".join(["cyclogen --code CRC-32/ISO-HDLC", *flags])
    assert done.stdout.startswith(f"{answer}\nThis reproduces 6 of 6")
    assert "warning" not in done.stderr


def test_identify_cuts_an_image_into_records(tmp_path):
    text = dumped(tmp_path, "objcopy -I binary -O ihex {} out && cat out", b"".join(sealed(6, 20)))
    assert_identified(text, "--record", "24")


@pytest.mark.parametrize("layout", ["0185 Rx 8 {spaced}", "185#{packed}", "00000101#{packed}"])
def test_identify_takes_a_can_frame_for_a_sample(layout):
    lines = [layout.format(spaced=frame.hex(" "), packed=frame.hex()) for frame in sealed(6, 4)]
    assert_identified("\n".join(lines))


SOFT = [PROGRAM, "decode", "--poly", "13", "--n", "7", "--soft", "4", "--chase", "2"]


@pytest.mark.parametrize(
    "negative",
    ["-{}", "({})", '"({}.00)"', "( {} )", "{}-", "- {}", "\N{MINUS SIGN}{}", "\N{EN DASH}{}"],
)
def test_a_soft_value_keeps_its_sign(negative):
    values = [negative.format(-v) if v < 0 else str(v) for v in (-7, -7, 7, -7, -1, -1, -7)]
    lines = [",".join(values), "\t".join(values), f"({', '.join(values)})"]
    assert run(SOFT, stdin="\n".join(lines)).stdout == "1101 corrected 2 at x^2, x^1\n" * 3


@pytest.mark.parametrize(
    ("call", "word"), [(SOFT, "(7),(-7),(7),(7),(1),(1),(7)"), (SOFT[:6], "(1),(1),1,(1),1,1,(1)")]
)
def test_brackets_that_may_be_signs_are_not_dropped(call, word):
    done = run(call, stdin=word)
    assert (done.returncode, "spreadsheet" in done.stderr) == (2, True)
