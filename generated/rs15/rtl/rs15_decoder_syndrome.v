// Module rs15_decoder_syndrome: computes the syndrome (the value of the received word at each root
// of g(x), the first root in the low bits)
//
// The syndrome is the result of checking a received word against its parity. It is zero for a
// codeword, and otherwise depends only on the errors. The word comes in one beat at a time. On each
// beat, the running sum is multiplied by a constant and the beat is added (Horner's rule).
//
// out_syndromes holds the word's syndrome only during the word's last beat. The register then
// restarts for the next word.
//
//   in_data --> (+) --+--> out_syndromes
//                ^    +--> register --> taps --+
//                +-----------------------------+
//
// Latency    none; the outputs follow the inputs in the same clock cycle
// Command    cyclogen --code rs --n 15 --k 9 --name rs15 --vectors 12
//
// Written by cyclogen 0.4.0, and replaced when that command is run again. This file is yours to
// use, change and pass on freely, with no conditions.

// verilator lint_off TIMESCALEMOD
`default_nettype none

module rs15_decoder_syndrome (
  input  wire        clk,            // Clock; every register uses the rising edge
  input  wire        run,            // Clock enable: low stalls this module
  input  wire        in_valid,       // High when the other ports with this prefix are valid
  input  wire [3:0]  in_data,        // The beat's symbols, the first in the top bits
  input  wire        in_clear,       // Clears the syndrome: on a last beat, and after a reset
  output wire [23:0] out_syndromes   // The syndromes (check results), the first in the low bits
);
  reg [23:0] syndrome_reg;
  wire step = run && (in_valid || in_clear);
  wire [23:0] sum = syndrome_next(syndrome_reg, in_data);

  always @(posedge clk) if (step) syndrome_reg <= in_clear ? 24'h0 : sum;

  assign out_syndromes = sum;

  // Linear map (an XOR network): the value of the received word at each root of g(x), the first
  // root in the low bits, after one more beat.
  function [23:0] syndrome_next;
    input [23:0] state;
    input [3:0] symbols;
    begin
      // S0: times a^0 = 0x1
      syndrome_next[3:0] = state[3:0] ^ symbols[3:0];
      // S1: times a^1 = 0x2
      syndrome_next[7:4] = {
        state[6:5] ^ symbols[3:2],
        (^(state[7:4] & 4'h9)) ^ symbols[1],
        state[7] ^ symbols[0]};
      // S2: times a^2 = 0x4
      syndrome_next[11:8] = {
        state[9] ^ symbols[3],
        (^(state[11:8] & 4'h9)) ^ symbols[2],
        (^(state[11:8] & 4'hc)) ^ symbols[1],
        state[10] ^ symbols[0]};
      // S3: times a^3 = 0x8
      syndrome_next[15:12] = {
        (^(state[15:12] & 4'h9)) ^ symbols[3],
        state[14:13] ^ state[15:14] ^ symbols[2:1],
        state[13] ^ symbols[0]};
      // S4: times a^4 = 0x3
      syndrome_next[19:16] = {
        state[18:17] ^ state[19:18] ^ symbols[3:2],
        (^(state[19:16] & 4'hb)) ^ symbols[1],
        (^(state[19:16] & 4'h9)) ^ symbols[0]};
      // S5: times a^5 = 0x6
      syndrome_next[23:20] = {
        (^(state[23:20] & 4'h6)) ^ symbols[3],
        (^(state[23:20] & 4'hb)) ^ symbols[2],
        (^(state[23:20] & 4'h5)) ^ symbols[1],
        (^(state[23:20] & 4'hc)) ^ symbols[0]};
    end
  endfunction

endmodule

`default_nettype wire
// verilator lint_on TIMESCALEMOD
