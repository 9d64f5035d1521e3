// Module rs15_encoder: systematic, dividing by g(x)
//
// The message passes through while a register divides it by g(x). Then the input waits, and the
// remainder is shifted out as the parity.
//
//   s_axis --+-------------------------> message, then --> m_axis
//            v                           parity
//           (+)--> taps --> remainder --+--^
//            ^--------------------------+
//
// Code       (15, 9) Reed-Solomon code: n = 15, k = 9, d = 7, t = 3
// Generator  1 10 15 2 4 3 1, highest power first
// Roots      a^0 .. a^5 in GF(2^4) on 0x13 (x^4 + x + 1)
// Decoding   corrects up to 3 symbol errors
// Latency    2 clocks from the first input to the first output
// Command    cyclogen --code rs --n 15 --k 9 --name rs15 --vectors 12
//
// Written by cyclogen. This file is yours to use, change and pass on freely, with no conditions.

`default_nettype none

module rs15_encoder (
  input  wire       clk,
  input  wire       rst,
  input  wire [3:0] s_axis_tdata,
  input  wire       s_axis_tvalid,
  output wire       s_axis_tready,
  output wire [3:0] m_axis_tdata,
  output wire       m_axis_tlast,
  output wire       m_axis_tvalid,
  input  wire       m_axis_tready
);
  wire run;  // Low while the sink holds the whole circuit still.

  wire [3:0] in_data = s_axis_tdata;
  wire [3:0] out_data;
  wire out_valid, out_last;

  localparam W = 4;  // Bits in a beat.
  localparam R = 24;  // Bits of parity.
  localparam SPARE = 0;  // Bits of the last message beat that hold no message.

  // ---- Position in the block ----

  wire step;

  // An LFSR counts to 15. Each flag is set from the state just before its own.
  reg [3:0] slot_reg;
  reg slot_last;  // At 14.
  reg slot_message_end;  // At 8.
  reg slot_message;  // From 0 to slot_message_end.

  always @(posedge clk) begin
    if (rst) begin
      slot_reg <= 4'h1;
      slot_last <= 1'b0;
      slot_message_end <= 1'b0;
      slot_message <= 1'b1;
    end else if (run && step) begin
      slot_reg <= {slot_reg[2:0], slot_reg[3] ^ slot_reg[0]};
      slot_last <= (slot_reg & 4'hb) == 4'h0;
      slot_message_end <= (slot_reg & 4'hf) == 4'h5;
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
  wire [W-1:0] leading = remainder[23:20];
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

  wire [4:0] out_beat = {out_last, out_data};

  // A refused beat waits in the skid register, so that the stall reaches the circuit a clock later.
  reg run_reg;
  reg [4:0] skid_reg;

  always @(posedge clk) begin
    if (rst) run_reg <= 1'b1;
    else run_reg <= m_axis_tready || !m_axis_tvalid;
  end

  always @(posedge clk) if (run) skid_reg <= out_beat;

  assign run = run_reg;
  assign m_axis_tvalid = out_valid || !run_reg;
  assign {m_axis_tlast, m_axis_tdata} = run_reg ? out_beat : skid_reg;

  // Linear map: the shifted remainder, plus what overflowed modulo g(x).
  function [23:0] divide;
    input [19:0] kept;
    input [3:0] overflow;
    reg x0;
    begin
      x0 = (overflow[0] ^ overflow[1]) ^ (overflow[2] ^ overflow[3]);
      divide[3:0] = overflow[3:0];
      divide[4] = kept[0] ^ overflow[0] ^ overflow[3];
      divide[5] = (kept[1] ^ overflow[0]) ^ (overflow[1] ^ overflow[3]);
      divide[6] = kept[2] ^ overflow[1] ^ overflow[2];
      divide[7] = kept[3] ^ overflow[2] ^ overflow[3];
      divide[8] = kept[4] ^ overflow[2];
      divide[9] = kept[5] ^ overflow[2] ^ overflow[3];
      divide[10] = kept[6] ^ overflow[0] ^ overflow[3];
      divide[11] = kept[7] ^ overflow[1];
      divide[12] = kept[8] ^ overflow[3];
      divide[13] = kept[9] ^ overflow[0] ^ overflow[3];
      divide[14] = kept[10] ^ overflow[1];
      divide[15] = kept[11] ^ overflow[2];
      divide[16] = kept[12] ^ x0;
      divide[17] = kept[13] ^ overflow[0];
      divide[18] = kept[14] ^ overflow[0] ^ overflow[1];
      divide[19] = (kept[15] ^ overflow[0]) ^ (overflow[1] ^ overflow[2]);
      divide[20] = kept[16] ^ overflow[1] ^ overflow[3];
      divide[21] = kept[17] ^ x0;
      divide[22] = (kept[18] ^ overflow[1]) ^ (overflow[2] ^ overflow[3]);
      divide[23] = (kept[19] ^ overflow[0]) ^ (overflow[2] ^ overflow[3]);
    end
  endfunction

endmodule

`default_nettype wire
