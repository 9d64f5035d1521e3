"""CRC-32 registers from other generators, wrapped in the ports of cyclogen's own."""

import sys
from pathlib import Path

from amaranth.back import verilog
from amaranth.lib.crc.catalog import CRC32_ISO_HDLC
from cores import succeed

PORTS = """module dut_crc (input clk, input rst, input valid, input [{top}:0] data,
                output [31:0] crc);
"""


def installed(program: str) -> str:
    return str(Path(sys.executable).with_name(program))


def with_register(step: str, ports: str, width: int) -> str:
    """A next-state module called `step`, with a state register and the output inversion."""
    return (
        step
        + PORTS.format(top=width - 1)
        + f"""  reg [31:0] state;
  wire [31:0] next;
  step u_step ({ports});
  always @(posedge clk) if (rst) state <= ~32'h0; else if (valid) state <= next;
  assign crc = ~state;
endmodule
"""
    )


def crcgen_command(width: int) -> list[str]:
    return [installed("crcgen"), "-a", "CRC-32", "-m", "-b", str(width)]


def crcgen(width: int) -> str:
    step = succeed([*crcgen_command(width), "-n", "step"])
    return with_register(step, ".crcIn(state), .data(data), .crcOut(next)", width)


def crczero(width: int) -> str:
    options = f"--algorithm CRC-32/ISO-HDLC --data-width {width} --module-name step"
    step = succeed([installed("crcZero"), *options.split()])
    return with_register(step, ".crc_in(state), .data_in(data), .crc_out(next)", width)


def amaranth(width: int) -> str:
    """Its processor, restarted by the reset alone, with the match output left open."""
    unit = CRC32_ISO_HDLC(width).create()
    ports = [unit.start, unit.valid, unit.data, unit.crc]
    return (
        str(verilog.convert(unit, name="processor", ports=ports))
        + PORTS.format(top=width - 1)
        + """  processor u_crc (.clk(clk), .rst(rst), .start(1'b0), .valid(valid), .data(data),
                   .crc(crc));
endmodule
"""
    )


MAKERS = {"crcgen": crcgen, "Amaranth": amaranth, "crcZero": crczero}
