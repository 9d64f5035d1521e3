// Module hamming_encoder: adds parity to each message
//
// The encoder takes a message of 4 bits on s_axis, one per beat. It sends the message
// unchanged on m_axis, followed by the parity. Together they make a codeword of 7 beats.
//
// The parity is the remainder of dividing the message by the generator polynomial g(x). A shift
// register does the division while the message passes through. Then the gate closes, the input
// waits, and the remainder is shifted out.
//
//      +--------- taps of g(x) ---------+------ gate <--+
//      v                                v               |
//    [ 0 ]-->  ...  ------------------>(+)-->[ top ]-->(+)<-- message
//
// Code       (7, 4) cyclic code: a codeword has n = 7 bits, and carries a message of k = 4 bits.
//            Any two codewords differ in at least d = 3 bits, and the decoder corrects t = 1 wrong
//            bit
// Generator  13 (octal) = x^3 + x + 1
// Roots      g(x) is zero at a^1 .. a^2, where a is the element 2 of GF(2^3) with the field
//            polynomial 0xb (x^3 + x + 1)
// Decoding   corrects 1 bit error
// Bit order  a word starts with its highest power of x; one bit per beat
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
  input  wire [0:0] s_axis_tdata,   // The message: your data
  input  wire       s_axis_tvalid,  // High when the source offers a beat
  output wire       s_axis_tready,  // High when this module can accept a beat; low in reset
  output wire [0:0] m_axis_tdata,   // The codeword, which is the encoded message
  output wire       m_axis_tlast,   // High on the last beat of each codeword
  output wire       m_axis_tvalid,  // High when this module offers a beat
  input  wire       m_axis_tready   // High when the sink can accept a beat
);
  reg [2:0] remainder_reg;  // The remainder so far. Bit i is the coefficient of x^i.
  reg [2:0] position_reg;  // The position in the codeword, from 0 to 6.
  reg data_reg;  // The output beat's tdata.
  reg valid_reg, last_reg;  // The output beat's tvalid and tlast.

  wire run = m_axis_tready || !valid_reg;  // Low while the sink stalls the encoder.
  wire in_message = position_reg < 3'd4;  // High for the message, low for the parity.
  wire at_end = position_reg == 3'd6;  // The codeword's last position.
  wire step = s_axis_tvalid || !in_message;  // There is a message or parity beat to send.
  wire top = remainder_reg[2];  // The end of the shift register.
  wire feedback = in_message ? s_axis_tdata ^ top : 1'b0;  // The gate: 0 during the parity.

  // Each step shifts the remainder up, and XORs the feedback in at the taps (the terms of g(x)).
  always @(posedge clk) begin
    if (rst) begin
      remainder_reg <= 3'h0;
      position_reg <= 3'd0;
    end else if (run && step) begin
      remainder_reg[0] <= feedback;  // g(x) has the term x^0.
      remainder_reg[1] <= remainder_reg[0] ^ feedback;  // g(x) has the term x^1.
      remainder_reg[2] <= remainder_reg[1];
      position_reg <= at_end ? 3'd0 : position_reg + 1'b1;
    end
  end

  // The output registers take the message from the input, and then the parity from `top`.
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
