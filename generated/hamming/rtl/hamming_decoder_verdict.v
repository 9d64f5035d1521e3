// Module hamming_decoder_verdict: counts the errors, and decides whether the word is correctable
//
// This stage gives the decoder's verdict on each codeword: out_failed is 1 if the word is
// uncorrectable, and out_changes is the number of corrected symbols. Both outputs are complete only
// once the codeword's last beat has passed through this stage.
//
// Latency    1 clock from the errors of a codeword's last beat to its verdict
// Command    cyclogen --poly 13 --n 7 --name hamming --vectors 16
//
// Written by cyclogen 0.4.0, and replaced when that command is run again. This file is yours to
// use, change and pass on freely, with no conditions.

// verilator lint_off TIMESCALEMOD
`default_nettype none

module hamming_decoder_verdict (
  input  wire       clk,          // Clock; every register uses the rising edge
  input  wire       run,          // Clock enable: low stalls this module
  input  wire       in_found,     // A bit for each symbol: 1 if the symbol is wrong
  input  wire       scan_first,   // The beat is the first of a codeword
  output wire       out_failed,   // The word has more errors than the code can correct
  output wire       out_changes   // The number of symbols that were corrected
);
  reg error_count_reg;
  always @(posedge clk) if (run) error_count_reg <=
      (scan_first ? 1'b0 : error_count_reg) + in_found;

  assign out_failed = 1'b0;
  assign out_changes = error_count_reg;

endmodule

`default_nettype wire
// verilator lint_on TIMESCALEMOD
