// Module rs15_decoder_verdict: counts the errors, and decides whether the word is correctable
//
// This stage gives the decoder's verdict on each codeword: out_failed is 1 if the word is
// uncorrectable, and out_changes is the number of corrected symbols. Both outputs are complete only
// once the codeword's last beat has passed through this stage.
//
// The error locator is a polynomial with a root for each wrong position. The word is correctable if
// the search finds as many roots in the codeword as the locator's degree. This test rules out
// repeated roots, and roots at positions that a shortened code does not have.
//
// Latency    1 clock from the errors of a codeword's last beat to its verdict
// Command    cyclogen --code rs --n 15 --k 9 --name rs15 --vectors 12
//
// Written by cyclogen 0.4.0, and replaced when that command is run again. This file is yours to
// use, change and pass on freely, with no conditions.

// verilator lint_off TIMESCALEMOD
`default_nettype none

module rs15_decoder_verdict (
  input  wire       clk,          // Clock; every register uses the rising edge
  input  wire       run,          // Clock enable: low stalls this module
  input  wire       in_found,     // A bit for each symbol: 1 if the symbol is wrong
  input  wire [1:0] in_degree,    // The number of errors in the codeword, if it is correctable
  input  wire       in_too_many,  // The codeword has more errors than the code corrects
  input  wire       scan_first,   // The beat is the first of a codeword
  output wire       out_failed,   // The word has more errors than the code can correct
  output wire [1:0] out_changes   // The number of symbols that were corrected
);
  wire [1:0] hits = {1'b0, in_found};
  reg [1:0] error_count_reg;
  always @(posedge clk) if (run) error_count_reg <= (scan_first ? 2'h0 : error_count_reg) + hits;

  wire correctable = !in_too_many && in_degree == error_count_reg;

  assign out_failed = !correctable;
  assign out_changes = error_count_reg;

endmodule

`default_nettype wire
// verilator lint_on TIMESCALEMOD
