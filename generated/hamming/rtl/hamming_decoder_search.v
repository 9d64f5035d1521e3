// Module hamming_decoder_search: Meggitt decoder with 1 pattern
//
// The syndrome is cycled a beat each clock, past a table of the correctable patterns that have an
// error in the leading beat. One match shows that the whole pattern is a correctable one.
//
//   in_syndromes --> syndrome --+--> table --> out_found
//                       ^-------+
//
// Latency    2 clocks from a solution to the errors of its first beat
// Command    cyclogen --poly 13 --n 7 --name hamming --vectors 16
//
// Written by cyclogen 0.4.0, and replaced when that command is run again. This file is yours to
// use, change and pass on freely, with no conditions.

// verilator lint_off TIMESCALEMOD
`default_nettype none

module hamming_decoder_search (
  input  wire       clk,           // Clock; every register uses the rising edge
  input  wire       run,           // Clock enable: low stalls this module
  input  wire [2:0] in_syndromes,  // The codeword's parity checks (syndromes), the first lowest
  input  wire       scan_load,     // The search loads a solution, a clock before the first beat
  output wire       out_found      // A bit for each lane whose symbol is wrong
);
  localparam LANES = 1;
  localparam SYNDROME_W = 3;

  reg [2:0] syndrome_reg;

  // The errors in the leading beat of the correctable pattern that has this syndrome.
  function [LANES-1:0] lookup;
    input [SYNDROME_W-1:0] key;
    case (key)
      3'h4: lookup = 1'b1;
      default: lookup = {LANES{1'b0}};
    endcase
  endfunction

  wire [LANES-1:0] errors = lookup(syndrome_reg);
  wire [SYNDROME_W-1:0] syndrome_next = cycle(syndrome_reg);

  always @(posedge clk) if (run) syndrome_reg <= scan_load ? in_syndromes : syndrome_next;
  reg found_reg;
  always @(posedge clk) if (run) found_reg <= errors;

  assign out_found = found_reg;

  // Linear map: the syndrome with the next beat leading.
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
