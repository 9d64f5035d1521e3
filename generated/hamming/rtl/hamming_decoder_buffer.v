// Module hamming_decoder_buffer: holds a received word in registers while its errors are found
//
// The received symbols wait here while the decoder's other stages find the errors. The symbols then
// go out, unchanged and in order, to be corrected.
//
// Latency    1 clock from a word's last input beat to its first output beat
// Command    cyclogen --poly 13 --n 7 --name hamming --vectors 16
//
// Written by cyclogen 0.4.0, and replaced when that command is run again. This file is yours to
// use, change and pass on freely, with no conditions.

// verilator lint_off TIMESCALEMOD
`default_nettype none

module hamming_decoder_buffer (
  input  wire       clk,       // Clock; every register uses the rising edge
  input  wire       run,       // Clock enable: low stalls this module
  input  wire       in_valid,  // High when the other ports with this prefix are valid
  input  wire       in_last,   // The block's last beat; never high without valid
  input  wire       in_data,   // The beat's symbols, the first in the top bits
  output wire       out_data   // Symbols as they were received
);
  localparam DATA_W = 1;
  localparam BEATS = 7;  // Beats in a word.
  localparam KEPT = 4;  // The first beats of a word, which are output again.

  reg [(BEATS-1)*DATA_W-1:0] gather_reg;
  reg [KEPT*DATA_W-1:0] replay_reg;
  wire [BEATS*DATA_W-1:0] gathered = {gather_reg, in_data};

  always @(posedge clk) if (run) begin
    if (in_valid) gather_reg <= gathered[(BEATS-1)*DATA_W-1:0];
    replay_reg <= in_last ? gathered[BEATS*DATA_W-1 -: KEPT*DATA_W] : replay_reg << DATA_W;
  end

  assign out_data = replay_reg[KEPT*DATA_W-1 -: DATA_W];

endmodule

`default_nettype wire
// verilator lint_on TIMESCALEMOD
