// Module rs15_encoder: adds parity to each message
//
// The encoder takes a message of k symbols on s_axis. It sends the message unchanged on m_axis,
// followed by the parity. Together they make a codeword of n symbols. There is no s_axis_tlast; the
// encoder counts beats.
//
// The parity is the remainder of dividing the message by the generator polynomial g(x). A register
// does the division while the message passes through. Then the input waits, and the remainder is
// shifted out.
//
//   s_axis --+-------------------------> message, then --> m_axis
//            v                           parity
//           (+)--> taps --> remainder --+--^
//            ^--------------------------+
//
// Code       (15, 9) Reed-Solomon code: a codeword has n = 15 symbols of 4 bits, and carries a
//            message of k = 9 symbols. Any two codewords differ in at least d = 7 symbols, and the
//            decoder corrects t = 3 wrong symbols
// Generator  g(x) has the coefficients 1 10 15 2 4 3 1, highest power first
// Roots      g(x) is zero at a^0 .. a^5, where a is the element 2 of GF(2^4) with the field
//            polynomial 0x13 (x^4 + x + 1)
// Decoding   corrects up to 3 symbol errors
// Bit order  a word starts with its highest power of x; one symbol per beat, with its top bit first
// Latency    2 clocks from the first input to the first output:
//                1 for the input register
//                1 for the choice of message or parity
// Command    cyclogen --code rs --n 15 --k 9 --name rs15 --vectors 12
//
// Written by cyclogen 0.4.0, and replaced when that command is run again. This file is yours to
// use, change and pass on freely, with no conditions.

