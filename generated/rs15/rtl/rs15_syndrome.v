// Module rs15_syndrome: received word at each root of g(x), the first root in the low bits
//
// Takes a word and gives one beat, which is zero exactly if the word is a codeword.
//
//   s_axis --> (+) --> register --+--> m_axis
//               ^----- taps <-----+
//
// Code       (15, 9) Reed-Solomon code: n = 15, k = 9, d = 7, t = 3
// Generator  1 10 15 2 4 3 1, highest power first
// Roots      a^0 .. a^5 in GF(2^4) on 0x13 (x^4 + x + 1)
// Decoding   corrects up to 3 symbol errors
// Latency    15 clocks from the first input to the first output
// Command    cyclogen --code rs --n 15 --k 9 --name rs15 --vectors 12
//
// Written by cyclogen. This file is yours to use, change and pass on freely, with no conditions.

`default_nettype none

module rs15_syndrome (
  input  wire        clk,
  input  wire        rst,
  input  wire [3:0]  s_axis_tdata,
  input  wire        s_axis_tvalid,
  output wire        s_axis_tready,
  output wire [23:0] m_axis_tdata,
  output wire        m_axis_tlast,
  output wire        m_axis_tvalid,
  input  wire        m_axis_tready
);
  wire run;  // Low while the sink holds the whole circuit still.

  wire [3:0] in_data = s_axis_tdata;
  wire [23:0] out_data;
  wire out_valid, out_last;

  reg [23:0] sum_reg;
  reg valid_reg;

  // An LFSR counts to 15. Each flag is set from the state just before its own.
  reg [3:0] slot_reg;
  reg slot_last;  // At 14.
  reg slot_first;  // At 0.

  always @(posedge clk) begin
    if (rst) begin
      slot_reg <= 4'h1;
      slot_last <= 1'b0;
      slot_first <= 1'b1;
    end else if (run && s_axis_tvalid) begin
      slot_reg <= {slot_reg[2:0], slot_reg[3] ^ slot_reg[0]};
      slot_last <= (slot_reg & 4'hb) == 4'h0;
      slot_first <= slot_last;
    end
  end

  wire [3:0] beat = in_data;
  wire [23:0] sum_next = accumulate(slot_first ? 24'h0 : sum_reg, beat);

  always @(posedge clk) if (run && s_axis_tvalid) sum_reg <= sum_next;

  always @(posedge clk) begin
    if (rst) valid_reg <= 1'b0;
    else if (run) valid_reg <= s_axis_tvalid && slot_last;
  end

  assign s_axis_tready = run;
  assign {out_valid, out_last, out_data} = {valid_reg, 1'b1, sum_reg};

  // ---- Output ----

  wire [24:0] out_beat = {out_last, out_data};

  assign run = m_axis_tready || !out_valid;
  assign m_axis_tvalid = out_valid;
  assign {m_axis_tlast, m_axis_tdata} = out_beat;

  // Linear map: the received word at each root of g(x), the first root in the low bits, after one
  // more beat.
  function [23:0] accumulate;
    input [23:0] state;
    input [3:0] symbols;
    begin
      accumulate[0] = state[0] ^ symbols[0];
      accumulate[1] = state[1] ^ symbols[1];
      accumulate[2] = state[2] ^ symbols[2];
      accumulate[3] = state[3] ^ symbols[3];
      accumulate[4] = state[7] ^ symbols[0];
      accumulate[5] = state[4] ^ state[7] ^ symbols[1];
      accumulate[6] = state[5] ^ symbols[2];
      accumulate[7] = state[6] ^ symbols[3];
      accumulate[8] = state[10] ^ symbols[0];
      accumulate[9] = state[10] ^ state[11] ^ symbols[1];
      accumulate[10] = state[8] ^ state[11] ^ symbols[2];
      accumulate[11] = state[9] ^ symbols[3];
      accumulate[12] = state[13] ^ symbols[0];
      accumulate[13] = state[13] ^ state[14] ^ symbols[1];
      accumulate[14] = state[14] ^ state[15] ^ symbols[2];
      accumulate[15] = state[12] ^ state[15] ^ symbols[3];
      accumulate[16] = state[16] ^ state[19] ^ symbols[0];
      accumulate[17] = (state[16] ^ state[17]) ^ (state[19] ^ symbols[1]);
      accumulate[18] = state[17] ^ state[18] ^ symbols[2];
      accumulate[19] = state[18] ^ state[19] ^ symbols[3];
      accumulate[20] = state[22] ^ state[23] ^ symbols[0];
      accumulate[21] = state[20] ^ state[22] ^ symbols[1];
      accumulate[22] = (state[20] ^ state[21]) ^ (state[23] ^ symbols[2]);
      accumulate[23] = state[21] ^ state[22] ^ symbols[3];
    end
  endfunction

endmodule

`default_nettype wire
