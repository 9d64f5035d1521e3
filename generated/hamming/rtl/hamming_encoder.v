// Module hamming_encoder: systematic, dividing by g(x)
//
// The message passes through while the register divides it by g(x). Then the gate closes, the input
// waits, and the remainder is shifted out as the parity.
//
//      +--------- taps of g(x) ---------+------ gate <--+
//      v                                v               |
//    [ 0 ]-->  ...  ------------------>(+)-->[ top ]-->(+)<-- message
//
// Code       (7, 4) cyclic code: n = 7, k = 4, d = 3, t = 1
// Generator  13 (octal) = x^3 + x + 1
// Roots      a^1 .. a^2 in GF(2^3) on 0xb (x^3 + x + 1)
// Decoding   corrects 1 bit error
// Bit order  highest power first; one bit a beat
// Latency    1 clock from the first input to the first output
// Command    cyclogen --poly 13 --n 7 --name hamming --vectors 16
//
// Written by cyclogen 0.4.0, and replaced when that command is run again. This file is yours to
// use, change and pass on freely, with no conditions.

// verilator lint_off TIMESCALEMOD
`default_nettype none

module hamming_encoder (
  input  wire       clk,            // Clock; every register uses the rising edge
  input  wire       rst,            // Reset, active high: drops all data in flight
  input  wire [0:0] s_axis_tdata,   // Message symbols
  input  wire       s_axis_tvalid,  // The source offers a beat
  output wire       s_axis_tready,  // This module takes the beat; low during a reset
  output wire [0:0] m_axis_tdata,   // Codeword symbols
  output wire       m_axis_tlast,   // The last beat of a block or frame
  output wire       m_axis_tvalid,  // This module offers a beat
  input  wire       m_axis_tready   // The sink takes the beat
);
  reg [2:0] remainder_reg;  // Bit i is the coefficient of x^i.
  reg [2:0] position_reg;
  reg data_reg;
  reg valid_reg, last_reg;

  wire run = m_axis_tready || !valid_reg;
  wire in_message = position_reg < 3'd4;
  wire at_end = position_reg == 3'd6;
  wire step = s_axis_tvalid || !in_message;
  wire top = remainder_reg[2];
  wire feedback = in_message ? s_axis_tdata ^ top : 1'b0;

  always @(posedge clk) begin
    if (rst) begin
      remainder_reg <= 3'h0;
      position_reg <= 3'd0;
    end else if (run && step) begin
      remainder_reg[0] <= feedback;  // The tap x^0.
      remainder_reg[1] <= remainder_reg[0] ^ feedback;  // The tap x^1.
      remainder_reg[2] <= remainder_reg[1];
      position_reg <= at_end ? 3'd0 : position_reg + 1'b1;
    end
  end

  always @(posedge clk) begin
    if (rst) valid_reg <= 1'b0;
    else if (run) valid_reg <= step;
  end

  always @(posedge clk) if (run) {last_reg, data_reg} <= {at_end, in_message ? s_axis_tdata : top};

  assign s_axis_tready = run && in_message && !rst;
  assign {m_axis_tvalid, m_axis_tlast, m_axis_tdata} = {valid_reg, last_reg, data_reg};

endmodule

`default_nettype wire
// verilator lint_on TIMESCALEMOD