// verilator lint_off TIMESCALEMOD
`default_nettype none

module rs15_encoder (
  input  wire       clk,            // Clock; every register uses the rising edge
  input  wire       rst,            // Reset, active high: drops all data in flight
  input  wire [3:0] s_axis_tdata,   // The message: your data
  input  wire       s_axis_tvalid,  // High when the source offers a beat
  output wire       s_axis_tready,  // High when this module can accept a beat; low in reset
  output wire [3:0] m_axis_tdata,   // The codeword, which is the encoded message
  output wire       m_axis_tlast,   // High on the last beat of each codeword
  output wire       m_axis_tvalid,  // High when this module offers a beat
  input  wire       m_axis_tready   // High when the sink can accept a beat
);
  wire run;  // Low while the sink stalls this module.
  wire in_ready;

  localparam DATA_W = 4;  // Bits in a beat; the first to be sent is on top.
  localparam PARITY_W = 24;

  // step_reg (the enable) and clear_reg reach every bit of the counter and of the remainder, so
  // each comes straight from a register. The control logic reads idle_reg, the inverse of step_reg,
  // because synthesis would merge a plain copy with step_reg again.
  reg idle_reg, step_reg, clear_reg;

  // ---- Position in the block ----

  // The counter gives the position of the beat in beat_reg. While beat_reg holds a beat, the beat
  // at the input is one position further on.
  // position_reg counts from 0 to 14, as an LFSR, so its value is not the count in binary.
  // Each flag is a register, so it is decoded from the state one count earlier.
  reg [3:0] position_reg;
  reg position_last_reg;  // High at count 14.
  reg position_before_message_end_reg;  // High at count 7.
  reg position_before_last_reg;  // High at count 13.

  always @(posedge clk) if (run && step_reg) begin
    if (clear_reg) begin
      position_reg <= 4'h1;
      position_last_reg <= 1'b0;
      position_before_message_end_reg <= 1'b0;
      position_before_last_reg <= 1'b0;
    end else begin
      position_reg <= {position_reg[2:0], position_reg[3] ^ position_reg[0]};
      position_last_reg <= position_before_last_reg;
      position_before_message_end_reg <= (position_reg) == 4'ha;
      position_before_last_reg <= (position_reg & 4'hd) == 4'h0;
    end
  end

  reg at_message_end_held_reg;
  wire at_message_end = idle_reg ? at_message_end_held_reg : position_before_message_end_reg;

  always @(posedge clk) begin
    if (rst) at_message_end_held_reg <= 1'b0;
    else at_message_end_held_reg <= at_message_end;
  end

  reg taking_reg;  // Low while the input waits for the parity.

  always @(posedge clk) begin
    if (rst) taking_reg <= 1'b1;
    else if (run) taking_reg <= taking_reg ? !(s_axis_tvalid && at_message_end) :
        position_before_last_reg;
  end

  wire step = s_axis_tvalid || !taking_reg;
  assign in_ready = run && taking_reg;

  always @(posedge clk) begin
    if (rst) {idle_reg, step_reg, clear_reg} <= 3'b111;
    else if (run) {idle_reg, step_reg, clear_reg} <= {!step, step, 1'b0};
  end

  reg [DATA_W-1:0] beat_reg;

  always @(posedge clk) if (run) beat_reg <= s_axis_tdata;

  // ---- The shift register ----

  reg [DATA_W-1:0] data_reg;
  reg coded_valid_reg, coded_last_reg;

  always @(posedge clk) begin
    if (rst) coded_valid_reg <= 1'b0;
    else if (run) coded_valid_reg <= !idle_reg;
  end

  reg message_reg;  // The beat in beat_reg is part of the message.

  always @(posedge clk) begin
    if (rst) message_reg <= 1'b0;
    else if (run) message_reg <= taking_reg;
  end

  // For speed, the feedback is registered before it reaches the taps of g(x). No register therefore
  // holds the remainder itself, which is computed from the registers below.
  reg [PARITY_W-DATA_W-1:0] kept_reg;
  reg [DATA_W-1:0] feedback_reg;
  wire [PARITY_W-1:0] remainder = divide(kept_reg, feedback_reg);
  wire [DATA_W-1:0] leading = remainder[23:20];
  wire [DATA_W-1:0] feedback = leading ^ beat_reg;
  wire [DATA_W-1:0] data_next = message_reg ? beat_reg : leading;

  always @(posedge clk) if (run && step_reg) begin
    kept_reg <= clear_reg ? {(PARITY_W-DATA_W){1'b0}} : remainder[PARITY_W-DATA_W-1:0];
    feedback_reg <= message_reg ? feedback : 4'h0;
  end

  always @(posedge clk) if (run) {coded_last_reg, data_reg} <= {position_last_reg, data_next};

  // ---- The handshake and the output ports ----

  assign s_axis_tready = in_ready && !rst;

  wire [3:0] out_data_sent;
  wire out_last_sent;

  rs15_skid_buffer #(.WIDTH(5)) u_skid_buffer (
    .clk       (clk),
    .rst       (rst),
    .in_valid  (coded_valid_reg),
    .in_ready  (run),
    .in_beat   ({data_reg, coded_last_reg}),
    .out_valid (m_axis_tvalid),
    .out_ready (m_axis_tready),
    .out_beat  ({out_data_sent, out_last_sent})
  );

  assign m_axis_tdata = out_data_sent;
  assign m_axis_tlast = out_last_sent;

  // Linear map (an XOR network): the shifted remainder, plus the feedback modulo g(x).
  function [23:0] divide;
    input [19:0] kept;
    input [3:0] fed_back;
    reg x0;
    begin
      // x^0: the coefficient in g(x) is 0x1
      divide[3:0] = fed_back[3:0];
      // x^1: the coefficient in g(x) is 0x3
      divide[7:4] = {
        kept[3:2] ^ fed_back[2:1] ^ fed_back[3:2],
        kept[1] ^ (^(fed_back & 4'hb)),
        kept[0] ^ (^(fed_back & 4'h9))};
      // x^2: the coefficient in g(x) is 0x4
      divide[11:8] = {
        kept[7] ^ fed_back[1],
        kept[6] ^ (^(fed_back & 4'h9)),
        kept[5] ^ (^(fed_back & 4'hc)),
        kept[4] ^ fed_back[2]};
      // x^3: the coefficient in g(x) is 0x2
      divide[15:12] = {
        kept[11:10] ^ fed_back[2:1],
        kept[9] ^ (^(fed_back & 4'h9)),
        kept[8] ^ fed_back[3]};
      // x^4: the coefficient in g(x) is 0xf
      x0 = ^(fed_back);
      divide[19:16] = {
        kept[15] ^ (^(fed_back & 4'h7)),
        kept[14] ^ (^(fed_back & 4'h3)),
        kept[13] ^ fed_back[0],
        kept[12] ^ x0};
      // x^5: the coefficient in g(x) is 0xa
      divide[23:20] = {
        kept[19] ^ (^(fed_back & 4'hd)),
        kept[18] ^ (^(fed_back & 4'he)),
        kept[17] ^ x0,
        kept[16] ^ (^(fed_back & 4'ha))};
    end
  endfunction

endmodule

`default_nettype wire
// verilator lint_on TIMESCALEMOD
