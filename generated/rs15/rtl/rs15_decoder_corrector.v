// Module rs15_decoder_corrector: corrects each beat, and adds the status to the last output beat
//
// This last stage of the decoder repairs each received beat by XORing it with any error pattern
// that the search found. The verdict, which says whether the block was correctable, is known only
// after the whole block has been scanned, parity included. So the block's last output beat waits in
// the output register, and leaves with the verdict on out_user.
//
// Latency    2 clocks from the first input to the first output
// Command    cyclogen --code rs --n 15 --k 9 --name rs15 --vectors 12
//
// Written by cyclogen 0.4.0, and replaced when that command is run again. This file is yours to
// use, change and pass on freely, with no conditions.

// verilator lint_off TIMESCALEMOD
`default_nettype none

module rs15_decoder_corrector (
  input  wire       clk,           // Clock; every register uses the rising edge
  input  wire       rst,           // Reset, active high: drops all data in flight
  input  wire       run,           // Clock enable: low stalls this module
  input  wire [3:0] fix_received,  // The beat's symbols as they were received
  input  wire [3:0] fix_error,     // The bits to flip in the received symbols
  input  wire       scan_valid,    // A beat is being scanned
  input  wire       scan_last,     // The block's last beat
  input  wire       scan_keep,     // Some symbols of the beat go to the output
  input  wire       scan_tail,     // No later beat of the block goes to the output
  input  wire       in_failed,     // The word has more errors than the code can correct
  input  wire [1:0] in_changes,    // The number of symbols that were corrected
  output wire       out_valid,     // High when the other ports with this prefix are valid
  output wire [3:0] out_data,      // The beat's symbols, the first in the top bits
  output wire       out_last,      // The frame's last beat
  output wire [2:0] out_user       // On the last beat: {symbols corrected, uncorrectable}
);
  localparam DATA_W = 4;
  localparam OUT_W = 4;

  wire [DATA_W-1:0] fixed = fix_received ^ fix_error;
  reg [3:0] message_reg;
  always @(posedge clk) if (run) message_reg <= fixed[DATA_W-1 -: OUT_W];

  reg valid_reg, last_reg;
  reg [OUT_W-1:0] data_reg;
  reg [2:0] user_reg;

  always @(posedge clk) begin
    if (rst) valid_reg <= 1'b0;
    else if (run) valid_reg <= scan_valid && (scan_last || (scan_keep && !scan_tail));
  end

  always @(posedge clk) if (run) begin
    if (scan_keep) data_reg <= message_reg;
    last_reg <= scan_last;
    user_reg <= scan_last ? {in_changes, in_failed} : 3'h0;
  end

  assign out_valid = valid_reg;
  assign out_last = last_reg;
  assign out_user = user_reg;
  assign out_data = data_reg;

endmodule

`default_nettype wire
// verilator lint_on TIMESCALEMOD
