// Module rs15_decoder_scan: steps through each block, and tells the later stages where each beat
// lies
//
// The scan steps through a block at one beat per clock, and tells the search, the verdict and the
// corrector where each beat lies in the block. It handles no data. A scan starts when the block's
// solution is valid. The solution is what the search starts from, such as a solver's result.
//
// Latency    1 clock from a valid solution to the outputs for the block's first beat
// Command    cyclogen --code rs --n 15 --k 9 --name rs15 --vectors 12
//
// Written by cyclogen 0.4.0, and replaced when that command is run again. This file is yours to
// use, change and pass on freely, with no conditions.

// verilator lint_off TIMESCALEMOD
`default_nettype none

module rs15_decoder_scan (
  input  wire       clk,             // Clock; every register uses the rising edge
  input  wire       rst,             // Reset, active high: drops all data in flight
  input  wire       run,             // Clock enable: low stalls this module
  input  wire       solution_valid,  // High when the other ports with this prefix are valid
  // Load a solution; the codeword's first beat follows in one clock
  output wire       out_load,
  output wire       out_valid,       // A beat is being scanned
  output wire       out_first,       // The beat is the first of a codeword
  output wire       out_last,        // The block's last beat
  output wire       out_keep,        // Some symbols of the beat go to the output
  output wire       out_tail         // No later beat of the block goes to the output
);
  reg scanning_reg;
  reg beat_last_reg;

  always @(posedge clk) begin
    if (rst) scanning_reg <= 1'b0;
    else if (run) scanning_reg <= solution_valid || (scanning_reg && !beat_last_reg);
  end

  assign out_valid = scanning_reg;
  assign out_load = solution_valid;

  reg first_reg;
  always @(posedge clk) if (run) first_reg <= solution_valid;
  assign out_first = first_reg;

  // beat_reg counts from 0 to 14, as an LFSR, so its value is not the count in binary.
  // Each flag is a register, so it is decoded from the state one count earlier.
  reg [3:0] beat_reg;
  reg beat_keep_end_reg;  // High at count 8.
  reg beat_keep_reg;  // High from count 0 until beat_keep_end_reg, inclusive.

  always @(posedge clk) begin
    if (rst) begin
      beat_reg <= 4'h1;
      beat_last_reg <= 1'b0;
      beat_keep_end_reg <= 1'b0;
      beat_keep_reg <= 1'b1;
    end else if (run && scanning_reg) begin
      beat_reg <= {beat_reg[2:0], beat_reg[3] ^ beat_reg[0]};
      beat_last_reg <= (beat_reg & 4'hb) == 4'h0;
      beat_keep_end_reg <= (beat_reg) == 4'h5;
      beat_keep_reg <= beat_last_reg || (beat_keep_reg && !beat_keep_end_reg);
    end
  end

  assign out_last = beat_last_reg;
  assign out_keep = beat_keep_reg;
  assign out_tail = beat_keep_end_reg;

endmodule

`default_nettype wire
// verilator lint_on TIMESCALEMOD
