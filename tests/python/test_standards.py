"""Presets against the vectors of their standards, in the model and in RTL."""

import json
import random
import tomllib
from pathlib import Path

import bchlib
import pytest
from cores import core, cyclogen, manifest, model, succeed
from inner_judges import through_encoder
from sweep import presets
from trellis import named, unpacked

TABLES = tomllib.loads(Path(__file__).with_name("standards.toml").read_text())
VECTORS = TABLES["vector"]

BENCH = """module bench;
  reg clk = 0, rst = 1;
  reg [{top}:0] beats [0:{count} - 1];
  integer sent = 0;
  wire ready, valid, last;
  wire [{top}:0] data;
  dut_{role} dut (.clk(clk), .rst(rst), .s_axis_tdata(beats[sent]), .s_axis_tready(ready),
    .s_axis_tvalid(sent < {count}), .m_axis_tdata(data), .m_axis_tvalid(valid),
    .m_axis_tlast(last), .m_axis_tready(1'b1));
  initial $readmemh("beats.hex", beats);
  always #1 clk = !clk;
  always @(posedge clk) begin
    rst <= 0;
    if (!rst && ready && sent < {count}) sent <= sent + 1;
    if (!rst && valid) $display("%0d", data);
    if (!rst && valid && last || $time > 1000000) $finish;
  end
endmodule
"""


def bits(value, count):
    return [int(bit) for bit in f"{value:0{count}b}"]


def message_and_word(vector, facts):
    k, start_step = facts["k"], vector.get("counting")
    if facts["symbol_bits"] > 1:
        runs = [run if isinstance(run, list) else [run, 1] for run in vector.get("message", [])]
        message = [value for value, times in runs for _ in range(times)]
        message = message or [start_step[0] + start_step[1] * at for at in range(k)]
        return message, message + vector["parity"]
    if start_step:
        message = [bit for at in range(k // 8) for bit in bits(at % 256, 8)]
    else:
        message = bits(int(vector["message"], 16), k)
    word = message + bits(int(vector["parity"], 16), facts["n"] - facts["extended"] - k)
    return message, word + [sum(word) % 2] * facts["extended"]


def through_rtl(folder, role, symbols, m):
    (folder / "beats.hex").write_text("\n".join(f"{symbol:x}" for symbol in symbols))
    (folder / "bench.v").write_text(BENCH.format(role=role, top=m - 1, count=len(symbols)))
    succeed(["iverilog", "-s", "bench", "bench.v", *manifest(folder)["rtl"]], folder)
    return [int(line) for line in succeed(["vvp", "-n", "a.out"], folder).split()]


@pytest.mark.parametrize("vector", VECTORS, ids=lambda vector: vector["code"])
def test_vector(vector):
    code = f"--code {vector['code']}"
    facts = json.loads(cyclogen(f"info {code} --json"))
    m, (message, word) = facts["symbol_bits"], message_and_word(vector, facts)
    received = [word[0] ^ 1, *word[1:]]

    def spell(symbols):
        return ("," if m > 1 else "").join(map(str, symbols))

    assert cyclogen(f"encode {code}", stdin=spell(message)).strip() == spell(word)
    assert cyclogen(f"decode {code}", stdin=spell(received)).split()[0] == spell(message)
    with core(code) as folder:
        assert through_rtl(folder, "encoder", message, m) == word
        if len(word) < 5000:
            assert through_rtl(folder, "decoder", received, m) == message


@pytest.mark.parametrize("vector", TABLES["convolutional"], ids=lambda vector: vector["code"])
def test_convolutional_vector(vector):
    code = f"--code {vector['code']}"
    message, coded = (bytes.fromhex(vector[part]) for part in ("message", "coded"))
    assert model(f"encode {code}", message) == coded
    assert model(f"decode {code}", coded) == message
    plain, sent = unpacked(message).tolist(), unpacked(coded).tolist()
    assert through_encoder(code, plain) == sent
    # The sweeps trust this model.
    assert named(code).sent(plain).tolist() == sent


@pytest.mark.slow
def test_every_preset_generates():
    names = presets()
    assert len(names) == 72
    for code in names:
        with core(f"{code} --vectors 1") as folder:
            assert manifest(folder)["code"]["t"] > 0


@pytest.mark.parametrize("name", ["nand-512-t4", "nand-512-t8", "nand-1024-t24"])
def test_the_listed_nand_mask_makes_an_erased_page_a_codeword(name):
    mask = cyclogen("list").split(name)[1].split("--parity-xor ")[1].split(")")[0]
    page = "1" * 8 * int(name.split("-")[1])
    assert set(cyclogen(f"encode --code {name} --parity-xor {mask} {page}").strip()) == {"1"}


def test_nand_a_byte_a_clock_has_the_bytes_of_the_linux_library():
    page = random.Random(1).randbytes(512)
    word = [*page, *bchlib.BCH(8, m=13).encode(page)]
    with core("--code nand-512-t8 --data-width 8") as folder:
        assert through_rtl(folder, "encoder", page, 8) == word
        assert through_rtl(folder, "decoder", [word[0] ^ 0xFF, *word[1:]], 8) == list(page)
