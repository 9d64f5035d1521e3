// Module hamming_decoder_syndrome: computes the syndrome (the remainder of the received word
// divided by g(x))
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
// Command    cyclogen --poly 13 --n 7 --name hamming --vectors 16
//
// Written by cyclogen 0.4.0, and replaced when that command is run again. This file is yours to
// use, change and pass on freely, with no conditions.

// verilator lint_off TIMESCALEMOD
`default_nettype none

module hamming_decoder_syndrome (
  input  wire       clk,            // Clock; every register uses the rising edge
  input  wire       run,            // Clock enable: low stalls this module
  input  wire       in_valid,       // High when the other ports with this prefix are valid
  input  wire       in_data,        // The beat's symbols, the first in the top bits
  input  wire       in_clear,       // Clears the syndrome: on a last beat, and after a reset
  output wire [2:0] out_syndromes   // The syndromes (check results), the first in the low bits
);
  reg [2:0] syndrome_reg;
  wire step = run && (in_valid || in_clear);
  wire [2:0] sum = syndrome_next(syndrome_reg, in_data);

  always @(posedge clk) if (step) syndrome_reg <= in_clear ? 3'h0 : sum;

  assign out_syndromes = sum;

  // Linear map (an XOR network): the remainder of the received word divided by g(x), after one more
  // beat.
  function [2:0] syndrome_next;
    input [2:0] state;
    input symbols;
    begin
      syndrome_next[0] = state[2] ^ symbols;
      syndrome_next[1] = state[0] ^ state[2] ^ symbols;
      syndrome_next[2] = state[1];
    end
  endfunction

endmodule

`default_nettype wire
// verilator lint_on TIMESCALEMOD
