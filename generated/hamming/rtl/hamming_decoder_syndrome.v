// Module hamming_decoder_syndrome: remainder of the received word by g(x)
//
// Horner's rule, a beat at a time. The whole word's syndrome shows during its last beat, and the
// register is free after that.
//
//   in_data --> (+) --+--> out_syndromes
//                ^    +--> register --> taps --+
//                +-----------------------------+
//
// Latency    none; the outputs follow the inputs within the clock
// Command    cyclogen --poly 13 --n 7 --name hamming --vectors 16
//
// Written by cyclogen 0.4.0, and replaced when that command is run again. This file is yours to
// use, change and pass on freely, with no conditions.

// verilator lint_off TIMESCALEMOD
`default_nettype none

module hamming_decoder_syndrome (
  input  wire       clk,            // Clock; every register uses the rising edge
  input  wire       run,            // Clock enable: low stalls this module
  input  wire       in_valid,       // High while the other ports with this prefix hold a value
  input  wire       in_data,        // The beat's symbols, the first in the top bits
  input  wire       in_clear,       // Clears the parity checks: on a last beat, and after a reset
  output wire [2:0] out_syndromes   // A codeword's parity checks (syndromes), the first lowest
);
  reg [2:0] syndrome_reg;
  wire step = run && (in_valid || in_clear);
  wire [2:0] sum = syndrome_next(syndrome_reg, in_data);

  always @(posedge clk) if (step) syndrome_reg <= in_clear ? 3'h0 : sum;

  assign out_syndromes = sum;

  // Linear map: the remainder of the received word by g(x), after one more beat.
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
