// Module hamming_syndrome: remainder of the received word by g(x)
//
// Takes a word and gives one beat, which is zero exactly if the word is a codeword.
//
//   s_axis --> (+) --> register --+--> m_axis
//               ^----- taps <-----+
//
// Code       (7, 4) cyclic code: n = 7, k = 4, d = 3, t = 1
// Generator  13 (octal) = x^3 + x + 1
// Roots      a^1 .. a^2 in GF(2^3) on 0xb (x^3 + x + 1)
// Decoding   corrects 1 bit error
// Latency    7 clocks from the first input to the first output
// Command    cyclogen --poly 13 --n 7 --name hamming --vectors 16
//
// Written by cyclogen. This file is yours to use, change and pass on freely, with no conditions.

`default_nettype none

module hamming_syndrome (
  input  wire       clk,
  input  wire       rst,
  input  wire [0:0] s_axis_tdata,
  input  wire       s_axis_tvalid,
  output wire       s_axis_tready,
  output wire [2:0] m_axis_tdata,
  output wire       m_axis_tlast,
  output wire       m_axis_tvalid,
  input  wire       m_axis_tready
);
  wire run;  // Low while the sink holds the whole circuit still.

  wire [0:0] in_data = s_axis_tdata;
  wire [2:0] out_data;
  wire out_valid, out_last;

  reg [2:0] sum_reg;
  reg valid_reg;

  // An LFSR counts to 7. Each flag is set from the state just before its own.
  reg [2:0] slot_reg;
  reg slot_last;  // At 6.
  reg slot_first;  // At 0.

  always @(posedge clk) begin
    if (rst) begin
      slot_reg <= 3'h1;
      slot_last <= 1'b0;
      slot_first <= 1'b1;
    end else if (run && s_axis_tvalid) begin
      slot_reg <= {slot_reg[1:0], slot_reg[2] ^ slot_reg[0]};
      slot_last <= (slot_reg & 3'h5) == 3'h0;
      slot_first <= slot_last;
    end
  end

  wire [0:0] beat = in_data;
  wire [2:0] sum_next = accumulate(slot_first ? 3'h0 : sum_reg, beat);

  always @(posedge clk) if (run && s_axis_tvalid) sum_reg <= sum_next;

  always @(posedge clk) begin
    if (rst) valid_reg <= 1'b0;
    else if (run) valid_reg <= s_axis_tvalid && slot_last;
  end

  assign s_axis_tready = run;
  assign {out_valid, out_last, out_data} = {valid_reg, 1'b1, sum_reg};

  // ---- Output ----

  wire [3:0] out_beat = {out_last, out_data};

  assign run = m_axis_tready || !out_valid;
  assign m_axis_tvalid = out_valid;
  assign {m_axis_tlast, m_axis_tdata} = out_beat;

  // Linear map: the remainder of the received word by g(x), after one more beat.
  function [2:0] accumulate;
    input [2:0] state;
    input [0:0] symbols;
    begin
      accumulate[0] = state[2] ^ symbols[0];
      accumulate[1] = state[0] ^ state[2];
      accumulate[2] = state[1];
    end
  endfunction

endmodule

`default_nettype wire
