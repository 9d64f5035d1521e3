// Module hamming_decoder_verdict: counts the errors, and decides whether the word was within reach
//
// The outputs are those of the whole codeword when they follow its last beat.
//
// Latency    1 clock from the errors of a codeword's last beat to its verdict
// Command    cyclogen --poly 13 --n 7 --name hamming --vectors 16
//
// Written by cyclogen 0.4.0, and replaced when that command is run again. This file is yours to
// use, change and pass on freely, with no conditions.

// verilator lint_off TIMESCALEMOD
`default_nettype none

module hamming_decoder_verdict (
  input  wire       clk,          // All happens on its rising edge
  input  wire       run,          // Low holds the stage still
  input  wire       in_found,     // The lanes that have an error
  input  wire       scan_first,   // The beat is its codeword's first
  output wire       out_failed,   // No codeword is within reach
  output wire       out_changes   // The symbols that were changed
);
  wire found = in_found;
  wire hits = found;
  reg error_count_reg;
  always @(posedge clk) if (run) error_count_reg <= (scan_first ? 1'b0 : error_count_reg) + hits;

  wire changes = error_count_reg;
  wire correctable = 1'b1;  // The code is perfect: every word is within reach.

  assign out_failed = !correctable;
  assign out_changes = changes;

endmodule

`default_nettype wire
// verilator lint_on TIMESCALEMOD
