// Module hamming_encoder: systematic, dividing by g(x)
//
// The message passes through while a register divides it by g(x). Then the input waits, and the
// remainder is shifted out as the parity.
//
//   s_axis --+-------------------------> message, then --> m_axis
//            v                           parity
//           (+)--> taps --> remainder --+--^
//            ^--------------------------+
//
// Code       (7, 4) cyclic code: n = 7, k = 4, d = 3, t = 1
// Generator  13 (octal) = x^3 + x + 1
// Roots      a^1 .. a^2 in GF(2^3) on 0xb (x^3 + x + 1)
// Decoding   corrects 1 bit error
// Latency    2 clocks from the first input to the first output
// Command    cyclogen --poly 13 --n 7 --name hamming --vectors 16
//
// Written by cyclogen. This file is yours to use, change and pass on freely, with no conditions.

`default_nettype none

module hamming_encoder (
  input  wire       clk,
  input  wire       rst,
  input  wire [0:0] s_axis_tdata,
  input  wire       s_axis_tvalid,
  output wire       s_axis_tready,
  output wire [0:0] m_axis_tdata,
  output wire       m_axis_tlast,
  output wire       m_axis_tvalid,
  input  wire       m_axis_tready
);
  wire run;  // Low while the sink holds the whole circuit still.

  wire [0:0] in_data = s_axis_tdata;
  wire [0:0] out_data;
  wire out_valid, out_last;

  localparam W = 1;  // Bits in a beat.
  localparam R = 3;  // Bits of parity.
  localparam SPARE = 0;  // Bits of the last message beat that hold no message.

  // ---- Position in the block ----

  wire step;

  // An LFSR counts to 7. Each flag is set from the state just before its own.
  reg [2:0] slot_reg;
  reg slot_last;  // At 6.
  reg slot_message_end;  // At 3.
  reg slot_message;  // From 0 to slot_message_end.

  always @(posedge clk) begin
    if (rst) begin
      slot_reg <= 3'h1;
      slot_last <= 1'b0;
      slot_message_end <= 1'b0;
      slot_message <= 1'b1;
    end else if (run && step) begin
      slot_reg <= {slot_reg[1:0], slot_reg[2] ^ slot_reg[0]};
      slot_last <= (slot_reg & 3'h5) == 3'h0;
      slot_message_end <= (slot_reg & 3'h7) == 3'h7;
      slot_message <= slot_last || slot_message && !slot_message_end;
    end
  end

  // On the iCE40 a reset needs its register's enable, so one LUT serves both.
  assign step = s_axis_tvalid || !slot_message || rst;
  assign s_axis_tready = run && slot_message;
  wire [W-1:0] beat = in_data;

  // The shift register's enable and clear are registers, since they have far to go.
  reg step_reg, clear_reg, last_reg;
  reg [W-1:0] beat_reg;

  always @(posedge clk) begin
    if (rst) {step_reg, clear_reg} <= 2'h3;
    else if (run) {step_reg, clear_reg} <= {step, 1'b0};
  end

  always @(posedge clk) if (run) begin
    beat_reg <= beat;
    last_reg <= slot_last;
  end

  // ---- The shift register ----

  reg [W-1:0] data_reg;
  reg coded_valid_reg, coded_last_reg;

  always @(posedge clk) begin
    if (rst) coded_valid_reg <= 1'b0;
    else if (run) coded_valid_reg <= step_reg && !clear_reg;
  end

  reg message_reg;

  always @(posedge clk) begin
    if (rst) message_reg <= 1'b0;
    else if (run) message_reg <= slot_message;
  end

  // The feedback is registered before the taps, so the remainder is the registers' sum.
  reg [R-W-1:0] kept_reg;
  reg [W+SPARE-1:0] feedback_reg;
  wire [R-1:0] remainder = divide(kept_reg, feedback_reg);
  wire [W-1:0] leading = remainder[2:2];
  wire [W-1:0] feedback = leading ^ beat_reg;
  wire [W-1:0] data_next = message_reg ? beat_reg : leading;
  wire [W-1:0] coded = data_reg;

  always @(posedge clk) if (run && step_reg) begin
    kept_reg <= clear_reg ? {(R-W){1'b0}} : remainder[R-W-1:0];
    feedback_reg <= message_reg ? feedback : {(W+SPARE){1'b0}};
  end

  always @(posedge clk) if (run) {coded_last_reg, data_reg} <= {last_reg, data_next};

  assign {out_valid, out_last, out_data} = {coded_valid_reg, coded_last_reg, coded};

  // ---- Output ----

  wire [1:0] out_beat = {out_last, out_data};

  // A refused beat waits in the skid register, so that the stall reaches the circuit a clock later.
  reg run_reg;
  reg [1:0] skid_reg;

  always @(posedge clk) begin
    if (rst) run_reg <= 1'b1;
    else run_reg <= m_axis_tready || !m_axis_tvalid;
  end

  always @(posedge clk) if (run) skid_reg <= out_beat;

  assign run = run_reg;
  assign m_axis_tvalid = out_valid || !run_reg;
  assign {m_axis_tlast, m_axis_tdata} = run_reg ? out_beat : skid_reg;

  // Linear map: the shifted remainder, plus what overflowed modulo g(x).
  function [2:0] divide;
    input [1:0] kept;
    input [0:0] overflow;
    begin
      divide[0] = overflow[0];
      divide[1] = kept[0] ^ overflow[0];
      divide[2] = kept[1];
    end
  endfunction

endmodule

`default_nettype wire
