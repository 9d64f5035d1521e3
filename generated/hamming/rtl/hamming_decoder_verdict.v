// Module hamming_decoder_verdict: counts the errors, and decides whether the word was within reach
//
// The outputs are those of the whole codeword when they follow its last beat.
//
// Latency    1 clock from the first input to the first output
// Command    cyclogen --poly 13 --n 7 --name hamming --vectors 16
//
// Written by cyclogen 0.3.0, and replaced when that command is run again. This file is yours to
// use, change and pass on freely, with no conditions.

// verilator lint_off TIMESCALEMOD
`default_nettype none

module hamming_decoder_verdict (
  input  wire       clk,          // All happens on its rising edge
  input  wire       run,          // Low holds the stage still
  input  wire [0:0] in_found,     // The lanes that have an error
  input  wire       scan_first,   // The beat is its codeword's first
  output wire       out_failed,   // No codeword is within reach
  output wire [0:0] out_changes   // The symbols that were changed
);
  function [0:0] ones;
    input [0:0] flags;
    reg carry;
    integer at, place;
    begin
      ones = 1'b0;
      for (at = 0; at < 1; at = at + 1) begin
        carry = flags[at];
        for (place = 0; place < 1; place = place + 1) {carry, ones[place]} =
            {carry & ones[place], carry ^ ones[place]};
      end
    end
  endfunction

  wire [0:0] found = in_found;
  wire [0:0] hits = ones(found);
  reg [0:0] error_count_reg;
  always @(posedge clk) if (run) error_count_reg <= (scan_first ? 1'b0 : error_count_reg) + hits;

  wire [0:0] changes = error_count_reg;
  wire correctable = 1'b1;  // The code is perfect: every word is within reach.

  assign out_failed = !correctable;
  assign out_changes = changes;

endmodule

`default_nettype wire
// verilator lint_on TIMESCALEMOD
