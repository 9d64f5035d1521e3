"""CRC-32 registers from other generators, wrapped in the ports of cyclogen's own."""

import sys
from pathlib import Path

from amaranth.back import verilog
from amaranth.lib.crc.catalog import CRC32_ISO_HDLC
from cores import succeed

PORTS = """module dut_crc (input clk, input rst, input valid, input [{top}:0] data,
                output [31:0] crc);
"""


def crcgen_command(width: int) -> list[str]:
    return [str(Path(sys.executable).with_name("crcgen")), "-a", "CRC-32", "-m", "-b", str(width)]


def crcgen(width: int) -> str:
    """Its next-state function, a state register and the output inversion."""
    return (
        succeed([*crcgen_command(width), "-n", "step"])
        + PORTS.format(top=width - 1)
        + """  reg [31:0] state;
  wire [31:0] next;
  step u_step (.crcIn(state), .data(data), .crcOut(next));
  always @(posedge clk) if (rst) state <= ~32'h0; else if (valid) state <= next;
  assign crc = ~state;
endmodule
"""
    )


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
