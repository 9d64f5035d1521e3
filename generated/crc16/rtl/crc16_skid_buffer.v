// Module crc16_skid_buffer: lets a stream's ready signal come from a register
//
// A skid buffer cuts the timing path from out_ready to in_ready. Normally a beat passes straight
// through. A beat that the sink does not accept waits in skid_reg, so the stall can reach the
// source one clock later, from a register.
//
//   in_beat --+-----------------+--> out_beat
//             +--> skid_reg ----+
//
// Latency    none; the outputs follow the inputs in the same clock cycle
// Command    cyclogen --code CRC-16/XMODEM --data-width 16 --name crc16 --vectors 8
//
// Written by cyclogen 0.4.0, and replaced when that command is run again. This file is yours to
// use, change and pass on freely, with no conditions.

// verilator lint_off TIMESCALEMOD
`default_nettype none

module crc16_skid_buffer #(
  parameter WIDTH = 1
) (
  input  wire             clk,  // Clock; every register uses the rising edge
  input  wire             rst,  // Reset, active high: drops all data in flight
  input  wire             in_valid,  // High when the other ports with this prefix are valid
  output wire             in_ready,  // High when the receiver can accept those ports' values
  input  wire [WIDTH-1:0] in_beat,  // All fields of a beat, packed into one vector
  output wire             out_valid,  // High when the other ports with this prefix are valid
  input  wire             out_ready,  // High when the receiver can accept those ports' values
  output wire [WIDTH-1:0] out_beat  // All fields of a beat, packed into one vector
);
  reg ready_reg;
  reg [WIDTH-1:0] skid_reg;

  always @(posedge clk) begin
    if (rst) ready_reg <= 1'b1;
    else ready_reg <= out_ready || !out_valid;
  end

  // During a stall out_beat is skid_reg itself, so skid_reg keeps its value without an enable.
  always @(posedge clk) skid_reg <= out_beat;

  assign in_ready = ready_reg;
  assign out_valid = in_valid || !ready_reg;
  assign out_beat = ready_reg ? in_beat : skid_reg;

endmodule

`default_nettype wire
// verilator lint_on TIMESCALEMOD
