// Module hamming_decoder_search: finds the wrong bits, using a Meggitt decoder with 1 error pattern
//
// This stage finds the wrong bits of a codeword, one beat at a time. The word's syndrome comes in,
// which is its remainder by g(x) and depends only on the errors. out_found marks the wrong bits.
//
// A table lists the syndromes of the correctable error patterns that have an error in the leading
// beat. On each clock the syndrome is cycled: it becomes the syndrome of the word rotated by one
// beat, so that the next beat leads. One match shows that the whole error pattern is correctable.
//
//   in_syndromes --> syndrome --+--> table --> out_found
//                       ^-------+
//
// Latency    2 clocks from loading a codeword's inputs to the errors of its first beat
// Command    cyclogen --poly 13 --n 7 --name hamming --vectors 16
//
// Written by cyclogen 0.4.0, and replaced when that command is run again. This file is yours to
// use, change and pass on freely, with no conditions.

// verilator lint_off TIMESCALEMOD
`default_nettype none

module hamming_decoder_search (
  input  wire       clk,           // Clock; every register uses the rising edge
  input  wire       run,           // Clock enable: low stalls this module
  input  wire [2:0] in_syndromes,  // The syndromes (check results), the first in the low bits
  // Load a solution; the codeword's first beat follows in one clock
  input  wire       scan_load,
  output wire       out_found      // A bit for each symbol: 1 if the symbol is wrong
);
  localparam SYMBOLS = 1;
  localparam SYNDROME_W = 3;

  reg [2:0] syndrome_reg;

  // Given a syndrome, returns the wrong bits of the leading beat.
  function [SYMBOLS-1:0] lookup;
    input [SYNDROME_W-1:0] key;
    case (key)
      3'h4: lookup = 1'b1;
      default: lookup = {SYMBOLS{1'b0}};
    endcase
  endfunction

  wire [SYMBOLS-1:0] errors = lookup(syndrome_reg);
  wire [SYNDROME_W-1:0] syndrome_next = cycle(syndrome_reg);

  always @(posedge clk) if (run) syndrome_reg <= scan_load ? in_syndromes : syndrome_next;
  reg found_reg;
  always @(posedge clk) if (run) found_reg <= errors;

  assign out_found = found_reg;

  // Linear map (an XOR network): cycles the syndrome by one beat, so that the next beat leads.
  function [2:0] cycle;
    input [2:0] state;
    begin
      cycle[0] = state[2];
      cycle[1] = state[0] ^ state[2];
      cycle[2] = state[1];
    end
  endfunction

endmodule

`default_nettype wire
// verilator lint_on TIMESCALEMOD
